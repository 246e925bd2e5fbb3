"""The stream followed from its inlet down to the air, at any air temperature and with any number of fans.

A march needs its duty first, and a search for it is too many cells to repeat for a whole operating map. In one row of
tubes every part meets fresh air, so there the area to any state is a plain sum, and one sweep answers for every number
of fans. The gain of several rows and passes then multiplies the area. With the fan off there is no such gain, and the
sweep is the method itself.

In series, the stream first crosses the sections with the fan off. In parallel, every section gets the same flow.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.air_cooler.grid import SWEEP, Grid
from xlheat.physics.mean_difference import log_mean
from xlheat.physics.ntu import decay
from xlheat.rating.zones import TINY, difference
from xlheat.streams.table import PASSED
from xlheat.symbolic import Num, branch, rows, section, step
from xlheat.text import _

FREE, FORCED = _("Sections with the fan off"), _("Sections with the fan on")


@dataclass(frozen=True, eq=False)
class Weather:
    """What the duty needs to know of the air at one temperature."""

    t: Num
    capacity: Num
    alpha: Num
    """Forced, with the fins' efficiency."""
    buoyancy: Num
    conductivity: Num


class Path:
    """The area against the heat passed, where a square metre passes `conductance` times its difference from `air`."""

    def __init__(self, grid: Grid, air: Num, mean: Num, conductance: Num) -> None:
        self._grid, self._air = grid, air
        self._conductance = step(
            _("Flux for each kelvin above the air"),
            "K′",
            q.COEFFICIENT,
            conductance,
        )
        areas = step(
            _("Area of the section"),
            "δA",
            q.AREA,
            grid.flow * (grid.end - grid.start) / (self._conductance * mean),
        )
        self._before = step(_("Area before it"), "A", q.AREA, rows.shifted(rows.running_total(areas), 0.0))

    def _at(self, place: Num) -> tuple[Num, Num, Num, Num]:
        grid = self._grid
        rate = rows.item(self._conductance, place) / grid.flow
        return rows.item(grid.start, place), rows.item(grid.t_in, place) - self._air, rows.item(grid.slope, place), rate

    def area_to(self, passed: Num) -> Num:
        place = self._grid.place(passed)
        start, head, slope, rate = self._at(place)
        head = step(_("Difference where its section begins"), "Δt", q.DIFFERENCE, head)
        left = step(_("Difference there"), "Δt", q.DIFFERENCE, head - slope * (passed - start))
        return step(
            _("Area"), "A", q.AREA, rows.item(self._before, place) + (passed - start) / (rate * difference(head, left))
        )

    def passed_after(self, area: Num) -> Num:
        place = step(_("Section"), "i", q.NUMBER, rows.count_up_to(self._before, area))
        start, head, slope, rate = self._at(place)
        units = step(
            _("K′ A / G within it"),
            "",
            q.NUMBER,
            rate * (area - rows.item(self._before, place)),
        )
        exponent = step(_("NTU of the stream"), "N", q.NUMBER, units * slope)
        return step(PASSED, "q", q.ENTHALPY, start + np.maximum(head, 0) * units * decay(exponent))


