"""The inputs and results that several datasheets share."""

from xlheat import quantities as q
from xlheat.equipment.rating import REQUIRED, Input, Output, choice, number, words
from xlheat.equipment.typical import FOULING, MATERIALS
from xlheat.physics.tube_side import TUBE_METHOD
from xlheat.symbolic import CELSIUS, COUNT, NOT_NEGATIVE, Option
from xlheat.text import Text, _, in_context

OWNERS = {"hot": _("Hot stream"), "cold": _("Cold stream")}
PROPERTIES = {
    "density": (_("Density"), "ρ", q.DENSITY, ""),
    "cp": (_("Specific heat"), "cp", q.HEAT_CAPACITY, "kJ/(kg·K)"),
    "viscosity": (_("Viscosity"), "μ", q.VISCOSITY, "mPa·s"),
    "conductivity": (_("Conductivity"), "λ", q.CONDUCTIVITY, ""),
}
MARGIN = _("Margin")
SIGNED = "+0.0%;-0.0%"
TUBE_METHODS = ("gnielinski", "handbook", "sieder-tate", "dittus-boelter")

HEADER = [
    words("tag", _("Tag"), ""),
    words("service", _("Service"), ""),
    words("revision", _("Revision"), ""),
]


def stream(side: str, *, may_be_saturated: bool = False, needs_flow: bool = False) -> list[Input]:
    owner = OWNERS[side]
    inlet = None if may_be_saturated else REQUIRED
    return [
        words(f"{side}_fluid", _("Fluid"), owner=owner),
        number(f"{side}_flow", _("Flow"), q.MASS_FLOW, "", REQUIRED if needs_flow else None, owner=owner),
        number(f"{side}_in", _("Inlet temperature"), q.TEMPERATURE, "", inlet, CELSIUS, owner),
        number(f"{side}_out", in_context("inputs", "Outlet temperature"), q.TEMPERATURE, "", None, CELSIUS, owner),
        number(f"{side}_pressure", _("Pressure"), q.PRESSURE, "MPa", None, owner=owner),
        number(
            f"{side}_fouling",
            _("Fouling resistance"),
            q.RESISTANCE,
            "",
            None,
            NOT_NEGATIVE,
            owner,
        ),
        choice(f"{side}_fouling_type", FOULING.title, FOULING.option, "", owner),
        *(
            number(f"{side}_{name}", label, kind, unit, None, owner=owner)
            for name, (label, __, kind, unit) in PROPERTIES.items()
        ),
        number(
            f"{side}_wall_viscosity",
            _("Viscosity at the wall"),
            q.VISCOSITY,
            "mPa·s",
            None,
            owner=owner,
        ),
    ]


VAPOUR = [
    number("hot_saturation", _("Condensing temperature"), q.TEMPERATURE, "", None, CELSIUS),
    number("hot_latent_heat", _("Latent heat"), q.ENTHALPY, "kJ/kg", None),
    number("hot_surface_tension", _("Surface tension"), q.SURFACE_TENSION, "mN/m", None),
    number("hot_critical_pressure", _("Critical pressure"), q.PRESSURE, "MPa", None),
    number("hot_vapour_density", _("Vapour density"), q.DENSITY, "", None),
    number("hot_vapour_cp", _("Vapour specific heat"), q.HEAT_CAPACITY, "kJ/(kg·K)", None),
    number("hot_vapour_viscosity", _("Vapour viscosity"), q.VISCOSITY, "mPa·s", None),
    number("hot_vapour_conductivity", _("Vapour conductivity"), q.CONDUCTIVITY, "", None),
]


def tubes(*, preset: bool = False) -> list[Input]:
    """With a `preset`, the diameters may be blank."""
    diameter = None if preset else REQUIRED
    return [
        number("tube_count", _("Number of tubes"), q.NUMBER, domain=COUNT),
        number("tube_passes", _("Tube passes"), q.NUMBER, domain=COUNT),
        number("tube_od", _("Tube outer diameter"), q.LENGTH, "mm", diameter),
        number("tube_id", _("Tube bore"), q.LENGTH, "mm", diameter),
        number("tube_length", _("Tube length"), q.LENGTH),
        choice("tube_material", MATERIALS.title, MATERIALS.option, "carbon steel"),
        number("k_wall", _("Wall conductivity"), q.CONDUCTIVITY, "", None),
        number("tube_roughness", _("Tube roughness"), q.LENGTH, "mm", 0.000046, NOT_NEGATIVE),
        number(
            "return_loss",
            _("Velocity heads lost a pass"),
            q.NUMBER,
            "",
            4.0,
            NOT_NEGATIVE,
        ),
        number("tube_nozzle", _("Tube-side nozzle bore"), q.LENGTH, "mm", None),
        number("dp_tube_allowed", _("Allowed Δp, tubes"), q.PRESSURE_DROP, "kPa", None),
        choice(
            "tube_method",
            _("Tube-side method"),
            Option(TUBE_METHOD.about, {word: TUBE_METHOD.words[word] for word in TUBE_METHODS}),
            "gnielinski",
        ),
    ]


def share(name: str, label: Text, digits: str = "0.0%") -> Output:
    return Output(name, label, q.NUMBER, "", digits)


SIZING = [
    Output("duty", in_context("inputs", "Duty"), q.POWER, "kW", "#,##0.0"),
    Output("lmtd", _("Log mean Δt"), q.DIFFERENCE, "", "0.00"),
    Output("f_correction", _("Correction F"), q.NUMBER, "", "0.000"),
    Output("mean_dt", _("Mean Δt, with F"), q.DIFFERENCE, "", "0.00"),
    Output("k", _("K fouled, on the outer area"), q.COEFFICIENT),
    Output("k_clean", _("K clean, on the outer area"), q.COEFFICIENT),
    Output("area_required", _("Required area"), q.AREA, "", "#,##0.00"),
    Output("area_installed", _("Installed area"), q.AREA, "", "#,##0.00"),
    share("margin", MARGIN, SIGNED),
    share("margin_least", _("Least margin of any method"), SIGNED),
    share("margin_greatest", _("Greatest margin of any method"), SIGNED),
    Output("alpha_tube", _("α in the tubes, on the bore"), q.COEFFICIENT, "", "#,##0"),
    Output("wall_temperature", _("Mean wall temperature"), q.TEMPERATURE),
    Output("velocity_tube", _("Velocity in the tubes"), q.VELOCITY, "", "0.00"),
    Output("dp_tube", _("Δp in the tubes"), q.PRESSURE_DROP, "kPa", "0.00"),
    Output("duty_rated", _("Duty with this area"), q.POWER, "kW", "#,##0.0"),
    Output("hot_out_rated", _("Hot outlet with this area"), q.TEMPERATURE),
]
