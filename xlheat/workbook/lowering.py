"""Rewrite a bound formula so that the engine, formualizer, calculates it as Excel does.

The engine applies few functions to each element of a range, compares only Latin letters without regard to case,
and passes a skipped argument as zero. `shims` holds the functions that the rewritten formulas call.
"""

from __future__ import annotations

import math
from functools import cache

import formualizer

from xlheat.errors import NAME
from xlheat.functions.catalogue import CATALOGUE
from xlheat.text import Text
from xlheat.workbook import nodes as n
from xlheat.workbook.arrays import Shapes, is_scalar, of_unknown_size, repeated_over
from xlheat.workbook.binding import Unsupported, function_name
from xlheat.workbook.shims import ERROR_KINDS

_ENGINE_REPEATS = ("IF", "COS", "SIN", "IFERROR", "ISERROR")
_MOST_ELEMENTS = 200_000


@cache
def engine_has(name: str) -> bool:
    probe = formualizer.Workbook(mode=formualizer.WorkbookMode.Ephemeral)
    probe.add_sheet("S")
    try:
        probe.set_formula("S", 1, 1, f"={name}()")
        return bool(probe.evaluate_cell("S", 1, 1) != {"type": "Error", "kind": "Name"})
    except Exception:  # the engine raises several unrelated classes on a name that it can't parse
        return False


class Lowering(Shapes):
    """`site` numbers the cell, so that the shims can say where a remark arose. `undefined` collects unknown names."""

    site = 0.0
    scalar = False
    undefined: list[str]

    def text(self, node: n.Node, site: int) -> str:
        self.site, self.undefined, self.scalar = float(site), [], is_scalar(node)
        return n.to_text(self._lower(node))

    def _lower(self, node: n.Node) -> n.Node:
        match node:
            case n.Alias():
                return self._lower(node.args[0])
            case n.Name():
                self.undefined.append(node.name)
                return n.Const(NAME)
            case n.Const(value) if type(value) is type(NAME) and value not in ERROR_KINDS.values():
                raise Unsupported(
                    Text("it holds the error {value}", "формула содержит ошибку {value}").format(value=value)
                )
            case n.Op(op, args):
                return self._operator(op, args)
            case n.Call():
                return self._call(node)
        return n.with_parts(node, [self._lower(a) for a in n.parts(node)])

    def _operator(self, op: str, args: tuple[n.Node, ...]) -> n.Node:
        if op in (",", " "):
            raise Unsupported(
                Text(
                    "a union or intersection of ranges, or a range through several sheets, can't be used here",
                    "здесь нельзя использовать объединение или пересечение диапазонов либо диапазон через "
                    "несколько листов",
                )
            )
        lowered = tuple(self._lower(a) for a in args)
        if op in ("=", "<>") and not any(map(_compares_plainly, args)):
            return n.Call("XLHEAT_EQUAL", (n.Const(op == "="), *lowered))
        return lowered[0] if op == "+" and len(args) == 1 else n.Op(op, lowered)

    def _call(self, call: n.Call) -> n.Node:
        name = function_name(call)
        if n.is_hx(call):
            if name not in CATALOGUE:
                raise Unsupported(
                    Text(
                        "{name} is not an xlheat function; `xlheat functions` lists them",
                        "{name} не является функцией xlheat; список выводит `xlheat functions`",
                    ).format(name=name)
                )
            args = [n.Const("") if a == n.Const(None) else self._lower(a) for a in call.args]
            return n.Call("XLHEAT_CALL", (n.Const(self.site), n.Const(name), *args))
        if "!" in name or name in ("LAMBDA", "LET") or not engine_has(name):
            raise Unsupported(
                Text("the formula engine lacks the function {name}", "в вычислителе нет функции {name}").format(
                    name=name.removeprefix("_XLUDF.")
                )
            )
        self._refuse_hidden_rows(name, call)
        over = [] if self.scalar or name in _ENGINE_REPEATS else repeated_over(call)
        rows, columns = self.shape(call) if over or name in ("ROW", "COLUMN") else (1, 1)
        if name == "CHOOSE" and self.shape(call.args[0] if call.args else call) == (1, 1):
            over, rows, columns = [0], 1, 1
        if math.prod((rows, columns)) > _MOST_ELEMENTS:
            raise Unsupported(
                Text(
                    "{name} is applied to more than {most_elements} cells at once",
                    "{name} применяется сразу более чем к {most_elements} ячейкам",
                ).format(name=name, most_elements=_MOST_ELEMENTS)
            )
        if rows * columns > 1:
            return n.Array(
                tuple(self._lower(self.element(call, r, c)) for r in range(rows) for c in range(columns)), columns
            )
        if (
            name in ("ROW", "COLUMN", "ROWS", "COLUMNS")
            and call.args
            and isinstance(ref := n.bare(call.args[0]), n.Ref)
        ):
            # Left to the engine, these would count as a use of the cells, and ROW() as a circular one.
            return n.Const(
                float({"ROW": ref.top, "COLUMN": ref.left, "ROWS": ref.shape[0], "COLUMNS": ref.shape[1]}[name])
            )
        if name == "SWITCH" and len(call.args) > 2:
            return self._lower(_switch_as_if(call.args))
        if name == "INDIRECT" and call.args and isinstance(text := call.args[0], n.Const):
            return self.book.area_of(self.book.find_name(str(text.value))) or n.Call(name, call.args)
        args = [self._lower(a) for a in call.args]
        for i in over:
            if of_unknown_size(call.args[i]):
                args[i] = n.Call("XLHEAT_ONE", (n.Const(self.site), n.Const(name), args[i]))
        return n.Call(name, tuple(args))

    def _refuse_hidden_rows(self, name: str, call: n.Call) -> None:
        if name in ("SUBTOTAL", "AGGREGATE"):
            sheets = {part.sheet for part in n.nodes(call) if isinstance(part, n.Ref)}
            if any(self.book.sheet(sheet).hides_rows for sheet in sheets):
                raise Unsupported(
                    Text(
                        "the formula engine can't leave hidden or filtered rows out of {name}",
                        "вычислитель не может исключить скрытые или отфильтрованные строки из {name}",
                    ).format(name=name)
                )


def _compares_plainly(node: n.Node) -> bool:
    """Whether the engine's own = is right for anything against `node`."""
    return isinstance(node, n.Const) and (node.value.isascii() if isinstance(node.value, str) else not node.value)


def _switch_as_if(args: tuple[n.Node, ...]) -> n.Node:
    result = args[-1] if len(args) % 2 == 0 else n.Call("NA", ())
    for case, value in reversed(list(zip(args[1::2], args[2::2], strict=False))):
        result = n.Call("IF", (n.Op("=", (args[0], case)), value, result))
    return result
