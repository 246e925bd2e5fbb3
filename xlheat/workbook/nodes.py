"""A worksheet formula as a tree, and its way back to text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from xlheat.errors import REF, CellError, Value
from xlheat.symbolic.render import number_text

MAX_ROW, MAX_COLUMN = 1_048_576, 16_384
Position = tuple[int, int]
"""Row and column, from 1."""


@cache
def column_letters(column: int) -> str:
    return (column_letters((column - 1) // 26) if column > 26 else "") + chr(65 + (column - 1) % 26)


@cache
def column_number(letters: str) -> int:
    return sum((ord(c) - 64) * 26**i for i, c in enumerate(reversed(letters.upper())))


@cache
def quoted(sheet: str) -> str:
    plain = re.fullmatch(r"[^\W\d][\w.]*", sheet) and not re.fullmatch(
        r"(?i)[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|true|false", sheet
    )
    return sheet if plain else "'" + sheet.replace("'", "''") + "'"


def address(sheet: str, at: Position) -> str:
    return f"{quoted(sheet)}!{column_letters(at[1])}{at[0]}"


@dataclass(frozen=True, slots=True)
class Const:
    value: Value
    """None is a skipped argument."""


@dataclass(frozen=True, slots=True)
class Ref:
    sheet: str | None
    """As written, so it may be "First:Last" or "[1]Sheet"."""
    top: int
    left: int
    bottom: int
    right: int
    fixed: tuple[bool, ...] = (False, False, False, False)
    """Which of the four has a $."""

    @classmethod
    def to(cls, sheet: str | None, at: Position) -> Ref:
        return cls(sheet, *at, *at)

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    def positions(self) -> Iterator[Position]:
        return ((r, c) for r in range(self.top, self.bottom + 1) for c in range(self.left, self.right + 1))

    def holds(self, at: Position) -> bool:
        return self.top <= at[0] <= self.bottom and self.left <= at[1] <= self.right

    def cell(self, row: int, column: int) -> Ref:
        """The cell at this offset from the top left."""
        at = (self.top + row, self.left + column)
        return Ref(self.sheet, *at, *at, self.fixed[:2] * 2)


@dataclass(frozen=True, slots=True)
class Name:
    name: str
    sheet: str | None = None


@dataclass(frozen=True, slots=True)
class TableRef:
    table: str
    selector: str


@dataclass(frozen=True, slots=True)
class Call:
    name: str
    args: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Op:
    """With one argument, `op` is "-", "+" or "@" before it, or "%" or "#" after it."""

    op: str
    args: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Chain:
    """A long run of operators that bind alike, as in A1+A2-A3…. As nested `Op`s it would be too deep to walk."""

    operators: tuple[str, ...]
    args: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Array:
    args: tuple[Node, ...]
    width: int


@dataclass(frozen=True, slots=True)
class Alias:
    """A defined name together with what it stands for, its one argument. `sheet` is its scope."""

    name: str
    sheet: str | None
    args: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Verbatim:
    """Formula text from elsewhere, and how tightly it binds."""

    text: str
    level: int = 0


Node = Const | Ref | Name | TableRef | Call | Op | Chain | Array | Alias | Verbatim
LEVELS = {
    ",": 0,
    **dict.fromkeys(("=", "<>", "<", "<=", ">", ">="), 1),
    "&": 2,
    "+": 3,
    "-": 3,
    "*": 4,
    "/": 4,
    "^": 5,
    " ": 8,
    ":": 9,
}
PERCENT, PREFIX, ATOM = 6, 7, 10


def parts(node: Node) -> tuple[Node, ...]:
    return getattr(node, "args", ())


def infix(node: Node) -> tuple[tuple[str, ...], tuple[Node, ...]]:
    """The operators that stand between values, and those values from left to right; nothing for any other node."""
    if isinstance(node, Op) and len(node.args) == 2 and node.op not in (",", ":", " "):
        return (node.op,), node.args
    return (node.operators, node.args) if isinstance(node, Chain) else ((), ())


def with_parts(node: Node, args: list[Node]) -> Node:
    """`node` over new arguments. A name whose meaning has changed is no longer that name."""
    if all(a is b for a, b in zip(args, parts(node), strict=True)):
        return node
    if isinstance(node, Call):
        return Call(node.name, tuple(args))
    if isinstance(node, Op):
        return Op(node.op, tuple(args))
    if isinstance(node, Chain):
        return Chain(node.operators, tuple(args))
    return Array(tuple(args), node.width) if isinstance(node, Array) else args[0]


def transform(node: Node, change: Callable[[Node], Node]) -> Node:
    """Apply `change` to every node, parts first."""
    return change(with_parts(node, [transform(a, change) for a in parts(node)]))


def nodes(node: Node) -> Iterator[Node]:
    todo = [node]
    while todo:
        yield (node := todo.pop())
        todo.extend(reversed(parts(node)))


def bare(node: Node) -> Node:
    """What `node` stands for, if it is a name."""
    while isinstance(node, Alias):
        node = node.args[0]
    return node


def is_hx(node: Node) -> bool:
    return isinstance(node, Call) and node.name.startswith("HX_")


def shifted(node: Node, rows: int, columns: int, *, wrap: bool = False) -> Node:
    """The formula as copied `rows` down and `columns` to the right. In a defined name, references wrap around."""

    def move(part: Node) -> Node:
        if not isinstance(part, Ref) or all(part.fixed):
            return part
        edges = zip(
            (part.top, part.left, part.bottom, part.right),
            part.fixed,
            (rows, columns) * 2,
            (MAX_ROW, MAX_COLUMN) * 2,
            strict=True,
        )
        moved = [x if fixed else (x + by - 1) % size + 1 if wrap else x + by for x, fixed, by, size in edges]
        if min(moved) < 1 or max(moved[::2]) > MAX_ROW or max(moved[1::2]) > MAX_COLUMN:
            return Const(REF)
        return ordered(Ref(part.sheet, moved[0], moved[1], moved[2], moved[3], part.fixed))

    return transform(node, move)


def ordered(ref: Ref) -> Ref:
    f = ref.fixed
    if ref.top > ref.bottom:
        return ordered(replace(ref, top=ref.bottom, bottom=ref.top, fixed=(f[2], f[1], f[0], f[3])))
    if ref.left > ref.right:
        return replace(ref, left=ref.right, right=ref.left, fixed=(f[0], f[3], f[2], f[1]))
    return ref


def to_text(node: Node, sheet: str | None = None) -> str:
    """The formula without its ``=``. References to `sheet` go without the sheet's name."""
    return leveled_text(node, sheet)[0]


