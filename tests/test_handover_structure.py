"""Spills, tables, iteration and long columns of like formulas in a handed-over copy."""

import io
import math
import re

import pytest
import xlsxwriter
from support import calculate, edited, libreoffice, load, parts, retyped, workbook

from xlheat.errors import NA, FileError
from xlheat.handover import rewrite, rewritten
from xlheat.handover.copy import hand_over
from xlheat.workbook.reader import read_book

pytestmark = pytest.mark.slow


def written(fill):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        fill(book.add_worksheet("Data"))
    return stream.getvalue()


def value(data, row, column, *settings):
    return calculate(data, *settings).engine.value(("Data", (row, column)))


@pytest.mark.parametrize(
    "spill",
    ["SEQUENCE(A1,1,A2,0)", "HX_AREA(SEQUENCE(A1,1,A2,0),1,1)", "HX_AREA(A2,1,1)*SEQUENCE(A1,1,1,0)"],
)
def test_a_spill_keeps_its_size_and_says_so_and_gives_na_at_another(spill):
    def fill(sheet):
        sheet.write_column("A1", [3, 20])
        sheet.write_dynamic_array_formula("B1:B3", spill)
        sheet.write_formula("C1", "HX_AREA(SUM(_xlfn.ANCHORARRAY(B1)),2,5)")

    made = hand_over(read_book(written(fill)))
    assert "present size of their arrays, and give #N/A if it would change: Data!B1." in made.remarks[0].en
    assert [value(made.data, 1, 3, s) for s in ("Data!A2=30", "Data!A1=5", "Data!A1=2")] == [9, NA, NA]
    assert "would change size" in calculate(made.data, "Data!A1=5").errors[0].message


@pytest.mark.parametrize("rows", [1, 2])
def test_a_call_on_a_range_whose_size_follows_an_input_is_guarded(rows):
    cells = {"A1": 10, "A2": 20, "A3": 40, "B1": rows, "C1": "=IFERROR(SUM(HX_AREA(OFFSET(A1,0,0,B1),1,1)),0)"}
    copy = hand_over(read_book(workbook(cells))).data
    assert [value(copy, 1, 3, s) for s in ("Data!A1=15", "Data!B1=3")] == [15 + 20 * (rows - 1), NA]


def table(formula):
    def fill(sheet):
        columns = [{"header": "Q, W"}, {"header": "K1"}, {"header": "Area", "formula": formula}]
        sheet.add_table("A1:C3", {"name": "Units", "columns": columns, "data": [[1000, 50], [3000, 60]]})
        sheet.write("E1", "=HX_AREA(SUM(Units[Q, W]),1,1)".replace("[Q, W]", "[[Q, W]]"))

    return hand_over(read_book(written(fill)))


def with_new_row(copy):
    """As Excel extends a table: the new row gets the column's formula."""
    formula = load(copy, values=False)["Data"].tables["Units"].tableColumns[2].calculatedColumnFormula.attr_text
    data = retyped(copy, {"Data!A4": 8000, "Data!B4": 40, "Data!C4": "=" + formula})
    return edited(data, "xl/tables/table1.xml", "A1:C3", "A1:C4")


def test_a_table_keeps_its_column_formula_and_formulas_keep_following_the_table():
    made = table("=HX_AREA([@[Q, W]],[@[K1]],10)")
    grown = with_new_row(made.data)
    assert (made.remarks, value(grown, 4, 3), value(grown, 1, 5)) == ([], 20, 12000)
    assert b"HX_" not in parts(made.data)["xl/tables/table1.xml"]


@pytest.mark.libreoffice
def test_and_so_it_does_in_libreoffice(tmp_path):
    grown = with_new_row(table("=HX_AREA([@[Q, W]],[@[K1]],10)").data)
    sheet = load(libreoffice(tmp_path, {"copy": grown})["copy"])["Data"]
    assert (sheet["C4"].value, sheet["E1"].value) == (20, 12000)


def test_a_column_formula_that_needs_a_property_is_named_and_gives_na_in_new_rows():
    made = table('=HX_PROP("water","cp",[@K1])')
    assert "Units[Area]" in made.remarks[0].en
    assert (value(made.data, 2, 3), value(with_new_row(made.data), 4, 3)) == (pytest.approx(4181, abs=1), NA)


