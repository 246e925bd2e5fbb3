"""The formula parser, and the engine on the kinds of formula that users write. Expected values follow Excel's rules."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.worksheet.table import Table
from support import calculate, calculated, edited, load, workbook

from xlheat.errors import NAME
from xlheat.workbook import nodes as n
from xlheat.workbook.parser import FormulaError, parse

SHEET = "xl/worksheets/sheet1.xml"
DATA = {"A1": 1000, "A2": 2000, "A3": 4000, "B1": 50, "B2": "Верт", "Лист 2!A1": 10, "It's!A1": 3}
NAMES = {
    "duty": "Data!$A$1",
    "duties": "Data!$A$1:$A$3",
    "перепад": "'Лист 2'!$A$1",
    "twice": "2*HX_AREA(duty,50,10)",
    "left": "Data!XFC1",
    "Data!own": "7",
    "half": "_xlfn.LAMBDA(_xlpm.v,_xlpm.v/2)",
}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("HX_AREA(A1,B1,'Лист 2'!A1)", 2),
        ("hx_area(DUTY,B1,перепад)+'It''s'!A1", 5),
        ("[1]!HX_AREA(A1,B1,10)", 2),
        ("_xludf.HX_AREA(A1,B1,10)", 2),
        (r"'C:\Users\Иван Петров\xlheat.xlam'!HX_AREA(A1,B1,10)", 2),
        ("xlheat.xlam!HX_AREA(A1,B1,10)", 2),
        ('"[1]!HX_AREA("&1', "[1]!HX_AREA(1"),
        ("twice+own", 11),
        ("left", 2000),
        ("HX_K(100,100,,0.03)", 20),
        ("HX_K_FINNED(200,50,10,0.02,0.02,0.02,,,,,,,)", 1 / 0.07),
        ("HX_AREA(A1,,10)", "#VALUE!"),
        ("HX_AREA(A9,B1,10)", "#VALUE!"),
        ("HX_AREA(IF(A1>0,A9,1),B1,10)", "#VALUE!"),
        ("HX_AREA(1/0,B1,10)", "#DIV/0!"),
        ("ISERROR(HX_AREA(-1,B1,10))", True),
        ('HX_AREA("2 кВт",HX_K(100,100),10)', 4),
        ("SUM(HX_AREA(duties,B1,10))", 14),
        ("SUMPRODUCT(HX_AREA(A1:A3*2,B1,10))", 28),
        ("_xlfn.LET(_xlpm.k,B1*2,HX_AREA(A1,_xlpm.k,10))", 1),
        ("half(A1)", 500),
        ("duties*2", 4000),
        ("ABS(A:A)", 2000),
        ("_xlfn.SINGLE(A1:A3)", 2000),
        ("HX_AREA(A1:A3+0,B1,10)", 4),
        ("SUMPRODUCT(ABS(A1:A3-2000))", 3000),
        ("SUMPRODUCT(LEN(OFFSET(A1,0,0,3)))", 12),
        ("SUMPRODUCT(--ISNUMBER(A1:B3))", 4),
        ("SUMPRODUCT(LEN(A1:A3),ROW(A1:A3))", 24),
        ("SUMPRODUCT(COUNTIF(A1:A3,{1000,4000}))", 2),
        ("INDEX(A1:A3,ROW())", 2000),
        ('IF(B2="ВЕРТ",1,0)', 1),
        ('UPPER(B2)&LOWER(B2)&SEARCH("Р",B2)', "ВЕРТверт3"),
        ('_xlfn.SWITCH(B2,"верт",1,2)', 1),
        ("0.1+0.2=0.3", True),
        ("-2^2", 4),
        ("-B1^2+2^-1", 2500.5),
        ("50%*2", 1),
        ("SUM((A1,A3))", 5000),
        ("SUM(A1:A3 A2:B2)", 2000),
        ("SUM('Лист 2:It''s'!A1)", 13),
        ("SUM(A1:INDEX(A1:A3,2))", 3000),
        ('INDIRECT("duty")+INDIRECT("A"&2)', 3000),
        ("A9", 0),
        ("Gone!A1", "#REF!"),
        ("#REF!A1", "#REF!"),
    ],
)
def test_a_plain_formula(formula, value):
    got = calculated({**DATA, "C2": "=" + formula}, NAMES)["C2"].value
    assert got == (pytest.approx(value) if isinstance(value, float) else value)


def test_array_formulas_fill_their_range():
    sheet = calculated(
        {
            **DATA,
            "D1:D4": "=HX_AREA(A1:A3,B1,10)",
            "E1:F1": "=A1*2",
            "G1:G1": "=MAX(SQRT(A1:A3/10))",
            "H1": "=SUM(D1:D3)",
        }
    )
    assert [c.value for c in sheet["D"]] == [2, 4, 8, "#N/A"]
    assert [sheet[c].value for c in ("E1", "F1", "G1", "H1")] == [2000, 2000, 20, 14]


def test_several_results_in_a_plain_cell_bring_a_warning():
    result = calculate(workbook({**DATA, "D2": "=HX_AREA(A1:A3,B1,10)"}))
    assert result.results == {("Data", (2, 4)): 2}
    assert "array formula" in result.warnings[0].message


def test_shared_formulas_move_their_relative_references():
    data = workbook({**DATA, "D1": "=1", "D2": "=2", "D3": "=3"})
    data = edited(data, SHEET, "<f>1</f>", '<f t="shared" ref="D1:D3" si="0">[1]!HX_AREA(A1,$B$1,10)</f>')
    for old in "23":
        data = edited(data, SHEET, f"<f>{old}</f>", '<f t="shared" si="0"/>')
    assert [c.value for c in load(calculate(data).to_bytes())["Data"]["D"]] == [2, 4, 8]


def test_structured_references():
    cells = {"A1": "Duty, W", "B1": "Area", "A2": 1000, "A3": 3000, "D1": "=SUM(Units[Area])"}
    cells |= dict.fromkeys(("B2", "B3"), "=HX_AREA(Units[[#This Row],[Duty, W]],50,10)")
    sheet = calculated(cells, then=lambda book: book["Data"].add_table(Table(displayName="Units", ref="A1:B3")))
    assert [sheet[c].value for c in ("B2", "B3", "D1")] == [2, 6, 8]


@pytest.mark.parametrize(
    ("formula", "says"),
    [
        ("MYMACRO(1)", "lacks the function MYMACRO"),
        ("IFERROR(MYMACRO(1),5)", "lacks the function MYMACRO"),
        ("HX_AERA(1,2,3)", "not an xlheat function"),
        ("IF(A1>0,5,DOLLARDE(1.02,16))", "DOLLARDE has not been checked"),
        ("IFERROR(FIXED(A1,,TRUE),5)", "skipped argument 2 of FIXED"),
        ("SUM(_xlfn.SEQUENCE(1000000,1000))", "more than 2200000 cells"),
        ("IFERROR(FACTDOUBLE(1E+300),0)", "can't calculate it for these arguments"),
        ("[2]Other!A1", "another workbook"),
        ("SUM(1,", "can't be read"),
    ],
)
def test_what_cannot_be_calculated_is_reported_and_keeps_its_stored_value(formula, says):
    data = edited(workbook({**DATA, "D1": "=" + formula}), SHEET, "<v></v>", "<v>123</v>")
    result = calculate(data)
    assert [e.cell for e in result.errors] == ["Data!D1"]
    assert says in result.errors[0].message
    assert (result.results["Data", (1, 4)], load(result.to_bytes())["Data"]["D1"].value) == (NAME, 123)


@pytest.mark.parametrize(
    ("formula", "says"),
    [
        ("HX_ALPHA_FILM(vertical,1,1,1,1,1,1,1)", "name vertical isn't defined"),
        ("D1+1", "depends on itself"),
        ("IFERROR(SUM(D:D),0)", "depends on itself"),
    ],
)
def test_a_formula_that_is_wrong_gets_its_error(formula, says):
    result = calculate(edited(workbook({**DATA, "D1": "=" + formula}), SHEET, "<v></v>", "<v>123</v>"))
    assert [(e.cell, says in e.message) for e in result.errors] == [("Data!D1", True)]
    assert load(result.to_bytes())["Data"]["D1"].value.startswith("#")


def test_allowed_circular_references_are_iterated_with_a_warning():
    def allow(book):
        book.calculation.iterate, book.calculation.iterateDelta = True, 1e-9

    result = calculate(workbook({"A1": "=1+A1/2"}, then=allow))
    assert result.results["Data", (1, 1)] == pytest.approx(2)
    assert "iterated" in result.warnings[0].message


leaves = st.one_of(
    st.floats(0, 1e20).map(n.Const),
    st.text(max_size=4).map(n.Const),
    st.builds(
        n.Ref.to,
        st.sampled_from([None, "Data", "Лист 2", "It's", "A1", "2024", "R1C1"]),
        st.tuples(st.integers(1, 999), st.integers(1, 999)),
    ),
    st.sampled_from([n.Name("duty"), n.Name("перепад", "Data"), n.Const(True)]),
)
trees = st.recursive(
    leaves,
    lambda inner: st.one_of(
        st.builds(n.Op, st.sampled_from(["+", "-", "*", "/", "^", "&", "=", "<="]), st.tuples(inner, inner)),
        st.builds(n.Op, st.sampled_from("%+"), st.tuples(inner)),
        st.builds(n.Op, st.just("-"), st.tuples(inner.filter(lambda node: not isinstance(node, n.Const)))),
        st.builds(n.Call, st.sampled_from(["SUM", "HX_K", "LOG10"]), st.lists(inner, max_size=3).map(tuple)),
    ),
    max_leaves=12,
)


@settings(max_examples=300)
@given(trees)
def test_a_formula_written_out_reads_back_the_same(tree):
    assert parse(n.to_text(tree)) == tree


pieces = st.sampled_from(
    [
        *"()[]{},;:!'\"#@%$ +-*^=.",
        "A1",
        "1",
        "1E",
        "SUM(",
        "HX_K(",
        "Data!",
        "[1]",
        "A:A",
        "#REF!",
        "имя",
        "TRUE",
        "T[x]",
    ]
)


@pytest.mark.slow
@settings(max_examples=1500)
@given(st.lists(pieces, max_size=9).map("".join))
def test_any_text_is_a_formula_or_a_formula_error(text):
    try:
        tree = parse(text)
    except FormulaError as error:
        assert str(error)
    else:
        assert parse(n.to_text(tree)) == tree
