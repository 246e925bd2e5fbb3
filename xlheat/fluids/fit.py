"""Chebyshev fits of a smooth function of two variables, checked against it between the fitted points."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.polynomial.chebyshev import chebvander, chebvander2d

from xlheat.symbolic import Num

Span = tuple[float, float]
_TILINGS = ((1, 1), (2, 1), (4, 2), (8, 4), (16, 8))
_DEGREES = ((0, 0), (2, 0), (2, 1), (3, 1), (4, 1), (4, 2), (5, 2), (6, 2), (6, 3), (8, 3), (10, 4), (12, 5))
_POINTS = (19, 8)
_AIM, _LIMIT = 1e-6, 3e-4


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    tiles: int = 1

    @property
    def centre(self) -> float:
        return (self.low + self.high) / 2

    @property
    def half(self) -> float:
        """Slightly more than half the span, so that rounding can't carry an end outside −1…1."""
        return float(f"{(self.high - self.low) / 2 * 1.0001:.6g}")

    def locate(self, value: Num) -> tuple[Num, Num]:
        """The tile, from 0, and the place in it from −1 to 1. Works on a `Sym`."""
        if self.low == self.high:
            return 0.0, 0.0
        place = (value - self.centre) / self.half
        if self.tiles == 1:
            return 0.0, place
        along = (place + 1) * (self.tiles / 2)
        return np.floor(along), 2 * (along - np.floor(along)) - 1

    def edges(self, tile: int) -> Span:
        ends = (self.centre + self.half * (2 * (tile + k) / self.tiles - 1) for k in (0, 1))
        return max(self.low, next(ends)), min(self.high, next(ends))


@dataclass(frozen=True)
class Fit:
    """Σ c[i, j] Ti(x) Tj(y) on each tile, or the exponential of that sum if `logarithmic`."""

    x: Axis
    y: Axis
    coefficients: Num
    """Indexed by x tile, y tile, x degree and y degree."""
    logarithmic: bool
    error: float
    """The largest found: relative if `logarithmic`, else as a share of the spread of the values."""

    def __call__(self, x: Num, y: Num) -> Num:
        (i, u), (j, v) = self.x.locate(x), self.y.locate(y)
        across, down = (
            chebvander(np.broadcast_to(w, x.shape), size - 1)
            for w, size in zip((u, v), self.coefficients.shape[2:], strict=True)
        )
        tile = np.broadcast_to(i * self.y.tiles + j, x.shape)
        total = np.empty(x.shape)
        for number, block in enumerate(self.coefficients.reshape(-1, *self.coefficients.shape[2:])):
            here = slice(None) if self.coefficients.shape[:2] == (1, 1) else tile == number
            total[here] = np.einsum("ij,ij->i", across[here] @ block, down[here])
        return np.exp(total) if self.logarithmic else total


def fit(
    function: Callable[[float, float], float],
    x: Span,
    y: Span,
    *,
    logarithmic: bool,
    x_span: Callable[[float], Span] | None = None,
    most_tiles: int = 128,
) -> Fit | None:
    """The simplest fit that comes near `_AIM`; None if none is within `_LIMIT`.

    `x_span` narrows x at each y, where a phase boundary crosses the rectangle. Errors of `function` are let through.
    """
    for tiles in _TILINGS:
        axes = [Axis(*span, count if span[0] < span[1] else 1) for span, count in zip((x, y), tiles, strict=True)]
        if axes[0].tiles * axes[1].tiles > most_tiles:
            break
        if found := _tiled(function, axes[0], axes[1], logarithmic, x_span or (lambda _: x)):
            return found
    return None


def _tiled(
    function: Callable[[float, float], float], x: Axis, y: Axis, logarithmic: bool, x_span: Callable[[float], Span]
) -> Fit | None:
    coefficients = np.zeros((x.tiles, y.tiles, *[_DEGREES[-1][0] + 1] * 2))
    worst = 0.0
    for i, j in product(range(x.tiles), range(y.tiles)):
        samples = []
        for between in (False, True):
            points = _points(x.edges(i), y.edges(j), x_span, between)
            values = np.array([function(a, b) for a, b in points.tolist()])
            u, v = (_within(axis, tile, points[:, k]) for k, (axis, tile) in enumerate(((x, i), (y, j))))
            samples.append((u, v, np.log(values) if logarithmic else values))
        if not len(samples[0][2]):
            continue
        # Differences of enthalpy and of temperature are taken later, so those need more digits.
        scale = 1.0 if logarithmic else max(np.ptp(samples[0][2]), 1e-6 * abs(samples[0][2]).max(), 1e-30) / 30
        block, error = _best(samples[0], samples[1], scale, x.low < x.high, y.low < y.high)
        if error > _LIMIT:
            return None
        coefficients[i, j, : block.shape[0], : block.shape[1]] = block
        worst = max(worst, error if logarithmic else error / 30)
    used = [np.flatnonzero(coefficients.any(axis=(0, 1, other))) for other in (3, 2)]
    rows, columns = (int(u.max(initial=0)) + 1 for u in used)
    return Fit(x, y, coefficients[:, :, :rows, :columns], logarithmic, worst)


def _within(axis: Axis, tile: int, values: Num) -> Num:
    return ((values - axis.centre) / axis.half + 1) * axis.tiles - 2 * tile - 1 if axis.half else np.zeros_like(values)


def _nodes(span: Span, count: int, between: bool) -> Num:
    if span[0] >= span[1]:
        return np.array(span[:1] if span[0] == span[1] else ())
    steps = np.arange(count - 1) + 0.5 if between else np.arange(count)
    return np.clip(span[0] + (span[1] - span[0]) * (1 - np.cos(steps * np.pi / (count - 1))) / 2, *span)


def _points(x: Span, y: Span, x_span: Callable[[float], Span], between: bool) -> Num:
    def at(b: float) -> Span:
        low, high = x_span(b)
        return max(x[0], low), min(x[1], high)

    def is_open(b: float) -> bool:
        return at(b)[0] <= at(b)[1]

    ends = list(y)
    if is_open(y[0]) != is_open(y[1]):  # the boundary cuts off a corner: sample only as far as it reaches
        inside, outside = y if is_open(y[0]) else y[::-1]
        for _ in range(30):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if is_open(middle) else (inside, middle)
        ends[int(is_open(y[0]))] = inside
    count = _POINTS[0] if x[0] == x[1] else _POINTS[1]
    pairs = [
        (a, b) for b in _nodes((ends[0], ends[1]), count, between).tolist() for a in _nodes(at(b), _POINTS[0], between)
    ]
    return np.array(pairs).reshape(-1, 2)


def _best(
    fitted: tuple[Num, Num, Num], checked: tuple[Num, Num, Num], scale: float, has_x: bool, has_y: bool
) -> tuple[Num, float]:
    u, v, values = (np.concatenate(pair) for pair in zip(fitted, checked, strict=True))
    count = len(fitted[2])
    best: tuple[Num, float] = (None, np.inf)
    for first, second in _DEGREES:
        degrees = (first * has_x, (second if has_x else first) * has_y)
        basis = chebvander2d(u, v, degrees)
        solution = np.linalg.lstsq(basis[:count], values[:count], rcond=1e-11)[0]
        error = float(abs(basis @ solution - values).max()) / scale
        if error < best[1] / 2:
            best = solution.reshape(degrees[0] + 1, -1), error
        if best[1] < _AIM:
            break
    return best
