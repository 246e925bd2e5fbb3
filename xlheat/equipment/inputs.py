"""The inputs and results that several datasheets share."""

from xlheat import quantities as q
from xlheat.equipment.rating import REQUIRED, Input, Output, choice, number, words
from xlheat.equipment.typical import FOULING, MATERIALS
from xlheat.physics.tube_side import TUBE_METHOD
from xlheat.symbolic import CELSIUS, COUNT, NOT_NEGATIVE, Option
from xlheat.text import Text

OWNERS = {"hot": Text("Hot stream", "Горячий поток"), "cold": Text("Cold stream", "Холодный поток")}
PROPERTIES = {
    "density": (Text("Density", "Плотность"), "ρ", q.DENSITY, ""),
    "cp": (Text("Specific heat", "Теплоёмкость"), "cp", q.HEAT_CAPACITY, "kJ/(kg·K)"),
    "viscosity": (Text("Viscosity", "Вязкость"), "μ", q.VISCOSITY, "mPa·s"),
    "conductivity": (Text("Conductivity", "Теплопроводность"), "λ", q.CONDUCTIVITY, ""),
}
MARGIN = Text("Margin", "Запас поверхности")
SIGNED = "+0.0%;-0.0%"
TUBE_METHODS = ("gnielinski", "handbook", "sieder-tate", "dittus-boelter")

HEADER = [
    words("tag", Text("Tag", "Позиция"), ""),
    words("service", Text("Service", "Назначение"), ""),
    words("revision", Text("Revision", "Редакция"), ""),
]


def stream(side: str, *, may_be_saturated: bool = False, needs_flow: bool = False) -> list[Input]:
    owner = OWNERS[side]
    inlet = None if may_be_saturated else REQUIRED
    return [
        words(f"{side}_fluid", Text("Fluid", "Среда"), owner=owner),
        number(f"{side}_flow", Text("Flow", "Расход"), q.MASS_FLOW, "", REQUIRED if needs_flow else None, owner=owner),
        number(
            f"{side}_in", Text("Inlet temperature", "Температура на входе"), q.TEMPERATURE, "", inlet, CELSIUS, owner
        ),
        number(
            f"{side}_out", Text("Outlet temperature", "Температура на выходе"), q.TEMPERATURE, "", None, CELSIUS, owner
        ),
        number(f"{side}_pressure", Text("Pressure", "Давление"), q.PRESSURE, "MPa", None, owner=owner),
        number(
            f"{side}_fouling",
            Text("Fouling resistance", "Сопротивление загрязнений"),
            q.RESISTANCE,
            "",
            None,
            NOT_NEGATIVE,
            owner,
        ),
        choice(f"{side}_fouling_type", FOULING.title, FOULING.option, "", owner),
        *(
            number(f"{side}_{name}", label, kind, unit, None, owner=owner)
            for name, (label, _, kind, unit) in PROPERTIES.items()
        ),
        number(
            f"{side}_wall_viscosity",
            Text("Viscosity at the wall", "Вязкость у стенки"),
            q.VISCOSITY,
            "mPa·s",
            None,
            owner=owner,
        ),
    ]


VAPOUR = [
    number(
        "hot_saturation", Text("Condensing temperature", "Температура конденсации"), q.TEMPERATURE, "", None, CELSIUS
    ),
    number("hot_latent_heat", Text("Latent heat", "Теплота конденсации"), q.ENTHALPY, "kJ/kg", None),
    number("hot_surface_tension", Text("Surface tension", "Поверхностное натяжение"), q.SURFACE_TENSION, "mN/m", None),
    number("hot_critical_pressure", Text("Critical pressure", "Критическое давление"), q.PRESSURE, "MPa", None),
    number("hot_vapour_density", Text("Vapour density", "Плотность пара"), q.DENSITY, "", None),
    number("hot_vapour_cp", Text("Vapour specific heat", "Теплоёмкость пара"), q.HEAT_CAPACITY, "kJ/(kg·K)", None),
    number("hot_vapour_viscosity", Text("Vapour viscosity", "Вязкость пара"), q.VISCOSITY, "mPa·s", None),
    number("hot_vapour_conductivity", Text("Vapour conductivity", "Теплопроводность пара"), q.CONDUCTIVITY, "", None),
]


