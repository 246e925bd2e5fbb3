"""The march: the area that a load needs, as the sum of dQ / (K F Δt) with local properties, wall and pressure.

The pressure and a horizontal film's loading depend on how the sections share the tubes' length, which is known only
afterwards. So a march takes that from the one `before` it, and a stream that condenses is marched three times.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext

import numpy as np

from xlheat import quantities as q
from xlheat.rating import pressure
from xlheat.rating.films import ALPHA, CondensingFilm, Film, FlowingFilm, OnePhaseFilm
from xlheat.rating.pressure import Pressure, Stretch
from xlheat.rating.unit import Factors, Flowing, Unit
from xlheat.rating.zones import TINY, Cut, Falls, Kind, Load, Share, cut_of, over_zones, shares_of, span_of
from xlheat.streams.inputs import COLD, HOT
from xlheat.streams.table import PASSED
from xlheat.streams.typed import FRACTION_LABEL
from xlheat.surfaces.surface import Condensation
from xlheat.symbolic import Num, aside, branch, muted, rows, section, silent, step
from xlheat.symbolic.lazy import Lazy, once
from xlheat.text import Text, _

AREA = _("Required area")
_SECTIONS = Text("sections", "участки")
_WALL_ROUNDS = Text("Rounds for the wall's temperature", "Приближения температуры стенки")
_FRICTION = Text("Friction if all were like this section", "Трение, будь вся длина как этот участок")
_VOLUME = Text("Volume of a kilogram", "Удельный объём")
_FIRST_SHARE = 0.3
"""The first guess at each film's share of 1/K."""


class Stage(Lazy):
    """The sections of one zone. Its attributes are rows, and are filled in as the march goes through its steps."""

    cut: Cut
    factor: Num
    k: Num
    alphas: tuple[Num, Num]
    """Hot, then cold, each on its own surface; so are the other pairs."""
    shares: tuple[Num, Num]
    """The films', of 1/K."""
    per_watt: Num
    """The area for a watt, which a section without duty has too."""
    hot: FlowingFilm
    length_before: Num

    def __init__(self, share: Share, load: Load) -> None:
        super().__init__()
        self.share, self.zone = share, share.zone
        edges = np.array(self.zone.edges)
        self.fractions, self._ends, middles = (
            rows.row(np.diff(edges)),
            rows.row(edges[1:]),
            rows.row((edges[1:] + edges[:-1]) / 2),
        )
        with self.zone.steps(_SECTIONS):
            self.duty = step(
                Text("Duty of the section", "Нагрузка участка"), "δQ", q.POWER, share.duty * self.fractions
            )
            self.passed, self.passed_out = (
                step(PASSED + where, "q", q.ENTHALPY, share.start + (share.end - share.start) * place)
                for where, place in (
                    (Text(", halfway", ", в середине"), middles),
                    (Text(" at its end", " в конце"), self._ends),
                )
            )
            rise = step(
                Text("Heat that a kilogram of coolant takes up", "Теплота на килограмм хладагента"),
                "Δq",
                q.ENTHALPY,
                share.duty / load.cold_flow,
            )
            self.cold_passed = step(
                Text("The same from its inlet, halfway", "То же от его входа, в середине"),
                "qc",
                q.ENTHALPY,
                share.cold_passed + rise * (1 - middles),
            )
            self.cold_passed_out = share.cold_passed + rise * (1 - self._ends)
            self.t_table = step(
                Text("Hot stream by its table, at the end", "Горячий поток по таблице, в конце"),
                "T′",
                q.TEMPERATURE,
                self.zone.temperature(self.passed_out),
            )

    def side(self, owner: Text) -> AbstractContextManager[None]:
        return section(self.zone.kind.value, owner)

    @once
    def middles(self) -> tuple[Num, Num]:
        return (self.cut.hot_in + self.cut.hot_out) / 2, (self.cut.cold_in + self.cut.cold_out) / 2

    @once
    def weights(self) -> Num:
        """Those by which a resistance counts in the zone's area."""
        with self.zone.steps(_SECTIONS):
            return step(
                Text("Weight of the section", "Вес участка"),
                "w",
                q.NUMBER,
                self.fractions / (self.factor * self.cut.mean),
            )

    @once
    def mean_difference(self) -> Num:
        with self.zone.steps(AREA):
            return step(
                Text("Mean Δt, with F", "Средняя Δt с поправкой F"),
                "Δtm",
                q.DIFFERENCE,
                1 / rows.total(self.weights),
                main=True,
            )

    def mean_alpha(self, side: int) -> Num:
        """The one that gives the film's mean resistance."""
        label = (_("Hot film coefficient"), _("Cold film coefficient"))[side]
        with self.as_made(), self.zone.steps(AREA):
            return step(
                label,
                ("αh", "αc")[side],
                q.COEFFICIENT,
                1 / (self.mean_difference * rows.total(self.weights / self.alphas[side])),
                main=True,
            )

    @once
    def mean_per_watt(self) -> Num:
        with self.zone.steps(AREA):
            return step(
                Text("Area for a watt", "Поверхность на ватт"),
                "a",
                q.NUMBER,
                rows.weighted(self.per_watt, self.fractions),
            )

    @once
    def mean_k(self) -> Num:
        with self.zone.steps(AREA):
            return step(
                Text("Mean K", "Средний K"),
                "K",
                q.COEFFICIENT,
                1 / (self.mean_per_watt * self.mean_difference),
                main=True,
            )

    @once
    def area(self) -> Num:
        with self.zone.steps(AREA):
            return step(
                _("Area of the zone"), "Az", q.AREA, self.share.duty * self.mean_per_watt, "Σ δQ / (K F Δt)", main=True
            )


