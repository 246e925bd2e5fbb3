"""Our speed against a peer's, in one run."""

import math
import os
import tempfile
import warnings

import ht
import numpy as np
import scalar_rating
from CoolProp.CoolProp import PropsSI
from measure import TEMPLATES, best_of, command, report

import xlheat
from xlheat.sheets.datasheets.shell import EXCHANGER
from xlheat.text import say

RANDOM = np.random.default_rng(0)


def faster(what, ours, theirs, target, tolerance):
    """Each gives values, which must agree."""
    values = []
    times = [best_of(lambda f=f: values.append(f()), repeats) for f, repeats in ((ours, 3), (theirs, 1))]
    difference = np.abs(np.asarray(values[0]) / np.asarray(values[-1]) - 1).max()
    assert difference < tolerance, (what, difference)
    report(
        what,
        times[1] / times[0],
        target,
        at_least=True,
        detail=f"{times[0]:.3g} s against {times[1]:.3g} s; they differ by {difference:.0e}",
    )


def correlation():
    re, pr = RANDOM.uniform(1e4, 1e6, 100_000), RANDOM.uniform(0.7, 100, 100_000)
    pairs = list(zip(re.tolist(), pr.tolist(), strict=True))
    peers = {
        "gnielinski": lambda: [ht.turbulent_Gnielinski(a, b, (0.79 * math.log(a) - 1.64) ** -2) for a, b in pairs],
        "dittus-boelter": lambda: [ht.turbulent_Dittus_Boelter(a, b) for a, b in pairs],
    }
    for method, peer in peers.items():
        faster(f"{method}, 100 000 rows", lambda method=method: xlheat.nu_tube(re, pr, method), peer, 10, 1e-9)


def properties():
    keys = {"density": "D", "viscosity": "V", "conductivity": "L", "cp": "C"}
    for fluid, low, high in (("Water", 5, 95), ("Air", -40, 200)):
        t, p = RANDOM.uniform(low, high, 100_000), RANDOM.uniform(1e5, 1e6, 100_000)
        faster(
            f"four properties of {fluid.lower()}, 100 000 points",
            lambda fluid=fluid, t=t, p=p: [xlheat.prop(fluid, name, t, p) for name in keys],
            lambda fluid=fluid, t=t, p=p: [PropsSI(key, "T", t + 273.15, "P", p, fluid) for key in keys.values()],
            30,
            1e-3,
        )


def ratings():
    spans = {"hot_flow": (16, 24), "hot_in": (100, 115), "hot_out": (55, 65), "cold_in": (22, 28), "cold_out": (33, 37)}
    cases = {name: RANDOM.uniform(*span, 10_000) for name, span in spans.items()}
    inputs = {**{key: say(value, "en") for key, value in EXCHANGER.items()}, **cases}

    def ours():
        results = xlheat.rate("shell-and-tube", **inputs)
        return [1 + results.margin, results.hot_out_rated]

    def theirs():
        margin, _, _, outlet = np.array(
            [scalar_rating.rate(*case) for case in zip(*(v.tolist() for v in cases.values()), strict=True)]
        ).T
        return [1 + margin, outlet]

    faster("10 000 ratings", ours, theirs, 20, 2e-3)


def calc():
    with tempfile.TemporaryDirectory() as os.environ["XLHEAT_CACHE"]:
        for path in sorted(TEMPLATES.glob("*.xlsx")):
            first = command("-m", "xlheat", "calc", path)[0]
            runs = [(command("-m", "xlheat", "calc", path)[0], command("-c", "import CoolProp")[0]) for _ in range(3)]
            ours, peer = map(min, zip(*runs, strict=True))
            report(
                f"calc {path.stem}",
                ours / peer,
                0.5,
                at_least=False,
                detail=f"{ours:.2f} s against {peer:.2f} s; the first run takes {first:.1f} s",
            )


if __name__ == "__main__":
    warnings.simplefilter("ignore", xlheat.RangeWarning)
    for benchmark in (correlation, properties, ratings, calc):
        benchmark()
