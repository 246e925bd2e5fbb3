"""Balances every cell of a grid. Each round finds the films from the last field, and a new field from them."""

from dataclasses import dataclass
from math import expm1, log1p

import numpy as np
from scipy import sparse
from scipy.optimize import brentq
from scipy.sparse.linalg import splu, spsolve

from .films import Fins, Tubes
from .grids import Path

ENTRY, EXIT = 1.5, 2.5  # velocity heads lost in each pass
SETTLED = 2e-5
QUALITIES = 1e-3, 0.99  # the films are singular at 0 and 1


@dataclass
class Side:
    fluid: object
    flow: float
    inlet: float  # enthalpy
    path: Path
    surface: object
    ratio: float = 1  # the area that K refers to, over this side's

    def __post_init__(self):
        self.flows = self.flow * self.path.share
        self.gain = np.zeros(self.path.size)  # enthalpy leaving each volume, above the inlet's
        self.balance = (sparse.diags_array(self.flows) @ self.path.rise).tocsc()

    def in_cells(self):
        return self.inlet + self.path.mean @ self.gain

    def ends(self):
        """The enthalpies at which each volume is entered and left."""
        return self.inlet + self.path.upstream @ self.gain, self.inlet + self.gain

    def outlet(self):
        return self.inlet + self.gain[self.path.outlets].mean()

    def film(self, phase, t):
        """The film's resistance at t, as a function of the temperature of its own surface."""
        state = phase.at(t)
        bare = self.ratio / self.surface.single(state)
        if isinstance(self.surface, Fins):
            return lambda wall: bare
        return lambda wall: bare / np.minimum((state.mu / phase.viscosity(wall)) ** 0.14, 1 if phase.gas else np.inf)


class Exchanger:
    """Two streams of one phase each. `wall` is the resistance of all that lies between their films."""

    def __init__(self, hot, cold, area, wall):
        self.hot, self.cold, self.area, self.wall = hot, cold, area, wall
        self.cells = len(hot.path.of_cell)
        self.tubes = hot if isinstance(hot.surface, Tubes) else cold
        self._shares = {}
        self._both = sparse.block_diag([hot.balance, cold.balance], format="csr")
        self._taken = sparse.vstack([hot.path.gather, -cold.path.gather], format="csr")

    def conductance(self, key, t_hot, hot_film, t_cold, cold_film, factor):
        """Each cell's K times its area, after two more steps for its surfaces' temperatures."""
        hot_share, cold_share = self._shares.get(key, (0.3, 0.3))
        dt = t_hot - t_cold
        for _ in range(2):
            r_hot, r_cold = hot_film(t_hot - hot_share * dt), cold_film(t_cold + cold_share * dt)
            total = r_hot + self.wall + r_cold
            hot_share, cold_share = r_hot / total, r_cold / total
        self._shares[key] = hot_share, cold_share
        ka = factor * self.area / self.cells / total
        if isinstance(self.cold.surface, Fins):
            # The air crosses a row in one step, so the mean of its two ends is made to give the exact decay.
            twice = 2 * self.cold.flows[0] * self.cold.fluid.at(t_cold).cp
            return twice * np.tanh(ka / twice)
        return ka

    def _tangent(self, side):
        """The temperatures in the cells, and the matrix that gives their change from that of the gains."""
        t = side.fluid.temperature(side.in_cells())
        return t, sparse.diags_array(1 / side.fluid.at(t).cp) @ side.path.mean

    def step(self, factor):
        """The changes of both streams' gains that balance the cells."""
        hot, cold = self.hot, self.cold
        (t_hot, by_hot), (t_cold, by_cold) = self._tangent(hot), self._tangent(cold)
        ka = self.conductance("", t_hot, hot.film(hot.fluid, t_hot), t_cold, cold.film(cold.fluid, t_cold), factor)
        by_gains = sparse.diags_array(ka) @ sparse.hstack([by_hot, -by_cold], format="csr")
        excess = self._both @ np.r_[hot.gain, cold.gain] + self._taken @ (ka * (t_hot - t_cold))
        return np.split(spsolve(self._both + self._taken @ by_gains, -excess), [hot.path.size])

    def duty(self, factor=1.0):
        """The duty with every cell's area multiplied by `factor`. The field stays, as the start for the next call."""
        for done in range(400):
            changes = self.step(factor)
            # Taborek's fits jump between their ranges, and a cell on a jump settles only in ever shorter steps.
            pace = 1 if done < 12 else 0.5 if done < 60 else 5 / (done - 50)
            moved = 0
            for side, change in zip((self.hot, self.cold), changes, strict=True):
                side.gain = side.gain + pace * change
                moved = max(moved, pace * np.abs(change).max() / np.abs(side.gain).max())
            if done and moved < SETTLED:
                return self.hot.flow * (self.hot.inlet - self.hot.outlet())
        raise ArithmeticError("the cells did not settle")

    def factor_for(self, duty):
        """The factor on every cell's area that gives this duty; infinite if twenty times the area does not."""
        return root(lambda factor: self.duty(factor) / duty - 1, 1.0)

    def _heads(self, volume_in, volume_out):
        path, head = self.tubes.path, self.tubes.surface.flux**2 / 2
        return ENTRY * head * path.first * volume_in, EXIT * head * path.last * volume_out

    def dp_tube(self):
        side = self.tubes
        h_in, h_out = side.ends()
        entering, leaving, mean = (side.fluid.at(side.fluid.temperature(h)) for h in (h_in, h_out, (h_in + h_out) / 2))
        lost = sum(self._heads(1 / entering.rho, 1 / leaving.rho)) + side.surface.friction(mean) * side.path.length
        return lost @ side.path.share


