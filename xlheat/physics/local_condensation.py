"""A vapour condensing at one place in a tube, under its own shear and under gravity."""

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.film_condensation import CONDENSATE
from xlheat.symbolic import Method, Num, Number, Option, branch, define, expect_within, named, ramp, require
from xlheat.symbolic.definition import Domain
from xlheat.text import _

_TWO_PHASES = Domain(lambda x: (x > 0) & (x < 1), _("must be above 0 and below 1"))
_MASS_FLUX = _("Mass flux in kg/(m²·s)")
_BORE = _("The bore in m")
_FLOW = {
    "mass_flux": Number(q.MASS_FLUX, _("Mass flux of both phases")),
    "vapour_fraction": Number(q.NUMBER, _("The vapour's fraction of the mass"), _TWO_PHASES),
    "tube_id": c.TUBE_ID,
    **CONDENSATE,
    "cp": Number(q.HEAT_CAPACITY, _("Condensate specific heat")),
    "vapour_density": Number(q.DENSITY, _("Vapour density")),
    "vapour_viscosity": Number(q.VISCOSITY, _("Vapour viscosity")),
}
_SECOND_HAND = _(
    " The original was not seen; the equations agree between public programs, and with the measurements on the "
    "validation page."
)
_GROUP = Option(_("Kind of fluid"), {"other": ("другая",), "hydrocarbon": ("углеводород",)})
_BRIDGE = 0.3
"""Shah's α jumps at each boundary of his regimes. The jump is bridged over this much of ln J to either side."""


def vapour_velocity(mass_flux: Num, x: Num, bore: Num, density: Num, vapour_density: Num) -> Num:
    """J: the vapour's shear over gravity."""
    return x * mass_flux / np.sqrt(q.GRAVITY * bore * vapour_density * (density - vapour_density))


def all_liquid(mass_flux: Num, bore: Num, viscosity: Num, conductivity: Num, prandtl: Num) -> Num:
    """Dittus and Boelter's α, with all the flow as liquid."""
    return 0.023 * (mass_flux * bore / viscosity) ** 0.8 * prandtl**0.4 * conductivity / bore


def _require_lighter(vapour_density: Num, density: Num) -> None:
    require(vapour_density < density, _("vapour_density must be below density."))


def cavallini_transition(x: Num, densities: Num, viscosities: Num, hydrocarbon: Num) -> Num:
    """JT. The ratios are the liquid's over the vapour's."""
    martinelli = viscosities**0.1 / np.sqrt(densities) * ((1 - x) / x) ** 0.9
    return (((4.3 * martinelli**1.111 + 1) / 7.5) ** 3 + np.where(hydrocarbon, 1.6**-3, 2.6**-3)) ** (-1 / 3)


def cavallini_annular(x: Num, densities: Num, viscosities: Num, prandtl: Num) -> Num:
    """αA over the α of all the flow as liquid."""
    thinner = np.maximum(1 - 1 / viscosities, 0)
    return 1 + 1.128 * x**0.817 * densities**0.3685 * viscosities**0.2363 * thinner**2.144 * prandtl**-0.1


def cavallini_terms(x: Num, liquid: Num, annular: Num, share: Num, film: Num) -> tuple[Num, Num]:
    """a and b of α = a + b ΔT^(−1/4). `share` is J/JT up to 1, and `film` is λ³ ρl (ρl − ρv) g r / (μl d)."""
    steady = annular * share**0.2 + (1 - share) * (1 - x**0.087) * liquid
    return steady, (1 - share) * 0.725 * film**0.25 / (1 + 0.741 * ((1 - x) / x) ** 0.3321)


def expect_cavallini(mass_flux: Num, bore: Num, densities: Num) -> None:
    name = _("Cavallini's equations")
    expect_within(bore, 0.003, 0.05, _BORE, name)
    expect_within(mass_flux, None, 2240, _MASS_FLUX, name)
    expect_within(densities, 3.5, None, "ρl/ρv", name)


