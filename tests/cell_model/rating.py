"""From the keywords of a datasheet, in SI, to a grid of cells and its results."""

from math import log, pi

import fluids

from . import grids, properties
from .films import Fins, Shell, Tubes
from .solver import Condenser, Exchanger, Side

STEEL = 46.5
ATMOSPHERE = 101325.0
SLICES = 60
PRESETS = {
    "2AVG-75, fin ratio 19.9": {
        "tube_od": 0.025,
        "tube_id": 0.021,
        "root_diameter": 0.02585,
        "fin_height": 0.015,
        "fin_pitch": 0.00256,
        "fin_thickness": 0.00075,
    }
}


def one_phase(given, side, low, high):
    if given[f"{side}_fluid"] == "custom":
        return properties.constant(*(given[f"{side}_{n}"] for n in ("density", "cp", "viscosity", "conductivity")))
    pressure = given.get(f"{side}_pressure", ATMOSPHERE)
    return properties.one_phase(given[f"{side}_fluid"], pressure, given[f"{side}_in"], low, high)


def hot_stream(kind, given):
    """The fluid, its inlet temperature, and its enthalpies at the inlet and at any specified outlet."""
    low, t_in, t_out = given.get("cold_in", given.get("air_in")), given.get("hot_in"), given.get("hot_out")
    if kind == "condenser" or given.get("hot_phase") == "condenses":
        v = properties.vapour(given["hot_fluid"], given.get("hot_pressure"), given.get("hot_saturation"), low, t_in)
        t_in = v.t_sat if t_in is None else t_in
        return v, t_in, float(v.gas.enthalpy(t_in)), v.h_liquid if t_out is None else float(v.liquid.enthalpy(t_out))
    fluid = one_phase(given, "hot", low, t_in)
    return fluid, t_in, fluid.enthalpy(t_in), None if t_out is None else fluid.enthalpy(t_out)


def _tubes(flow, given):
    in_pass, vertical = given["tube_count"] / given["tube_passes"], given.get("orientation") == "vertical"
    return Tubes(flow, given["tube_id"], given["tube_length"], in_pass, vertical, given.get("tube_roughness", 46e-6))


def _shell(kind, given, slices):
    fluid, t_in, h_in, h_out = hot_stream(kind, given)
    coolant = one_phase(given, "cold", given["cold_in"], t_in)
    inlets = {"hot": h_in, "cold": coolant.enthalpy(given["cold_in"])}
    changes = {"hot": None if h_out is None else h_in - h_out, "cold": None}
    if "cold_out" in given:
        changes["cold"] = coolant.enthalpy(given["cold_out"]) - inlets["cold"]
    duty = next((given[f"{s}_flow"] * dh for s, dh in changes.items() if dh and f"{s}_flow" in given), None)

    d, bore, shells = given["tube_od"], given["tube_id"], given.get("shells", 1)
    # Condensate is best drawn off at the end where the coolant comes in.
    at_rear = kind == "condenser" and given["hot_side"] == "shell"
    inside, outside = grids.e_shell(given["tube_passes"], shells, slices, at_rear)
    sides, wall = [], d * log(d / bore) / (2 * given.get("k_wall", STEEL))
    for name, phase in ("hot", fluid), ("cold", coolant):
        flow = given.get(f"{name}_flow") or duty / changes[name]
        if (name == "hot") == (given["hot_side"] == "tube"):
            sides.append(Side(phase, flow, inlets[name], inside, _tubes(flow, given), d / bore))
        else:
            sides.append(Side(phase, flow, inlets[name], outside, Shell(flow, given)))
        wall += given.get(f"{name}_fouling", 0) * sides[-1].ratio
    return *sides, pi * d * given["tube_length"] * given["tube_count"] * shells, wall, duty


def _air_cooler(kind, given, slices):
    given = PRESETS.get(given.get("tube_preset"), {}) | given
    fluid, t_in, h_in, h_out = hot_stream(kind, given)
    t_air, flow = given["air_in"], given["hot_flow"]
    air = properties.one_phase("air", fluids.ATMOSPHERE_1976(given.get("altitude", 0)).P, t_air, t_air, t_in)
    air_flow = given["fan_count"] * given["air_flow"] * air.at(t_air).rho
    fins = Fins(air_flow, given)
    inside, outside = grids.air_cooler(given["tube_rows"], given["tube_passes"], slices)
    d, bore, girth = given["tube_od"], given["tube_id"], fins.ratio * fins.d
    steel = (d - bore) / 2 / given.get("k_wall", STEEL) + given.get("hot_fouling", 0)
    sleeve = (fins.d - d) / 2 / given.get("k_fin", 200) + given.get("r_contact", 0.0002)
    return (
        Side(fluid, flow, h_in, inside, _tubes(flow, given), girth / bore),
        Side(air, air_flow, air.enthalpy(t_air), outside, fins),
        pi * girth * given["tube_length"] * given["tube_count"],
        girth * (steel / bore + sleeve / d) + given.get("air_fouling", 0),
        None if h_out is None else flow * (h_in - h_out),
    )


def build(kind, given, slices=SLICES):
    """The exchanger, and the specified duty if there is one."""
    *parts, duty = (_air_cooler if kind == "air-cooler" else _shell)(kind, given, slices)
    return (Condenser if isinstance(parts[0].fluid, properties.Vapour) else Exchanger)(*parts), duty


def rate(kind, slices=SLICES, **given):
    """The datasheet's results. `dp_tube` is for the specified duty, and `dp_tube_rated` for the installed area."""
    unit, duty = build(kind, given, slices)
    hot, cold = unit.hot, unit.cold
    result = {"area_installed": unit.area, "duty_rated": unit.duty(), "dp_tube_rated": unit.dp_tube()}
    result["hot_out_rated"] = hot.fluid.temperature(hot.outlet())
    result["cold_out_rated"] = cold.fluid.temperature(cold.outlet())
    if isinstance(unit, Condenser):
        result["condensed_rated"] = 1 - hot.fluid.quality(hot.outlet())
        result["hot_out_rated"] = min(result["hot_out_rated"], hot.fluid.saturation(unit.dp_hot()))
    if duty:
        factor = unit.factor_for(duty)
        result |= {"duty": duty, "area_required": factor * unit.area, "margin": 1 / factor - 1}
        result["dp_tube"] = unit.dp_tube()
    return {name: float(value) for name, value in result.items()}
