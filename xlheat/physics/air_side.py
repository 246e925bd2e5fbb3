"""Air forced across a bundle of tubes with high annular fins."""

import numpy as np

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.physics import common as c
from xlheat.physics.finned_tube import FIN_HEIGHT, FIN_PITCH, FIN_THICKNESS, fin_ratio, require_fin_gap
from xlheat.symbolic import COUNT, Method, Num, Number, Option, branch, define, expect_within, named, pick, require
from xlheat.text import _

AIR_METHOD = Option(
    c.METHOD,
    {"ganguli": ("гангули", "vdi", "ganguli-vdi"), "briggs-young": ("бриггс-янг", "briggs–young", "briggs young")},
)
ROWS = Number(q.NUMBER, _("Number of tube rows"), COUNT)
TRANSVERSE_PITCH = Number(q.LENGTH, _("Tube pitch across the air flow"))
LONGITUDINAL_PITCH = Number(q.LENGTH, _("Pitch of the rows, along the air flow"))
_RE = Number(
    q.NUMBER,
    _("Reynolds number on the root diameter, in the narrowest section"),
)
_FINS = {
    "root_diameter": c.ROOT_DIAMETER,
    "fin_height": FIN_HEIGHT,
    "fin_pitch": FIN_PITCH,
    "fin_thickness": FIN_THICKNESS,
}
_PITCHES = {"transverse_pitch": TRANSVERSE_PITCH, "longitudinal_pitch": LONGITUDINAL_PITCH}
_FIN_RATIO = _("The fin ratio")


@define(
    _("Narrowest section of a finned bundle over its face area"),
    q.NUMBER,
    arguments={**_FINS, **_PITCHES, "layout": c.BUNDLE_LAYOUT},
    methods=[
        Method(
            "σ = min(S1 − b, 2 (Sd − b)) / S1; b = d0 + 2 h δ / s; Sd = √(S2² + S1²/4)",
            _("Geometry. The diagonal gap counts only in a staggered bundle."),
            c.ANY,
        )
    ],
    example=(0.02585, 0.015, 0.00256, 0.00075, 0.064, 0.0554),
)
def free_section(
    root_diameter: Num,
    fin_height: Num,
    fin_pitch: Num,
    fin_thickness: Num,
    transverse_pitch: Num,
    longitudinal_pitch: Num,
    layout: Num = "staggered",
) -> Num:
    require_fin_gap(fin_pitch, fin_thickness)
    staggered = layout == "staggered"
    to_next_row = named("Sd", np.sqrt(longitudinal_pitch**2 + np.where(staggered, transverse_pitch**2 / 4, 0.0)))
    require(
        np.minimum(transverse_pitch, to_next_row) >= 0.999 * (root_diameter + 2 * fin_height),
        _("The fins of neighbouring tubes overlap. Raise transverse_pitch or longitudinal_pitch, or check the fins."),
    )
    blocked = named("b", root_diameter + 2 * fin_height * fin_thickness / fin_pitch)
    across = transverse_pitch - blocked
    return np.where(staggered, np.minimum(across, 2 * (to_next_row - blocked)), across) / transverse_pitch


