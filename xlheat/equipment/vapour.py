"""A pure vapour that is cooled to saturation, condensed and subcooled at one pressure."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.inputs import OWNERS, PROPERTIES
from xlheat.equipment.rating import Inputs, Results, choice
from xlheat.equipment.steps import flag, joined, muted, section, step
from xlheat.equipment.streams import (
    BALANCE,
    ENTERED_OR_DATA,
    LIMITS,
    NO_DATA,
    Leg,
    Medium,
    State,
    entered_or,
    is_custom,
    limit,
    need,
    own_values,
)
from xlheat.equipment.tube_flow import Tubes
from xlheat.errors import VALUE
from xlheat.fluids.lookup import prop
from xlheat.physics.tube_condensation import IN_TUBE_WORDS, alpha_in_tube
from xlheat.symbolic import BLANK, Num, Option, branch, expect, fallback, given, only, require
from xlheat.text import Text, _

VAPOUR, CONDENSATE = _("Vapour"), _("Condensate")
IN_TUBE_METHOD = choice(
    "in_tube_method",
    _("Condensing in tubes"),
    Option(VAPOUR, {word: IN_TUBE_WORDS[word] for word in ("boyko-kruzhilin", "shah", "handbook")}),
    "boyko-kruzhilin",
)
SLACK = 1.0
"""Kelvins by which an inlet may be below saturation, or an outlet above it, and still count as saturated."""
_GLIDE = 0.6
"""Kelvins by which look-ups keep clear of saturation. A blend that condenses within this counts as pure."""
TWO_PHASE_SHARE = 25 / 28
"""Müller-Steinhagen and Heck's gradient, averaged over complete condensation, is this part of the vapour's."""


class Vapour:
    def __init__(self, x: Inputs) -> None:
        self.x = x
        needed = [
            f"hot_{name}" for name in ("saturation", "latent_heat", *PROPERTIES, "vapour_density", "vapour_viscosity")
        ]
        with section(_("saturation"), OWNERS["hot"]):
            self.custom = is_custom(x, "hot", needed)
            with only(self.custom):
                need(x, needed, NO_DATA)
            self._saturation()
            t = self.saturation
            require(
                fallback(x.hot_in, t) >= t - SLACK,
                _(
                    "hot_in is below the condensing temperature, so the fluid would enter as a liquid. Check "
                    "hot_in and hot_pressure, or clear hot_in for saturated vapour."
                ),
            )
            require(
                fallback(x.hot_out, t) <= t + SLACK,
                _(
                    "hot_out is above the condensing temperature, so nothing would condense. Check hot_out and "
                    "hot_pressure, or clear hot_out for saturated condensate."
                ),
            )
            self.t_in = step(
                _("Inlet temperature"),
                "t1",
                q.TEMPERATURE,
                np.maximum(fallback(x.hot_in, t), t),
                "max(t1, ts)",
            )
            self.superheated = flag(_("The vapour is superheated"), self.t_in > t)
            with only(self.custom & self.superheated):
                need(x, ["hot_vapour_cp", "hot_vapour_conductivity"], NO_DATA)
            self.latent = self._on_line(_("Latent heat"), "r", q.ENTHALPY, "latent_heat")
            self.density = self._on_line(_("Density of saturated vapour"), "ρv", q.DENSITY, "vapour_density")
            self.viscosity = self._on_line(_("Its viscosity"), "μv", q.VISCOSITY, "vapour_viscosity")
        self.has_vapour_data = self.superheated | np.logical_not(self.custom)
        self.liquid = self._phase(CONDENSATE, " liquid", "hot", 0)
        self.gas = self._phase(VAPOUR, " vapour", "hot_vapour", 1)

    def _saturation(self) -> None:
        x = self.x
        require(
            given(x.hot_pressure) | given(x.hot_saturation),
            _("hot_pressure is blank. Fill in it or hot_saturation."),
            error=VALUE,
        )
        value = entered_or(x.hot_saturation, lambda: prop(x.hot_fluid, "saturation_temperature", None, x.hot_pressure))
        self.saturation = step(
            _("Condensing temperature"),
            "ts",
            q.TEMPERATURE,
            value,
            "",
            _("entered, or the fluid's at its pressure"),
        )
        value = branch(
            given(x.hot_saturation) & np.logical_not(self.custom),
            lambda: prop(x.hot_fluid, "saturation_pressure", self.saturation),
            lambda: x.hot_pressure,
        )
        self.pressure = step(
            _("Pressure"),
            "p",
            q.PRESSURE,
            value,
            "",
            _("that of ts, if ts is entered"),
        )
        with only(given(x.hot_pressure)):
            expect(
                abs(self.pressure / x.hot_pressure - 1) < 0.05,
                _(
                    "hot_saturation doesn't match hot_pressure for this fluid, and is used in its place. Clear one "
                    "of the two."
                ),
            )

    def _on_line(self, label: Text, symbol: str, quantity: q.Quantity, name: str) -> Num:
        value = entered_or(getattr(self.x, f"hot_{name}"), lambda: prop(self.x.hot_fluid, name, self.saturation))
        return step(label, symbol, quantity, value, "", ENTERED_OR_DATA)

    def _phase(self, title: Text, word: str, prefix: str, end: int) -> Medium:
        t = self.saturation
        with section(_("fluid"), title):
            fluid = step(_("Name"), "", None, joined(self.x.hot_fluid, word))
            far = step(
                LIMITS[end],
                "",
                q.TEMPERATURE,
                limit(self.custom, end, fluid, t + (_GLIDE if end else -_GLIDE), self.pressure),
            )
            low, high = (t, far) if end else (far, t)
            medium = Medium(title, fluid, self.pressure, own_values(self.x, prefix), low, high, clearance=_GLIDE)
            with only(self.has_vapour_data if end else True), muted():
                return medium.starting_at(t)

    def superheat(self) -> tuple[Num, Leg]:
        """The heat that a kilogram gives off down to saturation, and that leg of the stream, still without its flow."""
        with section(BALANCE, VAPOUR), muted():
            with only(self.has_vapour_data):
                h_in = self.gas.enthalpy(_("Enthalpy at the inlet"), self.t_in)
                leg = Leg(self.gas, BLANK, self.t_in, self.t_in, BLANK, h_in).ending_at(self.saturation)
            heat = np.where(self.superheated, leg.cp * (self.t_in - self.saturation), 0.0)
            return step(
                _("Superheat of a kilogram"),
                "Δh",
                q.ENTHALPY,
                heat,
                "cp (t1 − ts)",
            ), leg

    def film(self) -> tuple[State, Num]:
        """The condensate at saturation, and its density."""
        medium, t = replace(self.liquid, title=_("Condensate film")), self.saturation
        with section(_("properties at saturation"), medium.title):
            density, viscosity, conductivity = (
                medium.value(name, t) for name in ("density", "viscosity", "conductivity")
            )
        return State(Leg(medium, BLANK, t, t, medium.cp, BLANK), t, viscosity, conductivity, BLANK), density

    def has_data_for(self, method: Num) -> Num:
        x = self.x
        for_shah = given(x.hot_critical_pressure) & given(x.hot_pressure)
        return np.logical_not(self.custom) | (
            ((method != "handbook") | given(x.hot_surface_tension)) & ((method != "shah") | for_shah)
        )

    def in_tube_alpha(self, tubes: Tubes, flow: Num, condensed: Num, film: tuple[State, Num], method: Num) -> Num:
        """If only the share `condensed` condenses, the two shear-driven equations keep the whole flow's mean."""
        state, density = film
        require(
            self.has_data_for(method),
            _(
                "For a custom fluid, handbook needs hot_surface_tension, and shah needs hot_pressure and "
                "hot_critical_pressure. Fill them in."
            ),
            error=VALUE,
        )
        with only(method == "handbook"):
            tension = self._on_line(_("Surface tension"), "σ", q.SURFACE_TENSION, "surface_tension")
        with only(method == "shah"):
            critical = self._on_line(_("Critical pressure"), "pc", q.PRESSURE, "critical_pressure")
            reduced = step(_("Reduced pressure"), "pr", q.NUMBER, self.pressure / critical, "p / pc")
        value = alpha_in_tube(
            flow * np.where(method == "handbook", condensed, 1.0),
            *(tubes.count, tubes.passes, tubes.bore, tubes.length),
            *(density, state.viscosity, state.conductivity, self.density, tension, method, state.leg.cp, reduced),
        )
        return step(
            _("α of condensation in the tubes"),
            "α0",
            q.COEFFICIENT,
            value,
            "HX_ALPHA_IN_TUBE",
            _("the method for condensing in tubes"),
        )

    def expect_steady(self, drop: Num, mean: Num) -> None:
        """`drop` is the stream's loss of pressure, and `mean` the condensing zone's mean difference."""
        with section(_("pressure drop"), OWNERS["hot"]):
            fall = step(
                _("Mean fall of the condensing temperature"),
                "δts",
                q.DIFFERENCE,
                (self.saturation + q.KELVIN) * drop / (2 * self.density * self.latent),
                "Ts Δp / (2 ρv r)",
                _("Clausius–Clapeyron"),
            )
            expect(
                fall <= 0.03 * mean,
                _(
                    "Its pressure drop lowers the condensing temperature by over 3 % of the mean Δt, so the margin "
                    "is too high. Enter the pressure less half that drop."
                ),
                fall,
                unit="K",
            )

    def used(self) -> Results:
        values = {
            "saturation": self.saturation,
            "latent_heat": self.latent,
            "vapour_density": self.density,
            "vapour_viscosity": self.viscosity,
            "in": self.t_in,
        }
        return {f"hot_{name}_used": value for name, value in values.items()}
