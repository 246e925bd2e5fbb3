"""Checks that know both forms: on numbers they mark the bad elements, on a `Sym` they become part of the formula."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from xlheat.errors import NA, NUM, VALUE, CellError
from xlheat.symbolic.operand import Num, Sym, apply, is_symbolic
from xlheat.text import Text, _


@dataclass(frozen=True, eq=False)
class Finding:
    """A check that fails wherever `ok` is false: an error, or a warning if `error` is None."""

    ok: Num
    message: Text
    error: CellError | None
    value: Num = None
    """The offending quantity, for reports that can show it."""
    unit: Text | str = ""


@dataclass
class Record:
    """The checks made during one calculation, in order."""

    findings: list[Finding] = field(default_factory=list)
    active: Num = True
    """Where the branch being calculated is the one taken."""
    keep_calls: bool = False
    """Whether a catalogue function given a `Sym` stays an ``HX_`` call instead of being written out."""
    calls: list[tuple[Any, tuple[Num, ...], Num]] | None = None
    """If a list: each catalogue function called from outside the catalogue, its arguments, and where it counted."""


_current: ContextVar[Record] = ContextVar("record")


@contextmanager
def recording(*, keep_calls: bool = False) -> Iterator[Record]:
    """Collect the findings of the code inside. Elements that fail a check calculate on, so numpy is kept quiet."""
    record = Record(keep_calls=keep_calls)
    token = _current.set(record)
    try:
        with np.errstate(all="ignore"):
            yield record
    finally:
        _current.reset(token)


def current() -> Record:
    try:
        return _current.get()
    except LookupError:
        raise RuntimeError("call this through the xlheat namespace, or inside recording()") from None


@contextmanager
def only(condition: Num) -> Iterator[None]:
    """Checks made inside count only where `condition` holds."""
    record = current()
    before = record.active
    record.active = np.logical_and(before, condition)
    try:
        yield
    finally:
        record.active = before


def note(ok: Num, message: Text, error: CellError | None, value: Num = None, unit: Text | str = "") -> None:
    record = current()
    if not is_symbolic(ok) and (ok is True or ok is np.True_ or np.all(ok)):
        return
    if record.active is not True:
        ok = np.where(record.active, ok, True)
    if is_symbolic(ok) or not np.all(ok):
        record.findings.append(Finding(ok, message, error, value, unit))


def require(ok: Num, message: Text, value: Num = None, error: CellError = NUM, unit: Text | str = "") -> None:
    """The result is an error wherever `ok` is false."""
    note(ok, message, error, value, unit)


def expect(ok: Num, message: Text, value: Num = None, unit: Text | str = "") -> None:
    """The result carries a warning wherever `ok` is false."""
    note(ok, message, None, value, unit)


def expect_within(value: Num, low: float | None, high: float | None, what: Text | str, method: Text | str) -> None:
    """Warn where `value` leaves the range of a correlation."""
    if high is None:
        ok, span = value >= low, f"≥ {_bound(low)}"
    elif low is None:
        ok, span = value <= high, f"≤ {_bound(high)}"
    else:
        ok, span = (value >= low) & (value <= high), f"{_bound(low)}…{_bound(high)}"
    message = _("{what} is outside the range of {method} ({span}).")
    expect(ok, message.format(what=what, method=method, span=span), value)


def _bound(value: float | None) -> str:
    return f"{value:.8g}"


_LABELS = {
    NUM: _("the values are possible"),
    VALUE: _("nothing needed is missing"),
    NA: _("this copy covers the values"),
}


def guarded(value: Num, findings: list[Finding]) -> Num:
    """The formula that gives `value`, or the error of the first check that fails."""
    groups: list[tuple[CellError, list[Num]]] = []
    for finding in findings:
        if finding.error is None:
            continue
        # A check that could itself fail waits for those before it, or it would show its error in place of theirs.
        waits = isinstance(finding.ok, Sym) and finding.ok.may_fail
        if waits or not groups or groups[-1][0] != finding.error:
            groups.append((finding.error, []))
        groups[-1][1].append(finding.ok)
    for error, checks in reversed(groups):
        ok = apply("AND", *checks)
        if isinstance(ok, Sym):
            ok = Sym("named", _LABELS.get(error, _LABELS[NUM]), ok)
        value = apply("guard", ok, value, Sym("error", error.code))
    return value
