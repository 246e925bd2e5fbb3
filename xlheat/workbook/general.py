"""Calculate any bound formula, with the operators and worksheet functions of pyOpenVBA's formula library."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from pyopenvba.formula._calc import registry
from pyopenvba.formula._calc import values as theirs
from pyopenvba.formula._calc.cells import UnsupportedFormulaError
from pyopenvba.formula._calc.evaluator import Context
from pyopenvba.formula._calc.nodes import Missing

from xlheat.errors import Value
from xlheat.functions.catalogue import CATALOGUE
from xlheat.functions.cells import Grid
from xlheat.text import _
from xlheat.workbook import nodes as n
from xlheat.workbook.binding import Binder, Unsupported, function_name
from xlheat.workbook.book import Cell
from xlheat.workbook.library import FUNCTIONS, IF_SKIPPED, KNOWN, NOT_TO_SKIP, require_room
from xlheat.workbook.parser import FormulaError, parse
from xlheat.workbook.store import LARGE, Area, Store, position, shape
from xlheat.workbook.values import from_library, to_library

LIBRARY_FAULTS = (
    ArithmeticError,
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    AssertionError,
    UnsupportedFormulaError,
)
_MISSING = Missing()


def require_known(node: n.Node) -> None:
    """Refuse a formula with a function that we don't vouch for, wherever in it that stands."""
    for part in n.nodes(node):
        if not isinstance(part, n.Call) or (name := function_name(part)) in FUNCTIONS or name in CATALOGUE:
            continue
        if n.is_hx(part):
            why = _("{name} is not an xlheat function; `xlheat functions` lists them")
        elif name in KNOWN:
            why = _("xlheat's {name} has not been checked against a spreadsheet, so it isn't used")
        else:
            why = _("the formula engine lacks the function {name}")
        raise Unsupported(why.format(name=name.removeprefix("_XLUDF.")))


class _View:
    """The workbook as the library reads it. `reads` collects the areas that it has looked at."""

    def __init__(self, store: Store) -> None:
        self.store, self.epoch_1904 = store, store.book.date_1904
        self.reads: set[Area] = set()
        self.compared: list[Any] = []
        """The ranges of the COUNTIF, or its like, that is in hand."""

    def keyed(self, area: Any) -> Area:
        return self.store.key((area.sheet, (area.top, area.left))), self.store.key(
            (area.sheet, (area.bottom, area.right))
        )

    def sheet_key(self, name: str) -> str | None:
        sheet = self.store.book.sheets.get(name.lower())
        return sheet.name if sheet else None

    def sheet_order(self) -> list[str]:
        return self.store.names

    def cell(self, sheet: str, row: int, column: int) -> Any:
        key = self.store.key((sheet, (row, column)))
        self.reads.add((key, key))
        return to_library(self.store[key])

    def cells(self, area: Any) -> Iterator[tuple[int, int, Any]]:
        self.reads.add(keyed := self.keyed(area))
        used = self.store.used(keyed)
        pairs = zip(used, self.store.read(used), strict=True)
        return ((*position(key), to_library(value)) for key, value in pairs if value is not None)

    def used(self, sheet: str) -> tuple[int, int]:
        """The last row and column that hold something in the `compared` areas, each as large as the largest."""
        height, width = max(a.height for a in self.compared), max(a.width for a in self.compared)
        ends = [(0, 0)]
        for area in (a for a in self.compared if a.sheet == sheet):
            bottom, right = min(area.top + height - 1, n.MAX_ROW), min(area.left + width - 1, n.MAX_COLUMN)
            self.reads.add(keyed := self.store.area(n.Ref(sheet, area.top, area.left, bottom, right)))
            rows, columns = self.store.remembered(_extent, keyed) if height * width > LARGE else (height, width)
            require_room(rows, columns)
            ends.append((area.top + rows - 1, area.left + columns - 1))
        return max(row for row, __ in ends), max(column for __, column in ends)

    def row_hidden(self, sheet: str, row: int) -> bool:
        return row in self.store.book.sheet(sheet).hidden_rows

    def row_filtered(self, sheet: str, row: int) -> bool:
        if self.row_hidden(sheet, row) and self.store.book.sheet(sheet).is_filtered:
            raise Unsupported(_("the formula engine can't tell filtered rows from hidden ones"))
        return False

    def formula_text(self, sheet: str, row: int, column: int) -> str | None:
        found = self.store.book.sheet(sheet)
        return found.formulas[found.calculated[row, column]].text if (row, column) in found.calculated else None

    def subtotal(self, sheet: str, row: int, column: int) -> bool:
        text = (self.formula_text(sheet, row, column) or "").upper()
        return "SUBTOTAL(" in text or "AGGREGATE(" in text


