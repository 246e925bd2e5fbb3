"""``xlheat new``"""

from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.language import spoken
from xlheat.cli.terminal import print_table, require_suffix, tell
from xlheat.cli.usage import described
from xlheat.errors import FileError
from xlheat.files import write_file
from xlheat.text import Text

ABOUT = Text("Write a template workbook.", "Создать книгу по шаблону.")


def new(
    name: Annotated[
        str | None,
        typer.Argument(
            help=described(Text("The template. Leave it out to list them.", "Шаблон. Без него выводится список."))
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            help=described(
                Text(
                    "The file to write; NAME.xlsx if not given. An .xlsm has the functions inside.",
                    "Создаваемый файл; по умолчанию ИМЯ.xlsx. В файл .xlsm встраиваются функции.",
                )
            ),
        ),
    ] = None,
) -> None:
    from xlheat.sheets.templates import TEMPLATES, make

    if name is None:
        print_table((key, template.about) for key, template in TEMPLATES.items())
        return
    name = name.lower()
    path = output or Path(f"{name}.xlsx")
    require_suffix(path, ".xlsx", ".xlsm")
    if output is None and path.exists():
        raise FileError(
            Text(
                "{path} exists already. Name it with -o to replace it, or give another name.",
                "{path} уже существует. Чтобы заменить его, укажите его после -o, или задайте другое имя.",
            ).format(path=path)
        )
    workbook = make(name, spoken())
    if path.suffix.lower() == ".xlsm":
        from xlheat.hosts.excel.build import with_wrappers

        workbook = with_wrappers(workbook, spoken())
    write_file(path, workbook)
    tell(Text("Wrote {path}", "Записан файл {path}").format(path=path))
