"""The arguments of HX_RATE: which rating they mean, and which of its inputs each cell holds."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from xlheat.equipment.catalogue import RATINGS
from xlheat.errors import CellError, InputError, UnreadableInput, Value
from xlheat.functions.arguments import is_blank, read_argument
from xlheat.functions.cells import HOLDS_ERROR, Grid
from xlheat.functions.flows import BASES, in_si
from xlheat.functions.labels import Key, key_of
from xlheat.functions.numbers import split_quantity
from xlheat.functions.ratings import find_rating, unknown_input
from xlheat.functions.sizes import spelt_out
from xlheat.functions.units import parse_unit
from xlheat.rating.declaration import Rating
from xlheat.symbolic.definition import Argument, Columns, Option
from xlheat.text import LANGUAGES, Text, _, either

_LONGEST = 200
WALL_TWICE = _("the tube's wall is given twice. Give it once.")


class PassedOn(InputError):
    """An argument holds an error, which the call takes on."""

    def __init__(self, name: str, error: CellError) -> None:
        super().__init__(HOLDS_ERROR.format(name=name))
        self.cell_error = error


@dataclass(frozen=True)
class Form:
    rating: Rating
    arguments: tuple[Argument | None, ...]
    """For each cell of the ranges, row by row; None where it has no name. A table's is named ``table.column``."""


def flat(grid: Grid) -> list[Value]:
    return [cell for row in grid for cell in row]


def _text(argument: str, cell: Value) -> str:
    if isinstance(cell, CellError):
        raise PassedOn(argument, cell)
    if not isinstance(cell, str | None):
        message = _("{name} must hold text. The order is: datasheet, result, names, values.")
        raise UnreadableInput(message.format(name=argument))
    return " ".join((cell or "").split())[:_LONGEST]


def _by_label(labels: Iterable[tuple[str, Text]]) -> dict[Key, list[str]]:
    found: dict[Key, dict[str, None]] = {}
    for name, label in labels:
        for text in (name, *(label[language] for language in LANGUAGES)):
            found.setdefault(key_of(text), {})[name] = None
    return {key: list(names) for key, names in found.items()}


@cache
def _input_labels(rating: Rating) -> dict[Key, list[str]]:
    return _by_label((e.name, label) for e in rating.inputs.values() for label in (e.label, e.full_label))


@cache
def _result_labels(rating: Rating) -> dict[Key, list[str]]:
    """The rows of what-if tables repeat the labels of the main results."""
    return _by_label((name, output.label) for name, output in rating.outputs.items() if "_by_" not in name)


def _ends_in_unit(text: str) -> bool:
    with suppress(InputError):
        last = re.search(r"[,\[(]([^,\[(]+?)[\])]?$", text)
        return "%" in text or bool(last and parse_unit(last[1]).pint)
    return False


def _labelled(text: str, labels: Mapping[Key, list[str]]) -> str | None:
    """The name that a label stands for."""
    if _ends_in_unit(text):
        message = _(
            '"{text}" has a unit, which a name can\'t have. Leave it out: results are SI, and a value is SI or text '
            'such as "12 t/h".'
        )
        raise UnreadableInput(message.format(text=text))
    names = labels.get(key_of(text), [])
    if len(names) > 1:
        message = _('"{text}" may mean {names}. Write one of those.')
        raise UnreadableInput(message.format(text=text, names=either(names)))
    return names[0] if names else None


def _rating(datasheet: Grid) -> Rating:
    if len(cells := flat(datasheet)) > 1:
        raise UnreadableInput(_("datasheet must be one cell. The order is: datasheet, result, names, values."))
    text = _text("datasheet", cells[0])
    names = _by_label((rating.name, rating.title) for rating in RATINGS.values()).get(key_of(text), [])
    return find_rating(names[0] if len(names) == 1 else text)


def _argument(rating: Rating, text: str) -> Argument:
    name, __, column = text.lower().partition(".")
    entry = rating.inputs.get(name)
    if entry and isinstance(entry.kind, Columns) and column in entry.kind.columns:
        return Argument(f"{name}.{column}", entry.kind.columns[column][0], False, None)
    if entry is None or (column and not isinstance(entry.kind, Columns)):
        entry = rating.inputs.get(_labelled(text, _input_labels(rating)) or "")
    if entry is None:
        raise UnreadableInput(unknown_input(rating, text.lower()))
    if isinstance(entry.kind, Columns):
        message = _(
            "Name each cell of {name} by its column, as in {name}.temperature, once for each row. The columns are: "
            "{columns}."
        )
        raise UnreadableInput(message.format(name=entry.name, columns=", ".join(entry.kind.columns)))
    return entry


