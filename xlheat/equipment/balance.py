"""The heat balance between two streams, in which one flow or outlet may be blank."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.inputs import OWNERS
from xlheat.equipment.rating import Inputs, Results
from xlheat.equipment.steps import section, step
from xlheat.equipment.streams import Leg, Stream, single_phase
from xlheat.errors import VALUE
from xlheat.symbolic import Num, expect, fallback, given, require
from xlheat.text import _, in_context

TITLE = _("Heat balance")
DUTY = in_context("balance", "Duty")


def blanks(values: Sequence[Num]) -> Num:
    return sum(np.where(given(value), 0, 1) for value in values)


def require_one_blank(values: Sequence[Num]) -> None:
    require(
        blanks(values) <= 1,
        _("Only one of hot_flow, hot_out, cold_flow and cold_out may be blank. Fill in the others."),
        error=VALUE,
    )


def require_cooled(x: Inputs) -> None:
    require(
        fallback(x.hot_out, -q.KELVIN) < x.hot_in,
        _("hot_out must be below hot_in. Check the two."),
    )


def cold_stream(x: Inputs) -> Stream:
    require(
        fallback(x.cold_out, x.cold_in + 1) > x.cold_in,
        _("cold_out must be above cold_in. Check the two."),
    )
    return Stream(single_phase(x, "cold", x.cold_in), x.cold_in, x.cold_out, 1)


def close(x: Inputs, hot_out: Num, hot_heat: Num, hot_in: Num, cold: Stream) -> tuple[Num, Num, Leg, Num]:
    """The duty, the hot flow, the cold stream and the mismatch. `hot_heat` is for a kilogram, if `hot_out` is given."""
    with section(TITLE):
        duty = step(
            DUTY,
            "Q",
            q.POWER,
            np.where(given(x.hot_flow) & given(hot_out), x.hot_flow * hot_heat, x.cold_flow * cold.heat),
            "G Δh",
            _("the hot stream's, if it is fully given"),
        )
        hot_flow, cold_flow = (
            step(OWNERS[side] + _(": flow"), "G", q.MASS_FLOW, fallback(flow, duty / heat), "Q / Δh")
            for side, flow, heat in (("hot", x.hot_flow, hot_heat), ("cold", x.cold_flow, cold.heat))
        )
        mismatch = np.where(
            blanks([x.hot_flow, hot_out, x.cold_flow, x.cold_out]) == 0, cold_flow * cold.heat / duty - 1, 0.0
        )
        mismatch = step(_("Mismatch"), "", q.NUMBER, mismatch, _("Q cold / Q hot − 1"))
        expect(
            abs(mismatch) <= 0.01,
            _(
                "The two streams' duties differ by more than 1 %; the hot one is used. Check them, or leave one "
                "flow or outlet blank."
            ),
            mismatch,
            unit="%",
        )
    return duty, hot_flow, cold.completed(cold_flow, duty / cold_flow, hot_in), mismatch


def used(hot: Leg, cold: Leg) -> Results:
    return {
        "hot_flow_used": hot.flow,
        "hot_out_used": hot.t_out,
        "cold_flow_used": cold.flow,
        "cold_out_used": cold.t_out,
    }
