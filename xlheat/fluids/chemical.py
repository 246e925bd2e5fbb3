"""Pure chemicals that CoolProp lacks, from thermo's correlations in temperature."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from xlheat.errors import UnreadableInput
from xlheat.fluids.correlations import ESTIMATED, Correlations, estimate
from xlheat.fluids.properties import PROPERTIES, Source
from xlheat.fluids.pure import PureFluid
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import Text, _

_R = 8.314462618
_ESTIMATES = ("AMBROSE_WALTON", "LEE_KESLER_PSAT", "EDALAT", "BOILING_CRITICAL", "SANJARI")
_CONSTANTS = ("POLING_CONST", "CRCSTD")
"""thermo's methods that give the value at 25 °C for every temperature."""
_REACH = 40.0
"""Kelvins beyond its data over which a liquid's cp may go on in a straight line."""


def _liquid_cp(cas: str) -> Any:
    """thermo's; or the fit of Perry's table 2-153, where thermo has one value, or only the hot liquid's."""
    import thermo
    from chemicals import heat_capacity

    cp, table = thermo.HeatCapacityLiquid(CASRN=cas), heat_capacity.Cp_data_Perry_Table_153_100
    if cp.method in (None, "VDI_TABULAR", *_CONSTANTS) and cas in table.index:
        row = table.loc[[cas]].iloc[-1]
        terms = {letter: float(row[letter]) / 1000 for letter in "ABCDE"}
        cp.add_correlation(name="Perry", model="DIPPR100", Tmin=float(row["Tmin"]), Tmax=float(row["Tmax"]), **terms)
    return cp


