"""The four studies, calculated and then read with openpyxl, against the papers' published values."""

from functools import cache

import pytest
from pytest import approx
from support import ROOT, calculate, libreoffice, load, named, named_cells, retyped

from xlheat.sheets.studies import STUDIES


@cache
def study(name, *settings):
    result = calculate(ROOT / "templates" / f"{name}.xlsx", *settings)
    assert not result.errors
    return load(result.to_bytes())


def statuses(book, name):
    return [cell.offset(0, 3).value for cell in named_cells(book, name)]


def test_the_ten_condenser_k():
    book = study("condenser-orientation")
    assert named(book, "k_vertical") == approx([257, 264, 271, 278, 291], abs=1)
    assert named(book, "k_horizontal") == approx([405, 428, 437, 440, 446], abs=1)
    assert set(statuses(book, "k_vertical") + statuses(book, "k_horizontal")) == {"reproduced"}


def test_the_orientation_studys_inconsistencies():
    book = study("condenser-orientation")
    assert statuses(book, "alpha_film") == ["calibrated", "inconsistent"]
    for name in (
        "alpha_ratio",
        "re_water",
        "alpha_water_calculated_vertical",
        "alpha_water_calculated_horizontal",
        "mean_temperature",
    ):
        assert set(statuses(book, name)) == {"inconsistent"}
    assert named(book, "alpha_ratio") == approx(2.24 * 0.7, rel=0.002)
    assert named(book, "re_water") == approx([1550, 2430], rel=0.005)


def test_the_three_finned_k_and_both_claims():
    book = study("finned-tube-methods")
    layers, equivalent, flat = (named(book, f"k_{m}") for m in ("layers", "equivalent", "flat"))
    assert (layers, equivalent, flat) == approx((7.831, 7.867, 9.767), abs=0.0005)
    assert 1 < equivalent / layers <= 1.035
    assert 1.2 <= flat / layers <= 1.3
    assert statuses(book, "excess_equivalent") == statuses(book, "excess_flat") == ["reproduced"]


def test_the_second_claim_fails_for_a_good_film():
    book = study("finned-tube-methods", "alpha_inner=1132")
    assert named(book, "excess_flat") == approx(0.125, abs=0.001)
    assert statuses(book, "excess_flat") == ["differs"]


def test_the_air_coolers_table():
    book = study("air-cooler-layouts")
    published = {
        "alpha_convection": [0.568, 0.699],
        "k_free": [0.635, 0.740],
        "duty_free": [235.5, 282.8],
        "duty_forced": [3404, 3363],
    }
    for name, values in published.items():
        assert named(book, name) == approx(values, rel=0.02)
        assert statuses(book, name) == ["reproduced"] * 2
    assert named(book, "switch_temperature") == approx([15, 13], abs=1)
    as_printed = [cell.offset(2, 0) for cell in named_cells(book, "duty_forced")]
    assert [(c.offset(0, 1).value, c.offset(0, 3).value) for c in as_printed] == [
        (340.4, "inconsistent"),
        (336.3, "inconsistent"),
    ]


@pytest.mark.parametrize("gas_in", [60, 75, 110])
def test_at_the_switch_temperature_the_two_halves_give_the_duty(gas_in):
    first, second = named(study("air-cooler-layouts", f"gas_in={gas_in}"), "switch_temperature")
    book = study("air-cooler-layouts", f"gas_in={gas_in}", f"air_in={first:.9f};{second:.9f}")
    assert [a + b for a, b in zip(named(book, "duty_free"), named(book, "duty_forced"), strict=True)] == approx(
        [3629] * 2, rel=1e-5
    )


def test_the_pass_study():
    book = study("condenser-passes")
    assert named(book, "k_condensing") == approx([438, 603, 676], rel=0.005)
    assert named(book, "k_cooling") == approx([311, 469, 587], rel=0.005)
    assert named(book, "area_required") == approx([316, 206, 175], rel=0.03)
    assert (
        statuses(book, "k_condensing") == statuses(book, "area_required") == ["calibrated", "reproduced", "reproduced"]
    )
    assert statuses(book, "k_cooling") == ["inconsistent", "inconsistent", "reproduced"]
    assert statuses(book, "alpha_condensing_scaled") == ["inconsistent", "reproduced"]
    assert named(book, "alpha_shah")[0] > 3.5 * named(book, "alpha_film")[0]


def test_the_margin_follows_the_installed_area():
    book = study("condenser-passes", "area_installed=3400 ft2")
    assert named(book, "margin")[0] == approx(3400 * 0.3048**2 / 316 - 1, abs=0.001)


@pytest.mark.parametrize("name", STUDIES)
def test_every_named_number_moves_a_result(name):
    result = calculate(ROOT / "templates" / f"{name}.xlsx")
    inputs = {k: v.grid[0][0] for k, v in result.values.items() if v.is_input and isinstance(v.grid[0][0], float)}
    assert len(inputs) > 10
    for key, value in inputs.items():
        area = result.book.area_of(result.book.find_name(key))
        cell = (area.sheet, (area.top, area.left))
        result.engine.change({cell: value * 2 if "count" in key or "passes" in key else value * 0.97})
        assert result.engine.results() != result.results, key
        result.engine.change({cell: value})


def notice(book):
    """The first sheet's text that tells of the add-in, if any shows."""
    return "".join(str(cell.value) for cell in book.worksheets[0]["A"] if "can't calculate" in str(cell.value))


def test_a_bad_input_is_not_blamed_on_the_add_in():
    result = calculate(ROOT / "templates" / "finned-tube-methods.xlsx", "alpha_air=-1")
    assert result.errors
    assert notice(load(result.to_bytes())) == ""


@pytest.mark.libreoffice
@pytest.mark.slow
def test_without_the_add_in_each_study_says_so_and_a_handed_over_one_does_not(cli, tmp_path):
    files = {name: retyped(ROOT / "templates" / f"{name}.xlsx") for name in STUDIES}
    copy = tmp_path / "handed.xlsx"
    assert cli("handover", ROOT / "templates" / "finned-tube-methods.xlsx", "-o", copy).status == 0
    saved = libreoffice(tmp_path, {**files, "copy": retyped(copy), "bad input": retyped(copy, {"alpha_air": -1})})
    for name in STUDIES:
        assert notice(study(name)) == ""
        assert notice(load(saved[name])).startswith("The xlheat add-in isn't loaded")
    assert notice(load(saved["copy"])) == notice(load(saved["bad input"])) == ""
