"""A stream's table as Python gives it: each column's name with its values."""

from __future__ import annotations

import difflib
import math
from typing import Any

import numpy as np

from xlheat.errors import InputError, UnreadableInput
from xlheat.functions.arguments import is_blank, read_argument
from xlheat.streams.typed import Lists
from xlheat.symbolic.definition import Argument, Columns
from xlheat.text import _, either


def read_table(name: str, kind: Columns, table: Any) -> Lists | None:
    """`table` is a mapping or a data frame. A value is a number in SI or text with a unit; None or NaN is a blank."""
    if is_blank(table) or isinstance(table, Lists):
        return table or None
    if not hasattr(table, "items"):
        message = _("{name} must map the names of its columns to lists, such as {example}.")
        raise UnreadableInput(
            message.format(name=name, example='{"temperature": [40, 120], "liquid_density": [880, 830], …}')
        )
    columns = {str(key): _column(name, kind, str(key), values) for key, values in table.items()}
    if len({len(values) for values in columns.values()}) > 1:
        message = _("{name}: its columns differ in length. Give each a value for every row, and None for a blank.")
        raise UnreadableInput(message.format(name=name))
    return Lists(columns)


def _column(name: str, kind: Columns, column: str, values: Any) -> Any:
    if column not in kind.columns:
        near = either(difflib.get_close_matches(column, kind.columns, 2, 0.5) or kind.columns)
        raise UnreadableInput(
            _("{name} has no column {column!r}. Write {near}.").format(name=name, column=column, near=near)
        )
    if isinstance(values, str) or not hasattr(values, "__iter__"):
        raise UnreadableInput(
            _("{name}: {column} must be a list, with a value for each row.").format(name=name, column=column)
        )
    argument, read = Argument(column, kind.columns[column][0], False, None), []
    for row, value in enumerate(values, 1):
        try:
            read.append(math.nan if isinstance(value, float) and math.isnan(value) else read_argument(argument, value))
        except InputError as error:
            raise UnreadableInput(_("{name}, row {row:.0f}: ").format(name=name, row=row) + error.text) from None
    return np.array(read, dtype=float)
