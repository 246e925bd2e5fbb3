"""condenser-passes: a vinyl chloride plant's condenser with 2, 4 or 6 tube passes."""

from __future__ import annotations

from xlheat import quantities as q
from xlheat.fluids.lookup import prop
from xlheat.physics import overall
from xlheat.physics.mean_difference import lmtd
from xlheat.physics.tube_condensation import alpha_in_tube
from xlheat.sheets.charts import Chart, Series
from xlheat.sheets.document import Document
from xlheat.sheets.page import KW, MM, Page, Row
from xlheat.sheets.studies import comparison as c
from xlheat.sheets.studies.comparison import Figure, figures, see
from xlheat.symbolic import Num
from xlheat.symbolic.operand import Sym
from xlheat.text import Text

_CASES = [Text("2 passes", "2 хода"), Text("4 passes", "4 хода"), Text("6 passes", "6 ходов")]
_ALPHA_CONDENSING, _ALPHA_COOLING = Text("α condensing", "α конденсации"), Text("α cooling", "α охлаждения")
_K_CONDENSING, _K_COOLING = Text("K condensing", "K конденсации"), Text("K cooling", "K охлаждения")
_AREA, _PASSES = Text("Required area", "Требуемая поверхность"), Text("Tube passes", "Число ходов")
_KJ = Text("kJ/kg", "кДж/кг")


def _zones(
    working: Page, fluid: Num, pressure: Num, flow: Num, temperatures: list[Sym]
) -> tuple[Num, list[tuple[Num, Num]]]:
    """The saturation temperature, and each zone's duty in W with its mean difference."""
    condensate_out, water_in, water_out = temperatures
    one = working.one
    working.section(Text("The two zones, in counterflow", "Две зоны, противоток"))
    t_sat = one(
        Text("Saturation temperature", "Температура насыщения"),
        "ts",
        q.TEMPERATURE,
        prop(fluid, "saturation_temperature", None, pressure),
        "0.0",
        name="t_saturation",
    )
    latent = one(Text("Latent heat", "Теплота конденсации"), "r", _KJ, prop(fluid, "latent_heat", t_sat) / 1000, "0.0")
    liquid = one(
        Text("Enthalpy of the saturated liquid", "Энтальпия насыщенной жидкости"),
        "hs",
        _KJ,
        prop(fluid, "liquid_enthalpy", t_sat) / 1000,
        "0.0",
    )
    outlet = one(
        Text("Enthalpy of the leaving condensate", "Энтальпия конденсата на выходе"),
        "h″",
        _KJ,
        prop(Sym("&", fluid, " liquid"), "enthalpy", condensate_out, pressure) / 1000,
        "0.0",
    )
    condensing = one(
        Text("Duty, condensing", "Нагрузка зоны конденсации"), "Q1", KW, flow * latent, "0", name="duty_condensing"
    )
    cooling = one(
        Text("Duty, cooling", "Нагрузка зоны охлаждения"), "Q2", KW, flow * (liquid - outlet), "0", name="duty_cooling"
    )
    between = one(
        Text("Water between the zones", "Вода между зонами"),
        "tx",
        q.TEMPERATURE,
        water_in + (water_out - water_in) * cooling / (condensing + cooling),
        "0.0",
    )
    first = one(
        Text("Mean difference, condensing", "Средняя разность, конденсация"),
        "Δt1",
        q.DIFFERENCE,
        lmtd(t_sat, t_sat, between, water_out),
        "0.0",
    )
    second = one(
        Text("Mean difference, cooling", "Средняя разность, охлаждение"),
        "Δt2",
        q.DIFFERENCE,
        lmtd(t_sat, condensate_out, water_in, between),
        "0.0",
    )
    return t_sat, [(condensing * 1000, first), (cooling * 1000, second)]


