"""A seeded sample of ordinary plant services.

Each line below is a sensible design. The seed picks its size, moves its velocities and temperatures, and draws its
margin. A coarse grid then finds the outlet, or the vapour's flow, that has about that margin.
"""

import random
from functools import cache
from math import pi
from typing import NamedTuple

import ht

from .films import Shell, bundle_clearance
from .rating import build, hot_stream, one_phase
from .solver import root

SEED = 1
COARSE = 8
MARGINS = -0.3, 0.6
ANGLES = {"triangular": 30, "rotated-square": 45, "square": 90}
# Outer diameter, bore and pitch.
TUBES = (0.025, 0.021, 0.032), (0.02, 0.016, 0.026), (0.01905, 0.01483, 0.0254)

KEROSENE = "oil 800 kg/m3, 2 cSt at 20 °C, 1.2 cSt at 50 °C"
DIESEL = "oil 845 kg/m3, 5.5 cSt at 20 °C, 2.7 cSt at 50 °C"
CRUDE = "oil 870 kg/m3, 20 cSt at 20 °C, 7.5 cSt at 50 °C"
GAS_OIL = "oil 900 kg/m3, 30 cSt at 50 °C, 7 cSt at 100 °C"
LUBE = "oil 875 kg/m3, 46 cSt at 40 °C, 6.8 cSt at 100 °C"
FUEL_OIL = "oil 950 kg/m3, 180 cSt at 50 °C, 22 cSt at 100 °C"


class Service(NamedTuple):
    name: str
    kind: str
    inputs: dict


class Stream(NamedTuple):
    fluid: str
    inlet: float
    bar: float
    velocity: float  # at the inlet: in the tubes, or across the bundle
    fouling: float = 0.00018


class Condensing(NamedTuple):
    fluid: str
    saturation: float
    superheat: float = 0
    subcooling: float = 0
    fouling: float = 0.00009


def water(velocity):
    return Stream("water", 26, 5, velocity, 0.00035)


def oil(fluid, inlet, velocity):
    return Stream(fluid, inlet, 12, velocity, 0.0004)