def iterating(cells):
    def allow(book):
        book.calculation.iterate, book.calculation.iterateDelta = True, 1e-9

    return read_book(workbook(cells, then=allow))


@pytest.mark.parametrize("switch", [0, 1])
def test_iteration_stays_on(switch):
    made = hand_over(
        iterating({"A1": switch, "B1": "=IF(A1=0,10,C1)", "C1": "=15+B1/2", "D1": "=HX_LMTD(90,60,20,C1+5)"})
    )
    assert "stays on" in made.remarks[0].en
    assert value(made.data, 1, 4, "Data!A1=1") == pytest.approx(15 / math.log(55 / 40))


def test_a_call_on_a_loop_is_refused_even_while_the_loop_is_idle():
    with pytest.raises(FileError, match="Data!C1 can't be handed over: its HX_ call is on a circular"):
        hand_over(iterating({"A1": 0, "B1": "=IF(A1=0,10,C1)", "C1": "=HX_AREA(B1+5,2,1)"}))


def many_rows(count):
    cells = {"K1": "water", "K2": "counter"}
    for r in range(1, count + 1):
        cells |= {
            f"A{r}": 95.5 + r / 9,
            f"B{r}": "25 °C" if r % 7 == 3 else None if r % 11 == 5 else 20 + r % 9,
            f"C{r}": "air" if r % 5 == 0 else "water",
            f"D{r}": f'=IF(B{r}="","",HX_LMTD(A{r},60,B{r},$B$1+20,how))',
            f"E{r}": f'=HX_PROP(C{r},"prandtl",B{r})&" A1 {{}}"=""',
            f"F{r}": f'=HX_NU_TUBE(A{r}*200,HX_PROP($K$1,"prandtl",A{r}-60))',
            f"Other!A{r}": f"=HX_F(Data!A{r},60,20,30)+SUM(B$1:B{r})",
        }
    return workbook(cells, {"how": "Data!$K$2"})


def test_formulas_rewritten_after_a_model_are_those_rewritten_one_by_one(monkeypatch):
    data = many_rows(45)
    modelled = hand_over(read_book(data))
    monkeypatch.setattr(rewrite, "_WORTH_A_MODEL", math.inf)
    single = hand_over(read_book(data))
    assert vars(modelled.tally).keys() == vars(single.tally).keys()
    for field in ("live", "fixed", "idle", "pinned", "option_cells", "limits"):
        assert getattr(modelled.tally, field) == getattr(single.tally, field)
    changes = ["Data!A30=99", "Data!B1=24", "Data!B40=31", "Data!B38=26 °C", "Data!K2=parallel", "Other!B44=1"]
    first, second = (calculate(made.data, *changes).results for made in (modelled, single))
    assert {c: v for c, v in first.items() if "xlheat" not in c[0]} == {
        c: v for c, v in second.items() if "xlheat" not in c[0]
    }


def test_one_wrong_row_among_hundreds_is_caught(monkeypatch):
    right = rewritten.Model.applied

    def spoilt(model, where, addresses):
        made = right(model, where, addresses)
        if where == "Data!F150":  # right at the present inputs only
            made.rows = [
                [e._replace(formula=e.formula and re.sub(r"Data!A150\*", f"{95.5 + 150 / 9}*", e.formula)) for e in row]
                for row in made.rows
            ]
        return made

    data = many_rows(160)
    assert hand_over(read_book(data)).trials == 3
    monkeypatch.setattr(rewritten.Model, "applied", spoilt)
    with pytest.raises(FileError, match="slightly changed inputs, Data!F150"):
        hand_over(read_book(data))


def test_a_workbook_without_calls_keeps_its_formulas_and_gets_their_values(cli, tmp_path):
    path = workbook({"A1": 2, "A2": "=SUM( A1,1 )", "A3": "=A2*k"}, {"k": "Data!$A$1"}, tmp_path / "a.xlsx")
    run = cli("handover", path, "-o", tmp_path / "b.xlsx")
    assert (run.status, "no HX_ calls" in run.out) == (0, True)
    assert load(tmp_path / "b.xlsx", values=False)["Data"]["A2"].value == "=SUM( A1,1 )"
    assert (load(tmp_path / "b.xlsx")["Data"]["A3"].value, value(tmp_path / "b.xlsx", 3, 1, "k=3")) == (6, 12)
    assert "was added" not in cli("compare", path, tmp_path / "b.xlsx").out
