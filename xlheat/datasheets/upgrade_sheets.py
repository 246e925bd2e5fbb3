"""Carry the user's own sheets and defined names into the new datasheet."""

from __future__ import annotations

from copy import deepcopy
from itertools import count
from typing import Any

from lxml import etree

from xlheat.datasheets.upgrade_formulas import Linked, Mover, Stuck
from xlheat.errors import REF
from xlheat.text import _
from xlheat.workbook import named
from xlheat.workbook import nodes as n
from xlheat.workbook.book import Sheet
from xlheat.workbook.package import Package, child
from xlheat.workbook.patch import SheetEditor
from xlheat.workbook.reader import local_name

_KEPT = (
    *("sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "sheetProtection", "mergeCells"),
    *("printOptions", "pageMargins", "pageSetup", "headerFooter", "rowBreaks", "colBreaks"),
)
"""The parts of a sheet that refer to nothing outside it but styles and strings."""
_DROPPED_ATTRIBUTES = ("codeName", "filterMode", "tabSelected", "cm", "vm")
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_FIRST_OWN_FORMAT = 164


def _copy(element: Any, parent: Any) -> Any:
    """A copy under `parent`, in its namespace, without what other namespaces add."""
    new = child(parent, local_name(element.tag))
    new.attrib.update({k: v for k, v in element.items() if "}" not in k and k not in _DROPPED_ATTRIBUTES})
    new.text = element.text
    for inner in element.iterchildren(element.tag[: element.tag.find("}") + 1] + "*"):
        if local_name(inner.tag) != "extLst":
            _copy(inner, new)
    return new


class _Styles:
    """The old workbook's cell styles, each added to the new one's when it is first asked for."""

    def __init__(self, old: Package, new: Package) -> None:
        self._package, self._part = new, new.related(new.main, "styles")[0]
        self._root, self._numbers = new.xml(self._part), {"0": "0"}
        self._old = next((old.xml(part) for part in old.related(old.main, "styles")), deepcopy(self._root))

    def _add(self, group: str, number: str) -> Any:
        """None if the old workbook lacks it."""
        found, holder = self._old.findall(f"{{*}}{group}/*")[int(number) :][:1], self._root.find("{*}" + group)
        holder.set("count", str(len(holder) + len(found)))
        return _copy(found[0], holder) if found else None

    def __call__(self, number: str) -> str:
        if number not in self._numbers:
            style = self._add("cellXfs", number)
            self._numbers[number] = "0" if style is None else str(len(style.getparent()) - 1)
            if style is not None:
                self._complete(style)
        return self._numbers[number]

    def _complete(self, style: Any) -> None:
        style.set("xfId", "0")
        for kind in ("font", "fill", "border"):
            added = self._add(kind + "s", style.get(kind + "Id", "0"))
            style.set(kind + "Id", "0" if added is None else str(len(added.getparent()) - 1))
            style.set("apply" + kind.title(), "1")
        for code in self._old.iterfind("{*}numFmts/{*}numFmt"):
            if code.get("numFmtId") == style.get("numFmtId"):
                codes = self._root.find("{*}numFmts")
                number = str(max([_FIRST_OWN_FORMAT, *(int(e.get("numFmtId")) for e in codes)]) + 1)
                child(codes, "numFmt", numFmtId=number, formatCode=code.get("formatCode"))
                codes.set("count", str(len(codes)))
                style.attrib.update({"numFmtId": number, "applyNumberFormat": "1"})
                break

    def save(self) -> None:
        self._package.put(self._part, self._root)


def carry_sheets(mover: Mover) -> None:
    if not mover.sheets:
        return
    old, package = mover.old, mover.new.package
    styles, book = _Styles(old.package, package), package.xml(package.main)
    listed, namespace = book.find("{*}sheets"), etree.QName(book).namespace
    for was, name in mover.sheets.items():
        sheet, root = old.sheet(was), etree.Element(f"{{{namespace}}}worksheet", nsmap={None: namespace})
        for element in old.package.xml(sheet.part):
            if local_name(element.tag) in _KEPT:
                _copy(element, root)
        for element in root.iter("{*}c", "{*}row", "{*}col"):
            key = "style" if local_name(element.tag) == "col" else "s"
            if key in element.attrib:
                element.set(key, styles(element.get(key)))
        part = next(p for number in count(1) if (p := f"xl/worksheets/sheet{number}.xml") not in package.parts)
        relation = package.add(package.main, part, _RELATIONS + "/worksheet", _WORKSHEET, etree.tostring(root))
        entry = child(listed, "sheet", name=name, sheetId=str(len(listed) + 1))
        entry.attrib.update({f"{{{_RELATIONS}}}id": relation, **({"state": "hidden"} if sheet.hidden else {})})
        mover.carried.append(
            _("The sheet {name}.").format(name=name)
            if name == was
            else _("The sheet {was}, renamed {name}.").format(was=was, name=name)
        )
        _fill(mover, sheet, SheetEditor(package, part))
    if old.date_1904:
        book.find("{*}workbookPr").set("date1904", "1")
    package.put(package.main, book)
    styles.save()


def _fill(mover: Mover, sheet: Sheet, editor: SheetEditor) -> None:
    engine, calling = mover.before.engine, []
    for at, formula in sheet.formulas.items():
        cells = list(formula.area.positions()) if formula.area else [at]
        try:
            node = mover.of_cell(formula, sheet.name)
        except Stuck as stuck:
            values = {cell: sheet.values.get(cell) if isinstance(stuck, Linked) else REF for cell in cells}
            mover.leave((sheet.name, at), formula, stuck, values[at])
            editor.set_formula(at, None)
        else:
            area = n.to_text(formula.area, formula.area.sheet) if formula.area else None
            editor.set_formula(at, n.to_text(node, mover.sheets[sheet.name]), area)
            values = {cell: sheet.values.get(cell) if engine.hindrance((sheet.name, at)) else None for cell in cells}
            calling += [n.address(sheet.name, at)] * any(map(n.is_hx, n.nodes(node)))
            if formula.spills:
                message = _("{cell}: a spill, as an array formula of its present size.")
                mover.carried.append(message.format(cell=n.address(sheet.name, at)))
        for cell, value in values.items():
            editor.set_value(cell, value)
    for at, value in sheet.constants().items():
        editor.set_value(at, value)
    editor.save()
    if calling:
        message = _("Formulas with HX_ functions, which still need the add-in: {count}, the first in {cell}.")
        mover.carried.append(message.format(count=len(calling), cell=calling[0]))


def carry_names(mover: Mover) -> None:
    package = mover.new.package
    book = package.xml(package.main)
    places = {sheet.get("name"): str(place) for place, sheet in enumerate(book.find("{*}sheets"))}
    for defined in filter(mover.is_users, mover.old.names.values()):
        name = named.full_name(defined)
        try:
            text = n.to_text(mover.of_name(defined))
        except Stuck as stuck:
            message = _("The name {name} (={meaning}), as {why}.")
            meaning = n.to_text(defined.node) if defined.node else "?"
            mover.left.append(message.format(name=name, meaning=meaning, why=stuck.text))
            continue
        element = child(book.find("{*}definedNames"), "definedName", name=defined.name)
        element.text = text
        if defined.sheet:
            element.set("localSheetId", places[mover.sheets[defined.sheet]])
        if defined.hidden:
            element.set("hidden", "1")
        if not defined.name.startswith("_xl"):
            mover.carried.append(_("The name {name}.").format(name=name))
    package.put(package.main, book)
