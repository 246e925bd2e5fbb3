"""Single-phase flow inside tubes."""

from collections.abc import Callable

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import (
    Method,
    Num,
    Number,
    Option,
    branch,
    define,
    expect,
    expect_within,
    fallback,
    given,
    named,
    only,
    pick,
    ramp,
)
from xlheat.symbolic.operand import is_symbolic
from xlheat.text import _

LAMINAR_END = 2300.0
TURBULENT_START = 10000.0
TUBE_METHOD = Option(
    c.METHOD,
    {
        "gnielinski": ("гнилинский", "гнелинский"),
        "handbook": ("справочник", "справочный"),
        "turbulent": ("турбулентный", "mikheev", "михеев", "handbook-turbulent"),
        "transitional": ("переходный", "handbook-transitional"),
        "sieder-tate": ("зидер-тейт", "sieder–tate"),
        "dittus-boelter": ("диттус-болтер", "dittus–boelter"),
        "dittus-boelter-cooling": ("диттус-болтер-охлаждение",),
    },
)


def _smooth_tube_friction(re: Num) -> Num:
    """Darcy factor of a smooth tube in turbulent flow (Petukhov)."""
    root = 0.79 * np.log(re) - 1.64
    return root**-2.0 if is_symbolic(root) else 1 / root**2  # numpy squares much faster than it raises


def _laminar(re: Num, pr: Num, length_ratio: Num) -> Num:
    graetz = branch(given(length_ratio), lambda: re * pr / length_ratio, lambda: 0.0)
    return np.maximum(3.66, 1.86 * graetz ** (1 / 3))


def _gnielinski(re: Num, pr: Num, length_ratio: Num) -> Num:
    method = _("Gnielinski's equation")
    expect_within(re, None, 5e6, "Re", method)
    with only(re > LAMINAR_END):
        expect_within(pr, 0.5, 2000, "Pr", method)
    expect(
        (re >= TURBULENT_START) | given(length_ratio),
        _(
            "Below Re = 10000 the tube's length matters. Without length_ratio an endless tube is assumed, which "
            "gives a low Nu."
        ),
        re,
    )
    upper = np.maximum(re, TURBULENT_START)
    eighth = named("f / 8", _smooth_tube_friction(upper) / 8)
    turbulent = named(
        _("Nu, turbulent"),
        eighth * (upper - 1000) * pr / (1 + 12.7 * np.sqrt(eighth) * (pr ** (2 / 3) - 1)),
    )

    def blend() -> Num:
        laminar = named(_("Nu, laminar"), _laminar(np.minimum(re, LAMINAR_END), pr, length_ratio))
        share = np.maximum(re - LAMINAR_END, 0) / (TURBULENT_START - LAMINAR_END)
        return laminar + share * (turbulent - laminar)

    return branch(re >= TURBULENT_START, lambda: turbulent, blend)


def _turbulent(re: Num, pr: Num) -> Num:
    method = _("the equation Nu = 0.021 Re^0.8 Pr^0.43")
    expect_within(re, TURBULENT_START, 5e6, "Re", method)
    expect_within(pr, 0.6, 2500, "Pr", method)
    return 0.021 * re**0.8 * pr**0.43


def _transitional(re: Num, pr: Num) -> Num:
    method = _("the equation Nu = 0.008 Re^0.9 Pr^0.43")
    expect_within(re, LAMINAR_END, TURBULENT_START, "Re", method)
    expect_within(pr, 0.6, 2500, "Pr", method)
    return 0.008 * re**0.9 * pr**0.43


def _sieder_tate(re: Num, pr: Num, length_ratio: Num) -> Num:
    method = _("the Sieder–Tate equations")
    expect_within(pr, 0.7, 16700, "Pr", method)

    def laminar() -> Num:
        c.need(length_ratio, "length_ratio", "sieder-tate")
        return _laminar(re, pr, length_ratio)

    def turbulent() -> Num:
        expect_within(re, TURBULENT_START, None, "Re", method)
        return 0.027 * re**0.8 * pr ** (1 / 3)

    return branch(re <= LAMINAR_END, laminar, turbulent)


def _dittus_boelter(re: Num, pr: Num, exponent: float) -> Num:
    method = _("the Dittus–Boelter equation")
    expect_within(re, TURBULENT_START, None, "Re", method)
    expect_within(pr, 0.6, 160, "Pr", method)
    return 0.023 * re**0.8 * pr**exponent


_DITTUS = _("Dittus and Boelter (1930), in the usual form with 0.023.")
_DITTUS_RANGE = _("Re ≥ 10000; Pr 0.6…160; L/d ≥ 10.")


