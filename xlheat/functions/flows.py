"""A stream's flow in any unit: the unit tells whether it is by mass, by volume, in moles or a gas's standard volume."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np

from xlheat import quantities as q
from xlheat.errors import InputError, UnreadableInput
from xlheat.functions.numbers import split_quantity
from xlheat.functions.units import conversion, parse_unit
from xlheat.symbolic.definition import Argument, Number
from xlheat.text import _

BASES = {"hot_flow": "hot_flow_basis", "cold_flow": "cold_flow_basis"}
"""The inputs that have a basis, each with the one that holds it."""
QUANTITIES = {"mass": q.MASS_FLOW, "volume": q.VOLUME_FLOW, "molar": q.MOLAR_FLOW, "standard": q.MOLAR_FLOW}


@lru_cache(maxsize=256)
def basis_of(unit: str) -> str:
    if parse_unit(unit).reference is not None:
        return "standard"
    for basis, quantity in QUANTITIES.items():
        with suppress(InputError):
            conversion(unit, quantity)
            return basis
    message = _('"{unit}" is not a unit of flow. Use one such as kg/s, m³/h, kmol/h or Nm³/h.')
    raise UnreadableInput(message.format(unit=unit.strip()))


def quantity_for(entry: Argument, unit: str) -> q.Quantity:
    """What a number of this input measures, in that unit."""
    assert isinstance(entry.kind, Number)
    return QUANTITIES[basis_of(unit)] if entry.name in BASES else entry.kind.quantity


def _one(value: Any) -> tuple[Any, str]:
    if not isinstance(value, str) or not value.strip():
        return value, ""
    number, unit = split_quantity(value)
    if not unit:
        return number, ""
    basis = basis_of(unit)
    return conversion(unit, QUANTITIES[basis]).forward(number), basis


def in_si(value: Any) -> tuple[Any, Any]:
    """A flow, or an array of them, with its basis. A bare number has an empty one."""
    if hasattr(value, "m_as"):
        for basis, quantity in QUANTITIES.items():
            with suppress(TypeError):
                return value.m_as(parse_unit(quantity.unit.en).pint), basis
        return value, ""
    if not isinstance(value, list | tuple) and getattr(value, "dtype", np.dtype(float)).kind not in "OU":
        return _one(value)
    numbers, bases = map(np.asarray, np.frompyfunc(_one, 1, 2)(np.asarray(value, dtype=object)))
    distinct = set(bases.flat)
    return numbers, bases if len(distinct) > 1 else next(iter(distinct), "")
