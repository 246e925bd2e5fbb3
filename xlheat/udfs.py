"""The module that xlwings imports: every function of the catalogue, as an Excel UDF."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any

import xlwings as xw

from xlheat.errors import DIV0, NA, NAME, NULL, NUM, REF, VALUE, CellError, Value
from xlheat.functions.catalogue import CATALOGUE, CHECK
from xlheat.functions.cells import Grid, call
from xlheat.functions.reference import argument_help, title
from xlheat.symbolic.definition import Definition

_NUMBERS = {NULL: 2000, DIV0: 2007, VALUE: 2015, REF: 2023, NAME: 2029, NUM: 2036, NA: 2042}
_BY_TEXT = {error.code: error for error in _NUMBERS}


def _from_excel(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_from_excel(item) for item in value]
    return _BY_TEXT.get(value, value) if isinstance(value, str) else value


def _to_excel(value: Value) -> Any:
    if not isinstance(value, CellError):
        return value
    import pythoncom  # type: ignore[import-untyped]
    from win32com.client import VARIANT  # type: ignore[import-untyped]

    return VARIANT(pythoncom.VT_ERROR, -2146828288 + _NUMBERS[value])


def _udf(definition: Definition) -> Callable[..., Any]:
    def udf(*args: Any) -> Grid:
        return [[_to_excel(v) for v in row] for row in call(definition.excel_name, _from_excel(args)).values]

    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [
        inspect.Parameter(a.name, kind, default=inspect.Parameter.empty if a.required else None)
        for a in definition.arguments
    ]
    helps = {a.name: argument_help(a) for a in definition.arguments}
    if definition is CHECK:
        parameters.append(inspect.Parameter("arguments", inspect.Parameter.VAR_POSITIONAL))
        helps["arguments"] = "That function's arguments"
    udf.__name__, udf.__doc__, udf.__annotations__ = definition.excel_name, title(definition), {}
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function: Callable[..., Any] = xw.func(category="xlheat")(udf)
    for name, text in helps.items():
        function = xw.arg(name, ndim=2, err_to_str=True, doc=text)(function)
    return function


globals().update({name: _udf(definition) for name, definition in CATALOGUE.items()})
