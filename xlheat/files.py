"""Read and write whole files, with messages that say what to do when that fails."""

from __future__ import annotations

import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from xlheat.errors import FileError

MAX_FILE_BYTES = 200 * 2**20


def read_file(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise FileError(f"{path} is a folder. Name a file in it.")
        if path.stat().st_size > MAX_FILE_BYTES:
            raise FileError(
                f"{path} is larger than the limit of {MAX_FILE_BYTES >> 20} MB. Split it, or remove what isn't needed."
            )
        return path.read_bytes()
    except FileNotFoundError:
        raise FileError(f"{path} does not exist. Check the name; put a path with spaces in quotes.") from None
    except PermissionError:
        raise FileError(
            f"{path} can't be read. If it is open in Excel or another program, close it there and try again."
        ) from None
    except OSError as error:
        raise FileError(f"{path} can't be read: {error.strerror}. Check the path.") from None


def write_file(path: Path, data: bytes) -> None:
    """Write `data` whole or not at all: a failure leaves what was there."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".xlheat-{uuid.uuid4().hex[:12]}.tmp")
    try:
        if target.is_dir():
            raise FileError(f"{path} is a folder. Give a file name after -o.")
        if not target.parent.is_dir():
            raise FileError(f"The folder {path.parent} does not exist. Make it, or choose another place.")
        if target.exists() and not target.is_file():
            raise FileError(f"{path} is not an ordinary file. Give a file name after -o.")
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            if not os.access(target, os.W_OK):
                raise PermissionError
            shutil.copymode(target, draft)
        draft.replace(target)
    except PermissionError:
        raise FileError(
            f"{path} can't be written: it is open in Excel, or read-only. Close it, or choose another name."
        ) from None
    except OSError as error:
        raise FileError(
            f"{path} can't be written: {error.strerror}. Nothing was changed; choose another name or place."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
