"""The surfaces that a stream can wet, each with its local film coefficients and pressure losses.

`single` is α of one phase, before the wall's viscosity. `condensing` is α between the qualities at which a cell is
entered and left, with `dt` across the film and `condensed` kg/s in the whole unit.
"""

from math import acos, exp, floor, pi, sin

import fluids
import ht
import numpy as np
from scipy.constants import g

# Taborek's ideal bank, for Re below 10, 100, 1000, 10000 and above: (c1 of each range, c2 of each range, c3, c4).
COLBURN = {
    "triangular": ((1.4, 1.36, 0.593, 0.321, 0.321), (-0.667, -0.657, -0.477, -0.388, -0.388), 1.45, 0.519),
    "rotated-square": ((1.55, 1.498, 0.73, 0.37, 0.37), (-0.667, -0.656, -0.5, -0.396, -0.396), 1.93, 0.5),
    "square": ((0.97, 0.9, 0.408, 0.107, 0.37), (-0.667, -0.631, -0.46, -0.266, -0.395), 1.187, 0.37),
}
FRICTION = {
    "triangular": ((48, 45.1, 4.57, 0.486, 0.372), (-1, -0.973, -0.476, -0.152, -0.123), 7, 0.5),
    "rotated-square": ((32, 26.2, 3.5, 0.333, 0.303), (-1, -0.913, -0.476, -0.136, -0.126), 6.59, 0.52),
    "square": ((35, 32.1, 6.09, 0.0815, 0.391), (-1, -0.963, -0.602, 0.022, -0.148), 6.3, 0.378),
}
# The pitch of the rows, and that of the gaps in a row, over the tube pitch.
PITCHES = {"triangular": (0.75**0.5, 1), "rotated-square": (0.5**0.5, 0.5**0.5), "square": (1, 1)}
REYNOLDS = np.geomspace(0.01, 1e8, 1500)


def _share_positive(a, b):
    """The share of a cell in which a quantity that runs from a to b is positive, for a regime that ends inside it."""
    return np.clip(0.5 + (a + b) / (2 * np.abs(a - b) + 1e-12), 0, 1)


def _film_scale(liquid, rho_gas=0):
    return liquid.k * (liquid.rho * (liquid.rho - rho_gas) * g / liquid.mu**2) ** (1 / 3)


