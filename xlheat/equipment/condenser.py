"""The rating of a shell-and-tube condenser for a pure vapour."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import balance, inputs, revamp, sizing, zones
from xlheat.equipment.curvature import check_curvature
from xlheat.equipment.exchanger import (
    HYDRAULICS,
    INPUTS,
    OUTPUTS,
    Exchanger,
    exchanger,
    expect_no_boiling,
    expect_no_freezing,
)
from xlheat.equipment.inputs import MARGIN, SIGNED, share
from xlheat.equipment.rating import Inputs, Output, Rated, Rating, Results, by_name, choice
from xlheat.equipment.steps import case, muted, numbered_pass, section, step
from xlheat.equipment.streams import BALANCE, GAS_DENSITY, Stream, state_of, used
from xlheat.equipment.tube_flow import expect_small, nozzle_drop
from xlheat.equipment.vapour import CONDENSATE, IN_TUBE_METHOD, TWO_PHASE_SHARE, VAPOUR, Vapour
from xlheat.equipment.zones import Methods, Service, Zone
from xlheat.physics.common import ORIENTATION
from xlheat.physics.condenser_duty import condenser_duty
from xlheat.physics.film_condensation import FILM_METHOD, alpha_film
from xlheat.physics.mean_difference import log_mean
from xlheat.physics.shell_side import nu_shell
from xlheat.physics.tube_condensation import alpha_in_tube
from xlheat.physics.tube_side import nu_tube
from xlheat.symbolic import BLANK, Num, Option, expect, given, only, require
from xlheat.text import Text, _

_RATING_PASSES = 4
_NOT_COUNTERFLOW = _(
    "The condensate leaves colder than the coolant does. With several passes that needs a subcooling zone of its "
    "own at the coolant's inlet. "
)


def _service(x: Inputs) -> tuple[Service, Num, Num]:
    """With the duty and the mismatch of the balance."""
    others = [x.hot_flow, x.cold_flow, x.cold_out]
    balance.require_one_blank(others)
    vapour = Vapour(x)
    t = vapour.saturation
    require(
        t > x.cold_in,
        _("cold_in is not below the condensing temperature. Check it and hot_pressure."),
    )
    superheat, gas = vapour.superheat()
    with section(BALANCE, CONDENSATE):
        t_out = np.where(given(x.hot_out), np.minimum(x.hot_out, t), np.where(balance.blanks(others) == 0, BLANK, t))
        source = _("blank: saturated, or from the balance if all else is given")
        t_out = step(_("Specified outlet"), "t2", q.TEMPERATURE, t_out, "", source)
    liquid = Stream(vapour.liquid, t, t_out, -1)
    duty, flow, cold, mismatch = balance.close(
        x, t_out, superheat + vapour.latent + liquid.heat, vapour.t_in, balance.cold_stream(x)
    )
    left = duty / flow - superheat - vapour.latent
    require(
        given(t_out) | (left >= 0),
        _(
            "The coolant takes up too little heat to condense all the vapour. For saturated condensate, leave "
            "cold_flow or cold_out blank too."
        ),
    )
    condensate = liquid.completed(flow, left, x.cold_in, forgiving=False)
    with section(_("Duties of the zones")):
        duties = (
            step(zones.TITLES[0], "Q1", q.POWER, flow * superheat, "G Δh"),
            step(zones.TITLES[1], "Q2", q.POWER, flow * vapour.latent, "G r"),
            step(zones.TITLES[2], "Q3", q.POWER, condensate.capacity * (t - condensate.t_out), "G cp (ts − t2)"),
        )
    with only(vapour.has_vapour_data), muted(unless=vapour.superheated):
        gas_state = state_of(replace(gas, flow=flow))
    return Service.of(vapour, duties, gas_state, vapour.film(), (condensate, cold)), duty, mismatch


def _hydraulics(
    x: Inputs, unit: Exchanger, service: Service, densities: list[Num], sized: list[Zone], area: Num
) -> Results:
    """`densities` are the entering vapour's, the condensate's and the coolant's."""
    vapour, flow, (in_tubes, cold_in_tubes) = service.vapour, service.flow, unit.in_tubes
    with section(HYDRAULICS, VAPOUR):
        velocity = unit.velocity(in_tubes, flow, densities[0])
        as_vapour = unit.drop(in_tubes, flow, vapour.density, vapour.viscosity, 1.0)
    with section(HYDRAULICS, CONDENSATE), muted(unless=sized[2].present):
        as_liquid = unit.drop(in_tubes, flow, densities[1], service.liquid.viscosity, 1.0)
    with section(HYDRAULICS, inputs.OWNERS["hot"]):
        two_phase = step(
            _("If it all condensed along the bundle"),
            "Δp",
            q.PRESSURE_DROP,
            np.where(in_tubes, TWO_PHASE_SHARE * as_vapour + (1 - TWO_PHASE_SHARE) * as_liquid, as_vapour / 2),
            _("tubes: (25 Δpv + 3 Δpl) / 28; shell: Δpv / 2"),
            _("Müller-Steinhagen and Heck; Kern. No momentum is regained"),
        )
        parts = (as_vapour * vapour.density / densities[0], two_phase, as_liquid)
        bundle = step(
            _("The zones together"),
            "Δp",
            q.PRESSURE_DROP,
            sum(part * zone.area for part, zone in zip(parts, sized, strict=True)) / area,
            "Σ Δpi Ai / A",
        )
        hot = bundle + nozzle_drop(np.where(in_tubes, x.tube_nozzle, x.shell_nozzle), flow, densities[0], densities[1])
        expect_small(hot, vapour.pressure, True)
    state = service.cold
    with section(HYDRAULICS, state.title):
        cold_velocity = unit.velocity(cold_in_tubes, state.leg.flow, densities[2])
        cold = unit.drop(cold_in_tubes, state.leg.flow, densities[2], state.viscosity, sized[1].transfer.factors[1])
        cold = cold + nozzle_drop(
            np.where(in_tubes, x.shell_nozzle, x.tube_nozzle), state.leg.flow, densities[2], densities[2]
        )
        expect_small(cold, state.leg.medium.pressure, densities[2] < GAS_DENSITY)
    return unit.hydraulics(x, (hot, cold), (velocity, cold_velocity))


