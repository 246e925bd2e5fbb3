"""What the fouling's trend says, in words and as curves: when the margin runs out, anew after each cleaning."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

import numpy as np

from xlheat.tables import forecast, marks
from xlheat.tables.batch import Batch
from xlheat.tables.fouling import DesignPoint
from xlheat.tables.table import Table
from xlheat.text import Text, _

_EPOCH = datetime(1899, 12, 30)
_LEAST_RISE, _LEAST_FALL = 0.01, 0.05
"""Of 1/K: a smaller rise is no trend, and a smaller fall no cleaning."""
_MOST_RUNS = 12
"""The latest that are told."""


@dataclass
class Outlook:
    lines: list[Text] = field(default_factory=list)
    curves: list[list[float | None]] = field(default_factory=list)
    """Rows of a time, the trend, its two bounds and the limit. An empty one parts two curves."""


def serial(time: datetime) -> float:
    return (time - _EPOCH).total_seconds() / 86400


def _date(day: float) -> Text:
    if day >= serial(datetime.max) - 1:
        return _("never")
    date = _EPOCH + timedelta(day)
    return _("{date:%Y-%m-%d}").format(date=date)


def _limit(batch: Batch, point: DesignPoint) -> tuple[float, Text]:
    limit = point.most_fouling()
    if limit > 0:
        words = _("The margin at the datasheet's duty, {duty:.0f} kW, is nil at a fouling of {limit:.6f} m²·K/W.")
        return limit, words.format(duty=point.result("duty") / 1000, limit=limit)
    if limit <= 0:
        return math.nan, _("Even clean, the unit has no margin at the datasheet's duty.")
    limit = float(np.nanmedian(1 / batch.results["k"] - 1 / batch.results["k_clean"]))
    if limit > 1e-9:
        words = _(
            "No datasheet gives a required duty, so the margin is taken to end at the design fouling, {limit:.6f} "
            "m²·K/W."
        )
        return limit, words.format(limit=limit)
    return math.nan, _("For the date when the margin runs out, give a filled datasheet with the required duty.")


def _verdict(dates: tuple[float, float, float], start: float, end: float, is_last: bool) -> Text:
    early, likely, late = dates
    if late <= start:
        words = _("There was no margin from the start.")
    elif math.isinf(early):
        words = _("At this trend the margin lasts for more than 10 years.")
    elif math.isinf(likely):
        words = _("The margin probably lasts for more than 10 years, and at least until {early} (95 % sure).")
    else:
        if likely <= end:
            words = _("The margin ran out about {likely}")
        elif is_last:
            words = _("The margin runs out about {likely}")
        else:
            words = _("The margin would have run out about {likely}")
        words += (
            _(" (90 % interval: from {early}, with no end, as the fouling may level off).")
            if math.isinf(late)
            else _(" (90 % interval: {early} to {late}).")
        )
    return words.format(early=_date(early), likely=_date(likely), late=_date(late))


def _run(days: Any, values: Any, limit: float, least: float, is_last: bool) -> tuple[Text, list[list[float | None]]]:
    """What the days between two cleanings show."""
    if len(days) < forecast.LEAST_DAYS:
        words = _("too few days with readings for a trend: {count}, and it takes {least}.")
        return words.format(count=len(days), least=forecast.LEAST_DAYS), []
    trend, start, end = forecast.fit(days, values), days[0], days[-1]
    first, last = trend.at([start, end])[1]
    if not trend.rises(least):
        words = _("the data shows no rising trend. The fouling is about {level:.6f} m²·K/W.").format(level=last)
        return words + (_(" That leaves no margin.") if last >= limit else ""), []
    words = _("the fouling rose from {first:.6f} to {last:.6f} m²·K/W.").format(first=first, last=last)
    until = end
    if not math.isnan(limit):
        dates = trend.reaches(limit)
        words += " " + _verdict(dates, start, end, is_last)
        if is_last:
            until = np.clip(max((day for day in dates if math.isfinite(day)), default=end), end, end + 2 * trend.span)
    times = np.linspace(start, until, 40)
    low, middle, high = trend.at(times).tolist()
    top = 1.5 * np.fmax(limit, values.max())  # a runaway bound would flatten the chart
    return words, [
        [time, *(value if value <= top else None for value in row), None]
        for time, *row in zip(times.tolist(), middle, low, high, strict=True)
    ]


def outlook(table: Table, batch: Batch, point: DesignPoint) -> Outlook | None:
    """None unless the table has dated foulings."""
    if "fouling_actual" not in batch.results or not table.times:
        return None
    times, fouling = np.array([serial(t) if t else math.nan for t in table.times]), batch.results["fouling_actual"]
    known = np.isfinite(times + fouling)
    if not known.any():
        return None
    if not point.is_one_unit:
        words = _("The rows are of several units, so there is no trend. Give each unit a table of its own.")
        return Outlook([words])
    times, fouling, resistance = times[known], fouling[known], float(np.nanmedian(1 / batch.results["k_actual"]))
    if (marked := marks.cleanings(table.columns, table.cells, table.times)) is not None:
        cuts = [day for day in map(serial, marked) if day > times.min()]
        since = _("after a cleaning")
    else:
        days, values = forecast.daily(times, fouling)
        cuts = [math.floor(days[place]) for place in forecast.cleanings(values, _LEAST_FALL * resistance)]
        since = _("after a fall that is taken as a cleaning")
    limit, words = _limit(batch, point)
    found = Outlook([words])
    for start, end in pairwise([-math.inf, *cuts, math.inf]):
        inside = (times >= start) & (times < end)
        if not inside.any():
            if end == math.inf:
                words = _("There are no readings since the cleaning of {date}.")
                found.lines.append(words.format(date=_date(start)))
            continue
        days, values = forecast.daily(times[inside], fouling[inside])
        words, curve = _run(days, values, limit, _LEAST_RISE * resistance, end == math.inf)
        period = _("{first} to {last}").format(first=_date(days[0]), last=_date(days[-1]))
        found.lines.append(period + (", " + since if start > -math.inf else "") + ": " + words)
        found.curves += [*curve, [None] * 5] if curve else []
    del found.lines[1:-_MOST_RUNS]
    if not math.isnan(limit) and fouling.max() > limit / 10 and len(np.unique(np.floor(times))) >= forecast.LEAST_DAYS:
        ends = times.min(), max([times.max(), *(row[0] or 0 for row in found.curves)])
        found.curves += [[float(day), None, None, None, limit] for day in ends]
    if table.unit_doubts:
        found.lines.append(_("A column's unit is in doubt, and all this with it. See the notes."))
    return found
