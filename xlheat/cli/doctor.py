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
from xlheat.text import Text
from xlheat.version import __version__

ABOUT = Text(
    "Check the add-in's installation, and say how to mend it. Exit status 1 if something needs mending.",
    "Проверить установку надстройки и подсказать, как её исправить. При неполадках код завершения 1.",
)


def doctor(
    files: Annotated[
        list[Path] | None,
        typer.Argument(
            help=described(
                Text(
                    "Workbooks whose macros don't run: it tells whether Windows has blocked them.",
                    "Книги, в которых не работают макросы: будет проверено, не заблокировала ли их Windows.",
                )
            ),
            readable=False,
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            "--self-test",
            help=described(
                Text(
                    "Also write a self-test workbook: .xlsm for Excel or .xlsx for LibreOffice.",
                    "Записать также книгу самопроверки: .xlsm для Excel или .xlsx для LibreOffice.",
                )
            ),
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
        Text(
            "xlheat {version}, {bits}-bit Python {release}, {python}",
            "xlheat {version}, {bits}-разрядный Python {release}, {python}",
        ).format(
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
        found[said(Text("Workbooks", "Книги"))] = [guards.mark(file) for file in files]
    verdicts = Text("PROBLEM", "ОШИБКА"), Text("ok", "норма"), Text("not checked", "не проверено")
    for program, checks in found.items():
        print(f"\n{program}")
        for check in checks:
            verdict = verdicts[0 if check.remedy else 1 if check.seen else 2]
            print(f"  {said(verdict):12} {said(check.subject):13} {printable(said(check.finding))}")
            if check.remedy:
                print(f"  {'':26} {said(check.remedy)}")
    if uses_calc and (caution := calc.caution(machine)):
        note = Text("note", "примечание")
        print(f"  {said(note):26} {said(caution)}")
    problems = sum(bool(check.remedy) for checks in found.values() for check in checks)
    tell(
        Text("\nProblems: {problems}.", "\nНеполадок: {problems}.").format(problems=problems)
        if problems
        else Text("\nNo problem found in what could be checked.", "\nВ том, что удалось проверить, неполадок нет.")
    )
    if output is None:
        advise_self_test(for_excel="Excel" in found)
    else:
        tell(
            Text(
                "Wrote {output}. Open it: its third line says whether every function works.",
                "Записан файл {output}. Откройте его: в третьей строке сказано, все ли функции работают.",
            ).format(output=output)
        )
    raise typer.Exit(1 if problems else 0)
