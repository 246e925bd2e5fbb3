"""Free convection of air through a horizontal bundle of finned tubes."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import Method, Num, Number, define, expect_within, pick
from xlheat.text import _

_BASIS = _(" Nu and Ra are on the fin-root diameter, with air properties at the inlet; 0.97 allows for the fan's cone.")
_RANGE = _("Ra 30000…300000, around the study's 120000; fins of about 56 × 26 × 2.5 mm (tip, root, pitch).")


@define(
    _("Nusselt number of a finned bundle in free convection"),
    q.NUMBER,
    arguments={
        "ra": Number(q.NUMBER, _("Rayleigh number on the fin-root diameter")),
        "layout": c.BUNDLE_LAYOUT,
    },
    methods=[
        Method(
            "Nu = 0.97 · 0.00356 Ra^0.44 (1 − exp(−580000 / Ra))",
            c.LAYOUT_STUDY + ", (1)." + _BASIS,
            _("Six rows. ") + _RANGE + c.OUR_RANGE,
            "staggered",
        ),
        Method(
            "Nu = 0.97 · 0.00305 Ra^0.468",
            c.LAYOUT_STUDY + ", (2)." + _BASIS,
            _("Eight rows. ") + _RANGE + c.OUR_RANGE,
            "in-line",
        ),
    ],
    example=(120000.0, "staggered"),
)
def nu_free(ra: Num, layout: Num) -> Num:
    expect_within(ra, 3e4, 3e5, "Ra", _("the free-convection equations"))
    return 0.97 * pick(
        layout,
        {"staggered": lambda: 0.00356 * ra**0.44 * (1 - np.exp(-5.8e5 / ra)), "in-line": lambda: 0.00305 * ra**0.468},
    )
