"""The rating of a shell-and-tube exchanger with one phase on each side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import balance, inputs, revamp, sizing
from xlheat.equipment.curvature import check_curvature
from xlheat.equipment.exchanger import (
    HYDRAULICS,
    INPUTS,
    OUTPUTS,
    Exchanger,
    Transfer,
    exchanger,
    expect_no_boiling,
    expect_no_freezing,
)
from xlheat.equipment.rating import Inputs, Rated, Rating, Results, by_name, number
from xlheat.equipment.steps import numbered_pass, section, step
from xlheat.equipment.streams import GAS_DENSITY, Leg, State, Stream, Wall, single_phase, state_of, used
from xlheat.equipment.tube_flow import expect_small, nozzle_drop
from xlheat.physics.ntu import effectiveness
from xlheat.physics.shell_side import nu_shell
from xlheat.physics.tube_side import nu_tube
from xlheat.symbolic import COUNT, Num, expect, require
from xlheat.text import _

_TRANSFER = _("Overall coefficient")
_RATING_PASSES = 5
_CROSS = _("Temperature cross: hot_out must be above cold_in, and cold_out below hot_in. Change an outlet or a flow.")


@dataclass(frozen=True, eq=False)
class Pair:
    """Both streams with their properties. These don't depend on the geometry."""

    hot: State
    cold: State
    walls: tuple[Wall, Wall]

    @classmethod
    def of(cls, hot_leg: Leg, cold_leg: Leg) -> Pair:
        hot, cold = state_of(hot_leg), state_of(cold_leg)
        return cls(hot, cold, (hot.wall(cold.t, cooled=True), cold.wall(hot.t, cooled=False)))

    @property
    def ends(self) -> sizing.Ends:
        return self.hot.leg.t_in, self.hot.leg.t_out, self.cold.leg.t_in, self.cold.leg.t_out

    def transfer(self, unit: Exchanger) -> Transfer:
        films = unit.film(self.hot, self.walls[0], cooled=True), unit.film(self.cold, self.walls[1], cooled=False)
        return unit.transfer(_TRANSFER, *films)


def _size(x: Inputs, unit: Exchanger, pair: Pair, duty: Num) -> tuple[Transfer, Results]:
    transfer = pair.transfer(unit)
    with section(sizing.AREA):
        mean = sizing.log_mean_of(pair.ends, _CROSS)
        correction = sizing.correction_of(pair.ends, mean, unit.tubes.passes, x.shells)
        mean_dt = step(
            _("Mean temperature difference"),
            "Δtm",
            q.DIFFERENCE,
            correction * mean,
            "F Δt",
        )
        area = step(sizing.AREA, "A", q.AREA, duty / (transfer.k * mean_dt), "Q / (K Δtm)")
    results = {"lmtd": mean, "f_correction": correction, "mean_dt": mean_dt, "area_required": area}
    return transfer, {**results, "margin": sizing.margin_of(unit.area, area)}


def _hydraulics(x: Inputs, unit: Exchanger, pair: Pair, densities: Sequence[Num], transfer: Transfer) -> Results:
    drops, velocities = [], []
    for state, density, in_tubes, factor in zip(
        (pair.hot, pair.cold), densities, unit.in_tubes, transfer.factors, strict=True
    ):
        flow = state.leg.flow
        with section(HYDRAULICS, state.title):
            velocities.append(unit.velocity(in_tubes, flow, density))
            bundle = unit.drop(in_tubes, flow, density, state.viscosity, factor)
            drops.append(
                x.shells
                * (bundle + nozzle_drop(np.where(in_tubes, x.tube_nozzle, x.shell_nozzle), flow, density, density))
            )
            expect_small(drops[-1], state.leg.medium.pressure, density < GAS_DENSITY)
    return unit.hydraulics(x, (drops[0], drops[1]), (velocities[0], velocities[1]))


