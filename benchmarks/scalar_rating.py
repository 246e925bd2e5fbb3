"""The peer for 10 000 ratings: the shell-and-tube example as a plain script on ht, fluids and PropsSI."""

import math

import fluids
import ht
from CoolProp.CoolProp import PropsSI

HOT, COLD = ("Toluene", 5e5), ("Water", 4e5)
OUTER, BORE, LENGTH, COUNT, PASSES, SHELL, PITCH, SPACING = 0.025, 0.021, 4, 240, 2, 0.6, 0.032, 0.3
FIXED = 0.00018 + OUTER * math.log(OUTER / BORE) / 93 + 0.00035 * OUTER / BORE
AREA = math.pi * OUTER * LENGTH * COUNT


def prop(key, stream, t):
    return PropsSI(key, "T", t + 273.15, "P", stream[1], stream[0])


def shell_side(flow, cp, viscosity, conductivity):
    circle = SHELL - 0.015 - OUTER
    angle = 2 * math.acos(SHELL / 2 / circle)
    in_window = (angle - math.sin(angle)) / (2 * math.pi)
    section = SPACING * (0.015 + circle * (1 - OUTER / PITCH))
    leaks = (math.pi * SHELL * 0.0055 / 3, math.pi / 4 * (0.0258**2 - OUTER**2) * COUNT * (1 - in_window))
    re = flow / section * OUTER / viscosity
    j = 0.321 * (1.33 * OUTER / PITCH) ** (1.45 / (1 + 0.14 * re**0.519)) * re**-0.388
    factors = ht.baffle_correction_Bell(1 - 2 * in_window, method="HEDH") * ht.baffle_leakage_Bell(
        *leaks, section, method="HEDH"
    )
    factors *= ht.bundle_bypassing_Bell(SPACING * 0.015 / section, 0, 10, method="HEDH")
    return j * cp * flow / section * (cp * viscosity / conductivity) ** (-2 / 3) * factors


def overall(flows, cps, hot, cold):
    viscosities = prop("V", HOT, hot), prop("V", COLD, cold)
    conductivities = prop("L", HOT, hot), prop("L", COLD, cold)
    re = 4 * flows[1] * PASSES / (COUNT * math.pi * BORE * viscosities[1])
    nusselt = ht.turbulent_Gnielinski(
        re, cps[1] * viscosities[1] / conductivities[1], (0.79 * math.log(re) - 1.64) ** -2
    )
    bare = shell_side(flows[0], cps[0], viscosities[0], conductivities[0]), nusselt * conductivities[1] / OUTER
    outer, inner = bare
    for _ in range(2):
        flux = (hot - cold) / (1 / outer + FIXED + 1 / inner)
        outer = bare[0] * (viscosities[0] / prop("V", HOT, hot - flux / outer)) ** 0.14
        inner = bare[1] * (viscosities[1] / prop("V", COLD, cold + flux / inner)) ** 0.14
    return 1 / (1 / outer + FIXED + 1 / inner), re, viscosities[0]


def rate(hot_flow, hot_in, hot_out, cold_in, cold_out):
    """The margin, both pressure drops, and the outlet with the installed area."""
    inlets = prop("H", HOT, hot_in), prop("H", COLD, cold_in)

    def mean_cps(hot, cold):
        return (inlets[0] - prop("H", HOT, hot)) / (hot_in - hot), (prop("H", COLD, cold) - inlets[1]) / (
            cold - cold_in
        )

    cps = mean_cps(hot_out, cold_out)
    duty = hot_flow * cps[0] * (hot_in - hot_out)
    flows, means = (
        (hot_flow, duty / (cps[1] * (cold_out - cold_in))),
        ((hot_in + hot_out) / 2, (cold_in + cold_out) / 2),
    )
    k, re, viscosity = overall(flows, cps, *means)
    ends = (hot_in, hot_out, cold_in, cold_out)
    margin = AREA * k * ht.LMTD(*ends) * ht.F_LMTD_Fakheri(*ends) / duty - 1
    head = (4 * flows[1] * PASSES / (COUNT * math.pi * BORE**2)) ** 2 / (2 * prop("D", COLD, means[1]))
    dp_tube = PASSES * head * (fluids.friction.Churchill_1977(re, 0.000046 / BORE) * LENGTH / BORE + 4)
    dp_shell = ht.dP_Kern(hot_flow, prop("D", HOT, means[0]), viscosity, SHELL, SPACING, PITCH, OUTER, 12)
    for trial in range(5):
        if trial:
            cps = mean_cps(hot_out, cold_out)
            k = overall(flows, cps, (hot_in + hot_out) / 2, (cold_in + cold_out) / 2)[0]
        rates = flows[0] * cps[0], flows[1] * cps[1]
        duty = (
            ht.effectiveness_from_NTU(k * AREA / min(rates), min(rates) / max(rates), "S&T")
            * min(rates)
            * (hot_in - cold_in)
        )
        hot_out, cold_out = hot_in - duty / rates[0], cold_in + duty / rates[1]
    return margin, dp_tube, dp_shell, hot_out
