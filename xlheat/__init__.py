"""Thermal rating of heat exchangers. ``HX_NAME`` in a sheet is ``xlheat.name`` here, with the same arguments.

>>> import xlheat
>>> round(xlheat.lmtd(90.1, 60.2, 20.3, 50.2), 9)
39.9
>>> xlheat.area("50 kW", [500, 1000], 20)
array([5. , 2.5])
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from xlheat.errors import ImpossibleInput, InputError, RangeWarning, UnreadableInput
from xlheat.functions.catalogue import CATALOGUE
from xlheat.functions.python import python_function
from xlheat.functions.ratings import fan_year, rate
from xlheat.version import __version__

__all__ = [
    "CATALOGUE",
    "ImpossibleInput",
    "InputError",
    "RangeWarning",
    "UnreadableInput",
    "__version__",
    "fan_year",
    "rate",
]

globals().update({definition.name: python_function(definition) for definition in CATALOGUE.values()})
__all__ += [definition.name for definition in CATALOGUE.values()]

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
