"""Make the copy that is handed over."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from xlheat.errors import FileError
from xlheat.functions.cells import as_grid
from xlheat.handover import cleanup, notes, rules
from xlheat.handover.columns import rewrite_columns
from xlheat.handover.extra_sheet import ExtraSheet, add_styles
from xlheat.handover.jobs import Finder, Job, expand, probe_all
from xlheat.handover.properties import PropertyTables, Reach, describe
from xlheat.handover.ratings import replace_ratings
from xlheat.handover.rewrite import Rewriter, Tally
from xlheat.handover.sizes import guard_sizes
from xlheat.handover.verify import Checks, verify
from xlheat.text import Text, _
from xlheat.workbook import named
from xlheat.workbook import nodes as n
from xlheat.workbook.binding import function_name
from xlheat.workbook.book import Book
from xlheat.workbook.calc import Calculation, Notice
from xlheat.workbook.engine import Engine
from xlheat.workbook.memory import uncollected
from xlheat.workbook.package import child
from xlheat.workbook.patch import SheetEditor, write_values
from xlheat.workbook.reader import read_package
from xlheat.workbook.values import CIRCULAR

SETTINGS_NAME = "xlheat_handover"
"""A hidden name that records how the copy was made, so that `compare` can make the same from the original."""
_IN_2010 = (
    ".DIST",
    ".INV",
    ".RT",
    ".2T",
    ".TEST",
    ".S",
    ".P",
    ".EQ",
    ".AVG",
    ".INC",
    ".EXC",
    ".PRECISE",
    ".INTL",
    ".SNGL",
    ".MULT",
    ".NORM",
    ".T",
    "AGGREGATE",
)


@dataclass
class Handover:
    data: bytes
    tally: Tally
    bands: int
    narrowed: list[Text]
    """The bands that are narrower than was asked."""
    trials: int
    """The sets of inputs at which the copy was checked; none if no formula had to be rewritten."""
    errors: list[Notice]
    warnings: list[Notice]
    remarks: list[Text] = field(default_factory=list)


def hand_over(
    book: Book,
    *,
    frozen: bool = False,
    language: str | None = None,
    reach: Reach | None = None,
    calculation: Calculation | None = None,
) -> Handover:
    """The checked copy of `book`, whose package is used up in the making. It gets the inputs of its `calculation`."""
    with uncollected():
        return _hand_over(
            calculation or Calculation(book), frozen, language or notes.language_of(book), reach or Reach()
        )


def _hand_over(calculation: Calculation, frozen: bool, language: str, reach: Reach) -> Handover:
    book = calculation.book
    write_values(book, calculation.inputs)
    errors, warnings = calculation.errors, calculation.warnings
    _refuse_what_cannot_work(calculation, frozen)
    working = ExtraSheet.named(book, _("working"), language, (26, 24, 52, 18))
    tables = PropertyTables(ExtraSheet.named(book, _("properties"), language, (5, 5, *[16] * 7)), reach)
    checks, names, remarks, rated = _rewrite(calculation, working, tables, frozen)

    note_sheet = ExtraSheet.named(book, _("notes"), language, notes.WIDTHS)
    labels = {
        n.address(area.sheet or "", (area.top, area.left)): defined.name
        for defined in named.public_names(book)
        if (area := book.area_of(defined)) and area.shape == (1, 1)
    }
    limits = notes.write_notes(note_sheet, checks.tally, None if frozen else tables, remarks, labels)
    _record(book, SETTINGS_NAME, f'"{language};{reach.kelvins:g};{reach.share:g};{int(frozen)}"')
    is_same = not (checks.replacements or checks.columns or names or any(map(cleanup.is_settings_sheet, book.sheets)))
    if is_same and not frozen:  # no formula has changed, so there is nothing to check
        calculation.write()
    cleanup.clean(book, names)
    if limits:
        _record(book, named.LIMITS, n.to_text(limits))
    for number, sheet in enumerate(rated, 1):
        _record(book, f"{named.RATED}{number}", n.to_text(sheet.area(1, 1)))
    if charts := cleanup.linked_parts(book.package):
        raise FileError(
            _(
                "A chart ({charts}) takes its data from another workbook. Break the link in Excel (Data > Edit "
                "Links), then hand over."
            ).format(charts=charts[0])
        )
    styles = add_styles(book.package)
    added = [
        sheet for sheet in ((note_sheet,) if frozen else (note_sheet, working, tables.sheet, *rated)) if sheet.rows
    ]
    for sheet in added:
        sheet.write(book.package, styles)
    if frozen or is_same:
        return Handover(book.package.to_bytes(), checks.tally, 0, [], 0, errors, warnings, remarks)
    copy = Calculation(read_package(book.package))
    copy.write(skipped={sheet.name for sheet in added})
    for sheet in added:
        sheet.fill(book.package, styles, copy.results.__getitem__)
        sheet.rows.clear()
    data = book.package.to_bytes()
    narrowed = [b.fluid.label + f", {b.name}: " + describe(b) for b in tables.bands if b in tables.narrowed]
    trials = verify(calculation.engine, copy.engine, checks)
    return Handover(data, checks.tally, len(tables.bands), narrowed, trials, errors, warnings, remarks)


def _rewrite(
    calculation: Calculation, working: ExtraSheet, tables: PropertyTables, frozen: bool
) -> tuple[Checks, dict[cleanup.NameKey, str | None], list[Text], list[ExtraSheet]]:
    """Rewrite the sheets and tables. Gives what to check, names to change, what to tell, and the ratings' sheets."""
    book, engine, finder = calculation.book, calculation.engine, Finder(calculation.book)
    jobs = finder.jobs()
    _refuse_calls_in_loops(engine, jobs, frozen)
    tally = Tally()
    ratings = replace_ratings(engine, jobs, tally, working.language, frozen=frozen)
    busy = {job.cell[0] for job in jobs}
    editors = {
        s.name: SheetEditor(book.package, s.part)
        for s in book.sheets.values()
        if s.name in busy or (frozen and s.formulas) or rules.may_have_rules(book.package.parts[s.part])
    }
    rule_jobs = [pair for name, editor in editors.items() for pair in rules.rule_jobs(finder, name, editor.root)]
    everything = jobs + [job for __, job in rule_jobs]
    resizing = [] if frozen else guard_sizes(engine, everything)
    expand(book, engine, everything)

    rewriter = Rewriter(engine, everything, working, tables, tally)
    rewriter.tally.resizing = resizing
    texts = [rewriter.rewrite(job) for job in jobs]
    for element, job in rule_jobs:
        before = rewriter.tally.lapsing
        element.text = rewriter.rewrite(job, inline=True)
        if rewriter.tally.lapsing != before:
            raise rules.refuse_fixed(job)
        rewriter.replacements[job.where] = []
    columns = rewrite_columns(engine, finder, frozen=frozen)

    names: dict[cleanup.NameKey, str | None] = {(d.sheet, d.name.lower()): None for d in finder.dropped}
    if frozen:
        _freeze(calculation, editors, [job for job in jobs if job.name], names)
    else:
        _apply(book, editors, jobs, texts, names)
    touched = {job.cell[0] for job in everything if job.name is None}
    for name, editor in editors.items():
        if name in touched or frozen:
            editor.save()
    for where, made in ratings.replacements.items():
        rewriter.replacements[where] += made
    checks = Checks(rewriter.tally, rewriter.replacements, columns.replacements)
    return checks, names, _remarks(book, finder, frozen, resizing, columns.lost), ratings.sheets


