"""Handing over users' own workbooks."""

import re

import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table
from pyopenvba import ExcelFile
from support import calculate, edited, libreoffice, load, parts, retyped, workbook, zipped

from xlheat import __version__
from xlheat.handover import rewrite
from xlheat.handover.copy import hand_over
from xlheat.workbook.reader import read_book

SHEET = "xl/worksheets/sheet1.xml"
DATA = {
    "A1": 1000,
    "A2": 2000,
    "A3": 4000,
    "B1": 50,
    "B2": "2 кВт",
    "B3": "parallel",
    "Лист 2!A1": 10,
    "Лист 2!A2": 100,
}
NAMES = {
    "duty": "Data!$A$1",
    "duties": "Data!$A$1:$A$3",
    "twice": "2*HX_AREA(duty,Data!$B$1,10)",
    "areas": "HX_AREA(duties,Data!$B$1,10)",
    "beside": "HX_AREA(Data!$A1,Data!$B$1,10)",
    "Data!own": "Data!$B$1",
    "mean": "_xlfn.LAMBDA(_xlpm.t,HX_LMTD(_xlpm.t,60,20,30))",
}
FORMULAS = {
    "D1": "=[1]!HX_AREA(A1,B1,'Лист 2'!A1)",
    "D2": "=-_xludf.HX_AREA(A2,B1,10)^2+1",
    "D3": (
        "=HX_MARGIN(B1,HX_AREA(duty,HX_K(own,A1,,0.001),HX_LMTD('Лист 2'!A2,60,20,30,B3)*HX_F('Лист 2'!A2,60,20,30)))"
    ),
    "D4": '=IF(A9="","none",HX_F(A9,60,20,30))',
    "D5": "=IFERROR(HX_AREA(A9,B1,10),-1)",
    "D6": "=SUM(HX_AREA(duties,B1,10))+SUMPRODUCT(HX_LMTD(A1:A3/10,60,20,30))",
    "D7": "=twice+SUM(areas)",
    "D8": "=HX_AREA(B2,B1,10)",
    "D9": "=HX_AREA(IF(A1>0,INDEX(A1:A3,2),A9),MAX(B1,1),ROW())",
    "D10": "=_xlfn.LET(_xlpm.k,B1*2,HX_AREA(A1,_xlpm.k,10))+mean(B1*2)",
    "D11": '=HX_F(INDIRECT("B1")*2,60,20,30)',
    "D12": "=SUM(HX_AREA(OFFSET(A1,0,0,3),B1,10))",
    "D13": '=ROUND(HX_PROP("water","density",B1),1)&" kg/m3"',
    "D14": '=HX_CHECK("HX_NU_TUBE:ru",A2,7,"transitional")',
    "D15": "=HX_AREA(1000,50,10)+SUM(A1:A3)",
    "D16": "=" + "+".join(f"HX_K_FINNED(A1,B1+{i},14,0.021,0.025,0.028)" for i in range(40)),
    "E2": "=beside",
    "F1:F3": "=HX_LMTD(A1:A3/10,60,20,30)*2",
    "G1:H2": "=HX_AREA(A1:A2,{10,20},SUM(IF(A1:A3>1500,1,0)*A1:A3)/1000)",
    "Лист 2!C1": '=HX_EFFECTIVENESS(A1/5,Data!B1/100,"cross")',
}
CHANGES = {
    "Data!A1": 1700,
    "Data!A2": 3100,
    "Data!B1": 62.5,
    "Data!B3": "Противоток",
    "Data!A9": 95,
    "Лист 2!A1": 7,
    "Лист 2!A2": 111,
}


def values(data, sheets=("Data", "Лист 2")):
    book = load(data)
    return {(s, c.coordinate): c.value for s in sheets for row in book[s] for c in row if c.value is not None}


def close(expected):
    return {key: pytest.approx(v, rel=1e-9) if isinstance(v, float) else v for key, v in expected.items()}


