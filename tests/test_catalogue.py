"""The Russian catalogue is complete, and no translation stands in the code."""

import ast
import gettext
import re
from string import Formatter

import translate

MESSAGES = translate.catalogue()
OTHER_FIELDS = ["Got unexpected extra {a} (", "Invalid value for {a}: {b}\n", "{date:%Y-%m-%d}"]
"""Two patterns of Typer's messages, whose English parts are dropped, and the order of a date."""


def test_every_phrase_is_translated_with_the_same_fields():
    def fields(text):
        return {(name, form) for _, name, form, _ in Formatter().parse(text) if name is not None}

    phrases = [message for message in MESSAGES if message.id]
    assert len(phrases) > 500
    assert [message.id for message in phrases if not message.string] == []
    assert [message.id for message in phrases if fields(message.id) != fields(message.string)] == OTHER_FIELDS


def test_the_catalogue_is_current_and_compiled():
    def body(data):  # the header names the version of Babel
        return re.sub(rb"Babel [\d.]+", b"", data)

    source, compiled = translate.files(MESSAGES)
    assert body(source.read_bytes()) == body(translate.files(MESSAGES)[source]), "run scripts/translate.py"
    with compiled.open("rb") as stream:
        russian = gettext.GNUTranslations(stream)
    for message in (m for m in MESSAGES if m.id):
        found = russian.pgettext(message.context, message.id) if message.context else russian.gettext(message.id)
        assert found == message.string, "run scripts/translate.py"


def test_no_phrase_escapes_the_catalogue():
    for path in translate.PACKAGE.rglob("*.py"):
        calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
        for call in calls:
            name = getattr(call.func, "id", "")
            assert name != "Text" or not re.search("[а-я]{3}", ast.unparse(call)), (path.name, call.lineno)
            if name in ("_", "in_context"):
                assert all(isinstance(a, ast.Constant) for a in call.args), (path.name, call.lineno)
