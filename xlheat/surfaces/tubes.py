"""The inside of a bundle's tubes."""

from __future__ import annotations

import numpy as np

from xlheat import quantities as q
from xlheat.physics.friction import friction_tube
from xlheat.physics.tube_side import LAMINAR_END, bridged_nusselt
from xlheat.streams.table import State
from xlheat.streams.vapour import Mixed
from xlheat.surfaces import in_tubes
from xlheat.surfaces.bundle import TITLE, Bundle
from xlheat.surfaces.surface import AS_LIQUID, AS_VAPOUR, REYNOLDS, WALL_EXPONENT, Condensation, Passage
from xlheat.symbolic import (
    Num,
    muted,
    named,
    ramp,
    section,
    step,
    topic,
)
from xlheat.text import Text, _

TOPIC = "tube"


class Tubes:
    """`vertical` and `condensing_method` matter only for a stream that condenses."""

    def __init__(
        self, bundle: Bundle, method: Num, shells: Num = 1.0, vertical: Num = np.False_, condensing_method: Num = "auto"
    ) -> None:
        self.bundle, self._method, self._vertical, self._condensing = bundle, method, vertical, condensing_method
        x = bundle.x
        with section(TITLE):
            # Dittus and Boelter allow for the wall by their exponent of Pr.
            exponent = step(
                _("Exponent of μ/μw"),
                "m",
                q.NUMBER,
                np.where(method == "dittus-boelter", 0.0, WALL_EXPONENT),
                _("Sieder and Tate"),
            )
            self._slenderness = step(_("Length over bore"), "L/di", q.NUMBER, bundle.length / bundle.bore)
            self._roughness = step(_("Roughness over bore"), "e/di", q.NUMBER, x.tube_roughness / bundle.bore)
        self.passage = Passage(
            bundle.section, bundle.bore, exponent, 0.0, x.return_loss, bundle.passes * shells, x.tube_nozzle, shells
        )

    def nusselt(self, re: Num, prandtl: Num, *, cooled: bool) -> Num:
        with topic(TOPIC):
            return named("HX_NU_TUBE", bridged_nusselt(re, prandtl, self._method, self._slenderness, cooled=cooled))

    def _friction(self, flow: Num, state: State, phase: Text | str = "") -> tuple[Num, Num]:
        """With the Reynolds number."""
        bundle = self.bundle
        re = step(
            REYNOLDS + _(" in the tubes") + phase,
            "Re",
            q.NUMBER,
            flow * bundle.bore / (bundle.section * state.viscosity),
        )
        factor = step(
            _("Friction factor") + phase, "f", q.NUMBER, friction_tube.unchecked(re, self._roughness), _("Churchill")
        )
        return factor * self.passage.passes * self._slenderness * (flow / bundle.section) ** 2 / (2 * state.density), re

    def friction(self, flow: Num, state: State, ln_ratio: Num) -> Num:
        """μw/μ has the exponent 0.25 in laminar flow, and 0.14 beyond it."""
        plain, re = self._friction(flow, state)
        return plain * np.exp(ln_ratio * ((0.25 - WALL_EXPONENT) * ramp(re, LAMINAR_END, 3000) - 0.25))

    def friction_of_two_phases(self, flow: Num, state: Mixed) -> Num:
        """Müller-Steinhagen and Heck (1986)."""
        with muted():
            liquid, vapour = (
                step(
                    _("Friction in the tubes") + phase,
                    symbol,
                    q.PRESSURE_DROP,
                    self._friction(flow, one, phase)[0],
                )
                for one, phase, symbol in ((state.liquid, AS_LIQUID, "Δpl"), (state.vapour, AS_VAPOUR, "Δpv"))
            )
        return (liquid + 2 * (vapour - liquid) * state.x) * (1 - state.x) ** (1 / 3) + vapour * state.x**3

    def condensing(self, place: Condensation) -> tuple[Num, Num]:
        return in_tubes.terms(self.bundle, place, self._condensing, self._vertical)
