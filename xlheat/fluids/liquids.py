"""Brines, glycols and heat-transfer oils, from CoolProp's fits for incompressible liquids."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from xlheat.errors import ImpossibleInput, UnreadableInput
from xlheat.fluids import coolprop
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.properties import PROPERTIES
from xlheat.quantities import ATMOSPHERE, KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import Text, _

MAY_BOIL = _(
    "{fluid} may boil at this pressure; the value is the liquid's. Check that the pressure is absolute, in Pa."
)


def solution_boils_at(p: Num) -> Num:
    """The fits know nothing of boiling. Antoine's equation for water, less a tenth for the solute, stands in."""
    return 3816.44 / (23.1964 - np.log(p / 0.9)) - 227.02


def solution(key: str, label: Text, fraction: float, basis: str | None, solute: Callable[[], Fluid] | None) -> Fluid:
    """`solute` finds the pure liquid; a salt has none. A fraction by "volume" is that liquid's over the solution's,
    at 20 °C."""
    if solute and fraction == 1:
        return solute()
    if basis in (None, "mass") or fraction > 1:
        return Liquid(key, label, fraction)
    if solute is None:
        message = _('fluid: give the concentration by mass with a per cent sign, as in "{fluid} 30%".')
        raise UnreadableInput(message.format(fluid=label))
    if basis == "mole":
        mass = fraction * solute().value("molar_mass", math.nan, ATMOSPHERE)
        return Liquid(key, label, mass / (mass + (1 - fraction) * 0.018015268))
    in_a_cubic_metre, by_mass = fraction * solute().value("density", 20, ATMOSPHERE), 0.0
    most = Liquid(key, label, 0).concentrations[1]
    for __ in range(12):
        by_mass = in_a_cubic_metre / Liquid(key, label, min(by_mass, most)).value("density", 20, ATMOSPHERE)
    return Liquid(key, label, round(by_mass, 5))


class Liquid(Fluid):
    def __init__(self, key: str, label: Text, mass_fraction: float | None) -> None:
        """`mass_fraction` is None for a liquid that is not a solution in water."""
        self._cp = coolprop.library()
        self._fit = fit = self._cp.AbstractState("INCOMP", key)
        self._key, self.aqueous = key, mass_fraction is not None
        self.label, self.freezes = label, self.aqueous
        low = fit.Tmin()
        if mass_fraction is not None:
            least, most = (fit.trivial_keyed_output(k) for k in (self._cp.ifraction_min, self._cp.ifraction_max))
            self.concentrations: tuple[float, float] = least, most
            if not least <= mass_fraction <= most:
                message = _("{fluid}: the data cover {least:g}…{most:g} % by mass. Check the concentration.")
                raise ImpossibleInput(message.format(fluid=label, least=100 * least, most=100 * most))
            fit.set_mass_fractions([mass_fraction])
            self.label = label + f" {100 * mass_fraction:g} %"
            with suppress(ValueError):  # sea water has no freezing curve
                low = max(low, fit.trivial_keyed_output(self._cp.iT_freeze) + 1e-6)
        self._span = (low - KELVIN, fit.Tmax() - KELVIN)

    def span(self, p: float, boiled: bool) -> tuple[float, float]:
        return self._span

    def vapour_pressure(self, t: float) -> float:
        """Zero where the fit has none."""
        with suppress(ValueError):
            self._fit.update(self._cp.QT_INPUTS, 0, min(t + KELVIN, self._fit.Tmax()))
            return float(self._fit.p())
        return 0.0

    def boils_away(self, p: float) -> float:
        low, high = self._span
        if self.vapour_pressure(high) <= p:
            return math.inf
        while high - low > 1e-5:
            middle = (low + high) / 2
            low, high = (middle, high) if self.vapour_pressure(middle) <= p else (low, middle)
        return float(low)

    def _outside(self, t: float, p: float) -> ImpossibleInput:
        message = _(
            "{fluid} is frozen or beyond its data, which cover {low:.0f}…{high:.0f} °C. Check the temperature, or "
            "enter its properties yourself."
        )
        return ImpossibleInput(message.format(fluid=self.label, low=self._span[0], high=self._span[1]))

    def _state(self, name: str, t: float, p: float, boiled: bool) -> float:
        fit = self._fit
        fit.update(self._cp.PT_INPUTS, p, min(max(t + KELVIN, fit.Tmin()), fit.Tmax()))
        if name == "expansion":
            return float(-fit.first_partial_deriv(self._cp.iDmass, self._cp.iT, self._cp.iP) / fit.rhomass())
        return float(getattr(fit, coolprop.READERS[name])())

    def source(self, name: str) -> str:
        return f"{coolprop.version()}: INCOMP::{self._key}"

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        if self.aqueous and PROPERTIES[name].depends_on == "tp":
            expect(t <= solution_boils_at(p), MAY_BOIL.format(fluid=self.label))
