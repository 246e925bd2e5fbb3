"""Fits of a fluid's source, with as few terms as will do, each checked at states that it was not fitted to."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from xlheat.errors import ImpossibleInput, UnreadableInput
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.gas_mixture import COLDEST, HOTTEST, Gas, GasMixture
from xlheat.fluids.liquids import Liquid
from xlheat.fluids.petroleum import Petroleum
from xlheat.fluids.pure import PureFluid
from xlheat.fluids.stored.records import (
    DEGREES,
    EITHER,
    GAS,
    LINE_POWER,
    LIQUID,
    OIL_FIELDS,
    PROPERTIES,
    UNIT,
    Record,
    Tile,
    angle,
    basis,
    padded,
    spread,
    stretch,
)
from xlheat.quantities import ATMOSPHERE, KELVIN
from xlheat.symbolic import Num
from xlheat.symbolic.findings import recording

AIM, LIMIT = 8e-4, 6e-3
"""Relative errors: that at which no more terms are added, and that above which a fit is refused."""
_TERMS_A_HALVING = 25
"""How many more terms it is worth to halve an error that is above the aim."""
_MOST_GAPS = 0.06
"""The share of states at which a source's solver may fail."""
Limit = Callable[[float], float]


def _nodes(count: int, *, between: bool = False) -> Num:
    """In 0…1, closer towards the ends."""
    places = np.arange(count - 1) + 0.5 if between else np.arange(count)
    return np.clip((1 - np.cos(np.pi * places / (count - 1))) / 2, 1e-7, 1 - 1e-7)


def _series(terms: Num, values: Num, scale: Num, fitted: Num, aim: float, limit: float) -> list[int] | None:
    """Takes terms one at a time, each the one that lowers the squared error most, at the places that are `fitted`.

    The errors that count are the largest at all places, as shares of `scale`.
    """
    weights = 1 / np.broadcast_to(scale, values.shape)
    everywhere, wanted = terms * weights[:, None], values * weights
    left, rest = everywhere.copy(), wanted.copy()
    share = fitted.astype(float)
    whole = share @ left**2
    chosen: list[int] = []
    errors = [float(abs(rest).max())]
    while errors[-1] > aim:
        sizes = share @ left**2
        # A term that the chosen ones nearly make up would bring large coefficients that cancel.
        gains = np.where(sizes > 1e-7 * whole, ((rest * share) @ left) ** 2 / np.maximum(sizes, 1e-300), 0)
        best = int((gains / (1 + 0.05 * DEGREES[0] + 0.1 * DEGREES[1])).argmax())
        if gains[best] <= 0:
            break
        direction = left[:, best] / math.sqrt(sizes[best])
        rest -= direction * (direction * share @ rest)
        left -= np.outer(direction, direction * share @ left)
        chosen.append(best)
        errors.append(float(abs(rest).max()))
    costs = np.arange(len(errors)) + _TERMS_A_HALVING * np.log2(np.maximum(np.array(errors) / aim, 1))
    chosen = chosen[: int(np.where(np.array(errors) <= 0.9 * limit, costs, np.inf).argmin())]
    found = np.zeros(terms.shape[1])
    if chosen:
        found[chosen] = np.round(np.linalg.lstsq(everywhere[fitted][:, chosen], wanted[fitted])[0] / UNIT)
    if abs(everywhere @ found * UNIT - wanted).max() > limit:
        return None
    return [int(c) for c in np.trim_zeros(found, "b")]


def attempt(function: Callable[..., float], *arguments: object) -> float:
    with suppress(ValueError, ArithmeticError, RuntimeError):
        return function(*arguments)
    return math.nan


def _curve(angles: Num, values: Num, aim: float, limit: float, *, in_y: bool = False) -> list[int] | None:
    """A series in one variable. Every third value is only checked."""
    values = np.array(values, dtype=float)
    good = np.isfinite(values)
    if good.mean() < 1 - _MOST_GAPS:
        return None
    terms = (basis(0, angles) if in_y else basis(angles, 0)) * (DEGREES[int(not in_y)] == 0)
    return _series(terms[good], values[good], 1.0, (np.arange(len(values)) % 3 != 1)[good], aim, limit)


