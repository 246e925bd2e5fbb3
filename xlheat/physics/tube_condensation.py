"""A pure vapour condensing completely inside tubes, driven along by its own flow."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.film_condensation import CONDENSATE, FILM_RE, VAPOUR_FLOW
from xlheat.symbolic import Method, Num, Number, Option, define, expect_within, fallback, named, pick, require
from xlheat.text import _

IN_TUBE_WORDS = {
    "handbook": ("справочник", "справочный"),
    "shah": ("шах",),
    "boyko-kruzhilin": ("бойко-кружилин", "boyko–kruzhilin"),
}


@define(
    _("Mean film coefficient of vapour condensing inside tubes"),
    q.COEFFICIENT,
    arguments={
        "mass_flow": VAPOUR_FLOW,
        "tube_count": c.TUBE_COUNT,
        "tube_passes": c.TUBE_PASSES,
        "tube_id": c.TUBE_ID,
        "tube_length": c.TUBE_LENGTH,
        **CONDENSATE,
        "vapour_density": Number(q.DENSITY, _("Vapour density")),
        "surface_tension": Number(q.SURFACE_TENSION, _("Surface tension; for handbook")),
        "method": Option(c.METHOD, IN_TUBE_WORDS),
        "cp": Number(
            q.HEAT_CAPACITY,
            _("Condensate specific heat; for shah and boyko-kruzhilin"),
        ),
        "reduced_pressure": Number(q.NUMBER, _("Pressure over critical pressure; for shah")),
    },
    methods=[
        Method(
            "Nu = α d / λ = 0.36 Re^0.5 (σ / (ρv g d²))^0.3 (L/d)^0.35; Re = 4 G z / (π d n μ)",
            c.PASSES_STUDY + _(". It leaves the length in Nu open; we take the bore."),
            _("Organic vapours in horizontal tubes; film Re 100…200000; L/d 50…500.") + c.OUR_RANGE,
            "handbook",
        ),
        Method(
            "α = 0.023 (λ/d) Re^0.8 Pr^0.4 (0.55 + 2.09 / pr^0.38)",
            _("Shah (1979), his mean for complete condensation."),
            _("Re ≥ 350; reduced pressure 0.002…0.44; mass flux 11…1600 kg/(m²·s); bore 7…40 mm.") + c.USUAL_RANGE,
            "shah",
        ),
        Method(
            "α = 0.021 (λ/d) Re^0.8 Pr^0.43 (1 + √(ρ/ρv)) / 2",
            _("Boyko and Kruzhilin (1967), the mean of inlet and outlet."),
            _("Re ≥ 5000; measured on steam.") + c.USUAL_RANGE,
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
        _("vapour_density must be below density."),
    )
    require(
        fallback(reduced_pressure, 0.5) < 1,
        _("reduced_pressure must be below 1: nothing condenses above the critical point."),
    )
    re = named(FILM_RE, 4 * mass_flow * tube_passes / (np.pi * tube_id * tube_count * viscosity))

    def handbook() -> Num:
        name = _("the handbook's in-tube equation")
        c.need(surface_tension, "surface_tension", "handbook")
        expect_within(re, 100, 2e5, FILM_RE, name)
        expect_within(tube_length / tube_id, 50, 500, "L/d", name)
        weber = surface_tension / (vapour_density * q.GRAVITY * tube_id**2)
        return 0.36 * re**0.5 * weber**0.3 * (tube_length / tube_id) ** 0.35

    def shah() -> Num:
        name = _("Shah's equation")
        c.need(cp, "cp", "shah")
        c.need(reduced_pressure, "reduced_pressure", "shah")
        expect_within(re, 350, None, FILM_RE, name)
        expect_within(reduced_pressure, 0.002, 0.44, _("Reduced pressure"), name)
        expect_within(re * viscosity / tube_id, 11, 1600, _("Mass flux in kg/(m²·s)"), name)
        expect_within(tube_id, 0.007, 0.04, _("The bore in m"), name)
        return 0.023 * re**0.8 * (cp * viscosity / conductivity) ** 0.4 * (0.55 + 2.09 / reduced_pressure**0.38)

    def boyko_kruzhilin() -> Num:
        c.need(cp, "cp", "boyko-kruzhilin")
        expect_within(re, 5000, None, FILM_RE, _("the Boyko–Kruzhilin equation"))
        return 0.021 * re**0.8 * (cp * viscosity / conductivity) ** 0.43 * (1 + np.sqrt(density / vapour_density)) / 2

    nusselt = named("Nu", pick(method, {"handbook": handbook, "shah": shah, "boyko-kruzhilin": boyko_kruzhilin}))
    return nusselt * conductivity / tube_id
