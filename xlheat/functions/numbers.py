"""Read a number, with or without a unit, from text in English or Russian spelling."""

from __future__ import annotations

import math
import re

from xlheat.errors import UnreadableInput
from xlheat.functions.sizes import in_inches
from xlheat.functions.units import conversion
from xlheat.quantities import Quantity
from xlheat.text import _

_QUANTITY = re.compile(
    r"([-+]?)\s*([0-9]{1,3}(?:[ '][0-9]{3}(?![0-9]))+(?:[.,][0-9]*)?|[0-9.,]*[0-9][.,]?)"
    r"(?:[eEеЕ]([-+]?[0-9]{1,3})(?![0-9])|\s*[·⋅×*xх]\s*10\^([-+]?[0-9]{1,3})(?![0-9]))?\s*(.*)"
)
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'"})


def split_quantity(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number and the text of its unit. `decimal` is the decimal mark, where the file has shown it.

    >>> split_quantity("1 250,5 кг/ч")
    (1250.5, 'кг/ч')
    """
    if len(text) < 200 and (inches := in_inches(text)) is not None:
        return inches, "in"
    found = _QUANTITY.fullmatch(" ".join(text.translate(_SIGNS).split())) if len(text) < 200 else None
    digits = _digits(found[2], text, decimal) if found and not re.match(r"[-—.,]|\d(?!/)", found[5]) else None
    if found and digits:
        number = float(f"{found[1]}{digits}e{found[3] or found[4] or 0}")
        if math.isfinite(number):
            return number, found[5]
    message = _('"{text}" is not a number. Write one such as 25 or "25 mm".')
    raise UnreadableInput(message.format(text=text.strip()[:40]))


def _digits(spelt: str, text: str, decimal: str | None) -> str | None:
    """The digits with a decimal point and no grouping; None if they make no number."""
    plain = re.sub("[ ']", "", spelt)
    lone = re.fullmatch(r"[1-9]\d{0,2}([.,])\d{3}", spelt)
    if lone and lone[1] == "," and decimal is None:
        message = _(
            '"{text}" is ambiguous: the comma may be a decimal mark or part thousands. Write {point} or {whole}.'
        )
        raise UnreadableInput(
            message.format(text=text.strip()[:40], point=plain.replace(",", "."), whole=plain.replace(",", ""))
        )
    if re.fullmatch(r"\d*[.,]?\d*", plain) and not (lone and decimal not in (None, lone[1])):
        return plain.replace(",", ".")
    for group, mark in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+(?:[{mark}]\d*)?", plain):
            return plain.replace(group, "").replace(mark, ".")
    return None


def read_quantity(text: str, quantity: Quantity) -> float:
    """The value of `text` in the unit of `quantity`. A bare number is already in it.

    >>> from xlheat.quantities import TEMPERATURE
    >>> read_quantity("212 °F", TEMPERATURE)
    100.0
    """
    number, unit = split_quantity(text)
    value = conversion(unit, quantity).forward(number) if unit else number
    if not math.isfinite(value):
        raise UnreadableInput(_('"{text}" is too large a number.').format(text=text))
    return value
