"""Temperature correlations for one substance from the thermo library, loaded on first use."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import cache, cached_property
from importlib.metadata import version
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebinterpolate, chebval

from xlheat.cache import Entry
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect, only
from xlheat.text import Text, _

_CLASSES = {
    ("viscosity", False): "ViscosityLiquid",
    ("viscosity", True): "ViscosityGas",
    ("conductivity", False): "ThermalConductivityLiquid",
    ("conductivity", True): "ThermalConductivityGas",
    ("surface_tension", False): "SurfaceTension",
}


_PIECES, _DEGREE, _TOLERANCE = 12, 14, 1e-10


ESTIMATED = _("{fluid}: there are no data on {name}. The value is thermo's estimate, which may be far off: check it.")


@cache
def estimate(cas: str, kind: str) -> Any:
    """thermo's correlation with all that its estimating methods need. None if even they fail."""
    import thermo

    with suppress(ValueError, TypeError):
        found = getattr(thermo.Chemical(cas, autocalc=False), kind)
        return found if found.method else None
    return None


class _Correlation:
    """One of thermo's, tabulated within its limits to 1e-10, as importing thermo takes longer than most workbooks do.

    The table is used whether or not it came from the cache, so the cache can't change a value.
    """

    def __init__(self, cas: str, kind: str) -> None:
        self._cas, self._kind = cas, kind
        entry = Entry("fluids", cas, kind, Correlations.version(), version("chemicals"))
        table = entry.read()
        if table is None:
            entry.write(table := self._tabulated())
        self.limits: list[float] = table["limits"]
        """In kelvins; empty if thermo has no data."""
        self._pieces: list[list[float] | None] = table["pieces"]

    @cached_property
    def _source(self) -> Any:
        import thermo

        # thermo's own extrapolation of surface tension needs a critical temperature, which it isn't given.
        options = {"extrapolation": "linear"} if self._kind == "SurfaceTension" else {}
        return getattr(thermo, self._kind)(CASRN=self._cas, **options)

    def _exact(self, kelvin: float) -> float:
        value = self._source.T_dependent_property(kelvin)
        return math.nan if value is None else float(value)

    def _tabulated(self) -> dict[str, Any]:
        if not self._source.method:
            return {"limits": [], "pieces": []}
        low, high = map(float, self._source.T_limits[self._source.method])
        pieces = []
        for piece in range(_PIECES):

            def sample(places: Num, piece: int = piece) -> Num:
                return np.array(
                    [self._exact(low + (high - low) * (piece + (x + 1) / 2) / _PIECES) for x in places.tolist()]
                )

            between = np.linspace(-0.999, 0.999, 23)
            with np.errstate(all="ignore"):
                coefficients = chebinterpolate(sample, _DEGREE)
                error = abs(chebval(between, coefficients) / sample(between) - 1).max()
            pieces.append(coefficients.tolist() if error < _TOLERANCE else None)
        return {"limits": [low, high], "pieces": pieces}

    def __call__(self, kelvin: float) -> float:
        low, high = self.limits
        piece, place = divmod((kelvin - low) / (high - low) * _PIECES, 1)
        coefficients = self._pieces[int(piece)] if 0 <= piece < _PIECES else None
        return self._exact(kelvin) if coefficients is None else float(chebval(2 * place - 1, coefficients))


class Correlations:
    """Values for the saturated liquid and for the gas at low pressure; neither depends on pressure."""

    def __init__(self, cas: str, *, estimates: bool = False) -> None:
        """With `estimates`, one stands in where thermo has no data, and brings a warning."""
        self._cas, self._estimates = cas, estimates
        self._loaded: dict[tuple[str, bool], _Correlation] = {}

    @staticmethod
    @cache
    def version() -> str:
        return f"thermo {version('thermo')}"

    def _correlation(self, name: str, gas: bool) -> _Correlation | None:
        """None if thermo has no data."""
        if (name, gas) not in self._loaded and (name, gas) in _CLASSES:
            self._loaded[name, gas] = _Correlation(self._cas, _CLASSES[name, gas])
        found = self._loaded.get((name, gas))
        return found if found and found.limits else None

    def value(self, name: str, t: float, gas: bool) -> float | None:
        if correlation := self._correlation(name, gas):
            return correlation(t + KELVIN)
        rough = estimate(self._cas, _CLASSES[name, gas]) if self._estimates else None
        return None if rough is None else float(rough.T_dependent_property(t + KELVIN) or math.nan)

    def limits(self, name: str, gas: bool) -> list[float]:
        """In °C; empty if thermo has no data."""
        correlation = self._correlation(name, gas)
        return [limit - KELVIN for limit in correlation.limits] if correlation else []

    def announce(self, name: str, label: Text, t: Num, gas: Num) -> None:
        message = _("{fluid}: {name} is extrapolated beyond its data ({low:.0f}…{high:.0f} °C).")
        for side in (False, True):
            if limits := self.limits(name, side):
                low, high = limits
                with only(gas if side else np.logical_not(gas)):
                    expect(
                        (t >= low) & (t <= high),
                        message.format(fluid=label, name=name, low=low, high=high),
                        t,
                        unit="°C",
                    )
            elif self._estimates and (name, side) in _CLASSES:
                expect(np.logical_not(gas) if side else gas, ESTIMATED.format(fluid=label, name=name))
