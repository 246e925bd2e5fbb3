"""The library of fits against its sources, and its reading of names against `find`."""

import math
import random
import subprocess
import sys
from functools import partial

import numpy as np
import pytest
from fluid_support import State, in_python

from xlheat.errors import InputError
from xlheat.fluids import names
from xlheat.fluids.find import find
from xlheat.fluids.named import Named
from xlheat.fluids.petroleum import Petroleum
from xlheat.fluids.stored.answers import Stored
from xlheat.fluids.stored.records import GAS, PROPERTIES, Record, shipped
from xlheat.fluids.stored.slots import refilled
from xlheat.fluids.stored.tables import NO_FLUID, Numbers
from xlheat.symbolic.findings import recording

pytestmark = pytest.mark.slow

RECORDS = shipped().records
STORE = Numbers()
LIBRARY = partial(Stored, STORE)
NATURAL_GAS = "methane 96%, ethane 2%, propane 1%, nitrogen 1%"


def errors(store, name, tile, rng, count=12):
    """The relative errors of the four properties, and of the enthalpy over 2 K, at random states in a tile."""
    found = []
    for _ in range(count):
        v = p = tile.least + (tile.most - tile.least) * rng.random() ** 3
        text = name
        if tile.most < 1:
            text, p = f"{name.removesuffix(' 20%')} {100 * v:.3f}%", 2e6
        elif tile.most > 1e8:
            p = 10 ** rng.uniform(4.5, 7)
        data, fluid = Stored(store, "hot", text), find(text)
        phase = data.phase(tile.hottest - 0.02 if tile.side == GAS else tile.coldest + 0.02, p)
        t = float(phase.first + (phase.last - phase.first - 2) * rng.choice([0, 1, rng.random(), rng.random() ** 3]))
        if not phase.found or phase.last - phase.first < 3:
            continue
        try:
            exact = [fluid.value(n, t + 0.01, p) for n in PROPERTIES]
            fluid.value("enthalpy", t + 1.99, p)
        except InputError:  # a solver's failure, which the fit passes over
            continue
        named = Named("hot", text).phase(t + 1, p)
        exact.append(named.value("enthalpy", t + 1.99) - named.value("enthalpy", t + 0.01))
        ours = [phase.value(n, t + 0.01) for n in PROPERTIES]
        ours.append(phase.value("enthalpy", t + 1.99) - phase.value("enthalpy", t + 0.01))
        found.append(abs(np.array(ours) / exact - 1))
    assert len(found) >= count // 3
    return np.array(found)


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.name)
def test_the_library_is_within_one_per_cent_of_its_sources(record):
    rng = random.Random(record.name)
    with recording():
        found = np.concatenate([errors(STORE, record.name, tile, rng) for tile in record.tiles])
    assert found.max() < 0.01
    assert np.median(found.max(axis=1)) < 0.002


@pytest.mark.parametrize("record", [r for r in RECORDS if r.condenses_to], ids=lambda record: record.name)
def test_saturation(record):
    rng, fluid = random.Random(record.name), find(record.name)
    for _ in range(6):
        p = record.condenses_from * (record.condenses_to / record.condenses_from) ** rng.random() ** 0.5
        t = fluid.value("saturation_temperature", math.nan, p)
        with recording():
            data = LIBRARY("hot", record.name)
            by_p, by_t = data.saturation(math.nan, p), data.saturation(t, math.nan)
        assert by_p.found == by_t.found == (t - fluid.boiling(p)[0] <= 0.6)
        if by_p.found:
            assert (by_p.t, by_t.p) == (pytest.approx(t, abs=0.02), pytest.approx(p, rel=1e-3))
            assert by_p.liquid.found and by_p.vapour.found
            for name in ("latent_heat", "surface_tension"):
                assert getattr(by_t, name) == pytest.approx(fluid.value(name, t, p), rel=5e-3)


def meaning(name):
    """What the library takes a name for: None, or a density and a viscosity with whether a gas is implied."""
    with recording():
        data = LIBRARY("hot", name)
        if not data.known:
            return None
        if data.is_oil:
            return "oil", *(float(data.oil.value(n, 40.0)) for n in ("density", "viscosity"))
        record = RECORDS[int(data.in_library) - NO_FLUID - 1]
        share = f" {100 * data._share:.9f}%" if record.solution else ""
    fluid = find(record.name.removesuffix(" 20%") + share)
    return fluid.source("density"), fluid.label.en, bool(data.implies_gas)


def meaning_in_python(name):
    try:
        fluid = find(name)
    except InputError:
        return None
    if isinstance(fluid, Petroleum):
        return "oil", *(pytest.approx(fluid.value(n, 40.0, 1e5), rel=1e-9) for n in ("density", "viscosity"))
    return fluid.source("density"), fluid.label.en, bool(getattr(fluid, "gas", False))


