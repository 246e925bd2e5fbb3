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
                    "The file to write; NAME.xlsx if not given. For a study in Excel, choose .xlsm.",
                    "Создаваемый файл; по умолчанию ИМЯ.xlsx. Для исследования в Excel выберите .xlsm.",
                )
            ),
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
    if name in STUDIES and path.suffix.lower() == ".xlsx" and Machine.here().is_windows:
        tell(
            Text(
                "For Excel, a study is better written as .xlsm: its formulas then need no link to the add-in.",
                "Для Excel исследование лучше записать в .xlsm: тогда его формулам не нужна связь с надстройкой.",
            )
        )
