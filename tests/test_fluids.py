import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

import xlheat as x
from xlheat.fluids import names
from xlheat.fluids.find import find

KEYS = {"density": "D", "viscosity": "V", "conductivity": "L", "cp": "C", "prandtl": "Prandtl", "enthalpy": "H"}


@pytest.mark.parametrize(
    ("ours", "theirs", "t", "p"),
    [
        ("water", "Water", 40, 101325),
        ("Вода", "Water", 150, 6e5),
        ("водяной пар", "Water", 200, 1e6),
        ("ВОЗДУХ", "Air", -40, 9e4),
        ("метан", "Methane", 60, 7.5e6),
        ("CO2", "CO2", 50, 1e7),
        ("жидкий аммиак", "Ammonia", -10, 1e6),
        ("R-134a (liquid)", "R134a", 20, 1e6),
        ("этиленгликоль 32,5 %", "INCOMP::MEG[0.325]", -10, 101325),
        ("INCOMP::MEG[0,3]", "INCOMP::MEG[0.3]", 0, 101325),
        ("MEG-30%", "INCOMP::MEG[0.3]", 0, 101325),
        ("40% propylene glycol", "INCOMP::MPG[0.4]", 5, 101325),
        ("рассол CaCl2 25%", "INCOMP::MCA[0.25]", -20, 101325),
        ("sea water", "INCOMP::MITSW[0.035]", 25, 101325),
        ("Therminol 66", "INCOMP::T66", 200, 3e5),
    ],
)
def test_properties_agree_with_coolprop(ours, theirs, t, p):
    assert x.prop(ours, list(KEYS), t, p) == approx(
        [PropsSI(key, "T", t + 273.15, "P", p, theirs) for key in KEYS.values()], rel=1e-8
    )


def test_saturation_against_the_steam_tables():
    assert x.prop("water", "saturation_temperature", None, "1 MPa") == approx(179.88, abs=0.01)
    wanted = ["saturation_pressure", "latent_heat", "liquid_density", "vapour_density", "surface_tension"]
    assert x.prop("steam", wanted, 100) == approx([101418, 2256400, 958.35, 0.59817, 0.05891], rel=5e-4)


def test_water_at_freezing():
    assert x.prop("water", "density", 0) == approx(999.84, abs=0.01)
    with pytest.raises(x.ImpossibleInput, match="frozen"):
        x.prop("water", "density", -0.5)
    with pytest.raises(x.ImpossibleInput, match="frozen"):
        x.prop("ethylene glycol 20%", "density", -15)


@pytest.mark.parametrize(
    ("args", "word"),
    [
        (("water", "density", 120), "steam"),
        (("water", "cp", 400, 25e6), "steam"),
        (("steam", "density", 90), "liquid"),
        (("propane", "density", 20, 2e6), "liquid"),
        (("ethanol", "viscosity", 90), "vapour"),
        (("ethylene glycol 30%", "cp", 90, 2e4), "boil"),
        (("R134a", "cp", 250), "extrapolated"),
    ],
)
def test_another_phase_is_never_unannounced(args, word):
    assert word in x.check("HX_PROP", *args)
    with pytest.warns(x.RangeWarning, match=word):
        x.prop(*args)


def test_on_the_saturation_line_the_name_decides_the_phase():
    t = x.prop("water", "saturation_temperature", None, 1e6)
    assert x.prop(["water", "steam"], "density", t, 1e6) == approx([887.13, 5.1450], rel=1e-4)


def test_in_an_array_each_element_has_its_own_phase():
    assert [s == "OK" for s in x.check("HX_PROP", "water", "density", np.array([20, 120, 120]), [1e5, 1e5, 3e5])] == [
        True,
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("args", "says"),
    [
        (("watr", "cp", 20), 'Did you mean "water"'),
        (("calcium chloride", "cp", 20), "concentration"),
        (("MEG 30", "cp", 20), "per cent"),
        (("MEA 20%", "cp", 20), "not a fluid"),
        (("MEG 95%", "cp", 20), "data cover"),
        (("MEG 30%", "latent_heat", 20), "no data"),
        (("air", "latent_heat", 20), "critical"),
        (("water", "saturation_temperature", None, 3e7), "critical"),
        (("water", "cp", None), "blank"),
        (("REFPROP::Water", "cp", 20), "not a fluid"),
    ],
)
def test_what_cannot_be_answered_says_why(args, says):
    with pytest.raises(ValueError, match=says):
        x.prop(*args)


def test_thermo_fills_in_what_coolprop_lacks():
    """CRC Handbook, 1,2-dichloroethane at 25 °C: 0.779 mPa·s and 31.86 mN/m."""
    assert x.prop("дихлорэтан", ["viscosity", "surface_tension"], 25) == approx([0.779e-3, 0.03186], rel=0.02)
    assert find("дихлорэтан").source("viscosity").startswith("thermo")
    assert find("дихлорэтан").source("density").startswith("CoolProp")


def test_every_listed_name_is_found():
    for spellings in names.PURE.values():
        assert len({find(name).label for name in spellings}) == 1
    for spellings in names.SOLUTIONS.values():
        assert all(1e-3 < x.prop(f"{name} 10%", "viscosity", 10) < 0.01 for name in spellings)
