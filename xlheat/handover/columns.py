"""The formula that a table keeps for each calculated column, and gives to every new row."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from xlheat.errors import FileError
from xlheat.handover.extra_sheet import ExtraSheet
from xlheat.handover.jobs import Finder, expand
from xlheat.handover.properties import PropertyTables, Reach
from xlheat.handover.rewrite import Rewriter
from xlheat.handover.rewritten import Replacement
from xlheat.workbook.book import Cell, Formula
from xlheat.workbook.engine import Engine


@dataclass
class Columns:
    lost: list[str] = field(default_factory=list)
    """Those whose new rows give #N/A, as their formula can't stand in one cell."""
    replacements: list[tuple[str, Cell, Replacement]] = field(default_factory=list)


def rewrite_columns(engine: Engine, finder: Finder, *, frozen: bool) -> Columns:
    book, found = engine.book, Columns()
    for part in (part for sheet in book.sheets.values() for part in book.package.related(sheet.part, "table")):
        root, changed = book.package.xml(part), False
        table = book.tables[root.get("displayName").lower()]
        for number, column in enumerate(root.iterfind("{*}tableColumns/{*}tableColumn")):
            for total in column.findall("{*}totalsRowFormula"):  # its cell has been rewritten, and no row takes it over
                if frozen or re.search(r"(?i)HX_|\[\d+\]", total.text or ""):
                    column.attrib.pop("totalsRowFunction", None)
                    column.remove(total)
                    changed = True
            for element in column.findall("{*}calculatedColumnFormula"):
                where = f"{root.get('displayName')}[{column.get('name')}]"
                cell = (table.area.sheet or "", (table.area.top + table.header_rows, table.area.left + number))
                if frozen:
                    column.remove(element)
                    changed = True
                elif text := _rewritten(engine, finder, where, cell, element, found):
                    element.text, changed = text, True
        if changed:
            book.package.put(part, root)
    return found


def _rewritten(engine: Engine, finder: Finder, where: str, cell: Cell, element: Any, found: Columns) -> str | None:
    """None if the formula may stay as it is."""
    formula = Formula(element.text or "")
    if not finder.may_need_work(cell[0], formula.text):
        return None
    try:
        in_array = element.get("array") in ("1", "true")
        job = finder.job(where, cell, formula.node, in_array, any_row=True) if formula.node else None
        if job is None:
            return None if formula.node or "HX_" not in formula.text.upper() else _lost(where, found)
        expand(engine.book, engine, [job])
        unused = ExtraSheet("", "en", ())
        rewriter = Rewriter(engine, [job], unused, PropertyTables(unused, Reach()))
        text = rewriter.rewrite(job, inline=True)
    except FileError:
        return _lost(where, found)
    if rewriter.tally.fixed or rewriter.tally.idle:
        return _lost(where, found)
    found.replacements += [(where, cell, replacement) for replacement in rewriter.replacements[where]]
    return text


def _lost(where: str, found: Columns) -> str:
    found.lost.append(where)
    return "NA()"