@define(
    _("Nusselt number for flow inside a tube"),
    q.NUMBER,
    arguments={
        "re": c.RE,
        "pr": c.PR,
        "method": TUBE_METHOD,
        "length_ratio": Number(
            q.NUMBER,
            _("Tube length over bore; matters in laminar flow"),
        ),
        "viscosity_ratio": c.VISCOSITY_RATIO,
    },
    methods=[
        Method(
            "Re ≥ 10000: Nu = (f/8) (Re − 1000) Pr / (1 + 12.7 √(f/8) (Pr^(2/3) − 1)), f = (0.79 ln Re − 1.64)^−2; "
            "Re ≤ 2300: Nu = max(3.66, 1.86 (Re Pr d/L)^(1/3)); linear in Re between the two",
            _(
                "Gnielinski (1976); Sieder and Tate (1936) for laminar flow; joined as in the VDI Heat Atlas. "
                "Every method is multiplied by (μ/μw)^0.14."
            ),
            _("Re ≤ 5000000; Pr 0.5…2000; L/d ≥ 10."),
            "gnielinski",
        ),
        Method(
            "Re < 10000: Nu = 0.008 Re^0.9 Pr^0.43; else Nu = 0.021 Re^0.8 Pr^0.43",
            _("The two equations below, chosen by Re. They differ by 4.5 % where they meet."),
            _("Re 2300…5000000; Pr 0.6…2500.") + c.USUAL_RANGE,
            "handbook",
        ),
        Method(
            "Nu = 0.021 Re^0.8 Pr^0.43",
            c.PASSES_STUDY + _(" (Mikheev's equation)."),
            "Re 10000…5000000; Pr 0.6…2500." + c.USUAL_RANGE,
            "turbulent",
        ),
        Method(
            "Nu = 0.008 Re^0.9 Pr^0.43",
            c.ORIENTATION_STUDY + ", (2).",
            "Re 2300…10000; Pr 0.6…2500." + c.USUAL_RANGE,
            "transitional",
        ),
        Method(
            "Re ≤ 2300: Nu = max(3.66, 1.86 (Re Pr d/L)^(1/3)); else Nu = 0.027 Re^0.8 Pr^(1/3)",
            _("Sieder and Tate (1936)."),
            _("Re ≤ 2300 or Re ≥ 10000; Pr 0.7…16700."),
            "sieder-tate",
        ),
        Method(
            "Nu = 0.023 Re^0.8 Pr^0.4",
            _DITTUS,
            _("The fluid is heated. ") + _DITTUS_RANGE,
            "dittus-boelter",
        ),
        Method(
            "Nu = 0.023 Re^0.8 Pr^0.3",
            _DITTUS,
            _("The fluid is cooled. ") + _DITTUS_RANGE,
            "dittus-boelter-cooling",
        ),
    ],
    example=(25000.0, 5.4),
)
def nu_tube(re: Num, pr: Num, method: Num = "gnielinski", length_ratio: Num = None, viscosity_ratio: Num = 1) -> Num:
    expect_within(fallback(length_ratio, 10.0), 10, None, "length_ratio", _("the tube-side equations"))
    nusselt = pick(
        method,
        {
            "gnielinski": lambda: _gnielinski(re, pr, length_ratio),
            "handbook": lambda: branch(re < TURBULENT_START, lambda: _transitional(re, pr), lambda: _turbulent(re, pr)),
            "turbulent": lambda: _turbulent(re, pr),
            "transitional": lambda: _transitional(re, pr),
            "sieder-tate": lambda: _sieder_tate(re, pr, length_ratio),
            "dittus-boelter": lambda: _dittus_boelter(re, pr, 0.4),
            "dittus-boelter-cooling": lambda: _dittus_boelter(re, pr, 0.3),
        },
    )
    return nusselt * viscosity_ratio**0.14


def bridged_nusselt(re: Num, pr: Num, method: Num, length_ratio: Num, *, cooled: bool) -> Num:
    """`nu_tube` for a march, without the wall's correction. Where two of a method's equations meet, it has no jump."""

    def bridged(start: float, end: float, below: Callable[[], Num], above: Callable[[], Num]) -> Num:
        with only(re < start):
            low = below()
        with only(re >= end):
            high = above()
        return low + (high - low) * ramp(re, start, end)

    def sieder_tate() -> Num:
        name = _("the Sieder–Tate equations")
        expect_within(pr, 0.7, 16700, "Pr", name)
        with only(re > LAMINAR_END):
            expect_within(re, TURBULENT_START, None, "Re", name)
        return bridged(
            LAMINAR_END, 4000, lambda: _laminar(re, pr, length_ratio), lambda: 0.027 * re**0.8 * pr ** (1 / 3)
        )

    expect_within(length_ratio, 10, None, "L/d", _("the tube-side equations"))
    return pick(
        method,
        {
            "gnielinski": lambda: _gnielinski(re, pr, length_ratio),
            "handbook": lambda: bridged(
                9000, TURBULENT_START, lambda: _transitional(re, pr), lambda: _turbulent(re, pr)
            ),
            "sieder-tate": sieder_tate,
            "dittus-boelter": lambda: _dittus_boelter(re, pr, 0.3 if cooled else 0.4),
        },
    )
