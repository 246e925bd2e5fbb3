"""The air side, the fin and the rows of an air cooler, against ht, textbooks and a cell-by-cell model."""

import ht
import numpy as np
import pytest
from fluids.geometry import AirCooledExchanger
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlheat as x

FINS = (0.0254, 0.015875, 0.00254, 0.0003302)  # Serth and Lestina, example 12.1
AIR = {"rho": 1.2013848, "Cp": 1009.0188, "mu": 1.9304793e-05, "k": 0.027864828}
PR = AIR["Cp"] * AIR["mu"] / AIR["k"]
ARRANGEMENTS = [*((n, 1) for n in range(1, 11)), *((n, n) for n in range(2, 7)), (4, 2), (6, 3), (8, 4), (6, 2), (8, 2)]


def bundle(rows=4, pitches=(0.0635, 0.054993)):
    return AirCooledExchanger(
        tube_rows=rows, tube_passes=1, tubes_per_row=56, tube_length=10.9728, tube_diameter=FINS[0],
        fin_thickness=FINS[3], fin_interval=FINS[2], fin_height=FINS[1], pitch_normal=pitches[0],
        pitch_parallel=pitches[1],
    )  # fmt: skip


def on_the_bare_area(nusselt, unit):
    """As ht gives it: its fin has no tip."""
    alpha = nusselt * AIR["k"] / FINS[0]
    efficiency = x.fin_efficiency(alpha, FINS[0], FINS[1] - FINS[3] / 2, FINS[3], 238)
    return alpha * (efficiency * unit.A_fin + unit.A_tube_showing) / unit.A * unit.A_increase


def for_ht(unit):
    names = ("A", "A_min", "A_increase", "A_fin", "A_tube_showing", "tube_diameter", "fin_diameter", "fin_thickness")
    return {"m": 130.70315, **{n: getattr(unit, n) for n in (*names, "bare_length")}, **AIR, "k_fin": 238}


def reynolds(unit):
    return 130.70315 / unit.A_min * FINS[0] / AIR["mu"]


@pytest.mark.parametrize("rows", [1, 2, 3, 4, 6])
def test_ganguli_agrees_with_ht(rows):
    unit = bundle(rows)
    theirs = ht.h_Ganguli_VDI(
        **for_ht(unit), pitch_parallel=unit.pitch_parallel, pitch_normal=unit.pitch_normal, tube_rows=rows
    )
    assert on_the_bare_area(x.nu_finned(reynolds(unit), PR, *FINS, rows=rows), unit) == approx(theirs, rel=1e-6)


def test_briggs_young_agrees_with_ht_and_refuses_in_line():
    unit = bundle()
    ours = on_the_bare_area(x.nu_finned(reynolds(unit), PR, *FINS, method="briggs-young"), unit)
    assert ours == approx(ht.h_Briggs_Young(**for_ht(unit)), rel=1e-6)
    with pytest.raises(ValueError, match="staggered"):
        x.nu_finned(9000, PR, *FINS, "in-line", method="briggs-young")


def test_the_staggered_loss_agrees_with_ht():
    unit = bundle()
    pitches = (unit.pitch_normal, unit.pitch_parallel)
    section = x.free_section(*FINS, *pitches)
    assert section * 0.0635 * 56 * 10.9728 == approx(unit.A_min, rel=1e-6)
    theirs = ht.dP_ESDU_high_fin(
        130.70315, unit.A_min, unit.A_increase, section, FINS[0], *pitches[::-1], 4, 1.2, AIR["mu"]
    )
    assert x.loss_finned(reynolds(unit), *FINS, *pitches) * (130.70315 / unit.A_min) ** 2 / 2.4 == approx(theirs)


def test_the_in_line_loss_by_hand():
    # C2 = 0.19679; h/u = 5, C4 = 0.08 · 0.36^−1.40036 = 0.33452; C6 = 1.6 − 0.65878 · 0.81873 = 1.06063
    ours = x.loss_finned(1e4, 0.025, 0.01, 0.0025, 0.0005, 0.06, 0.06, "in-line", 4)
    assert ours == approx(16 * 0.19679 * 0.33452 * 1.06063 * 1.8, rel=1e-4)


def test_overlapping_fins_are_refused():
    with pytest.raises(ValueError, match="overlap"):
        x.free_section(*FINS, 0.0635, 0.055, "in-line")


