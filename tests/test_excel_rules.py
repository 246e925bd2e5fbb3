"""Kinds of formula on which engines go wrong, and what Excel does otherwise than LibreOffice.

The values follow from Excel's manual, from the definitions of units, or by hand.
"""

import random
import tracemalloc

import pytest
from support import calculate, edited, load, workbook

from xlheat.errors import DIV0, NA, NUM, VALUE, CellError
from xlheat.workbook import engine
from xlheat.workbook import nodes as n
from xlheat.workbook.engine import Engine
from xlheat.workbook.parser import parse
from xlheat.workbook.reader import read_book

SHEET = "xl/worksheets/sheet1.xml"
DATA = {
    **{"A1": 1, "A2": 2, "A3": 3, "B1": 10, "B2": 12, "B3": 14},  # y = 8 + 2 x
    **{"C1": 0, "C2": "-", "C3": True, "C5": "7", "D1": 60, "D2": 90, "D3": 20, "D4": 75, "E2": "=1/0"},
}
SKIPPED_ARGUMENTS = [
    ("INDEX(LINEST(B1:B3,A1:A3,,TRUE),1,2)", 8.0),
    ("TREND(B1:B3,A1:A3,10,)", 28.0),  # LibreOffice 7 forces this line through zero
    ("GROWTH({6;12;24},A1:A3,4,)", 48.0),  # and this curve through one
    ("_xlfn.CEILING.MATH(-5.5,,1)", -6.0),
    ("_xlfn.FLOOR.MATH(8.3,)", 8.0),
    ("_xlfn.FLOOR.MATH(8.3,A9)", 0.0),  # a blank cell is 0, not a skipped argument
    ("VLOOKUP(2.5,A1:B3,2,)", NA),
    ("IF(A1=1,,5)", 0.0),
    ("AND(TRUE,)", False),
    ("_xlfn.XLOOKUP(70,D1:D4,D1:D4,,1)", 75.0),
]
FIFTEEN_DIGITS = [
    ("CEILING(4.2,0.6)", 4.2),
    ("FLOOR(7.1,0.1)", 7.1),
    ("ROUND(1.005,2)", 1.01),
    ("ROUNDDOWN(4.35*100,0)", 435.0),
    ("INT(4.35*100)", 435.0),
    ("0.1+0.2>0.3", False),
    ("0.1+0.2<=0.3", True),
    ("1+1E-14>1", True),
    ("SUMPRODUCT(--(A1:A3/10+0.2>0.3))", 2.0),
    ("0.1+0.2-0.3", 0.0),
    ("(0.1+0.2-0.3)", 2.0**-54),  # LibreOffice gives 0 here too
    ('0.1+0.2&" bar"', "0.3 bar"),
    ('1/3&""', "0.333333333333333"),
    ('1E+21&" "&0.00001&" "&-2E-20', "1E+21 0.00001 -2E-20"),
    ("LEN(2/3)", 17.0),
    ('TEXT(12345,"0.00E+00")', "1.23E+04"),
    ('TEXT(1.005,"0.00")', "1.01"),
]
BLANKS_AND_ERRORS = [
    ("LOOKUP(1E+99,A1:A9)", 3.0),
    ("MATCH(1E+99,A:A)", 3.0),
    ('LOOKUP("яяя",C1:C4)', "-"),
    ('LOOKUP(2,1/(D1:D9<>""),D1:D9)', 75.0),
    ("SUMPRODUCT(--ISERROR(DEGREES(C1:C3)))", 1.0),
    ("SUM(E1:E3)", DIV0),
    ("SUMPRODUCT(COS(A3:A5-3*(A3:A5>0))*(A3:A5=0))", 2.0),
    ("COUNT(E1:E3,A1:A9)", 3.0),
    ("COUNTA(E1:E3)", 1.0),
    ("MAX(A8:A9)", 0.0),
    ("AVERAGE(A8:A9)", DIV0),
    ('SUMPRODUCT(--(A1:A30000=""))', 29997.0),
    ('COUNTIF(A:A,"<>2")', n.MAX_ROW - 1.0),
    ("ROWS(A:A)", float(n.MAX_ROW)),
    ('A9&"|"&(A9=0)&(A9="")', "|TRUETRUE"),
]
UNITS = [
    ('CONVERT(1,"psi","Pa")', 0.45359237 * 9.80665 / 0.0254**2),
    ('CONVERT(1,"atm","kPa")', 101.325),
    ('CONVERT(1,"BTU","J")', 1055.05585262),
    ('CONVERT(1,"gal","l")', 231 * 0.254**3),
    ('CONVERT(212,"F","C")', 100.0),
    ('CONVERT(1,"m","kg")', NA),
]
UNLIKE_LIBREOFFICE = [  # which has TRUE for the number 1, and error codes of its own
    ("SUM(C1:C5)", 0.0),
    ("COUNT(C1:C5)", 1.0),
    ('SUM("7",TRUE)', 8.0),
    ("SUM(IF(A1=1,C3))", 0.0),
    ("ISNUMBER(C3)", False),
    ("C3=1", False),
    ('C3>"a"', True),
    ('C3&""', "TRUE"),
    ("C5+C3", 8.0),
    ('""+1', VALUE),
    ("SUMXMY2(C1:C2,A1:A2)", 1.0),
    ("SQRT(-1)", NUM),
    ("0^0", NUM),
    ("IFERROR(1/(1E+200*1E+200),-1)", -1.0),
    ("INDEX(A1:A3,4)", CellError("#REF!")),
]


