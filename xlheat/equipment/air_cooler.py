"""The rating of an air cooler. The margin is for all fans running; the outlet and the power, for those that are."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from xlheat import quantities as q
from xlheat.equipment import finned_bundle, inputs, operation, sizing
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
from xlheat.equipment.finned_bundle import Air, AirFilm, Bundle
from xlheat.equipment.inputs import share
from xlheat.equipment.operation import Operation
from xlheat.equipment.process import PHASE, Inside, Process
from xlheat.equipment.rating import Inputs, Output, Rated, Rating, Results, by_name, number
from xlheat.equipment.revamp import SIGNED
from xlheat.equipment.steps import case, column, isolated, muted, section, step, trial
from xlheat.equipment.streams import state_of, used
from xlheat.equipment.tube_flow import wall_exponent
from xlheat.equipment.vapour import IN_TUBE_METHOD
from xlheat.physics.air_side import nu_finned
from xlheat.physics.finned_tube import K_METHOD
from xlheat.physics.free_convection import nu_free
from xlheat.physics.tube_condensation import alpha_in_tube
from xlheat.physics.tube_rows import f_rows
from xlheat.physics.tube_side import nu_tube
from xlheat.symbolic import BLANK, CELSIUS, Num, branch, expect, fallback, only, require
from xlheat.symbolic.operand import is_symbolic
from xlheat.text import Text

_RATED = Text("With the running fans", "При работающих вентиляторах")
_RATING_PASSES = 6
_NEWTON_STEPS = 4
_CROSS = Text(
    "Temperature cross: hot_out must be above air_in, and the air must leave colder than the stream enters. Raise "
    "hot_out or air_flow.",
    "Пересечение температур: hot_out должна быть выше air_in, а воздух на выходе — холоднее продукта на входе. "
    "Увеличьте hot_out или air_flow.",
)


@dataclass(frozen=True)
class Methods:
    tube: Num
    in_tube: Num
    air: Num
    k: Num


@dataclass(frozen=True, eq=False)
class Sized:
    film: AirFilm
    inside: Inside
    condensing_alpha: Num
    condensing_k: Num
    condensing_share: Num
    k: Num
    area: Num
    margin: Num


class Design:
    """The specified duty, with all fans running."""

    def __init__(self, x: Inputs) -> None:
        self.x, self.process = x, Process(x)
        leg = self.process.leg
        require(
            leg.t_in > x.air_in,
            Text(
                "air_in is not below the stream's temperature. Check the two.",
                "air_in не ниже температуры продукта. Проверьте обе.",
            ),
        )
        self.bundle = Bundle(x)
        self.air: Air = self.bundle.air(x.air_in)
        with muted(unless=self.process.cools):
            self.state = state_of(leg)
            self.density = self.state.density()
        with section(Text("Mean temperature difference", "Средняя разность температур")):
            self.air_out = step(
                Text("Air outlet", "Воздух на выходе"),
                "t2",
                q.TEMPERATURE,
                x.air_in + self.process.duty / self.air.capacity,
                "t + Q / Wa",
            )
            self.mean_air = (x.air_in + np.minimum(self.air_out, leg.t_in)) / 2
            with only(np.logical_not(self.process.condenses)):
                ends = leg.t_in, leg.t_out, x.air_in, self.air_out
                self.lmtd = sizing.log_mean_of(ends, _CROSS)
                factor = isolated(lambda: f_rows(*ends, x.tube_rows, x.tube_passes))
                self.correction = step(
                    Text("Correction for rows and passes", "Поправка на ряды и ходы"),
                    "F",
                    q.NUMBER,
                    factor,
                    "HX_F_ROWS",
                )
            with only(self.process.condenses):
                self.needs = self._air_needed()

    def _air_needed(self) -> tuple[Num, Num]:
        """The parts of the air that condensing and subcooling would need if it left as warm as the stream."""
        x, leg, capacity = self.x, self.process.leg, self.air.capacity
        first = step(
            Text("Least share of the air for condensing", "Наименьшая доля воздуха на конденсацию"),
            "a",
            q.NUMBER,
            self.process.latent / (capacity * (leg.t_in - x.air_in)),
            "Qc / (Wa (ts − t))",
        )

        def subcooling() -> Num:
            require(leg.t_out > x.air_in, _CROSS)
            second = leg.capacity / capacity * np.log((leg.t_in - x.air_in) / (leg.t_out - x.air_in))
            require(first + second < 1, _CROSS)
            return second

        return first, step(
            Text("The same for subcooling", "То же на охлаждение конденсата"),
            "b",
            q.NUMBER,
            isolated(subcooling),
            "(W / Wa) ln((ts − t) / (t2 − t))",
        )

    def _zones(self, condensing: Num, cooling: Num) -> tuple[Num, Num]:
        """The area, and the condensing zone's share of it, where each zone has its share of fresh air."""
        (a, b), capacity = self.needs, self.air.capacity
        area = step(
            Text("Area, first guess", "Поверхность, начальное приближение"),
            "A",
            q.AREA,
            -capacity * np.log(1 - a - b) * (a / condensing + b / cooling) / (a + b),
        )
        for number_ in range(1, _NEWTON_STEPS + 1):
            with trial(number_):
                e = [
                    step(label, "e", q.NUMBER, 1 - np.exp(-k * area / capacity), "1 − exp(−K A / Wa)")
                    for label, k in (
                        (Text("Heating of the air, condensing", "Нагрев воздуха при конденсации"), condensing),
                        (Text("Heating of the air, subcooling", "Нагрев воздуха при охлаждении"), cooling),
                    )
                ]
                total = step(
                    Text("Sum of the zones' shares", "Сумма долей зон"),
                    "",
                    q.NUMBER,
                    a / e[0] + b / e[1],
                    "a/e + b/e = 1",
                )
                slope = a * condensing * (1 - e[0]) / e[0] ** 2 + b * cooling * (1 - e[1]) / e[1] ** 2
                area = step(
                    Text("Area", "Поверхность"),
                    "A",
                    q.AREA,
                    area + capacity * total * (total - 1) / slope,
                    "",
                    Text("Newton's method", "метод Ньютона"),
                )
        return area, a / e[0] / total

    def size(self, methods: Methods) -> Sized:
        process, bundle = self.process, self.bundle
        film = bundle.film(self.air, methods.air)
        with muted(unless=process.cools):
            inside = process.inside(bundle, self.state, film, self.mean_air, methods.tube, methods.k)
        alpha = process.condensing(bundle, methods.in_tube)
        condensing = process.condensing_k(bundle, alpha, film, methods.k)
        with section(sizing.AREA):
            with only(process.condenses):
                zoned, part = self._zones(condensing, inside.k)
            part = step(
                Text("Share of the area that condenses", "Доля поверхности под конденсацию"),
                "s",
                q.NUMBER,
                np.where(process.condenses, part, 0.0),
            )
            k = step(
                Text("K on the finned area", "K по оребрённой поверхности"),
                "K",
                q.COEFFICIENT,
                np.where(process.condenses, inside.k + part * (condensing - inside.k), inside.k),
                "",
                Text("zones weighted by area", "по зонам — средний по поверхности"),
            )
            area = branch(process.condenses, lambda: zoned, lambda: process.duty / (k * self.correction * self.lmtd))
            area = step(sizing.AREA, "A", q.AREA, area, "Q / (K F Δt)")
        return Sized(film, inside, alpha, condensing, part, k, area, sizing.margin_of(bundle.area, area))

    def weather(self, sized: Sized) -> Weather:
        return Weather(self.air.t, self.air.capacity, sized.film.reduced, self.air.buoyancy, self.air.conductivity)

    def tubeside(self, sized: Sized, inside: Inside) -> Tubeside:
        with section(Text("Resistance up to the fins", "Сопротивление до рёбер")):
            plain = step(
                Text("As one phase", "Для однофазного потока"),
                "R",
                q.RESISTANCE,
                1 / inside.k - 1 / sized.film.reduced,
                "1/K − 1/αr",
            )
            with only(self.process.condenses):
                condensing = step(
                    Text("Condensing", "При конденсации"),
                    "R",
                    q.RESISTANCE,
                    1 / sized.condensing_k - 1 / sized.film.reduced,
                    "1/K − 1/αr",
                )
            film = step(
                Text("The film's share of the first", "Доля плёнки в первом"),
                "",
                q.NUMBER,
                self.bundle.spread(self.x.k_method) / (inside.alpha * plain),
            )
        return Tubeside(
            inside.state.leg.capacity,
            plain,
            condensing,
            film,
            inside.factor,
            inside.wall,
            wall_exponent(self.x.tube_method),
        )

    def operation(self, sized: Sized) -> Operation:
        return Operation(
            self.bundle,
            self.process,
            self.weather(sized),
            sized.film,
            self.tubeside(sized, sized.inside),
            sized.inside,
        )

    @property
    def methods(self) -> Methods:
        return Methods(self.x.tube_method, self.x.in_tube_method, self.x.air_method, self.x.k_method)


