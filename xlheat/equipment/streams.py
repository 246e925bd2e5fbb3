"""A stream in one phase: where its properties come from, its heat balance, and its state between two temperatures."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.inputs import OWNERS, PROPERTIES
from xlheat.equipment.rating import Inputs, Results
from xlheat.equipment.steps import flag, is_among, muted, section, step, trial
from xlheat.equipment.typical import FOULING
from xlheat.errors import VALUE
from xlheat.fluids.lookup import prop
from xlheat.fluids.names import CUSTOM
from xlheat.symbolic import Num, branch, expect, fallback, given, only, require
from xlheat.text import Text, _, in_context

INSIDE = 0.25
"""Kelvins by which look-ups keep clear of a phase boundary, so that a handed-over fit can't fall on its far side."""
GAS_DENSITY = 300.0
"""kg/m³ below which a stream counts as compressible."""
UNBOUNDED = (-273.0, 3000.0)
BALANCE = _("heat balance")
ENTERED_OR_DATA = _("entered, or the fluid's data")
_SECANT_STEPS = 4


@dataclass(frozen=True, eq=False)
class Medium:
    """A fluid in one phase at one pressure. The user's own values override its data."""

    title: Text
    fluid: Num
    pressure: Num
    own: Mapping[str, Num]
    low: Num
    """It stays in its phase from `low` to `high`."""
    high: Num
    cp: Num = None
    """At the inlet. Enthalpy goes on with this slope beyond the phase, so that trial values never fail."""
    clearance: float = INSIDE

    def inside(self, t: Num) -> Num:
        return np.clip(t, self.low + self.clearance, self.high - self.clearance)

    def data(self, name: str, t: Num) -> Num:
        return prop(self.fluid, name, self.inside(t), self.pressure)

    def value(self, name: str, t: Num, label: Text | None = None) -> Num:
        usual, symbol, quantity, __ = PROPERTIES[name]
        value = entered_or(self.own[name], lambda: self.data(name, t))
        return step(label or usual, symbol, quantity, value, "", ENTERED_OR_DATA)

    def starting_at(self, t: Num) -> Medium:
        return replace(self, cp=self.value("cp", t, _("Specific heat at the inlet")))

    def enthalpy(self, label: Text, t: Num) -> Num:
        value = branch(
            given(self.own["cp"]),
            lambda: self.own["cp"] * t,
            lambda: self.data("enthalpy", t) + self.cp * (t - self.inside(t)),
        )
        return step(label, "h", q.ENTHALPY, value, "", _("cp t, or the fluid's data"))


def entered_or(own: Num, look_up: Callable[[], Num]) -> Num:
    return branch(given(own), lambda: own, look_up)


def own_values(x: Inputs, prefix: str) -> dict[str, Num]:
    return {name: getattr(x, f"{prefix}_{name}", np.nan) for name in (*PROPERTIES, "wall_viscosity")}


def need(x: Inputs, names: list[str], why: Text) -> None:
    for name in names:
        require(given(getattr(x, name)), _("{name} is blank. ").format(name=name) + why, error=VALUE)


NO_DATA = _("A custom fluid has no data: fill it in.")
_NEEDS_PRESSURE = _("The fluid's phase and properties depend on it: fill it in.")


def is_custom(x: Inputs, side: str, needed: list[str]) -> Num:
    """A fluid is the user's own if it is named so, or if all that is `needed` of it is entered."""
    complete = np.True_
    for name in needed:
        complete = complete & given(getattr(x, name))
    custom = is_among(getattr(x, f"{side}_fluid"), CUSTOM) | complete
    return flag(_("Only entered properties are used"), custom)


def single_phase(x: Inputs, side: str, t_in: Num) -> Medium:
    """The stream's fluid, in the phase that it has at the inlet."""
    fluid, pressure = getattr(x, f"{side}_fluid"), getattr(x, f"{side}_pressure")
    needed = [f"{side}_{name}" for name in PROPERTIES]
    with section(_("fluid"), OWNERS[side]):
        custom = is_custom(x, side, needed)
        with only(custom):
            need(x, needed, NO_DATA)
        with only(np.logical_not(custom)):
            need(x, [f"{side}_pressure"], _NEEDS_PRESSURE)
        low, high = (
            step(label, "", q.TEMPERATURE, limit(custom, end, fluid, t_in, pressure))
            for end, label in enumerate(LIMITS)
        )
        with muted():
            return Medium(OWNERS[side], fluid, pressure, own_values(x, side), low, high).starting_at(t_in)


LIMITS = (
    _("Lowest temperature in this phase"),
    _("Highest temperature in this phase"),
)


def limit(custom: Num, end: int, fluid: Num, t: Num, pressure: Num) -> Num:
    name = ("min_temperature", "max_temperature")[end]
    return branch(custom, lambda: UNBOUNDED[end], lambda: prop(fluid, name, t, pressure))


