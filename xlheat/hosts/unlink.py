"""Make a workbook's HX_ calls bare again. LibreOffice knows neither Excel's link to the add-in nor our VBA."""

from __future__ import annotations

import re
from typing import Any
from urllib.parse import unquote

from xlheat.handover.cleanup import own_macros
from xlheat.hosts.excel.build import ADD_IN
from xlheat.workbook.package import CONTENT_TYPES, Package, relation_id

_FORMULAS = (
    "f",
    "formula",
    "formula1",
    "formula2",
    "definedName",
    "calculatedColumnFormula",
    "totalsRowFormula",
)
_PLAIN_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_QUOTED = r"'(?:[^']|'')*'"
_TIED = re.compile(rf"""(?:(?:\[\d+\]|{_QUOTED}|[\w.]+)!|_xludf\.)+(?=HX_\w+\()|("[^"]*"|{_QUOTED})""", re.I)


def bare(formula: str) -> str:
    """
    >>> bare('[1]!HX_AREA(_xludf.HX_K(1,2),[2]!rate,"[1]!HX_K(")')
    'HX_AREA(HX_K(1,2),[2]!rate,"[1]!HX_K(")'
    """
    return _TIED.sub(lambda match: match[1] or "", formula)


def unlink(package: Package) -> int:
    """Returns the number of formulas that changed. Our wrappers go too, unless the user has macros beside them."""
    sheets = package.related(package.main, "worksheet")
    changed = 0
    for part in [package.main, *sheets, *(table for sheet in sheets for table in package.related(sheet, "table"))]:
        root = package.xml(part)
        tied = [e for e in root.iter(*("{*}" + tag for tag in _FORMULAS)) if e.text and bare(e.text) != e.text]
        for element in tied:
            element.text = bare(element.text)
        if tied:
            package.put(part, root)
        changed += len(tied)
    root = package.xml(package.main)
    _drop_links(package, root)
    package.put(package.main, root)
    if package.suffix == ".xlsm" and not own_macros(package):
        _drop_wrappers(package)
    return changed


def _drop_links(package: Package, root: Any) -> None:
    """Formulas know a link by its place in the list, so one that stands before another's has to stay, unused."""
    relations = {relation.id: relation for relation in package.relations(package.main)}
    for reference in reversed(root.findall("{*}externalReferences/{*}externalReference")):
        relation = relations.get(relation_id(reference) or "")
        paths = [unquote(path.target).lower() for path in package.relations(relation.target)] if relation else []
        if relation is None or not any(re.split(r"[/\\]", path)[-1] == ADD_IN for path in paths):
            return
        package.remove(package.main, relation)
        references = reference.getparent()
        references.remove(reference)
        if not len(references):
            root.remove(references)


def _drop_wrappers(package: Package) -> None:
    for relation in package.relations(package.main):
        if relation.kind == "vbaProject":
            package.remove(package.main, relation)
    root = package.xml(package.main)
    for element in [*root.findall("{*}functionGroups"), *root.findall("{*}extLst/{*}ext/{*}definedNames/..")]:
        element.getparent().remove(element)
    root[:] = [e for e in root if len(e) or not e.tag.endswith("}extLst")]
    package.put(package.main, root)
    types = package.xml(CONTENT_TYPES)
    for entry in list(types):
        if entry.get("PartName") == "/" + package.main:
            entry.set("ContentType", _PLAIN_WORKBOOK)
        elif "vbaProject" in entry.get("ContentType", "") and not any(p.endswith(".bin") for p in package.parts):
            types.remove(entry)
    package.put(CONTENT_TYPES, types)
