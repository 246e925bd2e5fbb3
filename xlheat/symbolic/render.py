"""Write a recorded formula as Excel text."""

from __future__ import annotations

from xlheat.symbolic.operand import COMPARISONS, Num, Sym, constant

_ATOM = 9
_PRECEDENCE = {**dict.fromkeys(COMPARISONS, 1), "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_LONGEST_TEXT = 250  # Excel refuses a text constant of more than 255 characters


def render(node: Num, sheet: str | None = None) -> str:
    """The formula, without its ``=``, as a cell on `sheet` would hold it."""
    return _render(constant(node), sheet)[0]


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly `value`."""
    return str(int(value)) if value == int(value) and abs(value) < 1e15 else repr(float(value)).upper()


def _constant(value: Num) -> tuple[str, int]:
    if isinstance(value, bool):
        return ("TRUE" if value else "FALSE"), _ATOM
    if isinstance(value, str):
        pieces = [value[i : i + _LONGEST_TEXT] for i in range(0, len(value), _LONGEST_TEXT)] or [""]
        return "&".join('"' + p.replace('"', '""') + '"' for p in pieces), _ATOM if len(pieces) == 1 else 2
    return number_text(value), 0 if value < 0 else _ATOM


def _render(node: Num, sheet: str | None) -> tuple[str, int]:
    if not isinstance(node, Sym):
        return _constant(node)
    op, args = node.op, node.args
    if op == "leaf":
        return (args[0] if args[1] == sheet else args[2]), _ATOM
    if op in ("named", "range"):
        return _render(args[-1], sheet)
    if op == "error":
        return ("NA()" if args[0] == "#N/A" else args[0]), _ATOM
    if op == "vector":
        return "{" + ",".join(_constant(a)[0] for a in args) + "}", _ATOM
    if op == "neg":
        # Excel binds a minus sign tighter than ^, unlike Python, so a negation is always set apart.
        return "-" + _operand(args[0], sheet, _ATOM), 0
    if op in _PRECEDENCE:
        level = _PRECEDENCE[op]
        left = _operand(args[0], sheet, level + (op == "^" or op in COMPARISONS))
        return left + op + _operand(args[1], sheet, level + 1), level
    texts = [_render(a, sheet)[0] for a in args]
    if op == "pick":
        text = texts[-1]
        for i in range(len(texts) - 4, -1, -2):
            text = f"IF({texts[i]},{texts[i + 1]},{text})"
        return f"({text})" if len(texts) == 2 else text, _ATOM
    return f"{'IF' if op == 'guard' else op}({','.join(texts)})", _ATOM


def _operand(node: Num, sheet: str | None, least: int) -> str:
    text, level = _render(node, sheet)
    return text if level >= least else f"({text})"
