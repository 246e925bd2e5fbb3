"""Each function's native formula must give its Python value, for every option and for its errors."""

import itertools

import numpy as np
import pytest
from support import calculate, calculated, workbook

from xlheat.errors import CellError
from xlheat.functions.catalogue import CALCULATIONS
from xlheat.functions.cells import call
from xlheat.symbolic import branch, named
from xlheat.symbolic.definition import Option
from xlheat.symbolic.findings import guarded, recording
from xlheat.symbolic.operand import leaf
from xlheat.symbolic.render import render
from xlheat.symbolic.spread import spread

FORMULAS = {name: d for name, d in CALCULATIONS.items() if not d.tabulated}


def cells_for(formula, inputs):
    cells = {f"A{i}": value for i, value in enumerate(inputs, 1)}

    def store(_, part):
        cells[f"C{len(cells)}"] = "=" + render(part)
        return leaf(f"C{len(cells) - 1}")

    cells["B1"] = "=" + render(spread(formula, store))
    return cells


def variations(definition):
    usual = [*definition.example, *(a.default for a in definition.arguments[len(definition.example) :])]
    choices = [
        a.kind.words if isinstance(a.kind, Option) else [v] for a, v in zip(definition.arguments, usual, strict=True)
    ]
    for args in itertools.product(*choices):
        yield list(args)
        yield [0.4 if v is None else v for v in args]
    for i, factor in itertools.product(range(len(usual)), (0.05, 3, -1)):
        if isinstance(usual[i], int | float):
            yield [*usual[:i], usual[i] * factor, *usual[i + 1 :]]


@pytest.mark.parametrize("definition", FORMULAS.values(), ids=FORMULAS)
def test_the_native_formula_gives_the_python_value(definition):
    with recording() as record:
        formula = guarded(definition(*(leaf(f"A{i + 1}") for i in range(len(definition.arguments)))), record.findings)
    engine = calculate(workbook(cells_for(formula, definition.example))).engine
    for args in variations(definition):
        expected = call(definition.excel_name, args).value
        engine.change(
            {("Data", (row, 1)): v if v is None or isinstance(v, str) else float(v) for row, v in enumerate(args, 1)}
        )
        assert engine.value(("Data", (1, 2))) == (
            expected if isinstance(expected, CellError) else pytest.approx(expected, rel=1e-11)
        ), args


def test_parentheses_follow_excel_not_python():
    a, b = leaf("A1"), leaf("B1")
    assert render(-(a**2)) == "-(A1^2)"
    assert render((-a) ** 2) == "(-A1)^2"
    assert render(a ** (b**2)) == "A1^(B1^2)"
    assert render(a - (b - 1) / (a * b)) == "A1-(B1-1)/(A1*B1)"
    assert render(a**-2.0) == "A1^(-2)"


def test_long_text_is_cut_to_what_excel_takes():
    assert max(len(piece) for piece in render(np.where(leaf("A1") > 0, "x" * 600, "")).split("&")) < 270


def test_branching_on_an_unknown_value_is_refused():
    with pytest.raises(TypeError, match=r"np\.where"):
        bool(leaf("A1") > 0)


def test_a_helper_cell_of_the_branch_not_taken_shows_no_error():
    a = leaf("A1")
    long = sum(np.log(a + i) for i in range(1, 30))
    with recording():
        formula = branch(a > 0, lambda: named("sum", long) * 2, lambda: 7.0)
    sheet = calculated(cells_for(formula, [-100]))
    assert sheet["B1"].value == 7
    assert sheet.max_column == 3
    assert not any(cell.value for cell in sheet["C"])
