"""The datasheets' ratings as a Python function."""

from __future__ import annotations

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Any

import numpy as np

from xlheat.equipment import air_cooler
from xlheat.equipment.catalogue import RATINGS
from xlheat.equipment.rating import Rating, Results
from xlheat.equipment.steps import Check, Trace, tracing
from xlheat.errors import UnreadableInput
from xlheat.functions.python import common_shape, raise_or_warn, read_array
from xlheat.symbolic.definition import checked


@dataclass(frozen=True)
class Row:
    """One line of the working, as the datasheet's second sheet shows it."""

    section: str
    label: str
    unit: str
    value: Any


class Result(Mapping[str, Any]):
    """The results by their names in the datasheet, as keys or attributes. They are SI, with temperatures in °C.

    A result of several cells, such as one for each zone, is an array with those along its first axis. NaN is a blank.
    """

    def __init__(self, values: Results, working: list[Row]) -> None:
        self._values, self.working = values, working

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        if name not in vars(self).get("_values", ()):
            raise AttributeError(name)
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Result({self._values!r})"


def find_rating(name: str) -> Rating:
    if name not in RATINGS:
        raise UnreadableInput(f"There is no datasheet {name!r}. Choose one of: {', '.join(RATINGS)}.")
    return RATINGS[name]


def _namespace(rating: Rating, values: Mapping[str, Any]) -> SimpleNamespace:
    return SimpleNamespace(**{name: checked(rating.inputs[name], value) for name, value in values.items()})


def run(rating: Rating, values: Mapping[str, Any], *, studies: bool) -> tuple[Results, Trace]:
    """`values` has every input, already read. Nothing is raised: the trace has the findings."""
    with tracing(symbolic=False) as trace:
        rated = rating.run(_namespace(rating, values))
        return {**rated.results, **(rated.studies() if studies else {})}, trace


def read_inputs(rating: Rating, inputs: Mapping[str, Any]) -> dict[str, Any]:
    for name in inputs.keys() - rating.inputs.keys():
        near = difflib.get_close_matches(name, rating.inputs, 2)
        hint = f"Did you mean {' or '.join(near)}?" if near else "See docs/inputs.md."
        raise UnreadableInput(f"{name} is not an input of {rating.name}. {hint}")
    return {name: read_array(entry, inputs.get(name)) for name, entry in rating.inputs.items()}


def shaped(value: Any, shape: tuple[int, ...]) -> Any:
    if isinstance(value, list):
        return np.array([shaped(part, shape) for part in value])
    return np.broadcast_to(value, shape).astype(float) if shape else float(value)


def rate(datasheet: str, /, **inputs: Any) -> Result:
    """Rate "shell-and-tube", "condenser" or "air-cooler". The inputs have the datasheet's names.

    Each is a number in SI, text with a unit, or an array of them. Bad input raises an `InputError`; what the
    datasheet shows as a warning is a `RangeWarning`.
    """
    rating = find_rating(datasheet)
    values = read_inputs(rating, inputs)
    shape = common_shape(values)
    results, trace = run(rating, values, studies=True)
    raise_or_warn([check.finding for check in trace.checks if isinstance(check, Check)], shape, datasheet)
    working = [
        Row(about.section.en, about.label.en, about.quantity.unit.en, shaped(value, shape))
        for about, value, _ in trace.steps.values()
        if about.quantity is not None
    ]
    return Result({name: shaped(value, shape) for name, value in results.items()}, working)


def fan_year(air_hourly: Any, /, **inputs: Any) -> Result:
    """The fans that an air cooler needs in each hour, and the totals, from one air temperature for each hour.

    The other inputs are those of ``rate("air-cooler", …)``, each a single value.
    """
    rating = air_cooler.RATING
    values = read_inputs(rating, inputs)
    hours = replace(rating.inputs["air_in"], name="air_hourly")
    air = read_array(hours, air_hourly)
    if common_shape(values) or np.ndim(air) != 1:
        raise UnreadableInput("Give air_hourly as one list of temperatures, and each other input as a single value.")
    with tracing(symbolic=False) as trace:
        results = air_cooler.hourly(_namespace(rating, values), checked(hours, air))
    findings = [check.finding for check in trace.checks if isinstance(check, Check) and not check.isolated]
    raise_or_warn([f for f in findings if not np.ndim(f.ok)], (), rating.name)
    raise_or_warn([f for f in findings if np.ndim(f.ok)], air.shape, rating.name)
    return Result({name: value if np.ndim(value) else float(value) for name, value in results.items()}, [])
