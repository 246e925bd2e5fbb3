"""``--set`` on a datasheet, where one setting may change several cells."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress

from xlheat.errors import InputError
from xlheat.functions.flows import BASES, QUANTITIES, basis_of
from xlheat.functions.numbers import split_quantity
from xlheat.functions.sizes import with_walls
from xlheat.functions.units import conversion
from xlheat.sheets.datasheets.units import FLOWS
from xlheat.text import LANGUAGES, _
from xlheat.workbook import datasheet, named
from xlheat.workbook.book import Book


def _unit_for(book: Book, name: str, text: str) -> Iterator[str]:
    """A flow on another basis can't be converted without its density, so the sheet's unit changes to suit it."""
    defined, unit = book.find_name(name), split_quantity(text)[1]
    shown = defined and named.shown_unit(book, defined, datasheet.reader(book))
    if unit and shown and (basis := basis_of(unit)) != basis_of(shown):
        offered = [one for one in FLOWS if basis_of(one.en) == basis]
        same = [one for one in offered if conversion(one.en, QUANTITIES[basis]) == conversion(unit, QUANTITIES[basis])]
        is_russian = _("Datasheet").ru.lower() in book.sheets
        yield f"{name}{named.UNIT_SUFFIX}={[*same, *offered][0][LANGUAGES[is_russian]]}"


def spelt_out(book: Book, settings: Iterable[str]) -> list[str]:
    """With a flow's unit, and a tube's wall or bore, as settings of their own."""
    units, others, tube = list[str](), [], {}
    for setting in settings:
        name, is_given, text = map(str.strip, setting.partition("="))
        if is_given and name.lower() in ("tube_od", "tube_id", "tube_wall"):
            tube[name.lower()] = text
            continue
        others.append(setting)
        if name.lower() in BASES:
            with suppress(InputError):  # the setting itself will say what is wrong
                units += _unit_for(book, name.lower(), text)
    return [*units, *others, *(f"{name}={text}" for name, text in with_walls(tube).items())]
