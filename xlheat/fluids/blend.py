"""Blends of like fluids, such as refrigerants or liquefied gases, in either phase."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import Chebyshev

from xlheat.fluids import coolprop
from xlheat.fluids.mixing import Components
from xlheat.fluids.properties import PROPERTIES, Source
from xlheat.fluids.pure import PureFluid
from xlheat.quantities import KELVIN
from xlheat.symbolic import Num, expect
from xlheat.text import Text, _

_THINNEST, _SURE_TO = 2e3, 0.8
"""Pa from which the bubble and dew lines are known, and the share of the critical pressure up to which they are."""
_NODES, _DEGREE, _KELVINS = 48, 11, 0.03


@cache
def refrigerants() -> dict[str, str]:
    """CoolProp's names of its blends, by their lower case."""
    listed = coolprop.library().get_global_param_string("predefined_mixtures").split(",")
    return {name[:-4].lower(): name[:-4] for name in listed if name.endswith(".mix") and name[0] == "R"}


def shares_of(refrigerant: str) -> dict[str, float]:
    state = coolprop.library().AbstractState("HEOS", f"{refrigerant}.mix")
    return dict(zip(state.fluid_names(), state.get_mole_fractions(), strict=True))


class Blend(PureFluid):
    """Density, cp and enthalpy are from CoolProp's mixture model. A ValueError says that it can't model the blend.

    Its flash fails at scattered pressures, so the bubble and dew lines are fitted through those that succeed.
    CoolProp's transport properties of a mixture are far off, or missing. For the liquid we take the saturated components'
    at the same reduced temperature: ln μ = Σ x ln μ_i, λ = Σ w λ_i and σ = Σ x σ_i. The vapour is mixed as a gas is.
    """

    def __init__(self, shares: Mapping[str, float], label: Text, gas: bool | None) -> None:
        """Mole fractions, keyed by CoolProp's names."""
        self._cp, self._shares = coolprop.library(), shares
        self._at: tuple[float, ...] = ()
        self._sides = [self._model(), self._model()]
        for side, phase in zip(self._sides, (self._cp.iphase_liquid, self._cp.iphase_gas), strict=True):
            side.specify_phase(phase)
        self._mix = mix = Components(shares, label)
        self.molar_mass, self.hydrocarbon = mix.molar_mass, all(part.hydrocarbon for part in mix.parts)
        points = [point for point in self._model().all_critical_points() if point.stable and point.p > 0]
        critical = min(points, key=lambda point: abs(point.T - mix.kelvin_critical))
        self.t_critical, self.p_critical = critical.T - KELVIN, critical.p
        self._lines, tops = zip(*map(self._line, (0, 1)), strict=True)
        self.sure_pressure = min(_SURE_TO * critical.p, *tops)
        frozen = max(
            (part.t_min + KELVIN) / (part.t_critical + KELVIN) * critical.T - KELVIN
            for share, part in zip(mix.shares, mix.parts, strict=True)
            if share >= min(0.2, mix.shares.max())
        )
        self.t_min, self.t_max = max(frozen, self._boiling(_THINNEST)[1]), self.t_critical + 200
        self.p_triple = self._on_line("pressure", self.t_min, True)
        super().__init__(label, gas)

    def _model(self) -> Any:
        state = self._cp.AbstractState("HEOS", "&".join(self._shares))
        state.set_mole_fractions(list(self._shares.values()))
        return state

    def _place(self, p: float) -> float:
        return math.sqrt(max(math.log(self.p_critical / p), 0))

    def _line(self, quality: int) -> tuple[Chebyshev, float]:
        """1/T against `_place`, in which the line is smooth up to the critical point; and the highest flash."""
        state, points = self._model(), [(0.0, self.t_critical + KELVIN)]
        first, last = self._place(0.93 * self.p_critical), self._place(_THINNEST / 2)
        for place in np.linspace(first, last, _NODES).tolist():
            with suppress(ValueError):
                state.update(self._cp.PQ_INPUTS, self.p_critical * math.exp(-(place**2)), quality)
                if state.saturated_liquid_keyed_output(self._cp.iDmolar) > 1.5 * state.saturated_vapor_keyed_output(
                    self._cp.iDmolar
                ):
                    points.append((place, state.T()))
        while len(points) > 0.6 * _NODES:
            places, kelvins = np.array(points).T
            line = Chebyshev.fit(places, 1 / kelvins, _DEGREE)
            errors = abs(1 / line(places) - kelvins)[1:]
            if errors.max() > _KELVINS:
                del points[1 + int(errors.argmax())]
            elif places[-1] >= self._place(_THINNEST) and (np.diff(line(np.linspace(0, last, 400))[8:]) > 0).all():
                return line, self.p_critical * math.exp(-(places[1] ** 2))
            else:
                break
        raise ValueError

    def _boiling(self, p: float) -> tuple[float, float]:
        bubble, dew = (1 / float(line(self._place(max(p, _THINNEST / 2)))) - KELVIN for line in self._lines)
        return min(bubble, dew), dew

    def _on_line(self, name: str, t: float, vapour: bool) -> float:
        low, high = 0.0, self._place(_THINNEST / 2)
        while high - low > 1e-13:
            middle = (low + high) / 2
            low, high = (middle, high) if self._lines[vapour](middle) * (t + KELVIN) < 1 else (low, middle)
        p = self.p_critical * math.exp(-(high**2))
        return p if name == "pressure" else self._state(name, t, p, vapour)

    def _state(self, name: str, t: float, p: float, boiled: bool) -> float:
        gas = bool(self.is_gas(t, p, boiled))
        if name in ("viscosity", "conductivity", "surface_tension") and not gas:
            return self._of_liquid(name, t)
        state, mix = self._sides[gas], self._mix
        if self._at != (t, p, gas):
            self._at = ()
            state.update(self._cp.PT_INPUTS, p, t + KELVIN)
            self._at = t, p, gas
        if name not in ("viscosity", "conductivity"):
            return float(getattr(state, coolprop.READERS[name])())
        values, viscosities = ([part.transport(one, t, True) for part in mix.parts] for one in (name, "viscosity"))
        return mix.wilke(values, viscosities) + mix.added_by_pressure(name, t, state.rhomolar())

    def _of_liquid(self, name: str, t: float) -> float:
        mix, reduced = self._mix, (t + KELVIN) / (self.t_critical + KELVIN)
        values = [
            part.transport(name, max(reduced * (part.t_critical + KELVIN) - KELVIN, part.t_min + 0.02), False)
            for part in mix.parts
        ]
        if name == "viscosity":
            return math.exp(mix.shares @ [math.log(value) for value in values])
        return float((mix.shares * mix.masses / mix.molar_mass if name == "conductivity" else mix.shares) @ values)

    def origin(self, name: str) -> Source:
        return Source.MIXING if name in ("viscosity", "conductivity") else Source.COOLPROP

    def source(self, name: str) -> str:
        return f"{coolprop.version()}: {'&'.join(self._shares)}"

    def announce(self, name: str, t: Num, p: Num, boiled: Num) -> None:
        self._announce_glide(name)
        message = _("{fluid}: the correlations are rough this near the critical point.").format(fluid=self.label)
        top, depends_on = self.sure_pressure, PROPERTIES[name].depends_on
        near = self.boiling(top)[0]
        if depends_on == "tp":
            self._announce_phase(t, p, boiled)
            expect((p <= top) | (t <= near) | (t >= self.t_critical + 30), message)
        elif depends_on:
            expect(t <= near if depends_on == "t" else p <= top, message)
