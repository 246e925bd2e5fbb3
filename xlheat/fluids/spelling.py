"""Names beyond our own lists: those that thermo knows, and slips of the pen. Neither may lead to another substance."""

from __future__ import annotations

import re

from xlheat.fluids import names

_SYSTEMATIC = re.compile(r"[a-z\d,()'\- ]{3,}(?:[aeyoi]ne|[oa]l|[ai]te|ide|[io]le|yde|acid|ether|furan)")


def cas_number(name: str) -> str | None:
    """thermo's synonyms hold trade names and slang: its "LPG" is alanine, and its "formalin" pure formaldehyde.

    So a synonym counts only if it ends as a chemical's name does. Formulas, which isomers share, don't count.
    """
    if name in names.NOT_ONE_SUBSTANCE or "hydroxide" in name or not re.fullmatch(r"[a-z\d,()'\- ]{4,}", name):
        return None
    from chemicals.identifiers import get_pubchem_db

    is_systematic = bool(_SYSTEMATIC.fullmatch(name))
    # Its large list takes seconds to load.
    found = get_pubchem_db().search_name(name, autoload=is_systematic and not suggestion(name))
    if found and (is_systematic or name == found.iupac_name or (name == found.common_name and len(name) > 4)):
        return str(found.CASs)
    return None


def _slips(word: str) -> set[str]:
    """With one letter left out or doubled, or two swapped.

    Another letter, or one more, often makes another substance: hexene, isobutanol, chlorite.
    """
    inside = [i for i in range(1, len(word)) if word[i].isalpha()]
    dropped = {word[:i] + word[i + 1 :] for i in inside}
    doubled = {word[:i] + word[i] + word[i:] for i in inside}
    return dropped | doubled | {word[: i - 1] + word[i] + word[i - 1] + word[i + 1 :] for i in inside if i > 1}


def suggestion(name: str) -> str | None:
    """The listed name of which `name` is a slip, if that is of one substance only."""
    typed = name.strip().lower()
    tables = (names.PURE, names.CHEMICALS, names.MORE_CHEMICALS, names.SOLUTIONS, names.OILS)
    rows = [names.STEAM, *(row for table in tables for row in table.values())]
    near = {
        row[0]: word
        for row in rows
        for word in row
        if len(word) > 3 and not re.search(r"[a-z]\d", word) and typed in _slips(word.lower()) - {word.lower()}
    }
    return next(iter(near.values())) if len(near) == 1 else None
