"""The overall coefficient of a plain wall, and the area that a duty needs."""

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.physics import common as c
from xlheat.symbolic import NOT_NEGATIVE, Method, Num, Number, branch, define, given, require
from xlheat.text import _


@define(
    _("Overall coefficient through a flat or thin wall"),
    q.COEFFICIENT,
    arguments={
        "alpha_1": Number(q.COEFFICIENT, _("Film coefficient on one side")),
        "alpha_2": Number(q.COEFFICIENT, _("Film coefficient on the other side")),
        "r_1": Number(q.RESISTANCE, _("Fouling on the first side"), NOT_NEGATIVE),
        "r_2": Number(q.RESISTANCE, _("Fouling on the second side"), NOT_NEGATIVE),
        "wall_thickness": Number(q.LENGTH, _("Wall thickness"), NOT_NEGATIVE),
        "k_wall": Number(
            q.CONDUCTIVITY,
            _("Wall conductivity; needed with a thickness"),
        ),
    },
    methods=[
        Method(
            "1/K = 1/α1 + R1 + δ/λ + R2 + 1/α2",
            c.PASSES_STUDY + ".",
            _(
                "A wall whose two faces have nearly the same area. The diameters aren't arguments, so this is not "
                "checked."
            ),
        )
    ],
    example=(622.0, 7661.0, 0.0002, 0.0003, 0.002, 46.5),
)
def k(alpha_1: Num, alpha_2: Num, r_1: Num = 0, r_2: Num = 0, wall_thickness: Num = 0, k_wall: Num = None) -> Num:
    require(
        given(k_wall) | (wall_thickness == 0),
        _("wall_thickness needs k_wall: fill it in."),
        error=VALUE,
    )
    wall = branch(given(k_wall), lambda: wall_thickness / k_wall, lambda: 0.0)
    return 1 / (1 / alpha_1 + r_1 + wall + r_2 + 1 / alpha_2)


@define(
    _("Area that a duty needs"),
    q.AREA,
    arguments={
        "duty": Number(q.POWER, _("Heat duty"), NOT_NEGATIVE),
        "k": Number(q.COEFFICIENT, _("Overall coefficient")),
        "mean_dt": Number(q.DIFFERENCE, _("Mean temperature difference")),
    },
    methods=[Method("F = Q / (K Δt)", c.DEFINITION, c.ANY)],
    example=(3629000.0, 18.2, 21.0),
)
def area(duty: Num, k: Num, mean_dt: Num) -> Num:
    return duty / (k * mean_dt)


@define(
    _("Area margin; negative when the unit is too small"),
    q.NUMBER,
    arguments={
        "installed": Number(q.AREA, _("Installed area"), NOT_NEGATIVE),
        "required": Number(q.AREA, _("Required area")),
    },
    methods=[Method("margin = installed / required − 1", c.DEFINITION, c.ANY)],
    example=(208.0, 175.0),
)
def margin(installed: Num, required: Num) -> Num:
    return installed / required - 1
