"""The native formula of one HX_ call on single values."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from xlheat.errors import NA, CellError
from xlheat.fluids.fit import Span
from xlheat.functions.catalogue import CATALOGUE, CHECK
from xlheat.functions.cells import call, checked_function
from xlheat.handover.operands import Given, Operands, changed, unchanged
from xlheat.handover.properties import PropertyTables, limits
from xlheat.symbolic.definition import Argument, Definition, Option
from xlheat.symbolic.findings import Finding, guarded, recording
from xlheat.symbolic.operand import Num, Sym, apply, constant, is_symbolic
from xlheat.symbolic.primitives import named
from xlheat.text import Text, _

_BAD_CALL = _("The call itself is wrong, so it gives an error.")
_NO_TABLE = _(
    "No table could be made for the property here: its arguments give no value, or the state is too near the "
    "critical point."
)


@dataclass(frozen=True, eq=False)
class Native:
    formula: Num
    definition: Definition | None
    """The function that is calculated or checked."""
    methods: set[str] | None = None
    """The option words written into the call; None if a cell chooses."""
    pinned: list[tuple[Argument, Given]] = field(default_factory=list)
    fixed: Text | None = None
    """Why the result holds for the present arguments only."""
    spans: list[tuple[Given, Span, Text]] = field(default_factory=list)
    """The arguments that must stay within a band, and that band in numbers and in words."""


def target(name: str, givens: list[Given]) -> tuple[Definition, list[Given], str | None] | None:
    """The function that a call calculates, all its arguments, and HX_CHECK's language. None if the call is wrong."""
    definition, language = CATALOGUE[name], None
    if definition is CHECK:
        asked = checked_function(givens[0].value) if givens else None
        if asked is None:
            return None
        (definition, language), givens = asked, givens[1:]
    missing = len(definition.arguments) - len(givens)
    return (definition, givens + [Given(None, None)] * missing, language) if missing >= 0 else None


@recording()  # the labels of the operands and of the result are made outside the function's own record
def native(name: str, givens: list[Given], tables: PropertyTables | None) -> Native:
    found = target(name, givens)
    if found is None:
        return _fixed(name, givens, None, _BAD_CALL)
    definition, own, language = found
    runner, spans = definition, []
    if definition.tabulated:
        if all(g.formula is None for g in givens):
            return replace(_fixed(name, givens, definition, _NO_TABLE), fixed=None)
        band = tables.band_for(own) if tables else None
        if tables is None or band is None:
            return _fixed(name, givens, definition, _NO_TABLE)
        runner = replace(definition, code=tables.code_for(band))
        spans = [(own[i], span, words) for i, span, words in limits(band) if own[i].formula is not None]
    operands = Operands(definition.arguments, own)
    with recording() as record:
        value = runner.run(operands.values)
    pinned = operands.pinned
    if language is None:
        value = value if is_symbolic(value) or np.isfinite(value) else Sym("error", "#NUM!")
        formula = operands.guard(guarded(named(definition.title, constant(value)), record.findings))
    else:
        formula = _words([changed(unchanged(givens[0])), *operands.findings], record.findings, language)
        pinned = pinned + ([(CHECK.arguments[0], givens[0])] if givens[0].formula is not None else [])
    options = [v for a, v in zip(definition.arguments, operands.values, strict=True) if isinstance(a.kind, Option)]
    return Native(formula, definition, None if is_symbolic(*options) else set(options), pinned, spans=spans)


def _fixed(name: str, givens: list[Given], definition: Definition | None, why: Text) -> Native:
    value = call(name, [g.value for g in givens]).values[0][0]
    result = Sym("error", value.code) if isinstance(value, CellError) else value
    return Native(
        apply("guard", apply("AND", *map(unchanged, givens)), result, Sym("error", NA.code)), definition, fixed=why
    )


def _words(on_inputs: list[Finding], findings: list[Finding], language: str) -> Num:
    """HX_CHECK: the first error, else all the warnings, else "OK"."""

    def first_error(checks: list[Finding], otherwise: Num) -> Num:
        for check in reversed(checks):
            if check.error is not None:
                words = check.message[language] or Sym("error", check.error.code)
                otherwise = apply("guard", check.ok, otherwise, words)
        return otherwise

    joined: Num = ""
    for finding in findings:
        if finding.error is None:
            warning = apply("IF", finding.ok, "", finding.message[language] + " ")
            joined = Sym("&", joined, warning) if is_symbolic(joined, warning) else joined + warning
    joined = named(_("warnings"), Sym("TRIM", joined)) if is_symbolic(joined) else joined.strip()
    unusable = named(_("what is wrong with the inputs"), first_error(on_inputs, ""))
    return apply("IF", unusable == "", first_error(findings, apply("IF", joined == "", "OK", joined)), unusable)
