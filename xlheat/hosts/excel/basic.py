"""Write names and text that VBA accepts."""

from __future__ import annotations

import keyword
import re
from collections.abc import Mapping, Sequence
from importlib import resources

MOST_ARGUMENTS = 60
NAMES_LENGTH = 254
"""Excel's limit on the length of a function's argument names plus their count."""

REST = "arguments"
"""The ParamArray of HX_CHECK."""

_RESERVED = """
    abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur cdate cdbl cdec cdecl
    cint circle clng clnglng clngptr close const csng cstr currency cvar cverr date debug decimal declare defbool
    defbyte defcur defdate defdbl defdec defint deflng deflnglng deflngptr defobj defsng defstr defvar dim do doevents
    double each else elseif empty end endif enum eqv erase error event exit false fix for friend function get global
    gosub goto if imp implements in input inputb int integer is lbound len lenb let like line lineinput local lock long
    longlong longptr loop lset me mod name new next not nothing null on open option optional or paramarray preserve
    print private property pset public put raiseevent redim rem resume return rset scale seek select set sgn shared
    single spc static step stop string sub tab then time to true type typeof ubound unlock until variant wend while
    width with withevents write xor
"""
_TAKEN = {*_RESERVED.split(), *keyword.kwlist, REST, "caller"}  # xlwings fills in an argument called "caller" itself


def parameter_names(names: Sequence[str]) -> list[str]:
    """The names as the Function Wizard shows them: none reserved, and cut short if together they are too long.

    >>> parameter_names(["type", "t", "T"])
    ['type_', 't', 'T_']
    """
    if len(names) > MOST_ARGUMENTS:
        raise ValueError(f"a VBA function takes at most {MOST_ARGUMENTS} arguments")
    words = [name.strip("_").split("_") for name in names]
    while sum(len(name) + 1 for name in _distinct(words)) > NAMES_LENGTH:
        longest = max(words, key=lambda parts: (max(map(len, parts)), len(parts)))
        at = max(range(len(longest)), key=lambda i: len(longest[i]))
        if len(longest[at]) > 1:
            longest[at] = longest[at][:-1]
        else:
            longest.pop()
    return _distinct(words)


def _distinct(words: Sequence[Sequence[str]]) -> list[str]:
    taken, names = set(_TAKEN), []
    for parts in words:
        stem = "_".join(parts)
        choices = [stem, stem + "_", *(f"{stem}{n}" for n in range(2, len(words) + 2))]
        names.append(next(name for name in choices if name.lower() not in taken))
        taken.add(names[-1].lower())
    return names


def literal(text: str) -> str:
    """An expression for the text, in ASCII: other letters in VBA source depend on the computer's code page."""
    if text.isascii() and text.isprintable():
        pieces = [text[i : i + 400].replace('"', '""') for i in range(0, len(text), 400)] or [""]
        return " & _\n        ".join(f'"{piece}"' for piece in pieces)
    return f"xlheatWide({literal(text.encode('utf-16-be').hex())})"


def filled(file: str, fields: Mapping[str, str]) -> str:
    """One of our VBA files, with each {{field}} filled in."""
    source = (resources.files("xlheat.hosts.excel") / "vba" / file).read_text(encoding="ascii")
    return re.sub(r"\{\{(\w+)\}\}", lambda match: fields[match[1]], source)
