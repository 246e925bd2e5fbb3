"""A petroleum fraction as its certificate has it: a density and two viscosities, in any order and the usual units."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from xlheat.errors import UnreadableInput
from xlheat.fluids.petroleum import EXAMPLE, KINDS, SIXTY_F, WATER, Petroleum, at_twenty, from_api, kinematic
from xlheat.quantities import KELVIN
from xlheat.text import _

_MORE_KINDS = (
    *("lube oil", "lubricating oil", "hydraulic oil", "turbine oil", "gear oil", "mineral oil", "heavy fuel oil"),
    *("diesel fuel", "diesel oil", "jet fuel", "турбинное масло", "гидравлическое масло", "индустриальное масло"),
    *("минеральное масло", "сырая нефть", "дизтопливо", "нафта"),
)
_GRADES = (2, 3, 5, 7, 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500)
_MIDPOINTS = {2: 2.2, 3: 3.2, 5: 4.6, 7: 6.8}
"""cSt at 40 °C (ISO 3448), where they are not the grade's number."""
_MINERAL_DENSITY, _MINERAL_INDEX = 875.0, 100.0
"""Taken for a grade, unless they are given."""

_KIND = re.compile(
    rf"(?:{'|'.join(sorted((*KINDS, *_MORE_KINDS), key=len, reverse=True))})(?![^\W\d])|(?=(?:iso[ -]?)?vg[ -]?\d)"
)
_N = r"-?\d+(?:[.,]\d+)?"
_GAP = re.compile(r"[\s,;:]*")
_IS = r"[\s:=]*"
_SCALE = r"(?:[°º]|deg ?)?\s?[cсfkк]"
_BEFORE = rf"(?:(?:at|при|@)\s*(?P<before>{_N}\s*{_SCALE}){_IS})?"
_AFTER = rf"(?:\s*(?:(?:at|при|@)\s*(?P<after>{_N}\s*{_SCALE})|\((?:at|при|@)?\s*(?P<within>{_N}\s*{_SCALE})\)))?"
_VALUE = rf"(?P<value>{_N})\s*"
_PARTS = {
    "density": rf"(?:(?:density|плотность){_IS}|(?:ρ|rho|d)(?P<index>15|20)[\s:=]+)?{_BEFORE}{_VALUE}"
    rf"(?P<unit>kg/m[3³]|кг/м[3³]|g/cm[3³]|г/см[3³]|g/ml|г/мл|kg/l|кг/л|t/m[3³]|т/м[3³]|lb/ft[3³]){_AFTER}",
    "gravity": rf"(?:sg|s\.g\.|specific gravity)(?: ?60/60(?: ?°?f)?)?{_IS}{_BEFORE}{_VALUE}{_AFTER}",
    "relative": rf"(?:относительная плотность{_IS}|(?:ρ|d)(?P<index>15|20)(?:/4)?[\s:=]+){_BEFORE}{_VALUE}{_AFTER}",
    "api": rf"{_VALUE}[°º]?\s?api|api(?: gravity)?{_IS}(?P<late>{_N})°?",
    "viscosity": rf"(?:(?:viscosity|вязкость){_IS})?{_BEFORE}{_VALUE}"
    rf"(?P<unit>cst|сст|mm[2²]/s|мм[2²]/с|cp|сп|mpa[ ·*.]?s|мпа[ ·*.]?с)(?(before)|{_AFTER})",
    "grade": r"(?:iso[ -]?)?vg[ -]?(?P<value>\d+)",
    "index": rf"(?:vi|viscosity index|ив|индекс вязкости){_IS}(?P<value>\d+)",
}
_PATTERNS = {kind: re.compile(pattern) for kind, pattern in _PARTS.items()}


