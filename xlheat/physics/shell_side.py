"""Single-phase flow across a baffled bundle, by the methods that need one Reynolds number."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.tube_bank import COLBURN, FRICTION, TUBE_LAYOUT, ideal_bank
from xlheat.symbolic import AT_LEAST_ONE, Method, Num, Number, Option, define, expect_within, pick
from xlheat.text import _

SHELL_WORDS = {"handbook": ("справочник", "справочный"), "kern": ("керн",)}
_IDEAL = {"ideal-bank": ("идеальный пучок", "ideal bank")}
_BANK: dict[str, Option | Number] = {
    "tube_layout": TUBE_LAYOUT,
    "pitch_ratio": Number(
        q.NUMBER,
        _("Tube pitch over outer diameter; for ideal-bank"),
        AT_LEAST_ONE,
    ),
}
_TABOREK = _(
    "Taborek's fits in the Heat Exchanger Design Handbook, on the tube's outer diameter. A real bundle also needs "
    "the Bell–Delaware corrections, which the datasheets apply."
)
_TABOREK_RANGE = _("Re 1…100000; pitch ratio 1.2…1.6.") + c.USUAL_RANGE


def _handbook(re: Num, pr: Num) -> Num:
    method = _("the equation Nu = 0.126 Re^0.65 Pr^0.36")
    expect_within(re, 1000, 2e5, "Re", method)
    expect_within(pr, 0.7, 500, "Pr", method)
    return 0.126 * re**0.65 * pr**0.36


def _kern(re: Num, pr: Num) -> Num:
    expect_within(re, 2000, 1e6, "Re", _("Kern's shell-side equation"))
    return 0.36 * re**0.55 * pr ** (1 / 3)


@define(
    _("Nusselt number on the shell side of a baffled bundle"),
    q.NUMBER,
    arguments={
        "re": c.RE,
        "pr": c.PR,
        "method": Option(c.METHOD, SHELL_WORDS | _IDEAL),
        "viscosity_ratio": c.VISCOSITY_RATIO,
        **_BANK,
    },
    methods=[
        Method(
            "Nu = 0.126 Re^0.65 Pr^0.36 (μ/μw)^0.14",
            c.PASSES_STUDY + _(". Nu and Re are on the tube's outer diameter; the viscosity term is ours."),
            "Re 1000…200000; Pr 0.7…500." + c.OUR_RANGE,
            "handbook",
        ),
        Method(
            "Nu = 0.36 Re^0.55 Pr^(1/3) (μ/μw)^0.14",
            _("Kern, Process Heat Transfer (1950). Nu and Re are on the equivalent diameter."),
            _("Re 2000…1000000; baffles cut at 25 %.") + c.USUAL_RANGE,
            "kern",
        ),
        Method(
            "Nu = j Re Pr^(1/3) (μ/μw)^0.14; j = a1 Re^a2 (1.33 d/t)^(a3 / (1 + 0.14 Re^a4))",
            _TABOREK,
            _TABOREK_RANGE,
            "ideal-bank",
        ),
    ],
    example=(30000.0, 5.8),
)
def nu_shell(
    re: Num,
    pr: Num,
    method: Num = "handbook",
    viscosity_ratio: Num = 1,
    tube_layout: Num = "triangular",
    pitch_ratio: Num = 1.25,
) -> Num:
    cases = {
        "handbook": lambda: _handbook(re, pr),
        "kern": lambda: _kern(re, pr),
        "ideal-bank": lambda: ideal_bank(COLBURN, re, tube_layout, pitch_ratio) * re * pr ** (1 / 3),
    }
    return pick(method, cases) * viscosity_ratio**0.14


@define(
    _("Friction factor on the shell side"),
    q.NUMBER,
    arguments={"re": c.RE, "method": Option(c.METHOD, {"kern": SHELL_WORDS["kern"]} | _IDEAL), **_BANK},
    methods=[
        Method(
            "f = exp(0.576 − 0.19 ln Re); Δp = f (Ds/de) G² / (2 ρ) for each crossing",
            _("The usual fit of Kern's chart. Re is on the equivalent diameter."),
            _("Re 400…1000000; baffles cut at 25 %.") + c.USUAL_RANGE,
            "kern",
        ),
        Method(
            "f = b1 Re^b2 (1.33 d/t)^(b3 / (1 + 0.14 Re^b4)); Δp = 2 f G² / ρ for each row",
            _TABOREK,
            _TABOREK_RANGE,
            "ideal-bank",
        ),
    ],
    example=(30000.0, "kern"),
)
def friction_shell(re: Num, method: Num, tube_layout: Num = "triangular", pitch_ratio: Num = 1.25) -> Num:
    def kern() -> Num:
        expect_within(re, 400, 1e6, "Re", _("Kern's friction factor"))
        return np.exp(0.576) * re**-0.19

    return pick(method, {"kern": kern, "ideal-bank": lambda: ideal_bank(FRICTION, re, tube_layout, pitch_ratio)})
