"""Loads CoolProp on first use."""

from __future__ import annotations

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

_SWITCH = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_quick = False


def prefer_quick_start() -> None:
    """Have CoolProp solve saturation states as they are asked for, instead of loading fits for all its fluids.

    That cuts its import from 4 s to 0.4 s, and moves values by less than 1e-6. It affects every user of CoolProp
    in the process, so only our own programs ask for it, never the library.
    """
    global _quick
    _quick = True


@contextmanager
def _silenced_output() -> Iterator[None]:
    """CoolProp announces the switch on the C library's standard output, where it would spoil ``--json``."""
    try:
        saved = os.dup(1)
    except OSError:  # pythonw.exe has no standard output
        yield
        return
    if sys.stdout is not None:
        sys.stdout.flush()
    with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        with suppress(OSError, AttributeError):
            ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
        os.dup2(saved, 1)
        os.close(saved)


@cache
def library() -> Any:
    if _quick and "CoolProp" not in sys.modules:
        os.environ[_SWITCH] = "1"
        with _silenced_output():
            import CoolProp.CoolProp
    import CoolProp.CoolProp

    return CoolProp.CoolProp


def version() -> str:
    return f"CoolProp {library().get_global_param_string('version')}"


READERS = {
    "density": "rhomass",
    "viscosity": "viscosity",
    "conductivity": "conductivity",
    "cp": "cpmass",
    "enthalpy": "hmass",
    "expansion": "isobaric_expansion_coefficient",
    "surface_tension": "surface_tension",
}
"""The method of CoolProp's AbstractState that gives each property."""
