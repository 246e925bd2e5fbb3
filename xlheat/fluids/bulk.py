"""A property at many states at once: interpolated between a few exact values, wherever that proves accurate.

Each box of states gets a Chebyshev interpolant, or is halved if that is not good enough. Whatever is left, such as a
state on a phase boundary or beyond the data, stays NaN for the exact look-up.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from itertools import product

import numpy as np
from numpy.polynomial.chebyshev import cheb2poly, chebpts1, chebvander

from xlheat.errors import InputError
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.properties import PROPERTIES, is_positive
from xlheat.symbolic import Num

FEWEST = 200
"""Below this many states, the exact look-up is as quick."""
_NODES = (16, 7)
_RELATIVE, _OF_SPREAD = 1e-5, 1e-8
"""The errors aimed at. Enthalpies and temperatures need more digits, as differences of them are taken."""
_PIECE = 16384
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
    if (side := _side_of_all(fluid, t, p)) is not None:
        return _interpolated(lambda a, b: fluid.value(name, a, math.exp(b)), t, np.log(p), positive), boiled | side
    region = np.searchsorted(fluid.pressure_breaks(), p)
    for number, side in product(range(int(region.min()), int(region.max()) + 1), (False, True)):
        here = np.flatnonzero((region == number) & np.isnan(values))
        if len(here) >= FEWEST:
            values[here] = _one_side(fluid, name, side, t[here], np.log(p[here]))
            boiled[here] = side
    return values, boiled


def _side_of_all(fluid: Fluid, t: Num, p: Num) -> bool | None:
    """The side of the saturation line that all the states are well within, if there is one."""
    coldest, hottest, least, most = float(t.min()), float(t.max()), float(p.min()), float(p.max())
    with suppress(ValueError):  # a NaN among them, or no saturation state
        side = fluid.boiled(coldest, least)
        # Between the breaks, each end of a span moves one way only.
        breaks = (b * near for b in fluid.pressure_breaks() if least <= b <= most for near in (0.999, 1.001))
        for pressure in (least, most, *breaks):
            low, high = fluid.span(pressure, side)
            if not (low + _CLEAR < coldest and hottest < high - _CLEAR and fluid.boiled(coldest, pressure) == side):
                return None
        return side
    return None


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
    if len(x) < FEWEST:
        return np.full(x.shape, np.nan)
    spans = [(float(a.min()), float(a.max())) for a in (x, y)]
    wide = [high > low for low, high in spans]
    try:
        coefficients, errors, scale = _box(function, spans, logarithmic)
    except (InputError, ValueError):
        errors = [np.inf if wide[0] and (depth % 2 == 0 or not wide[1]) else 0.0, np.inf]
    # Kinks in a source would have boxes halved for ever, so small boxes are allowed more.
    allowed = min(3.0**depth, 3) * _RELATIVE if logarithmic else min(3.0**depth, 100) * _OF_SPREAD
    if max(errors) <= allowed:
        places = (
            (a - (low + high) / 2) * (2 / (high - low)) if high > low else a
            for a, (low, high) in zip((x, y), spans, strict=True)
        )
        total = _summed(np.where(abs(coefficients) > allowed * scale / 100, coefficients, 0.0), *places)
        return np.exp(total, out=total) if logarithmic else total
    values = np.full(x.shape, np.nan)
    axis = int(not wide[0] or (wide[1] and errors[1] > errors[0]))
    if wide[axis] and depth < 24:
        lower = (x, y)[axis] <= sum(spans[axis]) / 2
        for half in (lower, ~lower):
            values[half] = _interpolated(function, x[half], y[half], logarithmic, depth + 1)
    return values


def _summed(coefficients: Num, u: Num, v: Num) -> Num:
    """The series by Horner's rule, without its zero terms, and in pieces that stay in the processor's cache."""
    powers = _to_powers(coefficients.shape[0]) @ coefficients @ _to_powers(coefficients.shape[1]).T
    columns = [np.trim_zeros(column, "b").tolist() for column in powers.T]
    while len(columns) > 1 and not columns[-1]:
        columns.pop()
    result = np.zeros(u.shape)
    for start in range(0, len(u), _PIECE):
        a, b, total = (array[start : start + _PIECE] for array in (u, v, result))
        inner = np.empty(a.shape)
        for column in reversed(columns):
            inner[:] = column[-1] if column else 0.0
            for term in reversed(column[:-1]):
                inner *= a
                inner += term
            total *= b
            total += inner
    return result


@cache
def _to_powers(count: int) -> Num:
    return np.array([np.pad(cheb2poly([0] * n + [1]), (0, count - n - 1)) for n in range(count)]).T


def _box(function: Function, spans: list[tuple[float, float]], logarithmic: bool) -> tuple[Num, list[float], float]:
    """The coefficients; the error along each axis, from the last terms and the corners; and what it is a part of."""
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
    return coefficients, [float(tail / scale) for tail in tails], scale
