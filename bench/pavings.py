"""Paves the three example sets with Codac and with cspc, to the same undecided volume, and compares processor time.

    pip install codac && cargo build --release && python3 bench/pavings.py

Codac's time is that of its `pave` alone, which calls no Python. Where a set can be stated in several ways, each is
run and the best stands. cspc's time is that of the whole command on one thread: starting, reading the model, paving,
and the summary. Its precision is the coarsest tried at which it leaves no more undecided than Codac did.
"""

from __future__ import annotations

import argparse
import importlib
import math
import re
import resource
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import execute

codac: Any = importlib.import_module("codac")

ROOT = Path(__file__).resolve().parent.parent
MODELS = ROOT / "examples" / "models"

# A function of the unknowns, and the least and the greatest value allowed to it.
Band = tuple[Any, float, float]


@dataclass(frozen=True)
class Paving:
    seconds: float
    inner: float
    undecided: float


@dataclass(frozen=True)
class Example:
    name: str
    domain: list[list[float]]
    bands: Callable[[Any, Callable[[str], list[float]]], list[Band]]
    precision: float


def values(model: Path, name: str) -> list[float]:
    """The numbers that a model gives to a constant or a parameter."""
    found = re.search(rf"^(?:const|param) {name}\b[^=]*= ([^;]*);", model.read_text(), re.MULTILINE)
    return [float(number) for number in re.findall(r"-?[\d.]+", found[1])] if found else []


def localisation(x: Any, given: Callable[[str], list[float]]) -> list[Band]:
    beacons, (error,) = given("beacon"), given("error")
    return [(codac.sqrt(codac.sqr(x[0] - across) + codac.sqr(x[1] - up)), measured - error, measured + error)
            for across, up, measured in zip(beacons[::2], beacons[1::2], given("range"), strict=True)]


def tracer(x: Any, given: Callable[[str], list[float]]) -> list[Band]:
    (error,) = given("error")
    return [(x[2] * codac.exp(-moment * x[0]) + (1 - x[2]) * codac.exp(-moment * x[1]), sample - error, sample + error)
            for moment, sample in zip(given("time"), given("sample"), strict=True)]


def workspace(x: Any, given: Callable[[str], list[float]]) -> list[Band]:
    anchors, joints = given("anchor"), given("joint")
    tilt, shortest, longest, margin = (given(name)[0] for name in ("tilt", "shortest", "longest", "margin"))
    arms = [(a * math.cos(tilt) - b * math.sin(tilt), a * math.sin(tilt) + b * math.cos(tilt))
            for a, b in zip(joints[::2], joints[1::2], strict=True)]
    legs = [(x[0] + (a - anchors[2 * i]), x[1] + (b - anchors[2 * i + 1])) for i, (a, b) in enumerate(arms)]

    def cross(u: Sequence[Any], v: Sequence[Any]) -> Any:
        return u[0] * v[1] - u[1] * v[0]

    first, second, third = (cross(arms[i], legs[i]) * cross(legs[(i + 1) % 3], legs[(i + 2) % 3]) for i in range(3))
    strokes: list[Band] = [(codac.sqr(a) + codac.sqr(b), shortest**2, longest**2) for a, b in legs]
    return [*strokes, (codac.abs(first + second + third), margin, math.inf)]


EXAMPLES = [
    Example("localisation", [[-1, 21], [-1, 15]], localisation, 0.0004),
    Example("tracer", [[0, 3], [0, 3], [0, 1]], tracer, 0.01),
    Example("workspace", [[-10, 10], [-10, 10]], workspace, 0.008),
]


def separators(example: Example) -> Iterator[Any]:
    """With and without centred forms, and with the constraints apart and as one vector."""
    model, x = MODELS / f"{example.name}.csp", codac.VectorVar(len(example.domain))
    bands, outliers = example.bands(x, lambda name: values(model, name)), values(model, "outliers")
    for centred in (True, False):
        parts = [codac.SepInverse(codac.AnalyticFunction([x], f), codac.Interval(lo, hi), centred)
                 for f, lo, hi in bands]
        if outliers:
            yield codac.SepQInter(int(outliers[0]), parts)
        else:
            yield codac.SepInter(*parts)
            vector = codac.AnalyticFunction([x], codac.vec(*(f for f, _, _ in bands)))
            yield codac.SepInverse(vector, codac.IntervalVector([[lo, hi] for _, lo, hi in bands]), centred)


def by_codac(example: Example, separator: Any, precision: float) -> Paving:
    start = time.process_time()
    paving = codac.pave(codac.IntervalVector(example.domain), separator, precision)
    seconds = time.process_time() - start
    inner, undecided = (math.fsum(box.volume() for box in paving.boxes(kind))
                        for kind in (codac.PavingInOut.inner, codac.PavingInOut.bound))
    return Paving(seconds, inner, undecided)


def by_cspc(command: Sequence[str | Path], precision: float) -> Paving:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    process = execute([*command, "--threads", "1", "--precision", str(precision)])
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    volumes = re.search(r"inner volume (\S+), undecided volume (\S+),", process.output)
    if not volumes:
        sys.exit(process.errors)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return Paving(seconds, float(volumes[1]), float(volumes[2]))


def matching(command: Sequence[str | Path], peer: Paving, precision: float) -> Paving:
    """The best of three runs that leave no more undecided than the peer."""
    precision *= 4
    while by_cspc(command, precision).undecided > peer.undecided:
        precision /= 2**0.25
    ours = min((by_cspc(command, precision) for _ in range(3)), key=lambda run: run.seconds)
    if ours.inner > peer.inner + peer.undecided or peer.inner > ours.inner + ours.undecided:
        sys.exit(f"the two pavings are not of one set: {ours}, {peer}")
    return ours


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--cspc", type=Path, default=ROOT / "target" / "release" / "cspc")
    parser.add_argument("--coarser", type=float, default=1, help="multiplies Codac's precision, for a shorter run")
    parser.add_argument("--at-least", type=float, default=20, help="fail if cspc is not this many times as fast")
    options = parser.parse_args()

    print("| Set | Undecided: Codac | cspc | Codac | `cspc solve` | Gain | `--native` | Gain |", "|---" * 8 + "|", sep="\n")
    gains = []
    for example in EXAMPLES:
        precision = options.coarser * example.precision
        command: list[str | Path] = [options.cspc, "solve", MODELS / f"{example.name}.csp"]
        # Each way is tried on a coarser paving. The border of a set in n dimensions takes a time in
        # proportion to its volume to the power 1 - n, which ranks them.
        def cost(separator: Any, example: Example = example, precision: float = precision) -> float:
            trial = by_codac(example, separator, 4 * precision)
            return trial.seconds * trial.undecided ** (len(example.domain) - 1)

        peer = by_codac(example, min(separators(example), key=cost), precision)
        runs = [matching([*command, *flags], peer, precision) for flags in ([], ["--native"])]
        gains += [peer.seconds / run.seconds for run in runs]
        cells = " | ".join(f"{1000 * run.seconds:.0f} ms | {peer.seconds / run.seconds:.0f}" for run in runs)
        print(f"| {example.name} | {peer.undecided:.3g} | {runs[0].undecided:.3g} | {peer.seconds:.1f} s | {cells} |",
              flush=True)
    sys.exit(min(gains) < options.at_least)


if __name__ == "__main__":
    main()
