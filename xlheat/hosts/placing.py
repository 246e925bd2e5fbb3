"""Put an add-in's files in place, all of them or none."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from xlheat.errors import FileError
from xlheat.files import read_file, write_file
from xlheat.text import _


def place(files: Mapping[Path, bytes | None], program: str) -> list[Path]:
    """Write each file, or delete it if its contents are None, and return those that changed."""
    before: dict[Path, bytes | None] = {}
    for path, data in files.items():
        try:
            old = read_file(path) if path.exists() else None
            if old != data:
                _put(path, data)
                before[path] = old
        except (FileError, OSError):
            for changed, old in reversed(before.items()):
                with suppress(FileError, OSError):
                    _put(changed, old)
            raise FileError(
                _(
                    "{path} can't be changed. Close every {program} window and try again; if that doesn't help, "
                    "check that you may write to that folder and that the disk has room. Nothing was changed."
                ).format(path=path, program=program)
            ) from None
    return list(before)


def _put(path: Path, data: bytes | None) -> None:
    if data is None:
        path.unlink()
    else:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_file(path, data)
