"""Call an HX_ function on cell values. Every host goes through `call`, so all of them behave alike."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlheat.errors import NAME, VALUE, CellError, InputError, Value
from xlheat.functions.arguments import read_argument, stand_in
from xlheat.functions.catalogue import CATALOGUE, CHECK, RATE, lookup
from xlheat.functions.remarks import Remark, by_element, finite
from xlheat.symbolic.definition import Argument, Definition
from xlheat.symbolic.findings import Finding, recording
from xlheat.text import LANGUAGES, Text, _

Grid = list[list[Value]]
"""A range, row by row."""

HOLDS_ERROR = _("{name} holds an error. Mend the cell that it comes from.")


@dataclass(frozen=True)
class Outcome:
    values: Grid
    remarks: dict[tuple[int, int], list[Remark]]
    """By row and column: why an element is an error, or its warnings."""
    inherited: frozenset[tuple[int, int]] = frozenset()
    """The elements that only pass on an argument's error."""

    @property
    def value(self) -> Value | Grid:
        """The one value, or the grid if there are several."""
        return self.values[0][0] if len(self.values) == len(self.values[0]) == 1 else self.values


def as_grid(value: Value | Grid) -> Grid:
    return (value if value and value[0] else [[None]]) if isinstance(value, list) else [[value]]


def call(name: str, args: Sequence[Value | Grid]) -> Outcome:
    """The result of ``=name(args…)``. None is an empty cell or a skipped argument. It never raises on bad input.

    >>> call("HX_AREA", ["50 kW", [[500.0], [-1.0], [None]], 20.0]).value
    [[5.0], [CellError(code='#NUM!')], [CellError(code='#VALUE!')]]
    """
    definition = CATALOGUE.get(name.upper())
    if definition is None:
        return _refused(
            _("{name} is not an xlheat function. `xlheat functions` lists them.").format(name=name),
            NAME,
        )
    return _check(args) if definition is CHECK else _calculate(definition, [as_grid(a) for a in args])


def example(definition: Definition) -> list[Value | Grid]:
    """The arguments of its example, as cells hold them."""

    def cell(value: Any) -> Value:
        return value if value is None or isinstance(value, str) else float(value)

    return [[list(map(cell, a))] if isinstance(a, tuple) else cell(a) for a in definition.example]


def _refused(message: Text, error: CellError = VALUE) -> Outcome:
    return Outcome([[error]], {(0, 0): [Remark(message, error)]})


def _calculate(definition: Definition, grids: list[Grid], *, checking: bool = False) -> Outcome:
    arguments = definition.arguments
    if len(grids) > len(arguments):
        message = _("{name} takes at most {n} arguments.")
        return _refused(message.format(name=definition.excel_name, n=len(arguments)))
    grids = grids + [[[None]]] * (len(arguments) - len(grids))
    if definition is RATE:
        from xlheat.functions import rated

        return rated.calculate(*grids, checking=checking)
    heights, widths = {1, *(len(g) for g in grids)}, {1, *(len(g[0]) for g in grids)}
    if len(heights) > 2 or len(widths) > 2:
        return _refused(_("The ranges differ in size. Give ranges of one size, or single cells."))
    shape = (max(heights), max(widths))
    passed_on: list[Finding] = []
    unreadable: list[Finding] = []
    values = [_column(a, grid, passed_on, unreadable) for a, grid in zip(arguments, grids, strict=True)]
    with recording() as record:
        result = definition.run(values)
    if shape == (1, 1) and not (passed_on or unreadable or record.findings) and np.isfinite(result):
        return Outcome([[float(result)]], {})
    cells: Grid = np.broadcast_to(np.asarray(result, dtype=float), shape).tolist()
    found = by_element([*passed_on, *unreadable, *record.findings, finite(result)], shape)
    remarks = {divmod(position, shape[1]): said for position, said in found.items()}
    for (row, column), said in remarks.items():
        cells[row][column] = said[0].error or cells[row][column]
    return Outcome(cells, remarks, frozenset(divmod(position, shape[1]) for position in by_element(passed_on, shape)))


def _column(argument: Argument, grid: Grid, passed_on: list[Finding], unreadable: list[Finding]) -> Any:
    """The argument as a scalar or an array, with a finding for each kind of unusable element."""
    shape = (len(grid), len(grid[0]))
    problems: dict[tuple[Text, CellError, bool], list[int]] = {}
    read = []
    for position, cell in enumerate(cell for row in grid for cell in row):
        if isinstance(cell, CellError):
            problem = (HOLDS_ERROR.format(name=argument.name), cell, True)
        else:
            try:
                read.append(read_argument(argument, cell))
                continue
            except InputError as error:
                problem = (error.text, error.cell_error, False)
        problems.setdefault(problem, []).append(position)
        read.append(stand_in(argument))
    for (message, cell_error, inherited), positions in problems.items():
        ok = np.ones(shape, dtype=bool)
        ok.flat[positions] = False
        (passed_on if inherited else unreadable).append(Finding(ok, message, cell_error))
    return read[0] if shape == (1, 1) else np.array(read).reshape(shape)


def checked_function(text: Value) -> tuple[Definition, str] | None:
    """The function and the language that HX_CHECK's first argument asks for."""
    name, __, language = text.partition(":") if isinstance(text, str) else ("", "", "")
    definition, language = lookup(name), language.strip().lower() or "en"
    return (definition, language) if definition and definition is not CHECK and language in LANGUAGES else None


def _check(args: Sequence[Value | Grid]) -> Outcome:
    first = as_grid(args[0] if args else None)
    if isinstance(first[0][0], CellError):
        return Outcome(
            [[first[0][0]]],
            {(0, 0): [Remark(HOLDS_ERROR.format(name="function_name"), first[0][0])]},
            frozenset({(0, 0)}),
        )
    asked = checked_function(first[0][0]) if len(first) == len(first[0]) == 1 else None
    if asked is None:
        return _refused(_('function_name must name one xlheat function in quotes, such as "HX_LMTD".'))
    definition, language = asked
    outcome = _calculate(definition, [as_grid(a) for a in args[1:]], checking=True)
    if definition is RATE:  # its results share one rating, and so one text
        messages = dict.fromkeys(remark.message[language] for said in outcome.remarks.values() for remark in said)
        return Outcome([[" ".join(messages) or "OK"]], {})
    words: Grid = [["OK"] * len(row) for row in outcome.values]
    for (row, column), said in outcome.remarks.items():
        words[row][column] = " ".join(remark.message[language] for remark in said)
    return Outcome(words, {})
