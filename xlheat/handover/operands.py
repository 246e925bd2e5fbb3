"""An argument of a call as an operand of its native formula, with the checks that the cell layer makes on it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from xlheat.errors import NA, VALUE, CellError, InputError, Value
from xlheat.functions.arguments import is_blank, read_argument, stand_in
from xlheat.functions.cells import HOLDS_ERROR
from xlheat.symbolic.definition import Argument, Number, Option
from xlheat.symbolic.findings import Finding
from xlheat.symbolic.operand import Num, Sym, apply
from xlheat.symbolic.primitives import BLANK, named
from xlheat.text import Text, _
from xlheat.workbook.values import as_text

ASK_AGAIN = _(" Ask the sender for a new copy.")


@dataclass(frozen=True, eq=False)
class Given:
    """What a call has in one place: a constant, or a formula and the value that it has now."""

    formula: Sym | None
    value: Value
    is_number: bool = False
    """The formula gives a number or an error, whatever the inputs."""


def unchanged(given: Given) -> Num:
    """Whether the argument still has its present value."""
    formula, value = given.formula, given.value
    if formula is None:
        return True
    if isinstance(value, CellError):
        return Sym("ISERROR", formula)
    if isinstance(value, float):
        return np.where(apply("ISNUMBER", formula), abs(formula - value) <= 1e-12 * abs(value), False)
    return formula == value if isinstance(value, bool) else apply("EXACT", formula, value or "")


def changed(ok: Num, why: Text | None = None) -> Finding:
    """A check that only the copy has. It gives #N/A, and so does HX_CHECK unless there are words for it."""
    return Finding(ok, why + ASK_AGAIN if why else Text("", ""), NA)


def must_stay(name: str, value: Value) -> Text:
    return _("{name} must stay “{value}” in this copy.").format(name=name, value=as_text(value))


class Operands:
    """The operands of one call. `values` go to the function; `guard` or `findings` say what is wrong with them."""

    def __init__(self, arguments: tuple[Argument, ...], givens: list[Given]) -> None:
        self.pinned: list[tuple[Argument, Given]] = []
        """Text whose present meaning is built into the formula."""
        self._refused: list[Finding] = []
        self._errors: list[Finding] = []
        self._unreadable: list[Finding] = []
        self._numbers: list[Sym] = []
        self._others: list[Num] = []
        self.values = [self._operand(a, g) for a, g in zip(arguments, givens, strict=True)]

    @property
    def findings(self) -> list[Finding]:
        """The checks one by one, with the words that HX_CHECK has for them."""
        return [*self._errors, *self._unreadable]

    def guard(self, body: Num) -> Num:
        """The checks in short: an error is passed on, a blank gives #VALUE!, and text with a new meaning #N/A."""
        if self._refused:
            return Sym("error", (self._refused[0].error or VALUE).code)
        numbers = list({id(x): x for x in self._numbers}.values())
        cells = [x for x in numbers if x.op == "leaf"]
        counted = [Sym("COUNT", *cells) == len(cells)] if len(cells) > 1 else []
        singles = [apply("ISNUMBER", x) for x in numbers if not (counted and x.op == "leaf")]
        usable = apply("AND", *counted, *singles, *self._others)
        blank = apply("OR", *(x == "" for x in numbers))
        why = apply("guard", blank, Sym("error", VALUE.code), Sym("error", NA.code))
        return apply("guard", named(_("the inputs can be used"), usable), body, why)

    def _operand(self, argument: Argument, given: Given) -> Any:
        formula, kind = given.formula, argument.kind
        if formula is None:
            return self._constant(argument, given.value)
        self._errors.append(Finding(~Sym("ISERROR", formula), HOLDS_ERROR.format(name=argument.name), VALUE))
        if isinstance(kind, Number):
            return formula if given.is_number else self._number(argument, given, formula)
        if isinstance(kind, Option) and argument.name != "property":
            return self._option(argument, kind, formula)
        self.pinned.append((argument, given))
        self._others.append(unchanged(given))
        self._unreadable.append(changed(unchanged(given), must_stay(argument.name, given.value)))
        return self._constant(argument, given.value)

    def _constant(self, argument: Argument, value: Value) -> Any:
        try:
            if not isinstance(value, CellError):
                return read_argument(argument, value)
            self._errors.append(Finding(False, HOLDS_ERROR.format(name=argument.name), value))
            self._refused.insert(0, self._errors[-1])
        except InputError as error:
            self._unreadable.append(Finding(False, error.text, error.cell_error))
            self._refused.append(self._unreadable[-1])
        return stand_in(argument)

    def _blank(self, argument: Argument, formula: Sym) -> None:
        try:
            read_argument(argument, None)
        except InputError as error:
            self._unreadable.append(Finding(formula != "", error.text, VALUE))

    def _number(self, argument: Argument, given: Given, formula: Sym) -> Sym:
        value: Num = formula
        if isinstance(given.value, str) and given.value:
            try:
                meaning = BLANK if is_blank(given.value) else read_argument(argument, given.value)
                value = np.where(unchanged(given), meaning, apply("IF", formula == "", "", formula))
                self.pinned.append((argument, given))
            except InputError as error:
                self._unreadable.append(Finding(~unchanged(given), error.text, VALUE))
        self._blank(argument, value)
        if argument.default is not None:
            value = np.where(value == "", argument.default, value)
        value = named(argument.name, value)
        ok = apply("ISNUMBER", value)
        if argument.may_be_blank and argument.default is None:
            self._others.append(ok := ok | (value == ""))
        else:
            self._numbers.append(value)
        self._unreadable.append(changed(ok))
        return value  # type: ignore[no-any-return]

    def _option(self, argument: Argument, option: Option, formula: Sym) -> Sym:
        spellings = {**option.spellings, **({} if argument.required else {"": argument.default})}
        words = list(option.words)
        match = Sym("TRIM", formula) == Sym("vector", *spellings)
        number = Sym("SUMPRODUCT", match * Sym("vector", *(words.index(w) + 1.0 for w in spellings.values())))
        word = Sym("named", argument.name, Sym("CHOOSE", number, *words))
        self._blank(argument, formula)
        self._others.append(word != "")  # an unknown word makes CHOOSE, and so this, #VALUE!
        self._unreadable.append(changed(~Sym("ISERROR", word)))
        return word