@pytest.fixture(params=["compiled", "general"])
def way(request, monkeypatch):
    if request.param == "general":
        monkeypatch.setattr(engine, "compiled", lambda *args: None)


@pytest.mark.parametrize("cases", [SKIPPED_ARGUMENTS, FIFTEEN_DIGITS, BLANKS_AND_ERRORS, UNITS, UNLIKE_LIBREOFFICE])
def test_excels_value(cases, way):
    results = calculate(workbook(DATA | {f"H{row}": "=" + case[0] for row, case in enumerate(cases, 20)})).results
    for row, (formula, value) in enumerate(cases, 20):
        got = results["Data", (row, 8)]
        assert type(got) is type(value), formula
        assert got == (pytest.approx(value, rel=1e-12, abs=0) if type(value) is float else value), formula


def test_an_error_spoils_only_its_own_element():
    sheet = load(calculate(workbook({"A1": 0, "A2": "-", "A3": 1, "B1:B3": "=DEGREES(A1:A3)"})).to_bytes())["Data"]
    assert [c.value for c in sheet["B"]] == [0, "#VALUE!", pytest.approx(57.29577951)]


def random_formula(r, depth):
    if not depth or r.random() < 0.15:
        return r.choice([*DATA, "A9", "2", "0", "-1.5", "0.1", '""', '"a"', '"3"', "TRUE", "#N/A", "one"])
    pattern = r.choice(
        """@+@ @-@ @*@ @/@ (@)^@ -@ @% @&@ (@=@) (@<@) (@>=@) (@<>@) IF(@,@,@) IF(@,@) IFERROR(@,@) CHOOSE(@,@,@)
        AND(@,@) OR(@,~) NOT(@) SUM(@,@) SUM(~,@) MIN(@,@) MAX(~) COUNT(@,~) COUNTA(@,~) ABS(@) INT(@) ROUND(@,1) LN(@)
        SQRT(@) ATANH(@) ISNUMBER(@) ISTEXT(@) ISERROR(@) N(@) T(@) LEN(@) VALUE(@) LEFT(@,@) INDEX(~,@) INDEX(~,@,@)
        MATCH(@,~,0) MATCH(@,~) VLOOKUP(@,A1:C3,@) VLOOKUP(@,C1:D5,2,@) LOOKUP(@,A1:A4,D1:D4) ROWS(~)
        SUM(INDEX(A1:C3,@,0)) SUMPRODUCT(~*@) SUMPRODUCT((~>@)*1) SUMPRODUCT((@={1,"a"})*{2,3})""".split()  # noqa: SIM905
    )
    ranges = ["A1:A3", "C1:C5", "D1:D4", "E1:E3", "A1:B3", "A1:E1", "A8:A9"]
    return "".join(random_formula(r, depth - 1) if c == "@" else r.choice(ranges) if c == "~" else c for c in pattern)


