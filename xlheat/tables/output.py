"""The table with its results, as a workbook or as CSV. What the user wrote as text stays text in both."""

from __future__ import annotations

import csv
import io
import re
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

from xlheat.errors import CellError, FileError, InputError
from xlheat.files import reason
from xlheat.functions.units import conversion
from xlheat.sheets.styles import BAD, DOUBTFUL, FONT, STYLES
from xlheat.symbolic import Number
from xlheat.tables.batch import Batch
from xlheat.tables.outlook import Outlook
from xlheat.tables.source import Cell, Percent
from xlheat.tables.table import Table
from xlheat.tables.trend_sheet import DATE, add_trend
from xlheat.tables.values import read_number
from xlheat.text import _
from xlheat.version import __version__

_IN_MEMORY_ROWS = 20_000
"""Up to here, a chart also stores its points for a preview."""
_STAYS_TEXT = re.compile(r"[-+]?0\d|.{16}")
"""A leading zero or many digits mark a code, not a number."""


@dataclass(frozen=True)
class Written:
    header: str
    cells: Any
    """Indexed by row. An array is of results, where NaN is blank."""
    digits: str = "General"
    width: float = 12


def _as_numbers(cells: Sequence[Cell], decimal: str | None, *, every: bool) -> Sequence[Cell]:
    """Text that is a plain number becomes one; with `every`, only if the whole column is such."""
    read: list[Cell] = []
    for cell in cells:
        if isinstance(cell, str):
            try:
                number, unit = read_number(cell, decimal)
            except InputError:
                number, unit = 0.0, "?"
            if every and (unit or _STAYS_TEXT.match(cell)):
                return cells
            cell = cell if unit else number
        read.append(cell)
    return read


def columns_of(table: Table, batch: Batch) -> list[Written]:
    count = len(table.rows)
    ours = []
    for name, output in batch.outputs.items():
        unit = output.shown_unit
        ours.append(
            Written(
                f"{name} [{unit}]" if unit else name,
                batch.results[name] / conversion(unit, output.quantity).scale,
                output.digits,
            )
        )
    remarks: dict[str, Any] = {
        "flags": batch.flags,
        "warnings": batch.warnings,
        "error": {row: [words] for row, words in batch.errors.items()},
    }
    ours += [
        Written(name, [" ".join(found[row]) if row in found else None for row in range(count)], width=70)
        for name, found in remarks.items()
        if found is not None
    ]
    taken = {column.header.partition(" [")[0] for column in ours}
    theirs = []
    for column in table.columns:
        cells: Sequence[Cell] = table.cells[column.index]
        if column.input is None or isinstance(column.input.kind, Number):
            cells = _as_numbers(cells, table.decimal, every=column.input is None)
        header = f"given {column.header}" if column.header.partition(" [")[0] in taken else column.header
        longest = max(
            (17 if isinstance(c, datetime) else len(c) if isinstance(c, str) else 0 for c in cells[:500]), default=0
        )
        if header or any(cell is not None for cell in cells):
            theirs.append(Written(header, cells, width=min(max(longest + 1, 12), 50)))
    return theirs + ours


def _rows(columns: Sequence[Written], count: int, progress: Callable[[int], None]) -> Iterator[tuple[Any, ...]]:
    for start in range(0, count, 5000):
        parts = [column.cells[start : start + 5000] for column in columns]
        yield from zip(
            *([None if x != x else x for x in p.tolist()] if isinstance(p, np.ndarray) else p for p in parts),
            strict=True,
        )
        progress(min(start + 5000, count))


