"""Forms for HX_RATE, and what `xlheat.rate` gives for them."""

import warnings

import xlheat
from xlheat.functions.cells import call

COOLER = {
    **{"hot_fluid": "toluene", "hot_flow": 11.0, "hot_in": 105.0, "hot_out": 55.0, "hot_pressure": "0.5 MPa"},
    **{"cold_fluid": "water", "cold_in": 25.0, "cold_out": 40.0, "cold_flow": None, "cold_pressure": 4e5},
    **{"hot_fouling": 0.00018, "cold_fouling": 0.00035, "hot_side": "shell", "shell_id": 0.6, "tube_count": 240.0},
    **{"tube_od": "25 mm", "tube_id": 0.021, "tube_length": 4.0, "tube_pitch": 0.032, "tube_layout": "triangular"},
    **{"tube_passes": 2.0, "baffle_spacing": 0.3, "dp_tube_allowed": 7e4, "tube_method": None},
}
CONDENSER = {**COOLER, "hot_fluid": "ethanol", "hot_flow": 1.7, "hot_in": 95.0, "hot_out": 60.0, "hot_pressure": 1.5e5}
CONDENSER["orientation"] = "horizontal"
AIR = {
    **{
        "hot_fluid": "water",
        "hot_flow": 40.0,
        "hot_in": 85.0,
        "hot_out": 55.0,
        "hot_pressure": 5e5,
        "hot_fouling": 2e-4,
    },
    **{"tube_od": 0.025, "tube_id": 0.021, "root_diameter": 0.027, "fin_height": 0.015, "fin_pitch": 0.0025},
    **{"fin_thickness": 0.0005, "tube_count": 432.0, "tube_length": 12.0, "tube_rows": 6.0, "tube_passes": 4.0},
    **{"tube_layout": "staggered", "transverse_pitch": 0.064, "air_in": 30.0, "air_flow": 42.0, "fan_count": 4.0},
}
OIL = {
    "temperature": [20.0, 120.0],
    "liquid_density": [880.0, 820.0],
    "liquid_cp": [1900.0, "2.3 kJ/(kg K)"],
    "liquid_viscosity": [0.004, 0.001],
    "liquid_conductivity": [0.13, 0.12],
}
TYPED = {**COOLER, "hot_fluid": "table", "hot_table": OIL}
DRAWN = {**COOLER, "hot_flow": "50 m3/h", "tube_od": "25x2", "tube_id": None, "tube_wall": None}
CROSSED = {**COOLER, "cold_out": 100.0}
UNSPECIFIED = {**COOLER, "hot_out": None, "cold_out": None, "cold_flow": 17.0}


def pairs(inputs):
    found = []
    for name, value in inputs.items():
        is_table = isinstance(value, dict)
        found += (
            [(f"{name}.{key}", one) for key, some in value.items() for one in some] if is_table else [(name, value)]
        )
    return found


def columns(inputs):
    rows = pairs(inputs) if isinstance(inputs, dict) else inputs
    return [[name] for name, _ in rows], [[value] for _, value in rows]


def rate(result, inputs=COOLER, kind="shell-and-tube"):
    return call("HX_RATE", [kind, result, *columns(inputs)]).value


def check(result, inputs=COOLER, kind="shell-and-tube", name="HX_RATE"):
    return call("HX_CHECK", [name, kind, result, *columns(inputs)]).value


def python(inputs=COOLER, kind="shell-and-tube"):
    with warnings.catch_warnings(action="ignore", category=xlheat.RangeWarning):
        return xlheat.rate(kind, **inputs)


def form(inputs):
    """The cells, with the names in column A and the values in B; a name for each value; the two ranges."""
    rows = list(enumerate(pairs(inputs), 1))
    cells = {f"{column}{row}": cell for row, pair in rows for column, cell in zip("AB", pair, strict=True)}
    names = {name: f"Data!$B${row}" for row, (name, _) in rows if "." not in name}
    return cells, names, f"$A$1:$A${len(rows) + 1},$B$1:$B${len(rows) + 1}"
