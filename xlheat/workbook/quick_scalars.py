"""The steps of a compiled formula that work on single values."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

from pyopenvba.formula._calc.numbers import compare_numbers, near_zero

from xlheat.errors import DIV0, NUM, VALUE, CellError, Value
from xlheat.workbook.patterns import Corners
from xlheat.workbook.store import Store
from xlheat.workbook.values import Failed, as_text, order

Step = Callable[[Store, Corners], Any]
"""A part of a formula. It gives its value, or raises `Failed`."""
_LONGEST_TEXT = 32767
_LARGEST_ANGLE = 2.0**27


class Unusual(Exception):
    """The formula must be calculated the general way."""


def caught(step: Step) -> Step:
    """The step with its error as a value."""

    def run(v: Store, a: Corners) -> Any:
        try:
            return step(v, a)
        except Failed as failure:
            return failure.args[0]

    return run


def fail(error: CellError) -> Any:
    raise Failed(error)


def _divide(x: float, y: float) -> float:
    return x / y if y else fail(DIV0)


def _power(x: float, y: float) -> float:
    if x == 0 and y <= 0:
        raise Failed(DIV0 if y else NUM)
    try:
        return math.pow(x, y)
    except (ValueError, OverflowError):  # Excel takes odd roots of a negative number
        if x < 0 and abs(y) > 0.34 and not y.is_integer():
            raise Failed(NUM) from None
        raise Unusual from None


ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "^": _power,
}


def arithmetic(operators: Sequence[str], steps: list[Step], snap: bool) -> Step:
    """With `snap`, a last sum that is only a rounding error is zero. `r - r` is true for an overflow alone."""
    snap = snap and operators[-1] in "+-"
    if len(steps) == 2 and not snap:
        (x, y), op = steps, operators[0]
        if op == "*":
            return lambda v, a: fail(NUM) if (r := x(v, a) * y(v, a)) - r else r
        if op == "+":
            return lambda v, a: fail(NUM) if (r := x(v, a) + y(v, a)) - r else r
        apply = ARITHMETIC[op]
        return lambda v, a: fail(NUM) if (r := apply(x(v, a), y(v, a))) - r else r
    first, rest = steps[0], [(ARITHMETIC[op], step) for op, step in zip(operators, steps[1:], strict=True)]

    def run(v: Store, a: Corners) -> Any:
        before = total = first(v, a)
        for apply, step in rest:
            before, total = total, apply(total, step(v, a))
            if total - total:
                raise Failed(NUM)
        return near_zero(before, 0.0, total) if snap else total

    return run


def comparison(op: str, left: Step, right: Step) -> Step:
    tests = {"=": operator.eq, "<>": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt}
    holds = tests.get(op, operator.ge)

    def run(v: Store, a: Corners) -> Any:
        x = left(v, a)
        if type(x) is CellError:
            raise Failed(x)
        y = right(v, a)
        if type(x) is float and type(y) is float:
            return holds(x, y) if abs(x - y) > 1e-13 * abs(x) else holds(compare_numbers(x, y), 0)
        return holds(order(x, y), 0)

    return run


def joined(steps: list[Step]) -> Step:
    def run(v: Store, a: Corners) -> str:
        text = ""
        for step in steps:
            x = step(v, a)
            text += x if type(x) is str else fail(x) if type(x) is CellError else as_text(x)
            if len(text) > _LONGEST_TEXT:
                raise Failed(VALUE)
        return text

    return run


def _whole(x: float) -> float:
    below = math.floor(x)
    return float(below + (below != x and float(f"{x:.15g}") == below + 1))


def _of_angle(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda x: function(x) if abs(x) < _LARGEST_ANGLE else fail(NUM)


MATHEMATICS: dict[str, Callable[[float], float]] = {
    "ABS": abs,
    "INT": _whole,
    "EXP": math.exp,
    "LN": math.log,
    "LOG10": math.log10,
    "SQRT": math.sqrt,
    "SIN": _of_angle(math.sin),
    "COS": _of_angle(math.cos),
    "ACOS": math.acos,
    "TANH": math.tanh,
    "ATANH": math.atanh,
}


def mathematical(name: str, argument: Step) -> Step:
    function = MATHEMATICS[name]

    def run(v: Store, a: Corners) -> float:
        x = argument(v, a)
        try:
            return function(x)
        except (ValueError, OverflowError):
            raise Failed(NUM) from None

    return run


TYPE_TESTS: dict[str, type] = {"ISNUMBER": float, "ISTEXT": str, "ISERROR": CellError, "ISLOGICAL": bool}


def type_test(name: str, argument: Step) -> Step:
    kind = TYPE_TESTS[name]

    def run(v: Store, a: Corners) -> bool:
        try:
            return type(argument(v, a)) is kind
        except Failed:
            return kind is CellError

    return run


def chosen(index: Step, choices: Sequence[Step]) -> Step:
    def run(v: Store, a: Corners) -> Value:
        number = int(index(v, a))
        return choices[number - 1](v, a) if 1 <= number <= len(choices) else fail(VALUE)  # type: ignore[no-any-return]

    return run
