"""Help on the catalogue, for the terminal, for docstrings and for the function reference."""

from __future__ import annotations

from xlheat.fluids import composition, names, natural_gas, petroleum
from xlheat.fluids.properties import PROPERTIES, PROPERTY
from xlheat.functions.catalogue import CATALOGUE, CHECK, RATE
from xlheat.functions.cells import call, example
from xlheat.symbolic.definition import Argument, Definition, Number, Option
from xlheat.symbolic.operand import Sym
from xlheat.symbolic.render import render
from xlheat.text import _

_SOURCE, _RANGE = _("Source"), _("Range")


def signature(definition: Definition) -> str:
    shown = [a.name if a.required else f"[{a.name}]" for a in definition.arguments]
    return f"{definition.excel_name}({', '.join(shown)}{', …' if definition is CHECK else ''})"


def title(definition: Definition, language: str = "en") -> str:
    unit = definition.result.unit[language] if definition.result else ""
    return definition.title[language] + (f", {unit}" if unit else "")


def argument_help(argument: Argument, language: str = "en") -> str:
    """What the argument is, its unit or its words, and its default."""
    kind = argument.kind
    text = kind.about[language]
    if isinstance(kind, Number) and kind.quantity.unit.en:
        text += f" [{kind.quantity.unit[language]}]"
    if isinstance(kind, Option):
        words = [kind.shown(word, language) for word in kind.words]
        text += ": " + ", ".join([*words[:6], "…"] if kind is PROPERTY else words)
    if argument.default is not None:
        default = kind.shown(argument.default, language) if isinstance(kind, Option) else f"{argument.default:g}"
        text += _(". Default: ")[language] + default
    return text


def example_formula(definition: Definition, between: str = ",") -> str:
    arguments = (Sym("vector", *a) if isinstance(a, tuple) else a for a in definition.example)
    return f"{definition.excel_name}({between.join(map(render, arguments))})"


def _example(definition: Definition) -> str:
    value = call(definition.excel_name, example(definition)).value
    shown = f"{value:.5g}" if isinstance(value, float) else f'"{value}"'
    return f"={example_formula(definition, ', ')} → {shown}"


def _fluid_lines(language: str) -> list[str]:
    column = int(language == "ru")
    by_kind = {
        "tp": _("At a temperature and pressure"),
        "t": _("Saturated, at a temperature"),
        "p": _("Saturated, at a pressure"),
        "": _("Constants"),
    }
    lines = []
    for kind, heading in by_kind.items():
        units = {
            PROPERTY.shown(n, language): p.quantity.unit[language]
            for n, p in PROPERTIES.items()
            if p.depends_on == kind
        }
        lines.append(f"{heading[language]}: " + ", ".join(f"{n} ({u})" if u else n for n, u in units.items()))
    for heading, table in (
        (
            _("Pure fluids, besides CoolProp's other names"),
            {"": names.STEAM, **names.PURE},
        ),
        (
            _("From thermo, besides any English name or CAS number"),
            names.CHEMICALS | names.MORE_CHEMICALS,
        ),
        (_("Blends and gas mixtures"), composition.EXAMPLES),
        (_("A petroleum fraction"), {"": (petroleum.EXAMPLE.en, petroleum.EXAMPLE.ru)}),
        (
            _("Natural gas, by mole"),
            {"": (natural_gas.EXAMPLE.en, natural_gas.EXAMPLE.ru)},
        ),
        (_("Solutions in water, with a % by mass"), names.SOLUTIONS),
        (_("Heat-transfer oils"), names.OILS),
    ):
        lines.append(f"{heading[language]}: " + ", ".join(row[column] for row in table.values()))
    return lines


def help_text(definition: Definition, language: str = "en", *, python: bool = False) -> str:
    """All that is known of one function. With `python`, as a docstring: its example is not calculated."""
    lines = (
        [title(definition, language) + ".", ""] if python else [signature(definition), title(definition, language), ""]
    )
    lines += [f"  {a.name}: {argument_help(a, language)}" for a in definition.arguments]
    for method in definition.methods:
        lines += ["", *filter(None, [f'"{method.name}"' if method.name else "", method.equation])]
        lines += [
            f"  {_SOURCE[language]}: {method.source[language]}",
            f"  {_RANGE[language]}: {method.range[language]}",
        ]
    if definition.tabulated:
        lines += ["", *_fluid_lines(language)]
    shown = f"xlheat.{definition.name}{definition.example!r}" if python else _example(definition)
    return "\n".join([*lines, "", shown])


def markdown() -> str:
    """The page docs/functions.md."""
    lines = [
        "# Function reference",
        "",
        "Generated from the catalogue by `python scripts/generate.py`. `HX_NAME` is `xlheat.name` in Python.",
        "Numbers are SI, with temperatures in °C and pressures absolute; [text may carry a unit](units.md).",
        "",
        "| function | gives |",
        "|---|---|",
        *(f"| [`{name}`](#{name.lower()}) | {title(d)} |" for name, d in CATALOGUE.items()),
    ]
    for name, definition in CATALOGUE.items():
        lines += [
            "",
            f"## {name}",
            "",
            title(definition) + ".",
            "",
            f"    {signature(definition)}",
            f"    {_example(definition)}",
            "",
        ]
        lines += [
            "| argument | meaning |",
            "|---|---|",
            *(f"| `{a.name}` | {argument_help(a)} |" for a in definition.arguments),
        ]
        if definition.methods:
            lines += ["", "| method | equation | source | range |", "|---|---|---|---|"]
            lines += [f"| {m.name} | {m.equation} | {m.source} | {m.range} |" for m in definition.methods]
        if definition.tabulated:
            lines += ["", *(f"- {line}" for line in _fluid_lines("en")), "", "See also [Fluids](fluids.md)."]
        if definition is RATE:
            lines += ["", "See [A rating in your own form](forms.md), and the [names](inputs.md)."]
    return "\n".join(lines) + "\n"
