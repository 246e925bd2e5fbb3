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
from xlheat.text import _

app = typer.Typer(
    **about(_("Build, install or remove the add-in."), Group),
    no_args_is_help=True,
    rich_markup_mode=None,
)

ForCalc = Annotated[
    bool,
    typer.Option(
        "--libreoffice",
        help=described(_("For LibreOffice Calc, in place of Excel.")),
    ),
]
ProfileFolder = Annotated[
    Path | None,
    typer.Option(
        "--profile",
        help=described(_("LibreOffice's user profile, if it isn't in the usual place.")),
    ),
]

WITHOUT_WINDOWS = _(
    "The Excel add-in needs Excel for Windows: xlwings has no functions elsewhere. Here you can\n  use the HX_ "
    "functions in LibreOffice Calc:   xlheat addin install --libreoffice\n  calculate a workbook without a "
    "spreadsheet:  xlheat calc FILE -o FILE\n  make a copy that works in any Excel:         xlheat handover FILE -o "
    "COPY.xlsx"
)


def advise_self_test(*, for_excel: bool) -> None:
    tell(
        _("To test the spreadsheet itself, run `xlheat doctor -o self-test{ending}` and open that file.").format(
            ending=".xlsm" if for_excel else ".xlsx"
        )
    )
    if not shutil.which("xlheat"):
        tell(
            _('The command xlheat is not on your PATH. In its place, write  "{python}" -m xlheat').format(
                python=sys.executable
            )
        )


def _require_calc_for(profile: Path | None, libreoffice: bool) -> None:
    if profile is not None and not libreoffice:
        raise FileError(_("--profile names a LibreOffice profile. Add --libreoffice, or leave it out."))


@app.command(**about(_("Write the Excel add-in to a file, without installing it.")))
def build(
    output: Annotated[
        Path,
        typer.Option("-o", "--output", help=described(_("The .xlam file to write."))),
    ],
) -> None:
    from xlheat.hosts.excel.build import add_in

    require_suffix(output, ".xlam")
    write_file(output, add_in(spoken()))
    tell(_("Wrote {output}").format(output=output))


@app.command(**about(_("Install the add-in for this user, or bring it up to date.")))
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
        tell(_("Installed for LibreOffice in {folder}").format(folder=where.folder))
        if note := caution(machine):
            tell(note)
    elif machine.is_windows:
        from xlheat.hosts.excel import install as excel

        tell(_("Installed {language}").format(language=excel.install(machine, given(), spoken())))
    else:
        raise FileError(WITHOUT_WINDOWS)
    tell(_("It calculates with {python}").format(python=machine.python))
    advise_self_test(for_excel=not libreoffice)


@app.command(**about(_("Remove the add-in. Your workbooks, macros and settings stay as they are.")))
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
        raise FileError(_("The Excel add-in exists only on Windows. For LibreOffice's, add --libreoffice."))
    program = "LibreOffice" if libreoffice else "Excel"
    tell(
        _("Removed the add-in from {program}.").format(program=program)
        if changed
        else _("The add-in is not installed in {program}.").format(program=program)
    )


@app.command(**about(_("Write a copy of a workbook from Excel whose HX_ formulas calculate in LibreOffice too.")))
def unlink(
    file: Annotated[
        Path,
        typer.Argument(help=described(_("An .xlsx or .xlsm workbook.")), readable=False),
    ],
    output: Annotated[
        Path,
        typer.Option("-o", "--output", help=described(_("The copy to write."))),
    ],
) -> None:
    from xlheat.hosts import unlink as links
    from xlheat.workbook.package import Package

    package = Package(read_file(file), str(file))
    changed = links.unlink(package)
    why = _(", as the workbook has macros of its own")
    require_suffix(output, package.suffix, why=why if package.suffix == ".xlsm" else "")
    write_file(output, package.to_bytes())
    tell(
        _("Wrote {output}. Formulas freed from their link to the add-in: {changed}.").format(
            output=output, changed=changed
        )
    )
