"""Natural gas by composition."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from xlheat.fluids.gas_mixture import COLDEST, MAY_BE_WET, Gas
from xlheat.fluids.mixing import DILUTE, wilson
from xlheat.fluids.properties import PROPERTIES
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import _

EXAMPLE = _("methane 96%, ethane 2%, propane 1%, nitrogen 1%")
COMPONENTS = (
    *("Methane", "Ethane", "n-Propane", "n-Butane", "IsoButane", "n-Pentane", "Isopentane", "n-Hexane", "n-Heptane"),
    *("n-Octane", "Nitrogen", "CarbonDioxide", "HydrogenSulfide", "Hydrogen", "Helium", "Oxygen", "Argon"),
)


def is_natural_gas(shares: Mapping[str, float]) -> bool:
    return shares.keys() <= set(COMPONENTS) and shares.get("Methane", 0) >= sum(shares.values()) / 2


class NaturalGas(Gas):
    """It is taken as dry."""

    def __init__(self, shares: Mapping[str, float]) -> None:
        super().__init__(shares, _("Natural gas"))

    def span(self, p: float, boiled: bool) -> tuple[float, float]:
        return max(COLDEST, 1.1 * self._mix.kelvin_critical - KELVIN), 350.0

    def _transport(self, name: str, t: float, molar_density: float) -> float:
        dilute = self._mix.herning_zipperer([part.gas_value(name, t, DILUTE) for part in self._mix.parts])
        return dilute + self._mix.added_by_pressure(name, t, molar_density, clear=0)

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        if PROPERTIES[name].depends_on != "tp":
            return
        # Wilson's K values give a rough dew point. It is highest near 3 MPa, so a higher pressure counts as that.
        parts = zip(self._mix.shares.tolist(), self._mix.parts, strict=True)
        expect(np.minimum(p, 3e6) * sum(share * wilson(part, t) for share, part in parts) < 1, MAY_BE_WET)
        expect(p <= 35e6, _("Natural gas is extrapolated above 35 MPa."))