def described(fluid: Fluid, name: str) -> Record:
    """The record with its constants alone."""
    record = Record(name, freezes=int(fluid.freezes), aqueous=int(fluid.aqueous), hydrocarbon=int(fluid.hydrocarbon))
    record.mixture = int(isinstance(fluid, Gas))
    if isinstance(fluid, Petroleum):
        vars(record).update(zip(OIL_FIELDS, fluid.constants, strict=True), oil=1)
    if isinstance(fluid, PureFluid):
        record.pure, record.gas = 1, int(fluid.gas)
        record.t_min, record.t_max, record.t_critical = fluid.t_min, fluid.t_max, fluid.t_critical
        record.p_critical = fluid.value("critical_pressure", math.nan, ATMOSPHERE)
    elif isinstance(fluid, GasMixture):
        record.t_min, record.t_max = COLDEST, HOTTEST
    else:
        record.t_min, record.t_max = fluid.span(ATMOSPHERE, False)
    with suppress(UnreadableInput):
        record.molar_mass = fluid.value("molar_mass", math.nan, ATMOSPHERE)
    for one in PROPERTIES:
        with suppress(UnreadableInput):
            with suppress(ImpossibleInput):
                fluid.value(one, record.t_min + 10, ATMOSPHERE)
            setattr(record, f"{one}_source", int(fluid.origin(one)))
    return record


def _along(least: float, most: float, power: float, shares: Num) -> Num:
    return (least**power + (most**power - least**power) * shares) ** (1 / power)


def add_line(record: Record, ends: Callable[[float], tuple[float, float]], least: float, most: float) -> bool:
    """The bubble and dew points that `ends` gives, between two pressures. False if no fit is good enough."""
    p = _along(least, most, LINE_POWER, _nodes(91))
    bubble, dew = (np.array([attempt(lambda a, i=i: ends(a)[i], one) for one in p.tolist()]) for i in (0, 1))
    across = angle(p**LINE_POWER, least**LINE_POWER, most**LINE_POWER)
    dews, glides = _curve(across, dew, 0.002, 0.03), _curve(across, dew - bubble, 0.003, 0.1)
    if dews is None or glides is None:
        return False
    coldest, hottest = (round(float(t), 4) for t in basis(np.array([np.pi, 0]), 0) @ padded(dews) * UNIT)
    good = np.isfinite(dew)
    places = angle(1 / (dew[good] + KELVIN), 1 / (coldest + KELVIN), 1 / (hottest + KELVIN))
    if (pressures := _curve(places, np.log(p[good]), 5e-5, 1e-3)) is None:
        return False
    record.series = {"dew": dews, "glide": glides, "pressure": pressures}
    record.line_from, record.line_to, record.line_t_from, record.line_t_to = least, most, coldest, hottest
    return True


def add_saturation(record: Record, fluid: PureFluid, least: float) -> bool:
    """The line of a pure fluid, as near to the critical point as its source is smooth."""
    return any(add_line(record, fluid.boiling, least, share * fluid.p_critical) for share in (1, 0.97, 0.9, 0.8))


def add_boiling(record: Record, fluid: Liquid) -> bool:
    """The line above which the source of an oil or of sea water gives nothing."""
    pressures = [
        p for t in np.linspace(*fluid.span(ATMOSPHERE, False), 400).tolist() if (p := fluid.vapour_pressure(t))
    ]
    if not pressures:
        return True
    return add_line(record, lambda p: (fluid.boils_away(p),) * 2, max(pressures[0], 100), pressures[-1])


def add_dew(record: Record, fluid: GasMixture, least: float, most: float) -> bool:
    """The line at which a mixture's span ends. It has a kink where another component begins to condense first."""
    p = _along(least, most, LINE_POWER, _nodes(91))
    across = angle(p**LINE_POWER, least**LINE_POWER, most**LINE_POWER)
    if (dews := _curve(across, [fluid.limit(one) for one in p.tolist()], 0.002, 0.2)) is None:
        return False
    record.series, record.line_from, record.line_to = {"dew": dews}, least, most
    return True


