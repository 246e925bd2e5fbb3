"""Rewrite formulas with native ones in place of their HX_ calls, moving long parts to a working sheet."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from xlheat.errors import NA, CellError, FileError, Value
from xlheat.functions.catalogue import CATALOGUE, CHECK
from xlheat.functions.cells import as_grid
from xlheat.handover.extra_sheet import ExtraSheet
from xlheat.handover.jobs import Job, own_nodes, probe_all
from xlheat.handover.native import Native, native, target
from xlheat.handover.operands import Given
from xlheat.handover.properties import PropertyTables
from xlheat.handover.rewritten import Limit, Model, Replacement, Rewritten
from xlheat.symbolic.definition import Definition
from xlheat.symbolic.operand import Num, Sym, apply, constant, leaf, walk
from xlheat.symbolic.render import render
from xlheat.symbolic.spread import SHORT, spread
from xlheat.text import Text, _
from xlheat.workbook import nodes as n
from xlheat.workbook import patterns
from xlheat.workbook.arrays import is_rating
from xlheat.workbook.binding import function_name
from xlheat.workbook.engine import Engine
from xlheat.workbook.parser import MAX_LENGTH

_VALUE_COLUMN, _HEADING_ROWS = 4, 2
_SHORT_ARGUMENT = 30
_ROOMY = 2000
"""A cell's formula that would be longer than this gets each call's result from the working sheet."""
_WORTH_A_MODEL = 20
"""Formulas of one pattern."""
_ANY = leaf("")
_NO_ROOM = _("{where} can't be handed over: it calls HX_RATE. Put that call in a cell, and refer to the cell.")
_Gates = tuple[tuple[Sym, bool], ...]


@dataclass
class Tally:
    """What the notes and the summary tell."""

    live: int = 0
    fixed: list[tuple[str, Text]] = field(default_factory=list)
    idle: list[str] = field(default_factory=list)
    """Look-ups in a branch that is not taken now, which have no state to build a table around."""
    pinned: dict[tuple[str, str], Value] = field(default_factory=dict)
    """By the argument's formula and name."""
    used: dict[Definition, set[str] | None] = field(default_factory=dict)
    option_cells: dict[str, list[str]] = field(default_factory=dict)
    limits: dict[tuple[str, Text], str] = field(default_factory=dict)
    """By an argument's formula and its band: a formula that is FALSE where it has left that band."""
    resizing: list[str] = field(default_factory=list)
    """The formulas whose arrays are held at their present size."""
    ratings: dict[str, str] = field(default_factory=dict)
    """By the values of each traced rating: a formula that says why the copy can't follow them, if it can't."""

    @property
    def lapsing(self) -> int:
        return len(self.fixed) + len(self.idle) + len(self.pinned)

    def add(self, made: Rewritten) -> None:
        self.live += made.live
        self.pinned.update({(text.replace("$", ""), name): value for text, name, value in made.pinned})
        self.option_cells.update(made.options)
        self.limits.update({(limit.argument, limit.band): limit.holds for limit in made.limits})

    def use(self, definition: Definition, methods: set[str] | None) -> None:
        known = self.used.get(definition, set())
        self.used[definition] = None if known is None or methods is None else known | methods


def _is_arithmetic(node: n.Node) -> bool:
    return isinstance(node, n.Op) and (node.op in "-*/^%" or (node.op == "+" and len(node.args) == 2))


def _is_number(node: n.Node) -> bool:
    return _is_arithmetic(node) or (isinstance(node, n.Call) and n.is_hx(node) and CATALOGUE[node.name] is not CHECK)


def _calls(node: n.Node) -> Iterator[n.Call]:
    return (part for part in own_nodes(node) if isinstance(part, n.Call) and n.is_hx(part))


def _may_look_up(call: n.Call) -> bool:
    return bool(CATALOGUE[call.name].tabulated) or CATALOGUE[call.name] is CHECK


def _wanted(call: n.Call) -> list[n.Node]:
    """The arguments whose present values bear on the call's native formula."""
    return [a for a in call.args if not isinstance(a, n.Const) and (_may_look_up(call) or not _is_number(a))]


