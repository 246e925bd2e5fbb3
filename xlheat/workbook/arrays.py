"""Excel's rules for a range where one value is expected: intersect in a plain formula, repeat in an array formula."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from xlheat.errors import NA, VALUE
from xlheat.functions.catalogue import CHECK, RATE
from xlheat.functions.cells import checked_function
from xlheat.workbook import nodes as n
from xlheat.workbook.binding import function_name
from xlheat.workbook.book import Book, Cell

_EVERY_ARGUMENT = frozenset(
    """ABS ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH BESSELI BESSELJ BESSELK BESSELY CEILING CEILING.MATH CHAR CLEAN
    CODE COMBIN CONCATENATE CONVERT COS COSH COT DATE DATEVALUE DAY DEGREES ERF ERFC ERROR.TYPE EVEN EXACT EXP
    FACT FIND FIXED FLOOR FLOOR.MATH FV GAMMA GAMMA.DIST GAMMADIST GAMMALN HOUR IFERROR IFNA IFS INT ISBLANK
    ISERR ISERROR ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MINUTE
    MOD MONTH MROUND NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NORMDIST NORMINV NORMSDIST NORMSINV NOT
    NUMBERVALUE ODD PMT POISSON POISSON.DIST POWER PROPER PV QUOTIENT RADIANS REPLACE REPT RIGHT ROUND ROUNDDOWN
    ROUNDUP SEARCH SECOND SIGN SIN SINH SQRT SQRTPI SUBSTITUTE SWITCH TAN TANH TEXT TIME TRIM TRUNC UPPER VALUE
    WEEKDAY YEAR""".split()  # noqa: SIM905
)
_SOME_ARGUMENTS: dict[str, Collection[int]] = {
    **dict.fromkeys(("IF", "CHOOSE", "MATCH", "XMATCH", "XLOOKUP", "LOOKUP", "FORECAST", "RANK"), (0,)),
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF", "LARGE", "SMALL", "PERCENTILE"), (1,)),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), range(2, 255, 2)),
    **dict.fromkeys(("VLOOKUP", "HLOOKUP"), (0, 2)),
    "COUNTIFS": range(1, 255, 2),
    "INDEX": (1, 2),
}
"""The positions at which a function takes one value."""
_PASS_THROUGH = ("IF", "CHOOSE")
"""Their other arguments become their result."""
TAKE_ARRAYS = frozenset(
    """SUMPRODUCT MMULT MINVERSE MDETERM LOOKUP INDEX SLOPE INTERCEPT FORECAST LINEST TREND CORREL RSQ SUMXMY2 SUMX2MY2
    SUMX2PY2 FREQUENCY AGGREGATE ROWS COLUMNS XLOOKUP XMATCH FILTER SORT SORTBY UNIQUE LOGEST GROWTH PEARSON STEYX
    COVAR COVARIANCE.P COVARIANCE.S FORECAST.LINEAR""".split()  # noqa: SIM905
)
"""These calculate their arguments as arrays in a plain formula too."""
ANY_SHAPE = frozenset(
    """OFFSET INDIRECT INDEX XLOOKUP MMULT MINVERSE MUNIT LINEST LOGEST TREND GROWTH FREQUENCY FILTER SORT SORTBY UNIQUE
    SEQUENCE RANDARRAY TEXTSPLIT TOCOL TOROW TAKE DROP VSTACK HSTACK CHOOSECOLS CHOOSEROWS MODE.MULT""".split()  # noqa: SIM905
)
"""The size of their result is known only once they are calculated."""


def is_rating(node: n.Node) -> bool:
    """Whether it is HX_RATE or an HX_CHECK that names it. Those take their ranges whole."""
    if not isinstance(node, n.Call) or node.name != CHECK.excel_name:
        return isinstance(node, n.Call) and node.name == RATE.excel_name
    asked = checked_function(first.value) if node.args and isinstance(first := node.args[0], n.Const) else None
    return asked is not None and asked[0] is RATE


def repeated_over(node: n.Node, *, in_array: bool = True) -> list[int]:
    """The arguments for each of whose elements `node` gives one element."""
    every = list(range(len(n.parts(node))))
    if isinstance(node, n.Op):
        return [] if node.op in (",", ":", " ") else every
    if not isinstance(node, n.Call):
        return every if isinstance(node, n.Alias | n.Chain) else []
    if is_rating(node):
        return []
    name = function_name(node)
    if name in _EVERY_ARGUMENT or (in_array and (n.is_hx(node) or name in _PASS_THROUGH)):
        return every
    return [i for i in every if i in _SOME_ARGUMENTS.get(name, ())]


def of_unknown_size(node: n.Node) -> bool:
    node = n.bare(node)
    if isinstance(node, n.Call) and (function_name(node) in ANY_SHAPE or node.name == RATE.excel_name):
        return True
    if isinstance(node, n.Op) and node.op in (":", "@"):
        return node.op == ":"
    if isinstance(node, n.Call) and function_name(node) in ("TRANSPOSE", "ROW", "COLUMN"):
        return any(map(of_unknown_size, node.args))
    return any(of_unknown_size(n.parts(node)[i]) for i in repeated_over(node))


@dataclass
class Shapes:
    """Sizes and elements of the parts of a bound formula."""

    book: Book

    def shape(self, node: n.Node) -> tuple[int, int]:
        if isinstance(node, n.Ref):
            return (
                node.shape if node.bottom < n.MAX_ROW and node.right < n.MAX_COLUMN else self.book.clipped(node).shape
            )
        if isinstance(node, n.Array):
            return len(node.args) // node.width, node.width
        name = function_name(node) if isinstance(node, n.Call) and len(node.args) == 1 else ""
        if name in ("TRANSPOSE", "ROW", "COLUMN"):
            rows, columns = self.shape(n.parts(node)[0])
            return {"TRANSPOSE": (columns, rows), "ROW": (rows, 1), "COLUMN": (1, columns)}[name]
        rows = columns = 1
        for i in repeated_over(node):
            shape = self.shape(n.parts(node)[i])
            rows, columns = max(rows, shape[0]), max(columns, shape[1])
        return rows, columns

    def element(self, node: n.Node, row: int, column: int) -> n.Node:
        """The formula of one element. A single row or column repeats, as in Excel."""
        rows, columns = self.shape(node)
        row, column = row * (rows > 1), column * (columns > 1)
        if rows == columns == 1:
            return node
        if row >= rows or column >= columns:
            return n.Const(NA)
        if isinstance(node, n.Ref):
            return node.cell(row, column)
        if isinstance(node, n.Array):
            return node.args[row * node.width + column]
        name, args = function_name(node) if isinstance(node, n.Call) else "", n.parts(node)
        if name == "TRANSPOSE":
            return self.element(args[0], column, row)
        over = [0] if name in ("ROW", "COLUMN") else repeated_over(node)
        return n.with_parts(node, [self.element(a, row, column) if i in over else a for i, a in enumerate(args)])


class Settler(Shapes):
    """Makes the intersections of one cell's formula explicit. `cut` tells if an HX_ call lost all but one result."""

    def __init__(self, book: Book, cell: Cell) -> None:
        super().__init__(book)
        self.at = cell[1]
        self.cut = False

    def settle(self, node: n.Node, *, in_array: bool, single: bool) -> n.Node:
        """`single`: one value is expected here. `in_array`: operators repeat over ranges instead of intersecting."""
        if isinstance(node, n.Const) or (isinstance(node, n.Ref) and node.shape == (1, 1)):
            return node
        if isinstance(node, n.Op) and node.op == "@":
            return self._one(self.settle(node.args[0], in_array=True, single=False))
        if isinstance(node, n.Alias):  # a name's formula is always an array formula
            node = n.with_parts(node, [self.settle(node.args[0], in_array=True, single=False)])
        elif args := n.parts(node):
            name = function_name(node) if isinstance(node, n.Call) else ""
            one = [] if in_array else repeated_over(node, in_array=False)
            if single and name in _PASS_THROUGH:
                one = list(range(len(args)))
            inner = in_array or name in TAKE_ARRAYS
            node = n.with_parts(
                node, [self.settle(a, in_array=inner and i not in one, single=i in one) for i, a in enumerate(args)]
            )
            if one and len(one) == len(args):
                return node
        return self._one(node) if single else node

    def _one(self, node: n.Node) -> n.Node:
        inner = n.bare(node)
        if isinstance(inner, n.Ref) and inner.shape != (1, 1):
            row = self.at[0] if inner.shape[0] > 1 else inner.top
            column = self.at[1] if inner.shape[1] > 1 else inner.left
            return inner.cell(row - inner.top, column - inner.left) if inner.holds((row, column)) else n.Const(VALUE)
        if self.shape(node) != (1, 1):
            self.cut |= any(n.is_hx(part) for part in n.nodes(node))
            node = self.element(node, 0, 0)
        return n.Op("@", (node,)) if of_unknown_size(node) else node


def _may_be_several(node: n.Node) -> bool:
    if isinstance(node, n.Call):
        return function_name(node) in ANY_SHAPE
    return (
        isinstance(node, n.Array)
        or (isinstance(node, n.Ref) and node.shape != (1, 1))
        or (isinstance(node, n.Op) and node.op in "@:")
    )


def is_scalar(node: n.Node) -> bool:
    """A quick test that spares most formulas all of this module's work."""
    return not any(map(_may_be_several, n.nodes(node)))


def settled(book: Book, cell: Cell, node: n.Node, *, in_array: bool) -> tuple[n.Node, bool]:
    if is_scalar(node):
        return node, False
    settler = Settler(book, cell)
    return settler.settle(node, in_array=in_array, single=not in_array), settler.cut
