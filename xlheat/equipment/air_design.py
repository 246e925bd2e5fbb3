"""The area that an air cooler needs for the specified duty, with all fans running."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import sizing
from xlheat.equipment.curvature import check_curvature
from xlheat.equipment.fans_off import (
    Tubeside,
    Weather,
)
from xlheat.equipment.finned_bundle import Air, AirFilm, Bundle
from xlheat.equipment.operation import Operation
from xlheat.equipment.process import Inside, Process
from xlheat.equipment.rating import Inputs
from xlheat.equipment.steps import isolated, muted, section, step, trial
from xlheat.equipment.streams import state_of
from xlheat.equipment.tube_flow import wall_exponent
from xlheat.physics.tube_rows import f_rows
from xlheat.symbolic import Num, branch, only, require
from xlheat.text import _

_NEWTON_STEPS = 4
_CROSS = _(
    "Temperature cross: hot_out must be above air_in, and the air must leave colder than the stream. Raise "
    "air_flow, hot_out or, for a vapour, hot_pressure."
)


@dataclass(frozen=True)
class Methods:
    tube: Num
    in_tube: Num
    air: Num
    k: Num


@dataclass(frozen=True, eq=False)
class Sized:
    film: AirFilm
    inside: Inside
    condensing_alpha: Num
    condensing_k: Num
    condensing_share: Num
    k: Num
    area: Num
    margin: Num


class Design:
    """The specified duty, with all fans running."""

    def __init__(self, x: Inputs) -> None:
        self.x, self.process = x, Process(x)
        leg = self.process.leg
        require(
            leg.t_in > x.air_in,
            _("air_in is not below the stream's temperature. Check the two."),
        )
        self.bundle = Bundle(x)
        self.air: Air = self.bundle.air(x.air_in)
        with muted(unless=self.process.cools):
            self.state = state_of(leg)
            self.density = self.state.density()
        with section(_("Mean temperature difference")):
            self.air_out = step(
                _("Air outlet"),
                "t2",
                q.TEMPERATURE,
                x.air_in + self.process.duty / self.air.capacity,
                "t + Q / Wa",
            )
            self.mean_air = (x.air_in + np.minimum(self.air_out, leg.t_in)) / 2
            with only(np.logical_not(self.process.condenses)):
                ends = leg.t_in, leg.t_out, x.air_in, self.air_out
                check_curvature(leg, self.air_out, x.air_in, cooled=True)
                self.lmtd = sizing.log_mean_of(ends, _CROSS)
                factor = isolated(lambda: f_rows(*ends, x.tube_rows, x.tube_passes))
                self.correction = step(
                    _("Correction for rows and passes"),
                    "F",
                    q.NUMBER,
                    factor,
                    "HX_F_ROWS",
                )
            with only(self.process.condenses):
                self.needs = self._air_needed()

    def _air_needed(self) -> tuple[Num, Num]:
        """The parts of the air that condensing and subcooling would need if it left as warm as the stream."""
        x, leg, capacity = self.x, self.process.leg, self.air.capacity
        first = step(
            _("Least share of the air for condensing"),
            "a",
            q.NUMBER,
            self.process.latent / (capacity * (leg.t_in - x.air_in)),
            "Qc / (Wa (ts − t))",
        )

        def subcooling() -> Num:
            require(leg.t_out > x.air_in, _CROSS)
            second = leg.capacity / capacity * np.log((leg.t_in - x.air_in) / (leg.t_out - x.air_in))
            require(first + second < 1, _CROSS)
            return second

        return first, step(
            _("The same for subcooling"),
            "b",
            q.NUMBER,
            isolated(subcooling),
            "(W / Wa) ln((ts − t) / (t2 − t))",
        )

    def _zones(self, condensing: Num, cooling: Num) -> tuple[Num, Num]:
        """The area, and the condensing zone's share of it, where each zone has its share of fresh air."""
        (a, b), capacity = self.needs, self.air.capacity
        area = step(
            _("Area, first guess"),
            "A",
            q.AREA,
            -capacity * np.log(1 - a - b) * (a / condensing + b / cooling) / (a + b),
        )
        for number_ in range(1, _NEWTON_STEPS + 1):
            with trial(number_):
                e = [
                    step(label, "e", q.NUMBER, 1 - np.exp(-k * area / capacity), "1 − exp(−K A / Wa)")
                    for label, k in (
                        (_("Heating of the air, condensing"), condensing),
                        (_("Heating of the air, subcooling"), cooling),
                    )
                ]
                total = step(
                    _("Sum of the zones' shares"),
                    "",
                    q.NUMBER,
                    a / e[0] + b / e[1],
                    "a/e + b/e = 1",
                )
                slope = a * condensing * (1 - e[0]) / e[0] ** 2 + b * cooling * (1 - e[1]) / e[1] ** 2
                area = step(
                    _("Area"),
                    "A",
                    q.AREA,
                    area + capacity * total * (total - 1) / slope,
                    "",
                    _("Newton's method"),
                )
        return area, a / e[0] / total

    def size(self, methods: Methods) -> Sized:
        process, bundle = self.process, self.bundle
        film = bundle.film(self.air, methods.air)
        with muted(unless=process.cools):
            inside = process.inside(bundle, self.state, film, self.mean_air, methods.tube, methods.k)
        alpha = process.condensing(bundle, methods.in_tube)
        condensing = process.condensing_k(bundle, alpha, film, methods.k)
        with section(sizing.AREA):
            with only(process.condenses):
                zoned, part = self._zones(condensing, inside.k)
            part = step(
                _("Share of the area that condenses"),
                "s",
                q.NUMBER,
                np.where(process.condenses, part, 0.0),
            )
            k = step(
                _("K on the finned area"),
                "K",
                q.COEFFICIENT,
                np.where(process.condenses, inside.k + part * (condensing - inside.k), inside.k),
                "",
                _("zones weighted by area"),
            )
            area = branch(process.condenses, lambda: zoned, lambda: process.duty / (k * self.correction * self.lmtd))
            area = step(sizing.AREA, "A", q.AREA, area, "Q / (K F Δt)")
        return Sized(film, inside, alpha, condensing, part, k, area, sizing.margin_of(bundle.area, area))

    def weather(self, sized: Sized) -> Weather:
        return Weather(self.air.t, self.air.capacity, sized.film.reduced, self.air.buoyancy, self.air.conductivity)

    def tubeside(self, sized: Sized, inside: Inside) -> Tubeside:
        with section(_("Resistance up to the fins")):
            plain = step(
                _("As one phase"),
                "R",
                q.RESISTANCE,
                1 / inside.k - 1 / sized.film.reduced,
                "1/K − 1/αr",
            )
            with only(self.process.condenses):
                condensing = step(
                    _("Condensing"),
                    "R",
                    q.RESISTANCE,
                    1 / sized.condensing_k - 1 / sized.film.reduced,
                    "1/K − 1/αr",
                )
            film = step(
                _("The film's share of the first"),
                "",
                q.NUMBER,
                self.bundle.spread(self.x.k_method) / (inside.alpha * plain),
            )
        return Tubeside(
            inside.state.leg.capacity,
            plain,
            condensing,
            film,
            inside.factor,
            inside.wall,
            wall_exponent(self.x.tube_method),
        )

    def operation(self, sized: Sized) -> Operation:
        return Operation(
            self.bundle,
            self.process,
            self.weather(sized),
            sized.film,
            self.tubeside(sized, sized.inside),
            sized.inside,
        )

    @property
    def methods(self) -> Methods:
        return Methods(self.x.tube_method, self.x.in_tube_method, self.x.air_method, self.x.k_method)
