"""Rows: one value for each section of a march, or for each point of a table.

On numbers a row is an array with those along its first axis. In a sheet it is a row of cells. Arithmetic, `branch` and
`step` work on either, and the functions here do all that looks at more than one place in a row.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate

import numpy as np

from xlheat.symbolic.findings import current
from xlheat.symbolic.operand import Num, Sym, apply, constant, is_row, is_symbolic
from xlheat.symbolic.steps import in_sheet


def row(values: Iterable[Num]) -> Num:
    if in_sheet():
        return Sym("row", *map(constant, values))
    ndim = current().ndim or 0
    parts = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values))
    return np.stack(parts).reshape(len(parts), *[1] * (ndim - parts[0].ndim), *parts[0].shape)


def each(values: Num, count: int = 0) -> list[Num]:
    """The row as a list. A value that is the same all along is repeated `count` times."""
    if is_row(values):
        return list(values.args)
    is_single = is_symbolic(values) or np.ndim(values) <= (current().ndim or 0)
    return [values] * count if is_single else list(values)


def part(values: Num, start: int, stop: int | None = None) -> Num:
    return Sym("row", *values.args[start:stop]) if is_row(values) else values[start:stop]


def first(values: Num) -> Num:
    return each(values, 1)[0]


def last(values: Num) -> Num:
    return each(values, 1)[-1]


def shifted(values: Num, start: Num) -> Num:
    """The value before each: the row moved on by one place, with `start` in its first."""
    return row([start, *each(values)[:-1]])


def cells(values: Num) -> Sym:
    """The range that holds a row in a sheet. The row must be a step, or a part of one."""
    found = _range(values)
    assert found is not None, "the row is not a step"
    return found


def _range(values: Num) -> Sym | None:
    start = values.args[0]
    if not (isinstance(start, Sym) and start.op == "item"):
        return None
    node, index = start.args
    if any(item is not Sym("item", node, i) for i, item in enumerate(values.args, index)):
        return None
    return Sym("cells", node, index, len(values.args))


def _over(function: str, values: Num) -> Num:
    found = _range(values)
    return Sym(function, *(values.args if found is None else [found]))


def total(values: Num) -> Num:
    return _over("SUM", values) if is_row(values) else values.sum(axis=0)


def weighted(values: Num, weights: Num) -> Num:
    """The sum of the products. `values` may be the same all along."""
    if is_row(values) and (one := _range(values)) is not None and (other := _range(weights)) is not None:
        return Sym("SUMPRODUCT", one, other)
    return total(values * weights) if len(each(values)) else values * total(weights)


def least(values: Num) -> Num:
    return _over("MIN", values) if is_row(values) else values.min(axis=0)


def greatest(values: Num) -> Num:
    return _over("MAX", values) if is_row(values) else values.max(axis=0)


def running_total(values: Num) -> Num:
    if is_row(values):
        return row(total(part(values, 0, stop)) for stop in range(1, len(values.args) + 1))
    return np.stack(list(accumulate(values)))


def item(values: Num, index: Num) -> Num:
    """The value at a place that is calculated, counting from 1. `index` may be a row itself."""
    if is_row(values):
        return apply("INDEX", cells(values), 1.0, index)
    places = np.clip(np.nan_to_num(index), 1, len(values)).astype(np.intp) - 1
    if values.size == len(values):
        return values.ravel().take(places)
    cases = np.arange(values[0].size).reshape(values.shape[1:])
    return values.ravel().take(places * cases.size + cases)


def count_up_to(keys: Num, value: Num) -> Num:
    """How many of the rising `keys` are no greater than `value`; at least 1."""
    if is_row(keys):
        return apply("MATCH", np.maximum(value, first(keys)), cells(keys), 1.0)
    if keys.size == len(keys):
        return np.maximum(np.searchsorted(keys.ravel(), value, "right"), 1)
    count = np.ones(np.broadcast_shapes(keys.shape[1:], np.shape(value)), dtype=np.int16)
    for key in keys[1:]:
        count += value >= key
    return count
