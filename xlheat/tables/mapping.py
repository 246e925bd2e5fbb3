"""``--map``: which input a tag, or any other header, stands for."""

from __future__ import annotations

import difflib
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from xlheat.errors import FileError
from xlheat.symbolic.declared import Input
from xlheat.tables.headers import Column, Vocabulary, bare, is_unit, text_of
from xlheat.tables.heading import with_unit
from xlheat.tables.source import DASHES, Cell, readings, text_in
from xlheat.text import Text, _, either

ROLES = {
    **dict.fromkeys(("time", "время"), "time"),
    **dict.fromkeys(("quality", "качество"), "quality"),
    **dict.fromkeys(("cleaned", "очистка"), "cleaned"),
    **dict.fromkeys(("value", "значение"), "value"),
    **dict.fromkeys(("", *DASHES), "unused"),
}
"""What a column may be mapped to, besides an input."""
_LOOKALIKES = str.maketrans("авекмнорстх–—", "abekmhopctx--")
_WITH_UNIT = re.compile(r"(.+?)\s*(\[.*\]|\(.*\)|,[^,]*)")
EXAMPLE = _('--map "{header}=hot_flow [t/h]"')


@dataclass(frozen=True)
class Join:
    header: str
    target: str
    origin: Text | str


def plain(header: Cell) -> str:
    """Tags are typed in any case, and with Latin or Cyrillic letters that look the same."""
    return _spelt(header).lower().translate(_LOOKALIKES).replace(" ", "")


def _spelt(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else text_of(cell)


def joins(options: Sequence[str]) -> Iterator[Join]:
    for option in options:
        if "=" in option and not is_file(option):
            header, __, target = option.rpartition("=")
            yield Join(header.strip(), target.strip(), f'--map "{option}"')
        elif is_file(option):
            yield from _from_file(Path(option))
        else:
            message = _("--map {option}: there is no such file. Give a file of joins, or one join, as in {example}.")
            raise FileError(message.format(option=option, example=EXAMPLE.format(header="FI101.PV")))


def is_file(option: str) -> bool:
    try:
        return Path(option).is_file()
    except OSError:  # too long for a name
        return False


def _lines(path: Path) -> Iterator[tuple[int, list[str]]]:
    """Each line as its header, name and unit."""
    found = readings(path)
    if found and found[0].delimiter:
        lines = [(n, line.strip()) for n, line in enumerate(text_in(path).splitlines(), 1)]
        lines = [(n, line) for n, line in lines if line and not line.lower().startswith(("#", "sep="))]
        if any("=" in line for __, line in lines):
            for number, line in lines:
                yield number, [part.strip(' \t"') for part in line.rstrip(";,").rsplit("=", 1)]
            return
    widest = max(found, key=lambda reading: sum(len(cells) > 1 for __, cells in reading.head()), default=None)
    for number, cells in widest.lines() if widest else ():
        texts = [_spelt(cell) for cell in cells[:3]]
        if not texts[0].lower().startswith(("#", "sep=")):
            yield number, texts[0].rsplit("=", 1) if len(texts) == 1 else texts


def _from_file(path: Path) -> list[Join]:
    found: list[Join] = []
    for number, parts in _lines(path):
        origin = _("{path}, line {line}").format(path=path, line=number)
        if len(parts) < 2:
            message = _(": write HEADER=NAME [UNIT], or start a comment with #.")
            raise FileError(origin + message)
        if found or not re.fullmatch(r"name|input|имя|величина|параметр", parts[1], re.I):  # else it heads the file
            unit = f" [{bare(parts[2])}]" if any(parts[2:]) else ""
            found.append(Join(parts[0].strip(), parts[1].strip() + unit, origin))
    if not found:
        message = _("{path} has no joins. Write one in each line: HEADER=NAME [UNIT].")
        raise FileError(message.format(path=path))
    return found


class Mapped(Vocabulary):
    """A join's NAME [UNIT] is read as a header is. A later join of the same header replaces an earlier one."""

    def __init__(self, inputs: Mapping[str, Input], options: Sequence[str] = ()) -> None:
        super().__init__(inputs)
        self._joins = {plain(join.header): (join, self._target(join)) for join in joins(options)}

    def _target(self, join: Join) -> Column:
        if not join.header:
            raise FileError(join.origin + _(': write the header or tag before "=".'))
        if role := ROLES.get(join.target.lower()):
            return Column(0, "", role=role, mapped_as=plain(join.header))
        column = super().column(0, join.target)
        if column.problem:
            raise FileError(join.origin + ": " + column.problem)
        if column.input is None:
            near = self.near_miss(join.target)
            hint = (
                _("Did you mean {near}?").format(near=either(near.split(" or ")))
                if near
                else _('After "=", write a name from docs/inputs.md, and its unit in brackets.')
            )
            message = _(': "{name}" is not an input. {hint}')
            raise FileError(join.origin + message.format(name=join.target[:60], hint=hint))
        return replace(column, mapped_as=plain(join.header))

    def column(self, index: int, header: Cell, groups: Sequence[str] = ()) -> Column:
        text = _spelt(header)
        if self._joins and len(text) < 1000:
            parted = _WITH_UNIT.fullmatch(text)
            for label, unit in [(text, ""), *([(parted[1], bare(parted[2].lstrip(",")))] if parted else [])]:
                if (found := self._joins.get(plain(label))) and (not unit or is_unit(unit)):
                    column = replace(found[1], index=index, header=text)
                    if parted and not unit and column.is_numeric and is_unit(own := bare(parted[2].lstrip(","))):
                        # The join quotes the header with its unit: a unit of its own corrects that one.
                        unit = own if column.unit is None else ""
                    return replace(with_unit(column, unit), header=text)
        return super().column(index, header, groups)

    def require_found(self, columns: Sequence[Column], given: Collection[str], seen: Sequence[str], path: Path) -> None:
        """A mistyped tag would leave its input at the datasheet's value. `seen` are the table's headers or tags."""
        names = {*given, *(column.input.name for column in columns if column.input)}
        for join, target in self._joins.values():
            is_lost = target.input.name not in names if target.input else target.role in ("quality", "cleaned")
            if is_lost and plain(join.header) not in {*map(plain, seen), *(c.mapped_as for c in columns)}:
                spelt = {plain(text): text for text in seen}
                near = difflib.get_close_matches(plain(join.header), spelt, 1)
                message = _(': {path} has no header or tag "{header}". Correct or remove the join.').format(
                    path=path, header=join.header[:60]
                )
                hint = _(' The nearest is "{text}".')
                raise FileError(join.origin + message + (hint.format(text=spelt[near[0]][:60]) if near else ""))


def how_to_map(headers: Sequence[str]) -> Text:
    """`headers` name no input."""
    message = _(
        " To say what a header or tag stands for, add {example} for each, with its own name and unit, or keep such "
        "lines in a file and add --map FILE."
    ).format(example=EXAMPLE.format(header=headers[0][:60] if headers else "FI101.PV"))
    listed = ", ".join(text[:40] for text in headers[:12]) + ", …" * (len(headers) > 12)
    return (_(" It has: {headers}.").format(headers=listed) if headers else "") + message
