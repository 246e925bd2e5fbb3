"""``xlheat addin``"""

import shutil
import sys
from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.language import given, spoken
from xlheat.cli.terminal import require_suffix, tell
from xlheat.cli.usage import Group, about, described
from xlheat.errors import FileError
from xlheat.files import read_file, write_file
from xlheat.text import Text

app = typer.Typer(
    **about(Text("Build, install or remove the add-in.", "Собрать, установить или удалить надстройку."), Group),
    no_args_is_help=True,
    rich_markup_mode=None,
)

ForCalc = Annotated[
    bool,
    typer.Option(
        "--libreoffice",
        help=described(Text("For LibreOffice Calc, in place of Excel.", "Для LibreOffice Calc вместо Excel.")),
    ),
]
ProfileFolder = Annotated[
    Path | None,
    typer.Option(
        "--profile",
        help=described(
            Text(
                "LibreOffice's user profile, if it isn't in the usual place.",
                "Профиль пользователя LibreOffice, если он не на обычном месте.",
            )
        ),
    ),
]

WITHOUT_WINDOWS = Text(
    "The Excel add-in needs Excel for Windows: xlwings has no functions elsewhere. Here you "
    "can\n  "
    "use the HX_ functions in LibreOffice Calc:   xlheat addin install --libreoffice\n  "
    "calculate a workbook without a spreadsheet:  xlheat calc FILE -o FILE\n  "
    "make a copy that works in any Excel:         xlheat handover FILE -o COPY.xlsx",
    "Надстройке нужен Excel для Windows: в других системах у xlwings нет функций. Здесь можно\n  "
    "использовать функции HX_ в LibreOffice Calc:  xlheat addin install --libreoffice\n  "
    "рассчитать книгу без электронных таблиц:      xlheat calc ФАЙЛ -o ФАЙЛ\n  "
    "сделать копию для любого Excel:               xlheat handover ФАЙЛ -o КОПИЯ.xlsx",
)


def advise_self_test(*, for_excel: bool) -> None:
    tell(
        Text(
            "To test the spreadsheet itself, run `xlheat doctor -o self-test{ending}` and open that file.",
            "Чтобы проверить саму электронную таблицу, выполните `xlheat doctor -o проверка{ending}` и откройте "
            "этот файл.",
        ).format(ending=".xlsm" if for_excel else ".xlsx")
    )
    if not shutil.which("xlheat"):
        tell(
            Text(
                'The command xlheat is not on your PATH. In its place, write  "{python}" -m xlheat',
                'Команды xlheat нет в PATH. Вместо неё пишите  "{python}" -m xlheat',
            ).format(python=sys.executable)
        )


def _require_calc_for(profile: Path | None, libreoffice: bool) -> None:
    if profile is not None and not libreoffice:
        raise FileError(
            Text(
                "--profile names a LibreOffice profile. Add --libreoffice, or leave it out.",
                "--profile задаёт профиль LibreOffice. Добавьте --libreoffice или уберите этот параметр.",
            )
        )


@app.command(
    **about(
        Text(
            "Write the Excel add-in to a file, without installing it.",
            "Записать надстройку Excel в файл, не устанавливая её.",
        )
    )
)
def build(
    output: Annotated[
        Path,
        typer.Option("-o", "--output", help=described(Text("The .xlam file to write.", "Создаваемый файл .xlam."))),
    ],
) -> None:
    from xlheat.hosts.excel.build import add_in

    require_suffix(output, ".xlam")
    write_file(output, add_in(spoken()))
    tell(Text("Wrote {output}", "Записан файл {output}").format(output=output))


@app.command(
    **about(
        Text(
            "Install the add-in for this user, or bring it up to date.",
            "Установить или обновить надстройку для этого пользователя.",
        )
    )
)
def install(
    libreoffice: ForCalc = False,
    profile: ProfileFolder = None,
) -> None:
    from xlheat.hosts.machine import Machine

    _require_calc_for(profile, libreoffice)
    machine = Machine.here()
    if libreoffice:
        from xlheat.hosts.libreoffice import install as calc
        from xlheat.hosts.libreoffice.doctor import caution

        where = calc.Profile(machine, profile)
        calc.install(machine, where)
        tell(
            Text("Installed for LibreOffice in {folder}", "Надстройка для LibreOffice установлена в {folder}").format(
                folder=where.folder
            )
        )
        if note := caution(machine):
            tell(note)
    elif machine.is_windows:
        from xlheat.hosts.excel import install as excel

        tell(
            Text("Installed {language}", "Установлен файл {language}").format(
                language=excel.install(machine, given(), spoken())
            )
        )
    else:
        raise FileError(WITHOUT_WINDOWS)
    tell(Text("It calculates with {python}", "Расчёты выполняет {python}").format(python=machine.python))
    advise_self_test(for_excel=not libreoffice)


@app.command(
    **about(
        Text(
            "Remove the add-in. Your workbooks, macros and settings stay as they are.",
            "Удалить надстройку. Ваши книги, макросы и настройки не меняются.",
        )
    )
)
def remove(libreoffice: ForCalc = False, profile: ProfileFolder = None) -> None:
    from xlheat.hosts.machine import Machine

    _require_calc_for(profile, libreoffice)
    machine = Machine.here()
    if libreoffice:
        from xlheat.hosts.libreoffice import install as calc

        changed = calc.remove(calc.Profile(machine, profile))
    elif machine.is_windows:
        from xlheat.hosts.excel import install as excel

        changed = excel.remove(machine)
    else:
        raise FileError(
            Text(
                "The Excel add-in exists only on Windows. For LibreOffice's, add --libreoffice.",
                "Надстройка Excel есть только в Windows. Для надстройки LibreOffice добавьте --libreoffice.",
            )
        )
    program = "LibreOffice" if libreoffice else "Excel"
    tell(
        Text("Removed the add-in from {program}.", "Надстройка удалена из {program}.").format(program=program)
        if changed
        else Text("The add-in is not installed in {program}.", "Надстройка не установлена в {program}.").format(
            program=program
        )
    )


@app.command(
    **about(
        Text(
            "Write a copy of a workbook from Excel whose HX_ formulas calculate in LibreOffice too.",
            "Записать копию книги из Excel, в которой формулы HX_ считаются и в LibreOffice.",
        )
    )
)
def unlink(
    file: Annotated[
        Path,
        typer.Argument(help=described(Text("An .xlsx or .xlsm workbook.", "Книга .xlsx или .xlsm.")), readable=False),
    ],
    output: Annotated[
        Path,
        typer.Option("-o", "--output", help=described(Text("The copy to write.", "Создаваемая копия."))),
    ],
) -> None:
    from xlheat.hosts import unlink as links
    from xlheat.workbook.package import Package

    package = Package(read_file(file), str(file))
    changed = links.unlink(package)
    why = Text(", as the workbook has macros of its own", ", так как в книге есть собственные макросы")
    require_suffix(output, package.suffix, why=why if package.suffix == ".xlsm" else "")
    write_file(output, package.to_bytes())
    tell(
        Text(
            "Wrote {output}. Formulas freed from their link to the add-in: {changed}.",
            "Записан файл {output}. Формул, освобождённых от связи с надстройкой: {changed}.",
        ).format(output=output, changed=changed)
    )
