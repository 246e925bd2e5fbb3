"""What a rating declares: its inputs, its results and its steps. The datasheet, Python and tables all read this."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlheat.quantities import Quantity
from xlheat.symbolic import BLANK, Num, Number, Option, Words
from xlheat.symbolic.definition import POSITIVE, Argument, Domain
from xlheat.symbolic.operand import Sym, is_symbolic
from xlheat.text import Text

Inputs = Any
"""A namespace with each input in SI. A blank number is NaN, or "" in a sheet; an option is its English word."""
Results = dict[str, Num]
"""A result of several cells, such as one for each zone, is a list."""
REQUIRED: Any = object()


@dataclass(frozen=True)
class Input(Argument):
    unit: str = ""
    """The one that a new datasheet shows."""
    owner: Text | None = None
    """The stream that the label refers to."""

    @property
    def label(self) -> Text:
        return self.kind.about

    @property
    def sided_label(self) -> Text:
        """Short, but enough to tell two streams apart."""
        if self.owner is None:
            return self.label
        side = self.owner.en.split()[0]
        return Text(f"{side} {self.label.en.lower()}", f"{self.label.ru} ({self.owner.ru[:3].lower()}.)")

    @property
    def full_label(self) -> Text:
        return self.owner + ": " + self.label if self.owner else self.label


@dataclass(frozen=True)
class Output:
    name: str
    label: Text
    quantity: Quantity
    unit: str = ""
    digits: str = "0.0"

    @property
    def shown_unit(self) -> str:
        return self.unit or self.quantity.unit.en


def number(
    name: str,
    label: Text,
    quantity: Quantity,
    unit: str = "",
    default: Any = REQUIRED,
    domain: Domain = POSITIVE,
    owner: Text | None = None,
) -> Input:
    """With a `default` of None, the rating works the value out or does without."""
    needed = default is REQUIRED
    return Input(
        name, Number(quantity, label, domain), needed, None if needed else default, unit or quantity.unit.en, owner
    )


def choice(name: str, label: Text, option: Option, default: Any = REQUIRED, owner: Text | None = None) -> Input:
    """A `default` of "" lets it stay blank."""
    needed = default is REQUIRED
    return Input(name, Option(label, option.words), needed, None if needed else default, "", owner)


def words(name: str, label: Text, default: Any = REQUIRED, owner: Text | None = None) -> Input:
    needed = default is REQUIRED
    return Input(name, Words(label), needed, None if needed else default, "", owner)


def by_name(*groups: Iterable[Any]) -> dict[str, Any]:
    return {item.name: item for group in groups for item in group}


@dataclass(frozen=True, eq=False)
class Table:
    """Typical values to pick from. Each word has its Russian name, then one number for each of the `columns`."""

    title: Text
    columns: Sequence[Text]
    rows: Mapping[str, tuple[Any, ...]]

    @property
    def option(self) -> Option:
        return Option(self.title, {word: (row[0],) for word, row in self.rows.items()})

    def value(self, word: Num, index: int = 0) -> Num:
        """Blank where `word` is."""
        if is_symbolic(word):
            return Sym("lookup", self, index, word)
        return np.select(
            [np.asarray(word) == key for key in self.rows], [r[1 + index] for r in self.rows.values()], BLANK
        )[()]


@dataclass(frozen=True)
class Rated:
    results: Results
    """Also the value used for each input that may be blank, under its name with ``_used`` added."""
    studies: Callable[[], Results]
    """The further results of the what-if tables, which a table of cases does without."""


@dataclass(frozen=True, eq=False)
class Rating:
    name: str
    title: Text
    inputs: Mapping[str, Input]
    outputs: Mapping[str, Output]
    run: Callable[[Inputs], Rated]

    def option(self, name: str) -> Option:
        kind = self.inputs[name].kind
        assert isinstance(kind, Option)
        return kind
