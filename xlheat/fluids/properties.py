"""The properties that can be asked of a fluid."""

from dataclasses import dataclass
from enum import IntEnum

from xlheat import quantities as q
from xlheat.symbolic import Option
from xlheat.text import _


class Source(IntEnum):
    """What the properties named ``…_source`` give, so that a sheet can say where a value comes from."""

    COOLPROP = 1
    THERMO = 2
    CRAGOE = 3
    WALTHER = 4
    MENDELEEV = 5
    MIXING = 6
    ABOUL_SEOUD = 7


SOURCE_NAMES = {
    Source.COOLPROP: _("CoolProp"),
    Source.THERMO: _("thermo"),
    Source.CRAGOE: _("Cragoe"),
    Source.WALTHER: _("Walther"),
    Source.MENDELEEV: _("Mendeleev"),
    Source.MIXING: _("mixing rule"),
    Source.ABOUL_SEOUD: _("Aboul-Seoud"),
}


@dataclass(frozen=True)
class Property:
    quantity: q.Quantity
    depends_on: str
    """ "tp": temperature and pressure; "t" or "p": that one alone, on the saturation line; "": a constant."""
    spellings: tuple[str, ...]


_STATE = {
    "density": Property(q.DENSITY, "tp", ("плотность", "rho")),
    "viscosity": Property(q.VISCOSITY, "tp", ("вязкость", "динамическая вязкость", "mu")),
    "conductivity": Property(q.CONDUCTIVITY, "tp", ("теплопроводность", "k", "thermal conductivity")),
    "cp": Property(q.HEAT_CAPACITY, "tp", ("теплоёмкость", "specific heat", "heat capacity")),
    "prandtl": Property(q.NUMBER, "tp", ("прандтль", "число прандтля", "pr")),
    "enthalpy": Property(q.ENTHALPY, "tp", ("энтальпия",)),
}
PROPERTIES = {
    **_STATE,
    "kinematic_viscosity": Property(q.KINEMATIC_VISCOSITY, "tp", ("кинематическая вязкость",)),
    "expansion": Property(q.EXPANSION, "tp", ("коэффициент расширения", "beta")),
    "min_temperature": Property(q.TEMPERATURE, "tp", ("наименьшая температура",)),
    "max_temperature": Property(q.TEMPERATURE, "tp", ("наибольшая температура",)),
    "saturation_temperature": Property(q.TEMPERATURE, "p", ("температура насыщения", "t_sat", "tsat", "boiling point")),
    "bubble_temperature": Property(q.TEMPERATURE, "p", ("температура начала кипения", "bubble point")),
    "dew_temperature": Property(q.TEMPERATURE, "p", ("точка росы", "температура точки росы", "dew point")),
    "saturation_pressure": Property(q.PRESSURE, "t", ("давление насыщения", "p_sat", "psat", "vapour pressure")),
    "latent_heat": Property(q.ENTHALPY, "t", ("теплота парообразования", "теплота конденсации", "latent")),
    "surface_tension": Property(q.SURFACE_TENSION, "t", ("поверхностное натяжение", "sigma")),
    **{f"liquid_{n}": Property(p.quantity, "t", (f"{p.spellings[0]} жидкости",)) for n, p in _STATE.items()},
    **{
        f"vapour_{n}": Property(p.quantity, "t", (f"{p.spellings[0]} пара", f"vapor_{n}", f"vapor {n}"))
        for n, p in _STATE.items()
    },
    "critical_temperature": Property(q.TEMPERATURE, "", ("критическая температура",)),
    "critical_pressure": Property(q.PRESSURE, "", ("критическое давление",)),
    "molar_mass": Property(q.MOLAR_MASS, "", ("молярная масса",)),
    **{
        f"{n}_source": Property(q.NUMBER, "", (f"{_STATE[n].spellings[0]}: источник",))
        for n in ("density", "cp", "viscosity", "conductivity")
    },
}
PROPERTY = Option(
    _("The property wanted"),
    {n: p.spellings + ((n.replace("_", " "),) if "_" in n else ()) for n, p in PROPERTIES.items()},
)


def is_positive(name: str) -> bool:
    return not name.endswith(("enthalpy", "temperature", "expansion"))
