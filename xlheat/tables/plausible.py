"""Columns whose values point to another unit than the one that they are read in."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from xlheat import quantities as q
from xlheat.errors import FileError, InputError
from xlheat.functions.flows import BASES
from xlheat.functions.units import conversion
from xlheat.symbolic import Number
from xlheat.tables.base import Base
from xlheat.tables.headers import Column
from xlheat.text import Text, _

_UNITS = {
    q.TEMPERATURE: ("°C", "K", "°F"),
    q.MASS_FLOW: ("kg/s", "t/h", "kg/h", "lb/h"),
    q.PRESSURE: ("MPa", "bar", "kPa", "Pa", "psi"),
    q.LENGTH: ("mm", "m", "in"),
}
_MOST_PRESSURE = 50e6


def _typical(values: Any) -> float:
    """The upper quartile, which a unit's stops don't pull down."""
    known = values[np.isfinite(values)]
    return float(np.quantile(known, 0.75, method="nearest")) if len(known) else math.nan


def _design(base: Base, name: str) -> float:
    try:
        if name in BASES and base.value(BASES[name]) != "mass":
            return math.nan
        return float(base.value(name)) if name in base.cells else math.nan
    except FileError:
        return math.nan


def other_unit(column: Column, values: dict[str, Any], base: Base) -> Text | None:
    """By the datasheet's value; without one, by what a coolant's temperature or a pressure can be."""
    entry = column.input
    if entry is None or not isinstance(entry.kind, Number) or entry.kind.quantity not in _UNITS:
        return None
    quantity, taken, design = entry.kind.quantity, _typical(values[entry.name]), _design(base, entry.name)
    unit = column.unit if column.unit is not None else base.units.get(entry.name, entry.unit)
    try:
        number = conversion(unit, quantity).back(taken)
    except InputError:  # a flow by volume or by mole
        return None
    tried = {other: conversion(other, quantity).forward(number) for other in _UNITS[quantity]}
    better: list[str] = []
    if quantity == q.TEMPERATURE:
        coolant = next((_typical(values[name]) for name in ("cold_in", "air_in") if name in values), math.nan)
        if abs(taken - design) > (30 if column.unit is None else 100):
            better = [other for other, t in tried.items() if abs(t - design) < min(abs(taken - design) / 4, 40)]
        elif math.isnan(design) and taken > 250 and 250 < coolant < 335:
            better = ["K"]
    elif design > 0 and taken > 0:
        off = {other: abs(math.log(value / design)) for other, value in tried.items() if value > 0}
        if abs(math.log(taken / design)) > math.log(2.5 if column.unit is None else 8):
            better = [other for other in sorted(off, key=off.__getitem__) if off[other] < math.log(1.6)]
    elif quantity == q.PRESSURE and taken > _MOST_PRESSURE:
        better = [other for other in ("kPa", "Pa") if 1e4 < tried[other] < _MOST_PRESSURE / 5]
    if not better:
        return None
    return _(
        "Check the unit of {where}: it is read in {unit}, but values near {number:.6g} point to {other}. If so, "
        'write that in the header, or add --map "{header}={name} [{other}]".'
    ).format(where=column.where, unit=unit, number=number, other=better[0], header=column.header, name=entry.name)
