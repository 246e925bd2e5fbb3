"""Every function of the catalogue, handed over: its values, options, guards and warnings, here and in LibreOffice."""

import itertools
from functools import cache

import pytest
from openpyxl.utils import get_column_letter
from support import calculate, libreoffice, load, retyped, workbook

from xlheat.errors import CellError
from xlheat.functions.catalogue import CALCULATIONS
from xlheat.functions.cells import call
from xlheat.handover.copy import hand_over
from xlheat.symbolic.definition import Number, Option
from xlheat.workbook.reader import read_book

every_function = pytest.mark.parametrize("name", CALCULATIONS)
DIV0 = CellError("#DIV/0!")


def usual(definition):
    return [*definition.example, *[None] * (len(definition.arguments) - len(definition.example))]


def changes(definition):
    """What a contractor might type: other options and numbers, and blank, negative and failed inputs."""
    args = usual(definition)
    options = [
        (i, a.kind)
        for i, a in enumerate(definition.arguments)
        if isinstance(a.kind, Option) and not definition.tabulated
    ]
    yield args
    for words in itertools.product(*(kind.words for _, kind in options)):
        chosen = {i: kind.shown(word, "ru").upper() for (i, kind), word in zip(options, words, strict=True)}
        yield [chosen.get(i, v) for i, v in enumerate(args)]
        yield [chosen.get(i, 0.4 if v is None and not definition.tabulated else v) for i, v in enumerate(args)]
    for i, argument in enumerate(definition.arguments):
        if isinstance(argument.kind, Number):
            factors = (0.6, 1.4) if definition.tabulated else (0.05, 3)
            values = [None, -1000, DIV0, *(args[i] * f for f in factors if args[i])]
        else:
            values = [] if definition.tabulated else [None, "nonsense"]
        yield from ([*args[:i], v, *args[i + 1 :]] for v in values)


@cache
def changed_copy(name):
    """One row for each change. The copy is made at the usual inputs, and changed afterwards."""
    definition = CALCULATIONS[name]
    rows = list(changes(definition))
    cells, inputs = {}, {}
    for row, args in enumerate(rows, 1):
        where = [f"{get_column_letter(3 + i)}{row}" for i in range(len(args))]
        cells |= dict(zip(where, usual(definition), strict=True))
        cells |= {f"A{row}": f"={name}({','.join(where)})", f"B{row}": f'=HX_CHECK("{name}",{",".join(where)})'}
        inputs |= {f"Data!{w}": "=1/0" if v is DIV0 else v for w, v in zip(where, args, strict=True)}
    made = hand_over(read_book(workbook(cells)))
    assert (made.tally.live, made.tally.fixed) == (2 * len(rows), [])
    return rows, retyped(made.data, inputs)


def check(name, data):
    sheet = load(data)["Data"]
    for row, args in enumerate(changed_copy(name)[0], 1):
        value, words = call(name, args).value, call("HX_CHECK", [name, *args]).value
        close = (
            value.code
            if isinstance(value, CellError)
            else pytest.approx(value, rel=1e-3 if CALCULATIONS[name].tabulated else 1e-9)
        )
        assert sheet.cell(row, 1).value == close, args
        assert sheet.cell(row, 2).value == ("#N/A" if "nonsense" in args else words), args


@every_function
def test_the_copy_gives_what_the_function_gives(name):
    check(name, calculate(changed_copy(name)[1]).to_bytes())


@pytest.fixture(scope="module")
def in_libreoffice(tmp_path_factory):
    return libreoffice(tmp_path_factory.mktemp("functions"), {name: changed_copy(name)[1] for name in CALCULATIONS})


@pytest.mark.libreoffice
@every_function
def test_and_so_it_does_in_libreoffice(name, in_libreoffice):
    check(name, in_libreoffice[name])
