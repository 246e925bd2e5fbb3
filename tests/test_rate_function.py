"""HX_RATE in cells, against `xlheat.rate`."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from rate_support import (
    AIR,
    CONDENSER,
    COOLER,
    CROSSED,
    DRAWN,
    TYPED,
    UNSPECIFIED,
    check,
    columns,
    form,
    pairs,
    python,
    rate,
)
from support import ROOT, calculate, calculated

from xlheat.errors import DIV0, NA, NUM, VALUE
from xlheat.functions import rated
from xlheat.functions.cells import as_grid, call

KIND = "shell-and-tube"


@pytest.mark.parametrize(
    ("kind", "inputs"), [(KIND, COOLER), (KIND, TYPED), (KIND, DRAWN), ("condenser", CONDENSER), ("air-cooler", AIR)]
)
def test_every_result_is_that_of_python(kind, inputs):
    for name, value in python(inputs, kind).items():
        blank = "" if np.ndim(value) else NA
        expected = [[blank if np.isnan(x) else approx(x) for x in row] for row in np.atleast_2d(value)]
        assert as_grid(rate(name, inputs, kind)) == expected, name


def test_rows_gaps_headings_capitals_and_labels_mean_the_same():
    labels = {"hot_in": "Hot inlet temperature", "tube_count": "число труб", "hot_flow": " HOT_FLOW "}
    rows = [(None, "Value"), *((labels.get(n, n), v) for n, v in pairs(COOLER)), ("", None), ("tag", 101.0)]
    names, values = ([list(line)] for line in zip(*rows, strict=True))
    margin = python()["margin"]
    assert call("HX_RATE", ["Shell and tube", "Margin", names, values]).value == margin
    assert call("HX_RATE", [KIND, "запас поверхности", names, columns(rows)[1]]).value == margin


def test_the_installed_area_is_that_of_the_tubes():
    assert rate("area_installed") == approx(np.pi * 0.025 * 4 * 240)


def test_a_range_of_results_keeps_its_shape():
    found = python(CONDENSER, "condenser")
    assert rate([["duty", "oops"], [None, "k"]], CONDENSER, "condenser") == [[found.duty, VALUE], ["", found.k]]
    lines = [[found.duty, "", ""], list(found.zone_area)]
    assert rate([["duty"], ["zone_area"]], CONDENSER, "condenser") == lines
    assert rate([["duty", "zone_area"]], CONDENSER, "condenser") == [list(x) for x in zip(*lines, strict=True)]
    assert "formula of its own" in check([["duty"], ["map_hot_out"]], AIR, "air-cooler")


@pytest.mark.parametrize(
    ("inputs", "error", "words"),
    [
        ({**COOLER, "hot_flwo": 1.0}, VALUE, "Did you mean hot_flow"),
        ([*pairs(COOLER), ("Hot_In", 90.0)], VALUE, "hot_in stands twice"),
        (pairs(COOLER)[1:], VALUE, "also needs hot_fluid"),
        ([*pairs(COOLER), (None, 0.25)], VALUE, 'holds "0.25", but has no name'),
        ([*pairs(COOLER), (None, "25 mm")], VALUE, "has no name"),
        ([*pairs(COOLER), (None, "Kern")], VALUE, "has no name"),
        ([*pairs(COOLER), ("Baffle cut, %", 0.3)], VALUE, "has a unit"),
        ([*pairs(COOLER), ("Density", 900.0)], VALUE, "may mean hot_density or cold_density"),
        ([*pairs(COOLER), (5.0, "hot_flow")], VALUE, "The order is"),
        ([*pairs(COOLER), ("hot_table", 1.0)], VALUE, "hot_table.temperature"),
        ([*pairs(TYPED), ("hot_table.temperature", 130.0)], VALUE, "differ in length"),
        ({**DRAWN, "tube_wall": 0.002}, VALUE, "given twice"),
        ({**COOLER, "hot_in": DIV0}, DIV0, "hot_in holds an error"),
        ({**COOLER, "hot_in": None}, VALUE, "hot_in: it is blank"),
        ({**COOLER, "hot_flow": "3 mm"}, VALUE, "hot_flow: "),
        ({**COOLER, "hot_flow": -1.0}, NUM, "hot_flow must be above zero"),
        ({**COOLER, "hot_fluid": "unobtainium"}, VALUE, "unobtainium"),
    ],
)
def test_a_slip_is_an_error_that_the_check_names(inputs, error, words):
    assert rate("area_installed", inputs) == error
    assert words in check("area_installed", inputs)


def test_so_is_a_slip_in_the_call():
    names, values = columns(COOLER)
    assert "Give ranges of one size" in call("HX_CHECK", ["HX_RATE", KIND, "k", names, values[1:]]).value
    assert (rate("margn"), rate(None), rate("hot_out"), rate("k", kind="boiler")) == (VALUE,) * 4
    assert "Did you mean margin" in check("margn")
    assert check(None) == "OK"


def test_a_blank_result_is_no_number_and_a_cross_spoils_only_the_sizing():
    assert rate("margin", UNSPECIFIED) == NA
    assert check("margin", UNSPECIFIED).startswith("margin has no value")
    assert check("hot_out_rated", UNSPECIFIED) == "OK"
    assert rate("margin", CROSSED) == NUM
    assert 25 < rate("hot_out_rated", CROSSED) < 105
    assert check("margin", CROSSED) != "OK"


def test_the_check_gives_the_warnings_in_either_language():
    short = {**COOLER, "tube_length": 2.0}
    assert "too small" in check([["margin"], ["k"]], short)
    assert "не хватает" in check("margin", short, name="HX_RATE:ru")


def test_results_of_the_same_inputs_cost_one_rating(monkeypatch):
    runs, run = [], rated.run
    monkeypatch.setattr(rated, "run", lambda *args, studies: runs.append(studies) or run(*args, studies=studies))
    cells, _, ranges = form({**COOLER, "hot_flow": 10.987})
    cells |= {f"D{row}": f'=HX_RATE("{KIND}","{name}",{ranges})' for row, name in enumerate(("k", "duty", "margin"), 1)}
    sheet = calculated({**cells, "D4": f'=HX_CHECK("HX_RATE","{KIND}","k",{ranges})'})
    assert (runs, sheet["D4"].value) == ([False], "OK")
    rate("margin_by_passes", {**COOLER, "hot_flow": 10.987})
    assert runs == [False, True]


def test_importing_xlheat_loads_no_rating():
    code = "import sys, xlheat; sys.exit('xlheat.equipment' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_company_form_converts_its_units():
    result = calculate(ROOT / "workbooks" / "company-form.xlsx")
    plant = {"hot_flow": "40 t/h", "hot_pressure": "4 kgf/cm2 g", "cold_pressure": "3 kgf/cm2 g"}
    plant |= {"hot_fouling": "0.0002 m2 h C/kcal", "cold_fouling": "0.0004 m2 h C/kcal"}
    found = python({**COOLER, **plant})
    assert result.results["Check sheet", (22, 4)] == approx(found.duty * 3600 / 4.1868e9)
    assert result.results["Check sheet", (30, 5)] == approx(100 * found.margin, rel=1e-3)
    assert result.values["conclusion"].grid == [["FIT FOR THE DUTY"]]
