"""Bring the Russian catalogue up to date with the code, and compile it. Lists the phrases that lack a translation."""

import io
import sys
from datetime import UTC, datetime
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

PACKAGE = Path(__file__).resolve().parent.parent / "xlheat"
SOURCE = PACKAGE / "locale" / "ru" / "LC_MESSAGES" / "xlheat.po"
_DATE = datetime(2026, 1, 1, tzinfo=UTC)  # a fixed date keeps the files the same from run to run


def catalogue():
    """Each phrase of the code, with the translation that it has now."""
    with SOURCE.open("rb") as stream:
        present = read_po(stream)
    fresh = Catalog(
        "ru",
        header_comment="# xlheat in Russian. After a change here or in the code, run scripts/translate.py.",
        project="xlheat",
        version="",
        msgid_bugs_address="xlheat",
        creation_date=_DATE,
        revision_date=_DATE,
        last_translator="xlheat",
        language_team="ru",
        fuzzy=False,
    )
    for *_, english, _, context in extract_from_dir(PACKAGE, keywords={"_": None, "in_context": ((1, "c"), 2)}):
        known = present.get(english, context)
        fresh.add(english, known.string if known else "", context=context).flags.clear()
    return fresh


def files(messages):
    source, compiled = io.BytesIO(), io.BytesIO()
    write_po(source, messages, width=120, sort_output=True, no_location=True)
    write_mo(compiled, messages)
    return {SOURCE: source.getvalue(), SOURCE.with_suffix(".mo"): compiled.getvalue()}


if __name__ == "__main__":
    messages = catalogue()
    for path, data in files(messages).items():
        path.write_bytes(data)
    missing = [message.id for message in messages if message.id and not message.string]
    sys.exit("Not translated:\n" + "\n".join(missing) if missing else 0)
