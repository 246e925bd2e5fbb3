"""HX_ calls in conditional formats and validations. Such a rule serves many cells, so it must stand on its own."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from xlheat.errors import FileError
from xlheat.handover.jobs import Finder, Job
from xlheat.text import _
from xlheat.workbook import nodes as n
from xlheat.workbook.parser import FormulaError, parse, parse_area

_HOLDERS = ("{*}conditionalFormatting", "{*}dataValidation")
_FORMULAS = ("{*}formula", "{*}formula1", "{*}formula2", "{*}f")


def may_have_rules(data: bytes) -> bool:
    return b"conditionalFormatting" in data or b"dataValidation" in data


def rule_jobs(finder: Finder, sheet: str, root: Any) -> Iterator[tuple[Any, Job]]:
    """Each rule of the sheet that must be rewritten: the element that holds its text, and the job."""
    for holder in root.iter(*_HOLDERS):
        cells = holder.get("sqref") or holder.findtext("{*}sqref") or "A1"
        first = parse_area(cells.split()[0]) or n.Ref.to(None, (1, 1))
        where = _("The formatting or validation rule of {sheet}!{cells}").format(sheet=n.quoted(sheet), cells=cells)
        for element in holder.iter(*_FORMULAS):
            try:
                node = parse(element.text or "")
            except FormulaError:
                continue
            if job := finder.job(where, (sheet, (first.top, first.left)), node, in_array=True):
                job.is_rule = True
                yield element, job


def refuse_fixed(job: Job) -> FileError:
    return FileError(
        _(
            "{where} can't be handed over: it needs a fluid property, or text with a unit. Put the HX_ call in a "
            "cell, and let the rule refer to that cell."
        ).format(where=job.title)
    )
