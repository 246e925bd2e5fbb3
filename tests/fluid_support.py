"""A small workbook that asks the library of fluids what a rating would, and the same questions in Python."""

import math
from typing import NamedTuple

import numpy as np

from xlheat.sheets.document import Canvas, lay_out
from xlheat.sheets.fluids.library import SheetLibrary
from xlheat.symbolic import BLANK, branch, given, only
from xlheat.symbolic.findings import all_hold
from xlheat.symbolic.operand import Sym, apply, is_row
from xlheat.symbolic.rows import each, row
from xlheat.symbolic.steps import step, tracing
from xlheat.text import Text

PROPERTIES = ("density", "cp", "viscosity", "conductivity", "enthalpy")


class State(NamedTuple):
    """The properties are asked at `t` and `other`; or, where the stream `condenses`, 10 K and 5 K to either side."""

    name: str
    p: float | None
    t: float | None
    other: float | None = None
    condenses: bool = False


def _along(answers, title, phase, ends):
    with only(phase.found):
        t = step("t", "", None, row(np.clip(end, phase.first, phase.last) for end in ends()))
        for name in PROPERTIES:
            for place, value in enumerate(each(step(name, "", None, phase.value(name, t)), 2)):
                answers[f"{title}{name}{place}"] = value
    answers.update({title + name: getattr(phase, name) for name in ("found", "low", "high", "first", "last")})


def ask(library, name, p, t, other, condenses, stream="hot"):
    """Call inside `tracing`."""
    data, answers = library(stream, name), {}
    answers.update(known=data.known, needs_pressure=data.needs_pressure, source=data.source("viscosity"))
    if condenses:
        line = data.saturation(t, p)
        line.require()
        for name in ("found", "t", "p", "latent_heat", "surface_tension", "critical_pressure", "hydrocarbon"):
            answers[name] = getattr(line, name)
        with only(line.found):
            _along(answers, "liquid ", line.liquid, lambda: (line.t - 10, line.t - 5))
            _along(answers, "vapour ", line.vapour, lambda: (line.t + 5, line.t + 10))
    else:
        phase = data.phase(t, p)
        phase.require()
        _along(answers, "", phase, lambda: (t, other))
        with only(phase.found):
            phase.announce(t)
            answers["boils_at"] = step(
                "boils", "", None, phase.boils_at(branch(given(p), lambda: 0.8 * p, lambda: 1e5))
            )
    return answers


def _verdicts(findings):
    return {
        key: all_hold(f.ok for f in findings if bool(f.error) == is_error)
        for key, is_error in (("ok", True), ("quiet", False))
    }


def in_python(library, state):
    """Blanks are NaN."""
    numbers = (BLANK if value is None else np.float64(value) for value in state[1:4])
    with tracing(symbolic=False) as trace:
        answers = ask(library, state.name, *numbers, state.condenses)
    return {key: float(value) for key, value in (answers | _verdicts(trace.findings)).items()}


def write_steps(sheet, trace, answers):
    """The steps from the third row down, and the answers in the second. Returns how many cells the steps take."""
    rows = {key: number for number, key in enumerate(trace.steps, 3)}

    def formula(node):
        if not isinstance(node, Sym):
            return node
        if node.op in ("step", "item"):
            whole, place = node.args if node.op == "item" else (node, 0)
            return sheet.leaf(sheet.area(rows[id(whole)], place + 1))
        return Sym(node.op, *map(formula, node.args))

    count = 0
    for key, entry in trace.steps.items():
        value = entry.value.args[1]
        for column, part in enumerate(value.args if is_row(value) else [value], 1):
            sheet.write(rows[key], column, formula(part), "value")
            count += 1
    for column, value in enumerate(answers.values(), 1):
        sheet.write(2, column, formula(value) if isinstance(value, Sym) else float(value), "value")
    return count


class Asking:
    """A workbook with a sheet for each state. Its inputs are in the first row, and its answers in the second."""

    def __init__(self, states, prefill=None):
        self._states, self._prefill, self.keys, self.formulas = states, prefill, [], []
        self.data = lay_out(self._lay_out, "en")

    def _lay_out(self, document):
        sheets = [Canvas(document, Text(f"S{n}", ""), (9,)) for n in range(len(self._states))]
        library = SheetLibrary(document, self._prefill)
        for sheet, state in zip(sheets, self._states, strict=True):
            name, *numbers = (sheet.write(1, i, value, "input") for i, value in enumerate(state[:4], 1))
            with tracing(symbolic=True) as trace:
                answers = ask(library, apply("TRIM", name), *numbers, state.condenses)
            answers |= _verdicts(trace.findings)
            self.keys.append(list(answers))
            self.formulas.append(write_steps(sheet, trace, answers))
        for column, (name, unit) in enumerate(
            (("hot_fluid", ""), ("hot_pressure", "Pa"), ("hot_in", "°C"), ("cold_in", "°C")), 1
        ):
            sheets[0].write(1, column + 4, unit, "input")
            document.define(name, sheets[0].area(1, column), sheets[0].area(1, column + 4) if unit else None)

    def answers(self, number, read):
        """As `in_python` gives them. `read` takes a sheet's name and a position."""
        values = (read((f"S{number}", (2, column))) for column in range(1, len(self.keys[number]) + 1))
        return {
            key: math.nan if v in ("", None) else float(v) for key, v in zip(self.keys[number], values, strict=True)
        }