def _running(design: Design, sized: Sized) -> Results:
    x, process, bundle = design.x, design.process, design.bundle
    weather, inside = design.weather(sized), sized.inside
    design.tubeside(sized, inside)
    still, guess = still_air(bundle, process, weather), sizing.Wegstein(process.duty)
    for number_ in range(1, _RATING_PASSES + 1):
        with column(_RATED, Text(f"Pass {number_}", f"Шаг {number_}")):
            tubes = design.tubeside(sized, inside)
            result = outcome(bundle, process, weather, still, tubes, bundle.running, exactly(bundle))
            if number_ < _RATING_PASSES:
                with section(Text("Next guess", "Следующее приближение")):
                    duty = guess.after(result.duty)
                state = state_of(inside.state.leg.after(-np.maximum(duty - process.latent, 0)))
                air = x.air_in + duty / weather.capacity / 2
                inside = process.inside(bundle, state, sized.film, air, x.tube_method, x.k_method)
    expect(
        inside.factor >= 0.7,
        Text(
            "The stream is over ten times more viscous at the wall and may congeal there, so that colder air lowers "
            "the duty. The results are rough.",
            "У стенки вязкость выше более чем в десять раз: продукт может загустевать, и холодный воздух снизит "
            "нагрузку. Результаты грубы.",
        ),
    )
    sizing.expect_settled(abs(result.outlet - inside.state.leg.t_out))
    expect(
        (bundle.running == x.fan_count) | (result.duty >= process.duty * (1 - 1e-6)),
        Text(
            "The running fans don't meet the duty at this air temperature. The margin is for all fans.",
            "Работающих вентиляторов не хватает для нагрузки при этой температуре воздуха. Запас дан для всех "
            "вентиляторов.",
        ),
    )
    expect(
        result.duty >= process.latent * 0.9999,
        Text(
            "Not all the vapour condenses at this pressure; in service it would rise.",
            "При этом давлении конденсируется не весь пар; в работе оно вырастет.",
        ),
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
    with section(Text("Freezing and hydrates", "Замерзание и гидраты")):
        per_row = result.air_ntu / x.tube_rows
        alone = result.coldest ** (1 - 1 / x.tube_passes) * np.exp(
            -result.forced_ntu / x.tube_passes * (1 - np.exp(-per_row)) / per_row
        )
        several = (x.tube_rows > x.tube_passes) & (bundle.running > 0)
        row = step(
            Text("Outlet of the first row, above the air", "Выход первого ряда над воздухом"),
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
            Text("Coldest inner wall", "Наименьшая температура стенки"),
            "tw",
            q.TEMPERATURE,
            x.air_in + row * (1 - film),
            "t + Δt (1 − K φ d0 / (di α))",
        )
        limit = fallback(x.t_limit, -q.KELVIN)
        expect(
            result.outlet >= limit,
            Text(
                "The outlet is below t_limit: freezing or hydrates. Stop a fan.",
                "Выход ниже t_limit: возможны замерзание или гидраты. Отключите вентилятор.",
            ),
            result.outlet,
        )
        expect(
            wall >= limit,
            Text(
                "The coldest wall is below t_limit: freezing or hydrates may start there.",
                "Стенка холоднее t_limit: на ней возможны замерзание или гидраты.",
            ),
            wall,
        )
        expect(
            wall >= design.process.leg.medium.low,
            Text(
                "The stream would freeze or condense on the coldest wall, which is not modelled.",
                "На самой холодной стенке среда замёрзнет или сконденсируется; это не учитывается.",
            ),
            wall,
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
            Text("Mean wall temperature above the air", "Средняя температура стенки над воздухом"),
            "Δt",
            q.DIFFERENCE,
            mean / (1 + tubes.resistance * alpha),
        )
        nusselt = step(
            Text("Nusselt number there", "Число Нуссельта при ней"),
            "Nu",
            q.NUMBER,
            nu_free(rayleigh(bundle, weather, excess), design.x.tube_layout),
            "HX_NU_FREE",
        )
        return {
            "alpha_free": step(
                Text("α of free convection", "α свободной конвекции"),
                "αc",
                q.COEFFICIENT,
                nusselt * weather.conductivity / bundle.root,
                "Nu λ / d0",
            ),
            "alpha_radiation_used": step(
                Text("α of radiation", "α излучения"),
                "αl",
                q.COEFFICIENT,
                radiation(bundle, weather.t, excess),
                "σ er (Tw² + T²) (Tw + T)",
                Text("entered, or from the envelope", "задано либо по огибающей"),
            ),
        }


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
        Text(
            "The flat-wall formula for K is optimistic. Don't buy on it.",
            "Формула плоской стенки завышает K. Не выбирайте аппарат по ней.",
        ),
    )
    trusted = [*results["margin_by_k_method"][:2], *(value for values in others.values() for value in values)]
    return {**results, **others, **sizing.spread(margin, trusted)}


