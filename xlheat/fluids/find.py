"""From a fluid's name, as an engineer writes it, to its source."""

from __future__ import annotations

import atexit
import difflib
import gc
import re
from collections.abc import Mapping
from functools import cache, lru_cache

from xlheat.errors import UnreadableInput
from xlheat.fluids import coolprop, names
from xlheat.fluids.chemical import Chemical
from xlheat.fluids.fluid import Fluid
from xlheat.fluids.liquids import Liquid
from xlheat.fluids.natural_gas import EXAMPLE, NaturalGas
from xlheat.fluids.petroleum import petroleum
from xlheat.fluids.reference import ReferenceFluid
from xlheat.text import Text, _

_LONGEST = 600
_NUMBER = r"\d+(?:[.,]\d+)?"
_PERCENT = re.compile(rf"\(?(?<![\d.,])({_NUMBER})\s*%(?:\s*(?:by mass|wt\.?|масс?\.?)(?!\w))?\)?|\[({_NUMBER})\]")
_NATURAL_GAS = re.compile(r"(?:natural gas|природный газ)[\s:,]*")
_COMPONENT = re.compile(rf"([^%]+?)[\s:=]+({_NUMBER})\s*%[\s,;]*")
_FILLER = re.compile(rf"\b(?:{'|'.join(names.FILLERS)})\b")


def squeeze(name: str) -> str:
    return re.sub(r"[\s_\-–]", "", name.lower().replace("ё", "е"))


def _index(table: Mapping[str, tuple[str, ...]]) -> dict[str, str]:
    return {squeeze(name): key for key, spellings in table.items() for name in (key, *spellings)}


_PURE, _OILS, _CHEMICALS = _index(names.PURE), _index(names.OILS), _index(names.CHEMICALS)
SOLUTION_KEYS = {name: key for name, key in _index(names.SOLUTIONS).items() if name != "mea"}
_STEAM = {squeeze(name) for name in names.STEAM}


@cache
def coolprop_names() -> dict[str, str]:
    library = coolprop.library()
    keys = library.get_global_param_string("FluidsList").split(",")
    return {squeeze(alias): key for key in keys for alias in (key, *library.get_aliases(key))}


def _label(table: Mapping[str, tuple[str, ...]], key: str) -> Text:
    en, ru, *__ = table.get(key, (key, key))
    return Text(en[0].upper() + en[1:], ru[0].upper() + ru[1:])


@lru_cache(maxsize=256)
def find(name: str) -> Fluid:
    """The fluid that `name` stands for.

    >>> find("этиленгликоль 32,5 %").label.en
    'Ethylene glycol 32.5 %'
    """
    if len(name) > _LONGEST:
        raise _unknown(name)
    text = " ".join(name.lower().split()).removeprefix("incomp::").removeprefix("heos::")
    fluid = _named(text, None)
    gas = None
    while fluid is None:
        text, phase = _without_phase(text)
        if phase is None:
            raise _unknown(name)
        gas = phase if gas is None else gas
        fluid = _named(text, gas)
    return fluid


@atexit.register
def _release() -> None:
    """CoolProp prints a page about "leaked instances" if any of its states is alive when Python exits."""
    if find.cache_info().currsize:
        find.cache_clear()
        gc.collect()


def _without_phase(text: str) -> tuple[str, bool | None]:
    """The name without its last or first word, if that is a phase; and whether the word means gas."""
    words = re.split(r"[\s,()]+", text.strip(" ,()"))
    for word in (words[-1], words[0]) if len(words) > 1 else ():
        if word in names.GAS_WORDS + names.LIQUID_WORDS:
            start = text.rindex(word) if word == words[-1] else text.index(word)
            rest = text[:start] + text[start + len(word) :]
            return rest.replace("()", "").strip(" ,"), word in names.GAS_WORDS
    return text, None


def _named(text: str, gas: bool | None) -> Fluid | None:
    key = squeeze(text)
    if key in _STEAM:
        return ReferenceFluid("Water", _label(names.PURE, "Water"), gas is not False)
    if key in _PURE:
        return ReferenceFluid(_PURE[key], _label(names.PURE, _PURE[key]), gas)
    if key in names.CUSTOM:
        raise UnreadableInput(_("fluid: a custom fluid has no data. Enter its properties yourself."))
    if not gas and (liquid := petroleum(text) or _liquid(text)):
        return liquid
    if gas is not False and (mixture := _mixture(text)):
        return mixture
    if key in _CHEMICALS:
        return Chemical(_CHEMICALS[key], _label(names.CHEMICALS, _CHEMICALS[key]), gas)
    if cas := re.fullmatch(r"(?:cas )?(\d{2,7}-\d\d-\d)", text):
        return Chemical(cas[1], Text(f"CAS {cas[1]}", f"CAS {cas[1]}"), gas)
    pure = coolprop_names().get(key) or coolprop_names().get(re.sub("^(фреон|хладон)r?", "r", key))
    return ReferenceFluid(pure, _label(names.PURE, pure), gas) if pure else None


def _mixture(text: str) -> Fluid | None:
    announced = _NATURAL_GAS.match(text)
    rest = text[announced.end() :] if announced else text
    if not announced and (rest.count("%") < 2 or not rest.endswith("%")):
        return None
    percents: dict[str, float] = {}
    for component, percent in _COMPONENT.findall(rest):
        key = _PURE.get(squeeze(component)) or coolprop_names().get(squeeze(component))
        if key is None:
            raise _unknown(component)
        percents[key] = percents.get(key, 0.0) + float(percent.replace(",", "."))
    if not percents or _COMPONENT.sub("", rest):
        message = _('fluid: give the composition in mole per cent, as in "{example}".')
        raise UnreadableInput(message.format(example=EXAMPLE))
    return NaturalGas(percents)


def _liquid(text: str) -> Fluid | None:
    if oil := _OILS.get(squeeze(text)):
        return Liquid(oil, _label(names.OILS, oil), None)
    found = _PERCENT.search(text)
    bare = text[: found.start()] + " " + text[found.end() :] if found else text
    key = SOLUTION_KEYS.get(squeeze(_FILLER.sub("", bare)).strip(",")) or (
        None if found else SOLUTION_KEYS.get(squeeze(bare).rstrip("0123456789.,"))
    )
    if key is None:
        return None
    label = _label(names.SOLUTIONS, key)
    if found:
        return Liquid(key, label, float((found[1] or found[2]).replace(",", ".")) / (100 if found[1] else 1))
    if key == "MITSW" and not re.search(r"\d", text):
        return Liquid(key, label, names.SEA_WATER_SALINITY)
    message = _('fluid: give the concentration by mass with a per cent sign, as in "{fluid} 30%".')
    raise UnreadableInput(message.format(fluid=label))


def _unknown(name: str) -> UnreadableInput:
    known = [
        *names.STEAM,
        *(n for table in (names.PURE, names.CHEMICALS, names.SOLUTIONS) for row in table.values() for n in row),
    ]
    message = _('fluid: "{name}" is not a fluid that we know.').format(name=name[:60])
    near = difflib.get_close_matches(name.strip().lower()[:60], known, 1, 0.75)
    if near:
        return UnreadableInput(message + _(' Did you mean "{name}"?').format(name=near[0]))
    return UnreadableInput(message + _(" See `xlheat functions HX_PROP` for the names."))
