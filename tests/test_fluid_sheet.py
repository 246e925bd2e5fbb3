"""The library of fluids in formulas, against the same code on numbers and against the sources."""

import random
import re
from functools import partial

import pytest
from fluid_support import Asking, State, ask, in_python, write_steps
from support import libreoffice, load, parts, retyped
from test_stored_fluids import NATURAL_GAS, NOT_FLUIDS, RECORDS, SPELLINGS

from xlheat.errors import CellError, InputError
from xlheat.fluids.named import Named
from xlheat.sheets.document import Canvas, Document, lay_out
from xlheat.sheets.fluids.library import SheetLibrary
from xlheat.sheets.fluids.update import numeric_library, updates
from xlheat.symbolic import only
from xlheat.symbolic.steps import step, tracing
from xlheat.text import Text
from xlheat.workbook.engine import Engine
from xlheat.workbook.reader import read_book

pytestmark = pytest.mark.slow
EXAMPLE = {"hot_fluid": NATURAL_GAS, "hot_pressure": 7.5e6, "hot_in": 70, "air_in": 30}


def _random_states():
    rng = random.Random(11)
    for record in rng.sample([r for r in RECORDS if r.condenses_to > 1e6 and r.name != "air"], 12):
        t = record.condenses_t_from + (record.condenses_t_to - record.condenses_t_from) * rng.uniform(0.4, 0.85)
        p = in_python(Named, State(record.name, None, t, None, True))["p"]
        shift = rng.choice([-15, 25])
        yield rng.choice([State(record.name, p, t + shift, t + shift + 4), State(record.name, p, None, None, True)])


@pytest.fixture(scope="module")
def states():
    served = [
        State(NATURAL_GAS.upper(), 5e6, 60, 35),
        State("Вода", 22e6, 300, 20),
        State("steam", None, 45, None, True),
        State("air", 1e5, 30, 80),
        State("co2", 1e5, 30, 80),
        State("water", 1e5, 120, 130),
        State("R410A", 2.4e6, None, None, True),
        State(SPELLINGS[-1], None, 150, 20),
        *(State(name, 3e5, 30, 25) for name in (*SPELLINGS[3:9], *SPELLINGS[20:-1])),
        *_random_states(),
    ]
    refused = [
        *(State(name, 3e5, 30, 25) for name in NOT_FLUIDS[:6] + NOT_FLUIDS[12:15] + NOT_FLUIDS[19:20]),
        *(State("water", None, 30, 25), State("water", 3e5, None), State("water", -1, 1e300, 0)),
        *(State("table", None, None, None, True), State("air", 1e5, None, None, True)),
        *(State("eg 30%", 1e5, None, None, True), State("propane", 4.2e6, None, None, True)),
        *(State(NATURAL_GAS, 2e6, 60, 35), State("toluene", 15e6, 30, 25)),
    ]
    return served, refused


def _stored(book):
    return lambda cell: book.sheet(cell[0]).values.get(cell[1])


def _check(answers, state, library, is_served):
    assert answers == pytest.approx(in_python(library, state), rel=1e-7, abs=1e-12, nan_ok=True), state
    assert answers["ok"] == is_served, state
    if not is_served:
        assert not answers["found"]
        exact = in_python(Named, state)
        assert exact["ok"] == exact["found"], state
        return
    exact = in_python(Named, state)
    for key, value in exact.items():
        if key.endswith("enthalpy1"):
            rise = value - exact[key[:-1] + "0"]
            assert answers[key] - answers[key[:-1] + "0"] == pytest.approx(rise, rel=5e-3), (state, key)
        elif key.endswith(("low", "high", "boils_at")) or key == "t":
            assert answers[key] == pytest.approx(value, abs=0.03), (state, key)
        elif not key.endswith(("first", "last", "enthalpy0")):
            assert answers[key] == pytest.approx(value, rel=5e-3), (state, key)


