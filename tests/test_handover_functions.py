"""Every function of the catalogue, handed over: its values, options, guards and warnings, here and in LibreOffice."""

import itertools

import pytest
from openpyxl.utils import get_column_letter
from support import calculate, libreoffice, load, retyped, workbook

from xlheat.errors import CellError
from xlheat.functions.catalogue import CALCULATIONS
from xlheat.functions.cells import call
from xlheat.handover.copy import hand_over
from xlheat.symbolic.definition import Number, Option
from xlheat.workbook.reader import read_book

pytestmark = pytest.mark.slow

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


ITERATIVE = {
    "HX_CONDENSER_DUTY": [[9, 130, 100, 25, 6e4, 2e6, 4000, 9e4, 100, 2000, 300, 1]],
    "HX_EFFECTIVENESS_ROWS": [[2, 0.7, 8, 4], [3, 2, 6, 6], [1, 1, 5, 2]],
    "HX_F_ROWS": [[100, 50, 20, 60, 6, 3]],
}
"""Each of these takes hundreds of cells, so LibreOffice gets only these rows."""


def handed_over(name, count):
    """`count` rows at the usual inputs."""
    definition, cells = CALCULATIONS[name], {}
    for row in range(1, count + 1):
        where = [f"{get_column_letter(3 + i)}{row}" for i in range(len(definition.arguments))]
        cells |= dict(zip(where, usual(definition), strict=True))
        cells |= {f"A{row}": f"={name}({','.join(where)})", f"B{row}": f'=HX_CHECK("{name}",{",".join(where)})'}
    made = hand_over(read_book(workbook(cells)))
    assert (made.tally.live, made.tally.fixed) == (2 * count, [])
    return made.data


def rows_of(name):
    return ITERATIVE.get(name) or list(changes(CALCULATIONS[name]))


def check(name, args, value, words):
    ours = call(name, args).value
    tolerance = 1e-3 if CALCULATIONS[name].tabulated else 1e-9
    assert (value.code if isinstance(value, CellError) else value) == (
        ours.code if isinstance(ours, CellError) else pytest.approx(ours, rel=tolerance)
    ), args
    assert str(words) == ("#N/A" if "nonsense" in args else call("HX_CHECK", [name, *args]).value), args


@every_function
def test_the_copy_gives_what_the_function_gives(name):
    engine = calculate(handed_over(name, 1)).engine
    for args in [*changes(CALCULATIONS[name]), *ITERATIVE.get(name, ())]:
        engine.change({("Data", (1, 3 + i)): float(v) if isinstance(v, int) else v for i, v in enumerate(args)})
        check(name, args, engine.value(("Data", (1, 1))), engine.value(("Data", (1, 2))))


def changed_copy(name):
    rows = rows_of(name)
    inputs = {
        f"Data!{get_column_letter(3 + i)}{row}": "=1/0" if v is DIV0 else v
        for row, args in enumerate(rows, 1)
        for i, v in enumerate(args)
    }
    return retyped(handed_over(name, len(rows)), inputs)


@pytest.fixture(scope="module")
def in_libreoffice(tmp_path_factory):
    return libreoffice(tmp_path_factory.mktemp("functions"), {name: changed_copy(name) for name in CALCULATIONS})


@pytest.mark.libreoffice
@every_function
def test_and_so_it_does_in_libreoffice(name, in_libreoffice):
    sheet = load(in_libreoffice[name])["Data"]
    for row, args in enumerate(rows_of(name), 1):
        check(name, args, sheet.cell(row, 1).value, sheet.cell(row, 2).value)
