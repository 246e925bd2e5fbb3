"""``xlheat calc``"""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlheat.cli.language import spoken
from xlheat.cli.terminal import MOST_LINES, print_list, print_table, require_suffix, shown, tell
from xlheat.cli.usage import described
from xlheat.errors import Value
from xlheat.files import read_file, write_file
from xlheat.text import Text

if TYPE_CHECKING:
    from xlheat.workbook.calc import Calculation
    from xlheat.workbook.report import Report

Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help=described(
            Text(
                "Change an input: a defined name or Sheet!A1. A bare number is in the unit that the sheet shows.",
                "Изменить исходную величину: имя или Лист!A1. Число без единицы берётся в единицах, "
                "указанных на листе.",
            )
        ),
    ),
]


ABOUT = Text("Calculate a workbook with HX_ formulas, without Excel.", "Рассчитать книгу с формулами HX_ без Excel.")


def calc(
    file: Annotated[
        Path,
        typer.Argument(help=described(Text("An .xlsx or .xlsm workbook.", "Книга .xlsx или .xlsm.")), readable=False),
    ],
    settings: Settings = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            help=described(Text("Write the workbook with its new values.", "Записать книгу с новыми значениями.")),
        ),
    ] = None,
    as_json: Annotated[
        bool,
        typer.Option(
            "--json",
            help=described(
                Text(
                    "Print the values, warnings and errors as JSON.",
                    "Вывести значения, предупреждения и ошибки в JSON.",
                )
            ),
        ),
    ] = False,
) -> None:
    from xlheat.datasheets.calculate import calculate, quickest
    from xlheat.workbook.package import Package
    from xlheat.workbook.reader import read_package
    from xlheat.workbook.report import Report

    package = Package(read_file(file), str(file))
    if output is None:
        found = quickest(package, settings or [])
    else:
        found = calculate(read_package(package), settings or [])
        require_suffix(output, package.suffix, why=Text(", as the workbook is of that kind", ", как у исходной книги"))
        write_file(output, found.to_bytes())
    report, calculation = (found, None) if isinstance(found, Report) else (found.report, found)
    if as_json:
        print(json.dumps(report.as_json(spoken())))
    else:
        if not (calculation and _print_comparison(calculation)):
            print_table(_named_results(report) or (_calls(calculation) if calculation else []))
        _print_notices(report)
        if output is not None:
            tell(Text("\nWrote {output}", "\nЗаписан файл {output}").format(output=output))
    raise typer.Exit(1 if report.errors else 0)


def _print_notices(report: Report) -> None:
    print_list(Text("Warnings", "Предупреждения"), [w.line(spoken()) for w in report.warnings])
    errors = report.errors
    print_list(Text("Errors", "Ошибки"), [e.line(spoken()) for e in errors if not e.inherited])
    print_list(
        Text("Cells that take those errors over", "Ячейки, в которые переходят эти ошибки"),
        [e.line(spoken()) for e in errors if e.inherited],
        MOST_LINES // 4,
    )
    tell(
        Text(
            "\n{results} cells calculated, {warnings} warnings, {errors} errors.",
            "\nРассчитано ячеек: {results}, предупреждений: {warnings}, ошибок: {errors}.",
        ).format(results=report.count, warnings=len(report.warnings), errors=len(errors))
    )


def _print_comparison(calculation: Calculation) -> bool:
    from xlheat.workbook.named import COMPARISON

    book = calculation.book
    area = book.area_of(book.find_name(COMPARISON))
    if area is None or area.shape[1] != 7:
        return False

    def as_formatted(value: Value, row: int, column: int) -> str:
        if isinstance(value, float) and "%" in book.number_format(
            (area.sheet or "", (area.top + row, area.left + column))
        ):
            return f"{100 * value:+.1f} %" if column == 5 else f"{100 * value:.1f} %"
        return f"{value:+.2f}" if isinstance(value, float) and column == 5 else shown(value)

    grid = calculation.engine.grid(area)
    print_table(
        ([as_formatted(row[c], r, c) for c in (0, 2, 3, 4, 5, 6)] for r, row in enumerate(grid)), right=(2, 3, 4)
    )
    return True


def _named_results(report: Report) -> list[tuple[str, Text | str]]:
    rows: list[tuple[str, Text | str]] = []
    for name, named in sorted(report.values.items(), key=lambda item: item[1].place):
        flat = [shown(value) for row in named.grid for value in row]
        if not named.is_input and any(flat):
            unit = shown(named.unit).strip("–")
            rows.append((name, ", ".join(flat[:12]) + (", …" if len(flat) > 12 else "") + (f" {unit}" if unit else "")))
    return rows


def _calls(calculation: Calculation) -> list[tuple[str, Text | str]]:
    """The cells that call our functions, for a workbook with no named results."""
    from xlheat.workbook import nodes

    rows: list[tuple[str, Text | str]] = []
    for (name, at), value in calculation.results.items():
        sheet = calculation.book.sheet(name)
        formula = sheet.formulas[sheet.calculated[at]]
        node = formula.node if len(rows) <= MOST_LINES and "HX_" in formula.text.upper() else None
        if node is not None and any(map(nodes.is_hx, nodes.nodes(node))):
            rows.append(
                (nodes.address(name, at), shown(value))
                if len(rows) < MOST_LINES
                else ("…", Text("use -o to get them all", "чтобы получить все, укажите -o"))
            )
    return rows
