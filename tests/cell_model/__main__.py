"""Prints each service of the sample as the model rates it, and how far ours is from that."""

import argparse

from .compare import compare
from .sample import DESIGNS, SEED, service

parser = argparse.ArgumentParser(prog="python -m cell_model", description=__doc__)
parser.add_argument("words", nargs="?", default="", help="only the services with this in their name or kind")
parser.add_argument("--seed", type=int, default=SEED)
parser.add_argument("-v", "--verbose", action="store_true", help="also the inputs and every warning")
args = parser.parse_args()

names = [name for name, (kind, _) in DESIGNS.items() if args.words in f"{kind} {name}"]
COLUMNS = ("area_required", "area, m2", 1), ("duty_rated", "duty, kW", 1e3), ("dp_tube", "dp, kPa", 1e3)
print(f"{'service':34} margin", *(f"{title:>9} {'ours':>8} {'off':>7}" for _, title, _ in COLUMNS))
for name in names:
    c = compare(name, args.seed)
    cells = [
        f"{c.model[key] / unit:9.1f} {c.ours.get(key, float('nan')) / unit:8.1f} {c.deviation(key):+7.1%}"
        for key, _, unit in COLUMNS
    ]
    verdict = "" if c.agrees else "warned" if c.doubts else "WRONG" if c.ours else "REFUSED"
    print(f"{name:34} {c.model['margin']:+6.0%}", *cells, verdict)
    if args.verbose:
        print("   ", service(name, args.seed).inputs)
    for message in c.messages if args.verbose or not c.ours else [] if c.agrees else c.doubts:
        print("   ", message)
print(sum(compare(name, args.seed).agrees for name in names), "of", len(names), "agree")
