"""``--help`` and usage errors in the chosen language. Typer has no translations, so its few phrases are replaced."""

from __future__ import annotations

import io
import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from xlheat.cli.language import said, spoken
from xlheat.text import Text

_LANG = Text(
    "--lang en or --lang ru, before or after the command, chooses the language. XLHEAT_LANG sets the default.",
    "Язык выбирает --lang en или --lang ru, до или после команды. Язык по умолчанию задаёт XLHEAT_LANG.",
)
_TYPERS = (
    Text("Usage: ", "Вызов: "),
    Text("[OPTIONS]", "[ПАРАМЕТРЫ]"),
    Text("COMMAND [ARGS]", "КОМАНДА [АРГУМЕНТЫ]"),
    Text("Arguments:", "Аргументы:"),
    Text("Options:", "Параметры:"),
    Text("Commands:", "Команды:"),
    Text("[required]", "[обязательно]"),
    Text("[default:", "[по умолчанию:"),
    Text("Try {a} for help.", "Справка: {a}."),
    Text("Error: ", "Ошибка: "),
    Text("Missing argument", "Не указан аргумент"),
    Text("Missing option", "Не указан параметр"),
    Text("Missing command", "Не указана команда"),
    Text("No such option", "Нет параметра"),
    Text("No such command", "Нет команды"),
    Text("Possible options", "Похожие параметры"),
    Text("Did you mean {near}?", "Возможно, имелось в виду {near}?"),
    Text("Got unexpected extra {a} (", "Лишние аргументы ("),
    Text("Option {a} requires an argument", "Параметру {a} нужно значение"),
    Text("Option {a} does not take a value", "Параметр {a} не принимает значения"),
    Text("Invalid value for {a}: {b}\n", "Недопустимое значение {a}: нужно число, с десятичной точкой.\n"),
)
_HELP = Text("Show this message and exit.", "Показать эту справку.")
_SETTING = Text("NAME=VALUE", "ИМЯ=ЗНАЧЕНИЕ")
_described = {_HELP.en: _HELP}


def described(text: Text) -> str:
    """The English, for typer. The help is put in the chosen language when it is shown."""
    _described[text.en] = text
    return text.en


def _translated(printed: str) -> str:
    for phrase in _TYPERS if spoken() != "en" else ():
        pattern = re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+?)", re.escape(phrase.en))
        printed = re.sub(pattern, re.sub(r"\{(\w+)\}", r"\\g<\1>", said(phrase)), printed)
    return printed


def _translate_help(command: Any, ctx: Any) -> None:
    for item in (command, *command.get_params(ctx), *getattr(command, "commands", {}).values()):
        if text := _described.get(item.help):
            item.help = said(text)
        if getattr(item, "metavar", None) == _SETTING.en:
            item.metavar = said(_SETTING)


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        _translate_help(self, ctx)
        self.epilog = said(_LANG)
        return _translated(super().get_help(ctx))


class Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        _translate_help(self, ctx)
        self.epilog = said(_LANG)
        return _translated(super().get_help(ctx))


def about(text: Text, kind: type = Command) -> dict[str, Any]:
    """What typer needs to make a command with this help."""
    return {"help": described(text), "cls": kind}


def usage_error(error: Any) -> str | None:
    """What typer would print for it; None if it isn't typer's. Its classes of errors differ from version to version."""
    if not hasattr(error, "format_message"):
        return None
    error.show(printed := io.StringIO())
    return _translated(printed.getvalue())
