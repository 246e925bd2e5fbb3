"""The notes sheet of a copy: what it is, the methods in it, and the limits within which it stays live."""

from __future__ import annotations

from collections.abc import Sequence

from xlheat.fluids.properties import PROPERTY
from xlheat.functions.reference import title
from xlheat.handover.extra_sheet import ExtraSheet
from xlheat.handover.properties import PropertyTables, describe
from xlheat.handover.rewrite import Tally
from xlheat.text import Text, _
from xlheat.version import __version__
from xlheat.workbook.book import Book
from xlheat.workbook.values import as_text

WIDTHS = (30, 52, 42, 42)
_MOST_ROWS = 300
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


_IDLE = _("It is in a branch that was not in use, and gives an error if it comes into use.")


def language_of(book: Book) -> str:
    """Russian if more of the workbook's words are Cyrillic than Latin."""
    texts = [t for s in book.sheets.values() for t in (s.name, *s.constants().values()) if isinstance(t, str)]
    balance = sum(("а" <= c <= "я") * 2 - ("a" <= c <= "z") for text in texts for c in text.lower())
    return "ru" if balance > 0 else "en"


def write_notes(sheet: ExtraSheet, tally: Tally, tables: PropertyTables | None, remarks: Sequence[Text]) -> None:
    """`tables` is None for a frozen copy."""
    sheet.add(_("Notes on this copy"), look="title")
    for text in (*(t.format(version=__version__) for t in (_LIVE if tables else (_FROZEN,))), *remarks):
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
        return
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


def _table(sheet: ExtraSheet, headings: Sequence[Text | str], rows: Sequence[Sequence[Text | str]]) -> None:
    if rows:
        sheet.add()
        sheet.add(*headings, look="heading")
        for row in rows[:_MOST_ROWS]:
            sheet.add(*row)
        if len(rows) > _MOST_ROWS:
            sheet.add(_("… and {n} more of the same kind.").format(n=len(rows) - _MOST_ROWS))
