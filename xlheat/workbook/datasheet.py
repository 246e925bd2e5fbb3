"""What tells a datasheet from another workbook: its format, and the tabs that are copies of its own."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from xlheat.errors import Value
from xlheat.text import Text
from xlheat.workbook import named
from xlheat.workbook import nodes as n
from xlheat.workbook.book import Book, Cell, Sheet

if TYPE_CHECKING:
    from xlheat.workbook.engine import Engine

OUTDATED = Text(
    "This datasheet is of format 1, whose method is outdated: it takes one K for a whole stream, which can overstate the margin. Move it to the present one with `xlheat upgrade OLD -o NEW`.",
    "Это опросный лист формата 1 с устаревшим методом: один K на весь поток может завысить запас. Перенесите его в нынешний формат командой `xlheat upgrade СТАРЫЙ -o НОВЫЙ`.",
)
LATER = Text(
    "This workbook is from a later xlheat. Install that one to be sure of its results.",
    "Эта книга создана более поздней версией xlheat. Установите её, чтобы быть уверенным в результатах.",
)
COPY = Text(
    "The tab {copy} is a copy of {original} with other inputs. The working reads only {original}, so the copy can't be rated. Save a copy of the whole file for each case, or use `xlheat batch`.",
    "Лист «{copy}» — копия листа «{original}» с другими исходными данными. Расчёт читает только «{original}», поэтому копию рассчитать нельзя. Сохраняйте для каждого случая копию всего файла или используйте `xlheat batch`.",
)


def format_of(book: Book) -> int | None:
    """None unless it is a datasheet."""
    if book.find_name(named.CHECKS) is None:
        return None
    stamp = book.find_name(named.STAMP)
    return (
        int(stamp.node.value)
        if stamp and isinstance(stamp.node, n.Const) and isinstance(stamp.node.value, float)
        else 1
    )


def reader(book: Book, changes: Mapping[Cell, Value] | None = None) -> named.Reader:
    """The workbook is calculated only if a cell that is asked for holds a formula."""
    engines: list[Engine] = []

    def read(cell: Cell) -> Value:
        sheet = book.sheet(cell[0])
        if cell[1] not in sheet.calculated:
            return (changes or {}).get(cell, sheet.values.get(cell[1]))
        if not engines:
            from xlheat.workbook.engine import Engine

            engines.append(Engine(book, changes or {}))
        return engines[0].value(cell)

    return read


def _is_copy(sheet: Sheet, original: Sheet) -> bool:
    """It has nearly all of the original's formulas in their places, and of its labels."""
    labels = [(at, text) for at, text in original.constants().items() if at[1] == 1]
    same = sum(sheet.values.get(at) == text for at, text in labels)
    shared = sum(at in sheet.formulas for at in original.formulas)
    return sheet is not original and same > 0.8 * len(labels) and shared > 0.8 * len(original.formulas)


def copied_tabs(book: Book, changes: Mapping[Cell, Value] | None = None) -> dict[str, Text]:
    """Each copy of a tab with inputs whose own inputs differ from it, with the reason why it has no results."""
    inputs: dict[str, list[n.Position]] = {}
    for (scope, key), defined in book.names.items():
        area = book.area_of(defined)
        is_label = key in ("tag", "service", "revision") or key.startswith(("_xl", "xlheat_"))
        is_of_result = (owner := book.area_of(book.find_name(key.removesuffix(named.UNIT_SUFFIX)))) and (
            owner.top,
            owner.left,
        ) in book.sheet(owner.sheet).calculated
        if area and scope is None and area.shape == (1, 1) and not is_label and not is_of_result:
            inputs.setdefault(area.sheet or "", []).append((area.top, area.left))

    def value(sheet: Sheet, at: n.Position) -> Value:
        return (changes or {}).get((sheet.name, at), sheet.values.get(at))

    return {
        sheet.name: COPY.format(copy=sheet.name, original=name)
        for name, places in inputs.items()
        for sheet in book.sheets.values()
        if _is_copy(sheet, original := book.sheet(name))
        and any(value(sheet, at) != value(original, at) for at in places)
    }
