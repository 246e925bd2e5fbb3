"""The datasheets as workbooks: they give what Python does, and say what is wrong in words."""

import re

import numpy as np
import pytest
from datasheet_support import EXAMPLES, rate, results_in_si, sheet, sheet_with
from pytest import approx
from support import ROOT, calculate, load, named, retyped
from test_air_cooler import PROPANE, WATER
from test_ratings import CO2, OIL
from textbook import CASES, compared

from xlheat.equipment.catalogue import RATINGS
from xlheat.errors import CellError
from xlheat.functions.units import conversion
from xlheat.sheets.datasheets.units import OFFERED, spellings

ST, CONDENSER, AIR = RATINGS
every_datasheet = pytest.mark.parametrize("name", RATINGS)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        *((name, {}) for name in RATINGS),
        (
            ST,
            {
                "hot_fluid": OIL,
                "hot_side": "tube",
                "cold_flow": 20,
                "cold_out": None,
                "shells": 2,
                "shell_method": "kern",
            },
        ),
        (ST, {"tube_passes": 1, "hot_out": 35, "cold_out": 60, "cold_in": 5, "tube_nozzle": 0.1}),
        (
            ST,
            {
                "hot_fluid": OIL,
                "hot_flow": 1,
                "hot_out": None,
                "cold_flow": 1.5,
                "cold_fouling": None,
                "cold_fouling_type": "sea water",
            },
        ),
        (
            CONDENSER,
            {"hot_fluid": "steam", "hot_in": None, "hot_out": None, "orientation": "vertical", "film_method": "wavy"},
        ),
        (
            CONDENSER,
            {
                "hot_fluid": "vinyl chloride",
                "hot_pressure": 1.3e6,
                "hot_flow": 9,
                "hot_side": "tube",
                "in_tube_method": "shah",
            },
        ),
        (AIR, {**WATER, "fans_running": 0, "sections": "parallel", "tube_layout": "in-line", "air_month_1": None}),
        (AIR, {**PROPANE, "fans_running": 2, "air_map_5": 60, "fan_diameter": 3}),
    ],
)
def test_the_sheet_gives_what_python_does(name, changes):
    calculation = sheet_with(name, {**EXAMPLES[name], **changes})
    assert [cell for cell, value in calculation.results.items() if isinstance(value, CellError)] == []
    assert calculation.engine.call_count <= 300
    python = rate(name, **changes)
    for key, value in results_in_si(name, calculation).items():
        if key.startswith(("map_fans", "map_hot", "switch")):  # the sheet has room for more fans
            value, rest = value[:5], value[5:]
            assert np.isnan(rest).all()
        assert value == approx(python[key], rel=1e-7, abs=1e-9, nan_ok=True), key


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.title)
def test_the_textbooks_through_the_datasheets(case):
    calculation = sheet_with(case.datasheet, case.inputs)
    assert not calculation.errors
    for figure, _, ours, book in compared(case, results_in_si(case.datasheet, calculation), RATINGS[case.datasheet]):
        assert ours == approx(book * figure.explained, rel=figure.tolerance), figure.result


@every_datasheet
def test_the_worked_example_is_clean_and_has_every_name(name):
    calculation = sheet(name)
    assert (calculation.errors, calculation.warnings) == ([], [])
    assert {*RATINGS[name].inputs, *RATINGS[name].outputs} <= set(calculation.values)
    book = load(ROOT / "templates" / f"{name}.xlsx", values=False)
    formulas = [cell.value for page in book for row in page.iter_rows() for cell in row if cell.data_type == "f"]
    assert sum(len(re.findall(r'(?<!")HX_\w+\(', formula)) for formula in formulas) <= 300
    assert book.worksheets[0].page_setup.fitToHeight in (None, 1)


REFUSED = [
    (ST, {"hot_flow": -1}, "hot_flow", "above zero"),
    (ST, {"tube_od": None}, "tube_od", "blank"),
    (ST, {"tube_layout": "hexagonal"}, "tube_layout", "not in the list|not one of"),
    (ST, {"tube_count": 240.5}, "tube_count", "whole number"),
    (ST, {"hot_flow": None}, "", "Only one of"),
    (ST, {"hot_fouling": None}, "", "hot_fouling is blank"),
    (ST, {"hot_pressure": None}, "", "hot_pressure is blank"),
    (ST, {"hot_fluid": "toluen"}, "", 'mean "toluene"'),
    (ST, {"hot_fluid": "custom", "hot_density": 800}, "", "hot_cp is blank"),
    (ST, {"hot_out": 110}, "", "hot_out must be below hot_in"),
    (ST, {"hot_out": 20}, "", "Temperature cross"),
    (ST, {"hot_out": 35, "cold_out": 60}, "", "F doesn't exist"),
    (ST, {"hot_in": 130, "hot_pressure": 1e5}, "", "would boil, condense or freeze"),
    (ST, {**CO2, "hot_pressure": 8e6, "hot_out": 30, "cold_in": 20, "cold_out": 60}, "", "Rate it in parts"),
    (ST, {"hot_fluid": "ethylene glycol 50%"}, "", "which cover -36…100 °C"),
    (ST, {"rear_head": "u-tube", "tube_passes": 1}, "", "U-tubes need"),
    (ST, {"cold_flow": 200, "hot_out": None}, "", "more than this one can match"),
    (CONDENSER, {"cold_flow": 30, "hot_out": None}, "", "more than this one can match"),
    (ST, {"tube_passes": 3}, "", "1 or even"),
    (ST, {"tube_count": 500}, "", "don't fit in the shell"),
    (ST, {"tube_id": 0.03}, "", "tube_id can't exceed"),
    (CONDENSER, {"hot_in": 120, "cold_out": 97}, "", "Pinch"),
    (CONDENSER, {"hot_in": 70}, "", "enter as a liquid"),
    (CONDENSER, {"hot_out": 92}, "", "nothing would condense"),
    (CONDENSER, {"hot_pressure": 9e6}, "", "no saturation state"),
    (CONDENSER, {"hot_out": None, "cold_flow": 10}, "", "too little heat"),
    (CONDENSER, {"hot_fluid": "R407C", "hot_pressure": 2.6e6, "hot_out": 45}, "", "over a range"),
    (AIR, {"tube_rows": 5}, "", "not supported"),
    (AIR, {"fans_running": 5}, "", "can't exceed fan_count"),
    (AIR, {"tube_layout": "in-line", "air_method": "briggs-young"}, "", "staggered bundles only"),
    (AIR, {"tube_preset": None}, "", "tube_od is blank"),
    (AIR, {"transverse_pitch": 0.05}, "", "overlap"),
    (AIR, {"air_flow": 14, "tube_passes": 1}, "", "so little air"),
]


