"""`xlheat upgrade`: what it carries over, what it lists, and what it refuses."""

import io
from contextlib import redirect_stdout
from datetime import datetime

import pytest
from datasheet_support import rate
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from pyopenvba import ExcelFile
from pytest import approx
from released_support import KINDS, OIL, OIL_TABLE, RELEASED, changed, committed, copy_tab, path_of
from support import ROOT, edited, libreoffice, load, named, named_cells, workbook

from xlheat.cli import main
from xlheat.datasheets import upgrade
from xlheat.hosts.excel.build import with_wrappers
from xlheat.sheets import templates
from xlheat.streams.typed import TABLE
from xlheat.workbook import nodes as n
from xlheat.workbook.reader import open_book

pytestmark = pytest.mark.slow
PICTURE = (
    "<oneCellAnchor><from><col>10</col><colOff>0</colOff><row>19</row><rowOff>0</rowOff></from>"
    '<ext cx="9" cy="9"/><pic/><clientData/></oneCellAnchor></wsDr>'
)


@pytest.fixture(autouse=True, scope="module")
def asked():
    """The kind and the language of each new datasheet."""
    calls = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(templates, "make", lambda *args: calls.append(args) or committed(*args))
        yield calls


def place(book, name):
    return named_cells(book, name)[0].coordinate


def additions(book):
    form, own = book["Datasheet"], book.create_sheet("Fluids")  # a title that the new datasheet has too
    own.append(["=not a formula", 2.5, datetime(2025, 3, 14)])
    own["A1"].data_type = "s"
    own.append([f"=Datasheet!{place(book, 'duty')}*price", "=margin", "=SUM(Comparisons!D19:G19)", "=B1*2"])
    own.append(["=Working!D109", '=INDIRECT("Datasheet!B8")', "=trial", "=HX_LMTD(100,60,20,60)"])
    own["A2"].number_format, own["A2"].font, own.column_dimensions["A"].width = '0.0 "₽"', Font(bold=True), 31
    own.add_data_validation(DataValidation(type="decimal", sqref="B1"))
    chart = BarChart()
    chart.add_data(Reference(own, 2, 1))
    own.add_chart(chart, "F4")
    for name, text in {"price": "Fluids!$B$1", "trial": "Working!$D$9"}.items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    form["K5"], form["K6"], form["A8"].comment = "ask Petrov", 24, Comment("From the 2024 balance", "")
    book["Working"]["D6"] = book["Working"]["D6"].value + "*1"
    named_cells(book, "k_clean")[0].value = 700
    copy_tab(book, own_names=True, cold_out=44)


@pytest.fixture(scope="module")
def worked_on(tmp_path_factory):
    """A released condenser with a fluid outside the library, and one of each thing that a user may add."""
    folder = tmp_path_factory.mktemp("старый лист")
    inputs = {
        **{"tag": "=E-101", "hot_fluid": "cyclopentane", "hot_out": 50, "hot_flow": "=2*price", "hot_flow_unit": "t/h"},
        **{"cold_in": "=K6", "cold_out": "=cold_in+Fluids!D2*3", "duty_unit": "Gcal/h", "in_tube_method": "shah"},
        "tube_count_2": 250,
    }

    def then(book):
        named_cells(book, "tag")[0].data_type = "s"
        additions(book)

    old, new = changed(RELEASED / "condenser.xlsx", folder / "old.xlsm", inputs, then), folder / "new.xlsx"
    old.write_bytes(with_wrappers(edited(old, "xl/drawings/drawing2.xml", "</wsDr>", PICTURE), "en"))
    with ExcelFile(old) as file:
        file.vba_project().add_module("Printing", "Sub Go()\r\nEnd Sub\r\n")
        file.save()
    before = old.read_bytes()
    with redirect_stdout(io.StringIO()) as out, pytest.raises(SystemExit) as stop:
        main(["upgrade", str(old), "-o", str(new)])
    assert (old.read_bytes(), stop.value.code) == (before, 0)
    return load(new), load(new, values=False), out.getvalue()


def test_inputs_and_units_move_and_the_results_are_pythons(worked_on):
    values, formulas, out = worked_on
    expected = rate(
        "condenser", hot_fluid="cyclopentane", hot_out="50 °C", hot_flow="5 t/h", cold_in="24 °C", cold_out="39 °C"
    )
    assert named(values, "margin") == approx(expected.margin, abs=0.005)
    assert (named(values, "duty"), named(values, "duty_unit")) == (approx(expected.duty / 1.163e6, rel=0.005), "Gcal/h")
    kept = [named(formulas, name) for name in ("tag", "tube_count_2", "film_method", "in_tube_method")]
    assert (kept, named_cells(formulas, "tag")[0].data_type) == (["=E-101", 250, "auto", "shah"], "s")
    assert "cyclopentane" in [cell.value for cell in values["Fluid data"]["A"]]
    assert formulas.defined_names["xlheat_format"].attr_text == "2"
    old, new, difference = next(map(float, line.split()[1:4]) for line in out.splitlines() if line.startswith("margin"))
    assert (new, difference) == (approx(100 * expected.margin, abs=0.5), approx(new - old, rel=0.01, abs=0.01))