def _spread(
    page: Page, working: Page, fluid: Num, pressure: Num, flow: Num, t_sat: Num, passes: Row, printed: Row
) -> Chart:
    """The condensing α from geometry, by three methods."""
    page.section(
        Text(
            "How much the method matters: α condensing in a standard unit",
            "Влияние метода: α конденсации в стандартном аппарате",
        ),
        _CASES,
    )
    counts = page.line(
        Text("Tubes", "Число труб"),
        "n",
        q.NUMBER,
        [442, 404, 384],
        name="tube_count",
        note=Text(
            "Assumed: standard 800 mm units. Partitions cost tubes.",
            "Принято: стандартные аппараты 800 мм. Перегородки занимают место труб.",
        ),
    )
    bore = page.one(Text("Tube bore", "Внутренний диаметр"), "d", MM, 21, name="tube_id", note=c.ASSUMED) / 1000
    length = page.one(Text("Tube length", "Длина труб"), "L", q.LENGTH, 6, name="tube_length", note=c.ASSUMED)
    working.section(Text("Properties at saturation", "Свойства при насыщении"))
    saturated = [
        working.one(label, symbol, unit, prop(fluid, name, t_sat), digits)
        for label, symbol, unit, name, digits in (
            (Text("Liquid density", "Плотность жидкости"), "ρ", q.DENSITY, "liquid_density", "0.0"),
            (Text("Liquid viscosity", "Вязкость жидкости"), "μ", q.VISCOSITY, "liquid_viscosity", "0.000000"),
            (
                Text("Liquid conductivity", "Теплопроводность жидкости"),
                "λ",
                q.CONDUCTIVITY,
                "liquid_conductivity",
                "0.0000",
            ),
            (Text("Vapour density", "Плотность пара"), "ρv", q.DENSITY, "vapour_density", "0.0"),
            (Text("Surface tension", "Поверхностное натяжение"), "σ", q.SURFACE_TENSION, "surface_tension", "0.00000"),
            (Text("Liquid specific heat", "Теплоёмкость жидкости"), "cp", q.HEAT_CAPACITY, "liquid_cp", "0"),
        )
    ]
    reduced = working.one(
        Text("Reduced pressure", "Приведённое давление"),
        "pr",
        q.NUMBER,
        pressure / prop(fluid, "critical_pressure", None),
        "0.000",
    )
    series = [Series(Text("printed", "в статье"), passes.area, printed.area, line=False)]
    for method, name, label in (
        ("handbook", "alpha_film", Text("The paper's equation", "Уравнение статьи")),
        ("shah", "alpha_shah", Text("Shah", "Шах")),
        ("boyko-kruzhilin", "alpha_boyko", Text("Boyko–Kruzhilin", "Бойко — Кружилин")),
    ):
        alphas = [
            alpha_in_tube(flow, n, z, bore, length, *saturated[:5], method, saturated[5], reduced)
            for n, z in zip(counts, passes, strict=True)
        ]
        series.append(Series(label, passes.area, page.line(label, "α", q.COEFFICIENT, alphas, "0", name=name).area))
    return Chart(
        Text("α condensing by three methods", "α конденсации по трём методам"),
        _PASSES,
        q.COEFFICIENT.unit,
        series,
        x_step=2,
    )


