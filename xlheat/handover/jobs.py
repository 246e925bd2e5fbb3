"""Find the formulas that a handover must rewrite, and reduce their HX_ calls to calls on single values."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from xlheat.errors import NAME, FileError, Value
from xlheat.functions.catalogue import CATALOGUE
from xlheat.functions.cells import Grid, as_grid
from xlheat.text import Text, _
from xlheat.workbook import nodes as n
from xlheat.workbook import patterns
from xlheat.workbook.arrays import Shapes, is_scalar, of_unknown_size, settled
from xlheat.workbook.binding import Binder, Unsupported, function_name
from xlheat.workbook.book import Book, Cell, DefinedName
from xlheat.workbook.engine import Engine


@dataclass
class Job:
    """One formula, bound to its place. It belongs to a `cell`, or to a `name`."""

    where: str
    cell: Cell
    node: n.Node
    in_array: bool
    title: Text | str
    """`where`, as a refusal words it."""
    name: DefinedName | None = None
    is_rule: bool = False

    @property
    def sheet(self) -> str | None:
        """The sheet whose own cells it may refer to without naming it."""
        return None if self.name else self.cell[0]


def own_nodes(node: n.Node) -> Iterator[n.Node]:
    """The nodes of a bound formula, but not those inside the names that it uses: a name is rewritten on its own."""
    todo = [node]
    while todo:
        yield (node := todo.pop())
        if not isinstance(node, n.Alias):
            todo.extend(n.parts(node))


def _is_modern(node: n.Node) -> bool:
    """Whether binding rewrites this part in terms that Excel 2010 has."""
    return (isinstance(node, n.Op) and node.op in "@#") or (
        isinstance(node, n.Call) and function_name(node) in ("LET", "SINGLE", "ANCHORARRAY")
    )


def moves_with_cell(defined: DefinedName) -> bool:
    """Such a name has no one value, so its formula is written out in each cell that uses it."""
    return defined.node is not None and any(
        (isinstance(part, n.Ref) and not (all(part.fixed) and part.sheet))
        or (isinstance(part, n.Call) and function_name(part) == "LAMBDA")
        for part in n.nodes(defined.node)
    )


class Finder:
    """After `jobs`: `links` names the workbooks whose values were built in, and `dropped` the names to remove."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.links: set[str] = set()
        self.dropped: list[DefinedName] = []
        self._patterns: dict[tuple[str, str], bool] = {}

    def may_need_work(self, sheet: str, text: str) -> bool:
        """A quick test, by the formula's pattern, that spares most formulas their binding."""
        key = (sheet, patterns.split(text)[0])
        if key not in self._patterns:
            node = patterns.tree(key[1])
            self._patterns[key] = node is None or not all(self._stays(part, sheet) for part in n.nodes(node))
        return self._patterns[key]

    def _stays(self, part: n.Node, sheet: str) -> bool:
        if isinstance(part, n.Name | n.Call) and (defined := self.book.find_name(part.name, sheet)):
            return self.book.area_of(defined) is not None and not getattr(part, "sheet", None)
        if isinstance(part, n.Name | n.Ref):
            return "[" not in (part.sheet or "") and not (isinstance(part, n.Name) and part.sheet)
        return not (n.is_hx(part) or _is_modern(part))

    def job(
        self, where: Text | str, cell: Cell, node: n.Node, in_array: bool, force: bool = False, any_row: bool = False
    ) -> Job | None:
        binder = Binder(self.book, cell, any_row=any_row)
        try:
            bound = binder.bind(node)
        except Unsupported as why:
            raise FileError(_("{where} can't be handed over: {why}.").format(where=where, why=why.text)) from None
        self.links |= binder.links
        calls = [part for part in own_nodes(bound) if isinstance(part, n.Call) and n.is_hx(part)]
        if unknown := next((call.name for call in calls if call.name not in CATALOGUE), None):
            raise FileError(
                _(
                    "{where} can't be handed over: {unknown} is not an xlheat function. `xlheat functions` lists them."
                ).format(where=where, unknown=unknown)
            )
        if calls or force or binder.links or any(_is_modern(p) or self._is_lambda(p, cell[0]) for p in n.nodes(node)):
            return Job(str(where), cell, settled(self.book, cell, bound, in_array=in_array)[0], in_array, where)
        return None

    def _is_lambda(self, part: n.Node, sheet: str) -> bool:
        defined = self.book.find_name(part.name, sheet) if isinstance(part, n.Call) else None
        return defined is not None and isinstance(defined.node, n.Call) and function_name(defined.node) == "LAMBDA"

    def jobs(self) -> list[Job]:
        found: list[Job | None] = []
        for sheet in self.book.sheets.values():
            for at, formula in sheet.formulas.items():
                if (formula.spills or self.may_need_work(sheet.name, formula.text)) and formula.node is not None:
                    found.append(
                        self.job(
                            n.address(sheet.name, at),
                            (sheet.name, at),
                            formula.node,
                            formula.area is not None,
                            formula.spills,
                        )
                    )
        first = next(iter(self.book.sheets.values())).name
        for defined in self.book.names.values():
            if defined.node is None:
                continue
            is_lambda = isinstance(defined.node, n.Call) and function_name(defined.node) == "LAMBDA"
            try:
                job = (
                    None
                    if is_lambda
                    else self.job(
                        _("The name {name}").format(name=defined.name),
                        (defined.sheet or first, (1, 1)),
                        defined.node,
                        True,
                    )
                )
            except FileError:  # a cell that uses it has been refused already, so this one is unused
                self.dropped.append(defined)
                continue
            if is_lambda or (job and moves_with_cell(defined)):
                self.dropped.append(defined)
            elif job:
                job.name, job.where = defined, defined.name
                found.append(job)
        return [job for job in found if job]


