"""Slips that engineers make, and states that the methods don't cover: each is refused or draws a warning."""

import re

import pytest
from datasheet_support import rate, said
from test_air_cooler import AIR, PROPANE, WATER
from test_ratings import CO2, CONDENSER, ST

import xlheat

OWN_WATER = {"cold_density": 960, "cold_cp": 4200, "cold_viscosity": 3e-4, "cold_conductivity": 0.68}
HOT_OIL = {"hot_fluid": "oil 880 kg/m3, 30 cSt at 100 °C, 5 cSt at 200 °C", "hot_in": 250, "hot_out": 200}
BRINE = {"cold_fluid": "calcium chloride 25%", "cold_in": -12, "cold_out": -8}


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (ST, {**HOT_OIL, **OWN_WATER, "cold_out": 150, "cold_pressure": 1.5e5}, "would boil at 111.3 °C"),
        (ST, {"hot_in": 130, "hot_pressure": 1e5}, "would condense at 110.1 °C"),
        (ST, {**BRINE, "hot_fluid": "water", "hot_in": 10, "hot_out": -2}, "would freeze at 0.0 °C"),
        (AIR, {**PROPANE, "hot_phase": "cools"}, "would condense at 57.3 °C.*hot_phase"),
        (CONDENSER, {"hot_in": 70}, "condensing temperature, 88.7 °C"),
        (CONDENSER, {"hot_out": 92}, "condensing temperature, 88.7 °C"),
        (CONDENSER, {"hot_in": 120, "cold_out": 97}, "condensing temperature, 88.7 °C"),
        (CONDENSER, {"cold_in": 90, "cold_out": 95}, "condensing temperature, 88.7 °C"),
        (ST, {**CO2, "hot_pressure": 8e6, "hot_out": 30, "cold_in": 20, "cold_out": 75}, "the streams meet inside"),
        (ST, {"hot_out": 20}, "above cold_in, 25.0 °C"),
        (ST, {"tube_count": 340}, "don't fit in the shell"),
        (ST, {"tube_count": 310, "tube_passes": 6, "rear_head": "floating"}, "don't fit in the shell"),
        (ST, {"shell_nozzle": 0.7}, "shell_nozzle is wider"),
        (ST, {"tube_nozzle": 100}, "tube_nozzle"),
        (ST, {"baffle_spacing": 5}, "baffle"),
        (ST, {"baffle_count": 30}, "baffle"),
        (ST, {"tube_od": 25}, "tube_od, 25000.0 mm.*units"),
        (ST, {"cold_pressure": 4}, "all of its pressure, 0.004 kPa"),
        (ST, {"hot_flow": 39600}, "all of its pressure.*units"),
        (
            CONDENSER,
            {"hot_fluid": "steam", "hot_pressure": 1e4, "hot_in": None, "hot_out": None, "cold_out": 30},
            "all of its pressure, 10.0",
        ),
        (AIR, {"hot_pressure": 2e5}, "all of its pressure"),
        (AIR, {"fan_diameter": 20}, "fan"),
        (AIR, {"tube_passes": 500}, "tube_passes"),
    ],
)
def test_it_is_refused_with_the_limit(name, changes, words):
    with pytest.raises(xlheat.InputError, match=words):
        rate(name, **changes)


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (ST, {"hot_conductivity": 120}, "hot_conductivity is 9.* times the fluid's own"),
        (ST, {"cold_viscosity": 0.8e-2}, "cold_viscosity is .* times"),
        (CONDENSER, {"hot_latent_heat": 2.2e6}, "hot_latent_heat is 2.6"),
        (
            ST,
            {"hot_fluid": "custom", "hot_density": 800, "hot_cp": 2, "hot_viscosity": 4e-4, "hot_conductivity": 0.12},
            "hot_cp is unlike",
        ),
        (
            ST,
            {**BRINE, "hot_fluid": "water", "hot_in": 14, "hot_out": 11, "hot_fouling": 0.002, "cold_out": -11},
            "freeze while the unit is clean",
        ),
        (
            ST,
            {
                "hot_in": 140,
                "hot_out": 138,
                "cold_in": 30,
                "cold_out": 45,
                "cold_pressure": 1.5e5,
                "cold_fouling": 0.005,
            },
            "boil or flash with the installed area",
        ),
        (
            ST,
            {"hot_fluid": "water", "hot_pressure": 1.22e5, "hot_flow": 25, "hot_out": 95, "shell_nozzle": 0.11},
            "flash as it loses pressure",
        ),
        (AIR, {**WATER, "air_in": -35}, "would freeze"),
        (ST, {"tube_count": 280, "tube_passes": 6}, "tube_count may not fit"),
        (ST, {"hot_fouling": 0.18}, "hot_fouling is above"),
        (AIR, {"air_fouling": 0.35}, "air_fouling is above"),
        (ST, {"cold_out": 26.5, "cold_pressure": 2e6}, "velocity in the tubes is above 3.0"),
        (ST, {"baffle_spacing": 0.05}, "baffle_spacing is below 120 mm"),
        (ST, {"baffle_count": 3, "shell_method": "kern"}, "end spaces"),
        (ST, {"tube_id": 0.025}, "next to no wall"),
        (ST, {"tube_nozzle": 0.05}, "nozzle is too narrow"),
        (AIR, {"air_flow": 150}, "air"),
    ],
)
def test_it_warns(name, changes, words):
    assert re.search(words, said(name, **changes)[1])
