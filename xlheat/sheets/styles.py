"""The one look that all sheets share."""

from typing import Any

INK, ACCENT, RULE = "#1F2933", "#1F4E79", "#C9D1D9"
SERIES_COLOURS = ("#1F4E79", "#C55A11", "#548235", "#7F7F7F", "#7030A0", "#BF9000", "#2E9BD6", "#C00000", "#000000")
FONT = {"font_name": "Arial", "font_size": 9, "font_color": INK, "valign": "vcenter"}
_RULED = {"bottom": 1, "bottom_color": RULE}

STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 14, "bold": True, "font_color": ACCENT},
    "prose": {"text_wrap": True, "valign": "top"},
    "section": {"bold": True, "font_color": "#FFFFFF", "bg_color": ACCENT, "text_wrap": True},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": ACCENT, "align": "right", "text_wrap": True},
    "subheading": {"bold": True, "font_color": ACCENT, "bg_color": "#EAF1F8"},
    "verdict": {"bold": True, "font_size": 10, "align": "center", "shrink": True},
    "unit": {**_RULED, "align": "center", "font_color": "#0000C0", "bg_color": "#FFFDF0", "locked": False},
    "label": {**_RULED, "text_wrap": True},
    "small": {**_RULED, "align": "center", "font_color": "#52606D"},
    "note": {**_RULED, "text_wrap": True, "font_size": 8, "font_color": "#52606D", "indent": 1},
    "input": {
        "border": 1,
        "border_color": RULE,
        "bg_color": "#FFF9DB",
        "font_color": "#0000C0",
        "align": "right",
        "locked": False,
    },
    "value": {**_RULED, "align": "right"},
    "result": {**_RULED, "align": "right", "bold": True, "bg_color": "#EAF1F8"},
    "hidden": {"font_color": "#FFFFFF", "shrink": True},  # LibreOffice prints ### for a number in a hidden column
    "status": {**_RULED, "align": "right"},
    "warning": {"text_wrap": True, "valign": "top", "font_color": "#9C2A00"},
}
GOOD = {"font_color": "#1E6B2E", "bg_color": "#E3F4E1"}
DOUBTFUL = {"font_color": "#7A5200", "bg_color": "#FFF1CC"}
BAD = {"font_color": "#9C0006", "bg_color": "#FDE0E0"}