def tubes(*, preset: bool = False) -> list[Input]:
    """With a `preset`, the diameters may be blank."""
    diameter = None if preset else REQUIRED
    return [
        number("tube_count", Text("Number of tubes", "Число труб"), q.NUMBER, domain=COUNT),
        number("tube_passes", Text("Tube passes", "Число ходов по трубам"), q.NUMBER, domain=COUNT),
        number("tube_od", Text("Tube outer diameter", "Наружный диаметр труб"), q.LENGTH, "mm", diameter),
        number("tube_id", Text("Tube bore", "Внутренний диаметр труб"), q.LENGTH, "mm", diameter),
        number("tube_length", Text("Tube length", "Длина труб"), q.LENGTH),
        choice("tube_material", MATERIALS.title, MATERIALS.option, "carbon steel"),
        number("k_wall", Text("Wall conductivity", "Теплопроводность стенки"), q.CONDUCTIVITY, "", None),
        number("tube_roughness", Text("Tube roughness", "Шероховатость труб"), q.LENGTH, "mm", 0.000046, NOT_NEGATIVE),
        number(
            "return_loss",
            Text("Velocity heads lost a pass", "Местные потери на ход, ζ"),
            q.NUMBER,
            "",
            4.0,
            NOT_NEGATIVE,
        ),
        number("tube_nozzle", Text("Tube-side nozzle bore", "Штуцеры трубного пр-ва"), q.LENGTH, "mm", None),
        number("dp_tube_allowed", Text("Allowed Δp, tubes", "Допустимый Δp в трубах"), q.PRESSURE_DROP, "kPa", None),
        choice(
            "tube_method",
            Text("Tube-side method", "Метод для труб"),
            Option(TUBE_METHOD.about, {word: TUBE_METHOD.words[word] for word in TUBE_METHODS}),
            "gnielinski",
        ),
    ]


def share(name: str, label: Text, digits: str = "0.0%") -> Output:
    return Output(name, label, q.NUMBER, "", digits)


SIZING = [
    Output("duty", Text("Duty", "Тепловая нагрузка"), q.POWER, "kW", "#,##0.0"),
    Output("lmtd", Text("Log mean Δt", "Среднелогарифмическая Δt"), q.DIFFERENCE, "", "0.00"),
    Output("f_correction", Text("Correction F", "Поправка F"), q.NUMBER, "", "0.000"),
    Output("mean_dt", Text("Mean Δt, with F", "Средняя Δt с поправкой F"), q.DIFFERENCE, "", "0.00"),
    Output("k", Text("K fouled, on the outer area", "K с загрязнением, наружн."), q.COEFFICIENT),
    Output("k_clean", Text("K clean, on the outer area", "K чистый, наружн."), q.COEFFICIENT),
    Output("area_required", Text("Required area", "Требуемая поверхность"), q.AREA, "", "#,##0.00"),
    Output("area_installed", Text("Installed area", "Установленная поверхность"), q.AREA, "", "#,##0.00"),
    share("margin", MARGIN, SIGNED),
    share("margin_least", Text("Least margin of any method", "Наименьший запас по методам"), SIGNED),
    share("margin_greatest", Text("Greatest margin of any method", "Наибольший запас по методам"), SIGNED),
    Output("alpha_tube", Text("α in the tubes, on the bore", "α в трубах"), q.COEFFICIENT, "", "#,##0"),
    Output("wall_temperature", Text("Mean wall temperature", "Средняя температура стенки"), q.TEMPERATURE),
    Output("velocity_tube", Text("Velocity in the tubes", "Скорость в трубах"), q.VELOCITY, "", "0.00"),
    Output("dp_tube", Text("Δp in the tubes", "Δp в трубах"), q.PRESSURE_DROP, "kPa", "0.00"),
    Output("duty_rated", Text("Duty with this area", "Фактическая нагрузка"), q.POWER, "kW", "#,##0.0"),
    Output("hot_out_rated", Text("Hot outlet with this area", "Факт. выход горячего потока"), q.TEMPERATURE),
]
