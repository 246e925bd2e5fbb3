"""The efficiency of an annular fin.

Excel's Bessel functions are good to about seven digits, so they are taken here as short integrals, which give a
handed-over sheet the same value as Python.
"""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.finned_tube import FIN_HEIGHT, FIN_THICKNESS
from xlheat.symbolic import Method, Num, Number, define, expect_within, named, summed
from xlheat.text import _

_NODES = 24


def _scaled_i(order: int, x: Num) -> Num:
    """I(x) e^−x"""

    def term(k: Num, x: Num) -> Num:
        cosine = np.cos((k - 0.5) * (np.pi / _NODES))
        return np.exp(x * (cosine - 1)) * (cosine if order else 1)

    return named(f"I{order}(x) exp(−x)", summed(term, _NODES, x) / _NODES)


def _scaled_k(order: int, x: Num) -> Num:
    """K(x) e^x"""

    def term(k: Num, x: Num, step: Num) -> Num:
        cosh = (np.exp((k - 0.5) * step) + np.exp((0.5 - k) * step)) / 2
        return np.exp(x * (1 - cosh)) * (cosh if order else 1)

    end = 1 + 32 / x  # the cosh at which the term has fallen to e^−32
    step = named(_("step"), np.log(end + np.sqrt(end**2 - 1)) / _NODES)
    return named(f"K{order}(x) exp(x)", summed(term, _NODES, x, step) * step)


@define(
    _("Efficiency of an annular fin"),
    q.NUMBER,
    arguments={
        "alpha": Number(q.COEFFICIENT, _("Film coefficient on the fin")),
        "root_diameter": c.ROOT_DIAMETER,
        "fin_height": FIN_HEIGHT,
        "fin_thickness": FIN_THICKNESS,
        "k_fin": Number(q.CONDUCTIVITY, _("Conductivity of the fin")),
    },
    methods=[
        Method(
            "η = 2 a / (b² − a²) · (I1(b) K1(a) − K1(b) I1(a)) / (I0(a) K1(b) + K0(a) I1(b)); a = m d0 / 2; "
            "b = a + m (h + δ/2); m = √(2 α / (λ δ))",
            _("Gardner (1945), with half the thickness added to the height for the tip."),
            _("Constant thickness and α; b ≤ 50, where the integrals are good to 1e-8."),
        )
    ],
    example=(130.0, 0.025, 0.015, 0.001),
)
def fin_efficiency(alpha: Num, root_diameter: Num, fin_height: Num, fin_thickness: Num, k_fin: Num = 200) -> Num:
    m = named("m", np.sqrt(2 * alpha / (k_fin * fin_thickness)))
    a = named("a", m * root_diameter / 2)
    b = named("b", a + m * (fin_height + fin_thickness / 2))
    expect_within(b, None, 50, "m r", _("the fin's integrals"))
    tip = named("K1(b) / I1(b) · exp(2 a)", _scaled_k(1, b) / _scaled_i(1, b) * np.exp(2 * (a - b)))
    return 2 * a / (b**2 - a**2) * (_scaled_k(1, a) - tip * _scaled_i(1, a)) / (_scaled_k(0, a) + tip * _scaled_i(0, a))
