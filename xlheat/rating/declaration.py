"""What a rating declares: its inputs, its results and its steps. The datasheet, Python and tables all read this."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from xlheat.fluids.data import Library
from xlheat.symbolic import Num, Option
from xlheat.symbolic.declared import Input, Inputs, Output, Results, words
from xlheat.text import Text, _


class Header(Inputs):
    tag = words(_("Tag"), "")
    service = words(_("Service"), "")
    revision = words(_("Revision"), "")


LABELS = {entry.name for entry in Header.declared()}
"""The inputs that only label a case."""


def by_name(groups: Sequence[Results]) -> dict[str, Num]:
    return {name: value for group in groups for name, value in vars(group).items()}


@dataclass(frozen=True)
class Rated:
    results: Sequence[Results]
    used: Mapping[str, Num]
    """The value taken for each input that may be blank, under its name with ``_used`` added."""
    studies: Callable[[], Sequence[Results]]
    """The what-if tables, which a table of cases does without."""


@dataclass(frozen=True)
class Setting:
    """What a rating is run with, besides its inputs."""

    library: Library
    refine: int = 1
    """Multiplies the number of sections."""
    as_sheet: bool = False
    """Take on numbers the very steps of a datasheet, which has every zone and a fixed number of columns."""


@dataclass(frozen=True, eq=False)
class Rating:
    name: str
    title: Text
    form: type[Inputs]
    results: Sequence[type[Results]]
    steps: Callable[[Any, Setting], Rated] = field(repr=False)

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return {entry.name: entry for entry in self.form.declared()}

    @cached_property
    def outputs(self) -> dict[str, Output]:
        return {output.name: output for group in self.results for output in group.declared()}

    def run(self, values: Mapping[str, Num], setting: Setting, *, studies: bool = True) -> dict[str, Num]:
        """Call it inside `tracing`. `values` has every input by name."""
        rated = self.steps(self.form.of(values), setting)
        return {**by_name(rated.results), **rated.used, **by_name(rated.studies() if studies else ())}

    def option(self, name: str) -> Option:
        kind = self.inputs[name].kind
        assert isinstance(kind, Option)
        return kind
