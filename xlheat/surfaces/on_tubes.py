"""A vapour condensing outside the tubes. Its shear is left out, which errs on the safe side."""

from __future__ import annotations

import numpy as np

from xlheat import quantities as q
from xlheat.physics.film_condensation import FILM_METHOD, FILM_RE, alpha_film, falling_film, film_on_bank
from xlheat.surfaces.bundle import Bundle
from xlheat.surfaces.in_tubes import AUTO
from xlheat.surfaces.surface import CONDENSING, Condensation
from xlheat.symbolic import Num, Option, branch, expect_within, flag, only, rows, step, topic
from xlheat.symbolic.declared import choice
from xlheat.text import _

METHODS = Option(
    _("Condensing outside tubes"), {**{word: FILM_METHOD.words[word] for word in ("kern", "wavy", "handbook")}, **AUTO}
)
METHOD = choice(METHODS.about, METHODS, "auto")
LABUNTSOV = 1 / 8
"""The exponent of μ/μw in Labuntsov's correction of a film whose properties are taken at saturation."""
_SOURCE = _("Nusselt, Kutateladze, Labuntsov")


def alpha(bundle: Bundle, place: Condensation, method: Num, vertical: Num) -> Num:
    is_local = flag(
        _("The film is taken section by section"),
        (method == "auto") | (vertical & (method == "wavy")),
    )
    with topic(CONDENSING):
        return branch(is_local, lambda: _local(bundle, place, vertical), lambda: _mean(bundle, place, method, vertical))


def _local(bundle: Bundle, place: Condensation, vertical: Num) -> Num:
    """A vertical film grows from section to section. On a horizontal bank, each section drains on its own."""
    liquid = place.state.liquid
    for_all = 4 * place.flow / (np.pi * bundle.outer * bundle.count * liquid.viscosity)
    start = np.where(vertical, for_all * np.maximum(place.stream.x_in - place.x_in, 0), 0.0)
    start = step(FILM_RE + _(" where the section begins"), "Re1", q.NUMBER, start)
    end = np.where(
        vertical,
        for_all * (place.stream.x_in - place.x_out),
        4 * place.loading / (bundle.length * bundle.count ** (2 / 3) * liquid.viscosity),
    )
    end = step(FILM_RE + _(" where it ends"), "Re2", q.NUMBER, np.maximum(end, start + 0.01))
    with only(end > np.where(vertical, 1600, 3200)):
        expect_within(liquid.prandtl, 0.8, None, "Pr", _("Labuntsov's equation"))
    gained = branch(
        vertical,
        lambda: falling_film(end, liquid.prandtl) - falling_film(start, liquid.prandtl),
        lambda: film_on_bank(end, liquid.prandtl),
    )
    nusselt = step(_("Nusselt number of the film"), "Nu", q.NUMBER, (end - start) / gained, _SOURCE)
    weight = liquid.density * (liquid.density - place.state.vapour.density) * q.GRAVITY
    return nusselt * liquid.conductivity * (weight / liquid.viscosity**2) ** (1 / 3)


def _mean(bundle: Bundle, place: Condensation, method: Num, vertical: Num) -> Num:
    liquid = place.state.liquid
    condensed = place.flow * np.maximum(rows.first(place.x_in) - rows.last(place.x_out), 0.01)
    flow = step(
        _("Flow that loads the bundle"),
        "G′",
        q.MASS_FLOW,
        np.where(vertical, condensed, place.mean_loading),
    )
    value = alpha_film.unchecked(
        np.where(vertical, "vertical", "horizontal"),
        *(flow, bundle.count, bundle.outer, bundle.length),
        *map(rows.first, (liquid.density, liquid.viscosity, liquid.conductivity)),
        method=np.where(method == "handbook", "handbook", "kern"),
        cp=rows.first(liquid.cp),
    )
    return step(_("α of condensation outside the tubes"), "α0", q.COEFFICIENT, value)
