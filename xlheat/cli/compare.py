"""``xlheat compare``"""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlheat.cli.terminal import MOST_LINES, print_list, shown
from xlheat.errors import Value

if TYPE_CHECKING:
    from xlheat.handover.compare import Change


def compare(
    ours: Annotated[Path, typer.Argument(help="The copy that you sent, or its original.", readable=False)],
    theirs: Annotated[Path, typer.Argument(help="The workbook that came back.", readable=False)],
    as_json: Annotated[bool, typer.Option("--json", help="Print every change as JSON.")] = False,
) -> None:
    """List what was changed in a returned copy, and how the results moved."""
    from xlheat.handover import compare as comparing
    from xlheat.workbook.reader import open_book

    found = comparing.compare(open_book(ours), open_book(theirs))
    groups = {"inputs": found.inputs, "formulas": found.formulas, "results": found.results, "stale": found.stale}
    errors = [f"{e.cell}: {e.error} {e.message}" for e in found.errors if not e.inherited]
    if as_json:
        keys = ("cell", "label", "kind", "ours", "theirs", "units")
        listed = {name: [{key: getattr(c, key) for key in keys} for c in changes] for name, changes in groups.items()}
        print(json.dumps({"structure": found.structure, **listed, "errors": errors}, default=str))
    else:
        print(
            f"{len(found.inputs)} inputs changed, {len(found.formulas)} formulas changed, {len(found.results)} "
            "results moved."
        )
        print_list("Sheets, rows and columns", found.structure)
        print_list("Inputs", [_line(c, precise=True) for c in found.inputs])
        print_list("Formulas", [_line(c, precise=True) for c in found.formulas])
        print_list(
            "Results",
            [_line(c) + _share(c) for c in found.results],
            max(MOST_LINES, sum(c.is_named for c in found.results)),
        )
        stale = [f"{c.cell} shows {shown(c.theirs)}, but its formula gives {shown(c.ours)}" for c in found.stale]
        print_list("Values in their file that were not recalculated", stale, MOST_LINES // 4)
        print_list("Errors in their file", errors, MOST_LINES // 4)
    raise typer.Exit(1 if found.errors else 0)


def _line(change: Change, precise: bool = False) -> str:
    def spelt(value: Value, unit: str) -> str:
        text = f"{value:.15g}" if precise and isinstance(value, float) else shown(value)
        return f"{text if len(text) < 200 else text[:200] + '…'} {unit}".strip() if text else "(blank)"

    label = f" ({change.label})" if change.label else ""
    ours, theirs = map(spelt, (change.ours, change.theirs), change.units or ("", ""))
    return f"{change.cell}{label}{' ' + change.kind if change.kind else ''}: {ours} → {theirs}"


def _share(change: Change) -> str:
    if change.units:
        return ""
    if isinstance(change.ours, float) and isinstance(change.theirs, float) and change.ours * change.theirs > 0:
        return f" ({100 * (change.theirs / change.ours - 1):+.3g} %)"
    return ""
