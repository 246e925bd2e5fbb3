"""The catalogue as plain Python functions: bad input raises, and leaving a method's range warns."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from xlheat import quantities as q
from xlheat.errors import NUM, ImpossibleInput, InputError, RangeWarning, UnreadableInput
from xlheat.functions.arguments import read_argument
from xlheat.functions.catalogue import CHECK, RATE
from xlheat.functions.cells import checked_function
from xlheat.functions.reference import help_text
from xlheat.functions.remarks import by_element, finite, remark_at
from xlheat.functions.units import parse_unit
from xlheat.symbolic.definition import Argument, Definition, Number
from xlheat.symbolic.findings import Finding, recording
from xlheat.text import Text


def read_array(argument: Argument, value: Any) -> Any:
    """A Python value, list, array or Pint quantity as the scalar or array that a definition runs on."""
    kind = argument.kind
    if isinstance(kind, Number) and hasattr(value, "m_as"):
        try:
            value = _magnitude(value, kind.quantity)
        except TypeError:
            raise UnreadableInput(f"{argument.name}: {value.units} is not a unit of {kind.quantity.name}.") from None
    if value is None or isinstance(value, str | int | float):
        return read_argument(argument, value)
    array = (
        np.ma.filled(value.astype(float), np.nan)
        if np.ma.isMaskedArray(value)
        else np.asarray(value, dtype=None if hasattr(value, "dtype") else object)
    )
    if isinstance(kind, Number) and array.dtype.kind in "fiu" and np.isfinite(array).all():
        return array.astype(float, copy=False)
    known: dict[Any, float | str] = {}
    read = []
    for item in array.ravel().tolist():
        if not isinstance(item, str):
            read.append(read_argument(argument, item))
            continue
        if item not in known:
            known[item] = read_argument(argument, item)
        read.append(known[item])
    return np.array(read, dtype=float if isinstance(kind, Number) else str).reshape(array.shape)


def _magnitude(value: Any, quantity: q.Quantity) -> Any:
    unit = parse_unit(quantity.unit.en).pint
    offset = type(value)(0.0, value.units).m_as(unit) if quantity == q.DIFFERENCE else 0.0
    return value.m_as(unit) - offset


def common_shape(values: Mapping[str, Any]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(np.shape(v) for v in values.values()))
    except ValueError:
        sizes = ", ".join(f"{name} {np.shape(v)}" for name, v in values.items() if np.ndim(v))
        raise UnreadableInput(
            f"The arrays differ in size: {sizes}. Give arrays of one size, or single values."
        ) from None


def raise_or_warn(findings: Iterable[Finding], shape: tuple[int, ...], name: str) -> None:
    """Raise the first error among `findings`; if there is none, give each warning once."""
    said = set()
    for finding in sorted(findings, key=lambda f: f.error is None):
        if np.all(finding.ok) or finding.message in said:
            continue
        said.add(finding.message)
        bad = np.flatnonzero(np.broadcast_to(np.logical_not(finding.ok), shape))
        if not bad.size:
            continue
        remark = remark_at(finding, shape, int(bad[0]))
        place = f" (element {bad[0]}; {bad.size} in all)" if shape else ""
        if finding.error is None:
            warnings.warn(f"{name}: {remark.detailed()}{place}", RangeWarning, stacklevel=3)
        else:
            kind = ImpossibleInput if finding.error == NUM else UnreadableInput
            raise kind(Text(f"{name}: {remark.detailed()}{place}", f"{name}: {remark.detailed('ru')}"))


def keep_memory_for(shape: tuple[int, ...]) -> None:
    """glibc hands freed arrays back to the system, and getting them again takes as long as a correlation does.

    It keeps twice the largest block that has been freed, up to 32 MB. So free a large one, without touching it.
    """
    np.empty(min(8 * math.prod(shape), 4_000_000))


def _run(
    definition: Definition, args: Sequence[Any], named: Mapping[str, Any]
) -> tuple[Any, list[Finding], tuple[int, ...]]:
    values = {a.name: read_array(a, v) for a, v in zip(definition.arguments, definition.bind(args, named), strict=True)}
    shape = common_shape(values)
    keep_memory_for(shape)
    with recording() as record:
        result = definition.run(list(values.values()))
    return result, [*record.findings, finite(result)], shape


def python_function(definition: Definition) -> Callable[..., Any]:
    if definition is CHECK:
        return check

    def function(*args: Any, **named: Any) -> Any:
        result, findings, shape = _run(definition, args, named)
        raise_or_warn(findings, shape, definition.name)
        if not shape:
            return float(result)
        return result if np.shape(result) == shape and result.flags.writeable else np.broadcast_to(result, shape).copy()

    function.__name__ = function.__qualname__ = definition.name
    function.__module__ = "xlheat"
    function.__doc__ = help_text(definition, python=True)
    function.__signature__ = inspect.signature(definition.code)  # type: ignore[attr-defined]
    return function


def check(function_name: str, *args: Any, **named: Any) -> Any:
    """ "OK", or the warning or error that the named function gives for these arguments, in words.

    >>> check("HX_AREA", 5000, -300, 20)
    'k must be above zero.'
    """
    asked = checked_function(function_name)
    if asked is None:
        raise UnreadableInput(
            f'function_name: {function_name!r} is not an xlheat function. Give one such as "HX_LMTD".'
        )
    definition, language = asked
    if definition is RATE:
        raise UnreadableInput("In Python, xlheat.rate raises a rating's errors and gives its warnings. Call that.")
    try:
        _, findings, shape = _run(definition, args, named)
    except InputError as error:
        return error.text[language]
    words = np.full(shape, "OK", dtype=object)
    for position, said in by_element(findings, shape).items():
        words.flat[position] = " ".join(remark.message[language] for remark in said)
    return words[()]