def _with_installed_area(unit: Exchanger, design: Service, methods: Methods, ks: list[Num]) -> Results:
    """At the same pressure: a surplus of area subcools, and a shortfall leaves vapour. `ks` are the zones' K."""
    vapour, (superheat, latent, __) = design.vapour, design.duties
    liquid, cold, t = design.liquid.leg, design.cold.leg, vapour.saturation
    for trial in range(1, _RATING_PASSES + 1):
        with numbered_pass(sizing.RATED, trial), section(_("Outlets")):
            first = np.where(vapour.superheated, ks[0], ks[1])
            duty = condenser_duty(
                unit.area,
                vapour.t_in,
                t,
                cold.t_in,
                superheat,
                latent,
                liquid.capacity,
                cold.capacity,
                first,
                ks[1],
                ks[2],
                unit.tubes.passes,
            )
            duty = step(balance.DUTY, "Q", q.POWER, duty, "HX_CONDENSER_DUTY")
            condensed = step(
                _("Share condensed"),
                "x",
                q.NUMBER,
                np.clip((duty - superheat) / latent, 0, 1),
                "(Q − Q1) / Q2",
            )
            subcooling = step(
                _("Duty of subcooling"),
                "Q3",
                q.POWER,
                np.maximum(duty - superheat - latent, 0),
                "Q − Q1 − Q2",
            )
            outlets = (
                step(
                    _("Condensate outlet"),
                    "t2",
                    q.TEMPERATURE,
                    t - subcooling / liquid.capacity,
                    "ts − Q3 / (G cp)",
                ),
                sizing.cold_outlet(cold, duty),
            )
            if trial < _RATING_PASSES:
                liquid, cold = liquid.ending_at(outlets[0]), cold.ending_at(outlets[1])
                some = np.maximum(condensed, 0.01)
                ks = _coefficients_at(
                    unit, design.at(liquid, cold, (superheat, latent * some, subcooling), some), methods
                )
    sizing.expect_settled(np.maximum(abs(outlets[0] - liquid.t_out), abs(outlets[1] - cold.t_out)))
    expect(
        condensed > 0.9999,
        _(
            "At this pressure not all the vapour condenses. See the share that does; in service the pressure would "
            "rise."
        ),
        condensed,
        unit="%",
    )
    expect(
        (outlets[0] >= liquid.medium.low) & (outlets[1] <= cold.medium.high),
        _(
            "With the installed area the condensate would freeze or the coolant boil. The outlets with that area "
            "ignore it."
        ),
    )
    expect(
        (unit.tubes.passes == 1)
        | (outlets[0] >= (cold.t_in + outlets[1]) / 2)
        | (design.liquid.leg.t_out < design.cold.leg.t_out),
        _NOT_COUNTERFLOW + _("Without one, it will be warmer than shown for this area."),
    )
    still_hot = (vapour.t_in - t) * np.maximum(1 - duty / np.maximum(superheat, 1e-30), 0)
    return {
        "duty_rated": duty,
        "condensed_rated": condensed,
        "hot_out_rated": outlets[0] + still_hot,
        "cold_out_rated": outlets[1],
    }


