import math

import ht
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import xlheat as x

LAB = (0.00122, 7, 0.013, 1.0, 700, 0.0003, 0.125)
TUBE = (200, 50, 14.6, 0.021, 0.025, 0.028, 46.5, 200, 2e-4, 3e-4, 3e-4)
IN_TUBE = (2.0, 100, 2, 0.021, 6.0, 600, 2e-4, 0.1, 10)


def test_film_equations_of_the_orientation_study():
    vertical = 3.78 * 0.125 * (700**2 * 0.013 * 7 / (0.0003 * 0.00122)) ** 0.33
    horizontal = 2.02 * 0.7 * 0.125 * (700**2 * 1.0 * 7 / (0.0003 * 0.00122)) ** 0.33
    assert x.alpha_film(["vertical", "Горизонтальный"], *LAB) == pytest.approx([vertical, horizontal])
    assert 1.08 < x.alpha_film("vertical", *LAB, method="handbook-exact") / vertical < 1.10
    assert x.alpha_film("horizontal", *LAB, 0.35) == pytest.approx(horizontal / 2)


def test_row_factor_steps_down_above_100_tubes():
    at_100, at_101 = x.alpha_film("horizontal", [1.0, 1.01], [100, 101], 0.025, 3, 700, 3e-4, 0.125)
    assert at_101 / at_100 == pytest.approx(0.6 / 0.7)


def test_kern_film_is_nusselts_theory():
    alpha = ht.condensation.Nusselt_laminar(
        Tsat=370, Tw=350, rhog=0, rhol=585, kl=0.091, mul=1.589e-4, Hvap=776900, L=0.5
    )
    flow = alpha * math.pi * 0.025 * 0.5 * 20 / 776900
    assert x.alpha_film("vertical", flow, 1, 0.025, 0.5, 585, 1.589e-4, 0.091, method="kern") == pytest.approx(
        alpha, rel=0.003
    )


def test_a_turbulent_film_warns():
    with pytest.warns(x.RangeWarning, match="Film Re"):
        x.alpha_film("vertical", 1.0, *LAB[1:])


def test_in_tube_equation_of_the_passes_study():
    re = 4 * (2.0 * 2 / (math.pi * 0.021 * 100)) / 2e-4
    nu = 0.36 * re**0.5 * (0.012 / (10 * 9.80665 * 0.021**2)) ** 0.3 * (6 / 0.021) ** 0.35
    assert x.alpha_in_tube(*IN_TUBE, 0.012) == pytest.approx(nu * 0.1 / 0.021)


def test_shah_and_boyko_against_hts_local_values():
    common = {"m": 2.0 / 50, "D": 0.021, "rhol": 600, "mul": 2e-4, "kl": 0.1, "Cpl": 2400}
    mean, _ = quad(lambda quality: ht.Shah(x=quality, P=1e6, Pc=4e6, **common), 0, 1)
    assert x.alpha_in_tube(*IN_TUBE, None, "shah", 2400, 0.25) == pytest.approx(
        mean, rel=0.02
    )  # 2.09 is Shah's rounding of 2.04
    ends = [ht.Boyko_Kruzhilin(x=quality, rhog=10, **common) for quality in (0, 1)]
    assert x.alpha_in_tube(*IN_TUBE, None, "boyko-kruzhilin", 2400) == pytest.approx(sum(ends) / 2)


def test_a_method_asks_for_what_it_needs():
    with pytest.raises(x.UnreadableInput, match="needs surface_tension"):
        x.alpha_in_tube(*IN_TUBE)
    with pytest.raises(x.UnreadableInput, match="needs k_wall"):
        x.k(1000, 1000, wall_thickness=0.002)


def test_the_papers_single_phase_equations():
    assert (
        x.nu_tube(8400, 6, "transitional")
        == x.nu_tube(8400, 6, "handbook")
        == pytest.approx(0.008 * 8400**0.9 * 6**0.43)
    )
    assert x.nu_tube(3e4, 6, "turbulent") == x.nu_tube(3e4, 6, "handbook") == pytest.approx(0.021 * 3e4**0.8 * 6**0.43)
    assert x.nu_shell(3e4, 6) == pytest.approx(0.126 * 3e4**0.65 * 6**0.36)
    assert x.nu_free(1.2e5, "staggered") == pytest.approx(0.97 * 0.00356 * 1.2e5**0.44 * (1 - math.exp(-5.8e5 / 1.2e5)))
    assert x.nu_free(1.2e5, "коридорная") == pytest.approx(0.97 * 0.00305 * 1.2e5**0.468)


@given(st.floats(1e4, 1e6), st.floats(0.7, 150))
def test_tube_side_agrees_with_ht(re, pr):
    assert x.nu_tube(re, pr) == pytest.approx(ht.turbulent_Gnielinski(re, pr, (0.79 * math.log(re) - 1.64) ** -2))
    assert x.nu_tube(re, pr, "sieder-tate", None, 2) == pytest.approx(ht.turbulent_Sieder_Tate(re, pr, 2, 1))
    assert x.nu_tube(re, pr, "dittus-boelter") == pytest.approx(ht.turbulent_Dittus_Boelter(re, pr))
    assert x.nu_tube(re, pr, "dittus-boelter-cooling") == pytest.approx(
        ht.turbulent_Dittus_Boelter(re, pr, heating=False)
    )


