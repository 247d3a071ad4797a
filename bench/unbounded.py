#!/usr/bin/env python3
"""Removes the bounds of some models, and counts those proved to have no solution outside [-1000, 1000].

    bench/unbounded.py FOLDER

Each model gets the constraint that some unknown is at least 1000 in magnitude, and counts if it is then found
infeasible. Every row but the last only contracts. All of them rest on the analysed rows and on `hc4`.
"""

from __future__ import annotations

import re
import tempfile
from pathlib import Path

import measure
from measure import Cspc, heading, row

RADIUS = 1000

# A domain that is one point is an equation, and stays.
DOMAIN = re.compile(r"^((?:var|int) [^;]*?) in (?!\{[^,;]*\};)[^;]*;", re.MULTILINE)

METHODS = {
    "Plain intervals": "hc4",
    "Unions": "unions",
    "Projective intervals": "projective:unions=off:lp=off:splits=0",
    "PFBPD": "projective:lp=off:splits=0",
    "PFBPD and the relaxation": "projective:splits=0",
    "The same, asymptotic, with 200 splits": "asymptotic",
    "The default strategy, searching": "",
}


def outside(cspc: Cspc, source: Path, target: Path) -> Path:
    """Writes the model without its bounds, and without the solutions near the origin."""
    written = measure.execute([cspc.binary, "compile", "--emit", "csp", source])
    if written.status != 0:
        raise SystemExit(written.errors)
    text = DOMAIN.sub(r"\1;", written.output)
    target.write_text(text)
    names = cspc.answer("contract", target, "--with", "hc4", "--timeout", str(cspc.timeout))[1]["variables"]
    target.write_text(f"{text}max(0, {', '.join(f'abs({name})' for name in names)}) >= {RADIUS};\n")
    return target


def is_refuted(cspc: Cspc, path: Path, contractors: str) -> bool:
    command = ["contract", "--with", contractors] if contractors else ["solve", "--threads", "1", "--first"]
    return bool(cspc.answer(*command, path, "--timeout", str(cspc.timeout))[1]["status"] == "infeasible")


def main() -> None:
    parser = measure.arguments(__doc__, timeout=1)
    parser.add_argument("--names", action="store_true", help="list the models that each method proves")
    options = parser.parse_args()
    models = measure.models(options.models) or parser.error("name some models")
    cspc = measure.program(options)
    with tempfile.TemporaryDirectory() as folder:
        paths = [outside(cspc, model.path, Path(folder) / f"{index}.csp") for index, model in enumerate(models)]
        heading("Method", "`--with`", f"Proved, of {len(models)}", *["Models"] * options.names)
        for title, contractors in METHODS.items():
            proved = [model.path.stem for model, path in zip(models, paths) if is_refuted(cspc, path, contractors)]
            row(title, contractors and f"`{contractors}`", len(proved), *[" ".join(proved)] * options.names)


if __name__ == "__main__":
    main()