def _coefficients_at(unit: Exchanger, service: Service, methods: Methods) -> list[Num]:
    film, first, third = zones.coefficients(unit, service)
    (__, t, *__), cold = service.temperatures()
    with section(zones.TITLES[1]):
        mean = log_mean(np.maximum(t - cold[1], 1e-6), np.maximum(t - cold[2], 1e-6))
        whole = step(
            _("1/K at which it takes all the area"),
            "",
            q.RESISTANCE,
            unit.area * mean / service.duties[1],
            "A Δt / Q2",
        )
    second = zones.condensing(unit, service, methods, film, lambda total: np.minimum(total / whole, 1))
    return [first.k, second.k, third.k]


def _totals(unit: Exchanger, sized: list[Zone], duty: Num, area: Num) -> Results:
    def total(part: Callable[[Zone], Num]) -> Num:
        return sum(np.where(zone.present, part(zone), 0.0) for zone in sized)

    def each(part: Callable[[Zone], Num]) -> list[Num]:
        return [np.where(zone.present, part(zone), BLANK) for zone in sized]

    with section(sizing.AREA):
        mean = step(
            _("Weighted log mean"),
            "Δt",
            q.DIFFERENCE,
            duty / total(lambda z: z.duty / z.mean),
            "Q / Σ (Qi / Δti)",
        )
        mean_dt = step(
            _("The same with F"),
            "Δtm",
            q.DIFFERENCE,
            duty / total(lambda z: z.duty / (z.mean * z.correction)),
            "Q / Σ (Qi / (Fi Δti))",
        )
        k = step(_("Weighted K"), "K", q.COEFFICIENT, duty / (area * mean_dt), "Q / (A Δtm)")
        clean = step(
            _("The same, clean"),
            "K0",
            q.COEFFICIENT,
            k * area / total(lambda z: z.area * z.transfer.k / z.transfer.clean),
            "K A / Σ (Ai Ki / K0i)",
        )
    walls = []
    for title, zone in zip(zones.TITLES, sized, strict=True):
        with only(zone.present):
            walls.append(
                unit.wall_temperature(
                    title, zone.transfer, (zone.ends[0] + zone.ends[1]) / 2, (zone.ends[2] + zone.ends[3]) / 2
                )
            )
    return {
        "lmtd": mean,
        "f_correction": mean_dt / mean,
        "mean_dt": mean_dt,
        "k": k,
        "k_clean": clean,
        "zone_duty": [zone.duty for zone in sized],
        "zone_mean_dt": each(lambda z: z.mean * z.correction),
        "alpha_tube": each(lambda z: unit.by_side(*z.transfer.alphas)[0]),
        "alpha_shell": each(lambda z: unit.by_side(*z.transfer.alphas)[1]),
        "zone_k": each(lambda z: z.transfer.k),
        "zone_area": [zone.area for zone in sized],
        "wall_temperature": walls,
    }