def _refuse_calls_in_loops(engine: Engine, jobs: list[Job], frozen: bool) -> None:
    """A call becomes several cells, and an iteration through those may settle elsewhere, or not at all."""
    calling = (
        [job for job in jobs if not job.name and any(map(n.is_hx, n.nodes(job.node)))] if engine.book.iteration else []
    )
    looped = engine.looped() if calling and not frozen else set()
    if job := next((job for job in calling if job.cell in looped), None):
        raise FileError(
            _(
                "{where} can't be handed over: its HX_ call is on a circular reference, and the formulas that "
                "replace it would iterate differently. Write the iteration out as rows, or use --values."
            ).format(where=job.where)
        )


def _refuse_what_cannot_work(calculation: Calculation, frozen: bool) -> None:
    engine: Engine = calculation.engine
    circular = [cell for cell, value in calculation.results.items() if value == CIRCULAR]
    if circular:
        where = f" ({n.address(*circular[0])})"
        raise FileError(
            _(
                "The workbook has a circular reference{where}, which a copy must not have. Write the iteration out "
                "as rows."
            ).format(where=where)
        )
    for (sheet, at), why in engine.unsupported.items():
        formula = calculation.book.sheet(sheet).formulas[at]
        if frozen or (formula.node is None and (formula.spills or "HX_" in formula.text.upper())):
            raise FileError(
                _("{where} can't be handed over: {why}. Rewrite it, or type its value in.").format(
                    where=n.address(sheet, at), why=why
                )
            )


