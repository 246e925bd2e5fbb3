"""``xlheat addin``"""

from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.terminal import require_suffix
from xlheat.errors import FileError
from xlheat.files import write_file
from xlheat.text import LANGUAGES

app = typer.Typer(help="Build, install or remove the add-in.", no_args_is_help=True, rich_markup_mode=None)

ForCalc = Annotated[bool, typer.Option("--libreoffice", help="For LibreOffice Calc, in place of Excel.")]
ProfileFolder = Annotated[
    Path | None, typer.Option("--profile", help="LibreOffice's user profile, if it isn't in the usual place.")
]

WITHOUT_WINDOWS = """The Excel add-in needs Excel for Windows: xlwings has no functions elsewhere. Here you can
  use the HX_ functions in LibreOffice Calc:   xlheat addin install --libreoffice
  calculate a workbook without a spreadsheet:  xlheat calc FILE -o FILE
  make a copy that works in any Excel:         xlheat handover FILE -o COPY.xlsx"""


def checked_language(lang: str) -> str:
    if lang.lower() not in LANGUAGES:
        raise FileError(f"--lang {lang}: choose en or ru.")
    return lang.lower()


def _require_calc_for(profile: Path | None, libreoffice: bool) -> None:
    if profile is not None and not libreoffice:
        raise FileError("--profile names a LibreOffice profile. Add --libreoffice, or leave it out.")


@app.command()
def build(
    output: Annotated[Path, typer.Option("-o", "--output", help="The .xlam file to write.")],
    lang: Annotated[str, typer.Option(help="The language of the ribbon and the help: en or ru.")] = "en",
) -> None:
    """Write the Excel add-in to a file, without installing it."""
    from xlheat.hosts.excel.build import add_in

    require_suffix(output, ".xlam")
    write_file(output, add_in(checked_language(lang)))
    print(f"Wrote {output}")


@app.command()
def install(
    libreoffice: ForCalc = False,
    lang: Annotated[
        str | None, typer.Option(help="The language of Excel's ribbon and help: en or ru. An upgrade keeps it.")
    ] = None,
    profile: ProfileFolder = None,
) -> None:
    """Install the add-in for this user, or bring it up to date."""
    from xlheat.hosts.machine import Machine

    _require_calc_for(profile, libreoffice)
    language = None if lang is None else checked_language(lang)
    machine = Machine.here()
    if libreoffice:
        from xlheat.hosts.libreoffice import install as calc
        from xlheat.hosts.libreoffice.doctor import caution

        where = calc.Profile(machine, profile)
        calc.install(machine, where)
        print(f"Installed for LibreOffice in {where.folder}")
        if note := caution(machine):
            print(note)
    elif machine.is_windows:
        from xlheat.hosts.excel import install as excel

        print(f"Installed {excel.install(machine, language)}")
    else:
        raise FileError(WITHOUT_WINDOWS)
    print(f"It calculates with {machine.python}")
    print("To confirm that it works, run `xlheat doctor -o self-test.xlsx` and open that file.")


@app.command()
def remove(libreoffice: ForCalc = False, profile: ProfileFolder = None) -> None:
    """Remove the add-in. Your workbooks, macros and settings stay as they are."""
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
        raise FileError("The Excel add-in exists only on Windows. For LibreOffice's, add --libreoffice.")
    program = "LibreOffice" if libreoffice else "Excel"
    print(f"Removed the add-in from {program}." if changed else f"The add-in is not installed in {program}.")