def _with_installed_area(x: Inputs, unit: Exchanger, pair: Pair, k: Num) -> Results:
    """ε–NTU, with the properties and K taken anew at the outlets of each pass."""
    hot, cold = pair.hot.leg, pair.cold.leg
    guess = sizing.Wegstein(hot.capacity * (hot.t_in - hot.t_out))
    for trial in range(1, _RATING_PASSES + 1):
        with numbered_pass(sizing.RATED, trial):
            if trial > 1:
                hot, cold = hot.after(-guess.guess), cold.after(guess.guess)
                k = Pair.of(hot, cold).transfer(unit).k
            with section(_("Outlets")):
                least = step(
                    _("Smaller capacity rate"),
                    "W",
                    q.CAPACITY_RATE,
                    np.minimum(hot.capacity, cold.capacity),
                    "min(G cp)",
                )
                flow = np.where(unit.tubes.passes > 1, "shell", "counter")
                share = effectiveness(
                    k * unit.area / least, least / np.maximum(hot.capacity, cold.capacity), flow, x.shells
                )
                share = step(_("Effectiveness"), "ε", q.NUMBER, share, "HX_EFFECTIVENESS")
                duty = step(balance.DUTY, "Q", q.POWER, share * least * (hot.t_in - cold.t_in), "ε W Δt")
                outlets = (
                    step(
                        _("Hot outlet"),
                        "t2",
                        q.TEMPERATURE,
                        hot.t_in - duty / hot.capacity,
                        "t1 − Q / (G cp)",
                    ),
                    sizing.cold_outlet(cold, duty),
                )
                guess.after(duty)
    sizing.expect_settled(np.maximum(abs(outlets[0] - hot.t_out), abs(outlets[1] - cold.t_out)))
    expect(
        (outlets[0] >= hot.medium.low) & (outlets[1] <= cold.medium.high),
        _("With the installed area a stream would boil, condense or freeze. The outlets with that area ignore it."),
    )
    return {"duty_rated": duty, "hot_out_rated": outlets[0], "cold_out_rated": outlets[1]}


def _run(x: Inputs) -> Rated:
    balance.require_one_blank([x.hot_flow, x.hot_out, x.cold_flow, x.cold_out])
    require(
        x.hot_in > x.cold_in,
        _("hot_in must be above cold_in. Check the two."),
    )
    balance.require_cooled(x)
    stream = Stream(single_phase(x, "hot", x.hot_in), x.hot_in, x.hot_out, -1)
    duty, hot_flow, cold, mismatch = balance.close(x, x.hot_out, stream.heat, x.hot_in, balance.cold_stream(x))
    hot = stream.completed(hot_flow, duty / hot_flow, x.cold_in)
    check_curvature(hot, cold.t_out, cold.t_in, cooled=True)
    check_curvature(cold, hot.t_out, hot.t_in, cooled=False)
    pair = Pair.of(hot, cold)
    densities = pair.hot.density(), pair.cold.density()
    unit = exchanger(x, x.tube_count, x.tube_passes, x.shells)
    transfer, sized = _size(x, unit, pair, duty)
    wall = unit.wall_temperature(_TRANSFER, transfer, pair.hot.t, pair.cold.t)
    expect_no_boiling(pair.cold, transfer, hot.t_in)
    expect_no_freezing(hot, transfer, cold.t_in)
    hydraulics = _hydraulics(x, unit, pair, densities, transfer)

    def margin(**methods: Num) -> Num:
        return _size(x, replace(unit, **methods), pair, duty)[1]["margin"]

    by_shell = sizing.by_method(RATING.option("shell_method"), lambda word: margin(shell_method=word), nu_shell)
    by_tube = sizing.by_method(RATING.option("tube_method"), lambda word: margin(tube_method=word), nu_tube)
    results = {
        **sized,
        "duty": duty,
        "balance_error": mismatch,
        "k": transfer.k,
        "k_clean": transfer.clean,
        "area_installed": unit.area,
        **dict(zip(("alpha_tube", "alpha_shell"), unit.by_side(*transfer.alphas), strict=True)),
        "wall_temperature": wall,
        **unit.shares(transfer),
        **hydraulics,
        "margin_by_shell_method": by_shell,
        "margin_by_tube_method": by_tube,
        **sizing.spread(sized["margin"], [*by_shell, *by_tube]),
        **_with_installed_area(x, unit, pair, transfer.k),
        **balance.used(hot, cold),
        **used("hot", pair.hot, densities[0]),
        **used("cold", pair.cold, densities[1]),
        **unit.used(),
    }

    def with_passes(count: Num, passes: Num) -> list[Num]:
        other = exchanger(x, count, passes, x.shells)
        transfer, sized = _size(x, other, pair, duty)
        drops = _hydraulics(x, other, pair, densities, transfer)
        return [sized["margin"], sized["area_required"], drops["dp_tube"], drops["dp_shell"]]

    def studies() -> Results:
        return {
            **revamp.by_passes(x, with_passes),
            **revamp.by_cold_inlet(
                cold, sized["margin"], lambda leg: _size(x, unit, Pair.of(hot, leg), duty)[1]["margin"]
            ),
            "diagram_duty": [0 * duty, duty],
            "diagram_hot": [hot.t_in, hot.t_out],
            "diagram_cold": [cold.t_out, cold.t_in],
        }

    return Rated(results, studies)


RATING = Rating(
    "shell-and-tube",
    _("Shell-and-tube exchanger"),
    by_name(
        inputs.HEADER,
        inputs.stream("hot"),
        inputs.stream("cold"),
        INPUTS,
        [number("shells", _("Shells in series"), q.NUMBER, "", 1.0, COUNT)],
        revamp.INPUTS,
    ),
    by_name(inputs.SIZING, OUTPUTS, revamp.OUTPUTS),
    _run,
)
