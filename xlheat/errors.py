"""Spreadsheet error values, and the exceptions and warnings that stand for them in Python."""

from __future__ import annotations

from dataclasses import dataclass

from xlheat.text import Text, _


@dataclass(frozen=True)
class CellError:
    """An error value in a cell, such as ``#NUM!``."""

    code: str

    def __str__(self) -> str:
        return self.code


VALUE = CellError("#VALUE!")
NUM = CellError("#NUM!")
NA = CellError("#N/A")
NAME = CellError("#NAME?")
REF = CellError("#REF!")
DIV0 = CellError("#DIV/0!")
NULL = CellError("#NULL!")

Value = float | str | bool | CellError | None
"""What one cell holds. `None` is an empty cell."""


class Refusal(Exception):
    """An exception whose `text` is in both languages. As a string, it is the English."""

    def __init__(self, text: Text | str) -> None:
        self.text = text if isinstance(text, Text) else Text(text, text)
        super().__init__(self.text.en)


class InputError(Refusal, ValueError):
    """An argument that can't be used. The message names it and the remedy."""

    cell_error = VALUE


class UnreadableInput(InputError):
    """Missing, ambiguous or of the wrong kind: ``#VALUE!`` in a cell."""


class ImpossibleInput(InputError):
    """Readable, but physically impossible: ``#NUM!`` in a cell."""

    cell_error = NUM


class RangeWarning(UserWarning):
    """The result was calculated outside the range in which its method is known to hold."""


class FileError(Refusal, ValueError):
    """A file or a command-line argument that can't be used. The message says what to do."""


UNKNOWN_LANGUAGE = _("{source} {value}: choose en or ru.")