@dataclass
class _Stated:
    densities: list[float] = field(default_factory=list)
    """At 20 °C."""
    viscosities: list[tuple[float, float, bool]] = field(default_factory=list)
    """The temperature, the value, and whether it is in cP."""
    grades: list[float] = field(default_factory=list)
    """cSt at 40 °C."""
    index: float | None = None

    def add(self, kind: str, found: dict[str, str | None]) -> bool:
        """False if the part makes no sense."""
        value = float((found["value"] or found["late"] or "").replace(",", "."))
        unit = found.get("unit") or ""
        stated = {_celsius(text) for key in ("before", "after", "within") if (text := found.get(key))}
        stated |= {float(index)} if (index := found.get("index")) else set()
        t = next(iter(stated), None)
        if len(stated) > 1 or (t is not None and not -100 < t <= 400):
            return False
        if kind == "viscosity":
            self.viscosities.append((t or 0.0, value, bool(re.match("cp|сп|mpa|мпа", unit))))
            return t is not None
        if kind == "grade":
            self.grades.append(_MIDPOINTS.get(int(value), value))
            return value in _GRADES
        if kind == "index":
            self.index = value
            return value <= 300
        if kind == "api":
            self.densities.append(float(from_api(value)))
        elif kind == "gravity":
            self.densities.append(at_twenty(WATER * value, SIXTY_F if t is None else t))
        else:
            factor = 1.0 if re.match("kg/m|кг/м", unit) else 16.018463 if unit.startswith("lb") else 1000.0
            self.densities.append(at_twenty(factor * value, 20.0 if t is None else t))
        return True


def _celsius(text: str) -> float:
    value = float(re.sub(r"[^-\d.]", "", text.replace(",", ".")))
    return (value - 32) / 1.8 if text[-1] == "f" else value - KELVIN if text[-1] in "kк" else value


def _at_hundred(at_forty: float, index: float) -> float | None:
    """The cSt at 100 °C that give this viscosity index by ASTM D2270, which begins at 2 cSt."""
    from chemicals.viscosity import viscosity_index

    low, high = 2.0, at_forty
    while high - low > 1e-9:
        middle = (low + high) / 2
        is_thin = (viscosity_index(at_forty * 1e-6, middle * 1e-6) or 0) < index
        low, high = (middle, high) if is_thin else (low, middle)
    return high if low > 2 else None


def _read(text: str, place: int) -> _Stated:
    stated = _Stated()
    while (place := place + len(_GAP.match(text, place)[0])) < len(text):  # type: ignore[index]
        matches = ((kind, found) for kind, pattern in _PATTERNS.items() if (found := pattern.match(text, place)))
        kind, found = next(matches, ("", None))
        if found is None or not stated.add(kind, found.groupdict()):
            message = _(
                'fluid: "{part}" is not understood. Give only a density, and two viscosities with their '
                'temperatures, as in "{example}". Leave out brands and grades.'
            )
            raise UnreadableInput(message.format(part=re.split(r";|,(?!\d)", text[place:])[0][:60], example=EXAMPLE))
        place = found.end()
    return stated


def petroleum(text: str) -> Petroleum | None:
    """The fraction that `text`, in lower case, describes; None if it names something else."""
    if not (kind := _KIND.match(text)):
        return None
    stated = _read(text.replace("−", "-"), kind.end())
    densities = stated.densities or [_MINERAL_DENSITY] * bool(stated.grades)
    if len(densities) == 1:
        points = [(t, float(kinematic(v, densities[0], t)) if in_cp else v) for t, v, in_cp in stated.viscosities]
        if len(points) < 2 and all(t != 40 for t, __ in points):  # a measured value is better than the grade's
            points += [(40.0, grade) for grade in stated.grades]
        index = _MINERAL_INDEX if stated.index is None and stated.grades else stated.index
        if index is not None and [t for t, __ in points] == [40] and (thin := _at_hundred(points[0][1], index)):
            points.append((100.0, thin))
        if len(points) == 2:
            return Petroleum(densities[0], *sorted(points))
    message = _(
        'fluid: give one density and two viscosities, as in "{example}". Densities found: {densities}; '
        "viscosities: {viscosities}."
    )
    raise UnreadableInput(
        message.format(example=EXAMPLE, densities=len(densities), viscosities=len(stated.viscosities))
    )
