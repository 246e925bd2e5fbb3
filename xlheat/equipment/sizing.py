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
from xlheat.text import Text, _

AREA = _("Required area")
RATED = _("With the installed area")
SPREAD = _("Method spread")
LOG_MEAN = _("Log mean difference")
CORRECTION = _("Correction for passes")
Ends = tuple[Num, Num, Num, Num]
"""Hot inlet and outlet, cold inlet and outlet."""


def log_mean_of(ends: Ends, cross: Text) -> Num:
    first, second = ends[0] - ends[3], ends[1] - ends[2]

    def calculate() -> Num:
        require((ends[0] > ends[3]) & (ends[1] > ends[2]), cross)
        if not in_case():
            return lmtd(*ends)
        return log_mean(
            step(_("Δt at the hot inlet"), "Δt1", q.DIFFERENCE, first),
            step(_("Δt at the hot outlet"), "Δt2", q.DIFFERENCE, second),
        )

    return step(LOG_MEAN, "Δt", q.DIFFERENCE, isolated(calculate), "HX_LMTD", _("counterflow"))


def correction_of(ends: Ends, mean: Num, passes: Num, shells: Num = 1.0) -> Num:
    """`mean` is the log mean."""
    with only(passes > 1):
        s, tau = shell_terms(ends[0] - ends[3], ends[1] - ends[2], ends[0] - ends[1], ends[3] - ends[2], mean, shells)
        s = step(_("First term of F"), "s", q.NUMBER, s, "√(δh² + δc²) / (N Δt)")
        tau = step(
            _("Second term of F, which must exceed it"),
            "τ",
            q.NUMBER,
            tau,
            "(r + 1) ln r / (r − 1); r = (Δt1/Δt2)^(1/N)",
        )

    def several() -> Num:
        require(
            tau > s,
            _(
                "F doesn't exist: these outlets can't be reached with several tube passes in so few shells. Change "
                "an outlet or flow, use one pass, or add shells."
            ),
        )
        return shell_factor(s, tau) if in_case() else f(*ends, shells)

    value = isolated(lambda: branch(passes > 1, several, lambda: 1.0))
    return step(CORRECTION, "F", q.NUMBER, value, "HX_F", _("1 for one pass, in counterflow"))


def margin_of(installed: Num, required: Num) -> Num:
    with section(AREA):
        return step(
            MARGIN,
            "",
            q.NUMBER,
            installed / required - 1,
            _("installed / required − 1"),
        )


def by_method(
    option: Option,
    margin: Callable[[str], Num],
    within: Definition | None,
    when: Callable[[str], Num] = lambda _: True,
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
        least = step(_("Least margin"), "", q.NUMBER, reduce(np.minimum, others, margin))
        greatest = step(_("Greatest margin"), "", q.NUMBER, reduce(np.maximum, others, margin))
        expect(
            np.logical_not(margin < -1e-6),
            _("The installed area is too small for this duty."),
        )
        expect(
            np.logical_not((least < 0) & (greatest >= 0)),
            _("The methods disagree on whether the unit is big enough. See the least and the greatest margin."),
        )
    return {"margin_least": least, "margin_greatest": greatest}


def cold_outlet(cold: Leg, duty: Num) -> Num:
    label = _("Cold outlet")
    return step(label, "t2", q.TEMPERATURE, cold.t_in + duty / cold.capacity, "t1 + Q / (G cp)")


def expect_settled(moved: Num) -> None:
    expect(
        moved < 0.3,
        _(
            "The outlets with the installed area moved by more than 0.3 K in their last pass, so they are "
            "approximate. Enter outlets nearer to them."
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
        label = _("Duty for the next pass")
        self._last, self.guess = (
            (guess, result),
            step(label, "Q", q.POWER, following, "", _("Wegstein's method")),
        )
        return self.guess