def leveled_text(node: Node, sheet: str | None) -> tuple[str, int]:
    match node:
        case Const(value):
            return _constant(value), PREFIX if isinstance(value, float) and value < 0 else ATOM
        case Ref():
            return _prefix(node.sheet, sheet) + _area(node), ATOM
        case Name() | Alias():
            return _prefix(node.sheet, sheet) + node.name, ATOM
        case TableRef(table, selector):
            return table + selector, ATOM
        case Verbatim(text, level):
            return text, level
        case Call(name, args):
            return name + "(" + ",".join([to_text(a, sheet) for a in args]) + ")", ATOM
        case Chain(operators, args):
            level = LEVELS[operators[0]]
            rest = [op + _within(a, sheet, level + 1) for op, a in zip(operators, args[1:], strict=True)]
            return _within(args[0], sheet, level + 1) + "".join(rest), level
        case Array(args, width):
            rows = [",".join([to_text(a, sheet) for a in args[i : i + width]]) for i in range(0, len(args), width)]
            return "{" + ";".join(rows) + "}", ATOM
    if len(node.args) == 1:
        if node.op in "%#":
            return _within(node.args[0], sheet, PERCENT) + node.op, PERCENT if node.op == "%" else ATOM
        return node.op + _within(node.args[0], sheet, PREFIX), PREFIX
    level = LEVELS[node.op]
    text = _within(node.args[0], sheet, level) + node.op + _within(node.args[1], sheet, level + 1)
    return (f"({text})", ATOM) if node.op == "," else (text, level)


def _within(node: Node, sheet: str | None, least: int) -> str:
    text, level = leveled_text(node, sheet)
    return text if level >= least else f"({text})"


def _constant(value: Value) -> str:
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "" if value is None else value.code if isinstance(value, CellError) else number_text(value)


def _prefix(target: str | None, sheet: str | None) -> str:
    if target is None or target == sheet:
        return ""
    return (target if re.fullmatch(r"\[\d+\]", target) else quoted(target)) + "!"


def _area(ref: Ref) -> str:
    if ref.top == ref.bottom and ref.left == ref.right and not any(ref.fixed):
        return f"{column_letters(ref.left)}{ref.top}"
    top, left, bottom, right = (
        "$" * fixed + text
        for fixed, text in zip(
            ref.fixed, (str(ref.top), column_letters(ref.left), str(ref.bottom), column_letters(ref.right)), strict=True
        )
    )
    if ref.top == 1 and ref.bottom == MAX_ROW:
        return f"{left}:{right}"
    if ref.left == 1 and ref.right == MAX_COLUMN:
        return f"{top}:{bottom}"
    return left + top if (left, top) == (right, bottom) else f"{left}{top}:{right}{bottom}"
