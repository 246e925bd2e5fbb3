"""Effectiveness of a flow arrangement from its number of transfer units."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.mean_difference import FLOWS, log_mean
from xlheat.symbolic import (
    COUNT,
    FRACTION,
    NOT_NEGATIVE,
    Method,
    Num,
    Number,
    Option,
    branch,
    define,
    expect_within,
    named,
    pick,
    summed,
)
from xlheat.text import _

_KAYS = _("Kays and London, Compact Heat Exchangers.")
_NODES = 64


def decay(x: Num) -> Num:
    """(1 − e^−x) / x, good to 1e-12 down to x = 0."""
    return np.where(abs(x) < 1e-4, 1 - x / 2 + x**2 / 6, (1 - np.exp(-x)) / x)


def counterflow(ntu: Num, ratio: Num) -> Num:
    gain = named("N φ(N (1 − C))", ntu * decay(ntu * (1 - ratio)))
    return gain / (1 + ratio * gain)


def one_shell(ntu: Num, ratio: Num) -> Num:
    root = np.sqrt(1 + ratio**2)
    t = named("tanh(N √(1 + C²) / 2)", np.tanh(ntu * root / 2))
    return 2 * t / ((1 + ratio) * t + root)


def _unmixed(ntu: Num, ratio: Num) -> Num:
    # Mason's double series sums to one integral of a smooth periodic function. The trapezoid rule then has an
    # error of about exp(−nodes² / N), and needs nothing that a spreadsheet lacks.
    def term(k: Num, n: Num, r: Num) -> Num:
        cosine = np.cos(k * (np.pi / (_NODES + 1)))
        d = 1 + r - 2 * np.sqrt(r) * cosine
        # tanh(x/2) (1 + e^−x) is 1 − e^−x without its loss of digits near zero.
        return np.tanh(n * d / 2) * (1 + np.exp(-n * d)) / d * (1 - cosine**2)

    expect_within(ntu, None, 200, "NTU", _("the cross-flow integral"))
    return np.minimum(summed(term, _NODES, ntu, ratio) * (2 / (_NODES + 1)), 1.0)


def _larger_mixed(ntu: Num, ratio: Num) -> Num:
    reach = named("1 − exp(−N)", ntu * decay(ntu))
    return reach * decay(ratio * reach)


def _smaller_mixed(ntu: Num, ratio: Num) -> Num:
    units = named("N φ(C N)", ntu * decay(ratio * ntu))
    return units * decay(units)


@define(
    _("Effectiveness: the duty over the greatest possible one"),
    q.NUMBER,
    arguments={
        "ntu": Number(q.NUMBER, _("K F over the smaller capacity rate"), NOT_NEGATIVE),
        "capacity_ratio": Number(
            q.NUMBER,
            _("Smaller capacity rate over the larger; 0 for an isothermal side"),
            FRACTION,
        ),
        "flow": Option(
            _("Flow arrangement"),
            {
                **FLOWS,
                "shell": ("смешанный ток", "1-2"),
                "cross": ("перекрёстный", "перекрёстный ток", "crossflow", "cross-flow"),
                "cross-min-mixed": ("перекрёстный-мин",),
                "cross-max-mixed": ("перекрёстный-макс",),
            },
        ),
        "shells": Number(
            q.NUMBER,
            _("Equal units in series, in counterflow to each other; ntu is for all of them"),
            COUNT,
        ),
    },
    methods=[
        Method("ε = (1 − e) / (1 − C e); e = exp(−N (1 − C))", _KAYS, c.ANY, "counter"),
        Method("ε = (1 − exp(−N (1 + C))) / (1 + C)", _KAYS, c.ANY, "parallel"),
        Method(
            "ε = 2 / (1 + C + S coth(N S / 2)); S = √(1 + C²)",
            _KAYS,
            _("One shell, an even number of tube passes."),
            "shell",
        ),
        Method(
            "ε = (2/π) ∫ (1 − exp(−N D)) sin²θ / D dθ, θ = 0…π; D = 1 + C − 2 √C cos θ",
            _("The exact solution (Nusselt; Mason, 1954), written as one integral."),
            _("Both streams unmixed. N ≤ 200, where the integral is good to 1e-9."),
            "cross",
        ),
        Method(
            "ε = 1 − exp(−(1 − exp(−C N)) / C)",
            _KAYS,
            _("The stream of smaller capacity rate is mixed."),
            "cross-min-mixed",
        ),
        Method(
            "ε = (1 − exp(−C (1 − exp(−N)))) / C",
            _KAYS,
            _("The stream of larger capacity rate is mixed."),
            "cross-max-mixed",
        ),
    ],
    example=(2.667, 0.357, "cross"),
)
def effectiveness(ntu: Num, capacity_ratio: Num, flow: Num = "counter", shells: Num = 1) -> Num:
    one = _one_unit(ntu / shells, capacity_ratio, flow)

    def in_series() -> Num:
        # Each unit does what a counterflow one with this NTU would, and those add up.
        capped = named("ε", np.minimum(one, 1 - 1e-15))
        return counterflow(
            named("N", shells * capped / log_mean(1 - capacity_ratio * capped, 1 - capped)), capacity_ratio
        )

    return branch(shells == 1, lambda: one, in_series)


def _one_unit(ntu: Num, capacity_ratio: Num, flow: Num) -> Num:
    return pick(
        flow,
        {
            "counter": lambda: counterflow(ntu, capacity_ratio),
            "parallel": lambda: ntu * decay(ntu * (1 + capacity_ratio)),
            "shell": lambda: one_shell(ntu, capacity_ratio),
            "cross": lambda: _unmixed(ntu, capacity_ratio),
            "cross-min-mixed": lambda: _smaller_mixed(ntu, capacity_ratio),
            "cross-max-mixed": lambda: _larger_mixed(ntu, capacity_ratio),
        },
    )