# The name, the streams in the tubes and in the shell, passes, shells, length, and baffle spacing over the shell's bore.
SHELLS = [
    ("water against water", water(1.2), Stream("water", 90, 6, 0.5), 1, 1, 4, 0.5),
    ("condensate cooler", water(1.6), Stream("water", 85, 5, 0.4), 2, 1, 4, 0.4),
    ("district water, 3 shells", Stream("water", 130, 10, 1), Stream("water", 55, 10, 0.6), 2, 3, 3, 0.5),
    ("glycol cooler", water(1.8), Stream("ethylene glycol 40%", 75, 5, 0.4), 4, 1, 3, 0.3),
    ("cold glycol in tubes", Stream("propylene glycol 35%", -5, 4, 1.4), Stream("ethanol", 35, 3, 0.4), 4, 1, 4, 0.3),
    ("toluene cooler", water(1.6), Stream("toluene", 105, 5, 0.4), 4, 1, 4, 0.3),
    ("methanol cooler, 2 shells", water(1.3), Stream("methanol", 80, 5, 0.7), 2, 2, 2, 0.4),
    ("solvent interchanger", Stream("heptane", 30, 8, 1), Stream("toluene", 140, 6, 0.5), 6, 2, 3, 0.25),
    ("air aftercooler", water(1.2), Stream("air", 140, 8, 10), 4, 1, 3, 0.8),
    ("methane in tubes", Stream("methane", 120, 50, 9), water(0.6), 1, 1, 6, 0.6),
    ("nitrogen heater", Stream("nitrogen", 20, 10, 14), Stream("Therminol 66", 240, 6, 0.6), 2, 1, 2, 0.4),
    ("carbon dioxide cooler", Stream("carbon dioxide", 130, 20, 11), water(0.7), 2, 1, 2, 0.6),
    ("lube oil in the shell", water(1.3), oil(LUBE, 75, 0.5), 2, 1, 4, 0.3),
    ("fuel oil cooled in the shell", Stream("water", 60, 8, 1.3), oil(FUEL_OIL, 150, 0.3), 4, 2, 6, 0.3),
    ("fuel oil heated in the shell", Stream("Therminol 66", 220, 6, 1.3), oil(FUEL_OIL, 55, 0.35), 2, 1, 6, 0.3),
    ("gas oil cooled through transition", oil(GAS_OIL, 180, 1.1), water(0.7), 6, 2, 6, 0.6),
    ("diesel cooled in tubes", oil(DIESEL, 130, 1), water(0.7), 4, 1, 6, 0.5),
    ("lube oil cooled, laminar", oil(LUBE, 80, 0.9), water(0.5), 6, 1, 6, 0.4),
    ("gas oil heated through transition", oil(GAS_OIL, 65, 1.6), Stream("Therminol 66", 250, 6, 0.7), 6, 1, 6, 0.5),
    ("fuel oil heated, laminar", oil(FUEL_OIL, 60, 0.9), Stream("water", 150, 10, 0.4), 4, 2, 4, 0.4),
    ("crude against gas oil", oil(CRUDE, 40, 1.5), oil(GAS_OIL, 230, 0.6), 4, 2, 4, 0.4),
    ("kerosene against crude, 3 shells", oil(KEROSENE, 190, 1.1), oil(CRUDE, 30, 0.7), 2, 3, 6, 0.5),
]
# The same, with the orientation in place of the shells.
CONDENSERS = [
    ("steam heats water", Stream("water", 65, 10, 1.4), Condensing("steam", 145), 2, "horizontal", 3, 1),
    ("superheated steam", Stream("water", 70, 10, 1.2), Condensing("steam", 160, 80), 4, "horizontal", 4, 1),
    ("steam heats gas oil", oil(GAS_OIL, 60, 1.5), Condensing("steam", 175), 6, "horizontal", 6, 0.8),
    ("vertical steam heater", Stream("water", 60, 8, 1.2), Condensing("steam", 135), 2, "vertical", 3, 1),
    ("propane condenser", water(1.6), Condensing("propane", 50, 20), 2, "horizontal", 6, 0.6),
    ("methanol, subcooled", water(1.6), Condensing("methanol", 85, 0, 15), 2, "horizontal", 4, 1),
    ("toluene, vertical", Stream("water", 80, 6, 1.4), Condensing("toluene", 135), 4, "vertical", 3, 1),
    ("ethanol, vertical, three zones", water(1.2), Condensing("ethanol", 100, 20, 25), 1, "vertical", 3, 1),
    ("propane in tubes", Condensing("propane", 48), water(0.8), 1, "horizontal", 6, 0.7),
    ("ammonia in tubes, superheated", Condensing("ammonia", 42, 50), water(0.8), 2, "horizontal", 4, 0.7),
    ("steam in tubes heats fuel oil", Condensing("steam", 165), oil(FUEL_OIL, 60, 0.5), 2, "horizontal", 4, 0.4),
    ("benzene in vertical tubes", Condensing("benzene", 95, 0, 15), water(0.7), 1, "vertical", 4, 0.6),
]
# The name, the stream, rows, passes and length.
AIR_COOLERS = [
    ("jacket water", Stream("water", 90, 4, 1), 4, 2, 8),
    ("glycol, 5 rows in 2 passes", Stream("ethylene glycol 50%", 85, 4, 1), 5, 2, 8),
    ("gas, one pass", Stream("methane", 85, 70, 7), 6, 1, 12),
    ("toluene, 4 rows in 6 passes", Stream("toluene", 130, 6, 1.2), 4, 6, 4),
    ("kerosene, 6 rows in 4 passes", oil(KEROSENE, 160, 1.2), 6, 4, 8),
    ("diesel", oil(DIESEL, 150, 1.2), 4, 4, 8),
    ("gas oil through transition", oil(GAS_OIL, 170, 1), 6, 6, 8),
    ("lube oil, laminar", oil(LUBE, 90, 0.7), 3, 4, 6),
    ("propane, superheated", Condensing("propane", 55, 18), 4, 2, 8),
    ("steam, one pass", Condensing("steam", 125), 4, 1, 6),
    ("butane, subcooled", Condensing("butane", 68, 0, 8), 5, 2, 8),
]


def _rounded(value):
    return float(f"{value:.3g}")


def _stream(rng, side, stream, section):
    """A stream's keywords, with the flow that gives about its velocity in this section."""
    given = {f"{side}_fluid": stream.fluid, f"{side}_fouling": stream.fouling}
    t = stream[1] + rng.randint(-3, 3)
    if isinstance(stream, Condensing):
        given["hot_saturation"] = t
        given |= {"hot_in": t + stream.superheat} if stream.superheat else {}
        return given | ({"hot_out": t - stream.subcooling} if stream.subcooling else {})
    given |= {f"{side}_in": t, f"{side}_pressure": stream.bar * 1e5}
    density = one_phase(given, side, t, t + 1).at(t).rho
    return given | {f"{side}_flow": _rounded(density * section * stream.velocity * rng.uniform(0.85, 1.15))}


