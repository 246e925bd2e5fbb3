"""Fluid properties as fits on a sheet, around the temperatures and pressures that a workbook uses."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from xlheat.errors import VALUE, CellError, FileError, InputError
from xlheat.fluids.band import Band, make_band
from xlheat.fluids.find import find
from xlheat.fluids.fit import Fit, Span
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.lookup import NO_TEMPERATURE, prop
from xlheat.fluids.properties import PROPERTIES, PROPERTY
from xlheat.functions.arguments import read_argument
from xlheat.functions.cells import HOLDS_ERROR
from xlheat.handover.extra_sheet import ExtraSheet
from xlheat.handover.operands import Given, changed
from xlheat.symbolic.findings import current, require
from xlheat.symbolic.operand import Num, Sym, is_symbolic
from xlheat.symbolic.primitives import given, named
from xlheat.text import LANGUAGES, Text, _

_WIDEST_T, _WIDEST_P = 150.0, 2.0
"""Points share a band while they are within this many kelvins and this ratio of pressures."""
_LIQUID_FROM, _LIQUID_TO, _LIQUID_RATIO = 1e5, 4e6, 3.0
"""A liquid's properties hardly follow its pressure, so its band spans these pascals, and this multiple."""
_OUTSIDE = _("{name} must stay within {band} in this copy.")
_OTHER_PHASE = _("At this temperature and pressure {fluid} is in another phase than this copy knows.")
_Point = tuple[float, float]


@dataclass(frozen=True)
class Reach:
    """How far from the values in use a property stays live."""

    kelvins: float = 30.0
    share: float = 0.3

    @classmethod
    def checked(cls, kelvins: float, percent: float) -> Reach:
        if not (0 < kelvins <= 500 and 0 < percent < 100):
            raise FileError(
                _("--band-t must be above 0 and at most 500 kelvins, and --band-p between 0 and 100 per cent.")
            )
        return cls(kelvins, round(percent / 100, 9))


@dataclass(frozen=True)
class _Use:
    fluid: Fluid
    name: str
    boiled: bool
    point: _Point | None
    """None if the call has no usable temperature and pressure at present."""
    pressure_varies: bool


def _use(givens: list[Given]) -> _Use | None:
    def read(index: int) -> Num:
        if isinstance(givens[index].value, CellError):
            raise InputError(HOLDS_ERROR.format(name=prop.arguments[index].name))
        return read_argument(prop.arguments[index], givens[index].value)

    try:
        fluid, name = find(read(0)), read(1)
    except InputError:
        return None
    depends_on, varies = PROPERTIES[name].depends_on, givens[3].formula is not None
    try:
        t, p = read(2) if "t" in depends_on else 0.0, read(3) if "p" in depends_on else 1.0
        fluid.value(name, t, p)
    except InputError:
        return _Use(fluid, name, False, None, varies)
    return _Use(fluid, name, depends_on == "tp" and fluid.boiled(t, p), (t, p), varies)


