"""Sheets that are added to someone else's workbook, without touching what it already has."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from lxml import etree

from xlheat.errors import Value
from xlheat.symbolic.operand import Num, Sym, constant, leaf
from xlheat.symbolic.render import render
from xlheat.text import Text, _, say
from xlheat.workbook.book import Book, Cell
from xlheat.workbook.nodes import Ref, column_letters, to_text
from xlheat.workbook.package import Package, child
from xlheat.workbook.patch import as_stored, escaped

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_LOOKS = ("text", "title", "heading", "value")
_BARE_STYLES = (
    '<styleSheet xmlns="{}"><fonts><font/></fonts><fills><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>'
    "<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/></cellXfs></styleSheet>"
)


class Entry(NamedTuple):
    value: Value
    formula: str | None
    look: str
    as_array: bool


@dataclass
class ExtraSheet:
    """Rows are added from the top down."""

    name: str
    language: str
    widths: Sequence[float]
    rows: list[list[Entry]] = field(default_factory=list)
    hidden: bool = False
    _part: str = ""
    _frame: bytes = b""
    """The sheet's XML without its rows."""

    @classmethod
    def named(
        cls, book: Book, title: Text, language: str, widths: Sequence[float], others: Collection[str] = ()
    ) -> ExtraSheet:
        """Under a name that neither the book nor the `others` have."""
        taken = {e.get("name").lower() for e in book.package.xml(book.package.main).iter("{*}sheet")} | set(others)
        names = (f"xlheat {title[language]} {n}".removesuffix(" 1") for n in range(1, len(taken) + 2))
        return cls(next(name for name in names if name.lower() not in taken), language, widths)

    def add(self, *cells: Num, look: str = "", as_array: bool = False) -> int:
        """Add a row of text, numbers and formulas, and return its number."""
        row = []
        for cell in cells:
            content = say(cell, self.language) if isinstance(cell, Text) else constant(cell)
            style = look or ("text" if isinstance(content, str) else "value")
            formula = render(content, self.name) if isinstance(content, Sym) else None
            row.append(Entry(None if formula or content == "" else content, formula, style, as_array))
        self.rows.append(row)
        return len(self.rows)

    def area(self, row: int, column: int, rows: int = 1, columns: int = 1) -> Ref:
        return Ref(self.name, row, column, row + rows - 1, column + columns - 1, (True,) * 4)

    def leaf(self, area: Ref) -> Sym:
        return leaf(to_text(area, self.name), self.name, to_text(area))

    def _height(self, row: list[Entry]) -> float:
        if len(row) == 1:  # it is merged across the sheet
            widths: Sequence[float] = [sum(self.widths)]
        else:
            widths = [*self.widths, *[self.widths[-1]] * len(row)]
        lines = [
            math.ceil(len(e.value) / (w * 1.02 - 2))
            for e, w in zip(row, widths, strict=False)
            if isinstance(e.value, str)
        ] + [3 for e in row if e.formula and e.look == "text"]  # room for a message
        return 22 if row and row[0].look == "title" else min(12.5 * max([1, *lines]) + 2, 400)

    def write(self, package: Package, styles: dict[str, int]) -> None:
        book = package.xml(package.main)
        part = next(
            p
            for n in range(1, len(package.parts) + 1)
            if (p := f"{_folder(package)}worksheets/sheet{n}.xml") not in package.parts
        )
        root = etree.Element(f"{{{etree.QName(book).namespace}}}worksheet", nsmap={None: etree.QName(book).namespace})
        child(child(root, "sheetPr"), "pageSetUpPr", fitToPage="1")
        columns = child(root, "cols")
        for number, width in enumerate(self.widths, 1):
            child(columns, "col", min=str(number), max=str(number), width=str(width), customWidth="1")
        child(root, "sheetData")
        if merged := [number for number, row in enumerate(self.rows, 1) if len(row) == 1]:
            merges = child(root, "mergeCells")
            for number in merged:
                child(merges, "mergeCell", ref=to_text(Ref(None, number, 1, number, len(self.widths))))
        child(root, "pageMargins", left="0.5", right="0.5", top="0.5", bottom="0.5", header="0.3", footer="0.3")
        child(root, "pageSetup", paperSize="9", fitToHeight="0", orientation="landscape")
        sheets = book.find("{*}sheets")
        id_key = next(key for key in sheets[0].attrib if key.endswith("}id"))
        new_id = package.add(
            package.main, part, id_key[1:-3] + "/worksheet", _TYPE.format("worksheet"), etree.tostring(root)
        )
        number = max(int(e.get("sheetId")) for e in sheets) + 1
        state = {"state": "hidden"} if self.hidden else {}
        child(sheets, "sheet", name=self.name, sheetId=str(number), **state).set(id_key, new_id)
        package.put(package.main, book)
        self._part, self._frame = part, package.parts[part]
        self.fill(package, styles, lambda cell: None)

    def fill(self, package: Package, styles: dict[str, int], result: Callable[[Cell], Value]) -> None:
        """Write the rows, each formula with its `result`. There may be very many, so they are written as text."""
        before, after = self._frame.split(b"<sheetData/>")
        rows = ("".join(self._row(number, row, styles, result)).encode() for number, row in enumerate(self.rows, 1))
        package.parts[self._part] = b"".join([_DECLARATION, before, b"<sheetData>", *rows, b"</sheetData>", after])

    def _row(
        self, number: int, row: list[Entry], styles: dict[str, int], result: Callable[[Cell], Value]
    ) -> Iterator[str]:
        height = 0 if self.hidden else self._height(row)
        yield f'<row r="{number}" ht="{height:g}" customHeight="1">' if height > 15 else f'<row r="{number}">'
        for column, (value, formula, look, as_array) in enumerate(row, 1):
            if not look:
                continue
            at = f"{column_letters(column)}{number}"
            kind, inner = "", ""
            if formula:
                inner = (f'<f t="array" ref="{at}">' if as_array else "<f>") + escape(formula, False) + "</f>"
                value = result((self.name, (number, column)))
            if isinstance(value, str) and not formula:
                kind, inner = "inlineStr", f'<is><t xml:space="preserve">{escape(escaped(value), False)}</t></is>'
            elif value is not None:
                kind, text = as_stored(value)
                inner += f"<v>{escape(text, False) if kind else text}</v>"
            yield f'<c r="{at}" s="{styles[look]}"' + (f' t="{kind}">' if kind else ">") + inner + "</c>"
        yield "</row>"


