import math
from decimal import Decimal, getcontext

import ht
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.special import gammainc

import xlheat as x

pytestmark = pytest.mark.filterwarnings("ignore::xlheat.RangeWarning")
FLOWS = ["counter", "parallel", "shell", "cross", "cross-min-mixed", "cross-max-mixed"]


def test_equal_end_differences_that_rounding_sets_apart():
    assert x.lmtd(90.1, 60.2, 20.3, 50.2) == pytest.approx(39.9, rel=1e-14)
    assert x.lmtd(100, 60, 20, 60) == 40


@pytest.mark.parametrize("gap", [10.0**-n for n in range(-1, 14)])
def test_nearly_equal_ends_against_fifty_digit_arithmetic(gap):
    getcontext().prec = 50
    a, b = Decimal(40 + gap), Decimal(40)
    assert x.lmtd(40 + gap, 40, 0, 0) == pytest.approx(float((a - b) / (a / b).ln()), rel=2e-12)


def test_zero_and_negative_temperatures_are_temperatures():
    assert x.lmtd(0, -10, -30, -25) == pytest.approx(5 / math.log(25 / 20))
    assert x.lmtd(10, 5, 0, 0, "parallel") == pytest.approx(5 / math.log(2))


@pytest.mark.parametrize(
    "args",
    [
        (100, 60, 70, 90),
        (100, 60, 20, 110),
        (100, 60, 60, 80),
        (100, 60, 20, 70, "parallel"),
        (60, 100, 20, 30),
        (100, 60, 30, 20),
        (20, 10, -300, 0),
    ],
)
def test_a_cross_or_a_reversed_stream_is_an_error(args):
    with pytest.raises(x.ImpossibleInput):
        x.lmtd(*args)


def test_f_at_r_equal_to_one_by_the_textbook_limit():
    p = 0.5
    limit = p * math.sqrt(2) / (1 - p) / math.log((2 - p * (2 - math.sqrt(2))) / (2 - p * (2 + math.sqrt(2))))
    assert x.f(300, 200, 100, 200) == pytest.approx(limit, rel=1e-12)
    assert x.f(300, 200 + 1e-10, 100, 200) == pytest.approx(limit, rel=1e-9)


@pytest.mark.parametrize(
    "args", [(120, 120, 20, 119.999999), (100, 5.0000001, 5, 5), (50, 50, 20, 20), (120, 120, 20, 80, 3)]
)
def test_f_is_one_with_an_isothermal_side(args):
    assert x.f(*args) == 1


def test_an_f_that_does_not_exist_is_an_error_until_shells_are_added():
    with pytest.raises(x.ImpossibleInput, match="Add shells"):
        x.f(100, 40, 20, 80)
    assert x.f(100, 40, 20, 80, 3) == pytest.approx(ht.F_LMTD_Fakheri(100, 40, 20, 80, 3), rel=1e-10)
    assert "below 0.75" in x.check("HX_F", 280, 180, 100, 200)


@given(st.floats(5, 60), st.floats(5, 35), st.integers(1, 5))
def test_f_agrees_with_ht(drop, rise, shells):
    assume(abs(drop - rise) > 0.1)
    assert x.f(120, 120 - drop, 20, 20 + rise, shells) == pytest.approx(
        ht.F_LMTD_Fakheri(120, 120 - drop, 20, 20 + rise, shells), rel=1e-8
    )


@pytest.mark.parametrize("flow", FLOWS)
@pytest.mark.parametrize("ntu", [0, 1e-9, 0.3, 5, 60])
def test_every_arrangement_is_alike_with_an_isothermal_side(flow, ntu):
    assert x.effectiveness(ntu, 0, flow) == pytest.approx(-math.expm1(-ntu), rel=1e-11, abs=0)


@pytest.mark.parametrize("ratio", [1, 1 - 1e-13])
def test_balanced_counterflow(ratio):
    assert x.effectiveness(3, ratio) == pytest.approx(0.75, rel=1e-12)


@pytest.mark.parametrize("ntu", [0.01, 1, 8, 50, 200])
@pytest.mark.parametrize("ratio", [1e-6, 0.3, 0.99, 1])
def test_cross_flow_against_masons_series(ntu, ratio):
    n = np.arange(1, 600)
    series = (gammainc(n, ntu) * gammainc(n, ratio * ntu)).sum() / (ratio * ntu)
    assert x.effectiveness(ntu, ratio, "cross") == pytest.approx(series, rel=1e-9)


@pytest.mark.parametrize(
    ("flow", "theirs"),
    list(
        zip(
            FLOWS,
            ["counterflow", "parallel", "S&T", "crossflow", "crossflow, mixed Cmin", "crossflow, mixed Cmax"],
            strict=True,
        )
    ),
)
@given(ntu=st.floats(0.05, 8), ratio=st.floats(0.05, 0.99))
def test_effectiveness_agrees_with_ht(flow, theirs, ntu, ratio):
    assert x.effectiveness(ntu, ratio, flow) == pytest.approx(ht.effectiveness_from_NTU(ntu, ratio, theirs), rel=1e-7)


@pytest.mark.parametrize("flow", ["counter", "parallel", "shell"])
@given(ntu=st.floats(0.05, 4), ratio=st.floats(0, 1))
def test_effectiveness_and_log_mean_give_one_duty(flow, ntu, ratio):
    """With the hot capacity rate 1, the duty is the hot stream's drop, and must also be NTU · F · LMTD."""
    drop = 100 * x.effectiveness(ntu, ratio, flow)
    ends = (120, 120 - drop, 20, 20 + drop * ratio)
    mean = x.lmtd(*ends) * x.f(*ends) if flow == "shell" else x.lmtd(*ends, flow)
    assert x.area(drop, 1, mean) == pytest.approx(ntu, rel=1e-8)


@given(st.floats(0, 20), st.floats(0, 1))
def test_counterflow_is_best_and_parallel_worst(ntu, ratio):
    counter, parallel, *others = x.effectiveness(ntu, ratio, FLOWS)
    assert all(parallel - 1e-11 <= other <= counter + 1e-11 <= 1 + 2e-11 for other in others)
