"""Copies of workbooks that call HX_RATE, against `xlheat.rate`."""

import pytest
from openpyxl.formatting.rule import FormulaRule
from pytest import approx
from rate_support import COOLER, DRAWN, OIL, check, form, python, rate
from support import ROOT, calculate, load, workbook
from test_libreoffice_datasheets import recalculated

from xlheat.errors import DIV0, NA, NUM, VALUE, FileError
from xlheat.handover import verify
from xlheat.handover.copy import hand_over
from xlheat.handover.ratings import MOST_RATINGS
from xlheat.workbook.engine import Engine
from xlheat.workbook.reader import open_book, read_book

pytestmark = pytest.mark.slow
KIND = "shell-and-tube"
CELLS, NAMES, RANGES = form(COOLER)
CALLS = {
    "C1": KIND,
    "C2": "duty",
    "C3": "hot_out_rated",
    "D1": f'=HX_RATE(C1,"margin",{RANGES})',
    "D2:D3": f"=HX_RATE(C1,C2:C3,{RANGES})",
    "D4": f'=HX_CHECK("HX_RATE",C1,"margin",{RANGES})',
    "D5": f'=HX_CHECK("HX_RATE:ru",C1,C2,{RANGES})',
    "D6:G6": f'=HX_RATE(C1,"dp_tube_by_passes",{RANGES})',
    "D7": f'=HX_AREA(HX_RATE(C1,"duty",{RANGES}),500,40)',
    "D9:G9": f'=HX_AREA(HX_RATE(C1,"area_by_passes",{RANGES}),1,1)',
    "D8": f'=HX_RATE(C1,"dp_tube_by_passes",{RANGES})*100',
}
SHOWN = {"margin": "Data!$D$1", "duty": "Data!$D$2", "hot_out_rated": "Data!$D$3", "said": "Data!$D$4"}


def close(values):
    return [approx(x, rel=5e-3) if isinstance(x, float) else x for x in values]


@pytest.fixture(scope="module")
def made():
    return hand_over(read_book(workbook({**CELLS, **CALLS}, NAMES | SHOWN)))


@pytest.fixture(scope="module")
def edited(made):
    """Gives column D after some cells, by name or by row and column, are changed."""
    book = read_book(made.data)
    engine = Engine(book)

    def column(changes):
        cells = {("Data", (list(COOLER).index(k) + 1, 2) if k in COOLER else k): v for k, v in changes.items()}
        engine.change(cells)
        found = [engine.value(("Data", (row, 4))) for row in range(1, 9)]
        engine.change({cell: book.sheet("Data").values.get(cell[1]) for cell in cells})
        return found

    return column


def test_the_copy_has_one_rating_and_no_call(made, edited):
    copy, found = calculate(made.data), python()
    assert copy.engine.call_count == 0
    assert (
        sum(str(text).startswith("Shell-and-tube") for text in copy.book.sheet("xlheat ratings").values.values()) == 1
    )
    assert (made.trials, copy.errors) == (3, [])
    passes = found.dp_tube_by_passes[0]
    expected = [found.margin, found.duty, found.hot_out_rated, "OK", "OK", passes, found.duty / 20000, 100 * passes]
    assert edited({}) == close(expected)


@pytest.mark.parametrize(
    "changes",
    [
        {"tube_length": 2.0, "tube_od": 0.026},
        {"hot_out": None, "cold_out": None, "cold_flow": 17.0},
        {"cold_out": 100.0},
        {"hot_flow": -1.0},
        {"hot_in": None},
    ],
)
def test_warnings_blanks_and_errors_follow_the_inputs(edited, changes):
    inputs = {**COOLER, **changes}
    expected = [*(rate(name, inputs) for name in ("margin", "duty", "hot_out_rated")), check("margin", inputs)]
    assert edited(changes)[:4] == close(expected)


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({(1, 3): "condenser"}, NA, "must stay"),
        ({(2, 1): "cold_flow", (9, 1): "hot_flow"}, NA, "must stay"),
        ({(len(COOLER) + 1, 1): "shells", (len(COOLER) + 1, 2): 2.0}, NA, "must stay"),
        ({"tube_od": "26 mm"}, NA, "tube_od: this copy can't read new text"),
        ({"hot_fluid": "xenon"}, NA, "Ask the sender"),
        ({"tube_layout": "tri*"}, VALUE, "tube_layout: it is not one of"),
        ({"hot_in": DIV0}, DIV0, "hot_in: it holds an error"),
        ({"tube_count": 0.0}, NUM, "tube_count must be"),
    ],
)
def test_what_the_copy_cannot_follow_is_an_error_in_words(edited, changes, error, words):
    found = edited(changes)
    assert found[:3] == [error] * 3
    assert words in found[3]