@pytest.fixture(scope="module")
def pair():
    original = workbook(DATA | FORMULAS, NAMES)
    return original, hand_over(read_book(original), language="en")


def test_every_kind_of_formula_is_live(pair):
    original, made = pair
    assert not made.tally.fixed
    assert not made.errors
    assert values(made.data) == close(values(calculate(original).to_bytes()))
    assert values(calculate(retyped(made.data, CHANGES)).to_bytes()) == close(
        values(calculate(retyped(original, CHANGES)).to_bytes())
    )


@pytest.mark.libreoffice
def test_and_is_live_in_libreoffice(pair, tmp_path):
    original, made = pair
    saved = libreoffice(tmp_path, {"copy": retyped(made.data, CHANGES)})["copy"]
    assert values(saved) == close(values(calculate(retyped(original, CHANGES)).to_bytes()))


def test_short_formulas_stay_in_their_cell_and_long_ones_get_labelled_rows(pair):
    book = load(pair[1].data, values=False)
    assert "A1/(B1*'Лист 2'!A1)" in book["Data"]["D1"].value
    assert "working" not in book["Data"]["D1"].value
    rows = [[c.value for c in row] for row in book["xlheat working"].iter_rows(min_row=3)]
    assert all(row[0] and row[2] for row in rows)
    assert ["Data!D3", "HX_MARGIN", "Δt at the hot inlet"] in [row[:3] for row in rows]
    assert not any(isinstance(d.attr_text, str) and "HX_" in d.attr_text for d in book.defined_names.values())


def test_text_with_a_unit_holds_only_while_it_is_unchanged(pair):
    def area(text):
        return load(calculate(retyped(pair[1].data, {"Data!B2": text})).to_bytes())["Data"]["D8"].value

    assert [area(text) for text in ("2 кВт", "3 кВт", 3000, None)] == [4, "#N/A", 6, "#VALUE!"]
    assert "Data!B2" in [row[0].value for row in load(pair[1].data)["xlheat notes"]]


def test_the_notes_give_methods_bands_and_version_in_the_workbooks_language():
    cells = {"A1": "Температура воды", "B1": 40, "B2": '=HX_NU_TUBE(20000,HX_PROP("вода","prandtl",B1),"turbulent")'}
    text = " ".join(
        str(c.value) for row in load(hand_over(read_book(workbook(cells))).data)["xlheat пояснения"] for c in row
    )
    assert all(
        part in text
        for part in (__version__, "Nu = 0.021 Re^0.8 Pr^0.43", "Михеева", "Re 10000…5000000", "10…70 °C", "CoolProp")
    )
    assert "Gnielinski" not in text


def test_shared_formulas_and_tables():
    cells = {"A1": "Duty", "B1": "Area", "A2": 1000, "A3": 3000, "D2": "=2", "D3": "=3"} | dict.fromkeys(
        ("B2", "B3"), "=HX_AREA(Units[[#This Row],[Duty]],50,10)"
    )
    data = workbook(cells, then=lambda book: book["Data"].add_table(Table(displayName="Units", ref="A1:B3")))
    data = edited(data, SHEET, "<f>2</f>", '<f t="shared" ref="D2:D3" si="0">HX_AREA(A2,25,10)</f>')
    data = edited(data, SHEET, "<f>3</f>", '<f t="shared" si="0"/>')
    sheet = load(calculate(hand_over(read_book(data)).data, "Data!A3=5000").to_bytes())["Data"]
    assert [sheet[c].value for c in ("B2", "B3", "D2", "D3")] == [2, 10, 4, 20]


def test_a_spill_becomes_an_array_formula():
    data = edited(
        workbook({**DATA, "D1:D3": "=HX_AREA(A1:A3,B1,10)", "E1": "=SUM(_xlfn.ANCHORARRAY(D1))"}),
        SHEET,
        '<c r="D1"',
        '<c cm="1" r="D1"',
    )
    copy = hand_over(read_book(data)).data
    assert not re.search(rb" cm=|ANCHORARRAY", parts(copy)[SHEET])
    assert load(copy)["Data"]["E1"].value == 14


