"""A petroleum fraction or gas condensate, from its density and two viscosities."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from xlheat.errors import ImpossibleInput
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.properties import Source
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import _

EXAMPLE = _("oil 850 kg/m3, 12 cSt at 20 °C, 5 cSt at 50 °C")
KINDS = (
    *("oil", "crude oil", "fuel oil", "gas oil", "petroleum fraction", "petroleum", "crude", "condensate"),
    *("gas condensate", "diesel", "kerosene", "naphtha", "gasoline", "нефть", "нефтепродукт", "конденсат"),
    *("газовый конденсат", "масло", "мазут", "дизельное топливо", "дизель", "керосин", "бензин", "газойль"),
)
SPAN = (-60.0, 400.0)
SOURCES = {"density": Source.MENDELEEV, "viscosity": Source.WALTHER, "conductivity": Source.ABOUL_SEOUD}
"""The others are Cragoe's."""
WATER = 999.016
"""kg/m³ at 60 °F, to which Cragoe's specific gravity refers."""
SIXTY_F = 15.556
Point = tuple[Num, Num]
"""A temperature in °C, with the viscosity there in cSt."""


def from_api(gravity: Num) -> Num:
    """The density at 20 °C."""
    at_sixty = WATER * 141.5 / np.maximum(gravity + 131.5, 1)
    return at_sixty - (20 - SIXTY_F) * _density_slope(at_sixty)


def at_twenty(density: float, t: float) -> float:
    """From the density at `t`."""
    return (density + 1.825 * (t - 20)) / (1 + 0.001315 * (t - 20))


def kinematic(centipoise: Num, standard: Num, t: Num) -> Num:
    return 1000 * centipoise / np.maximum(_density(standard, t), 1)


def is_possible(density: Num, cold: Point, warm: Point) -> Num:
    apart = (cold[0] >= SPAN[0]) & (cold[0] <= warm[0] - 5) & (warm[0] <= SPAN[1])
    return (density >= 600) & (density <= 1100) & apart & (cold[1] < 1e7) & (cold[1] > warm[1]) & (warm[1] >= 0.21)


def _density_slope(density: Num) -> Num:
    return 1.825 - 0.001315 * density


def _density(standard: Num, t: Num) -> Num:
    return standard - _density_slope(standard) * (t - 20)


def _walther(cst: Num) -> Num:
    thin = np.minimum(cst, 10)  # the term has vanished by then, and a spreadsheet may object to its underflow
    return np.log(np.log(cst + 0.7 + np.exp(-1.47 - 1.84 * thin - 0.51 * thin**2)))


class Equations:
    """On numbers or on cells. With d the specific gravity at 60 °F and t in °C:

    ρ = ρ20 − (1.825 − 0.001315 ρ20) (t − 20)           Mendeleev's linear rule
    cp = (1684.8 + 3.391 t) / √d                        Cragoe (1929)
    λ = 2.540312 √(d / T) − 0.014485                    Aboul-Seoud and Moharam (1999), Trans IChemE 77 A
    ln ln(ν + 0.7) = A − B ln T                         Walther, with the term of ASTM D341 for thin liquids
    """

    def __init__(
        self, density: Num, cold: Point, warm: Point, keep: Callable[[str, Num], Num] = lambda _symbol, value: value
    ) -> None:
        """`keep` gives a constant its cell."""
        self._at_twenty, self._gravity = density, keep("d", _density(density, SIXTY_F) / WATER)
        self._measured = cold[0], warm[0]
        self._start = keep("A", _walther(cold[1]))
        self._slope = keep("B", (_walther(warm[1]) - self._start) / np.log((warm[0] + KELVIN) / (cold[0] + KELVIN)))

    def value(self, name: str, t: Num) -> Num:
        if name == "conductivity":
            return 2.540312 * np.sqrt(self._gravity / np.maximum(t + KELVIN, 1)) - 0.014485
        if name in ("cp", "enthalpy"):
            return (1684.8 + 3.391 * t if name == "cp" else (1684.8 + 3.391 * t / 2) * t) / np.sqrt(self._gravity)
        density = _density(self._at_twenty, t)
        if name != "viscosity":
            return density if name == "density" else _density_slope(self._at_twenty) / density
        walther = self._start + self._slope * np.log((t + KELVIN) / (self._measured[0] + KELVIN))
        z = np.exp(np.exp(np.minimum(walther, 6))) - 0.7  # e to the 400th is a solid, and more would overflow
        thin = np.minimum(z, 8)
        return 1e-6 * density * (z - np.exp(-0.7487 - 3.295 * thin + 0.6119 * thin**2 - 0.3193 * thin**3))

    def announce(self, name: str, t: Num) -> None:
        if name in ("cp", "enthalpy", "conductivity", "prandtl"):
            expect(
                (t >= 0) & (t <= 300) & (self._at_twenty >= 719.5) & (self._at_twenty <= 960.5),
                _(
                    "The oil's specific heat and conductivity are extrapolated: their equations hold for about "
                    "720…960 kg/m³ at 20 °C, and 0…300 °C."
                ),
            )
        if name.endswith(("viscosity", "prandtl")):
            expect(
                (t >= self._measured[0] - 30) & (t <= self._measured[1] + 200),
                _("The viscosity is extrapolated more than 30 K below or 200 K above those given. Give nearer ones."),
                t,
                unit="°C",
            )


class Petroleum(Fluid):
    def __init__(self, density: float, cold: Point, warm: Point) -> None:
        self.label = _("The petroleum fraction")
        if not is_possible(density, cold, warm):
            raise ImpossibleInput(
                _(
                    "fluid: a petroleum fraction has 600…1100 kg/m³ and at least 0.21 cSt, and thins as it warms. "
                    "Check the density, and the two viscosities, at least 5 K apart."
                )
            )
        self.constants = density, *cold, *warm
        self._equations = Equations(density, cold, warm)

    def span(self, p: float, boiled: bool) -> tuple[float, float]:
        return SPAN

    def _state(self, name: str, t: float, p: float, boiled: bool) -> float:
        return float(self._equations.value(name, t))

    def origin(self, name: str) -> Source:
        return SOURCES.get(name, Source.CRAGOE)

    def source(self, name: str) -> str:
        return "Cragoe, Aboul-Seoud, Walther, Mendeleev"

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        self._equations.announce(name, t)
