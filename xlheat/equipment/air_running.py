"""What an air cooler gives with the fans that are running: its outlet, and its coldest wall."""

from __future__ import annotations

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import sizing
from xlheat.equipment.air_design import Design, Sized
from xlheat.equipment.fans_off import (
    FREE,
    Outcome,
    Still,
    Tubeside,
    Weather,
    exactly,
    outcome,
    radiation,
    rayleigh,
    still_air,
)
from xlheat.equipment.process import Inside
from xlheat.equipment.rating import Results
from xlheat.equipment.steps import muted, numbered_pass, section, step
from xlheat.equipment.streams import state_of
from xlheat.physics.free_convection import nu_free
from xlheat.symbolic import BLANK, Num, expect, fallback
from xlheat.text import _, in_context

_RATED = _("With the running fans")
_RATING_PASSES = 6


def with_running_fans(design: Design, sized: Sized) -> Results:
    x, process, bundle = design.x, design.process, design.bundle
    weather, inside = design.weather(sized), sized.inside
    design.tubeside(sized, inside)  # puts these steps on the working sheet, before a pass claims them
    still, guess = still_air(bundle, process, weather), sizing.Wegstein(process.duty)
    for number_ in range(1, _RATING_PASSES + 1):
        with numbered_pass(_RATED, number_):
            tubes = design.tubeside(sized, inside)
            result = outcome(bundle, process, weather, still, tubes, bundle.running, exactly(bundle))
            if number_ < _RATING_PASSES:
                with section(_("Next guess")):
                    duty = guess.after(result.duty)
                state = state_of(inside.state.leg.after(-np.maximum(duty - process.latent, 0)))
                air = x.air_in + duty / weather.capacity / 2
                inside = process.inside(bundle, state, sized.film, air, x.tube_method, x.k_method)
    expect(
        inside.factor >= 0.7,
        _(
            "The stream is over ten times more viscous at the wall and may congeal there, so that colder air "
            "lowers the duty. The results are rough."
        ),
    )
    with section(_RATED, process.leg.medium.title):  # for the fluid's warnings, such as of a dew point
        process.leg.medium.enthalpy(_("Enthalpy at the outlet"), result.outlet)
    sizing.expect_settled(abs(result.outlet - inside.state.leg.t_out))
    expect(
        (bundle.running == x.fan_count) | (result.duty >= process.duty * (1 - 1e-6)),
        _("The running fans don't meet the duty at this air temperature. The margin is for all fans."),
    )
    expect(
        result.duty >= process.latent * 0.9999,
        _("Not all the vapour condenses at this pressure; in service it would rise."),
    )
    return {
        "duty_rated": result.duty,
        "hot_out_rated": result.outlet,
        "duty_free": result.free,
        "condensed_rated": np.where(process.condenses, result.condensed / np.maximum(process.latent, 1e-30), BLANK),
        "wall_coldest": _coldest_wall(design, inside, result, still),
        **_free_convection(design, weather, tubes, result, still.head, still.alpha),
    }


def _coldest_wall(design: Design, inside: Inside, result: Outcome, still: Still) -> Num:
    """Inside the outlet end of the row that meets the fresh air, which is colder than the mixed outlet."""
    x, bundle = design.x, design.bundle
    with section(_("Freezing and hydrates")):
        per_row = result.air_ntu / x.tube_rows
        alone = result.coldest ** (1 - 1 / x.tube_passes) * np.exp(
            -result.forced_ntu / x.tube_passes * (1 - np.exp(-per_row)) / per_row
        )
        several = (x.tube_rows > x.tube_passes) & (bundle.running > 0)
        row = step(
            _("Outlet of the first row, above the air"),
            "Δt",
            q.DIFFERENCE,
            still.head * np.where(several, np.minimum(alone, result.coldest), result.coldest),
        )
        film = (
            np.where(bundle.running > 0, inside.k, np.minimum(still.alpha, inside.k))
            * bundle.spread(x.k_method)
            / inside.alpha
        )
        wall = step(
            in_context("air_running", "Coldest inner wall"),
            "tw",
            q.TEMPERATURE,
            x.air_in + row * (1 - film),
            "t + Δt (1 − K φ d0 / (di α))",
        )
        limit = fallback(x.t_limit, -q.KELVIN)
        expect(
            result.outlet >= limit,
            _("The outlet is below t_limit: freezing or hydrates. Stop a fan."),
            result.outlet,
            unit="°C",
        )
        expect(
            wall >= limit,
            _("The coldest wall is below t_limit: freezing or hydrates may start there."),
            wall,
            unit="°C",
        )
        expect(
            wall >= design.process.leg.medium.low,
            _("The stream would freeze or condense on the coldest wall, which is not modelled."),
            wall,
            unit="°C",
        )
    return wall


def _free_convection(
    design: Design, weather: Weather, tubes: Tubeside, result: Outcome, head: Num, alpha: Num
) -> Results:
    """The coefficients at the mean wall temperature of the sections with the fan off; at the inlet, if none is."""
    bundle = design.bundle
    with section(FREE), muted(unless=bundle.running < design.x.fan_count):
        mean = head * (1 + result.after_free) / 2
        excess = step(
            _("Mean wall temperature above the air"),
            "Δt",
            q.DIFFERENCE,
            mean / (1 + tubes.resistance * alpha),
        )
        nusselt = step(
            _("Nusselt number there"),
            "Nu",
            q.NUMBER,
            nu_free(rayleigh(bundle, weather, excess), design.x.tube_layout),
            "HX_NU_FREE",
        )
        return {
            "alpha_free": step(
                _("α of free convection"),
                "αc",
                q.COEFFICIENT,
                nusselt * weather.conductivity / bundle.root,
                "Nu λ / d0",
            ),
            "alpha_radiation_used": step(
                _("α of radiation"),
                "αl",
                q.COEFFICIENT,
                radiation(bundle, weather.t, excess),
                "σ er (Tw² + T²) (Tw + T)",
                _("entered, or from the envelope"),
            ),
        }
