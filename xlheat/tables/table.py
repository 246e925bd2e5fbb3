"""A table of cases, read: its columns, its inputs as arrays, and what the user should be told about it."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from xlheat import quantities as q
from xlheat.errors import FileError
from xlheat.symbolic import CELSIUS, Number
from xlheat.symbolic.declared import Input, number
from xlheat.symbolic.definition import Columns
from xlheat.tables import dates, long_format, marks
from xlheat.tables.base import Base
from xlheat.tables.headers import Column, Vocabulary, text_of
from xlheat.tables.heading import Heading, find_heading, map_first, require_usable, starts_anew
from xlheat.tables.implied import basis_note, read_inputs, settle_walls
from xlheat.tables.mapping import Mapped, how_to_map
from xlheat.tables.plausible import other_unit
from xlheat.tables.source import HEAD_ROWS, MAX_CELLS, Cell, Reading, readings
from xlheat.tables.values import decimal_mark
from xlheat.text import Text, _, either
from xlheat.workbook.nodes import Ref, column_letters

AIR_OUT = number(_("Air outlet"), q.TEMPERATURE, "", None, CELSIUS, "air_out")
"""A reading that only an air cooler's heat balance uses."""
_TOTAL = re.compile(r"(?:итого|всего|сумма|среднее|(?:sub|grand )?total|sum|average)(?: (?:за|по|for) .*)?:?", re.I)
_RAGGED = _(
    "The row has more cells than the headers. A decimal comma or a delimiter in a text may have split one: put it "
    "in quotes."
)
_SHORT = _(
    "The last row has fewer cells than the headers, so the file may be cut short. Export it again, or fill the row in."
)

_ONE_SHEET = _("Only the sheet {sheet} is read. For {others}, give --sheet.")
_NO_UNIT = _('"{header}" has no unit, so a bare number in it is taken as {unit}.')
_TOTALS = _("Totals and averages are left out: row {rows}.")
_CARRIED = _('Column {letters} ("{header}") is not an input, and is carried through.')
_NEAR = _(" Did you mean {names}?")
_DAY_OR_MONTH = _(
    'The dates in column {letters} ("{header}") may have the day or the month first, so they are kept as text. '
    "Write them as 2025-03-04 or 04.03.2025."
)
_NO_DATES = _('Column {letters} ("{header}") has no dates that we can read. Write them as 2025-03-04 15:00.')


@dataclass
class Table:
    columns: list[Column]
    cells: list[list[Cell]]
    """By column."""
    rows: list[int]
    """Their numbers in the file."""
    decimal: str | None = None
    values: dict[str, Any] = field(default_factory=dict)
    errors: dict[int, Text] = field(default_factory=dict)
    times: list[datetime | None] | None = None
    notes: list[Text] = field(default_factory=list)
    doubts: dict[int, Text] = field(default_factory=dict)
    """The rows that a quality column marks as bad."""
    unit_doubts: list[Text] = field(default_factory=list)


