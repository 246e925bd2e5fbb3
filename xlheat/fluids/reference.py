"""Pure fluids on CoolProp's reference equations of state, with transport properties from thermo where it has none."""

from __future__ import annotations

import json
import math
import re
from contextlib import suppress
from functools import cache, cached_property
from typing import Any

import numpy as np

from xlheat.fluids import coolprop
from xlheat.fluids.correlations import Correlations
from xlheat.fluids.properties import PROPERTIES, Source
from xlheat.fluids.pure import TIE, PureFluid
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import Text, _

_TRANSPORT = ("viscosity", "conductivity", "surface_tension")
RESCALED = {
    **{key: {("viscosity", False)} for key in ("n-Pentane", "Isopentane", "Ethylene", "R11", "R143a")},
    "R22": {("viscosity", False), ("viscosity", True), ("conductivity", True)},
    "R124": {("viscosity", True), ("conductivity", True)},
    "R152A": {("viscosity", True)},
}
"""The properties, of the liquid or of the gas (True), in which CoolProp is 9 % or more from thermo's fits of REFPROP.

They take thermo's value for the saturated liquid or the thin gas, and only the effect of pressure from CoolProp.
"""
_THIN = 10.0
"""mol/m³."""


@cache
def _critical_point(key: str) -> Any:
    return json.loads(coolprop.library().get_fluid_param_string(key, "JSON"))[0]["STATES"]["critical"]


