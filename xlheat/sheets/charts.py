"""Native charts in the house style."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlheat.sheets.document import Canvas
from xlheat.sheets.styles import INK, RULE, SERIES_COLOURS
from xlheat.text import Text
from xlheat.workbook.nodes import Ref, to_text

CHART_ROWS = 19
"""The rows of ordinary height that a chart covers."""
_FONT = {"name": "Arial", "size": 9, "color": INK, "bold": False}


@dataclass(frozen=True)
class Series:
    name: Text | str | Ref
    x: Ref
    y: Ref
    line: bool = True
    markers: bool = True
    labelled: int = 0
    """If not 0: the number of points. The line then has its name at its start, in place of a colour and a legend."""
    dashed: bool = False


@dataclass(frozen=True)
class Chart:
    title: Text
    x_title: Text | str
    y_title: Text | str
    series: Sequence[Series]
    columns: bool = False
    y_format: str = "General"
    x_step: float | None = None
    shares: bool = False
    """Whether x runs from 0 to 100 %."""


def draw(canvas: Canvas, row: int, charts: Sequence[Chart]) -> None:
    """Charts side by side across the sheet, from `row` down."""
    width = sum(int(w * 7 + 5) for w in canvas.widths) // len(charts)
    for index, chart in enumerate(charts):
        made = _chart(canvas, chart)
        made.set_size({"width": width - 6, "height": 20 * CHART_ROWS - 14})
        place = {"x_offset": index * width + 2, "y_offset": 6, "description": canvas.document.say(chart.title)}
        canvas.sheet.insert_chart(row - 1, 0, made, place)


def _chart(canvas: Canvas, chart: Chart) -> Any:
    say = canvas.document.say
    made = canvas.document.book.add_chart(
        {"type": "column"} if chart.columns else {"type": "scatter", "subtype": "straight_with_markers"}
    )
    for index, series in enumerate(chart.series):
        colour = SERIES_COLOURS[series.dashed if series.labelled else index]
        marker = {
            "type": "circle" if series.line else "diamond",
            "size": 5 if series.line else 8,
            "fill": {"color": colour},
            "border": {"color": colour},
        }
        look: dict[str, Any] = {
            "line": {"color": colour, "width": 1.5, **({"dash_type": "dash"} if series.dashed else {})}
            if series.line
            else {"none": True},
            "marker": marker if series.markers else {"type": "none"},
        }
        if series.labelled:
            first = [None, *[{"delete": True}] * (series.labelled - 1)]
            look["data_labels"] = {"series_name": True, "position": "left", "font": _FONT, "custom": first}
        name = "=" + to_text(series.name) if isinstance(series.name, Ref) else say(series.name)
        data = {"name": name, "categories": "=" + to_text(series.x), "values": "=" + to_text(series.y)}
        made.add_series({**data, **({"fill": {"color": colour}, "gap": 80} if chart.columns else look)})
    axis = {"name_font": _FONT, "num_font": _FONT, "line": {"color": "#7B8794"}, "label_position": "low"}
    grid = {"major_gridlines": {"visible": True, "line": {"color": RULE, "width": 0.5}}}
    made.set_title({"name": say(chart.title), "name_font": {**_FONT, "size": 10, "bold": True}})
    made.set_x_axis(
        {
            **axis,
            **({} if chart.columns else {**grid, "num_format": "General", "major_unit": chart.x_step}),
            **({"min": 0, "max": 1, "major_unit": 0.2, "num_format": "0%"} if chart.shares else {}),
            "name": say(chart.x_title),
        }
    )
    made.set_y_axis({**axis, **grid, "name": say(chart.y_title), "num_format": chart.y_format})
    made.set_legend(
        {"position": "bottom", "font": _FONT}
        if len(chart.series) > 1 and not chart.series[0].labelled
        else {"none": True}
    )
    made.set_chartarea({"border": {"color": RULE}})
    return made
