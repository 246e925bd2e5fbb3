"""The mean temperature difference: the log mean, and its correction for shell passes."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import CELSIUS, COUNT, Method, Num, Number, Option, define, expect, named, require
from xlheat.text import Text

FLOWS = {
    "counter": ("противоток", "counterflow", "countercurrent", "counter-current"),
    "parallel": ("прямоток", "cocurrent", "co-current"),
}
TERMINALS = {
    "hot_in": Number(q.TEMPERATURE, Text("Hot stream inlet", "Горячий поток на входе"), CELSIUS),
    "hot_out": Number(q.TEMPERATURE, Text("Hot stream outlet", "Горячий поток на выходе"), CELSIUS),
    "cold_in": Number(q.TEMPERATURE, Text("Cold stream inlet", "Холодный поток на входе"), CELSIUS),
    "cold_out": Number(q.TEMPERATURE, Text("Cold stream outlet", "Холодный поток на выходе"), CELSIUS),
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
        Text(
            "hot_out is above hot_in: the hot stream can't warm up.",
            "hot_out выше hot_in: горячий поток не может нагреваться.",
        ),
    )
    require(
        cold_out >= cold_in,
        Text(
            "cold_out is below cold_in: the cold stream can't cool down.",
            "cold_out ниже cold_in: холодный поток не может охлаждаться.",
        ),
    )
    first = named(
        Text("Δt at the hot inlet", "Δt на входе горячего потока"), hot_in - np.where(parallel, cold_in, cold_out)
    )
    second = named(
        Text("Δt at the hot outlet", "Δt на выходе горячего потока"), hot_out - np.where(parallel, cold_out, cold_in)
    )
    require(
        (first > 0) & (second > 0),
        Text(
            "Temperature cross: the hot stream must be warmer than the cold one at both ends. Check the outlets.",
            "Пересечение температур: горячий поток должен быть теплее холодного на обоих концах. Проверьте выходы.",
        ),
    )
    return first, second


@define(
    Text("Log-mean temperature difference", "Среднелогарифмическая разность температур"),
    q.DIFFERENCE,
    arguments={**TERMINALS, "flow": Option(Text("Flow arrangement", "Схема движения"), FLOWS)},
    methods=[
        Method(
            "Δt = (Δt1 − Δt2) / ln(Δt1 / Δt2)",
            c.DEFINITION,
            Text(
                "Constant K and specific heats. Both end differences above zero.",
                "Постоянные K и теплоёмкости. Обе концевые разности больше нуля.",
            ),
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
    Text(
        "Correction factor F to the counterflow log mean", "Поправка F к среднелогарифмической разности для противотока"
    ),
    q.NUMBER,
    arguments={
        **TERMINALS,
        "shells": Number(
            q.NUMBER,
            Text(
                "Shells in series, each with an even number of tube passes",
                "Число последовательных кожухов, в каждом чётное число ходов",
            ),
            COUNT,
        ),
    },
    methods=[
        Method(
            "F = s / ln((τ + s) / (τ − s)); s = √(δh² + δc²) / (N Δt); τ = (r + 1) ln r / (r − 1); r = (Δt1 / "
            "Δt2)^(1/N)",
            Text(
                "Bowman, Mueller and Nagle (1940), rearranged so that R = 1 is no special case. δh and δc are the "
                "streams' temperature changes.",
                "Bowman, Mueller, Nagle (1940), в записи без особой точки R = 1. δh и δc — изменения температур "
                "потоков.",
            ),
            Text(
                "F ≥ 0.75, below which F falls steeply. It exists while τ > s.",
                "F ≥ 0.75, ниже F резко падает. Существует при τ > s.",
            ),
        )
    ],
    example=(95.0, 40.0, 25.0, 40.0),
)
def f(hot_in: Num, hot_out: Num, cold_in: Num, cold_out: Num, shells: Num = 1) -> Num:
    first, second = _ends(hot_in, hot_out, cold_in, cold_out, np.False_)
    mean = named(Text("log mean Δt", "среднелогарифмическая Δt"), log_mean(first, second))
    s, tau = shell_terms(first, second, hot_in - hot_out, cold_out - cold_in, mean, shells)
    isothermal = (hot_in == hot_out) | (cold_in == cold_out)
    require(
        isothermal | (tau > s * (1 + 1e-12)),
        Text(
            "F doesn't exist: these outlets can't be reached with so few shells. Add shells in series, or use "
            "counterflow.",
            "Поправка F не существует: такие температуры недостижимы при этом числе кожухов. Добавьте кожухи или "
            "примените противоток.",
        ),
    )
    factor = named("F", np.where(isothermal, 1.0, shell_factor(s, tau)))
    expect(
        factor >= 0.75,
        Text(
            "F is below 0.75, where a small change of temperature moves it a lot. Consider more shells in series.",
            "F ниже 0.75: малое изменение температур сильно её меняет. Рассмотрите больше кожухов.",
        ),
        factor,
    )
    return factor
