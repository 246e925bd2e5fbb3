"""What-if tables for a bundle in a shell: other numbers of tube passes, and warmer or colder coolant."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from xlheat import quantities as q
from xlheat.equipment.inputs import MARGIN, SIGNED, share
from xlheat.equipment.rating import Inputs, Output, Results, number
from xlheat.equipment.steps import case, section, step
from xlheat.equipment.streams import BALANCE, Leg
from xlheat.symbolic import COUNT, Num, fallback, require
from xlheat.text import _, in_context

PASSES = (1, 2, 4, 6)
SHIFTS = (-10, -5, 0, 5, 10, 15)
"""Kelvins added to the coolant's inlet."""
INPUTS = [
    number(
        f"tube_count_{n}",
        _("Number of tubes with {n} passes").format(n=n),
        q.NUMBER,
        "",
        None,
        COUNT,
    )
    for n in PASSES
]
OUTPUTS = [
    *(share(f"margin_by_{what}", MARGIN, SIGNED) for what in ("passes", "cold_in", "shell_method", "tube_method")),
    Output("area_by_passes", _("Required area"), q.AREA),
    Output("dp_tube_by_passes", _("Δp in the tubes"), q.PRESSURE_DROP, "kPa", "0.00"),
    Output("dp_shell_by_passes", _("Δp in the shell"), q.PRESSURE_DROP, "kPa", "0.00"),
    Output("cold_in_tried", _("Cold inlet"), q.TEMPERATURE),
    Output(
        "diagram_duty",
        _("Heat passed, from the hot inlet"),
        q.POWER,
        "kW",
        "#,##0.0",
    ),
    Output("diagram_hot", _("Hot stream"), q.TEMPERATURE),
    Output("diagram_cold", _("Cold stream"), q.TEMPERATURE),
]


def by_passes(x: Inputs, rate: Callable[[Num, Num], Sequence[Num]]) -> Results:
    """`rate` takes the tube count and passes, and gives the margin, the required area and both pressure drops."""

    def one(passes: int) -> Sequence[Num]:
        with section(_("Tubes")):
            count = step(
                _("Number of tubes"),
                "n",
                q.NUMBER,
                fallback(getattr(x, f"tube_count_{passes}"), x.tube_count),
            )
        return rate(count, float(passes))

    columns = [case(in_context("revamp", "Tube passes"), str(passes), partial(one, passes), 4) for passes in PASSES]
    names = ("margin", "area", "dp_tube", "dp_shell")
    return {f"{name}_by_passes": list(row) for name, row in zip(names, zip(*columns, strict=True), strict=True)}


def by_cold_inlet(cold: Leg, margin: Num, rate: Callable[[Leg], Num]) -> Results:
    """The same duty, flows and mean specific heats, with the coolant shifted."""

    def one(shift: int) -> list[Num]:
        with section(BALANCE, cold.medium.title):
            leg = replace(
                cold,
                t_in=step(_("Inlet temperature"), "t1", q.TEMPERATURE, cold.t_in + shift),
                t_out=step(in_context("revamp", "Outlet temperature"), "t2", q.TEMPERATURE, cold.t_out + shift),
            )
            require(leg.stays_in_phase(), _("It would freeze or boil."))
        return [rate(leg)]

    block = _("Colder or warmer coolant")
    return {
        "cold_in_tried": [cold.t_in + shift for shift in SHIFTS],
        "margin_by_cold_in": [
            case(block, _("{shift:+} K").format(shift=shift), partial(one, shift))[0] if shift else margin
            for shift in SHIFTS
        ],
    }