def _lengths(stages: Sequence[Stage], per_watt: Sequence[Num]) -> tuple[list[Num], Num]:
    """Each section's share of the length, and the area that they share."""
    with section(pressure.TITLE):
        areas = (rows.weighted(a, stage.duty) for stage, a in zip(stages, per_watt, strict=True))
        total = np.maximum(over_zones((stage.zone for stage in stages), areas), TINY)
        total = step(Text("Area that the sections share", "Поверхность, которую делят участки"), "A′", q.AREA, total)
    lengths = []
    for stage, a in zip(stages, per_watt, strict=True):
        with stage.zone.steps(pressure.TITLE):
            lengths.append(step(Text("Share of the length", "Доля длины"), "s", q.NUMBER, stage.duty * a / total))
    return lengths, total


def _hot_film(unit: Unit, flow: Num, stage: Stage, whole_duty: Num) -> FlowingFilm:
    """`whole_duty` is the one that the whole length would have at each section's flux."""
    c = unit.hot.condensing
    if c is None or stage.zone.kind is not Kind.CONDENSING:
        return OnePhaseFilm(
            unit.surface, c.vapour if c and stage.zone.kind is Kind.VAPOUR else unit.hot.body, flow, stage.passed
        )
    x_out = step(
        FRACTION_LABEL + Text(" at its end", " в конце"), "x2", q.NUMBER, np.clip(c.fraction(stage.passed_out), 0, 1)
    )
    loading = np.maximum(whole_duty / c.heat, 1e-4 * flow)
    mean = step(
        Text("Mean loading of the bundle", "Средняя нагрузка пучка"),
        "G′",
        q.MASS_FLOW,
        1 / rows.total(stage.fractions / loading),
    )
    place = Condensation(
        c,
        flow,
        c.mixed(stage.passed),
        rows.shifted(x_out, c.fraction(stage.share.start)),
        x_out,
        loading,
        mean,
    )
    cooled = rows.shifted(stage.t_table, c.temperature(stage.share.start)) - stage.t_table
    return CondensingFilm(unit.surface, place, cooled * flow / np.maximum(stage.duty, TINY), unit.hot.body)


def stages_of(unit: Unit, load: Load, before: Sequence[Stage] | None = None) -> list[Stage]:
    """The sections with their hot films, and with their shares of the length by the stages `before`."""
    stages = [Stage(share, load) for share in shares_of(unit.zones, load)]
    per_watt = [1.0] * len(stages) if before is None else [stage.per_watt for stage in before]
    lengths, area = _lengths(stages, per_watt)
    for stage, length, a in zip(stages, lengths, per_watt, strict=True):
        with stage.zone.steps(_SECTIONS), stage.side(HOT.title), muted(unless=stage.share.duty > 0):
            stage.length_before, stage.hot = (
                length,
                _hot_film(unit, load.hot_flow, stage, area / a),
            )
    return stages


