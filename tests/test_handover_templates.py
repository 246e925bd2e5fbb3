"""Each workbook with HX_ calls is handed over, changed with openpyxl, and calculated by plain LibreOffice."""

import re
from functools import cache

import pytest
from released_support import WITH_CALLS
from support import calculate, libreoffice, load, retyped

from xlheat.errors import CellError
from xlheat.handover.copy import hand_over
from xlheat.workbook import nodes as n
from xlheat.workbook.reader import open_book, read_book

pytestmark = pytest.mark.slow

CHANGES = {
    "shell-and-tube": {
        "hot_flow": 47,
        "hot_flow_unit": "t/h",
        "cold_in": 17,
        "cold_out": None,
        "cold_flow": 20,
        "hot_side": "tube",
        "shell_method": "kern",
        "tube_passes": 4,
        "cold_pressure": 0.33,
    },
    "condenser": {
        "hot_pressure": 0.18,
        "hot_in": 110,
        "hot_out": None,
        "hot_side": "tube",
        "in_tube_method": "shah",
        "hot_flow": 3.4,
    },
    "air-cooler": {
        "air_in": 8,
        "hot_in": 95,
        "fans_running": 2,
        "tube_passes": 3,
        "altitude": 900,
        "hot_pressure": 6.5,
    },
    "condenser-orientation": {
        "water_flow": 9.5,
        "alpha_vapour_vertical": 1800,
        "water_in_horizontal": 12,
        "film_method": "kern",
    },
    "finned-tube-methods": {"alpha_inner": 875, "fin_ratio": 20, "r_contact": None},
    "air-cooler-layouts": {"gas_in": 83, "air_in": -4, "fin_pitch": 3, "layout": "in-line"},
    "condenser-passes": {"area_installed": 250, "pressure": 1.7, "condensate_out": 55, "vapour_flow": 20},
}
EXCEL_2010 = re.compile(
    "ABS|ACOS|AND|AVERAGE|CHAR|CHOOSE|COS|COUNT|EXACT|EXP|IF|IFERROR|INDEX|INT|ISERROR|ISNA|ISNUMBER|LN|LOG10|MATCH|MAX|"
    "MIN|NA|NOT|OR|SIN|SQRT|SUM|SUMPRODUCT|TANH|TRIM|VLOOKUP"
)
every_template = pytest.mark.parametrize("name", WITH_CALLS)


@cache
def handed_over(name):
    return hand_over(open_book(WITH_CALLS[name]))


def nesting(node):
    return isinstance(node, n.Call) + max(map(nesting, n.parts(node)), default=0)


@every_template
def test_the_copy_is_live_and_needs_only_excel_2010(name):
    made = handed_over(name)
    assert made.tally.live > 30
    assert not made.tally.fixed
    for sheet in read_book(made.data).sheets.values():
        for at, formula in sheet.formulas.items():
            assert all(EXCEL_2010.fullmatch(p.name) for p in n.nodes(formula.node) if isinstance(p, n.Call))
            assert nesting(formula.node) <= 64
            assert all(
                len(p.value) <= 255
                for p in n.nodes(formula.node)
                if isinstance(p, n.Const) and isinstance(p.value, str)
            )
            assert sheet.values.get(at) is not None
            assert not isinstance(sheet.values[at], CellError), n.address(sheet.name, at)


@pytest.fixture(scope="module")
def in_libreoffice(tmp_path_factory):
    return libreoffice(
        tmp_path_factory.mktemp("templates"),
        {name: retyped(handed_over(name).data, CHANGES[name]) for name in WITH_CALLS},
    )


@pytest.mark.libreoffice
@every_template
def test_the_contractor_gets_the_numbers_that_we_would(name, in_libreoffice):
    original = WITH_CALLS[name]
    before, ours = calculate(original).results, calculate(retyped(original, CHANGES[name])).results
    theirs = load(in_libreoffice[name])
    assert sum(ours[cell] != before[cell] for cell in ours) > 10
    for (sheet, at), value in ours.items():
        expected = pytest.approx(value, rel=1e-3, abs=1e-4) if isinstance(value, float) else value or None
        assert (theirs[sheet].cell(*at).value or (0.0 if isinstance(value, float) else None)) == expected, n.address(
            sheet, at
        )
