"""Compile a formula's pattern to nested Python functions, for the common case of single values.

This is only a quicker way to what `general` gives. A pattern that doesn't fit raises `Unusual` when it is compiled,
and a value that doesn't fit raises it when it is met; the formula then goes the general way.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pyopenvba.formula._calc import registry
from pyopenvba.formula._calc import values as theirs

from xlheat.errors import CellError, Value
from xlheat.functions.catalogue import CATALOGUE
from xlheat.workbook import nodes as n
from xlheat.workbook import quick_ranges as ranges
from xlheat.workbook import quick_scalars as scalars
from xlheat.workbook.binding import function_name
from xlheat.workbook.general import LIBRARY_FAULTS, Evaluator
from xlheat.workbook.library import FUNCTIONS, POSITIONAL
from xlheat.workbook.patterns import Corners, code, ends_in_brackets, is_hole, tree
from xlheat.workbook.quick_scalars import Step, Unusual, caught
from xlheat.workbook.store import LARGE, Area, Store, position, shape, spanned
from xlheat.workbook.values import as_number, as_truth, from_library, to_library

_Place = tuple[int, int, int]
"""A key to add to, and the holes of an area's two corners."""
_Typed = tuple[Step, type | None]
"""A step, and the type that it always gives. One with no type may also give an error as a value."""


@dataclass(frozen=True, slots=True)
class Program:
    run: Step
    holes: list[_Place]
    fixed: list[Area]

    def areas(self, corners: Corners) -> list[Area]:
        """All that a formula with these corners refers to."""
        return [spanned(base + corners[i], base + corners[j]) for base, i, j in self.holes] + self.fixed


def compiled(store: Store, sheet: str, pattern: str) -> Program | None:
    node = tree(pattern)
    if node is None:
        return None
    compiler = _Compiler(store, sheet)
    try:
        snap = isinstance(node, n.Op | n.Chain) and not ends_in_brackets(pattern)
        step = compiler.operators(node, snap=True)[0] if snap else compiler.value(node)
    except Unusual:
        return None
    return Program(step, compiler.holes, compiler.fixed)