def add_condensation(record: Record, fluid: PureFluid, least: float, most: float) -> bool:
    """Latent heat and surface tension over a part of the record's line."""
    p = _along(least, most, LINE_POWER, _nodes(61))
    across = angle(p**LINE_POWER, record.line_from**LINE_POWER, record.line_to**LINE_POWER)
    dew = [attempt(lambda a: fluid.boiling(a)[1], one) for one in p.tolist()]
    latent, tension = (
        _curve(across, np.log([attempt(fluid.value, name, t, ATMOSPHERE) for t in dew]), AIM / 4, LIMIT)
        for name in ("latent_heat", "surface_tension")
    )
    if latent is None or math.isnan(dew[0] + dew[-1]):
        return False
    record.series |= {"latent_heat": latent, "surface_tension": tension or []}
    record.has_tension = int(tension is not None)
    record.condenses_from, record.condenses_to = least, most
    record.condenses_t_from, record.condenses_t_to = round(dew[0], 4), round(dew[-1], 4)
    return True


@dataclass(frozen=True)
class Region:
    """What a tile is to cover. Its second variable `v` is a pressure, or the concentration of a solution."""

    state: Callable[[float], tuple[Fluid, float]]
    """The fluid and the pressure for a `v`."""
    side: int
    least: float
    most: float
    coldest: float
    hottest: float
    lacking: Sequence[str] = ()

    def span(self, v: float) -> tuple[float, float]:
        fluid, p = self.state(v)
        low, high = fluid.span(p, self.side != LIQUID)
        return max(low + 1e-3 * (self.side == GAS), self.coldest), min(high - 1e-3, self.hottest)

    def value(self, name: str, t: float, v: float) -> float:
        fluid, p = self.state(v)
        return attempt(fluid.value, name, t, p)

    def start(self, v: float) -> float:
        """The lowest temperature, which is above the span's where pressure raises the melting point."""
        low, high = self.span(v)
        if (self.side == GAS and low > self.coldest) or not math.isnan(self.value("density", low + 0.03, v)):
            return low
        high = max(min(high, low + 40), low)
        while high - low > 0.01:
            middle = (low + high) / 2
            low, high = (middle, high) if math.isnan(self.value("density", middle, v)) else (low, middle)
        return high


@dataclass(frozen=True)
class Shape:
    """How a tile's variables are mapped. The centre is the start if it is None."""

    power: float
    width: float
    centre: Limit | None = None


def fit_tile(region: Region, shapes: Sequence[Shape]) -> Tile | None:
    """The smallest fit among the `shapes`, on states that are spread to suit the first. None if none is good enough."""
    start = cache(lambda v: attempt(region.start, v))
    frames = [frame for shape in shapes if (frame := _frame(region, shape, start))]
    if not frames:
        return None
    t, v, fitted = _states(region, frames[0], start)
    wanted = [name for name in PROPERTIES if name not in region.lacking]
    values = np.array([[region.value(n, *state) for n in wanted] for state in zip(t.tolist(), v.tolist(), strict=True)])
    if len(t) < 200 or np.isnan(values).any(axis=1).mean() > _MOST_GAPS:
        return None
    fits = [_filled(frame, t, v, fitted, dict(zip(wanted, values.T, strict=True))) for frame in frames]
    best = min(filter(None, fits), key=lambda tile: sum(map(np.count_nonzero, tile.series.values())), default=None)
    if best:
        best.coldest, best.hottest = round(float(t.min()), 2), round(float(t.max()), 2)
        _add_warnings(best, region)
    return best


def _down(tile: Tile, v: Num) -> Num:
    return angle(v**tile.power, tile.least**tile.power, tile.most**tile.power)


def _limit(tile: Tile, name: str, v: Num) -> Num:
    return basis(0, _down(tile, v)) @ padded(tile.series[name]) * UNIT


def _frame(region: Region, shape: Shape, start: Limit) -> Tile | None:
    """The tile with its limits, but no properties."""
    tile = Tile(region.side, region.least, region.most, shape.power, shape.width, int(region.side == GAS))
    v = _along(region.least, region.most, shape.power, _nodes(31)).tolist()
    down, starts = _down(tile, np.array(v)), np.array([start(one) for one in v])
    stop = max((end for one in v if (end := attempt(lambda a: region.span(a)[1], one)) > -KELVIN), default=math.nan)
    if not stop > np.nanmin([*starts, math.inf]) + 1:
        return None
    # The saturation line tells where a vapour begins, so its tile need only start a little below that.
    rough = region.side == GAS and np.nanmax(starts) > np.nanmin(starts) + 0.5
    lowest = _curve(down, starts - 0.3 * rough, *((0.1, 0.3) if rough else (0.005, 0.3)), in_y=True)
    centre = _curve(down, [shape.centre(one) for one in v], 0.003, 50, in_y=True) if shape.centre else lowest
    if lowest is None or centre is None:
        return None
    tile.series = {"start": lowest, "stop": [round((stop + 1e-3) / UNIT)], "centre": centre}
    return tile


