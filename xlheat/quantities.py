"""The kinds of quantity that functions take and return, each with its one unit: SI, with temperatures in °C."""

from __future__ import annotations

from dataclasses import dataclass

from xlheat.text import Text

KELVIN = 273.15
GRAVITY = 9.80665
ATMOSPHERE = 101325.0


@dataclass(frozen=True)
class Quantity:
    name: Text
    unit: Text


def _kind(name: str, name_ru: str, unit: str, unit_ru: str) -> Quantity:
    return Quantity(Text(name, name_ru), Text(unit, unit_ru))


NUMBER = _kind("pure number", "безразмерное число", "", "")
TEMPERATURE = _kind("temperature", "температура", "°C", "°C")
DIFFERENCE = _kind("temperature difference", "разность температур", "K", "К")
LENGTH = _kind("length", "длина", "m", "м")
AREA = _kind("area", "площадь", "m²", "м²")
VELOCITY = _kind("velocity", "скорость", "m/s", "м/с")
MASS_FLOW = _kind("mass flow", "массовый расход", "kg/s", "кг/с")
VOLUME_FLOW = _kind("volume flow", "объёмный расход", "m³/s", "м³/с")
PRESSURE = _kind("absolute pressure", "абсолютное давление", "Pa", "Па")
PRESSURE_DROP = _kind("pressure drop", "перепад давления", "Pa", "Па")
POWER = _kind("power", "мощность", "W", "Вт")
DENSITY = _kind("density", "плотность", "kg/m³", "кг/м³")
VISCOSITY = _kind("dynamic viscosity", "динамическая вязкость", "Pa·s", "Па·с")
KINEMATIC_VISCOSITY = _kind("kinematic viscosity", "кинематическая вязкость", "m²/s", "м²/с")
CONDUCTIVITY = _kind("thermal conductivity", "теплопроводность", "W/(m·K)", "Вт/(м·К)")
HEAT_CAPACITY = _kind("specific heat", "удельная теплоёмкость", "J/(kg·K)", "Дж/(кг·К)")
ENTHALPY = _kind("specific enthalpy", "удельная энтальпия", "J/kg", "Дж/кг")
SURFACE_TENSION = _kind("surface tension", "поверхностное натяжение", "N/m", "Н/м")
COEFFICIENT = _kind("heat-transfer coefficient", "коэффициент теплоотдачи", "W/(m²·K)", "Вт/(м²·К)")
RESISTANCE = _kind("thermal resistance", "термическое сопротивление", "m²·K/W", "м²·К/Вт")
EXPANSION = _kind("expansion coefficient", "коэффициент объёмного расширения", "1/K", "1/К")
MOLAR_MASS = _kind("molar mass", "молярная масса", "kg/mol", "кг/моль")
CAPACITY_RATE = _kind("capacity rate", "водяной эквивалент", "W/K", "Вт/К")
MASS_FLUX = _kind("mass flux", "массовая скорость", "kg/(m²·s)", "кг/(м²·с)")
ENERGY = _kind("energy", "энергия", "J", "Дж")
HOURS = _kind("time", "время", "h", "ч")
