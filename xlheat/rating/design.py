"""The march at the duty that is specified, or else at the one that the unit gives, with the checks of both states."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.rating import guards
from xlheat.rating.march import March, marched
from xlheat.rating.outlets import RATED, Outcome
from xlheat.rating.stage import AREA
from xlheat.rating.unit import Unit
from xlheat.rating.zones import TINY, Falls, Load, Span, shares_of, span_of
from xlheat.streams.stream import Stream
from xlheat.symbolic import BLANK, Num, aside, expect, flag, only, require, section, step
from xlheat.symbolic.findings import all_hold
from xlheat.symbolic.steps import Isolation, isolated
from xlheat.text import Text

_REACHED = Text("The specified outlets can be reached", "Заданные выходы достижимы")
_DEPENDABLE_RANGE = 30.0


@dataclass(frozen=True)
class Refusals:
    """Each rating's words for a duty that its unit can't reach. They may use {cold_in}, {hot_in} and {saturation}."""

    cross: Text
    pinch: Text
    """The same, for a stream that condenses."""
    passes: Text
    least_f: float


def _open(spans: list[Span], values: list[Num], least: float) -> Num:
    return all_hold(
        s.zone.if_it_exists((s.duty <= 0) | (value > least), True) for s, value in zip(spans, values, strict=True)
    )


def designed(unit: Unit, load: Load, specified: Num, words: Refusals) -> tuple[March, Isolation]:
    """If the outlets can't be reached, the march means nothing, and the `Isolation` turns its results into errors."""
    hot = unit.hot
    with aside(Text("At the inlet pressure", "При давлении на входе")):
        spans = [span_of(share, load, unit.cold.temperature, Falls()) for share in shares_of(unit.zones, load)]
        ends_open = flag(
            Text("No zone's ends cross", "Температуры на концах зон не пересекаются"),
            _open(spans, [s.mean for s in spans], TINY),
        )
        passes = flag(
            Text("The passes allow them", "Схема тока их допускает"),
            _open(spans, unit.arrangement.corrections(spans), words.least_f),
        )
    limits = {
        "cold_in": spans[-1].cold_in,
        "hot_in": hot.t_in,
        "saturation": hot.if_condensing(lambda c: c.saturation.dew, BLANK),
    }
    march = marched(unit, load)
    with section(AREA), isolated(_REACHED) as valid, only(specified):
        require(ends_open | hot.condenses, words.cross, **limits)
        if hot.condensing is not None:
            require(ends_open | ~hot.condenses, words.pinch, **limits)
        require(passes, words.passes, **limits)
        pressure = march.hot_pressure
        still_open = guards.is_open(march) & _open(
            march.spans, unit.arrangement.corrections(march.spans), words.least_f
        )
        require(
            still_open | hot.condenses,
            Text(
                "Pinch: the ends don't cross, but a specific heat changes so much that the streams meet inside the unit. Change an outlet or a flow.",
                "Пересечение температур внутри аппарата: на концах его нет, но теплоёмкость сильно меняется. Измените выход или расход.",
            ),
        )
        if hot.condensing is not None:
            require(
                still_open | ~hot.condenses | ~pressure.possible,
                Text(
                    "Pinch: as it loses pressure, the vapour condenses at as little as {lowest:.1f} °C, and meets the coolant. Raise hot_pressure or the coolant's flow, or lower the pressure drop.",
                    "Пересечение температур: с падением давления пар конденсируется уже при {lowest:.1f} °C и сближается с хладагентом. Повысьте hot_pressure или расход хладагента либо снизьте перепад давления.",
                ),
                lowest=march.spans[1].hot_out,
            )
    with only(valid.ok):
        guards.check_pressure(hot, pressure)
        if hot.condensing is not None:
            with section(AREA), only(hot.condenses):
                require(
                    march.pressure_before.possible
                    & (abs(march.pressure_before.drop - pressure.drop) <= 0.15 * hot.pressure),
                    Text(
                        "The vapour is close to losing all of its pressure, and no steady state was found. Give it a larger flow section or a higher pressure, or lower its flow.",
                        "Пар теряет почти всё давление, и установившийся режим не найден. Увеличьте проходное сечение или давление либо снизьте расход.",
                    ),
                )
    _expect_known_curve(march)
    guards.expect_steady_properties(march)
    return march, valid


def _expect_known_curve(march: March) -> None:
    if (c := march.unit.hot.condensing) is None:
        return
    span = march.spans[1]
    with only(c.saturation.has_range):
        expect(
            (span.hot_in - span.hot_out <= _DEPENDABLE_RANGE) & (c.x_end <= 0),
            Text(
                "It condenses over more than 30 K, or carries gas that doesn't condense. Silver, Bell and Ghaly's method is rough there, and may ask for too little area.",
                "Конденсация идёт в интервале более 30 К либо в присутствии неконденсируемого газа. Метод Сильвера — Белла — Гали здесь груб и может занижать поверхность.",
            ),
        )


def rated_outlet(stream: Stream, passed: Num, falls: Falls) -> Num:
    """A stream that condenses leaves no warmer than saturation at its outlet's pressure."""
    with section(RATED, stream.title):
        passed = step(Text("Heat passed by a kilogram", "Теплота на килограмм от входа"), "q", q.ENTHALPY, passed)
        return step(
            Text("Outlet temperature", "Температура на выходе"),
            "t2",
            q.TEMPERATURE,
            at_outlet_pressure(stream, stream.temperature(passed), passed, falls),
            main=True,
        )


def at_outlet_pressure(stream: Stream, t: Num, passed: Num, falls: Falls) -> Num:
    return stream.if_condensing(
        lambda c: np.where(
            passed > c.end, np.minimum(t, falls.ceiling), np.where(passed > c.start, t - falls.at_end, t)
        ),
        t,
    )


def expect_settled(outcome: Outcome) -> None:
    expect(
        (abs(outcome.moved) <= 0.005 * outcome.load.duty) | np.logical_not(outcome.holds),
        Text(
            "The duty with the installed area moved by {moved:.1f} % in its last trial, so it and its outlets are approximate. Enter them as the specified ones to check them.",
            "Нагрузка при установленной поверхности изменилась в последнем приближении на {moved:.1f} %, поэтому она и выходы неточны. Для проверки задайте их как исходные.",
        ),
        moved=100 * abs(outcome.moved) / outcome.load.duty,
    )
    expect(
        outcome.holds,
        Text(
            "With the installed area the vapour that is left would lose all of its pressure, so that duty and its outlets are blank. Raise hot_pressure or the area, or lower the pressure drop.",
            "При установленной поверхности оставшийся пар потерял бы всё давление, поэтому фактические нагрузка и выходы не показаны. Повысьте hot_pressure или поверхность либо снизьте перепад давления.",
        ),
    )
