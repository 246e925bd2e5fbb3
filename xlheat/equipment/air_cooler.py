"""The rating of an air cooler. The margin is for all fans running; the outlet and the power, for those that are."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import finned_bundle, inputs, operation, sizing
from xlheat.equipment.air_design import Design
from xlheat.equipment.air_running import with_running_fans
from xlheat.equipment.inputs import MARGIN, SIGNED, share
from xlheat.equipment.process import PHASE
from xlheat.equipment.rating import Inputs, Output, Rated, Rating, Results, by_name, number
from xlheat.equipment.steps import case
from xlheat.equipment.streams import used
from xlheat.equipment.vapour import IN_TUBE_METHOD
from xlheat.physics.air_side import nu_finned
from xlheat.physics.finned_tube import K_METHOD
from xlheat.physics.tube_condensation import alpha_in_tube
from xlheat.physics.tube_side import nu_tube
from xlheat.symbolic import CELSIUS, Num, expect, fallback, only
from xlheat.symbolic.operand import is_symbolic
from xlheat.text import Text, _


def _spread(design: Design, margin: Num) -> Results:
    x, methods, condenses = design.x, design.methods, design.process.condenses

    def margin_with(name: str, word: str) -> Num:
        return design.size(replace(methods, **{name: word})).margin

    def by_formula(word: str) -> list[Num]:
        sized = design.size(replace(methods, k=word))
        return [sized.k, sized.k * design.bundle.ratio, sized.area, sized.area / design.bundle.ratio, sized.margin]

    columns = [
        case(RATING.option("k_method").about, Text(word, K_METHOD.shown(word, "ru")), partial(by_formula, word), 5)
        for word in K_METHOD.words
    ]
    names = ("k", "k_bare", "area", "area_bare", "margin")
    results = {f"{name}_by_k_method": list(row) for name, row in zip(names, zip(*columns, strict=True), strict=True)}
    others = {
        "margin_by_air_method": sizing.by_method(
            RATING.option("air_method"),
            partial(margin_with, "air"),
            nu_finned,
            lambda word: (word == "ganguli") | (x.tube_layout == "staggered"),
        ),
        "margin_by_tube_method": sizing.by_method(
            RATING.option("tube_method"), partial(margin_with, "tube"), nu_tube, lambda _: design.process.cools
        ),
        "margin_by_in_tube_method": sizing.by_method(
            RATING.option("in_tube_method"), partial(margin_with, "in_tube"), alpha_in_tube, lambda _: condenses
        ),
    }
    expect(
        x.k_method != "flat",
        _("The flat-wall formula for K is optimistic. Don't buy on it."),
    )
    trusted = [*results["margin_by_k_method"][:2], *(value for values in others.values() for value in values)]
    return {**results, **others, **sizing.spread(margin, trusted)}


def _run(x: Inputs) -> Rated:
    design = Design(x)
    process, bundle, air = design.process, design.bundle, design.air
    sized = design.size(design.methods)
    drop, velocity = process.hydraulics(bundle, sized.inside, design.density, fallback(sized.condensing_share, 1.0))
    with only(process.condenses):
        process.vapour.expect_steady(drop, process.leg.t_in - design.mean_air)
    air_drop, power = bundle.fan(air, process.duty)
    alpha = np.where(process.condenses, sized.condensing_alpha, sized.inside.alpha)
    results = {
        "duty": process.duty,
        "air_out": design.air_out,
        "lmtd": design.lmtd,
        "f_correction": design.correction,
        "mean_dt": process.duty / (sized.k * sized.area),
        "k": sized.k,
        "k_bare": sized.k * bundle.ratio,
        "k_clean": 1 / (1 / sized.k - bundle.dirt(x.k_method)),
        "area_required": sized.area,
        "area_installed": bundle.area,
        "area_bare": bundle.area / bundle.ratio,
        "margin": sized.margin,
        "fin_ratio": bundle.ratio,
        "area_narrowest": bundle.narrowest,
        "alpha_tube": alpha,
        "alpha_air": sized.film.alpha,
        "alpha_air_reduced": sized.film.reduced,
        "fin_efficiency": sized.film.efficiency,
        "velocity_tube": velocity,
        "velocity_air": x.air_flow * x.fan_count / bundle.narrowest,
        "air_density": air.density,
        "dp_tube": drop,
        "dp_air": air_drop,
        "fan_power_each": power,
        "fan_power": power * bundle.running,
        **_spread(design, sized.margin),
        **with_running_fans(design, sized),
        "hot_out_used": process.leg.t_out,
        **used("hot", design.state, design.density),
        **process.vapour.used(),
        **bundle.used(),
    }
    return Rated(results, lambda: design.operation(sized).studies(_levels(x.fan_count)))


def _levels(fan_count: Num) -> int:
    """A sheet has a fixed number of columns; Python has one for every fan."""
    return operation.LEVELS if is_symbolic(fan_count) else int(np.clip(np.nan_to_num(np.max(fan_count), nan=1), 1, 200))


def hourly(x: Inputs, air: Num) -> Results:
    """The year's totals from one air temperature for each hour, with the fans needed in each."""
    design = Design(x)
    year = design.operation(design.size(design.methods))
    levels = year.levels(_levels(x.fan_count))
    period = year.period(levels, year.switches(levels), air)
    return {"fans": period[0], **operation.totals(x.fan_count, lambda part: np.sum(part(*period)))}


