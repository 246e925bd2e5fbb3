"""The surface and the overall coefficient of a bimetallic tube with annular fins."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import NOT_NEGATIVE, Method, Num, Number, Option, define, named, pick, require
from xlheat.text import Text

FIN_HEIGHT = Number(q.LENGTH, Text("Fin height", "Высота ребра"))
FIN_PITCH = Number(q.LENGTH, Text("Fin pitch, centre to centre", "Шаг рёбер"))
FIN_THICKNESS = Number(q.LENGTH, Text("Mean fin thickness", "Средняя толщина ребра"))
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
        Text("fin_thickness must be below fin_pitch.", "fin_thickness должна быть меньше fin_pitch."),
    )


@define(
    Text("Fin ratio: finned area over the bare area at the fin root", "Коэффициент оребрения"),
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
            Text(
                "Geometry: both faces, the tip and the root between fins.",
                "Геометрия: обе стороны ребра, его торец и труба между рёбрами.",
            ),
            c.ANY,
        )
    ],
    example=(0.02585, 0.015, 0.00256, 0.00075),
)
def fin_ratio(root_diameter: Num, fin_height: Num, fin_pitch: Num, fin_thickness: Num) -> Num:
    require_fin_gap(fin_pitch, fin_thickness)
    return 1 + 2 * fin_height * (root_diameter + fin_height + fin_thickness) / (root_diameter * fin_pitch)


@define(
    Text("Finned area of a bundle", "Оребрённая поверхность пучка"),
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
    Text(
        "Overall coefficient of a bimetallic finned tube", "Коэффициент теплопередачи биметаллической оребрённой трубы"
    ),
    q.COEFFICIENT,
    arguments={
        "alpha_inner": Number(
            q.COEFFICIENT, Text("Film coefficient inside the tube", "Коэффициент теплоотдачи внутри трубы")
        ),
        "alpha_air": Number(
            q.COEFFICIENT,
            Text(
                "Air-side coefficient on the finned area, fin efficiency included",
                "Приведённый коэффициент теплоотдачи к воздуху",
            ),
        ),
        "fin_ratio": c.FIN_RATIO,
        "tube_id": c.TUBE_ID,
        "tube_od": Number(q.LENGTH, Text("Outer diameter of the steel tube", "Наружный диаметр несущей трубы")),
        "root_diameter": c.ROOT_DIAMETER,
        "k_tube": Number(q.CONDUCTIVITY, Text("Conductivity of the steel tube", "Теплопроводность несущей трубы")),
        "k_fin": Number(
            q.CONDUCTIVITY, Text("Conductivity of the finned sleeve", "Теплопроводность оребрённой оболочки")
        ),
        "r_contact": Number(
            q.RESISTANCE, Text("Contact resistance between tube and sleeve", "Контактное сопротивление"), NOT_NEGATIVE
        ),
        "r_inner": Number(q.RESISTANCE, Text("Fouling inside", "Загрязнение внутри"), NOT_NEGATIVE),
        "r_outer": Number(q.RESISTANCE, Text("Fouling outside", "Загрязнение снаружи"), NOT_NEGATIVE),
        "method": K_METHOD,
        "basis": Option(
            Text("The area that K refers to", "Поверхность, к которой отнесён K"),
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
            c.FINNED_STUDY
            + Text(
                ", (2). It doesn't spell out Re; the sum is ours.",
                ", (2). Состав Re там не раскрыт; сумма принята нами.",
            ),
            Text("Leaves out r_outer.", "Не учитывает r_outer."),
            "equivalent",
        ),
        Method(
            "1/K = φ (1/α1 + R1 + δs/λs + R2) + 1/α",
            c.FINNED_STUDY
            + Text(
                ", (4), divided by φ to refer to the finned area.",
                ", (4), делённая на φ для отнесения к оребрённой поверхности.",
            ),
            Text(
                "Optimistic: it leaves out the wall's curvature, the sleeve and r_contact.",
                "Завышает K: не учитывает кривизну стенки, оболочку и r_contact.",
            ),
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
        Text("root_diameter can't be below tube_od.", "root_diameter не может быть меньше tube_od."),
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
