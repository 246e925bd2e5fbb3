"""CoolProp's viscosities and conductivities against thermo's fits, which were made independently of CoolProp."""

import pytest
import thermo
from CoolProp.CoolProp import get_fluid_param_string

import xlheat as x
from xlheat.fluids import names
from xlheat.fluids.find import find
from xlheat.fluids.properties import Source

REFRIGERANTS = ("R11", "R12", "R22", "R23", "R32", "R123", "R124", "R125", "R134a", "R143a", "R152A", "R245fa")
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


@pytest.mark.parametrize(
    ("name", "excess"), [("toluene", (0.0, 0.3)), ("dodecane", (0.1, 0.35)), ("octane", (0.25, 0.7))]
)
def test_how_far_cragoes_conductivity_is_above_a_pure_hydrocarbons(name, excess):
    """The figures in docs/fluids.md."""
    oil = f"oil {x.prop(name, 'liquid_density', 20):.1f} kg/m3, 2 cSt at 20 °C, 1 cSt at 70 °C"
    for t in (20, 150):
        ratio = find(oil).value("conductivity", t, 1e5) / x.prop(name, "liquid_conductivity", t)
        assert excess[0] < ratio - 1 < excess[1]
