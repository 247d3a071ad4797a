#!/usr/bin/env python3
"""Compares the three gap fillings of interval unions on some models, in nodes and counted work.

    bench/gaps.py FOLDER

As in Domes, Montanher, Schichl and Neumaier, "Rigorous global filtering methods with interval unions", each
filling runs with union propagation ahead of a linear relaxation, and then with the union Newton method in the
relaxation's place. Ratios are geometric means against the table's first row, over the models that every row
of the table finishes. Counts repeat exactly, so only which models those are depends on the machine.
"""

from __future__ import annotations

import measure
from measure import Cspc, Model, geometric_mean, heading, row

FILLINGS = ("hull", "normalised", "none")
PROPAGATION = {
    "Intervals": "hc4,lp:relaxation=affine,newton",
    **{f"`{fill}`": f"unions:fill={fill}:newton=off,lp:relaxation=affine,newton" for fill in FILLINGS},
}
NEWTON = {"Intervals": "hc4,newton", **{f"`{fill}`": f"unions:fill={fill}" for fill in FILLINGS}}


def counts(cspc: Cspc, model: Model, contractors: str) -> tuple[int, int] | None:
    """The nodes and the work of a search, if it finishes."""
    limits = ["--threads", "1", "--timeout", str(cspc.timeout)]
    process, answer = cspc.answer("solve", model.path, *limits, "--with", contractors, "--stats")
    return (answer["stats"]["nodes"], answer["stats"]["work"]) if process.status == 0 else None


def compare(cspc: Cspc, models: list[Model], title: str, strategies: dict[str, str]) -> None:
    finished = {
        name: {model: own for model in models if (own := counts(cspc, model, contractors))}
        for name, contractors in strategies.items()
    }
    common = [model for model in models if all(model in runs for runs in finished.values())]
    baseline = next(iter(finished.values()))
    heading(title, f"Finished, of {len(models)}", f"Nodes, on {len(common)}", "Work")
    for name, runs in finished.items():
        ratios = (geometric_mean(max(runs[own][k], 1) / max(baseline[own][k], 1) for own in common) for k in (0, 1))
        row(name, len(runs), *(f"{ratio:.2f}" for ratio in ratios))


def main() -> None:
    parser = measure.arguments(__doc__, timeout=2)
    options = parser.parse_args()
    models = measure.models(options.models) or parser.error("name some models")
    compare(measure.program(options), models, "Propagation", PROPAGATION)
    compare(measure.program(options), models, "Newton", NEWTON)


if __name__ == "__main__":
    main()
