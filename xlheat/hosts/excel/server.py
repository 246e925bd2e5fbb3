"""The process that calculates for Excel. xlwings' DLL starts it with the id of a COM class, and ends it with Excel."""

from __future__ import annotations

import os
import sys

from xlheat.fluids.coolprop import prefer_quick_start

TRIAL = "--trial"
"""In place of the id: load everything, calculate once, and stop."""


def main(class_id: str) -> None:
    # It starts in Excel's current folder, which Windows would not let the user rename or delete meanwhile.
    os.chdir(sys.prefix)
    prefer_quick_start()
    # The paid part of xlwings, which we don't use, looks for its licence in the user's xlwings.conf as it loads, and
    # fails on a file in the ANSI code page. xlwings does without a part that can't be imported.
    sys.modules["xlwings.pro"] = None  # type: ignore[assignment]
    from xlwings import com_server  # raises if pywin32 doesn't load

    from xlheat import udfs

    if class_id == TRIAL:
        print(com_server.XLPython().CallUDF(udfs.__name__, "HX_AREA", ("50 kW", 500.0, 20.0)))
    else:
        com_server.serve(class_id)


if __name__ == "__main__":
    main(sys.argv[1])
