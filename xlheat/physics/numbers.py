"""Similarity numbers, and the way back from them to a film coefficient."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import NOT_NEGATIVE, Method, Num, Number, define
from xlheat.text import _

_LENGTH = Number(q.LENGTH, _("Characteristic length, usually a diameter"))


@define(
    _("Mean velocity in the tubes of a bundle"),
    q.VELOCITY,
    arguments={
        "volume_flow": Number(q.VOLUME_FLOW, _("Volume flow"), NOT_NEGATIVE),
        "tube_id": c.TUBE_ID,
        "tube_count": c.TUBE_COUNT,
        "tube_passes": c.TUBE_PASSES,
    },
    methods=[Method("w = 4 V z / (π d² n)", c.DEFINITION, c.ANY)],
    example=(0.02, 0.021, 100, 2),
)
def velocity(volume_flow: Num, tube_id: Num, tube_count: Num, tube_passes: Num = 1) -> Num:
    c.require_passes(tube_passes, tube_count)
    return 4 * volume_flow * tube_passes / (np.pi * tube_id**2 * tube_count)


@define(
    _("Reynolds number"),
    q.NUMBER,
    arguments={
        "velocity": Number(q.VELOCITY, _("Velocity"), NOT_NEGATIVE),
        "length": _LENGTH,
        "density": c.DENSITY,
        "viscosity": c.VISCOSITY,
    },
    methods=[Method("Re = w l ρ / μ", c.DEFINITION, c.ANY)],
    example=(1.2, 0.021, 998.0, 0.001),
)
def re(velocity: Num, length: Num, density: Num, viscosity: Num) -> Num:
    return velocity * length * density / viscosity


@define(
    _("Prandtl number"),
    q.NUMBER,
    arguments={"cp": c.CP, "viscosity": c.VISCOSITY, "conductivity": c.CONDUCTIVITY},
    methods=[Method("Pr = cp μ / λ", c.DEFINITION, c.ANY)],
    example=(4180.0, 0.001, 0.6),
)
def pr(cp: Num, viscosity: Num, conductivity: Num) -> Num:
    return cp * viscosity / conductivity


@define(
    _("Rayleigh number"),
    q.NUMBER,
    arguments={
        "dt": Number(q.DIFFERENCE, _("Wall less fluid temperature"), NOT_NEGATIVE),
        "length": _LENGTH,
        "expansion": Number(q.EXPANSION, _("Expansion coefficient; 1/T for a gas")),
        "density": c.DENSITY,
        "viscosity": c.VISCOSITY,
        "prandtl": c.PR,
    },
    methods=[Method("Ra = g β Δt l³ (ρ / μ)² Pr", c.DEFINITION, c.ANY)],
    example=(58.0, 0.02585, 0.00347, 1.225, 1.8e-5, 0.709),
)
def ra(dt: Num, length: Num, expansion: Num, density: Num, viscosity: Num, prandtl: Num) -> Num:
    return q.GRAVITY * expansion * dt * length**3 * (density / viscosity) ** 2 * prandtl


@define(
    _("Film coefficient from a Nusselt number"),
    q.COEFFICIENT,
    arguments={
        "nusselt": Number(q.NUMBER, _("Nusselt number"), NOT_NEGATIVE),
        "conductivity": c.CONDUCTIVITY,
        "length": _LENGTH,
    },
    methods=[Method("α = Nu λ / l", c.DEFINITION, c.ANY)],
    example=(160.0, 0.6, 0.021),
)
def alpha(nusselt: Num, conductivity: Num, length: Num) -> Num:
    return nusselt * conductivity / length