class March(Lazy):
    def __init__(self, unit: Unit, load: Load, before: March | None = None) -> None:
        super().__init__()
        self.unit, self.load, self.before = unit, load, before
        self.stages: list[Stage] = stages_of(unit, load, None if before is None else before.stages)
        stages = self.stages
        self._cold_flow = load.cold_flow * load.cold_excess
        self.cold_films = [self._cold_film(stage) for stage in stages]
        self.falls, falls = self._falls()
        self.spans = [span_of(stage.share, load, unit.cold.temperature, self.falls) for stage in stages]
        for stage, span, fall in zip(stages, self.spans, falls, strict=True):
            with stage.zone.steps(_SECTIONS):
                saturation = self.spans[1].hot_in if stage.zone.kind is Kind.VAPOUR else None
                stage.cut = cut_of(
                    span,
                    self.falls.applied(stage.zone, stage.t_table, fall),
                    unit.cold.temperature(stage.cold_passed_out),
                    saturation,
                )
        factors = unit.arrangement.factors(self.spans, [stage.cut for stage in stages])
        for index in reversed(range(len(stages))):  # a wet wall takes its α from the condensing zone
            with stages[index].zone.steps(_SECTIONS):
                self._transfer(index, factors[index])
        with section(AREA):
            self.area = step(AREA, "A", q.AREA, over_zones(unit.zones, (stage.area for stage in stages)), main=True)

    def _cold_film(self, stage: Stage) -> Film:
        with stage.zone.steps(_SECTIONS), stage.side(COLD.title), muted(unless=stage.share.duty > 0):
            return self.unit.cold.film(self._cold_flow, stage.cold_passed)

    def _hot_pressure(self, lengths: Sequence[Num], *, walls: bool) -> Pressure:
        stretches = []
        for stage, length in zip(self.stages, lengths, strict=True):
            with (
                stage.zone.steps(pressure.TITLE),
                stage.side(HOT.title),
                muted(unless=stage.share.duty > 0 if walls else False),
            ):
                at_wall = (stage.middles[0], self._film_drop(stage, 0)) if walls else (None, None)
                friction = step(_FRICTION, "Δp", q.PRESSURE_DROP, stage.hot.friction(*at_wall))
                volume = volume_out = step(_VOLUME, "v", q.NUMBER, stage.hot.volume)
                if isinstance(stage.hot, CondensingFilm):
                    volume_out = stage.hot.volume_out
            stretches.append(Stretch(stage.zone, length, friction, volume, volume_out))
        leaving = rows.last(stretches[-1].volume_out)
        if len(stretches) > 1:
            leaving = branch(
                self.unit.hot.condenses & (self.stages[-1].share.duty <= 0),
                lambda: rows.last(stretches[1].volume_out),
                lambda: leaving,
            )
        return Pressure(self.unit.hot, self.unit.surface.passage, self.load.hot_flow, stretches, leaving)

    def _falls(self) -> tuple[Falls, list[Num]]:
        """With the fall at the end of each section, zone by zone."""
        hot = self.unit.hot
        if (c := hot.condensing) is None:
            return Falls(), [0.0]
        with aside(Text("Pressures for the condensing temperature", "Давления для температуры конденсации")):
            self.pressure_before = lagged = self._hot_pressure(
                [stage.length_before for stage in self.stages], walls=False
            )
            along = lagged.along()
            vapour, condensing = next(along), next(along)
        with self.stages[1].zone.steps(pressure.TITLE):
            label = Text("Fall of the condensing temperature", "Снижение температуры конденсации")
            start = self.stages[0].zone.if_it_exists(rows.last(vapour), lagged.after_entry())
            start = step(label + Text(" at its start", " в начале"), "δts", q.DIFFERENCE, c.fall(start, hot.pressure))
            fall = step(label, "δts", q.DIFFERENCE, c.fall(condensing, hot.pressure), _("Clausius–Clapeyron"))
        with section(pressure.TITLE, HOT.title):
            ceiling = self.stages[1].zone.if_it_exists(c.saturation.bubble - rows.last(fall), Falls().ceiling)
            ceiling = step(
                Text("Warmest that the condensate can be", "Наибольшая температура конденсата"),
                "tb",
                q.TEMPERATURE,
                ceiling,
            )
        return Falls(start, rows.last(fall), ceiling), [0.0, fall, 0.0]

    def _film_drop(self, stage: Stage, side: int) -> Num:
        return stage.shares[side] * stage.factor * stage.cut.mean

    def _transfer(self, index: int, factors: Factors) -> None:
        stage, wall = self.stages[index], self.unit.wall
        earlier = None if self.before is None else self.before.stages[index]
        cut, (t_hot, t_cold) = stage.cut, stage.middles
        shares = (_FIRST_SHARE, _FIRST_SHARE) if earlier is None else earlier.shares
        rounds = 3 if earlier is None else 2
        for number in range(1, rounds + 1):
            with aside(_WALL_ROUNDS) if number < rounds else nullcontext():
                with stage.side(COLD.title):
                    cold = self.cold_films[index].alpha(t_cold, shares[1] * factors.cold * cut.mean)
                rest = wall.resistance + wall.cold_scale / cold
                with stage.side(HOT.title):
                    hot = stage.hot.alpha(t_hot, shares[0] * factors.hot * cut.mean)
                    if stage.zone.kind is Kind.VAPOUR:
                        hot = self._wet_or_dry(stage, hot, rest, factors)
                k = step(Text("K of the section", "K участка"), "K", q.COEFFICIENT, 1 / (wall.hot_scale / hot + rest))
                shares = k * wall.hot_scale / hot, k * wall.cold_scale / cold
        stage.k, stage.alphas, stage.shares = k, (hot, cold), shares
        factor = (
            factors.hot
            if factors.hot is factors.cold
            else 1 / ((1 - shares[1]) / factors.hot + shares[1] / factors.cold)
        )
        stage.factor = step(Text("F of the section", "F участка"), "F", q.NUMBER, factor)
        stage.per_watt = step(
            Text("Area for a watt", "Поверхность на ватт"), "a", q.NUMBER, 1 / (k * stage.factor * cut.mean)
        )

    def _wet_or_dry(self, stage: Stage, dry: Num, rest: Num, factors: Factors) -> Num:
        """A wall below saturation is wet, and passes the greater of the two fluxes. α is on the vapour's own Δt."""
        scale, cut = self.unit.wall.hot_scale, stage.cut
        part = np.minimum(factors.wet * cut.driving_mean / (factors.hot * cut.mean), 1)
        wet = scale / ((scale / self.stages[1].mean_alpha(0) + rest) / part - rest)
        return step(
            ALPHA + Text(", wet or dry", ", мокрая или сухая стенка"), "α′", q.COEFFICIENT, np.maximum(dry, wet)
        )

    @once
    def lengths(self) -> list[Num]:
        return _lengths(self.stages, [stage.per_watt for stage in self.stages])[0]

    @once
    def hot_pressure(self) -> Pressure:
        return self._hot_pressure(self.lengths, walls=True)

    @once
    def cold_pressure(self) -> Pressure:
        """Only for a coolant that is `Flowing`."""
        cold, stretches = self.unit.cold, []
        assert isinstance(cold, Flowing)
        for stage, film, length in zip(self.stages, self.cold_films, self.lengths, strict=True):
            assert isinstance(film, OnePhaseFilm)
            with stage.zone.steps(pressure.TITLE), stage.side(COLD.title), muted(unless=stage.share.duty > 0):
                friction = step(
                    _FRICTION, "Δp", q.PRESSURE_DROP, film.friction(stage.middles[1], self._film_drop(stage, 1))
                )
                volume = step(_VOLUME, "v", q.NUMBER, film.volume)
            stretches.append(Stretch(stage.zone, length, friction, volume, volume))
        with section(pressure.TITLE, COLD.title):
            passed = step(PASSED, "q", q.ENTHALPY, self.load.cold_start + self.load.duty / self.load.cold_flow)
            leaving = 1 / cold.stream.body.properties.at(passed).density
        return Pressure(cold.stream, cold.surface.passage, self._cold_flow, stretches, leaving)

    def reynolds(self, index: int) -> tuple[Num, Num]:
        return self.stages[index].hot.re, self.cold_films[index].re


def marched(unit: Unit, load: Load, before: March | None = None) -> March:
    """A march whose pressures have settled. They start from those of the march `before`, if there is a like one."""
    if unit.hot.condensing is None:
        return March(unit, load)
    for __ in range(2 if before is None else 0):
        with aside(Text("First marches, for the pressures", "Первые проходы, для давлений")), silent():
            before = March(unit, load, before)
    return March(unit, load, before)
