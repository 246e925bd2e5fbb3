"""Read units as engineers write them, and convert between them with Pint."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from xlheat import quantities as q
from xlheat.errors import UnreadableInput
from xlheat.functions import unit_names as names
from xlheat.text import Text, _

RATIOS = Path(__file__).with_name("ratios.json")
"""Pint's answers for the units that datasheets offer, as Pint takes longer to start than a rating does."""
_PLAIN = str.maketrans(
    {"\\": "/", "²": "2", "³": "3", "¹": "1", "⁻": "-", "−": "-", "º": "°", "˚": "°", "℃": "°C", "℉": "°F"}
)
_GAUGE = re.compile(
    r"(.+?)\s*(?:\(\s*(?:g|gauge|изб\.?|и)\s*\)|(?<=\s)(?:g|gauge)|изб\.?|(?:(?<=bar)|(?<=psi)|(?<=pa)|(?<=cm2))g)",
    re.I,
)
_ABSOLUTE = re.compile(
    r"(.+?)\s*(?:\(\s*(?:a|abs\.?|абс\.?|а)\s*\)|(?<=\s)(?:a|abs\.?)|абс\.?|(?:(?<=bar)|(?<=psi)|(?<=pa)|(?<=cm2))a)",
    re.I,
)
_FACTOR = re.compile(r'[\s·⋅∙•*×.()-]*(°?\s?[^\W\d]+|[%"])(?:(?:\^|\*\*)?(-?\d))?[\s.)]*')
_STANDARD = re.compile(
    r"(?:(?P<multiple>тыс|млн|mm?(?=scf))\.? ?)?(?P<volume>[^/(]+?) ?"
    r"(?:/ ?(?P<time>[^\W\d]+)|(?<=scf)(?P<letter>[dhm]))"
    r"(?:,? ?\(?(?:at |при |@ ?)?(?P<t>0|15|20|25|32|60|68) ?°? ?(?P<scale>[cсf])\)?)?"
)
_GAS_CONSTANT = 8.314462618
_ZERO_CELSIUS = {"degC": (0.0, 1.0), "kelvin": (q.KELVIN, 1.0), "degF": (32.0, 1.8), "degR": (491.67, 1.8)}


@dataclass(frozen=True)
class Unit:
    pint: str
    """An expression that Pint reads."""
    gauge: bool = False
    reference: float | None = None
    """The temperature of a gas's standard volume, which counts as the moles of an ideal gas at 1 atm."""
    multiple: float = 1.0


@dataclass(frozen=True)
class Conversion:
    """``(value + shift) * scale`` is in the quantity's own unit."""

    scale: float = 1.0
    shift: float = 0.0

    def forward(self, value: float) -> float:
        return _tidy((value + self.shift) * self.scale)

    def back(self, value: float) -> float:
        return _tidy(value / self.scale - self.shift)


