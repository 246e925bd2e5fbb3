"""A stream on its surface, in each section of a zone: its α for any temperature of the wall, and its friction."""

from __future__ import annotations

from dataclasses import replace
from typing import Protocol

import numpy as np

from xlheat import quantities as q
from xlheat.streams.table import OnePhase, State
from xlheat.surfaces.surface import REYNOLDS, Condensation, Surface
from xlheat.symbolic import BLANK, Num, branch, muted, named, step
from xlheat.text import Text, _

_BARE = _("α before the wall's correction")
_WALL = _("Wall under the film")
ALPHA = _("Film coefficient")


class Film(Protocol):
    @property
    def re(self) -> Num: ...

    def alpha(self, t: Num, drop: Num) -> Num:
        """On its own surface, where the stream is at `t` and the film takes up `drop` kelvins."""


class FlowingFilm(Film, Protocol):
    volume: Num
    bare: Num
    """α before the wall's correction."""

    def friction(self, t: Num, drop: Num) -> Num:
        """If the whole length were like the section. With a `drop` of None the wall is left out."""


def _bare(surface: Surface, flow: Num, state: State, *, cooled: bool, phase: Text | str = "") -> tuple[Num, Num]:
    passage = surface.passage
    re = step(REYNOLDS + phase, "Re", q.NUMBER, flow * passage.diameter / (passage.section * state.viscosity))
    nusselt = surface.nusselt(re, state.prandtl, cooled=cooled)
    return re, step(_BARE + phase, "α0", q.COEFFICIENT, nusselt * state.conductivity / passage.diameter)


def _ln_ratio(part: OnePhase, viscosity: Num, t: Num, drop: Num) -> Num:
    """ln(μ/μw). A gas gains nothing from a cold wall."""
    wall = step(_WALL, "tw", q.TEMPERATURE, t + drop if part.sign > 0 else t - drop)
    ratio = np.log(viscosity) - part.ln_viscosity_at(wall)
    return named("ln(μ/μw)", ratio if part.sign > 0 else np.minimum(ratio, 0))


class OnePhaseFilm:
    def __init__(self, surface: Surface, part: OnePhase, flow: Num, passed: Num) -> None:
        self._surface, self._part, self._flow = surface, part, flow
        self.state = part.properties.at(passed)
        self.volume = 1 / self.state.density
        self.re, self.bare = _bare(surface, flow, self.state, cooled=part.sign < 0)

    def alpha(self, t: Num, drop: Num) -> Num:
        ratio = _ln_ratio(self._part, self.state.viscosity, t, drop)
        return step(ALPHA, "α", q.COEFFICIENT, self.bare * np.exp(self._surface.passage.wall_exponent * ratio))

    def friction(self, t: Num, drop: Num) -> Num:
        ratio = 0.0 if drop is None else _ln_ratio(self._part, self.state.viscosity, t, drop)
        return self._surface.friction(self._flow, self.state, ratio)


class CondensingFilm:
    """`cooling` is dT/dh along the stream's curve, and `liquid` gives the condensate's viscosity at the wall."""

    def __init__(self, surface: Surface, place: Condensation, cooling: Num, liquid: OnePhase) -> None:
        self._surface, self._place, self._liquid = surface, place, liquid
        self.re, self.volume = BLANK, place.state.volume
        self.volume_out = replace(place.state, x=place.x_out).volume
        steady, falling = surface.condensing(place)
        self.bare = step(_BARE, "α0", q.COEFFICIENT, steady)
        self._falling = step(_("Its part that goes as ΔT^(−1/4)"), "b", q.NUMBER, falling)
        self._gas = step(
            _("Resistance of the vapour"),
            "Rv",
            q.RESISTANCE,
            branch(place.stream.saturation.has_range, lambda: self._vapour_resistance(cooling), lambda: 0.0),
            _("Silver, Bell and Ghaly"),
        )
        self._friction: Num = None

    def _vapour_resistance(self, cooling: Num) -> Num:
        state = self._place.state
        with muted():
            alone = _(" of the vapour alone")
            alpha = _bare(self._surface, self._place.flow * state.x, state.vapour, cooled=False, phase=alone)[1]
        return state.x * state.vapour.cp * cooling / alpha

    def alpha(self, t: Num, drop: Num) -> Num:
        ratio = _ln_ratio(self._liquid, self._place.state.liquid.viscosity, t, drop)
        film = (self.bare + self._falling * drop**-0.25) * np.exp(self._surface.passage.film_exponent * ratio)
        return step(ALPHA, "α", q.COEFFICIENT, 1 / (1 / film + self._gas))

    def friction(self, t: Num, drop: Num) -> Num:
        if self._friction is None:
            self._friction = self._surface.friction_of_two_phases(self._place.flow, self._place.state)
        return self._friction
