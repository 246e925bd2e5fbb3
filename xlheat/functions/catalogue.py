"""Every worksheet function, by its HX_ name. A topic module enters its functions by being in `xlheat.physics`."""

import importlib
import pkgutil

import xlheat.fluids.lookup
import xlheat.physics
from xlheat.symbolic.definition import DEFINITIONS, Argument, Definition, Words
from xlheat.text import _

for _topic in pkgutil.iter_modules(xlheat.physics.__path__):
    importlib.import_module(f"xlheat.physics.{_topic.name}")


def check() -> None:
    """Only names HX_CHECK, which looks at another function's call and so is served by `cells.call` itself."""


CHECK = Definition(
    check,
    _('"OK", or the warning or error of another function\'s call in words'),
    None,
    (
        Argument(
            "function_name",
            Words(_('Such as "HX_LMTD", or "HX_LMTD:ru" for Russian. Its arguments follow')),
            True,
            None,
        ),
    ),
    (),
    ("HX_PROP", "water", "density", 120.0),
    tabulated=False,
)
"""Takes any number of arguments after the first."""


def rate() -> None:
    """Only names HX_RATE, whose arguments are whole ranges. `rated.calculate` serves it."""


_EXAMPLE = {
    **{"hot_fluid": "water", "hot_flow": 9, "hot_in": 90, "hot_pressure": "3 bar", "hot_side": "shell"},
    **{"cold_fluid": "water", "cold_flow": 12, "cold_in": 20, "cold_pressure": "3 bar"},
    **{"hot_fouling": 0.0002, "cold_fouling": 0.0002, "tube_material": "carbon steel"},
    **{"tube_count": 100, "tube_passes": 2, "tube_od": 0.025, "tube_id": 0.021, "tube_length": 3},
    **{"shell_id": 0.4, "tube_pitch": 0.032, "tube_layout": "triangular", "baffle_spacing": 0.25},
}
_RATE_ARGUMENTS = {
    "datasheet": _('The kind of unit, such as "shell-and-tube", "condenser" or "air-cooler"'),
    "result": _('The name of a result, such as "margin", or a range of names'),
    "names": _('A range with the names of the inputs, such as "hot_flow"'),
    "values": _("A range of the same size with their values: SI, or text with a unit"),
}
RATE = Definition(
    rate,
    _("Any result of a whole rating, in SI"),
    None,
    tuple(Argument(name, Words(about), True, None) for name, about in _RATE_ARGUMENTS.items()),
    (),
    ("shell-and-tube", "hot_out_rated", tuple(_EXAMPLE), tuple(_EXAMPLE.values())),
    tabulated=False,
)
"""A tuple in its example is a row."""

CALCULATIONS = dict(sorted(DEFINITIONS.items()))
"""The functions that give a number for each element of their arguments."""

CATALOGUE = {**CALCULATIONS, RATE.excel_name: RATE, CHECK.excel_name: CHECK}


def lookup(name: str) -> Definition | None:
    """The function called `name`, in any letter case, with or without ``HX_``."""
    return CATALOGUE.get("HX_" + name.strip().upper().removeprefix("HX_"))
