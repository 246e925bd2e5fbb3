"""Tell ``F(1,,2)`` from ``F(1,0,2)``.

Calc hands a macro 0 for a skipped argument, and does not say which cell is calling. So the call is looked for among
the formulas of the open spreadsheets.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

Received = Mapping[str, Any]
"""An argument as the bridge sends it: a "value", or "rows" with the "address" of their cells if they have one."""

_TOKEN = re.compile(r""""(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]+\s*\(|[\w.]+|.""", re.S)
_NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)(?:E[-+]?\d+)?", re.I)
_TEXT = re.compile(r'"((?:[^"]|"")*)"')
_SHEET = r"(?:\$?(?:'(?:[^']|'')*'|\w+)\.)?"
_CELLS = re.compile(rf"{_SHEET}(\$?[A-Z]{{1,3}}\$?\d+)(?::{_SHEET}(\$?[A-Z]{{1,3}}\$?\d+))?")


@lru_cache(maxsize=20_000)
def calls(formula: str, name: str) -> list[list[str]]:
    """The text of each argument, for each call of `name` in a formula as Calc's API writes it.

    >>> calls('=F(1;;"a;b")+G(f({1;2|3;4};))', "F")
    [['1', '', '"a;b"'], ['{1;2|3;4}', '']]
    """
    found = []
    opened: list[tuple[str, list[int]]] = []
    for token in _TOKEN.finditer(formula):
        text = token[0]
        if text.endswith("(") or text == "{":
            opened.append((text[:-1].strip().upper(), [token.end()]))
        elif opened and text in (";", ")", "}"):
            function, starts = opened[-1]
            starts.append(token.end())
            if text != ";":
                opened.pop()
                if function == name:
                    found.append([formula[starts[i] : starts[i + 1] - 1].strip() for i in range(len(starts) - 1)])
    return found


def _corners(text: str) -> tuple[str, str] | None:
    match = _CELLS.fullmatch(text)
    return (match[1].replace("$", ""), (match[2] or match[1]).replace("$", "")) if match else None


def _could_give(text: str, received: Received, cell_names: Collection[str]) -> bool:
    if not text or _NUMBER.fullmatch(text):
        value = received.get("value")
        # A formula's text has 15 digits.
        return isinstance(value, float) and abs(value - float(text or 0)) <= 1e-14 * abs(value)
    if quoted := _TEXT.fullmatch(text):
        return received.get("value") == quoted[1].replace('""', '"')
    if corners := _corners(text):
        return "value" not in received and _corners(received.get("address", "")) in (corners, None)
    return "value" not in received or text.upper() not in cell_names


def readings(
    name: str, received: Sequence[Received], formulas: Iterable[str], cell_names: Collection[str]
) -> set[frozenset[int]]:
    """For each written call that could be this one, the positions that it skips."""
    return {
        frozenset(i for i, text in enumerate(texts) if not text)
        for formula in formulas
        for texts in calls(formula, name)
        if len(texts) == len(received)
        and all(_could_give(text, item, cell_names) for text, item in zip(texts, received, strict=True))
    }
