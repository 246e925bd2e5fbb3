"""Fit the library of fluids that datasheets hold. Run it after a change to a source, or to the names.

`python scripts/fit_fluids.py` takes a few minutes. With names after it, it fits only those again.
"""

import json
import sys
from dataclasses import asdict, replace
from functools import cache

from xlheat.fluids import names
from xlheat.fluids.chemical import Chemical
from xlheat.fluids.find import SOLUTION_KEYS, coolprop_names, find, squeeze
from xlheat.fluids.liquids import Liquid
from xlheat.fluids.stored import fitting
from xlheat.fluids.stored.fitting import Region, Shape
from xlheat.fluids.stored.records import EITHER, FILE, GAS, LIQUID, shipped
from xlheat.quantities import KELVIN

REFRIGERANTS = ("R134a", "R22", "R32", "R410A", "R404A", "R507A", "R1234yf", "R1234ze(E)", "R245fa", "R123")
VACUUM, HIGHEST = 100.0, 25.001e6
HOT_GASES = ("water", "carbon dioxide")
LIMITS = {
    "air": {"share": 0.88},
    "methane": {"share": 0.88},
    "vinyl chloride": {"coldest": -80, "thinnest": 1e4},
    "R22": {"thinnest": 5e4, "hottest": 145},
    "R32": {"thinnest": 2.2e5},
    "R404A": {"thinnest": 2.5e4},
    "R1234yf": {"share": 0.93},
    "carbon disulfide": {"thinnest": 1e4},
    "carbon tetrachloride": {"thinnest": 1e4},
    "chloroform": {"share": 0.85},
    "aniline": {"share": 0.654},
}
"""Where a source fails or has a kink: the liquid's lowest temperature and its highest as a share of the critical one;
the vapour's lowest pressure and highest temperature."""


def needed(fit, fluid, what):
    if not fit:
        raise SystemExit(f"{fluid.label}: no fit of the {what} is good enough. Narrow it in LIMITS.")
    return fit


def reduced(fluid, share):
    return share * (fluid.t_critical + KELVIN) - KELVIN


def gas_tiles(fluid, least, most, coldest, hottest, splits=2):
    region = Region(lambda p: (fluid, p), GAS, least, most, coldest, hottest)
    if tile := fitting.fit_tile(region, [Shape(0.2, 30), Shape(0.3, 100), Shape(1, 100), Shape(0.1, 100)]):
        return [tile]
    if not splits:
        needed(None, fluid, f"gas from {least:.4g} to {most:.4g} Pa")
    middle = ((least**0.2 + most**0.2) / 2) ** 5
    halves = ((least, middle), (middle, most))
    return [tile for half in halves for tile in gas_tiles(fluid, *half, coldest, hottest, splits - 1)]


def liquid_tile(fluid, least, most, coldest, warmest):
    region = Region(lambda p: (fluid, p), LIQUID, least, most, coldest, warmest + 0.1)
    shapes = [Shape(1, 2000), Shape(1, 100, lambda _: round(fluid.t_critical)), Shape(1, 100)]
    return needed(fitting.fit_tile(region, shapes), fluid, "liquid")


def pure(name):
    fluid, limits = find(name), LIMITS.get(name, {})
    record = fitting.described(fluid, name)
    least = max(fluid.p_triple, VACUUM)
    needed(fitting.add_saturation(record, fluid, least), fluid, "saturation line")
    hot = fluid.t_critical < -50 or name in HOT_GASES
    hottest = 800 if hot else 200 if name in REFRIGERANTS else max(fluid.t_critical + 100, 350)
    hottest = min(fluid.t_max, limits.get("hottest", hottest))
    if fluid.t_critical < -200:
        record.tiles = gas_tiles(fluid, VACUUM, HIGHEST, -170, hottest)
        return record
    most = fluid.p_critical if isinstance(fluid, Chemical) else HIGHEST if name in HOT_GASES else 10.001e6
    warmest = reduced(fluid, limits.get("share", 0.95))
    top, thinnest = fluid.value("saturation_pressure", warmest, 1.0), limits.get("thinnest", least)
    record.tiles = [liquid_tile(fluid, least, most, limits.get("coldest", -KELVIN), warmest)]
    record.tiles += gas_tiles(fluid, thinnest, top, -KELVIN, hottest)
    if fluid.p_triple > 1000 and thinnest == least:
        is_blend = fluid.boiling(least * 1.01)[1] > fluid.t_min + 0.5
        record.tiles += gas_tiles(fluid, VACUUM, least, fluid.t_min + (10 if is_blend else 0.02), hottest)
    if name in HOT_GASES or (reduced(fluid, 1.15) < 100 and name not in REFRIGERANTS):
        coldest = reduced(fluid, 1.08) if name == "water" else max(reduced(fluid, 1.15), -100)
        record.tiles += gas_tiles(fluid, top, HIGHEST, coldest, hottest)
    needed(fitting.add_condensation(record, fluid, thinnest, top), fluid, "condensation")
    return record


