#!/usr/bin/env python3
"""Prints what each contractor buys on some models, in nodes and time.

    bench/contractors.py FOLDER

The first table follows the protocol of Neveu, Trombettoni and Araya, "Adaptive constructive interval
disjunction": HC4, one way to shave, Newton and X-Newton at each node. The second adds one contractor at a
time to HC4 and Newton. Ratios are geometric means against the table's first row. A run that is stopped counts
with the nodes and time that it had used, so a row with stopped runs looks better than it is.
"""

from __future__ import annotations

import measure
from measure import Cspc, Model, geometric_mean, heading, row

PAPER = "hc4,{}newton,lp:relaxation=xnewton"
SHAVINGS = {
    "HC4": PAPER.format(""),
    "3BCID-n": PAPER.format("3bcid,"),
    "3BCID-fp": PAPER.format("3bcid:variant=fp,"),
    "ACID0": PAPER.format("acid:variant=0,"),
    "ACID1": PAPER.format("acid,"),
    "ACID2": PAPER.format("acid:variant=2,"),
}
ADDED = ("quadratic", "box", "mohc", "3b", "cid", "acid", "lp:relaxation=xnewton", "lp:relaxation=affine", "lp")
ONE_AT_A_TIME = {
    "`hc4,newton`": "hc4,newton",
    **{f"and `{name}`": f"hc4,{name},newton" for name in ADDED},
    "The default": "",
}


def compare(cspc: Cspc, models: list[Model], strategies: dict[str, str]) -> None:
    heading("Strategy", f"Finished, of {len(models)}", "Nodes", "Time")
    baseline = None
    for title, contractors in strategies.items():
        runs = [cspc.solve(model.path, *(["--with", contractors] if contractors else [])) for model in models]
        nodes = geometric_mean(run.nodes for run in runs)
        seconds = geometric_mean(run.search_seconds for run in runs)
        baseline = baseline or (nodes, seconds)
        row(title, sum(run.finished for run in runs), f"{nodes / baseline[0]:.2g}", f"{seconds / baseline[1]:.2g}")


def main() -> None:
    parser = measure.arguments(__doc__, timeout=10)
    options = parser.parse_args()
    models = measure.models(options.models) or parser.error("name some models")
    for strategies in (SHAVINGS, ONE_AT_A_TIME):
        compare(measure.program(options), models, strategies)


if __name__ == "__main__":
    main()
