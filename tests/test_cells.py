"""The table of cell values and errors, over the whole catalogue, and the Python functions beside it."""

import inspect
import subprocess
import sys

import numpy as np
import pytest

import xlheat as x
from xlheat.errors import DIV0, NA, NAME, NUM, VALUE
from xlheat.functions.catalogue import CALCULATIONS
from xlheat.functions.cells import call
from xlheat.symbolic.definition import Number, Option

every_function = pytest.mark.parametrize("definition", CALCULATIONS.values(), ids=CALCULATIONS)


def with_argument(definition, index, value):
    args = [*definition.example, *[None] * (len(definition.arguments) - len(definition.example))]
    args[index] = value
    return call(definition.excel_name, args).value


@every_function
def test_what_a_cell_holds_decides_the_result(definition):
    usual = call(definition.excel_name, definition.example)
    assert isinstance(usual.value, float)
    assert not usual.remarks
    for i, argument in enumerate(definition.arguments):
        assert with_argument(definition, i, DIV0) == DIV0
        assert with_argument(definition, i, True) == VALUE
        assert with_argument(definition, i, "nonsense") == VALUE
        if argument.required:
            assert with_argument(definition, i, None) == with_argument(definition, i, "") == VALUE
        elif argument.default is not None:
            assert with_argument(definition, i, None) == with_argument(definition, i, argument.default)
        if isinstance(argument.kind, Number):
            assert with_argument(definition, i, -1000.0) == NUM


@every_function
def test_one_bad_element_spoils_only_its_own_result(definition):
    usual = pytest.approx(call(definition.excel_name, definition.example).value, rel=1e-13)
    for i, good in enumerate(definition.example):
        assert with_argument(definition, i, [[good], [NA], ["nonsense"], [good]]) == [[usual], [NA], [VALUE], [usual]]


@every_function
def test_python_gives_the_same_on_numbers_and_arrays(definition):
    function = getattr(x, definition.name)
    value = function(*definition.example)
    assert type(value) is float
    assert value == call(definition.excel_name, definition.example).value
    assert function(*([a] * 3 for a in definition.example)) == pytest.approx([value] * 3, rel=1e-13)
    assert list(inspect.signature(function).parameters) == [a.name for a in definition.arguments]


@every_function
def test_every_function_states_its_source_and_range(definition):
    assert definition.methods
    assert all(
        m.source.en and m.source.ru and m.range.en and m.range.ru and (m.equation or definition.tabulated)
        for m in definition.methods
    )
    method = next((a.kind for a in definition.arguments if a.name == "method"), None)
    if method:
        assert {m.name for m in definition.methods} == set(method.words)


@every_function
def test_no_spelling_stands_for_two_options(definition):
    for option in (a.kind for a in definition.arguments if isinstance(a.kind, Option)):
        assert all(
            option.spellings[s.lower()] == word for word, others in option.words.items() for s in (word, *others)
        )


def test_a_row_and_a_column_broadcast_and_other_sizes_do_not():
    assert call("HX_AREA", [[[100.0], [200.0]], [[1.0, 2.0, 4.0]], 5.0]).value == [[20, 10, 5], [40, 20, 10]]
    assert call("HX_AREA", [[[1.0], [2.0]], [[1.0], [2.0], [3.0]], 5.0]).value == VALUE
    with pytest.raises(x.UnreadableInput, match="differ in size"):
        x.area([1, 2], [1, 2, 3], 5)


def test_an_incoming_error_comes_before_our_own():
    assert call("HX_AREA", [None, -1.0, DIV0]).value == DIV0
    assert call("HX_AREA", [-1.0, None, 1.0]).value == VALUE


def test_wrong_name_or_too_many_arguments():
    assert call("HX_NOPE", []).value == NAME
    assert call("HX_AREA", [1.0] * 4).value == VALUE
    assert call("HX_AREA", [1.0]).value == VALUE


def test_check_puts_it_in_words():
    assert call("HX_CHECK", ["HX_AREA", 1.0, [[1.0], [-1.0], [None], [NA]], 1.0]).value == [
        ["OK"],
        ["k must be above zero."],
        ["k: it is blank, but required. Fill it in."],
        ["k holds an error. Mend the cell that it comes from."],
    ]
    assert "Пересечение температур" in call("HX_CHECK", ["lmtd:RU", 100.0, 60.0, 70.0, 90.0]).value
    assert call("HX_CHECK", ["HX_NOPE"]).value == call("HX_CHECK", []).value == VALUE


@pytest.mark.parametrize(
    "bad",
    [
        None,
        True,
        float("nan"),
        float("inf"),
        [1, None],
        np.array([1, np.nan]),
        [1, True],
        np.array([True]),
        1j,
        np.ma.array([1, 2], mask=[0, 1]),
    ],
)
def test_python_refuses_what_is_not_a_number(bad):
    with pytest.raises(ValueError, match="duty"):
        x.area(bad, 1, 1)


def test_nan_does_not_stand_for_a_default():
    with pytest.raises(ValueError, match="r_1"):
        x.k(100, 100, float("nan"))


def test_python_names_the_bad_element():
    with pytest.raises(
        x.ImpossibleInput, match=r"k must be above zero\. Here it is -3 W/\(m²·K\)\. \(element 1; 1 in all\)"
    ):
        x.area(1, [2, -3], 1)


def test_importing_and_calling_loads_no_heavy_library():
    code = "import sys, xlheat; xlheat.lmtd(9, 8, 1, 2); print([m for m in sys.argv[1:] if m in sys.modules])"
    heavy = ["xlwings", "openpyxl", "xlsxwriter", "formualizer", "lxml", "CoolProp", "pint", "scipy", "thermo"]
    assert (
        subprocess.run([sys.executable, "-c", code, *heavy], capture_output=True, text=True, check=True).stdout.strip()
        == "[]"
    )
