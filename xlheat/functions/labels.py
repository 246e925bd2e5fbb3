"""What two labels must share to mean the same quantity."""

from __future__ import annotations

import re
from functools import lru_cache

_FILLER = re.compile(r"the|of|at|stream|side|measured|actual|на|в|поток\w*|среды|теплоносител\w+|измер\w*|факт\w*")
_PHRASES = [
    (re.compile(pattern), words)
    for pattern, words in (
        (r"\b(?:mass )?flow(?: ?rate)?\b", "flow"),
        (r"\bмасс(?:овый|\.) ?расход\b", "расход"),
        (r"\b[тt](вх|вых|in|out)\b", r"\1"),
        (r"\b[fpt][a-z]{0,3}[-_]?\d{2,}[a-z]?\b", ""),  # an instrument's tag, such as FI-101
        (r"\bg(гор|хол)\b", r"расход \1"),
        ("ё", "е"),
    )
]
_SAME = [
    (re.compile(pattern), word)
    for pattern, word in (
        (r"гор|горяч\w+", "hot"),
        (r"хол|холодн\w+", "cold"),
        (r"in|inlet|вход\w?|вх", "in"),
        (r"out|outlet|выход\w?|вых", "out"),
        (r"temp|t|т|temperature|темп|температура", "temperature"),
        (r"vapor", "vapour"),
        (r"воздух\w?", "air"),
    )
]
Key = tuple[str, ...]


@lru_cache(maxsize=4096)
def key_of(text: str) -> Key:
    """The words that matter, in no order, so that "Inlet temperature, hot" is `hot_in`."""
    text = text.lower()
    for pattern, same in _PHRASES:
        text = pattern.sub(same, text)
    words = [w for w in re.findall(r"[^\W_]+", text) if not _FILLER.fullmatch(w)]
    words = [next((same for pattern, same in _SAME if pattern.fullmatch(word)), word) for word in words]
    return tuple(sorted(w for w in words if w != "temperature" or not {"in", "out"} & set(words)))