def fouling(x: Inputs, side: str) -> Num:
    own, kind = getattr(x, f"{side}_fouling"), getattr(x, f"{side}_fouling_type")
    message = _("{side}_fouling is blank. Enter it, 0 for a clean surface, or pick a typical one.")
    require(given(own) | (kind != ""), message.format(side=side), error=VALUE)
    message = _("{side}_fouling is entered, so the typical fouling is not used. Clear one of the two.")
    expect(np.logical_not(given(own)) | (kind == ""), message.format(side=side))
    label = OWNERS[side] + _(": fouling")
    return step(
        label,
        "R",
        q.RESISTANCE,
        fallback(own, FOULING.value(kind)),
        "",
        _("entered, or typical"),
    )


@dataclass(frozen=True, eq=False)
class Leg:
    """A stream between two known temperatures, with its mean specific heat."""

    medium: Medium
    flow: Num
    t_in: Num
    t_out: Num
    cp: Num
    h_in: Num

    @property
    def capacity(self) -> Num:
        return self.flow * self.cp

    def mean(self) -> Num:
        with section(PROPERTIES_AT_MEAN, self.medium.title):
            label = _("Mean temperature")
            return step(label, "t", q.TEMPERATURE, (self.t_in + self.t_out) / 2, "(t1 + t2) / 2")

    def ending_at(self, t_out: Num) -> Leg:
        with section(BALANCE, self.medium.title):
            change = self.medium.enthalpy(_("Enthalpy at the outlet"), t_out) - self.h_in
            return replace(self, t_out=t_out, cp=_mean_cp(self.medium, change, t_out - self.t_in))

    def after(self, duty: Num) -> Leg:
        """The leg that takes up this duty at its present mean specific heat, which is then found anew."""
        with section(BALANCE, self.medium.title):
            t_out = step(
                _("Outlet for this pass"),
                "t2",
                q.TEMPERATURE,
                self.t_in + duty / self.capacity,
                "t1 ± Q / (G cp)",
            )
        return self.ending_at(t_out)

    def stays_in_phase(self) -> Num:
        return (np.minimum(self.t_in, self.t_out) >= self.medium.low) & (
            np.maximum(self.t_in, self.t_out) <= self.medium.high
        )


def _mean_cp(medium: Medium, change: Num, rise: Num) -> Num:
    value = np.where(abs(rise) > 0.01, change / rise, medium.cp)
    return step(_("Mean specific heat"), "cp", q.HEAT_CAPACITY, value, "Δh / Δt")


class Stream:
    """A stream before the balance: its outlet may be blank. `sign` is 1 if it is heated and −1 if it is cooled."""

    def __init__(self, medium: Medium, t_in: Num, t_out: Num, sign: int) -> None:
        self.medium, self.t_in, self.t_out, self.sign = medium, t_in, t_out, sign
        with section(BALANCE, medium.title), muted():
            self.h_in = medium.enthalpy(_("Enthalpy at the inlet"), t_in)
            h_out = medium.enthalpy(_("Enthalpy at the given outlet"), fallback(t_out, t_in))
            label = _("Heat a kilogram, if the outlet is given")
            self.heat = step(label, "Δh", q.ENTHALPY, h_out - self.h_in if sign > 0 else self.h_in - h_out, "|h2 − h1|")

    def given_in_full(self, flow: Num) -> Leg:
        with section(BALANCE, self.medium.title):
            self.medium.enthalpy(_("Enthalpy at the outlet"), self.t_out)  # for its warnings
            return self._leg(flow, self.t_out, self.sign * self.heat)

    def completed(self, flow: Num, heat: Num, other_inlet: Num, *, forgiving: bool = True) -> Leg:
        """With a blank outlet found from the `heat` that each kilogram takes up or gives off.

        If `forgiving`, an outlet past the `other_inlet` is left for the log mean to refuse, which spoils fewer results.
        """
        medium = self.medium
        with section(BALANCE, medium.title):
            change: Num = np.where(given(self.t_out), self.heat, heat)
            label = _("Change of enthalpy")
            change = step(label, "Δh", q.ENTHALPY, change if self.sign > 0 else -change, "± Q / G")
            t, h, slope = self.t_in, self.h_in, medium.cp
            for number in range(1, _SECANT_STEPS + 1):
                with trial(number), muted(unless=number == _SECANT_STEPS):  # the last is the outlet itself
                    t_new = self._corrected(_("Outlet"), t, (self.h_in + change - h) / slope)
                    h_new = medium.enthalpy(_("Enthalpy"), t_new)
                    slope = np.where(abs(t_new - t) > 1e-3, (h_new - h) / (t_new - t), slope)
                    slope = step(_("Slope"), "dh/dt", q.HEAT_CAPACITY, slope)
                    t, h = t_new, h_new
            t_out = self._corrected(in_context("streams", "Outlet temperature"), t, (self.h_in + change - h) / slope)
            require(
                given(self.t_out)
                | (self.sign * (other_inlet - t_out) > 0)
                | (forgiving & (t_out >= medium.low) & (t_out <= medium.high)),
                _(
                    "Temperature cross: the other stream's duty is more than this one can match. Lower that duty, "
                    "or raise this flow."
                ),
                t_out,
                unit="°C",
            )
            leg = self._leg(flow, t_out, change)
            require(
                abs(t_out - t) < 0.05,
                _(
                    "Its outlet can't be found from the balance, as cp changes too sharply. Enter the outlet, and "
                    "leave a flow blank instead."
                ),
            )
            return leg

    def _leg(self, flow: Num, t_out: Num, change: Num) -> Leg:
        leg = Leg(self.medium, flow, self.t_in, t_out, _mean_cp(self.medium, change, t_out - self.t_in), self.h_in)
        require(
            leg.stays_in_phase(),
            _(
                "It would boil, condense or freeze before the outlet, or leave its data. Check its pressure, "
                "outlet and flow; a vapour that condenses must be rated as one."
            ),
            t_out,
            unit="°C",
        )
        return leg

    def _corrected(self, label: Text, t: Num, correction: Num) -> Num:
        source = _("entered, or the secant method")
        return step(label, "t2", q.TEMPERATURE, fallback(self.t_out, t + correction), "h(t2) = h1 + Δh", source)


