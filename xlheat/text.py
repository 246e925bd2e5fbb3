"""Words in the two languages that xlheat speaks."""

from __future__ import annotations

from dataclasses import dataclass

LANGUAGES = ("en", "ru")


@dataclass(frozen=True)
class Text:
    """One phrase in English and in Russian.

    >>> Text("{n} passes", "ходов: {n}").format(n=4)["ru"]
    'ходов: 4'
    """

    en: str
    ru: str

    def __getitem__(self, language: str) -> str:
        return self.ru if language == "ru" else self.en

    def __add__(self, other: Text | str) -> Text:
        return Text(self.en + say(other, "en"), self.ru + say(other, "ru"))

    def __radd__(self, other: str) -> Text:
        return Text(other + self.en, other + self.ru)

    def __str__(self) -> str:
        return self.en

    def format(self, **fields: object) -> Text:
        """Fill the ``{fields}``; a field that is itself a `Text` follows the language."""

        def fill(language: str) -> str:
            return self[language].format(**{k: v[language] if isinstance(v, Text) else v for k, v in fields.items()})

        return Text(fill("en"), fill("ru"))


def say(text: Text | str, language: str) -> str:
    """The phrase in `language`; a plain string (a symbol, a name) is the same in both."""
    return text[language] if isinstance(text, Text) else text
