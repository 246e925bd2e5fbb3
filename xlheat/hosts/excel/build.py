"""Make xlheat.xlam, or put the wrappers inside a workbook. It needs neither Windows nor Excel."""

from __future__ import annotations

import struct
import tempfile
from collections.abc import Mapping
from pathlib import Path

from lxml import etree
from pyopenvba import ExcelFile, VBAModuleKind

from xlheat.functions.catalogue import CATALOGUE
from xlheat.hosts.excel import link, wrappers
from xlheat.hosts.excel.basic import filled, literal
from xlheat.hosts.excel.jobs import RUNNING
from xlheat.hosts.excel.ribbon import add_ribbon
from xlheat.hosts.excel.values import ERROR_NUMBERS
from xlheat.hosts.excel.words import fields
from xlheat.hosts.machine import MOST_CELLS
from xlheat.text import _
from xlheat.version import __version__
from xlheat.workbook.package import CONTENT_TYPES, Package

ADD_IN = "xlheat.xlam"
_CLASSES = ("xlheatServer", "xlheatEvents", "xlheatMender", "xlheatJob")
_BOOK = "ThisWorkbook"
_WITH_MACROS = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"
_CODE_PAGE_RECORD = struct.Struct("<HIH")
_ABOUT = _("Functions for the thermal rating of heat exchangers")


def modules(language: str, *, thin: bool) -> dict[str, str]:
    """The source of each VBA module of the add-in; or, if `thin`, of a workbook that passes its calls on to it."""
    filling = {
        **fields(language),
        "add_in": ADD_IN,
        "most_cells": str(MOST_CELLS),
        "not_available": str(ERROR_NUMBERS["#N/A"]),
        "unknown_name": str(ERROR_NUMBERS["#NAME?"]),
        "function_names": literal("".join(f" {name}(" for name in CATALOGUE) + " "),
        "running": str(RUNNING),
        "wrong_value": str(ERROR_NUMBERS["#VALUE!"]),
        "error_cases": "\n".join(
            f'        Case "{code}"\n            AsCell = CVErr({number})' for code, number in ERROR_NUMBERS.items()
        ),
    }
    sources = {
        "xlheatFunctions": wrappers.module(CATALOGUE.values(), language),
        "xlheatCells": filled("cells.bas", filling),
        "xlheatCore": filled("thin.bas" if thin else "core.bas", filling),
    }
    if not thin:
        sources |= {
            "xlheatServer": link.source(language),
            "xlheatRibbon": filled("ribbon.bas", filling),
            "xlheatSession": filled("session.bas", filling),
            "xlheatEvents": filled("events.cls", filling),
            "xlheatMender": filled("mender.cls", filling),
            "xlheatJob": filled("job.cls", filling),
            _BOOK: filled("book.cls", filling),
        }
    return {name: f"' xlheat {__version__}\n{source}".replace("\n", "\r\n") for name, source in sources.items()}


def add_in(language: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / ADD_IN
        with ExcelFile.create_new(path) as file:
            file.vba_project().delete_module("Module1")
            _add_modules(file, modules(language, thin=False), language)
        package = Package(path.read_bytes(), ADD_IN)
    wrappers.add_help(package, CATALOGUE.values(), language)
    add_ribbon(package, language)
    _describe(package, language)
    return package.to_bytes()


def with_wrappers(workbook: bytes, language: str) -> bytes:
    """An .xlsx file of ours as an .xlsm file whose formulas need no link to the add-in."""
    package = Package(workbook, "the workbook")
    types = package.xml(CONTENT_TYPES)
    next(e for e in types if e.get("PartName") == "/" + package.main).set("ContentType", _WITH_MACROS)
    package.put(CONTENT_TYPES, types)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "workbook.xlsm"
        path.write_bytes(package.to_bytes())
        with ExcelFile(path) as file:
            file.add_vba_project()
            _add_modules(file, modules(language, thin=True), language)
        package = Package(path.read_bytes(), "the workbook")
    wrappers.add_help(package, CATALOGUE.values(), language)
    return package.to_bytes()


def _add_modules(file: ExcelFile, sources: Mapping[str, str], language: str) -> None:
    project = file.vba_project()
    if language == "ru":
        # For the functions' descriptions, which can only be in the project's code page. All the code is ASCII.
        old, new = (_CODE_PAGE_RECORD.pack(3, 2, page) for page in (project.code_page, 1251))
        project.dir_raw, project.code_page = project.dir_raw.replace(old, new, 1), 1251
    for name, source in sources.items():
        if name == _BOOK:
            file.set_module(name, source)
        else:
            project.add_module(name, source, kind=VBAModuleKind.other if name in _CLASSES else VBAModuleKind.standard)
    file.save()


def _describe(package: Package, language: str) -> None:
    """The title and the comment that Excel's list of add-ins shows, in place of the blank file's author."""
    (part,) = package.related("", "core-properties")
    root = package.xml(part)
    root[:] = []
    for tag, text in {"title": "xlheat", "creator": "xlheat", "description": _ABOUT[language]}.items():
        etree.SubElement(root, "{http://purl.org/dc/elements/1.1/}" + tag).text = text
    package.put(part, root)