@define(
    _("Nusselt number of air forced across a finned bundle"),
    q.NUMBER,
    arguments={"re": _RE, "pr": c.PR, **_FINS, "layout": c.BUNDLE_LAYOUT, "rows": ROWS, "method": AIR_METHOD},
    methods=[
        Method(
            "Nu = C Re^0.6 Pr^(1/3) φ^−0.15; staggered: C = 0.38 (0.2, 0.33, 0.36 for 1, 2, 3 rows); in-line: C = 0.22 "
            "(0.2 below 4 rows)",
            _(
                "Ganguli, Tung and Taborek (1985), as in the VDI Heat Atlas. Nu is on the root diameter, and "
                "leaves out fin efficiency."
            ),
            _("Re 1000…100000; fin ratio 5…30.") + c.USUAL_RANGE,
            "ganguli",
        ),
        Method(
            "Nu = 0.134 Re^0.681 Pr^(1/3) (u/h)^0.2 (u/δ)^0.1134; u = s − δ",
            _("Briggs and Young (1963)."),
            _(
                "Staggered only, 4 rows or more; Re 1100…18000; root 11…41 mm; fins 1.4…16.6 mm high, 0.33…2.02 mm "
                "thick, at 1.3…4.1 mm."
            )
            + c.USUAL_RANGE,
            "briggs-young",
        ),
    ],
    example=(9000.0, 0.71, 0.02585, 0.015, 0.00256, 0.00075),
)
def nu_finned(
    re: Num,
    pr: Num,
    root_diameter: Num,
    fin_height: Num,
    fin_pitch: Num,
    fin_thickness: Num,
    layout: Num = "staggered",
    rows: Num = 4,
    method: Num = "ganguli",
) -> Num:
    ratio = named("φ", fin_ratio(root_diameter, fin_height, fin_pitch, fin_thickness))
    staggered = layout == "staggered"

    def ganguli() -> Num:
        name = _("Ganguli's equation")
        expect_within(re, 1000, 1e5, "Re", name)
        expect_within(ratio, 5, 30, _FIN_RATIO, name)
        few = np.where(staggered & (rows > 1), np.where(rows == 2, 0.33, 0.36), 0.2)
        return named("C", np.where(rows < 4, few, np.where(staggered, 0.38, 0.22))) * re**0.6 * ratio**-0.15

    def briggs_young() -> Num:
        name = _("the Briggs–Young equation")
        require(
            staggered,
            _('Briggs–Young is for staggered bundles only. Choose "ganguli".'),
            error=VALUE,
        )
        expect_within(re, 1100, 18000, "Re", name)
        expect_within(rows, 4, None, ROWS.about, name)
        for value, low, high, what in (
            (root_diameter, 0.011, 0.041, c.ROOT_DIAMETER),
            (fin_height, 0.0014, 0.0166, FIN_HEIGHT),
            (fin_thickness, 0.00033, 0.00202, FIN_THICKNESS),
            (fin_pitch, 0.0013, 0.0041, FIN_PITCH),
        ):
            expect_within(value, low, high, what.about + _(" in m"), name)
        gap = fin_pitch - fin_thickness
        return 0.134 * re**0.681 * (gap / fin_height) ** 0.2 * (gap / fin_thickness) ** 0.1134

    return pick(method, {"ganguli": ganguli, "briggs-young": briggs_young}) * pr ** (1 / 3)


@define(
    _("Pressure loss of a finned bundle, in velocity heads of its narrowest section"),
    q.NUMBER,
    arguments={"re": _RE, **_FINS, **_PITCHES, "layout": c.BUNDLE_LAYOUT, "rows": ROWS},
    methods=[
        Method(
            "ζ = 1 + σ² + 4.567 N Re^−0.242 φ^0.504 (S1/d0)^−0.376 (S2/d0)^−0.546; Δp = ζ ρ w² / 2",
            _("ESDU 86022, for high fins."),
            _("Re 5000…50000.") + c.USUAL_RANGE,
            "staggered",
        ),
        Method(
            "ζ = 4 N (0.07 + 8 Re^−0.45) · 0.08 (0.15 S1/d0)^(−1.1 (h/u)^0.15) · (1.6 − (0.75 − 1.5 e^(−0.7 N)) "
            "e^(−0.2 (S2/S1)²)) · (d0 + 2 h) / d0; u = s − δ",
            _("Weierman (1976), ESCOA's form for solid fins. Taken from a transcription; the original was not seen."),
            _("Re 2000…500000; 2 rows or more.") + c.USUAL_RANGE,
            "in-line",
        ),
    ],
    example=(9000.0, 0.02585, 0.015, 0.00256, 0.00075, 0.064, 0.058),
)
def loss_finned(
    re: Num,
    root_diameter: Num,
    fin_height: Num,
    fin_pitch: Num,
    fin_thickness: Num,
    transverse_pitch: Num,
    longitudinal_pitch: Num,
    layout: Num = "staggered",
    rows: Num = 4,
) -> Num:
    fins = (root_diameter, fin_height, fin_pitch, fin_thickness)
    section = named("σ", free_section(*fins, transverse_pitch, longitudinal_pitch, layout))
    across, along = transverse_pitch / root_diameter, longitudinal_pitch / root_diameter

    def staggered() -> Num:
        expect_within(re, 5000, 50000, "Re", _("ESDU's pressure loss"))
        return 1 + section**2 + 4.567 * rows * re**-0.242 * fin_ratio(*fins) ** 0.504 * across**-0.376 * along**-0.546

    def in_line() -> Num:
        name = _("Weierman's pressure loss")
        expect_within(re, 2000, 5e5, "Re", name)
        expect_within(rows, 2, None, ROWS.about, name)
        fin = named("C4", 0.08 * (0.15 * across) ** (-1.1 * (fin_height / (fin_pitch - fin_thickness)) ** 0.15))
        depth = named("C6", 1.6 - (0.75 - 1.5 * np.exp(-0.7 * rows)) * np.exp(-0.2 * (along / across) ** 2))
        return 4 * rows * (0.07 + 8 * re**-0.45) * fin * depth * (1 + 2 * fin_height / root_diameter)

    return branch(layout == "staggered", staggered, in_line)
