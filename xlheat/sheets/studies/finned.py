"""finned-tube-methods: three formulas for K of a bimetallic finned tube."""

from __future__ import annotations

from xlheat import quantities as q
from xlheat.physics import overall
from xlheat.physics.finned_tube import k_finned
from xlheat.sheets.charts import Chart, Series
from xlheat.sheets.document import Document
from xlheat.sheets.page import KW, MM, Columns, Page
from xlheat.sheets.studies import comparison as c
from xlheat.sheets.studies.comparison import Figure
from xlheat.sheets.studies.notice import add_notice
from xlheat.symbolic import Num
from xlheat.text import Text, _, in_context

METHOD_NAMES = {
    "layers": _("layers (3)"),
    "equivalent": _("equivalent (2)"),
    "flat": _("flat wall (4)"),
}
_AREA, _EXCESS = _("Area needed"), _("Excess over (3)")
_INNER = _("α inside the tube")


def layout(document: Document) -> None:
    page = Page(document, c.STUDY)
    page.title(
        _("Three formulas for K of a finned tube"),
        _(
            "The paper prints no table, only two claims about how far its formulas differ. All inputs are "
            "therefore ours."
        ),
        c.LEGEND,
    )
    add_notice(page)
    page.section(c.INPUTS)
    inner = page.one(_INNER, "α1", q.COEFFICIENT, 200, name="alpha_inner")
    tube = (
        page.one(_("α of the air, with fin efficiency"), "α", q.COEFFICIENT, 50, name="alpha_air"),
        page.one(_("Fin ratio"), "φ", q.NUMBER, 14.6, name="fin_ratio"),
        page.one(in_context("finned", "Tube bore"), "d1", MM, 21, name="tube_id") / 1000,
        page.one(_("Steel tube, outer diameter"), "dk", MM, 25, name="tube_od") / 1000,
        page.one(in_context("finned", "Diameter at the fin root"), "d0", MM, 28, name="root_diameter") / 1000,
        page.one(_("Conductivity of the steel"), "λs", q.CONDUCTIVITY, 46.5, name="k_tube"),
        page.one(_("Conductivity of the aluminium"), "λa", q.CONDUCTIVITY, 200, name="k_fin"),
        page.one(_("Contact resistance"), "Rk", q.RESISTANCE, 0.0002, name="r_contact"),
        page.one(_("Fouling inside"), "R1", q.RESISTANCE, 0.0003, name="r_inner"),
        page.one(_("Fouling outside"), "R2", q.RESISTANCE, 0.0003, name="r_outer"),
    )
    duty = page.one(in_context("finned", "Duty"), "Q", KW, 1000, name="duty") * 1000
    mean_dt = page.one(_("Mean temperature difference"), "Δt", q.DIFFERENCE, 30, name="mean_dt")

    table = c.Comparison(page)
    label = in_context("finned", "K on the finned area")
    ks = {
        m: table.add(label, "K", q.COEFFICIENT, "0.000", Figure(shown, k_finned(inner, *tube, m)), name=f"k_{m}")[0]
        for m, shown in METHOD_NAMES.items()
    }
    bare = Figure(
        METHOD_NAMES["flat"],
        k_finned(inner, *tube, "flat", "bare"),
        note=_("As (4) is printed; divide by φ to compare."),
    )
    table.add(_("K on the bare area"), "K", q.COEFFICIENT, "0.0", bare, name="k_flat_bare")
    first = Figure(
        METHOD_NAMES["equivalent"],
        ks["equivalent"] / ks["layers"] - 1,
        0.035,
        lambda ours, most: (ours >= 0) & (ours <= most),
        _("Claimed: at most 3.5 %."),
    )
    table.add(_EXCESS, "", q.NUMBER, "0.0%", first, name="excess_equivalent", absolute=True)
    flat = ks["flat"] / ks["layers"] - 1
    least = Figure(
        METHOD_NAMES["flat"],
        flat,
        0.2,
        lambda ours, least: ours >= least,
        _("Claimed: at least 20 %…"),
    )
    most = Figure(
        METHOD_NAMES["flat"],
        flat,
        0.3,
        lambda ours, most: ours <= most,
        _("…and at most 30 %."),
    )
    table.add(_EXCESS, "", q.NUMBER, "0.0%", least, name="excess_flat", absolute=True)
    table.add(_EXCESS, "", q.NUMBER, "0.0%", most, absolute=True)
    areas = [Figure(METHOD_NAMES[m], overall.area(duty, k, mean_dt)) for m, k in ks.items()]
    table.add(_AREA, "F", q.AREA, "0", *areas, name="area_required")
    table.finish()

    _sweep(page, tube, duty, mean_dt)
    page.notes(
        c.ASSUMPTIONS,
        _("The tube, the film coefficients, the fouling and the duty are typical of an oil cooler."),
        _("The paper doesn't spell out the equivalent resistance of (2). We take δs/λs + Rk + δa/λa + R1."),
    )
    page.notes(
        c.INCONSISTENCIES,
        _(
            "The claim of 20 to 30 % holds for a poor tube-side film only: at α1 = 1132, as in a gas cooler, the "
            "excess is 12.5 %."
        ),
        _(
            "(2) and (3) refer to the finned area and (4) to the bare one. They can be compared only after "
            "dividing (4) by φ."
        ),
    )


def _sweep(page: Page, tube: tuple[Num, ...], duty: Num, mean_dt: Num) -> None:
    page.section(_("The same with other films inside the tube"))
    inner = page.line(_INNER, "α1", q.COEFFICIENT, [100, 200, 500, 1132, 2000], name="alpha_inner_sweep")
    block = Columns(page, 5)
    for i in block:
        ks = {
            m: block.put("K, " + shown, "K", q.COEFFICIENT, k_finned(inner[i], *tube, m), "0.000")
            for m, shown in METHOD_NAMES.items()
        }
        for m in ("equivalent", "flat"):
            block.put(_EXCESS + ", " + METHOD_NAMES[m], "", q.NUMBER, ks[m] / ks["layers"] - 1, "0.0%")
        for m, shown in METHOD_NAMES.items():
            block.put(_AREA + ", " + shown, "F", q.AREA, overall.area(duty, ks[m], mean_dt), "0")

    def series(label: Text, methods: list[str]) -> list[Series]:
        return [Series(METHOD_NAMES[m], inner.area, block.row(label + ", " + METHOD_NAMES[m]).area) for m in methods]

    x_title = _("α1, W/(m²·K)")
    page.charts(
        Chart(
            _("How much K exceeds that of (3)"),
            x_title,
            _EXCESS,
            series(_EXCESS, ["equivalent", "flat"]),
            y_format="0%",
        ),
        Chart(
            _("The area that each formula asks for"),
            x_title,
            _("F, m²"),
            series(_AREA, list(METHOD_NAMES)),
        ),
    )
