"""What measured outlets say: the actual K, the fouling behind it, and which readings can't be true."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from xlheat import quantities as q
from xlheat.symbolic.declared import Output
from xlheat.tables.base import Base
from xlheat.tables.batch import Batch, rate_rows
from xlheat.tables.table import Table
from xlheat.text import Text, _

MOST_MISMATCH = 0.1
MOST_ABOVE_CLEAN = 1.25
"""The methods are good to about a quarter, so a K within that of the clean one is believed."""
OUTPUTS = [
    Output("balance_error", _("Mismatch of the balance"), q.NUMBER, "", "+0.0%;-0.0%;0.0%"),
    Output("k_actual", _("Actual K"), q.COEFFICIENT),
    Output(
        "fouling_actual",
        _("Actual fouling, both sides, on the area of K"),
        q.RESISTANCE,
        "",
        "0.000000",
    ),
]
_READINGS = ("hot_flow", "hot_in", "hot_out", "cold_flow", "cold_in", "cold_out", "air_in")
_IMPOSSIBLE = _("Impossible reading: ")


def for_readings(base: Base, table: Table) -> Base:
    """Beside a measured outlet, the datasheet's other one is only a design value: the balance finds the real one.

    A condensate's outlet stays, as the balance would magnify a flow meter's error many times in it.
    """
    outlets = {"hot_out", "cold_out"} & table.values.keys()
    if not outlets:
        if "air_out" in table.values:
            table.notes.append(_("air_out is used only beside hot_out."))
        return base
    other = "hot_out" if "cold_out" in outlets else "cold_out"
    design = {name for name in _READINGS if name in base.cells and name not in {*table.values, *base.set_names}}
    has_flows = {"hot_flow", "cold_flow"} <= {*table.values, *base.cells}
    if other in design and has_flows and (base.rating.name, other) != ("condenser", "hot_out"):
        design.remove(other)
        base = replace(base, cells={name: cell for name, cell in base.cells.items() if name != other})
        note = _("{name} is not measured, so it comes from the heat balance and not from the datasheet.")
        table.notes.append(note.format(name=other))
    if design:
        note = _(
            "k_actual and fouling_actual rest on the datasheet's {names}. They are wrong if the plant ran otherwise."
        )
        table.notes.append(note.format(names=", ".join(name for name in _READINGS if name in design)))
    return base


def _clean_k(base: Base, table: Table, batch: Batch, fouling: Any) -> Any:
    """The films depend a little on the fouling, through the wall's temperature, so they are found again with it."""
    x, count = batch.inputs, len(fouling)
    on_own_area = np.maximum(fouling, 0) * np.where(x["hot_side"] == "tube", x["tube_id"] / x["tube_od"], 1.0)
    values = {**table.values, "hot_fouling": on_own_area, "cold_fouling": np.zeros(count)}
    skipped = dict.fromkeys(np.flatnonzero(np.isnan(fouling)).tolist(), _IMPOSSIBLE)
    return rate_rows(base, replace(table, values=values, errors=skipped), "en").results.get("k_clean", np.nan)


def diagnose(base: Base, table: Table, batch: Batch, language: str) -> None:
    """Adds the measured results and the flags, if the table has an outlet temperature."""
    if not {"hot_out", "cold_out"} & table.values.keys():
        return
    count, flags = len(table.rows), defaultdict(list)
    doubtful = np.zeros(count, dtype=bool)

    def get(name: str, source: dict[str, Any]) -> Any:
        return np.broadcast_to(source.get(name, np.nan), count)

    def flag(bad: Any, words: Text) -> None:
        doubtful[bad] = True
        for row in np.flatnonzero(bad).tolist():
            flags[row].append(words[language])

    cold = "air" if "air_in" in batch.inputs else "cold"
    hot_in, hot_out, cold_in, cold_out = (
        get(name, batch.inputs) for name in ("hot_in", "hot_out", f"{cold}_in", f"{cold}_out")
    )
    flag(hot_out > hot_in, _IMPOSSIBLE + _("the hot stream warms up."))
    flag(cold_out < cold_in, _IMPOSSIBLE + _("the cold stream cools down."))
    wrong_way = doubtful.copy()
    flag(
        hot_out <= cold_in,
        _IMPOSSIBLE + _("the hot stream leaves no warmer than the cold one enters."),
    )
    flag(
        cold_out >= hot_in,
        _IMPOSSIBLE + _("the cold stream leaves no colder than the hot one enters."),
    )
    results = batch.results
    with np.errstate(all="ignore"):
        if cold == "air":
            mismatch = (cold_out - cold_in) / (get("air_out", results) - cold_in) - 1
            fans_off = get("fans_running", batch.inputs) < get("fan_count", batch.inputs)
            mismatch = np.where(fans_off, np.nan, mismatch)
            flag(
                fans_off,
                _("Not fitted: the actual K needs all fans running."),
            )
        else:
            complete = np.isfinite(hot_out + cold_out + get("hot_flow", batch.inputs) + get("cold_flow", batch.inputs))
            is_sound = np.isfinite(get("duty", results)) | (doubtful & ~wrong_way)
            mismatch = np.where(complete & is_sound, batch.balance, np.nan)
        flag(
            abs(mismatch) > MOST_MISMATCH,
            _IMPOSSIBLE + _("the two duties differ by more than 10 %."),
        )
        actual = get("k", results) * get("area_required", results) / get("area_installed", results)
        clean = get("k_clean", results)
        flag(
            actual > MOST_ABOVE_CLEAN * clean,
            _IMPOSSIBLE + _("it takes a K far above the clean one."),
        )
        actual = np.where(doubtful, np.nan, actual)
        if cold != "air":
            clean = _clean_k(base, table, batch, 1 / actual - 1 / clean)
        values = (mismatch, actual, 1 / actual - 1 / clean)
    batch.outputs = {**{output.name: output for output in OUTPUTS}, **batch.outputs}
    batch.results.update({output.name: value for output, value in zip(OUTPUTS, values, strict=True)})
    batch.flags = flags
