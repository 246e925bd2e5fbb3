"""The notes sheet of a copy: what it is, the methods in it, and the limits within which it stays live."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import islice

from xlheat.fluids.properties import PROPERTY
from xlheat.functions.reference import title
from xlheat.handover.extra_sheet import ExtraSheet
from xlheat.handover.operands import ASK_AGAIN, must_stay
from xlheat.handover.properties import PropertyTables, describe, outside
from xlheat.handover.rewrite import Tally
from xlheat.symbolic.operand import Sym, leaf
from xlheat.symbolic.render import render
from xlheat.text import Text, _, in_context
from xlheat.version import __version__
from xlheat.workbook import nodes as n
from xlheat.workbook.book import Book
from xlheat.workbook.datasheet import format_of
from xlheat.workbook.values import as_text

WIDTHS = (30, 52, 42, 42)
_MOST_ROWS = 300
_PLAIN_CELL = re.compile(r"(?:'[^']*'!|[\w.]+!)?[\w.]+")
_LIVE = (
    _(
        "This copy was made by xlheat {version}. Ordinary formulas stand in place of its HX_ functions, so it "
        "needs no add-in and no macros: change an input, and the results follow."
    ),
    _(
        "#VALUE! means that a required input is blank, or an option is unknown. #NUM! means an impossible value, "
        "such as a negative flow or a temperature cross."
    ),
    _(
        "#N/A means that an input has gone where this copy can't follow: another fluid, a temperature or pressure "
        "outside the bands below, or new text with a unit. Type a plain number, or ask the sender for a new copy."
    ),
)
_FROZEN = _(
    "This is a record made by xlheat {version}. Every formula has been replaced by its value, so changing an input "
    "changes no result."
)


_UNCHANGED = _(
    "This copy was made by xlheat {version}. It holds ordinary formulas only, and needs no add-in and no macros."
)
_SIZE = _("the present size of its array")
_RESIZED = _("{name} gives #N/A, as it does in this copy when its array would change size.")
_RATED = _("HX_RATE: the same datasheet and names, with plain numbers, and fluids that this copy has data on")
_IDLE = _("It is in a branch that was not in use, and gives an error if it comes into use.")


def language_of(book: Book) -> str:
    """Russian if more of the workbook's words are Cyrillic than Latin. Of a datasheet, only the form counts."""
    form = book.area_of(book.find_name("hot_fluid")) if format_of(book) else None
    sheets = [book.sheet(form.sheet)] if form else book.sheets.values()
    texts = [t for s in sheets for t in (s.name, *s.constants().values()) if isinstance(t, str)]
    letters = Counter("".join(texts).lower())
    balance = sum((("а" <= c <= "я") * 2 - ("a" <= c <= "z")) * count for c, count in letters.items())
    return "ru" if balance > 0 else "en"


def write_notes(
    sheet: ExtraSheet, tally: Tally, tables: PropertyTables | None, remarks: Sequence[Text], labels: Mapping[str, str]
) -> n.Ref | None:
    """`tables` is None for a frozen copy, and `labels` has the defined names of cells. Returns the live messages."""
    sheet.add(_("Notes on this copy"), look="title")
    opening = (_FROZEN,) if tables is None else _LIVE if tally.live or tally.lapsing else (_UNCHANGED,)
    for text in (*(t.format(version=__version__) for t in opening), *remarks):
        sheet.add(text)
    methods = []
    for definition, chosen in sorted(tally.used.items(), key=lambda item: item[0].name):
        named = [m for m in definition.methods if chosen is None or not m.name or m.name in chosen]
        for method in named or definition.methods:
            label = (
                definition.excel_name
                + (f' "{method.name}"' if method.name else "")
                + ": "
                + title(definition, sheet.language)
            )
            methods.append((label, method.equation, method.source, method.range))
    _table(
        sheet,
        (_("Method"), _("Equation"), _("Source"), _("Range")),
        methods,
    )
    if tables is None:
        return None
    narrowed = _(". Narrower than usual: no fit is close enough further out.")
    bands = [
        (
            band.fluid.label + ", " + PROPERTY.shown(band.name, sheet.language),
            describe(band) + (narrowed if band in tables.narrowed else ""),
            band.fluid.source(band.name),
            f"< {max(band.values.error * 100, 0.0001) * 1.05:.2g} %",
        )
        for band in tables.bands
    ]
    _table(
        sheet,
        (
            _("Fluid property"),
            _("Live within (pressure is absolute)"),
            _("Source"),
            _("Largest error of the fit"),
        ),
        bands,
    )
    why = _("Only xlheat can read a name or a unit. Other text here gives #N/A.")
    pinned = [(where, as_text(value), name, why) for (where, name), value in tally.pinned.items()]
    _table(
        sheet,
        (
            _("Text that must stay"),
            _("Its value"),
            _("Argument"),
            _("Why"),
        ),
        pinned,
    )
    lapses = _("It gives #N/A as soon as an argument changes.")
    _table(
        sheet,
        (_("Fixed call"), _("Why"), "", ""),
        [(where, reason, lapses, "") for where, reason in tally.fixed]
        + [(where, _IDLE, "", "") for where in tally.idle],
    )
    return _limits(sheet, tally, labels)


def _limits(sheet: ExtraSheet, tally: Tally, labels: Mapping[str, str]) -> n.Ref | None:
    """A row for each input that must stay within a band or stay as it is, with a message that shows when it hasn't."""
    rows: list[tuple[Text | str | Sym, ...]] = []

    def add(argument: str, allowed: Text | str, holds: str, why: Callable[[str], Text]) -> None:
        where = argument.replace("$", "")
        label = f"{labels[where]} ({where})" if where in labels else where[:80]
        message = Sym("IF", Sym("=", leaf(holds), False), (why(label) + ASK_AGAIN)[sheet.language], "")
        rows.append((label, allowed, Sym("IFERROR", message, ""), ""))

    for (argument, __), value in tally.pinned.items():
        if isinstance(value, str) and _PLAIN_CELL.fullmatch(argument):
            same = render(Sym("OR", Sym("EXACT", leaf(argument), value), Sym("ISNUMBER", leaf(argument))))
            add(argument, value, same, partial(must_stay, value=value))
    rows += [(values[:80], _RATED, leaf(lapse), "") for values, lapse in tally.ratings.items()]
    for where in filter(_PLAIN_CELL.fullmatch, tally.resizing):
        if "!" in where:
            add(where, _SIZE, f"NOT(ISNA({where}))", lambda name: _RESIZED.format(name=name))
    for (argument, band), holds in islice(tally.limits.items(), _MOST_ROWS + 1):
        add(argument, band, holds, partial(outside, band=band))
    if len(tally.limits) > _MOST_ROWS:
        rows += [()] * (len(tally.limits) - _MOST_ROWS - 1)
    first = len(sheet.rows) + 3
    headings = in_context("notes", "Input"), _("Must stay"), _("Message"), ""
    _table(sheet, headings, rows)
    return sheet.area(first, 3, min(len(rows), _MOST_ROWS)) if rows else None


def _table(sheet: ExtraSheet, headings: Sequence[Text | str], rows: Sequence[Sequence[Text | str | Sym]]) -> None:
    if rows:
        sheet.add()
        sheet.add(*headings, look="heading")
        for row in rows[:_MOST_ROWS]:
            sheet.add(*row, look="text")
        if len(rows) > _MOST_ROWS:
            sheet.add(_("… and {n} more of the same kind.").format(n=len(rows) - _MOST_ROWS))
