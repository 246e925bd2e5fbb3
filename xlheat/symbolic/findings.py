"""Checks that know both forms: on numbers they mark the bad elements, on a `Sym` they become part of the formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import reduce
from typing import Any

import numpy as np

from xlheat.errors import NA, NUM, VALUE, CellError
from xlheat.symbolic.operand import Num, Sym, apply, is_row, is_symbolic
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
    fields: Mapping[str, Num] = field(default_factory=dict)
    """The numbers for the message's ``{name:.1f}``, such as the limit that was crossed."""
    isolated: bool = False
    """The error spoils only the results that follow from it."""


@dataclass
class Record:
    """The checks made during one calculation, in order, and what bears on those that are made next."""

    findings: list[Finding] = field(default_factory=list)
    active: Num = True
    """Where the branch being calculated is the one taken."""
    keep_calls: bool = False
    """Whether a catalogue function given a `Sym` stays an ``HX_`` call instead of being written out."""
    calls: list[tuple[Any, tuple[Num, ...], Num]] | None = None
    heard: Num = True
    """Where warnings count."""
    silent: bool = False
    """Whether no check counts."""
    topic: str = ""
    listening: str | None = None
    """If not None, only the warnings of this `topic` count."""
    isolated: bool = False
    prefix: Text | str = ""
    ndim: int | None = None
    """In a rating: the dimensions of its inputs. An array with one more has a section along its first."""
    namer: Callable[[Text | str, Num], Num] | None = None
    """In a rating: gives a labelled part of a formula its cell."""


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


class _Changed:
    """A class, as a rating enters thousands of these and a generator takes three times as long."""

    __slots__ = ("_before", "_changes", "_held")

    def __init__(self, holder: object, changes: dict[str, Any]) -> None:
        self._held, self._changes = vars(holder), changes

    def __enter__(self) -> None:
        self._before = {name: self._held[name] for name in self._changes}
        self._held.update(self._changes)

    def __exit__(self, *raised: object) -> None:
        self._held.update(self._before)


def changed(holder: object, **changes: Any) -> AbstractContextManager[None]:
    return _Changed(holder, changes)


def _both(first: Num, second: Num) -> Num:
    return first if second is True or second is np.True_ else second if first is True else np.logical_and(first, second)


def only(condition: Num) -> AbstractContextManager[None]:
    """Checks made inside count only where `condition` holds."""
    return changed(current(), active=_both(current().active, condition))


def muted(unless: Num = False) -> AbstractContextManager[None]:
    """Errors found inside count, but not warnings."""
    return changed(current(), heard=_both(current().heard, unless))


def silent() -> AbstractContextManager[None]:
    """For trial values: no check inside counts."""
    return changed(current(), silent=True)


def topic(name: str) -> AbstractContextManager[None]:
    """The warnings inside are those of one choice of method, and so tell whether a what-if case is in its range."""
    return changed(current(), topic=name)


def everywhere(condition: Num) -> bool:
    """Whether it is known to be true throughout. `np.all` is slow on a single value."""
    if type(condition) is np.bool_ or type(condition) is bool:
        return bool(condition)
    return not is_symbolic(condition) and bool(np.asarray(condition).all())


def _ignored(record: Record, error: CellError | None) -> bool:
    unheard = record.heard is False or record.heard is np.False_ or record.listening not in (None, record.topic)
    return record.silent or (error is None and unheard)


def note(
    ok: Num, message: Text, error: CellError | None, value: Num, unit: Text | str, fields: Mapping[str, Num]
) -> None:
    record = current()
    if _ignored(record, error) or everywhere(ok):
        return
    counts = record.active if error else _both(record.active, record.heard)
    if counts is not True:
        ok = np.where(counts, ok, True)
    if is_row(ok):
        ok, value = apply("AND", *ok.args), None
    elif not is_symbolic(ok) and record.ndim is not None and np.ndim(ok) > record.ndim:
        if value is not None:
            ok, value = np.broadcast_arrays(ok, value)
            value = np.take_along_axis(value, ok.argmin(axis=0)[None], 0)[0]
        ok = ok.all(axis=0)
    if is_symbolic(ok) or not np.all(ok):
        finding = Finding(ok, record.prefix + message, error, value, unit, fields, record.isolated)
        record.findings.append(finding)


def require(
    ok: Num, message: Text, value: Num = None, error: CellError = NUM, unit: Text | str = "", **fields: Num
) -> None:
    """The result is an error wherever `ok` is false. `fields` are numbers for the message's ``{name:.1f}``."""
    note(ok, message, error, value, unit, fields)


def expect(ok: Num, message: Text, value: Num = None, unit: Text | str = "", **fields: Num) -> None:
    """The result carries a warning wherever `ok` is false."""
    note(ok, message, None, value, unit, fields)


def all_hold(conditions: Iterable[Num]) -> Num:
    return reduce(np.logical_and, conditions, np.True_)


def expect_within(value: Num, low: float | None, high: float | None, what: Text | str, method: Text | str) -> None:
    """Warn where `value` leaves the range of a correlation."""
    if _ignored(current(), None):
        return
    if high is None:
        ok, span = value >= low, f"≥ {_bound(low)}"
    elif low is None:
        ok, span = value <= high, f"≤ {_bound(high)}"
    else:
        ok, span = (value >= low) & (value <= high), f"{_bound(low)}…{_bound(high)}"
    if everywhere(ok):
        return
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
