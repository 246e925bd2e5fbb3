"""The one ``--lang``. It is taken out before the rest is parsed, so that help and usage errors follow it too."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from xlheat.errors import UNKNOWN_LANGUAGE, FileError
from xlheat.text import Text

_NAMES = {"en": "en|eng|english|англ|английский", "ru": "ru|rus|russian|ру|рус|русский"}
_LOCALE = r"(?:[-_][a-z]{2})?(?:\.[\w-]*)?(?:@\w+)?"
_chosen: dict[str, str] = {}
"""By where it was asked for."""


def take_language(args: Sequence[str]) -> list[str]:
    """Choose the language of this run, and return the other arguments."""
    _chosen.clear()
    rest, values, words = [], [], iter(args)
    for word in words:
        if word == "--":
            rest += [word, *words]
        elif word == "--lang":
            values.append(next(words, ""))
        elif word.startswith("--lang="):
            values.append(word.partition("=")[2])
        else:
            rest.append(word)
    default = os.environ.get("XLHEAT_LANG", "").strip()
    if default and (_language(default) or not values):
        _choose("XLHEAT_LANG", default)
    for value in values:
        _choose("--lang", value)
    return rest


def _language(value: str) -> str | None:
    plain = "".join(value.lower().split())
    return next((code for code, names in _NAMES.items() if re.fullmatch(f"(?:{names}){_LOCALE}", plain)), None)


def _choose(source: str, value: str) -> None:
    if (language := _language(value)) is None:
        raise FileError(UNKNOWN_LANGUAGE.format(source=source, value=value.strip() or '""'))
    _chosen[source] = language


def given() -> str | None:
    """That of ``--lang``, which alone overrides the language of a file or of an installed add-in."""
    return _chosen.get("--lang")


def spoken() -> str:
    return given() or _chosen.get("XLHEAT_LANG", "en")


def said(text: object) -> str:
    return text[spoken()] if isinstance(text, Text) else str(text)
