"""CoolProp's viscosities and conductivities against thermo's fits, which were made independently of CoolProp."""

from itertools import product

import pytest
import thermo
from CoolProp.CoolProp import get_fluid_param_string
from thermo.electrochem import Laliberte_viscosity

import xlheat as x
from xlheat.fluids import names
from xlheat.fluids.blend import Blend, shares_of
from xlheat.fluids.find import find
from xlheat.fluids.properties import Source
from xlheat.text import Text

REFRIGERANTS = ("R11", "R12", "R22", "R23", "R32", "R123", "R124", "R125", "R134a", "R143a", "R152A", "R245fa")
REFRIGERANTS += ("R1234yf", "R1234ze(E)")
KINDS = {
    "ViscosityLiquid": ("viscosity", False, 0.08),
    "ThermalConductivityLiquid": ("conductivity", False, 0.08),
    "ViscosityGas": ("viscosity", True, 0.05),
    "ThermalConductivityGas": ("conductivity", True, 0.10),
}
"""With the agreement that docs/fluids.md states."""


@pytest.mark.parametrize("key", [key for key in (*names.PURE, *REFRIGERANTS) if key not in ("Air", "Helium")])
def test_two_sources_agree(key):
    fluid, compared = find(key), 0
    for kind, (name, gas, within) in KINDS.items():
        other = getattr(thermo, kind)(CASRN=get_fluid_param_string(key, "CAS"))
        for share in (0.8, 0.9, 1.0) if gas else (0.6, 0.7, 0.8):
            kelvin = share * (fluid.t_critical + 273.15)
            low, high = other.T_limits[other.method]
            if max(low, fluid.t_min + 273.15) < kelvin < high:
                ours = fluid.value(name if gas else f"liquid_{name}", kelvin - 273.15, 1e5 if key == "R11" else 2e4)
                assert ours == pytest.approx(other.calculate(kelvin, other.method), rel=within), (kind, share)
                compared += 1
    assert compared >= 6


@pytest.mark.parametrize(("name", "t", "published"), [("pentane", 25, 0.222e-3), ("R22", 40, 0.139e-3)])
def test_liquid_viscosities_that_coolprop_has_a_fifth_too_low(name, t, published):
    assert x.prop(name, "liquid_viscosity", t) == pytest.approx(published, rel=0.03)
    assert x.prop(name, "viscosity_source", None) == Source.THERMO


def test_a_rescaled_liquid_still_thickens_under_pressure():
    assert 1.05 < x.prop("pentane", "viscosity", 25, 10e6) / x.prop("pentane", "viscosity", 25, 2e5) < 1.15


def test_helium_and_air():
    """Helium has no liquid to compare. Air is held against its three gases, mixed."""
    for name, kind in (("viscosity", thermo.ViscosityGas), ("conductivity", thermo.ThermalConductivityGas)):
        for t in (-50, 20, 400):
            assert x.prop("helium", name, t) == pytest.approx(
                kind(CASRN="7440-59-7").T_dependent_property(t + 273.15), rel=0.02
            )
            assert x.prop("air", name, t) == pytest.approx(x.prop("N2 78.1%, O2 21%, Ar 0.9%", name, t), rel=0.02)


@pytest.mark.parametrize("key", ["R404A", "R407C", "R410A", "R507A"])
def test_a_blend_of_components_against_the_equations_fitted_to_the_blend_itself(key):
    ours, fitted = Blend(shares_of(key), Text(key, key), None), find(key)
    within = {"viscosity": 0.08, "conductivity": 0.1, "density": 0.005, "cp": 0.03}
    for t in (-30, 0, 40):
        for name, side in product(within, ("liquid_", "vapour_")):
            assert ours.value(side + name, t, 1) == pytest.approx(fitted.value(side + name, t, 1), rel=within[name])
    for p in (5e4, 1e6, 2.5e6):
        assert ours.boiling(p) == pytest.approx(fitted.boiling(p), abs=0.05)


@pytest.mark.parametrize("cas", names.CHEMICALS, ids=lambda cas: names.CHEMICALS[cas][0])
def test_a_listed_chemicals_liquid_against_another_compilation(cas):
    for name, kind in (("viscosity", thermo.ViscosityLiquid), ("conductivity", thermo.ThermalConductivityLiquid)):
        other = kind(CASRN=cas)
        methods = {"VDI_PPDS", "DIPPR_PERRY_8E", "VDI_TABULAR"} & other.all_methods - {other.method}
        ours = find(f"CAS {cas}").value(f"liquid_{name}", 60, 1)
        theirs = [other.calculate(333.15, method) for method in methods]
        if (cas, name) == ("62-53-3", "viscosity"):  # thermo's second fit of aniline is 17 times too high
            theirs = [2.03e-3 * (1.247 / 2.03) ** 0.4]  # the CRC Handbook's values at 50 and 75 °C
        assert min(abs(ours / value - 1) for value in theirs) < 0.1, name


@pytest.mark.parametrize(("salt", "cas"), [("NaCl", "7647-14-5"), ("CaCl2", "10043-52-4"), ("MgCl2", "7786-30-3")])
def test_brines_against_laliberte(salt, cas):
    for share, t in product((0.1, 0.2), (20, 35)):
        theirs = Laliberte_viscosity(t + 273.15, [share], [cas])
        assert x.prop(f"{salt} {100 * share:g}%", "viscosity", t) == pytest.approx(theirs, rel=0.15)


@pytest.mark.parametrize(
    ("name", "excess"),
    [
        *((name, (-0.1, 0.05)) for name in ("toluene", "p-xylene", "cyclohexane")),
        *((name, (-0.25, 0.0)) for name in ("octane", "dodecane", "hexadecane")),
        ("methylcyclohexane", (0.05, 0.2)),
    ],
)
def test_an_oils_conductivity_against_pure_hydrocarbons(name, excess):
    """The figures in docs/fluids.md."""
    oil = f"oil {x.prop(name, 'liquid_density', 20):.1f} kg/m3, 2 cSt at 20 °C, 1 cSt at 70 °C"
    for t in (20, 150):
        ratio = find(oil).value("conductivity", t, 1e5) / x.prop(name, "liquid_conductivity", t)
        assert excess[0] < ratio - 1 < excess[1]
