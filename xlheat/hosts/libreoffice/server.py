"""The process that calculates for LibreOffice: one line of JSON in, one out, until LibreOffice closes the pipe."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Collection, Mapping
from typing import Any

from xlheat.errors import DIV0, NA, NAME, NULL, NUM, REF, VALUE, CellError, Value
from xlheat.fluids.coolprop import prefer_quick_start
from xlheat.functions.catalogue import CATALOGUE, CHECK
from xlheat.functions.cells import Grid, call, checked_function
from xlheat.hosts.libreoffice.skipped import Received, readings
from xlheat.text import _

ERRORS = {503: NUM, 519: VALUE, 521: NULL, 524: REF, 525: NAME, 532: DIV0, 32767: NA}
_NUMBERS = {error: number for number, error in ERRORS.items()}
_OWN = "Err:"

UNCLEAR = _(
    'Calc does not tell a skipped argument from 0 here. Write "" in place of each skipped one, and put a 0 in a cell.'
)


def _from_calc(value: Any) -> Value:
    if isinstance(value, dict):
        # 0 is a cell that Calc has put off calculating; it then calls again.
        return ERRORS.get(value["error"] or 519) or CellError(f"{_OWN}{value['error']}")
    return value  # type: ignore[no-any-return]


def _to_calc(value: Value) -> Any:
    if isinstance(value, CellError):
        return {"error": _NUMBERS.get(value) or int(value.code.removeprefix(_OWN))}
    return value


def _grid(received: Received) -> Grid:
    return [[_from_calc(value) for value in row] for row in received.get("rows") or [[received["value"]]]]


def _values(request: Mapping[str, Any]) -> Grid | None:
    """None if the formulas are needed to tell what was skipped."""
    name, received = request["name"], request["arguments"]
    grids = [_grid(item) for item in received]

    def without(skipped: Collection[int]) -> Grid:
        return call(name, [None if i in skipped else grid for i, grid in enumerate(grids)]).values

    checked = checked_function(grids[0][0][0]) if name == CHECK.excel_name and grids else None
    definition, first = (checked[0], 1) if checked else (CATALOGUE.get(name), 0)
    zero_anyway = {i for i, a in enumerate(definition.arguments if definition else (), first) if a.default == 0}
    if all(item.get("value") != 0 or i in zero_anyway for i, item in enumerate(received)):
        return without(())
    if "formulas" not in request:
        return None
    results = [without(skipped) for skipped in readings(name, received, request["formulas"], set(request["names"]))]
    if results and all(result == results[0] for result in results):
        return results[0]
    return [[UNCLEAR[checked[1]] if checked else VALUE]]


def answer(request: Mapping[str, Any]) -> dict[str, Any]:
    values = _values(request)
    return {"need": "formulas"} if values is None else {"values": [[_to_calc(v) for v in row] for row in values]}


def main() -> None:
    prefer_quick_start()
    # What a library prints must not get among the answers.
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)
        for line in sys.stdin.buffer:
            answers.write(json.dumps(answer(json.loads(line))).encode() + b"\n")
            answers.flush()


if __name__ == "__main__":
    main()
