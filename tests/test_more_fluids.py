"""Petroleum fractions, natural gas, chemicals from thermo, and properties in bulk."""

import numpy as np
import pytest
from pytest import approx

import xlheat as x
from xlheat.fluids import coolprop, names
from xlheat.fluids.chemical import Chemical
from xlheat.fluids.find import find
from xlheat.text import Text

OIL = "oil 850 kg/m3, 12 cSt at 20 °C, 5 cSt at 50 °C"
GAS = "methane 90%, ethane 6%, propane 2%, nitrogen 2%"
quiet = pytest.mark.filterwarnings("ignore::xlheat.RangeWarning")


def props_si(*args):
    return coolprop.library().PropsSI(*args)


def test_cragoe_in_his_own_units():
    oil = "crude oil 35 API, 5 cP at 100 °F, 1.5 cP at 210 °F"
    gravity = 141.5 / 166.5
    assert x.prop(oil, "cp", "200 °F") == approx(4186.8 * (0.388 + 0.00045 * 200) / gravity**0.5, rel=1e-4)
    assert x.prop(oil, "viscosity", ["100 °F", "210 °F"]) == approx([5e-3, 1.5e-3], rel=1e-3)


def test_walther_by_hand():
    # lg lg(ν + 0.7) is 0.042890 at 293.15 K and −0.121549 at 323.15 K, so −0.271398 at 353.15 K.
    assert x.prop(OIL, "kinematic_viscosity", [20, 50, 80]) == approx([12e-6, 5e-6, 2.730e-6], rel=1e-3)


def test_dodecane_as_a_fraction_is_near_its_reference_data():
    cp = [1000 * props_si("V", "T", t + 273.15, "P", 1e5, "n-Dodecane") for t in (20, 60)]
    fraction = f"нефтепродукт 749,4 кг/м3; {cp[0]:.4f} сП при 20 °С; {cp[1]:.4f} сП при 60 °С"
    for name, key, tolerance in (("density", "D", 0.02), ("viscosity", "V", 0.05), ("cp", "C", 0.08)):
        assert x.prop(fraction, name, 100) == approx(props_si(key, "T", 373.15, "P", 1e5, "n-Dodecane"), rel=tolerance)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("kerosene", "two viscosities"),
        ("oil 850 kg/m3, 5 cSt at 20 C, 12 cSt at 50 C", "thins as it warms"),
        ("oil 0.85 kg/m3, 12 cSt at 20 C, 5 cSt at 50 C", "600…1100"),
        ("natural gas", "mole per cent"),
        ("methane 90%, ethane 5%", "adds up to 95"),
        ("methane 90%, etane 10%", 'mean "ethane"'),
        ("propane 60%, butane 40%", '"propane 60 mol%, …" or "propane 60 wt%, …"'),
        ("CAS 1234-56-7", "too few data"),
        ("custom", "Enter its properties"),
    ],
)
def test_an_incomplete_fluid_says_what_it_needs(name, said):
    with pytest.raises(ValueError, match=said):
        x.prop(name, "density", 40)


def test_natural_gas_against_coolprops_own_flash():
    mixture = "Methane[0.9]&Ethane[0.06]&Propane[0.02]&Nitrogen[0.02]"
    for name, key in (("density", "D"), ("cp", "C")):
        assert x.prop(GAS, name, 60, 7.5e6) == approx(props_si(key, "T", 333.15, "P", 7.5e6, mixture), rel=1e-6)
    assert x.prop("природный газ: метан 90 %; этан 6,0 %; пропан 2 %; N2 2 %", "cp", 60, 7.5e6) == x.prop(
        GAS, "cp", 60, 7.5e6
    )


def test_natural_gas_viscosity_against_lee_gonzalez_and_eakin():
    mass, rankine, density = (
        1000 * x.prop(GAS, "molar_mass", None),
        333.15 * 1.8,
        x.prop(GAS, "density", 60, 7.5e6) / 1000,
    )
    a = 3.448 + 986.4 / rankine + 0.01009 * mass
    dilute = (9.379 + 0.01607 * mass) * rankine**1.5 / (209.2 + 19.26 * mass + rankine)
    assert x.prop(GAS, "viscosity", 60, 7.5e6) == approx(
        1e-7 * dilute * np.exp(a * density ** (2.447 - 0.2224 * a)), rel=0.04
    )


@pytest.mark.parametrize("name", ["density", "viscosity", "conductivity"])
def test_a_gas_of_methane_alone_is_methane(name):
    assert x.prop("methane 100%, ethane 0%", name, 20, 1e7) == approx(x.prop("methane", name, 20, 1e7), rel=1e-5)


def test_a_rich_gas_warns_of_its_dew_point():
    with pytest.warns(x.RangeWarning, match="dew point"):
        x.prop("methane 95%, hexane 5%", "density", 20, 5e6)


def test_a_chemical_from_thermo_against_coolprop():
    ours, reference = Chemical("108-88-3", Text("", ""), None), find("toluene")
    for name in ("saturation_temperature", "latent_heat", "vapour_density", "density", "cp", "viscosity"):
        assert ours.value(name, 90, 1.5e5) == approx(reference.value(name, 90, 1.5e5), rel=0.02), name
    drops = [fluid.value("enthalpy", 160, 1.5e5) - fluid.value("enthalpy", 40, 1.5e5) for fluid in (ours, reference)]
    assert drops[0] == approx(drops[1], rel=0.01)


@quiet
@pytest.mark.parametrize("spellings", names.CHEMICALS.values(), ids=lambda spellings: spellings[0])
def test_each_chemical_is_the_one_named_and_has_what_a_condenser_needs(spellings):
    from chemicals import CAS_from_any

    assert names.CHEMICALS[CAS_from_any(spellings[0])] == spellings
    boiling = x.prop(spellings[1], "saturation_temperature", None)
    wanted = [f"{side}_{n}" for side in ("liquid", "vapour") for n in ("density", "cp", "viscosity", "conductivity")]
    assert (x.prop(spellings[1], [*wanted, "latent_heat", "surface_tension"], boiling) > 0).all()


def test_sources():
    assert list(x.prop(["water", "vinyl chloride", OIL, GAS], "viscosity_source", None)) == [1, 2, 4, 6]


@quiet
@pytest.mark.parametrize("name", ["density", "viscosity", "conductivity", "cp"])
@pytest.mark.parametrize(
    ("fluid", "t", "p"),
    [("Water", (1, 300), (1e4, 5e6)), ("Air", (-60, 400), (5e4, 2e7)), ("CarbonDioxide", (0, 80), (5e6, 1.2e7))],
)
def test_in_bulk_across_phases(fluid, name, t, p):
    random = np.random.default_rng(1)
    t, p = random.uniform(*t, 6000), random.uniform(*p, 6000)
    theirs = props_si(
        {"density": "D", "viscosity": "V", "conductivity": "L", "cp": "C"}[name], "T", t + 273.15, "P", p, fluid
    )
    assert x.prop(fluid, name, t, p) == approx(theirs, rel=3e-4)


def test_in_bulk_each_state_keeps_its_own_remark():
    t = np.linspace(-9.95, 129.95, 1400)
    said = x.check("HX_PROP", "water", "enthalpy", t)
    assert [("frozen" in s, "steam" in s) for s in said] == [(a < 0, a > 99.974) for a in t]
    saturated = x.check("HX_PROP", "water", "latent_heat", t * 3)
    assert [s == "OK" for s in saturated] == [0 < a < 373.946 for a in t * 3]
