"""The mean temperature difference: the log mean, and its correction for shell passes."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import CELSIUS, COUNT, Method, Num, Number, Option, define, expect, named, require
from xlheat.text import _

FLOWS = {
    "counter": ("противоток", "counterflow", "countercurrent", "counter-current"),
    "parallel": ("прямоток", "cocurrent", "co-current"),
}
TERMINALS = {
    "hot_in": Number(q.TEMPERATURE, _("Hot stream inlet"), CELSIUS),
    "hot_out": Number(q.TEMPERATURE, _("Hot stream outlet"), CELSIUS),
    "cold_in": Number(q.TEMPERATURE, _("Cold stream inlet"), CELSIUS),
    "cold_out": Number(q.TEMPERATURE, _("Cold stream outlet"), CELSIUS),
}


def log_mean(a: Num, b: Num) -> Num:
    """(a − b) / ln(a / b) of two positive numbers, good to 1e-12 however close they are.

    >>> round(float(log_mean(39.9, np.float64(39.900000000000006))), 12)
    39.9
    """
    x = (a - b) / (a + b)
    return np.where(abs(x) < 1e-4, (a + b) / 2 * (1 - x**2 / 3), (a - b) / np.log(a / b))


def _ends(hot_in: Num, hot_out: Num, cold_in: Num, cold_out: Num, parallel: Num) -> tuple[Num, Num]:
    require(
        hot_out <= hot_in,
        _("hot_out is above hot_in: the hot stream can't warm up."),
    )
    require(
        cold_out >= cold_in,
        _("cold_out is below cold_in: the cold stream can't cool down."),
    )
    first = named(_("Δt at the hot inlet"), hot_in - np.where(parallel, cold_in, cold_out))
    second = named(_("Δt at the hot outlet"), hot_out - np.where(parallel, cold_out, cold_in))
    require(
        (first > 0) & (second > 0),
        _("Temperature cross: the hot stream must be warmer than the cold one at both ends. Check the outlets."),
    )
    return first, second


@define(
    _("Log-mean temperature difference"),
    q.DIFFERENCE,
    arguments={**TERMINALS, "flow": Option(_("Flow arrangement"), FLOWS)},
    methods=[
        Method(
            "Δt = (Δt1 − Δt2) / ln(Δt1 / Δt2)",
            c.DEFINITION,
            _("Constant K and specific heats. Both end differences above zero."),
        )
    ],
    example=(100.0, 60.0, 30.0, 40.2),
)
def lmtd(hot_in: Num, hot_out: Num, cold_in: Num, cold_out: Num, flow: Num = "counter") -> Num:
    return log_mean(*_ends(hot_in, hot_out, cold_in, cold_out, flow == "parallel"))


def shell_terms(first: Num, second: Num, hot_change: Num, cold_change: Num, mean: Num, shells: Num) -> tuple[Num, Num]:
    """s and τ of the equation for F, from the end differences and their log `mean`. F exists while τ > s."""
    ratio = named("r", (first / second) ** (1 / shells))
    s = named("s", np.sqrt(hot_change**2 + cold_change**2) / (shells * mean))
    return s, named("τ", (1 + ratio) / log_mean(ratio, 1.0))


def shell_factor(s: Num, tau: Num) -> Num:
    return log_mean(tau + s, tau - s) / 2


@define(
    _("Correction factor F to the counterflow log mean"),
    q.NUMBER,
    arguments={
        **TERMINALS,
        "shells": Number(
            q.NUMBER,
            _("Shells in series, each with an even number of tube passes"),
            COUNT,
        ),
    },
    methods=[
        Method(
            "F = s / ln((τ + s) / (τ − s)); s = √(δh² + δc²) / (N Δt); τ = (r + 1) ln r / (r − 1); r = (Δt1 / "
            "Δt2)^(1/N)",
            _(
                "Bowman, Mueller and Nagle (1940), rearranged so that R = 1 is no special case. δh and δc are the "
                "streams' temperature changes."
            ),
            _("F ≥ 0.75, below which F falls steeply. It exists while τ > s."),
        )
    ],
    example=(95.0, 40.0, 25.0, 40.0),
)
def f(hot_in: Num, hot_out: Num, cold_in: Num, cold_out: Num, shells: Num = 1) -> Num:
    first, second = _ends(hot_in, hot_out, cold_in, cold_out, np.False_)
    mean = named(_("log mean Δt"), log_mean(first, second))
    s, tau = shell_terms(first, second, hot_in - hot_out, cold_out - cold_in, mean, shells)
    isothermal = (hot_in == hot_out) | (cold_in == cold_out)
    require(
        isothermal | (tau > s * (1 + 1e-12)),
        _(
            "F doesn't exist: these outlets can't be reached with so few shells. Add shells in series, or use "
            "counterflow."
        ),
    )
    factor = named("F", np.where(isothermal, 1.0, shell_factor(s, tau)))
    expect(
        factor >= 0.75,
        _("F is below 0.75, where a small change of temperature moves it a lot. Consider more shells in series."),
        factor,
    )
    return factor
