"""xlheat.udfs through xlwings' own decorator, converters, call_udf and COM object."""

import io
import re
from importlib import import_module
from types import SimpleNamespace

import pytest
from com_stand_ins import MISSING, com_error

import xlheat
from xlheat import CATALOGUE
from xlheat.functions.catalogue import CALCULATIONS
from xlheat.hosts.excel.values import to_excel


@pytest.fixture
def udf(server):
    return lambda name, *args: server.CallUDF("xlheat.udfs", name, args)


@pytest.mark.filterwarnings("ignore::xlheat.RangeWarning")
@pytest.mark.parametrize("name", CALCULATIONS)
def test_each_function_agrees_with_python(udf, name):
    definition = CATALOGUE[name]
    given = [a if a is None or isinstance(a, str) else float(a) for a in definition.example]
    left_out = [MISSING] * (len(definition.arguments) - len(given))
    result = udf(name, *given, *left_out)
    assert type(result) is float
    assert result == getattr(xlheat, definition.name)(*definition.example)


@pytest.mark.parametrize(
    ("number", "code"),
    [(2007, "#DIV/0!"), (2042, "#N/A"), (2023, "#REF!"), (2045, "#SPILL!"), (2050, "#CALC!"), (2099, "#VALUE!")],
)
def test_an_error_is_neither_a_number_nor_a_blank(udf, number, code):
    assert udf("HX_K", 1000.0, 1000.0, com_error(number)) == code
    assert udf("HX_K", 1000.0, 1000.0, ((0.0, com_error(number)),)) == [500.0, code]


def test_blank_zero_and_text(udf):
    assert udf("HX_LMTD", 70.0, 40.0, 0.0, 30.0, None) == 40
    assert udf("HX_LMTD", 70, 40, 0, 30, "") == 40
    assert udf("HX_LMTD", 70.0, 40.0, None, 30.0) == "#VALUE!"
    assert udf("HX_AREA", 100.0, True, 20.0) == "#VALUE!"
    assert udf("HX_AREA", "#N/A", 5.0, 20.0) == "#VALUE!"
    assert udf("HX_AREA", "2,5 кВт", 50.0, 10.0) == 5


def test_ranges_keep_their_direction(udf):
    assert udf("HX_AREA", 1000.0, (10.0, 20.0), 10.0) == [10, 5]
    assert udf("HX_AREA", 1000.0, ((10.0,), (-1.0,)), 10.0) == [[10], ["#NUM!"]]
    assert udf("HX_AREA", 1000.0, ((10.0, 20.0),), ((10.0,), (25.0,))) == [[10, 5], [4, 2]]


def test_check_takes_any_number_of_arguments(udf):
    assert udf("HX_CHECK", "HX_K", 1000.0, 1000.0, MISSING, 0.001) == "OK"
    assert udf("HX_CHECK", "HX_AREA:ru", 1.0, com_error(2007), 1.0).startswith("k содержит ошибку")


def test_long_text_is_cut_only_in_an_array():
    assert to_excel([["я" * 300]]) == [["я" * 300]]
    assert [len(text) for text in to_excel([["я" * 300, "OK"]])[0]] == [255, 2]


def test_xlwings_finds_the_whole_catalogue_and_nothing_volatile(server):
    written = io.StringIO()
    import_module("xlwings.udfs").generate_vba_wrapper(
        "xlheat.udfs", import_module("xlheat.udfs"), written, SimpleNamespace(Name="xlheat.xlam")
    )
    assert sorted(re.findall(r"(?m)^Function (\w+)", written.getvalue())) == sorted(CATALOGUE)
    assert "Volatile" not in written.getvalue()
