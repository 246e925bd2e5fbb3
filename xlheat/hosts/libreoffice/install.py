"""Add our Basic module and script to a LibreOffice profile, or take them out."""

from __future__ import annotations

import ast
import re
import shutil
import subprocess
from contextlib import suppress
from importlib import resources
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

from xlheat.errors import FileError
from xlheat.files import read_file
from xlheat.functions.catalogue import CATALOGUE
from xlheat.hosts.machine import MOST_CELLS, RUN_MODULE, Machine
from xlheat.hosts.placing import place
from xlheat.text import _

SERVER = "xlheat.hosts.libreoffice.server"
_MARK = b"Written by xlheat."
_LIBRARY = "{http://openoffice.org/2000/library}"
_ENTRY = b' <library:element library:name="xlheat"/>\n'
_OUR_ENTRY = re.compile(rb'[ \t]*<library:element library:name="xlheat"\s*/>(?:\r?\n)?')
_COMMAND = re.compile(r"^COMMAND: list\[str\] = (.*)$", re.M)


class Profile:
    """The folder that holds a LibreOffice user's folder "user"."""

    def __init__(self, machine: Machine, folder: Path | None = None) -> None:
        usual = machine.settings / ("libreoffice" if machine.platform.startswith("linux") else "LibreOffice") / "4"
        folder = (folder or usual).absolute()
        self.folder = folder.parent if folder.name == "user" else folder
        self.index = self.folder / "user" / "basic" / "Standard" / "script.xlb"
        self.module = self.index.with_name("xlheat.xba")
        self.script = self.folder / "user" / "Scripts" / "python" / "xlheat_bridge.py"

    @property
    def is_installed(self) -> bool:
        return self.module.exists() or self.script.exists()

    def is_listed(self) -> bool:
        return self.index.exists() and _OUR_ENTRY.search(read_file(self.index)) is not None

    def recorded_python(self) -> Path | None:
        found = _COMMAND.search(read_file(self.script).decode("utf-8", "replace"))
        with suppress(ValueError, SyntaxError, LookupError, TypeError):
            return Path(ast.literal_eval(found[1] if found else "")[0])
        return None


def _source(name: str) -> str:
    return (resources.files("xlheat.hosts.libreoffice") / name).read_text(encoding="utf-8")


def basic_source() -> str:
    # With named parameters, Basic would drop an argument too many without a word.
    wrappers = [
        f'Function {name}(ParamArray arguments())\n    {name} = xlheatCall("{name}", arguments)\nEnd Function\n'
        for name in CATALOGUE
    ]
    return "\n".join([_source("call.bas").replace("{{most_cells}}", str(MOST_CELLS)), *wrappers])


def module_file() -> bytes:
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="xlheat" '
        f'script:language="StarBasic">{escape(basic_source())}</script:module>\n'
    ).encode()


def script_file(python: Path) -> bytes:
    command = [str(python), *RUN_MODULE, SERVER]
    return _COMMAND.sub(lambda _: f"COMMAND: list[str] = {command!a}", _source("bridge.py")).encode()


def install(machine: Machine, profile: Profile) -> None:
    if not profile.index.exists():
        _create(profile)
    _require_closed(profile)
    index = read_file(profile.index)
    listed = "xlheat" in _module_names(profile, index)
    if _is_foreign(profile) or (listed and not profile.is_listed()):
        raise FileError(
            _(
                "Your LibreOffice has a Basic module of your own called xlheat. Rename it (Tools > Macros > "
                "Organize Macros > Basic > Organizer), and try again."
            )
        )
    if not listed:
        index = _with_entry(profile, index)
    place(
        {profile.script: script_file(machine.python), profile.module: module_file(), profile.index: index},
        "LibreOffice",
    )


def remove(profile: Profile) -> list[Path]:
    """Returns the files that changed."""
    files: dict[Path, bytes | None] = {}
    if not _is_foreign(profile):
        if profile.is_listed():
            files[profile.index] = _OUR_ENTRY.sub(b"", read_file(profile.index))
        files[profile.module] = None
    if profile.is_installed:
        _require_closed(profile)
    return place({**files, profile.script: None}, "LibreOffice")


def _is_foreign(profile: Profile) -> bool:
    return profile.module.exists() and _MARK not in read_file(profile.module)


def _require_closed(profile: Profile) -> None:
    """An open LibreOffice would write its own list of modules over ours."""
    if (profile.folder / ".lock").exists():
        raise FileError(
            _(
                "LibreOffice is open. Close all its windows, and its Quickstarter, and try again. If it isn't "
                "open, it once stopped short: start it and close it."
            )
        )


def _create(profile: Profile) -> None:
    """Only LibreOffice can make a profile: on its first start it would write over one made here."""
    if (program := shutil.which("soffice")) and not (profile.folder / "user" / "registrymodifications.xcu").exists():
        if profile.folder.is_dir() and any(p.name != "user" for p in profile.folder.iterdir()):
            raise FileError(
                _(
                    "{folder} is not a LibreOffice profile. Name the folder that holds LibreOffice's folder "
                    '"user"; Tools > Options > LibreOffice > Paths shows where that is.'
                ).format(folder=profile.folder)
            )
        where = f"-env:UserInstallation={profile.folder.as_uri()}"
        with suppress(OSError, subprocess.TimeoutExpired):
            subprocess.run([program, where, "--headless", "--terminate_after_init"], capture_output=True, timeout=120)
    if not profile.index.exists():
        raise FileError(
            _(
                "There is no LibreOffice profile in {folder}. Install LibreOffice, start it once and close it; or "
                "name its profile with --profile."
            ).format(folder=profile.folder)
        )


def _module_names(profile: Profile, index: bytes) -> list[str]:
    try:
        root = etree.fromstring(index, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError:
        raise _damaged(profile) from None
    return [element.get(_LIBRARY + "name", "").lower() for element in root.iter(_LIBRARY + "element")]


def _with_entry(profile: Profile, index: bytes) -> bytes:
    """The list of modules with one more line, and every other byte as it was."""
    index = re.sub(rb"(<library:library\b[^>]*?)/>", rb"\1>\n</library:library>", index)
    head, end, tail = index.rpartition(b"</library:library>")
    if not end:
        raise _damaged(profile)
    return head + _ENTRY + end + tail


def _damaged(profile: Profile) -> FileError:
    return FileError(
        _(
            "{index}, LibreOffice's list of your macros, is damaged. Restore it from a backup, or reset the "
            "profile (Help > Restart in Safe Mode). Nothing was changed."
        ).format(index=profile.index)
    )
