"""Columns that mark rows: the quality of the readings, and the cleanings."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import lru_cache

from xlheat.errors import FileError
from xlheat.tables import dates
from xlheat.tables.headers import Column, Vocabulary, text_of
from xlheat.tables.source import DASHES, Cell
from xlheat.text import Text, _

QUALITY_WORDS = r"(?:data[ _]?|opc[ _]?)?(?:quality|qual|status)(?:[ _]?(?:code|flag))?|качество|достоверность|статус"
_QUALITY = re.compile(rf"(?:(.*?)[\s_.:(-]+)??(?:{QUALITY_WORDS}|(?<=[._])q)\)?(?:[\s_.:-]+(.*))?", re.I)
_CLEANED = re.compile(r"cleaned|cleaning|о?чистка|промывка", re.I)
_GOOD = re.compile(r"good(?!.*(?:override|substitut)).*|ok|ок|valid|normal|хорош\w*|норм\w*|достоверн\w*|годн\w*", re.I)
_BAD = re.compile(
    r"(?:bad|uncertain|questionable|suspect|invalid|substitut|stale|fail|error|comm |i/o |no data|not connected|"
    r"плох|недостоверн|не достоверн|сомнит|неопредел|ошибка|отказ|обрыв|нет связи|нет данных).*",
    re.I,
)
_NO = ("", "0", "0.0", "no", "n", "false", "нет", "ложь", *DASHES)


@lru_cache(maxsize=1024)
def _is_good(mark: str) -> bool | None:
    """None if it says neither. OPC DA's codes from 192 to 219 are good. Its 0 is bad, but OPC UA's is good."""
    if code := re.fullmatch(r"(\d{1,10})(?:\.0)?", mark):
        return True if 192 <= int(code[1]) <= 219 else None
    return True if _GOOD.fullmatch(mark) else False if _BAD.fullmatch(mark) else None


def worst(cells: Sequence[Cell]) -> Cell:
    filled = [cell for cell in cells if cell is not None]
    return min(filled, key=lambda cell: {False: 0, None: 1, True: 2}[_is_good(text_of(cell))], default=None)


def _is_of_input(column: Column, columns: Sequence[Column], vocabulary: Vocabulary) -> bool:
    """Whether it is the quality of the row or of a column that is used."""
    found = _QUALITY.fullmatch(column.header)
    if not found:
        return False
    if stem := (found[1] or found[2] or "").lower():
        named = vocabulary.column(0, stem).input
        begins = re.compile(re.escape(stem) + r"(?![^\W_])", re.I)
        return any(c.is_used and (c.input is named or begins.match(c.header)) for c in columns)
    is_repeated = sum(c.header == column.header for c in columns) > 1
    return not is_repeated or (column.index > 0 and columns[column.index - 1].is_used)


def with_roles(
    columns: Sequence[Column], cells: Sequence[Sequence[Cell]], vocabulary: Vocabulary, notes: list[Text]
) -> list[Column]:
    """A "Quality" may be a vapour fraction, and a "Status" anything: the cells must bear the header out."""
    found = []
    for column in columns:
        role = column.role
        if not column.input and not role and _CLEANED.fullmatch(column.header):
            role = "cleaned"
        elif role == "quality" or (not column.input and not role and _is_of_input(column, columns, vocabulary)):
            marks = {text_of(cell) for cell in cells[column.index]} - {""}
            if not marks or any(_is_good(mark) is not None for mark in marks):
                role = "quality"
            else:
                why = _(
                    "The marks in {where} don't tell good readings from bad. Write Good and Bad, or OPC's 192 for good."
                ).format(where=column.where)
                if role:
                    raise FileError(why)
                notes.append(why)
        found.append(replace(column, role=role))
    return found


def bad_quality(columns: Sequence[Column], cells: Sequence[Sequence[Cell]]) -> dict[int, Text]:
    """A blank says nothing. Any other mark but a good one is bad, though a status may be words about anything."""
    why = _('Bad quality: "{mark}" in {where}.')
    found: dict[int, Text] = {}
    for column in columns:
        marks = list(map(text_of, cells[column.index])) if column.role == "quality" else []
        is_status = not column.mapped_as and re.search("status|статус", column.header, re.I)
        bad = {
            mark: why.format(mark=mark[:40], where=column.where)
            for mark in set(marks) - {"", *DASHES}
            if _is_good(mark) is False or (_is_good(mark) is None and (not is_status or mark[0].isdigit()))
        }
        found = {row: bad[mark] for row, mark in enumerate(marks) if mark in bad} | found
    return found


def cleanings(
    columns: Sequence[Column], cells: Sequence[Sequence[Cell]], times: Sequence[datetime | None]
) -> list[datetime] | None:
    """The times of the rows that are marked, or the dates that the cells hold. None if there is no such column."""
    marked = [cells[column.index] for column in columns if column.role == "cleaned"]
    if not marked:
        return None
    found: set[datetime] = set()
    for column in marked:
        try:
            own = dates.moments(column) or [None] * len(column)
        except dates.Ambiguous:
            return None
        for time, date, cell in zip(times, own, column, strict=True):
            if text_of(cell).lower() not in _NO and (when := date if isinstance(date, datetime) else time):
                found.add(when)
    return sorted(found)
