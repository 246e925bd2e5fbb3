"""Tie a formula to its place: every name, table and link in it becomes the cells or values that it stands for."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from xlheat.errors import NULL, REF, VALUE, Refusal
from xlheat.text import _
from xlheat.workbook import nodes as n
from xlheat.workbook.book import Book, Cell, Link
from xlheat.workbook.parser import MAX_DEPTH, FormulaError, parse

_MOST_NODES = 100_000
_TAKE_LISTS = {
    "SUM",
    "AVERAGE",
    "AVERAGEA",
    "MIN",
    "MAX",
    "COUNT",
    "COUNTA",
    "PRODUCT",
    "STDEV",
    "VAR",
    "MEDIAN",
    "SUMSQ",
}
_ITEM = re.compile(r"\[((?:[^\[\]']|'.)*)\]|([^\[\],:]+)")
_Variables = Mapping[str, n.Node]


class Unsupported(Refusal):
    """The formula holds something that can't be calculated without Excel. The message says what."""


def function_name(call: n.Call) -> str:
    """The name as Excel shows it."""
    return call.name.upper().removeprefix("_XLFN.").removeprefix("_XLWS.")


class Binder:
    """Binds the formula of one cell. Afterwards `links` holds the other workbooks whose stored values it used."""

    def __init__(self, book: Book, cell: Cell, *, any_row: bool = False) -> None:
        """With `any_row`, a reference to a table's "this row" keeps its name, as one to a whole column always does."""
        self._any_row = any_row
        self.book, (self.sheet, self.at) = book, cell
        self.links: set[str] = set()
        self._budget = _MOST_NODES

    def bind(self, node: n.Node, variables: _Variables | None = None, depth: int = 0) -> n.Node:
        variables = variables or {}
        self._budget -= 1
        if self._budget < 0 or depth > MAX_DEPTH + 1:
            raise Unsupported(_("its defined names refer to themselves, or nest too deeply"))
        match node:
            case n.Ref():
                return self._reference(node)
            case n.Name():
                return self._name(node, variables, depth)
            case n.TableRef():
                return self._table(node)
            case n.Call():
                return self._call(node, variables, depth + 1)
            case n.Op():
                return self._operator(node.op, [self.bind(a, variables, depth + 1) for a in node.args])
            case n.Chain():
                return n.Chain(node.operators, tuple([self.bind(a, variables, depth + 1) for a in node.args]))
        return node

    def _reference(self, ref: n.Ref) -> n.Node:
        name = ref.sheet or self.sheet
        if "[" in name:
            return self._linked(ref)
        if ":" in name:
            order = list(self.book.sheets)
            ends = sorted(order.index(end) for end in name.lower().split(":") if end in order)
            if len(ends) != 2:
                return n.Const(REF)
            return n.Op(",", tuple(self._reference(replace(ref, sheet=s)) for s in order[ends[0] : ends[1] + 1]))
        sheet = self.book.sheets.get(name.lower())
        return n.Ref(sheet.name, ref.top, ref.left, ref.bottom, ref.right, ref.fixed) if sheet else n.Const(REF)

    def _link(self, prefix: str) -> tuple[Link, str]:
        found = re.fullmatch(r"\[(\d{1,4})\](.*)", prefix)
        if not found or not 1 <= int(found[1]) <= len(self.book.links):
            raise Unsupported(
                _("it refers to another workbook ({prefix}), whose values aren't stored in this one").format(
                    prefix=prefix
                )
            )
        link = self.book.links[int(found[1]) - 1]
        self.links.add(re.split(r"[\\/]", link.target)[-1])
        return link, found[2]

    def _linked(self, ref: n.Ref) -> n.Node:
        link, name = self._link(ref.sheet or "")
        sheet = link.sheets.get(name.lower())
        if sheet is None or math.prod(ref.shape) > 2000:
            raise Unsupported(
                _("it refers to {name} in another workbook; copy those cells into this one").format(name=name)
            )
        values = [sheet.values.get(at) for at in ref.positions()]
        if None in values and len(values) == 1:
            raise Unsupported(
                _("it refers to a cell of {name} in another workbook, for which no value is stored").format(name=name)
            )
        items = tuple(n.Const("" if v is None else v) for v in values)
        return items[0] if len(items) == 1 else n.Array(items, ref.shape[1])

    def _name(self, name: n.Name, variables: _Variables, depth: int) -> n.Node:
        if name.sheet is None and name.name.lower() in variables:
            value = variables[name.name.lower()]
            self._budget -= sum(1 for __ in n.nodes(value))
            return value
        if name.sheet and "[" in name.sheet and name.sheet != "[0]":
            link, __ = self._link(name.sheet)
            try:
                target = parse(link.names.get(name.name.lower(), ""))
            except FormulaError:
                target = name
            if not isinstance(target, n.Ref):
                raise Unsupported(
                    _("it uses the name {name} of another workbook, whose value isn't stored in this one").format(
                        name=name.name
                    )
                )
            return self._linked(replace(target, sheet=name.sheet.partition("]")[0] + f"]{target.sheet}"))
        scope = self.book.sheets.get((name.sheet or self.sheet).lower())
        defined = self.book.find_name(name.name, scope.name if scope else None)
        if defined is None and name.name.lower() in self.book.tables:
            return self._table(n.TableRef(name.name, "[]"))
        if defined is None:
            return name
        if defined.node is None:
            raise Unsupported(_("the formula of the name {name} can't be read").format(name=defined.name))
        here = n.shifted(defined.node, self.at[0] - 1, self.at[1] - 1, wrap=True)
        meaning = self.bind(here, None, depth + 1)
        return n.Alias(defined.name, defined.sheet, (meaning,)) if here is defined.node else meaning

    def _call(self, call: n.Call, variables: _Variables, depth: int) -> n.Node:
        name = function_name(call)
        if name == "LET" and len(call.args) % 2:
            for variable, value in zip(call.args[::2], call.args[1::2], strict=False):
                variables = {**variables, n.to_text(variable).lower(): self.bind(value, variables, depth)}
            return self.bind(call.args[-1], variables, depth)
        args = [self.bind(a, variables, depth) for a in call.args]
        defined = self.book.find_name(call.name, self.sheet)
        body = defined.node if defined else None
        if isinstance(body, n.Call) and function_name(body) == "LAMBDA" and len(body.args) == len(args) + 1:
            return self.bind(
                body.args[-1], {n.to_text(v).lower(): a for v, a in zip(body.args, args, strict=False)}, depth
            )
        if name in ("SINGLE", "ANCHORARRAY") and len(args) == 1:
            return self._operator("@" if name == "SINGLE" else "#", args)
        if name in ("ROW", "COLUMN") and not args:
            own = self.book.sheet(self.sheet).formulas.get(self.at)
            args = [own.area if own and own.area and not own.spills else n.Ref.to(self.sheet, self.at)]
        if name in _TAKE_LISTS:
            args = [item for a in args for item in _listed(a)]
        return n.Call(call.name, tuple(args))

    def _operator(self, op: str, args: list[n.Node]) -> n.Node:
        refs = [r for r in map(n.bare, args) if isinstance(r, n.Ref)]
        if op == "#":
            formula = self.book.sheet(refs[0].sheet).formulas.get((refs[0].top, refs[0].left)) if refs else None
            return formula.area if formula and formula.area else n.Const(REF)
        if op in (":", " ") and len(refs) == 2 and refs[0].sheet == refs[1].sheet:
            a, b = refs
            low, high = (min, max) if op == ":" else (max, min)
            ref = n.Ref(
                a.sheet, low(a.top, b.top), low(a.left, b.left), high(a.bottom, b.bottom), high(a.right, b.right)
            )
            return ref if min(ref.shape) > 0 else n.Const(NULL)
        return n.Op(op, tuple(args))

    def _table(self, ref: n.TableRef) -> n.Node:
        tables = self.book.tables
        own = (t for t in tables.values() if t.area.sheet == self.sheet and t.area.holds(self.at))
        table = tables.get(ref.table.lower()) if ref.table else next(own, None)
        if table is None:
            raise Unsupported(
                _("it refers to the table {table}, which this workbook doesn't have").format(
                    table=ref.table or ref.selector
                )
            )
        inner = ref.selector[1:-1].strip()
        items = ["#this row"] if inner.startswith("@") else []
        inner = inner.removeprefix("@")
        found = _ITEM.findall(inner if inner.startswith("[") else f"[{inner}]")
        items += [item.lower() for inside, bare in found if (item := inside or bare.strip())]
        area = table.area
        data = (area.top + table.header_rows, area.bottom - table.total_rows)
        spans = {
            "#all": (area.top, area.bottom),
            "#data": data,
            "#headers": (area.top, data[0] - 1),
            "#totals": (data[1] + 1, area.bottom),
            "#this row": (self.at[0], self.at[0]),
        }
        rows = [r for i in items if i in spans for r in spans[i]] or list(data)
        columns = [re.sub("'(.)", r"\1", i) for i in items if i not in spans]
        if "#this row" in items and not data[0] <= self.at[0] <= data[1]:
            return n.Const(VALUE)
        if not set(columns) <= set(table.columns) or min(rows[::2]) > max(rows[1::2]):
            return n.Const(REF)
        across = [area.left + table.columns.index(c) for c in columns] or [area.left, area.right]
        cells = n.Ref(area.sheet, min(rows[::2]), min(across), max(rows[1::2]), max(across))
        keeps_name = self._any_row or (ref.table and "#this row" not in items)
        return n.Alias(table.name + ref.selector, None, (cells,)) if keeps_name else cells


def _listed(node: n.Node) -> list[n.Node]:
    """The ranges of a union, or of a reference through several sheets."""
    inner = n.bare(node)
    return [item for a in inner.args for item in _listed(a)] if isinstance(inner, n.Op) and inner.op == "," else [node]