class PropertyTables:
    """First `note` every look-up, then ask for the code of each. A band is fitted and written when first used."""

    def __init__(self, sheet: ExtraSheet, reach: Reach) -> None:
        self.sheet, self.reach = sheet, reach
        self.narrowed: set[Band] = set()
        self._points: dict[tuple[Fluid, str, bool], dict[_Point, bool]] = defaultdict(dict)
        self._bands: dict[tuple[Fluid, str, bool], dict[_Point, Band]] = {}
        self._blocks: dict[int, list[Sym]] = {}
        self._uses: dict[tuple[object, ...], _Use | None] = {}
        self.bands: list[Band] = []

    def _use(self, givens: list[Given]) -> _Use | None:
        key = (givens[3].formula is None, *((type(g.value), g.value) for g in givens))
        if key not in self._uses:
            self._uses[key] = _use(givens)
        return self._uses[key]

    def note(self, givens: list[Given]) -> None:
        if (use := self._use(givens)) and use.point:
            points = self._points[use.fluid, use.name, use.boiled]
            points[use.point] = points.get(use.point, False) or use.pressure_varies

    def band_for(self, givens: list[Given]) -> Band | None:
        use = self._use(givens)
        if use is None:
            return None
        if use.point is None:  # a row not filled in yet can still use a band made for its neighbours
            known = (band for side in (False, True) for band in self._fitted(use.fluid, use.name, side).values())
            return next(known, None)
        return self._fitted(use.fluid, use.name, use.boiled).get(use.point)

    def code_for(self, band: Band) -> Callable[..., Num]:
        """What stands in for the look-up's own code."""
        return lambda _fluid, _name, t, p: self._look_up(band, t, p)

    def _fitted(self, fluid: Fluid, name: str, boiled: bool) -> dict[_Point, Band]:
        key = (fluid, name, boiled)
        if key not in self._bands:
            self._bands[key] = {}
            for points in _clusters(list(self._points[key])):
                self._cover(key, points)
        return self._bands[key]

    def _cover(self, key: tuple[Fluid, str, bool], points: list[_Point]) -> None:
        ts, ps = zip(*points, strict=True)
        core = (min(ts), max(ts)), (min(ps), max(ps))
        varies = any(self._points[key][point] for point in points)
        for scale in (1.0, 0.5, 0.2, 0.05) if len(points) == 1 else (1.0,):
            kelvins, share = self.reach.kelvins * scale, self.reach.share * scale
            t = (float(math.floor(core[0][0] - kelvins)), float(math.ceil(core[0][1] + kelvins)))
            p = _outwards(core[1][0] * (1 - share), core[1][1] * (1 + share)) if varies else core[1]
            is_liquid = varies and scale == 1 and not key[2] and PROPERTIES[key[1]].depends_on == "tp"
            wide = _outwards(min(p[0], _LIQUID_FROM), max(p[1], _LIQUID_TO, _LIQUID_RATIO * core[1][1]))
            band = _liquid_band(key, t, p, wide, core) if is_liquid else None
            if band := band or make_band(*key, t, p, core):
                self._bands[key].update(dict.fromkeys(points, band))
                if scale < 1:
                    self.narrowed.add(band)
                return
        if len(points) > 1:
            self._cover(key, points[: len(points) // 2])
            self._cover(key, points[len(points) // 2 :])

    def _look_up(self, band: Band, t: Num, p: Num) -> Num:
        if id(band.values) not in self._blocks:
            self._write(band)
        if "t" in PROPERTIES[band.name].depends_on:
            require(given(t), NO_TEMPERATURE, error=VALUE)
        for position, (low, high), words in limits(band):
            x = t if position == 2 else p
            why = outside(prop.arguments[position].name, words)
            current().findings.append(changed(np.logical_and(x >= low, x <= high), why))
        checks = []
        if band.floor:
            checks.append(t >= named(_("lowest t of this phase"), self._formula(band.floor, t, p)))
        if band.ceiling:
            checks.append(t <= named(_("highest t of this phase"), self._formula(band.ceiling, t, p)))
        current().findings += [changed(ok, _OTHER_PHASE.format(fluid=band.fluid.label)) for ok in checks]
        band.fluid.announce(band.name, t, p, np.bool_(band.boiled))
        return self._formula(band.values, t, p)

    def _formula(self, fit: Fit, t: Num, p: Num) -> Num:
        rows, columns = fit.coefficients.shape[2:]
        (i, x), (j, y) = fit.x.locate(t), fit.y.locate(p)
        pieces, degrees, block = (Sym("range", part) for part in self._blocks[id(fit)])
        if fit.x.tiles * fit.y.tiles > 1:
            block = block * (pieces == named(_("piece of the band"), i * fit.y.tiles + j + 1))
        for orders, count, place in ((degrees, rows, x), (Sym("vector", *map(float, range(columns))), columns, y)):
            if count > 1:
                block = block * np.cos(orders * np.arccos(place if is_symbolic(place) else np.clip(place, -1, 1)))
        total = Sym("SUMPRODUCT", block)
        return np.exp(total) if fit.logarithmic else total

    def _write(self, band: Band) -> None:
        self.bands.append(band)
        sheet = self.sheet
        if not sheet.rows:
            sheet.add(_("Fits of fluid properties"), look="title")
            sheet.add(
                _(
                    "Each row: the piece of the band, the degree in temperature, then the coefficients of "
                    "Chebyshev polynomials for each degree in pressure. Don't edit them."
                )
            )
        title = band.fluid.label + ", " + PROPERTY.shown(band.name, sheet.language) + ": " + describe(band)
        for fit, what in (
            (band.values, title),
            (band.floor, _("its lower phase boundary, °C")),
            (band.ceiling, _("its upper phase boundary, °C")),
        ):
            if fit is not None:
                sheet.add(what + (" (ln)" if fit.logarithmic else ""), look="heading")
                blocks = fit.coefficients.reshape(-1, *fit.coefficients.shape[2:])
                rows = [
                    sheet.add(k, degree, *row) for k, block in enumerate(blocks, 1) for degree, row in enumerate(block)
                ]
                widths = (1, 1, blocks.shape[2])
                self._blocks[id(fit)] = [
                    sheet.leaf(sheet.area(rows[0], c, len(rows), w)) for c, w in enumerate(widths, 1)
                ]


def _liquid_band(
    key: tuple[Fluid, str, bool], t: Span, usual: Span, wide: Span, core: tuple[Span, Span]
) -> Band | None:
    """The widest band that a simple fit covers, if it holds the usual one."""
    for p in (wide, (usual[0], wide[1]), (usual[0], _outwards(usual[0], _LIQUID_RATIO * core[1][1])[1])):
        band = make_band(*key, t, p, core, most_tiles=4)
        if band and band.p[0] <= usual[0] and band.p[1] >= usual[1]:
            return band
    return None


def _spans(band: Band) -> Iterator[tuple[int, Span, Text]]:
    depends_on = PROPERTIES[band.name].depends_on
    if "t" in depends_on:
        words = f"{band.t[0]:.2f}…{band.t[1]:.2f} °C".replace(".00", "")
        yield 2, band.t, Text(words, words)
    if "p" in depends_on:
        yield 3, band.p, "…".join(dict.fromkeys(f"{p / 1000:.6g}" for p in band.p)) + " " + _("kPa")


def limits(band: Band) -> list[tuple[int, Span, Text]]:
    """For HX_PROP's temperature and pressure: the argument's position, its span, and that span in words."""
    return [(position, span, words + " (" + band.fluid.label + ")") for position, span, words in _spans(band)]


def outside(name: str, band: Text) -> Text:
    return _OUTSIDE.format(name=name, band=band)


def describe(band: Band) -> Text:
    """The band's extent in words."""
    depends_on = PROPERTIES[band.name].depends_on
    text = Text(*(", ".join(words[language] for *__, words in _spans(band)) for language in LANGUAGES))
    if band.floor or band.ceiling:
        return text + _(", up to the phase boundary")
    return text if depends_on else _("a constant")


def _outwards(low: float, high: float) -> Span:
    step = 10.0 ** (math.floor(math.log10(low)) - 2)
    return math.floor(low / step - 1e-9) * step, math.ceil(high / step + 1e-9) * step


def _clusters(points: list[_Point]) -> Iterator[list[_Point]]:
    for level in _runs(sorted(points, key=lambda point: point[1]), lambda a, b: b[1] <= a[1] * _WIDEST_P):
        yield from _runs(sorted(level), lambda a, b: b[0] <= a[0] + _WIDEST_T)


def _runs(points: list[_Point], near: Callable[[_Point, _Point], bool]) -> list[list[_Point]]:
    runs: list[list[_Point]] = []
    for point in points:
        if not runs or not near(runs[-1][0], point):
            runs.append([])
        runs[-1].append(point)
    return runs
