"""Local condensation in tubes, against measurements and worked examples."""

import measured
import pytest
from pytest import approx

import xlheat

PENTANE = (0.03, 582.9, 0.000159, 0.098, 2520, 6.36, 7.6e-6)


@pytest.mark.parametrize("flux", measured.POINTS)
def test_dobson_and_chatos_points_are_within_the_methods_usual_scatter(flux):
    """Their authors give mean deviations of about 15 %, with most points within 30 %. Ours err on the safe side."""
    deviations = measured.mean_deviations(flux)
    assert -0.2 < deviations["Cavallini 2006"] < 0
    assert -0.3 < deviations["Shah 2013"] < 0


@pytest.mark.filterwarnings("ignore::xlheat.RangeWarning")
def test_hewitts_pentane_between_stratified_and_annular_flow():
    """Hewitt, Shires and Bott, example 16.5, by another method."""
    assert xlheat.alpha_cavallini(500, 0.075, *PENTANE, 337300, 35, "hydrocarbon") == approx(2928, rel=0.1)
    assert xlheat.alpha_shah(500, 0.075, *PENTANE, 0.067) == approx(2928, rel=0.1)


def test_hewitts_fast_pentane_in_a_vertical_tube():
    """Example 16.3, by Kosky and Staub."""
    assert xlheat.alpha_shah(500, 0.85, *PENTANE, 0.067, "vertical") == approx(11104, rel=0.1)
