"""Each stream's properties, tabulated once at its inlet pressure. Temperatures are in °C."""

import re
from functools import cache
from typing import NamedTuple

import CoolProp as cp
import numpy as np

KELVIN = 273.15
POINTS = 81
NAMES = {"steam": "Water", "carbon dioxide": "CO2", "therminol 66": "INCOMP::T66", "dowtherm q": "INCOMP::DowQ"}
SOLUTIONS = {"ethylene glycol": "MEG", "propylene glycol": "MPG", "calcium chloride": "MCA"}
OIL = re.compile(r"oil (\S+) kg/m3, (\S+) cSt at (\S+) °C, (\S+) cSt at (\S+) °C")


class State(NamedTuple):
    rho: np.ndarray
    cp: np.ndarray
    mu: np.ndarray
    k: np.ndarray

    @property
    def pr(self):
        return self.cp * self.mu / self.k


class Phase:
    """One phase. Beyond its table the properties stay as they are at the end, and the enthalpy goes straight on."""

    def __init__(self, t, h, rho, heat, mu, k, gas=False):
        self.gas = gas
        self.t = np.r_[t[0] - 1e4, t, t[-1] + 1e4]
        self.h = np.r_[h[0] - 1e4 * heat[0], h, h[-1] + 1e4 * heat[-1]]
        self.rho, self.cp, self.log_mu, self.k = (np.r_[v[0], v, v[-1]] for v in (rho, heat, np.log(mu), k))

    def enthalpy(self, t):
        return np.interp(t, self.t, self.h)

    def temperature(self, h):
        return np.interp(h, self.h, self.t)

    def viscosity(self, t):
        return np.exp(np.interp(t, self.t, self.log_mu))

    def at(self, t):
        rho, heat, k = (np.interp(t, self.t, v) for v in (self.rho, self.cp, self.k))
        return State(rho, heat, self.viscosity(t), k)


def constant(rho, heat, mu, k):
    t = np.array([0.0, 100.0])
    return Phase(t, heat * t, *(np.full(2, v) for v in (rho, heat, mu, k)))


def petroleum(t, rho20, nu1, t1, nu2, t2):
    """Mendeleev's density, Cragoe's specific heat, Aboul-Seoud's conductivity, and Walther's viscosity (ASTM D341)."""

    def density(t):
        return rho20 - (1.825 - 0.001315 * rho20) * (t - 20)

    def walther(nu):
        return np.log(np.log(nu + 0.7 + np.exp(-1.47 - 1.84 * nu - 0.51 * nu**2)))

    along = np.log((t + KELVIN) / (t1 + KELVIN)) / np.log((t2 + KELVIN) / (t1 + KELVIN))
    z = np.exp(np.exp(walther(nu1) + along * (walther(nu2) - walther(nu1)))) - 0.7
    nu = z - np.exp(-0.7487 - 3.295 * z + 0.6119 * z**2 - 0.3193 * z**3)
    gravity = density((60 - 32) / 1.8) / 999.016
    h = (1684.8 * t + 3.391 * t**2 / 2) / gravity**0.5
    heat = (1684.8 + 3.391 * t) / gravity**0.5
    return Phase(t, h, density(t), heat, 1e-6 * nu * density(t), 2.540312 * (gravity / (t + 273.15)) ** 0.5 - 0.014485)


def _substance(name):
    if found := re.fullmatch(r"(.+) (\d+)%", name):
        state = cp.AbstractState("INCOMP", SOLUTIONS[found[1]])
        state.set_mass_fractions([int(found[2]) / 100])
        return state
    backend, _, fluid = NAMES.get(name.lower(), name.upper()).rpartition("::")
    return cp.AbstractState(backend or "HEOS", fluid)


def _table(state, pressure, low, high, gas=False):
    t = np.linspace(low, high, POINTS)
    rows = []
    for each in t:
        state.update(cp.PT_INPUTS, pressure, each + KELVIN)
        rows.append((state.hmass(), state.rhomass(), state.cpmass(), state.viscosity(), state.conductivity()))
    return Phase(t, *np.transpose(rows), gas=gas)


@cache
def one_phase(name, pressure, inlet, low, high):
    """The phase that the fluid has at its inlet, from `low` to `high` or as far as that phase exists."""
    if found := OIL.fullmatch(name):
        return petroleum(np.linspace(low, high, POINTS), *map(float, found.groups()))
    state = _substance(name)
    low, high = max(low, state.Tmin() - KELVIN + 0.01), min(high, state.Tmax() - KELVIN - 0.01)
    if state.backend_name() == "IncompressibleBackend":
        return _table(state, pressure, low, high)
    gas = True
    if pressure < state.p_critical():
        state.update(cp.PQ_INPUTS, pressure, 0)
        boils = state.T() - KELVIN
        gas = inlet > boils
        low, high = (max(low, boils + 0.01), high) if gas else (low, min(high, boils - 0.01))
    return _table(state, pressure, low, high, gas)


class Vapour:
    """A pure vapour and its condensate. Only the saturation temperature follows the pressure."""

    def __init__(self, name, pressure, saturation, low, high):
        state = _substance(name)
        if pressure is None:
            state.update(cp.QT_INPUTS, 0, saturation + KELVIN)
            pressure = state.p()
        self.pressure, self.reduced_pressure = pressure, pressure / state.p_critical()
        self.hydrocarbon = set(re.findall("[A-Z][a-z]?", state.fluid_param_string("formula"))) == {"C", "H"}

        def boils(p):
            state.update(cp.PQ_INPUTS, p, 0)
            return state.T() - KELVIN

        self._p = pressure * np.linspace(0.3, 1.05, POINTS)
        self._t = np.array([boils(p) for p in self._p])
        self.t_sat = t = boils(pressure)
        state.specify_phase(cp.iphase_liquid)
        self.liquid = _table(state, pressure, max(low, state.Tmin() - KELVIN + 0.01), t)
        state.specify_phase(cp.iphase_gas)
        self.gas = _table(state, pressure, t, max(high or t, t + 1), gas=True)
        self.h_liquid, self.h_gas = float(self.liquid.enthalpy(t)), float(self.gas.enthalpy(t))
        self.latent = self.h_gas - self.h_liquid
        self.film, self.saturated = self.liquid.at(t), self.gas.at(t)

    def saturation(self, drop):
        return np.interp(self.pressure - drop, self._p, self._t)

    def quality(self, h):
        return np.clip((h - self.h_liquid) / self.latent, 0, 1)

    def temperature(self, h):
        return np.where(h > self.h_gas, self.gas.temperature(h), self.liquid.temperature(np.minimum(h, self.h_liquid)))

    def volume(self, h):
        """The homogeneous specific volume."""
        t, x = self.temperature(h), self.quality(h)
        return x / self.gas.at(t).rho + (1 - x) / self.liquid.at(t).rho


vapour = cache(Vapour)
