#!/usr/bin/env python3
"""Prints the tables of docs/performance.md for some models: the vm, generated code, threads, lane types
and memory, then how cost grows with the size of a banded system.

    bench/speed.py FOLDER

Ibex is timed beside cspc if `ibexsolve` is on the PATH. Otherwise a suite's recorded times are used.
"""

from __future__ import annotations

import itertools
import random
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import measure
from measure import Cspc, Model, Run, geometric_mean, heading, row

LANES = ("avx512", "avx2", "portable")


@dataclass(frozen=True)
class Result:
    """Everything measured on one model."""

    model: Model
    vm: Run
    native: Run | None
    two_threads: Run | None
    by_lanes: dict[str, Run]
    peer_seconds: float | None


def time_peer(peer: str | None, model: Model, limit: float) -> float | None:
    if peer is None or model.path.suffix.lower() == ".csp":
        return model.peer_seconds
    with tempfile.TemporaryDirectory() as scratch:
        process = measure.execute([peer, model.path, "-e", "1e-8", "-o", f"{scratch}/out.cov"], limit=limit)
    return process.seconds if process.status == 0 else None


def milliseconds(seconds: float | None) -> str:
    return "" if seconds is None else f"{1e3 * seconds:,.1f}" if seconds < 0.1 else f"{1e3 * seconds:,.0f}"


def measure_model(cspc: Cspc, model: Model, native: bool, lanes: list[str], peer: str | None) -> Result:
    vm = cspc.solve(model.path)
    result = Result(
        model,
        vm,
        cspc.solve(model.path, "--native") if native and vm.finished else None,
        cspc.solve(model.path, threads=2) if vm.finished and vm.search_seconds > 1 else None,
        {kind: cspc.solve(model.path, lanes=kind) for kind in lanes if vm.search_seconds < 1},
        time_peer(peer, model, cspc.timeout),
    )
    row(
        model.path.stem,
        vm.roots if vm.finished else "stopped",
        f"{vm.nodes:,}",
        milliseconds(vm.seconds),
        milliseconds(result.native.search_seconds if result.native else None),
        milliseconds(result.two_threads.seconds if result.two_threads else None),
        f"{vm.megabytes:.0f}",
        f"{model.peer_nodes:,}" if model.peer_nodes else "",
        milliseconds(result.peer_seconds),
    )
    return result


def summarise(results: list[Result], lanes: list[str], peer: str) -> None:
    finished = [result for result in results if result.vm.finished]

    def ratio(title: str, of: Callable[[Result], float | None]) -> None:
        ratios = [(value, result.model.path.stem) for result in finished if (value := of(result))]
        if ratios:
            least, name = min(ratios)
            mean = geometric_mean(value for value, _ in ratios)
            row(title, f"{mean:.2f}", f"{least:.2f} ({name})", len(ratios))

    def lane_ratio(wide: str, narrow: str) -> Callable[[Result], float | None]:
        return lambda r: r.by_lanes[wide].search_seconds / r.by_lanes[narrow].search_seconds if r.by_lanes else None

    heading("Ratio of speeds", "Geometric mean", "At worst", "Models")
    ratio(f"vm, whole process, to {peer}", lambda r: r.peer_seconds and r.peer_seconds / r.vm.seconds)
    ratio(f"Generated code to {peer}",
          lambda r: r.peer_seconds / r.native.search_seconds if r.peer_seconds and r.native else None)
    ratio("Generated code to the vm, search only",
          lambda r: r.vm.search_seconds / r.native.search_seconds if r.native else None)
    ratio("Two threads to one, on searches over a second",
          lambda r: r.vm.search_seconds / r.two_threads.search_seconds if r.two_threads else None)
    for wide, narrow in itertools.pairwise(lanes):
        ratio(f"{narrow} lanes to {wide}", lane_ratio(wide, narrow))
    ratio("Ibex's nodes to ours", lambda r: r.model.peer_nodes and r.model.peer_nodes / r.vm.nodes)
    print(f"\n{len(finished)} of {len(results)} finished, in {sum(r.vm.seconds for r in finished):.1f} s together"
          f" and at most {max(r.vm.megabytes for r in results):.0f} MB.")


def banded(size: int) -> str:
    """A pentadiagonal system, spelt out equation by equation, with one root in a narrow box."""
    numbers = random.Random(size)
    lines = [f"var u[{size + 4}] in [-0.01, 0.01];"]
    lines += [f"u[{edge}] == 0;" for edge in (0, 1, size + 2, size + 3)]
    for i in range(2, size + 2):
        lines.append(f"{numbers.uniform(5, 6):.3f}*u[{i}] + sin(u[{i - 2}]) + u[{i - 1}]*(1 + u[{i}])"
                     f" + u[{i + 1}] - exp(u[{i + 2}]) == {numbers.uniform(-1.001, -0.999):.5f};")
    return "\n".join(lines)


def scaling(cspc: Cspc, native: bool) -> None:
    def contract(path: Path, *flags: str) -> tuple[float, float, int]:
        """The fastest run's whole time, its time contracting, and its calls of propagation."""
        runs = (cspc.answer("contract", path, "--stats", *flags) for _ in range(2 * cspc.repeats))
        return min((process.seconds, answer["stats"]["seconds"], answer["stats"]["contractors"][0]["calls"])
                   for process, answer in runs)

    heading("Unknowns", "Read and compile, ms", "One propagation, ms", "Newton to the root, with proof, ms", "Solve, ms", "MB")
    with tempfile.TemporaryDirectory() as scratch:
        for size in (100, 1_000, 10_000):
            path = Path(scratch) / f"banded{size}.csp"
            path.write_text(banded(size))
            whole, propagating, calls = contract(path, "--with", "hc4")
            solved = cspc.solve(path)
            newton = cspc.solve(path, "--with", "hc4,newton").search_seconds
            row(f"{size:,}", milliseconds(whole - propagating), f"{1e3 * propagating / calls:.2f}",
                f"{1e3 * newton:.2f}", milliseconds(solved.seconds), f"{solved.megabytes:.0f}")
        if native:
            # The first build also compiles the runtime, and a model built before would come from the cache.
            for size in (3, 1_000):
                path = Path(scratch) / "fresh.csp"
                path.write_text(banded(size).replace("0.01]", f"{random.uniform(0.01, 0.011)}]"))
                process, answer = cspc.answer("solve", path, "--native")
            print(f"\n`--native` builds 1,000 equations in {process.seconds - answer['stats']['seconds']:.1f} s.")


def main() -> None:
    parser = measure.arguments(__doc__, timeout=60)
    parser.add_argument("--peer", default=shutil.which("ibexsolve"), help="the path of ibexsolve")
    parser.add_argument("--skip", action="append", default=[], choices=["native", "lanes", "scaling"])
    options = parser.parse_args()
    cspc, native = measure.program(options), "native" not in options.skip

    if models := measure.models(options.models):
        probe: list[str | Path] = [cspc.binary, "solve", models[0].path, "--timeout", "0.001"]
        lanes = [kind for kind in LANES
                 if "lanes" not in options.skip and measure.execute(probe, {"CSPC_LANES": kind}).status != 2]
        peer = "Ibex" if options.peer else "Ibex (recorded)"
        heading("Model", "Proved roots", "Nodes", "vm, ms", "Generated, ms", "Two threads, ms", "MB",
                "Ibex's nodes", f"{peer}, ms")
        summarise([measure_model(cspc, model, native, lanes, options.peer) for model in models], lanes, peer)
    if "scaling" not in options.skip:
        scaling(cspc, native)


if __name__ == "__main__":
    main()
