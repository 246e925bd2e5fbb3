"""The stream in an air cooler's tubes: one phase, or a vapour that condenses and is then subcooled.

Superheat is given off at the condensing temperature and coefficient, as on a wet wall. A dry wall would pass more.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import balance
from xlheat.equipment.exchanger import FILM, HYDRAULICS
from xlheat.equipment.finned_bundle import AirFilm, Bundle
from xlheat.equipment.inputs import OWNERS
from xlheat.equipment.rating import Inputs, choice
from xlheat.equipment.steps import flag, muted, section, step, trial
from xlheat.equipment.streams import (
    BALANCE,
    GAS_DENSITY,
    Medium,
    State,
    Stream,
    Wall,
    need,
    own_values,
    single_phase,
    state_of,
)
from xlheat.equipment.tube_flow import (
    WALL_EXPONENT,
    expect_allowed,
    expect_small,
    nozzle_drop,
    tube_alpha,
    tube_drop,
    wall_exponent,
)
from xlheat.equipment.vapour import TWO_PHASE_SHARE, VAPOUR, Vapour
from xlheat.symbolic import Num, Option, branch, fallback, only
from xlheat.text import Text, _

PHASE = choice(
    "hot_phase",
    _("In the tubes it"),
    Option(
        VAPOUR,
        {"cools": ("охлаждается", "single-phase", "liquid", "gas"), "condenses": ("конденсируется", "condensing")},
    ),
    "cools",
)
HOT = OWNERS["hot"]


@dataclass(frozen=True, eq=False)
class Inside:
    """The sensible leg's film, with the K that it leads to."""

    state: State
    alpha: Num
    factor: Num
    k: Num
    wall: Wall
    air: Num
    """The mean temperature of the air, towards which the `wall` was looked up."""