def layout(document: Document) -> None:
    page, working = Page(document, c.STUDY), Page(document, c.WORKING, 1, note_width=50)
    page.title(
        Text(
            "Vinyl chloride plant condenser: 2, 4 or 6 tube passes",
            "Конденсатор производства винилхлорида: 2, 4 или 6 ходов",
        ),
        Text(
            "Vapour condenses and cools inside horizontal tubes, with water in the shell. Would more passes make "
            "the area suffice?",
            "Пар конденсируется и охлаждается в горизонтальных трубах, вода — в кожухе. Хватит ли поверхности при "
            "большем числе ходов?",
        ),
        c.LEGEND,
    )
    page.section(c.INPUTS)
    installed = page.one(
        Text("Installed area", "Установленная поверхность"), "F", q.AREA, 208, name="area_installed", note=c.GIVEN
    )
    pressure = (
        page.one(
            Text("Pressure, absolute", "Давление, абсолютное"),
            "p",
            Text("MPa", "МПа"),
            2.2,
            name="pressure",
            note=c.GIVEN,
        )
        * 1e6
    )
    temperatures = [
        page.one(
            Text("Condensate out", "Конденсат на выходе"), "t1″", q.TEMPERATURE, 40, name="condensate_out", note=c.GIVEN
        ),
        page.one(Text("Water in", "Вода на входе"), "t2′", q.TEMPERATURE, 20, name="water_in", note=c.GIVEN),
        page.one(Text("Water out", "Вода на выходе"), "t2″", q.TEMPERATURE, 35, name="water_out", note=c.GIVEN),
    ]
    water = page.one(Text("α of the water", "α воды"), "α2", q.COEFFICIENT, 7661, name="alpha_water", note=c.GIVEN)
    fluid = page.one(
        Text("Fluid", "Среда"),
        "",
        None,
        Text("dichloroethane", "дихлорэтан"),
        name="fluid",
        note=Text("Assumed: it stands in for the mixture.", "Принято: заменяет смесь."),
    )
    page.offer(page.area(page.row - 1, 4), [document.say(Text("dichloroethane", "дихлорэтан"))], strict=False)
    wall = page.one(
        Text("Wall and fouling", "Стенка и загрязнения"),
        "R",
        q.RESISTANCE,
        0.000545,
        name="resistance",
        note=c.CALIBRATED + Text(" on the first K.", " по первому K."),
    )
    flow = page.one(
        Text("Vapour flow", "Расход пара"),
        "G",
        q.MASS_FLOW,
        23.59,
        name="vapour_flow",
        note=c.CALIBRATED + Text(" on the area for two passes.", " по поверхности для двух ходов."),
    )
    page.section(Text("The paper's coefficients: given", "Коэффициенты статьи: задано"), _CASES)
    passes = page.line(_PASSES, "z", q.NUMBER, [2, 4, 6], name="tube_passes")
    condensing = page.line(_ALPHA_CONDENSING, "α1", q.COEFFICIENT, [622, 1018, 1243], name="alpha_condensing")
    cooling = page.line(_ALPHA_COOLING, "α1", q.COEFFICIENT, [394, 686, 972], name="alpha_cooling")
    working.title(c.WORKING)
    t_sat, zones = _zones(working, fluid, pressure, flow, temperatures)

    table = c.Comparison(page)
    close = c.within(0.005)
    ks = [
        table.add(
            _K_CONDENSING,
            "K",
            q.COEFFICIENT,
            "0.0",
            *figures(
                _CASES, [overall.k(a, water, wall) for a in condensing], [438, 603, 676], [c.CALIBRATED, close, close]
            ),
            name="k_condensing",
        ),
        table.add(
            _K_COOLING,
            "K",
            q.COEFFICIENT,
            "0.0",
            *figures(
                _CASES,
                [overall.k(a, water, wall) for a in cooling],
                [320, 488, 587],
                [c.INCONSISTENT, c.INCONSISTENT, close],
                see(1),
            ),
            name="k_cooling",
        ),
    ]

    def areas(rows: list[Row]) -> list[Num]:
        return [
            sum(overall.area(duty, row[i], dt) for row, (duty, dt) in zip(rows, zones, strict=True)) for i in range(3)
        ]

    printed_k = Text("From the printed K.", "По напечатанным K.")
    required = table.add(
        _AREA,
        "F",
        q.AREA,
        "0.0",
        *figures(
            _CASES,
            areas([table.published(k) for k in ks]),
            [316, 206, 175],
            [c.CALIBRATED, c.within(0.03), c.within(0.03)],
            printed_k,
        ),
        name="area_required",
    )
    margins = figures(
        _CASES,
        [overall.margin(installed, f) for f in required],
        [-0.34, 0.01, 0.19],
        [c.CALIBRATED, c.apart(0.03), c.apart(0.03)],
        Text("The paper prints 208 against 316 m².", "В статье: 208 против 316 м²."),
    )
    table.add(Text("Margin", "Запас"), "", q.NUMBER, "0.0%", *margins, name="margin", absolute=True)
    own = [
        Figure(case, f, note=Text("Follows the α and R above.", "Зависит от α и R выше.") if case is _CASES[0] else "")
        for case, f in zip(_CASES, areas(ks), strict=True)
    ]
    table.add(
        Text("Required area with our K", "Поверхность по нашим K"), "F", q.AREA, "0.0", *own, name="area_required_own"
    )
    scaled = [cooling[0] * (passes[i] / passes[0]) ** 0.8 for i in (1, 2)]
    table.add(
        _ALPHA_COOLING,
        "α1",
        q.COEFFICIENT,
        "0",
        *figures(
            _CASES[1:],
            scaled,
            [686, 972],
            c.within(0.03),
            Text("From two passes, as z^0.8.", "От двух ходов, как z^0.8."),
        ),
        name="alpha_cooling_scaled",
    )
    scaled = [condensing[i - 1] * (passes[i] / passes[i - 1]) ** 0.5 for i in (1, 2)]
    table.add(
        _ALPHA_CONDENSING,
        "α1",
        q.COEFFICIENT,
        "0",
        *figures(_CASES[1:], scaled, [1018, 1243], [c.INCONSISTENT, c.within(0.03)], see(2)),
        name="alpha_condensing_scaled",
    )
    table.finish()
    spread = _spread(page, working, fluid, pressure, flow, t_sat, passes, condensing)
    page.new_page()
    page.section(Text("The paper's figures", "Рисунки статьи"), _CASES)
    limit = page.line(Text("Installed area", "Установленная поверхность"), "F", q.AREA, [installed] * 3, "0")

    def zone_chart(title: Text, alpha: Row, k: Row) -> Chart:
        return Chart(
            title,
            _PASSES,
            q.COEFFICIENT.unit,
            [Series("α", passes.area, alpha.area), Series("K", passes.area, k.area)],
            x_step=2,
        )

    page.charts(
        zone_chart(Text("Figure 1: the cooling zone", "Рисунок 1: зона охлаждения"), cooling, ks[1]),
        zone_chart(Text("Figure 2: the condensing zone", "Рисунок 2: зона конденсации"), condensing, ks[0]),
    )
    series = [
        Series(c.OURS, passes.area, required.area),
        Series(c.PAPER, passes.area, table.published(required).area, line=False),
        Series(Text("Installed", "Установлено"), passes.area, limit.area, markers=False),
    ]
    page.charts(
        Chart(
            Text("Figure 3: the required area", "Рисунок 3: требуемая поверхность"),
            _PASSES,
            q.AREA.unit,
            series,
            x_step=2,
        ),
        spread,
    )
    _notes(page)


