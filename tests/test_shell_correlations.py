"""Friction, tube banks, wavy films and the condenser's duty, against other libraries and hand derivations."""

import math

import fluids
import ht
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import xlheat as x


@pytest.mark.parametrize("re", [5, 800, 2300, 3000, 1e4, 3e5, 5e7])
@pytest.mark.parametrize("roughness", [0, 0.003, 0.04])
def test_tube_friction_agrees_with_fluids(re, roughness):
    assert x.friction_tube(re, roughness) == approx(fluids.friction.Churchill_1977(re, roughness), rel=1e-9)


def test_the_ideal_bank_of_serth_6_1():
    assert x.nu_shell(30634, 1, "ideal-bank", 1, "square", 1.25) / 30634 == approx(0.0063, abs=5e-5)
    assert x.friction_shell(30634, "ideal-bank", "square", 1.25) == approx(0.089, rel=0.01)


@pytest.mark.parametrize("layout", ["triangular", "square", "rotated-square"])
@pytest.mark.parametrize("bound", [10, 100, 1000, 10000])
def test_taboreks_ranges_meet(layout, bound):
    """A mistyped coefficient would show as a jump."""
    sides = [bound * 0.9999, bound * 1.0001]
    for below, above in (x.nu_shell(sides, 1, "ideal-bank", 1, layout), x.friction_shell(sides, "ideal-bank", layout)):
        assert below == approx(above, rel=0.06)


@pytest.mark.parametrize("re", [500, 7000, 25000, 3e5])
def test_kerns_friction_follows_his_chart(re):
    assert x.friction_shell(re, "kern") == approx(float(ht.conv_tube_bank.Kern_f_Re(re)), rel=0.12)


def film_nusselt(re, pr=3.0):
    flow = re * 1e-3 * math.pi * 0.02 / 4
    alpha = x.alpha_film("vertical", flow, 1, 0.02, 3, 1000, 1e-3, 0.5, None, "wavy", pr * 500)
    return alpha / 0.5 * (1e-12 / 9.80665) ** (1 / 3)


def test_the_wavy_film_by_hand():
    assert film_nusselt(8) == approx(1.47 / 2)
    assert film_nusselt(1000) == approx(1000 / (1.08 * 4570.88 - 5.2), rel=1e-5)
    assert film_nusselt(10000, 4) == approx(10000 / (8750 + 29 * 747))


@pytest.mark.parametrize("re", [30, 1800])
def test_the_wavy_film_has_no_jump(re):
    assert film_nusselt(re * 0.999) == approx(film_nusselt(re * 1.001), rel=0.07)


@pytest.mark.parametrize("shells", [1, 2, 5])
def test_shells_in_series_agree_with_ht(shells):
    assert x.effectiveness(3, 0.7, "shell", shells) == approx(ht.effectiveness_from_NTU(3, 0.7, "S&T", shells))
    assert x.effectiveness(3, 1, "counter", shells) == approx(0.75)


def test_a_condenser_short_of_area_is_an_isothermal_exchanger():
    duty = x.condenser_duty(5, 100, 100, 20, 0, 2e6, 4000, 5e4, 100, 2000, 300, 2)
    assert duty == approx(5e4 * 80 * (1 - math.exp(-5 * 2000 / 5e4)), rel=1e-6)


@pytest.mark.parametrize("passes", [1, 2])
def test_three_zones_against_log_means_from_ht(passes):
    def area(t_out):
        duties = np.array([6e4, 2e6, 4000 * (100 - t_out)])
        cold = 20 + np.cumsum([0, *duties[::-1]])[::-1] / 5e4
        hot = [130, 100, 100, t_out]
        ends = [(hot[i], hot[i + 1], cold[i + 1], cold[i]) for i in range(3)]
        factors = [ht.F_LMTD_Fakheri(*end) if passes > 1 and i != 1 else 1 for i, end in enumerate(ends)]
        return sum(duties / ([100, 2000, 300] * np.array([ht.LMTD(*end) for end in ends]) * factors))

    t_out = brentq(lambda t: area(t) - 45, 30, 99)
    duty = x.condenser_duty(45, 130, 100, 20, 6e4, 2e6, 4000, 5e4, 100, 2000, 300, passes)
    assert 100 - (duty - 2.06e6) / 4000 == approx(t_out, abs=1e-3)