def _specified(rng, kind, given):
    """Adds the outlet, or the vapour's flow, that gives a drawn margin."""
    factor = 1 / (1 + rng.uniform(*MARGINS))
    if "hot_flow" in given:
        unit, _ = build(kind, given, COARSE)
        unit.duty(factor)
        return given | {"hot_out": round(float(unit.hot.fluid.temperature(unit.hot.outlet())), 1)}

    def shortfall(flow):
        unit, duty = build(kind, given | {"hot_flow": flow}, COARSE)
        return 1 - unit.duty(factor) / duty

    fluid, _, h_in, h_out = hot_stream(kind, given)
    bare = pi * 0.022 * given["tube_length"] * given["tube_count"]
    guess = 400 * bare * factor * (fluid.t_sat - given.get("cold_in", given.get("air_in"))) / (h_in - h_out)
    return given | {"hot_flow": _rounded(root(shortfall, guess, tolerance=0.02))}


def _shell(rng, kind, inside, outside, passes, length, spacing, **given):
    dirty = outside.fouling > 0.00035
    head, layout = ("floating", rng.choice(["square", "rotated-square"])) if dirty else ("fixed", "triangular")
    bore = rng.choice([0.5, 0.6, 0.8] if passes > 2 or dirty else [0.4, 0.5, 0.6])
    d, tube_id, pitch = rng.choice(TUBES)
    fit = ht.Ntubes_Phadkeb(bore - bundle_clearance(bore, head), d, pitch, passes, ANGLES[layout])
    in_pass = int(fit * rng.uniform(0.92, 0.98) / passes)
    given |= {"shell_id": bore, "rear_head": head, "tube_layout": layout, "tube_pitch": pitch, "tube_od": d}
    given |= {"tube_id": tube_id, "tube_count": in_pass * passes, "tube_passes": passes, "tube_length": length}
    given |= {"baffle_spacing": round(bore * spacing, 2), "baffle_cut": 0.35 if spacing > 0.7 else 0.25}
    given["sealing_strips"] = 2 if dirty else 0
    hot_inside = inside[1] > outside[1]
    given |= _stream(rng, "hot" if hot_inside else "cold", inside, in_pass * pi / 4 * tube_id**2)
    given |= _stream(rng, "cold" if hot_inside else "hot", outside, Shell(1, given).section)
    return _specified(rng, kind, given | {"hot_side": "tube" if hot_inside else "shell"})


def _air_cooler(rng, stream, rows, passes, length):
    in_row, fans, pitch = rng.choice([36, 48, 60]), max(1, length // 4), 0.064
    given = {"tube_preset": "2AVG-75, fin ratio 19.9", "tube_layout": "staggered", "transverse_pitch": pitch}
    given |= {"tube_rows": rows, "tube_passes": passes, "tube_count": rows * in_row, "tube_length": length}
    given |= {"fan_count": fans, "air_flow": _rounded(rng.uniform(2.4, 3.2) * in_row * pitch * length / fans)}
    given |= {"air_in": rng.randint(20, 32), "hot_phase": "condenses" if isinstance(stream, Condensing) else "cools"}
    return _specified(
        rng, "air-cooler", given | _stream(rng, "hot", stream, rows * in_row / passes * pi / 4 * 0.021**2)
    )


DESIGNS = {
    name: (kind, design)
    for kind, lines in (("shell-and-tube", SHELLS), ("condenser", CONDENSERS), ("air-cooler", AIR_COOLERS))
    for name, *design in lines
}


@cache
def service(name, seed=SEED):
    kind, design = DESIGNS[name]
    rng = random.Random(f"{seed} {name}")
    if kind == "air-cooler":
        return Service(name, kind, _air_cooler(rng, *design))
    inside, outside, passes, how, length, spacing = design
    extra = {"orientation" if kind == "condenser" else "shells": how}
    return Service(name, kind, _shell(rng, kind, inside, outside, passes, length, spacing, **extra))


def services(seed=SEED):
    return [service(name, seed) for name in DESIGNS]
