"""The datasheets of the two kinds of bundle in a shell."""

from __future__ import annotations

from xlheat.equipment import condenser, revamp, shell_and_tube
from xlheat.equipment.inputs import MARGIN, OWNERS, SIGNED
from xlheat.equipment.rating import Rating
from xlheat.sheets.charts import CHART_ROWS, Chart, Series
from xlheat.sheets.datasheets.form import Form
from xlheat.sheets.datasheets.model import Example, Model
from xlheat.sheets.datasheets.tables import Tables
from xlheat.sheets.document import Document
from xlheat.sheets.page import FIRST_VALUE
from xlheat.text import Text

WATER = Text("water", "вода")
_COMMON: Example = {
    **{
        "revision": "0",
        "cold_fluid": WATER,
        "cold_in": 25,
        "cold_out": 40,
        "cold_pressure": "0.4 MPa",
        "cold_fouling": 0.00035,
    },
    **{
        "hot_side": "shell",
        "hot_fouling": 0.00018,
        "shell_id": 0.6,
        "tube_count": 240,
        "tube_od": 0.025,
        "tube_id": 0.021,
    },
    **{"tube_length": 4, "tube_pitch": 0.032, "tube_layout": "triangular", "tube_passes": 2, "baffle_spacing": 0.3},
    **{"dp_tube_allowed": "70 kPa", "dp_shell_allowed": "50 kPa"},
}
EXCHANGER: Example = {
    **_COMMON,
    **{
        "tag": "E-101",
        "service": Text("Toluene cooler (example)", "Холодильник толуола (пример)"),
        "hot_fluid": Text("toluene", "толуол"),
    },
    **{"hot_flow": 11, "hot_in": 105, "hot_out": 55, "hot_pressure": "0.5 MPa"},
}
CONDENSER: Example = {
    **_COMMON,
    **{
        "tag": "E-102",
        "service": Text("Ethanol condenser (example)", "Конденсатор этанола (пример)"),
        "hot_fluid": Text("ethanol", "этанол"),
    },
    **{"hot_flow": 1.7, "hot_in": 95, "hot_out": 60, "hot_pressure": "0.15 MPa", "orientation": "horizontal"},
}
STREAM = (
    "fluid",
    "flow",
    "in",
    "out",
    "pressure",
    "fouling",
    "fouling_type",
    "density",
    "cp",
    "viscosity",
    "conductivity",
    "wall_viscosity",
    "sources",
)
VAPOUR = (
    ["hot_saturation", "hot_latent_heat", "hot_surface_tension", "hot_critical_pressure"],
    ["hot_vapour_density", "hot_vapour_cp", "hot_vapour_viscosity", "hot_vapour_conductivity"],
)
_TUBES = [
    *(
        "tube_count",
        "tube_passes",
        "tube_od",
        "tube_id",
        "tube_length",
        "tube_pitch",
        "tube_layout",
        "tube_material",
        "k_wall",
    ),
    *("tube_roughness", "return_loss", "tube_nozzle", "dp_tube_allowed", "tube_method"),
]
_SHELL = [
    *(
        "hot_side",
        "shell_id",
        "baffle_spacing",
        "baffle_cut",
        "baffle_count",
        "rear_head",
        "bundle_clearance",
        "baffle_clearance",
    ),
    *("hole_clearance", "sealing_strips", "shell_nozzle", "dp_shell_allowed", "shell_method"),
]
_SIZING = [
    "duty",
    "balance_error",
    "lmtd",
    "f_correction",
    "mean_dt",
    "k_clean",
    "k",
    "area_required",
    "area_installed",
    "margin",
    "margin_least",
    "margin_greatest",
]
_SHARES = ["share_hot_film", "share_hot_fouling", "share_wall", "share_cold_fouling", "share_cold_film"]
_FLOW = ["velocity_tube", "velocity_shell", "dp_tube", "dp_shell"]
_RATED = ["duty_rated", "hot_out_rated", "cold_out_rated"]
RESULTS = Text("Results", "Результаты")
HOW = Text(
    "Fill in the yellow cells. Leave one flow or outlet blank to get it from the balance. Entered properties override "
    "the fluid's.",
    "Заполните жёлтые ячейки. Один расход или выход можно оставить пустым: он найдётся из баланса. Заданные свойства "
    "заменяют справочные.",
)
COMPARISONS = Text("Comparisons", "Сравнения")
SPREAD_NOTE = Text(
    "One method is changed at a time. A method that doesn't apply, or is out of its range, stays empty.",
    "Методы меняются по одному. Неприменимый метод или метод вне своего диапазона остаётся пустым.",
)


def _begin(document: Document, rating: Rating, example: Example, subtitle: Text, pitch: float) -> tuple[Form, Tables]:
    form, pages = Form(document, pitch), []
    model = Model(document, rating, example, lambda: pages.append(Tables(document, COMPARISONS, 6, note_width=12)), 5)
    pages[0].model = model
    form.header(model, subtitle)
    form.block(OWNERS["hot"], OWNERS["cold"], *([f"{side}_{name}" for name in STREAM] for side in OWNERS))
    return form, pages[0]


def exchanger_layout(document: Document, example: Example = EXCHANGER) -> None:
    form, tables = _begin(document, shell_and_tube.RATING, example, HOW, 17.5)
    form.block(Text("Tubes", "Трубы"), Text("Shell", "Кожух"), _TUBES, [*_SHELL[:2], "shells", *_SHELL[2:]])
    form.block(
        RESULTS,
        None,
        [*_SIZING, *_RATED[:2]],
        ["alpha_tube", "alpha_shell", "wall_temperature", *_SHARES, *_FLOW, "", _RATED[2]],
    )
    form.messages()
    _comparisons(tables, condenses=False)


