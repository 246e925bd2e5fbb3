"""Natural gas by composition."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from xlheat.errors import ImpossibleInput, UnreadableInput
from xlheat.fluids import coolprop
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.properties import PROPERTIES, Source
from xlheat.fluids.reference import ReferenceFluid
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import _

EXAMPLE = _("methane 96%, ethane 2%, propane 1%, nitrogen 1%")
COMPONENTS = (
    *("Methane", "Ethane", "n-Propane", "n-Butane", "IsoButane", "n-Pentane", "Isopentane", "n-Hexane", "n-Heptane"),
    *("n-Octane", "Nitrogen", "CarbonDioxide", "HydrogenSulfide", "Hydrogen", "Helium", "Oxygen", "Argon"),
)
MAY_BE_WET = _("The gas may be below its dew point. It is treated as dry: check the dew point.")
_DILUTE = 1e-3
"""mol/m³ at which a gas shows no effect of pressure."""


class NaturalGas(Fluid):
    """Density, cp and enthalpy are from CoolProp's mixture model, which has the mixing rules of GERG-2008.

    Viscosity and conductivity are the dilute components', averaged with weights y √M (Herning and Zipperer), plus
    what pressure adds to methane's at the same reduced temperature and density (corresponding states, Kay's rule).
    CoolProp's own rule takes each component at the mixture's density, where a heavy one has no gas state.
    """

    def __init__(self, percents: Mapping[str, float]) -> None:
        """By mole, keyed by CoolProp's names."""
        self.label = _("Natural gas")
        total = sum(percents.values())
        if not percents.keys() <= set(COMPONENTS) or percents.get("Methane", 0) < total / 2:
            raise UnreadableInput(
                _(
                    "fluid: the only mixture known is dry natural gas: at least 50 % methane, with alkanes up to "
                    'octane, N2, CO2, H2S, H2, He, O2 and Ar. For another, choose "custom" and enter its '
                    "properties."
                )
            )
        if abs(total - 100) > 1:
            message = _("fluid: the composition adds up to {total:g} %. Give mole per cents that add up to 100.")
            raise ImpossibleInput(message.format(total=total))
        self._cp = library = coolprop.library()
        keys = [key for key, percent in percents.items() if percent > 0]
        self._shares = np.array([percents[key] / total for key in keys])
        self._mixture = library.AbstractState("HEOS", "&".join(keys))
        self._mixture.set_mole_fractions(self._shares.tolist())
        self._mixture.specify_phase(library.iphase_gas)
        self._parts = [ReferenceFluid(key, self.label, True) for key in keys]
        self._methane = self._parts[keys.index("Methane")]
        self._t_critical = float(self._shares @ [part.t_critical + KELVIN for part in self._parts])
        self._volume = float(self._shares @ [part.critical_volume for part in self._parts])
        self._molar_mass = float(self._shares @ [part.molar_mass for part in self._parts])

    def span(self, p: float, boiled: bool) -> tuple[float, float]:
        return max(-60.0, 1.1 * self._t_critical - KELVIN), 350.0

    def _saturated(self, name: str, t: float, p: float) -> float:
        return self._molar_mass if name == "molar_mass" else super()._saturated(name, t, p)

    def _state(self, name: str, t: float, p: float, boiled: bool) -> float:
        self._mixture.update(self._cp.PT_INPUTS, p, t + KELVIN)
        if name not in ("viscosity", "conductivity"):
            return float(getattr(self._mixture, coolprop.READERS[name])())
        weights = self._shares * np.sqrt([part.molar_mass for part in self._parts])
        dilute = weights @ [part.gas_value(name, t, _DILUTE) for part in self._parts] / weights.sum()
        methane = self._methane
        warmer, larger = self._t_critical / (methane.t_critical + KELVIN), self._volume / methane.critical_volume
        alike = (t + KELVIN) / warmer - KELVIN
        added = methane.gas_value(name, alike, self._mixture.rhomolar() * larger) - methane.gas_value(
            name, alike, _DILUTE
        )
        heavier = (self._molar_mass / methane.molar_mass) ** (0.5 if name == "viscosity" else -0.5)
        return float(dilute + added * math.sqrt(warmer) * heavier / larger ** (2 / 3))

    def origin(self, name: str) -> Source:
        return Source.MIXING if name in ("viscosity", "conductivity") else Source.COOLPROP

    def source(self, name: str) -> str:
        return f"{coolprop.version()}: mixture"

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        if PROPERTIES[name].depends_on != "tp":
            return
        # Wilson's K values give a rough dew point. It is highest near 3 MPa, so a higher pressure counts as that.
        per_pascal = sum(
            share
            / part.p_critical
            * np.exp(5.373 * (1 + part.acentric) * ((part.t_critical + KELVIN) / (t + KELVIN) - 1))
            for share, part in zip(self._shares.tolist(), self._parts, strict=True)
        )
        expect(np.minimum(p, 3e6) * per_pascal < 1, MAY_BE_WET)
        expect(p <= 35e6, _("Natural gas is extrapolated above 35 MPa."))