def probe_all(engine: Engine, wanted: list[n.Node]) -> dict[n.Node, Value | Grid]:
    """The present value of each part; #NAME? where the engine can't tell."""
    values: dict[n.Node, Value | Grid] = {}
    others = []
    for part in dict.fromkeys(wanted):
        inner = n.bare(part)
        if isinstance(inner, n.Ref) and inner.shape == (1, 1):
            values[part] = engine.value((inner.sheet or "", (inner.top, inner.left)))
        else:
            others.append(part)
    return values | dict(zip(others, engine.probe(others, NAME), strict=True))


def expand(book: Book, engine: Engine, jobs: list[Job]) -> None:
    """Replace each call on ranges by an array of calls on single values."""
    shapes, jobs = Shapes(book), [job for job in jobs if not is_scalar(job.node)]
    unsized = [
        a for job in jobs for part in own_nodes(job.node) if n.is_hx(part) for a in n.parts(part) if of_unknown_size(a)
    ]
    sizes = {part: as_grid(value) for part, value in probe_all(engine, unsized).items()}

    def sized(argument: n.Node) -> n.Node:
        grid = sizes.get(argument) if sizes else None
        if grid is None or len(grid) == len(grid[0]) == 1:
            return argument
        places = ((r + 1.0, c + 1.0) for r in range(len(grid)) for c in range(len(grid[0])))
        return n.Array(tuple(n.Call("INDEX", (argument, n.Const(r), n.Const(c))) for r, c in places), len(grid[0]))

    def visit(node: n.Node, single: bool = False) -> n.Node:
        if isinstance(node, n.Alias):
            return node
        if isinstance(node, n.Op) and node.op == "@":  # a plain formula intersects by itself
            return visit(node.args[0], single=True)
        if not n.is_hx(node):
            return n.with_parts(node, [visit(part) for part in n.parts(node)])
        node = n.with_parts(node, [a if n.is_hx(a) else sized(a) for a in n.parts(node)])
        rows, columns = (1, 1) if single else shapes.shape(node)
        calls = [shapes.element(node, r, c) for r in range(rows) for c in range(columns)]
        calls = [n.with_parts(call, [visit(a) for a in n.parts(call)]) for call in calls]
        return calls[0] if len(calls) == 1 else n.Array(tuple(calls), columns)

    for job in jobs:
        job.node = visit(job.node)