def test_input_formulas_stay_live_or_leave_their_value(worked_on):
    __, formulas, out = worked_on
    inputs = [named(formulas, name) for name in ("hot_flow", "cold_out", "cold_in")]
    assert inputs == ["=2*price", "=cold_in+'Fluids (2)'!D2*3", 24]
    assert "the formula =K6, as Datasheet!K6 has no counterpart in the new datasheet. The cell now holds 24." in out


def test_an_own_sheet_comes_along_with_its_references_repointed(worked_on):
    values, formulas, __ = worked_on
    first, second, third = values["Fluids (2)"].values
    assert first[:3] == ("=not a formula", 2.5, datetime(2025, 3, 14))
    counts = sum(named(values, f"tube_count_{passes}") or 0 for passes in (1, 2, 4, 6))
    assert second == approx((2.5 * named(values, "duty"), named(values, "margin"), counts, 5))
    assert third == ("#REF!", "#REF!", "#REF!", approx(40))
    own = formulas["Fluids (2)"]
    assert (own["A2"].number_format, own["A2"].font.b, own.column_dimensions["A"].width) == ('0.0 "₽"', True, 31)
    assert own["A2"].value == f"=Datasheet!{place(formulas, 'duty')}*price"
    assert "Summer" not in formulas


def test_all_the_rest_is_listed_with_its_place_and_nothing_else_is(worked_on):
    out = worked_on[2]
    lines = out.partition("Not carried over")[2].partition("\n\n")[0].splitlines()[1:]
    old = load(RELEASED / "condenser.xlsx")
    expected = [
        f"Datasheet!{place(old, 'cold_in')}: the formula =K6",
        "Fluids!A3: the formula =Working!D109",
        "Fluids!B3: the formula =INDIRECT",
        "Fluids!C3: the formula =trial",
        "The name trial (=Working!$D$9)",
        "The tab Summer is a copy of Datasheet with other inputs",
        'Datasheet!K5: typed "ask Petrov"',
        "Datasheet!K6: typed 24",
        f"Datasheet!{place(old, 'k_clean')}: a formula changed to 700",
        "Working!D6: a formula changed to =IF(",
        'Datasheet!A8: the note "From the 2024 balance"',
        "Fluids!F4: a chart",
        "Fluids!K20: a picture",
        "Fluids!B1: data validation",
        'Summer!A8: the note "From',
        "Macros: Printing.",
    ]
    assert [line.strip()[: len(start)] for line, start in zip(lines, expected, strict=True)] == expected
    assert lines[5].endswith("It differs in cold_out: 44.")


def results_of(made):
    return {result.name: result for result in made.results}


def test_a_handed_over_copy_shows_its_released_results_as_the_old_ones():
    made, stored = upgrade.upgrade(open_book(RELEASED / "handed-over.xlsx")), load(RELEASED / "handed-over.xlsx")
    k, margin = results_of(made)["k"], results_of(made)["margin"]
    assert (k.old, margin.old) == approx((named(stored, "k"), 100 * named(stored, "margin")))
    assert k.new == approx(rate("shell-and-tube").k, rel=0.005)
    assert (made.carried, made.errors, ["xlheat compare" in line.en for line in made.left]) == ([], [], [True])
    assert load(made.data).sheetnames == load(committed("shell-and-tube")).sheetnames


def test_a_russian_one_stays_russian(tmp_path, asked):
    def then(book):
        book.create_sheet("Notes", 0)["A1"] = "English words outnumber the Russian ones. " * 700

    inputs = {"in_tube_method": None, "film_method": "волновая плёнка"}
    made = upgrade.upgrade(open_book(changed(RELEASED / "condenser-ru.xlsx", tmp_path / "a.xlsx", inputs, then)))
    new = load(made.data)
    assert (asked[-1], made.left, made.errors) == (("condenser", "ru"), [], [])
    assert [named(new, name) for name in (*inputs, "duty_unit")] == ["авто", "волновая плёнка", "кВт"]
    assert named(new, "margin") == approx(rate("condenser", film_method="wavy").margin, abs=0.005)