class Condenser(Exchanger):
    """The hot stream is marched against the last cold field, changing phase inside a cell where it must."""

    def __init__(self, *args):
        super().__init__(*args)
        self._downstream = splu(self.hot.path.rise)

    def _losses(self):
        """The pressure lost before, inside and after each volume of the vapour's path."""
        hot, v = self.hot, self.hot.fluid
        h_in, h_out = hot.ends()
        t, x = v.temperature((h_in + h_out) / 2), (v.quality(h_in) + v.quality(h_out)) / 2
        friction = hot.surface.two_phase_friction(v.liquid.at(t), v.gas.at(t), x) * hot.path.length
        if hot is not self.tubes:
            return 0, friction, 0
        volume_in, volume_out = v.volume(h_in), v.volume(h_out)
        before, after = self._heads(volume_in, volume_out)
        return before, friction + hot.surface.flux**2 * (volume_out - volume_in), after

    def dp_hot(self):
        return sum(self._losses()) @ self.hot.path.share

    def dp_tube(self):
        return self.dp_hot() if self.hot is self.tubes else super().dp_tube()

    def step(self, factor):
        hot, cold, v, at = self.hot, self.cold, self.hot.fluid, self.hot.path.of_cell
        before, inside, after = self._losses()
        t_sat = v.saturation(self._downstream.solve(before + inside + after) - after - inside / 2)
        t_cold, by_cold = self._tangent(cold)
        coolant = cold.film(cold.fluid, t_cold)
        h_in, h_out = hot.ends()
        t_gas = v.gas.temperature((np.maximum(h_in, v.h_gas) + np.maximum(h_out, v.h_gas)) / 2)
        t_liquid = v.liquid.temperature((np.minimum(h_in, v.h_liquid) + np.minimum(h_out, v.h_liquid)) / 2)
        x_in, x_out = (np.clip(v.quality(h), *QUALITIES)[at] for h in (h_in, h_out))
        condensed = hot.flow * max(0.05, 1 - v.quality(hot.outlet()))

        def wet_film(wall):
            return hot.ratio / hot.surface.condensing(v, x_in, x_out, np.maximum(t_sat[at] - wall, 1e-3), condensed)

        dry = self.conductance("dry", t_gas[at], hot.film(v.gas, t_gas[at]), t_cold, coolant, factor)
        wet = self.conductance("wet", t_sat[at], wet_film, t_cold, coolant, factor)
        full = self.conductance("full", t_liquid[at], hot.film(v.liquid, t_liquid[at]), t_cold, coolant, factor)
        is_dry = dry * (t_gas[at] - t_cold) > wet * (t_sat[at] - t_cold)
        dry, wet_superheated = dry * is_dry, wet * ~is_dry

        # In each phase a volume passes `rate` times its stream's temperature, plus `rest`, in J/kg.
        def per_flow(of_cells):
            return hot.path.total(of_cells) / hot.flows

        gas_rest = per_flow(wet_superheated * (t_sat[at] - t_cold) - dry * t_cold)
        columns = per_flow(dry), gas_rest, v.gas.at(t_gas).cp, per_flow(wet * (t_sat[at] - t_cold))
        columns += per_flow(full), per_flow(-full * t_cold), v.liquid.at(t_liquid).cp, t_sat
        rows, marched, header = np.transpose(columns).tolist(), [], hot.inlet
        for stage in hot.path.stages:
            for line in stage:
                h = header
                for volume in line:
                    marched.append(_cross(v, h, *rows[volume]))
                    h = marched[-1][0]
            header = sum(marched[line[-1]][0] for line in stage) / len(stage)
        h, *parts = np.transpose(marched)
        as_gas, gas_mean, as_wet, as_liquid, liquid_mean = (part[at] for part in parts)

        wetted = as_gas * wet_superheated + as_wet * wet
        heat = as_gas * dry * (gas_mean - t_cold) + wetted * (t_sat[at] - t_cold)
        heat += as_liquid * full * (liquid_mean - t_cold)
        by_gain = cold.path.gather @ (sparse.diags_array(as_gas * dry + wetted + as_liquid * full) @ by_cold)
        excess = cold.balance @ cold.gain - cold.path.gather @ heat
        return h - hot.inlet - hot.gain, spsolve(cold.balance + by_gain, -excess)


