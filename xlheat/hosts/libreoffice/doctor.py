"""Check the LibreOffice add-in."""

from __future__ import annotations

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from xlheat.files import read_file
from xlheat.hosts import checks
from xlheat.hosts.checks import Check
from xlheat.hosts.libreoffice.install import SERVER, Profile, basic_source, script_file
from xlheat.hosts.machine import Machine
from xlheat.text import Text, _

_INSTALL = "xlheat addin install --libreoffice"


def examine(machine: Machine, profile: Profile) -> Iterator[Check]:
    yield from _scripting()
    if not (profile.module.exists() and profile.script.exists() and profile.is_listed()):
        state = _("incomplete") if profile.is_installed else _("not installed")
        yield Check(
            _("Add-in"),
            _("It is {state} in {folder}.").format(state=state, folder=profile.folder),
            _("Close LibreOffice and run `{install}`.").format(install=_INSTALL),
        )
        return
    yield Check(_("Add-in"), _("In {folder}").format(folder=profile.folder))
    python = profile.recorded_python()
    current = python is not None and read_file(profile.script) == script_file(python)
    yield checks.wrappers(current and _basic(profile.module) == basic_source(), _INSTALL)
    if python is not None:
        yield checks.interpreter(python, machine, _INSTALL)
        if python.is_file():
            request = {"name": "HX_AREA", "arguments": [{"value": value} for value in ("50 kW", 500.0, 20.0)]}
            yield checks.server(python, SERVER, sent=json.dumps(request), expected=json.dumps({"values": [[5.0]]}))
    yield checks.in_program("LibreOffice")


def caution(machine: Machine) -> Text | str:
    """On Linux, LibreOffice takes the first python3 on the PATH for its own, and then lacks its modules."""
    first = shutil.which("python3") if machine.platform.startswith("linux") else None
    if first and (Path(first).parent.parent / "pyvenv.cfg").exists():
        return _(
            "Start LibreOffice from the desktop's menu, not from this terminal: it can't run scripts while a "
            "virtual environment is active."
        )
    return ""


def _basic(module: Path) -> str | None:
    """The code alone, as LibreOffice may write the file again in its own way."""
    try:
        return str(etree.fromstring(read_file(module), etree.XMLParser(resolve_entities=False)).text)
    except etree.XMLSyntaxError:
        return None


def _scripting() -> Iterator[Check]:
    """Linux distributions pack Python scripting apart."""
    found = shutil.which("soffice")
    folder = Path(found).resolve().parent if found else None
    if folder is None or folder.name != "program":
        yield Check(
            "LibreOffice",
            _("Its folder was not found from the PATH, so whether it can run Python scripts is not known."),
            seen=False,
        )
    elif (folder / "pythonscript.py").exists():
        yield Check(
            "LibreOffice",
            _("In {folder}, with Python scripting").format(folder=folder.parent),
        )
    else:
        yield Check(
            "LibreOffice",
            _("It can't run Python scripts."),
            _("Install that part of it; on Debian and Ubuntu, the package libreoffice-script-provider-python."),
        )
