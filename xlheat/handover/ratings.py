"""Put references to traced ratings in place of HX_RATE, and of the HX_CHECK calls that look at it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from xlheat import quantities as q
from xlheat.errors import NA, FileError, InputError, UnreadableInput
from xlheat.functions.catalogue import CHECK, RATE
from xlheat.functions.cells import as_grid, call, checked_function
from xlheat.functions.form import Form, flat, read_form, result_name, unknown_result
from xlheat.functions.rated import NO_RESULT, arranged
from xlheat.handover.extra_sheet import ExtraSheet
from xlheat.handover.jobs import Job, own_nodes, probe_all
from xlheat.handover.operands import ASK_AGAIN, must_stay
from xlheat.handover.rating_inputs import Range, shown
from xlheat.handover.rewrite import Tally
from xlheat.handover.rewritten import Replacement
from xlheat.handover.traced import Sheets, Traced
from xlheat.handover.verify import RATED
from xlheat.symbolic.operand import Num, Sym, apply
from xlheat.symbolic.render import render
from xlheat.text import _
from xlheat.workbook import nodes as n
from xlheat.workbook.arrays import is_rating
from xlheat.workbook.engine import Engine

MOST_RATINGS, _MOST_CELLS = 10, 1000
_SCALES = {q.NUMBER: 1.0, q.TEMPERATURE: 20.0}
"""The sizes against which a result near zero is checked."""
_IN_QUOTES = _('Write the first argument of HX_CHECK in quotes: "HX_RATE".')
_NESTED = _("An argument of HX_RATE holds another HX_ call. Move that to a cell.")
_IN_NAME = _("Its HX_RATE gives several values. Put that call in cells, and let the name refer to them.")
_TOO_LONG = _("A range of HX_RATE has more than {most} cells. Give it only the rows of the form.").format(
    most=_MOST_CELLS
)
_TOO_MANY = _(
    "The workbook has {count} different ratings by HX_RATE, and a live copy holds at most {most}, as each takes "
    "thousands of formulas. Split the workbook, or use --values."
)


@dataclass(frozen=True)
class _Call:
    job: Job
    node: n.Call
    language: str | None
    """That of HX_CHECK."""
    result: Range
    ranges: tuple[Range, ...]
    """The datasheet, the names and the values."""
    form: Form
    names: list[list[str]]
    """Of the results."""

    @property
    def wanted(self) -> list[str]:
        return [name for row in self.names for name in row if name]


@dataclass
class Ratings:
    sheets: list[ExtraSheet] = field(default_factory=list)
    replacements: dict[str, list[Replacement]] = field(default_factory=dict)


@contextmanager
def _refusing(job: Job) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        start = _("{where} can't be handed over. ")
        raise FileError(start.format(where=job.title) + error.text) from None


def _calls_in(engine: Engine, job: Job) -> Iterator[n.Call]:
    for node in own_nodes(job.node):
        if isinstance(node, n.Call) and is_rating(node):
            yield node
        elif isinstance(node, n.Call) and node.name == CHECK.excel_name and len(node.args) == len(RATE.arguments) + 1:
            asked = checked_function(as_grid(probe_all(engine, [node.args[0]])[node.args[0]])[0][0])
            if asked and asked[0] is RATE:
                with _refusing(job):
                    raise UnreadableInput(_IN_QUOTES)


def _read(engine: Engine, job: Job, node: n.Call) -> _Call:
    is_check = node.name == CHECK.excel_name
    asked = checked_function(node.args[0].value) if is_check and isinstance(node.args[0], n.Const) else None
    args = list(node.args[is_check:])
    if len(args) != len(RATE.arguments):
        raise UnreadableInput(_("HX_RATE takes datasheet, result, names and values."))
    if any(n.is_hx(part) for a in args for part in own_nodes(a)):
        raise UnreadableInput(_NESTED)
    if any(isinstance(area := n.bare(a), n.Ref) and math.prod(area.shape) > _MOST_CELLS for a in args):
        raise UnreadableInput(_TOO_LONG)
    present = probe_all(engine, args)
    datasheet, result, names, values = (Range(a, job.cell[0], as_grid(present[a])) for a in args)
    form = read_form(datasheet.grid, names.grid, values.grid)
    wanted = [[result_name(form.rating, cell) for cell in row] for row in result.grid]
    if wanted == [[""]] and not is_check:
        raise UnreadableInput(NO_RESULT)
    return _Call(job, node, asked[1] if asked else None, result, (datasheet, names, values), form, wanted)


def _key(part: Range) -> str:
    """The same for the same cells, whether by a name or by an address."""
    inner = n.bare(part.node)
    if isinstance(inner, n.Ref):
        return n.to_text(inner).replace("$", "")
    return n.to_text(part.node) + part.home * part.is_calculated


def _replaced(node: n.Node, areas: dict[n.Node, n.Ref]) -> n.Node:
    """Each call becomes a name, which reads as its cells in the copy and still has its value in the original."""
    if isinstance(node, n.Alias):
        return node
    is_cut = isinstance(node, n.Op) and node.op == "@"
    if area := areas.get(n.parts(node)[0] if is_cut else node):
        first = area.cell(0, 0) if is_cut else area
        return n.Alias(n.to_text(first), None, (node,))
    return n.with_parts(node, [_replaced(part, areas) for part in n.parts(node)])


def replace_ratings(engine: Engine, jobs: Sequence[Job], tally: Tally, language: str, *, frozen: bool) -> Ratings:
    """Changes the `jobs`, and adds to the `tally`. For a `frozen` copy nothing is traced."""
    found = [(job, node) for job in jobs for node in _calls_in(engine, job)]
    tally.live += len(found)
    made, areas = Ratings(), dict[n.Node, n.Ref]()
    if frozen:
        areas = {node: n.Ref.to(None, (1, 1)) for __, node in found}
    elif found:
        groups: dict[tuple[str, ...], list[_Call]] = {}
        for job, node in found:
            with _refusing(job):
                one = _read(engine, job, node)
            groups.setdefault(tuple(map(_key, one.ranges)), []).append(one)
        if len(groups) > MOST_RATINGS:
            raise FileError(_TOO_MANY.format(count=len(groups), most=MOST_RATINGS))
        sheets = Sheets(engine.book, language)
        for calls in groups.values():
            traced = _trace(sheets, calls, tally, language)
            for one in calls:
                with _refusing(one.job):
                    if one.node not in areas:
                        areas[one.node] = _write(sheets.front, traced, one, tally)
                    # A plain formula takes the first value of an array, but the one in line with it of a range.
                    if one.job.name and areas[one.node].shape != (1, 1):
                        raise UnreadableInput(_IN_NAME)
                made.replacements.setdefault(one.job.where, []).extend(_replacements(one, areas[one.node]))
        made.sheets = [sheets.front, *sheets.drafts.sheets()]
    for job in {id(job): job for job, __ in found}.values():
        job.node = _replaced(job.node, areas)
    return made


def _trace(sheets: Sheets, calls: list[_Call], tally: Tally, language: str) -> Traced:
    wanted = dict.fromkeys(name for one in calls for name in one.wanted)
    languages = list(dict.fromkeys(one.language for one in calls if one.language)) or [language]
    traced = Traced(sheets, calls[0].form, calls[0].ranges, wanted, languages)
    tally.pinned.update({(where.replace("$", ""), name): value for where, name, value in traced.inputs.pinned})
    tally.option_cells.update(traced.inputs.options)
    tally.ratings[calls[0].ranges[2].text] = render(traced.lapse)
    return traced


def _write(sheet: ExtraSheet, traced: Traced, one: _Call, tally: Tally) -> n.Ref:
    """The cells that give what the call gives."""
    for name in one.wanted:
        if name not in traced.known:
            raise UnreadableInput(unknown_result(traced.rating, name, traced.known))
    stays = one.result.stays()
    if isinstance(stays, Sym):
        row = sheet.add(one.result.text[:80], Sym("IFERROR", stays, False), as_array=one.result.is_calculated)
        stays = sheet.leaf(sheet.area(row, 2))
        cells = (cell for cell in one.result.cells() if cell.formula is not None and cell.value)
        tally.pinned.update({(render(cell.formula).replace("$", ""), "result"): cell.value for cell in cells})
    if one.language:
        said = sheet.leaf(sheet.area(sheet.add(one.job.where, traced.words(one.wanted, one.language)), 2))
        lapse = must_stay("result", ", ".join(one.wanted)) + ASK_AGAIN
        rows = [[apply("IF", stays, apply("IF", said == "", "OK", said), lapse[one.language])]]
    else:
        blocks: list[list[list[list[Num]]]] = [
            [traced.cells(name) if name else [[""]] for name in row] for row in one.names
        ]
        rows = [
            [apply("IF", stays, shown(cell), Sym("error", NA.code)) for cell in row] for row in arranged(blocks, "")
        ]
    label = f"{one.job.where}: {'HX_CHECK' if one.language else ', '.join(one.wanted)[:80]}"
    numbers = [sheet.add(label, *row) for row in rows]
    return sheet.area(numbers[0], 2, len(rows), len(rows[0]))


def _replacements(one: _Call, area: n.Ref) -> Iterator[Replacement]:
    """One for each cell, as results differ in what counts as near zero."""
    text, rating = n.to_text(one.node), one.form.rating
    if one.language:  # at a margin of zero, the fits' small error decides whether the unit is called too small
        kind, *form = (n.to_text(part.node) for part in one.ranges)
        is_clear = f'IFERROR(ABS(HX_RATE({kind},"margin",{",".join(form)}))>{RATED},TRUE)'
        yield Replacement(text, n.to_text(area), is_clear, True, True, False, 0.0)
        return
    datasheet, names, values = (part.grid for part in one.ranges)
    blocks = [[[[0.0]] for __ in row] for row in one.names]
    for r, row in enumerate(one.names):
        for c, name in enumerate(row):
            grid = call(RATE.excel_name, [datasheet, name, names, values]).values
            entry = getattr(rating.inputs.get(name.removesuffix("_used")), "kind", None)
            quantity = getattr(rating.outputs.get(name, entry), "quantity", q.NUMBER)
            scale = max([_SCALES.get(quantity, 0.0), *(abs(v) for v in flat(grid) if isinstance(v, float))])
            blocks[r][c] = [[scale] * len(line) for line in grid]
    for r, scales in enumerate(arranged(blocks, 0.0)):
        for c, scale in enumerate(scales):
            ours = text if area.shape == (1, 1) else f"INDEX({text},{r + 1},{c + 1})"
            yield Replacement(ours, n.to_text(area.cell(r, c)), "TRUE", True, True, False, scale)
