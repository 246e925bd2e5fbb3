"""A petroleum fraction or gas condensate, from its density and two viscosities."""

from __future__ import annotations

import math
import re

from xlheat.errors import ImpossibleInput, UnreadableInput
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.properties import Source
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import _

EXAMPLE = _("oil 850 kg/m3, 12 cSt at 20 °C, 5 cSt at 50 °C")
_KIND = (
    r"(?:crude |fuel |gas )?oil|petroleum(?: fraction)?|crude|(?:gas )?condensate|diesel|kerosene|naphtha|gasoline|"
    r"нефть|нефтепродукт|(?:газовый )?конденсат|масло|мазут|дизельное топливо|дизель|керосин|бензин|газойль"
)
_NUMBER = r"(-?\d+(?:[.,]\d+)?)\s*"
_GAP = r"[\s,;:]*"
_VISCOSITY = rf"{_NUMBER}(cst|сст|mm[2²]/s|мм[2²]/с|cp|сп|mpa[ ·*]?s|мпа[ ·*]?с)\s*(?:at|при|@)\s*{_NUMBER}°?\s?([cсf])"
_SPEC = re.compile(rf"(?:{_KIND}){_GAP}{_NUMBER}(kg/m[3³]|кг/м[3³]|°?\s?api){_GAP}{_VISCOSITY}{_GAP}{_VISCOSITY}")
_WATER = 999.016
"""kg/m³ at 60 °F, to which Cragoe's specific gravity refers."""
_SIXTY_F = 15.556


def petroleum(text: str) -> Petroleum | None:
    """The fraction that `text`, in lower case, describes; None if it names something else."""
    if not re.match(rf"(?:{_KIND})(?![^\W\d])", text):
        return None
    found = _SPEC.fullmatch(text)
    if not found:
        message = _('fluid: give the density at 20 °C and two viscosities, as in "{example}".')
        raise UnreadableInput(message.format(example=EXAMPLE))
    density, first, t1, second, t2 = (float(found[i].replace(",", ".")) for i in (1, 3, 5, 7, 9))
    if "api" in found[2]:
        at_sixty = _WATER * 141.5 / max(density + 131.5, 1)
        density = at_sixty - (20 - _SIXTY_F) * _density_slope(at_sixty)
    points = []
    for value, unit, t, scale in ((first, found[4], t1, found[6]), (second, found[8], t2, found[10])):
        celsius = (t - 32) / 1.8 if scale == "f" else t
        is_dynamic = re.match("cp|сп|mpa|мпа", unit)
        points.append((celsius, 1000 * value / max(_density(density, celsius), 1) if is_dynamic else value))
    return Petroleum(density, *sorted(points))


def _density_slope(density: float) -> float:
    return 1.825 - 0.001315 * density


def _density(at_twenty: float, t: float) -> float:
    return at_twenty - _density_slope(at_twenty) * (t - 20)


def _walther(cst: float) -> float:
    return math.log(math.log(cst + 0.7 + math.exp(-1.47 - 1.84 * cst - 0.51 * cst**2)))


class Petroleum(Fluid):
    """With d the specific gravity at 60 °F and t in °C:

    ρ = ρ20 − (1.825 − 0.001315 ρ20) (t − 20)           Mendeleev's linear rule
    cp = (1684.8 + 3.391 t) / √d                        Cragoe (1929)
    λ = 0.11726 (1 − 0.00054 t) / d                     Cragoe (1929)
    ln ln(ν + 0.7) = A − B ln T                         Walther, with the term of ASTM D341 for thin liquids
    """

    def __init__(self, density: float, cold: tuple[float, float], warm: tuple[float, float]) -> None:
        """`cold` and `warm` are a temperature in °C with the viscosity there in cSt."""
        self.label = _("The petroleum fraction")
        if not (600 <= density <= 1100 and -60 <= cold[0] <= warm[0] - 5 and 1e7 > cold[1] > warm[1] >= 0.21):
            raise ImpossibleInput(
                _(
                    "fluid: a petroleum fraction has 600…1100 kg/m³ and at least 0.21 cSt, and thins as it warms. "
                    "Check the density, and the two viscosities, at least 5 K apart."
                )
            )
        self._at_twenty, self._gravity = density, _density(density, _SIXTY_F) / _WATER
        self._measured = cold[0], warm[0]
        self._start = _walther(cold[1])
        self._slope = (_walther(warm[1]) - self._start) / math.log((warm[0] + KELVIN) / (cold[0] + KELVIN))

    def span(self, p: float, boiled: bool) -> tuple[float, float]:
        return -60.0, 400.0

    def _state(self, name: str, t: float, p: float, boiled: bool) -> float:
        density, root = _density(self._at_twenty, t), math.sqrt(self._gravity)
        if name == "viscosity":
            z = (
                math.exp(math.exp(self._start + self._slope * math.log((t + KELVIN) / (self._measured[0] + KELVIN))))
                - 0.7
            )
            return 1e-6 * density * (z - math.exp(-0.7487 - 3.295 * z + 0.6119 * z**2 - 0.3193 * z**3))
        return {
            "density": density,
            "cp": (1684.8 + 3.391 * t) / root,
            "enthalpy": (1684.8 + 3.391 * t / 2) * t / root,
            "conductivity": 0.11726 * (1 - 0.00054 * t) / self._gravity,
            "expansion": _density_slope(self._at_twenty) / density,
        }[name]

    def origin(self, name: str) -> Source:
        return {"viscosity": Source.WALTHER, "density": Source.MENDELEEV}.get(name, Source.CRAGOE)

    def source(self, name: str) -> str:
        return "Cragoe, Walther, Mendeleev"

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        if name in ("cp", "enthalpy", "conductivity", "prandtl"):
            expect(
                (t >= 0) & (t <= 300) & (0.72 <= self._gravity <= 0.96),
                _("Cragoe's equations are extrapolated: they hold for about 720…960 kg/m³ and 0…300 °C."),
            )
        if name.endswith(("viscosity", "prandtl")):
            expect(
                (t >= self._measured[0] - 30) & (t <= self._measured[1] + 100),
                _("The viscosity is extrapolated more than 30 K below or 100 K above those given. Give nearer ones."),
                t,
                unit="°C",
            )
