"""Where a stream condenses at its inlet pressure, and whether its inlet and outlet agree with that."""

from __future__ import annotations

import numpy as np

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.streams.inputs import VapourInputs
from xlheat.streams.source import ENTERED_OR_DATA, Source
from xlheat.symbolic import (
    BLANK,
    Num,
    expect,
    fallback,
    flag,
    given,
    never,
    only,
    require,
    step,
)
from xlheat.text import Text, _

SLACK = 1.0
"""Kelvins by which an inlet may be below saturation, or an outlet above it, and still count as saturated."""


class Saturation:
    """Where the stream condenses at its inlet pressure, and the heat that it passes up to there."""

    def __init__(self, source: Source, own: VapourInputs) -> None:
        self.source, self.own, x = source, own, source.x
        with only(~source.is_typed):
            require(
                given(x.pressure) | given(own.saturation),
                _("hot_pressure is blank. Fill in it or hot_saturation."),
                error=VALUE,
            )
        self.line = line = source.data.saturation(own.saturation, x.pressure)
        with only(source.needs_data):
            line.require()
        self.has_data = flag(_("There are data on its saturation"), source.is_named & line.found)
        pure = fallback(own.saturation, line.t)
        self.dew = step(
            _("Condensing temperature"),
            "ts",
            q.TEMPERATURE,
            source.either(lambda: source.table.dew()[0], lambda: pure),
            _("entered, or the fluid's at its pressure"),
            main=True,
        )
        self.bubble = step(
            _("It is all condensed at"),
            "tb",
            q.TEMPERATURE,
            source.either(lambda: source.table.bubble()[0], lambda: self.dew),
        )
        self.pressure = step(
            _("Pressure"),
            "p",
            q.PRESSURE,
            np.where(self.has_data, line.p, x.pressure),
            _("that of ts, if ts is entered"),
        )
        with only(given(x.pressure) & self.has_data):
            expect(
                abs(self.pressure / x.pressure - 1) < 0.05,
                _(
                    "hot_saturation doesn't match hot_pressure for this fluid, and is used in its place. "
                    "Clear one of the two."
                ),
            )
        if not never(source.is_typed):
            with only(source.is_typed):
                self._check_table()
        self._check_ends()

    def _check_table(self) -> None:
        require(
            ~self.source.table.one_phase,
            _(
                "hot_table has one phase, so nothing condenses. Add its enthalpy, its vapour_fraction and the rows "
                "of the other phase."
            ),
            error=VALUE,
        )
        expect(
            ~(given(self.own.saturation) | given(self.own.latent_heat)),
            _("hot_saturation and hot_latent_heat are not used beside a table. Clear them."),
        )

    def _check_ends(self) -> None:
        x = self.source.x
        require(
            fallback(x.t_in, self.dew)
            >= np.where(self.dew - self.bubble > SLACK, self.bubble + 0.01, self.dew - SLACK),
            _(
                "hot_in is below the condensing temperature, {limit:.1f} °C, so the fluid would enter as a liquid. "
                "Check hot_in and hot_pressure, or clear hot_in for saturated vapour."
            ),
            limit=self.bubble,
        )
        require(
            fallback(x.t_out, self.bubble)
            <= np.where(self.dew - self.bubble > SLACK, self.dew - 0.01, self.dew + SLACK),
            _(
                "hot_out is above the condensing temperature, {limit:.1f} °C, so nothing would condense. Check "
                "hot_out and hot_pressure, or clear hot_out for saturated condensate."
            ),
            limit=self.dew,
        )
        self.has_range = flag(_("It condenses over a range"), self.dew - self.bubble > SLACK)
        t_in = fallback(x.t_in, self.dew)
        self.t_in = step(
            _("Inlet temperature"), "t1", q.TEMPERATURE, np.where(self.has_range, t_in, np.maximum(t_in, self.dew))
        )
        self.superheated = flag(_("The vapour is superheated"), self.t_in > self.dew + 1e-6)

    def on_line(self, label: Text, symbol: str, quantity: q.Quantity, own: Num, data: Num) -> Num:
        return step(label, symbol, quantity, fallback(own, np.where(self.has_data, data, BLANK)), ENTERED_OR_DATA)