def _extent(store: Store, area: Area) -> tuple[int, int]:
    """The height and width of the part of the area that holds something."""
    (top, left), used = position(area[0]), [position(key) for key in store.used(area)]
    return max((row - top + 1 for row, __ in used), default=0), max((c - left + 1 for __, c in used), default=0)


class _Larger(Exception):
    """The formula must be begun again, with more of its large ranges."""


class Evaluator(Context):  # type: ignore[misc]
    """One formula in its cell. The library's functions call back `evaluate` for their arguments, which are our nodes.

    A large range, such as A:C, is read only as far as it holds something, and `_margin` blank cells further.
    """

    def __init__(self, store: Store, cell: Cell, in_array: bool) -> None:
        super().__init__(_View(store), cell[0], *cell[1], array=in_array)
        self.store = store
        self.several = False
        """Whether an HX_ call gave several values."""
        self._in_call = self._clipped = False
        self._size, self._margin = (1, 1), 1

    def result(self, node: n.Node, *, snap: bool = False, whole: bool = True) -> Value | Grid:
        """`snap` lets a last sum round to zero. Unless `whole`, a range gives the cell in line with this one."""
        try:
            first = self._attempt(node, snap, whole, 1)
            if not self._clipped or first == self._attempt(node, snap, whole, 200):
                return first
            return self._attempt(node, snap, whole, n.MAX_ROW)  # the blank cells count, so all must be read
        except LIBRARY_FAULTS:
            if self._in_call:
                raise
            raise Unsupported(_("the formula engine can't calculate it for these arguments")) from None

    def _attempt(self, node: n.Node, snap: bool, whole: bool, margin: int) -> Value | Grid:
        self._margin = margin
        while True:
            try:
                value = self._folded(node, snap)
                return self._plain(value if whole else self.operand(value))
            except _Larger:
                continue

    def _plain(self, value: Any) -> Value | Grid:
        value = self.grid(value) if isinstance(value, theirs.Reference) else value
        if not isinstance(value, theirs.Array):
            return from_library(value)
        rows = [[from_library(item) for item in row] for row in value.rows]
        return rows[0][0] if value.height == value.width == 1 else rows

    def within_reach(self, area: Any) -> Any:
        """The part of an area that is read. All large ones of a formula are cut alike, so that they still match."""
        if area.height * area.width <= LARGE:
            return area
        height, width = self.store.remembered(_extent, keyed := self.book.keyed(area))
        self.book.reads.add(keyed)
        if height > self._size[0] or width > self._size[1]:
            self._size = max(height, self._size[0]), max(width, self._size[1])
            raise _Larger
        rows, columns = (
            full if full <= 1000 else min(full, size + self._margin)
            for full, size in zip(shape(keyed), self._size, strict=True)
        )
        require_room(rows, columns)
        self._clipped |= (rows, columns) != shape(keyed)
        return theirs.Area(area.sheet, area.top, area.left, area.top + rows - 1, area.left + columns - 1)

    def grid(self, reference: Any) -> Any:
        return super().grid(theirs.Reference.of(self.within_reach(reference.area)) if reference.area else reference)

    def broadcast(self, operation: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
        if isinstance(left, theirs.Array) and isinstance(right, theirs.Array):
            require_room(max(left.height, right.height), max(left.width, right.width))
        return super().broadcast(operation, left, right)

    def evaluate(self, node: Any) -> Any:
        match node:
            case n.Const(value):
                return to_library(value)
            case n.Ref():
                return theirs.Reference.of(theirs.Area(node.sheet, node.top, node.left, node.bottom, node.right))
            case n.Call() if n.is_hx(node):
                return self._ours(node)
            case n.Call():
                return self._function(FUNCTIONS[function_name(node)], node.args)
            case n.Op(op, args) if op in (",", ":", " "):
                return self._joined(op, [self.evaluate(a) for a in args])
            case n.Op(op, (operand,)):
                value = self.evaluate(operand)
                if op == "@":
                    return self.first(value)
                return self.map(value, {"-": self._negate, "%": self._percent}.get(op, lambda same: same))
            case n.Op() | n.Chain():
                return self._folded(node, False)
            case n.Array(args, width):
                items = [self.first(self.evaluate(a)) for a in args]
                return theirs.Array([items[i : i + width] for i in range(0, len(items), width)])
            case n.Alias():  # a name's formula is always an array formula
                before: tuple[bool, bool] = self.array, self.legacy
                self.array: bool = True
                self.legacy: bool = False
                try:
                    return self._folded(node.args[0], True)
                finally:
                    self.array, self.legacy = before
            case n.Name():
                return theirs.NAME
        return super().evaluate(node)

    def _function(self, entry: Any, args: tuple[n.Node, ...]) -> Any:
        if not entry.minimum <= len(args) <= entry.maximum:
            raise TypeError("Excel would not have taken this number of arguments")
        given: list[Any] = list(args)
        for i in (i for i, a in enumerate(args) if isinstance(a, n.Const) and a.value is None):
            if NOT_TO_SKIP.get(entry.name) == i:
                raise Unsupported(
                    _("xlheat doesn't know how Excel reads the skipped argument {number} of {name}").format(
                        number=i + 1, name=entry.name
                    )
                )
            given[i] = n.Const(IF_SKIPPED[entry.name, i]) if (entry.name, i) in IF_SKIPPED else _MISSING
        return registry.call(entry, self, tuple(given))

    def _folded(self, node: n.Node, snap: bool) -> Any:
        operators, args = n.infix(node)
        if not operators:
            return self.evaluate(node)
        value = self.evaluate(args[0])
        for i, op in enumerate(operators, 1):
            value = self.operate(op, value, self.evaluate(args[i]), final=snap and i == len(operators))
        return value

    def _joined(self, op: str, sides: list[Any]) -> Any:
        if others := [side for side in sides if not isinstance(side, theirs.Reference)]:
            return others[0] if isinstance(others[0], theirs.CellError) else theirs.VALUE
        areas = [area for side in sides for area in side.areas]
        if op == ",":
            return theirs.Reference(tuple(areas))
        if op == " ":
            common = [both for a in sides[0].areas for b in sides[1].areas if (both := a.intersection(b))]
            return theirs.Reference(tuple(common)) if common else theirs.NULL
        sheets, tops, lefts, bottoms, rights = zip(
            *((a.sheet, a.top, a.left, a.bottom, a.right) for a in areas), strict=True
        )
        if len(set(sheets)) > 1:
            return theirs.VALUE
        return theirs.Reference.of(theirs.Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights)))

    def _ours(self, call: n.Call) -> Any:
        args = [self._plain(self.evaluate(a)) for a in call.args]
        self._in_call = True
        value = self.store.call(call.name, args)
        self._in_call = False
        if not isinstance(value, list):
            return to_library(value)
        self.several = True
        return theirs.Array([[to_library(item) for item in row] for row in value])

    def indirect(self, text: str) -> Any:
        """The cells that an address, a name or a table's column stands for."""
        try:
            node = parse(text)
        except FormulaError:
            return theirs.REF
        if text.lstrip().startswith(("=", "(")) or not isinstance(node, n.Ref | n.Name | n.TableRef):
            return theirs.REF
        bound = n.bare(Binder(self.store.book, (self.sheet, (self.row, self.column))).bind(node))
        return self.evaluate(bound) if isinstance(bound, n.Ref) else theirs.REF
