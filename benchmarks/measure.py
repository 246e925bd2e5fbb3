"""What the benchmarks share. Each reports ratios within one run, which hold from machine to machine."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

TEMPLATES = Path(__file__).resolve().parent.parent / "templates"


def seconds(function):
    """Of processor time, which other work on the machine disturbs less."""
    start = time.process_time()
    function()
    return time.process_time() - start


def in_turns(ours, peer, runs):
    """Each gives a time. Returns the median of their ratios, ours over the peer's, and the median of each."""
    times = [(ours(), peer()) for _ in range(runs)]
    return median(a / b for a, b in times), *map(median, zip(*times, strict=True))


def command(*args):
    """Seconds and peak megabytes of one run of Python with these arguments. Linux only."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, args)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{args} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def report(what, ratio, target, *, at_least, detail):
    met = ratio >= target if at_least else ratio <= target
    print(
        f"{what}: {ratio:.3g} (target {'≥' if at_least else '≤'} {target}{'' if met else ', MISSED'}); {detail}",
        flush=True,
    )


def report_growth(what, small, large):
    """`small` and `large` are what `command` gave for some work and for ten times as much."""
    report(f"{what}, time", large[0] / small[0], 12, at_least=False, detail=f"{small[0]:.1f} s → {large[0]:.1f} s")
    report(f"{what}, memory", large[1] / small[1], 12, at_least=False, detail=f"{small[1]:.0f} MB → {large[1]:.0f} MB")