@given(st.floats(0.05, 500), st.floats(0.002, 0.02), st.floats(15, 400))
def test_the_fin_agrees_with_bessel_functions(alpha, height, k_fin):
    theirs = ht.fin_efficiency_Kern_Kraus(0.025, 0.025 + 2 * height + 0.0004, 0.0004, k_fin, alpha)
    assert x.fin_efficiency(alpha, 0.025, height, 0.0004, k_fin) == approx(theirs, rel=1e-7)


def cell_by_cell(ntu, ratio, rows, passes, cells=300):
    """P from one linear system in the passes' inlet temperatures, each row cut into `cells` pieces."""
    per_pass = rows // passes
    k = 1 - np.exp(-ntu * ratio / rows)
    step = k * per_pass / ratio / cells
    air, outlets = np.zeros((cells, passes)), np.zeros((passes, passes))
    for row in range(rows):
        number = row // per_pass
        tube = np.eye(passes)[number]
        for cell in range(cells)[:: -1 if number % 2 else 1]:
            drop = (tube - air[cell]) * step / (1 + step / 2)
            air[cell] += drop * k / step
            tube = tube - drop
        outlets[number] += tube / per_pass
    system = np.vstack([outlets[1:] - np.eye(passes)[:-1], np.eye(passes)[-1]])
    return 1 - outlets[0] @ np.linalg.solve(system, np.eye(passes)[-1])


@pytest.mark.parametrize(("rows", "passes"), ARRANGEMENTS)
def test_rows_and_passes_against_a_cell_by_cell_model(rows, passes):
    for ntu, ratio in ((1.5, 0.4), (3, 1), (0.8, 2.5)):
        assert x.effectiveness_rows(ntu, ratio, rows, passes) == approx(
            cell_by_cell(ntu, ratio, rows, passes), rel=1e-5
        )


@pytest.mark.parametrize(("rows", "passes"), [(1, 1), (4, 1), (6, 1), (2, 2), (3, 3), (5, 5), (4, 2)])
def test_rows_and_passes_agree_with_ht(rows, passes):
    theirs = ht.temperature_effectiveness_air_cooler(1 / 0.7, 1.4, rows, passes) / 0.7  # its stream 1 is the air
    assert x.effectiveness_rows(2, 0.7, rows, passes) == approx(theirs, rel=1e-9)


@pytest.mark.parametrize(("rows", "passes"), [(5, 2), (4, 3), (2, 4), (7, 7), (11, 1), (9, 3)])
def test_another_arrangement_is_refused(rows, passes):
    with pytest.raises(ValueError, match="not supported"):
        x.effectiveness_rows(1, 1, rows, passes)


def test_the_limits_of_the_rows():
    assert x.effectiveness_rows([0, 2, 1e6], 0, 6, 3) == approx([0, 1 - np.exp(-2), 1])
    assert x.f_rows([100, 100], [100, 60], 20, [50, 20], 4, 2) == approx(1)
    with pytest.raises(ValueError, match="so little air"):
        x.f_rows(100, 30, 20, 90, 4, 1)


@pytest.mark.filterwarnings("ignore::xlheat.RangeWarning")
@given(st.floats(0.01, 4), st.floats(0.01, 4), st.sampled_from(ARRANGEMENTS))
def test_f_undoes_the_effectiveness(tube_ntu, air_ntu, arrangement):
    p = x.effectiveness_rows(tube_ntu, air_ntu / tube_ntu, *arrangement)
    ends = (100, 100 - 100 * p, 0, 100 * p * air_ntu / tube_ntu)
    assert 100 * p / (x.f_rows(*ends, *arrangement) * x.lmtd(*ends)) == approx(tube_ntu, rel=1e-4)


def test_serth_and_lestina_12_1():
    nusselt = x.nu_finned(reynolds(bundle()), PR, *FINS)
    efficiency = x.fin_efficiency(51.79, *FINS[:2], FINS[3], 238)
    in_fins = 1 - (1 - FINS[3] / FINS[2]) / x.fin_ratio(*FINS)
    assert nusselt == approx(47.22, rel=0.01)
    assert 1 - in_fins * (1 - efficiency) == approx(0.853, rel=0.02)


def test_the_annular_fin_of_a_textbook():
    assert x.fin_efficiency(130, 0.025, 0.015, 0.001, 200) == approx(0.82, rel=0.06)  # a chart reading
    assert x.fin_efficiency(130, 0.025, 0.015, 0.001, 200) == approx(0.8669, abs=5e-5)  # its Bessel solution
