"""Finds the rows that head a table: its headers, the groups above them, and its units."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from xlheat.errors import FileError
from xlheat.functions.units import parse_unit
from xlheat.tables.headers import Column, Vocabulary, bare, is_unit, text_of, unit_for
from xlheat.tables.source import DASHES, Cell, Line
from xlheat.text import Text, _

_REACH = 3
"""How many rows from the headers their units may stand."""


@dataclass(frozen=True)
class Heading:
    columns: list[Column]
    last_row: int = 0
    lines: Sequence[list[Cell]] = ()
    """As they stand in the file. A paged export repeats them."""

    @property
    def score(self) -> int:
        return sum((1 if c.problem else 3) + 3 * bool(c.mapped_as) for c in self.columns if c.input)


def _at(cells: Sequence[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else None


def _is_value(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return cell is not None
    return re.match(r"[-+−]?[.,]?\d(?!/)", cell) is not None and not is_unit(bare(cell))


def _columns(vocabulary: Vocabulary, cells: Sequence[Cell], before: Sequence[Line]) -> list[Column]:
    """A header that spans rows stands in the top one; a group stands over the first of its columns."""
    above = list(takewhile(lambda row: not any(map(_is_value, row)), (row for __, row in reversed(before[-2:]))))
    spans = not any(map(_is_value, cells))
    groups, columns = [""] * len(above), []
    for index in range(max(map(len, [cells, *above])) if spans else len(cells)):
        cell, overs = _at(cells, index), [text_of(_at(row, index)) for row in above]
        top = max((level for level, over in enumerate(overs) if over), default=-1)
        groups[: top + 1] = overs[: top + 1]
        column = vocabulary.column(index, cell, groups)
        if spans and top >= 0 and column.input is None and not column.role:
            level = next(level for level, over in enumerate(overs) if over)
            upper = vocabulary.column(index, overs[level], groups[level + 1 :])
            if cell is None or (upper.input and is_unit(bare(column.header))):
                column, groups[level] = with_unit(upper, cell), ""
        if any(groups) and column != vocabulary.column(index, column.header):  # the groups are part of its meaning
            column = replace(column, header=": ".join([*filter(None, reversed(groups)), column.header]))
        columns.append(column)
    return columns


def find_heading(head: Sequence[Line], vocabulary: Vocabulary) -> Heading:
    """The row that names the most inputs, with the rows of units and column numbers that go with it."""
    rows = [_columns(vocabulary, cells, head[:i]) for i, (__, cells) in enumerate(head)]
    if not rows:
        return Heading([])
    best = max(range(len(rows)), key=lambda i: (Heading(rows[i]).score, -i))
    columns, last = rows[best], best
    numeric = [column for column in columns if column.is_numeric]

    def is_text(i: int) -> bool:
        return not any(_is_value(_at(head[i][1], column.index)) for column in numeric)

    def units_in(i: int) -> tuple[int, int]:
        """How many of a row's cells suit their columns as units, and how many are units at all."""
        found = [
            (c.input, unit) for c in numeric if c.input and is_unit(unit := bare(text_of(_at(head[i][1], c.index))))
        ]
        return sum(not unit_for(entry, unit)[1] for entry, unit in found), len(found)

    below = [i for i in takewhile(is_text, range(best + 1, min(best + 1 + _REACH, len(head)))) if units_in(i)[1]]
    above = [i for i in takewhile(is_text, range(best - 1, max(best - 1 - _REACH, -1), -1)) if units_in(i)[0]]
    if below or above:
        row = max(below + above, key=units_in)
        columns, last = [with_unit(c, _at(head[row][1], c.index), row > best) for c in columns], max(best, row)
    if last + 1 < len(head) and _numbers_columns(head[last + 1][1], columns):
        last += 1
    return Heading(
        list(map(with_datum, columns)), head[last][0], [cells for __, cells in head[max(best - _REACH, 0) : last + 1]]
    )


def _numbers_columns(cells: Sequence[Cell], columns: Sequence[Column]) -> bool:
    """Whether it is the row 1, 2, 3 … that Russian forms have under their headers."""
    texts = [f"{cell:g}" if isinstance(cell, float) else cell for cell in cells if cell is not None]
    return len(texts) >= max(3, sum(bool(c.header) for c in columns)) and texts == [
        str(number) for number in range(1, len(texts) + 1)
    ]


def with_unit(column: Column, cell: Cell, always: bool = True) -> Column:
    """Unless `always`, text that is no unit of an input is passed over: it may be a title."""
    unit = bare(text_of(cell))
    if not unit or unit in DASHES or not (always or is_unit(unit) or (column.is_numeric and " " not in unit)):
        return column
    header = f"{column.header} [{unit}]" if column.unit is None else column.header
    if column.input is None or not column.is_numeric or column.problem:
        return replace(column, header=header)
    if column.mapped_as and column.unit is not None and not is_unit(unit):  # the map spells a historian's own unit
        return column
    unit, problem = unit_for(column.input, unit)
    if not problem and column.unit is not None and parse_unit(column.unit) != parse_unit(unit):
        problem = _("the row of units gives another unit, {unit}. Keep one of the two.").format(unit=unit)
        if column.mapped_as:
            problem = _("the table gives {unit}, and --map {mapped}. Correct one of the two.").format(
                unit=unit, mapped=column.unit
            )
    return replace(column, header=header, unit=unit, problem=problem)


def with_datum(column: Column) -> Column:
    """Moves "gauge" from the words of a header to its unit."""
    if column.is_gauge is None or column.input is None or column.problem:
        return column
    if column.unit and parse_unit(column.unit).gauge == column.is_gauge:
        return column
    unit = f"{column.unit} (g)"
    if column.unit and column.is_gauge and not unit_for(column.input, unit)[1]:
        return replace(column, unit=unit)
    return replace(
        column,
        problem=_('give it a unit that agrees with its words: "MPa (g)" is gauge, "MPa" absolute.'),
    )


def map_first(heading: Heading) -> Heading:
    """Where the map gives an input, a column that only its header ties to it is carried through."""
    mapped = {c.input.name for c in heading.columns if c.input and c.mapped_as}
    columns = [
        Column(c.index, c.header, role="unused") if c.input and c.input.name in mapped and not c.mapped_as else c
        for c in heading.columns
    ]
    return replace(heading, columns=columns)


def require_usable(columns: Sequence[Column], label: Text | str) -> None:
    seen: dict[str, Column] = {}
    for column in columns:
        if column.problem:
            raise FileError(label + ", " + column.where + ": " + column.problem)
        if column.input and (first := seen.setdefault(column.input.name, column)) is not column:
            raise FileError(
                _("{label}: {first} and {second} both give {name}. Rename or delete one.").format(
                    label=label, first=first.where, second=column.where, name=column.input.name
                )
            )


def starts_anew(column: Column, unit: str, text: str, vocabulary: Vocabulary) -> bool:
    """Whether a text among a column's numbers gives the rows below it another input or unit than `unit`."""
    if column.input is None or _is_value(text):
        return False
    other = with_unit(replace(column, unit=None), text) if is_unit(bare(text)) else vocabulary.column(0, text)
    other = with_datum(other)
    if other.input is None or other.problem:
        return other.input is not None and "/" in text  # a lone word may be a historian's mark of a gap
    return other.input != column.input or (other.unit is not None and parse_unit(other.unit) != parse_unit(unit))
