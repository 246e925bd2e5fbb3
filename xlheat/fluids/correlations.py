"""Temperature correlations for one substance from the thermo library, loaded on first use."""

from __future__ import annotations

from importlib.metadata import version
from typing import Any

import numpy as np

from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect, only
from xlheat.text import Text

_CLASSES = {
    ("viscosity", False): "ViscosityLiquid",
    ("viscosity", True): "ViscosityGas",
    ("conductivity", False): "ThermalConductivityLiquid",
    ("conductivity", True): "ThermalConductivityGas",
    ("surface_tension", False): "SurfaceTension",
}


class Correlations:
    """Values for the saturated liquid and for the gas at low pressure; neither depends on pressure."""

    def __init__(self, cas: str) -> None:
        self._cas = cas
        self._loaded: dict[tuple[str, bool], Any] = {}

    @staticmethod
    def version() -> str:
        return f"thermo {version('thermo')}"

    def _correlation(self, name: str, gas: bool) -> Any:
        """None if thermo has no data."""
        if (name, gas) not in self._loaded and (name, gas) in _CLASSES:
            import thermo

            # thermo's own extrapolation of surface tension needs a critical temperature, which it isn't given.
            options = {"extrapolation": "linear"} if name == "surface_tension" else {}
            correlation = getattr(thermo, _CLASSES[name, gas])(CASRN=self._cas, **options)
            self._loaded[name, gas] = correlation if correlation.method else None
        return self._loaded.get((name, gas))

    def value(self, name: str, t: float, gas: bool) -> float | None:
        correlation = self._correlation(name, gas)
        if correlation is None:
            return None
        value = correlation.T_dependent_property(t + KELVIN)
        return float("nan") if value is None else float(value)

    def announce(self, name: str, label: Text, t: Num, gas: Num) -> None:
        message = Text(
            "{fluid}: {name} is extrapolated beyond its data ({low:.0f}…{high:.0f} °C).",
            "{fluid}: свойство {name} экстраполировано за пределы данных ({low:.0f}…{high:.0f} °C).",
        )
        for side in (False, True):
            correlation = self._correlation(name, side)
            if correlation is not None:
                low, high = (limit - KELVIN for limit in correlation.T_limits[correlation.method])
                with only(gas if side else np.logical_not(gas)):
                    expect((t >= low) & (t <= high), message.format(fluid=label, name=name, low=low, high=high), t)
