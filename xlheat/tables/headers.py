"""Which input each column holds, and in what unit."""

from __future__ import annotations

import difflib
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from xlheat.equipment.rating import Input
from xlheat.errors import FileError, InputError
from xlheat.functions.units import conversion, parse_unit
from xlheat.symbolic import Number
from xlheat.tables.source import Cell, Line
from xlheat.text import LANGUAGES
from xlheat.workbook.nodes import column_letters

_FILLER = re.compile(r"the|of|at|stream|side|measured|actual|на|поток\w*|среды|теплоносител\w+|измер\w*|факт\w*")
_SAME = [
    (re.compile(pattern), word)
    for pattern, word in (
        (r"гор|горяч\w+", "hot"),
        (r"хол|холодн\w+", "cold"),
        (r"in|inlet|вход\w?|вх", "in"),
        (r"out|outlet|выход\w?|вых", "out"),
        (r"temp|t|т|temperature|темп|температура", "temperature"),
        (r"vapor", "vapour"),
        (r"воздух\w?", "air"),
    )
]
_LONGEST = 200
Key = tuple[str, ...]


def _key(text: str) -> Key:
    """The words that matter, in no order, so that "Inlet temperature, hot" is `hot_in`."""
    words = [w for w in re.findall(r"[^\W_]+", text.lower().replace("ё", "е")) if not _FILLER.fullmatch(w)]
    words = [next((same for pattern, same in _SAME if pattern.fullmatch(word)), word) for word in words]
    return tuple(sorted(w for w in words if w != "temperature" or not {"in", "out"} & set(words)))


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    input: Input | None = None
    unit: str | None = None
    problem: str = ""
    """Why a header that names an input can't be used."""

    @property
    def where(self) -> str:
        return f'column {column_letters(self.index + 1)} ("{self.header[:60]}")'


