"""Check the Excel add-in."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from pathlib import Path

from xlheat.errors import FileError
from xlheat.files import read_file
from xlheat.hosts import checks
from xlheat.hosts.checks import Check
from xlheat.hosts.excel import link
from xlheat.hosts.excel.build import ADD_IN, add_in
from xlheat.hosts.excel.install import NOT_FROM_STORE, Settings, add_in_file, settings_file
from xlheat.hosts.excel.server import TRIAL
from xlheat.hosts.machine import Machine
from xlheat.workbook.package import Package

_INSTALL = "xlheat addin install"
_BITS = {0x014C: 32, 0x8664: 64, 0xAA64: 64}
"""By the processor that a Windows program is made for. 64-bit Excel on ARM loads x64 DLLs."""


def examine(machine: Machine) -> Iterator[Check]:
    if machine.from_store:
        yield Check("Python", "It is from the Microsoft Store, and Excel can't see what it installs.", NOT_FROM_STORE)
    try:
        link.source("en")
    except FileError as error:
        finding, _, remedy = str(error).partition(". ")
        yield Check("xlwings", finding + ".", remedy)
        return
    yield Check("xlwings", link.xlwings_version())
    bits = program_bits(machine.excel) if machine.excel else None
    if machine.excel:
        yield Check("Excel", f"{machine.excel}" + (f", {bits}-bit" if bits else ""))
    else:
        yield Check(
            "Excel",
            "It was not found.",
            f"Install desktop Excel 2010 or later. For LibreOffice, run `{_INSTALL} --libreoffice`.",
        )
    path, settings = add_in_file(machine), Settings.read(machine)
    if path.is_file():
        yield Check("Add-in", str(path))
    else:
        yield Check("Add-in", f"It is not installed: there is no {path}.", f"Close Excel and run `{_INSTALL}`.")
    if (second := machine.settings / "Microsoft" / "AddIns" / ADD_IN).exists():
        yield Check("Add-in", f"There is another copy, {second}.", "Delete it: Excel opens only one file of a name.")
    if settings is None:
        if path.is_file():
            yield Check("Interpreter", f"{settings_file(machine)} is missing or damaged.", f"Run `{_INSTALL}`.")
        return
    if path.is_file():
        yield checks.wrappers(_is_current(path, settings.language), _INSTALL)
    yield checks.interpreter(settings.python, machine, _INSTALL)
    for needed in [bits] if bits else [32, 64]:
        yield _dll(settings.dll_folder / link.dll_name(needed), needed)
    if settings.python.is_file():
        yield checks.server(settings.python, link.SERVER, TRIAL, expected="5.0")


def program_bits(path: Path) -> int | None:
    """32 or 64, from the header of an .exe or .dll; None if it isn't one."""
    try:
        with path.open("rb") as stream:
            stream.seek(struct.unpack("<60xI", stream.read(64))[0])
            signature, processor = struct.unpack("<4sH", stream.read(6))
    except (OSError, struct.error):
        return None
    return _BITS.get(processor) if signature == b"PE\0\0" else None


def _dll(path: Path, bits: int) -> Check:
    if program_bits(path) == bits:
        return Check("DLL", f"{path}, for {bits}-bit Excel")
    state = f"is not a {bits}-bit DLL" if path.exists() else "is missing"
    return Check("DLL", f"{path} {state}.", link.MEND_XLWINGS.format(version=link.xlwings_version()))


def _is_current(path: Path, language: str) -> bool:
    try:
        return Package(read_file(path), ADD_IN).parts == Package(add_in(language), ADD_IN).parts
    except FileError:
        return False
