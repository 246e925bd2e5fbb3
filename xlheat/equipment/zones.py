"""The desuperheating, condensing and subcooling zones of a condenser in a shell."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import sizing
from xlheat.equipment.exchanger import FILM, Exchanger, Film, Transfer
from xlheat.equipment.steps import flag, muted, section, step
from xlheat.equipment.streams import Leg, State, Wall, state_of
from xlheat.equipment.vapour import Vapour
from xlheat.physics.film_condensation import alpha_film
from xlheat.symbolic import Num, branch, only, require
from xlheat.text import Text, _

TITLES = (
    _("Desuperheating zone"),
    _("Condensing zone"),
    _("Subcooling zone"),
)
_PINCH = _(
    "Pinch: the coolant would be as warm as the hot stream between zones or at an end. Raise cold_flow or "
    "hot_pressure, lower cold_out, or keep hot_out above cold_in."
)
_LABUNTSOV = 1 / 8
"""The exponent of μ/μw in Labuntsov's correction of a film whose properties are taken at saturation."""


@dataclass(frozen=True)
class Methods:
    orientation: Num
    film: Num
    in_tube: Num


@dataclass(frozen=True, eq=False)
class Service:
    """The streams and the duty of each zone. None of it depends on the geometry."""

    vapour: Vapour
    flow: Num
    duties: tuple[Num, Num, Num]
    condensed: Num
    gas: State
    film: tuple[State, Num]
    liquid: State
    cold: State
    walls: tuple[Wall, Wall, Wall]
    """Of the film, the subcooled condensate and the coolant."""

    @classmethod
    def of(
        cls, vapour: Vapour, duties: tuple[Num, Num, Num], gas: State, film: tuple[State, Num], legs: tuple[Leg, Leg]
    ) -> Service:
        """`legs` are the condensate's and the coolant's."""
        liquid, cold = map(state_of, legs)
        walls = (
            film[0].wall(cold.t, cooled=True),
            liquid.wall(cold.leg.t_in, cooled=True),
            cold.wall(vapour.saturation, cooled=False),
        )
        return cls(vapour, liquid.leg.flow, duties, 1.0, gas, film, liquid, cold, walls)

    def with_legs(self, liquid: Leg, cold: Leg) -> Service:
        return Service.of(self.vapour, self.duties, self.gas, self.film, (liquid, cold))

    def at(self, liquid: Leg, cold: Leg, duties: tuple[Num, Num, Num], condensed: Num) -> Service:
        return replace(self.with_legs(liquid, cold), duties=duties, condensed=condensed)

    def temperatures(self) -> tuple[list[Num], list[Num]]:
        """The hot and cold streams' at the four ends of the zones, from the hot inlet on."""
        cold, t = self.cold.leg, self.vapour.saturation
        first, second, third = self.duties
        with section(_("Zone boundaries")):
            per_watt = (cold.t_out - cold.t_in) / (first + second + third)
            between = [
                step(
                    _("Coolant where condensing starts"),
                    "t",
                    q.TEMPERATURE,
                    cold.t_out - first * per_watt,
                    "t2 − (t2 − t1) Q1/Q",
                ),
                step(
                    _("Coolant where condensing ends"),
                    "t",
                    q.TEMPERATURE,
                    cold.t_in + third * per_watt,
                    "t1 + (t2 − t1) Q3/Q",
                ),
            ]
        return [self.vapour.t_in, t, t, self.liquid.leg.t_out], [cold.t_out, *between, cold.t_in]


@dataclass(frozen=True, eq=False)
class Zone:
    present: Num
    duty: Num
    ends: sizing.Ends
    mean: Num
    correction: Num
    transfer: Transfer
    area: Num
    """Zero where the zone is absent."""


def _area(duty: Num, k: Num, mean: Num) -> Num:
    return step(_("Area of the zone"), "A", q.AREA, duty / (k * mean), "Q / (K F Δt)")


def _sensible(title: Text, unit: Exchanger, present: Num, duty: Num, ends: sizing.Ends, transfer: Transfer) -> Zone:
    with section(_("area"), title), only(present):
        mean = sizing.log_mean_of(ends, _PINCH)
        correction = sizing.correction_of(ends, mean, unit.tubes.passes)
        area = _area(duty, transfer.k, mean * correction)
    return Zone(present, duty, ends, mean, correction, transfer, np.where(present, area, 0.0))