def test_the_rest_of_the_workbook_is_kept():
    def dress(book):
        sheet, chart = book["Data"], BarChart()
        chart.add_data(Reference(sheet, 1, 1, 1, 3))
        sheet.add_chart(chart, "G5")
        sheet["D1"].comment, sheet["D1"].font, sheet["D1"].number_format = (
            Comment("check", "engineer"),
            Font(bold=True),
            "0.00",
        )
        sheet.add_data_validation(DataValidation("list", '"counter,parallel"', sqref="B3"))
        sheet.conditional_formatting.add("A1:A3", FormulaRule(["HX_AREA(A1,$B$1,10)>3"], font=Font(italic=True)))
        sheet.print_area, sheet.page_setup.orientation, book.calculation.calcMode = "A1:H20", "landscape", "manual"

    original = workbook({**DATA, "D1": "=HX_AREA(A1,B1,10)", "D2": "=SUM( A1:A3 )+(D1)"}, then=dress)
    copy = hand_over(read_book(original)).data
    for name, data in parts(original).items():
        if re.search("chart|drawing|comment|theme|sheet2", name):
            assert parts(copy)[name] == data
    book = load(copy, values=False)
    sheet = book["Data"]
    assert (sheet["D1"].font.b, sheet["D1"].number_format, sheet["D2"].value) == (True, "0.00", "=SUM( A1:A3 )+(D1)")
    assert (sheet.data_validations.count, sheet.print_area, sheet.page_setup.orientation) == (
        1,
        "'Data'!$A$1:$H$20",
        "landscape",
    )
    assert "A1/($B$1*10)" in next(iter(sheet.conditional_formatting)).rules[0].formula[0]
    assert book.calculation.calcMode != "manual"


def linked(data, target):
    """The workbook with an external link, as Excel stores one to an add-in or to another workbook."""
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    data = edited(
        data,
        "xl/workbook.xml",
        "</sheets>",
        f'</sheets><externalReferences><externalReference xmlns:r="{relations}" r:id="rId99"/></externalReferences>',
    )
    data = edited(
        data,
        "xl/_rels/workbook.xml.rels",
        "</Relationships>",
        f'<Relationship Id="rId99" Type="{relations}/externalLink" '
        'Target="externalLinks/externalLink1.xml"/></Relationships>',
    )
    link = (
        "<externalLink "
        'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><externalBook><sheetNames><sheetName '
        'val="Far"/></sheetNames><sheetDataSet><sheetData sheetId="0"><row r="1"><cell '
        'r="A1"><v>25</v></cell></row></sheetData></sheetDataSet></externalBook></externalLink>'
    )
    rels = (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship '
        f'Id="rId1" Type="{relations}/externalLinkPath" Target="{target}" TargetMode="External"/></Relationships>'
    )
    return zipped(
        {
            **parts(data),
            "xl/externalLinks/externalLink1.xml": link,
            "xl/externalLinks/_rels/externalLink1.xml.rels": rels,
        }
    )


def test_no_link_or_interpreter_path_stays():
    cells = {
        "xlwings.conf!A1": "Interpreter_Win",
        "xlwings.conf!B1": r"C:\Users\secret\python.exe",
        **DATA,
        "D1": "=[1]!HX_AREA(A1,[1]Far!A1,10)",
    }
    made = hand_over(
        read_book(linked(workbook(cells, {"Лист 2!mine": "'Лист 2'!$A$1"}), "file:///C:/secret/plant.xlsx"))
    )
    assert not re.search(rb"secret|xlwings|externalLink|externalReference", b"".join(parts(made.data).values()))
    book = load(made.data)
    assert (book["Data"]["D1"].value, list(book["Лист 2"].defined_names)) == (4, ["mine"])
    assert "plant.xlsx" in made.remarks[0].en