@define(
    _("Local film coefficient of vapour condensing in a horizontal tube"),
    q.COEFFICIENT,
    arguments={
        **_FLOW,
        "latent_heat": Number(q.ENTHALPY, _("Latent heat")),
        "wall_difference": Number(q.DIFFERENCE, _("Saturation less the wall's temperature")),
        "group": _GROUP,
    },
    methods=[
        Method(
            "J > JT: α = αA; else α = (αA (JT/J)^0.8 − αS) J/JT + αS; J = x G / √(g d ρv (ρl − ρv)); "
            "JT = ((7.5 / (4.3 Xtt^1.111 + 1))^−3 + C^−3)^(−1/3), C = 1.6 for hydrocarbons, else 2.6; "
            "αA = αlo (1 + 1.128 x^0.817 (ρl/ρv)^0.3685 (μl/μv)^0.2363 (1 − μv/μl)^2.144 Pr^−0.1); "
            "αS = 0.725 (λ³ ρl (ρl − ρv) g r / (μl d ΔT))^(1/4) / (1 + 0.741 ((1 − x)/x)^0.3321) + (1 − x^0.087) αlo",
            _("Cavallini and others (2006). αlo is Dittus–Boelter's for all the flow as liquid.") + _SECOND_HAND,
            _(
                "Bore 3…50 mm; mass flux up to 2240 kg/(m²·s); ρl/ρv ≥ 3.5, or a reduced pressure up to about 0.8. "
                "Its data end at 17 mm and begin at 18 kg/(m²·s); beyond them it tends to Nusselt's film, so the "
                "wider range is ours."
            ),
        )
    ],
    example=(200.0, 0.5, 0.015, 528.0, 0.0001345, 0.108, 2470.0, 11.0, 7.5e-6, 373100.0, 12.0, "hydrocarbon"),
)
def alpha_cavallini(
    mass_flux: Num,
    vapour_fraction: Num,
    tube_id: Num,
    density: Num,
    viscosity: Num,
    conductivity: Num,
    cp: Num,
    vapour_density: Num,
    vapour_viscosity: Num,
    latent_heat: Num,
    wall_difference: Num,
    group: Num = "other",
) -> Num:
    _require_lighter(vapour_density, density)
    x, prandtl = vapour_fraction, named("Pr", cp * viscosity / conductivity)
    densities, viscosities = density / vapour_density, viscosity / vapour_viscosity
    expect_cavallini(mass_flux, tube_id, densities)
    liquid = named("αlo", all_liquid(mass_flux, tube_id, viscosity, conductivity, prandtl))
    transition = named("JT", cavallini_transition(x, densities, viscosities, group == "hydrocarbon"))
    share = named("J/JT", np.minimum(vapour_velocity(mass_flux, x, tube_id, density, vapour_density) / transition, 1))
    film = conductivity**3 * density * (density - vapour_density) * q.GRAVITY * latent_heat / (viscosity * tube_id)
    annular = named("αA", liquid * cavallini_annular(x, densities, viscosities, prandtl))
    steady, falling = cavallini_terms(x, liquid, annular, share, film)
    return steady + falling * wall_difference**-0.25


def shah_parameter(x: Num, reduced_pressure: Num) -> Num:
    return (1 / x - 1) ** 0.8 * reduced_pressure**0.4


def shah_shear(x: Num, z: Num, liquid: Num, viscosities: Num, reduced_pressure: Num) -> Num:
    return liquid * (1 - x) ** 0.8 * (1 + 3.8 / z**0.95) * (viscosities / 14) ** (0.0058 + 0.557 * reduced_pressure)


def shah_gravity(
    mass_flux: Num, x: Num, bore: Num, density: Num, vapour_density: Num, viscosity: Num, conductivity: Num
) -> Num:
    weight = density * (density - vapour_density) * q.GRAVITY
    return 1.32 * conductivity * (weight / (viscosity * mass_flux * (1 - x) * bore)) ** (1 / 3)


