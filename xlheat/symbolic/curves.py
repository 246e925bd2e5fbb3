"""Straight lines between the points of a table, in a form that a sheet reads with one formula."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.symbolic import rows
from xlheat.symbolic.operand import Num, Sym, apply, is_row
from xlheat.symbolic.steps import aside, step
from xlheat.text import Text, _

_LINES = _("Lines between the points of the tables")
_FAR_BELOW = -1e99


class Axis:
    """The rising `keys` of a table. Neighbours may be equal."""

    def __init__(self, label: Text, keys: Num) -> None:
        self.keys = keys
        with aside(_LINES):
            self.starts = step(label, "", q.NUMBER, rows.row([_FAR_BELOW, *rows.each(keys)]))
        self._last: tuple[Num, Num] = (None, None)
        self._bounds = None if is_row(self.starts) else rows.bounds_of(self.starts)

    def curve(self, label: Text, values: Num, beyond: tuple[Num, Num] = (0.0, 0.0)) -> Curve:
        """`beyond` are the slopes before the first point and after the last."""
        count = len(rows.each(self.keys))
        keys, values = self.keys, rows.row(rows.each(values, count))
        width = rows.part(keys, 1) - rows.part(keys, 0, -1)
        between = np.where(width > 1e-9, (rows.part(values, 1) - rows.part(values, 0, -1)) / width, 0.0)
        with aside(_LINES):
            slopes = rows.row([beyond[0], *rows.each(between), beyond[1]])
            slopes = step(label + _(": slope"), "b", q.NUMBER, slopes)
            keys, values = (rows.row([rows.first(r), *rows.each(r)]) for r in (keys, values))
            offsets = step(label + _(": offset"), "a", q.NUMBER, values - slopes * keys)
        return Curve(self, offsets, slopes)

    def place(self, key: Num) -> Num:
        """Several curves are often read at the same key."""
        if key is not self._last[0]:
            self._last = key, rows.count_up_to(self.starts, key, self._bounds)
        return self._last[1]


@dataclass(frozen=True, eq=False)
class Curve:
    axis: Axis
    offsets: Num
    slopes: Num

    def __call__(self, key: Num) -> Num:
        if not is_row(self.slopes):
            place = self.axis.place(key)
            at = rows.flat_places(self.offsets.shape, place)
            if self.slopes.shape != self.offsets.shape:
                return self.offsets.take(at) + key * rows.item(self.slopes, place)
            return self.slopes.take(at) * key + self.offsets.take(at)
        starts = rows.cells(self.axis.starts)
        offset, slope = (apply("LOOKUP", key, starts, rows.cells(r)) for r in (self.offsets, self.slopes))
        return Sym("named", _("from the table"), offset + key * slope)
