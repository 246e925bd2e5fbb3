"""The VBA class that starts Python and calls it, through xlwings' DLL.

None of xlwings' own VBA is used. It takes the interpreter from a sheet of the active workbook or a file beside
it, puts that workbook's folder on Python's path, and starts one Python for each workbook.
"""

from __future__ import annotations

from importlib import metadata

from xlheat.hosts.excel.basic import filled, literal
from xlheat.hosts.excel.words import fields
from xlheat.hosts.machine import RUN_MODULE
from xlheat.text import Text, _

SERVER = "xlheat.hosts.excel.server"
XLWINGS = "0.37.8"
"""Its DLL and its COM server are no public interface, so only the version that the tests ran with will do."""

MEND_XLWINGS = _(
    "Run `python -m pip install --force-reinstall xlwings=={version}`, then `xlheat addin install`."
).format(version=XLWINGS)


def xlwings_fault() -> Text | None:
    try:
        found = metadata.version("xlwings")
    except metadata.PackageNotFoundError:
        return _("xlwings is not installed.")
    if found == XLWINGS:
        return None
    return _("xlwings {found} is installed, but the add-in is made for {version}.").format(found=found, version=XLWINGS)


def dll_name(bits: int) -> str:
    return f"xlwings{bits}-{XLWINGS}.dll"


def source(language: str) -> str:
    options = literal(f" {' '.join(RUN_MODULE)} {SERVER} $(CLSID)")
    return filled("server.cls", {**fields(language), "dll32": dll_name(32), "dll64": dll_name(64), "options": options})