def _folder(package: Package) -> str:
    return package.main[: package.main.rfind("/") + 1]


def add_styles(package: Package) -> dict[str, int]:
    """Append our few cell styles to the workbook's, and return their numbers."""
    if not package.related(package.main, "styles"):
        kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles"
        package.add(
            package.main,
            _folder(package) + "styles.xml",
            kind,
            _TYPE.format("styles"),
            _BARE_STYLES.format(_MAIN).encode(),
        )
    part = package.related(package.main, "styles")[0]
    root = package.xml(part)
    fonts, fills, formats = (root.find("{*}" + tag) for tag in ("fonts", "fills", "cellXfs"))
    if fonts is None or fills is None or formats is None:
        raise package.damaged(_("its styles are incomplete"))
    child(child(child(fills, "fill"), "patternFill", patternType="solid"), "fgColor", rgb="FF1F4E79")
    numbers = {}
    for look in _LOOKS:
        font = child(fonts, "font")
        if look in ("title", "heading"):
            child(font, "b")
        child(font, "sz", val="13" if look == "title" else "9")
        child(font, "color", rgb={"title": "FF1F4E79", "heading": "FFFFFFFF"}.get(look, "FF1F2933"))
        child(font, "name", val="Arial")
        ids = {
            "numFmtId": "0",
            "fontId": str(len(fonts) - 1),
            "fillId": str((len(fills) - 1) * (look == "heading")),
            "borderId": "0",
        }
        style = child(formats, "xf", **ids, applyFont="1", applyFill="1", applyAlignment="1")
        child(
            style,
            "alignment",
            vertical="top",
            **({"horizontal": "right", "shrinkToFit": "1"} if look == "value" else {"wrapText": "1"}),
        )
        numbers[look] = len(formats) - 1
    for group in (fonts, fills, formats):
        group.set("count", str(len(group)))
    package.put(part, root)
    return numbers