class Process:
    """`leg` is the part cooled as one phase: the whole stream, or the condensate. `latent` is the duty before it."""

    def __init__(self, x: Inputs) -> None:
        self.x = x
        with section(_("fluid"), HOT):
            self.condenses = flag(_("It condenses"), x.hot_phase == "condenses")
        with only(np.logical_not(self.condenses)):
            need(x, ["hot_in", "hot_out"], _("Fill it in."))
            balance.require_cooled(x)
            single = single_phase(x, "hot", x.hot_in)
        with only(self.condenses):
            self.vapour = vapour = Vapour(x)
            heat = vapour.superheat()[0] + vapour.latent
            self.film = vapour.film()
        with section(_("the part in one phase"), HOT):

            def either(label: Text, symbol: str, quantity: q.Quantity | None, liquid: Num, plain: Num) -> Num:
                return step(label, symbol, quantity, np.where(self.condenses, liquid, plain))

            liquid = vapour.liquid
            medium = Medium(
                HOT,
                either(_("Name"), "", None, liquid.fluid, single.fluid),
                either(_("Pressure"), "p", q.PRESSURE, liquid.pressure, single.pressure),
                own_values(x, "hot"),
                either(_("Lowest temperature"), "", q.TEMPERATURE, liquid.low, single.low),
                either(_("Highest temperature"), "", q.TEMPERATURE, liquid.high, single.high),
                either(
                    _("Specific heat at its start"),
                    "cp",
                    q.HEAT_CAPACITY,
                    liquid.cp,
                    single.cp,
                ),
            )
            start = either(_("It starts at"), "t1", q.TEMPERATURE, vapour.saturation, x.hot_in)
            end = step(
                _("It ends at"),
                "t2",
                q.TEMPERATURE,
                np.minimum(fallback(x.hot_out, start), start),
            )
            self.latent = either(
                _("Duty before it: superheat and latent heat"),
                "Qc",
                q.POWER,
                x.hot_flow * heat,
                0.0,
            )
        stream = Stream(medium, start, end, -1)
        self.leg = stream.given_in_full(x.hot_flow)
        with section(BALANCE, HOT):
            self.duty = step(
                balance.DUTY, "Q", q.POWER, self.latent + self.leg.capacity * (start - end), "Qc + G cp (t1 − t2)"
            )
            self.cools = flag(_("It is cooled as one phase"), end < start)

    def inside(self, bundle: Bundle, state: State, film: AirFilm, air: Num, tube_method: Num, k_method: Num) -> Inside:
        """`air` is the air's mean temperature."""
        wall = state.wall(air, cooled=True)
        with section(FILM, HOT):
            bare = tube_alpha(bundle.tubes, state, tube_method, cooled=True)
            k = bundle.k(_("K before the wall correction"), bare, film, k_method)
            share = step(
                _("The film's share of 1/K"),
                "u",
                q.NUMBER,
                k * bundle.spread(k_method) / bare,
                "K φ d0 / (di α0)",
            )
            factor: Num = 1.0
            for number in (1, 2, 3):
                with trial(number):
                    factor = step(
                        _("Wall factor"),
                        "φ",
                        q.NUMBER,
                        wall.factor(share / (share + factor * (1 - share)), wall_exponent(tube_method)),
                        f"(μ/μw)^{WALL_EXPONENT}",
                    )
            alpha = step(_("α in the tubes"), "α", q.COEFFICIENT, bare * factor, "α0 φ")
            k = step(
                _("K on the finned area"),
                "K",
                q.COEFFICIENT,
                k / (1 - share + share / factor),
                "K / (1 − u + u/φ)",
            )
        return Inside(state, alpha, factor, k, wall, air)

    def inside_at(self, bundle: Bundle, t_out: Num, film: AirFilm, air: Num) -> Inside:
        return self.inside(bundle, state_of(self.leg.ending_at(t_out)), film, air, self.x.tube_method, self.x.k_method)

    def condensing(self, bundle: Bundle, method: Num) -> Num:
        """α; blank unless it condenses."""
        with section(FILM, self.film[0].title), only(self.condenses):
            return self.vapour.in_tube_alpha(bundle.tubes, self.x.hot_flow, 1.0, self.film, method)

    def condensing_k(self, bundle: Bundle, alpha: Num, film: AirFilm, k_method: Num) -> Num:
        with section(FILM, self.film[0].title), only(self.condenses):
            return bundle.k(_("K of condensation"), alpha, film, k_method)

    def hydraulics(self, bundle: Bundle, inside: Inside, density: Num, condensing_share: Num) -> tuple[Num, Num]:
        """The pressure drop, and the velocity: at the inlet, if it condenses."""
        x, tubes, vapour = self.x, bundle.tubes, self.vapour
        with section(HYDRAULICS, HOT), muted(unless=self.cools):
            plain = step(
                _("Δp as one phase"),
                "Δp",
                q.PRESSURE_DROP,
                tube_drop(tubes, x.hot_flow, density, inside.state.viscosity, inside.factor),
                "Δp1 + Δp2",
            )

        def with_vapour() -> Num:
            with section(HYDRAULICS, VAPOUR):
                as_vapour = tube_drop(tubes, x.hot_flow, vapour.density, vapour.viscosity, 1.0)
                value = plain + condensing_share * TWO_PHASE_SHARE * (as_vapour - plain)
                return step(
                    _("Δp with condensation"),
                    "Δp",
                    q.PRESSURE_DROP,
                    value,
                    "Δpl + (25/28) s (Δpv − Δpl)",
                    _("Müller-Steinhagen and Heck"),
                )

        drop = branch(self.condenses, with_vapour, lambda: plain)
        with section(_("Pressure drop in the tubes")):
            entering: Num = np.where(self.condenses, vapour.density, density)
            drop = step(
                _("Δp in the tubes"),
                "Δp",
                q.PRESSURE_DROP,
                drop + nozzle_drop(x.tube_nozzle, x.hot_flow, entering, density),
            )
            expect_allowed(drop, x.dp_tube_allowed, "dp_tube")
            expect_small(drop, self.leg.medium.pressure, entering < GAS_DENSITY)
            return drop, step(_("Velocity"), "w", q.VELOCITY, x.hot_flow / (entering * tubes.flow_area), "G / (ρ St)")
