"""``xlheat calc``"""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlheat.cli.language import spoken
from xlheat.cli.terminal import MOST_LINES, print_list, print_table, require_suffix, shown, tell
from xlheat.cli.usage import described
from xlheat.errors import CellError, Value
from xlheat.files import read_file, write_file
from xlheat.text import Text, _

if TYPE_CHECKING:
    from xlheat.workbook.calc import Calculation
    from xlheat.workbook.report import Report

Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help=described(
            _("Change an input: a defined name or Sheet!A1. A bare number is in the unit that the sheet shows.")
        ),
    ),
]


ABOUT = _("Calculate a workbook with HX_ formulas, without Excel.")


def calc(
    file: Annotated[
        Path,
        typer.Argument(help=described(_("An .xlsx or .xlsm workbook.")), readable=False),
    ],
    settings: Settings = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            help=described(_("Write the workbook with its new values.")),
        ),
    ] = None,
    as_json: Annotated[
        bool,
        typer.Option(
            "--json",
            help=described(_("Print the values, warnings and errors as JSON.")),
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
        require_suffix(output, package.suffix, why=_(", as the workbook is of that kind"))
        write_file(output, found.to_bytes())
    report, calculation = (found, None) if isinstance(found, Report) else (found.report, found)
    if as_json:
        print(json.dumps(report.as_json(spoken())))
    else:
        if not (calculation and _print_comparison(calculation)):
            print_table(_named_results(report) or (_calls(calculation) if calculation else []))
        _print_notices(report)
        if output is not None:
            tell(_("\nWrote {output}").format(output=output))
    raise typer.Exit(1 if report.errors else 0)


def _print_notices(report: Report) -> None:
    print_list(_("Warnings"), [w.line(spoken()) for w in report.warnings])
    errors = report.errors
    print_list(_("Errors"), [e.line(spoken()) for e in errors if not e.inherited])
    print_list(
        _("Cells that take those errors over"),
        [e.line(spoken()) for e in errors if e.inherited],
        MOST_LINES // 4,
    )
    tell(
        _("\n{results} cells calculated, {warnings} warnings, {errors} errors.").format(
            results=report.count, warnings=len(report.warnings), errors=len(errors)
        )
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
    """A long list of results that are all errors would bury its reason, and is left out."""
    rows: list[tuple[str, Text | str]] = []
    failed = {name for name, named in report.values.items() if isinstance(named.grid[0][0], CellError)}
    for name, named in sorted(report.values.items(), key=lambda item: item[1].place):
        flat = [shown(value) for row in named.grid for value in row]
        if not named.is_input and any(flat) and not (name in failed and len(failed) > MOST_LINES):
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
                else ("…", _("use -o to get them all"))
            )
    return rows
