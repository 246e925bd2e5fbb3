"""Worksheet functions that work alike on plain text and on cells, and the steps that hold their results."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce

import numpy as np

from xlheat import quantities as q
from xlheat.symbolic import Num
from xlheat.symbolic.findings import changed, current
from xlheat.symbolic.operand import apply, is_symbolic
from xlheat.symbolic.steps import aside, step
from xlheat.text import Text, _

_TITLE = _("Look-ups in the library of fluids")


def keep(label: Text, symbol: str, value: Num, quantity: q.Quantity | None = q.NUMBER) -> Num:
    """`value` in a cell of its own. Other branches share it, so it is live in all, and must never be an error."""
    if not is_symbolic(value):
        return value[()] if isinstance(value, np.ndarray) else value
    with changed(current(), active=True), aside(_TITLE):
        return step(label, symbol, quantity, value)


def choose(condition: Num, then: Num, otherwise: Num) -> Num:
    """`np.where` that leaves plain text plain."""
    if not is_symbolic(condition) and np.ndim(condition) == 0:
        return then if condition else otherwise
    return np.where(condition, then, otherwise)


def _function(name: str, plain: Callable[..., Num]) -> Callable[..., Num]:
    return lambda *args: apply(name, *args) if is_symbolic(*args) else plain(*args)


def _substitute(text: str, old: str, new: str, which: float = 0) -> str:
    if not old or not which:
        return text.replace(old, new) if old else text
    parts = text.split(old)
    return old.join(parts[: int(which)]) + new + old.join(parts[int(which) :]) if which < len(parts) else text


length = _function("LEN", len)
lower = _function("LOWER", str.lower)
trim = _function("TRIM", lambda text: " ".join(filter(None, text.split(" "))))
left = _function("LEFT", lambda text, count: text[: int(count)])
right = _function("RIGHT", lambda text, count: text[max(len(text) - int(count), 0) :])
mid = _function("MID", lambda text, start, count: text[int(start) - 1 :][: int(count)])
substitute = _function("SUBSTITUTE", _substitute)
repeated = _function("REPT", lambda text, count: text * int(count))
exact = _function("EXACT", lambda one, other: one == other)
whole_number = _function("VALUE", lambda digits: float(digits) if digits.isascii() and digits.isdigit() else 0.0)
_find = _function("FIND", lambda part, text: text.index(part) + 1)
_joined = _function("&", lambda one, other: one + other)


def joined(*parts: Num) -> Num:
    return reduce(_joined, parts)


def place(part: Num, text: Num) -> Num:
    """Where `part` first stands, counting from 1; just beyond the text if it doesn't. There are no wildcards."""
    return _find(part, joined(text, part))


def after(text: Num, count: Num) -> Num:
    return mid(text, count + 1, 999)


def replaced(text: Num, olds: Iterable[str], new: str) -> Num:
    return reduce(lambda so_far, old: substitute(so_far, old, new), olds, text)


def among(word: Num, words: Iterable[str]) -> Num:
    """`word` must have no "|" in it."""
    listed = f"|{'|'.join(words)}|"
    return place(joined("|", word, "|"), listed) < len(listed)