def liquid(name, key, fluid):
    """A solution or an oil. Neither depends on pressure, until it boils."""
    record = fitting.described(fluid, name)
    regions = [Region(lambda _: (fluid, 5e6), EITHER, 1, 1e9, -KELVIN, 3000)]
    if fluid.aqueous:
        least, most = fluid.concentrations
        at = cache(lambda share: (Liquid(key, fluid.label, min(share, most)), 5e6))
        regions = [Region(at, EITHER, least, most + 1e-9, -KELVIN, 3000)]
        record.solution, record.t_min = 1, -KELVIN
    if key == "MMG":  # beyond the eutectic its fit freezes as low as −100 °C, with a negative conductivity
        regions = [replace(regions[0], most=0.24), replace(regions[0], least=0.24, coldest=-44)]
    shapes = [Shape(1, 2000), Shape(1, 60)]
    record.tiles = [needed(fitting.fit_tile(region, shapes), fluid, "liquid") for region in regions]
    needed(fitting.add_boiling(record, fluid), fluid, "boiling line")
    return record


def makers():
    """The English and Russian name of each fluid, and what fits it."""
    for en, ru, *_ in (*names.PURE.values(), *((name, name) for name in REFRIGERANTS), *names.CHEMICALS.values()):
        yield en, ru, lambda en=en: pure(en)
    for key, (en, ru, *_) in names.OILS.items():
        yield en, ru, lambda en=en, key=key: liquid(en, key, find(en))
    for key, (en, ru, *_) in names.SOLUTIONS.items():
        share = "" if key == "MITSW" else " 20%"
        yield en + share, ru + share, lambda en=en + share, key=key: liquid(en, key, find(en))


def spellings(records):
    """Each spelling is put to `find`, so that it can't mean another fluid in a sheet."""
    places = {find(record.name).source("density"): place for place, record in enumerate(records)}
    tables = (names.PURE, names.CHEMICALS, names.OILS)
    known = [*names.STEAM, *(n for table in tables for key, row in table.items() for n in (key, *row))]
    keys = {coolprop_names().get(squeeze(record.name)) for record in records} | set(names.PURE)
    known += [alias for alias, key in coolprop_names().items() if key in keys]
    plain = {}
    for name in dict.fromkeys(map(squeeze, known)):
        fluid = find(name)
        place = places[fluid.source("density")]
        plain[name] = -place - 1 if getattr(fluid, "gas", False) else place
    solutions = {name: places[find(f"{name} 1%").source("density")] for name in SOLUTION_KEYS}
    return plain, solutions


def main(again):
    kept = {record.name: record for record in shipped().records if record.name not in again} if again else {}
    records, russian = [], []
    for en, ru, make in makers():
        record = kept.get(en) or make()
        fitting.add_ranges(record)
        records.append(record)
        russian.append(ru)
        if en not in kept:
            sizes = [sum(c != 0 for one in part.series.values() for c in one) for part in (record, *record.tiles)]
            print(en, sizes, flush=True)
    plain, solutions = spellings(records)
    compact = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
    parts = [
        f'"{key}":{compact(part)}' for key, part in (("russian", russian), ("names", plain), ("solutions", solutions))
    ]
    lines = ",\n".join(compact(asdict(record)) for record in records)
    FILE.write_text("{" + ",\n".join([*parts, f'"records":[\n{lines}\n]']) + "}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(sys.argv[1:])
