"""The worksheet functions that we calculate: pyOpenVBA's, as far as they are trusted, with our corrections."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from pyopenvba.formula._calc import functions as _registered  # noqa: F401
from pyopenvba.formula._calc import registry
from pyopenvba.formula._calc import values as theirs

from xlheat.text import _
from xlheat.workbook.arrays import TAKE_ARRAYS
from xlheat.workbook.binding import Unsupported
from xlheat.workbook.trusted import TRUSTED

KNOWN = frozenset(registry.FUNCTIONS)
CHANCE = frozenset(("RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY"))
POSITIONAL = frozenset(("ROW", "COLUMN", "SUMIF", "AVERAGEIF", "OFFSET", "INDIRECT"))
"""What they give depends on their own cell, or on cells beyond their arguments."""
IF_SKIPPED = dict.fromkeys(
    ((name, 1) for name in ("CEILING.MATH", "FLOOR.MATH", "CEILING.PRECISE", "FLOOR.PRECISE", "ISO.CEILING")), 1.0
)
"""By function and position: a skipped argument's default, where the library would take zero."""
NOT_TO_SKIP = {
    **dict.fromkeys(("FIXED", "WEEKDAY", "WEEKNUM"), 1),
    **dict.fromkeys(("PERCENTRANK", "PERCENTRANK.INC", "PERCENTRANK.EXC", "ZTEST", "Z.TEST"), 2),
    **{"PROB": 3, "DB": 4, "DDB": 4},
}
"""The library and LibreOffice read a skipped argument at this position differently, and Excel's manual is silent."""
MOST_ELEMENTS = 2_200_000
_LARGEST_COUNT = 100_000
FUNCTIONS: dict[str, Any] = {name: registry.FUNCTIONS[name] for name in TRUSTED}
_Function = Callable[..., Any]


def require_room(rows: float, columns: float) -> None:
    if rows * columns > MOST_ELEMENTS:
        raise Unsupported(_("it works on an array of more than {most} cells").format(most=MOST_ELEMENTS))


def _mends(*names: str) -> Callable[[_Function], _Function]:
    """The function takes the library's place, and is given that one before the usual arguments."""

    def register(mended: _Function) -> _Function:
        for name in names:
            FUNCTIONS[name] = replace(FUNCTIONS[name], implementation=partial(mended, FUNCTIONS[name].implementation))
        return mended

    return register


for _name in TAKE_ARRAYS & TRUSTED:
    _kinds = tuple(registry.A if kind is registry.R else kind for kind in FUNCTIONS[_name].kinds)
    FUNCTIONS[_name] = replace(FUNCTIONS[_name], kinds=_kinds)


@_mends("INDIRECT")
def _indirect(own: _Function, context: Any, text: Any, a1: Any = True) -> Any:
    return context.indirect(context.text(text)) if context.logical(a1) else own(context, text, a1)


@_mends("ROW", "COLUMN")
def _of_large_range(own: _Function, context: Any, *args: Any) -> Any:
    if context.array and args and isinstance(args[0], theirs.Reference) and args[0].area:
        return own(context, theirs.Reference.of(context.within_reach(args[0].area)))
    return own(context, *args)


@_mends("AND", "OR", "XOR")
def _false_if_skipped(own: _Function, context: Any, *args: Any) -> Any:
    return own(context, *(False if a is theirs.EMPTY else a for a in args))


@_mends("COUNTIF", "COUNTIFS", "SUMIF", "SUMIFS", "AVERAGEIF", "AVERAGEIFS", "MAXIFS", "MINIFS")
def _as_far_as_they_are_filled(own: _Function, context: Any, *args: Any) -> Any:
    context.book.compared = [a.area for a in args if isinstance(a, theirs.Reference) and a.area]
    return own(context, *args)


@_mends(
    "BESSELI", "BESSELJ", "BESSELK", "BESSELY", "COMBIN", "COMBINA", "FACTDOUBLE", "PERMUT", "POISSON", "POISSON.DIST"
)
@_mends("HYPGEOMDIST", "HYPGEOM.DIST", "WORKDAY", "WORKDAY.INTL")
def _counting(own: _Function, context: Any, *args: Any) -> Any:
    if any(isinstance(a, float) and abs(a) > _LARGEST_COUNT for a in args):
        raise OverflowError("the library would count up to this number")
    return own(context, *args)


@_mends("MUNIT")
def _unit_matrix(own: _Function, context: Any, size: Any) -> Any:
    require_room(context.number(size), context.number(size))
    return own(context, size)


@_mends("SEQUENCE")
def _sequence(own: _Function, context: Any, *args: Any) -> Any:
    require_room(*(max(context.number(size), 1) for size in (*args, 1.0)[:2]))
    return own(context, *args)
