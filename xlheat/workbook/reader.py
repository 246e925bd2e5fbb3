"""Read an .xlsx or .xlsm file into a `Book`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from typing import Any

from xlheat.errors import NUM, CellError, FileError, Value
from xlheat.files import read_file
from xlheat.text import Text
from xlheat.workbook import nodes as n
from xlheat.workbook.book import Book, DeferredFormula, DefinedName, Formula, Link, Sheet, Table
from xlheat.workbook.package import Package, relation_id
from xlheat.workbook.parser import FormulaError, FormulaLimit, parse, parse_area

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


def open_book(path: Path) -> Book:
    return read_book(read_file(path), str(path))


def read_book(data: bytes, label: str = "the workbook", *, deferred: bool = False) -> Book:
    """With `deferred`, formulas are parsed on demand. Use it only on a file that has been read in full before."""
    package = Package(data, label)
    try:
        return _read(package, deferred)
    except FileError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError):
        raise package.damaged(
            Text("its contents don't follow the .xlsx format", "его содержимое не соответствует формату .xlsx")
        ) from None


def _read(package: Package, deferred: bool) -> Book:
    root = package.xml(package.main)
    relations = {r.id: r for r in package.relations(package.main)}
    listed = [
        (e.get("name"), relations[relation_id(e) or ""], e.get("state", "visible"))
        for e in root.iterfind("{*}sheets/{*}sheet")
    ]
    sheets = {
        name.lower(): Sheet(name, r.target, state != "visible") for name, r, state in listed if r.kind == "worksheet"
    }
    count = sum(package.parts.get(s.part, b"").count(tag) for s in sheets.values() for tag in (b"<c ", b"<c>", b":c "))
    if count > MAX_CELLS:
        raise _too_many_cells(package)
    strings = [
        _string(e) for part in package.related(package.main, "sharedStrings") for e in package.stream(part, "si")
    ]
    date_1904 = any(e.get("date1904") in _TRUE for e in root.iterfind("{*}workbookPr"))
    tables: dict[str, Table] = {}
    for sheet in sheets.values():
        _read_sheet(package, sheet, strings, date_1904, deferred)
        tables.update(_table(package.xml(part), sheet.name) for part in package.related(sheet.part, "table"))
        count += sum(math.prod(f.area.shape) for f in sheet.formulas.values() if f.area)
        if count > MAX_CELLS:
            raise _too_many_cells(package)
    names = {}
    for element in root.iterfind("{*}definedNames/{*}definedName"):
        scope = listed[int(element.get("localSheetId"))][0] if element.get("localSheetId") else None
        node = _formula(
            element.text or "", package, Text("the name {name}", "имени {name}").format(name=element.get("name"))
        ).node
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
    return Book(package, sheets, names, tables, links, _formats(package), date_1904, iteration)


def _too_many_cells(package: Package) -> FileError:
    return FileError(
        Text(
            "{label} has more than the limit of {max_cells} cells. Delete unused rows and columns, or split it.",
            "В {label} больше допустимых {max_cells} ячеек. Удалите неиспользуемые строки и столбцы или "
            "разделите файл.",
        ).format(label=package.label, max_cells=MAX_CELLS)
    )


def positioned(rows: Iterable[Any]) -> Iterator[tuple[Any, int, list[tuple[int, Any]]]]:
    """Each row element, its number, and its cells by column. A file may leave both numbers out."""
    number = 0
    for row in rows:
        number, column, cells = int(row.get("r") or number + 1), 0, []
        for cell in row.iterchildren("{*}c", "{*}cell"):
            letters = cell.get("r", "").rstrip("0123456789")
            column = n.column_number(letters[:4]) if letters else column + 1
            cells.append((column, cell))
        if not (1 <= number <= n.MAX_ROW and all(1 <= c <= n.MAX_COLUMN for c, _ in cells)):
            raise ValueError("a cell lies off the sheet")
        yield row, number, cells


def _read_sheet(package: Package, sheet: Sheet, strings: list[str], date_1904: bool, deferred: bool) -> None:
    masters: dict[str, tuple[n.Position, Formula]] = {}
    followers: list[tuple[n.Position, str]] = []
    for row, number, cells in positioned(package.stream(sheet.part, "row")):
        sheet.hides_rows |= row.get("hidden") in _TRUE
        for column, cell in cells:
            at = (number, column)
            if style := int(cell.get("s", 0)):
                sheet.styles[at] = style
            inner = {e.tag.rpartition("}")[2]: e for e in cell if isinstance(e.tag, str)}
            if (value := _value(cell.get("t", "n"), inner, strings, date_1904)) is not None:
                sheet.values[at] = value
            if (f := inner.get("f")) is None:
                continue
            kind = f.get("t")
            area = parse_area(f.get("ref", ""), sheet.name) if kind in ("array", "dataTable") else None
            if kind == "dataTable":
                sheet.formulas[at] = Formula(
                    None,
                    area,
                    problem=Text(
                        "a what-if data table can't be calculated here",
                        "таблица данных «что если» здесь не рассчитывается",
                    ),
                )
            elif f.text and f.text.strip():
                parsed = partial(_formula, f.text, package, n.address(sheet.name, at))
                area = area or (n.Ref.to(sheet.name, at) if kind == "array" else None)
                spills = cell.get("cm") is not None
                read = DeferredFormula(parsed, area, spills) if deferred else parsed()
                sheet.formulas[at] = read if deferred else Formula(read.node, area, spills, read.problem)
                if kind == "shared":
                    masters[f.get("si")] = at, read
            elif kind == "shared":
                followers.append((at, f.get("si")))
    for at, group in followers:
        origin, master = masters[group]
        copied = partial(_copied, master, at[0] - origin[0], at[1] - origin[1])
        sheet.formulas[at] = DeferredFormula(copied) if deferred else copied()


def merged_areas(book: Book, sheet: Sheet) -> list[n.Ref]:
    found = re.findall(rb"""[<:]mergeCell\s+ref=["']([A-Z0-9:$]{1,30})""", book.package.parts.get(sheet.part, b""))
    return [area for ref in found if (area := parse_area(ref.decode(), sheet.name))]