def test_the_compiled_way_is_the_general_way_on_any_mixture_of_values(monkeypatch):
    r = random.Random(3)
    formulas = {f"H{row}": "=" + random_formula(r, 1 + row % 3) for row in range(20, 3020)}
    book = read_book(workbook(DATA | formulas, {"one": "Data!$A$1"}))
    quick = Engine(book).results()
    monkeypatch.setattr(engine, "compiled", lambda *args: None)
    differing = [
        (formulas.get(f"H{cell[1][0]}"), quick[cell], value)
        for cell, value in Engine(book).results().items()
        if type(quick[cell]) is not type(value)
        or quick[cell] != (pytest.approx(value, rel=1e-12) if type(value) is float else value)
    ]
    assert differing == []


def test_a_flat_sum_may_be_as_long_as_excel_allows():
    text = "A1" + "".join("+A1-A2+A3"[i % 3 * 3 :][:3] for i in range(2400))
    assert n.to_text(parse(text)) == text
    results = calculate(workbook({**DATA, "H1": "=" + text, "H2:H2": "=" + text, "H3": "=A2" + "&A1" * 2000})).results
    assert [results["Data", (row, 8)] for row in (1, 2, 3)] == [1601, 1601, "2" + "1" * 2000]


def test_a_chain_of_cells_may_run_either_way_and_a_change_reaches_only_what_follows(monkeypatch):
    cells = {f"A{row}": f"=A{row + 1}+1" for row in range(1, 5000)} | {"A5000": 0, "B1": 10, "B2": "=HX_AREA(B1,1,1)"}
    made = Engine(read_book(workbook(cells | {"C1": "=MAX(A:A)", "C2": '=INDIRECT("A"&B1)', "C3": "=SUM(D1:D99)"})))
    monkeypatch.setattr(engine, "call", None)
    made.change({("Data", (5000, 1)): 1.0, ("Data", (50, 4)): 7.0})
    assert made.grid(n.Ref("Data", 1, 1, 3, 3)) == [[5000, 10, 5000], [4999, 10, 4991], [4998, None, 7]]


def test_memory_follows_the_cells_and_not_the_extent():
    formulas = ["SUM(A:XFD)", "VLOOKUP(2,Far!A:B,2,0)", 'COUNTIF(Far!A:A,">1")', "SUMPRODUCT(Far!A:A*Far!B:B)"]
    cells = {"Far!A1": 2, "Far!B1": 5, "Far!XFD1048576": 1, "Data!A1": "=" + formulas[0].replace("A:", "Far!A:")}
    data = workbook(cells | {f"Data!A{row}": "=" + f for row, f in enumerate(formulas[1:], 2)})
    tracemalloc.start()
    result = calculate(data)
    result.to_bytes()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (list(result.results.values()), peak < 20e6) == ([8, 5, 1, 10], True)


def test_subtotal_leaves_out_hidden_rows_when_asked_to():
    def hide(book):
        book["Data"].row_dimensions[2].hidden = True

    cells = DATA | {"A4": "=SUBTOTAL(9,A1:A3)", "A5": "=SUBTOTAL(109,A1:A4)"}
    data = workbook(cells, then=hide)
    assert [calculate(data).results["Data", (row, 1)] for row in (4, 5)] == [6, 4]
    filtered = edited(data, SHEET, "</sheetData>", '</sheetData><autoFilter><filterColumn colId="0"/></autoFilter>')
    assert any("filtered rows" in e.message for e in calculate(filtered).errors)