class Tubes:
    def __init__(self, flow, bore, length, tubes_in_pass, vertical=False, roughness=46e-6):
        self.d, self.length, self.vertical = bore, length, vertical
        self.flux = flow / (tubes_in_pass * pi / 4 * bore**2)
        self._log_darcy = np.log([fluids.Churchill_1977(re, roughness / bore) for re in REYNOLDS.tolist()])

    def single(self, s):
        re, pr = self.flux * self.d / s.mu, s.pr
        laminar = np.maximum(3.66, ht.laminar_entry_Seider_Tate(np.minimum(re, 2300), pr, self.length, self.d))
        high = np.maximum(re, 1e4)
        turbulent = ht.turbulent_Gnielinski(high, pr, (0.79 * np.log(high) - 1.64) ** -2)
        return (laminar + np.clip((re - 2300) / 7700, 0, 1) * (turbulent - laminar)) * s.k / self.d

    def condensing(self, v, x_in, x_out, dt, condensed):
        return self._shah(v, x_in, x_out) if self.vertical else self._cavallini(v, (x_in + x_out) / 2, dt)

    def _all_liquid(self, v):
        return ht.turbulent_Dittus_Boelter(self.flux * self.d / v.film.mu, v.film.pr) * v.film.k / self.d

    def _vapour_velocity(self, v, x):
        return x * self.flux / (g * self.d * v.saturated.rho * (v.film.rho - v.saturated.rho)) ** 0.5

    def _cavallini(self, v, x, dt):
        liquid, gas, lo = v.film, v.saturated, self._all_liquid(v)
        rho, mu = liquid.rho / gas.rho, liquid.mu / gas.mu
        martinelli = ((1 - x) / x) ** 0.9 * rho**-0.5 * mu**0.1
        transition = ((7.5 / (4.3 * martinelli**1.111 + 1)) ** -3 + (1.6 if v.hydrocarbon else 2.6) ** -3) ** (-1 / 3)
        j = np.minimum(self._vapour_velocity(v, x) / transition, 1)
        annular = lo * (1 + 1.128 * x**0.817 * rho**0.3685 * mu**0.2363 * (1 - 1 / mu) ** 2.144 * liquid.pr**-0.1)
        drained = liquid.k**3 * liquid.rho * (liquid.rho - gas.rho) * g * v.latent / (liquid.mu * self.d * dt)
        stratified = 0.725 * drained**0.25 / (1 + 0.741 * ((1 - x) / x) ** 0.3321) + (1 - x**0.087) * lo
        return (annular * j**-0.8 - stratified) * j + stratified

    def _shah(self, v, x_in, x_out):
        x = np.array([x_in, x_out, (x_in + x_out) / 2])
        z, j = (1 / x - 1) ** 0.8 * v.reduced_pressure**0.4, self._vapour_velocity(v, x)
        with_gravity = _share_positive(*(1 / (2.4 * z + 0.73) - j)[:2])
        with_shear = _share_positive(*(j - 0.89 + 0.93 * np.exp(-0.087 * z**-1.17))[:2])
        viscous = (v.film.mu / (14 * v.saturated.mu)) ** (0.0058 + 0.557 * v.reduced_pressure)
        shear = self._all_liquid(v) * (1 - x[2]) ** 0.8 * (1 + 3.8 / z[2] ** 0.95) * viscous
        gravity = (
            1.32 * (self.flux * (1 - x[2]) * self.d / v.film.mu) ** (-1 / 3) * _film_scale(v.film, v.saturated.rho)
        )
        return np.maximum(with_shear, 1 - with_gravity) * shear + with_gravity * gravity

    def friction(self, s):
        """The loss over one tube's length."""
        darcy = np.exp(np.interp(np.log(self.flux * self.d / s.mu), np.log(REYNOLDS), self._log_darcy))
        return darcy * self.length / self.d * self.flux**2 / (2 * s.rho)

    def two_phase_friction(self, liquid, gas, x):
        """Müller-Steinhagen and Heck."""
        a, b = self.friction(liquid), self.friction(gas)
        return (a + 2 * (b - a) * x) * (1 - x) ** (1 / 3) + b * x**3


def bundle_clearance(shell_id, rear_head):
    return 0.025 + 0.017 * shell_id if rear_head == "floating" else 0.012 + 0.005 * shell_id


