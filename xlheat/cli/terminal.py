"""Print tables and notices on any console."""

from __future__ import annotations

import codecs
import sys
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

from xlheat.errors import FileError, Value
from xlheat.text import LANGUAGES

MOST_LINES = 40
_PLAIN = {
    "·": "*",
    "–": "-",
    "—": "-",
    "−": "-",
    "…": "...",
    "→": "->",
    "≥": ">=",
    "≤": "<=",
    "√": "sqrt",
    "×": "x",
    "′": "'",
    "″": "''",
    "°": "deg",
    "«": '"',
    "»": '"',
    "±": "+/-",
}


def _plain(error: UnicodeError) -> tuple[str, int]:
    """Spell out what the console's code page lacks: α as "alpha", ² as "2"."""
    if not isinstance(error, UnicodeEncodeError):
        raise error

    def spelt(character: str) -> str:
        name = unicodedata.name(character, "")
        plain = _PLAIN.get(character) or (
            name.rpartition(" ")[2].lower() if name.startswith("GREEK") else unicodedata.normalize("NFKC", character)
        )
        return plain if plain.isascii() else character.encode("ascii", "backslashreplace").decode()

    return "".join(map(spelt, error.object[error.start : error.end])), error.end


codecs.register_error("xlheat-plain", _plain)


def shown(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e12 else f"{value:.5g}"
    return "" if value is None else str(value).upper() if isinstance(value, bool) else printable(str(value))


def printable(text: str) -> str:
    """A workbook's text without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)


def print_table(rows: Iterable[Sequence[str]], right: Collection[int] = ()) -> None:
    """Plain columns, never wrapped or cut, so that the output can be searched and pasted."""
    rows = list(rows)
    widths = [min(max(map(len, column)), 60) for column in zip(*rows, strict=True)]
    for row in rows:
        print(
            "  ".join(
                text.rjust(w) if i in right else text.ljust(w)
                for i, (text, w) in enumerate(zip(row, widths, strict=True))
            ).rstrip()
        )


def print_list(heading: str, lines: Sequence[str], most: int | None = None, *, counted: bool = True) -> None:
    if lines:
        print(f"\n{heading} ({len(lines)}):" if counted else f"\n{heading}:")
        for line in lines[:most]:
            print("  " + printable(line))
        if most is not None and len(lines) > most:
            print(f"  … and {len(lines) - most} more")


def require_suffix(path: Path, *suffixes: str, why: str = "") -> None:
    if path.suffix.lower() not in suffixes:
        raise FileError(f"-o {path}: the name must end in {' or '.join(suffixes)}{why}.")


def require_language(lang: str | None) -> None:
    if lang not in (None, *LANGUAGES):
        raise FileError(f"--lang {lang}: choose en or ru.")


def is_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()
