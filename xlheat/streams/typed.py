"""A stream that the user typed or pasted as a table, from two temperatures up to a heating curve."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Protocol

import numpy as np

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.symbolic import CELSIUS, FRACTION, Num, Number, aside, expect, flag, given, only, require, rows, step
from xlheat.symbolic.curves import Axis
from xlheat.symbolic.definition import Columns, Domain
from xlheat.symbolic.findings import all_hold
from xlheat.text import Text, _

_ANY = Domain(lambda x: abs(x) < 1e12, _("must be a number"))
_FOUR = {
    "density": (q.DENSITY, "kg/m³", _("Liquid density"), _("Vapour density")),
    "cp": (
        q.HEAT_CAPACITY,
        "kJ/(kg·K)",
        _("Liquid specific heat"),
        _("Vapour specific heat"),
    ),
    "viscosity": (q.VISCOSITY, "mPa·s", _("Liquid viscosity"), _("Vapour viscosity")),
    "conductivity": (
        q.CONDUCTIVITY,
        "W/(m·K)",
        _("Liquid conductivity"),
        _("Vapour conductivity"),
    ),
}
FRACTION_LABEL = _("Vapour fraction")
TABLE = Columns(
    _("Table"),
    {
        "temperature": (Number(q.TEMPERATURE, _("Temperature"), CELSIUS), "°C"),
        "enthalpy": (Number(q.ENTHALPY, _("Enthalpy"), _ANY), "kJ/kg"),
        "vapour_fraction": (Number(q.NUMBER, FRACTION_LABEL, FRACTION), ""),
        **{f"liquid_{name}": (Number(kind, label), unit) for name, (kind, unit, label, __) in _FOUR.items()},
        **{f"vapour_{name}": (Number(kind, label), unit) for name, (kind, unit, __, label) in _FOUR.items()},
        "surface_tension": (Number(q.SURFACE_TENSION, _("Surface tension")), "mN/m"),
    },
)
_READING = _("Typed tables")
_NO_ROW = 1e6


class Cells(Protocol):
    """A table as it was typed. Its rows count from 1."""

    size: int
    """The number of rows that it has room for."""

    def count(self) -> Num:
        """The number of its temperatures."""

    def has(self, column: str, row: Num) -> Num: ...

    def number(self, column: str, row: Num) -> Num:
        """In SI."""


class Lists:
    """`Cells` in Python: an array for each column that is given, all of one length."""

    def __init__(self, columns: Mapping[str, Num]) -> None:
        self.size = max([2, *map(len, columns.values())])
        self.columns = {name: np.full(self.size, np.nan) for name in TABLE.columns}
        for name, values in columns.items():
            self.columns[name][: len(values)] = values

    def count(self) -> Num:
        return np.float64(np.count_nonzero(given(self.columns["temperature"])))

    def has(self, column: str, row: Num) -> Num:
        return given(self.number(column, row))

    def number(self, column: str, row: Num) -> Num:
        return rows.item(self.columns[column], row)


class Typed:
    """The table in the order of rising enthalpy, with its liquid in the first rows and its vapour in the last."""

    def __init__(self, name: str, cells: Cells) -> None:
        self._name, self._cells = name, cells
        with aside(_READING):
            self._order()
            self._check_phases()
            self._enthalpies()

    def _count(self, label: Text, value: Num) -> Num:
        return step(label, "", q.NUMBER, value)

    def _order(self) -> None:
        cells = self._cells
        self.count = n = self._count(_("Rows"), cells.count())
        message = _("{name} needs two rows or more, each with a temperature. Fill it in, or name a fluid.")
        require(n >= 2, message.format(name=self._name), error=VALUE)
        self._has_enthalpy = flag(_("It has enthalpies"), cells.has("enthalpy", 1.0))
        top, bottom = (
            np.where(self._has_enthalpy, cells.number("enthalpy", row), cells.number("temperature", row))
            for row in (1.0, np.maximum(n, 1))
        )
        self._falls = flag(_("It runs from hot to cold"), top > bottom)
        self._places = rows.row(range(1, cells.size + 1))
        self._rows = self._count(_("Row as typed"), self._typed_row(np.minimum(self._places, n)))
        self._each_row(
            cells.has("temperature", self._rows),
            _("the temperature is blank. Leave no gaps between the rows."),
        )
        self.t = step(_("Temperature"), "t", q.TEMPERATURE, cells.number("temperature", self._rows))
        by_columns = np.where(
            cells.has("liquid_viscosity", self._rows) | cells.has("liquid_density", self._rows), 0.0, 1.0
        )
        x = np.where(cells.has("vapour_fraction", self._rows), cells.number("vapour_fraction", self._rows), by_columns)
        self.x = step(FRACTION_LABEL, "x", q.NUMBER, x)
        self._each_row(
            self.t >= rows.shifted(self.t, -q.KELVIN) - 1e-6,
            _(
                "the temperature is out of order. Sort the rows, so that temperature and enthalpy rise or fall "
                "together."
            ),
        )

    def _typed_row(self, place: Num) -> Num:
        return np.maximum(np.where(self._falls, self.count + 1 - place, place), 1)

    def _bad_row(self, ok: Num) -> Num:
        rows_or_none = self._count(_("Rows that fail a check"), np.where(ok, _NO_ROW, self._rows))
        return self._count(_("The first of them"), rows.least(rows_or_none))

    def _about_row(self, words: Text) -> Text:
        return _("{name}, row {row:.0f}: ").format(name=self._name) + words

    def _each_row(self, ok: Num, words: Text) -> None:
        bad = self._bad_row(ok)
        require(bad == _NO_ROW, self._about_row(words), error=VALUE, row=bad)

    def _check_phases(self) -> None:
        cells, x, real = self._cells, self.x, self._places <= self.count
        self._each_row(
            (x >= rows.shifted(x, 0.0)) & (x <= 1),
            _("vapour_fraction must lie between 0 and 1, and can't fall as the stream warms. Give it by mass."),
        )
        liquid, vapour = (
            absent | all_hold(cells.number(f"{phase}_{name}", self._rows) > 0 for name in _FOUR)
            for phase, absent in (("liquid", x == 1), ("vapour", x == 0))
        )
        self._each_row(
            liquid & vapour,
            _(
                "each phase that is there needs its density, specific heat, viscosity and conductivity, all above "
                "zero. Fill them in."
            ),
        )
        self.liquid_rows, self.vapour_rows = (
            self._count(label, rows.total(self._count(label, np.where(real & (x == value), 1.0, 0.0))))
            for label, value in (
                (_("Rows of liquid"), 0),
                (_("Rows of vapour"), 1),
            )
        )
        self.one_phase = flag(_("It has one phase"), np.maximum(self.liquid_rows, self.vapour_rows) == self.count)
        self._bubble = self._count(_("Row of the bubble point"), np.maximum(self.liquid_rows, 1))
        self._dew = self._count(_("Row of the dew point"), np.minimum(self.count - self.vapour_rows + 1, self.count))
        cold, warm = (
            cells.number("liquid_viscosity", self._typed_row(place)) for place in (1.0, np.maximum(self.liquid_rows, 1))
        )
        message = _("In {name} the liquid thickens as it warms. Check the order of its viscosities.")
        expect((self.liquid_rows < 2) | (warm <= 1.05 * cold), message.format(name=self._name))

    def _enthalpies(self) -> None:
        cells, t = self._cells, self.t
        self._each_row(
            np.where(self._has_enthalpy | ~self.one_phase, cells.has("enthalpy", self._rows), True),
            _("the enthalpy is blank. Only a table of one phase can do without it, and then in every row."),
        )
        cp = np.where(self.x == 0, cells.number("liquid_cp", self._rows), cells.number("vapour_cp", self._rows))
        self._cp = step(_("Specific heat"), "cp", q.HEAT_CAPACITY, cp)
        sensible = (self._cp + rows.shifted(self._cp, 0.0)) / 2 * (t - rows.shifted(t, rows.first(t)))
        sensible = step(_("Rise of enthalpy by cp"), "Δh", q.ENTHALPY, sensible)
        h = np.where(self._has_enthalpy, cells.number("enthalpy", self._rows), rows.running_total(sensible))
        self.h = step(_("Enthalpy"), "h", q.ENTHALPY, h)
        rise, new = self.h - rows.shifted(self.h, 0.0), (self._places > 1) & (self._places <= self.count)
        self._each_row(
            np.where(new, rise > 0, True),
            _("it repeats its neighbour, or its enthalpy is out of order. Remove it, or check its enthalpy."),
        )
        alone = new & ((self.x == 0) | (rows.shifted(self.x, 0.0) == 1))
        bad = self._bad_row(np.where(alone, abs(rise - sensible) <= 0.15 * rise, True))
        words = _("its enthalpy and specific heat differ by over 15 %. Check their units, and the vapour fraction.")
        expect(bad == _NO_ROW, self._about_row(words), row=bad)

    def _point(self, label: Text, place: Num) -> tuple[Num, Num]:
        return (
            step(label, "t", q.TEMPERATURE, rows.item(self.t, place)),
            step(label + _(": enthalpy"), "h", q.ENTHALPY, rows.item(self.h, place)),
        )

    def bubble(self) -> tuple[Num, Num]:
        """The temperature and enthalpy where it is all but liquid, or else those of its coldest row."""
        return self._point(_("Bubble point"), self._bubble)

    def dew(self) -> tuple[Num, Num]:
        """The same where it is all but vapour, or else those of its hottest row."""
        return self._point(_("Dew point"), self._dew)

    def span(self) -> tuple[Num, Num]:
        return rows.first(self.t), rows.last(self.t)

    def _between(self, t: Num, low: Num, high: Num) -> tuple[Num, Num, Num]:
        """The two rows from `low` to `high` that are nearest to `t`, and its place between them."""
        with aside(_READING):
            below = np.maximum(np.minimum(rows.count_up_to(self.t, t), high - 1), low)
            below = self._count(_("Row below"), np.minimum(below, self.count))
            above = self._count(_("Row above"), np.maximum(np.minimum(below + 1, high), below))
            start = rows.item(self.t, below)
            width = step(_("Step between them"), "Δt", q.DIFFERENCE, rows.item(self.t, above) - start)
            return (
                below,
                above,
                self._count(_("Place between them"), np.where(width > 1e-6, (t - start) / width, 0.0)),
            )

    def value(self, name: str, t: Num, gas: Num) -> Num:
        """A property of the liquid, or of the vapour if `gas`. Beyond the rows that have it, it is extrapolated."""
        low, high = np.where(gas, self.liquid_rows + 1, 1.0), np.where(gas, self.count, self.count - self.vapour_rows)
        below, above, place = self._between(t, low, high)

        def at(place: Num) -> Num:
            row = self._typed_row(place)
            value = np.where(gas, self._cells.number(f"vapour_{name}", row), self._cells.number(f"liquid_{name}", row))
            return step(
                TABLE.columns[f"liquid_{name}"][0].about + _(", or the vapour's"),
                "",
                _FOUR[name][0],
                value,
            )

        with aside(_READING):
            start, end = at(below), at(above)
        if name == "viscosity":  # Andrade: ln μ is linear in 1/T
            exponent = place * (rows.item(self.t, above) + q.KELVIN) / (t + q.KELVIN)
            return start * np.exp(np.clip(exponent * np.log(end / start), -15, 15))
        return np.clip(start + place * (end - start), np.minimum(start, end) / 2, 2 * np.maximum(start, end))

    def enthalpy(self, t: Num, gas: Num) -> Num:
        """Of the stream where it is all liquid, or all vapour. Between the rows it bends as cp changes."""
        below, above, place = self._between(t, np.where(gas, self._dew, 1.0), np.where(gas, self.count, self._bubble))
        h, cp = ([rows.item(column, row) for row in (below, above)] for column in (self.h, self._cp))
        inside, start = np.clip(place, 0, 1), rows.item(self.t, below)
        width = rows.item(self.t, above) - start
        bend = (cp[1] - cp[0]) * width * inside * (inside - 1) / 2
        return h[0] + inside * (h[1] - h[0]) + bend + np.where(place > 1, cp[1], cp[0]) * (t - start - inside * width)

    def enthalpy_of_two_phases(self, t: Num) -> Num:
        below, above, place = self._between(t, self._bubble, self._dew)
        return rows.item(self.h, below) + np.clip(place, 0, 1) * (rows.item(self.h, above) - rows.item(self.h, below))

    def by_enthalpy(self) -> Axis:
        return Axis(_("Enthalpy"), self.h)

    def surface_tension(self) -> Num:
        row = self._typed_row(self._bubble)
        return np.where(self._cells.has("surface_tension", row), self._cells.number("surface_tension", row), np.nan)


def typed_where(chosen: Num, name: str, cells: Cells | None) -> Typed:
    with only(chosen):
        return Typed(name, cells or Lists({}))