class Shell:
    """Bell–Delaware in Taborek's form, and films that drain off the bundle."""

    def __init__(self, flow, given):
        ds, d, pitch, spacing = (given[n] for n in ("shell_id", "tube_od", "tube_pitch", "baffle_spacing"))
        self.flow, self.d, self.pitch, self.layout = flow, d, pitch, given["tube_layout"]
        self.count, self.length = given["tube_count"], given["tube_length"]
        self.vertical = given.get("orientation") == "vertical"
        cut, strips = given.get("baffle_cut", 0.25), given.get("sealing_strips", 0)
        gap = given.get("bundle_clearance", bundle_clearance(ds, given.get("rear_head")))
        baffles = given.get("baffle_count", max(1, floor(self.length / spacing + 0.5) - 1))
        end = (self.length - (baffles - 1) * spacing) / 2

        centres = ds - gap - d
        along, across = (pitch * ratio for ratio in PITCHES[self.layout])
        at_shell, at_centres = 2 * acos(1 - 2 * cut), 2 * acos(min(1, ds * (1 - 2 * cut) / centres))
        in_window = (at_centres - sin(at_centres)) / (2 * pi)
        self.section = cross = spacing * (gap + centres / across * (pitch - d))
        window = ds**2 / 8 * (at_shell - sin(at_shell)) - self.count * in_window * pi / 4 * d**2
        rows, window_rows = ds * (1 - 2 * cut) / along, max(0, 0.8 * (ds * cut - (ds - centres) / 2) / along)
        rim = ds * given.get("baffle_clearance", 0.0031 + 0.004 * ds) / 2 * (pi - at_shell / 2)
        holes = pi / 4 * ((d + given.get("hole_clearance", 0.0008)) ** 2 - d**2) * self.count * (1 - in_window)
        bypass, strips = spacing * gap / cross, min(strips, rows / 2)

        both = ht.baffle_correction_Bell(1 - 2 * in_window, "HEDH") * ht.baffle_leakage_Bell(rim, holes, cross, "HEDH")
        self._j_laminar, self._j_turbulent = (
            both
            * ht.bundle_bypassing_Bell(bypass, strips, rows, laminar, "HEDH")
            * ht.unequal_baffle_spacing_Bell(baffles, spacing, end, end, laminar)
            for laminar in (True, False)
        )
        self._j_creeping = [ht.laminar_correction_Bell(re, (rows + window_rows) * (baffles + 1)) for re in (20, 100)]

        at_rim = 1 + rim / (rim + holes)
        leak = exp(-1.33 * at_rim * ((rim + holes) / cross) ** (0.8 - 0.15 * at_rim))
        round_bundle = exp(-3.7 * bypass * (1 - (2 * strips / rows) ** (1 / 3)))
        self._rows = round_bundle * ((baffles - 1) * rows * leak + 2 * (rows + window_rows) * (spacing / end) ** 1.8)
        self._window_heads = baffles * (2 + 0.6 * window_rows) * leak * cross / window

    def _ideal(self, table, re):
        c1, c2, c3, c4 = table[self.layout]
        band = np.searchsorted([10, 100, 1e3, 1e4], re)
        return np.take(c1, band) * re ** np.take(c2, band) * (1.33 * self.d / self.pitch) ** (c3 / (1 + 0.14 * re**c4))

    def single(self, s):
        flux = self.flow / self.section
        re = flux * self.d / s.mu
        real = np.where(re < 100, self._j_laminar, self._j_turbulent) * np.interp(re, (20, 100), self._j_creeping)
        return real * self._ideal(COLBURN, re) * s.cp * flux * s.pr ** (-2 / 3)

    def condensing(self, v, x_in, x_out, dt, condensed):
        liquid = v.film
        if self.vertical:
            re_in, re_out = (4 * self.flow * (1 - x) / (pi * self.d * self.count * liquid.mu) for x in (x_in, x_out))
            re, turbulent = (re_in + re_out) / 2, _share_positive(re_in - 1600, re_out - 1600)
            # The local forms of Nusselt's and Kutateladze's films, and of Labuntsov's.
            nu = (1 - turbulent) * np.maximum(1.1 * re ** (-1 / 3), 0.756 * re**-0.22)
            nu += turbulent * 0.023 * re**0.25 * liquid.pr**0.5
        else:
            nu = 1.51 * (4 * condensed / (self.length * self.count ** (2 / 3) * liquid.mu)) ** (-1 / 3)
        return nu * _film_scale(liquid) * (liquid.mu / v.liquid.viscosity(v.t_sat - dt)) ** (1 / 8)

    def two_phase_friction(self, liquid, gas, x):
        """The whole shell's loss for all the flow as turbulent vapour, times the share that is vapour."""
        flux = self.flow / self.section
        heads = 4 * self._ideal(FRICTION, flux * self.d / gas.mu) * self._rows + self._window_heads
        return x * heads * flux**2 / (2 * gas.rho)


class Fins:
    """Ganguli's α on the finned area, with the efficiency of an annular fin."""

    def __init__(self, flow, given):
        d, h, s, t = (given[n] for n in ("root_diameter", "fin_height", "fin_pitch", "fin_thickness"))
        rows, across = given["tube_rows"], given["transverse_pitch"]
        self.d, self.ratio = d, 1 + 2 * h * (d + h + t) / (d * s)
        blocked = d + 2 * h * t / s
        gap = across - blocked
        if given["tube_layout"] == "staggered":
            gap = min(gap, 2 * (np.hypot(given.get("longitudinal_pitch", across * 0.75**0.5), across / 2) - blocked))
            self.c = {1: 0.2, 2: 0.33, 3: 0.36}.get(rows, 0.38)
        else:
            self.c = 0.22 if rows >= 4 else 0.2
        self.flux = flow / (gap * given["tube_length"] * given["tube_count"] / rows)
        self._alphas = np.geomspace(1, 500, 120)
        eta = [ht.fin_efficiency_Kern_Kraus(d, d + 2 * h + t, t, given.get("k_fin", 200), a) for a in self._alphas]
        self._efficiency = 1 - (1 - np.array(eta)) * (1 - (1 - t / s) / self.ratio)

    def single(self, s):
        alpha = self.c * (self.flux * self.d / s.mu) ** 0.6 * s.pr ** (1 / 3) * self.ratio**-0.15 * s.k / self.d
        return alpha * np.interp(alpha, self._alphas, self._efficiency)