def _run(x: Inputs) -> Rated:
    design = Design(x)
    process, bundle, air = design.process, design.bundle, design.air
    sized = design.size(design.methods)
    drop, velocity = process.hydraulics(bundle, sized.inside, design.density, fallback(sized.condensing_share, 1.0))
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
        **_running(design, sized),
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
    Output("k", Text("K fouled, finned area", "K с загрязн., по оребрению"), q.COEFFICIENT, "", "0.00"),
    Output("k_bare", Text("K fouled, bare area", "K с загрязн., по гладкой"), q.COEFFICIENT),
    Output("k_clean", Text("K clean, finned area", "K чистый, по оребрению"), q.COEFFICIENT, "", "0.00"),
    Output("area_required", Text("Required area, finned", "Требуемая оребрённая пов."), q.AREA, "", "#,##0"),
    Output("area_installed", Text("Installed area, finned", "Установл. оребрённая пов."), q.AREA, "", "#,##0"),
    Output("area_bare", Text("Installed area, bare", "Установл. гладкая пов."), q.AREA, "", "#,##0.0"),
    share("margin", Text("Margin, all fans running", "Запас при всех вентиляторах"), SIGNED),
]
OUTPUTS = [
    *_FINNED,
    Output("air_out", Text("Air outlet", "Воздух на выходе"), q.TEMPERATURE),
    Output("air_density", Text("Air density", "Плотность воздуха"), q.DENSITY, "", "0.000"),
    Output("fin_ratio", Text("Fin ratio", "Коэффициент оребрения"), q.NUMBER, "", "0.00"),
    Output("area_narrowest", Text("Narrowest section", "Узкое сечение"), q.AREA, "", "0.00"),
    Output("alpha_air", Text("α of the air", "α воздуха"), q.COEFFICIENT),
    Output("alpha_air_reduced", Text("The same with fin efficiency", "Приведённый α воздуха"), q.COEFFICIENT),
    share("fin_efficiency", Text("Fin efficiency", "Эффективность ребра")),
    Output("alpha_free", Text("α of free convection", "α свободной конвекции"), q.COEFFICIENT, "", "0.000"),
    Output("velocity_air", Text("Air in the narrowest section", "Скорость в узком сечении"), q.VELOCITY, "", "0.00"),
    Output("dp_air", Text("Δp of the air", "Δp воздуха"), q.PRESSURE_DROP),
    Output("fan_power_each", Text("Power of one fan", "Мощность вентилятора"), q.POWER, "kW"),
    Output("fan_power", Text("Power of the running fans", "Мощность работающих"), q.POWER, "kW"),
    Output("duty_rated", Text("Duty", "Фактическая нагрузка"), q.POWER, "kW", "#,##0.0"),
    Output("duty_free", Text("Of it, with the fan off", "Из неё без обдува"), q.POWER, "kW", "#,##0.0"),
    Output("hot_out_rated", Text("Outlet temperature", "Фактический выход"), q.TEMPERATURE),
    share("condensed_rated", Text("Share condensed", "Доля конденсации")),
    Output("wall_coldest", Text("Coldest inner wall", "Самая холодная стенка"), q.TEMPERATURE),
    *(
        replace(output, name=output.name.removesuffix("_required") + "_by_k_method")
        for output in (_FINNED[0], _FINNED[1], _FINNED[3])
    ),
    Output("area_bare_by_k_method", Text("Required area, bare", "Требуемая гладкая пов."), q.AREA, "", "#,##0.0"),
    *(
        share(f"margin_by_{what}_method", Text("Margin", "Запас поверхности"), SIGNED)
        for what in ("k", "air", "tube", "in_tube")
    ),
]
RATING = Rating(
    "air-cooler",
    Text("Air cooler", "Аппарат воздушного охлаждения"),
    by_name(
        inputs.HEADER,
        inputs.stream("hot", may_be_saturated=True, needs_flow=True),
        [
            PHASE,
            number(
                "t_limit",
                Text("Freezing or hydrate limit", "Предел по замерзанию, гидратам"),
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
