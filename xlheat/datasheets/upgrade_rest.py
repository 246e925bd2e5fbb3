"""What the user added to a datasheet that an upgrade can't carry over, each with its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from typing import Any

from xlheat.datasheets.upgrade_formulas import Mover, spelt
from xlheat.handover.alignment import Pair, paired
from xlheat.handover.cleanup import own_macros
from xlheat.handover.compare import SAME_INPUT, alike, differ
from xlheat.handover.copy import recorded_settings
from xlheat.text import Text, _
from xlheat.workbook import datasheet
from xlheat.workbook import nodes as n
from xlheat.workbook.book import Book, Cell, Sheet
from xlheat.workbook.reader import local_name

_MOST_FORMULAS = 100
_CHART = "graphicFrame"
_DRAWN = {"pic": _("a picture"), _CHART: _("a chart")}
_RULES = {
    "conditionalFormatting": _("conditional formatting"),
    "dataValidation": _("data validation"),
    "autoFilter": _("a filter"),
}
_OBJECTS = {
    "hyperlink": _("a hyperlink"),
    "oleObject": _("an embedded object"),
    "control": _("a control"),
    "sparkline": _("a sparkline"),
    "scenario": _("a scenario"),
    "picture": _("a background picture"),
    "legacyDrawingHF": _("a picture in a header or footer"),
}


def own_sheets(blank: Book, old: Book) -> dict[str, Pair]:
    """Each sheet of `blank` with the same in `old`. Its names find it, whatever it is called now."""
    pairs = {}
    for sheet in blank.sheets.values():
        areas = [
            (ours, theirs)
            for key, defined in blank.names.items()
            if key[0] is None
            and (ours := blank.area_of(defined))
            and ours.sheet == sheet.name
            and (theirs := old.area_of(old.names.get(key)))
        ]
        name = Counter(theirs.sheet for __, theirs in areas).most_common(1)[0][0] if areas else sheet.name
        if found := old.sheets.get((name or "").lower()):
            unmoved = all((a.top, a.left, a.shape) == (b.top, b.left, b.shape) for a, b in areas)
            pairs[sheet.name] = paired(sheet, found, unmoved=unmoved)
    return pairs


def left_behind(blank: Book, mover: Mover, pairs: dict[str, Pair], entries: Collection[Cell]) -> Iterator[Text]:
    """`entries` are the cells that are carried over."""
    old, settings = mover.old, recorded_settings(mover.old)
    for name, original in mover.copies.items():
        yield _copy(old, name, original)
    for pair in pairs.values():
        yield from _cells(blank, pair, pairs, entries, settings)
    if settings and not settings["frozen"] and datasheet.format_of(old) == 1:
        yield _(
            "Any change to the formulas that stand for HX_ calls in this handed-over copy. `xlheat compare` finds "
            "those."
        )
    charts = {pair.theirs.name: len(_drawn(blank, pair.ours)) for pair in pairs.values()}
    for sheet in old.sheets.values():
        yield from _comments(old, sheet)
        if sheet.name not in mover.copies:
            yield from _objects(old, sheet, charts.get(sheet.name, 0), sheet.name in mover.sheets)
    for entry in old.package.xml(old.package.main).iterfind("{*}sheets/{*}sheet"):
        if entry.get("name").lower() not in old.sheets:
            message = _("The chart or macro sheet {name}.")
            yield message.format(name=entry.get("name"))
    if macros := own_macros(old.package):
        yield _("Macros: {modules}.").format(modules=", ".join(macros))
    if old.iteration:
        yield _("The setting for iterative calculation.")


def _content(sheet: Sheet, at: n.Position | None) -> str:
    if at is not None and at in sheet.formulas:
        return "=" + sheet.formulas[at].text
    return "" if at is None or sheet.values.get(at) in (None, "") else spelt(sheet.values[at])


def _copy(old: Book, name: str, original: str) -> Text:
    copy, first = old.sheet(name), old.sheet(original)
    labels = {
        (area.top, area.left): defined.name
        for defined in reversed(old.names.values())
        if defined.sheet is None and (area := old.area_of(defined)) and area.sheet == original
    }
    own = [
        f"{labels.get(at) or n.to_text(n.Ref.to(None, at))}: {_content(copy, at) or '–'}"
        for at in sorted({*copy.values, *copy.formulas, *first.values})
        if _content(copy, at) != _content(first, at)
    ]
    why = datasheet.copied_tabs(old).get(name) or _(
        "The tab {copy}, a copy of {original} with the same inputs."
    ).format(copy=name, original=original)
    return why + (_(" It differs in {cells}.").format(cells="; ".join(own)) if own else "")


def _cells(
    blank: Book, pair: Pair, pairs: dict[str, Pair], entries: Collection[Cell], settings: dict[str, Any] | None
) -> Iterator[Text]:
    """What was typed on one of our sheets, outside its inputs. `settings` are those of a handed-over copy."""
    ours, theirs, data = pair.ours, pair.theirs, blank.area_of(blank.find_name(datasheet.FLUID_DATA))
    back = {pair.place(at): at for at in {*ours.values, *ours.formulas}}
    unmoved = all(p.is_unmoved for p in pairs.values())
    altered = []
    for there in sorted({*theirs.values, *theirs.formulas, *filter(None, back)}):
        at, where = back.get(there), n.address(theirs.name, there)
        was, now = ours.formulas.get(at) if at else None, theirs.formulas.get(there)
        is_data = data and data.sheet == ours.name and data.holds(there) and not now
        if (theirs.name, there) in entries or is_data or (was and settings and settings["frozen"]):
            continue
        if was:
            is_rewritten = settings and now and "HX_" in was.text
            if not is_rewritten and (now is None or differ(was, now, pair, pairs, unmoved)):
                message = _("{cell}: a formula changed to {now}")
                altered.append(message.format(cell=where, now=_content(theirs, there) or _("(blank)")))
        elif _content(theirs, there) and (
            now or not alike(ours.values.get(at) if at else None, theirs.values.get(there), SAME_INPUT)
        ):
            yield _("{cell}: typed {now}").format(cell=where, now=_content(theirs, there))
    yield from altered[:_MOST_FORMULAS]
    if len(altered) > _MOST_FORMULAS:
        message = _("{sheet}: {count} more changed formulas. `xlheat compare` with an unchanged datasheet lists them.")
        yield message.format(sheet=theirs.name, count=len(altered) - _MOST_FORMULAS)


def _comments(book: Book, sheet: Sheet) -> Iterator[Text]:
    """A threaded one also has a plain one in its cell, for older programs."""
    found: dict[str, str] = {}
    for kind, tag in (("comments", "comment"), ("threadedComment", "threadedComment")):
        texts: dict[str, list[str]] = {}
        for part in book.package.related(sheet.part, kind):
            for comment in book.package.xml(part).iter("{*}" + tag):
                texts.setdefault(comment.get("ref"), []).append("".join(comment.itertext()).strip())
        found |= {ref: " / ".join(said) for ref, said in texts.items()}
    for ref, text in found.items():
        message = _('{cell}: the note "{text}"')
        yield message.format(cell=f"{n.quoted(sheet.name)}!{ref}", text=text)


def _drawn(book: Book, sheet: Sheet) -> list[Any]:
    parts = book.package.related(sheet.part, "drawing")
    anchors = ("{*}twoCellAnchor", "{*}oneCellAnchor", "{*}absoluteAnchor")
    return [anchor for part in parts for anchor in book.package.xml(part).iter(*anchors)]


def _objects(book: Book, sheet: Sheet, our_charts: int, is_users: bool) -> Iterator[Text]:
    """Our charts come first on a sheet, and the rules on our sheets are ours."""
    package, name = book.package, n.quoted(sheet.name)
    for anchor in _drawn(book, sheet):
        kind = next((tag for tag in _DRAWN if anchor.find("{*}" + tag) is not None), "")
        if kind == _CHART and our_charts:
            our_charts -= 1
            continue
        row, column = (int(anchor.findtext("{*}from/{*}" + tag) or 0) + 1 for tag in ("row", "col"))
        words = " ".join(t.text or "" for t in anchor.iter("{*}t"))
        what = _DRAWN.get(kind, _("a shape")) + (f' "{words}"' if words else "")
        yield n.address(sheet.name, (row, column)) + ": " + what
    kinds = {**_OBJECTS, **(_RULES if is_users else {})}
    if any(tag.encode() in package.parts[sheet.part] for tag in kinds):
        for element in package.xml(sheet.part).iter(*("{*}" + tag for tag in kinds)):
            place = element.get("ref") or element.get("sqref") or element.findtext("{*}sqref")
            yield name + (f"!{place}: " if place else ": ") + kinds[local_name(element.tag)]
    for table in book.tables.values():
        if table.area.sheet == sheet.name:
            message = _("{cells}: the table {name}, whose cells are now plain ones")
            yield message.format(cells=n.to_text(table.area), name=table.name)
    if package.related(sheet.part, "pivotTable"):
        yield name + ": " + _("a pivot table")
