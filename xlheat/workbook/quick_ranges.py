"""The steps of a compiled formula that read ranges: sums, look-ups and SUMPRODUCT."""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np
from pyopenvba.formula._calc import collate
from pyopenvba.formula._calc.numbers import near_zero

from xlheat.errors import NA, NUM, REF, VALUE, CellError, Value
from xlheat.workbook import nodes as n
from xlheat.workbook.patterns import Corners
from xlheat.workbook.quick_scalars import Step, Unusual, caught, fail
from xlheat.workbook.store import LARGE, ROW, Area, Store, keys, shape
from xlheat.workbook.values import Failed, order

CELL, RANGE, CALCULATED = range(3)
Item = tuple[int, Step]
"""An argument of SUM or its like: which of the three it is, and the step that gives its value or its area."""


def _gathered(items: list[Item], kinds: tuple[type, ...], v: Store, a: Corners) -> list[Any]:
    """The values of these kinds. Others are passed over in cells, but would be converted if they were calculated."""
    found = []
    for source, step in items:
        x = step(v, a)
        if source == RANGE:
            values = v.read(v.used(x))
            types = set(map(type, values))
            if CellError in types:
                raise Failed(next(x for x in values if type(x) is CellError))
            found += values if types == {float} else [x for x in values if type(x) in kinds]
        elif type(x) in kinds:
            found.append(x)
        elif type(x) is CellError:
            raise Failed(x)
        elif source == CALCULATED:
            raise Unusual
    return found


def _total(numbers: list[float]) -> float:
    before = reduce(operator.add, numbers[:-1], 0.0)
    total = before + numbers[-1]
    return float(fail(NUM) if total - total else near_zero(before, 0.0, total))


def _of_numbers(function: Callable[[list[float]], float], items: list[Item]) -> Step:
    return lambda v, a: function(found) if (found := _gathered(items, (float,), v, a)) else 0.0


def _of_logicals(function: Callable[[list[Any]], bool], items: list[Item]) -> Step:
    return lambda v, a: function(found) if (found := _gathered(items, (bool, float), v, a)) else fail(VALUE)


def _count(items: list[Item]) -> Step:
    steps = [(source, step if source == CELL else caught(step)) for source, step in items]

    def run(v: Store, a: Corners) -> float:
        count = 0.0
        for source, step in steps:
            x = step(v, a)
            if type(x) is float:
                count += 1
            elif type(x) is tuple:
                count += list(map(type, v.read(v.used(x)))).count(float)
            elif source == CALCULATED and type(x) is not CellError:
                raise Unusual
        return count

    return run


GATHERING: dict[str, Callable[[list[Item]], Step]] = {
    "SUM": partial(_of_numbers, _total),
    "MIN": partial(_of_numbers, min),
    "MAX": partial(_of_numbers, max),
    "AND": partial(_of_logicals, all),
    "OR": partial(_of_logicals, any),
    "COUNT": _count,
}


def index(whole: Step, row: Step, column: Step | None = None) -> Step:
    """INDEX, as the area that it gives."""

    def run(v: Store, a: Corners) -> Area:
        first, last = area = whole(v, a)
        height, width = shape(area)
        down, across = int(row(v, a)), int(column(v, a)) if column else 0
        if down < 0 or across < 0:
            raise Failed(VALUE)
        if column is None and height == 1:
            down, across = 1, down
        if down > height or across > width or (column is None and height > 1 and width > 1):
            raise Failed(REF)
        if down:
            first, last = first + (down - 1) * ROW, last - (height - down) * ROW
        return (first + across - 1, last - width + across) if across else (first, last)

    return run


def only_cell(area: Step) -> Step:
    def run(v: Store, a: Corners) -> Value:
        first, last = area(v, a)
        if first != last:
            raise Unusual
        return v[first]

    return run


