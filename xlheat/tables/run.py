"""From a datasheet and a table to the rated rows."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from xlheat.functions.flows import quantity_for
from xlheat.functions.units import conversion
from xlheat.rating.declaration import LABELS
from xlheat.symbolic import Number
from xlheat.tables import output
from xlheat.tables.base import Base, base_of
from xlheat.tables.batch import Batch, rate_rows
from xlheat.tables.fouling import DesignPoint
from xlheat.tables.measured import diagnose, for_readings
from xlheat.tables.outlook import Outlook, outlook
from xlheat.tables.table import Table, read_table
from xlheat.text import Text, _

Progress = Callable[[Text, int, int], None]
"""Told what is being done, to how many rows so far, and of how many."""
_NOT_USED = re.compile(r"tube_count_\d|air_(map|month)_\d+|\w+_basis|" + "|".join(LABELS))


@dataclass(frozen=True)
class Run:
    base: Base
    table: Table
    batch: Batch
    language: str
    progress: Progress
    outlook: Outlook | None

    def common(self) -> dict[Text, dict[str, str]]:
        """The inputs that did not come from the table, with their values, by where they came from."""
        base = self.base
        origins = (
            _("From --set"),
            _("From the datasheet"),
            _("By default"),
        )
        found: dict[Text, dict[str, str]] = {origin: {} for origin in origins}
        for name, entry in base.rating.inputs.items():
            if (
                name in self.table.values
                or _NOT_USED.fullmatch(name)
                or not (name in base.cells or entry.default not in (None, ""))
            ):
                continue
            value, unit = self.batch.inputs[name], base.unit(name)
            text = (
                f"{conversion(unit, quantity_for(entry, unit)).back(value):g} {unit}".strip()
                if isinstance(entry.kind, Number)
                else value
            )
            found[origins[2 if name not in base.cells else name not in base.set_names]][name] = text
        return {origin: values for origin, values in found.items() if values}

    def to_bytes(self, suffix: str, remark: str = "") -> bytes:
        """`remark` heads the workbook's last sheet."""
        count = len(self.table.rows)
        columns = output.columns_of(self.table, self.batch)

        def progress(done: int) -> None:
            self.progress(_("Written"), done, count)

        if suffix == ".csv":
            return output.as_csv(columns, count, progress)
        about: list[Sequence[str]] = [(self.base.rating.name, remark or self.base.rating.title[self.language])]
        about += [("", note[self.language]) for note in self.table.notes]
        for origin, values in self.common().items():
            about += [(origin[self.language],), *values.items()]
        return output.as_workbook(self.table, self.batch, columns, about, self.outlook, self.language, progress)


def run_table(
    name: str,
    path: Path,
    settings: Sequence[str] = (),
    sheet: str | None = None,
    language: str | None = None,
    progress: Progress = lambda *_: None,
    joins: Sequence[str] = (),
) -> Run:
    base = base_of(name, settings)
    table = read_table(path, base, sheet, joins)
    table.notes += base.notes
    is_russian = any((c.input or c.role == "time") and re.search("[а-я]{4}", c.header.lower()) for c in table.columns)
    language = language or ("ru" if is_russian else base.language or "en")
    design, base = base, for_readings(base, table)
    batch = rate_rows(base, table, language, lambda done: progress(_("Rated"), done, len(table.rows)))
    point = DesignPoint(design, table)
    diagnose(base, table, batch, point, language)
    return Run(base, table, batch, language, progress, outlook(table, batch, point))
