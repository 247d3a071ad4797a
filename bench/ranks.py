#!/usr/bin/env python3
"""Compares one process with several MPI ranks on this machine, one thread each.

It needs `cargo build --release --features cspc-cli/mpi`, and as many idle cores as ranks.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

from measure import Cspc, Process, arguments, execute, heading, models, program, row


def solve(cspc: Cspc, path: Path, ranks: int) -> tuple[Process, dict[str, Any]]:
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", str(ranks)] if ranks > 1 else []
    flags = ["--threads", "1", "--timeout", str(cspc.timeout), "--json", "--stats"]
    process = execute([*launcher, cspc.binary, "solve", path, *flags])
    if process.status != 0:
        sys.exit(f"{path.name} did not finish with {ranks} rank(s)\n{process.errors}")
    return process, json.loads(process.output)


def agree(one: dict[str, Any], other: dict[str, Any]) -> bool:
    """Whether the optima, or else the proved roots, overlap."""

    def sides(answer: dict[str, Any]) -> list[list[float]]:
        if "objective" in answer:
            return [answer["objective"]]
        return [side for box in answer["boxes"] if box["kind"] == "unique" for side in box["bounds"]]

    ours, theirs = sides(one), sides(other)
    overlap = all(a[0] <= b[1] and b[0] <= a[1] for a, b in zip(ours, theirs))
    return one["status"] == other["status"] and len(ours) == len(theirs) and overlap


def main() -> None:
    parser = arguments(__doc__, timeout=600)
    parser.add_argument("--ranks", type=int, nargs="+", default=[2])
    parser.set_defaults(models=[Path(__file__).with_name("long.csp")], repeats=1)
    options = parser.parse_args()
    cspc = program(options)
    heading("Model", "Ranks", "Seconds", "Speed-up", "Work", "Largest share", "Waiting", "Refills", "Messages", "Bytes")
    for model in models(options.models):
        for ranks in [1, *options.ranks]:
            runs = [solve(cspc, model.path, ranks) for _ in range(cspc.repeats)]
            process, answer = min(runs, key=lambda run: run[0].seconds)
            if ranks == 1:
                alone, plain = process, answer
            elif not agree(answer, plain):
                sys.exit(f"{model.path.name}: {ranks} ranks give another answer")
            stats = answer["stats"]
            each = stats.get("ranks", [{**stats, "waiting_seconds": 0, "refills": 0, "messages": 0, "bytes": 0}])
            row(
                model.path.stem,
                str(ranks),
                f"{process.seconds:.1f}",
                f"{alone.seconds / process.seconds:.2f}",
                f"{stats['work'] / plain['stats']['work']:.2f}",
                f"{max(rank['work'] for rank in each) / stats['work']:.0%}",
                f"{sum(rank['waiting_seconds'] for rank in each) / ranks / stats['seconds']:.1%}",
                f"{sum(rank['refills'] for rank in each):.0f}",
                f"{each[0]['messages']:.0f}",
                f"{each[0]['bytes']:.0f}",
            )


if __name__ == "__main__":
    main()
