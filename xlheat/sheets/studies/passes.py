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
from xlheat.sheets.studies.notice import add_notice
from xlheat.symbolic import Num
from xlheat.symbolic.operand import Sym
from xlheat.text import Text, _, in_context

_CASES = [_("2 passes"), _("4 passes"), _("6 passes")]
_ALPHA_CONDENSING, _ALPHA_COOLING = _("α condensing"), _("α cooling")
_K_CONDENSING, _K_COOLING = _("K condensing"), _("K cooling")
_AREA, _PASSES = _("Required area"), in_context("passes", "Tube passes")
_KJ = _("kJ/kg")


def _zones(
    working: Page, fluid: Num, pressure: Num, flow: Num, temperatures: list[Sym]
) -> tuple[Num, list[tuple[Num, Num]]]:
    """The saturation temperature, and each zone's duty in W with its mean difference."""
    condensate_out, water_in, water_out = temperatures
    one = working.one
    working.section(_("The two zones, in counterflow"))
    t_sat = one(
        _("Saturation temperature"),
        "ts",
        q.TEMPERATURE,
        prop(fluid, "saturation_temperature", None, pressure),
        "0.0",
        name="t_saturation",
    )
    latent = one(_("Latent heat"), "r", _KJ, prop(fluid, "latent_heat", t_sat) / 1000, "0.0")
    liquid = one(
        _("Enthalpy of the saturated liquid"),
        "hs",
        _KJ,
        prop(fluid, "liquid_enthalpy", t_sat) / 1000,
        "0.0",
    )
    outlet = one(
        _("Enthalpy of the leaving condensate"),
        "h″",
        _KJ,
        prop(Sym("&", fluid, " liquid"), "enthalpy", condensate_out, pressure) / 1000,
        "0.0",
    )
    condensing = one(_("Duty, condensing"), "Q1", KW, flow * latent, "0", name="duty_condensing")
    cooling = one(_("Duty, cooling"), "Q2", KW, flow * (liquid - outlet), "0", name="duty_cooling")
    between = one(
        _("Water between the zones"),
        "tx",
        q.TEMPERATURE,
        water_in + (water_out - water_in) * cooling / (condensing + cooling),
        "0.0",
    )
    first = one(
        _("Mean difference, condensing"),
        "Δt1",
        q.DIFFERENCE,
        lmtd(t_sat, t_sat, between, water_out),
        "0.0",
    )
    second = one(
        _("Mean difference, cooling"),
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
        _("How much the method matters: α condensing in a standard unit"),
        _CASES,
    )
    counts = page.line(
        in_context("passes", "Tubes"),
        "n",
        q.NUMBER,
        [442, 404, 384],
        name="tube_count",
        note=_("Assumed: standard 800 mm units. Partitions cost tubes."),
    )
    bore = page.one(in_context("passes", "Tube bore"), "d", MM, 21, name="tube_id", note=c.ASSUMED) / 1000
    length = page.one(_("Tube length"), "L", q.LENGTH, 6, name="tube_length", note=c.ASSUMED)
    working.section(_("Properties at saturation"))
    saturated = [
        working.one(label, symbol, unit, prop(fluid, name, t_sat), digits)
        for label, symbol, unit, name, digits in (
            (_("Liquid density"), "ρ", q.DENSITY, "liquid_density", "0.0"),
            (_("Liquid viscosity"), "μ", q.VISCOSITY, "liquid_viscosity", "0.000000"),
            (
                _("Liquid conductivity"),
                "λ",
                q.CONDUCTIVITY,
                "liquid_conductivity",
                "0.0000",
            ),
            (_("Vapour density"), "ρv", q.DENSITY, "vapour_density", "0.0"),
            (_("Surface tension"), "σ", q.SURFACE_TENSION, "surface_tension", "0.00000"),
            (_("Liquid specific heat"), "cp", q.HEAT_CAPACITY, "liquid_cp", "0"),
        )
    ]
    reduced = working.one(
        _("Reduced pressure"),
        "pr",
        q.NUMBER,
        pressure / prop(fluid, "critical_pressure", None),
        "0.000",
    )
    series = [Series(_("printed"), passes.area, printed.area, line=False)]
    for method, name, label in (
        ("handbook", "alpha_film", _("The paper's equation")),
        ("shah", "alpha_shah", _("Shah")),
        ("boyko-kruzhilin", "alpha_boyko", _("Boyko–Kruzhilin")),
    ):
        alphas = [
            alpha_in_tube(flow, n, z, bore, length, *saturated[:5], method, saturated[5], reduced)
            for n, z in zip(counts, passes, strict=True)
        ]
        series.append(Series(label, passes.area, page.line(label, "α", q.COEFFICIENT, alphas, "0", name=name).area))
    return Chart(
        _("α condensing by three methods"),
        _PASSES,
        q.COEFFICIENT.unit,
        series,
        x_step=2,
    )