def test_laminar_flow_agrees_with_ht_and_has_its_floor():
    assert x.nu_tube(800, 60, length_ratio=150) == pytest.approx(ht.laminar_entry_Seider_Tate(800, 60, 150, 1))
    assert x.nu_tube(10, 0.7, length_ratio=500) == 3.66


@pytest.mark.parametrize("pr", [0.7, 7, 300])
def test_the_default_has_no_jump_and_never_falls(pr):
    nu = x.nu_tube(np.geomspace(500, 5e4, 20000), pr, length_ratio=200)
    assert np.all((np.diff(nu) >= 0) & (np.diff(nu) / nu[1:] < 0.002))


@pytest.mark.parametrize(
    "call",
    [
        ("nu_tube", 1500, 6, "transitional"),
        ("nu_tube", 9000, 6, "turbulent"),
        ("nu_tube", 5e4, 0.01),
        ("nu_tube", 1000, 6),
        ("nu_tube", 5000, 6, "sieder-tate"),
        ("nu_shell", 500, 6),
        ("nu_shell", 500, 6, "kern"),
        ("nu_free", 1e7, "in-line"),
        ("alpha_in_tube", *IN_TUBE, None, "shah", 2400, 0.9),
    ],
)
def test_outside_its_range_a_method_gives_a_result_and_warns(call):
    with pytest.warns(x.RangeWarning):
        assert getattr(x, call[0])(*call[1:]) > 0
    assert x.check(*call) != "OK"


def test_only_the_chosen_method_warns():
    assert list(x.check("nu_tube", [5000, 5e4], 6, ["transitional", "turbulent"])) == ["OK", "OK"]


def test_similarity_numbers_by_hand():
    assert x.re(2, 0.02, 1000, 0.001) == pytest.approx(40000)
    assert x.pr(4000, 0.001, 0.5) == pytest.approx(8)
    assert x.alpha(100, 0.5, 0.02) == pytest.approx(2500)
    assert x.velocity(math.pi, 0.2, 100, 2) == pytest.approx(2)
    assert x.ra(10, 0.1, 0.01, 2, 1e-5, 0.5) == pytest.approx(9.80665 * 2e6)
    assert x.margin(208, 175) == pytest.approx(33 / 175)
    assert x.k(100, 200, 0.001, 0.002, 0.01, 5) == pytest.approx(50)


def test_the_three_finned_formulas_term_by_term():
    spread = 14.6 * 0.028
    layers = spread / (200 * 0.021) + 0.002 * spread / (46.5 * 0.021) + 3e-4 * spread / 0.021
    layers += 2e-4 * spread / 0.025 + 0.0015 * spread / (200 * 0.025) + 1 / 50 + 3e-4
    equivalent = spread / (200 * 0.021) + (0.002 / 46.5 + 2e-4 + 0.0015 / 200 + 3e-4) * spread / 0.023 + 1 / 50
    flat = 1 / 200 + 3e-4 + 0.002 / 46.5 + 3e-4 + 1 / (50 * 14.6)
    methods = ["layers", "equivalent", "flat"]
    assert x.k_finned(*TUBE, methods) == pytest.approx([1 / layers, 1 / equivalent, 1 / flat / 14.6])
    assert x.k_finned(*TUBE, methods, "bare") == pytest.approx([14.6 / layers, 14.6 / equivalent, 1 / flat])


def test_fin_ratio_from_the_three_surfaces():
    faces, tip, root = 2 * math.pi / 4 * (55.85**2 - 25.85**2), math.pi * 55.85 * 0.75, math.pi * 25.85 * (2.56 - 0.75)
    assert x.fin_ratio("25.85 mm", "15 mm", "2.56 mm", "0.75 mm") == pytest.approx(
        (faces + tip + root) / (math.pi * 25.85 * 2.56)
    )


@pytest.mark.parametrize(
    "call",
    [
        ("k_finned", 200, 50, 14.6, 0.026, 0.025, 0.028),
        ("k_finned", 200, 50, 14.6, 0.021, 0.025, 0.024),
        ("fin_ratio", 0.025, 0.015, 0.002, 0.002),
        ("alpha_film", "vertical", -1, *LAB[1:]),
        ("alpha_film", "vertical", 0.001, 7.5, *LAB[2:]),
        ("alpha_film", "horizontal", *LAB, 1.5),
        ("effectiveness", 1, 1.1),
        ("velocity", 1, 0.02, 2, 4),
        ("area", 1e308, 1e-308, 1),
    ],
)
def test_impossible_values(call):
    with pytest.raises(x.ImpossibleInput):
        getattr(x, call[0])(*call[1:])


coefficients, resistances = st.floats(1, 1e5), st.floats(0, 0.01)


@given(coefficients, coefficients, resistances, st.sampled_from(["layers", "equivalent", "flat"]))
def test_k_is_below_each_alpha(first, second, fouling, method):
    assert x.k(first, second, fouling) < min(first, second)
    assert x.k_finned(first, second, 14.6, 0.021, 0.025, 0.028, r_inner=fouling, method=method) < min(
        first / 14.6, second
    )
