"""condenser-orientation: a laboratory condenser, vertical against horizontal."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.fluids.lookup import prop
from xlheat.physics import numbers, overall
from xlheat.physics.film_condensation import FILM_METHOD, alpha_film
from xlheat.physics.tube_side import nu_tube
from xlheat.sheets.charts import Chart, Series
from xlheat.sheets.document import Document
from xlheat.sheets.page import KW, MM, Columns, Page, Row
from xlheat.sheets.studies import comparison as c
from xlheat.sheets.studies.comparison import Figure, figures, see
from xlheat.sheets.studies.notice import add_notice
from xlheat.symbolic import Num
from xlheat.text import Text, _, in_context

_NAMES = {"vertical": _("vertical"), "horizontal": _("horizontal")}
# Vapour in, condensate out, α1, water in, water out, α2, K.
_TABLES = {
    "vertical": (
        [174, 180, 186, 192, 198],
        [24] * 5,
        [2146, 2155, 2163, 2172, 2238],
        [18] * 5,
        [34, 25, 27, 24, 24],
        [293, 302, 311, 319, 335],
        [257, 264, 271, 278, 291],
    ),
    "horizontal": (
        [158, 160, 165, 168, 172],
        [17, 19, 15, 14, 14],
        [7820, 8931, 9460, 9519, 9687],
        [20] * 5,
        [66, 63, 61, 56, 50],
        [428, 450, 459, 462, 468],
        [405, 428, 437, 440, 446],
    ),
}
_RUNS = [_("run {i}").format(i=i) for i in range(1, 6)]
_MEAN = _("Mean of the four temperatures")
_RE, _DUTY = (
    _("Reynolds number"),
    _("Heat taken up by the water"),
)
_ALPHA_1, _ALPHA_2 = _("α of the vapour"), _("α of the water")


@dataclass(frozen=True)
class _Table:
    vapour_in: Row
    condensate_out: Row
    alpha_1: Row
    water_in: Row
    water_out: Row
    alpha_2: Row


def _table(page: Page, number: int, side: str) -> _Table:
    page.section(
        _("Table {n}, {side} condenser: given").format(n=number, side=_NAMES[side]),
        _RUNS,
    )
    rows = (
        (_("Vapour in"), "t1′", q.TEMPERATURE, "vapour_in"),
        (_("Condensate out"), "t1″", q.TEMPERATURE, "condensate_out"),
        (_ALPHA_1, "α1", q.COEFFICIENT, "alpha_vapour"),
        (_("Water in"), "t2′", q.TEMPERATURE, "water_in"),
        (_("Water out"), "t2″", q.TEMPERATURE, "water_out"),
        (_ALPHA_2, "α2", q.COEFFICIENT, "alpha_water"),
    )
    return _Table(
        *(
            page.line(*row[:3], values, name=f"{row[3]}_{side}")
            for row, values in zip(rows, _TABLES[side], strict=False)
        )
    )


def _water_side(working: Page, side: str, table: _Table, flow: Num, bore: Num, speed: Num) -> tuple[Columns, list[Num]]:
    working.section(_("The water side, ") + _NAMES[side], _RUNS)
    block, alphas = Columns(working, 5), []
    for i in block:
        four = table.vapour_in[i] + table.condensate_out[i] + table.water_in[i] + table.water_out[i]
        block.put(_MEAN, "tm", q.TEMPERATURE, four / 4, "0.0")
        t = block.put(
            _("Mean water temperature"),
            "t2",
            q.TEMPERATURE,
            (table.water_in[i] + table.water_out[i]) / 2,
            "0.0",
        )
        density = block.put(_("Density"), "ρ", q.DENSITY, prop("water", "density", t), "0.0")
        viscosity = block.put(_("Viscosity"), "μ", q.VISCOSITY, prop("water", "viscosity", t), "0.000000")
        conductivity = block.put(_("Conductivity"), "λ", q.CONDUCTIVITY, prop("water", "conductivity", t), "0.000")
        cp = block.put(_("Specific heat"), "cp", q.HEAT_CAPACITY, prop("water", "cp", t), "0")
        re = block.put(
            _RE,
            "Re",
            q.NUMBER,
            numbers.re(speed, bore, density, viscosity),
            "0",
            _("Equation (1)."),
        )
        pr = block.put(_("Prandtl number"), "Pr", q.NUMBER, numbers.pr(cp, viscosity, conductivity), "0.00")
        nu = block.put(
            _("Nusselt number"),
            "Nu",
            q.NUMBER,
            nu_tube(re, pr, "transitional"),
            "0.0",
            _("Equation (2); it holds from Re = 2300 only."),
        )
        block.put(_DUTY, "Q", KW, flow * density * cp * (table.water_out[i] - table.water_in[i]) / 1000, "0.0")
        alphas.append(numbers.alpha(nu, conductivity, bore))
    return block, alphas


def layout(document: Document) -> None:
    page, working = Page(document, c.STUDY), Page(document, c.WORKING)
    page.title(
        _("Vertical against horizontal condenser"),
        _("Gas condensate condenses outside seven water-cooled tubes. How much does laying the bundle down raise K?"),
        c.LEGEND,
    )
    add_notice(page)
    page.section(c.INPUTS)
    count = page.one(in_context("orientation", "Tubes"), "n", q.NUMBER, 7, name="tube_count")
    bore = page.one(in_context("orientation", "Tube bore"), "d", MM, 10, name="tube_id") / 1000
    outer = page.one(in_context("orientation", "Tube outer diameter"), "do", MM, 13, name="tube_od") / 1000
    length = page.one(_("Tube length"), "L", q.LENGTH, 1, name="tube_length")
    flow = page.one(_("Water flow"), "V", _("L/min"), 5, name="water_flow") / 60000
    vapour = page.one(
        _("Vapour flow"),
        "G",
        q.MASS_FLOW,
        0.00122,
        name="vapour_flow",
        note=_("The least of the paper's 0.00122…0.00367."),
    )
    condensate = (
        page.one(
            _("Condensate density"),
            "ρ",
            q.DENSITY,
            700,
            name="condensate_density",
            note=c.ASSUMED,
        ),
        page.one(
            _("Condensate viscosity"),
            "μ",
            _("mPa·s"),
            0.3,
            name="condensate_viscosity",
            note=c.ASSUMED,
        )
        / 1000,
        page.one(
            _("Condensate conductivity"),
            "λ",
            q.CONDUCTIVITY,
            0.125,
            name="condensate_conductivity",
            note=c.ASSUMED,
        ),
    )
    method = page.choice(
        _("Method for the film"),
        FILM_METHOD,
        ["handbook"],
        name="film_method",
        note=_("The paper's exponent is 0.33; the exact 1/3 gives 9–10 % more."),
    )[0]
    tables = {side: _table(page, number, side) for number, side in enumerate(_TABLES, 1)}

    working.title(c.WORKING)
    speed = working.one(_("Water velocity"), "w", q.VELOCITY, numbers.velocity(flow, bore, count), "0.000")
    water = {side: _water_side(working, side, table, flow, bore, speed) for side, table in tables.items()}
    films = {side: alpha_film(side, vapour, count, outer, length, *condensate, method=method) for side in tables}
    ks = _compare(page, tables, water, films)

    page.new_page()
    k_title = _("K, W/(m²·K)")
    page.charts(
        Chart(
            _("Figure 1: K against the mean temperature"),
            _MEAN + ", °C",
            k_title,
            [Series(_NAMES[s], water[s][0].row(_MEAN).area, ks[s].area, line=False) for s in tables],
        ),
        Chart(
            _("K against the vapour temperature"),
            _("Vapour in, °C"),
            k_title,
            [Series(_NAMES[s], tables[s].vapour_in.area, ks[s].area) for s in tables],
        ),
    )
    _notes(page)


def _compare(
    page: Page, tables: dict[str, _Table], water: dict[str, tuple[Columns, list[Num]]], films: dict[str, Num]
) -> dict[str, Row]:
    table = c.Comparison(page)
    ks = {}
    for side, given in tables.items():
        ours = [overall.k(a, b) for a, b in zip(given.alpha_1, given.alpha_2, strict=True)]
        note = _("Equation (6). The paper drops the decimals.")
        ks[side] = table.add(
            "K, " + _NAMES[side],
            "K",
            q.COEFFICIENT,
            "0.0",
            *figures(_RUNS, ours, _TABLES[side][6], c.apart(1), note),
            name=f"k_{side}",
        )
    ratio = Figure(
        "",
        ks["horizontal"].over("AVERAGE") / ks["vertical"].over("AVERAGE"),
        1.5,
        c.apart(0.1),
        _("The paper keeps one decimal."),
    )
    table.add(
        _("Mean K, horizontal over vertical"),
        "",
        q.NUMBER,
        "0.00",
        ratio,
        name="k_ratio",
    )
    film = table.add(
        _ALPHA_1,
        "α1",
        q.COEFFICIENT,
        "0",
        Figure(
            _NAMES["vertical"],
            films["vertical"],
            2146,
            c.CALIBRATED,
            _("Equation (4), with the assumed properties."),
        ),
        Figure(_NAMES["horizontal"], films["horizontal"], 7820, c.INCONSISTENT, see(1)),
        name="alpha_film",
    )
    table.add(
        _("α1, horizontal over vertical"),
        "",
        q.NUMBER,
        "0.00",
        Figure("", film[1] / film[0], 3.64, c.INCONSISTENT, see(1)),
        name="alpha_ratio",
    )

    def extremes(label: Text) -> list[Num]:
        rows = [block.row(label) for block, __ in water.values()]
        return [np.minimum(*(r.over("MIN") for r in rows)), np.maximum(*(r.over("MAX") for r in rows))]

    ends = [_("least"), _("greatest")]
    table.add(
        _("Re of the water"),
        "Re",
        q.NUMBER,
        "0",
        *figures(ends, extremes(_RE), [8378, 8426], c.INCONSISTENT, see(2)),
        name="re_water",
    )
    for side, (__, alphas) in water.items():
        rows = figures(_RUNS, alphas, _TABLES[side][5], c.INCONSISTENT, see(2))
        table.add(
            _ALPHA_2 + ", " + _NAMES[side], "α2", q.COEFFICIENT, "0", *rows, name=f"alpha_water_calculated_{side}"
        )
    coldest = Figure("", tables["horizontal"].water_in.over("MIN"), 14, c.INCONSISTENT, see(3))
    table.add(
        _("Coldest possible condensate, Table 2"),
        "t1″",
        q.TEMPERATURE,
        "0.0",
        coldest,
        absolute=True,
    )
    most = Figure("", water["horizontal"][0].row(_DUTY).over("MAX"), None, c.INCONSISTENT, see(3))
    table.add(_("Most heat taken up by the water, Table 2"), "Q", KW, "0.0", most)
    table.add(
        _MEAN,
        "tm",
        q.TEMPERATURE,
        "0.0",
        *figures(ends, extremes(_MEAN), [58, 76], c.INCONSISTENT, see(4)),
        name="mean_temperature",
        absolute=True,
    )
    table.finish()
    return ks


def _notes(page: Page) -> None:
    page.notes(
        c.ASSUMPTIONS,
        _("K comes from the printed α1 and α2, with no wall or fouling, as in the paper."),
        _(
            "The condensate's properties are typical ones that put the vertical α1 inside Table 1's range, so that "
            "match proves nothing."
        ),
        _("Water is at 1 atm and its mean temperature, in one pass through all seven tubes. The row factor is 0.7."),
    )
    page.notes(
        c.INCONSISTENCIES,
        _(
            "Equations (4) and (5) make the horizontal α1 2.24 ε, or 1.57, times the vertical one. The tables have "
            "3.6 to 4.4 times."
        ),
        _(
            "5 L/min in seven tubes is Re 1550 to 2430, not 8378 to 8426. Even then equation (2) gives α2 of 810 "
            "to 1030, not 293 to 468."
        ),
        _(
            "In Table 2 the condensate leaves colder than the water enters, and the water takes up 10 to 16 kW "
            "where the largest stated vapour flow brings about 3 kW."
        ),
        _("The runs' mean temperatures span 62 to 66 °C, not the 58 to 76 °C of Figure 1."),
        _("Viscosity is printed in m²/s, but its values are in Pa·s."),
    )
