"""The values of a workbook's cells while it is calculated. Only cells that hold something take memory."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from numbers import Real
from typing import Any, TypeVar

from xlheat.errors import CellError, Value
from xlheat.functions.cells import Grid
from xlheat.workbook import nodes as n
from xlheat.workbook.book import Book, Cell
from xlheat.workbook.patterns import COLUMN_BITS, code
from xlheat.workbook.values import CIRCULAR

SHEET_BITS = 36
ROW = 1 << COLUMN_BITS
Area = tuple[int, int]
"""The keys of its first and last cell."""
LARGE = 20_000
"""A range of more cells is not read with all its blanks."""
Caller = Callable[[str, list[Value | Grid]], Value | Grid]
_FEW_CELLS = 5000
_MOST_REMEMBERED = 2_000_000
T = TypeVar("T")


class Pending(Exception):
    """Its one argument lists the cells that must be calculated before this formula can be."""


class Blocked(Exception):
    """A cell has no value that we know. Its arguments are the error to show and the cell. IFERROR can't hide it."""


def position(key: int) -> n.Position:
    return key % (1 << SHEET_BITS) >> COLUMN_BITS, key % ROW


def shape(area: Area) -> tuple[int, int]:
    rows, columns = divmod(area[1] - area[0], ROW)
    return rows + 1, columns + 1


def spanned(a: int, b: int) -> Area:
    """The area with these opposite corners."""
    if a <= b and a % ROW <= b % ROW:
        return a, b
    (top, bottom), (left, right) = sorted((a // ROW, b // ROW)), sorted((a % ROW, b % ROW))
    return top * ROW + left, bottom * ROW + right


def keys(area: Area) -> Sequence[int]:
    first, last = area
    width = (last - first) % ROW + 1
    if width == 1 or last - first < ROW:
        return range(first, last + 1, ROW if width == 1 else 1)
    return [key for start in range(first, last + 1, ROW) for key in range(start, start + width)]


class Store(dict[int, Value]):
    """By key, which holds the sheet, row and column. Reading a formula that isn't calculated yet raises `Pending`."""

    def __init__(self, book: Book, call: Caller) -> None:
        self.book, self.call = book, call
        self.names = [sheet.name for sheet in book.sheets.values()]
        self.bases = {name: i << SHEET_BITS for i, name in enumerate(self.names)}
        self.origins: dict[int, int] = {}
        """For each cell that a formula fills, where that formula stands."""
        self.blocked: dict[int, tuple[CellError, int]] = {}
        self.begun: set[int] = set()
        """The formulas that wait for the one in hand. Reading one of them closes a loop."""
        self.guesses: dict[int, Value] = {}
        """What the cells that close a loop are taken to hold in this pass of an iteration."""
        self._columns: dict[int, dict[int, list[int]]] = {}
        self._remembered: dict[tuple[Any, Area], Any] = {}
        self._remembered_cells = 0
        for sheet in book.sheets.values():
            base, calculated = self.bases[sheet.name], sheet.calculated
            self.update({base + code(at): value for at, value in sheet.values.items() if at not in calculated})
            self.origins.update({base + code(at): base + code(origin) for at, origin in calculated.items()})

    def key(self, cell: Cell) -> int:
        base = self.bases.get(cell[0])
        return (self.bases[self.book.sheet(cell[0]).name] if base is None else base) + code(cell[1])

    def cell(self, key: int) -> Cell:
        return self.names[key >> SHEET_BITS], position(key)

    def area(self, ref: n.Ref) -> Area:
        return self.key((ref.sheet or "", (ref.top, ref.left))), self.key((ref.sheet or "", (ref.bottom, ref.right)))

    def __missing__(self, key: int) -> Value:
        origin = self.origins.get(key)
        if origin is None:
            return None
        if origin in self.blocked:
            raise Blocked(*self.blocked[origin])
        if origin not in self.begun:
            raise Pending([origin])
        if not self.book.iteration:
            raise Blocked(CIRCULAR, origin)
        sheet, at = self.cell(key)
        stored = self.book.sheet(sheet).values.get(at)
        return self.guesses.setdefault(key, None if isinstance(stored, CellError) else stored)

    @contextmanager
    def calling(self, call: Caller) -> Iterator[None]:
        """Have `call` serve the HX_ functions for a while."""
        usual, self.call = self.call, call
        try:
            yield
        finally:
            self.call = usual

    def enter(self, inputs: dict[int, Value]) -> None:
        if any(key not in self for key in inputs):
            self._columns.clear()
        for key, value in inputs.items():  # the steps tell kinds by exact type, which an int or a numpy float lacks
            self[key] = float(value) if isinstance(value, Real) and not isinstance(value, bool) else value
        self.forget()

    def forget(self) -> None:
        """Drop what was remembered of ranges, as their values change."""
        self._remembered.clear()
        self._remembered_cells = 0

    def read(self, cells: Sequence[int]) -> list[Value]:
        try:
            return list(map(self.__getitem__, cells))
        except Pending:
            waiting = (self.origins[key] for key in reversed(cells) if key in self.origins and key not in self)
            raise Pending([key for key in waiting if key not in self.begun]) from None

    def remembered(self, make: Callable[[Store, Area], T], area: Area) -> T:
        """What `make` gives for the area, such as an index for look-ups, made once while its values stay."""
        found: T | None = self._remembered.get((make, area))
        if found is None:
            found = make(self, area)
            if self._remembered_cells > _MOST_REMEMBERED:
                self.forget()
            if not self.guesses:
                self._remembered[make, area] = found
                self._remembered_cells += min(math.prod(shape(area)), len(self)) + 10
        return found

    def used(self, area: Area) -> Sequence[int]:
        """Keys of the area, row by row, among which are all that hold something."""
        height, width = shape(area)
        if height * width <= _FEW_CELLS:
            return keys(area)
        first, last = area
        found: list[int] = []
        for column, cells in self._by_column(first >> SHEET_BITS).items():
            if first % ROW <= column <= last % ROW:
                found += cells[bisect_left(cells, first) : bisect_right(cells, last)]
        return sorted(found)

    def _by_column(self, sheet: int) -> dict[int, list[int]]:
        if sheet not in self._columns:
            columns = self._columns[sheet] = defaultdict[int, list[int]](list)
            every: Iterable[int] = self.keys() | self.origins.keys()
            for key in sorted(key for key in every if key >> SHEET_BITS == sheet):
                columns[key % ROW].append(key)
        return self._columns[sheet]