def _is_stray(rating: Rating, value: Value) -> bool:
    """Whether a value that has no name looks like an input, and not like a heading."""
    if not isinstance(value, str) or is_blank(value):
        return not is_blank(value)
    with suppress(InputError):
        return bool(spelt_out("tube_od", value)) or parse_unit(split_quantity(value)[1]) is not None
    word = " ".join(value.lower().split())
    return any(word in e.kind.spellings for e in rating.inputs.values() if isinstance(e.kind, Option))


def read_form(datasheet: Grid, names: Grid, values: Grid) -> Form:
    """Raises an `InputError` unless the names make a whole form. Of the values it reads only those without a name."""
    rating = _rating(datasheet)
    for argument, grid in (("names", names), ("values", values)):
        if len(cells := flat(grid)) == 1 and isinstance(cells[0], CellError):
            raise PassedOn(argument, cells[0])
    one, other = ((len(grid), len(grid[0])) for grid in (names, values))
    if one != other and not (1 in one and one == other[::-1]):
        message = _("names has {names} cells and values has {values}. Give ranges of one size.")
        raise UnreadableInput(message.format(names="{}×{}".format(*one), values="{}×{}".format(*other)))
    arguments: list[Argument | None] = []
    for place, (cell, value) in enumerate(zip(flat(names), flat(values), strict=True), 1):
        text = _text("names", cell)
        if not text and _is_stray(rating, value):
            message = _(
                'Cell {place} of values holds "{value}", but has no name. Name it or clear it, and check that the '
                "two ranges line up."
            )
            raise UnreadableInput(message.format(place=place, value=f"{value:g}" if type(value) is float else value))
        arguments.append(_argument(rating, text) if text else None)
    _check_names(rating, [argument.name for argument in arguments if argument])
    return Form(rating, tuple(arguments))


def _check_names(rating: Rating, names: list[str]) -> None:
    rows: dict[str, int] = {}
    for name in dict.fromkeys(names):
        table, __, column = name.partition(".")
        if not column and names.count(name) > 1:
            message = _("{name} stands twice in names. Keep one.")
            raise UnreadableInput(message.format(name=name))
        if rows.setdefault(table, names.count(name)) != names.count(name):
            message = _(
                "The columns of {name} differ in length. Name each once for every row, also where its value is blank."
            )
            raise UnreadableInput(message.format(name=table))
    if missing := [name for name, entry in rating.inputs.items() if entry.required and name not in names]:
        message = _("{rating} also needs {names}. Add each to names, with its value.")
        raise UnreadableInput(message.format(rating=rating.name, names=", ".join(missing)))


def meaning(rating: Rating, argument: Argument, value: Value) -> dict[str, float | str]:
    """The inputs that one value gives, its own first. Text may give a flow's basis too, or a tube's wall."""
    name = argument.name
    if isinstance(value, str) and (parts := spelt_out(name, value)):
        return {key: read_argument(rating.inputs[key], part) for key, part in parts.items()}
    if name not in BASES:
        return {name: read_argument(argument, value)}
    try:
        flow, basis = in_si(value)
    except InputError as error:
        raise type(error)(f"{name}: " + error.text) from None
    return {name: read_argument(argument, flow), **({BASES[name]: basis} if basis else {})}


def result_name(rating: Rating, cell: Value) -> str:
    """The name that a cell of `result` stands for, or else its own text. "" for a blank."""
    text = _text("result", cell).lower()
    is_name = not text or text in rating.outputs or text in rating.inputs
    return text if is_name else _labelled(text, _result_labels(rating)) or text


def unknown_result(rating: Rating, name: str, known: Iterable[str]) -> Text:
    near = difflib.get_close_matches(name, {*rating.outputs, *known}, 2)
    hint = _("Did you mean {near}?").format(near=either(near))
    message = _("{name} is not a result of {rating}. ")
    return message.format(name=name, rating=rating.name) + (hint if near else _("See docs/inputs.md."))
