"""Put the add-in where Excel loads it for this user, or take it away. Neither needs Excel or the registry."""

from __future__ import annotations

import codecs
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from xlheat.errors import FileError
from xlheat.files import read_file
from xlheat.hosts.excel import link
from xlheat.hosts.excel.build import ADD_IN, add_in
from xlheat.hosts.machine import Machine, short_path
from xlheat.hosts.placing import place
from xlheat.text import _
from xlheat.workbook.package import Package

NOT_FROM_STORE = _("Install Python from python.org, and xlheat with that Python.")


@dataclass(frozen=True)
class Settings:
    """What the VBA reads: a line for each, in UTF-16."""

    python: Path
    dll_folder: Path
    language: str

    def to_bytes(self) -> bytes:
        return codecs.BOM_UTF16_LE + f"{self.python}\r\n{self.dll_folder}\r\n{self.language}\r\n".encode("utf-16-le")

    @classmethod
    def read(cls, machine: Machine) -> Settings | None:
        """None if they are missing or damaged."""
        try:
            python, folder, language = read_file(settings_file(machine)).decode("utf-16").splitlines()
        except ValueError:
            return None
        return cls(Path(python), Path(folder), language)


def add_in_file(machine: Machine) -> Path:
    """Excel opens all that is in XLSTART when it starts, and trusts it."""
    return machine.settings / "Microsoft" / "Excel" / "XLSTART" / ADD_IN


def settings_file(machine: Machine) -> Path:
    return machine.settings / "xlheat" / "excel.txt"


def reference_page(machine: Machine) -> Path:
    return machine.settings / "xlheat" / "functions.html"


def install(machine: Machine, language: str | None, default: str = "en") -> Path:
    """Without a `language`, an upgrade keeps the one that was chosen before."""
    if machine.from_store:
        raise FileError(
            _("This Python is from the Microsoft Store, and Excel can't see what it installs. {remedy}").format(
                remedy=NOT_FROM_STORE
            )
        )
    if fault := link.xlwings_fault():
        raise FileError(fault + " " + link.MEND_XLWINGS)
    path = add_in_file(machine)
    if _is_foreign(path):
        raise FileError(
            _("{path} is a workbook that xlheat did not make. Move or rename it, and try again.").format(path=path)
        )
    earlier = Settings.read(machine)
    language = language or (earlier.language if earlier else default)
    settings = Settings(_narrow(machine.python, machine), _narrow(_dll_folder(machine), machine), language)
    place({path: add_in(language), settings_file(machine): settings.to_bytes()}, "Excel")
    return path


def remove(machine: Machine) -> list[Path]:
    """Returns the files that were deleted."""
    path = add_in_file(machine)
    ours = [*([] if _is_foreign(path) else [path]), settings_file(machine), reference_page(machine)]
    deleted = place(dict.fromkeys(ours), "Excel")
    with suppress(OSError):
        settings_file(machine).parent.rmdir()
    return deleted


def _is_foreign(path: Path) -> bool:
    """A damaged file of this name is taken for ours, so that installing again mends it."""
    try:
        return b"xlheatTab" not in Package(read_file(path), str(path)).parts.get("customUI/customUI.xml", b"")
    except FileError:
        return False


def _dll_folder(machine: Machine) -> Path:
    """Excel loads the DLL of its own bitness, whatever Python's is, so both must be there."""
    for folder in machine.dll_folders:
        if all((folder / link.dll_name(bits)).is_file() for bits in (32, 64)):
            return folder
    raise FileError(
        _("{first} or {second} is missing. ").format(first=link.dll_name(64), second=link.dll_name(32))
        + link.MEND_XLWINGS
    )


def _narrow(path: Path, machine: Machine) -> Path:
    """The path as xlwings' DLL can take it: in the system's code page, and without the "$(" of its own macros."""
    for choice in (path, short_path(path)):
        with suppress(UnicodeError):
            if b"$(" not in str(choice).encode(machine.code_page):
                return choice
    raise FileError(
        _(
            "Excel could not start Python from {path}: the path has characters that this Windows' language for "
            "non-Unicode programs lacks. Install Python and xlheat in a folder with a plain Latin name, such as "
            "C:\\xlheat."
        ).format(path=path)
    )
