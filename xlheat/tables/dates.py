"""Dates and times as they are spelt in English and Russian exports."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, timedelta

from xlheat.tables.source import Cell

HEADER = re.compile(r"(?<![^\W_])(?:date|time|date_?time|time_?stamp|дата|время|времени)(?![^\W_])", re.I)
_MONTHS = (
    "jan янв",
    "feb фев",
    "mar мар",
    "apr апр",
    "may май мая",
    "jun июн",
    "jul июл",
    "aug авг",
    "sep сен",
    "oct окт",
    "nov ноя",
    "dec дек",
)
_MONTH = {word: number for number, words in enumerate(_MONTHS, 1) for word in words.split()}
_TIME = re.compile(r"(?:^|[\st,]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?\s*(?:z|utc|мск|[+-]\d\d:?\d\d)?$")
_DATE = re.compile(r"(\d{1,4}|[^\W\d_]{3,9})([-./ ])\s*(\d{1,2}|[^\W\d_]{3,9})\.?[-./, ]\s*(\d{1,4})\s*(?:г\.?|года)?")


class Ambiguous(ValueError):
    """Every date of a column reads both with the day first and with the month first."""


def is_day_and_month(text: str) -> bool:
    """Such as "01.май" or "May-25", which is what Excel makes of 1.5 or 5.25 where the decimal mark is a comma."""
    found = re.fullmatch(r"\d\d?[-.](\w{3})|(\w{3})[-.]\d\d", text.lower())
    return found is not None and (found[1] or found[2]) in _MONTH


def _moment(text: str, month_first: bool) -> datetime | timedelta | None:
    text = text.lower()
    time = _TIME.search(text) if len(text) < 60 else None
    offset = timedelta()
    if time:
        hour = int(time[1]) % 12 + 12 * (time[4] == "pm") if time[4] else int(time[1])
        if hour > 24 or int(time[2]) > 59:
            return None
        offset, text = timedelta(hours=hour, minutes=int(time[2]), seconds=int(time[3] or 0)), text[: time.start()]
        if not text:
            return offset
    date = _DATE.fullmatch(text) if len(text) < 40 else None
    if not date:
        return None
    day, month, year = date[1], date[3], date[4]
    if len(day) == 4 and day.isdigit():
        day, year = year, day
    elif day.isalpha() or (month_first and date[2] != "." and month.isdigit()):
        day, month = month, day
    try:
        number = int(month) if month.isdigit() else _MONTH[month[:3]]
        return (
            datetime(int(year) + 2000 * (len(year) == 2), number, int(day)) + offset
            if len(year) in (2, 4) and int(year) not in range(100, 1900)
            else None
        )
    except (KeyError, ValueError, OverflowError):
        return None


def moments(cells: Sequence[Cell]) -> list[datetime | timedelta | None] | None:
    """The column as dates or times of day, with None for an odd cell; None if it holds something else."""
    filled = [cell for cell in cells if cell is not None]
    sample = filled[:: max(1, len(filled) // 20)]
    if not filled or 2 * sum(
        isinstance(c, datetime) or (isinstance(c, str) and any(_moment(c, m) is not None for m in (False, True)))
        for c in sample
    ) <= len(sample):
        return None

    def read(month_first: bool) -> list[datetime | timedelta | None]:
        return [
            _of_day(c) if isinstance(c, datetime) else _moment(c, month_first) if isinstance(c, str) else None
            for c in cells
        ]

    day_first = read(False)
    if not any(isinstance(c, str) and re.match(r"\d{1,2}[-/ ]\d", c) for c in sample):
        return day_first
    month_first = read(True)
    if month_first != day_first and month_first.count(None) == day_first.count(None):
        raise Ambiguous
    return min(day_first, month_first, key=lambda found: found.count(None))


def _of_day(moment: datetime) -> datetime | timedelta:
    """A workbook holds a time of day as a moment of its day zero."""
    return (
        moment - moment.replace(hour=0, minute=0, second=0)
        if moment.date().isoformat() in ("1899-12-30", "1904-01-01")
        else moment
    )


def serials(cells: Sequence[Cell]) -> list[datetime | timedelta | None] | None:
    """Dates that lost their format and show as Excel's day numbers, from 1995 to 2064. None if any cell is not one."""
    try:
        days = [None if cell is None else float(str(cell).replace(",", ".")) for cell in cells]
    except ValueError:
        return None
    if not all(day is None or 34700 <= day < 60000 for day in days):
        return None
    return [None if day is None else datetime(1899, 12, 30) + timedelta(seconds=round(day * 86400)) for day in days]
