"""Runs `cspc` and its peers on models, and reads off time, memory and counts."""

from __future__ import annotations

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

EXTENSIONS = (".csp", ".bch", ".mbx")


@dataclass(frozen=True)
class Model:
    """A model's file, and the peer's figures if its suite records them."""

    path: Path
    peer_seconds: float | None = None
    peer_nodes: int | None = None


@dataclass(frozen=True)
class Process:
    """A finished process. `seconds` is wall-clock time from start to exit."""

    status: int
    output: str
    errors: str
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Run:
    """One answer of `cspc`. `search_seconds` leaves out reading and compiling the model."""

    finished: bool
    seconds: float
    search_seconds: float
    megabytes: float
    nodes: int
    roots: int


def execute(command: Sequence[str | Path], environment: Mapping[str, str] | None = None,
            limit: float = 1e6) -> Process:
    """Runs a command to its end, or kills it after `limit` seconds."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=errors, env={**os.environ, **(environment or {})})
        timer = threading.Timer(limit, child.kill)
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Process(child.returncode, output.read(), errors.read(), seconds, usage.ru_maxrss / 1024)


@dataclass(frozen=True)
class Cspc:
    """The binary, with the limits that all runs share."""

    binary: Path
    timeout: float
    repeats: int

    def answer(self, *arguments: str | Path, lanes: str = "") -> tuple[Process, dict[str, Any]]:
        process = execute([self.binary, *arguments, "--json"], {"CSPC_LANES": lanes} if lanes else None)
        if process.status not in (0, 3):
            sys.exit(process.errors)
        return process, json.loads(process.output)

    def solve(self, path: Path, *flags: str, threads: int = 1, lanes: str = "") -> Run:
        """The fastest of the repeats. A run of more than a few seconds is not repeated."""
        runs: list[Run] = []
        while len(runs) < self.repeats and (not runs or runs[0].search_seconds < 2):
            limits = ["--threads", str(threads), "--timeout", str(self.timeout)]
            process, answer = self.answer("solve", path, *limits, *flags, lanes=lanes)
            roots = sum(box["kind"] == "unique" for box in answer["boxes"])
            stats = answer["stats"]
            runs.append(Run(process.status == 0, process.seconds, stats["seconds"], process.megabytes,
                            stats["nodes"], roots))
        return min(runs, key=lambda run: run.seconds)


def arguments(description: str | None, timeout: float) -> argparse.ArgumentParser:
    """The options that every benchmark takes."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path, help="models, folders of them, or JSON suites")
    parser.add_argument("--cspc", type=Path, default=Path(__file__).parent.parent / "target/release/cspc")
    parser.add_argument("--timeout", type=float, default=timeout, help="seconds a run")
    parser.add_argument("--repeats", type=int, default=3, help="keep the fastest of this many runs")
    return parser


def program(options: argparse.Namespace) -> Cspc:
    if not os.access(options.cspc, os.X_OK):
        sys.exit(f"no program at {options.cspc}: run `cargo build --release`")
    return Cspc(options.cspc, options.timeout, max(options.repeats, 1))


def models(paths: Iterable[Path]) -> list[Model]:
    """A suite is a JSON list of {"file": …}, each with an optional {"ibex": {"seconds": …, "nodes": …}}."""
    found: list[Model] = []
    for path in paths:
        if path.is_dir():
            found += [Model(file) for file in sorted(path.iterdir()) if file.suffix.lower() in EXTENSIONS]
        elif path.suffix == ".json":
            for case in json.loads(path.read_text()):
                peer = case.get("ibex", {})
                found.append(Model(path.parent / case["file"], peer.get("seconds"), peer.get("nodes")))
        else:
            found.append(Model(path))
    return found


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms)) if logarithms else math.nan


def heading(*titles: str) -> None:
    """Starts a Markdown table."""
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |", flush=True)