@pytest.mark.parametrize(
    ("code", "told"), [("Sub Tidy()\r\n    Beep\r\nEnd Sub\r\n", True), ("Option Explicit\r\n", False)]
)
def test_macros_are_dropped_and_the_users_own_are_named(cli, tmp_path, code, told):
    path = tmp_path / "свой расчёт.xlsm"
    kinds = ("openxmlformats-officedocument.spreadsheetml.sheet.main", "ms-excel.sheet.macroEnabled.main")
    path.write_bytes(edited(workbook({**DATA, "D1": "=HX_AREA(A1,B1,10)"}), "[Content_Types].xml", *kinds))
    with ExcelFile(path) as file:
        file.add_vba_project()
        file.set_module("ThisWorkbook", code)
        file.save(path)
    run = cli("handover", path, "-o", tmp_path / "copy.xlsx")
    assert run.status == 0
    assert ("macros were dropped: ThisWorkbook" in run.out) == told
    assert not re.search(
        rb"vbaProject|macroEnabled",
        b"".join([*parts(tmp_path / "copy.xlsx").values(), *map(str.encode, parts(tmp_path / "copy.xlsx"))]),
    )


def test_values_freezes_every_formula(cli, tmp_path):
    path = workbook(DATA | FORMULAS | {"E9": '="=1+"&1'}, NAMES, tmp_path / "a.xlsx")
    assert "0 calls live" in cli("handover", path, "-o", tmp_path / "b.xlsx", "--values").out
    assert not any(b"<f>" in data or b"<f " in data for data in parts(tmp_path / "b.xlsx").values())
    assert values(tmp_path / "b.xlsx") == values(calculate(path).to_bytes())
    assert load(tmp_path / "b.xlsx").defined_names["twice"].attr_text == "4"


def test_a_call_with_no_present_value_is_fixed_and_counted(cli, tmp_path):
    path = workbook(
        {"A1": "unobtainium", "B1": '=HX_PROP(A1,"cp",20)', "B2": "=HX_AREA(B1,1,1)"}, path=tmp_path / "a.xlsx"
    )
    run = cli("handover", path, "-o", tmp_path / "b.xlsx")
    assert run.status == 1
    assert "1 calls live, 1 fixed" in run.out
    assert load(tmp_path / "b.xlsx")["Data"]["B2"].value == "#VALUE!"
    assert load(calculate(tmp_path / "b.xlsx", "Data!A1=water").to_bytes())["Data"]["B2"].value == "#N/A"


@pytest.mark.parametrize(
    ("formula", "says"),
    [("=HX_AERA(1,2,3)", "not an xlheat function"), ("=HX_AREA(D1,1,1)", "circular"), ("=HX_AREA(1,", "can't be read")],
)
def test_what_cannot_work_is_refused(cli, tmp_path, formula, says):
    run = cli("handover", workbook({"D1": formula}, path=tmp_path / "a.xlsx"), "-o", tmp_path / "b.xlsx")
    assert (run.status, says in run.err, "Data!D1" in run.err, (tmp_path / "b.xlsx").exists()) == (2, True, True, False)


@pytest.mark.parametrize(
    ("spoil", "when"), [(lambda made: made * 1.00001, "the present"), (lambda made: 2.0, "slightly changed")]
)
def test_a_copy_that_disagrees_is_not_written(cli, tmp_path, monkeypatch, spoil, when):
    right = rewrite.Rewriter._native
    monkeypatch.setattr(rewrite.Rewriter, "_native", lambda *args: spoil(right(*args)))
    run = cli(
        "handover", workbook({**DATA, "D1": "=HX_AREA(A1,B1,10)"}, path=tmp_path / "a.xlsx"), "-o", tmp_path / "b.xlsx"
    )
    assert (run.status, f"at {when} inputs, Data!D1" in run.err, (tmp_path / "b.xlsx").exists()) == (2, True, False)


def test_the_original_is_never_replaced(cli, tmp_path):
    path = workbook({"D1": "=HX_AREA(1,1,1)"}, path=tmp_path / "a.xlsx")
    assert "is the original" in cli("handover", path, "-o", path).err