def test_a_changed_result_name_spoils_only_its_own_call(edited):
    margin, duty, _, said, russian, *_ = edited({(2, 3): "k"})
    assert (margin, duty, said) == (approx(python().margin, rel=5e-3), NA, "OK")
    assert "должно оставаться" in russian


@pytest.mark.libreoffice
def test_plain_libreoffice_follows_edited_inputs(made, tmp_path):
    (path := tmp_path / "copy.xlsx").write_bytes(made.data)
    cases = [
        {"hot_flow": 9.0, "cold_in": 18.0, "tube_od": 0.026},
        {"hot_fluid": "methanol", "hot_in": 90.0, "hot_side": "tubes", "tube_layout": "square", "tube_passes": 4.0},
        {"tube_length": 1.5},
    ]
    inputs = dict(COOLER)
    for case, cells in zip(cases, recalculated(path, cases, list(SHOWN), tmp_path), strict=True):
        inputs |= case
        found = python(inputs)
        assert 1 + cells["margin"][0][0] == approx(1 + found.margin, rel=5e-3)
        assert [cells[name][0][0] for name in ("duty", "hot_out_rated")] == approx(
            [found.duty, found.hot_out_rated], rel=5e-3
        )
        assert cells["said"][0][0] == check("margin", inputs)


def test_a_typed_table_a_fluid_outside_the_library_and_sizes_in_text_stay_live():
    inputs = {**DRAWN, "hot_fluid": "table", "hot_table": OIL, "cold_fluid": "cyclopentane"}
    cells, names, ranges = form(inputs)
    copy = hand_over(read_book(workbook({**cells, "D1": f'=HX_RATE("{KIND}","k",{ranges})'}, names))).data
    changed = {**inputs, "cold_in": 20.0, "hot_table": {**OIL, "liquid_conductivity": [0.13, 0.1]}}
    found = calculate(copy, "cold_in=20", f"Data!B{len(cells) // 2}=0.1").results["Data", (1, 4)]
    assert found == approx(python(changed).k, rel=5e-3)


def test_a_copy_that_disagrees_is_not_written(monkeypatch):
    monkeypatch.setattr(verify, "RATED", 1e-9)
    with pytest.raises(FileError, match="The copy was not written"):
        hand_over(open_book(ROOT / "workbooks" / "company-form.xlsx"))


def test_a_record_holds_the_values():
    copy = hand_over(read_book(workbook({**CELLS, **CALLS})), frozen=True).data
    assert load(copy, values=False)["Data"]["D1"].value == approx(python().margin)


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"A2": "hot_flwo", "D1": f'=HX_RATE("{KIND}","k",{RANGES})'}, "Data!D1 can't be handed over. hot_flwo is not"),
        ({"D1": f'=HX_RATE("{KIND}","k",A:A,B:B)'}, "more than 1000 cells"),
        ({"C1": "HX_RATE", "D1": f'=HX_CHECK(C1,"{KIND}","k",{RANGES})'}, "in quotes"),
        (
            {f"D{i}": f'=HX_RATE("{KIND}","k",A1:A{30 + i},B1:B{30 + i})' for i in range(1, MOST_RATINGS + 2)},
            "at most 10",
        ),
    ],
)
def test_it_refuses_in_words(cells, words):
    with pytest.raises(FileError, match=words):
        hand_over(read_book(workbook({**CELLS, **cells})))


def test_a_name_may_not_hold_several_of_its_values():
    call = f'HX_RATE("{KIND}",{{"k","duty"}},Data!$A$1:$A$30,Data!$B$1:$B$30)'
    with pytest.raises(FileError, match="gives several values"):
        hand_over(read_book(workbook({**CELLS, "C1": "=both"}, {"both": call})))


def test_fitted_calls_on_a_range_are_checked_one_by_one():
    data = workbook({"A1": 20, "A2": 80, "B1:B2": '=HX_PROP("water","density",A1:A2,101325)'})
    copy = load(hand_over(read_book(data)).data)["Data"]
    assert [copy["B1"].value, copy["B2"].value] == approx([998.2, 971.8], rel=1e-3)  # steam tables


def test_a_formatting_rule_may_not_call_it():
    rule = FormulaRule(formula=[f'HX_RATE("{KIND}","margin",{RANGES})<0'])
    with pytest.raises(FileError, match="Put that call in a cell"):
        hand_over(read_book(workbook(CELLS, then=lambda book: book["Data"].conditional_formatting.add("A1", rule))))
