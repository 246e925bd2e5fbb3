"""A pure vapour condensing completely inside tubes, driven along by its own flow."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.film_condensation import CONDENSATE, FILM_RE, VAPOUR_FLOW
from xlheat.symbolic import Method, Num, Number, Option, define, expect_within, fallback, named, pick, require
from xlheat.text import Text

IN_TUBE_WORDS = {
    "handbook": ("справочник", "справочный"),
    "shah": ("шах",),
    "boyko-kruzhilin": ("бойко-кружилин", "boyko–kruzhilin"),
}


@define(
    Text(
        "Mean film coefficient of vapour condensing inside tubes",
        "Средний коэффициент теплоотдачи при конденсации внутри труб",
    ),
    q.COEFFICIENT,
    arguments={
        "mass_flow": VAPOUR_FLOW,
        "tube_count": c.TUBE_COUNT,
        "tube_passes": c.TUBE_PASSES,
        "tube_id": c.TUBE_ID,
        "tube_length": c.TUBE_LENGTH,
        **CONDENSATE,
        "vapour_density": Number(q.DENSITY, Text("Vapour density", "Плотность пара")),
        "surface_tension": Number(
            q.SURFACE_TENSION, Text("Surface tension; for handbook", "Поверхностное натяжение; для метода handbook")
        ),
        "method": Option(c.METHOD, IN_TUBE_WORDS),
        "cp": Number(
            q.HEAT_CAPACITY,
            Text(
                "Condensate specific heat; for shah and boyko-kruzhilin",
                "Теплоёмкость конденсата; для shah и boyko-kruzhilin",
            ),
        ),
        "reduced_pressure": Number(
            q.NUMBER, Text("Pressure over critical pressure; for shah", "Отношение давления к критическому; для shah")
        ),
    },
    methods=[
        Method(
            "Nu = α d / λ = 0.36 Re^0.5 (σ / (ρv g d²))^0.3 (L/d)^0.35; Re = 4 G z / (π d n μ)",
            c.PASSES_STUDY
            + Text(
                ". It leaves the length in Nu open; we take the bore.",
                ". Определяющий размер в Nu там не указан; принят внутренний диаметр.",
            ),
            Text(
                "Organic vapours in horizontal tubes; film Re 100…200000; L/d 50…500.",
                "Пары органических жидкостей в горизонтальных трубах; Re плёнки 100…200000; L/d 50…500.",
            )
            + c.OUR_RANGE,
            "handbook",
        ),
        Method(
            "α = 0.023 (λ/d) Re^0.8 Pr^0.4 (0.55 + 2.09 / pr^0.38)",
            Text("Shah (1979), his mean for complete condensation.", "Shah (1979), среднее при полной конденсации."),
            Text(
                "Re ≥ 350; reduced pressure 0.002…0.44; mass flux 11…1600 kg/(m²·s); bore 7…40 mm.",
                "Re ≥ 350; приведённое давление 0.002…0.44; массовая скорость 11…1600 кг/(м²·с); диаметр 7…40 мм.",
            )
            + c.USUAL_RANGE,
            "shah",
        ),
        Method(
            "α = 0.021 (λ/d) Re^0.8 Pr^0.43 (1 + √(ρ/ρv)) / 2",
            Text(
                "Boyko and Kruzhilin (1967), the mean of inlet and outlet.",
                "Бойко, Кружилин (1967), среднее между входом и выходом.",
            ),
            Text("Re ≥ 5000; measured on steam.", "Re ≥ 5000; опыты на водяном паре.") + c.USUAL_RANGE,
            "boyko-kruzhilin",
        ),
    ],
    example=(23.9, 442, 2, 0.021, 6.0, 870.0, 0.000121, 0.082, 73.0, 0.0057),
)
def alpha_in_tube(
    mass_flow: Num,
    tube_count: Num,
    tube_passes: Num,
    tube_id: Num,
    tube_length: Num,
    density: Num,
    viscosity: Num,
    conductivity: Num,
    vapour_density: Num,
    surface_tension: Num = None,
    method: Num = "handbook",
    cp: Num = None,
    reduced_pressure: Num = None,
) -> Num:
    c.require_passes(tube_passes, tube_count)
    require(
        vapour_density < density,
        Text("vapour_density must be below density.", "vapour_density должна быть меньше density."),
    )
    require(
        fallback(reduced_pressure, 0.5) < 1,
        Text(
            "reduced_pressure must be below 1: nothing condenses above the critical point.",
            "reduced_pressure должно быть меньше 1: выше критической точки конденсации нет.",
        ),
    )
    re = named(FILM_RE, 4 * mass_flow * tube_passes / (np.pi * tube_id * tube_count * viscosity))

    def handbook() -> Num:
        name = Text("the handbook's in-tube equation", "справочное уравнение для конденсации в трубах")
        c.need(surface_tension, "surface_tension", "handbook")
        expect_within(re, 100, 2e5, FILM_RE, name)
        expect_within(tube_length / tube_id, 50, 500, "L/d", name)
        weber = surface_tension / (vapour_density * q.GRAVITY * tube_id**2)
        return 0.36 * re**0.5 * weber**0.3 * (tube_length / tube_id) ** 0.35

    def shah() -> Num:
        name = Text("Shah's equation", "уравнение Шаха")
        c.need(cp, "cp", "shah")
        c.need(reduced_pressure, "reduced_pressure", "shah")
        expect_within(re, 350, None, FILM_RE, name)
        expect_within(reduced_pressure, 0.002, 0.44, Text("Reduced pressure", "Приведённое давление"), name)
        expect_within(
            re * viscosity / tube_id, 11, 1600, Text("Mass flux in kg/(m²·s)", "Массовая скорость в кг/(м²·с)"), name
        )
        expect_within(tube_id, 0.007, 0.04, Text("The bore in m", "Внутренний диаметр в м"), name)
        return 0.023 * re**0.8 * (cp * viscosity / conductivity) ** 0.4 * (0.55 + 2.09 / reduced_pressure**0.38)

    def boyko_kruzhilin() -> Num:
        c.need(cp, "cp", "boyko-kruzhilin")
        expect_within(re, 5000, None, FILM_RE, Text("the Boyko–Kruzhilin equation", "уравнение Бойко — Кружилина"))
        return 0.021 * re**0.8 * (cp * viscosity / conductivity) ** 0.43 * (1 + np.sqrt(density / vapour_density)) / 2

    nusselt = named("Nu", pick(method, {"handbook": handbook, "shah": shah, "boyko-kruzhilin": boyko_kruzhilin}))
    return nusselt * conductivity / tube_id
