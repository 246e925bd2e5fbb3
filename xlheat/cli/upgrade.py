"""``xlheat upgrade``"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlheat.cli.language import spoken
from xlheat.cli.terminal import MOST_LINES, print_list, print_table, require_suffix, shown, tell
from xlheat.cli.usage import described
from xlheat.errors import FileError
from xlheat.files import write_file
from xlheat.text import Text

if TYPE_CHECKING:
    from xlheat.datasheets.upgrade import Result

ABOUT = Text(
    "Move a filled datasheet into the present format.", "Перенести заполненный опросный лист в нынешний формат."
)


def upgrade(
    file: Annotated[
        Path,
        typer.Argument(
            help=described(Text("The old datasheet, which is not changed.", "Старый опросный лист; он не изменяется.")),
            readable=False,
        ),
    ],
    output: Annotated[
        Path,
        typer.Option("-o", "--output", help=described(Text("The new datasheet.", "Новый опросный лист."))),
    ],
) -> None:
    from xlheat.datasheets import upgrade as upgrading
    from xlheat.workbook.reader import open_book

    require_suffix(output, ".xlsx", ".xlsm")
    book = open_book(file)
    if output.exists() and output.samefile(file):
        raise FileError(
            Text(
                "-o {output} is the old datasheet, which must stay as it is. Give the new one another name.",
                "-o {output}: это старый опросный лист, он должен сохраниться. Дайте новому другое имя.",
            ).format(output=output)
        )
    made = upgrading.upgrade(book)
    if output.suffix.lower() == ".xlsm":
        from xlheat.hosts.excel.build import with_wrappers

        made.data = with_wrappers(made.data, spoken())
    write_file(output, made.data)
    headings = ("", Text("old", "было"), Text("new", "стало"), Text("difference", "разница"), "", "")
    print_table([headings, *map(_row, made.results)], right=(1, 2, 3, 5))
    print_list(Text("New warnings", "Новые предупреждения"), [w.line(spoken()) for w in made.warnings])
    print_list(Text("Errors", "Ошибки"), [e.line(spoken()) for e in made.errors if not e.inherited], MOST_LINES)
    print_list(Text("Carried over with the inputs and units", "Перенесено вместе с данными и единицами"), made.carried)
    print_list(Text("Not carried over; still in the old file", "Не перенесено; осталось в старом файле"), made.left)
    tell(
        Text(
            "\nThe datasheet's own sheets have the standard formatting and print setup.",
            "\nУ собственных листов опросного листа стандартное оформление и параметры печати.",
        )
    )
    tell(Text("Wrote {output}", "Записан файл {output}").format(output=output))
    raise typer.Exit(1 if made.errors else 0)


def _row(result: Result) -> tuple[str, ...]:
    old, new, difference, share = result.old, result.new, "", ""
    if isinstance(old, float) and isinstance(new, float):
        difference = "+" * (new > old) + shown(float(f"{new - old:.3g}"))
        if old > 0 and result.unit not in ("%", "°C", "°F"):
            share = f"{100 * (new / old - 1):+.1f} %"
    return result.name, shown(old) or "–", shown(new) or "–", difference, shown(result.unit), share
