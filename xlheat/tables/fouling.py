"""The fouling that gives a certain K: the measured one, or the least that does the datasheet's duty."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from xlheat.errors import FileError
from xlheat.tables.base import Base
from xlheat.tables.batch import Batch, rate_rows
from xlheat.tables.table import Table
from xlheat.text import Text

_PASSES = 5
_SETTLED = 1e-3
"""Of 1/K."""
_OPERATING = re.compile(r"(?:hot|cold|air)_(?!side).*|fans_running|t_limit")
"""The inputs that may change while the unit stays the same."""


def fouling_at(k: Any, base: Base, table: Table, batch: Batch) -> Any:
    """1/`k` − 1/K clean. The films depend on the fouling, through the flux, so the rows are rated again with it."""
    results, count = batch.results, len(table.rows)
    other = "air_fouling" if "air_in" in batch.inputs else "cold_fouling"
    with np.errstate(all="ignore"):
        clean = results.get("k_clean", np.nan)
        applied, found = 1 / results["k"] - 1 / clean, 1 / k - 1 / clean
        scale = np.ones(count) * results.get("fin_ratio", 1.0)  # from the hot side's area to that of K; a first guess
        fouling, unsettled = found, abs(found - applied) * k > _SETTLED
        for __ in range(_PASSES):
            if not unsettled.any():
                break
            tried = np.maximum(fouling, 0) / scale
            values = {**table.values, "hot_fouling": np.nan_to_num(tried), other: np.zeros(count)}
            skipped = dict.fromkeys(np.flatnonzero(~unsettled).tolist(), Text("", ""))
            again = rate_rows(base, replace(table, values=values, errors=skipped), "en").results
            clean = again.get("k_clean", np.nan)
            now_applied, now_found = 1 / again["k"] - 1 / clean, 1 / k - 1 / clean
            slope = np.clip(np.nan_to_num((now_found - found) / (now_applied - applied)), -0.5, 0.5)
            secant = now_found + slope / (1 - slope) * (np.maximum(now_found, 0) - now_applied)
            unsettled &= np.isfinite(secant)
            fouling = np.where(unsettled, secant, fouling)
            unsettled &= abs(secant - now_found) * k > _SETTLED
            scale = np.where(tried > 0, now_applied / tried, scale)
            applied, found = now_applied, now_found
    return fouling


@dataclass
class DesignPoint:
    """The unit at its datasheet's own flows and temperatures."""

    base: Base
    table: Table

    @cached_property
    def is_one_unit(self) -> bool:
        """Whether all rows are of the same unit: a plant's list has no usual flow, and no trend."""
        table = self.table
        tags = [table.cells[c.index] for c in table.columns if c.input and c.input.name == "tag"]
        return all(len(set(cells) - {None}) < 2 for cells in tags) and all(
            len(self._distinct(name)) < 2 for name in table.values if not _OPERATING.fullmatch(name)
        )

    def _distinct(self, name: str) -> list[Any]:
        return [value for value in dict.fromkeys(self.table.values[name].tolist()) if value == value and value != ""]

    @cached_property
    def _rated(self) -> tuple[Table, Batch] | None:
        """The table's columns count only where they describe the unit or its fluids."""
        values = {
            name: np.array(found, dtype=column.dtype) if found else column[:1]
            for name, column in self.table.values.items()
            if (not _OPERATING.fullmatch(name) or name.endswith("_fluid")) and len(found := self._distinct(name)) < 2
        }
        table = Table([], [], [0], values=values)
        try:
            return (table, rate_rows(self.base, table, "en")) if self.is_one_unit else None
        except FileError:  # the readings are needed for a rating
            return None

    def result(self, name: str) -> float:
        """NaN if there is no such point."""
        return float(self._rated[1].results.get(name, [math.nan])[0]) if self._rated else math.nan

    def most_fouling(self) -> float:
        """That at which the margin is nil."""
        k = self.result("k") / (1 + self.result("margin"))
        return float(fouling_at(np.array([k]), self.base, *self._rated)[0]) if self._rated else math.nan