def _states(region: Region, tile: Tile, start: Limit) -> tuple[Num, Num, Num]:
    """Temperatures, second variables, and whether each state is one to fit or one to check."""
    states = []
    for between in (False, True):
        levels = _along(tile.least, tile.most, tile.power, _nodes(15, between=between)).tolist()
        if tile.most > 100 * tile.least > 0:
            levels += np.geomspace(tile.least, tile.most, 13)[2 - between : -1 : 2].tolist()
        for v in levels:
            low, high = start(v), attempt(lambda a: region.span(a)[1], v)
            if low < high:
                centre = float(_limit(tile, "centre", v))
                first, last = spread(np.array([low, high]), centre, tile.width)
                places = first + (last - first) * _nodes(40, between=between)
                states += [(centre + tile.width * math.sinh(place), v, not between) for place in places]
    t, second, fitted = np.array(states).reshape(-1, 3).T
    return t, second, fitted > 0


def _filled(frame: Tile, t: Num, v: Num, fitted: Num, values: dict[str, Num]) -> Tile | None:
    tile = replace(frame, series=dict(frame.series))
    start, stop, centre = (_limit(tile, name, v) for name in ("start", "stop", "centre"))
    terms = basis(angle(*(spread(one, centre, tile.width) for one in (t, start, stop))), _down(tile, v))
    for name, value in values.items():
        good = np.isfinite(value)
        if name == "cp":
            wanted = value * stretch(t, centre, tile.width) / 1000
        else:
            wanted = np.log(value / v**tile.compressible if name == "density" else value)
        found = _series(terms[good], wanted[good], wanted[good] if name == "cp" else 1.0, fitted[good], AIM, LIMIT)
        if found is None:
            return None
        tile.series[name] = found
    return tile


def _is_sure(region: Region, t: Num, v: float) -> Num:
    """Where the source has no warning but of an unexpected phase or of a solution's boiling."""
    fluid, p = region.state(v)
    if isinstance(fluid, PureFluid):
        fluid = copy.copy(fluid)
        fluid.announces_phase = False
    with recording() as record:
        if not fluid.aqueous:
            fluid.announce("prandtl", t, np.float64(p), np.full(t.shape, region.side != LIQUID))
    return np.all([np.ones(t.shape, dtype=bool), *(np.broadcast_to(f.ok, t.shape) for f in record.findings)], axis=0)


def _add_warnings(tile: Tile, region: Region) -> None:
    t = np.arange(math.floor(tile.coldest) - 60, tile.hottest + 1, 0.05)
    v = _along(tile.least, tile.most, tile.power, _nodes(31))
    sure = np.array([_is_sure(region, t, one) for one in v.tolist()])
    some: Num = sure.any(axis=1)
    if not some[0]:
        return
    tile.sure_to, tile.sure_pressure = round(float(t[sure[0]].max()), 2), 1e12
    if not some.all():
        finer = np.linspace(v[some.argmin() - 1], v[some.argmin()], 50).tolist()
        tile.sure_pressure = max(one for one in finer if _is_sure(region, t, one).any())
    lowest = t[np.where(some, sure.argmax(axis=1), sure[0].argmax())]
    tile.series["sure_from"] = _curve(_down(tile, v), lowest, 0.1, 100, in_y=True) or []


def add_ranges(record: Record) -> None:
    """Note the pressures that the tiles cover, for messages."""
    for side, word in ((LIQUID, "liquid"), (GAS, "gas")):
        if tiles := [tile for tile in record.tiles if tile.side in (side, EITHER)]:
            setattr(record, f"{word}_from", min(tile.least for tile in tiles))
            setattr(record, f"{word}_to", max(tile.most for tile in tiles))
