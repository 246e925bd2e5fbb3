"""Read an .xlsx or .xlsm file into a `Book`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Any

from xlheat.errors import NUM, CellError, FileError, Value
from xlheat.files import read_file
from xlheat.text import Text, _
from xlheat.workbook import nodes as n
from xlheat.workbook import patterns
from xlheat.workbook.book import Book, DefinedName, Formula, Link, Sheet, Table
from xlheat.workbook.memory import uncollected
from xlheat.workbook.package import Package, relation_id
from xlheat.workbook.parser import MAX_DEPTH, MAX_LENGTH, FormulaError, FormulaLimit, parse, parse_area

MAX_CELLS = 4_000_000
_BUILT_IN_FORMATS = {
    9: "0%",
    10: "0.00%",
    **dict.fromkeys(range(14, 18), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "h:mm"),
    22: "yyyy-mm-dd h:mm",
    49: "@",
}
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")
_DATA_TABLE = _("a what-if data table can't be calculated here")


def open_book(path: Path) -> Book:
    return read_book(read_file(path), str(path))


def read_book(data: bytes, label: str = "the workbook") -> Book:
    return read_package(Package(data, label))


def read_package(package: Package, *, cells: bool = True) -> Book:
    """Without `cells`, its sheets are left empty."""
    try:
        with uncollected():
            return _read(package, cells)
    except FileError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError):
        raise package.damaged(_("its contents don't follow the .xlsx format")) from None


def _read(package: Package, cells: bool) -> Book:
    root = package.xml(package.main)
    relations = {r.id: r for r in package.relations(package.main)}
    listed = [
        (e.get("name"), relations[relation_id(e) or ""], e.get("state", "visible"))
        for e in root.iterfind("{*}sheets/{*}sheet")
    ]
    sheets = {
        name.lower(): Sheet(name, r.target, state != "visible") for name, r, state in listed if r.kind == "worksheet"
    }
    wanted = list(sheets.values()) if cells else []
    count = sum(package.parts.get(s.part, b"").count(tag) for s in wanted for tag in (b"<c ", b"<c>", b":c "))
    if count > MAX_CELLS:
        raise _too_many_cells(package)
    strings = shared_strings(package) if cells else []
    date_1904 = any(e.get("date1904") in _TRUE for e in root.iterfind("{*}workbookPr"))
    tables: dict[str, Table] = {}
    for sheet in wanted:
        _read_sheet(package, sheet, strings, date_1904)
        tables.update(_table(package.xml(part), sheet.name) for part in package.related(sheet.part, "table"))
        count += sum(math.prod(f.area.shape) for f in sheet.formulas.values() if f.area)
        if count > MAX_CELLS:
            raise _too_many_cells(package)
    names = {}
    for element in root.iterfind("{*}definedNames/{*}definedName"):
        scope = listed[int(element.get("localSheetId"))][0] if element.get("localSheetId") else None
        text = element.text or ""
        _within_limits(text, package, _("the name {name}").format(name=element.get("name")))
        node = Formula(text).node
        names[scope, element.get("name").lower()] = DefinedName(
            element.get("name"), scope, node, element.get("hidden") in _TRUE
        )
    links = [
        _link(package, relations[relation_id(e) or ""].target)
        for e in root.iterfind("{*}externalReferences/{*}externalReference")
    ]
    iteration = next(
        (
            (int(e.get("iterateCount", 100)), float(e.get("iterateDelta", 0.001)))
            for e in root.iterfind("{*}calcPr")
            if e.get("iterate") in _TRUE
        ),
        None,
    )
    settings = {key: value for e in root.iterfind("{*}calcPr") for key, value in e.items()}
    awaits, as_shown = settings.get("fullCalcOnLoad") in _TRUE, settings.get("fullPrecision", "1") not in _TRUE
    return Book(package, sheets, names, tables, links, _formats(package), date_1904, iteration, awaits, as_shown)


def shared_strings(package: Package) -> list[str]:
    return [_string(e) for part in package.related(package.main, "sharedStrings") for e in package.stream(part, "si")]


def _too_many_cells(package: Package) -> FileError:
    return FileError(
        _("{label} has more than the limit of {max_cells} cells. Delete unused rows and columns, or split it.").format(
            label=package.label, max_cells=MAX_CELLS
        )
    )


def positioned(rows: Iterable[Any]) -> Iterator[tuple[Any, int, list[tuple[int, Any]]]]:
    """Each row element, its number, and its cells by column. A file may leave both numbers out."""
    number = 0
    for row in rows:
        number, column, cells = int(row.get("r") or number + 1), 0, []
        for cell in row.iterchildren("{*}c", "{*}cell"):
            address = cell.get("r")
            column = n.column_number(address.rstrip("0123456789")[:4]) if address else column + 1
            if not 1 <= column <= n.MAX_COLUMN:
                raise ValueError("a cell lies off the sheet")
            cells.append((column, cell))
        if not 1 <= number <= n.MAX_ROW:
            raise ValueError("a row lies off the sheet")
        yield row, number, cells


def _read_sheet(package: Package, sheet: Sheet, strings: list[str], date_1904: bool) -> None:
    masters: dict[str, n.Position] = {}
    followers: list[tuple[n.Position, str]] = []
    for row, number, cells in positioned(package.stream(sheet.part, "row")):
        if row.get("hidden") in _TRUE:
            sheet.hidden_rows.add(number)
        for column, cell in cells:
            at = (number, column)
            if (style := cell.get("s")) and style != "0":
                sheet.styles[at] = int(style)
            kind, f = cell.get("t"), None
            for inner in cell:
                tag = local_name(inner.tag)
                if tag == "f":
                    f = inner
                elif tag == "is" and kind == "inlineStr":
                    sheet.values[at] = _string(inner)
                elif tag == "v" and (value := cell_value(kind, inner.text, strings, date_1904)) is not None:
                    sheet.values.setdefault(at, value)
            if f is None:
                continue
            kind, text = f.get("t"), (f.text or "").strip().removeprefix("=")
            area = parse_area(f.get("ref", ""), sheet.name) if kind in ("array", "dataTable") else None
            if area and (area.top, area.left) != at:
                raise ValueError("an array formula stands outside the first cell of its range")
            if kind == "dataTable":
                sheet.formulas[at] = Formula("", area, problem=_DATA_TABLE)
            elif text:
                if len(text) > MAX_DEPTH:
                    _within_limits(text, package, n.address(sheet.name, at))
                area = area or (n.Ref.to(sheet.name, at) if kind == "array" else None)
                sheet.formulas[at] = Formula(text, area, area is not None and cell.get("cm") is not None)
                if kind == "shared":
                    masters[f.get("si")] = at
            elif kind == "shared":
                followers.append((at, f.get("si")))
    for at, group in followers:
        origin = masters[group]
        sheet.formulas[at] = _copied(sheet.formulas[origin], at[0] - origin[0], at[1] - origin[1])
    parts = [sheet.part, *package.related(sheet.part, "table")] if sheet.hidden_rows else []
    sheet.is_filtered = any(b"filterColumn" in package.parts.get(part, b"") for part in parts)


@cache
def local_name(tag: Any) -> str:
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def merged_areas(book: Book, sheet: Sheet) -> list[n.Ref]:
    found = re.findall(rb"""[<:]mergeCell\s+ref=["']([A-Z0-9:$]{1,30})""", book.package.parts.get(sheet.part, b""))
    return [area for ref in found if (area := parse_area(ref.decode(), sheet.name))]