@pytest.fixture(scope="module")
def pair():
    """A sheet for one phase, and one for condensation."""
    return Asking([State(NATURAL_GAS, 7.5e6, 70, 30), State("steam", 1e5, None, None, True)], EXAMPLE)


def test_in_our_engine(pair, states):
    book = read_book(pair.data)
    engine, library = Engine(book), numeric_library(book, _stored(book))
    for state in (*states[0], *states[1]):
        number = int(state.condenses)
        typed = (value if value is None or isinstance(value, str) else float(value) for value in state[:4])
        engine.change({(f"S{number}", (1, column)): value for column, value in enumerate(typed, 1)})
        assert [cell for cell, value in engine.results().items() if isinstance(value, CellError)] == [], state
        _check(pair.answers(number, engine.value), state, library, state in states[0])


@pytest.mark.libreoffice
def test_in_libreoffice(states, tmp_path):
    every = [*states[0], *states[1]]
    asking = Asking(every, EXAMPLE)
    saved = read_book(libreoffice(tmp_path, {"fluids": retyped(asking.data)})["fluids"])
    library = numeric_library(saved, _stored(saved))
    for number, state in enumerate(every):
        assert [at for at, v in saved.sheet(f"S{number}").values.items() if isinstance(v, CellError)] == [], state
        _check(asking.answers(number, _stored(saved)), state, library, state in states[0])


def test_updates_fill_a_slot_once(pair):
    book = read_book(pair.data)
    engine = Engine(book)
    assert updates(book, engine.value) == {}
    for state in (State("toluene", 15e6, 110.0, 30.0), State("R152a", 2e6, 50.0, 20.0)):
        engine.change({("S0", (1, column)): value for column, value in enumerate(state[:4], 1)})
        engine.change(updates(book, engine.value))
        _check(pair.answers(0, engine.value), state, numeric_library(book, engine.value), True)
        assert updates(book, engine.value) == {}
    engine.change({("S0", (1, 1)): "water"})
    assert updates(book, engine.value) == {}
    engine.change({("S0", (1, 1)): "watter"})
    with pytest.raises(InputError, match='Did you mean "water"'):
        updates(book, engine.value)


def test_the_workbook_is_small_and_plain(pair):
    assert len(pair.data) < 700_000
    assert max(pair.formulas) < 400
    formulas = [
        c.value for sheet in load(pair.data, values=False) for row in sheet.rows for c in row if c.data_type == "f"
    ]
    assert max(map(len, formulas)) < 8192
    assert not re.search("_xlfn|OFFSET|INDIRECT|SEARCH|MATCH", "".join(formulas))
    assert not any(b't="array"' in part for part in parts(pair.data).values())


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_listed_name_is_known(language, pair):
    book = read_book(pair.data)
    library = partial(numeric_library(book, _stored(book)), "cold")
    rows = SheetLibrary(Document(language)).listing(language)
    assert len(rows) > 80
    assert [name for name, *_ in rows if not library(name).known] == []


def test_air_and_a_branch_that_is_not_taken():
    """As a rating has them: a name that is a constant, and temperatures that are "" or an error."""

    def layout(document):
        sheet = Canvas(document, Text("S0", ""), (9,))
        taken, t = sheet.write(1, 1, 1, "input") > 0, sheet.write(1, 2, 26.85, "input")
        library = SheetLibrary(document)
        with tracing(symbolic=True) as trace, only(taken):
            t = step("t", "", None, t)
            answers = ask(library, "air", 1e5, t + 0.0001, t, False, "air")
        write_steps(sheet, trace, {"density": answers["density0"], "cp": answers["cp1"]})

    engine = Engine(read_book(lay_out(layout, "en")))
    # Incropera, table A.4, at 300 K and 1 bar.
    assert [engine.value(("S0", (2, column))) for column in (1, 2)] == pytest.approx([1.1614, 1007], rel=2e-3)
    engine.change({("S0", (1, 1)): 0.0})
    assert [value for value in engine.results().values() if isinstance(value, CellError)] == []
