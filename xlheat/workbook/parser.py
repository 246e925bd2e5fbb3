"""Parse a formula as workbook files store it."""

from __future__ import annotations

import math
import re
import sys
from functools import lru_cache

from xlheat.errors import CellError, Refusal
from xlheat.text import _
from xlheat.workbook import nodes as n

MAX_LENGTH = 8192
MAX_DEPTH = 500
"""Levels of operators and calls. Excel allows 64 nested calls, and a long run of operators counts as one level."""
_LONG_RUN = 16

sys.setrecursionlimit(max(sys.getrecursionlimit(), 8 * MAX_DEPTH))

_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[0-9]{1,7}"
_CELL = _COLUMN + _ROW
_SELECTOR = r"\[(?:[^\[\]']|'.|\[(?:[^\[\]']|'.)*\])*\]"
_TOKEN = re.compile(
    rf"""(?P<space>\s*)(?:
      (?P<op><>|<=|>=|[-+*/^&=<>%@:,;(){{}}]|\#(?!NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!))
    | (?P<text>"(?:[^"]|"")*")
    | (?:(?P<sheet>'(?:[^']|'')+'|\[[^\[\]]+\][\w.]*|(?!{_CELL}:)[\w.]+(?::[\w.]+)?|\#REF(?=![$A-Za-z]))!)?
      (?: (?P<error>\#(?:NULL!|DIV/0!|VALUE!|REF!|NAME\?|NUM!|N/A|SPILL!|CALC!))
        | (?P<area>{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![\w.(\[!])
        | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
        | (?P<name>(?:[^\W\d]|\\)[\w.?\\]*)(?P<after>\(|{_SELECTOR})?
        | (?P<selector>{_SELECTOR}) )
    | (?P<end>\Z))""",
    re.X | re.I,
)
_LEVELS = {**n.LEVELS, "%": n.PERCENT, "#": n.ATOM}
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)([0-9]+))?")
_ADD_IN = re.compile(r"(?:_xludf\.|_xll\.|_xlfn\.|\w+\.)*(HX_\w+)", re.I)


class FormulaError(Refusal, ValueError):
    """The text is not a formula that we can read."""


class FormulaLimit(FormulaError):
    """The formula is longer or deeper than the limits."""


def parse(text: str, refs: list[n.Ref] | None = None) -> n.Node:
    """The tree of a formula. An HX_ call loses the prefix by which Excel ties it to an add-in.

    `refs` is given the references, in the order of the text.

    >>> n.to_text(parse("=[1]!hx_area( 'Лист 1'!B2, ,(3))*-2^2"))
    "HX_AREA('Лист 1'!B2,,3)*-2^2"
    """
    text = text.strip().removeprefix("=")
    if len(text) > MAX_LENGTH:
        raise FormulaLimit(_("it is longer than {max_length} characters").format(max_length=MAX_LENGTH))
    parser = _Parser(text, [] if refs is None else refs)
    node, __ = parser.expression(0, 0)
    if parser.token["end"] is None:
        raise parser.unexpected()
    return node


@lru_cache(maxsize=8192)
def parse_area(text: str, sheet: str | None = None) -> n.Ref | None:
    """``A1``, ``A1:B2``, ``A:B`` or ``1:2``; None if it is none of these or lies off the sheet."""
    first, __, last = text.partition(":")
    a, b = _CORNER.fullmatch(first), _CORNER.fullmatch(last or first)
    if not a or not b or not first or len(text) > 30:
        return None
    top, bottom = int(a[4] or 1), int(b[4] or n.MAX_ROW)
    left, right = n.column_number(a[2] or "A"), n.column_number(b[2] or "XFD")
    if min(top, bottom) < 1 or max(top, bottom) > n.MAX_ROW or max(left, right) > n.MAX_COLUMN:
        return None
    return n.ordered(n.Ref(sheet, top, left, bottom, right, (a[3] != "", a[1] != "", b[3] != "", b[1] != "")))