def _run(x: Inputs) -> Rated:
    service, duty, mismatch = _service(x)
    vapour, liquid, cold = service.vapour, service.liquid, service.cold
    with muted(unless=vapour.superheated), section(_("properties"), VAPOUR):
        densities = [vapour.gas.value("density", vapour.t_in, _("Density at the inlet"))]
    densities += [liquid.density(), cold.density()]
    unit, methods = exchanger(x, x.tube_count, x.tube_passes), Methods(x.orientation, x.film_method, x.in_tube_method)
    in_tubes = unit.in_tubes[0]
    sized = zones.size(unit, service, methods)
    area = zones.required_area(sized)
    totals = _totals(unit, sized, duty, area)
    margin = sizing.margin_of(unit.area, area)
    expect_no_boiling(cold, sized[1].transfer, vapour.saturation)
    expect(
        np.logical_not(in_tubes & (x.orientation == "vertical") & (x.tube_passes > 1)),
        _("In vertical tubes with several passes the condensate must flow upwards, which the methods don't cover."),
    )
    for zone, applies in ((sized[1], np.logical_not(sized[2].present)), (sized[2], sized[2].present)):
        with only(applies):
            expect_no_freezing(liquid.leg, zone.transfer, cold.leg.t_in)
    expect(
        (x.tube_passes == 1) | (liquid.leg.t_out >= cold.leg.t_out),
        _NOT_COUNTERFLOW + _("The margin may be far too high."),
    )
    check_curvature(cold.leg, vapour.saturation, vapour.saturation, cooled=False)
    hydraulics = _hydraulics(x, unit, service, densities, sized, area)
    vapour.expect_steady(np.where(in_tubes, hydraulics["dp_tube"], hydraulics["dp_shell"]), sized[1].mean)

    def margin_with(unit: Exchanger = unit, service: Service = service, methods: Methods = methods) -> Num:
        return sizing.margin_of(unit.area, zones.required_area(zones.size(unit, service, methods)))

    spread = {
        "margin_by_film_method": sizing.by_method(
            RATING.option("film_method"),
            lambda word: margin_with(methods=replace(methods, film=word)),
            alpha_film,
            lambda word: unit.in_tubes[1] & ((word != "wavy") | (x.orientation == "vertical")),
        ),
        "margin_by_in_tube_method": sizing.by_method(
            RATING.option("in_tube_method"),
            lambda word: margin_with(methods=replace(methods, in_tube=word)),
            alpha_in_tube,
            lambda _: in_tubes,
        ),
        "margin_by_shell_method": sizing.by_method(
            RATING.option("shell_method"), lambda word: margin_with(replace(unit, shell_method=word)), nu_shell
        ),
        "margin_by_tube_method": sizing.by_method(
            RATING.option("tube_method"), lambda word: margin_with(replace(unit, tube_method=word)), nu_tube
        ),
    }
    results = {
        "duty": duty,
        "balance_error": mismatch,
        "area_required": area,
        "area_installed": unit.area,
        "margin": margin,
        **totals,
        **unit.shares(sized[1].transfer),
        **hydraulics,
        **spread,
        **sizing.spread(margin, [value for values in spread.values() for value in values]),
        **_with_installed_area(unit, service, methods, [zone.transfer.k for zone in sized]),
        **balance.used(liquid.leg, cold.leg),
        **used("hot", liquid, densities[1]),
        **used("cold", cold, densities[2]),
        "hot_vapour_cp_used": service.gas.leg.cp,
        "hot_vapour_conductivity_used": service.gas.conductivity,
        **vapour.used(),
        **unit.used(),
    }

    def with_passes(count: Num, passes: Num) -> list[Num]:
        other = exchanger(x, count, passes)
        sized = zones.size(other, service, methods)
        area = zones.required_area(sized)
        drops = _hydraulics(x, other, service, densities, sized, area)
        return [sizing.margin_of(other.area, area), area, drops["dp_tube"], drops["dp_shell"]]

    def standing(word: str) -> list[Num]:
        return [margin_with(methods=replace(methods, orientation=word))]

    def studies() -> Results:
        hot_line, cold_line = service.temperatures()
        first, second, __ = service.duties
        return {
            **revamp.by_passes(x, with_passes),
            **revamp.by_cold_inlet(
                cold.leg, margin, lambda leg: margin_with(service=service.with_legs(liquid.leg, leg))
            ),
            "margin_by_orientation": [
                case(ORIENTATION.about, Text(word, ORIENTATION.shown(word, "ru")), partial(standing, word))[0]
                for word in ORIENTATION.words
            ],
            "diagram_duty": [0 * duty, first, first + second, duty],
            "diagram_hot": hot_line,
            "diagram_cold": cold_line,
        }

    return Rated(results, studies)


_FILM_METHOD = Option(VAPOUR, {word: FILM_METHOD.words[word] for word in ("kern", "wavy", "handbook")})
RATING = Rating(
    "condenser",
    _("Shell-and-tube condenser"),
    by_name(
        inputs.HEADER,
        inputs.stream("hot", may_be_saturated=True),
        inputs.VAPOUR,
        inputs.stream("cold"),
        INPUTS,
        [
            choice("orientation", _("Orientation"), ORIENTATION),
            choice("film_method", _("Condensing outside tubes"), _FILM_METHOD, "kern"),
            IN_TUBE_METHOD,
        ],
        revamp.INPUTS,
    ),
    by_name(
        inputs.SIZING,
        OUTPUTS,
        [
            share("condensed_rated", _("Share condensed, this area")),
            Output("zone_duty", _("Duty of the zone"), q.POWER, "kW", "#,##0.0"),
            Output("zone_mean_dt", _("Mean Δt of the zone, with F"), q.DIFFERENCE, "", "0.00"),
            Output("zone_k", _("K of the zone, fouled"), q.COEFFICIENT),
            Output("zone_area", _("Area of the zone"), q.AREA, "", "#,##0.00"),
            *(share(f"margin_by_{what}", MARGIN, SIGNED) for what in ("film_method", "in_tube_method", "orientation")),
        ],
        revamp.OUTPUTS,
    ),
    _run,
)
