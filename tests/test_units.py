import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlheat as x
from xlheat import quantities as q
from xlheat.functions import unit_names
from xlheat.functions.numbers import read_quantity, split_quantity
from xlheat.functions.units import parse_unit

UNITS = pint.UnitRegistry()
QUANTITIES = [v for v in vars(q).values() if isinstance(v, q.Quantity)]


@pytest.mark.parametrize(
    ("text", "quantity", "value"),
    [
        ("25 mm", q.LENGTH, 0.025),
        ("25ММ", q.LENGTH, 0.025),
        ('0.75"', q.LENGTH, 0.01905),
        ("2,2 МПа", q.PRESSURE, 2.2e6),
        ("6 barg", q.PRESSURE, 701325),
        ("6 bar(g)", q.PRESSURE, 701325),
        ("0,6 МПа (изб.)", q.PRESSURE, 701325),
        ("6 bara", q.PRESSURE, 6e5),
        ("10 кгс/см2", q.PRESSURE, 980665),
        ("10 кг/см²", q.PRESSURE, 980665),
        ("1 ати", q.PRESSURE, 98066.5 + 101325),
        ("25 psia", q.PRESSURE, 172368.93),
        ("760 мм рт. ст.", q.PRESSURE, 101325.01),
        ("10 мм вод.ст.", q.PRESSURE_DROP, 98.0665),
        ("5 л/мин", q.VOLUME_FLOW, 5 / 60000),
        ("100 gpm", q.VOLUME_FLOW, 0.00630902),
        ("43800 lb/h", q.MASS_FLOW, 43800 * 0.45359237 / 3600),
        ("36 т/ч", q.MASS_FLOW, 10),
        ("3 600 КГ/Ч", q.MASS_FLOW, 1),
        ("1\u00a0800,0 kg/h", q.MASS_FLOW, 0.5),
        ("1,800.0 kg/h", q.MASS_FLOW, 0.5),
        ("1.800,0 kg/h", q.MASS_FLOW, 0.5),
        ("3,600,000 kg/h", q.MASS_FLOW, 1000),
        ("0,125", q.CONDUCTIVITY, 0.125),
        ("340 °F", q.TEMPERATURE, 308 / 1.8),
        ("32 F", q.TEMPERATURE, 0),
        ("−5 °С", q.TEMPERATURE, -5),
        ("300 K", q.TEMPERATURE, 26.85),
        ("18 °F", q.DIFFERENCE, 10),
        ("10 °C", q.DIFFERENCE, 10),
        ("1 Гкал/ч", q.POWER, 1.163e6),
        ("2 MW", q.POWER, 2e6),
        ("1 MMBtu/h", q.POWER, 293071.07),
        ("1 ккал/(м²·ч·°С)", q.COEFFICIENT, 1.163),
        ("1 Btu/(h ft2 F)", q.COEFFICIENT, 5.678263),
        ("500 W/m2K", q.COEFFICIENT, 500),
        ("500 W/m^2/K", q.COEFFICIENT, 500),
        ("46,5 Вт/мК", q.CONDUCTIVITY, 46.5),
        ("0.001 h·ft²·°F/Btu", q.RESISTANCE, 1.7611e-4),
        ("2e-4 m2K/W", q.RESISTANCE, 2e-4),
        ("0,32·10^-3 Па·с", q.VISCOSITY, 3.2e-4),
        ("0.3 mPa s", q.VISCOSITY, 3e-4),
        ("0,3 МПА·С", q.VISCOSITY, 3e-4),
        ("0.3 MPa.s", q.VISCOSITY, 3e-4),
        ("0.3 mpa*s", q.VISCOSITY, 3e-4),
        ("30 MW/(M·K)", q.CONDUCTIVITY, 0.03),
        ("2 mpa", q.PRESSURE, 2e6),
        ("36 т\\ч", q.MASS_FLOW, 10),
        ("3.6 klb/h", q.MASS_FLOW, 0.45359237),
        ("0,3 сП", q.VISCOSITY, 3e-4),
        ("4,19 кДж/(кг·К)", q.HEAT_CAPACITY, 4190),
        ("0.003 1/K", q.EXPANSION, 0.003),
        ("70 %", q.NUMBER, 0.7),
    ],
)
def test_text_with_a_unit(text, quantity, value):
    assert read_quantity(text, quantity) == pytest.approx(value, rel=2e-6, abs=0)


@pytest.mark.parametrize(
    ("text", "quantity", "says"),
    [
        ("1,500 kg/h", q.MASS_FLOW, "ambiguous"),
        ("1,500", q.NUMBER, "ambiguous"),
        ("5 kg", q.MASS_FLOW, "not a unit of mass flow"),
        ("5 m3/h", q.MASS_FLOW, "not a unit of mass flow"),
        ("5 cSt", q.VISCOSITY, "not a unit of dynamic viscosity"),
        ("2 mPa", q.PRESSURE, "not a unit of"),
        ("1 barg", q.PRESSURE_DROP, "not a unit of"),
        ("5 ton/h", q.MASS_FLOW, "not a unit that we know"),
        ("5 mm", q.NUMBER, "not a unit of pure number"),
        ("5 m", q.TEMPERATURE, "not a unit of temperature"),
        ("25x2 mm", q.LENGTH, "not a"),
        ("20-25", q.TEMPERATURE, "not a"),
        ("20-", q.NUMBER, "not a"),
        ("1.2.3", q.NUMBER, "not a number"),
        ("12 34", q.NUMBER, "not a number"),
        ("5 1", q.NUMBER, "not a number"),
        ("nan", q.NUMBER, "not a number"),
        ("1e999", q.NUMBER, "not a number"),
        ("1 kg/(m/s)", q.VISCOSITY, "not a unit"),
    ],
)
def test_text_that_is_refused(text, quantity, says):
    with pytest.raises(x.UnreadableInput, match=says):
        read_quantity(text, quantity)


def test_pint_reads_every_unit_that_we_name():
    for table in (unit_names.TEMPERATURES, unit_names.CASED, unit_names.FACTORS, unit_names.PRESSURES):
        for unit in table.values():
            assert UNITS.Quantity(1, unit).magnitude == 1


@pytest.mark.parametrize("quantity", QUANTITIES, ids=lambda quantity: quantity.name.en)
def test_a_quantitys_unit_means_the_same_in_both_languages(quantity):
    assert parse_unit(quantity.unit.en) == parse_unit(quantity.unit.ru)
    assert read_quantity(f"7 {quantity.unit.ru}", quantity) == 7


def test_pint_quantities_are_converted_not_stripped():
    assert x.area(UNITS.Quantity([5, 10], "kW"), 500, UNITS.Quantity(10, "degC")) == pytest.approx([1, 2])
    with pytest.raises(x.UnreadableInput, match="duty"):
        x.area(UNITS.Quantity(5, "kg"), 500, 10)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_float_reads_back(number):
    assert split_quantity(f"{number!r} m") == (number, "m")


pieces = st.sampled_from(
    [*"0123456789.,-+ e/()^*·%°\"'²", "kg", "м", "h", "K", "Pa", "bar", "g", "°C", "W", "изб", "\u00a0", "10^", "ft"]
)


@settings(max_examples=600)
@given(st.lists(pieces, max_size=10).map("".join) | st.text(max_size=12), st.sampled_from(QUANTITIES))
def test_any_text_gives_a_number_or_a_message(text, quantity):
    try:
        assert abs(read_quantity("1" + text, quantity)) < float("inf")
    except x.UnreadableInput as error:
        assert error.text.en and error.text.ru
