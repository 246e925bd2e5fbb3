"""How two streams meet: F for the passes, and how it varies along the unit.

With several passes a stream sees more of the other's mean temperature than of its local one, so its own outlet end
has less of a difference than counterflow gives it. That matters where K is lowest there, as it is for a cooled oil.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from xlheat import quantities as q
from xlheat.physics.mean_difference import shell_factor, shell_terms
from xlheat.physics.rows_fit import RowsFit
from xlheat.rating.unit import Factors
from xlheat.rating.zones import TINY, Cut, Kind, Span, difference, over_zones
from xlheat.symbolic import Num, branch, flag, named, rows, section, step
from xlheat.text import Text, _

TITLE = _("passes")
CORRECTION = _("Correction for passes")
_HOT, _COLD = (
    _("F as the hot stream sees it"),
    _("F as the cold stream sees it"),
)
_FOLLOWS = _("Share of the other stream's change that each sees")


class Shells:
    """Equal shells in series, each with one tube pass in counterflow or an even number. Each zone has its own F."""

    def __init__(self, passes: Num, shells: Num) -> None:
        self._shells = shells
        with section(TITLE):
            self.several = flag(_("There are several tube passes"), passes > 1)
            self._follows = step(_FOLLOWS, "λ", q.NUMBER, np.where(self.several, 1 - 1 / shells**2, 1.0))

    def corrections(self, spans: Sequence[Span]) -> list[Num]:
        return [self._correction(span) for span in spans]

    def _correction(self, span: Span) -> Num:
        def several() -> Num:
            ends = np.maximum(span.first, TINY), np.maximum(span.second, TINY)
            s, tau = shell_terms(*ends, *span.changes, span.mean, self._shells)
            return branch(tau > s, lambda: named("HX_F", shell_factor(s, tau)), lambda: TINY)

        with span.zone.steps(TITLE):
            return step(CORRECTION, "Fz", q.NUMBER, branch(self.several, several, lambda: 1.0), "HX_F")

    def factors(self, spans: Sequence[Span], cuts: Sequence[Cut]) -> list[Factors]:
        return [self._factors(span, self._correction(span)) for span in spans]

    def _factors(self, span: Span, whole: Num) -> Factors:
        """For a constant K and cp, each averages to `whole`."""
        edges = np.array(span.zone.edges)
        start, end = rows.row(1 - edges[:-1]), rows.row(1 - edges[1:])
        hot, cold = span.changes

        def area(label: Text, spread: Num, mean: Num) -> Num:
            """Each section's share of the area, where the difference falls by `spread` along the zone."""
            units = np.clip(spread / mean, -25, 25)
            units = step(label, "N", q.NUMBER, np.where(abs(units) < 1e-5, 1e-5, units))
            rest = step(label + _(": what is left at the end"), "c", q.NUMBER, 1 / (np.exp(units) - 1))
            return np.log((rest + start) / (rest + end)) / units

        with span.zone.steps(TITLE):
            fall = _("Fall of the difference over its mean")
            plain = area(fall, hot - cold, span.mean)
            seen = (
                area(fall + _(", hot stream"), hot - self._follows * cold, whole * span.mean),
                area(fall + _(", cold stream"), self._follows * hot - cold, whole * span.mean),
            )
            return Factors(
                step(_HOT, "Fh", q.NUMBER, whole * plain / seen[0]),
                step(_COLD, "Fc", q.NUMBER, whole * plain / seen[1]),
                1.0,
            )


class Rows:
    """Air that crosses rows of tubes. The zones lie side by side in it, so one F serves them all.

    A stream that condenses counts as the straight one with the same mean temperature, and its superheat as saturated.
    """

    def __init__(self, tube_rows: Num, passes: Num) -> None:
        with section(TITLE):
            self.fit = RowsFit.of(tube_rows, passes)
            self._follows = step(_FOLLOWS, "λ", q.NUMBER, 1 - 1 / self.fit.layers**2)

    def correction(self, spans: Sequence[Span]) -> Num:
        zones = [span.zone for span in spans]
        top = spans[0].hot_in if len(spans) == 1 else spans[1].zone.if_it_exists(spans[1].hot_in, spans[2].hot_in)
        plain = [span for span in spans if span.zone.kind is not Kind.VAPOUR]
        with section(TITLE):
            duty = step(
                _("Duty of the zones"),
                "Q",
                q.POWER,
                np.maximum(over_zones(zones, (s.duty for s in spans)), TINY),
            )
            fall = (
                over_zones((s.zone for s in plain), (s.duty * (2 * top - s.hot_in - s.hot_out) for s in plain)) / duty
            )
            rise = over_zones(zones, (s.cold_out - s.cold_in for s in spans))
            inverse = over_zones(zones, (s.duty / s.mean for s in spans)) / duty
            inverse = step(_("One over the counterflow mean"), "1/Δt", q.NUMBER, inverse)
            tube = step(_("NTU of the stream"), "N", q.NUMBER, np.maximum(fall, 0) * inverse)
            air = step(_("NTU of the air"), "Na", q.NUMBER, rise * inverse)
            fitted = named(_("our fit to the exact solution"), self.fit.factor(tube, air))
            return step(_("Correction for rows and passes"), "Fz", q.NUMBER, fitted)

    def corrections(self, spans: Sequence[Span]) -> list[Num]:
        return [self.correction(spans)] * len(spans)

    def factors(self, spans: Sequence[Span], cuts: Sequence[Cut]) -> list[Factors]:
        inlet, seen, sums = spans[-1].cold_in, [], []
        for span, cut in zip(spans, cuts, strict=True):
            with span.zone.steps(TITLE):
                ends = [
                    step(label, symbol, q.DIFFERENCE, hot - inlet - self._follows * (cold - inlet))
                    for label, symbol, hot, cold in (
                        (
                            _("Difference that the stream sees, at the start"),
                            "Δt1′",
                            cut.driving[0],
                            cut.cold_out,
                        ),
                        (_("The same at the end"), "Δt2′", cut.driving[1], cut.cold_in),
                    )
                ]
                seen.append(step(_("Their log mean"), "Δt′", q.DIFFERENCE, difference(*ends)))
                duty = span.duty * rows.row(np.diff(span.zone.edges))
                sums.append([rows.total(duty / mean) for mean in (seen[-1], cut.driving_mean)])
        with section(TITLE):
            own, counter = (
                np.maximum(over_zones((span.zone for span in spans), column), TINY)
                for column in zip(*sums, strict=True)
            )
            scale = step(
                _("Scale that gives the whole F"),
                "c",
                q.NUMBER,
                self.correction(spans) * own / counter,
            )
        factors = []
        for span, cut, mean in zip(spans, cuts, seen, strict=True):
            with span.zone.steps(TITLE):
                local = step(_HOT, "Fh", q.NUMBER, scale * mean / cut.driving_mean)
                dry = np.minimum(local, 1) if span.zone.kind is Kind.VAPOUR else local
            factors.append(Factors(dry, dry, local))
        return factors