@pytest.mark.parametrize(("name", "changes", "cell", "words"), REFUSED, ids=[row[3] for row in REFUSED])
def test_bad_input_is_refused_in_the_same_words_everywhere(name, changes, cell, words):
    with pytest.raises(ValueError, match=words):
        rate(name, **changes)
    calculation = sheet_with(name, {**EXAMPLES[name], **changes})
    (error,) = (e for e in calculation.errors if not e.inherited)
    assert re.search(words, error.message)
    assert isinstance(calculation.values["margin"].grid[0][0], CellError)
    if cell:
        area = calculation.book.area_of(calculation.book.find_name(cell))
        assert error.cell == f"Datasheet!{'ABCDEFGH'[area.left - 1]}{area.top}"


def test_in_a_summer_too_warm_for_the_duty_the_outlet_is_still_given():
    calculation = sheet(AIR, "air_in=44")
    assert "Temperature cross" in calculation.errors[0].message
    assert calculation.values["hot_out_rated"].grid[0][0] == approx(
        rate(AIR, air_in=44, hot_out=52).hot_out_rated, abs=0.01
    )


@pytest.mark.parametrize("typed", ["12,5", "12 t/h", True, "=1/0"])
def test_text_in_an_optional_number_is_not_taken_for_a_blank(typed):
    calculation = calculate(retyped(ROOT / "templates" / f"{ST}.xlsx", {"cold_flow": typed}))
    assert "not a number" in calculation.errors[0].message
    book = load(calculation.to_bytes())
    assert named(book, "margin") == "#VALUE!"
    assert any("Cold stream: Flow" in str(cell.value) for cell in book.worksheets[0]["A"])


def test_picked_units_change_no_result():
    picks = ["hot_flow_unit=т/ч", "hot_flow=39.6", "hot_in_unit=°F", "hot_in=221", "tube_od_unit=in", "tube_od=25 mm"]
    picks += ["hot_pressure_unit=kgf/cm2 (g)", "hot_pressure=0.5 MPa", "k_unit=Btu/(h·ft²·°F)", "hot_out_rated_unit=°F"]
    values, usual = sheet(ST, *picks, "tube_layout=ТРЕУГОЛЬНИК ").values, rate(ST)
    assert values["hot_pressure"].grid[0][0] == approx(4.0654, abs=1e-4)
    assert values["k"].grid[0][0] == approx(usual.k / 5.678263)
    assert values["hot_out_rated"].grid[0][0] == approx(usual.hot_out_rated * 1.8 + 32)
    assert "unit is not in the list" in sheet(ST, "hot_flow_unit=m3/h").errors[0].message


@pytest.mark.parametrize("quantity", OFFERED, ids=lambda quantity: quantity.name.en)
def test_every_offered_spelling_is_the_unit_that_it_stands_for(quantity):
    for text, english in spellings(quantity, "ru").items():
        assert conversion(text, quantity) == conversion(english, quantity)


def test_warnings_are_told_once_and_sources_are_shown():
    calculation = sheet(ST, f"hot_fluid={OIL}", "cold_viscosity=0.8", "tube_method=dittus-boelter", "tube_passes=1")
    assert ["Dittus" in w.message for w in calculation.warnings].count(True) == 1
    assert calculation.values["hot_sources"].grid == [["ρ: Mendeleev; cp: Cragoe; μ: Walther; λ: Cragoe"]]
    assert calculation.values["cold_sources"].grid == [["ρ: CoolProp; cp: CoolProp; μ: entered; λ: CoolProp"]]
    assert sum("is steam" in w.message for w in sheet(ST, "hot_fluid=water", "hot_in=200", "hot_out=170").warnings) == 1


def test_the_sheet_says_when_it_has_fewer_steps_than_fans():
    assert "8 steps" in sheet(AIR, "fan_count=12", "air_flow=14", "fans_running=").warnings[0].message


def test_a_tag_stays_text():
    assert named(load(sheet(ST, "tag==1+1").to_bytes(), values=False), "tag") == "=1+1"
