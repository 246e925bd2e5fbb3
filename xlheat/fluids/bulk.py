"""A property at many states at once: interpolated between a few exact values, wherever that proves accurate.

Each box of states gets a Chebyshev interpolant, or is halved if that is not good enough. Whatever is left, such as a
state on a phase boundary or beyond the data, stays NaN for the exact look-up.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from itertools import product

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from xlheat.errors import InputError
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.properties import PROPERTIES, is_positive
from xlheat.symbolic import Num

FEWEST = 200
"""Below this many states, the exact look-up is as quick."""
_NODES = (16, 7)
_CLEAR = 0.01
"""Kelvins from a phase boundary within which the phase is not decided by interpolation."""
Function = Callable[[float, float], float]


def in_bulk(fluid: Fluid, name: str, t: Num, p: Num) -> tuple[Num, Num]:
    """The values that could be interpolated, and whether each is above the saturation line."""
    depends_on, positive = PROPERTIES[name].depends_on, is_positive(name)
    values, boiled, zeros = np.full(t.shape, np.nan), np.zeros(t.shape, dtype=bool), np.zeros(t.shape)
    if depends_on != "tp":
        x = {"t": t, "p": np.log(p), "": zeros}[depends_on]
        exact = partial(fluid.value, name)
        values = _interpolated(
            lambda a, _: exact(a, np.exp(a) if depends_on == "p" else 1.0), x, zeros, positive and bool(depends_on)
        )
        return values, boiled
    region = np.searchsorted(fluid.pressure_breaks(), p)
    for number, side in product(range(int(region.min()), int(region.max()) + 1), (False, True)):
        here = np.flatnonzero((region == number) & np.isnan(values))
        if len(here) >= FEWEST:
            values[here] = _one_side(fluid, name, side, t[here], np.log(p[here]))
            boiled[here] = side
    return values, boiled


def _one_side(fluid: Fluid, name: str, side: bool, t: Num, log_p: Num) -> Num:
    def limit(end: int, y: float, _: float = 0.0) -> float:
        return fluid.span(float(np.exp(y)), side)[end]

    values = np.full(t.shape, np.nan)
    low, high = (_interpolated(partial(limit, end), log_p, np.zeros(t.shape), False) for end in (0, 1))
    inside = np.flatnonzero((t > low + _CLEAR) & (t < high - _CLEAR))
    if not len(inside) or fluid.boiled(float(t[inside[0]]), float(np.exp(log_p[inside[0]]))) != side:
        return values
    t, log_p, low, high = (a[inside] for a in (t, log_p, low, high))
    # Where the saturation line cuts through the states, temperature is measured from it, so that no box crosses it.
    coldest, hottest = float(t.min()) - _CLEAR / 2, float(t.max()) + _CLEAR / 2
    on_low, on_high = low.max() > coldest, high.min() < hottest
    start, end = low if on_low else coldest, high if on_high else hottest

    def exact(x: float, y: float) -> float:
        a, b = limit(0, y) if on_low else coldest, limit(1, y) if on_high else hottest
        return fluid.value(name, a + x * (b - a), float(np.exp(y)))

    values[inside] = _interpolated(exact, (t - start) / (end - start), log_p, is_positive(name))
    return values


@cache
def _basis(count: int) -> tuple[Num, Num]:
    """The nodes in −1…1, and the matrix that turns values there into coefficients."""
    nodes = chebpts1(count) if count > 1 else np.zeros(1)
    return nodes, np.linalg.inv(chebvander(nodes, count - 1))


def _interpolated(function: Function, x: Num, y: Num, logarithmic: bool, depth: int = 0) -> Num:
    values = np.full(x.shape, np.nan)
    if len(x) < FEWEST:
        return values
    spans = [(float(a.min()), float(a.max())) for a in (x, y)]
    wide = [high > low for low, high in spans]
    try:
        coefficients, errors = _box(function, spans, logarithmic)
    except (InputError, ValueError):
        errors = [np.inf if wide[0] and (depth % 2 == 0 or not wide[1]) else 0.0, np.inf]
    # Kinks in a source would have boxes halved for ever, so small boxes are allowed more.
    if max(errors) <= min(3.0**depth, 100) * (1e-6 if logarithmic else 1e-8):
        across, down = (
            chebvander((2 * a - low - high) / (high - low), count - 1) if count > 1 else np.ones((1, 1))
            for a, (low, high), count in zip((x, y), spans, coefficients.shape, strict=True)
        )
        values[:] = ((across @ coefficients) * down).sum(axis=1)
        return np.exp(values) if logarithmic else values
    axis = int(not wide[0] or (wide[1] and errors[1] > errors[0]))
    if wide[axis] and depth < 24:
        lower = (x, y)[axis] <= sum(spans[axis]) / 2
        for half in (lower, ~lower):
            values[half] = _interpolated(function, x[half], y[half], logarithmic, depth + 1)
    return values


def _box(function: Function, spans: list[tuple[float, float]], logarithmic: bool) -> tuple[Num, list[float]]:
    """The coefficients, and the error along each axis: from the last terms, and from exact values at the corners."""
    bases = [_basis(count if high > low else 1) for count, (low, high) in zip(_NODES, spans, strict=True)]
    xs, ys = (
        (low + (high - low) * (nodes + 1) / 2).tolist() for (low, high), (nodes, _) in zip(spans, bases, strict=True)
    )
    corners = np.array([[function(a, b) for b in spans[1]] for a in spans[0]])
    grid = np.array([[function(a, b) for b in ys] for a in xs])
    if logarithmic:
        corners, grid = np.log(corners), np.log(grid)
    coefficients = bases[0][1] @ grid @ bases[1][1].T
    across, down = (chebvander([-1.0, 1.0], count - 1) for count in grid.shape)
    tails = [abs(c[-1]).sum() + abs(c[-2]).sum() / 4 if len(c) > 1 else 0.0 for c in (coefficients, coefficients.T)]
    tails[int(tails[1] > tails[0])] += abs(across @ coefficients @ down.T - corners).max()
    scale = 1.0 if logarithmic else max(np.ptp(grid), 1e-2 * abs(grid).max(), 1e-30)
    return coefficients, [float(tail / scale) for tail in tails]
