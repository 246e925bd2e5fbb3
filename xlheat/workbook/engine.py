"""Calculate a `Book`, with the HX_ functions served by the shared cell layer."""

from __future__ import annotations

import weakref
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial

from xlheat.errors import NA, NAME, CellError, Value
from xlheat.functions.cells import Grid, Outcome, as_grid, call
from xlheat.text import Text, _
from xlheat.workbook import nodes as n
from xlheat.workbook import patterns
from xlheat.workbook.binding import Binder, Unsupported, function_name
from xlheat.workbook.book import Book, Cell, Formula
from xlheat.workbook.bulk import Bulk, Deferred
from xlheat.workbook.general import Evaluator, require_known
from xlheat.workbook.graph import Graph
from xlheat.workbook.library import CHANCE
from xlheat.workbook.memory import uncollected
from xlheat.workbook.parser import FormulaError, parse
from xlheat.workbook.quick import Program, compiled
from xlheat.workbook.quick_scalars import Unusual, caught
from xlheat.workbook.store import Area, Blocked, Pending, Store, keys
from xlheat.workbook.values import Failed

_MANY_CALLS, _BULK_ROUNDS = 500, 6
_NO_REMARKS = Outcome([[None]], {})
_CUT = _("The call gives several values, but the cell shows only the first. Enter it as an array formula.")
_LINKED = _("It uses the values last read from {link}, which may be out of date.")
_RESIZED = _("its result no longer has the size that it had when the file was saved")


@dataclass
class Prepared:
    """The compiled formulas of a file, which hold no values."""

    programs: dict[tuple[str, str], Program | None] = field(default_factory=dict)
    """By sheet and pattern."""
    quick: dict[int, tuple[Program, patterns.Corners]] = field(default_factory=dict)
    """By key, the formulas that have a program."""


@dataclass
class _Bound:
    """A formula that goes the general way."""

    node: n.Node | None = None
    why_not: Text | None = None
    cautions: list[Text] = field(default_factory=list)
    areas: set[Area] = field(default_factory=set)
    """Those that it refers to or has read."""
    functions: set[str] = field(default_factory=set)


