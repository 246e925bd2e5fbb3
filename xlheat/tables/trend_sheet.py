"""The Trend sheet: the measured results against time, and the forecast."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlheat.sheets.styles import FONT, SERIES_COLOURS, STYLES
from xlheat.tables.batch import Batch
from xlheat.tables.measured import OUTPUTS as MEASURED
from xlheat.tables.outlook import Outlook, serial
from xlheat.tables.table import Table
from xlheat.text import _

DATE = "yyyy-mm-dd hh:mm"
_FONT = {"name": "Arial", "size": 9, "bold": False}
_LEFT, _RIGHT, _CURVES = 2, 14, 16
"""Columns: the charts' first and last, and the first of the fitted curves."""
_LETTERS = 115
"""In a line of text as wide as the charts."""


def add_trend(
    book: Any, results: Any, table: Table, batch: Batch, headers: Sequence[str], outlook: Outlook | None, language: str
) -> None:
    shown = [output for output in reversed(MEASURED) if np.isfinite(batch.results[output.name]).any()]
    if not shown:
        return
    sheet, count = book.add_worksheet(_("Trend")[language]), len(table.rows)
    timed = [t for t in table.times or () if t]
    x_title = (_("Time") if timed else _("Row of the table"))[language]
    places: Sequence[Any] = table.times if timed and table.times else table.rows
    heading, date = book.add_format({**FONT, **STYLES["section"]}), book.add_format({**FONT, "num_format": DATE})
    sheet.set_column(0, 0, 17, date if timed else book.add_format(FONT))
    sheet.set_column(_CURVES, _CURVES, 17, date)
    sheet.set_column(_CURVES + 1, _CURVES + 4, 15, book.add_format({**FONT, "num_format": "0.000000"}))
    curves = outlook.curves if outlook else []
    names = [x_title, *(name[language] for name in _CURVE_NAMES)]
    for row in range(max(count, len(curves)) + 1):  # row by row, as a large workbook must be written
        if row == 0:
            sheet.write_string(0, 0, x_title, heading)
            sheet.write_row(0, _CURVES, names if curves else [], heading)
            continue
        if row <= count and places[row - 1] is not None:
            sheet.write(row, 0, places[row - 1], date if timed else None)
        if row <= len(curves):
            sheet.write_row(row, _CURVES, curves[row - 1])
    top = _words(sheet, outlook, language) if outlook else 0
    days = [serial(min(timed)), max([serial(max(timed)), *(row[0] or 0 for row in curves)])] if timed else []
    for number, output in enumerate(shown):
        index = next(i for i, header in enumerate(headers) if header.partition(" [")[0] == output.name)
        chart, colour = book.add_chart({"type": "scatter"}), {"color": SERIES_COLOURS[number]}
        chart.add_series(
            {
                "name": _("Measured")[language],
                "categories": [sheet.name, 1, 0, count, 0],
                "values": [results.name, 1, index, count, index],
                "marker": {"type": "circle", "size": 3 if count > 200 else 5, "fill": colour, "border": colour},
            }
        )
        _axes(chart, output, x_title, days, language)
        chart.set_legend({"none": True})
        if output.name == "fouling_actual" and curves:
            _add_curves(chart, sheet.name, curves, names)
        sheet.insert_chart(top + 16 * number, _LEFT, chart)
    sheet.print_area(0, _LEFT, top + 16 * len(shown), _RIGHT)
    sheet.fit_to_pages(1, 1)
    sheet.set_paper(9)


_CURVE_NAMES = (
    _("Trend"),
    _("90 % bounds"),
    _("Upper bound"),
    _("Limit"),
)


def _words(sheet: Any, outlook: Outlook, language: str) -> int:
    """Returns the rows that they take. A text box leaves the rows' heights to the column of times."""
    lines = [line[language] for line in outlook.lines]
    rows = math.ceil(0.85 * sum(math.ceil(len(line) / _LETTERS) for line in lines)) + 1
    look = {"width": 760, "height": 20 * rows, "font": _FONT, "line": {"color": "#C9D1D9"}}
    sheet.insert_textbox(0, _LEFT, "\n".join(lines), look)
    return rows + 1


def _add_curves(chart: Any, sheet: str, curves: Sequence[Sequence[float | None]], names: Sequence[str]) -> None:
    bound = {"color": "#57606A", "width": 0.75, "dash_type": "dash"}
    lines = ({"color": "#24292F", "width": 1.5}, bound, bound, {"color": "#C62828", "width": 1.5})
    drawn = [place for place in range(1, 5) if any(row[place] is not None for row in curves)]
    for place in drawn:
        chart.add_series(
            {
                "name": names[place],
                "categories": [sheet, 1, _CURVES, len(curves), _CURVES],
                "values": [sheet, 1, _CURVES + place, len(curves), _CURVES + place],
                "marker": {"type": "none"},
                "line": lines[place - 1],
            }
        )
    chart.set_legend({"position": "bottom", "font": _FONT, "delete_series": [3] if 3 in drawn else []})


def _axes(chart: Any, output: Any, x_title: str, days: Sequence[float], language: str) -> None:
    span = (
        {
            "min": math.floor(days[0]),
            "max": math.floor(days[1]) + 1,
            "num_format": "dd.mm.yy" + " hh:mm" * (days[1] - days[0] < 8),
        }
        if days
        else {}
    )
    chart.set_title({"name": output.label[language], "name_font": {**_FONT, "size": 10, "bold": True}})
    chart.set_x_axis({"name": x_title, "name_font": _FONT, "num_font": _FONT, "label_position": "low", **span})
    chart.set_y_axis(
        {
            "name": output.quantity.unit[language],
            "name_font": _FONT,
            "num_font": _FONT,
            "num_format": output.digits,
            "major_gridlines": {"visible": True, "line": {"color": "#C9D1D9"}},
        }
    )
    chart.set_size({"width": 760, "height": 310})