def layout(document: Document) -> None:
    page, working = Page(document, c.STUDY), Page(document, c.WORKING, 1, note_width=50)
    page.title(
        _("Vinyl chloride plant condenser: 2, 4 or 6 tube passes"),
        _(
            "Vapour condenses and cools inside horizontal tubes, with water in the shell. Would more passes make "
            "the area suffice?"
        ),
        c.LEGEND,
    )
    add_notice(page)
    page.section(c.INPUTS)
    installed = page.one(_("Installed area"), "F", q.AREA, 208, name="area_installed", note=c.GIVEN)
    pressure = (
        page.one(
            _("Pressure, absolute"),
            "p",
            _("MPa"),
            2.2,
            name="pressure",
            note=c.GIVEN,
        )
        * 1e6
    )
    temperatures = [
        page.one(_("Condensate out"), "t1″", q.TEMPERATURE, 40, name="condensate_out", note=c.GIVEN),
        page.one(_("Water in"), "t2′", q.TEMPERATURE, 20, name="water_in", note=c.GIVEN),
        page.one(_("Water out"), "t2″", q.TEMPERATURE, 35, name="water_out", note=c.GIVEN),
    ]
    water = page.one(_("α of the water"), "α2", q.COEFFICIENT, 7661, name="alpha_water", note=c.GIVEN)
    fluid = page.one(
        _("Fluid"),
        "",
        None,
        _("dichloroethane"),
        name="fluid",
        note=_("Assumed: it stands in for the mixture."),
    )
    page.offer(page.area(page.row - 1, 4), [document.say(_("dichloroethane"))], strict=False)
    wall = page.one(
        _("Wall and fouling"),
        "R",
        q.RESISTANCE,
        0.000545,
        name="resistance",
        note=c.CALIBRATED + _(" on the first K."),
    )
    flow = page.one(
        _("Vapour flow"),
        "G",
        q.MASS_FLOW,
        23.59,
        name="vapour_flow",
        note=c.CALIBRATED + _(" on the area for two passes."),
    )
    page.section(_("The paper's coefficients: given"), _CASES)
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

    printed_k = _("From the printed K.")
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
        _("The paper prints 208 against 316 m²."),
    )
    table.add(in_context("passes", "Margin"), "", q.NUMBER, "0.0%", *margins, name="margin", absolute=True)
    own = [
        Figure(case, f, note=_("Follows the α and R above.") if case is _CASES[0] else "")
        for case, f in zip(_CASES, areas(ks), strict=True)
    ]
    table.add(_("Required area with our K"), "F", q.AREA, "0.0", *own, name="area_required_own")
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
            _("From two passes, as z^0.8."),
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
    page.section(_("The paper's figures"), _CASES)
    limit = page.line(_("Installed area"), "F", q.AREA, [installed] * 3, "0")

    def zone_chart(title: Text, alpha: Row, k: Row) -> Chart:
        return Chart(
            title,
            _PASSES,
            q.COEFFICIENT.unit,
            [Series("α", passes.area, alpha.area), Series("K", passes.area, k.area)],
            x_step=2,
        )

    page.charts(
        zone_chart(_("Figure 1: the cooling zone"), cooling, ks[1]),
        zone_chart(_("Figure 2: the condensing zone"), condensing, ks[0]),
    )
    series = [
        Series(c.OURS, passes.area, required.area),
        Series(c.PAPER, passes.area, table.published(required).area, line=False),
        Series(_("Installed"), passes.area, limit.area, markers=False),
    ]
    page.charts(
        Chart(
            _("Figure 3: the required area"),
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
        _("The paper prints no flow, composition or geometry, so its α are taken as given."),
        _(
            "The paper's vapour enters saturated at 230 °C. Dichloroethane saturates at 226 °C at 2.2 MPa, so it "
            "stands in for the mixture. The zones are in counterflow."
        ),
        _(
            "The areas keep all 208 m² for every number of passes, as the paper does. Either way, four passes "
            "leave no real margin and six do."
        ),
        _(
            "The standard 800 mm unit with 442 tubes 25×2 mm of 6 m has exactly 208 m². In the film equation, Nu "
            "is on the bore."
        ),
    )
    page.notes(
        c.INCONSISTENCIES,
        _(
            "The cooling K of 320 and 488 imply a resistance of 0.00046 m²·K/W. The other four K imply 0.000545, "
            "which gives 311 and 469."
        ),
        _(
            "By the paper's equation α condensing grows as z^0.5. It does from 4 to 6 passes, but from 2 to 4 it "
            "grows 1.64 times, not 1.41."
        ),
    )
