"""The surface and the overall coefficient of a bimetallic tube with annular fins."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import NOT_NEGATIVE, Method, Num, Number, Option, define, named, pick, require
from xlheat.text import _

FIN_HEIGHT = Number(q.LENGTH, _("Fin height"))
FIN_PITCH = Number(q.LENGTH, _("Fin pitch, centre to centre"))
FIN_THICKNESS = Number(q.LENGTH, _("Mean fin thickness"))
K_METHOD = Option(
    c.METHOD,
    {
        "layers": ("послойный", "слои"),
        "equivalent": ("эквивалентный",),
        "flat": ("плоская стенка", "плоский", "плоская"),
    },
)


def require_fin_gap(fin_pitch: Num, fin_thickness: Num) -> None:
    require(
        fin_thickness < fin_pitch,
        _("fin_thickness must be below fin_pitch."),
    )


@define(
    _("Fin ratio: finned area over the bare area at the fin root"),
    q.NUMBER,
    arguments={
        "root_diameter": c.ROOT_DIAMETER,
        "fin_height": FIN_HEIGHT,
        "fin_pitch": FIN_PITCH,
        "fin_thickness": FIN_THICKNESS,
    },
    methods=[
        Method(
            "φ = 1 + 2 h (d0 + h + δ) / (d0 s)",
            _("Geometry: both faces, the tip and the root between fins."),
            c.ANY,
        )
    ],
    example=(0.02585, 0.015, 0.00256, 0.00075),
)
def fin_ratio(root_diameter: Num, fin_height: Num, fin_pitch: Num, fin_thickness: Num) -> Num:
    require_fin_gap(fin_pitch, fin_thickness)
    return 1 + 2 * fin_height * (root_diameter + fin_height + fin_thickness) / (root_diameter * fin_pitch)


@define(
    _("Finned area of a bundle"),
    q.AREA,
    arguments={
        "fin_ratio": c.FIN_RATIO,
        "root_diameter": c.ROOT_DIAMETER,
        "tube_length": c.TUBE_LENGTH,
        "tube_count": c.TUBE_COUNT,
    },
    methods=[Method("F = φ π d0 L n", c.DEFINITION, c.ANY)],
    example=(19.86, 0.02585, 12.0, 648),
)
def finned_area(fin_ratio: Num, root_diameter: Num, tube_length: Num, tube_count: Num) -> Num:
    return fin_ratio * np.pi * root_diameter * tube_length * tube_count


@define(
    _("Overall coefficient of a bimetallic finned tube"),
    q.COEFFICIENT,
    arguments={
        "alpha_inner": Number(q.COEFFICIENT, _("Film coefficient inside the tube")),
        "alpha_air": Number(
            q.COEFFICIENT,
            _("Air-side coefficient on the finned area, fin efficiency included"),
        ),
        "fin_ratio": c.FIN_RATIO,
        "tube_id": c.TUBE_ID,
        "tube_od": Number(q.LENGTH, _("Outer diameter of the steel tube")),
        "root_diameter": c.ROOT_DIAMETER,
        "k_tube": Number(q.CONDUCTIVITY, _("Conductivity of the steel tube")),
        "k_fin": Number(q.CONDUCTIVITY, _("Conductivity of the finned sleeve")),
        "r_contact": Number(q.RESISTANCE, _("Contact resistance between tube and sleeve"), NOT_NEGATIVE),
        "r_inner": Number(q.RESISTANCE, _("Fouling inside"), NOT_NEGATIVE),
        "r_outer": Number(q.RESISTANCE, _("Fouling outside"), NOT_NEGATIVE),
        "method": K_METHOD,
        "basis": Option(
            _("The area that K refers to"),
            {"finned": ("оребрённая", "оребрённый"), "bare": ("гладкая", "гладкий", "неоребрённая")},
        ),
    },
    methods=[
        Method(
            "1/K = φ d0 ((1/α1 + δs/λs + R1) / d1 + (Rk + δa/λa) / dk) + 1/α + R2",
            c.FINNED_STUDY + ", (3).",
            c.ANY,
            "layers",
        ),
        Method(
            "1/K = φ d0 (1 / (α1 d1) + Re / dm) + 1/α; Re = δs/λs + Rk + δa/λa + R1; dm = (d1 + dk) / 2",
            c.FINNED_STUDY + _(", (2). It doesn't spell out Re; the sum is ours."),
            _("Leaves out r_outer."),
            "equivalent",
        ),
        Method(
            "1/K = φ (1/α1 + R1 + δs/λs + R2) + 1/α",
            c.FINNED_STUDY + _(", (4), divided by φ to refer to the finned area."),
            _("Optimistic: it leaves out the wall's curvature, the sleeve and r_contact."),
            "flat",
        ),
    ],
    example=(200.0, 50.0, 14.6, 0.021, 0.025, 0.028, 46.5, 200.0, 0.0002, 0.0003, 0.0003),
)
def k_finned(
    alpha_inner: Num,
    alpha_air: Num,
    fin_ratio: Num,
    tube_id: Num,
    tube_od: Num,
    root_diameter: Num,
    k_tube: Num = 46.5,
    k_fin: Num = 200,
    r_contact: Num = 0,
    r_inner: Num = 0,
    r_outer: Num = 0,
    method: Num = "layers",
    basis: Num = "finned",
) -> Num:
    c.require_wall(tube_id, tube_od)
    require(
        root_diameter >= tube_od,
        _("root_diameter can't be below tube_od."),
    )
    steel = named("δs/λs + R1", (tube_od - tube_id) / (2 * k_tube) + r_inner)
    sleeve = named("δa/λa + Rk", (root_diameter - tube_od) / (2 * k_fin) + r_contact)
    spread = fin_ratio * root_diameter
    inside = pick(
        method,
        {
            "layers": lambda: spread * ((1 / alpha_inner + steel) / tube_id + sleeve / tube_od) + r_outer,
            "equivalent": lambda: spread * (1 / (alpha_inner * tube_id) + 2 * (steel + sleeve) / (tube_id + tube_od)),
            "flat": lambda: fin_ratio * (1 / alpha_inner + steel + r_outer),
        },
    )
    return np.where(basis == "bare", fin_ratio, 1.0) / (named("1/K − 1/α", inside) + 1 / alpha_air)
