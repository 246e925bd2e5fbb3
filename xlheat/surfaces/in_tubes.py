"""A vapour condensing inside the tubes, by a local method or by one for the mean of the whole zone."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.physics import local_condensation as local
from xlheat.physics.tube_condensation import IN_TUBE_WORDS, alpha_in_tube
from xlheat.surfaces.bundle import Bundle
from xlheat.surfaces.surface import CONDENSING, Condensation
from xlheat.symbolic import Num, Option, branch, expect, fallback, flag, given, named, only, require, rows, step, topic
from xlheat.symbolic.declared import choice
from xlheat.text import _

AUTO = {"auto": ("авто", "автоматически")}
METHODS = Option(
    _("Condensing in tubes"),
    {
        **{word: IN_TUBE_WORDS[word] for word in ("boyko-kruzhilin", "shah", "handbook")},
        **AUTO,
        "shah-2013": ("шах-2013", "shah 2013"),
    },
)
METHOD = choice(METHODS.about, METHODS, "auto")
_ANNULAR = 1.5
"""J from which shear alone drives the film (Breber, Palen and Taborek, 1980)."""


def terms(bundle: Bundle, place: Condensation, method: Num, vertical: Num) -> tuple[Num, Num]:
    """The default is Cavallini's in horizontal tubes, and Shah's of 2013 in vertical ones."""
    cavallini = flag(_("Cavallini's method is used"), (method == "auto") & ~vertical)
    shah = flag(
        _("Shah's local method is used"),
        (method == "shah-2013") | ((method == "auto") & vertical),
    )
    flux = step(_("Mass flux in the tubes"), "g", q.MASS_FLUX, place.flow / bundle.section)
    film = _Film(bundle, place, flux)
    with topic(CONDENSING):
        steady = branch(
            cavallini,
            lambda: film.cavallini[0],
            lambda: branch(shah, lambda: film.shah(vertical), lambda: film.mean(method)),
        )
        return steady, branch(cavallini, lambda: film.cavallini[1], lambda: 0.0)


class _Film:
    def __init__(self, bundle: Bundle, place: Condensation, flux: Num) -> None:
        self._bundle, self._place, self._flux = bundle, place, flux
        self._x, self._liquid, self._vapour = place.state.x, place.state.liquid, place.state.vapour

    def _shear(self) -> tuple[Num, Num, Num]:
        """J, α with all the flow as liquid, and μl/μv."""
        liquid, bore = self._liquid, self._bundle.bore
        j = local.vapour_velocity(self._flux, self._x, bore, liquid.density, self._vapour.density)
        alpha = local.all_liquid(self._flux, bore, liquid.viscosity, liquid.conductivity, liquid.prandtl)
        return (
            step(_("Shear over gravity"), "J", q.NUMBER, j),
            step(_("α, all as liquid"), "αlo", q.COEFFICIENT, alpha),
            liquid.viscosity / self._vapour.viscosity,
        )

    @cached_property
    def cavallini(self) -> tuple[Num, Num]:
        x, liquid, stream, bore = self._x, self._liquid, self._place.stream, self._bundle.bore
        j, all_liquid, viscosities = self._shear()
        densities = liquid.density / self._vapour.density
        local.expect_cavallini(self._flux, bore, densities)
        transition = local.cavallini_transition(x, densities, viscosities, stream.hydrocarbon)
        share = step(
            _("Share of the way to annular flow"),
            "J/JT",
            q.NUMBER,
            np.minimum(j / transition, 1),
            "HX_ALPHA_CAVALLINI",
        )
        weight = liquid.density * (liquid.density - self._vapour.density) * q.GRAVITY
        film = liquid.conductivity**3 * weight * stream.heat / (liquid.viscosity * bore)
        annular = all_liquid * local.cavallini_annular(x, densities, viscosities, liquid.prandtl)
        return local.cavallini_terms(x, all_liquid, annular, share, film)

    def shah(self, vertical: Num) -> Num:
        x, liquid, reduced, bore = self._x, self._liquid, self._place.stream.reduced_pressure, self._bundle.bore
        j, all_liquid, viscosities = self._shear()
        local.expect_shah(self._flux, bore, reduced)
        z = step(_("Shah's parameter"), "Z", q.NUMBER, local.shah_parameter(x, reduced), "HX_ALPHA_SHAH")
        gravity = local.shah_gravity(
            self._flux, x, bore, liquid.density, self._vapour.density, liquid.viscosity, liquid.conductivity
        )
        return named(
            "HX_ALPHA_SHAH",
            local.shah_blend(local.shah_shear(x, z, all_liquid, viscosities, reduced), gravity, j, z, vertical),
        )

    def mean(self, method: Num) -> Num:
        """If only a part condenses, the two equations of shear keep the mean of complete condensation."""
        bundle, place, stream = self._bundle, self._place, self._place.stream
        density, viscosity, conductivity, cp, vapour = map(
            rows.first,
            (
                self._liquid.density,
                self._liquid.viscosity,
                self._liquid.conductivity,
                self._liquid.cp,
                self._vapour.density,
            ),
        )
        with only(method == "handbook"):
            message = _("The handbook's method needs hot_surface_tension, on which there are no data. Fill it in.")
            require(given(stream.surface_tension), message, error=VALUE)
        with only(method != "handbook"):
            expect(
                local.vapour_velocity(self._flux, 0.5, bundle.bore, density, vapour) >= _ANNULAR,
                _(
                    "The vapour is so slow that gravity drains the film. This in_tube_method leaves gravity out, "
                    'so α may be half of the true one. Choose "auto".'
                ),
            )
        condensed = np.maximum(rows.first(place.x_in) - rows.last(place.x_out), 0.01)
        value = alpha_in_tube.unchecked(
            place.flow * np.where(method == "handbook", condensed, 1.0),
            *(bundle.count, bundle.passes, bundle.bore, bundle.length, density, viscosity, conductivity, vapour),
            fallback(stream.surface_tension, 0.02),
            np.where((method == "handbook") | (method == "shah"), method, "boyko-kruzhilin"),
            cp,
            stream.reduced_pressure,
        )
        return step(_("α of condensation in the tubes"), "α0", q.COEFFICIENT, value)
