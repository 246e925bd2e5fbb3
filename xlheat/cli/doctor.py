"""``xlheat doctor``"""

from __future__ import annotations

import platform
import struct
from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.addin import ProfileFolder, advise_self_test
from xlheat.cli.language import said, spoken
from xlheat.cli.terminal import printable, require_suffix, tell
from xlheat.cli.usage import described
from xlheat.files import read_file, write_file
from xlheat.text import _
from xlheat.version import __version__

ABOUT = _("Check the add-in's installation, and say how to mend it. Exit status 1 if something needs mending.")


def doctor(
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            help=described(_("Workbooks whose macros don't run: it tells whether Windows has blocked them.")),
            readable=False,
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            "--self-test",
            help=described(_("Also write a self-test workbook: .xlsm for Excel or .xlsx for LibreOffice.")),
        ),
    ] = None,
    profile: ProfileFolder = None,
) -> None:
    from xlheat.hosts.checks import Check
    from xlheat.hosts.excel import doctor as excel
    from xlheat.hosts.excel import guards
    from xlheat.hosts.excel.build import with_wrappers
    from xlheat.hosts.excel.install import add_in_file
    from xlheat.hosts.libreoffice import doctor as calc
    from xlheat.hosts.libreoffice.install import Profile
    from xlheat.hosts.machine import Machine
    from xlheat.hosts.selftest import self_test

    language = spoken()
    for file in files or ():
        read_file(file)  # one that is missing would pass for not blocked
    if output is not None:
        require_suffix(output, ".xlsx", ".xlsm")
        workbook = self_test(language)
        write_file(output, with_wrappers(workbook, language) if output.suffix.lower() == ".xlsm" else workbook)
    machine = Machine.here()
    tell(
        _("xlheat {version}, {bits}-bit Python {release}, {python}").format(
            version=__version__, bits=8 * struct.calcsize("P"), release=platform.python_version(), python=machine.python
        )
    )
    where = Profile(machine, profile)
    uses_calc = where.is_installed or profile is not None or not machine.is_windows
    found: dict[str, list[Check]] = {}
    if machine.is_windows and (add_in_file(machine).exists() or not uses_calc):
        found["Excel"] = list(excel.examine(machine))
    if uses_calc:
        found["LibreOffice Calc"] = list(calc.examine(machine, where))
    if files:
        found[said(_("Workbooks"))] = [guards.mark(file) for file in files]
    verdicts = _("PROBLEM"), _("ok"), _("not checked")
    for program, checks in found.items():
        print(f"\n{program}")
        for check in checks:
            verdict = verdicts[0 if check.remedy else 1 if check.seen else 2]
            print(f"  {said(verdict):12} {said(check.subject):13} {printable(said(check.finding))}")
            if check.remedy:
                print(f"  {'':26} {said(check.remedy)}")
    if uses_calc and (caution := calc.caution(machine)):
        note = _("note")
        print(f"  {said(note):26} {said(caution)}")
    problems = sum(bool(check.remedy) for checks in found.values() for check in checks)
    tell(
        _("\nProblems: {problems}.").format(problems=problems)
        if problems
        else _("\nNo problem found in what could be checked.")
    )
    if output is None:
        advise_self_test(for_excel="Excel" in found)
    else:
        tell(_("Wrote {output}. Open it: its third line says whether every function works.").format(output=output))
    raise typer.Exit(1 if problems else 0)
