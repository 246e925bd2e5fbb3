"""Arguments, sources and checks that several topics share."""

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.symbolic import AT_LEAST_ONE, COUNT, Num, Number, Option, given, require
from xlheat.text import _, in_context

DEFINITION = _("Definition.")
ANY = _("Any possible values.")
ORIENTATION_STUDY = _("Study of vertical and horizontal condensers")
FINNED_STUDY = _("Study of three formulas for finned tubes")
LAYOUT_STUDY = _("Study of bundle layouts of the 2АВГ-75 air cooler")
PASSES_STUDY = _("Study of tube passes in a vinyl chloride condenser")
OUR_RANGE = _(" The source prints no range; this one is ours and is not confirmed.")
USUAL_RANGE = _(" The usual handbook range, not confirmed against the original.")

DENSITY = Number(q.DENSITY, _("Density"))
VISCOSITY = Number(q.VISCOSITY, _("Dynamic viscosity"))
CONDUCTIVITY = Number(q.CONDUCTIVITY, _("Thermal conductivity"))
CP = Number(q.HEAT_CAPACITY, in_context("common", "Specific heat"))
RE = Number(q.NUMBER, _("Reynolds number"))
PR = Number(q.NUMBER, _("Prandtl number"))
VISCOSITY_RATIO = Number(q.NUMBER, _("Bulk viscosity over wall viscosity"))
TUBE_COUNT = Number(q.NUMBER, _("Number of tubes in the bundle"), COUNT)
TUBE_PASSES = Number(q.NUMBER, _("Number of tube passes"), COUNT)
TUBE_ID = Number(q.LENGTH, in_context("common", "Tube bore"))
TUBE_OD = Number(q.LENGTH, in_context("common", "Tube outer diameter"))
TUBE_LENGTH = Number(q.LENGTH, in_context("common", "Tube length"))
ROOT_DIAMETER = Number(q.LENGTH, in_context("common", "Diameter at the fin root"))
FIN_RATIO = Number(q.NUMBER, _("Finned area over bare root area"), AT_LEAST_ONE)
ORIENTATION = Option(
    _("How the tubes stand"),
    {
        "vertical": ("вертикальный", "вертикальная", "вертикальное", "вертикально"),
        "horizontal": ("горизонтальный", "горизонтальная", "горизонтальное", "горизонтально"),
    },
)
BUNDLE_LAYOUT = Option(
    _("Layout of the bundle"),
    {"staggered": ("шахматная", "шахматный"), "in-line": ("коридорная", "коридорный", "inline", "in line")},
)
METHOD = _("Method")


def need(value: Num, name: str, method: str) -> None:
    """An optional argument that this method can't do without."""
    message = _('Method "{method}" needs {name}: fill it in.')
    require(given(value), message.format(method=method, name=name), error=VALUE)


def require_passes(tube_passes: Num, tube_count: Num) -> None:
    require(
        tube_passes <= tube_count,
        _("tube_passes can't exceed tube_count."),
    )


def require_wall(tube_id: Num, tube_od: Num) -> None:
    require(tube_id <= tube_od, _("tube_id can't exceed tube_od."))