PROPERTIES_AT_MEAN = _("properties")


@dataclass(frozen=True, eq=False)
class Wall:
    """How viscosity changes from a stream to its wall, by Vogel's ln μ = A + B / (t − C) through three look-ups."""

    far: Num
    """ln(μw/μ) at the far end of the wall's possible range."""
    bend: Num
    reach: Num
    """Turns the film's share of the total resistance into a place in that range."""

    def factor(self, share: Num, exponent: Num) -> Num:
        """(μ/μw)^exponent"""
        return np.exp(-exponent * self.far / (1 + self.bend * np.maximum(1 / (share * self.reach) - 1, 0)))


@dataclass(frozen=True, eq=False)
class State:
    """A leg with its properties at the mean temperature."""

    leg: Leg
    t: Num
    viscosity: Num
    conductivity: Num
    prandtl: Num

    @property
    def title(self) -> Text:
        return self.leg.medium.title

    def density(self) -> Num:
        with section(PROPERTIES_AT_MEAN, self.title):
            return self.leg.medium.value("density", self.t)

    def wall(self, other: Num, *, cooled: bool) -> Wall:
        """`other` is the temperature of the stream on the wall's far side."""
        medium, own = self.leg.medium, self.leg.medium.own
        with section(_("viscosity at the wall"), self.title), muted():
            far = step(
                _("Farthest that the wall can be"),
                "t′",
                q.TEMPERATURE,
                medium.inside(other),
            )

            def log_ratio(label: Text, t: Num) -> Num:
                def looked_up() -> Num:
                    ratio = np.log(medium.data("viscosity", t) / self.viscosity)
                    return np.maximum(ratio, 0) if cooled else ratio  # a gas gains nothing from a cold wall

                value = branch(
                    given(own["wall_viscosity"]),
                    lambda: np.log(own["wall_viscosity"] / self.viscosity),
                    lambda: branch(given(own["viscosity"]), lambda: 0.0, looked_up),
                )
                return step(label, "", q.NUMBER, value, "ln(μw / μ)", ENTERED_OR_DATA)

            middle = log_ratio(_("Viscosity halfway there"), (self.t + far) / 2)
            end = log_ratio(_("Viscosity there"), far)
            bend = np.where(abs(middle) > 1e-9, np.maximum(end / middle - 1, 0), 1.0)
            reach = np.maximum(abs(other - self.t), 0.01) / np.maximum(abs(far - self.t), 0.01)
            return Wall(
                end,
                step(
                    _("Bend between the two"),
                    "g",
                    q.NUMBER,
                    bend,
                    "",
                    _("Vogel's equation"),
                ),
                step(_("Whole Δt over that range"), "", q.NUMBER, reach),
            )


def state_of(leg: Leg) -> State:
    t = leg.mean()
    with section(PROPERTIES_AT_MEAN, leg.medium.title):
        viscosity, conductivity = (leg.medium.value(name, t) for name in ("viscosity", "conductivity"))
        prandtl = step(_("Prandtl number"), "Pr", q.NUMBER, leg.cp * viscosity / conductivity, "cp μ / λ")
    return State(leg, t, viscosity, conductivity, prandtl)


def used(side: str, state: State, density: Num) -> Results:
    """The properties that were used, and where each comes from: 0 if entered, else a `fluids.properties.Source`."""
    medium = state.leg.medium
    values = (density, state.leg.cp, state.viscosity, state.conductivity)
    results = {f"{side}_{name}_used": value for name, value in zip(PROPERTIES, values, strict=True)}

    def source(name: str) -> Num:
        return branch(given(medium.own[name]), lambda: 0.0, lambda: prop(medium.fluid, f"{name}_source", state.t))

    with section(_("sources"), medium.title), muted():
        for name, (label, *__) in PROPERTIES.items():
            results[f"{side}_{name}_source"] = step(label + _(", code of its source"), "", q.NUMBER, source(name))
    return results