def condenser_layout(document: Document, example: Example = CONDENSER) -> None:
    subtitle = HOW + Text(
        " A blank hot inlet or outlet is saturated. Pure vapour only: no condensing range and no non-condensables.",
        " Пустой вход или выход пара — насыщение. Только чистый пар: интервал конденсации и неконденсируемые газы не "
        "учитываются.",
    )
    form, tables = _begin(document, condenser.RATING, example, subtitle, 13.75)
    form.block(Text("Saturation", "Насыщение"), Text("Vapour", "Пар"), *VAPOUR)
    form.block(
        Text("Tubes", "Трубы"),
        Text("Shell", "Кожух"),
        [*_TUBES, "in_tube_method"],
        ["orientation", *_SHELL, "film_method"],
    )
    form.block(
        RESULTS,
        Text("Shares are the condensing zone's", "Доли — для зоны конденсации"),
        [*_SIZING, "condensed_rated"],
        [*_SHARES, *_FLOW, "", *_RATED],
    )
    headings = (Text("vapour", "пар"), Text("condensing", "конденсация"), Text("subcooling", "конденсат"))
    form.zones(
        Text("Zones", "Зоны"),
        headings,
        ["zone_duty", "zone_mean_dt", "alpha_tube", "alpha_shell", "wall_temperature", "zone_k", "zone_area"],
    )
    form.messages()
    _comparisons(tables, condenses=True)


def _comparisons(page: Tables, *, condenses: bool) -> None:
    page.title(Text("How much the choices matter", "Насколько важен выбор"))
    page.section(Text("Method spread", "Разброс по методам"))
    page.prose(SPREAD_NOTE)
    if condenses:
        page.methods(
            "margin_by_film_method", "film_method", Text("Condensing outside the tubes", "Конденсация снаружи труб")
        )
        page.methods(
            "margin_by_in_tube_method", "in_tube_method", Text("Condensing in the tubes", "Конденсация в трубах")
        )
    page.methods("margin_by_shell_method", "shell_method", Text("One phase in the shell", "Однофазный поток в кожухе"))
    page.methods("margin_by_tube_method", "tube_method", Text("One phase in the tubes", "Однофазный поток в трубах"))
    if condenses:
        page.section(Text("Vertical against horizontal", "Вертикальный и горизонтальный"))
        page.methods(
            "margin_by_orientation",
            "orientation",
            Text("Orientation", "Положение"),
            Text("The in-tube methods don't depend on it.", "Методы для конденсации в трубах от него не зависят."),
        )
    top = page.section(Text("Revamp: tube passes", "Реконструкция: число ходов"), [float(n) for n in revamp.PASSES])
    passes = page.area(top, FIRST_VALUE, 1, len(revamp.PASSES))
    page.inputs(
        Text("Number of tubes, if it differs", "Число труб, если оно иное"),
        [f"tube_count_{n}" for n in revamp.PASSES],
        Text("New partitions usually cost tubes.", "Новые перегородки обычно отнимают трубы."),
    )
    page.results("area_by_passes")
    margins = page.results(
        "margin_by_passes", note=Text("Empty: the outlets can't be reached.", "Пусто: выходы недостижимы.")
    )
    drops = page.results("dp_tube_by_passes")
    page.results("dp_shell_by_passes")
    page.section(
        Text("Colder or warmer coolant, same duty and flows", "Иная температура хладагента при той же нагрузке")
    )
    inlets, by_inlet = page.results("cold_in_tried"), page.results("margin_by_cold_in")
    page.section(Text("Temperature against duty", "Температура по ходу нагрузки"))
    heat, hot, cold = (page.results(f"diagram_{name}") for name in ("duty", "hot", "cold"))
    page.next_row()
    at = page.row
    page.row = at + 2 * CHART_ROWS
    page.section(Text("Data of the third chart", "Данные третьей диаграммы"))
    anchor = revamp.SHIFTS.index(0)
    x = page.without_gaps(Text("Cold inlet", "Вход холодного потока"), "°C", inlets, by_inlet, anchor, "0.0")
    y = page.without_gaps(MARGIN, "–", by_inlet, by_inlet, anchor, SIGNED)
    page.row, tube_passes = at, Text("Tube passes", "Число ходов")
    page.charts(
        Chart(
            Text("Margin by tube passes", "Запас при разном числе ходов"),
            tube_passes,
            MARGIN,
            [Series(MARGIN, passes, margins.area)],
            True,
            "0%",
        ),
        Chart(
            Text("Tube-side Δp by passes", "Δp в трубах при разном числе ходов"),
            tube_passes,
            Text("Δp, kPa", "Δp, кПа"),
            [Series("Δp", passes, drops.area)],
            True,
        ),
    )
    page.charts(
        Chart(
            Text("Margin against the coolant's inlet", "Запас и температура хладагента"),
            Text("Cold inlet, °C", "Вход холодного потока, °C"),
            MARGIN,
            [Series(MARGIN, x.area, y.area)],
            y_format="0%",
        ),
        Chart(
            Text("Temperature against duty", "Диаграмма температура — теплота"),
            Text("Heat passed, kW", "Переданная теплота, кВт"),
            Text("Temperature, °C", "Температура, °C"),
            [Series(OWNERS["cold"], heat.area, cold.area), Series(OWNERS["hot"], heat.area, hot.area)],
        ),
    )
    page.sheet.fit_to_pages(1, 1)
