"""Which formulas follow from which cells."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from xlheat.workbook.store import ROW, SHEET_BITS, Area, keys, shape

_SMALL = 64


class Graph:
    """Cells and formulas are keys of a `Store`."""

    def __init__(self, filled: Mapping[int, Area]) -> None:
        """`filled` has the cells of each array formula."""
        self._filled = filled
        self._of_cell: dict[int, list[int]] = defaultdict(list)
        self._of_area: dict[Area, set[int]] = {}
        self._areas: dict[tuple[int, int], list[Area]] = defaultdict(list)
        """The large ones, by sheet and column; under column 0 if they are wide."""

    def add(self, formula: int, areas: Iterable[Area]) -> None:
        for area in areas:
            if area[0] == area[1]:
                self._of_cell[area[0]].append(formula)
            elif area in self._of_area:
                self._of_area[area].add(formula)
            elif (size := shape(area))[0] * size[1] <= _SMALL:
                for key in keys(area):
                    self._of_cell[key].append(formula)
            else:
                self._of_area[area] = {formula}
                for column in range(area[0] % ROW, area[1] % ROW + 1) if size[1] <= _SMALL else (0,):
                    self._areas[area[0] >> SHEET_BITS, column].append(area)

    def _users(self, origin: int, passed: set[Area]) -> Iterator[int]:
        """The formulas that refer to a cell or to a formula's cells, but not through the areas already `passed`."""
        for key in keys(self._filled[origin]) if origin in self._filled else (origin,):
            yield from self._of_cell.get(key, ())
            for column in (key % ROW, 0) if self._areas else ():
                for area in self._areas.get((key >> SHEET_BITS, column), ()):
                    if area[0] <= key <= area[1] and area not in passed and area[0] % ROW <= key % ROW <= area[1] % ROW:
                        passed.add(area)
                        yield from self._of_area[area]

    def following(self, cells: Iterable[int]) -> set[int]:
        """Every formula that depends on these cells, directly or not."""
        found: set[int] = set()
        passed: set[Area] = set()
        todo = list(cells)
        while todo:
            for user in self._users(todo.pop(), passed):
                if user not in found:
                    found.add(user)
                    todo.append(user)
        return found

    def looped(self, formulas: Iterable[int]) -> set[int]:
        """Those that lie on a loop or between two, whichever way their IFs go."""
        users = {key: set(self._users(key, set())) for key in formulas}
        for _ in ("from the inputs", "from the results"):
            waits = Counter(user for found in users.values() for user in found)
            free = [key for key in users if not waits[key]]
            while free:
                for user in users.pop(free.pop(), ()):
                    waits[user] -= 1
                    if not waits[user]:
                        free.append(user)
            sources: dict[int, set[int]] = {key: set() for key in users}
            for key, found in users.items():
                for user in found & sources.keys():
                    sources[user].add(key)
            users = sources
        return set(users)
