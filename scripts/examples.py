"""The filled datasheets in workbooks/. Each has a last sheet that holds its results against the paper's."""

from dataclasses import dataclass

from xlheat.fluids.natural_gas import EXAMPLE as NATURAL_GAS
from xlheat.sheets.datasheets import air, shell
from xlheat.sheets.page import Page
from xlheat.surfaces.finned import PRESETS
from xlheat.symbolic.operand import Sym, leaf
from xlheat.text import Text

K = "W/(m²·K)"


@dataclass(frozen=True)
class Example:
    datasheet: str
    inputs: dict
    figures: list
    """Label, unit, the result's name, its place among several cells (from 1), and the paper's value."""
    notes: list

    def layout(self, document):
        {"condenser": shell.condenser_layout, "air-cooler": air.layout}[self.datasheet](document, self.inputs)
        page = Page(document, _text("Against the paper"), 3)
        page.title(_text("This rating against the paper"))
        page.section("", ["ours", "the paper", "difference"])
        for label, unit, name, place, paper in self.figures:
            row = page.next_row()
            page.frame(row, label, "", unit, 3, "")
            form = "0.000" if paper < 1 else "#,##0.0"
            ours = page.write(row, 4, Sym("INDEX", leaf(name), float(place)), "value", num_format=form)
            theirs = page.write(row, 5, paper, "value")
            digits, difference = ("+0.0;-0.0", ours - theirs) if unit == "°C" else ("+0.0%;-0.0%", ours / theirs - 1)
            page.write(row, 6, Sym("IFERROR", difference, ""), "value", num_format=digits)
        page.notes(_text("Assumptions, and why the figures differ"), *map(_text, self.notes))


def _text(english):
    return Text(english, english)


VINYL_CHLORIDE = Example(
    "condenser",
    {
        **{"tag": "Vinyl chloride plant", "service": "Dichloroethane condenser", "revision": "0"},
        **{"hot_fluid": "dichloroethane", "hot_flow": 23.6, "hot_in": 230, "hot_out": 40, "hot_pressure": "2.2 MPa"},
        **{"cold_fluid": "water", "cold_in": 20, "cold_out": 35, "cold_pressure": "0.5 MPa"},
        **{"hot_fouling_type": "organic vapour", "cold_fouling_type": "river water"},
        **{"hot_side": "tube", "orientation": "horizontal", "shell_id": 0.8, "baffle_spacing": 0.4},
        **{"tube_count": 442, "tube_passes": 2, "tube_od": 0.025, "tube_id": 0.021, "tube_length": 6},
        **{"tube_pitch": 0.032, "tube_layout": "triangular", "tube_count_4": 404, "tube_count_6": 384},
        **{"in_tube_method": "handbook", "tube_method": "handbook", "shell_method": "handbook"},
    },
    [
        ("Installed area", "m²", "area_installed", 1, 208),
        ("α of condensation, 2 passes", K, "alpha_tube", 2, 622),
        ("α of the condensate, 2 passes", K, "alpha_tube", 3, 394),
        ("α of the water", K, "alpha_shell", 2, 7661),
        ("K of condensation, 2 passes", K, "zone_k", 2, 438),
        ("K of cooling, 2 passes", K, "zone_k", 3, 320),
        *(
            (f"Required area, {n} passes", "m²", "area_by_passes", i, a)
            for i, n, a in ((2, 2, 316), (3, 4, 206), (4, 6, 175))
        ),
    ],
    [
        "The paper prints no flow, composition or geometry. Dichloroethane stands in for its mixture, in the standard "
        "800 mm unit that has its 208 m². The flow is the one that gives its 316 m² with its own K.",
        "Every α comes from geometry and fluid, by the paper's own equations. Nothing else is fitted; the fouling is "
        "typical.",
        "The paper takes a flat wall and pure counterflow. We refer K to the outer area, which raises the inner "
        "resistances by 25/21, and apply F.",
        "The paper keeps all 442 tubes with more passes. We take the standard 404 and 384.",
        "Most of the area only cools the condensate, so the passes matter far more than the condensing method.",
    ],
)
LABORATORY = Example(
    "condenser",
    {
        **{"tag": "Laboratory rig", "service": "Gas condensate, vertical, run 1", "revision": "0"},
        **{"hot_fluid": "custom", "hot_flow": 0.00122, "hot_in": 174, "hot_out": 24, "hot_pressure": "0.22 MPa"},
        **{"hot_density": 700, "hot_viscosity": 0.0003, "hot_conductivity": 0.125, "hot_cp": 2300},
        **{"hot_saturation": 140, "hot_latent_heat": 3e5, "hot_vapour_density": 7, "hot_vapour_cp": 2100},
        **{"hot_vapour_viscosity": 9e-6, "hot_vapour_conductivity": 0.025, "hot_fouling": 0, "cold_fouling": 0},
        **{"cold_fluid": "water", "cold_flow": 0.0832, "cold_in": 18, "cold_pressure": "0.2 MPa"},
        **{
            "hot_side": "shell",
            "orientation": "vertical",
            "shell_id": 0.05,
            "baffle_spacing": 0.5,
            "bundle_clearance": 0.005,
        },
        **{"tube_count": 7, "tube_passes": 1, "tube_od": 0.013, "tube_id": 0.01, "tube_length": 1},
        **{"tube_pitch": 0.016, "tube_layout": "triangular", "film_method": "handbook"},
    },
    [
        ("α of condensation", K, "alpha_shell", 2, 2146),
        ("α of the water", K, "alpha_tube", 2, 293),
        ("K of condensation", K, "zone_k", 2, 257),
        ("Water outlet", "°C", "cold_out_used", 1, 34),
    ],
    [
        "The paper prints no properties. The condensate's density, viscosity and conductivity are those that give its "
        "α at this flow, so that agreement proves nothing. The rest of the fluid, the pitch and the single baffle are "
        "assumed.",
        "Five litres a minute in seven tubes is laminar, not the transitional flow that the paper takes.",
        "The vapour brings far less heat than the paper's water takes up, so its water outlet can't be right.",
        "The rig has no baffles, and the two zones without condensation are rough.",
    ],
)
_2AVG = {
    **{"tag": "2АВГ-75", "revision": "0", "hot_fluid": NATURAL_GAS, "hot_flow": 45, "hot_in": 75, "hot_out": 45},
    **{"hot_pressure": "7.5 MPa", "hot_fouling_type": "natural gas", "tube_preset": next(iter(PRESETS.rows))},
    **{"tube_count": 648, "tube_length": 12, "tube_passes": 1, "transverse_pitch": 0.064, "fan_count": 2, "air_in": 30},
    **air.MONTHLY,
}


