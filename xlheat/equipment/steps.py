"""Named steps. On numbers or arrays a step is its value; on `Sym` operands it becomes a row of a datasheet.

Equal steps are one node, so a what-if case shares with the main one every step that it doesn't change.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import reduce

import numpy as np

from xlheat.quantities import Quantity
from xlheat.symbolic import BLANK, Num, only
from xlheat.symbolic.definition import Definition
from xlheat.symbolic.findings import Finding, current, guarded, recording
from xlheat.symbolic.operand import Sym, apply, is_symbolic
from xlheat.text import Text, _

NOTHING = Text("", "")
Place = tuple[Text, Text | str] | None
"""The block and the column of a side calculation; None for the main one."""


@dataclass(frozen=True)
class Step:
    section: Text
    label: Text
    symbol: Text | str
    quantity: Quantity | None
    """None for a word or a condition."""
    equation: Text | str
    source: Text | str


@dataclass(frozen=True, eq=False)
class Check:
    """A finding of the main calculation. An `isolated` error spoils only the results that follow from it."""

    finding: Finding
    isolated: bool = False


@dataclass(frozen=True, eq=False)
class Call:
    """An ``HX_`` call in a sheet, whose remarks the sheet gets from ``HX_CHECK``."""

    subject: Text
    definition: Definition
    arguments: tuple[Num, ...]
    active: Num
    result: Num


@dataclass
class Trace:
    steps: dict[int, tuple[Step, Num, Place]] = field(default_factory=dict)
    """In order. A symbolic step is kept under the identity of its node."""
    checks: list[Check | Call] = field(default_factory=list)
    section: Text = NOTHING
    subject: Text = NOTHING
    suffix: Text = NOTHING
    place: Place = None
    heard: Num = True
    """Where warnings count."""
    gate: Num = None
    """Inside a case: where it is still possible."""
    watched: list[tuple[Definition, tuple[Num, ...], Num]] = field(default_factory=list)


_trace: ContextVar[Trace] = ContextVar("trace")


@contextmanager
def tracing(*, symbolic: bool) -> Iterator[Trace]:
    trace = Trace()
    token = _trace.set(trace)
    try:
        with recording(keep_calls=symbolic) as record:
            record.calls = []
            yield trace
            _collect()
    finally:
        _trace.reset(token)


@contextmanager
def _changed(**changes: Num) -> Iterator[Trace]:
    trace = _trace.get()
    _collect()
    before = {name: getattr(trace, name) for name in changes}
    vars(trace).update(changes)
    try:
        yield trace
        _collect()
    finally:
        vars(trace).update(before)


@contextmanager
def section(title: Text, subject: Text = NOTHING) -> Iterator[None]:
    """Steps under a heading. A `subject` is put before the heading and before each message."""
    with _changed(section=subject + ": " + title if subject.en else title, subject=subject):
        yield


@contextmanager
def muted(unless: Num = False) -> Iterator[None]:
    """Trial values: their errors count, but not their warnings."""
    with _changed(heard=np.logical_and(_trace.get().heard, unless)):
        yield


@contextmanager
def trial(number: int) -> Iterator[None]:
    """One round of an iteration, shown below the round before it."""
    with _changed(suffix=_(", trial {number}").format(number=number)):
        yield


@contextmanager
def column(block: Text, heading: Text | str) -> Iterator[None]:
    """One pass of an iteration, shown beside the others."""
    with _changed(place=(block, heading)), muted():
        yield


def numbered_pass(block: Text, number: int) -> AbstractContextManager[None]:
    return column(block, _("Pass {number}").format(number=number))


def _all(conditions: Sequence[Num]) -> Num:
    return reduce(np.logical_and, conditions, np.True_)


def _never(condition: Num) -> bool:
    return not is_symbolic(condition) and not np.any(condition)


def _collect(result: Num = None, *, isolated: bool = False) -> None:
    """Move what the record has gathered since the last step into the trace."""
    trace, record = _trace.get(), current()
    findings, calls = record.findings, record.calls or []
    record.findings, record.calls = [], []
    if trace.gate is not None:
        trace.watched += [(d, args, np.logical_and(on, trace.heard)) for d, args, on in calls]
        if errors := [finding.ok for finding in findings if finding.error is not None]:
            _narrow(trace, _all(errors))
        return
    prefix = trace.subject + ": " if trace.subject.en else NOTHING
    for finding in findings:
        if finding.error is not None or not _never(trace.heard):
            ok = finding.ok if finding.error is not None else np.where(trace.heard, finding.ok, True)
            trace.checks.append(Check(replace(finding, ok=ok, message=prefix + finding.message), isolated))
    if record.keep_calls and result is not None and not _never(trace.heard):
        trace.checks += [Call(prefix, d, args, np.logical_and(on, trace.heard), result) for d, args, on in calls]


def _narrow(trace: Trace, ok: Num) -> None:
    if not is_symbolic(trace.gate, ok):
        trace.gate = trace.gate & ok
        return
    label = _("The case is possible so far")
    trace.gate = _placed(trace, Step(trace.section, label, "", None, "", ""), apply("IF", trace.gate, ok, False))


def _placed(trace: Trace, about: Step, value: Num) -> Sym:
    node = Sym("step", about, value)
    trace.steps.setdefault(id(node), (about, node, trace.place))
    return node


def step(
    label: Text,
    symbol: Text | str,
    quantity: Quantity | None,
    value: Num,
    equation: Text | str = "",
    source: Text | str = "",
) -> Num:
    """`value` under a name. It is blank wherever the branch that it stands in is not taken."""
    trace = _trace.get()
    about = Step(trace.section, label + trace.suffix, symbol, quantity, equation, source)
    return _entered(trace, about, value if quantity is None else _where_active(value, BLANK), "")


def flag(label: Text, condition: Num) -> Num:
    """A condition under a name. It is false wherever the branch that it stands in is not taken."""
    trace = _trace.get()
    return _entered(trace, Step(trace.section, label, "", None, "", ""), _where_active(condition, False), False)


def _where_active(value: Num, otherwise: Num) -> Num:
    active = current().active
    if active is True or (not is_symbolic(active) and np.all(active)):
        return value
    return np.where(active, value, otherwise)


def _entered(trace: Trace, about: Step, value: Num, otherwise: Num) -> Num:
    if not is_symbolic(value):
        _collect()
        if trace.place is None:
            trace.steps[len(trace.steps)] = (about, value, None)
        return np.float64(value) if isinstance(value, float) else value
    if trace.gate is not None:
        _collect()
        if id(Sym("step", about, value)) not in trace.steps:
            value = apply("IF", trace.gate, value, otherwise)
    node = _placed(trace, about, value)
    _collect(node)
    return node


def in_case() -> bool:
    """A what-if case writes the simplest functions out, as each call costs Excel several milliseconds."""
    return _trace.get().gate is not None


def isolated(calculate: Callable[[], Num]) -> Num:
    """A value whose errors spoil only what follows from it. Follow it with plain arithmetic only."""
    if in_case():
        return calculate()
    _collect()
    value, record = calculate(), current()
    findings, calls = record.findings, record.calls
    record.calls = []
    _collect(isolated=True)
    record.calls = calls
    if is_symbolic(value):
        return guarded(value, findings)
    return np.where(_all([f.ok for f in findings if f.error is not None]), value, BLANK)


def case(
    block: Text,
    heading: Text | str,
    calculate: Callable[[], Sequence[Num]],
    count: int = 1,
    *,
    when: Num = True,
    within: Definition | None = None,
) -> list[Num]:
    """The `count` results of a what-if case, which never raises or warns.

    They are blank where `when` fails, where the case is impossible, or where it leaves the range of `within`.
    """
    if _never(when):
        return [BLANK] * count
    _collect()
    symbolic = current().keep_calls
    with recording(keep_calls=symbolic), _changed(place=(block, heading), gate=when, watched=[], heard=True) as trace:
        current().active = True if symbolic or when is True else when
        results = calculate()
        _collect()
        with section(_("Result")):
            if within is not None:
                _narrow(trace, _all([_in_range(*call) for call in trace.watched if call[0] is within]))
            if not symbolic:
                return [np.where(trace.gate, value, BLANK)[()] for value in results]
            return [Sym("IFERROR", apply("IF", trace.gate, value, ""), "") for value in results]


def _in_range(definition: Definition, arguments: tuple[Num, ...], active: Num) -> Num:
    with recording() as record, only(active):
        definition.run(arguments)
    return _all([finding.ok for finding in record.findings if finding.error is None])


def written_out(definition: Definition, *arguments: Num) -> Num:
    """A short function as plain arithmetic, without its checks, where a sheet would otherwise call it too often."""
    with recording():
        return definition.run(definition.bind(arguments, {}))


def joined(text: Num, suffix: str) -> Num:
    return Sym("&", text, suffix) if is_symbolic(text) else np.char.add(text, suffix)


def is_among(text: Num, words: Sequence[str]) -> Num:
    """Whether free text is one of the lower-case `words`, in any case."""
    if is_symbolic(text):
        return apply("OR", *(text == word for word in words))
    return np.isin(np.char.lower(text), words)
