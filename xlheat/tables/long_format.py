"""A historian's export with one reading in each row (tag, time, value), turned into a row for each time."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

from xlheat.errors import FileError
from xlheat.tables import dates, marks
from xlheat.tables.headers import Column, Vocabulary, text_of
from xlheat.tables.heading import Heading, with_datum, with_unit
from xlheat.tables.source import Cell, Line, Reading
from xlheat.text import Text, _

_HEADERS = {
    "tag": r"tag ?(name|id)?|point( name)?|item|signal|sensor|variable|parameter|name|"
    r"(имя )?т[еэ]га?|параметр|сигнал|позиция|имя|датчик",
    "value": r"(tag )?val(ue)?|reading|значение|показани[ея]",
    "unit": r"(eng(ineering)? ?)?units?|uom|ед\.? ?изм\w*\.?|единиц[аы]( измерения)?",
    "quality": marks.QUALITY_WORDS,
}
_TOGETHER = timedelta(minutes=1)
"""Readings of one scan are stamped up to this far apart."""
_TWICE = _("{tag} has two values for this time, in rows {first} and {second}. Delete one.")
_RAGGED = _("Row {row} has more cells than the headers. A decimal comma may have split its value: put it in quotes.")


@dataclass(frozen=True)
class Widened:
    reading: Reading
    heading: Heading
    tags: list[str]
    headers: list[str]
    """The tags, and the file's own headers."""
    errors: dict[int, Text] = field(default_factory=dict)


@dataclass(frozen=True)
class _Layout:
    row: int
    cells: list[Cell]
    places: dict[str, int]
    times: list[int]

    def get(self, cells: Sequence[Cell], role: str) -> Cell:
        index = self.places.get(role, len(cells))
        return cells[index] if index < len(cells) else None


def _layout(head: Sequence[Line], vocabulary: Vocabulary) -> _Layout | None:
    for row, cells in head:
        places: dict[str, int] = {}
        columns = [vocabulary.column(index, cell) for index, cell in enumerate(cells)] if len(cells) < 30 else []
        for column in sorted(columns, key=lambda c: (not c.mapped_as, not (c.input and c.input.name == "tag"))):
            words = column.header.replace("_", " ")
            role = column.role or (column.input.name if column.input else "")
            role = role or next((r for r, pattern in _HEADERS.items() if re.fullmatch(pattern, words, re.I)), "")
            places.setdefault(role, column.index)
        times = [c.index for c in columns if c.role == "time"]
        times = times or [c.index for c in columns if dates.HEADER.search(c.header) and not c.role]
        if {"tag", "value"} <= places.keys() and times and not any(c.is_used for c in columns):
            return _Layout(row, cells, places, times[:2])
    return None


def _times(lines: Sequence[Line], layout: _Layout) -> list[Cell]:
    """As dates where they can be read, and else as they stand."""
    columns = [[cells[index] if index < len(cells) else None for __, cells in lines] for index in layout.times]
    read = []
    for cells in columns:
        distinct = list(dict.fromkeys(cells))
        try:
            found = dates.moments(distinct) or dates.serials(distinct) or []
        except dates.Ambiguous:
            found = []
        read.append(dict(zip(distinct, found, strict=False)))
    times: list[Cell] = []
    for row in zip(*columns, strict=True):
        parts = [known.get(cell) for known, cell in zip(read, row, strict=True)]
        day = next((part for part in parts if isinstance(part, datetime)), None)
        hour = next((part for part in parts if isinstance(part, timedelta)), timedelta())
        times.append(day + hour if day else " ".join(map(text_of, row)).strip() or None)
    return times