class _Line:
    """One row or column, indexed for look-ups. Places count from 0."""

    def __init__(self, store: Store, area: Area) -> None:
        if min(shape(area)) > 1:
            raise Unusual
        used, step = store.used(area), ROW if shape(area)[1] == 1 else 1
        pairs = [(x, (key - area[0]) // step) for key, x in zip(used, store.read(used), strict=True)]
        self.numbers = [pair for pair in pairs if type(pair[0]) is float]
        self.exact: dict[Any, int] = dict(reversed(self.numbers))
        self.exact.update((collate.sort_key(x), place) for x, place in reversed(pairs) if type(x) is str)

    def find(self, wanted: Value, mode: float) -> int:
        """`mode` is MATCH's: 0 for an equal value, above 0 for a rising list."""
        if type(wanted) is str and not mode and not any(c in wanted for c in "*?~"):
            found = self.exact.get(collate.sort_key(wanted))
        elif type(wanted) is not float or mode < 0:
            raise Unusual
        elif not mode:
            found = self.exact.get(wanted)
        else:
            found, low, high, numbers = None, 0, len(self.numbers) - 1, self.numbers
            while low <= high:
                middle = (low + high) // 2
                if numbers[middle][0] <= wanted:  # type: ignore[operator]
                    found, low = numbers[middle][1], middle + 1
                else:
                    high = middle - 1
        if found is None:
            raise Failed(NA)
        return found


def _sought(step: Step, v: Store, a: Corners) -> Any:
    return fail(x) if type(x := step(v, a)) is CellError else x


def match(wanted: Step, line: Step, mode: Step) -> Step:
    def run(v: Store, a: Corners) -> float:
        area, x, how = line(v, a), _sought(wanted, v, a), mode(v, a)
        return v.remembered(_Line, area).find(x, how) + 1.0

    return run


def vlookup(wanted: Step, table: Step, column: Step, rising: Step) -> Step:
    def run(v: Store, a: Corners) -> Value:
        x, area, across, how = _sought(wanted, v, a), table(v, a), int(column(v, a)), rising(v, a)
        width = shape(area)[1]
        if not 1 <= across <= width:
            raise Unusual
        return v[area[0] + across - 1 + ROW * v.remembered(_Line, (area[0], area[1] - width + 1)).find(x, how)]

    return run


def lookup(wanted: Step, line: Step, answers: Step) -> Step:
    def run(v: Store, a: Corners) -> Value:
        x, area, other = _sought(wanted, v, a), line(v, a), answers(v, a)
        if sorted(shape(area)) != sorted(shape(other)):
            raise Unusual
        place = v.remembered(_Line, area).find(x, 1)
        return v[keys(other)[place]]

    return run


def _numbers(store: Store, area: Area) -> Any:
    height, width = shape(area)
    if height * width > LARGE:
        raise Unusual
    values = store.read(keys(area))
    if not set(map(type, values)) <= {float, type(None)}:
        raise Unusual
    return np.array([x or 0.0 for x in values]).reshape(height, width)


def vector(area: Step) -> Step:
    return lambda v, a: v.remembered(_numbers, area(v, a))


def constant_vector(node: n.Array) -> Step:
    values = [a.value for a in node.args if isinstance(a, n.Const)]
    if set(map(type, values)) != {float}:
        raise Unusual
    array = np.array(values).reshape(-1, node.width)
    return lambda v, a: array


def equals_each(one: Step, node: n.Array) -> Step:
    values = [a.value for a in node.args if isinstance(a, n.Const)]

    def run(v: Store, a: Corners) -> Any:
        x = one(v, a)
        return np.array([not order(x, y) for y in values], dtype=float).reshape(-1, node.width)

    return run


def _compared(test: Any, x: Any, y: Any) -> Any:
    if np.any((x != y) & (abs(x - y) <= 1e-13 * abs(x))):  # only Excel's 15 digits can tell
        raise Unusual
    return test(x, y) * 1.0


def _raised(x: Any, y: Any) -> Any:
    if np.any((x == 0) & (y == 0)):
        raise Unusual
    return np.power(x, y)


def _cosine(x: Any) -> Any:
    if np.abs(x).max() >= 2.0**27:
        raise Unusual
    return np.cos(x)


COMPARISONS = {
    "=": np.equal,
    "<>": np.not_equal,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
}
ELEMENTWISE: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": _raised},
    **{"ABS": np.abs, "EXP": np.exp, "LN": np.log, "SQRT": np.sqrt, "COS": _cosine, "ACOS": np.arccos, "TANH": np.tanh},
    **{op: partial(_compared, test) for op, test in COMPARISONS.items()},
}


def elementwise(op: str, steps: list[Step]) -> Step:
    function, x, y = ELEMENTWISE[op], steps[0], steps[-1]
    return (lambda v, a: function(x(v, a))) if len(steps) == 1 else (lambda v, a: function(x(v, a), y(v, a)))


def sum_of_products(steps: list[Step]) -> Step:
    def run(v: Store, a: Corners) -> float:
        try:
            with np.errstate(all="raise", under="ignore"):
                factors = [step(v, a) for step in steps]
                if len(factors) > 1 and len(set(map(np.shape, factors))) > 1:
                    raise Unusual
                return float(reduce(operator.add, reduce(np.multiply, factors).ravel().tolist(), 0.0))
        except (FloatingPointError, ValueError):  # an error in an element, or arrays of unlike sizes
            raise Unusual from None

    return run
