"""From a duty and its coefficients to the required area, and how that area moves with the method."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.inputs import MARGIN
from xlheat.equipment.rating import Results
from xlheat.equipment.steps import case, in_case, isolated, section, step
from xlheat.equipment.streams import Leg
from xlheat.physics.mean_difference import f, lmtd, log_mean, shell_factor, shell_terms
from xlheat.symbolic import Num, Option, branch, expect, fallback, only, require
from xlheat.symbolic.definition import Definition
from xlheat.text import Text

AREA = Text("Required area", "Требуемая поверхность")
RATED = Text("With the installed area", "При установленной поверхности")
SPREAD = Text("Method spread", "Разброс по методам")
LOG_MEAN = Text("Log mean difference", "Среднелогарифмическая разность")
CORRECTION = Text("Correction for passes", "Поправка на схему тока")
Ends = tuple[Num, Num, Num, Num]
"""Hot inlet and outlet, cold inlet and outlet."""


def log_mean_of(ends: Ends, cross: Text) -> Num:
    first, second = ends[0] - ends[3], ends[1] - ends[2]

    def calculate() -> Num:
        require((ends[0] > ends[3]) & (ends[1] > ends[2]), cross)
        if not in_case():
            return lmtd(*ends)
        return log_mean(
            step(Text("Δt at the hot inlet", "Δt на входе горячего потока"), "Δt1", q.DIFFERENCE, first),
            step(Text("Δt at the hot outlet", "Δt на выходе горячего потока"), "Δt2", q.DIFFERENCE, second),
        )

    return step(LOG_MEAN, "Δt", q.DIFFERENCE, isolated(calculate), "HX_LMTD", Text("counterflow", "противоток"))


def correction_of(ends: Ends, mean: Num, passes: Num, shells: Num = 1.0) -> Num:
    """`mean` is the log mean."""
    with only(passes > 1):
        s, tau = shell_terms(ends[0] - ends[3], ends[1] - ends[2], ends[0] - ends[1], ends[3] - ends[2], mean, shells)
        s = step(Text("First term of F", "Первый параметр F"), "s", q.NUMBER, s, "√(δh² + δc²) / (N Δt)")
        tau = step(
            Text("Second term of F, which must exceed it", "Второй параметр F; должен быть больше"),
            "τ",
            q.NUMBER,
            tau,
            "(r + 1) ln r / (r − 1); r = (Δt1/Δt2)^(1/N)",
        )

    def several() -> Num:
        require(
            tau > s,
            Text(
                "F doesn't exist: these outlets can't be reached with several tube passes in so few shells. Change an "
                "outlet or flow, use one pass, or add shells.",
                "Поправка F не существует: такие выходы недостижимы при нескольких ходах в этом числе кожухов. "
                "Измените выход или расход, примите один ход или добавьте кожухи.",
            ),
        )
        return shell_factor(s, tau) if in_case() else f(*ends, shells)

    value = isolated(lambda: branch(passes > 1, several, lambda: 1.0))
    return step(
        CORRECTION, "F", q.NUMBER, value, "HX_F", Text("1 for one pass, in counterflow", "1 при одном ходе, противоток")
    )


def margin_of(installed: Num, required: Num) -> Num:
    with section(AREA):
        return step(
            MARGIN,
            "",
            q.NUMBER,
            installed / required - 1,
            Text("installed / required − 1", "установленная / требуемая − 1"),
        )


def by_method(
    option: Option, margin: Callable[[str], Num], within: Definition | None, when: Callable[[str], Num] = lambda _: True
) -> list[Num]:
    """The margin under each word of `option`; blank where the method doesn't apply or `within` leaves its range."""

    def one(word: str) -> list[Num]:
        return [margin(word)]

    return [
        case(
            SPREAD + ": " + option.about,
            Text(word, option.shown(word, "ru")),
            partial(one, word),
            when=when(word),
            within=within,
        )[0]
        for word in option.words
    ]


def spread(margin: Num, others: Sequence[Num]) -> Results:
    with section(SPREAD):
        others = [fallback(other, margin) for other in others]
        least = step(Text("Least margin", "Наименьший запас"), "", q.NUMBER, reduce(np.minimum, others, margin))
        greatest = step(Text("Greatest margin", "Наибольший запас"), "", q.NUMBER, reduce(np.maximum, others, margin))
        expect(
            np.logical_not(margin < -1e-6),
            Text(
                "The installed area is too small for this duty.",
                "Установленной поверхности не хватает для этой нагрузки.",
            ),
        )
        expect(
            np.logical_not((least < 0) & (greatest >= 0)),
            Text(
                "The methods disagree on whether the unit is big enough. See the least and the greatest margin.",
                "Методы расходятся в том, хватает ли поверхности. См. наименьший и наибольший запас.",
            ),
        )
    return {"margin_least": least, "margin_greatest": greatest}


def cold_outlet(cold: Leg, duty: Num) -> Num:
    label = Text("Cold outlet", "Выход холодного потока")
    return step(label, "t2", q.TEMPERATURE, cold.t_in + duty / cold.capacity, "t1 + Q / (G cp)")


def expect_settled(moved: Num) -> None:
    expect(
        moved < 0.3,
        Text(
            "The outlets with the installed area moved by more than 0.3 K in their last pass, so they are approximate. "
            "Enter outlets nearer to them.",
            "Фактические выходные температуры изменились в последнем приближении более чем на 0.3 К и неточны. Задайте "
            "выходы ближе к ним.",
        ),
        moved,
        unit="K",
    )


class Wegstein:
    """Quickens the search for a duty at which the properties taken are those of the outlets that it gives."""

    def __init__(self, guess: Num) -> None:
        self.guess = guess
        self._last: tuple[Num, Num] | None = None

    def after(self, result: Num) -> Num:
        """The next guess, from the `result` of the present one."""
        guess, following = self.guess, result
        if self._last is not None:
            moved = guess - self._last[0]
            slope = np.where(abs(moved) > 1e-6 * guess, np.clip((result - self._last[1]) / moved, -4, 0), 0.0)
            following = guess + (result - guess) / (1 - slope)
        label = Text("Duty for the next pass", "Нагрузка для следующего шага")
        self._last, self.guess = (
            (guess, result),
            step(label, "Q", q.POWER, following, "", Text("Wegstein's method", "метод Вегстейна")),
        )
        return self.guess
