"""Match the sheets, rows and columns of a returned workbook with ours, although some were added or removed."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest

from xlheat.workbook import nodes as n
from xlheat.workbook.book import Book, Sheet

_MOST_LINES = 3000
"""Between unchanged ends, longer stretches are matched by position."""


@dataclass
class Lines:
    """Rows, or columns: ours to theirs. Those past the last used one keep its offset."""

    matches: dict[int, int]
    count: int
    added: list[int]

    def __call__(self, line: int) -> int | None:
        return (
            self.matches.get(line) if line <= self.count else line + len(self.added) - (self.count - len(self.matches))
        )

    @property
    def removed(self) -> list[int]:
        return [line for line in range(1, self.count + 1) if line not in self.matches]


@dataclass
class Pair:
    ours: Sheet
    theirs: Sheet
    rows: Lines
    columns: Lines

    @property
    def is_unmoved(self) -> bool:
        return not any(lines.added or lines.removed for lines in (self.rows, self.columns))

    def place(self, at: n.Position) -> n.Position | None:
        row, column = self.rows(at[0]), self.columns(at[1])
        return (row, column) if row and column else None


def _outlines(sheet: Sheet, axis: int) -> list[tuple[str, ...]]:
    """What each row or column holds, without what a change of inputs or an insertion would alter."""
    marks: dict[int, set[str]] = defaultdict(set)
    for at, value in sheet.constants().items():
        marks[at[axis]].add(value if isinstance(value, str) else "0")
    for at in sheet.calculated:
        marks[at[axis]].add("=")
    return [tuple(sorted(marks.get(line, ()))) for line in range(1, sheet.extent[axis] + 1)]


def _lines(ours: list[tuple[str, ...]], theirs: list[tuple[str, ...]]) -> Lines:
    start = next((i for i, (a, b) in enumerate(zip_longest(ours, theirs)) if a != b), len(ours))
    matches = {line: line for line in range(1, start + 1)}
    a, b = ours[start:], theirs[start:]
    if len(a) == len(b) or max(len(a), len(b)) > _MOST_LINES:
        blocks = [("replace", 0, len(a), 0, len(b))]
    else:
        blocks = list(SequenceMatcher(None, a, b, autojunk=False).get_opcodes())
    for _, i, i_end, j, j_end in blocks:
        for k in range(min(i_end - i, j_end - j)):
            matches[start + i + k + 1] = start + j + k + 1
    last = max(matches.values(), default=0)
    taken = set(matches.values())
    # What is past the end of the shorter sheet was typed or cleared there; no line was inserted or deleted.
    for extra, line in enumerate(range(max(matches, default=0) + 1, len(ours) + 1), 1):
        matches[line] = last + extra
    return Lines(matches, len(ours), [line for line in range(1, last) if line not in taken])


def pair_sheets(ours: Book, theirs: Book) -> dict[str, Pair]:
    """By our sheet's name. Sheets are matched by name, and the rest in order if as many are left on each side."""
    left = [s for key, s in ours.sheets.items() if key not in theirs.sheets]
    right = [s for key, s in theirs.sheets.items() if key not in ours.sheets]
    sheets = [(s, theirs.sheets[key]) for key, s in ours.sheets.items() if key in theirs.sheets]
    sheets += zip(left, right, strict=True) if len(left) == len(right) else ()
    return {a.name: paired(a, b) for a, b in sheets}


def paired(ours: Sheet, theirs: Sheet, *, unmoved: bool = False) -> Pair:
    """With `unmoved`, it is known that no row or column was inserted or deleted."""
    if unmoved:
        return Pair(ours, theirs, Lines({}, 0, []), Lines({}, 0, []))
    return Pair(ours, theirs, *(_lines(_outlines(ours, axis), _outlines(theirs, axis)) for axis in (0, 1)))