def _copied(master: Formula, rows: int, columns: int) -> Formula:
    text = patterns.copied(master.text, rows, columns)
    if text is None and master.node:
        text = n.to_text(n.shifted(master.node, rows, columns))
    return Formula(text or master.text)


def _within_limits(text: str, package: Package, where: Text | str) -> None:
    try:
        if len(text) > MAX_LENGTH or patterns.tree(patterns.split(text)[0]) is None:
            parse(text)
    except FormulaLimit as error:
        raise FileError(
            _("{label}: the formula in {where} is beyond the limit: {error}. Split it over several cells.").format(
                label=package.label, where=where, error=error.text
            )
        ) from None
    except FormulaError:
        pass  # it is reported at its cell


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    # A character beyond U+FFFF may be written as two escapes.
    return _ESCAPE.sub(lambda m: chr(int(m[1], 16)), text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _string(element: Any) -> str:
    return _unescaped("".join(t.text or "" for t in element.iter("{*}t") if not t.getparent().tag.endswith("rPh")))


def cell_value(kind: str | None, text: str | None, strings: list[str], date_1904: bool) -> Value:
    if kind in ("str", "inlineStr"):
        return _unescaped(text or "")
    if not text or text.isspace():
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text.strip() in _TRUE
    if kind == "e":
        return CellError(text)
    if kind == "d":
        moment = datetime.fromisoformat(text if "-" in text else f"{epoch(date_1904):%Y-%m-%d}T{text.lstrip('T')}")
        return (moment.replace(tzinfo=None) - epoch(date_1904)) / timedelta(days=1)
    return number if math.isfinite(number := float(text)) else NUM


def epoch(date_1904: bool) -> datetime:
    """The moment that a date cell counts its days from."""
    return datetime(1904, 1, 1) if date_1904 else datetime(1899, 12, 30)


def _table(root: Any, sheet: str) -> tuple[str, Table]:
    area = parse_area(root.get("ref"), sheet)
    if area is None:
        raise ValueError("a table lies off the sheet")
    columns = tuple(_unescaped(c.get("name")).lower() for c in root.iterfind("{*}tableColumns/{*}tableColumn"))
    return root.get("displayName").lower(), Table(
        root.get("displayName"), area, columns, int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
    )


def _link(package: Package, part: str) -> Link:
    root = package.xml(part)
    sheets = [Sheet(e.get("val")) for e in root.iter("{*}sheetName")]
    known = {}
    for data in root.iter("{*}sheetData"):
        sheet = sheets[int(data.get("sheetId"))]
        known[sheet.name.lower()] = sheet
        for __, number, cells in positioned(data):
            for column, cell in cells:
                kind = cell.get("t", "n")
                text = cell.findtext("{*}v")
                sheet.values[number, column] = (
                    cell_value("str" if kind == "s" else kind, text, [], False) if text else None
                )
    names = {e.get("name").lower(): e.get("refersTo", "") for e in root.iter("{*}definedName")}
    return Link(next((r.target for r in package.relations(part)), ""), known, names)


def _formats(package: Package) -> list[str]:
    for part in package.related(package.main, "styles"):
        root = package.xml(part)
        codes = _BUILT_IN_FORMATS | {
            int(e.get("numFmtId")): e.get("formatCode") for e in root.iterfind("{*}numFmts/{*}numFmt")
        }
        return [codes.get(int(e.get("numFmtId", 0)), "General") for e in root.iterfind("{*}cellXfs/{*}xf")]
    return []
