"""Calculate a `Book` on formualizer, with the HX_ functions served by the shared cell layer."""

from __future__ import annotations

import weakref
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import formualizer

from xlheat.errors import NAME, VALUE, Value
from xlheat.functions.cells import Grid, Outcome, as_grid, call
from xlheat.text import Text
from xlheat.workbook import nodes as n
from xlheat.workbook import shims
from xlheat.workbook.arrays import settled
from xlheat.workbook.binding import Binder, Unsupported
from xlheat.workbook.book import Book, Cell, Formula
from xlheat.workbook.lowering import Lowering

_SCRATCH = "xlheat scratch sheet, longer than any name in Excel"
_NO_SITE = -1
SELF_DEPENDENT = Text("the formula depends on itself", "формула зависит от самой себя")
Prepared = list[str | None]
"""For each formula in order: its text for the engine, or None if there is something to remark on it."""


class Engine:
    """A calculated workbook. No stored value of a formula is ever used.

    What was learnt on the way is kept by the cell of the formula: `calls`, each HX_ call that had something to
    remark; `unsupported`, why a formula couldn't be calculated; `cautions`; and `undefined` names.
    """

    def __init__(
        self, book: Book, inputs: Mapping[Cell, Value] | None = None, prepared: Prepared | None = None
    ) -> None:
        """`prepared` is what an earlier engine for the same file left under that name."""
        self.book = book
        self.prepared: Prepared = []
        self._known = prepared
        self.calls: dict[Cell, list[tuple[str, Outcome]]] = defaultdict(list)
        self.unsupported: dict[Cell, Text] = {}
        self.cautions: dict[Cell, list[Text]] = defaultdict(list)
        self.undefined: dict[Cell, str] = {}
        self.call_count = 0
        self.calling: set[Cell] = set()
        self._sites: list[Cell] = []
        self._probed: dict[int, Value | Grid] = {}
        self._scratch_rows = 0
        self._fault: BaseException | None = None
        self._lowering = Lowering(book)
        self._engine = self._start()
        for sheet in book.sheets.values():
            # From the bottom up: the engine copies a sheet's columns each time that it grows by a row.
            for (row, column), value in reversed(sheet.constants().items()):
                self._engine.set_value(sheet.name, row, column, shims.to_engine(value))
        for sheet in book.sheets.values():
            for at, formula in sheet.formulas.items():
                self._load((sheet.name, at), formula)
        self.change(inputs or {})

    def _start(self) -> Any:
        config = formualizer.EvaluationConfig()
        config.enable_parallel = False
        config.cycle_detection = "runtime"
        config.date_system = "1904" if self.book.date_1904 else "1900"
        if self.book.iteration:
            config.cycle_policy = "iterate"
            config.iterate_max_iterations = min(max(self.book.iteration[0], 1), 32767)
            config.iterate_max_change = abs(self.book.iteration[1])
        # Interactive builds the graph in one go, which is quicker, but can't say which formula it refuses.
        at_once = bool(self._known) and None not in (self._known or ())
        mode = formualizer.WorkbookMode.Interactive if at_once else formualizer.WorkbookMode.Ephemeral
        engine = formualizer.Workbook(config=formualizer.WorkbookConfig(mode=mode, eval_config=config))
        engine.set_changelog_enabled(False)
        engine.set_temporal_egress("serial")
        for name in [*(s.name for s in self.book.sheets.values()), _SCRATCH]:
            engine.add_sheet(name)
        # The engine hides its callbacks from the garbage collector, so they must not hold this object strongly.
        me = weakref.proxy(self)
        own: dict[str, Callable[..., Any]] = {
            "CALL": Engine._call,
            "ONE": Engine._one,
            "FIT": Engine._fit,
            "PROBE": Engine._probe,
        }
        functions: dict[str, Callable[..., Any]] = {
            f"XLHEAT_{name}": partial(method, me) for name, method in own.items()
        }
        functions |= {"XLHEAT_EQUAL": shims.equal, **shims.TEXT_FUNCTIONS}
        for name, function in functions.items():
            engine.register_function(name, partial(Engine._callback, me, function), allow_override_builtin=True)
        return engine

    def _callback(self, function: Callable[..., Value | Grid], *args: Any) -> Any:
        try:
            return shims.to_engine(function(*map(shims.from_engine, args))) if self._fault is None else None
        except (Exception, KeyboardInterrupt) as fault:  # the engine would turn it into a silent #VALUE!
            self._fault = fault
            return None

    def _load(self, cell: Cell, formula: Formula) -> None:
        self._sites.append(cell)
        site = len(self._sites) - 1
        self.prepared.append(self._known[site] if self._known else None)
        if (known := self.prepared[site]) is not None:
            self._set_formula(cell, known)
            return
        try:
            if formula.node is None:
                raise Unsupported(formula.problem)
            binder = Binder(self.book, cell)
            node, cut = settled(self.book, cell, binder.bind(formula.node), in_array=formula.area is not None)
            text = self._lowering.text(node, site)
            if formula.area:
                text = f"XLHEAT_FIT({site},{formula.area.shape[0]},{formula.area.shape[1]},{text})"
            self._set_formula(cell, text)
        except Unsupported as why:
            self.unsupported[cell] = why.text
            for at in formula.area.positions() if formula.area else [cell[1]]:
                self._engine.set_value(cell[0], *at, shims.to_engine(NAME))
            return
        if not (self._lowering.undefined or cut or binder.links):
            self.prepared[site] = text
        if self._lowering.undefined:
            self.undefined[cell] = self._lowering.undefined[0]
        if cut:
            self.cautions[cell].append(
                Text(
                    "The call gives several values, but the cell shows only the first. Enter it as an array formula.",
                    "Вызов даёт несколько значений, а ячейка показывает только первое. Введите его как формулу "
                    "массива.",
                )
            )
        for link in sorted(binder.links):
            self.cautions[cell].append(
                Text(
                    "It uses the values last read from {link}, which may be out of date.",
                    "Используются значения, последний раз прочитанные из {link}; они могли устареть.",
                ).format(link=link)
            )

    def _set_formula(self, cell: Cell, text: str) -> None:
        try:
            self._engine.set_formula(cell[0], *cell[1], "=" + text)
        except Exception as error:  # the engine raises several unrelated classes
            if "#CIRC" in str(error):
                raise Unsupported(SELF_DEPENDENT) from None
            raise Unsupported(
                Text(
                    "the formula engine can't take the formula ({detail})",
                    "вычислитель не принимает эту формулу ({detail})",
                ).format(detail=str(error)[:80])
            ) from None

    def _call(self, site: float, name: str, *args: Value | Grid) -> Value | Grid:
        outcome = call(name, args)
        if site != _NO_SITE:
            self.call_count += 1
            self.calling.add(self._sites[int(site)])
            if outcome.remarks:
                self.calls[self._sites[int(site)]].append((name, outcome))
        return outcome.value

    def _one(self, site: float, name: str, value: Value | Grid) -> Value:
        grid = as_grid(value)
        if len(grid) == len(grid[0]) == 1:
            return grid[0][0]
        if site != _NO_SITE:
            self.unsupported[self._sites[int(site)]] = Text(
                "the formula engine can't apply {name} to each element of a calculated range",
                "вычислитель не может применить {name} к каждому элементу вычисляемого диапазона",
            ).format(name=name)
        return VALUE

    def _fit(self, site: float, rows: float, columns: float, value: Value | Grid) -> Value | Grid:
        cell, grid = self._sites[int(site)], as_grid(value)
        if self.book.sheet(cell[0]).formulas[cell[1]].spills and (len(grid), len(grid[0])) != (rows, columns):
            self.unsupported[cell] = Text(
                "its result no longer has the size that it had when the file was saved",
                "размер результата изменился с момента сохранения файла",
            )
            return shims.fitted(VALUE, int(rows), int(columns))
        fitted = shims.fitted(grid, int(rows), int(columns))
        return [[0.0 if item is None else item for item in row] for row in fitted]

    def _probe(self, index: float, value: Value | Grid) -> Value:
        self._probed[int(index)] = value
        return 0.0

    def _evaluate(self) -> None:
        self._engine.evaluate_all()
        if self._fault is not None:
            raise self._fault

    def change(self, inputs: Mapping[Cell, Value]) -> None:
        """Put values in cells that hold no formula, and calculate."""
        for (sheet, at), value in inputs.items():
            self._engine.set_value(sheet, *at, shims.to_engine(value))
        self._evaluate()

    def value(self, cell: Cell) -> Value:
        value: Value = shims.from_engine(self._engine.get_value(cell[0], *cell[1]))
        return 0.0 if value is None and cell[1] in self.book.sheet(cell[0]).calculated else value

    def grid(self, area: n.Ref) -> Grid:
        sheet = area.sheet or ""
        return [
            [self.value((sheet, (r, c))) for c in range(area.left, area.right + 1)]
            for r in range(area.top, area.bottom + 1)
        ]

    def results(self) -> dict[Cell, Value]:
        """The value of every cell that a formula fills."""
        return {(s.name, at): self.value((s.name, at)) for s in self.book.sheets.values() for at in s.calculated}

    def probe(self, parts: Iterable[n.Node], unsupported: Value = None) -> list[Value | Grid]:
        """What each bound formula gives, as a function would receive it; `unsupported` if it can't be told."""
        first, cells = self._scratch_rows + 1, []
        for i, part in enumerate(parts, first):
            cells.append(cell := (_SCRATCH, (i % n.MAX_ROW + 1, i // n.MAX_ROW + 1)))
            with suppress(Unsupported):
                self._set_formula(cell, f"XLHEAT_PROBE({i},{self._lowering.text(part, _NO_SITE)})")
        self._scratch_rows += len(cells)
        self._evaluate()
        for sheet, at in reversed(cells):
            self._engine.set_value(sheet, *at, None)
        return [self._probed.pop(i, unsupported) for i in range(first, first + len(cells))]

    def iterated(self) -> bool:
        """Whether circular references were calculated by iteration."""
        return bool(self.book.iteration and self._engine.last_cycle_telemetry().iterated_sccs)
