"""Columns that give more than their own input: a flow's basis by its unit, and a tube's wall as in 25x2."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from xlheat.functions.flows import BASES, basis_of
from xlheat.functions.sizes import spelt_out
from xlheat.functions.units import parse_unit
from xlheat.symbolic.declared import Input
from xlheat.tables.base import Base
from xlheat.tables.source import Cell
from xlheat.tables.values import basis_in, read_column
from xlheat.text import Text, _

_SPELT_WALL = "wall beside {name}"


def read_inputs(
    base: Base, entry: Input, cells: Sequence[Cell], unit: str, decimal: str | None, errors: dict[int, Text]
) -> dict[str, Any]:
    """The arrays that one column gives, by input. Call `settle_walls` after the last."""
    name = entry.name
    found = {}
    if name in BASES:
        bases = {cell: basis_in(cell, unit, decimal) for cell in set(cells) if isinstance(cell, str)}
        usual = basis_of(unit)
        found[BASES[name]] = np.array([bases[cell] if isinstance(cell, str) else usual for cell in cells], dtype=object)
    elif name in ("tube_od", "tube_id"):
        parts = [spelt_out(name, cell) if isinstance(cell, str) else {} for cell in cells]
        if any(parts):
            walls = [part.get("tube_wall") for part in parts]
            found[_SPELT_WALL.format(name=name)] = read_column(
                base.rating.inputs["tube_wall"], walls, "mm", decimal, errors
            )
            cells = [part.get(name, cell) for part, cell in zip(parts, cells, strict=True)]
    return {name: read_column(entry, cells, unit, decimal, errors), **found}


def settle_walls(base: Base, values: dict[str, Any], columns: Collection[str]) -> None:
    """In a row that gives a wall or a bore, the datasheet's other one doesn't hold."""
    for name in ("tube_od", "tube_id"):
        if (walls := values.pop(_SPELT_WALL.format(name=name), None)) is not None:
            values["tube_wall"] = np.where(np.isnan(walls), values.get("tube_wall", np.nan), walls)
    given = [~np.isnan(values[name]) for name in ("tube_wall", "tube_id") if name in values]
    for name in ("tube_wall", "tube_id") if given else ():
        if name not in columns and (name in base.cells or name in values):
            values[name] = np.where(np.any(given, axis=0), values.get(name, np.nan), base.value(name))


def basis_note(entry: Input, header: str, unit: str) -> list[Text]:
    basis = basis_of(unit) if entry.name in BASES else "mass"
    notes = {
        "volume": _('"{header}" is taken as the volume at the inlet, at its density there.'),
        "standard": _(
            '"{header}" is taken as a gas at {t} °C and 101.325 kPa. For another temperature, write it after the '
            "unit: Nm³/h (20 °C)."
        ),
    }
    return [notes[basis].format(header=header, t=f"{parse_unit(unit).reference or 0:.3g}")] if basis in notes else []