def _air_cooler(layout, rows, air_flow, efficiency, paper):
    labels = (
        ("K under the fans, finned area", K, "k", 1),
        ("Radiative α", K, "alpha_radiation_used", 1),
        ("Power of one fan", "kW", "fan_power_each", 1),
        ("Warmest air for one fan", "°C", "switch_temperature", 2),
        ("Required area, both fans", "m²", "area_required", 1),
    )
    inputs = {"service": f"Gas cooler, {layout}", "tube_layout": layout, "tube_rows": rows, "air_flow": air_flow}
    return Example(
        "air-cooler",
        {**_2AVG, **inputs, "fan_efficiency": efficiency},
        [(*label, value) for label, value in zip(labels, paper, strict=True)],
        [
            "From the paper: tubes, fins, rows, gas flow and temperatures, design air, and each fan's flow and "
            "efficiency.",
            "Assumed: a pitch of 64 mm, equilateral or square; one pass; gas at 7.5 MPa of the composition shown; "
            "typical fouling; contact resistance 0.0002 m²·K/W; emissivity 0.2; sea level; the monthly temperatures. "
            "Nothing is tuned.",
            "Our radiative α is at the design air and the gas inlet. The paper's is for its colder air with one fan "
            "off.",
            "Fan power leaves out the losses outside the bundle. For an in-line bundle it rests on Weierman's "
            "equation, and depends strongly on the pitches, which the paper doesn't print.",
        ],
    )


EXAMPLES = {
    "vinyl-chloride-condenser": VINYL_CHLORIDE,
    "laboratory-condenser": LABORATORY,
    "2avg-75-staggered": _air_cooler("staggered", 6, 114.6, 0.58, (18.2, 0.079, 33.2, 15, 9586)),
    "2avg-75-in-line": _air_cooler("in-line", 8, 133.7, 0.56, (15.6, 0.059, 35.5, 13, 10720)),
}