SPELLINGS = [
    *("Toluene", " TOLUENE  vapour", "toluene, gas", "toluene (vapour)", "пары толуол", "жидкий аммиак", "NH3", "co2"),
    *("R717", "R-134a", "фреон 22", "Хладон R32", "R1234ze(E) liquid", "ЧЕТЫРЕХХЛОРИСТЫЙ углерод", "steam liquid"),
    *("водяной пар", "пар", "углекислый газ", "углекислый газ сжиженный", "1,2-dichloroethane vapor", "HEOS::Water"),
    *("ethylene glycol 32,5 %", "MEG-30%", "30% пропиленгликоль", "CaCl2 brine (20 % by mass)", "sea water"),
    *("водный раствор, этанол 40 % масс.", "морская вода 2.5%", "methanol 20% liquid", "glycerol, 10 % wt"),
    *("MEG 30 wt%", "этиленгликоль 30 мас.%", "25 wt % CaCl2", "C3", "i-C4"),
    *("Therminol VP1", "dowtherm q liquid", "INCOMP::T66", "oil 900 kg/m3, 30 cSt at 50 °C, 7 cSt at 100 °C"),
    "Газовый конденсат: 760,5 кг/м³; 1,4 мПа·с при -10 °С; 0,6 сП при 60°С",
    "crude oil 34 °API 5 mm2/s @ 150 F 12.5 cP at 68 °F",
]
NOT_FLUIDS = [
    *("", "custom", "table", "wat*", "w?ter", "~water", "*", "|water", "water=0008|вода", "vapour", "MEA 30%"),
    *("calcium chloride", "ethylene glycol 70%", "ethylene glycol 30", "eg 3,0,0%", "eg 30% vapour", "eg 20% 30%"),
    *("Therminol 66 gas", "oil", "oil 900 kg/m3, 7 cSt at 50 °C, 30 cSt at 100 °C", "sea water 35", "eg .5%"),
    *("oil 900 kg/m3, 30 cSt at 50 K, 7 cSt at 100 K", "oil 1 900 kg/m3, 30 cSt at 50 °C, 7 cSt at 100 °C", "1e999"),
]


def test_every_name_means_what_it_does_in_python():
    tables = (names.PURE, names.CHEMICALS, names.OILS)
    listed = [name.upper() for table in tables for row in table.values() for name in row]
    for name in [*listed, *(f"{name} 5 %" for row in names.SOLUTIONS.values() for name in row), *SPELLINGS]:
        assert meaning(name) == meaning_in_python(name) is not None, name
    for name in NOT_FLUIDS:
        assert meaning(name) is meaning_in_python(name) is None, name


def test_a_mistyped_name_is_never_another_fluid():
    rng = random.Random(5)
    pieces = [*" ,.-()%*?|015", "", "", "", " gas", "liquid ", " wt", "°", "at", "c"]
    for _ in range(1500):
        name = rng.choice(SPELLINGS)
        at = rng.randrange(len(name) + 1)
        name = name[:at] + rng.choice(pieces) + name[at + rng.randrange(2) :]
        if (ours := meaning(name)) is not None:
            assert ours == meaning_in_python(name), name


@pytest.mark.parametrize(
    ("name", "p", "hot", "cold", "condenses"),
    [
        (NATURAL_GAS, 7.5e6, 70, 30, False),
        ("CO2", 8e6, 110, 25, False),
        ("SF6", 5e5, 80, 20, False),
        ("R152a", 9e5, 60, 20, True),
        ("CAS 110-86-1", 1.2e5, 130, 20, True),
        ("MEG[0.3]", 3e5, 60, 5, False),
    ],
)
def test_a_slot_serves_what_the_library_lacks(name, p, hot, cold, condenses):
    inputs = {"hot_fluid": name, "hot_pressure": p, "hot_in": hot, "air_in": cold}
    inputs["hot_phase"] = "condenses" if condenses else "cools"
    slots = refilled(inputs, [Record(), Record()])
    store, state = Numbers(slots), State(name, p, None if condenses else hot, cold, condenses)
    ours, theirs = (in_python(library, state) for library in (partial(Stored, store), Named))
    for key, value in theirs.items():
        if not key.endswith(("first", "last")) and "enthalpy" not in key:
            assert ours[key] == pytest.approx(value, rel=0.01, abs=0.0 if "viscosity" in key else 0.02), key
    with recording():
        assert max(errors(store, name, tile, random.Random(1), 6).max() for tile in slots[0].tiles) < 0.01
    if name != "CO2":
        assert (slots[0].tiles[0].least, slots[0].tiles[-1].most) == pytest.approx((p / 2, 2 * p), rel=1e-3)
    assert refilled(inputs, slots)[0] is slots[0]


def test_a_slot_is_left_alone_or_cleared_where_the_library_serves():
    inputs = {"hot_fluid": "toluene", "hot_pressure": 3e5, "hot_in": 100, "cold_in": 20, "cold_fluid": "Своя"}
    other, narrow = Record("R152a", pure=1), Record("toluene", pure=1)
    assert refilled(inputs, [other, other]) == [other, other]
    assert refilled(inputs | {"orientation": "vertical", "hot_in": None}, [narrow, other])[1] is other
    with pytest.raises(InputError, match="tolune"):
        refilled(inputs | {"hot_fluid": "tolune"}, [other, other])


def test_arrays_of_states():
    t, p = np.array([20.0, 150.0, 150.0, np.nan]), np.array([1e5, 1e5, 1e6, 1e5])
    with recording():
        ours, theirs = (library("hot", "water").phase(t, p) for library in (LIBRARY, Named))
        assert list(ours.found) == list(theirs.found)
        assert ours.value("density", t) == pytest.approx(theirs.value("density", t), rel=2e-3, nan_ok=True)


def test_an_oil_ends_where_it_would_boil():
    """Dow's data sheet has Dowtherm J boil at 181 °C."""
    for library in (LIBRARY, Named):
        assert in_python(library, State("Dowtherm J", 101325, 100, 300))["last"] == pytest.approx(181, abs=2)


def test_no_source_is_imported():
    code = (
        "import sys; from xlheat.fluids.stored.slots import refilled, Record\n"
        "refilled({'hot_fluid': 'propanol', 'hot_pressure': 1e5, 'orientation': '', 'cold_fluid': 'eg 30%',"
        " 'cold_pressure': 3e5, 'cold_in': 5}, [Record(), Record()])\n"
        "sys.exit(bool({'CoolProp', 'thermo'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
