"""Time LibreOffice's full recalculation of a workbook, and of as many plain formulas. It needs a Python with `uno`."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import uno
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException
from com.sun.star.sheet.CellFlags import FORMULA

_RUNS, _COLUMNS = 5, 20


def connected(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        with suppress(NoConnectException):
            context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        time.sleep(0.1)
    raise SystemExit("LibreOffice did not start")


def count_formulas(book):
    areas = (area for sheet in book.Sheets for area in sheet.queryContentCells(FORMULA).RangeAddresses)
    return sum((area.EndRow - area.StartRow + 1) * (area.EndColumn - area.StartColumn + 1) for area in areas)


def plain(desktop, count):
    """Each row has constants of its own, as the rows of a datasheet differ."""
    book = desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, ())
    cells = [chr(ord("A") + column) for column in range(_COLUMNS)]
    rows = [
        [str(row), *(f"=IF({c}{row}>0;EXP(LN({c}{row})/2)+{row};0)" for c in cells)]
        for row in range(1, count // _COLUMNS + 1)
    ]
    book.Sheets[0].getCellRangeByPosition(0, 0, _COLUMNS, len(rows) - 1).setFormulaArray(rows)
    return book


def seconds(book):
    start = time.perf_counter()
    book.calculateAll()
    return time.perf_counter() - start


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as profile:
        pipe = f"pipe,name=xlheat{os.getpid()};urp;"
        options = ["--headless", "--norestore", f"--accept={pipe}", f"-env:UserInstallation={Path(profile).as_uri()}"]
        office = subprocess.Popen(["soffice", *options], stdout=subprocess.DEVNULL)
        desktop = connected(pipe)
        try:
            book = desktop.loadComponentFromURL(Path(sys.argv[1]).resolve().as_uri(), "_blank", 0, ())
            peer = plain(desktop, count := count_formulas(book))
            print(json.dumps({"formulas": count, "times": [(seconds(book), seconds(peer)) for _ in range(_RUNS)]}))
            for one in (book, peer):
                one.close(True)
        finally:
            with suppress(DisposedException):
                desktop.terminate()
            office.wait(60)
