"""Many independent HX_ calls, made as a few calls on columns."""

from __future__ import annotations

from collections import defaultdict

from xlheat.errors import Value
from xlheat.functions.cells import Grid, call

_FEWEST = 50
_Request = tuple[str, tuple[Value, ...]]


class Deferred(Exception):
    """The call has been noted. Ask again after `Bulk.answer`."""


class Bulk:
    def __init__(self) -> None:
        self._asked: dict[_Request, None] = {}
        self._answers: dict[_Request, Value] = {}

    def ask(self, name: str, args: list[Value | Grid]) -> Value | Grid:
        plain = tuple(a for a in args if a is None or isinstance(a, float | str))
        if len(plain) < len(args):
            return call(name, args).value
        if (name, plain) not in self._answers:
            self._asked[name, plain] = None
            raise Deferred
        return self._answers[name, plain]

    def answer(self) -> None:
        """Calls that differ only in their numbers are made together."""
        groups: dict[object, list[_Request]] = defaultdict(list)
        for name, args in self._asked:
            groups[name, *[float if type(a) is float else a for a in args]].append((name, args))
        self._asked.clear()
        for group in groups.values():
            name, values = group[0][0], []
            if len(group) >= _FEWEST:
                columns = zip(*(args for _, args in group), strict=True)
                values = call(name, [[[a] for a in c] if type(c[0]) is float else c[0] for c in columns]).values
            if len(values) != len(group):
                values = [call(name, args).values[0] for _, args in group]
            self._answers.update(zip(group, (row[0] for row in values), strict=True))
