"""Spell out in ASCII what a code page lacks."""

import unicodedata

_SIGNS = {
    **dict.fromkeys("–—−", "-"),
    **dict.fromkeys("«»", '"'),
    **{"·": "*", "…": "...", "→": "->", "≥": ">=", "≤": "<=", "√": "sqrt", "×": "x", "±": "+/-"},
    **{"′": "'", "″": "''", "°": "deg"},
}
_LATIN = "a b v g d e zh z i y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya"
_RUSSIAN = {"ё": "yo", **{chr(code): latin for code, latin in enumerate(_LATIN.split(), ord("а"))}}


def spelt(character: str, *, russian: bool = False) -> str:
    """α as "alpha", ² as "2", and with `russian`, Ж as "Zh". Empty if it has no such spelling."""
    if russian and (latin := _RUSSIAN.get(character.lower())):
        return latin.capitalize() if character.isupper() else latin
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.rpartition(" ")[2].lower()
    plain = _SIGNS.get(character) or unicodedata.normalize("NFKC", character)
    return plain if plain.isascii() else ""


def narrowed(text: str, encoding: str) -> str:
    """The text with what the code page lacks spelt out, or else without its accents.

    >>> narrowed("α, W/(m²·K)", "ascii")
    'alpha, W/(m2*K)'
    """

    def unaccented(character: str) -> str:
        return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "'"

    return "".join(c if c.encode(encoding, "ignore") else spelt(c) or unaccented(c) for c in text)
