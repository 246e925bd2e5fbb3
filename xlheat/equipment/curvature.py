"""Whether a stream's specific heat is steady enough for a log mean, which takes temperature as linear in heat."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.steps import flag, muted, section, step
from xlheat.equipment.streams import Leg
from xlheat.physics.mean_difference import log_mean
from xlheat.symbolic import Num, expect, only, require
from xlheat.text import _

_PLACES = (0.25, 0.5, 0.75)


def check_curvature(leg: Leg, facing_inlet: Num, facing_outlet: Num, *, cooled: bool) -> None:
    """Adds up four counterflow sections of the leg's true curve against a straight one between the other two."""
    sign = 1 if cooled else -1
    first, last = sign * (leg.t_in - facing_inlet), sign * (leg.t_out - facing_outlet)
    with section(_("change of specific heat"), leg.medium.title):
        applies = flag(
            _("There is a log mean to check"),
            (first > 0) & (last > 0) & (abs(leg.t_out - leg.t_in) > 0.01),
        )
        points = [(0.0, first)]
        for place in _PLACES:
            at = _(" at {place:.0%} of its change").format(place=place)
            t = leg.t_in + place * (leg.t_out - leg.t_in)
            with muted():
                enthalpy = leg.medium.enthalpy(_("Enthalpy") + at, t)
            with only(applies):
                share = step(
                    _("Share of the heat") + at,
                    "",
                    q.NUMBER,
                    (enthalpy - leg.h_in) / (leg.cp * (leg.t_out - leg.t_in)),
                )
                difference = np.maximum(sign * (t - facing_inlet - share * (facing_outlet - facing_inlet)), 1e-9)
                points.append((share, step(_("Difference") + at, "Δt", q.DIFFERENCE, difference)))
        with only(applies):
            sections = sum((b - a) / log_mean(one, other) for (a, one), (b, other) in pairwise([*points, (1.0, last)]))
            label = _("Mean of the sections over the log mean")
            ratio = step(label, "", q.NUMBER, 1 / (sections * log_mean(first, last)))
            require(
                ratio >= 0.8,
                _(
                    "Its specific heat changes so much that the log mean is over 25 % too high. Rate it in parts, "
                    "each over a narrower range of temperature."
                ),
            )
            expect(
                ratio >= 0.95,
                _(
                    "Its specific heat changes so much that the true mean Δt is 5 to 20 % below the log mean, and "
                    "the margin is too high."
                ),
                1 - ratio,
                unit="%",
            )
