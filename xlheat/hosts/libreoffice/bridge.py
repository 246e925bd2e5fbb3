"""The script that `xlheat addin install --libreoffice` copies to a LibreOffice profile.

It runs in LibreOffice's own Python, which may be as old as 3.8 and has neither xlheat nor numpy.
"""

from __future__ import annotations

import json
import math
import os
import struct
import subprocess
import tempfile
import time
from contextlib import suppress
from typing import Any

COMMAND: list[str] = []
g_exportedScripts = ()  # nothing here is for the list of macros

_NOT_AVAILABLE = 32767
_QUIET_NAN = 0x7FF8 << 48
_LOGICAL_FORMAT, _FORMATS_PER_LOCALE = 99, 10000
_PAUSE_SECONDS = 10
"""After a failure, so that a sheet of many calls does not try to start Python for each."""


class _Server:
    def __init__(self) -> None:
        self.process: Any = None
        self.log: Any = None
        self.failure, self.failed_at = "", -math.inf

    def ask(self, request: dict[str, Any]) -> Any:
        if self.process is None or self.process.poll() is not None:
            self._start()
        answer = b""
        with suppress(OSError):
            self.process.stdin.write(json.dumps(request).encode() + b"\n")
            self.process.stdin.flush()
            answer = self.process.stdout.readline()
        if not answer:
            self.process.kill()
            self.process.wait()
            self.log.seek(0)
            raise self._failed(self.log.read().decode("utf-8", "replace").strip().rpartition("\n")[2] or "it stopped")
        return json.loads(answer)

    def _start(self) -> None:
        if time.monotonic() < self.failed_at + _PAUSE_SECONDS:
            raise RuntimeError(self.failure)
        libreoffices_own = ("PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH")
        self.log = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            self.process = subprocess.Popen(
                COMMAND,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.log,
                cwd=tempfile.gettempdir(),
                env={key: value for key, value in os.environ.items() if key not in libreoffices_own},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise self._failed(f"{COMMAND[0]}: {error.strerror}") from None

    def _failed(self, why: str) -> RuntimeError:
        self.failure, self.failed_at = why, time.monotonic()
        return RuntimeError(why)


_server = _Server()
_last_range: list[Any] = []


def calculate(name: str, arguments: Any) -> Any:
    """The rows of the result of ``=name(arguments)``."""
    try:
        request = {"name": name, "arguments": [_argument(argument) for argument in arguments]}
        answer = _server.ask(request)
        if "values" not in answer:
            answer = _server.ask({**request, **_written(name)})
        return tuple(tuple(_error(v["error"]) if isinstance(v, dict) else v for v in row) for row in answer["values"])
    except Exception as error:  # in Basic it would open a message box for every cell
        said = f"xlheat can't calculate ({error}). Run `xlheat doctor`."
        return ((said if name == "HX_CHECK" else _error(_NOT_AVAILABLE),),)


def _error(number: int) -> Any:
    """Calc keeps an error as a NaN with the error's number in its low bits, and takes one from a macro as such."""
    return struct.unpack("<d", struct.pack("<Q", _QUIET_NAN | number))[0]


def _plain(value: Any) -> Any:
    if isinstance(value, float) and math.isnan(value):
        return {"error": struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF}
    return value if isinstance(value, str) else float(value)


def _argument(argument: Any) -> dict[str, Any]:
    if isinstance(argument, tuple):
        return {"rows": [[_plain(value) for value in row] for row in argument]}
    if not hasattr(argument, "getDataArray"):
        return {"value": _plain(argument)}
    _last_range[:] = [argument]
    rows = [
        [_cell(argument, r, c, value) for c, value in enumerate(row)] for r, row in enumerate(argument.getDataArray())
    ]
    return {"rows": rows, "address": argument.AbsoluteName}


def _cell(area: Any, row: int, column: int, value: Any) -> Any:
    if value is None:
        return {"error": area.getCellByPosition(column, row).getError()}
    if value in (0, 1) and area.getCellByPosition(column, row).NumberFormat % _FORMATS_PER_LOCALE == _LOGICAL_FORMAT:
        return bool(value)
    return value


def _each(container: Any) -> list[Any]:
    items, enumeration = [], container.createEnumeration()
    while enumeration.hasMoreElements():
        items.append(enumeration.nextElement())
    return items


def _written(name: str) -> dict[str, Any]:
    """The formulas that call `name` in all open spreadsheets, and the defined names that stand for cells."""
    import uno

    formulas: set[str] = set()
    names: dict[str, bool] = {}
    documents = _each(
        uno.getComponentContext().getValueByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
    )
    # A spreadsheet that calculates as it loads is not listed yet, and a range of it is the only way to it.
    with suppress(Exception):
        documents.append(_last_range[0].Spreadsheet.DrawPage.Forms.Parent)
    for document in documents:
        if not hasattr(document, "Sheets"):
            continue
        defined = _each(document.NamedRanges)
        for sheet in _each(document.Sheets):
            defined += _each(sheet.NamedRanges)
            search = sheet.createSearchDescriptor()
            search.SearchString = name
            found = sheet.findAll(search)
            for area in _each(found) if found else ():
                formulas.update(text for row in area.getFormulaArray() for text in row if text.startswith(("=", "{=")))
        for item in defined:
            key = item.Name.upper()
            names[key] = names.get(key, True) and "(" not in item.Content and item.getReferredCells() is not None
            if name in item.Content.upper():
                formulas.add(item.Content)
    return {"formulas": sorted(formulas), "names": [key for key, is_cells in names.items() if is_cells]}