def _apply(
    book: Book,
    editors: dict[str, SheetEditor],
    jobs: list[Job],
    texts: list[str],
    names: dict[cleanup.NameKey, str | None],
) -> None:
    rewritten = {job.cell for job in jobs if job.name is None}
    for job, text in zip(jobs, texts, strict=True):
        if job.name:
            names[job.name.sheet, job.name.name.lower()] = text
        else:
            area = book.sheet(job.cell[0]).formulas[job.cell[1]].area
            editors[job.cell[0]].set_formula(job.cell[1], text, n.to_text(area, area.sheet) if area else None)
    # Cells that share the formula of a rewritten one would lose it, unless they were rewritten too.
    for name in {sheet for sheet, __ in rewritten}:
        editor = editors[name]
        groups = {f.get("si") for f in editor.root.iter("{*}f") if f.get("t") == "shared" and f.text}
        for at, formula in book.sheet(name).formulas.items():
            element = editor.cell(at).find("{*}f")
            if element.get("t") == "shared" and element.get("si") not in groups and formula.node:
                editor.set_formula(at, n.to_text(formula.node))


def _freeze(
    calculation: Calculation,
    editors: dict[str, SheetEditor],
    name_jobs: list[Job],
    names: dict[cleanup.NameKey, str | None],
) -> None:
    for (sheet, at), value in calculation.results.items():
        editors[sheet].set_formula(at, None)
        editors[sheet].set_value(at, value)
    values = probe_all(calculation.engine, [job.node for job in name_jobs])
    for job in name_jobs:
        grid = as_grid(values[job.node])
        items = tuple(n.Const(0.0 if v is None else v) for row in grid for v in row)
        assert job.name is not None
        names[job.name.sheet, job.name.name.lower()] = n.to_text(
            items[0] if len(items) == 1 else n.Array(items, len(grid[0]))
        )


def _record(book: Book, name: str, formula: str) -> None:
    """Define a hidden name."""
    root = book.package.xml(book.package.main)
    holder = root.find("{*}definedNames")
    if holder is None:
        holder = child(root, "definedNames")
        root.find("{*}sheets").addnext(holder)
    old = holder.find(f"{{*}}definedName[@name='{name}']")
    (child(holder, "definedName", name=name, hidden="1") if old is None else old).text = formula
    book.package.put(book.package.main, root)


def recorded_settings(book: Book) -> dict[str, Any] | None:
    """The arguments of `hand_over` with which this copy was made."""
    defined = book.find_name(SETTINGS_NAME)
    try:
        language, kelvins, share, frozen = (
            str(defined.node.value).split(";") if defined and isinstance(defined.node, n.Const) else []
        )
        return {
            "language": language,
            "reach": Reach.checked(float(kelvins), 100 * float(share)),
            "frozen": frozen == "1",
        }
    except ValueError:
        return None


def _remarks(book: Book, finder: Finder, frozen: bool, resizing: list[str], columns: list[str]) -> list[Text]:
    remarks = []

    def remark(items: Collection[str], text: Text) -> None:
        if items:
            remarks.append(text.format(items=", ".join(sorted(items)[:12]) + ", …" * (len(items) > 12)))

    remark(
        cleanup.own_macros(book.package),
        _("The workbook's own macros were dropped: {items}."),
    )
    remark(
        finder.links,
        _("Links to other workbooks were replaced by the values last read from them: {items}."),
    )
    remark(
        {d.name for d in finder.dropped},
        _("These defined names were removed, and written out where they were used: {items}."),
    )
    remark(
        resizing,
        _("These formulas keep the present size of their arrays, and give #N/A if it would change: {items}."),
    )
    remark(
        columns,
        _("New rows give #N/A in these columns of tables, whose formulas can't stand in one cell: {items}."),
    )
    if book.iteration and not frozen:
        remarks.append(
            _("Iterative calculation stays on. Excel takes that setting from the first workbook that is opened.")
        )
    formulas = (f for s in book.sheets.values() for f in s.formulas.values() if "_xlfn." in f.text.lower())
    calls = (p for f in formulas if f.node and not frozen for p in n.nodes(f.node))
    newer = {function_name(p) for p in calls if isinstance(p, n.Call) and p.name.lower().startswith("_xlfn.")}
    newer = {name for name in newer if not name.endswith(_IN_2010)} - {"LET", "SINGLE", "ANCHORARRAY"}
    remark(
        newer,
        _("The workbook's own formulas use functions that Excel 2010 lacks, and were kept: {items}."),
    )
    return remarks