def _condensing_film(unit: Exchanger, service: Service, methods: Methods) -> Film:
    (state, density), tubes, in_tubes = service.film, unit.tubes, unit.in_tubes[0]

    def outside() -> Num:
        bundle = tubes.count, tubes.outer, tubes.length
        value = alpha_film(
            methods.orientation,
            service.flow * service.condensed,
            *bundle,
            density,
            state.viscosity,
            state.conductivity,
            None,
            methods.film,
            state.leg.cp,
        )
        return step(
            _("α of condensation outside the tubes"),
            "α0",
            q.COEFFICIENT,
            value,
            "HX_ALPHA_FILM",
            _("the method for condensing outside"),
        )

    with section(FILM, state.title):
        alpha = branch(
            in_tubes,
            lambda: service.vapour.in_tube_alpha(tubes, service.flow, service.condensed, service.film, methods.in_tube),
            outside,
        )
        exponent = step(
            _("Exponent of μ/μw"),
            "m",
            q.NUMBER,
            np.where(in_tubes, 0.0, _LABUNTSOV),
            "",
            _("Labuntsov, outside the tubes"),
        )
        return unit.on_outer_area(alpha, in_tubes, service.walls[0], exponent)


def coefficients(unit: Exchanger, service: Service) -> tuple[Film, Transfer, Transfer]:
    """The coolant's film, and the heat transfer of the two zones without condensation."""
    cold = unit.film(service.cold, service.walls[2], cooled=False)
    with only(service.vapour.superheated):
        first = unit.transfer(TITLES[0], unit.film(service.gas, None, cooled=True), cold)
    # The subcooling zone's K is needed even without subcooling, for what a surplus of area would do.
    with muted(unless=service.duties[2] > 0):
        third = unit.transfer(TITLES[2], unit.film(service.liquid, service.walls[1], cooled=True), cold)
    return cold, first, third


def condensing(unit: Exchanger, service: Service, methods: Methods, cold: Film, share: Num) -> Transfer:
    """`share` gives the zone's part of the whole area from its 1/K.

    Outside horizontal tubes all the condensate drains off that part of their length, and α goes as its cube root.
    """
    with section(TITLES[1]):
        drains = np.logical_not(unit.in_tubes[0]) & (methods.orientation == "horizontal")
        drains = flag(_("α depends on the zone's share s of the tubes"), drains)
    film = _condensing_film(unit, service, methods)
    return unit.transfer(TITLES[1], film, cold, lambda total: np.where(drains, share(total) ** (1 / 3), 1.0))


def size(unit: Exchanger, service: Service, methods: Methods) -> list[Zone]:
    hot, cold = service.temperatures()
    with section(_("Zone boundaries")):
        require((hot[0] > cold[0]) & (hot[1] > cold[1]) & (hot[3] > cold[3]), _PINCH)
    ends = [(hot[i], hot[i + 1], cold[i + 1], cold[i]) for i in range(3)]
    film, first, third = coefficients(unit, service)
    duties = service.duties
    before = _sensible(TITLES[0], unit, service.vapour.superheated, duties[0], ends[0], first)
    after = _sensible(TITLES[2], unit, duties[2] > 0, duties[2], ends[2], third)
    with section(_("area"), TITLES[1]):
        mean = sizing.log_mean_of(ends[1], _PINCH)
        others = step(
            _("Other zones' area, as a resistance"),
            "R′",
            q.RESISTANCE,
            (before.area + after.area) * mean / duties[1],
            "(A1 + A3) Δt / Q; s = 1 / (1 + K R′)",
        )
    transfer = condensing(unit, service, methods, film, lambda total: total / (total + others))
    with section(_("area"), TITLES[1]):
        area = _area(duties[1], transfer.k, mean)
    return [before, Zone(True, duties[1], ends[1], mean, 1.0, transfer, area), after]


def required_area(zones: list[Zone]) -> Num:
    with section(sizing.AREA):
        return step(sizing.AREA, "A", q.AREA, sum(zone.area for zone in zones), "A1 + A2 + A3")
