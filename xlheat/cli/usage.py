"""``--help`` and usage errors in the chosen language. Typer has no translations, so its few phrases are replaced."""

from __future__ import annotations

import io
import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from xlheat.cli.language import said, spoken
from xlheat.text import Text, _

_LANG = _("--lang en or --lang ru, before or after the command, chooses the language. XLHEAT_LANG sets the default.")
_TYPERS = (
    _("Usage: "),
    _("[OPTIONS]"),
    _("COMMAND [ARGS]"),
    _("Arguments:"),
    _("Options:"),
    _("Commands:"),
    _("[required]"),
    _("[default:"),
    _("Try {a} for help."),
    _("Error: "),
    _("Missing argument"),
    _("Missing option"),
    _("Missing command"),
    _("No such option"),
    _("No such command"),
    _("Possible options"),
    _("Did you mean {near}?"),
    _("Got unexpected extra {a} ("),
    _("Option {a} requires an argument"),
    _("Option {a} does not take a value"),
    _("Invalid value for {a}: {b}\n"),
)
_HELP = _("Show this message and exit.")
_SETTING = _("NAME=VALUE")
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
