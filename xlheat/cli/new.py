"""``xlheat new``"""

from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.language import spoken
from xlheat.cli.terminal import print_table, require_suffix, tell
from xlheat.cli.usage import described
from xlheat.errors import FileError
from xlheat.files import write_file
from xlheat.text import _

ABOUT = _("Write a template workbook.")


def new(
    name: Annotated[
        str | None,
        typer.Argument(help=described(_("The template. Leave it out to list them."))),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            help=described(_("The file to write; NAME.xlsx if not given. For a study in Excel, choose .xlsm.")),
        ),
    ] = None,
) -> None:
    from xlheat.hosts.machine import Machine
    from xlheat.sheets.studies import STUDIES
    from xlheat.sheets.templates import TEMPLATES, make

    if name is None:
        print_table((key, template.about) for key, template in TEMPLATES.items())
        return
    name = name.lower()
    path = output or Path(f"{name}.xlsx")
    require_suffix(path, ".xlsx", ".xlsm")
    if output is None and path.exists():
        raise FileError(
            _("{path} exists already. Name it with -o to replace it, or give another name.").format(path=path)
        )
    workbook = make(name, spoken())
    if path.suffix.lower() == ".xlsm":
        from xlheat.hosts.excel.build import with_wrappers

        workbook = with_wrappers(workbook, spoken())
    write_file(path, workbook)
    tell(_("Wrote {path}").format(path=path))
    if name in STUDIES and path.suffix.lower() == ".xlsx" and Machine.here().is_windows:
        tell(_("For Excel, a study is better written as .xlsm: its formulas then need no link to the add-in."))
