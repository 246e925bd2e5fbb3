"""Free convection of air through a horizontal bundle of finned tubes."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import Method, Num, Number, define, expect_within, pick
from xlheat.text import Text

_BASIS = Text(
    " Nu and Ra are on the fin-root diameter, with air properties at the inlet; 0.97 allows for the fan's cone.",
    " Nu и Ra — по диаметру основания рёбер, свойства воздуха — на входе; 0.97 учитывает конфузор.",
)
_RANGE = Text(
    "Ra 30000…300000, around the study's 120000; fins of about 56 × 26 × 2.5 mm (tip, root, pitch).",
    "Ra 30000…300000, вокруг значения 120000 из статьи; рёбра около 56 × 26 × 2.5 мм (диаметр, основание, шаг).",
)


@define(
    Text(
        "Nusselt number of a finned bundle in free convection",
        "Число Нуссельта оребрённого пучка при свободной конвекции",
    ),
    q.NUMBER,
    arguments={
        "ra": Number(
            q.NUMBER, Text("Rayleigh number on the fin-root diameter", "Число Рэлея по диаметру основания рёбер")
        ),
        "layout": c.BUNDLE_LAYOUT,
    },
    methods=[
        Method(
            "Nu = 0.97 · 0.00356 Ra^0.44 (1 − exp(−580000 / Ra))",
            c.LAYOUT_STUDY + ", (1)." + _BASIS,
            Text("Six rows. ", "Шесть рядов. ") + _RANGE + c.OUR_RANGE,
            "staggered",
        ),
        Method(
            "Nu = 0.97 · 0.00305 Ra^0.468",
            c.LAYOUT_STUDY + ", (2)." + _BASIS,
            Text("Eight rows. ", "Восемь рядов. ") + _RANGE + c.OUR_RANGE,
            "in-line",
        ),
    ],
    example=(120000.0, "staggered"),
)
def nu_free(ra: Num, layout: Num) -> Num:
    expect_within(ra, 3e4, 3e5, "Ra", Text("the free-convection equations", "уравнения свободной конвекции"))
    return 0.97 * pick(
        layout,
        {"staggered": lambda: 0.00356 * ra**0.44 * (1 - np.exp(-5.8e5 / ra)), "in-line": lambda: 0.00305 * ra**0.468},
    )
