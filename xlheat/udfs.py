"""The module that xlwings imports: every function of the catalogue, for the wrappers that `xlheat addin` makes."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any

import xlwings as xw

from xlheat.functions.catalogue import CATALOGUE, CHECK
from xlheat.functions.cells import call
from xlheat.functions.reference import title
from xlheat.hosts.excel.basic import REST, parameter_names
from xlheat.hosts.excel.values import from_excel, to_excel
from xlheat.symbolic.definition import Definition


def _udf(definition: Definition) -> Callable[..., Any]:
    def udf(*args: Any) -> list[list[Any]]:
        return to_excel(call(definition.excel_name, [from_excel(arg) for arg in args]).values)

    names = parameter_names([argument.name for argument in definition.arguments])
    parameters = [
        inspect.Parameter(
            name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=inspect.Parameter.empty if a.required else None
        )
        for name, a in zip(names, definition.arguments, strict=True)
    ]
    if definition is CHECK:
        parameters.append(inspect.Parameter(REST, inspect.Parameter.VAR_POSITIONAL))
    udf.__name__, udf.__doc__, udf.__annotations__ = definition.excel_name, title(definition), {}
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function: Callable[..., Any] = xw.func(category="xlheat")(udf)
    for parameter in parameters:
        # The usual converter gives None for an error, as for a blank; an optional argument would take its default.
        function = xw.arg(parameter.name, "raw")(function)
    return function


globals().update({name: _udf(definition) for name, definition in CATALOGUE.items()})
