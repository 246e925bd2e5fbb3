"""A property fitted over a band of temperature and pressure that stops at the fluid's phase boundaries."""

from __future__ import annotations

import math
from dataclasses import dataclass

from xlheat.errors import InputError
from xlheat.fluids.fit import Fit, Span, fit
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.properties import PROPERTIES, is_positive

_CLEAR_OF_CRITICAL = 2.0
"""Kelvins. Saturation properties have no smooth fit right up to the critical point."""


@dataclass(frozen=True, eq=False)
class Band:
    """The fits take temperature and pressure. A variable that the property doesn't depend on has a span of (0, 0)."""

    fluid: Fluid
    name: str
    boiled: bool
    t: Span
    p: Span
    values: Fit
    floor: Fit | None
    """The lowest temperature at each pressure, where a phase boundary crosses the band."""
    ceiling: Fit | None


def make_band(
    fluid: Fluid, name: str, boiled: bool, t: Span, p: Span, core: tuple[Span, Span], most_tiles: int = 128
) -> Band | None:
    """A band over as much of `t` and `p` as the phase covers, at least over `core`. None if no fit is good enough."""
    try:
        if PROPERTIES[name].depends_on != "tp":
            return _on_line(fluid, name, t, p, core, most_tiles)
        band = _in_phase(fluid, name, boiled, t, p, most_tiles)
        if band is None and (narrower := _between_breaks(fluid, p, core[1])) != p:
            return _in_phase(fluid, name, boiled, t, narrower, most_tiles)
    except InputError:
        return None
    return band


def _between_breaks(fluid: Fluid, p: Span, core: Span) -> Span:
    breaks = fluid.pressure_breaks()
    low = max([p[0], *(min(b * 1.01, core[0]) for b in breaks if b <= core[0])])
    return low, min([p[1], *(max(b * 0.99, core[1]) for b in breaks if b >= core[1])])


def _on_line(fluid: Fluid, name: str, t: Span, p: Span, core: tuple[Span, Span], most_tiles: int) -> Band | None:
    depends_on = PROPERTIES[name].depends_on
    p = _between_breaks(fluid, p, core[1]) if depends_on == "p" else (0.0, 0.0)
    if depends_on == "t":
        low, high = fluid.saturation_span()
        t = max(t[0], low), min(t[1], max(high - _CLEAR_OF_CRITICAL, core[0][1]))
    else:
        t = (0.0, 0.0)
    values = fit(
        lambda a, b: fluid.value(name, a, b),
        t,
        p,
        logarithmic=is_positive(name) and bool(depends_on),
        most_tiles=most_tiles,
    )
    return Band(fluid, name, False, t, p, values, None, None) if values else None


def _in_phase(fluid: Fluid, name: str, boiled: bool, t: Span, p: Span, most_tiles: int) -> Band | None:
    def span(pressure: float) -> Span:
        low, high = fluid.span(pressure, boiled)
        return low + 1e-7 * (boiled and low > t[0]), high  # on the boundary itself the fluid counts as liquid

    probes = [*p, *(b * side for b in fluid.pressure_breaks() if p[0] < b < p[1] for side in (1 - 1e-4, 1 + 1e-4))]
    lows, highs = zip(*map(span, probes), strict=True)
    t = max(t[0], min(lows)), min(t[1], max(highs))
    limits: list[Fit | None] = []
    for end, crosses in enumerate((max(lows) > t[0], min(highs) < t[1])):
        limit = fit(lambda _, b, end=end: span(b)[end], (0, 0), p, logarithmic=False, most_tiles=8) if crosses else None  # type: ignore[misc]
        if crosses and limit is None:
            return None
        limits.append(limit)
    values = fit(
        lambda a, b: fluid.value(name, a, b), t, p, logarithmic=is_positive(name), x_span=span, most_tiles=most_tiles
    )
    return Band(fluid, name, boiled, t, p, values, *limits) if values and math.isfinite(values.error) else None