class ReferenceFluid(PureFluid):
    def __init__(self, key: str, label: Text, gas: bool | None) -> None:
        self._cp = coolprop.library()
        self._eos = eos = self._cp.AbstractState("HEOS", key)
        self._at: tuple[object, ...] = ()
        self._key = key
        # 0.01 K below the triple point lets water be asked for at 0 °C.
        self.t_min = round(eos.Tmin() - KELVIN - 0.01, 6)
        self._t_stated = eos.Tmax() - KELVIN
        self.t_max = 1.5 * eos.Tmax() - KELVIN
        self.t_critical, self.p_critical = eos.T_critical() - KELVIN, eos.p_critical()
        self.p_triple = max(eos.trivial_keyed_output(self._cp.iP_triple), 1e-3)
        self.molar_mass, self.acentric = eos.molar_mass(), eos.acentric_factor()
        self.critical_volume = 1 / eos.rhomolar_critical()
        formula = self._cp.get_fluid_param_string(key, "formula")
        self.hydrocarbon = set(re.findall("[A-Z][a-z]?", formula)) == {"C", "H"}
        self._borrowed = {name for name in _TRANSPORT if not self._has(name)}
        self._rescaled = RESCALED.get(key, set())
        self._thermo = Correlations(self._cp.get_fluid_param_string(key, "CAS"))
        super().__init__(label, gas)

    def _has(self, name: str) -> bool:
        self._update(self._cp.QT_INPUTS, 0, (self.t_min + 3 * self.t_critical) / 4 + KELVIN)
        with suppress(ValueError):
            return math.isfinite(getattr(self._eos, coolprop.READERS[name])())
        return False

    def _update(self, *inputs: object) -> None:
        if inputs != self._at:
            self._at = ()
            self._eos.update(*inputs)
            self._at = inputs

    def _boiling(self, p: float) -> tuple[float, float]:
        ends = []
        for quality in (0, 1):
            self._update(self._cp.PQ_INPUTS, p, quality)
            ends.append(self._eos.T() - KELVIN)
        return ends[0], ends[1]

    def _read(self, name: str, t: float, gas: bool) -> float:
        if name not in self._borrowed:
            own = float(getattr(self._eos, coolprop.READERS[name])())
            return own * self._scale(name, t, gas) if (name, gas) in self._rescaled else own
        value = self._thermo.value(name, t, gas)
        if value is None:
            raise self._lacks(name)
        return value

    @cached_property
    def _reference(self) -> Any:
        return self._cp.AbstractState("HEOS", self._key)

    def _scale(self, name: str, t: float, gas: bool) -> float:
        low, high = self._thermo.limits(name, gas)
        share = 1.0
        if not gas:  # it fades out towards the critical point, lest a dense fluid's value jump there
            high = 0.96 * (self.t_critical + KELVIN) - KELVIN
            share = min(max((self.t_critical - t) / (self.t_critical - high), 0), 1)
        t = min(max(t, low), high)
        if gas:
            self._reference.specify_phase(self._cp.iphase_gas)
            self._reference.update(self._cp.DmolarT_INPUTS, _THIN, t + KELVIN)
        else:
            self._reference.unspecify_phase()
            self._reference.update(self._cp.QT_INPUTS, 0, t + KELVIN)
        ratio = (self._thermo.value(name, t, gas) or math.nan) / float(getattr(self._reference, name)())
        return 1 + share * (ratio - 1)

    def _saturated(self, name: str, t: float, p: float) -> float:
        if name not in ("critical_temperature", "critical_pressure"):
            return super()._saturated(name, t, p)
        # The published point. The one that CoolProp works with moves by up to 0.1 % with `prefer_quick_start`.
        stated = _critical_point(self._key)
        return float(stated["p"] if name == "critical_pressure" else stated["T"] - KELVIN)

    def _on_line(self, name: str, t: float, vapour: bool) -> float:
        self._update(self._cp.QT_INPUTS, int(vapour), t + KELVIN)
        return float(self._eos.p()) if name == "pressure" else self._read(name, t, vapour)

    def _state(self, name: str, t: float, p: float, boiled: bool) -> float:
        two_sided = self.p_triple < p < self.p_critical and t <= self.t_critical
        if two_sided and abs(t - self.boiling(p)[boiled]) <= 2 * TIE:
            self._update(self._cp.PQ_INPUTS, p, int(boiled))
        elif two_sided and not boiled and t < self.t_min + 0.02:
            # CoolProp refuses the last hundredth of a kelvin above freezing unless it is told the phase.
            self._eos.specify_phase(self._cp.iphase_liquid)
            try:
                self._update(self._cp.PT_INPUTS, p, t + KELVIN)
            finally:
                self._eos.unspecify_phase()
        else:
            self._update(self._cp.PT_INPUTS, p, t + KELVIN)
        return self._read(name, t, t > self.t_critical if p >= self.p_critical else boiled)

    def gas_value(self, name: str, t: float, molar_density: float) -> float:
        """A property of the gas at a density in mol/m³, even one at which it would condense."""
        self._eos.specify_phase(self._cp.iphase_gas)
        try:
            self._update(self._cp.DmolarT_INPUTS, molar_density, t + KELVIN)
            return self._read(name, t, True)
        finally:
            self._eos.unspecify_phase()

    def transport(self, name: str, t: float, gas: bool) -> float:
        """Of the thin gas or the saturated liquid, for a blend. thermo's comes first, as CoolProp's has gaps."""
        value = self._thermo.value(name, t, gas)
        if value is not None:
            return value
        return self.gas_value(name, t, _THIN) if gas else self._on_line(name, t, False)

    def origin(self, name: str) -> Source:
        return Source.THERMO if name in self._borrowed or (name, False) in self._rescaled else Source.COOLPROP

    def _borrowed_for(self, name: str) -> list[str]:
        name = name.removeprefix("liquid_").removeprefix("vapour_").removeprefix("kinematic_")
        return sorted(self._borrowed & ({"viscosity", "conductivity"} if name == "prandtl" else {name}))

    def source(self, name: str) -> str:
        is_thermo = self._borrowed_for(name) or any(name.endswith(own) for own, __ in self._rescaled)
        return f"{Correlations.version() if is_thermo else coolprop.version()}: {self._key}"

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        gas: Num = np.bool_(name.startswith("vapour_"))
        if self._eos.fluid_param_string("pure") != "true":
            self._announce_glide(name)
        if PROPERTIES[name].depends_on == "tp":
            self._announce_phase(t, p, boiled)
            gas = self.is_gas(t, p, boiled)
            message = _("{fluid}: extrapolated beyond its equation of state (up to {t:.0f} °C and {p:.0f} MPa).")
            p_max = self._eos.pmax()
            expect(
                (t <= self._t_stated) & (p <= p_max), message.format(fluid=self.label, t=self._t_stated, p=p_max / 1e6)
            )
        for borrowed in self._borrowed_for(name):
            self._thermo.announce(borrowed, self.label, t, gas)
