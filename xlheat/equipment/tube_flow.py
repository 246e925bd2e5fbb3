"""One phase flowing through the tubes of a bundle."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.rating import Inputs
from xlheat.equipment.steps import section, step
from xlheat.equipment.streams import State
from xlheat.equipment.typical import MATERIALS
from xlheat.physics.common import require_passes
from xlheat.physics.friction import friction_tube
from xlheat.physics.tube_side import LAMINAR_END, nu_tube
from xlheat.symbolic import Num, branch, expect, fallback, given, require
from xlheat.text import _

REYNOLDS = _("Reynolds number")
WALL_EXPONENT = 0.14


@dataclass(frozen=True, eq=False)
class Tubes:
    count: Num
    passes: Num
    outer: Num
    bore: Num
    length: Num
    conductivity: Num
    flow_area: Num
    roughness: Num
    return_loss: Num


def tubes_of(x: Inputs, count: Num, passes: Num, outer: Num, bore: Num) -> Tubes:
    with section(_("Tubes")):
        require_passes(passes, count)
        require(
            bore <= outer,
            _("tube_id can't exceed tube_od. Check the two."),
        )
        expect(
            (outer >= 0.004) & (outer <= 0.2) & (x.tube_length <= 30) & (bore >= 0.4 * outer),
            _("The tubes are of an unusual size. Check tube_od, tube_id and tube_length, and their units."),
        )
        conductivity = step(
            _("Wall conductivity"),
            "λw",
            q.CONDUCTIVITY,
            fallback(x.k_wall, MATERIALS.value(x.tube_material)),
            "",
            _("entered, or the material's"),
        )
        area = step(
            _("Flow area of a pass"),
            "St",
            q.AREA,
            np.pi / 4 * bore**2 * count / passes,
            "π di² n / (4 z)",
        )
    return Tubes(count, passes, outer, bore, x.tube_length, conductivity, area, x.tube_roughness, x.return_loss)


def tube_reynolds(tubes: Tubes, flow: Num, viscosity: Num) -> Num:
    value = flow * tubes.bore / (tubes.flow_area * viscosity)
    return step(REYNOLDS + _(" in the tubes"), "Re", q.NUMBER, value, "G di / (St μ)")


def tube_alpha(tubes: Tubes, state: State, method: Num, *, cooled: bool) -> Num:
    """On the bore, before the correction for viscosity at the wall."""
    re = tube_reynolds(tubes, state.leg.flow, state.viscosity)
    if cooled:
        method = np.where(method == "dittus-boelter", "dittus-boelter-cooling", method)
    nusselt = step(
        _("Nusselt number in the tubes"),
        "Nu",
        q.NUMBER,
        nu_tube(re, state.prandtl, method, tubes.length / tubes.bore),
        "HX_NU_TUBE",
        _("the tube-side method"),
    )
    label = _("α in the tubes, uncorrected")
    return step(label, "α0", q.COEFFICIENT, nusselt * state.conductivity / tubes.bore, "Nu λ / di")


def wall_exponent(method: Num) -> Num:
    """Dittus and Boelter allow for the wall by their exponent of Pr."""
    return np.where(method == "dittus-boelter", 0.0, WALL_EXPONENT)


def tube_drop(tubes: Tubes, flow: Num, density: Num, viscosity: Num, wall_factor: Num) -> Num:
    """`wall_factor` is (μ/μw)^0.14."""
    re = tube_reynolds(tubes, flow, viscosity)
    factor = step(
        _("Friction factor"),
        "f",
        q.NUMBER,
        friction_tube(re, tubes.roughness / tubes.bore),
        "HX_FRICTION_TUBE",
        _("Churchill"),
    )
    head = step(
        _("Velocity head"),
        "",
        q.PRESSURE_DROP,
        (flow / tubes.flow_area) ** 2 / (2 * density),
        "ρ w² / 2",
    )
    friction = step(
        _("Friction in the tubes"),
        "Δp1",
        q.PRESSURE_DROP,
        factor
        * tubes.passes
        * tubes.length
        / tubes.bore
        * head
        / wall_factor ** np.where(re > LAMINAR_END, 1, 0.25 / WALL_EXPONENT),
        "f z (L/di) (ρ w² / 2) (μw/μ)^m",
        _("m = 0.14; 0.25 in laminar flow"),
    )
    returns = step(
        _("Entries, exits and returns"),
        "Δp2",
        q.PRESSURE_DROP,
        tubes.return_loss * tubes.passes * head,
        "ζ z ρ w² / 2",
        _("ζ = 4 after Kern, unless entered"),
    )
    return friction + returns


def nozzle_drop(bore: Num, flow: Num, density_in: Num, density_out: Num) -> Num:
    value = branch(
        given(bore), lambda: (flow / (np.pi / 4 * bore**2)) ** 2 / 2 * (1 / density_in + 0.5 / density_out), lambda: 0.0
    )
    source = _("only if their bore is entered")
    return step(_("Nozzles"), "Δp3", q.PRESSURE_DROP, value, "(1 + 0.5) ρ w² / 2", source)


def expect_allowed(drop: Num, allowed: Num, name: str) -> None:
    message = _("{name} is above the allowed pressure drop.").format(name=name)
    expect(drop <= fallback(allowed, drop), message)


def expect_small(drop: Num, pressure: Num, compressible: Num) -> None:
    expect(
        drop <= np.where(compressible, 0.1, 1.0) * fallback(pressure, 1e30),
        _(
            "The pressure drop is too large a part of the pressure: above 10 % for a gas or vapour. The rating "
            "takes the pressure as constant."
        ),
    )
