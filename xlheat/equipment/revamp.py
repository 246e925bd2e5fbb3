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
from xlheat.text import Text

PASSES = (1, 2, 4, 6)
SHIFTS = (-10, -5, 0, 5, 10, 15)
"""Kelvins added to the coolant's inlet."""
INPUTS = [
    number(
        f"tube_count_{n}",
        Text(f"Number of tubes with {n} passes", f"Число труб при числе ходов {n}"),
        q.NUMBER,
        "",
        None,
        COUNT,
    )
    for n in PASSES
]
OUTPUTS = [
    *(share(f"margin_by_{what}", MARGIN, SIGNED) for what in ("passes", "cold_in", "shell_method", "tube_method")),
    Output("area_by_passes", Text("Required area", "Требуемая поверхность"), q.AREA),
    Output("dp_tube_by_passes", Text("Δp in the tubes", "Δp в трубах"), q.PRESSURE_DROP, "kPa", "0.00"),
    Output("dp_shell_by_passes", Text("Δp in the shell", "Δp в кожухе"), q.PRESSURE_DROP, "kPa", "0.00"),
    Output("cold_in_tried", Text("Cold inlet", "Вход холодного потока"), q.TEMPERATURE),
    Output(
        "diagram_duty",
        Text("Heat passed, from the hot inlet", "Теплота от входа горячего потока"),
        q.POWER,
        "kW",
        "#,##0.0",
    ),
    Output("diagram_hot", Text("Hot stream", "Горячий поток"), q.TEMPERATURE),
    Output("diagram_cold", Text("Cold stream", "Холодный поток"), q.TEMPERATURE),
]


def by_passes(x: Inputs, rate: Callable[[Num, Num], Sequence[Num]]) -> Results:
    """`rate` takes the tube count and passes, and gives the margin, the required area and both pressure drops."""

    def one(passes: int) -> Sequence[Num]:
        with section(Text("Tubes", "Трубы")):
            count = step(
                Text("Number of tubes", "Число труб"),
                "n",
                q.NUMBER,
                fallback(getattr(x, f"tube_count_{passes}"), x.tube_count),
            )
        return rate(count, float(passes))

    columns = [case(Text("Tube passes", "Число ходов"), str(passes), partial(one, passes), 4) for passes in PASSES]
    names = ("margin", "area", "dp_tube", "dp_shell")
    return {f"{name}_by_passes": list(row) for name, row in zip(names, zip(*columns, strict=True), strict=True)}


def by_cold_inlet(cold: Leg, margin: Num, rate: Callable[[Leg], Num]) -> Results:
    """The same duty, flows and mean specific heats, with the coolant shifted."""

    def one(shift: int) -> list[Num]:
        with section(BALANCE, cold.medium.title):
            leg = replace(
                cold,
                t_in=step(Text("Inlet temperature", "Температура на входе"), "t1", q.TEMPERATURE, cold.t_in + shift),
                t_out=step(
                    Text("Outlet temperature", "Температура на выходе"), "t2", q.TEMPERATURE, cold.t_out + shift
                ),
            )
            require(leg.stays_in_phase(), Text("It would freeze or boil.", "Среда замёрзнет или закипит."))
        return [rate(leg)]

    block = Text("Colder or warmer coolant", "Другая температура хладагента")
    return {
        "cold_in_tried": [cold.t_in + shift for shift in SHIFTS],
        "margin_by_cold_in": [
            case(block, Text(f"{shift:+} K", f"{shift:+} К"), partial(one, shift))[0] if shift else margin
            for shift in SHIFTS
        ],
    }
