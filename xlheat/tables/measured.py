"""What measured outlets say: the actual K, the fouling behind it, and which readings can't be true."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from xlheat import quantities as q
from xlheat.functions.flows import BASES
from xlheat.symbolic.declared import Output
from xlheat.tables.base import Base
from xlheat.tables.batch import Batch
from xlheat.tables.fouling import DesignPoint, fouling_at
from xlheat.tables.table import Table
from xlheat.text import Text, _

MOST_MISMATCH = 0.1
MOST_ABOVE_CLEAN = 1.25
"""The methods are good to about a quarter, so a K within that of the clean one is believed."""
LEAST_OF_CLEAN = 0.05
LEAST_FLOW = 0.1
"""Of the usual one. An orifice then has a hundredth of its Δp, which is about its transmitter's error."""
LEAST_DIFFERENCE = 1.0
"""Kelvins: about what two plant thermometers may disagree by."""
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
_NOT_FITTED = _("Not fitted: ")
_STOPPED = _NOT_FITTED + _("{name} is under a tenth of its design or usual value, so the unit is taken as stopped.")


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


def _stopped(table: Table, batch: Batch, point: DesignPoint) -> Iterator[tuple[str, Any]]:
    """Each measured flow, with the rows where it is under a tenth of its design value or of its usual one."""
    for name in ("hot_flow", "cold_flow"):
        flow = table.values.get(name)
        if flow is None or not np.isfinite(flow).any():
            continue
        low = flow <= 0
        if point.is_one_unit:
            if len(set(table.values[BASES[name]])) == 1:
                low |= flow < LEAST_FLOW * np.nanquantile(flow, 0.9)
            if name + "_used" in batch.results:
                low |= batch.results[name + "_used"] < LEAST_FLOW * point.result(name + "_used")
        yield name, low


def diagnose(base: Base, table: Table, batch: Batch, point: DesignPoint, language: str) -> None:
    """Adds the measured results and the flags, if the table has an outlet temperature.

    A row of bad quality or of a stopped unit gets that one flag. In a dated log it is no failure either.
    """
    count, flags = len(table.rows), defaultdict(list)
    is_measured = bool({"hot_out", "cold_out"} & table.values.keys())
    idle = dict(table.doubts)
    for name, low in _stopped(table, batch, point) if is_measured else ():
        idle = dict.fromkeys(np.flatnonzero(low).tolist(), _STOPPED.format(name=name)) | idle
    for row, why in idle.items():
        flags[row].append(why[language])
        if table.times:
            batch.errors.pop(row, None)
    if not is_measured:
        batch.flags = flags or None
        return
    is_idle = np.isin(np.arange(count), list(idle))
    doubtful = is_idle.copy()

    def get(name: str, source: dict[str, Any]) -> Any:
        return np.broadcast_to(source.get(name, np.nan), count)

    def flag(bad: Any, words: Text) -> None:
        doubtful[bad] = True
        for row in np.flatnonzero(bad & ~is_idle).tolist():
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
            mismatch = np.where(fans_off | is_idle, np.nan, mismatch)
            flag(
                fans_off,
                _("Not fitted: the actual K needs all fans running."),
            )
        else:
            complete = np.isfinite(hot_out + cold_out + get("hot_flow", batch.inputs) + get("cold_flow", batch.inputs))
            is_sound = np.isfinite(get("duty", results)) | (doubtful & ~wrong_way)
            mismatch = np.where(complete & is_sound & ~is_idle, batch.balance, np.nan)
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
        _flag_small_differences(batch, cold, flag, ~doubtful & np.isfinite(actual))
        flag(
            ~doubtful & (actual < LEAST_OF_CLEAN * clean),
            _NOT_FITTED + _("K is under a twentieth of the clean one. The unit may be stopped or bypassed."),
        )
        unrated = np.isin(np.arange(count), list(batch.errors))
        flag(
            ~doubtful & ~unrated & np.isnan(actual),
            _NOT_FITTED + _("too few of its flows and outlets are given."),
        )
        actual = np.where(doubtful, np.nan, actual)
    values = (mismatch, actual, fouling_at(actual, base, table, batch))
    batch.outputs = {**{output.name: output for output in OUTPUTS}, **batch.outputs}
    batch.results.update({output.name: value for output, value in zip(OUTPUTS, values, strict=True)})
    batch.flags = flags


def _flag_small_differences(batch: Batch, cold: str, flag: Callable[[Any, Text], None], among: Any) -> None:
    """Where a thermometer's error would be most of the answer."""
    x, results = batch.inputs, batch.results
    hot_out = results.get("hot_out_used", x["hot_out"])
    cold_out = results.get("air_out" if cold == "air" else "cold_out_used", np.nan)
    condenses = "condensed_rated" in results and results["condensed_rated"] > 0
    small = (x["hot_in"] - x["hot_out"] < LEAST_DIFFERENCE) & np.logical_not(condenses)
    if cold != "air":
        is_needed = np.isnan(x["hot_out"] + x["hot_flow"] + x["cold_flow"])
        small = small | (is_needed & (x["cold_out"] - x["cold_in"] < LEAST_DIFFERENCE))
    flag(
        among & small,
        _NOT_FITTED + _("a stream changes by less than 1 K, too little to give the duty."),
    )
    closest = np.fmin(np.fmin(hot_out - x[f"{cold}_in"], x["hot_in"] - cold_out), results.get("mean_dt", np.nan))
    flag(
        among & ~small & (closest < LEAST_DIFFERENCE),
        _NOT_FITTED + _("the streams come within 1 K of each other, too close to give K."),
    )
