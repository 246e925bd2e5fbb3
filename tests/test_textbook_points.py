"""Worked examples from textbooks, in the books' own units. docs/validation.md lists them with their provenance."""

import math

import pytest
from pytest import approx

import xlheat as x

BTU = 5.678263  # W/(m²·K) in one Btu/(h·ft²·°F)


def reynolds(flow, bore, tubes, passes, viscosity):
    """Re from a mass flow: with a density of 1, the volume flow has the same number."""
    return x.re(x.velocity(flow, bore, tubes, passes), bore, 1, viscosity)


def test_kern_chart_of_f_at_r_equal_to_one():
    with pytest.warns(x.RangeWarning):
        factors = x.f(["350 F", "300 F", "280 F"], ["250 F", "200 F", "180 F"], "100 F", "200 F")
    assert factors == approx([0.925, 0.80, 0.64], abs=0.01)


def test_kern_7_3_mean_difference():
    ends = ("390 °F", "200 °F", "100 °F", "170 °F")
    assert x.lmtd(*ends) * 1.8 == approx(152.2, abs=0.05)
    assert x.f(*ends) == approx(0.905, rel=0.02)  # a chart reading


def test_kern_p204_laminar_crude():
    re = reynolds(16000 * 0.45359237 / 3600, "0.87 in", 86, 2, "11.6 lb/(ft h)")
    pr = x.pr("0.485 Btu/(lb F)", "11.6 lb/(ft h)", "0.0775 Btu/(h ft F)")
    nu = x.nu_tube(re, pr, "sieder-tate", 12 * 12 / 0.87, [1, 11.6 / 2.9])
    assert (re, pr) == approx((565, 72.5), rel=0.005)
    assert x.alpha(nu, "0.0775 Btu/(h ft F)", "0.87 in") / BTU == approx(
        [12.4, 14.9], rel=0.02
    )  # the book rounds 1.214 to 1.20


def test_kern_12_1_horizontal_film():
    alpha = x.alpha_film(
        "horizontal", "60000 lb/h", 766, "0.75 in", "8 ft", 800, "0.62 cP", "0.094 Btu/(h ft F)", method="kern"
    )
    assert alpha / BTU == approx(172, rel=0.05)  # a chart reading


def test_kern_12_4_vertical_film():
    with pytest.warns(x.RangeWarning, match="Film Re"):
        alpha = x.alpha_film(
            "vertical", "21000 lb/h", 370, "0.75 in", "16 ft", 600, "0.19 cP", "0.077 Btu/(h ft F)", method="kern"
        )
    assert alpha / BTU == approx(120, rel=0.05)  # a chart reading


def test_sinnott_12_1_mean_difference():
    assert x.lmtd(95, 40, 25, 40) == approx(31, abs=0.5)


def test_hewitt_vertical_plate():
    """The book's α fixes the condensate flow, from which the film equation must give that α back."""
    flow = 1482 * math.pi * 0.1 * 20 / 776900
    alpha = x.alpha_film("vertical", flow, 1, 1.0, 0.1, math.sqrt(585 * (585 - 7)), 1.589e-4, 0.091, method="kern")
    assert alpha == approx(1482, rel=0.005)


def test_incropera_10_4_horizontal_bank():
    latent = 2373000 + 0.68 * 4178 * 29
    alpha = x.alpha_film("horizontal", 0.463, 400, 0.006, 1, 992, 6.63e-4, 0.631, 20 ** (-1 / 3), "kern")
    books_constant = 0.729 ** (4 / 3) * (4 * math.pi) ** (1 / 3)  # 1.525, where Kern has 1.51
    assert alpha * books_constant / 1.51 * 400 * math.pi * 0.006 * 29 / latent == approx(0.463, rel=0.002)


def test_incropera_11_1_double_pipe():
    duty = 0.1 * 2131 * 40
    mean = x.lmtd(100, 60, 30, 30 + duty / (0.2 * 4178))
    water = x.alpha(x.nu_tube(reynolds(0.2, 0.025, 1, 1, 7.25e-4), 4.85, "dittus-boelter"), 0.625, 0.025)
    k = x.k(water, x.alpha(5.63, 0.138, 0.02))
    assert (mean, water, k, x.area(duty, k, mean) / (math.pi * 0.025)) == approx((43.2, 2250, 38.1, 65.9), rel=0.004)


def test_incropera_11_4_cross_flow():
    assert x.effectiveness(4000 / 1500, 1500 / 4197, "cross") == approx(0.82, rel=0.02)  # a chart reading


def test_incropera_11_5_steam_condenser():
    re = reynolds(1, 0.025, 1, 1, 8.55e-4)
    k = x.k(x.alpha(x.nu_tube(re, 5.83, "dittus-boelter"), 0.613, 0.025), 11000)
    area = x.area(2e9, k, x.lmtd(50, 50, 20, 20 + 2e9 / (3e4 * 4179)))
    assert (re, area / (2 * 30000 * math.pi * 0.025)) == approx((59567, 4.51), rel=0.005)
