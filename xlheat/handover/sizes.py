"""Arrays whose size follows the inputs. A copy has them at their present size, and gives #N/A at any other."""

from __future__ import annotations

from collections.abc import Iterator

from xlheat.functions.cells import as_grid
from xlheat.handover.jobs import Job, own_nodes, probe_all
from xlheat.workbook import nodes as n
from xlheat.workbook.arrays import ANY_SHAPE, repeated_over
from xlheat.workbook.binding import function_name
from xlheat.workbook.engine import Engine
from xlheat.workbook.trusted import TRUSTED


def _growing(node: n.Node) -> Iterator[n.Node]:
    """The parts whose size can change, and with it the size of `node`."""
    name, parts = function_name(node) if isinstance(node, n.Call) else "", n.parts(node)
    if isinstance(node, n.Alias):
        if "[" in node.name or any(_growing(parts[0])):  # a table's column, or a name for a changing range
            yield node
    elif name in ANY_SHAPE or (name and name not in TRUSTED and not n.is_hx(node)):
        yield node
    elif isinstance(node, n.Op) and node.op in ":@":
        yield from [node] * (node.op == ":")
    elif parts:
        for i in range(len(parts)) if name in ("TRANSPOSE", "ROW", "COLUMN") else repeated_over(node):
            yield from _growing(parts[i])


def _picks_one(node: n.Node) -> bool:
    return isinstance(inner := n.bare(node), n.Call) and function_name(inner) in ("INDEX", "XLOOKUP", "INDIRECT")


def guard_sizes(engine: Engine, jobs: list[Job]) -> list[str]:
    """Put the guard around each formula that needs one, and return where those stand."""
    guarded = []
    for job in jobs:
        formula = None if job.name else engine.book.sheet(job.cell[0]).formulas.get(job.cell[1])
        spill = formula.area if formula and formula.spills and not job.is_rule else None
        calls = [part for part in own_nodes(job.node) if n.is_hx(part)]
        parts = [part for node in calls + [job.node] * bool(spill) for part in _growing(node)]
        if not parts:
            continue
        if spill and not calls:
            sizes = {job.node: spill.shape}
        else:
            grids = {part: as_grid(value) for part, value in probe_all(engine, parts).items()}
            sizes = {part: (len(grid), len(grid[0])) for part, grid in grids.items()}
            sizes = {part: size for part, size in sizes.items() if size != (1, 1) or not _picks_one(part)}
        tests = [
            n.Op("=", (n.Call("IFERROR", (n.Call(measure, (part,)), n.Const(1.0))), n.Const(float(count))))
            for part, size in sizes.items()
            for measure, count in zip(("ROWS", "COLUMNS"), size, strict=True)
        ]
        if tests:
            job.node = n.Call("IF", (n.Call("AND", tuple(tests)), job.node, n.Call("NA", ())))
            guarded.append(job.where)
    return guarded