def _scans(lines: Sequence[Line], layout: _Layout) -> list[tuple[Cell, list[Line]]]:
    exact: dict[Cell, list[Line]] = {}
    for time, line in zip(_times(lines, layout), lines, strict=True):
        exact.setdefault(time, []).append(line)
    scans: list[tuple[Cell, list[Line]]] = []
    start, tags = datetime.min, set[Cell]()
    for time in sorted(time for time in exact if isinstance(time, datetime)):
        own = {layout.get(cells, "tag") for __, cells in exact[time]}
        if time - start >= _TOGETHER or own & tags:
            start, tags = time, set()
            scans.append((time, []))
        scans[-1][1].extend(exact[time])
        tags |= own
    return scans + [(time, group) for time, group in exact.items() if not isinstance(time, datetime)]


def widened(reading: Reading, vocabulary: Vocabulary, path: Path) -> Widened | None:
    """None if it is not in long format. Each new row has the number of its first reading."""
    layout = _layout(reading.head(), vocabulary)
    if layout is None:
        return None
    named = cache(lambda tag: vocabulary.column(0, tag))
    lines = [(row, cells) for row, cells in reading.lines() if row > layout.row and cells != layout.cells]
    tags = [tag for tag in dict.fromkeys(layout.get(cells, "tag") for __, cells in lines) if tag is not None]
    used = [tag for tag in tags if named(tag).input or named(tag).role == "cleaned"]
    lines = [line for line in lines if (tag := layout.get(line[1], "tag")) is not None and tag in used]
    columns = [Column(0, " ".join(text_of(layout.cells[index]) for index in layout.times), role="time")]
    units: dict[Cell, Cell] = {}
    for __, cells in lines:
        units[tag] = units.get(tag := layout.get(cells, "tag")) or layout.get(cells, "unit")
    places: dict[Cell, int] = {}
    for tag in used:
        column = with_datum(with_unit(replace(named(tag), index=len(columns)), units[tag]))
        same = (c for c in columns[1:] if c.header.lower() == column.header.lower())
        places[tag] = next(same, column).index
        columns += [column] * (places[tag] == len(columns))
    quality = [Column(len(columns), text_of(layout.get(layout.cells, "quality")))] * ("quality" in layout.places)
    quality = [replace(column, role=named(column.header).role) for column in quality]
    rows: list[Line] = []
    errors: dict[int, Text] = {}
    for time, group in _scans(lines, layout):
        wide: list[Cell] = [time, *[None] * (len(columns) - 1)]
        first: dict[int, int] = {}
        for row, cells in group:
            tag, value, unit = (layout.get(cells, role) for role in ("tag", "value", "unit"))
            if unit and unit != units[tag] and value is not None:
                value = f"{value} {unit}"
            if first.setdefault(places[tag], row) != row and wide[places[tag]] != value:
                errors[len(rows)] = _TWICE.format(tag=text_of(tag), first=first[places[tag]], second=row)
            if reading.delimiter and any(cells[len(layout.cells) :]):
                errors[len(rows)] = _RAGGED.format(row=row)
            wide[places[tag]] = value
        marked = [layout.get(cells, "quality") for __, cells in group]
        rows.append((min(first.values()), wide + [marks.worst(marked)] * len(quality)))
    _require_common_times(rows, [c for c in columns if c.is_numeric], path)
    notes = list(reading.notes)
    if others := [named(tag).header for tag in tags if tag not in places and named(tag).role != "unused"]:
        note = _("These tags name no input, and are left out: {tags}. To use one, add --map.")
        notes.append(note.format(tags=", ".join(others[:12]) + ", …" * (len(others) > 12)))
    spelt = [named(tag).header for tag in tags]
    return Widened(
        Reading(lambda: iter(rows), reading.sheet, reading.delimiter, notes),
        Heading(columns + quality),
        spelt,
        [*spelt, *map(text_of, layout.cells)],
        errors,
    )


def _require_common_times(rows: Sequence[Line], columns: Sequence[Column], path: Path) -> None:
    counts = [sum(cells[column.index] is not None for column in columns) for __, cells in rows]
    if len(columns) > 1 and sum(2 * count <= len(columns) for count in counts) > 0.9 * len(rows):
        message = _(
            "{path}: its tags are read at different times, so they can't be put side by side. Export them at a "
            "common interval, such as hourly averages."
        )
        raise FileError(message.format(path=path))