def _copied(master: Formula, rows: int, columns: int) -> Formula:
    return Formula(master.node and n.shifted(master.node, rows, columns), problem=master.problem)


def _formula(text: str, package: Package, where: Text | str) -> Formula:
    try:
        return Formula(parse(text))
    except FormulaLimit as error:
        raise FileError(
            Text(
                "{label}: the formula in {where} is beyond the limit: {error}. Split it over several cells.",
                "{label}: формула в {where} превышает предел: {error}. Разбейте её на несколько ячеек.",
            ).format(label=package.label, where=where, error=error.text)
        ) from None
    except FormulaError as error:
        return Formula(
            None,
            problem=Text(
                "the formula {text!r} can't be read: {error}", "не удаётся прочитать формулу {text!r}: {error}"
            ).format(text=text[:200], error=error.text),
        )


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    # A character beyond U+FFFF may be written as two escapes.
    return _ESCAPE.sub(lambda m: chr(int(m[1], 16)), text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _string(element: Any) -> str:
    return _unescaped("".join(t.text or "" for t in element.iter("{*}t") if not t.getparent().tag.endswith("rPh")))


def _value(kind: str, inner: dict[str, Any], strings: list[str], date_1904: bool) -> Value:
    if kind == "inlineStr" and "is" in inner:
        return _string(inner["is"])
    text = inner["v"].text if "v" in inner else None
    if kind in ("str", "inlineStr") and "v" in inner:
        return _unescaped(text or "")
    if text is None or not text.strip():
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
        area, columns, int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
    )


def _link(package: Package, part: str) -> Link:
    root = package.xml(part)
    sheets = [Sheet(e.get("val")) for e in root.iter("{*}sheetName")]
    known = {}
    for data in root.iter("{*}sheetData"):
        sheet = sheets[int(data.get("sheetId"))]
        known[sheet.name.lower()] = sheet
        for _, number, cells in positioned(data):
            for column, cell in cells:
                kind = cell.get("t", "n")
                sheet.values[number, column] = _value(
                    "str" if kind == "s" else kind, dict(zip("v", cell, strict=False)), [], False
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
