"""What a workbook holds: its cells, formulas, names and tables."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from xlheat.errors import Value
from xlheat.text import Text, _
from xlheat.workbook.nodes import MAX_COLUMN, MAX_ROW, Node, Position, Ref
from xlheat.workbook.package import Package
from xlheat.workbook.parser import FormulaError, parse

Cell = tuple[str, Position]
"""A sheet's name and a position on it."""


class Formula:
    """Its text is parsed only when its tree is asked for."""

    __slots__ = ("_read", "area", "spills", "text")

    def __init__(self, text: str, area: Ref | None = None, spills: bool = False, problem: Text | None = None) -> None:
        """`area` has the cells that an array formula fills. With a `problem`, it is one that we can't read."""
        self.text, self.area, self.spills = text, area, spills
        self._read: Node | Text | None = problem

    @property
    def node(self) -> Node | None:
        """None if it can't be read; `problem` then says why."""
        if self._read is None:
            try:
                self._read = parse(self.text)
            except FormulaError as error:
                self._read = _("the formula {text!r} can't be read: {error}").format(
                    text=self.text[:200], error=error.text
                )
        return None if isinstance(self._read, Text) else self._read

    @property
    def problem(self) -> Text | str:
        return self._read if self.node is None and isinstance(self._read, Text) else ""


@dataclass
class Sheet:
    name: str
    part: str = ""
    hidden: bool = False
    values: dict[Position, Value] = field(default_factory=dict)
    """Constants, and the values stored beside formulas."""
    formulas: dict[Position, Formula] = field(default_factory=dict)
    styles: dict[Position, int] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    is_filtered: bool = False

    @cached_property
    def calculated(self) -> dict[Position, Position]:
        """For each cell that a formula fills, where that formula stands."""
        return {p: at for at, f in self.formulas.items() for p in (f.area.positions() if f.area else (at,))}

    @cached_property
    def extent(self) -> Position:
        used = [*self.values, *self.calculated, (1, 1)]
        return max(p[0] for p in used), max(p[1] for p in used)

    def constants(self) -> dict[Position, Value]:
        return {at: value for at, value in self.values.items() if at not in self.calculated}


@dataclass(frozen=True)
class DefinedName:
    name: str
    sheet: str | None
    """The sheet that it belongs to; None for the whole workbook."""
    node: Node | None
    hidden: bool = False


@dataclass(frozen=True)
class Table:
    name: str
    area: Ref
    columns: tuple[str, ...]
    header_rows: int
    total_rows: int


@dataclass
class Link:
    """Another workbook that formulas refer to, with the values last read from it."""

    target: str
    sheets: dict[str, Sheet]
    names: dict[str, str]


@dataclass
class Book:
    package: Package
    sheets: dict[str, Sheet]
    """By name in lower case, as Excel looks them up."""
    names: dict[tuple[str | None, str], DefinedName]
    """By sheet, or None, and name in lower case."""
    tables: dict[str, Table]
    links: list[Link]
    formats: list[str]
    """The number format of each cell style."""
    date_1904: bool
    iteration: tuple[int, float] | None
    """The most passes and the largest change, if circular references are allowed."""
    awaits_calculation: bool = False
    """The file asks to be calculated when it is opened, as one does whose writer only stores zeros."""
    rounds_as_shown: bool = False
    """Excel's "precision as displayed" is on."""

    def sheet(self, name: str | None) -> Sheet:
        return self.sheets[(name or "").lower()]

    def find_name(self, name: str, sheet: str | None = None) -> DefinedName | None:
        return self.names.get((sheet, name.lower())) or self.names.get((None, name.lower()))

    def area_of(self, defined: DefinedName | None) -> Ref | None:
        """The cells that a name stands for, if it is one plain range."""
        ref = defined.node if defined else None
        if not isinstance(ref, Ref) or (ref.sheet or "").lower() not in self.sheets or not all(ref.fixed):
            return None
        return self.clipped(ref)

    def clipped(self, ref: Ref) -> Ref:
        """`ref` with its sheet's true name; whole rows and columns end where the sheet's contents do."""
        sheet = self.sheet(ref.sheet)
        bottom = max(ref.top, sheet.extent[0]) if ref.bottom == MAX_ROW else ref.bottom
        right = max(ref.left, sheet.extent[1]) if ref.right == MAX_COLUMN else ref.right
        return Ref(sheet.name, ref.top, ref.left, bottom, right, ref.fixed)

    def number_format(self, cell: Cell) -> str:
        style = self.sheet(cell[0]).styles.get(cell[1], 0)
        return self.formats[style] if 0 <= style < len(self.formats) else "General"