def read_table(path: Path, base: Base, sheet: str | None = None, joins: Sequence[str] = ()) -> Table:
    inputs: dict[str, Input] = {
        **{name: entry for name, entry in base.rating.inputs.items() if not isinstance(entry.kind, Columns)},
        **({"air_out": AIR_OUT} if "air_in" in base.rating.inputs else {}),
    }
    vocabulary = Mapped(inputs, joins)
    sources = readings(path, sheet)
    long = [long_format.widened(reading, vocabulary, path) for reading in sources]
    found = [
        (wide.reading, wide.heading) if wide else (reading, find_heading(reading.head(), vocabulary))
        for reading, wide in zip(sources, long, strict=True)
    ]
    reading, heading = max(found, key=lambda pair: pair[1].score, default=(None, Heading([])))
    heading = map_first(heading)
    tags = [tag for wide in long if wide for tag in wide.headers]
    rows = [tags] if tags else _headers_seen(found)
    if sources and not heading.score:
        next(sources[0].lines(), None)  # a fault of the file itself says more
    vocabulary.require_found(heading.columns, base.set_names, [text for row in rows for text in row], path)
    if reading is None or not any(c.is_used for c in heading.columns):
        raise _no_headers(path, base, [t for wide in long if wide for t in wide.tags] or rows[0], vocabulary)
    label = _("{path}, sheet {sheet}").format(path=path, sheet=reading.sheet) if reading.sheet else str(path)
    require_usable(heading.columns, label)
    table = _cells(reading, heading, label)
    table.notes += reading.notes
    table.errors.update(next((wide.errors for wide in long if wide and wide.reading is reading), {}))
    if others := [r.sheet for r, h in found if r.sheet and r is not reading and any(c.is_used for c in h.columns)]:
        table.notes.append(_ONE_SHEET.format(sheet=reading.sheet, others=", ".join(others[:5])))
    used = [(c, c.input) for c in table.columns if c.input and c.is_used]
    table.decimal = decimal_mark(
        (table.cells[c.index] for c, entry in used if isinstance(entry.kind, Number)), reading.delimiter
    )
    for column, entry in used:
        if entry.name in base.set_names:
            raise FileError(
                _("--set {name}: {label} gives it too, in {where}. Give it in one place.").format(
                    name=entry.name, label=label, where=column.where
                )
            )
        unit = column.unit if column.unit is not None else base.units.get(entry.name, entry.unit)
        if column.unit is None and unit:
            table.notes.append(_NO_UNIT.format(header=column.header, unit=unit))
        table.values |= read_inputs(base, entry, table.cells[column.index], unit, table.decimal, table.errors)
        table.notes += basis_note(entry, column.header, unit)
        if column.is_numeric:
            _require_one_heading(table, column, unit, vocabulary, label)
    settle_walls(base, table.values, {entry.name for __, entry in used})
    table.unit_doubts = [doubt for column, __ in used if (doubt := other_unit(column, table.values, base))]
    table.notes[:0] = table.unit_doubts
    table.columns = marks.with_roles(table.columns, table.cells, vocabulary, table.notes)
    table.doubts = marks.bad_quality(table.columns, table.cells)
    _carried(table, vocabulary, base)
    return table


def _require_one_heading(table: Table, column: Column, unit: str, vocabulary: Vocabulary, label: Text | str) -> None:
    cells = table.cells[column.index]
    texts = {cells[row]: row for row in sorted(table.errors, reverse=True)}
    for text, row in texts.items():
        if isinstance(text, str) and starts_anew(column, unit, text, vocabulary):
            raise FileError(
                _(
                    '{label}, {where}: row {row} heads the rows below it differently, with "{text}". Give each '
                    "table a file or a sheet of its own."
                ).format(label=label, where=column.where, row=table.rows[row], text=text[:40])
            )


def _headers_seen(found: Sequence[tuple[Reading, Heading]]) -> list[list[str]]:
    """The rows of text near the top, the widest first: that one is parted at the right delimiter."""
    rows = [
        [text_of(cell) for cell in cells if isinstance(cell, str) and _is_wordy(cell)]
        for reading, __ in found
        for _row, cells in reading.head()[:20]
    ]
    return sorted(rows, key=len, reverse=True) or [[]]


def _is_wordy(text: str) -> bool:
    return len(text) < 200 and any(map(str.isalpha, text))


def _no_headers(path: Path, base: Base, seen: Sequence[str], vocabulary: Vocabulary) -> FileError:
    near = next(
        (
            _(' Did you mean {name} for "{text}"?').format(name=either(name.split(" or ")), text=text[:40])
            for text in seen[:50]
            if (name := vocabulary.near_miss(text))
        ),
        "",
    )
    return FileError(
        _(
            "{path} has no row of headers among its first {head_rows} that names an input of {name}, such as "
            '"hot_flow [t/h]".{near} The names are in docs/inputs.md.'
        ).format(path=path, head_rows=HEAD_ROWS, name=base.rating.name, near=near)
        + how_to_map([text for text in seen if not dates.HEADER.search(text)])
    )