def _decay(h, t, rate, rest, cp, part, floor):
    """One phase over `part` of a volume, or until h is down to `floor`: h then, the part used, the mean temperature."""
    start, n = rate * t + rest, rate / cp
    if n < 1e-12:
        used = min(part, (h - floor) / start) if start > 0 else part
        return h - start * used, used, t
    fall = -start / n * expm1(-n * part)
    if h - fall < floor:
        fall = h - floor
        part = -log1p(-fall * n / start) / n
    return h - fall, part, (fall / part - rest) / rate if part > 1e-12 else t


def _cross(v, h, gas_rate, gas_rest, gas_cp, wet, liquid_rate, liquid_rest, liquid_cp, t_sat):
    """One volume: h at its end, and its parts that are gas (with its mean t), wet, and liquid (with its mean t)."""
    as_gas = as_wet = as_liquid = gas_mean = liquid_mean = 0.0
    if h > v.h_gas:
        h, as_gas, gas_mean = _decay(h, float(v.gas.temperature(h)), gas_rate, gas_rest, gas_cp, 1, v.h_gas)
    if as_gas < 1 and h > v.h_liquid:
        as_wet = min(1 - as_gas, (h - v.h_liquid) / wet) if wet > 0 else 1 - as_gas
        h -= as_wet * wet
    if (left := 1 - as_gas - as_wet) > 1e-12:
        t = min(t_sat, float(v.liquid.temperature(h)))
        h, as_liquid, liquid_mean = _decay(h, t, liquid_rate, liquid_rest, liquid_cp, left, -np.inf)
    return h, as_gas, gas_mean, as_wet, as_liquid, liquid_mean


def root(rising, start, tolerance=5e-4):
    """Where a rising function is zero, within a factor of 20 of `start`; else infinity."""
    known = {}

    def of_log(u):
        if u not in known:
            known[u] = rising(start * np.exp(u))
        return known[u]

    u, stride = 0.0, -0.3 if of_log(0.0) > 0 else 0.3
    while of_log(u) * of_log(u + stride) > 0:
        u += stride
        if abs(u) > 3:
            return np.inf
    return start * np.exp(brentq(of_log, u, u + stride, xtol=tolerance))
