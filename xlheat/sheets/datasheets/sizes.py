"""Formulas that read a size that is typed as text, as `functions.sizes` does: 3/4, 21 ¼ in, 16', 14 BWG or 25x2."""

from __future__ import annotations

from functools import reduce

from xlheat import quantities as q
from xlheat.fluids.stored.cells import joined
from xlheat.functions.sizes import BWG, FRACTIONS
from xlheat.symbolic import Num, aside, step
from xlheat.symbolic.operand import Sym, apply
from xlheat.text import _

TYPED = (
    "tube_od",
    "tube_id",
    "tube_wall",
    "tube_length",
    "tube_pitch",
    "shell_id",
    "baffle_spacing",
    "transverse_pitch",
)
"""The inputs that may be."""
INCH = 0.0254
_TITLE = _("Sizes that are typed as text")
_SAME = {**FRACTIONS, "×": "x", "х": "x", "*": "x", "ø": "", "м": "m", "in": '"', "ft": "'", ",": "."}
_UNITS = {'"': INCH, "'": 12 * INCH, "m": 1.0, "mm": 0.001, "bwg": 0.0}


def _kept(name: str, value: Num, quantity: q.Quantity | None = None) -> Num:
    with aside(_TITLE):
        return step(name, "", quantity, value)


def _replaced(text: Num, pairs: dict[str, Num]) -> Num:
    return reduce(lambda so_far, pair: apply("SUBSTITUTE", so_far, *pair), pairs.items(), text)


def _ends_in(text: Num, unit: str) -> Num:
    return apply("RIGHT", text, len(unit)) == unit


def _unit(text: Num, otherwise: Num) -> Num:
    """In metres. A fraction with no unit is of an inch, and so is a size beside a gauge."""
    scale = apply("IF", Sym("ISNUMBER", apply("FIND", "/", text)), INCH, otherwise)
    return reduce(lambda later, unit: apply("IF", _ends_in(text, unit), _UNITS[unit] or INCH, later), _UNITS, scale)


def _length(name: str, text: Num, otherwise: Num) -> Num:
    """In metres, or "". VALUE reads dates and times too, so it is given only digits and the user's decimal mark."""
    unit = next_to = _kept(name, text)
    for spelling in _UNITS:
        next_to = apply("IF", _ends_in(unit, spelling), apply("LEFT", unit, Sym("LEN", unit) - len(spelling)), next_to)
    bare = _kept(
        name,
        Sym("TRIM", apply("IF", Sym("ISNUMBER", apply("FIND", "/", unit)), _replaced(next_to, {"-": " "}), next_to)),
    )
    mixed = _kept(name, apply("IF", Sym("ISNUMBER", apply("FIND", " ", bare)), bare, joined("0 ", bare)))
    space, slash = (apply("FIND", mark, mixed) for mark in " /")
    top, bottom = apply("MID", mixed, space + 1, slash - space - 1), apply("MID", mixed, slash + 1, 9)
    fraction = Sym("VALUE", top) / apply(
        "CHOOSE", Sym("MATCH", bottom, Sym("vector", "2", "4", "8", "16", "32", "64"), 0.0), 2, 4, 8, 16, 32, 64
    )
    signs = _replaced(bare, dict.fromkeys("0123456789", ""))
    decimal = Sym("VALUE", _replaced(bare, {".": apply("MID", joined(Sym("/", 1.0, 2.0), ""), 2, 1)}))
    signs = _kept(name, signs)
    is_fraction = ((signs == "/") | (signs == " /")) & (fraction < 1)
    number = apply(
        "IF",
        (signs == "") | (signs == "."),
        decimal,
        apply("IF", is_fraction, Sym("VALUE", apply("LEFT", mixed, space - 1)) + fraction, ""),
    )
    gauge = apply("INDEX", Sym("vector", *BWG.values()), Sym("MATCH", number, Sym("vector", *map(float, BWG)), 0.0))
    value = apply("IF", _ends_in(unit, "bwg"), gauge if name == "tube_wall" else "", number) * _unit(unit, otherwise)
    return _kept(name, Sym("IFERROR", value, ""), q.LENGTH)


def read(name: str, raw: Num, scale: Num) -> tuple[Num, Num]:
    """The size and, for the likes of 25x2, the wall; "" for none. `scale` is that of the unit beside the cell."""
    text = Sym("IFERROR", apply("IF", Sym("ISNUMBER", raw), "", Sym("TRIM", _replaced(Sym("LOWER", raw), _SAME))), "")
    if name != "tube_od":
        return _length(name, text, scale), ""
    text = _kept(name, text)
    cross = apply("FIND", "x", joined(text, "x"))
    first, second = (
        Sym("TRIM", apply("LEFT", text, cross - 1)),
        _kept(name, Sym("TRIM", apply("MID", text, cross + 1, 30))),
    )
    wall = _length("tube_wall", second, _unit(first, 0.001))
    outer = _length(name, first, apply("IF", second == "", scale, _unit(second, 0.001)))
    return apply("IF", (cross <= Sym("LEN", text)) & (wall == ""), "", outer), wall
