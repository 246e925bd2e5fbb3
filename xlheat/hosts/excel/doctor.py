"""Check the Excel add-in."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from pathlib import Path

from xlheat.errors import FileError
from xlheat.files import read_file
from xlheat.hosts import checks
from xlheat.hosts.checks import Check
from xlheat.hosts.excel import guards, link
from xlheat.hosts.excel.build import ADD_IN, add_in
from xlheat.hosts.excel.install import NOT_FROM_STORE, Settings, add_in_file, settings_file
from xlheat.hosts.excel.server import TRIAL
from xlheat.hosts.machine import X64, Machine
from xlheat.text import _
from xlheat.workbook.package import Package

_INSTALL = "xlheat addin install"
_BITS = {0x014C: 32, 0x8664: 64, 0xAA64: 64}
"""By the processor that a Windows program is made for. 64-bit Excel on ARM loads x64 DLLs."""


def examine(machine: Machine) -> Iterator[Check]:
    if machine.from_store:
        yield Check(
            "Python",
            _("It is from the Microsoft Store, and Excel can't see what it installs."),
            NOT_FROM_STORE,
        )
    if machine.python_kind != X64:
        yield Check(
            "Python",
            _("It is for {kind}, and xlheat needs 64-bit Python for x64.").format(kind=machine.python_kind),
            _("Run `pymanager install 3.13-64`, whatever your processor and Excel, and install xlheat with it."),
        )
    yield from guards.defender(machine)
    if fault := link.xlwings_fault():
        yield Check("xlwings", fault, link.MEND_XLWINGS)
        return
    yield Check("xlwings", link.XLWINGS)
    bits = program_bits(machine.excel) if machine.excel else None
    if machine.excel and machine.excel.exists():
        size = _(", {bits}-bit").format(bits=bits) if bits else ""
        yield Check("Excel", f"{machine.excel}" + size, seen=bits is not None)
    else:
        yield Check(
            "Excel",
            _("It was not found."),
            _("Install desktop Excel 2010 or later. For LibreOffice, run `{install} --libreoffice`.").format(
                install=_INSTALL
            ),
        )
    path, settings = add_in_file(machine), Settings.read(machine)
    if path.is_file():
        yield Check(_("Add-in"), str(path))
        yield guards.mark(path)
    else:
        yield Check(
            _("Add-in"),
            _("It is not installed: there is no {path}.").format(path=path),
            _("Close Excel and run `{install}`.").format(install=_INSTALL),
        )
    if (second := machine.settings / "Microsoft" / "AddIns" / ADD_IN).exists():
        yield Check(
            _("Add-in"),
            _("There is another copy, {second}.").format(second=second),
            _("Delete it: Excel opens only one file of a name."),
        )
    if settings is None:
        if path.is_file():
            yield Check(
                _("Interpreter"),
                _("{path} is missing or damaged.").format(path=settings_file(machine)),
                _("Run `{install}`.").format(install=_INSTALL),
            )
        return
    if path.is_file():
        yield checks.wrappers(_is_current(path, settings.language), _INSTALL)
    yield checks.interpreter(settings.python, machine, _INSTALL)
    for needed in [bits] if bits else [32, 64]:
        yield _dll(settings.dll_folder / link.dll_name(needed), needed)
    if settings.python.is_file():
        yield checks.server(settings.python, link.SERVER, TRIAL, expected="5.0")
    yield checks.in_program("Excel")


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
        return Check(
            "DLL",
            _("{path}, for {bits}-bit Excel").format(path=path, bits=bits),
        )
    state = _("is not a {bits}-bit DLL").format(bits=bits) if path.exists() else _("is missing")
    return Check("DLL", f"{path} " + state + ".", link.MEND_XLWINGS)


def _is_current(path: Path, language: str) -> bool:
    try:
        return Package(read_file(path), ADD_IN).parts == Package(add_in(language), ADD_IN).parts
    except FileError:
        return False
