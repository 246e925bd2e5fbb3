"""Friction inside tubes."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import FRACTION, Method, Num, Number, define, expect_within, named
from xlheat.text import _


@define(
    _("Darcy friction factor of a tube, in any regime"),
    q.NUMBER,
    arguments={
        "re": c.RE,
        "relative_roughness": Number(q.NUMBER, _("Roughness over bore"), FRACTION),
    },
    methods=[
        Method(
            "f = 8 ((8/Re)^12 + (A + B)^−1.5)^(1/12); A = (2.457 ln((7/Re)^0.9 + 0.27 e/d))^16; B = (37530/Re)^16; "
            "Δp = f (L/d) ρ w² / 2",
            _("Churchill (1977)."),
            _("Re ≤ 100000000; e/d ≤ 0.05.") + c.USUAL_RANGE,
        )
    ],
    example=(25000.0, 0.002),
)
def friction_tube(re: Num, relative_roughness: Num = 0) -> Num:
    method = _("Churchill's equation")
    expect_within(re, None, 1e8, "Re", method)
    expect_within(relative_roughness, None, 0.05, "e/d", method)
    a = named("A", abs(2.457 * np.log((7 / re) ** 0.9 + 0.27 * relative_roughness)) ** 16)
    return 8 * ((8 / re) ** 12 + (a + (37530 / re) ** 16) ** -1.5) ** (1 / 12)