def test_a_renamed_tab_with_inserted_rows(tmp_path):
    released = open_book(RELEASED / "shell-and-tube.xlsx")

    def moved(node, home=None):
        def move(ref):
            if not isinstance(ref, n.Ref) or (ref.sheet or home) != "Datasheet":
                return ref
            top, bottom = (row + 2 * (row >= 12) for row in (ref.top, ref.bottom))
            return n.Ref(ref.sheet and "E-101", top, ref.left, bottom, ref.right, ref.fixed)

        return n.to_text(n.transform(node, move))

    def as_a_spreadsheet_does(book):
        for sheet in released.sheets.values():
            for at, formula in sheet.formulas.items():
                book[sheet.name].cell(*at).value = "=" + moved(formula.node, sheet.name)
        for name, defined in book.defined_names.items():
            defined.attr_text = moved(released.find_name(name).node)
        form = book["Datasheet"]
        for merged in list(form.merged_cells.ranges):
            form.unmerge_cells(str(merged))
        form.insert_rows(12, 2)
        form["A12"], form.title = "my row", "E-101"
        book.create_sheet("Mine")["A1"] = "='E-101'!" + place(book, "tube_count")

    made = upgrade.upgrade(
        open_book(changed(path_of("shell-and-tube", 1), tmp_path / "a.xlsx", then=as_a_spreadsheet_does))
    )
    assert [line.en for line in made.left] == ["'E-101'!A12: typed \"my row\""]
    assert load(made.data)["Mine"]["A1"].value == named(load(path_of("shell-and-tube", 1)), "tube_count")


@pytest.mark.libreoffice
def test_saving_in_libreoffice_adds_nothing_to_list(tmp_path):
    source = changed(RELEASED / "air-cooler.xlsx", tmp_path / "a.xlsx", {"air_month_3": -7, "air_in": 26})
    (tmp_path / "b.xlsx").write_bytes(libreoffice(tmp_path, {"air": source.read_bytes()})["air"])
    made = upgrade.upgrade(open_book(tmp_path / "b.xlsx"))
    assert (made.left, made.errors, named(load(made.data), "air_monthly")[2]) == ([], [], -7)
    margin = results_of(made)["margin"]
    assert margin.new == approx(100 * rate("air-cooler", air_in="26 °C").margin, abs=0.5)
    assert margin.old == approx(margin.new, abs=2)


def test_format_2_keeps_its_typed_table_with_its_units_and_its_choices(tmp_path):
    def then(book):
        cells, keys = named_cells(book, "hot_table"), list(TABLE.columns)
        for key, column in OIL.items():
            for row, value in enumerate(column):
                cells[row * len(keys) + keys.index(key)].value = value * 1.8 + 32 if key == "temperature" else value
        named_cells(book, "xlheat_hot_table_units")[0].value = "°F"
        copy_tab(book, hot_in=99)

    old = changed(path_of("shell-and-tube", 2), tmp_path / "a.xlsx", {"hot_fluid": "table"}, then)
    made = upgrade.upgrade(open_book(old))
    k = results_of(made)["k"]
    assert k.old == k.new == approx(rate("shell-and-tube", hot_fluid="table", hot_table=OIL_TABLE).k, rel=0.005)
    assert [line.en.endswith("It differs in hot_in: 99.") for line in made.left] == [True]
    assert (made.errors, made.warnings) == ([], [])


def test_what_it_refuses(cli, tmp_path):
    old, new, later = tmp_path / "old.xlsx", tmp_path / "new.xlsx", tmp_path / "later.xlsx"
    old.write_bytes(data := (RELEASED / "condenser.xlsx").read_bytes())
    stamp = '<definedName name="xlheat_format">3</definedName></definedNames>'
    later.write_bytes(edited(data, "xl/workbook.xml", "</definedNames>", stamp))
    (nameless := tmp_path / "nameless.xlsx").write_bytes(edited(data, "xl/workbook.xml", '"hot_in"', '"t1"'))
    for source, target, said in [
        (old, tmp_path / "." / "old.xlsx", "must stay as it is"),
        (old, tmp_path / "new.csv", "must end in"),
        (later, new, "format 3, from a later xlheat"),
        (nameless, new, "lost some of its defined names"),
        (ROOT / "templates" / "condenser-passes.xlsx", new, "not an xlheat datasheet"),
        (workbook({"A1": 1}, path=tmp_path / "own.xlsx"), new, "not an xlheat datasheet"),
    ]:
        done = cli("upgrade", source, "-o", target)
        assert (done.status, said in done.err, new.exists(), old.read_bytes()) == (2, True, False, data), done.err


def test_the_package_has_each_released_datasheet_unchanged():
    names = {f"{kind}{language}.xlsx" for kind in KINDS for language in ("", "-ru")}
    assert {path.name for path in upgrade.RELEASED.iterdir()} == names
    for path in (path for path in RELEASED.iterdir() if path.name in names):
        assert (upgrade.RELEASED / path.name).read_bytes() == path.read_bytes()