def _tidy(value: float) -> float:
    return float(f"{value:.15g}")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Everything after the first slash is the denominator, as engineers mean it in "W/m2K".

    >>> parse_unit("Вт/м²·К").pint
    'watt/(meter**2*kelvin)'
    """
    plain = " ".join(text.translate(_PLAIN).split())
    if plain in ("", "-", "–", "—", "1"):
        return Unit("")
    plain = {"ати": "at g", "ата": "at", "ata": "at"}.get(plain.lower(), plain)
    if standard := _standard_volume(plain.lower()):
        return standard
    gauge = _GAUGE.fullmatch(plain)
    if marked := gauge or _ABSOLUTE.fullmatch(plain):
        plain = marked[1].rstrip(", ")
    squeezed = re.sub(r"[\s.^]", "", plain.lower())
    pint = names.TEMPERATURES.get(squeezed) or names.PRESSURES.get(squeezed) or _compound(plain)
    if pint is None:
        message = _('"{unit}" is not a unit that we know. See the list in docs/units.md.')
        raise UnreadableInput(message.format(unit=text.strip()[:40]))
    return Unit(pint, gauge is not None)


def _standard_volume(text: str) -> Unit | None:
    found = _STANDARD.fullmatch(text)
    if not found:
        return None
    volume, usual = next(
        (kind for pattern, kind in names.STANDARD_VOLUMES.items() if re.fullmatch(pattern, found["volume"])),
        (None, None),
    )
    time = _factors(found["time"] or {"d": "d", "h": "h", "m": "min"}[found["letter"]])
    reference = (
        usual if found["t"] is None else float(found["t"]) if found["scale"] != "f" else (float(found["t"]) - 32) / 1.8
    )
    is_feet = volume == "foot**3"
    if (
        volume is None
        or reference is None
        or len(time) != 1
        or (not is_feet and (found["letter"] or found["multiple"] in ("m", "mm")))
    ):
        return None
    return Unit(f"{volume}/{time[0]}", reference=reference, multiple=names.MULTIPLES[found["multiple"] or ""])


def _compound(text: str) -> str | None:
    if len(text) > 60 or re.search(r"/\s*\([^)]*/", text):
        return None
    top, *rest = text.split("/")
    parts = [["1"] if rest and top.strip() in ("", "1") else _factors(top), *map(_factors, rest)]
    if not all(parts):
        return None
    below = [factor for part in parts[1:] for factor in part]
    return "*".join(parts[0]) + ("" if not below else f"/{below[0]}" if len(below) == 1 else f"/({'*'.join(below)})")


def _factors(text: str) -> list[str]:
    """Empty if any of them is unknown."""
    factors, at = [], 0
    while at < len(text):
        found = _FACTOR.match(text, at)
        word = found[1].replace(" ", "") if found else ""
        unit = names.CASED.get(word) or names.FACTORS.get(word.lower())
        if not found or unit is None or found[2] == "0":
            return []
        unit = unit if unit.isidentifier() else f"({unit})"
        factors.append(f"{unit}**{found[2]}" if found[2] else unit)
        at = found.end()
    return factors


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def _known_ratios() -> dict[str, dict[str, float]]:
    known: dict[str, dict[str, float]] = json.loads(RATIOS.read_bytes())
    return known


def _ratio(source: str, target: str) -> float | None:
    """How many `target` make one `source`, as differences; None if they measure different things."""
    known = _known_ratios()
    return known[source].get(target) if source in known and target in known else _by_pint(source, target)


def ratios_text(units: Iterable[str]) -> str:
    """What `RATIOS` should hold for these units and those of the quantities."""
    own = (quantity.unit.en for quantity in vars(q).values() if isinstance(quantity, q.Quantity))
    found = sorted({parse_unit(text).pint for text in (*units, *own)})
    table = {one: {other: ratio for other in found if (ratio := _by_pint(one, other))} for one in found}
    return "{\n" + ",\n".join(f"{json.dumps(one)}: {json.dumps(row)}" for one, row in table.items()) + "\n}\n"


def _by_pint(source: str, target: str) -> float | None:
    if source == target:
        return 1.0
    one, other = (_registry().Quantity(1.0, {"degC": "kelvin", "degF": "degR"}.get(u, u)) for u in (source, target))
    return _tidy(one.m_as(other.units)) if one.dimensionality == other.dimensionality else None


@lru_cache(maxsize=1024)
def conversion(text: str, quantity: q.Quantity) -> Conversion:
    """From the unit written as `text` to the unit of `quantity`.

    >>> conversion("barg", q.PRESSURE).forward(6)
    701325.0
    """
    unit = parse_unit(text)
    if unit.reference is not None:
        if quantity != q.MOLAR_FLOW:
            message = _(
                '"{unit}" is a standard volume, which only a stream\'s flow may have. Use a unit such as {own}.'
            )
            raise UnreadableInput(message.format(unit=text.strip(), own=quantity.unit))
        if volume := _ratio(unit.pint, "meter**3/second"):
            return Conversion(
                _tidy(volume * unit.multiple * q.ATMOSPHERE / (_GAS_CONSTANT * (unit.reference + q.KELVIN)))
            )
    if quantity == q.TEMPERATURE and unit.pint in _ZERO_CELSIUS and not unit.gauge:
        zero, per_kelvin = _ZERO_CELSIUS[unit.pint]
        return Conversion(1 / per_kelvin, -zero)
    if quantity in (q.VISCOSITY, q.CONDUCTIVITY):  # these have no mega, so MPA·S in capitals is milli
        unit = Unit(re.sub("mega(?=pascal|watt)", "milli", unit.pint), unit.gauge)
    scale = None if quantity == q.TEMPERATURE else _ratio(unit.pint, parse_unit(quantity.unit.en).pint)
    # "mPa" for a pressure and "mW" for a duty are slips for MPa and MW, a billion times off.
    if scale is None or (unit.gauge and quantity != q.PRESSURE) or unit.pint in ("millipascal", "milliwatt"):
        message = _('"{unit}" is not a unit of {kind}. Use one such as {own}.')
        own = quantity.unit if quantity.unit.en else _("% or none")
        raise UnreadableInput(message.format(unit=text.strip(), kind=quantity.name, own=own))
    return Conversion(scale, q.ATMOSPHERE / scale if unit.gauge else 0.0)


def measured_in(text: str) -> q.Quantity:
    """The kind of quantity that a sheet shows in the unit `text`. A lone K marks a difference, as on our sheets."""
    unit = parse_unit(text)
    if unit.pint in _ZERO_CELSIUS:
        return q.DIFFERENCE if unit.pint == "kelvin" else q.TEMPERATURE
    if unit.gauge:
        return q.PRESSURE
    if unit.reference is not None:
        return q.MOLAR_FLOW
    for quantity in vars(q).values():
        if (
            isinstance(quantity, q.Quantity)
            and quantity != q.TEMPERATURE
            and _ratio(unit.pint, parse_unit(quantity.unit.en).pint)
        ):
            return quantity
    return q.Quantity(_("the kind of {text}").format(text=text), Text(text, text))
