"""The states of the stream from its inlet down to the coldest air, which every sweep shares."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.air_cooler.unit import Cooler
from xlheat.rating.march import March
from xlheat.rating.stage import stages_of
from xlheat.rating.zones import DUTY, TINY, Kind, Load
from xlheat.streams.table import PASSED
from xlheat.surfaces.air import COLDEST
from xlheat.symbolic import Num, aside, flag, rows, section, silent, step
from xlheat.text import Text, _

SWEEP = _("The stream down to the air")
_CONDENSING, _BODY = 5, 13


class Grid:
    """The stream's states, which don't depend on the air. Superheat is given off as on a wet wall, with the first."""

    def __init__(self, cooler: Cooler, running: March) -> None:
        """The films of condensation, and the fall of its temperature, are those of the `running` march's pressure."""
        self.cooler, hot = cooler, cooler.hot
        self.flow = flow = hot.flow
        with aside(SWEEP), silent():
            with section(SWEEP):
                self.series = flag(
                    _("The sections are in series"),
                    cooler.x.bundle.sections == "series",
                )
                reach = np.maximum(hot.reach(COLDEST), hot.body.start + 1)
                load = Load(step(DUTY, "Q", q.POWER, flow * reach), flow, 1e12)
            counts = {Kind.VAPOUR: (1, 1), Kind.CONDENSING: (_CONDENSING, 1), Kind.BODY: (_BODY, 1.7)}
            zones = [
                replace(z, edges=(np.linspace(0, 1, counts[z.kind][0] + 1) ** counts[z.kind][1]).tolist())
                for z in cooler.zones
            ]
            self._stages = stages_of(replace(cooler.unit, zones=zones), load)[-2:]
            with section(SWEEP):
                self._lay_out(running)

    def _joined(self, label: Text, symbol: str, quantity: q.Quantity, values: Sequence[Num], spare: Num) -> Num:
        """One row of the zones' own. Where nothing condenses, those sections have no width, and the `spare` value."""
        parts = [
            stage.zone.if_it_exists(value, spare)
            for stage, row in zip(self._stages, values, strict=True)
            for value in rows.each(row, len(stage.zone.edges) - 1)
        ]
        return step(label, symbol, quantity, rows.row(parts))

    def _lay_out(self, running: March) -> None:
        hot, stages, falls = self.cooler.hot, self._stages, running.falls
        self.end = self._joined(PASSED + _(" at its end"), "q2", q.ENTHALPY, [s.passed_out for s in stages], 0.0)
        self.start = step(PASSED + _(" at its start"), "q1", q.ENTHALPY, rows.shifted(self.end, 0.0))
        ends = [
            falls.applied(s.zone, s.t_table, falls.at_start + (falls.at_end - falls.at_start) * _fallen(s.zone.edges))
            for s in stages
        ]
        self.t_out = self._joined(_("Hot stream at the end"), "T2", q.TEMPERATURE, ends, hot.t_in)
        self.top = step(
            _("Hot stream at the start"),
            "T",
            q.TEMPERATURE,
            hot.if_condensing(lambda c: np.minimum(hot.t_in, c.saturation.dew) - falls.at_start, hot.t_in),
        )
        self.t_in = step(
            _("Hot stream at the start"),
            "T1",
            q.TEMPERATURE,
            rows.shifted(self.t_out, self.top),
        )
        self.t = step(_("Mean temperature"), "T", q.TEMPERATURE, (self.t_in + self.t_out) / 2)
        self.slope = step(
            _("Cooling for each joule"),
            "dT/dq",
            q.NUMBER,
            (self.t_in - self.t_out) / np.maximum(self.end - self.start, TINY),
        )
        cooled = step(
            _("Cooling times heat"),
            "",
            q.NUMBER,
            (self.top - self.t) * (self.end - self.start),
        )
        self._moment = step(
            _("Its sum before the section"),
            "",
            q.NUMBER,
            rows.running_total(cooled) - cooled,
        )

    def resistance(self, drop: Num) -> Num:
        """All of 1/K but the air's film, where the stream's own film takes up `drop` kelvins."""
        wall, alphas, first = self.cooler.unit.wall, [], 0
        for stage in self._stages:
            last = first + len(stage.zone.edges) - 1
            with stage.zone.steps(SWEEP):
                alphas.append(stage.hot.alpha(rows.part(self.t, first, last), rows.part(drop, first, last)))
            first = last
        return self._joined(
            _("1/K without the air's film"),
            "R",
            q.RESISTANCE,
            [wall.hot_scale / a + wall.resistance for a in alphas],
            wall.resistance,
        )

    def place(self, passed: Num) -> Num:
        return step(_("Section"), "i", q.NUMBER, rows.count_up_to(self.start, passed))

    def straight_cooling(self, passed: Num) -> Num:
        """The cooling of the straight stream that has the same mean temperature up to `passed`."""
        place = self.place(passed)
        width = passed - rows.item(self.start, place)
        within = (self.top - rows.item(self.t_in, place) + rows.item(self.slope, place) * width / 2) * width
        return 2 * (rows.item(self._moment, place) + within) / np.maximum(passed, TINY)


def _fallen(edges: Sequence[float]) -> Num:
    """The share of the pressure drop that is behind each edge, for a gradient that goes as the vapour left."""
    return rows.row(1 - (1 - np.array(edges[1:])) ** 2)