class Rewriter:
    def __init__(
        self, engine: Engine, jobs: list[Job], working: ExtraSheet, tables: PropertyTables, tally: Tally | None = None
    ) -> None:
        self.working, self.tables = working, tables
        self.tally, self._calling = tally or Tally(), set(engine.calling)
        self.replacements: dict[str, list[Replacement]] = {}
        self._stored: dict[tuple[Sym, bool], Sym] = {}
        self._job, self._function, self._inline = jobs[0] if jobs else None, "", False
        self._natives: list[Native] = []
        self._made = Rewritten()
        self._models: dict[object, Model] = {}
        calls = {id(job): list(_calls(job.node)) for job in jobs}
        for job in jobs:
            if any(map(is_rating, calls[id(job)])):
                raise FileError(_NO_ROOM.format(where=job.title))
        self._wanted = {key: [a for call in found for a in _wanted(call)] for key, found in calls.items()}
        wanted = [part for parts in self._wanted.values() for part in parts]
        self._values = {part: as_grid(value)[0][0] for part, value in probe_all(engine, wanted).items()}
        self._look_ups = {key: list(self._looked_up(found)) for key, found in calls.items()}
        for givens in (givens for found in self._look_ups.values() for givens in found):
            tables.note(givens)
        self._patterns = {id(job): patterns.split(n.to_text(job.node)) for job in jobs}
        self._counts = Counter(pattern for pattern, __ in self._patterns.values())

    def _looked_up(self, calls: list[n.Call]) -> Iterator[list[Given]]:
        for call in filter(_may_look_up, calls):
            found = target(call.name, [self._given(a, None if isinstance(a, n.Const) else _ANY) for a in call.args])
            if found and found[0].tabulated:
                yield found[1]

    def _given(self, node: n.Node, formula: Sym | None) -> Given:
        return (
            Given(None, node.value)
            if isinstance(node, n.Const)
            else Given(formula, self._values.get(node), _is_number(node))
        )

    def rewrite(self, job: Job, *, inline: bool = False) -> str:
        """The formula's new text. With `inline`, nothing goes to the working sheet."""
        kind, addresses = None if inline else self._kind(job), self._patterns[id(job)][1]
        if model := self._models.get(kind):
            made = model.applied(job.where, addresses)
            self.working.rows += made.rows
        else:
            lapsing = len(self.tally.fixed) + len(self.tally.idle)
            if kind:  # a model must make all of its own rows
                self._stored.clear()
            made = self._rewritten(job, inline)
            holds_numbers = any(isinstance(value, float) for __, __, value in made.pinned)
            if kind and lapsing == len(self.tally.fixed) + len(self.tally.idle) and not holds_numbers:
                self._models[kind] = Model(made, addresses, self.working, self.tables.sheet)
        self.tally.add(made)
        self.replacements[job.where], text = made.replacements, made.text
        if len(text) > MAX_LENGTH:
            raise FileError(
                _(
                    "{where} can't be handed over: its formula would be longer than Excel allows. Move part of it "
                    "to another cell."
                ).format(where=job.title)
            )
        return text

    def _kind(self, job: Job) -> object:
        """All that a formula's rewriting depends on, but for its addresses. None if there are few of its pattern."""
        pattern, addresses = self._patterns[id(job)]
        corners = patterns.corners(addresses)
        if self._counts[pattern] < _WORTH_A_MODEL or job.name or corners is None or "INDIRECT" in pattern.upper():
            return None
        if patterns.tree(pattern) is None:
            return None
        values = [self._values[part] for part in self._wanted[id(job)]]
        return (
            pattern,
            job.cell[0],
            job.in_array,
            tuple(map(corners.index, corners)),
            tuple(float if type(value) is float else value for value in values),
            tuple(map(self.tables.band_for, self._look_ups[id(job)])),
        )

    def _rewritten(self, job: Job, inline: bool) -> Rewritten:
        self._job, self._inline, self._made = job, inline, Rewritten()
        first_row = max(len(self.working.rows), _HEADING_ROWS)
        crowded = job.name is not None or len(n.to_text(job.node)) + SHORT * sum(1 for __ in _calls(job.node)) > _ROOMY
        node = self._replace(job.node, (), job.sheet, crowded and not inline, outermost=True)
        self._made.text, self._made.rows = n.to_text(node, job.sheet), self.working.rows[first_row:]
        return self._made

    def _replace(
        self, node: n.Node, gates: _Gates, sheet: str | None, apart: bool = False, outermost: bool = False
    ) -> n.Node:
        """`node` with native text for its calls. `gates` are the user's IF conditions that lead to it."""
        if isinstance(node, n.Alias):
            return node
        is_block = isinstance(node, n.Array) and any(map(n.is_hx, node.args))
        if n.is_hx(node) or is_block:
            before = len(self._natives)
            formula = self._block(node, gates) if isinstance(node, n.Array) else self._spread(node, gates, apart)
            if outermost and self._job is not None:
                made = self._natives[before:]
                fitted = any(m.definition and m.definition.tabulated for m in made)
                lapses = (
                    fitted
                    or any(m.fixed or m.pinned or m.definition is None for m in made)
                    or any(c.name == CHECK.excel_name for c in _calls(node))
                )
                alone = node is self._job.node and not self._job.in_array and not self._inline
                reached = render(_gated(True, gates))
                pairs: list[tuple[n.Node, str]] = [(node, render(formula))]
                if isinstance(node, n.Array):  # an array of calls is no formula, so each is checked on its own
                    places = (divmod(i, node.width) for i in range(len(node.args)))
                    texts = (f"INDEX({render(formula)},{row + 1},{column + 1})" for row, column in places)
                    pairs = list(zip(node.args, texts, strict=True))
                self._made.replacements += [
                    Replacement(n.to_text(call), text, reached, fitted, lapses, alone and not is_block)
                    for call, text in pairs
                ]
                self._natives.clear()
            is_whole = not isinstance(formula, Sym) or formula.op in ("leaf", "guard", "IF", "error")
            return n.Verbatim(
                render(formula, sheet), n.ATOM if is_whole and not render(formula).startswith(("-", '"')) else 0
            )
        args = list(n.parts(node))
        if (
            isinstance(node, n.Call)
            and function_name(node) == "IF"
            and any(map(n.is_hx, own_nodes(node)))
            and self._job
            and not self._job.in_array
        ):
            args[0] = self._replace(args[0], gates, None, apart, outermost)
            test = self._opaque(args[0])
            return n.Call(
                node.name,
                (
                    args[0],
                    *(
                        self._replace(a, (*gates, (test, i == 0)), sheet, apart, outermost)
                        for i, a in enumerate(args[1:])
                    ),
                ),
            )
        return n.with_parts(node, [self._replace(a, gates, sheet, apart, outermost) for a in args])

    def _spread(self, node: n.Node, gates: _Gates, apart: bool) -> Num:
        formula = self._native(node, gates)
        if self._inline:
            return formula
        self._function = node.name if isinstance(node, n.Call) else ""
        formula = spread(formula, lambda part, new: self._store(part.args[0] if part.op == "named" else "", new, gates))
        return self._store(_("result"), formula, gates) if apart else formula

    def _block(self, block: n.Array, gates: _Gates) -> Sym:
        if self._inline:
            raise FileError(
                _(
                    "{where} can't be handed over: it applies an HX_ function to a range. Move the call to cells."
                ).format(where=self._job and self._job.title)
            )
        formulas = [self._spread(call, gates, False) if n.is_hx(call) else Sym("error", NA.code) for call in block.args]
        rows = [formulas[i : i + block.width] for i in range(0, len(formulas), block.width)]
        numbers = [self._add(_("result, row {n}").format(n=i), row, gates) for i, row in enumerate(rows, 1)]
        return self.working.leaf(self.working.area(numbers[0], _VALUE_COLUMN, len(rows), block.width))

    def _store(self, label: Text | str, formula: Num, gates: _Gates) -> Sym:
        key = (Sym("gated", constant(formula), *(x for gate in gates for x in gate)), self._as_array(formula))
        if key not in self._stored:
            row = self._add(label or _("part of the formula"), [formula], gates)
            self._stored[key] = self.working.leaf(self.working.area(row, _VALUE_COLUMN))
        return self._stored[key]

    def _as_array(self, formula: Num) -> bool:
        """Whether it holds a part of the user's own array formula."""
        return bool(
            self._job and self._job.in_array and any(p.op == "leaf" and "(" in p.args[0] for p in walk([formula]))
        )

    def _add(self, label: Text | str, formulas: list[Num], gates: _Gates) -> int:
        sheet = self.working
        if not sheet.rows:
            sheet.add(
                _("Working of the formulas that replace the HX_ functions"),
                look="title",
            )
            sheet.add(
                _("For the cell"),
                _("Function"),
                _("Quantity"),
                _("Value"),
                look="heading",
            )
        as_array = any(map(self._as_array, formulas))
        formulas = [_gated(formula, gates) for formula in formulas]
        return sheet.add(self._job.where if self._job else "", self._function, label, *formulas, as_array=as_array)

    def _native(self, call: n.Node, gates: _Gates) -> Num:
        assert isinstance(call, n.Call)
        givens = [
            self._given(a, None if isinstance(a, n.Const) else self._operand(a, gates, call.name)) for a in call.args
        ]
        made = native(call.name, givens, None if self._inline else self.tables)
        self._natives.append(made)
        tally = self.tally
        if made.fixed and gates and self._job and not self._job.name and self._job.cell not in self._calling:
            tally.idle.append(self._job.where)
        elif made.fixed:
            tally.fixed.append((self._job.where if self._job else "", made.fixed))
        else:
            self._made.live += 1
        if made.definition:
            tally.use(made.definition, made.methods)
            own = call.args[CATALOGUE[call.name] is CHECK :]
            for argument, node in zip(made.definition.arguments, own, strict=False):
                if (
                    isinstance(n.bare(node), n.Ref)
                    and hasattr(argument.kind, "words")
                    and not made.definition.tabulated
                ):
                    self._made.options.append((n.to_text(node), list(argument.kind.words)))
        nodes = {id(given): node for node, given in zip(call.args, givens, strict=True)}
        self._made.pinned += [(n.to_text(nodes[id(g)]), argument.name, g.value) for argument, g in made.pinned]
        for given, (low, high), words in made.spans:
            if not self._job or self._job.in_array or (x := given.formula) is None or x.size > SHORT:
                continue
            inside = apply("IF", apply("ISNUMBER", x), (x >= low) & (x <= high), True)
            self._made.limits.append(Limit(n.to_text(nodes[id(given)]), words, render(_gated(inside, gates))))
        return made.formula

    def _operand(self, node: n.Node, gates: _Gates, function: str) -> Sym:
        if n.is_hx(node):
            assert isinstance(node, n.Call)
            value = constant(self._native(node, gates))
            return Sym("named", node.name, value) if isinstance(value, Sym) else leaf(f"({render(value)})")
        if isinstance(node, n.Op) and _is_arithmetic(node) and len(node.args) == 2:
            return Sym(node.op, *(self._term(a, gates, function) for a in node.args))
        operand = self._opaque(self._replace(node, gates, None))
        if (
            isinstance(n.bare(node), n.Ref)
            or self._inline
            or (operand.size <= _SHORT_ARGUMENT and not self._as_array(operand))
        ):
            return operand
        self._function = function
        # A cell that shows an empty cell shows 0, which would pass for a number.
        return self._store(
            _("argument"),
            operand if _is_number(node) else apply("IF", operand == "", "", operand),
            gates,
        )

    def _term(self, node: n.Node, gates: _Gates, function: str) -> Num:
        if isinstance(node, n.Const):
            return Sym("error", node.value.code) if isinstance(node.value, CellError) else node.value
        if _is_number(node) or isinstance(n.bare(node), n.Ref):
            return self._operand(node, gates, function)
        return Sym("named", _("argument"), self._opaque(self._replace(node, gates, None)))

    def _opaque(self, node: n.Node) -> Sym:
        """The user's own text as an operand, which reads right on its sheet and on the working sheet."""
        home = self._job.cell[0] if self._job else ""
        texts = [
            n.leveled_text(node, home),
            n.leveled_text(n.transform(node, lambda part: anchored(part, home)), None),
        ]
        here, elsewhere = (text if level >= n.ATOM else f"({text})" for text, level in texts)
        return leaf(here, home, elsewhere)


def _gated(formula: Num, gates: _Gates) -> Num:
    """`formula` where the user's IFs lead to it, else "": a branch that isn't taken shows no errors."""
    for test, taken in reversed(gates):
        formula = Sym("IF", test, *((constant(formula), "") if taken else ("", constant(formula))))
    return formula


def anchored(node: n.Node, home: str) -> n.Node:
    """INDIRECT reads an address without a sheet on the sheet that it stands on."""
    if not (isinstance(node, n.Call) and function_name(node) == "INDIRECT" and node.args):
        return node
    text = node.args[0]
    has_sheet = n.Call("ISNUMBER", (n.Call("FIND", (n.Const("!"), text)),))
    return n.Call(
        node.name, (n.Call("IF", (has_sheet, text, n.Op("&", (n.Const(n.quoted(home) + "!"), text)))), *node.args[1:])
    )
