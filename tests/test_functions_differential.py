"""The engine is trusted with a worksheet function only if it agrees here with LibreOffice."""

import io
import math
import re

import pytest
import xlsxwriter
from function_cases import CELLS, cases
from support import libreoffice, retyped

from xlheat.errors import CellError
from xlheat.workbook import engine
from xlheat.workbook.reader import read_book
from xlheat.workbook.trusted import TRUSTED

pytestmark = pytest.mark.slow

CASES = cases(seed=1, each=16)
FIRST_ROW, FIRST_COLUMN = 20, 20
COARSER = {
    "CONVERT": 1e-5,  # LibreOffice's factors have about six digits; test_excel_rules.py has the exact ones
    **dict.fromkeys(("BESSELI", "BESSELJ", "BESSELK", "BESSELY"), 1e-5),  # ours are polynomial fits, as Excel's are
    **dict.fromkeys(("XIRR", "IRR", "RATE"), 1e-6),  # Excel's manual has these iterations stop at 1e-8 to 1e-7
}


def functions_in(formula):
    return set(re.findall(r"([A-Z][A-Z0-9.]*)\(", formula))


def sheet_of(formulas):
    """The file, and the cells of each formula."""
    stream, places, row = io.BytesIO(), [], FIRST_ROW
    with xlsxwriter.Workbook(stream, {"use_future_functions": True, "in_memory": True}) as book:
        sheet = book.add_worksheet("Data")
        for where, value in CELLS.items():
            sheet.write(where, "=NA()" if value == "#N/A" else value)
        for formula in formulas:
            rows, columns = (5, 3) if formula.startswith("{") else (1, 1)
            formula = re.sub(r"\b(FORECAST\.LINEAR|MODE\.MULT)\(", r"_xlfn.\1(", formula)
            if rows > 1:
                sheet.write_array_formula(row, FIRST_COLUMN, row + 4, FIRST_COLUMN + 2, formula[1:-1] + " ")
            else:
                sheet.write_formula(row, FIRST_COLUMN, formula + " ")
            places.append([(row + r + 1, FIRST_COLUMN + c + 1) for r in range(rows) for c in range(columns)])
            row += rows
    return stream.getvalue(), places


def calculated(formulas):
    data, places = sheet_of(formulas)
    made = engine.Engine(read_book(data))
    assert made.unsupported == {}
    return [[made.value(("Data", at)) for at in cells] for cells in places]


def agree(ours, theirs, tolerance):
    """LibreOffice saves its own "invalid argument" as #VALUE!, and has TRUE for the number 1."""
    if isinstance(ours, CellError) or isinstance(theirs, CellError):
        return isinstance(ours, CellError) and isinstance(theirs, CellError)
    if isinstance(ours, float | bool) and isinstance(theirs, float | bool):
        return math.isclose(ours, theirs, rel_tol=tolerance, abs_tol=1e-12)
    return ours == theirs


@pytest.fixture(scope="module")
def ours():
    return calculated([formula for formula, _ in CASES])


def test_the_trusted_functions_are_those_that_give_values_here(ours):
    good = [case[0] for case, values in zip(CASES, ours, strict=True) if not isinstance(values[0], CellError)]
    assert set().union(*map(functions_in, good)) == TRUSTED


@pytest.mark.libreoffice
def test_every_call_agrees_with_libreoffice(ours, tmp_path):
    data, places = sheet_of([formula for _, formula in CASES])
    saved = read_book(libreoffice(tmp_path, {"calls": retyped(data)})["calls"]).sheet("Data").values
    differing = []
    for (formula, _), values, cells in zip(CASES, ours, places, strict=True):
        theirs = [saved.get(at) for at in cells]
        tolerance = COARSER.get(formula.partition("(")[0], 1e-9)
        if not all(agree(a, b, tolerance) for a, b in zip(values, theirs, strict=True)):
            differing.append((formula, values, theirs))
    assert differing == []


def test_the_compiled_way_gives_what_the_general_way_does(ours, monkeypatch):
    monkeypatch.setattr(engine, "compiled", lambda *args: None)
    general = calculated([formula for formula, _ in CASES])
    for case, quick, slow in zip(CASES, ours, general, strict=True):
        assert list(map(type, quick)) == list(map(type, slow)), case
        assert quick == [pytest.approx(v, rel=1e-12, abs=1e-14) if type(v) is float else v for v in slow], case
