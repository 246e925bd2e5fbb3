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
from xlheat.text import _

if TYPE_CHECKING:
    from xlheat.datasheets.upgrade import Result

ABOUT = _("Move a filled datasheet into the present format.")


def upgrade(
    file: Annotated[
        Path,
        typer.Argument(
            help=described(_("The old datasheet, which is not changed.")),
            readable=False,
        ),
    ],
    output: Annotated[
        Path,
        typer.Option("-o", "--output", help=described(_("The new datasheet."))),
    ],
) -> None:
    from xlheat.datasheets import upgrade as upgrading
    from xlheat.workbook.reader import open_book

    require_suffix(output, ".xlsx", ".xlsm")
    book = open_book(file)
    if output.exists() and output.samefile(file):
        raise FileError(
            _("-o {output} is the old datasheet, which must stay as it is. Give the new one another name.").format(
                output=output
            )
        )
    made = upgrading.upgrade(book)
    if output.suffix.lower() == ".xlsm":
        from xlheat.hosts.excel.build import with_wrappers

        made.data = with_wrappers(made.data, spoken())
    write_file(output, made.data)
    headings = ("", _("old"), _("new"), _("difference"), "", "")
    print_table([headings, *map(_row, made.results)], right=(1, 2, 3, 5))
    print_list(_("New warnings"), [w.line(spoken()) for w in made.warnings])
    print_list(_("Errors"), [e.line(spoken()) for e in made.errors if not e.inherited], MOST_LINES)
    print_list(_("Carried over with the inputs and units"), made.carried)
    print_list(_("Not carried over; still in the old file"), made.left)
    tell(_("\nThe datasheet's own sheets have the standard formatting and print setup."))
    tell(_("Wrote {output}").format(output=output))
    raise typer.Exit(1 if made.errors else 0)


def _row(result: Result) -> tuple[str, ...]:
    old, new, difference, share = result.old, result.new, "", ""
    if isinstance(old, float) and isinstance(new, float):
        difference = "+" * (new > old) + shown(float(f"{new - old:.3g}"))
        if old > 0 and result.unit not in ("%", "°C", "°F"):
            share = f"{100 * (new / old - 1):+.1f} %"
    return result.name, shown(old) or "–", shown(new) or "–", difference, shown(result.unit), share