def _notes(page: Page) -> None:
    page.notes(
        c.ASSUMPTIONS,
        Text(
            "The paper prints no flow, composition or geometry, so its α are taken as given.",
            "В статье нет расхода, состава и геометрии, поэтому её α приняты как заданные.",
        ),
        Text(
            "The paper's vapour enters saturated at 230 °C. Dichloroethane saturates at 226 °C at 2.2 MPa, so it "
            "stands in for the mixture. The zones are in counterflow.",
            "В статье пар входит насыщенным при 230 °C. Дихлорэтан при 2.2 МПа насыщен при 226 °C, поэтому он "
            "заменяет смесь. Зоны считаются в противотоке.",
        ),
        Text(
            "The areas keep all 208 m² for every number of passes, as the paper does. Either way, four passes leave "
            "no real margin and six do.",
            "Для любого числа ходов сохранены все 208 м², как в статье. В любом случае четыре хода не дают "
            "реального запаса, а шесть — дают.",
        ),
        Text(
            "The standard 800 mm unit with 442 tubes 25×2 mm of 6 m has exactly 208 m². In the film equation, Nu is "
            "on the bore.",
            "Стандартный аппарат 800 мм с 442 трубами 25×2 мм длиной 6 м имеет ровно 208 м². В уравнении для плёнки "
            "Nu отнесён к внутреннему диаметру.",
        ),
    )
    page.notes(
        c.INCONSISTENCIES,
        Text(
            "The cooling K of 320 and 488 imply a resistance of 0.00046 m²·K/W. The other four K imply 0.000545, "
            "which gives 311 and 469.",
            "K охлаждения 320 и 488 отвечают сопротивлению 0.00046 м²·К/Вт. Остальные четыре K — сопротивлению "
            "0.000545, которое даёт 311 и 469.",
        ),
        Text(
            "By the paper's equation α condensing grows as z^0.5. It does from 4 to 6 passes, but from 2 to 4 it "
            "grows 1.64 times, not 1.41.",
            "По уравнению статьи α конденсации растёт как z^0.5. От 4 до 6 ходов это так, но от 2 до 4 он растёт в "
            "1.64 раза, а не в 1.41.",
        ),
    )