class Sweep:
    def __init__(self, grid: Grid, weather: Weather, like: Sweep | None = None) -> None:
        """The wall's temperature starts from that of a sweep that is `like` it."""
        self.grid, self.weather, area = grid, weather, grid.cooler.bundle.area
        with section(SWEEP):
            mean = step(
                _("Log mean difference"), "Δt", q.DIFFERENCE, difference(grid.t_in - weather.t, grid.t_out - weather.t)
            )
            excess = np.maximum(grid.t - weather.t, 0.5)
        self.film_share: Num = 0.15 if like is None else like.film_share
        for __ in range(3 if like is None else 1):
            with section(FORCED):
                resistance = grid.resistance(self.film_share * excess)
                alpha = weather.alpha * (1 + grid.cooler.blown.gain * excess / 3)  # the air warms by about that much
                conductance = step(
                    _("Flux for each kelvin above the air"),
                    "K′",
                    q.COEFFICIENT,
                    weather.capacity / area * (1 - np.exp(-area / (weather.capacity * (resistance + 1 / alpha)))),
                )
                self.film_share = (resistance - grid.cooler.unit.wall.resistance) * conductance
        with section(FORCED):
            self.forced = Path(grid, weather.t, mean, conductance)
        with section(FREE):
            self.free = Path(grid, weather.t, mean, self._free_k(resistance, excess))

    def _free_k(self, resistance: Num, excess: Num) -> Num:
        """α is taken as a power of the wall's excess, through its values at the inlet's and at half of that."""
        side, weather = self.grid.cooler.side, self.weather
        self.head = step(
            _("Greatest difference from the air"), "Δt0", q.DIFFERENCE, np.maximum(self.grid.top - weather.t, 0.5)
        )
        self.still, half = (
            step(
                label,
                "α",
                q.COEFFICIENT,
                side.free(weather.buoyancy, weather.conductivity, head) + side.radiation(weather.t, head),
            )
            for label, head in ((_("α at that difference"), self.head), (_("α at half of it"), self.head / 2))
        )
        exponent = step(
            _("Exponent of α in Δt"), "m", q.NUMBER, np.clip(np.log(self.still / half) / np.log(2), 0.01, 0.6)
        )
        self.resistance = resistance
        return 1 / (resistance + ((1 + resistance * self.still) * self.head / excess) ** exponent / self.still)

    def after_free(self, on: Num) -> Num:
        """The heat passed in the sections with the fan off, where the share `on` of the fans is running."""
        with section(FREE):
            return self.free.passed_after(self.grid.cooler.bundle.area * np.where(self.grid.series, 1 - on, 1.0))

    def _gain(self, start: Num, end: Num, share: Num) -> Num:
        """The area of one row that does as much as a unit of area does here, between these two states."""
        grid, weather = self.grid, self.weather
        cooling = np.maximum(grid.straight_cooling(end) * (1 - start / np.maximum(end, TINY)), TINY)
        head = step(
            _("Difference at the inlet"),
            "Δt",
            q.DIFFERENCE,
            np.maximum(self.head - grid.straight_cooling(start), TINY),
        )
        cooling = step(
            _("Cooling of the straight stream"),
            "δT",
            q.DIFFERENCE,
            np.minimum(cooling, 0.995 * head),
        )
        rise = step(
            _("Warming of the air"),
            "δt",
            q.DIFFERENCE,
            np.clip(grid.flow * (end - start) / (share * weather.capacity), TINY, 0.995 * head),
        )
        mean = step(_("Log mean difference"), "Δt", q.DIFFERENCE, log_mean(head - rise, head - cooling))
        factor = step(
            _("Correction for rows and passes"),
            "F",
            q.NUMBER,
            grid.cooler.arrangement.fit.factor(cooling / mean, rise / mean),
        )
        gain = (
            factor
            * mean
            / (
                log_mean(head, head - cooling)
                * decay(step(_("NTU of the air"), "Na", q.NUMBER, rise / (factor * mean)))
            )
        )
        return step(_("Gain over one row"), "γ", q.NUMBER, np.maximum(gain, 1))

    def _under_fans(self, on: Num, free: Num) -> tuple[Num, Num, Num]:
        """Where the stream enters them, the area of one row up to there, and their share of the whole."""
        series = self.grid.series
        start = step(PASSED + _(" at its start"), "q1", q.ENTHALPY, np.where(series, free, 0.0))
        return start, self.forced.area_to(start), np.where(series, np.maximum(on, TINY), 1.0)

    def passed(self, on: Num) -> Num:
        """By a kilogram of the whole stream."""
        free, area = self.after_free(on), self.grid.cooler.bundle.area
        with section(FORCED):
            start, before, share = self._under_fans(on, free)
            end = self.forced.passed_after(before + share * area)
            for __ in range(2):
                end = self.forced.passed_after(before + share * area * self._gain(start, end, share))
            return step(
                PASSED, "q", q.ENTHALPY, np.where(self.grid.series, np.maximum(end, free), free + on * (end - free))
            )

    def surplus(self, on: Num, needed: Num) -> Num:
        """Above 1 if these fans pass the `needed` heat, and smooth in the air's temperature."""
        area = self.grid.cooler.bundle.area
        if isinstance(on, float) and on == 0:
            with section(FREE):
                return area / self.free.area_to(needed)
        free = self.after_free(on)
        with section(FORCED):
            start, before, share = self._under_fans(on, free)
            by_area = (
                before + share * area * self._gain(np.minimum(start, needed), needed, share)
            ) / self.forced.area_to(needed)
        return branch(self.grid.series | (on == 1), lambda: by_area, lambda: self.passed(on) / needed)
