"""Read and write whole files, with messages that say what to do when that fails."""

from __future__ import annotations

import errno
import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from xlheat.errors import FileError
from xlheat.text import Text, _

MAX_FILE_BYTES = 200 * 2**20
_DRAFT = ".xlheat-{}.tmp"
_ATTEMPTS = 20
_REASONS = {
    errno.ENOSPC: _("No space left on device"),
    errno.ENAMETOOLONG: _("File name too long"),
    errno.ENOENT: _("No such file or directory"),
    errno.ENOTDIR: _("Not a directory"),
    errno.EACCES: _("Permission denied"),
    errno.EROFS: _("Read-only file system"),
    errno.EINVAL: _("Invalid argument"),
}


def reason(error: Exception) -> Text:
    """Why the system refused. Python has its words in English only."""
    number = getattr(error, "errno", None) or 0
    other = _("system error {number}").format(number=number or type(error).__name__)
    return Text(getattr(error, "strerror", None) or str(error), _REASONS.get(number, other).ru)


def read_file(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise FileError(_("{path} is a folder. Name a file in it.").format(path=path))
        if path.stat().st_size > MAX_FILE_BYTES:
            raise FileError(
                _("{path} is larger than the limit of {size} MB. Split it, or remove what isn't needed.").format(
                    path=path, size=MAX_FILE_BYTES >> 20
                )
            )
        return path.read_bytes()
    except FileNotFoundError:
        raise FileError(
            _("{path} does not exist. Check the name; put a path with spaces in quotes.").format(path=path)
        ) from None
    except PermissionError:
        raise FileError(
            _("{path} can't be read. If it is open in Excel or another program, close it there and try again.").format(
                path=path
            )
        ) from None
    except OSError as error:
        raise FileError(
            _("{path} can't be read: {why}. Check the path.").format(path=path, why=reason(error))
        ) from None


def _sweep(folder: Path) -> None:
    """Remove the drafts that killed runs have left. A run whose draft goes with them writes it again."""
    with suppress(OSError):
        for draft in list(folder.glob(_DRAFT.format("[0-9a-f]" * 12))):
            with suppress(OSError):
                draft.unlink()


def _write_through(draft: Path, target: Path, data: bytes) -> None:
    with draft.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
    if target.exists():
        if not os.access(target, os.W_OK):
            raise PermissionError
        shutil.copymode(target, draft)
    draft.replace(target)


def write_file(path: Path, data: bytes) -> None:
    """Write `data` whole or not at all: a failure leaves what was there."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(_DRAFT.format(uuid.uuid4().hex[:12]))
    try:
        if target.is_dir():
            raise FileError(_("{path} is a folder. Give a file name after -o.").format(path=path))
        if not target.parent.is_dir():
            raise FileError(
                _("The folder {folder} does not exist. Make it, or choose another place.").format(folder=path.parent)
            )
        if target.exists() and not target.is_file():
            raise FileError(_("{path} is not an ordinary file. Give a file name after -o.").format(path=path))
        _sweep(target.parent)
        for attempts_left in reversed(range(_ATTEMPTS)):
            try:
                _write_through(draft, target, data)
                break
            except FileNotFoundError:  # another run has swept our draft away
                if not attempts_left:
                    raise
    except PermissionError:
        raise FileError(
            _("{path} can't be written: it is open in Excel, or read-only. Close it, or choose another name.").format(
                path=path
            )
        ) from None
    except OSError as error:
        raise FileError(
            _("{path} can't be written: {why}. Nothing was changed; choose another name or place.").format(
                path=path, why=reason(error)
            )
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
