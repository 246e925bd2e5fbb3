"""The VBA class that starts Python and calls it: xlwings' own link to its DLL, with our settings.

The rest of xlwings' VBA is left out. It takes the interpreter from a sheet of the active workbook or a file beside
it, puts that workbook's folder on Python's path, and starts one Python for each workbook.
"""

from __future__ import annotations

import re
from importlib import metadata
from pathlib import Path

from xlheat.errors import FileError
from xlheat.hosts.excel.basic import filled, literal
from xlheat.hosts.excel.words import fields
from xlheat.hosts.machine import RUN_MODULE
from xlheat.text import Text

SERVER = "xlheat.hosts.excel.server"
MEND_XLWINGS = Text(
    "Run `python -m pip install --force-reinstall xlwings=={version}`, then `xlheat addin install`.",
    "Выполните `python -m pip install --force-reinstall xlwings=={version}`, затем `xlheat addin install`.",
)

_LICENCE = re.compile(r"^'xlwings is distributed.*?(?=^[^'])", re.M | re.S)
_DECLARATIONS = re.compile(r"^#If VBA7 Then$.*?^#End If$", re.M | re.S)
_DECLARATION = re.compile(r"^(\s+)(?:Private |Public )?((?:Declare|Const) .*)$")
_NEEDED = re.compile(r"\b(XLPyDLLName|XLPyDLLActivateAuto|LoadLibrary)\b")
_ACTIVATE = re.compile(r"^Function XLPy\(\)$.*?^End Function$", re.M | re.S)


def xlwings_version() -> str:
    try:
        return metadata.version("xlwings")
    except metadata.PackageNotFoundError:
        raise FileError(
            Text(
                "xlwings is not installed. Install xlheat again with pip, which brings it.",
                "xlwings не установлен. Переустановите xlheat через pip: он установит и xlwings.",
            )
        ) from None


def dll_name(bits: int) -> str:
    return f"xlwings{bits}-{xlwings_version()}.dll"


def _xlwings_source() -> str:
    try:
        path = metadata.distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas")
        return Path(str(path)).read_text(encoding="ascii", errors="ignore")
    except OSError:
        return ""


def source(language: str) -> str:
    version, theirs = xlwings_version(), _xlwings_source()
    licence, declarations, activate = (p.search(theirs) for p in (_LICENCE, _DECLARATIONS, _ACTIVATE))
    if not (licence and declarations and activate and all(dll_name(bits) in declarations[0] for bits in (32, 64))):
        raise FileError(
            Text(
                "The VBA of xlwings {version} is missing, or not of a kind that this xlheat knows. Install "
                "xlheat again, with pip's option --force-reinstall.",
                "Код VBA из xlwings {version} отсутствует или незнаком этой версии xlheat. Переустановите "
                "xlheat, указав pip параметр --force-reinstall.",
            ).format(version=version)
        )
    needed = [
        _DECLARATION.sub(r"\1Private \2", line)
        for line in declarations[0].splitlines()
        if _NEEDED.search(line) or not _DECLARATION.match(line)
    ]
    return filled(
        "server.cls",
        {
            **fields(language),
            "xlwings_version": version,
            "xlwings_licence": licence[0].strip(),
            "xlwings_declarations": "\n".join(needed),
            "xlwings_activate": "Private " + activate[0],
            "options": literal(f" {' '.join(RUN_MODULE)} {SERVER} $(CLSID)"),
        },
    )