def _is_total(cells: list[Cell]) -> bool:
    first = next(cell for cell in cells if cell is not None)
    return isinstance(first, str) and _TOTAL.fullmatch(first) is not None


def _cells(reading: Reading, heading: Heading, label: Text | str) -> Table:
    columns = list(heading.columns)
    width = len(columns)
    filled = max(c.index for c in columns if c.header) + 1
    lines = [
        (number, cells) for number, cells in reading.lines() if number > heading.last_row and cells not in heading.lines
    ]
    totals = {number for number, cells in lines if _is_total(cells)}
    lines = [line for line in lines if line[0] not in totals]
    if not lines:
        raise FileError(_("{label} has headers but no rows below them. Add a row for each case.").format(label=label))
    table = Table(columns, [], [number for number, __ in lines])
    if totals:
        table.notes.append(_TOTALS.format(rows=", ".join(map(str, sorted(totals)[:10]))))
    if reading.delimiter:
        table.errors = {
            i: _RAGGED
            for i, (__, cells) in enumerate(lines)
            if any(cells[filled:]) or (reading.delimiter == "," and len(cells) > width)
        }
        if len(lines[-1][1]) < filled and all(len(cells) >= filled for __, cells in lines[-3:-1]):
            table.errors[len(lines) - 1] = _SHORT
    else:
        width = max(width, *(len(cells) for __, cells in lines))
        columns += [Column(index, "") for index in range(len(columns), width)]
    table.cells = [[cells[index] if index < len(cells) else None for __, cells in lines] for index in range(width)]
    _unmerge(table, reading.merged, heading.last_row)
    return table


def _unmerge(table: Table, merged: Sequence[Ref], last_heading: int) -> None:
    """A merged cell's value holds for every case that it spans, and for every input."""
    filled = 0
    for area in merged:
        first, end = bisect_left(table.rows, area.top), bisect_right(table.rows, area.bottom)
        if area.top <= last_heading or first == end or table.rows[first] != area.top or area.left > len(table.cells):
            continue
        value = table.cells[area.left - 1][first]
        for column in table.columns[area.left - 1 : area.right]:
            if (filled := filled + end - first) > MAX_CELLS:  # only areas that overlap come to this
                return
            if column.input or column.index == area.left - 1:
                table.cells[column.index][first:end] = [value] * (end - first)


def _carried(table: Table, vocabulary: Vocabulary, base: Base) -> None:
    """Lists the other columns, and finds the time among them."""
    for column in sorted(table.columns, key=lambda column: column.role != "time"):
        cells = table.cells[column.index]
        if (
            column.input
            or column.role in ("quality", "cleaned")
            or not (column.header or any(cell is not None for cell in cells))
        ):
            continue
        is_result = column.header.partition(" [")[0] in base.rating.outputs
        near = None if is_result or column.role else vocabulary.near_miss(column.header)
        where = {"letters": column_letters(column.index + 1), "header": column.header[:60]}
        hint = _NEAR.format(names=either(near.split(" or "))) if near else ""
        if column.role != "time":
            table.notes.append(_CARRIED.format(**where) + hint)
        if column.role == "unused":
            continue
        is_time = column.role == "time" or dates.HEADER.search(column.header)
        try:
            found = dates.moments(cells) or (dates.serials(cells) if is_time else None)
        except dates.Ambiguous:
            table.notes.append(_DAY_OR_MONTH.format(**where))
            continue
        if found is None:
            if column.role == "time":
                table.notes.append(_NO_DATES.format(**where))
            continue
        if any(isinstance(moment, datetime) for moment in found):
            table.cells[column.index] = [
                m if isinstance(m, datetime) else cell for m, cell in zip(found, cells, strict=True)
            ]
            table.times = table.times or [m if isinstance(m, datetime) else None for m in found]
        elif table.times and all(t is None or t.time() == datetime.min.time() for t in table.times):
            table.times = [
                t + m if t and isinstance(m, timedelta) else t for t, m in zip(table.times, found, strict=True)
            ]