def _splits(header: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to part a label from a unit, and whether the header itself marks that place."""
    for found in re.finditer(r"[\[(,;]|\s+(?![\[(])", header):
        label, rest = header[: found.start()], header[found.end() :].strip()
        closing = {"[": "]", "(": ")"}.get(found[0], "")
        if rest.endswith(closing):
            yield label, _bare(rest.removesuffix(closing)), not found[0].isspace()


def _bare(unit: str) -> str:
    unit = unit.strip()
    return unit[1:-1].strip() if re.fullmatch(r"\[.*\]|\([^)]*\)|\([^()]*\(.*\)\)", unit) else unit


def _unit_problem(entry: Input, unit: str) -> str:
    if not isinstance(entry.kind, Number):
        return "" if unit in ("", "-", "–", "—") else "it takes no unit."
    try:
        conversion(_counted(unit), entry.kind.quantity)
    except InputError as error:
        return str(error)
    return ""


def _counted(unit: str) -> str:
    return "" if unit.lower().rstrip(".") in ("шт", "pcs", "ед") else unit


class Vocabulary:
    def __init__(self, inputs: Mapping[str, Input]) -> None:
        self.inputs = inputs
        self._known: dict[Key, dict[str, Input]] = defaultdict(dict)
        for entry in inputs.values():
            for text in (entry.name, *(label[lang] for label in (entry.label, entry.full_label) for lang in LANGUAGES)):
                self._known[_key(text)][entry.name] = entry
        self._known = dict(self._known)

    def _named(self, label: str, group: str) -> list[Input]:
        if exact := self.inputs.get(label.strip().lower()):
            return [exact]
        found = self._known.get(_key(label), {})
        return list((self._known.get(_key(f"{group} {label}"), found) if len(found) > 1 else found).values())

    def column(self, index: int, header: Cell, group: str = "") -> Column:
        """`group` is a heading that stands over several columns, such as "Hot stream"."""
        text = " ".join(header.split()) if isinstance(header, str) else "" if header is None else str(header)
        plain = Column(index, text)
        if not isinstance(header, str) or len(text) > _LONGEST:
            return plain
        refused = plain
        # The longest label first: in "Flow (hot)" the bracket is no unit. But a last "t" or "in" may well be one.
        ways = [(text, "", False), *reversed(list(_splits(text)))]
        for label, unit, marked in sorted(ways, key=lambda way: not (way[2] and _is_unit(way[1]))):
            found = self._named(label, group)
            problem = _unit_problem(found[0], unit) if found and unit else ""
            if len(found) > 1 and not (problem and not marked):
                problem = f"it may mean {' or '.join(entry.name for entry in found)}. Write one of those."
            if found and not problem:
                return Column(index, text, found[0], _counted(unit) if unit else None)
            if (
                found
                and refused is plain
                and (
                    not unit
                    or (marked and isinstance(found[0].kind, Number))
                    or len(found) > 1 > bool(_unit_problem(found[0], unit))
                )
            ):
                refused = Column(index, text, found[0], None, problem)
        return refused

    def columns(self, cells: Sequence[Cell], above: Sequence[Cell] = ()) -> list[Column]:
        group, columns = "", []
        for index, (cell, over) in enumerate(zip_longest(cells, above[: len(cells)])):
            group = over if isinstance(over, str) and len(over) < _LONGEST else group
            columns.append(self.column(index, cell, group))
        return columns

    def near_miss(self, header: str) -> str | None:
        label = re.split(r"[\[(,]", header[:_LONGEST])[0].strip().lower()
        spelt = {
            text.lower(): e.name
            for e in self.inputs.values()
            for text in (e.label.en, e.label.ru, e.full_label.en, e.full_label.ru, e.name)
        }
        return next((spelt[near] for near in difflib.get_close_matches(label, spelt, 1, 0.8)), None)


def _is_unit(text: str) -> bool:
    try:
        parse_unit(_counted(text))
    except InputError:
        return False
    return True


@dataclass(frozen=True)
class Heading:
    columns: list[Column]
    last_row: int = 0
    lines: Sequence[list[Cell]] = ()
    """As they stand in the file. A paged export repeats them."""

    @property
    def score(self) -> int:
        return sum(1 if column.problem else 3 for column in self.columns if column.input)


def find_heading(head: Sequence[Line], vocabulary: Vocabulary) -> Heading:
    """The row that names the most inputs, with the row of units below it if there is one."""
    rows = [vocabulary.columns(cells, head[i - 1][1] if i else ()) for i, (_, cells) in enumerate(head)]
    if not rows:
        return Heading([])
    best = max(range(len(rows)), key=lambda i: (Heading(rows[i]).score, -i))
    columns, last = rows[best], head[best][0]
    below = head[best + 1][1] if best + 1 < len(head) else []
    units = {
        c.index: below[c.index]
        for c in columns
        if c.input and isinstance(c.input.kind, Number) and c.index < len(below) and below[c.index] is not None
    }
    texts = {
        i: _bare(unit)
        for i, unit in units.items()
        if isinstance(unit, str) and not re.match(r"[-+−]?[.,]?\d(?!/)", unit)
    }
    if (
        texts
        and len(texts) == len(units)
        and any(_is_unit(unit) and parse_unit(_counted(unit)).pint for unit in texts.values())
    ):
        columns = [_with_unit(c, texts.get(c.index), below[c.index] if c.index < len(below) else None) for c in columns]
        last = head[best + 1][0]
    return Heading(columns, last, [cells for number, cells in head[best:] if number <= last])


def _with_unit(column: Column, unit: str | None, cell: Cell) -> Column:
    header = (
        f"{column.header} [{_bare(cell)}]"
        if isinstance(cell, str) and _bare(cell) not in "-–—" and column.unit is None
        else column.header
    )
    if unit is None or column.input is None or column.problem:
        return replace(column, header=header)
    if unit in "-–—" and column.input.unit:
        return column
    problem = _unit_problem(column.input, unit)
    if not problem and column.unit is not None and parse_unit(column.unit) != parse_unit(_counted(unit)):
        problem = f"the row below it gives another unit, {unit}. Keep one of the two."
    return replace(column, header=header, unit=_counted(unit), problem=problem)


def require_usable(columns: Sequence[Column], label: str) -> None:
    seen: dict[str, Column] = {}
    for column in columns:
        if column.problem:
            raise FileError(f"{label}, {column.where}: {column.problem}")
        if column.input and (first := seen.setdefault(column.input.name, column)) is not column:
            raise FileError(
                f"{label}: {first.where} and {column.where} both give {column.input.name}. Rename or delete one."
            )
