"""Headers as programs write them, with the unit as a suffix: `hot_mass_flow_kg_s`, `ColdInletTempC`."""

from __future__ import annotations

import re
from collections.abc import Iterator

_WORDS = {
    **{"kgs": "kg/s", "kgps": "kg/s", "kgh": "kg/h", "kgph": "kg/h", "kghr": "kg/h", "th": "t/h", "tph": "t/h"},
    **{"lbh": "lb/h", "lbhr": "lb/h", "m3h": "m3/h", "m3s": "m3/s", "nm3h": "Nm3/h", "pct": "%", "percent": "%"},
}
_MOST_PARTS = 4


def ways(header: str) -> Iterator[tuple[str, list[str]]]:
    """Each label that it may have, the longest first, with the spellings of the unit that is then left."""
    parts = re.split(r"[ _.-]+" if re.search("[ _]", header) else r"[.-]+|(?<=[a-z])(?=[A-Z])", header.strip("_"))
    for cut in range(len(parts), max(len(parts) - _MOST_PARTS, 1) - 1, -1) if len(parts) > 1 else ():
        label, unit = " ".join(parts[:cut]).lower(), [_WORDS.get(part.lower(), part) for part in parts[cut:]]
        if any(part.isdigit() for part in unit):  # it numbers a shell or a run
            return
        label = re.sub(r"\b(?:inlet|in) (?=pressure)|(?<=pressure) (?:inlet|in)\b", "", label)
        if unit:
            label = re.sub(r"\bvol(?:ume|umetric)? (?=flow)", "", label)
        spaced = re.sub(r" per ", "/", " ".join(unit), flags=re.I)
        slashed = [f"{' '.join(unit[:at])}/{' '.join(unit[at:])}" for at in range(1, len(unit)) if "/" not in spaced]
        yield label, [spaced, *slashed, "".join(unit)]
