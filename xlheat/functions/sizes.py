"""Sizes as drawings give them: fractions of an inch, feet and inches, wire gauges, and a tube as 25x2."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping

BWG = {
    **{7: 0.180, 8: 0.165, 9: 0.148, 10: 0.134, 11: 0.120, 12: 0.109, 13: 0.095, 14: 0.083, 15: 0.072, 16: 0.065},
    **{17: 0.058, 18: 0.049, 19: 0.042, 20: 0.035, 21: 0.032, 22: 0.028, 23: 0.025, 24: 0.022, 25: 0.020, 26: 0.018},
}
"""Birmingham wire gauge, in inches."""
FRACTIONS = {sign: " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "¼½¾⅛⅜⅝⅞"}
_PLAIN = str.maketrans({**FRACTIONS, "⁄": "/", "″": '"', "”": '"', "′": "'", "’": "'"})
_INCHES = r"""(?:(?:(\d{1,3})[ -]+)?(\d{1,2})/(2|4|8|16|32|64)|(\d{1,3}(?:\.\d+)?))"""
_IMPERIAL = re.compile(
    rf"""(?:(\d{{1,3}}(?:\.\d+)?) ?(?:'|ft(?!\d))[ -]*)?(?:{_INCHES} ?("|''|in\.?|inch(?:es)?|дюйма?)?)?""", re.I
)
_GAUGE = re.compile(r"(\d{1,2}) ?bwg|bwg ?(\d{1,2})", re.I)
_TUBE = re.compile(r"""[Øø⌀∅]?\s*(\d[^xх×*]*?|[¼-¾⅛-⅞][^xх×*]*?)\s*[xх×*]\s*(?!10\^)(\d.*|bwg.*)""", re.I)


def in_inches(text: str) -> float | None:
    """None unless it is written in a way that only lengths are. A bare fraction is of an inch.

    >>> [in_inches(text) for text in ("3/4 in", "21 ¼", "16' 6\\"", "14 BWG", "3/5", "4 ft2")]
    [0.75, 21.25, 198.0, 0.083, None, None]
    """
    plain = " ".join(text.translate(_PLAIN).split())
    if gauge := _GAUGE.fullmatch(plain):
        return BWG.get(int(gauge[1] or gauge[2]))
    found = _IMPERIAL.fullmatch(plain)
    if not found:
        return None
    feet, whole, top, bottom, decimal, __ = found.groups()
    if not (top or (feet and (decimal or "'" in plain))) or (top and int(top) >= int(bottom)):
        return None
    return 12 * float(feet or 0) + float(whole or decimal or 0) + (int(top) / int(bottom) if top else 0)


def spelt_out(name: str, text: str) -> dict[str, str]:
    """The inputs that one text gives: a tube's wall beside its diameter, or in place of its bore. Empty for any other.

    >>> spelt_out("tube_od", "Ø25×2,5")
    {'tube_od': '25 mm', 'tube_wall': '2,5 mm'}
    """
    text = text.strip()
    if name == "tube_id" and _GAUGE.fullmatch(text):
        return {"tube_id": "", "tube_wall": text}
    found = _TUBE.fullmatch(text) if name == "tube_od" and len(text) < 60 else None
    if not found:
        return {}
    outer, wall = found.groups()
    outer_unit, wall_unit = ("in" if in_inches(part) else part.lstrip("0123456789., ") for part in (outer, wall))
    shared = outer_unit or wall_unit or "mm"
    return {
        "tube_od": outer if outer_unit else f"{outer} {shared}",
        "tube_wall": wall if wall_unit else f"{wall} {shared}",
    }


def with_walls(texts: Mapping[str, str]) -> dict[str, str]:
    """Changes to a datasheet, spelt out. A new wall clears the old bore, and a new bore the old wall."""
    found = dict(texts)
    for name, text in texts.items():
        parts = spelt_out(name, text)
        found |= {} if texts.get("tube_wall") and parts else parts
    for one, other in (("tube_wall", "tube_id"), ("tube_id", "tube_wall")):
        if found.get(one):
            found.setdefault(other, "")
    return found
