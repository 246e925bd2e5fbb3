"""Spread a long formula over helper cells."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from xlheat.symbolic.operand import Num, Sym, apply, walk

SHORT = 220
"""A formula of up to this many characters is left whole."""
_WORTH_A_CELL = 28

Gate = tuple[tuple[Sym, bool], ...]
Store = Callable[[Sym, Num], Sym]
"""Puts a formula in a cell and returns the reference to it. The first argument is the part as it was recorded."""


def spread(root: Num, store: Store) -> Num:
    """`root`, with its labelled, repeated and long parts moved to cells by `store`."""
    if not isinstance(root, Sym) or root.size <= SHORT:
        return root
    return spread_all([root], store, lambda node: node is not root and node.op == "named" and node.size > 12)[0]


def spread_all(roots: Sequence[Num], store: Store, wanted: Callable[[Sym], bool]) -> list[Num]:
    """Like `spread` for several formulas that share parts. A node that is `wanted` always gets a cell.

    A part that only one side of an ``IF`` needs shows "" while the other side is taken, so that no helper cell
    shows an error from a branch that isn't in use.
    """
    order = list(walk(roots))
    gates = _gates(roots, order)
    uses = Counter(id(a) for node in order for a in node.args if isinstance(a, Sym))
    uses.update(id(condition) for gate in gates.values() for condition, _ in gate)
    labelled = {id(node.args[1]) for node in order if node.op == "named"}
    tops = {id(r) for r in roots}
    done: dict[int, Num] = {}
    for node in order:
        new: Num = Sym(node.op, *(done[id(a)] if isinstance(a, Sym) else a for a in node.args))
        long = new.size > SHORT / 2 or (uses[id(node)] > 1 and new.size > _WORTH_A_CELL)
        stays = id(node) in tops or (id(node) in labelled and uses[id(node)] == 1)
        if not node.is_array and (wanted(node) or (long and not stays and node.op != "leaf")):
            for condition, taken in reversed(gates[id(node)]):
                new = apply("IF", done[id(condition)], *((new, "") if taken else ("", new)))
            new = store(node, new)
        done[id(node)] = new
    return [done[id(r)] if isinstance(r, Sym) else r for r in roots]


def _gates(roots: Sequence[Num], order: list[Sym]) -> dict[int, Gate]:
    """For each node, the conditions that hold wherever it is used."""
    gates: dict[int, Gate] = {id(r): () for r in roots}
    for node in reversed(order):
        for part, extra in _parts(node):
            gate = gates[id(node)] + extra
            known = gates.setdefault(id(part), gate)
            gates[id(part)] = tuple(a for a in known if any(a[0] is b[0] and a[1] == b[1] for b in gate))
    return gates


def _parts(node: Sym) -> Iterator[tuple[Sym, Gate]]:
    for i, part in enumerate(node.args):
        if not isinstance(part, Sym):
            continue
        if (node.op == "IF" and i > 0) or (node.op == "guard" and i == 2):
            yield part, ((node.args[0], i == 1),)
        elif node.op == "pick" and i % 2:
            yield part, ((node.args[i - 1], True),)
        else:
            yield part, ()