class _Compiler:
    def __init__(self, store: Store, sheet: str) -> None:
        self.book, self.bases, self.sheet = store.book, store.bases, sheet
        self.holes: list[_Place] = []
        self.fixed: list[Area] = []

    def _base(self, ref: n.Ref) -> int:
        if ref.sheet is None:
            return self.bases[self.sheet]
        sheet = self.book.sheets.get(ref.sheet.lower())
        if sheet is None:
            raise Unusual
        return self.bases[sheet.name]

    def _meaning(self, name: n.Name) -> n.Node:
        defined = None if name.sheet else self.book.find_name(name.name, self.sheet)
        node = defined.node if defined else None
        if isinstance(node, n.Const | n.Array) or (isinstance(node, n.Ref) and node.sheet and all(node.fixed)):
            return node
        raise Unusual

    def area(self, node: n.Node) -> Step | None:
        """A step that gives the `Area`, if the node is a reference."""
        if isinstance(node, n.Call) and function_name(node) == "INDEX" and len(node.args) in (2, 3):
            whole = self.area(node.args[0])
            return whole and ranges.index(whole, *[self.number(a) for a in node.args[1:]])
        ref = self._meaning(node) if isinstance(node, n.Name) else node
        if not isinstance(ref, n.Ref):
            return None
        base, i, j = self._base(ref), ref.top - 1, ref.bottom - 1
        if ref is node and is_hole(ref):
            self.holes.append((base, i, j))
            return lambda v, a: spanned(base + a[i], base + a[j])
        self.fixed.append(area := (base + code((ref.top, ref.left)), base + code((ref.bottom, ref.right))))
        return lambda v, a: area

    def _hole(self, ref: n.Ref) -> tuple[int, int]:
        if ref.top != ref.bottom or ref.left != ref.right:
            raise Unusual
        base, i = self._base(ref), ref.top - 1
        self.holes.append((base, i, i))
        return base, i

    def is_cell(self, node: n.Node) -> bool:
        ref = self._meaning(node) if isinstance(node, n.Name) else node
        return isinstance(ref, n.Ref) and ref.top == ref.bottom and ref.left == ref.right

    def value(self, node: n.Node) -> Step:
        return self.typed(node)[0]

    def number(self, node: n.Node) -> Step:
        date_1904 = self.book.date_1904
        if type(node) is n.Ref:
            base, i = self._hole(node)
            return lambda v, a: x if type(x := v[base + a[i]]) is float else as_number(x, date_1904)
        step, kind = self.typed(node)
        return step if kind is float else lambda v, a: x if type(x := step(v, a)) is float else as_number(x, date_1904)

    def truth(self, node: n.Node) -> Step:
        step, kind = self.typed(node)
        return step if kind is bool else lambda v, a: x if type(x := step(v, a)) is bool else as_truth(x)

    def typed(self, node: n.Node) -> _Typed:
        if type(node) is n.Ref:
            base, i = self._hole(node)
            return (lambda v, a: v[base + a[i]]), None
        if type(node) is n.Const:
            value = node.value
            return (lambda v, a: value), type(value) if isinstance(value, float | bool | str) else None
        if type(node) is n.Call:
            return self._call(function_name(node), node.args)
        if type(node) is not n.Name:
            return self.operators(node)
        if not self.is_cell(node):
            meaning = self._meaning(node)
            if not isinstance(meaning, n.Const):
                raise Unusual
            return self.typed(meaning)
        self.area(node)
        key = self.fixed[-1][0]
        return (lambda v, a: v[key]), None

    def operators(self, node: n.Node, snap: bool = False) -> _Typed:
        if type(node) is n.Op and len(node.args) == 1 and node.op in "+-%":
            if node.op == "+":
                return self.typed(node.args[0])
            x = self.number(node.args[0])
            return (lambda v, a: 0.0 - x(v, a)) if node.op == "-" else (lambda v, a: x(v, a) / 100), float
        operators, args = n.infix(node)
        if not operators:
            raise Unusual
        if operators[0] == "&":
            return scalars.joined([self.value(a) for a in args]), str
        if operators[0] in scalars.ARITHMETIC:
            return scalars.arithmetic(operators, [self.number(a) for a in args], snap), float
        if len(operators) > 1:
            raise Unusual
        return scalars.comparison(operators[0], self.value(args[0]), self.value(args[1])), bool

    def _call(self, name: str, args: tuple[n.Node, ...]) -> _Typed:
        if name in CATALOGUE:
            steps = [caught(self.value(a)) for a in args]
            return (lambda v, a: v.call(name, [step(v, a) for step in steps])), None
        entry = FUNCTIONS.get(name)
        if entry is None or not entry.minimum <= len(args) <= entry.maximum:
            raise Unusual
        if name not in ("IF", "INDEX") and any(isinstance(a, n.Const) and a.value is None for a in args):
            raise Unusual
        if name in scalars.MATHEMATICS:
            return scalars.mathematical(name, self.number(args[0])), float
        if name in ("IF", "CHOOSE", "IFERROR", "NOT", *scalars.TYPE_TESTS):
            return self._logical(name, args)
        if name in ranges.GATHERING:
            return ranges.GATHERING[name]([self._item(a) for a in args]), bool if name in ("AND", "OR") else float
        if name == "SUMPRODUCT":
            return ranges.sum_of_products([self._vector(a) for a in args]), float
        return self._look_up(name, args) or self._from_library(entry, args), None

    def _logical(self, name: str, args: tuple[n.Node, ...]) -> _Typed:
        if name == "NOT":
            inner = self.truth(args[0])
            return (lambda v, a: not inner(v, a)), bool
        if name in scalars.TYPE_TESTS:
            return scalars.type_test(name, self.value(args[0])), bool
        if name == "IF" and len(args) == 2:
            args = (*args, n.Const(False))
        steps, kinds = zip(*[self.typed(a) for a in args[name != "IFERROR" :]], strict=True)
        kind = kinds[0] if len(set(kinds)) == 1 else None
        if name == "CHOOSE":
            return scalars.chosen(self.number(args[0]), steps), kind
        first, second = steps
        if name == "IFERROR":
            tried = caught(first)
            return (lambda v, a: second(v, a) if type(x := tried(v, a)) is CellError else x), kind
        test = self.truth(args[0])
        return (lambda v, a: first(v, a) if test(v, a) else second(v, a)), kind

    def _item(self, node: n.Node) -> ranges.Item:
        if self.is_cell(node):
            return ranges.CELL, self.value(node)
        area = self.area(node)
        return (ranges.RANGE, area) if area else (ranges.CALCULATED, self.value(node))

    def _look_up(self, name: str, args: tuple[n.Node, ...]) -> Step | None:
        if name == "INDEX":
            area = self.area(n.Call(name, args))
            return area and ranges.only_cell(area)
        table = self.area(args[1]) if name in ("MATCH", "VLOOKUP", "LOOKUP") else None
        if table is None:
            return None
        if name == "LOOKUP":
            answers = self.area(args[-1])
            return answers and ranges.lookup(self.value(args[0]), table, answers)
        mode = self.number(args[-1] if len(args) == (3 if name == "MATCH" else 4) else n.Const(1.0))
        if name == "MATCH":
            return ranges.match(self.value(args[0]), table, mode)
        if len(args) == 4:
            mode = self.truth(args[3])
        return ranges.vlookup(self.value(args[0]), table, self.number(args[2]), mode)

    def _is_single(self, node: n.Node) -> bool:
        """Whether it is one value, also where arrays are calculated."""
        if isinstance(node, n.Ref | n.Name):
            return self.is_cell(node)
        if isinstance(node, n.Call) and function_name(node) in ("MATCH", "VLOOKUP", "LOOKUP"):
            return self._is_single(node.args[0]) if node.args else True
        if isinstance(node, n.Array) or (isinstance(node, n.Call) and function_name(node) == "INDEX"):
            return False
        return all(map(self._is_single, n.parts(node)))

    def _vector(self, node: n.Node, outermost: bool = True) -> Step:
        """A step that gives numbers for SUMPRODUCT: a numpy array, or one float."""
        if isinstance(node, n.Array):
            return ranges.constant_vector(node)
        if self._is_single(node) and not outermost:
            return self.number(node)
        if area := self.area(node):
            return ranges.vector(area)
        if isinstance(node, n.Call) and function_name(node) in ranges.ELEMENTWISE and len(node.args) == 1:
            return ranges.elementwise(function_name(node), [self._vector(node.args[0], False)])
        if (
            not isinstance(node, n.Op)
            or node.op not in ranges.ELEMENTWISE
            or (outermost and node.op in ranges.COMPARISONS)
        ):
            raise Unusual
        if len(node.args) == 1:
            if node.op != "-":
                raise Unusual
            return ranges.elementwise("-", [self.value(n.Const(0.0)), self._vector(node.args[0], False)])
        left, right = node.args
        if node.op in ranges.COMPARISONS and any(isinstance(a, n.Op) and a.op in ranges.COMPARISONS for a in node.args):
            raise Unusual
        if node.op == "=" and isinstance(right, n.Array) and self._is_single(left):
            return ranges.equals_each(self.value(left), right)
        return ranges.elementwise(
            node.op, [self._compared(a) if node.op in ranges.COMPARISONS else self._vector(a, False) for a in node.args]
        )

    def _compared(self, node: n.Node) -> Step:
        """A side of a comparison, which converts no text or logical to a number."""
        if not self._is_single(node):
            return self._vector(node, False)
        step = self.value(node)
        return lambda v, a: _number_only(step(v, a))

    def _from_library(self, entry: Any, args: tuple[n.Node, ...]) -> Step:
        if entry.volatile or entry.name in POSITIONAL or registry.LAZY in entry.kinds or registry.REF in entry.kinds:
            raise Unusual
        steps = [self._argument(a, entry.kind(i) is registry.V) for i, a in enumerate(args)]
        sheet = self.sheet

        def step(v: Store, a: Corners) -> Value:
            given = [step(v, a) for step in steps]
            try:
                result = registry.invoke(entry, _Anywhere(v, (sheet, (1, 1)), False), given)
            except LIBRARY_FAULTS:
                raise Unusual from None
            if isinstance(result, theirs.Reference | theirs.Array):
                raise Unusual
            return from_library(result)

        return step

    def _argument(self, node: n.Node, single: bool) -> Step:
        """A step that gives the argument as the library takes it."""
        if not single and isinstance(node, n.Array):
            items = [to_library(a.value) for a in node.args if isinstance(a, n.Const)]
            return lambda v, a: theirs.Array([items[i : i + node.width] for i in range(0, len(items), node.width)])
        if not single and (area := self.area(node)):
            tried = caught(area)
            return lambda v, a: _reference(v, x) if type(x := tried(v, a)) is tuple else to_library(x)
        step = caught(self.value(node))
        if single or not isinstance(node, n.Call):
            return lambda v, a: to_library(step(v, a))
        return lambda v, a: _number_only(step(v, a))


class _Anywhere(Evaluator):
    """A pattern serves many cells, so it can't tell which cell of a range is in line with its own."""

    def implicit(self, reference: Any) -> Any:
        if not (reference.area and reference.area.is_cell):
            raise Unusual
        return super().implicit(reference)


def _reference(store: Store, area: Area) -> Any:
    height, width = shape(area)
    if height * width > LARGE:
        raise Unusual
    return theirs.Reference.of(theirs.Area(store.cell(area[0])[0], *position(area[0]), *position(area[1])))


def _number_only(value: Value) -> float:
    """A call may give a reference, whose text, logicals and blanks count otherwise than calculated ones."""
    if type(value) is not float:
        raise Unusual
    return value