class Chemical(PureFluid):
    """The liquid is taken as saturated. The vapour has the ideal gas's cp, and Abbott's virial coefficient."""

    def __init__(self, cas: str, label: Text, gas: bool | None) -> None:
        import chemicals
        import thermo

        self._cas, self._transport = cas, Correlations(cas, estimates=True)
        try:
            constants = {n: getattr(chemicals, n)(cas) for n in ("MW", "Tc", "Pc", "Tb", "Tm", "omega")}
        except ValueError:
            constants = {"MW": None}
        known = {"CASRN": cas, **{n: constants.get(n) for n in ("Tb", "Tc", "Pc", "omega")}}
        self._pressure: Any = thermo.VaporPressure(**known)
        self._latent: Any = thermo.EnthalpyVaporization(**known)
        self._volume: Any = thermo.VolumeLiquid(**known)
        measured = _liquid_cp(cas), thermo.HeatCapacityGas(CASRN=cas)
        self._cp: list[Any] = []
        if None not in constants.values():
            self._cp = [one if one.method else estimate(cas, type(one).__name__) for one in measured]
        if not self._cp or not all(c and c.method for c in (self._pressure, self._latent, self._volume, *self._cp)):
            message = _('fluid: there are too few data on CAS {cas}. Choose "custom" and enter its properties.')
            raise UnreadableInput(message.format(cas=cas))
        self._cp_is_rough = [not one.method for one in measured]
        self._line_is_rough = self._pressure.method in _ESTIMATES
        self.molar_mass, self._acentric = float(constants["MW"] or 0) / 1000, float(constants["omega"] or 0)
        self.t_critical, self.p_critical = float(constants["Tc"] or 0) - KELVIN, float(constants["Pc"] or 0)
        self.t_min, self.t_max = float(constants["Tm"] or 0) - KELVIN, self.t_critical + 200
        self.p_triple = max(self._on_line("pressure", self.t_min, True), 1e-3)
        super().__init__(label, gas)

    def _boiling(self, p: float) -> tuple[float, float]:
        """By halving, as thermo's own solver fails at some pressures."""
        low, high = self.t_min - 1, self.t_critical + 20
        while high - low > 1e-11:
            middle = (low + high) / 2
            low, high = (middle, high) if self._on_line("pressure", middle, True) < p else (low, middle)
        return high, high

    def span(self, p: float, boiled: bool) -> tuple[float, float]:
        return (math.inf, -math.inf) if p >= self.p_critical else super().span(p, boiled)

    def _on_line(self, name: str, t: float, vapour: bool) -> float:
        p = float(self._pressure.T_dependent_property(t + KELVIN) or math.nan)
        return p if name == "pressure" else self._state(name, t, p, vapour)

    def _liquid_enthalpy(self, kelvin: float) -> float:
        return float(self._cp[0].T_dependent_property_integral(self.t_min + KELVIN, kelvin) or 0.0)

    def _state(self, name: str, t: float, p: float, boiled: bool) -> float:
        kelvin = t + KELVIN
        if name == "density" and boiled:
            reduced = kelvin / (self.t_critical + KELVIN)
            virial = 0.083 - 0.422 / reduced**1.6 + self._acentric * (0.139 - 0.172 / reduced**4.2)
            return float(p * self.molar_mass / (_R * kelvin * (1 + virial * p / self.p_critical / reduced)))
        if name == "density":
            return self.molar_mass / float(self._volume.T_dependent_property(kelvin) or math.nan)
        if name == "cp":
            return float(self._cp[boiled].T_dependent_property(kelvin) or math.nan) / self.molar_mass
        if name == "enthalpy" and boiled:
            dew = (self.boiling(p)[1] if p > self.p_triple else self.t_min) + KELVIN
            superheat = self._cp[1].T_dependent_property_integral(dew, kelvin) or 0.0
            latent = self._latent.T_dependent_property(dew) or math.nan
            return float(self._liquid_enthalpy(dew) + latent + superheat) / self.molar_mass
        if name == "enthalpy":
            return self._liquid_enthalpy(kelvin) / self.molar_mass
        if name == "expansion":
            return (
                math.log(self._state("density", t - 0.05, p, boiled) / self._state("density", t + 0.05, p, boiled)) * 10
            )
        value = self._transport.value(name, t, boiled)
        if value is None:
            raise self._lacks(name)
        return value

    def origin(self, name: str) -> Source:
        return Source.THERMO

    def source(self, name: str) -> str:
        return f"{Correlations.version()}: CAS {self._cas}"

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        gas: Num = np.bool_(name.startswith("vapour_"))
        message = _("{fluid}: the correlations are rough this near the critical point.").format(fluid=self.label)
        near = 0.85 * (self.t_critical + KELVIN) - KELVIN
        if PROPERTIES[name].depends_on == "tp":
            self._announce_phase(t, p, boiled)
            gas = boiled
            expect(np.where(boiled, p <= 0.3 * self.p_critical, t <= near), message)
        elif PROPERTIES[name].depends_on == "t":
            expect(t <= near, message)
        plain = name.removeprefix("liquid_").removeprefix("vapour_").removeprefix("kinematic_")
        if plain in ("cp", "enthalpy", "prandtl"):
            self._announce_cp(t, gas)
        if self._line_is_rough and (name.endswith("_temperature") or name in ("saturation_pressure", "latent_heat")):
            expect(np.bool_(name.startswith("critical")), ESTIMATED.format(fluid=self.label, name=name))
        for borrowed in ("viscosity", "conductivity") if plain == "prandtl" else (plain,):
            self._transport.announce(borrowed, self.label, t, gas)

    def _announce_cp(self, t: Num, gas: Num) -> None:
        for is_other, is_rough in zip((gas, np.logical_not(gas)), self._cp_is_rough, strict=True):
            if is_rough:
                expect(is_other, ESTIMATED.format(fluid=self.label, name="cp"))
        liquid = self._cp[0]
        low, high = (limit - KELVIN for limit in liquid.T_limits[liquid.method])
        low, high, reach = (0, 50, 0.0) if liquid.method in _CONSTANTS else (low, high, _REACH)
        message = _("{fluid}: {name} is extrapolated beyond its data ({low:.0f}…{high:.0f} °C).")
        is_near = (t >= low - reach) & (t <= high + reach)
        expect(gas | is_near, message.format(fluid=self.label, name="cp", low=low, high=high), t, unit="°C")
