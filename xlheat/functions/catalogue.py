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

CALCULATIONS = dict(sorted(DEFINITIONS.items()))
"""The functions that give a number."""

CATALOGUE = {**CALCULATIONS, CHECK.excel_name: CHECK}


def lookup(name: str) -> Definition | None:
    """The function called `name`, in any letter case, with or without ``HX_``."""
    return CATALOGUE.get("HX_" + name.strip().upper().removeprefix("HX_"))