_FINNED = [
    Output("k", _("K fouled, finned area"), q.COEFFICIENT, "", "0.00"),
    Output("k_bare", _("K fouled, bare area"), q.COEFFICIENT),
    Output("k_clean", _("K clean, finned area"), q.COEFFICIENT, "", "0.00"),
    Output("area_required", _("Required area, finned"), q.AREA, "", "#,##0"),
    Output("area_installed", _("Installed area, finned"), q.AREA, "", "#,##0"),
    Output("area_bare", _("Installed area, bare"), q.AREA, "", "#,##0.0"),
    share("margin", _("Margin, all fans running"), SIGNED),
]
OUTPUTS = [
    *_FINNED,
    Output("air_out", _("Air outlet"), q.TEMPERATURE),
    Output("air_density", _("Air density"), q.DENSITY, "", "0.000"),
    Output("fin_ratio", _("Fin ratio"), q.NUMBER, "", "0.00"),
    Output("area_narrowest", _("Narrowest section"), q.AREA, "", "0.00"),
    Output("alpha_air", _("α of the air"), q.COEFFICIENT),
    Output("alpha_air_reduced", _("The same with fin efficiency"), q.COEFFICIENT),
    share("fin_efficiency", _("Fin efficiency")),
    Output("alpha_free", _("α of free convection"), q.COEFFICIENT, "", "0.000"),
    Output("velocity_air", _("Air in the narrowest section"), q.VELOCITY, "", "0.00"),
    Output("dp_air", _("Δp of the air"), q.PRESSURE_DROP),
    Output("fan_power_each", _("Power of one fan"), q.POWER, "kW"),
    Output("fan_power", _("Power of the running fans"), q.POWER, "kW"),
    Output("duty_rated", _("Duty"), q.POWER, "kW", "#,##0.0"),
    Output("duty_free", _("Of it, with the fan off"), q.POWER, "kW", "#,##0.0"),
    Output("hot_out_rated", _("Outlet temperature"), q.TEMPERATURE),
    share("condensed_rated", _("Share condensed")),
    Output("wall_coldest", _("Coldest inner wall"), q.TEMPERATURE),
    *(
        replace(output, name=output.name.removesuffix("_required") + "_by_k_method")
        for output in (_FINNED[0], _FINNED[1], _FINNED[3])
    ),
    Output("area_bare_by_k_method", _("Required area, bare"), q.AREA, "", "#,##0.0"),
    *(share(f"margin_by_{what}_method", MARGIN, SIGNED) for what in ("k", "air", "tube", "in_tube")),
]
RATING = Rating(
    "air-cooler",
    _("Air cooler"),
    by_name(
        inputs.HEADER,
        inputs.stream("hot", may_be_saturated=True, needs_flow=True),
        [
            PHASE,
            number(
                "t_limit",
                _("Freezing or hydrate limit"),
                q.TEMPERATURE,
                "",
                None,
                CELSIUS,
            ),
        ],
        inputs.VAPOUR,
        inputs.tubes(preset=True),
        finned_bundle.INPUTS,
        [IN_TUBE_METHOD],
        operation.INPUTS,
    ),
    by_name([output for output in inputs.SIZING if output.name != "wall_temperature"], OUTPUTS, operation.OUTPUTS),
    _run,
)
