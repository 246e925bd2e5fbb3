"""Remove from a copy all that would tie it to the engineer's PC: macros, links, settings and paths."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from xlheat.workbook.book import Book
from xlheat.workbook.package import CONTENT_TYPES, Package, child, relation_id

_SETTINGS_SHEET = re.compile(r"_?(xlwings|xlheat\w*)\.conf", re.I)
_PLAIN_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_DROPPED = ("vbaProject", "externalLink", "calcChain", "volatileDependencies", "attachedToolbars")
_NO_CODE = re.compile(r"\s*(attribute .*|option .*|'.*)?", re.I)
_AFTER_CALC = (
    "oleSize",
    "customWorkbookViews",
    "pivotCaches",
    "smartTagPr",
    "smartTagTypes",
    "webPublishing",
    "fileRecoveryPr",
    "webPublishObjects",
    "extLst",
)
NameKey = tuple[str | None, str]


def is_settings_sheet(name: str) -> bool:
    return _SETTINGS_SHEET.fullmatch(name) is not None


def own_macros(package: Package) -> list[str]:
    """The modules that hold the user's own code, as against our wrappers and xlwings'."""
    if not package.related(package.main, "vbaProject"):
        return []
    from pyopenvba import ExcelFile

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "macros.xlsm")
        path.write_bytes(package.to_bytes())
        try:
            with ExcelFile(path) as file:
                modules = {name: file.get_module(name) for name in file.module_names()}
        except Exception:  # whatever stops the reader, there are macros that we can't vouch for
            return ["VBA project"]
    ours = ("xlheat", "xlwings")
    return [
        name
        for name, code in modules.items()
        if not name.lower().startswith(ours) and not all(map(_NO_CODE.fullmatch, code.splitlines()))
    ]


def clean(book: Book, names: Mapping[NameKey, str | None]) -> None:
    """`names` gives the new formula of each defined name that changes, or None to remove it."""
    package = book.package
    root = package.xml(package.main)
    _rewrite_names(root, names)
    _drop_sheets(package, root)
    for relation in package.relations(package.main):
        has_values = relation.kind == "sheetMetadata" and any(
            b' vm="' in package.parts.get(s.part, b"") for s in book.sheets.values()
        )
        if relation.kind in _DROPPED or (relation.kind == "sheetMetadata" and not has_values):
            package.remove(package.main, relation)
    for relation in package.relations(""):
        if (
            relation.kind == "extensibility" or relation.kind == "origin"
        ):  # the ribbon, and a signature that no longer holds
            package.remove("", relation)
    for tag in ("externalReferences", "functionGroups"):
        _remove(root.findall("{*}" + tag))
    _remove([e.getparent().getparent() for e in root.iter("{*}absPath")])
    _remove([e for e in root.iterfind("{*}extLst/{*}ext") if e.find("{*}definedNames") is not None])
    _remove([e for tag in ("extLst", "definedNames") for e in root.findall("{*}" + tag) if not len(e)])
    _calculate_always(root)
    package.put(package.main, root)
    _plain_types(package)
    for sheet in book.sheets.values():
        for part in package.related(sheet.part, "drawing"):
            package.parts[part] = re.sub(rb' macro="[^"]+"', b' macro=""', package.parts[part])


def _remove(elements: Collection[Any]) -> None:
    for element in elements:
        element.getparent().remove(element)


def _rewrite_names(root: Any, names: Mapping[NameKey, str | None]) -> None:
    sheets = [e.get("name") for e in root.iterfind("{*}sheets/{*}sheet")]
    for element in root.findall("{*}definedNames/{*}definedName"):
        scope = sheets[int(element.get("localSheetId"))] if element.get("localSheetId") else None
        name = element.get("name").lower()
        element.text = names.get((scope, name), element.text)
        is_macro = name.startswith(("hx_", "_xludf.")) and "!" not in (element.text or "")
        if (
            element.text is None
            or is_macro
            or any(element.get(a) in ("1", "true") for a in ("function", "vbProcedure", "xlm"))
        ):
            _remove([element])


def _drop_sheets(package: Package, root: Any) -> None:
    """The settings sheets, and Excel 4 macro sheets."""
    relations = {r.id: r for r in package.relations(package.main)}
    dropped = False
    for index, sheet in reversed(list(enumerate(root.find("{*}sheets")))):
        relation = relations[relation_id(sheet) or ""]
        if not (is_settings_sheet(sheet.get("name")) or "acrosheet" in relation.kind):
            continue
        dropped = True
        package.remove(package.main, relation)
        _remove([sheet])
        for name in root.findall("{*}definedNames/{*}definedName"):
            scope = int(name.get("localSheetId", -1))
            if scope == index or re.search(re.escape(sheet.get("name")) + "'?!", name.text or ""):
                _remove([name])
            elif scope > index:
                name.set("localSheetId", str(scope - 1))
        for view in root.iter("{*}workbookView"):
            for key in ("activeTab", "firstSheet"):
                if int(view.get(key, 0)) >= max(index, 1):
                    view.set(key, str(int(view.get(key)) - 1))
    if dropped:
        _forget__text(package)
    for part in package.related("", "extended-properties"):  # it lists the sheets; Excel writes the list anew
        properties = package.xml(part)
        _remove([*properties.findall("{*}HeadingPairs"), *properties.findall("{*}TitlesOfParts")])
        package.put(part, properties)


def _forget__text(package: Package) -> None:
    """The text of a removed sheet, an interpreter's path among it, would stay in the shared strings."""
    sheets = package.related(package.main, "worksheet")
    used = {
        int(c.findtext("{*}v") or -1)
        for part in sheets
        for row in package.stream(part, "row")
        for c in row
        if c.get("t") == "s"
    }
    for part in package.related(package.main, "sharedStrings"):
        strings = package.xml(part)
        for index, item in enumerate(strings.iterchildren("{*}si")):
            if index not in used:
                item.clear()
                child(item, "t")
        package.put(part, strings)


def _calculate_always(root: Any) -> None:
    """Manual calculation would leave stale numbers on the contractor's screen."""
    settings = root.find("{*}calcPr")
    if settings is None:
        later = next(root.iterchildren(*("{*}" + tag for tag in _AFTER_CALC)), None)
        settings = child(root, "calcPr")
        if later is not None:
            later.addprevious(settings)
    settings.attrib.pop("calcMode", None)
    settings.set("fullCalcOnLoad", "1")


def _plain_types(package: Package) -> None:
    types = package.xml(CONTENT_TYPES)
    overridden = {e.get("PartName", "").lstrip("/") for e in types}
    for entry in list(types):
        kind = entry.get("ContentType", "")
        if entry.get("PartName") == "/" + package.main:
            entry.set("ContentType", _PLAIN_WORKBOOK)
        elif "vbaProject" in kind and any(p.endswith(".bin") and p not in overridden for p in package.parts):
            entry.set("ContentType", "application/octet-stream")
        elif "vbaProject" in kind:
            _remove([entry])
    package.put(CONTENT_TYPES, types)


def linked_parts(package: Package) -> list[str]:
    """Charts that still take their data from another workbook."""
    return [
        name
        for name, data in package.parts.items()
        if "/charts/" in name and re.search(rb"f>[^<]*\[[1-9]\d*\][^<]*!", data)
    ]
