"""A folder of things that are slow to prepare. No result is ever kept in it.

An entry is found by everything that it was made from, our own code included, and is used only if its checksum holds.
Any failure here just means preparing the thing again. Only the command line turns the cache on.
"""

from __future__ import annotations

import hashlib
import json
import os
import sys
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any

from xlheat.errors import FileError
from xlheat.files import write_file

VARIABLE = "XLHEAT_CACHE"
"""Names the folder; "off" turns the cache off."""
_MOST_ENTRIES = 100
_enabled = False


def enable() -> None:
    global _enabled
    _enabled = True


def folder() -> Path | None:
    chosen = os.environ.get(VARIABLE)
    if not _enabled or chosen == "off":
        return None
    base = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(chosen) if chosen else Path(base or Path.home() / ".cache") / "xlheat" / "cache"


class Entry:
    def __init__(self, package: str, *ingredients: bytes | str) -> None:
        """`package` is the one of ours whose code makes the entry."""
        self._key, self._path = b"", None
        with suppress(OSError, RuntimeError):  # no home folder, or our code can't be read
            if place := folder():
                code = [path.read_bytes() for path in sorted(Path(__file__).with_name(package).glob("*.py"))]
                parts = [part if isinstance(part, bytes) else part.encode() for part in (*code, *ingredients)]
                self._key = hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()
                self._path = place / f"{self._key.hex()[:32]}.bin" if code else None

    def _sum(self, body: bytes) -> bytes:
        return hashlib.sha256(self._key + body).digest()

    def read(self) -> Any:
        """None if there is no sound entry."""
        with suppress(OSError, ValueError, zlib.error):
            data = self._path.read_bytes() if self._path else b""
            if data[:32] == self._sum(data[32:]):
                return json.loads(zlib.decompress(data[32:]))
        return None

    def write(self, content: Any) -> None:
        if self._path is None:
            return
        body = zlib.compress(json.dumps(content).encode(), 1)
        with suppress(OSError, FileError):
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_file(self._path, self._sum(body) + body)
            ours = self._path.parent.glob("[0-9a-f]" * 32 + ".bin")
            for old in sorted(ours, key=lambda path: path.stat().st_mtime)[:-_MOST_ENTRIES]:
                old.unlink()
