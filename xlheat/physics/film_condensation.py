"""A pure vapour condensing as a film that drains by gravity."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import (
    Method,
    Num,
    Number,
    Option,
    branch,
    define,
    expect_within,
    fallback,
    named,
    only,
    pick,
    require,
)
from xlheat.text import _

CONDENSATE = {
    "density": Number(q.DENSITY, _("Condensate density")),
    "viscosity": Number(q.VISCOSITY, _("Condensate viscosity")),
    "conductivity": Number(q.CONDUCTIVITY, _("Condensate conductivity")),
}
VAPOUR_FLOW = Number(q.MASS_FLOW, _("Vapour that condenses"))
FILM_RE = _("Film Re")
FILM_METHOD = Option(
    c.METHOD,
    {
        "handbook": ("справочник", "справочный"),
        "handbook-exact": ("справочник-точный",),
        "kern": ("керн", "nusselt", "нуссельт"),
        "wavy": ("волновая плёнка", "волновой", "turbulent", "labuntsov", "лабунцов"),
    },
)
_LAMINAR_END = 1800.0
_LAMINAR = _("a laminar film")
_HANDBOOK_RANGE = _("Film Re = 4Γ/μ ≤ 1800; still vapour.") + c.USUAL_RANGE


@define(
    _("Film coefficient of vapour condensing outside a bundle"),
    q.COEFFICIENT,
    arguments={
        "orientation": c.ORIENTATION,
        "mass_flow": VAPOUR_FLOW,
        "tube_count": c.TUBE_COUNT,
        "tube_od": c.TUBE_OD,
        "tube_length": c.TUBE_LENGTH,
        **CONDENSATE,
        "row_factor": Number(
            q.NUMBER,
            _("Row factor ε of a horizontal bundle, at most 1; blank for the method's own"),
        ),
        "method": FILM_METHOD,
        "cp": Number(q.HEAT_CAPACITY, _("Condensate specific heat; for wavy")),
    },
    methods=[
        Method(
            "vertical: α = 3.78 λ (ρ² d n / (μ G))^0.33; horizontal: α = 2.02 ε λ (ρ² L n / (μ G))^0.33; ε = 0.7 up "
            "to 100 tubes, else 0.6",
            c.ORIENTATION_STUDY + _(", (4) and (5). The 3.78 includes the allowance for waves."),
            _HANDBOOK_RANGE,
            "handbook",
        ),
        Method(
            "as handbook, with the exponent 1/3",
            _("The exponent of Nusselt's theory. It gives 9–10 % more than 0.33."),
            _HANDBOOK_RANGE,
            "handbook-exact",
        ),
        Method(
            "α = C λ (ρ² g / (4 μ Γ))^(1/3); vertical: C = 1.47, Γ = G / (π d n); horizontal: C = 1.51 ε, Γ = G / "
            "(L n), ε = n^(−1/9)",
            _("Nusselt's smooth film, with the bundle loading of Kern, Process Heat Transfer (1950)."),
            _HANDBOOK_RANGE,
            "kern",
        ),
        Method(
            "vertical: α = Nu λ (ρ² g / μ²)^(1/3); Re ≤ 1800: Nu = max(1.47 Re^(−1/3), Re / (1.08 Re^1.22 − 5.2)); "
            "else Nu = Re / (8750 + 58 Pr^−0.5 (Re^0.75 − 253)); horizontal: as kern",
            _("Kutateladze (1963) for the wavy film from Re = 30, and Labuntsov (1957) for the turbulent one."),
            _("Still vapour; Pr ≥ 1 in a turbulent film. Horizontal: film Re ≤ 1800.") + c.USUAL_RANGE,
            "wavy",
        ),
    ],
    example=("vertical", 0.00122, 7, 0.013, 1.0, 700.0, 0.0003, 0.125),
)
def alpha_film(
    orientation: Num,
    mass_flow: Num,
    tube_count: Num,
    tube_od: Num,
    tube_length: Num,
    density: Num,
    viscosity: Num,
    conductivity: Num,
    row_factor: Num = None,
    method: Num = "handbook",
    cp: Num = None,
) -> Num:
    require(fallback(row_factor, 1.0) <= 1, _("row_factor can't exceed 1."))
    vertical = orientation == "vertical"
    # The lowest tubes of a horizontal bundle carry the condensate of about n^(1/3) tubes above them.
    edge = branch(vertical, lambda: np.pi * tube_od * tube_count, lambda: tube_length * tube_count ** (2 / 3))
    film_re = named(FILM_RE, 4 * mass_flow / (edge * viscosity))
    with only(np.logical_not(vertical & (method == "wavy"))):
        expect_within(film_re, None, _LAMINAR_END, FILM_RE, _LAMINAR)
    group = named(
        "ρ² l n / (μ G)", density**2 * np.where(vertical, tube_od, tube_length) * tube_count / (viscosity * mass_flow)
    )

    def handbook(exponent: float) -> Num:
        factor = branch(
            vertical, lambda: 3.78, lambda: 2.02 * fallback(row_factor, np.where(tube_count <= 100, 0.7, 0.6))
        )
        return named("C", factor) * conductivity * group**exponent

    def kern() -> Num:
        factor = branch(
            vertical, lambda: 1.47 * np.pi ** (1 / 3), lambda: 1.51 * fallback(row_factor, tube_count ** (-1 / 9))
        )
        return named("C", factor) * conductivity * (group * (q.GRAVITY / 4)) ** (1 / 3)

    def turbulent() -> Num:
        c.need(cp, "cp", "wavy")
        prandtl = named("Pr", cp * viscosity / conductivity)
        expect_within(prandtl, 1, None, "Pr", _("Labuntsov's equation"))
        return film_re / (8750 + 58 * (film_re**0.75 - 253) / np.sqrt(prandtl))

    def wavy() -> Num:
        rippled = np.where(film_re > 30, film_re / (1.08 * film_re**1.22 - 5.2), 0.0)
        nusselt = branch(film_re > _LAMINAR_END, turbulent, lambda: np.maximum(1.47 * film_re ** (-1 / 3), rippled))
        return named("Nu", nusselt) * conductivity * (q.GRAVITY * (density / viscosity) ** 2) ** (1 / 3)

    return pick(
        method,
        {
            "handbook": lambda: handbook(0.33),
            "handbook-exact": lambda: handbook(1 / 3),
            "kern": kern,
            "wavy": lambda: branch(vertical, wavy, kern),
        },
    )


def falling_film(re: Num, prandtl: Num) -> Num:
    """Re / Nu of a film on a vertical wall whose Re has grown from 0. Between two places, Nu is ΔRe over its change.

    Nusselt's smooth film, Kutateladze's wavy one from Re = 30 and Labuntsov's turbulent one from 1600, without a jump.
    """
    before = np.minimum(re, 1600)
    laminar = np.where(re < 26, before ** (4 / 3) / 1.47, 1.08 * before**1.22 - 5.107)
    return laminar + 58 * (np.maximum(re, 1600) ** 0.75 - 1600**0.75) / np.sqrt(prandtl)


def film_on_bank(re: Num, prandtl: Num) -> Num:
    """The same for a horizontal bank with Kern's loading. Each side of a tube has half of it, so 3200 is turbulent."""
    return np.minimum(re, 3200) ** (4 / 3) / 1.51 + 116 * (np.maximum(re / 2, 1600) ** 0.75 - 1600**0.75) / np.sqrt(
        prandtl
    )
