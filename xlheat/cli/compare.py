"""``xlheat compare``"""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlheat.cli.language import said, spoken
from xlheat.cli.terminal import MOST_LINES, print_list, shown, tell
from xlheat.cli.usage import described
from xlheat.errors import Value
from xlheat.text import Text

if TYPE_CHECKING:
    from xlheat.handover.compare import Change


_KINDS = {
    "overwritten": Text("overwritten", "заменена значением"),
    "altered": Text("altered", "изменена"),
    "removed": Text("removed", "удалена"),
    "added": Text("added", "добавлена"),
}
ABOUT = Text(
    "List what was changed in a returned copy, and how the results moved.",
    "Показать, что изменено в полученной копии и как изменились результаты.",
)


def compare(
    ours: Annotated[
        Path,
        typer.Argument(
            help=described(Text("The copy that you sent, or its original.", "Отправленная копия или её оригинал.")),
            readable=False,
        ),
    ],
    theirs: Annotated[
        Path,
        typer.Argument(
            help=described(Text("The workbook that came back.", "Книга, полученная обратно.")), readable=False
        ),
    ],
    as_json: Annotated[
        bool,
        typer.Option("--json", help=described(Text("Print every change as JSON.", "Вывести все изменения в JSON."))),
    ] = False,
) -> None:
    from xlheat.handover import compare as comparing
    from xlheat.workbook.reader import open_book

    found = comparing.compare(open_book(ours), open_book(theirs))
    groups = {"inputs": found.inputs, "formulas": found.formulas, "results": found.results, "stale": found.stale}
    errors = [e.line(spoken()) for e in found.errors if not e.inherited]
    if as_json:
        keys = ("cell", "label", "kind", "ours", "theirs", "units")
        listed = {name: [{key: getattr(c, key) for key in keys} for c in changes] for name, changes in groups.items()}
        print(json.dumps({"structure": found.structure, **listed, "errors": errors}, default=said))
    else:
        tell(
            Text(
                "{inputs} inputs changed, {formulas} formulas changed, {results} results moved.",
                "Изменено исходных данных: {inputs}, формул: {formulas}; изменилось результатов: {results}.",
            ).format(inputs=len(found.inputs), formulas=len(found.formulas), results=len(found.results))
        )
        print_list(Text("Sheets, rows and columns", "Листы, строки и столбцы"), found.structure)
        print_list(Text("Inputs", "Исходные данные"), [_line(c, precise=True) for c in found.inputs])
        print_list(Text("Formulas", "Формулы"), [_line(c, precise=True) for c in found.formulas])
        print_list(
            Text("Results", "Результаты"),
            [_line(c) + _share(c) for c in found.results],
            max(MOST_LINES, sum(c.is_named for c in found.results)),
        )
        stale = [
            Text(
                "{cell} shows {theirs}, but its formula gives {ours}",
                "{cell} показывает {theirs}, но формула даёт {ours}",
            ).format(cell=c.cell, theirs=shown(c.theirs), ours=shown(c.ours))
            for c in found.stale
        ]
        print_list(
            Text("Values in their file that were not recalculated", "Непересчитанные значения в полученном файле"),
            stale,
            MOST_LINES // 4,
        )
        print_list(Text("Errors in their file", "Ошибки в полученном файле"), errors, MOST_LINES // 4)
    raise typer.Exit(1 if found.errors else 0)


def _line(change: Change, precise: bool = False) -> str:
    def spelt(value: Value | Text, unit: str) -> str:
        text = f"{value:.15g}" if precise and isinstance(value, float) else shown(value)
        return (
            f"{text if len(text) < 200 else text[:200] + '…'} {unit}".strip()
            if text
            else said(Text("(blank)", "(пусто)"))
        )

    label = f" ({said(change.label)})" if change.label else ""
    ours, theirs = map(spelt, (change.ours, change.theirs), change.units or ("", ""))
    return f"{said(change.cell)}{label}{' ' + said(_KINDS[change.kind]) if change.kind else ''}: {ours} → {theirs}"


def _share(change: Change) -> str:
    if change.units:
        return ""
    if isinstance(change.ours, float) and isinstance(change.theirs, float) and change.ours * change.theirs > 0:
        return f" ({100 * (change.theirs / change.ours - 1):+.3g} %)"
    return ""
