"""``xlheat doctor``"""

from __future__ import annotations

import platform
import struct
from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.addin import ProfileFolder, checked_language
from xlheat.cli.terminal import printable, require_suffix
from xlheat.files import write_file
from xlheat.version import __version__


def doctor(
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", "--self-test", help="Also write a self-test workbook, .xlsx or .xlsm."),
    ] = None,
    lang: Annotated[str, typer.Option(help="The language of the self-test workbook: en or ru.")] = "en",
    profile: ProfileFolder = None,
) -> None:
    """Check the add-in's installation, and say how to mend it. Exit status 1 if something needs mending."""
    from xlheat.hosts.checks import Check
    from xlheat.hosts.excel import doctor as excel
    from xlheat.hosts.excel.build import with_wrappers
    from xlheat.hosts.excel.install import add_in_file
    from xlheat.hosts.libreoffice import doctor as calc
    from xlheat.hosts.libreoffice.install import Profile
    from xlheat.hosts.machine import Machine
    from xlheat.hosts.selftest import self_test

    language = checked_language(lang)
    if output is not None:
        require_suffix(output, ".xlsx", ".xlsm")
        workbook = self_test(language)
        write_file(output, with_wrappers(workbook, language) if output.suffix.lower() == ".xlsm" else workbook)
    machine = Machine.here()
    print(f"xlheat {__version__}, {8 * struct.calcsize('P')}-bit Python {platform.python_version()}, {machine.python}")
    where = Profile(machine, profile)
    uses_calc = where.is_installed or profile is not None or not machine.is_windows
    found: dict[str, list[Check]] = {}
    if machine.is_windows and (add_in_file(machine).exists() or not uses_calc):
        found["Excel"] = list(excel.examine(machine))
    if uses_calc:
        found["LibreOffice Calc"] = list(calc.examine(machine, where))
    for program, checks in found.items():
        print(f"\n{program}")
        for check in checks:
            print(f"  {'PROBLEM' if check.remedy else 'ok':8} {check.subject:12} {printable(check.finding)}")
            if check.remedy:
                print(f"  {'':21} {check.remedy}")
    if uses_calc and (caution := calc.caution(machine)):
        print(f"  {'note':21} {caution}")
    problems = sum(bool(check.remedy) for checks in found.values() for check in checks)
    print(f"\nProblems: {problems}." if problems else "\nNo problem found.")
    if output is None:
        print("To test the spreadsheet itself, run `xlheat doctor -o self-test.xlsx` and open that file.")
    else:
        print(f"Wrote {output}. Open it: its third line says whether every function works.")
    raise typer.Exit(1 if problems else 0)
