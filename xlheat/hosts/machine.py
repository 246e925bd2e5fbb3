"""What installing and checking an add-in need to know of this computer."""

from __future__ import annotations

import ctypes
import os
import subprocess
import sys
import sysconfig
from contextlib import suppress
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from xlheat.files import reason
from xlheat.text import Text, _

RUN_MODULE = ("-E", "-P", "-X", "utf8", "-m")
"""With -E and -P, Python imports nothing from PYTHONPATH or the current folder, which may be a received workbook's."""

MOST_CELLS = 100_000
"""In one argument. A whole column would keep the spreadsheet busy for minutes."""

X64 = "win-amd64"
"""The one kind of Python for Windows for which all our dependencies come ready built."""

_POWERSHELL = "System32/WindowsPowerShell/v1.0/powershell.exe"
NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)


@dataclass(frozen=True)
class Machine:
    platform: str
    python: Path
    settings: Path
    """Where this user's programs keep their settings: %APPDATA% on Windows."""
    dll_folders: tuple[Path, ...] = ()
    """Where xlwings' DLLs may be."""
    excel: Path | None = None
    code_page: str = "mbcs"
    from_store: bool = False
    """Windows keeps what the Microsoft Store's Python writes to %APPDATA% out of other programs' sight."""
    python_kind: str = X64
    powershell: Path | None = None

    @property
    def is_windows(self) -> bool:
        return self.platform == "win32"

    @classmethod
    def here(cls) -> Machine:
        python = Path(sys.executable)
        if sys.platform == "win32":
            return cls(
                sys.platform,
                python,
                Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"),
                (*_recorded_dll_folders(), Path(sys.prefix), python.parent),
                _registered_excel(),
                from_store="PythonSoftwareFoundation.Python." in sys.base_prefix,
                python_kind=sysconfig.get_platform(),
                powershell=Path(os.environ.get("SYSTEMROOT", "C:/Windows"), _POWERSHELL),
            )
        if sys.platform == "darwin":
            return cls(sys.platform, python, Path.home() / "Library" / "Application Support")
        return cls(sys.platform, python, Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config"))


def _recorded_dll_folders() -> list[Path]:
    """pip puts them beside Python, at the top of a virtual environment, or in the user's own folder."""
    try:
        files = metadata.files("xlwings") or []
    except metadata.PackageNotFoundError:
        return []
    return [Path(os.path.normpath(file.locate())).parent for file in files if file.suffix == ".dll"]


def _registered_excel() -> Path | None:
    if sys.platform == "win32":
        import winreg

        for root in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError):
                key = r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
                if name := winreg.QueryValue(root, key).strip('"'):
                    return Path(name)
    return None


def short_path(path: Path) -> Path:
    """The path in old 8.3 names, where the disk keeps them."""
    if sys.platform == "win32":
        buffer = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(path), buffer, len(buffer)):
            return Path(buffer.value)
    return path


def not_started(python: Path, error: OSError) -> Text:
    return _("{python} can't be started: {why}.").format(python=python, why=reason(error))


def run_module(python: Path, *words: str, sent: str = "", seconds: float | None = None) -> tuple[int, Text | str]:
    """The exit status of ``python -m words…`` and all that it printed. No console window opens."""
    try:
        done = subprocess.run(
            [str(python), *RUN_MODULE, *words],
            input=sent,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            timeout=seconds,
            creationflags=NO_WINDOW,
        )
    except OSError as error:
        return 2, not_started(python, error)
    except subprocess.TimeoutExpired:
        return 2, _("{python} gave no answer in {seconds:g} s.").format(python=python, seconds=seconds)
    return done.returncode, done.stdout.strip()
