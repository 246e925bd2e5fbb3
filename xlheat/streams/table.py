"""The table that a march reads: a stream's temperature and properties against the heat that a kilogram has passed.

That heat counts from the inlet, and is positive whether the stream is cooled or heated. The table is at the inlet
pressure, and has a part for each state of the stream.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.streams.inputs import PROPERTIES
from xlheat.streams.source import Medium
from xlheat.symbolic import BLANK, Num, aside, branch, given, rows, step
from xlheat.symbolic.curves import Axis, Curve
from xlheat.text import Text, _

PASSED = _("Heat passed by a kilogram")
TABLES = _("Tables of the streams")
_LN_VISCOSITY = _("Logarithm of the viscosity")


@dataclass(frozen=True, eq=False)
class State:
    """The properties of one phase in each section."""

    density: Num
    cp: Num
    viscosity: Num
    conductivity: Num
    prandtl: Num


class Properties:
    """Those of one phase, between the points of an `axis`."""

    def __init__(self, axis: Axis, values: Mapping[str, Num], phase: Text | str = "", mark: str = "") -> None:
        self._phase, self._mark = phase, mark
        self._curves = {
            name: axis.curve(phase + PROPERTIES[name][0], v) for name, v in values.items() if name != "viscosity"
        }
        with aside(TABLES):
            self.ln_viscosity = step(phase + _LN_VISCOSITY, "ln μ", q.NUMBER, np.log(values["viscosity"]))
        self._viscosity = axis.curve(phase + _LN_VISCOSITY, self.ln_viscosity)

    def at(self, passed: Num) -> State:
        def value(name: str) -> Num:
            label, symbol, quantity = PROPERTIES[name]
            found = np.exp(self._viscosity(passed)) if name == "viscosity" else self._curves[name](passed)
            return step(self._phase + label, symbol + self._mark, quantity, found)

        density, cp, viscosity, conductivity = map(value, PROPERTIES)
        prandtl = step(self._phase + _("Prandtl number"), "Pr" + self._mark, q.NUMBER, cp * viscosity / conductivity)
        return State(density, cp, viscosity, conductivity, prandtl)


class OnePhase:
    """The part in which the stream is a liquid or a gas. `sign` is 1 if it is heated and −1 if it is cooled."""

    def __init__(
        self,
        medium: Medium,
        sign: int,
        start: tuple[Num, Num],
        span: tuple[Num, Num],
        intervals: int,
        wall_viscosity: Num = BLANK,
    ) -> None:
        """`start` is the temperature where the part begins, with the heat passed there. The table covers `span`."""
        self.medium, self.sign = medium, sign
        self.t_start, self.start = start
        self._h_start = medium.enthalpy(_("Enthalpy where this phase begins"), self.t_start)
        # The points crowd at both ends, as an outlet that nears the other stream's inlet decides the area.
        places = rows.row((1 - np.cos(np.linspace(0, np.pi, intervals + 1))) / 2)
        with aside(TABLES):
            near, far = (step(_("End of the table"), "t", q.TEMPERATURE, t) for t in span)
            t = step(_("Temperature"), "t", q.TEMPERATURE, near + (far - near) * places)
            passed = self.passed_at(t)
            values = {name: medium.value(name, t) for name in PROPERTIES}
        axis = Axis(PASSED, passed)
        self.temperature = axis.curve(
            _("Temperature"), t, (sign / rows.first(values["cp"]), sign / rows.last(values["cp"]))
        )
        self.properties = Properties(axis, values)
        self._cp = axis.curve(_("Specific heat"), values["cp"])
        at_wall = branch(given(wall_viscosity), lambda: np.log(wall_viscosity), lambda: self.properties.ln_viscosity)
        self._at_wall: Curve = Axis(_("Temperature"), sign * t).curve(_LN_VISCOSITY + _(" at a wall"), at_wall)

    def passed_at(self, t: Num) -> Num:
        """From the source itself, and so exact."""
        change = self.medium.enthalpy(_("Enthalpy"), t) - self._h_start
        return step(PASSED, "q", q.ENTHALPY, self.start + change if self.sign > 0 else self.start - change)

    def exact_temperature(self, passed: Num) -> Num:
        """The table's, corrected twice by Newton's method on the source."""
        with aside(_("Outlets from the enthalpy")):
            t = step(_("Temperature"), "t", q.TEMPERATURE, self.temperature(passed))
            for __ in range(2):
                t = step(
                    _("Temperature"),
                    "t",
                    q.TEMPERATURE,
                    t + self.sign * (passed - self.passed_at(t)) / self._cp(passed),
                )
        return t

    def ln_viscosity_at(self, wall: Num) -> Num:
        return self._at_wall(wall if self.sign > 0 else -wall)