def shah_blend(shear: Num, gravity: Num, j: Num, z: Num, vertical: Num) -> Num:
    upper = branch(vertical, lambda: 1 / (2.4 * z + 0.73), lambda: 0.98 * (z + 0.263) ** -0.62)
    lower = branch(
        vertical,
        lambda: np.maximum(0.89 - 0.93 * np.exp(-0.087 * z**-1.17), 1e-9),
        lambda: 0.95 / (1.254 + 2.27 * z**1.249),
    )
    # The two bridges overlap where the boundaries meet, and the film then has no less than one of its two parts.
    sheared, drained = ramp(np.log(j / lower), -_BRIDGE, _BRIDGE), ramp(np.log(upper / j), -_BRIDGE, _BRIDGE)
    return sheared * shear + np.maximum(drained, 1 - sheared) * gravity


def expect_shah(mass_flux: Num, bore: Num, reduced_pressure: Num) -> None:
    name = _("Shah's equations of 2013")
    expect_within(bore, 0.002, 0.049, _BORE, name)
    expect_within(mass_flux, 4, 820, _MASS_FLUX, name)
    expect_within(reduced_pressure, 0.0008, 0.9, _("Reduced pressure"), name)


@define(
    _("Local film coefficient of vapour condensing in a tube, by Shah"),
    q.COEFFICIENT,
    arguments={
        **_FLOW,
        "reduced_pressure": Number(q.NUMBER, _("Pressure over critical pressure"), _TWO_PHASES),
        "orientation": c.ORIENTATION,
    },
    methods=[
        Method(
            "αI = αl (1 + 3.8 / Z^0.95) (μl / (14 μv))^(0.0058 + 0.557 pr); αN = 1.32 Rel^(−1/3) (ρl (ρl − "
            "ρv) g λ³ / μl²)^(1/3); "
            "Z = (1/x − 1)^0.8 pr^0.4; α = αI above J1, αN below J2, and their sum between; horizontal: J1 = "
            "0.98 (Z + 0.263)^−0.62, "
            "J2 = 0.95 / (1.254 + 2.27 Z^1.249); vertical: J1 = 1 / (2.4 Z + 0.73), J2 = 0.89 − 0.93 "
            "exp(−0.087 Z^−1.17)",
            _(
                "Shah (2009, 2013); a vertical tube is downflow. αl is Dittus–Boelter's for the liquid alone. We "
                "bridge his jumps at J1 and J2, from 0.74 to 1.35 times each."
            )
            + _SECOND_HAND,
            _("Bore 2…49 mm; mass flux 4…820 kg/(m²·s); reduced pressure 0.0008…0.9."),
        )
    ],
    example=(500.0, 0.85, 0.03, 582.9, 0.000159, 0.098, 2520.0, 6.36, 7.6e-6, 0.067, "vertical"),
)
def alpha_shah(
    mass_flux: Num,
    vapour_fraction: Num,
    tube_id: Num,
    density: Num,
    viscosity: Num,
    conductivity: Num,
    cp: Num,
    vapour_density: Num,
    vapour_viscosity: Num,
    reduced_pressure: Num,
    orientation: Num = "horizontal",
) -> Num:
    _require_lighter(vapour_density, density)
    expect_shah(mass_flux, tube_id, reduced_pressure)
    x, z = vapour_fraction, named("Z", shah_parameter(vapour_fraction, reduced_pressure))
    liquid = all_liquid(mass_flux, tube_id, viscosity, conductivity, cp * viscosity / conductivity)
    return shah_blend(
        named("αI", shah_shear(x, z, liquid, viscosity / vapour_viscosity, reduced_pressure)),
        named("αN", shah_gravity(mass_flux, x, tube_id, density, vapour_density, viscosity, conductivity)),
        named("J", vapour_velocity(mass_flux, x, tube_id, density, vapour_density)),
        z,
        orientation == "vertical",
    )