def _for_csv(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{100 * cell:.12g}%" if isinstance(cell, Percent) else f"{cell:.12g}"
    text = "" if cell is None else str(cell).upper() if isinstance(cell, bool) else str(cell)
    # A spreadsheet would run such text as a formula; the apostrophe is its own mark for text.
    # A Russian Excel also starts a new cell after each semicolon.
    return re.sub(r"(^|[;\t\n]\s*)(?=[-+=@].)", r"\1'", text)


def as_csv(columns: Sequence[Written], count: int, progress: Callable[[int], None]) -> bytes:
    """UTF-8 with a BOM, commas and decimal points, whatever the table had."""
    buffer = io.BytesIO()
    stream = io.TextIOWrapper(buffer, "utf-8-sig", "replace", newline="")
    writer = csv.writer(stream)
    writer.writerow(_for_csv(column.header) for column in columns)
    writer.writerows(map(_for_csv, row) for row in _rows(columns, count, progress))
    stream.flush()
    return buffer.getvalue()


def as_workbook(
    table: Table,
    batch: Batch,
    columns: Sequence[Written],
    about: Sequence[Sequence[str]],
    outlook: Outlook | None,
    language: str,
    progress: Callable[[int], None],
) -> bytes:
    try:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "results.xlsx")
            large = len(table.rows) > _IN_MEMORY_ROWS
            with xlsxwriter.Workbook(path, {"constant_memory": large, "tmpdir": folder, "use_zip64": large}) as book:
                book.set_properties({"author": "xlheat", "created": datetime(2026, 1, 1)})
                sheet = _results(book, _("Results")[language], columns, len(table.rows), progress)
                if "k_actual" in batch.results:
                    add_trend(book, sheet, table, batch, [column.header for column in columns], outlook, language)
                _about(book, batch, about, language)
            return path.read_bytes()
    except (OSError, xlsxwriter.exceptions.FileCreateError) as error:
        raise FileError(
            _("The results can't be put together in the temporary folder: {why}. Free some disk space.").format(
                why=reason(error)
            )
        ) from None


def _results(book: Any, name: str, columns: Sequence[Written], count: int, progress: Callable[[int], None]) -> Any:
    sheet = book.add_worksheet(name)
    looks = {
        digits: book.add_format({**FONT, "num_format": digits})
        for digits in (*(c.digits for c in columns), DATE, "0.0%", "@", "hh:mm")
    }
    heading = book.add_format({**FONT, **STYLES["section"]})
    sheet.set_row(0, 38)
    for index, column in enumerate(columns):
        sheet.set_column(
            index, index, max(column.width, len(column.header.partition(" ")[0]) + 1), looks[column.digits]
        )
        sheet.write_string(0, index, column.header, heading)
    for row, cells in enumerate(_rows(columns, count, progress), 1):
        for index, cell in enumerate(cells):
            if type(cell) is float:
                sheet.write_number(row, index, cell)
            elif isinstance(cell, Percent):
                sheet.write_number(row, index, float(cell), looks["0.0%"])
            elif isinstance(cell, datetime):
                is_time = cell.year < 1900
                sheet.write_datetime(row, index, cell.time() if is_time else cell, looks["hh:mm" if is_time else DATE])
            elif isinstance(cell, bool):
                sheet.write_boolean(row, index, cell)
            elif cell is not None:
                sheet.write_string(
                    row,
                    index,
                    (cell.code if isinstance(cell, CellError) else cell)[:32767],
                    looks["@"] if cell and len(str(cell)) < 255 else None,
                )
    for index, look in ((len(columns) - 2, DOUBTFUL), (len(columns) - 1, BAD)):
        sheet.conditional_format(1, index, count, index, {"type": "no_blanks", "format": book.add_format(look)})
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, count, len(columns) - 1)
    sheet.set_landscape()
    sheet.set_paper(9)
    sheet.repeat_rows(0)
    return sheet


def _about(book: Any, batch: Batch, about: Sequence[Sequence[str]], language: str) -> None:
    sheet = book.add_worksheet(_("About")[language])
    plain, heading = (
        book.add_format({**FONT, "text_wrap": True, "valign": "top"}),
        book.add_format({**FONT, **STYLES["section"]}),
    )
    sheet.set_column(0, 0, 30)
    sheet.set_column(1, 1, 90)
    legend = [(name, output.label[language]) for name, output in batch.outputs.items()]
    for row, cells in enumerate([("xlheat", __version__), *about, (_("Columns of results")[language],), *legend]):
        for index, text in enumerate((*cells, "")[:2]):
            sheet.write_string(row, index, text[:32767], heading if len(cells) == 1 else plain)
    sheet.fit_to_pages(1, 0)
    sheet.set_paper(9)
