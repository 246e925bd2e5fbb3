"""``xlheat batch``"""

from __future__ import annotations

import math
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlheat.cli.terminal import (
    MOST_LINES,
    is_terminal,
    print_list,
    print_table,
    require_language,
    require_suffix,
    shown,
)
from xlheat.errors import FileError
from xlheat.files import write_file

if TYPE_CHECKING:
    from xlheat.tables.run import Run

_SHOWN = ("duty", "k", "area_required", "margin", "hot_out_rated", "k_actual", "fouling_actual")


class _Progress:
    """On standard error, once a run proves long: one line that is rewritten, or in a log a line every few seconds."""

    def __init__(self) -> None:
        self._last, self._is_long = time.monotonic(), False

    def __call__(self, what: str, done: int, total: int) -> None:
        waited = time.monotonic() - self._last
        self._is_long |= waited > 2 or total >= 5000
        if self._is_long and (done == total or waited > (0.2 if is_terminal() else 2)):
            self._last = time.monotonic()
            end = "\r" if is_terminal() and done < total else "\n"
            print(f"{what} {done} of {total} rows ({100 * done // total} %)", end=end, file=sys.stderr, flush=True)


def batch(
    name: Annotated[
        str, typer.Argument(help="shell-and-tube, condenser or air-cooler; or the file of a filled datasheet.")
    ],
    cases: Annotated[Path, typer.Argument(help="A CSV file or a workbook, with a case in each row.", readable=False)],
    output: Annotated[Path | None, typer.Option("-o", "--output", help="Write the results, as .xlsx or .csv.")] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help="An input for every row. A bare number is in the unit that the datasheet shows.",
        ),
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The workbook's sheet, if several hold tables.")] = None,
    lang: Annotated[
        str | None, typer.Option(help="The language of the rows' messages, en or ru; the table's if not given.")
    ] = None,
) -> None:
    """Rate every row of a table."""
    from xlheat.tables.run import run_table

    require_language(lang)
    if output is not None:
        require_suffix(output, ".xlsx", ".csv")
        if output.exists() and any(path.exists() and output.samefile(path) for path in (cases, Path(name))):
            raise FileError(f"-o {output} is one of the inputs, which would be lost. Give the results another name.")
    run = run_table(name, cases, settings or [], sheet, lang, _Progress())
    if output is not None:
        write_file(output, run.to_bytes(output.suffix.lower()))
    else:
        _print_results(run)
    _report(run)
    if output is not None:
        print(f"Wrote {output}")
    raise typer.Exit(1 if run.batch.errors else 0)


def _print_results(run: Run) -> None:
    from xlheat.tables.output import columns_of

    columns = [c for c in columns_of(run.table, run.batch) if c.header.partition(" [")[0] in _SHOWN]
    tags = next((run.table.cells[c.index] for c in run.table.columns if c.input and c.input.name == "tag"), None)
    rows = [["row", *(column.header for column in columns)]]
    for index, number in enumerate(run.table.rows[:MOST_LINES]):
        tag = tags[index] if tags else None
        values = (float(column.cells[index]) for column in columns)
        rows.append(
            [
                f"{number} {shown(tag) if isinstance(tag, str | float) else ''}",
                *("" if math.isnan(v) else shown(v) for v in values),
            ]
        )
    print_table(rows, right=range(1, len(columns) + 1))
    print("Use -o to get every row and result.")


def _report(run: Run) -> None:
    batch, rows = run.batch, run.table.rows
    print_list("Notes", [note[run.language] for note in run.table.notes], MOST_LINES)
    for origin, values in run.common().items():
        print_list(origin.en, [", ".join(f"{name} = {value}" for name, value in values.items())], counted=False)
    for heading, found in (("Flagged rows", batch.flags or {}), ("Rows with warnings", batch.warnings)):
        print_list(heading, [f"row {rows[row]}: {' '.join(found[row])}" for row in sorted(found)], MOST_LINES // 8)
    print_list(
        "Rows that failed", [f"row {rows[row]}: {batch.errors[row]}" for row in sorted(batch.errors)], MOST_LINES // 2
    )
    print(f"\n{len(rows)} rows: {len(batch.errors)} failed, {len(batch.warnings)} with warnings.")
