"""The course of a fouling in time: its cleanings, its trend, and when it reaches a limit. Times are in days.

Between cleanings R = a + b (1 − exp(−c s)) / (1 − exp(−c)), where s runs from 0 to 1 over the readings. With c > 0
that is Kern and Seaton's asymptotic fouling, c = 0 is a straight line, and with c < 0 the fouling speeds up. The noise
is partly independent and partly correlated as exp(−Δt / θ). Neither c nor the noise is known, so each pair on a grid is
fitted by generalised least squares and weighted by its likelihood, and curves are drawn from that posterior.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

LEAST_DAYS = 10
"""With readings, for a trend."""
HORIZON = 3650.0
BOUNDS = (0.05, 0.5, 0.95)
_SURE = 0.995
_MOST_POINTS = 90
_DRAWS = 4000
_BENDS = np.concatenate([-np.geomspace(3, 0.1, 80), [1e-6], np.geomspace(0.1, 12, 240)])
_BEND_PRIOR = np.concatenate([np.full(80, 0.15 / 80), [0.3], np.full(240, 0.55 / 240)])
_CORRELATED_SHARES = (0.4, 0.75, 0.97)


def daily(times: Any, values: Any) -> tuple[Any, Any]:
    """Each day's mean time and median value, in order."""
    order = np.argsort(times, kind="stable")
    cuts = np.flatnonzero(np.diff(np.floor(times[order]))) + 1
    return (
        np.array([part.mean() for part in np.split(times[order], cuts)]),
        np.array([np.median(part) for part in np.split(values[order], cuts)]),
    )


def _spread(values: Any) -> float:
    """A standard deviation that outliers don't move."""
    return float(1.4826 * np.median(abs(values - np.median(values))))


def cleanings(values: Any, least: float) -> list[int]:
    """The places of the first days after each sudden, lasting fall by more than `least` and than the noise explains."""
    count = len(values)
    if count < 6:
        return []
    width = int(np.clip(count // 8, 2, 5))
    places = np.arange(2, count - 1)
    before, after, later = (
        np.array([np.median(values[max(place + start, 0) : place + end]) for place in places])
        for start, end in ((-width, 0), (0, width), (0, 4 * width))
    )
    falls = before - after
    noise = max(_spread(falls), _spread(np.diff(values)) / np.sqrt(2))
    is_fall = (falls > max(5 * noise, least)) & (falls > 0.4 * (before - after.min())) & (before - later > falls / 4)
    found = []
    for run in np.split(places[is_fall], np.flatnonzero(np.diff(places[is_fall]) > width) + 1):
        if len(run):
            near = np.arange(max(run[0] - 1, 1), min(run[-1] + 2, count))
            start, end = max(near[0] - width, 0), near[-1] + width
            parts = [(values[start:place], values[place:end]) for place in near]
            found.append(int(near[np.argmin([sum(abs(p - np.median(p)).sum() for p in pair) for pair in parts])]))
    return found


def _shape(bend: Any, s: Any) -> Any:
    return np.expm1(np.minimum(-bend * s, 50)) / np.expm1(-bend)


@dataclass(frozen=True)
class Trend:
    """Curves drawn from the posterior."""

    start: float
    span: float
    level: Any
    rise: Any
    bend: Any

    def rises(self, least: float) -> bool:
        return bool(np.mean(self.rise > 0) >= _SURE and np.median(self.rise) > least)

    def at(self, times: Any) -> Any:
        """The lower bound, the median and the upper bound."""
        s = (np.asarray(times)[:, None] - self.start) / self.span
        return np.quantile(self.level + self.rise * _shape(self.bend, s), BOUNDS, axis=1)

    def reaches(self, limit: float) -> tuple[float, float, float]:
        """The earliest, the likeliest and the latest time. One beyond the horizon is infinite."""
        with np.errstate(all="ignore"):
            s = -np.log1p((limit - self.level) / self.rise * np.expm1(-self.bend)) / self.bend
        s = np.where(self.level >= limit, 0, np.where((self.rise > 0) & (s >= 0), s, np.inf))
        times = self.start + self.span * np.quantile(s, BOUNDS, method="nearest")
        early, likely, late = np.where(times > self.start + self.span + HORIZON, np.inf, times).tolist()
        return early, likely, late


def _without_spikes(times: Any, values: Any) -> tuple[Any, Any]:
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(values, 3, mode="reflect"), 7)
    steps = np.diff(values)
    kept = abs(values - np.median(windows, axis=1)) <= 5 * _spread(steps) + 3 * abs(np.median(steps))
    return (times[kept], values[kept]) if kept.mean() > 0.8 else (times, values)


def fit(times: Any, values: Any) -> Trend:
    """Of daily values in one run between cleanings."""
    start, span = float(times[0]), float(times[-1] - times[0])
    times, values = _without_spikes(times, values)
    t, y = (np.array([p.mean() for p in np.array_split(x, min(len(x), _MOST_POINTS))]) for x in (times, values))
    count, apart = len(t), abs(t[:, None] - t)
    columns = np.column_stack([np.ones(count), y, _shape(_BENDS, (t[:, None] - start) / span)])
    fits = []
    for theta, share in product(np.geomspace(0.3 * span / count, span / 2, 10), _CORRELATED_SHARES):
        root = np.linalg.cholesky(share * np.exp(-apart / theta) + (1 - share) * np.eye(count))
        white = np.linalg.inv(root) @ columns
        ones = white[:, 0] @ white[:, 0]
        means = white[:, 0] @ white[:, 1:] / ones
        centred = white[:, 1:] - np.outer(white[:, 0], means)
        data, shapes = centred[:, :1], centred[:, 1:]
        size = (shapes**2).sum(0)
        rise = (shapes * data).sum(0) / size
        squares = ((data - shapes * rise) ** 2).sum(0) + 1e-24
        weight = -np.log(np.diag(root)).sum() - np.log(ones * size) / 2 - (count - 2) / 2 * np.log(squares)
        fits.append(
            np.broadcast_arrays(weight + np.log(_BEND_PRIOR), _BENDS, rise, size, squares, ones, means[0], means[1:])
        )
    grid = np.concatenate(fits, axis=1)
    chance, random = np.exp(grid[0] - grid[0].max()), np.random.default_rng(0)
    bend, rise, size, squares, ones, mean, mean_shape = grid[
        1:, random.choice(len(chance), _DRAWS, p=chance / chance.sum())
    ]
    sigma = np.sqrt(squares / random.chisquare(count - 2, _DRAWS))
    rise = rise + sigma / np.sqrt(size) * random.standard_normal(_DRAWS)
    level = mean - rise * mean_shape + sigma / np.sqrt(ones) * random.standard_normal(_DRAWS)
    return Trend(start, span, level, rise, bend)
