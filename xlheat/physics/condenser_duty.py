"""The duty that a given surface gives when vapour is desuperheated, condensed and subcooled along it."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.mean_difference import TERMINALS, log_mean
from xlheat.symbolic import CELSIUS, NOT_NEGATIVE, Method, Num, Number, define, named, require
from xlheat.text import _

_HALVINGS = 24
_TINY = 1e-100


def _zone_mean(centre: Num, hot_change: Num, cold_change: Num, multipass: Num) -> Num:
    """F Δt of a zone from its arithmetic-mean difference. Past a pinch it is all but zero."""
    half = named(
        "s / 2", np.where(multipass, np.sqrt(hot_change**2 + cold_change**2), abs(hot_change - cold_change)) / 2
    )
    return _mean(centre, half)


def _mean(centre: Num, half: Num) -> Num:
    return named("F Δt", log_mean(np.maximum(centre + half, _TINY), np.maximum(centre - half, _TINY)))


@define(
    _("Duty that a condenser of a given area gives"),
    q.POWER,
    arguments={
        "area": Number(q.AREA, _("Installed area")),
        "hot_in": TERMINALS["hot_in"],
        "saturation": Number(q.TEMPERATURE, _("Condensing temperature"), CELSIUS),
        "cold_in": TERMINALS["cold_in"],
        "superheat_duty": Number(q.POWER, _("Heat to cool the vapour to saturation"), NOT_NEGATIVE),
        "latent_duty": Number(q.POWER, _("Heat to condense all the vapour")),
        "liquid_capacity": Number(q.CAPACITY_RATE, _("Flow × cp of the condensate")),
        "cold_capacity": Number(q.CAPACITY_RATE, _("Flow × cp of the coolant")),
        "k_desuperheating": Number(q.COEFFICIENT, _("K of the desuperheating zone")),
        "k_condensing": Number(q.COEFFICIENT, _("K of the condensing zone")),
        "k_subcooling": Number(q.COEFFICIENT, _("K of the subcooling zone")),
        "tube_passes": c.TUBE_PASSES,
    },
    methods=[
        Method(
            "Σ Qi / (Ki Fi Δti) = area, solved for Q = Σ Qi by 24 halvings",
            _("Zones in counterflow order. With more than one pass, each has the F of one shell."),
            _("A pure vapour; constant K and cp in each zone."),
        )
    ],
    example=(30.0, 120.0, 100.0, 20.0, 40000.0, 2257000.0, 4200.0, 125000.0, 150.0, 1800.0, 400.0, 2),
)
def condenser_duty(
    area: Num,
    hot_in: Num,
    saturation: Num,
    cold_in: Num,
    superheat_duty: Num,
    latent_duty: Num,
    liquid_capacity: Num,
    cold_capacity: Num,
    k_desuperheating: Num,
    k_condensing: Num,
    k_subcooling: Num,
    tube_passes: Num = 1,
) -> Num:
    require(
        (hot_in >= saturation) & (saturation > cold_in),
        _("saturation must be above cold_in and not above hot_in."),
    )
    multipass = tube_passes > 1
    head = named("ts − t", saturation - cold_in)
    superheat = named(_("superheat"), hot_in - saturation)
    to_liquid = named(_("heat to condense"), superheat_duty + latent_duty)

    def area_for(duty: Num) -> Num:
        first, third = named("Q1", np.minimum(duty, superheat_duty)), named("Q3", np.maximum(duty - to_liquid, 0))
        second = named("Q2", np.clip(duty - superheat_duty, 0, latent_duty))
        cooled = superheat * first / np.maximum(superheat_duty, _TINY)
        subcooled = third / liquid_capacity
        means = (
            _zone_mean(
                head + superheat - cooled / 2 - (duty - first / 2) / cold_capacity,
                cooled,
                first / cold_capacity,
                multipass,
            ),
            _mean(head - (third + second / 2) / cold_capacity, second / cold_capacity / 2),
            _zone_mean(head - (subcooled + third / cold_capacity) / 2, subcooled, third / cold_capacity, multipass),
        )
        zones = zip((first, second, third), (k_desuperheating, k_condensing, k_subcooling), means, strict=True)
        return sum(heat / (k * mean) for heat, k, mean in zones)

    most = named(
        _("greatest duty"),
        np.minimum(to_liquid + liquid_capacity * head, cold_capacity * (head + superheat)),
    )
    duty = most / 2
    for halving in range(2, _HALVINGS + 2):
        duty = named("Q", duty + most * np.where(area_for(duty) < area, 1.0, -1.0) / 2**halving)
    return duty
