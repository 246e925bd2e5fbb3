"""``xlheat new``"""

from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.terminal import print_table, require_suffix
from xlheat.errors import FileError
from xlheat.files import write_file


def new(
    name: Annotated[str | None, typer.Argument(help="The template. Leave it out to list them.")] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", help="The file to write; NAME.xlsx if not given. An .xlsm has the functions inside."
        ),
    ] = None,
    lang: Annotated[str, typer.Option(help="en or ru.")] = "en",
) -> None:
    """Write a template workbook."""
    from xlheat.sheets.templates import TEMPLATES, make

    if name is None:
        print_table((key, template.about[lang]) for key, template in TEMPLATES.items())
        return
    name = name.lower()
    path = output or Path(f"{name}.xlsx")
    require_suffix(path, ".xlsx", ".xlsm")
    if output is None and path.exists():
        raise FileError(f"{path} exists already. Name it with -o to replace it, or give another name.")
    workbook = make(name, lang.lower())
    if path.suffix.lower() == ".xlsm":
        from xlheat.hosts.excel.build import with_wrappers

        workbook = with_wrappers(workbook, lang.lower())
    write_file(path, workbook)
    print(f"Wrote {path}")
