"""air-cooler-layouts: the gas cooler 2АВГ-75 with one of its two fans off, staggered against in-line."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.fluids.lookup import prop
from xlheat.physics import numbers, overall
from xlheat.physics.common import BUNDLE_LAYOUT
from xlheat.physics.finned_tube import fin_ratio, finned_area
from xlheat.physics.free_convection import nu_free
from xlheat.physics.ntu import effectiveness
from xlheat.sheets.charts import Chart, Series
from xlheat.sheets.document import Document
from xlheat.sheets.page import FIRST_VALUE, KW, MM, Columns, Page, Row
from xlheat.sheets.studies import comparison as c
from xlheat.sheets.studies.comparison import Figure, figures, see
from xlheat.sheets.studies.notice import add_notice
from xlheat.symbolic import Num
from xlheat.text import Text, _, in_context

_LAYOUTS = [_("staggered"), _("in-line")]
_CAPACITY = _("kW/K")
_ALPHA = _("Convective α, fan off")
_K = _("K, half with the fan off")
_FREE = _("Duty, half with the fan off")
_FORCED = _("Duty, half with the fan on")
_SWITCH = _("Warmest air for one fan")


@dataclass(frozen=True)
class _Cooler:
    """One layout's cells, and the model's steps. Capacity rates are in kW/K and duties in kW."""

    layout: Num
    root: Num
    half_area: Num
    gas_in: Num
    gas_rate: Num
    alpha_gas: Num
    """On the finned area."""
    r_wall: Num
    alpha_radiation: Num
    k_forced: Num
    air_flow: Num

    def alpha(self, state: _Pass) -> Num:
        return numbers.alpha(nu_free(state.ra, self.layout), state.conductivity, self.root)

    def k(self, alpha: Num) -> Num:
        return overall.k(self.alpha_gas, alpha + self.alpha_radiation, self.r_wall)

    def duty_free(self, k: Num, air: Num) -> Num:
        return self.gas_rate * (self.gas_in - air) * effectiveness(k * self.half_area / 1000 / self.gas_rate, 0.0)

    def duty_forced(self, duty_free: Num, state: _Pass) -> Num:
        share = effectiveness(self.k_forced * self.half_area / 1000 / state.least_rate, state.rate_ratio, "cross")
        return share * state.least_rate * (self.gas_in - duty_free / self.gas_rate - state.air)


@dataclass(frozen=True)
class _Pass:
    air: Num
    conductivity: Num
    ra: Num
    least_rate: Num
    rate_ratio: Num
    wall_share: Num = None
    per_kelvin: Num = None


def _one_pass(block: Columns, cooler: _Cooler, air: Num, wall_share: Num) -> _Pass:
    put = block.put
    air = put(_("Air temperature"), "ta", q.TEMPERATURE, air, "0.000")
    density = put(_("Air density"), "ρ", q.DENSITY, prop("air", "density", air), "0.0000")
    viscosity = put(_("Air viscosity"), "μ", q.VISCOSITY, prop("air", "viscosity", air), "0.000E+00")
    conductivity = put(
        _("Air conductivity"),
        "λ",
        q.CONDUCTIVITY,
        prop("air", "conductivity", air),
        "0.00000",
    )
    cp = put(_("Air specific heat"), "cp", q.HEAT_CAPACITY, prop("air", "cp", air), "0.0")
    excess = put(
        _("Wall above the air"),
        "Δtw",
        q.DIFFERENCE,
        wall_share * (cooler.gas_in - air),
        "0.000",
        _("From the pass before."),
    )
    ra = put(
        _("Rayleigh number"),
        "Ra",
        q.NUMBER,
        numbers.ra(excess, cooler.root, 1 / (air + q.KELVIN), density, viscosity, cp * viscosity / conductivity),
        "0",
    )
    rate = put(
        _("Capacity rate of the air"),
        "Wa",
        _CAPACITY,
        cooler.air_flow * density * cp / 1000,
        "0.00",
    )
    least = put(
        _("Smaller capacity rate"),
        "Wmin",
        _CAPACITY,
        np.minimum(rate, cooler.gas_rate),
        "0.00",
    )
    ratio = put(
        _("Capacity ratio"),
        "C",
        q.NUMBER,
        least / np.maximum(rate, cooler.gas_rate),
        "0.0000",
    )
    state = _Pass(air, conductivity, ra, least, ratio)
    alpha = put(_ALPHA, "αc", q.COEFFICIENT, cooler.alpha(state), "0.0000")
    free = put(_FREE, "Q1", KW, cooler.duty_free(put(_K, "K", q.COEFFICIENT, cooler.k(alpha), "0.0000"), air), "0.00")
    forced = put(_FORCED, "Q2", KW, cooler.duty_forced(free, state), "0.0")
    share = 1000 * free / (cooler.half_area * (alpha + cooler.alpha_radiation) * (cooler.gas_in - air))
    share = put(
        _("Wall's excess as a share of the gas's"),
        "",
        q.NUMBER,
        share,
        "0.00000",
    )
    per_kelvin = put(
        _("Duty for each kelvin of gas over air"),
        "",
        _CAPACITY,
        (free + forced) / (cooler.gas_in - air),
        "0.000",
    )
    return _Pass(air, conductivity, ra, least, ratio, share, per_kelvin)


def _passes(working: Page, heading: Text, cooler: _Cooler, air: Num, duty: Num = None) -> _Pass:
    """Successive passes at the given air temperature or, with a `duty`, towards the air temperature that gives it."""
    count = 3 if duty is None else 5
    working.section(heading, [_("pass {i}").format(i=i) for i in range(1, count + 1)])
    block, share = Columns(working, count), 1.0
    for __ in block:
        state = _one_pass(block, cooler, air, share)
        share, air = state.wall_share, air if duty is None else cooler.gas_in - duty / state.per_kelvin
    return state


def layout(document: Document) -> None:
    page, working = Page(document, c.STUDY), Page(document, c.WORKING)
    page.title(
        _("Air cooler 2АВГ-75: staggered against in-line"),
        _("How cold must the air be for the cooler to meet its duty with one of its two fans off?"),
        c.LEGEND,
    )
    add_notice(page)
    page.section(c.INPUTS)
    count = page.one(in_context("air_layouts", "Tubes"), "n", q.NUMBER, 648, name="tube_count")
    length = page.one(_("Tube length"), "L", q.LENGTH, 12, name="tube_length")
    bore = page.one(in_context("air_layouts", "Tube bore"), "d1", MM, 21, name="tube_id") / 1000
    root = page.one(in_context("air_layouts", "Diameter at the fin root"), "d0", MM, 25.85, name="root_diameter") / 1000
    fins = (
        page.one(_("Fin height"), "h", MM, 15, name="fin_height") / 1000,
        page.one(_("Fin pitch"), "s", MM, 2.56, name="fin_pitch") / 1000,
        page.one(_("Fin thickness"), "δ", MM, 0.75, name="fin_thickness") / 1000,
    )
    gas_flow = page.one(_("Gas flow"), "G", q.MASS_FLOW, 45, name="gas_flow")
    gas_in = page.one(_("Gas in"), "t1′", q.TEMPERATURE, 75, name="gas_in")
    gas_cp = page.one(
        _("Specific heat of the gas"),
        "cp",
        q.HEAT_CAPACITY,
        2688,
        name="gas_cp",
        note=_("From the paper's 3629 kW, 45 kg/s and 75 → 45 °C."),
    )
    duty = page.one(_("Duty to be met"), "Q", KW, 3629, name="duty")
    alpha_gas = page.one(_("α of the gas"), "α1", q.COEFFICIENT, 1132, name="alpha_gas", note=c.GIVEN)
    r_wall = page.one(
        _("Wall and contact, on the finned area"),
        "R",
        q.RESISTANCE,
        0.0102,
        name="r_wall",
        note=c.CALIBRATED + _(": see assumption 3."),
    )
    cases = page.area(page.section(_("Table 1: given"), _LAYOUTS), FIRST_VALUE, 1, 2)
    layouts = page.choice(
        _("Equation for free convection"),
        BUNDLE_LAYOUT,
        list(BUNDLE_LAYOUT.words),
        name="layout",
    )
    air_flow = page.line(
        in_context("air_layouts", "Air flow of one fan"),
        "V",
        q.VOLUME_FLOW,
        [114.6, 133.7],
        name="air_flow",
        note=c.GIVEN,
    )
    air_in = page.line(_("Air in"), "ta", q.TEMPERATURE, [15, 13], name="air_in", note=c.GIVEN)
    radiation = page.line(_("Radiative α"), "αr", q.COEFFICIENT, [0.079, 0.059], name="alpha_radiation", note=c.GIVEN)
    k_forced = page.line(
        _("K, half with the fan on"),
        "K",
        q.COEFFICIENT,
        [18.2, 15.6],
        name="k_forced",
        note=c.GIVEN,
    )
    required = page.line(
        in_context("air_layouts", "Required area"), "F", q.AREA, [9586, 10720], name="area_required", note=c.GIVEN
    )
    unused = c.GIVEN + _("; shown only, nothing here depends on it.")
    page.line(_("Fan shaft power"), "N", KW, [33.2, 35.5], note=unused)
    page.line(_("Fan efficiency"), "η", q.NUMBER, [0.58, 0.56], note=unused)

    table = c.Comparison(page)
    ratio = table.add(
        _("Fin ratio"),
        "φ",
        q.NUMBER,
        "0.00",
        Figure("", fin_ratio(root, *fins), 19.9, c.within(0.005)),
        name="fin_ratio",
    )[0]
    area = table.add(
        _("Installed area"),
        "F",
        q.AREA,
        "0",
        Figure("", finned_area(ratio, root, length, count), 12560, c.within(0.005)),
        name="area_installed",
    )[0]
    margins = figures(_LAYOUTS, [1 + overall.margin(area, f) for f in required], [1.30, 1.17], c.apart(0.01))
    table.add(_("Installed over required area"), "", q.NUMBER, "0.000", *margins, name="area_factor")

    working.title(
        c.WORKING,
        _("Each column repeats the one before with its wall temperature. The last two agree once it has settled."),
    )
    half = working.one(_("Half of the area"), "F/2", q.AREA, area / 2, "0")
    gas_rate = working.one(_("Capacity rate of the gas"), "Wg", _CAPACITY, gas_flow * gas_cp / 1000, "0.00")
    outer = working.one(
        _("α of the gas, on the finned area"),
        "α1/ψ",
        q.COEFFICIENT,
        alpha_gas * bore / (ratio * root),
        "0.00",
    )
    coolers = [
        _Cooler(layouts[i], root, half, gas_in, gas_rate, outer, r_wall, radiation[i], k_forced[i], air_flow[i])
        for i in range(2)
    ]
    states = [_passes(working, _("At the air of Table 1, ") + _LAYOUTS[i], coolers[i], air_in[i]) for i in range(2)]
    limits = [_passes(working, _SWITCH + ", " + _LAYOUTS[i], coolers[i], air_in[i], duty) for i in range(2)]
    free, switch = _compare(table, coolers, states, [gas_in - duty / state.per_kelvin for state in limits])

    def both(title: Text, y_title: Text | str, row: Row) -> Chart:
        return Chart(
            title,
            in_context("air_layouts", "Layout"),
            y_title,
            [Series(c.OURS, cases, row.area), Series(c.PAPER, cases, table.published(row).area)],
            columns=True,
        )

    page.charts(both(_SWITCH, "°C", switch), both(_FREE, KW, free))
    _notes(page)


def _compare(table: c.Comparison, coolers: list[_Cooler], states: list[_Pass], limits: list[Num]) -> tuple[Row, Row]:
    close, pairs = c.within(0.02), list(zip(coolers, states, strict=True))
    alpha = table.add(
        _ALPHA,
        "αc",
        q.COEFFICIENT,
        "0.000",
        *figures(
            _LAYOUTS,
            [u.alpha(s) for u, s in pairs],
            [0.568, 0.699],
            close,
            _("Equations (1) and (2)."),
        ),
        name="alpha_convection",
    )
    ks = [u.k(a) for u, a in zip(coolers, alpha, strict=True)]
    k = table.add(
        _K,
        "K",
        q.COEFFICIENT,
        "0.000",
        *figures(
            _LAYOUTS,
            ks,
            [0.635, 0.740],
            close,
            _("R is calibrated, but is under 1 % of 1/K."),
        ),
        name="k_free",
    )
    duties = [u.duty_free(k[i], s.air) for i, (u, s) in enumerate(pairs)]
    free = table.add(_FREE, "Q1", KW, "0.0", *figures(_LAYOUTS, duties, [235.5, 282.8], close), name="duty_free")
    duties = [u.duty_forced(free[i], s) for i, (u, s) in enumerate(pairs)]
    forced = table.add(
        _FORCED,
        "Q2",
        KW,
        "0",
        *figures(
            _LAYOUTS,
            duties,
            [3404, 3363],
            close,
            _("Against ten times the printed figure."),
        ),
        name="duty_forced",
    )
    table.add(
        _("The same, as printed"),
        "Q2",
        KW,
        "0",
        *figures(_LAYOUTS, forced.cells, [340.4, 336.3], c.INCONSISTENT, see(1)),
    )
    switch = table.add(
        _SWITCH,
        "ta",
        q.TEMPERATURE,
        "0.0",
        *figures(_LAYOUTS, limits, [15, 13], c.apart(1)),
        name="switch_temperature",
        absolute=True,
    )
    table.finish()
    return free, switch


def _notes(page: Page) -> None:
    page.notes(
        c.ASSUMPTIONS,
        _(
            "The paper doesn't state its model. Here one of the two fans is off: the gas first crosses half the "
            "area in free convection, then the other half under the running fan, in cross flow with both streams "
            "unmixed."
        ),
        _(
            "Nu and Ra use the fin-root diameter and the wall temperature, with air properties at the inlet and 1 "
            "atm. The air flow is in m³/s."
        ),
        _(
            "One resistance of wall and contact serves both layouts. It is calibrated on the printed α and K of "
            "the half with the fan off."
        ),
    )
    page.notes(
        c.INCONSISTENCIES,
        _(
            "The printed duties of the half with the fan on are ten times too small: only 3404 and 3363 kW add up "
            "to the duty."
        ),
        _("The paper calls 15 and 13 °C the lowest air temperatures for free convection. They are the highest."),
        _(
            "It gives no range for either Nu equation. It works near Ra = 120000 with this one tube, and xlheat "
            "warns away from that."
        ),
    )