class Engine:
    """A calculated workbook. No stored value of a formula is used, except to start an iteration.

    What was learnt on the way is kept by the cell of the formula: `calls`, each HX_ call that had something to
    remark; `unsupported`, why a formula couldn't be calculated; `cautions`; and `undefined` names.
    """

    def __init__(
        self, book: Book, inputs: Mapping[Cell, Value] | None = None, prepared: Prepared | None = None
    ) -> None:
        """`prepared` is what an earlier engine for the same file left under that name."""
        self.book = book
        self.prepared = prepared or Prepared()
        self.undefined: dict[Cell, str] = {}
        self.settled = True
        """Whether the iteration, if there was one, met the workbook's limit on change."""
        self._store = store = Store(book, partial(Engine._call, weakref.proxy(self)))
        self._bound: dict[int, _Bound] = {}
        self._outcomes: list[tuple[str, Outcome]] = []
        self._calls: dict[int, list[tuple[str, Outcome]]] = {}
        self._unsupported: dict[int, Text] = {}
        self._cut: set[int] = set()
        self._filled: dict[int, Area] = {}
        self._order: dict[int, int] = {}
        """Each formula's place in an order in which it has been calculated without waiting."""
        self._graph: Graph | None = None
        with uncollected():
            formulas = []
            for sheet in book.sheets.values():
                base = store.bases[sheet.name]
                for at, formula in sheet.formulas.items():
                    formulas.append(key := base + patterns.code(at))
                    if formula.area:
                        self._filled[key] = store.area(formula.area)
                    elif prepared is None and (found := self._compiled(sheet.name, formula.text)):
                        self.prepared.quick[key] = found
            store.enter({store.key(cell): value for cell, value in (inputs or {}).items()})
            self._calculate(formulas)

    def _compiled(self, sheet: str, text: str) -> tuple[Program, patterns.Corners] | None:
        pattern, addresses = patterns.split(text)
        programs = self.prepared.programs
        if (sheet, pattern) not in programs:
            programs[sheet, pattern] = compiled(self._store, sheet, pattern)
        program, corners = programs[sheet, pattern], patterns.corners(addresses)
        return None if program is None or corners is None else (program, corners)

    def _call(self, name: str, args: list[Value | Grid]) -> Value | Grid:
        outcome = call(name, args)
        self._outcomes.append((name, outcome if outcome.remarks else _NO_REMARKS))
        return outcome.value

    def _calculate(self, formulas: list[int]) -> None:
        """Calculate these formulas, which have no values now, and iterate the loops among them."""
        store = self._store
        self._pass(formulas)
        if not (store.guesses and self.book.iteration):
            return
        passes, limit = self.book.iteration
        looped = sorted(self.graph.following(store.guesses) | {store.origins[key] for key in store.guesses})
        for __ in range(min(passes, 32767) - 1):
            before = {key: store.get(key) for key in looped}
            store.guesses = {key: store.get(key) for key in store.guesses}
            self._clear(looped)
            self._pass(looped)
            self.settled = all(_near(value, store.get(key), abs(limit)) for key, value in before.items())
            if self.settled:
                return
        self.settled = False

    def _pass(self, formulas: list[int]) -> None:
        """A formula that needs another waits on a list, so a chain may be of any length."""
        store, quick, order, outcomes = self._store, self.prepared.quick, self._order, self._outcomes
        begun, blocked = store.begun, store.blocked
        todo = formulas[::-1]
        while todo:
            key = todo[-1]
            if key in store or key in blocked:
                todo.pop()
                continue
            begun.add(key)
            outcomes.clear()
            try:
                try:
                    if key not in quick:
                        raise Unusual
                    program, corners = quick[key]
                    store[key] = _shown(program.run(store, corners))
                except Failed as failure:
                    store[key] = failure.args[0]
                except Unusual:
                    outcomes.clear()
                    self._general(key)
            except Pending as pending:
                todo += pending.args[0]
                continue
            except Blocked as block:
                blocked[key] = block.args
            except Unsupported as why:
                self._unsupported[key], blocked[key] = why.text, (NAME, key)
            if outcomes:
                self._calls[key] = outcomes[:]
            begun.remove(key)
            order.setdefault(key, len(order))

    def _formula(self, key: int) -> Formula:
        sheet, at = self._store.cell(key)
        return self.book.sheet(sheet).formulas[at]

    def _bind(self, key: int) -> _Bound:
        cell, formula, bound = self._store.cell(key), self._formula(key), _Bound()
        binder = Binder(self.book, cell)
        try:
            if formula.node is None:
                raise Unsupported(formula.problem)
            bound.node = binder.bind(formula.node)
            for part in n.nodes(bound.node):
                if isinstance(part, n.Name):
                    self.undefined.setdefault(cell, part.name)
                elif isinstance(part, n.Call):
                    bound.functions.add(function_name(part))
            bound.areas = {self._store.area(ref) for ref in _read_by(bound.node)}
            require_known(bound.node)
        except Unsupported as why:
            bound.why_not = why.text
        bound.cautions = [_LINKED.format(link=link) for link in sorted(binder.links)]
        return bound

    def _general(self, key: int) -> None:
        store, formula = self._store, self._formula(key)
        bound = self._bound[key] = self._bound.get(key) or self._bind(key)
        if bound.why_not or bound.node is None:
            raise Unsupported(bound.why_not or "")
        evaluator = Evaluator(store, store.cell(key), formula.area is not None)
        try:
            snap = not patterns.ends_in_brackets(formula.text)
            grid = as_grid(evaluator.result(bound.node, snap=snap, whole=formula.area is not None))
        finally:
            if fresh := evaluator.book.reads - bound.areas:
                bound.areas |= fresh
                if self._graph:
                    self._graph.add(key, fresh)
        size = len(grid), len(grid[0])
        if formula.area is None:
            if evaluator.several and size != (1, 1):
                self._cut.add(key)
            store[key] = _shown(grid[0][0])
            return
        if formula.spills and size != formula.area.shape:
            raise Unsupported(_RESIZED)
        for i, cell in enumerate(keys(self._filled[key])):
            # One row or column repeats, and the rest is #N/A.
            row, column = (
                place * (count > 1) for place, count in zip(divmod(i, formula.area.shape[1]), size, strict=True)
            )
            value = grid[row][column] if row < size[0] and column < size[1] else NA
            store[cell] = _shown(value)

    def _clear(self, formulas: Iterable[int]) -> None:
        store = self._store
        for key in formulas:
            store.pop(key, None)
        for kept in (store.blocked, self._calls, self._unsupported):
            for key in kept.keys() & formulas:
                del kept[key]
        for origin in self._filled.keys() & formulas:
            for key in keys(self._filled[origin]):
                store.pop(key, None)
        store.forget()

    @property
    def graph(self) -> Graph:
        if self._graph is None:
            with uncollected():
                self._graph = Graph(self._filled)
                for key, (program, corners) in self.prepared.quick.items():
                    self._graph.add(key, program.areas(corners))
                for key, bound in self._bound.items():
                    self._graph.add(key, bound.areas)
        return self._graph

    def change(self, inputs: Mapping[Cell, Value], *, in_bulk: bool = False) -> None:
        """Put values in cells that hold no formula, and calculate what follows from them.

        `in_bulk` is quicker where there are very many HX_ calls, but doesn't keep what they remark.
        """
        store = self._store
        entered = {store.key(cell): value for cell, value in inputs.items()}
        store.enter(entered)
        if store.guesses or (self._graph is None and 50 * len(entered) > len(self._order)):
            store.guesses.clear()
            formulas = sorted(self._order) if self.book.iteration else list(self._order)
        else:
            formulas = sorted(self.graph.following(entered), key=self._order.__getitem__)
        in_bulk = in_bulk and len(self._calls) > _MANY_CALLS and not self.book.iteration
        self._clear(formulas)
        with uncollected():
            self._calculate(self._left_after_bulk(formulas) if in_bulk else formulas)

    def _left_after_bulk(self, formulas: list[int]) -> list[int]:
        """Each round gathers the calls whose arguments are known, and makes them together."""
        store, quick, bulk = self._store, self.prepared.quick, Bulk()
        with store.calling(bulk.ask):
            for __ in range(_BULK_ROUNDS):
                for key in filter(quick.__contains__, formulas):
                    with suppress(Deferred, Pending, Blocked, Unusual, Failed):
                        store[key] = _shown(quick[key][0].run(store, quick[key][1]))
                formulas = [key for key in formulas if key not in store]
                bulk.answer()
        return formulas

    def affected(self, cells: Iterable[Cell]) -> set[Cell]:
        """The formulas whose values may move with these cells, or by themselves: by chance, the clock or a loop."""
        store = self._store
        changed = [store.key(cell) for cell in cells]
        moving = {key for key, bound in self._bound.items() if bound.functions & CHANCE}
        moving |= {store.origins[key] for key in store.guesses}
        if changed:  # there is no telling what these would read
            untold = ((key, self._bound[key]) for key in store.blocked.keys() & self._bound.keys())
            moving |= {key for key, b in untold if b.node is None or b.functions & {"INDIRECT", "OFFSET"}}
        return set(map(store.cell, moving | self.graph.following([*changed, *moving]))) if changed or moving else set()

    def looped(self) -> set[Cell]:
        """The formulas on circular references, also those that the present inputs leave idle."""
        return set(map(self._store.cell, self.graph.looped(self._order)))

    def iterated(self) -> bool:
        """Whether circular references were calculated by iteration."""
        return bool(self._store.guesses)

    def rank(self, cell: Cell) -> int:
        """A calculated cell's place in an order that has causes before their effects."""
        return self._order[self._store.origins[self._store.key(cell)]]

    def hindrance(self, cell: Cell) -> Cell | None:
        """The formula that can't be calculated, for want of which this cell has no value."""
        store = self._store
        error, source = store.blocked.get(store.origins.get(store.key(cell), 0), (None, 0))
        return store.cell(source) if error == NAME else None

    @property
    def unsupported(self) -> dict[Cell, Text]:
        return {self._store.cell(key): why for key, why in self._unsupported.items()}

    @property
    def cautions(self) -> dict[Cell, list[Text]]:
        found = {key: [_CUT] * (key in self._cut) + bound.cautions for key, bound in self._bound.items()}
        return {self._store.cell(key): texts for key, texts in found.items() if texts}

    @property
    def calling(self) -> set[Cell]:
        """The formulas in which an HX_ call was reached."""
        return set(map(self._store.cell, self._calls))

    @property
    def call_count(self) -> int:
        return sum(map(len, self._calls.values()))

    @property
    def calls(self) -> dict[Cell, list[tuple[str, Outcome]]]:
        found = {key: [made for made in calls if made[1].remarks] for key, calls in self._calls.items()}
        return {self._store.cell(key): calls for key, calls in found.items() if calls}

    def _value(self, key: int) -> Value:
        try:
            return self._store[key]
        except Blocked as block:
            error: CellError = block.args[0]
            return error

    def value(self, cell: Cell) -> Value:
        return self._value(self._store.key(cell))

    def grid(self, area: n.Ref) -> Grid:
        sheet = area.sheet or ""
        return [
            [self.value((sheet, (r, c))) for c in range(area.left, area.right + 1)]
            for r in range(area.top, area.bottom + 1)
        ]

    def results(self) -> dict[Cell, Value]:
        """The value of every cell that a formula fills."""
        return dict(zip(self._cells, map(self._value, self._store.origins), strict=True))

    @cached_property
    def _cells(self) -> list[Cell]:
        return [(sheet.name, at) for sheet in self.book.sheets.values() for at in sheet.calculated]

    def probe(self, parts: Iterable[n.Node], unsupported: Value = None) -> list[Value | Grid]:
        """What each bound formula gives, as a function would receive it; `unsupported` if it can't be told."""
        found = []
        for part in parts:
            try:
                require_known(part)
                found.append(Evaluator(self._store, (self._store.names[0], (1, 1)), True).result(part))
            except (Unsupported, Blocked):
                found.append(unsupported)
        return found

    def evaluate(self, formulas: Sequence[tuple[Cell, str]]) -> list[Value | Grid]:
        """What each text would give as an array formula in its cell; None if that can't be told."""
        store, bulk = self._store, Bulk()
        found: list[Value | Grid] = [None] * len(formulas)
        waiting = [(i, self._compiled(cell[0], text)) for i, (cell, text) in enumerate(formulas)]
        with store.calling(bulk.ask):
            while waiting:
                todo, waiting = waiting, []
                for i, quick in todo:
                    try:
                        found[i] = self._evaluated(*formulas[i], quick)
                    except Deferred:
                        waiting.append((i, quick))
                    except (Unsupported, Blocked, FormulaError):
                        continue
                bulk.answer()
        return found

    def _evaluated(self, cell: Cell, text: str, quick: tuple[Program, patterns.Corners] | None) -> Value | Grid:
        if quick:
            with suppress(Unusual):
                value: Value = caught(quick[0].run)(self._store, quick[1])
                return value
        node = Binder(self.book, cell).bind(parse(text))
        require_known(node)
        return Evaluator(self._store, cell, True).result(node)


def _shown(value: Value) -> Value:
    """A formula shows a blank as 0, and has no -0."""
    return 0.0 if value is None or (not value and type(value) is float) else value


def _read_by(node: n.Node) -> Iterable[n.Ref]:
    """The references whose values a bound formula may use."""
    todo = [node]
    while todo:
        if isinstance(part := todo.pop(), n.Ref):
            yield part
        elif isinstance(part, n.Call) and function_name(part) in ("ROW", "COLUMN", "ROWS", "COLUMNS"):
            todo += [a for a in part.args if not isinstance(n.bare(a), n.Ref)]
        else:
            todo += n.parts(part)


def _near(a: Value, b: Value, limit: float) -> bool:
    return abs(a - b) <= limit if isinstance(a, float) and isinstance(b, float) else a == b
