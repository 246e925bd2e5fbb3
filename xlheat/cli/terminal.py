"""Print tables and notices on any console."""

from __future__ import annotations

import codecs
import sys
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import Any

from xlheat.cli.language import said, spoken
from xlheat.errors import FileError, Value
from xlheat.spelling import spelt
from xlheat.text import Text, _, either

MOST_LINES = 40


def _plain(error: UnicodeError) -> tuple[str, int]:
    """Spell out what the console's code page lacks: α as "alpha", ² as "2"."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(spelt(c, russian=spoken() == "ru") or ascii(c)[1:-1] for c in lacking), error.end


codecs.register_error("xlheat-plain", _plain)


def tell(text: Text | str, **options: Any) -> None:
    print(said(text), **options)


def shown(value: Value | Text) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e12 else f"{value:.5g}"
    return "" if value is None else str(value).upper() if isinstance(value, bool) else printable(said(value))


def printable(text: str) -> str:
    """A workbook's text without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text)


def print_table(rows: Iterable[Sequence[Text | str]], right: Collection[int] = ()) -> None:
    """Plain columns, never wrapped or cut, so that the output can be searched and pasted."""
    table = [list(map(said, row)) for row in rows]
    widths = [min(max(map(len, column)), 60) for column in zip(*table, strict=True)]
    for row in table:
        print(
            "  ".join(
                text.rjust(w) if i in right else text.ljust(w)
                for i, (text, w) in enumerate(zip(row, widths, strict=True))
            ).rstrip()
        )


def print_list(heading: Text, lines: Sequence[Text | str], most: int | None = None, *, counted: bool = True) -> None:
    if lines:
        print(f"\n{said(heading)} ({len(lines)}):" if counted else f"\n{said(heading)}:")
        for line in lines[:most]:
            print("  " + printable(said(line)))
        if most is not None and len(lines) > most:
            tell(_("  … and {count} more").format(count=len(lines) - most))


def require_suffix(path: Path, *suffixes: str, why: Text | str = "") -> None:
    if path.suffix.lower() not in suffixes:
        raise FileError(
            _("-o {path}: the name must end in {endings}{why}.").format(path=path, endings=either(suffixes), why=why)
        )


def is_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()
