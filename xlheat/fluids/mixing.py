"""The viscosity and conductivity of a mixed gas, from its components'."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from xlheat.fluids.reference import ReferenceFluid
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num
from xlheat.text import Text

DILUTE = 1e-3
"""mol/m³ at which a gas shows no effect of pressure."""
_HOTTEST = 2000.0
"""°C up to which methane stands for the mixture. What pressure adds hardly follows the temperature there."""


class Components:
    """CoolProp's own rule takes each component at the mixture's density, where a heavy one has no gas state."""

    def __init__(self, shares: Mapping[str, float], label: Text) -> None:
        """Mole fractions, keyed by CoolProp's names."""
        self.shares = np.array(list(shares.values()))
        self.parts = [ReferenceFluid(key, label, True) for key in shares]
        self.masses = np.array([part.molar_mass for part in self.parts])
        self.molar_mass = float(self.shares @ self.masses)
        self.kelvin_critical = float(self.shares @ [part.t_critical + KELVIN for part in self.parts])
        self._volume = float(self.shares @ [part.critical_volume for part in self.parts])
        self._methane = ReferenceFluid("Methane", label, True)

    def herning_zipperer(self, values: Sequence[float]) -> float:
        """The dilute components' mean, with weights y √M. It suits molecules of like size."""
        weights = self.shares * np.sqrt(self.masses)
        return float(weights @ values / weights.sum())

    def wilke(self, values: Sequence[float], viscosities: Sequence[float]) -> float:
        """Σ y_i v_i / Σ y_j φ_ij, with φ_ij = [1 + (μ_i/μ_j)^½ (M_j/M_i)^¼]² / √(8 + 8 M_i/M_j), for a dilute gas.

        Wilke (1950) for viscosity; Mason and Saxena (1958) for conductivity.
        """
        heavier, thicker = (np.divide.outer(one, one) for one in (self.masses, np.array(viscosities)))
        phi: Num = (1 + np.sqrt(thicker) / heavier**0.25) ** 2 / np.sqrt(8 + 8 * heavier)
        return float((self.shares / (phi @ self.shares)) @ values)

    def added_by_pressure(self, name: str, t: float, molar_density: float, clear: float = 0.1) -> float:
        """What it adds to methane's at the same reduced temperature and density (corresponding states, Kay's rule).

        Methane's reduced temperature is kept at least `clear` above 1, where its conductivity has a peak of its own.
        """
        methane = self._methane
        warmer, larger = self.kelvin_critical / (methane.t_critical + KELVIN), self._volume / methane.critical_volume
        reduced = 1 + math.hypot((t + KELVIN) / self.kelvin_critical - 1, clear)
        alike = min(reduced * (methane.t_critical + KELVIN) - KELVIN, _HOTTEST)
        added = methane.gas_value(name, alike, molar_density * larger) - methane.gas_value(name, alike, DILUTE)
        heavier = (self.molar_mass / methane.molar_mass) ** (0.5 if name == "viscosity" else -0.5)
        return float(added * math.sqrt(warmer) * heavier / larger ** (2 / 3))


def wilson(part: ReferenceFluid, t: Num) -> Num:
    """One over the vapour pressure, by Wilson's equation, which goes on above the critical point."""
    return np.exp(5.373 * (1 + part.acentric) * ((part.t_critical + KELVIN) / (t + KELVIN) - 1)) / part.p_critical
