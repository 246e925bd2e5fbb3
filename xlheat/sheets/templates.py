"""The templates that `xlheat new` offers."""

from __future__ import annotations

from dataclasses import dataclass

from xlheat.errors import FileError
from xlheat.sheets.datasheets import air, shell
from xlheat.sheets.document import Layout, build
from xlheat.sheets.studies import air_layouts, finned, orientation, passes
from xlheat.text import LANGUAGES, Text


@dataclass(frozen=True)
class Template:
    about: Text
    layout: Layout


TEMPLATES = {
    "shell-and-tube": Template(
        Text("Datasheet: shell-and-tube exchanger", "Опросный лист: кожухотрубный теплообменник"),
        shell.exchanger_layout,
    ),
    "condenser": Template(Text("Datasheet: condenser", "Опросный лист: конденсатор"), shell.condenser_layout),
    "air-cooler": Template(Text("Datasheet: air cooler", "Опросный лист: аппарат воздушного охлаждения"), air.layout),
    "condenser-orientation": Template(
        Text("Study: vertical against horizontal condenser", "Статья: вертикальный и горизонтальный конденсаторы"),
        orientation.layout,
    ),
    "finned-tube-methods": Template(
        Text("Study: three formulas for K of a finned tube", "Статья: три формулы для K оребрённой трубы"),
        finned.layout,
    ),
    "air-cooler-layouts": Template(
        Text("Study: staggered against in-line air cooler", "Статья: шахматная и коридорная компоновки АВО"),
        air_layouts.layout,
    ),
    "condenser-passes": Template(
        Text("Study: a condenser with 2, 4 or 6 passes", "Статья: конденсатор с 2, 4 или 6 ходами"), passes.layout
    ),
}


def make(name: str, language: str = "en") -> bytes:
    """The template as an .xlsx file, with its values stored."""
    if name not in TEMPLATES:
        raise FileError(f"There is no template {name!r}. Choose one of: {', '.join(TEMPLATES)}.")
    if language not in LANGUAGES:
        raise FileError(f"--lang {language}: choose en or ru.")
    return build(TEMPLATES[name].layout, language)
