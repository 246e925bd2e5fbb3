"""A bundle in a shell: the films on both sides of its wall, their overall coefficient, and the pressure drops."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import inputs, shell_flow
from xlheat.equipment.inputs import share
from xlheat.equipment.rating import Inputs, Output, Results, choice
from xlheat.equipment.shell_flow import Shell
from xlheat.equipment.steps import flag, section, step, trial
from xlheat.equipment.streams import Leg, State, Wall, fouling
from xlheat.equipment.tube_flow import (
    WALL_EXPONENT,
    Tubes,
    expect_allowed,
    tube_alpha,
    tube_drop,
    tubes_of,
    wall_exponent,
)
from xlheat.symbolic import Num, Option, branch, expect, require
from xlheat.text import Text, _

_SIDE = Option(
    _("The hot stream is in the"),
    {
        "shell": ("в кожухе", "кожух", "межтрубное", "shell side"),
        "tube": ("в трубах", "трубы", "трубное", "tubes", "tube side"),
    },
)
INPUTS = [choice("hot_side", _SIDE.about, _SIDE), *inputs.tubes(), *shell_flow.INPUTS]
OUTPUTS = [
    share("balance_error", _("Mismatch of the balance"), "+0.0%;-0.0%;0.0%"),
    Output("alpha_shell", _("α in the shell"), q.COEFFICIENT, "", "#,##0"),
    Output("velocity_shell", _("Cross-flow velocity, shell"), q.VELOCITY, "", "0.00"),
    Output("dp_shell", _("Δp in the shell"), q.PRESSURE_DROP, "kPa", "0.00"),
    Output("cold_out_rated", _("Cold outlet with this area"), q.TEMPERATURE),
    share("share_hot_film", _("Share of 1/K: hot film")),
    share("share_hot_fouling", _("Share of 1/K: hot fouling")),
    share("share_wall", _("Share of 1/K: wall")),
    share("share_cold_fouling", _("Share of 1/K: cold fouling")),
    share("share_cold_film", _("Share of 1/K: cold film")),
]
FILM = _("heat transfer")
HYDRAULICS = _("pressure drop")
_WALL_PASSES = 4


@dataclass(frozen=True, eq=False)
class Film:
    """A film coefficient on its own surface, before the correction for viscosity at the wall."""

    alpha: Num
    resistance: Num
    """Referred to the outer area."""
    wall: Wall | None
    exponent: Num


@dataclass(frozen=True, eq=False)
class Transfer:
    k: Num
    clean: Num
    alphas: tuple[Num, Num]
    """Hot, then cold; so are the other pairs."""
    factors: tuple[Num, Num]
    films: tuple[Num, Num]
    """The resistances, on the outer area."""


@dataclass(frozen=True, eq=False)
class Exchanger:
    tubes: Tubes
    shell: Shell
    in_tubes: tuple[Num, Num]
    """Whether the hot stream is, and whether the cold one is."""
    tube_method: Num
    shell_method: Num
    area: Num
    fouling: tuple[Num, Num]
    outer_fouling: tuple[Num, Num]
    wall: Num
    fixed: Num
    """Wall and fouling together."""

    def by_side(self, hot: Num, cold: Num) -> tuple[Num, Num]:
        """The value in the tubes, and the one in the shell."""
        return np.where(self.in_tubes[0], hot, cold), np.where(self.in_tubes[0], cold, hot)

    def on_outer_area(self, alpha: Num, in_tubes: Num, wall: Wall | None, exponent: Num) -> Film:
        alpha = step(_("Film coefficient, uncorrected"), "α0", q.COEFFICIENT, alpha)
        resistance = np.where(in_tubes, self.tubes.outer / self.tubes.bore, 1.0) / alpha
        label = _("Its resistance, on the outer area")
        return Film(
            alpha,
            step(label, "R0", q.RESISTANCE, resistance, _("1/α0; tubes: × d/di")),
            wall,
            exponent,
        )

    def film(self, state: State, wall: Wall | None, *, cooled: bool) -> Film:
        in_tubes = self.in_tubes[not cooled]
        with section(FILM, state.title):
            alpha = branch(
                in_tubes,
                lambda: tube_alpha(self.tubes, state, self.tube_method, cooled=cooled),
                lambda: self.shell.alpha(state, self.shell_method),
            )
            exponent = np.where(in_tubes, wall_exponent(self.tube_method), WALL_EXPONENT)
            if wall is not None:
                exponent = step(
                    _("Exponent of μ/μw"),
                    "m",
                    q.NUMBER,
                    exponent,
                    "",
                    _("Sieder and Tate"),
                )
            return self.on_outer_area(alpha, in_tubes, wall, exponent)

    def _wall_factors(
        self, hot: Film, cold: Film, factors: tuple[Num, Num], loading: Callable[[Num], Num] | None
    ) -> tuple[Num, Num]:
        """The next ones, from the wall temperatures that `factors` lead to."""
        films = hot.resistance / factors[0], cold.resistance / factors[1]
        total = step(
            _("Total resistance"),
            "1/K",
            q.RESISTANCE,
            films[0] + self.fixed + films[1],
            "R0/φ + R + R0/φ",
        )
        new = [
            1.0 if f.wall is None else f.wall.factor(r / total, f.exponent)
            for f, r in zip((hot, cold), films, strict=True)
        ]
        return (
            step(
                _("Hot wall factor"),
                "φ",
                q.NUMBER,
                new[0] * (loading(total) if loading else 1.0),
                "(μ/μw)^m s^(1/3)" if loading else "(μ/μw)^m",
            ),
            step(
                _("Cold wall factor"),
                "φ",
                q.NUMBER,
                new[1],
                "(μ/μw)^m",
            ),
        )

    def transfer(self, title: Text, hot: Film, cold: Film, loading: Callable[[Num], Num] | None = None) -> Transfer:
        """K, with the wall temperatures iterated. `loading` gives a further factor on the hot film, from 1/K."""
        factors: tuple[Num, Num] = (1.0, 1.0)
        with section(title):
            for number in range(1, _WALL_PASSES + 1):
                with trial(number):
                    factors = self._wall_factors(hot, cold, factors, loading)
            films = hot.resistance / factors[0], cold.resistance / factors[1]
            alphas = (
                step(
                    _("Hot film coefficient"),
                    "α",
                    q.COEFFICIENT,
                    hot.alpha * factors[0],
                    "α0 φ",
                ),
                step(
                    _("Cold film coefficient"),
                    "α",
                    q.COEFFICIENT,
                    cold.alpha * factors[1],
                    "α0 φ",
                ),
            )
            clean = step(
                _("Clean K, on the outer area"),
                "K0",
                q.COEFFICIENT,
                1 / (films[0] + self.wall + films[1]),
                "1 / (R0/φ + Rw + R0/φ)",
            )
            k = step(
                _("Fouled K, on the outer area"),
                "K",
                q.COEFFICIENT,
                1 / (films[0] + self.fixed + films[1]),
                "1 / (R0/φ + R + R0/φ)",
            )
        return Transfer(k, clean, alphas, factors, films)

    def wall_temperature(self, title: Text, transfer: Transfer, hot: Num, cold: Num) -> Num:
        with section(title):
            value = hot - (hot - cold) * transfer.k * (transfer.films[0] + self.outer_fouling[0] + self.wall / 2)
            return step(
                _("Mean wall temperature"),
                "tw",
                q.TEMPERATURE,
                value,
                "t − K Δt (1/α + R + Rw/2)",
            )

    def shares(self, transfer: Transfer) -> Results:
        parts = (transfer.films[0], self.outer_fouling[0], self.wall, self.outer_fouling[1], transfer.films[1])
        names = ("hot_film", "hot_fouling", "wall", "cold_fouling", "cold_film")
        return {f"share_{name}": part * transfer.k for name, part in zip(names, parts, strict=True)}

    def drop(self, in_tubes: Num, flow: Num, density: Num, viscosity: Num, wall_factor: Num) -> Num:
        """Without the nozzles."""
        value = branch(
            in_tubes,
            lambda: tube_drop(self.tubes, flow, density, viscosity, wall_factor),
            lambda: self.shell.drop(flow, density, viscosity, wall_factor, self.shell_method),
        )
        return step(_("Δp across the bundle"), "Δp", q.PRESSURE_DROP, value)

    def velocity(self, in_tubes: Num, flow: Num, density: Num) -> Num:
        area = np.where(
            in_tubes,
            self.tubes.flow_area,
            np.where(self.shell_method == "bell-delaware", self.shell.area, self.shell.kern_area),
        )
        return step(_("Velocity"), "w", q.VELOCITY, flow / (density * area), "G / (ρ S)")

    def hydraulics(self, x: Inputs, drops: tuple[Num, Num], velocities: tuple[Num, Num]) -> Results:
        with section(_("Pressure drops")):
            tube, shell = self.by_side(*drops)
            tube = step(_("Δp in the tubes"), "Δp", q.PRESSURE_DROP, tube)
            shell = step(_("Δp in the shell"), "Δp", q.PRESSURE_DROP, shell)
            expect_allowed(tube, x.dp_tube_allowed, "dp_tube")
            expect_allowed(shell, x.dp_shell_allowed, "dp_shell")
        return {
            "dp_tube": tube,
            "dp_shell": shell,
            **dict(zip(("velocity_tube", "velocity_shell"), self.by_side(*velocities), strict=True)),
        }

    def used(self) -> Results:
        return {
            "k_wall_used": self.tubes.conductivity,
            "hot_fouling_used": self.fouling[0],
            "cold_fouling_used": self.fouling[1],
            **self.shell.used(),
        }


def exchanger(x: Inputs, count: Num, passes: Num, shells: Num = 1.0) -> Exchanger:
    require(
        (passes == 1) | (passes == 2 * np.floor(passes / 2)),
        _("tube_passes must be 1 or even: F is known for no other number."),
    )
    require(
        (passes > 1) | (x.rear_head != "u-tube"),
        _("U-tubes need an even number of tube_passes."),
    )
    tubes = tubes_of(x, count, passes, x.tube_od, x.tube_id)
    shell = Shell(x, tubes)
    with section(_("Surface")):
        shell.expect_usual(x.shell_method)
        in_tubes = tuple(
            flag(inputs.OWNERS[side] + _(" is in the tubes"), x.hot_side == word)
            for side, word in (("hot", "tube"), ("cold", "shell"))
        )
        area = step(
            _("Installed area, outer"),
            "A",
            q.AREA,
            np.pi * tubes.outer * tubes.length * count * shells,
            "π d L n",
        )
        own = fouling(x, "hot"), fouling(x, "cold")
        outer = tuple(
            step(
                inputs.OWNERS[side] + _(": fouling on the outer area"),
                "Rf",
                q.RESISTANCE,
                r * np.where(inside, tubes.outer / tubes.bore, 1.0),
                _("tubes: R d/di"),
            )
            for side, r, inside in zip(("hot", "cold"), own, in_tubes, strict=True)
        )
        wall = step(
            _("Resistance of the wall"),
            "Rw",
            q.RESISTANCE,
            tubes.outer * np.log(tubes.outer / tubes.bore) / (2 * tubes.conductivity),
            "d ln(d/di) / (2 λw)",
        )
        fixed = step(
            _("Wall and fouling together"),
            "R",
            q.RESISTANCE,
            outer[0] + wall + outer[1],
            "Rf + Rw + Rf",
        )
    return Exchanger(
        tubes,
        shell,
        (in_tubes[0], in_tubes[1]),
        x.tube_method,
        x.shell_method,
        area,
        own,
        (outer[0], outer[1]),
        wall,
        fixed,
    )


def expect_no_boiling(cold: State, transfer: Transfer, hottest: Num) -> None:
    t_out = cold.leg.t_out
    expect(
        t_out + (hottest - t_out) * transfer.k * transfer.films[1] <= cold.leg.medium.high,
        _("The cold stream may boil on the wall at the hot end, which is not modelled. Check its pressure."),
    )


def expect_no_freezing(hot: Leg, transfer: Transfer, coldest: Num) -> None:
    expect(
        hot.t_out - (hot.t_out - coldest) * transfer.k * transfer.films[0] >= hot.medium.low,
        _("The hot stream may condense or freeze on the wall at the cold end, which is not modelled."),
    )
