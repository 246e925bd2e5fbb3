"""How an air cooler runs through the year: its operating map, the air at which fans can stop, and the energy saved."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.fans_off import Cooling, Still, Tubeside, Weather, outcome, scaled_from, still_air
from xlheat.equipment.finned_bundle import AirFilm, Bundle
from xlheat.equipment.inputs import share
from xlheat.equipment.process import Inside, Process
from xlheat.equipment.rating import Output, Results, number
from xlheat.equipment.steps import case, column, section, step, trial
from xlheat.equipment.tube_flow import wall_exponent
from xlheat.symbolic import BLANK, CELSIUS, Num, expect, given, only
from xlheat.text import Text, _, in_context

LEVELS = 8
"""A sheet shows each number of running fans up to this. With more fans, it shows this many, evenly spread."""
MAP_AIR = (-40.0, -20.0, 0.0, 20.0, 40.0)
COLDEST_AIR = -70.0
_NODES = (-50.0, 10.0, 70.0)
_DEPTHS = (0.1, 0.5, 0.9)
_SECANT_STEPS = 5
MONTHS = [
    *(_("January"), _("February"), _("March"), _("April")),
    *(_("May"), _("June"), _("July"), _("August")),
    *(
        _("September"),
        _("October"),
        _("November"),
        _("December"),
    ),
]
MONTH_HOURS = [24.0 * days for days in (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)]
INPUTS = [
    *(
        number(
            f"air_map_{n}",
            _("Air temperature {n} of the map").format(n=n),
            q.TEMPERATURE,
            "",
            t,
            CELSIUS,
        )
        for n, t in enumerate(MAP_AIR, 1)
    ),
    *(number(f"air_month_{n}", month, q.TEMPERATURE, "", None, CELSIUS) for n, month in enumerate(MONTHS, 1)),
]
OUTPUTS = [
    Output("map_fans", _("Fans running"), q.NUMBER, "", "0"),
    Output("map_air", _("Air temperature"), q.TEMPERATURE),
    Output("map_hot_out", in_context("operation", "Outlet temperature"), q.TEMPERATURE),
    Output("switch_temperature", _("Warmest air that meets the duty"), q.TEMPERATURE),
    Output("fans_by_month", _("Fans needed"), q.NUMBER, "", "0"),
    Output("fan_hours", _("Fan-hours in a year"), q.HOURS, "", "#,##0"),
    Output("hours_short", _("Hours when all fans fall short"), q.HOURS, "", "#,##0"),
    Output("energy_used", _("Energy used in a year"), q.ENERGY, "MW·h", "#,##0.0"),
    Output("energy_saved", _("Energy saved by stopping fans"), q.ENERGY, "MW·h", "#,##0.0"),
    share("share_saved", _("The same, as a share")),
]
_AIR = _("Air at other temperatures")
_FITS = _("Interpolation")
Curve = Callable[[Num], Num]


def _curve(label: Text, places: Sequence[float], values: Sequence[Num]) -> Curve:
    """The exponential of a parabola through three positive values."""
    (a, b, c), (first, second, third) = places, values
    slope = step(label + _(": slope"), "", q.NUMBER, np.log(second / first) / (b - a))
    bend = step(label + _(": curvature"), "", q.NUMBER, (np.log(third / second) / (c - b) - slope) / (c - a))
    return lambda place: first * np.exp((place - a) * (slope + bend * (place - b)))


@dataclass(frozen=True, eq=False)
class Level:
    running: Num
    exists: Num
    cooling: Cooling


class Operation:
    """The arguments are those of the design point."""

    def __init__(
        self, bundle: Bundle, process: Process, weather: Weather, film: AirFilm, tubes: Tubeside, inside: Inside
    ) -> None:
        self.bundle, self.process, self.design, self.tubes, x = bundle, process, weather, tubes, bundle.x
        self.inside = inside
        nodes, depths = [], []
        for t in _NODES:
            with column(_AIR, f"{t:g} °C"):
                state = bundle.air(t)
                nodes.append(
                    (
                        state.capacity,
                        bundle.film(state, x.air_method).reduced,
                        state.buoyancy,
                        state.conductivity,
                        bundle.fan(state, process.duty)[1],
                    )
                )
        leg = process.leg
        with column(_FITS, ""), section(_FITS):
            self._range = step(
                _("Range of outlets"),
                "",
                q.DIFFERENCE,
                np.maximum(leg.t_in - np.maximum(leg.medium.low, _NODES[0]), 1.0),
            )
        for depth in _DEPTHS:
            with column(_("The stream at other outlets"), f"{depth:.0%}"):
                other = process.inside_at(bundle, leg.t_in - depth * self._range, film, inside.air)
                depths.append((other.state.leg.capacity, 1 / other.k - 1 / film.reduced))
        self._steady = depths[-1][1] < 2 * depths[0][1]
        with column(_FITS, ""), section(_FITS):
            labels = [Text(s, s) for s in ("Wa", "αr", "Ra/Δt", "λ", "N", "W", "R")]
            places = [float(np.log(1 + t / q.KELVIN)) for t in _NODES]
            self._air = [
                _curve(label, places, row) for label, row in zip(labels, zip(*nodes, strict=True), strict=False)
            ]
            self._stream = [
                _curve(label, _DEPTHS, row) for label, row in zip(labels[5:], zip(*depths, strict=True), strict=True)
            ]

    def _at(self, t: Num) -> tuple[Weather, Still]:
        with section(_("Air")):
            place = step(
                _("Its temperature, as ln(T / 273.15)"),
                "",
                q.NUMBER,
                np.log(1 + t / q.KELVIN),
            )
            capacity = step(_("Capacity rate"), "Wa", q.CAPACITY_RATE, self._air[0](place), "", _FITS)
            alpha = step(_("Forced α"), "αr", q.COEFFICIENT, self._air[1](place), "", _FITS)
            buoyancy = step(
                _("Rayleigh number for each kelvin"),
                "Ra/Δt",
                q.EXPANSION,
                self._air[2](place),
                "",
                _FITS,
            )
        weather = Weather(t, capacity, alpha, buoyancy, self._air[3](place))
        return weather, still_air(self.bundle, self.process, weather)

    def _tubeside(self, outlet: Num) -> Tubeside:
        """The design point's, moved along the curves to this outlet."""
        leg = self.process.leg
        with section(_("The stream at the last outlet")):
            here, design = (np.minimum((leg.t_in - t) / self._range, 1) for t in (outlet, leg.t_out))
            capacity = step(
                _("Capacity rate"),
                "W",
                q.CAPACITY_RATE,
                self.tubes.capacity * self._stream[0](here) / self._stream[0](design),
                "",
                _FITS,
            )
            resistance = step(
                _("1/K without the air's film"),
                "R",
                q.RESISTANCE,
                self.tubes.resistance * self._stream[1](here) / self._stream[1](design),
                "",
                _FITS,
            )
        return replace(self.tubes, capacity=capacity, resistance=resistance)

    def levels(self, count: int) -> list[Level]:
        """No fan, then `count` numbers of running fans up to all of them."""
        x, weather, tubes = self.bundle.x, self.design, self.tubes
        levels = [Level(0.0, True, lambda ntu, _: ntu)]
        for n in range(1, count + 1):
            with (
                column(_("Running fans"), str(n)),
                section(_("Running fans")),
            ):
                running = step(
                    _("Their number"),
                    "",
                    q.NUMBER,
                    np.where(x.fan_count > count, np.floor(n * x.fan_count / count + 0.5), np.minimum(n, x.fan_count)),
                )
                with only(n <= x.fan_count):
                    air_ntu = step(
                        _("NTU of the air"),
                        "Na",
                        q.NUMBER,
                        self.bundle.area / (weather.capacity * (tubes.resistance + 1 / weather.alpha)),
                    )
                    ntu = (
                        air_ntu
                        * weather.capacity
                        / tubes.capacity
                        * np.where(x.sections == "series", running / x.fan_count, 1.0)
                    )
                    cooling = scaled_from(self.bundle, step(_("NTU of the stream"), "N", q.NUMBER, ntu), air_ntu)
            levels.append(Level(running, n <= x.fan_count, cooling))
        return levels

    def _outlet(self, level: Level, at: tuple[Weather, Still]) -> list[Num]:
        tubes = self.tubes
        with trial(1):
            tubes = self._tubeside(outcome(self.bundle, self.process, *at, tubes, level.running, level.cooling).outlet)
        return [outcome(self.bundle, self.process, *at, tubes, level.running, level.cooling).outlet]

    def map(self, levels: Sequence[Level], air: Sequence[Num]) -> list[list[Num]]:
        """The outlet for each level at each air temperature; blank where the air is no colder than the stream."""
        columns = []
        for n, t in enumerate(air, 1):
            block = _("Map, air temperature {n}").format(n=n)
            with column(block, "0"):
                at = self._at(t)
            colder = t < self.process.leg.t_in
            columns.append(
                [
                    case(block, str(k), partial(self._outlet, level, at), when=colder & level.exists)[0]
                    for k, level in enumerate(levels)
                ]
            )
        return [list(row) for row in zip(*columns, strict=True)]

    def _meeting_the_duty(self, level: Level) -> Tubeside:
        """The wall's temperature, and so the viscosity there, follows from the duty and the area under the fans."""
        x, inside = self.bundle.x, self.inside
        spread, factor = self.bundle.spread(x.k_method), inside.factor
        with section(_("The wall at the specified duty")):
            area = self.bundle.area * np.where(level.running > 0, level.running / x.fan_count, 1.0)
            bare = step(
                _("The film's resistance, uncorrected"),
                "R0",
                q.RESISTANCE,
                spread * inside.factor / inside.alpha,
            )
            share = step(
                _("Its Δt over the design's whole Δt"),
                "u",
                q.NUMBER,
                self.process.duty * bare / area / np.maximum(inside.state.t - inside.air, 0.01),
            )
            for round_ in (1, 2, 3):
                with trial(round_):
                    factor = step(
                        _("Wall factor"),
                        "φ",
                        q.NUMBER,
                        inside.wall.factor(share / factor, wall_exponent(x.tube_method)),
                    )
            resistance = step(
                _("1/K without the air's film"),
                "R",
                q.RESISTANCE,
                self.tubes.resistance + bare * (1 / factor - 1 / inside.factor),
            )
        return replace(self.tubes, resistance=resistance, film=bare / (factor * resistance), factor=factor)

    def _warmest(self, level: Level) -> list[Num]:
        """The secant method, from the warm side. At the answer the stream is as designed, so its properties are too."""
        process, leg = self.process, self.process.leg
        before, gave, tubes = leg.t_in, 0.0, self._meeting_the_duty(level)
        t = np.minimum(leg.t_out, leg.t_in - 1)
        for round_ in range(1, _SECANT_STEPS + 1):
            with trial(round_):
                duty = outcome(self.bundle, process, *self._at(t), tubes, level.running, level.cooling).duty
                with section(_("Next guess")):
                    moved = np.where(
                        abs(duty - gave) > 1e-9 * process.duty,
                        (process.duty - duty) * (t - before) / (duty - gave),
                        0.0,
                    )
                    before, gave = t, duty
                    t = step(
                        _("Air temperature"),
                        "t",
                        q.TEMPERATURE,
                        np.clip(t + moved, COLDEST_AIR, leg.t_out - 1e-6),
                    )
        return [np.where(t > COLDEST_AIR, t, BLANK)]

    def switches(self, levels: Sequence[Level]) -> list[Num]:
        """The warmest air at which each level meets the duty; blank if even air at −70 °C would not."""
        block = _("Warmest air, by running fans")
        found = [
            case(block, str(k), partial(self._warmest, level), when=level.exists)[0] for k, level in enumerate(levels)
        ]
        with column(block, "0"), section(_("Answer")):
            return [step(_("Warmest air, column {k}").format(k=k), "t", q.TEMPERATURE, t) for k, t in enumerate(found)]

    def period(self, levels: Sequence[Level], switches: Sequence[Num], t: Num) -> tuple[Num, Num, Num]:
        """At air `t`: the fewest fans that meet the duty, else all; the power of one; and 1 if all fall short."""
        fans: Num = -1.0
        for level, warmest in zip(reversed(levels), reversed(switches), strict=True):
            fans = np.where(given(warmest) & (t <= warmest), level.running, fans)
        with section(_("Fans")):
            fans = step(
                _("Fewest that meet the duty; −1 for none"),
                "",
                q.NUMBER,
                fans,
            )
            power = step(_("Power of one"), "N", q.POWER, self._air[4](np.log(1 + t / q.KELVIN)), "", _FITS)
        return np.where(fans < 0, self.bundle.x.fan_count, fans), power, np.where(fans < 0, 1.0, 0.0)

    def studies(self, count: int = LEVELS) -> Results:
        x = self.bundle.x
        levels = self.levels(count)
        expect(
            self._steady,
            _(
                "The stream thickens so much as it cools that the operating map may be several kelvins out. Enter "
                "a point on the datasheet to check it."
            ),
        )
        air = [getattr(x, f"air_map_{n}") for n in range(1, len(MAP_AIR) + 1)]
        switches = self.switches(levels)
        months = [getattr(x, f"air_month_{n}") for n in range(1, 13)]
        known = sum(np.where(given(t), 1, 0) for t in months)
        with column(_YEAR, MONTHS[0]), section(_YEAR):
            known = step(_("Months filled in"), "", q.NUMBER, known)
        expect(
            (known == 0) | (known == 12),
            _("The year's totals need all twelve monthly temperatures."),
        )
        expect(
            (known == 0) | (x.fan_count <= count),
            _(
                "With more than 8 fans, the year's totals round the fans up to one of 8 steps, and so understate "
                "the saving."
            ),
        )
        periods = []
        for name, t in zip(MONTHS, months, strict=True):
            with column(_YEAR, name), only(given(t)):
                periods.append(self.period(levels, switches, t))
        with column(_YEAR, MONTHS[0]), section(_YEAR), only(known == 12):
            year = totals(
                x.fan_count, lambda part: sum(hours * part(*p) for hours, p in zip(MONTH_HOURS, periods, strict=True))
            )
        return {
            "map_fans": [np.where(level.exists, level.running, BLANK) for level in levels],
            "map_air": air,
            "map_hot_out": self.map(levels, air),
            "switch_temperature": switches,
            "fans_by_month": [np.where(given(t), period[0], BLANK) for t, period in zip(months, periods, strict=True)],
            **year,
        }


_YEAR = _("The year")


def totals(fan_count: Num, over_hours: Callable[[Callable[[Num, Num, Num], Num]], Num]) -> Results:
    """`over_hours` sums a function of what `Operation.period` gives over all the hours."""
    label = {output.name: output.label for output in OUTPUTS}
    energy = step(label["energy_used"], "", q.ENERGY, 3600 * over_hours(lambda fans, power, _: fans * power))
    always = step(
        _("Energy with all fans running"),
        "",
        q.ENERGY,
        3600 * fan_count * over_hours(lambda _, power, __: power),
    )
    return {
        "fan_hours": step(label["fan_hours"], "", q.HOURS, over_hours(lambda fans, *_: fans)),
        "hours_short": step(label["hours_short"], "", q.HOURS, over_hours(lambda _, __, short: short)),
        "energy_used": energy,
        "energy_saved": step(label["energy_saved"], "", q.ENERGY, always - energy),
        "share_saved": step(label["share_saved"], "", q.NUMBER, 1 - energy / always),
    }
