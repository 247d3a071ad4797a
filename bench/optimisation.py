#!/usr/bin/env python3
"""Prints how fast some optimisations are solved, and what each way to shave buys in them.

    bench/optimisation.py SUITE

The second table follows the protocol of Neveu, Trombettoni and Araya, "Adaptive constructive interval
disjunction": HC4, one way to shave and X-Newton at each node, beside the optimiser's own bounds. Its ratios
are geometric means against its first row.
"""

from __future__ import annotations

import contractors
import measure
from measure import Cspc, Model, geometric_mean, heading, row

PAPER = "hc4,{}lp:relaxation=xnewton"
SHAVINGS = {
    "HC4": PAPER.format(""),
    "3BCID-n": PAPER.format("3bcid,"),
    "3BCID-fp": PAPER.format("3bcid:variant=fp,"),
    "ACID1": PAPER.format("acid,"),
    "ACID1 over Mohc": PAPER.format("acid:over=mohc,"),
    "The default": "",
}


def speed(cspc: Cspc, models: list[Model]) -> None:
    heading("Model", "Nodes", "ms", "IbexOpt's nodes", "IbexOpt (recorded), ms")
    ratios = []
    for model in models:
        run = cspc.solve(model.path)
        peer = (f"{model.peer_nodes:,}", f"{1000 * model.peer_seconds:,.0f}") if model.peer_seconds else ("", "")
        row(model.path.stem, f"{run.nodes:,}", f"{1000 * run.seconds:,.0f}" if run.finished else "stopped", *peer)
        if model.peer_seconds:
            ratios.append(model.peer_seconds / run.seconds)
    if ratios:
        print(f"\nSpeed to IbexOpt (recorded): {geometric_mean(ratios):.0f}, and {min(ratios):.0f} at worst.")


def main() -> None:
    parser = measure.arguments(__doc__, timeout=10)
    options = parser.parse_args()
    models = measure.models(options.models) or parser.error("name some models")
    speed(measure.program(options), models)
    contractors.compare(measure.program(options), models, SHAVINGS)


if __name__ == "__main__":
    main()
