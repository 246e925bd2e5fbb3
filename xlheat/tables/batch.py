"""Runs a rating on the rows of a table. Rows with the same fluids and options go through together, as arrays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from xlheat.errors import FileError
from xlheat.functions.ratings import run
from xlheat.functions.remarks import NO_RESULT, remark_at
from xlheat.rating.declaration import LABELS, Rating
from xlheat.symbolic import Number
from xlheat.symbolic.declared import Output
from xlheat.symbolic.steps import Trace
from xlheat.tables.base import Base
from xlheat.tables.table import Table
from xlheat.text import _

_CHUNK = 2000
"""Rows at a time. A march keeps some 60 kB for each."""
_ZONES = ("desuperheating", "condensing", "subcooling")
_FROM_BALANCE = ("hot_flow", "hot_out", "cold_flow", "cold_out")
_KEY = ("duty", "k", "area_required", "area_installed", "margin", "hot_out_rated", "cold_out_rated")


@dataclass
class Batch:
    inputs: dict[str, Any]
    """Each an array or, if it holds for every row, one value."""
    outputs: dict[str, Output] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)
    """Arrays in SI, NaN where there is none."""
    errors: dict[int, str] = field(default_factory=dict)
    warnings: dict[int, list[str]] = field(default_factory=lambda: defaultdict(list))
    flags: dict[int, list[str]] | None = None
    """Doubts about measured values; None if the table has no outlet."""
    balance: Any = None
    """The mismatch of the balance, kept also for rows that fail later."""


def _inputs(base: Base, table: Table) -> dict[str, Any]:
    rating = base.rating
    names = [name for name in rating.inputs if name not in table.values and name not in LABELS]
    if missing := [name for name in names if rating.inputs[name].required and name not in base.cells]:
        where = _("in {label}, in a column").format(label=base.label) if base.label else _("in a column")
        raise FileError(
            _("{name} needs {missing}. Give each {where} or with --set NAME=VALUE.").format(
                name=rating.name, missing=", ".join(missing), where=where
            )
        )
    return {**{name: base.value(name) for name in names}, **table.values}


def _groups(table: Table) -> Iterator[Any]:
    texts = [values for values in table.values.values() if values.dtype == object]
    groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for row, key in enumerate(zip(*texts, strict=True) if texts else [()] * len(table.rows)):
        if row not in table.errors:
            groups[key].append(row)
    for rows in groups.values():
        yield from (np.array(rows[start : start + _CHUNK]) for start in range(0, len(rows), _CHUNK))


def _columns(rating: Rating, results: dict[str, Any]) -> Iterator[tuple[Output, Any]]:
    for name in dict.fromkeys((*_KEY, *rating.outputs)):
        output, value = rating.outputs.get(name), results.get(name)
        if output and value is not None and "_by_" not in name:
            if isinstance(value, list):
                yield from (
                    (replace(output, name=f"{name.removeprefix('zone_')}_{zone}"), v)
                    for zone, v in zip(_ZONES, value, strict=True)
                )
            else:
                yield output, value
    for name in _FROM_BALANCE:
        entry = rating.inputs.get(name)
        if entry and f"{name}_used" in results and isinstance(entry.kind, Number):
            yield (
                Output(f"{name}_used", entry.full_label, entry.kind.quantity, entry.unit, "0.00"),
                results[f"{name}_used"],
            )


def _remarks(trace: Trace, rows: Any, batch: Batch, language: str) -> Any:
    """Enters each row's first error, or its warnings. Returns the rows that have no result at all."""
    failed, void = np.zeros(len(rows), dtype=bool), np.zeros(len(rows), dtype=bool)
    said: dict[Any, Any] = defaultdict(lambda: np.zeros(len(rows), dtype=bool))
    for finding in sorted(trace.findings, key=lambda finding: finding.error is None):
        bad = np.broadcast_to(np.logical_not(finding.ok), rows.shape)
        new = np.flatnonzero(bad & ~failed & ~said[finding.message])
        for row, place in zip(rows[new].tolist(), new.tolist(), strict=True):
            words = remark_at(finding, rows.shape, place).detailed(language)
            if finding.error is None:
                batch.warnings[row].append(words)
            else:
                batch.errors[row] = words
        said[finding.message] |= bad
        if finding.error is not None:
            failed |= bad
            void |= bad & (not finding.isolated)
    return void


def rate_rows(base: Base, table: Table, language: str, progress: Callable[[int], None] = lambda _: None) -> Batch:
    """`progress` is told how many rows are done."""
    rating, count = base.rating, len(table.rows)
    batch = Batch(
        _inputs(base, table),
        errors={row: text[language] for row, text in table.errors.items()},
        balance=np.full(count, np.nan),
    )
    done = len(table.errors)
    for rows in _groups(table):
        values = {name: _part(value, rows) for name, value in batch.inputs.items() if name in rating.inputs}
        results, trace = run(rating, values, studies=False)
        void = _remarks(trace, rows, batch, language)
        key = np.broadcast_to(results["k"] + results["duty"] + results["dp_tube"], rows.shape)
        for index in np.flatnonzero(~np.isfinite(key)).tolist():
            if int(rows[index]) not in batch.errors:
                batch.errors[int(rows[index])], void[index] = NO_RESULT[language], True
                batch.warnings.pop(int(rows[index]), None)
        batch.balance[rows] = results.get("balance_error", np.nan)
        for output, value in _columns(rating, results):
            if output.name not in batch.results:
                batch.outputs[output.name], batch.results[output.name] = output, np.full(count, np.nan)
            batch.results[output.name][rows] = np.where(void | ~np.isfinite(value), np.nan, value)
        progress(done := done + len(rows))
    for name in _KEY:  # every row may have been unreadable
        if name in rating.outputs and name not in batch.results:
            batch.outputs[name], batch.results[name] = rating.outputs[name], np.full(count, np.nan)
    return batch


def _part(value: Any, rows: Any) -> Any:
    if not isinstance(value, np.ndarray):
        return value
    part = value[rows]
    return part[0] if value.dtype == object or (part == part[0]).all() else part