class _Parser:
    """Each method returns a node and the height of its tree."""

    def __init__(self, text: str, refs: list[n.Ref]) -> None:
        self.text, self.refs = text, refs
        self.token = self._at(0)

    def _at(self, position: int) -> re.Match[str]:
        token = _TOKEN.match(self.text, position)
        if token is None:
            raise FormulaError(
                _("it can't be read from {text!r} on").format(text=self.text[position : position + 20].strip())
            )
        return token

    def advance(self) -> re.Match[str]:
        token, self.token = self.token, self._at(self.token.end())
        return token

    def take(self, op: str) -> bool:
        return self.token["op"] == op and bool(self.advance())

    def unexpected(self) -> FormulaError:
        return FormulaError(
            _("it ends too soon")
            if self.token["end"] is not None
            else _("{text!r} is out of place").format(text=self.token[0].strip()[:20])
        )

    def expression(self, least: int, depth: int) -> tuple[n.Node, int]:
        """Operators that bind less tightly than `least` are left to the caller."""
        if depth > MAX_DEPTH:
            raise _too_deep()
        node, height = self.operand(depth + 1)
        while True:
            token = self.token
            op = token["op"]
            if op is None and token["space"] and (token["area"] or token["name"]) and _may_be_range(node):
                op = " "
            level = _LEVELS.get(op, -1)
            if height > MAX_DEPTH:
                raise _too_deep()
            if level < least:
                return node, height
            if op in "%#":
                self.advance()
                node, height = n.Op(op, (node,)), height + 1
            else:
                node, height = self.run(op, node, height, depth + 1)

    def run(self, op: str, first: n.Node, height: int, depth: int) -> tuple[n.Node, int]:
        """`first`, and all that follows it with operators that bind as `op` does."""
        level, operators, args = _LEVELS[op], [], [first]
        while True:
            if op != " ":
                self.advance()
            right, other = self.expression(level + 1, depth)
            operators.append(op)
            args.append(right)
            height, op = max(height, other), self.token["op"]
            if _LEVELS.get(op) != level:
                break
        if len(operators) > _LONG_RUN and 0 < level < n.PERCENT:
            return n.Chain(tuple(operators), tuple(args)), height + 1
        for i, op in enumerate(operators, 1):
            first = n.Op(op, (first, args[i]))
        return first, height + len(operators)

    def operand(self, depth: int) -> tuple[n.Node, int]:
        token = self.token
        op = token["op"]
        if token.lastgroup == "end" or op not in (None, "-", "+", "@", "(", "{"):
            raise self.unexpected()
        self.token = self._at(token.end())
        if op == "(":
            inner = self.expression(0, depth)
            if not self.take(")"):
                raise self.unexpected()
            return inner
        if op == "{":
            return self.array(depth), 2
        if op:
            node, height = self.expression(n.PREFIX, depth)
            if op == "-" and isinstance(node, n.Const) and isinstance(node.value, float) and node.value > 0:
                return n.Const(-node.value), 1
            return n.Op(op, (node,)), height + 1
        if token["after"] == "(":
            return self.call(token, depth)
        if isinstance(node := _atom(token), n.Ref):
            self.refs.append(node)
        return node, 1

    def call(self, token: re.Match[str], depth: int) -> tuple[n.Node, int]:
        args: list[tuple[n.Node, int]] = []
        while not (not args and self.take(")")):
            args.append((n.Const(None), 1) if self.token["op"] in (",", ")") else self.expression(1, depth))
            if self.take(")"):
                break
            if not self.take(","):
                raise self.unexpected()
        ours = "_" in token["name"] and _ADD_IN.fullmatch(token["name"])
        name = ours[1].upper() if ours else (token["sheet"] + "!" if token["sheet"] else "") + token["name"]
        return n.Call(name, tuple(a for a, __ in args)), 1 + max((h for __, h in args), default=0)

    def array(self, depth: int) -> n.Node:
        rows: list[list[n.Node]] = [[]]
        while True:
            item, __ = self.expression(n.PREFIX, depth)
            if not isinstance(item, n.Const):
                raise FormulaError(_("an array constant holds something other than a constant"))
            rows[-1].append(item)
            if self.take("}"):
                break
            if self.take(";"):
                rows.append([])
            elif not self.take(","):
                raise self.unexpected()
        if len({len(row) for row in rows}) > 1:
            raise FormulaError(_("the rows of an array constant differ in length"))
        return n.Array(tuple(item for row in rows for item in row), len(rows[0]))


def _too_deep() -> FormulaLimit:
    return FormulaLimit(_("it is more than {max_depth} levels deep").format(max_depth=MAX_DEPTH))


def _may_be_range(node: n.Node) -> bool:
    return isinstance(node, n.Ref | n.Name | n.TableRef | n.Call) or (isinstance(node, n.Op) and node.op in ",: ")


def _atom(token: re.Match[str]) -> n.Node:
    sheet = token["sheet"]
    if sheet and sheet.startswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    if token["text"]:
        return n.Const(token["text"][1:-1].replace('""', '"'))
    if token["error"] or sheet == "#REF":
        return n.Const(CellError((token["error"] or "#REF!").upper()))
    if token["number"]:
        if sheet or math.isinf(float(token["number"])):
            raise FormulaError(_("{text!r} is not a number").format(text=token[0].strip()[:20]))
        return n.Const(float(token["number"]))
    if token["area"]:
        area = parse_area(token["area"], sheet)
        if area is None and not token["area"].isalnum():
            raise FormulaError(_("{area} lies off the sheet").format(area=token["area"]))
        return area or n.Name(token["area"], sheet)
    if token["selector"] or token["after"]:
        return n.TableRef(
            (token["sheet"] + "!" if sheet else "") + (token["name"] or ""), token["selector"] or token["after"]
        )
    if not sheet and token["name"].upper() in ("TRUE", "FALSE"):
        return n.Const(token["name"].upper() == "TRUE")
    return n.Name(token["name"], sheet)
