"""Read and write whole files, with messages that say what to do when that fails."""

from __future__ import annotations

import errno
import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from xlheat.errors import FileError
from xlheat.text import Text

MAX_FILE_BYTES = 200 * 2**20
_DRAFT = ".xlheat-{}.tmp"
_ATTEMPTS = 20
_REASONS = {
    errno.ENOSPC: Text("No space left on device", "на диске нет места"),
    errno.ENAMETOOLONG: Text("File name too long", "слишком длинное имя"),
    errno.ENOENT: Text("No such file or directory", "нет такого файла или папки"),
    errno.ENOTDIR: Text("Not a directory", "часть пути не является папкой"),
    errno.EACCES: Text("Permission denied", "нет доступа"),
    errno.EROFS: Text("Read-only file system", "диск доступен только для чтения"),
    errno.EINVAL: Text("Invalid argument", "недопустимое имя"),
}


def reason(error: Exception) -> Text:
    """Why the system refused. Python has its words in English only."""
    number = getattr(error, "errno", None) or 0
    other = Text("system error {number}", "системная ошибка {number}").format(number=number or type(error).__name__)
    return Text(getattr(error, "strerror", None) or str(error), _REASONS.get(number, other).ru)


def read_file(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise FileError(
                Text("{path} is a folder. Name a file in it.", "{path} — это папка. Укажите файл в ней.").format(
                    path=path
                )
            )
        if path.stat().st_size > MAX_FILE_BYTES:
            raise FileError(
                Text(
                    "{path} is larger than the limit of {size} MB. Split it, or remove what isn't needed.",
                    "Файл {path} больше допустимых {size} МБ. Разделите его или удалите лишнее.",
                ).format(path=path, size=MAX_FILE_BYTES >> 20)
            )
        return path.read_bytes()
    except FileNotFoundError:
        raise FileError(
            Text(
                "{path} does not exist. Check the name; put a path with spaces in quotes.",
                "Файла {path} нет. Проверьте имя; путь с пробелами заключите в кавычки.",
            ).format(path=path)
        ) from None
    except PermissionError:
        raise FileError(
            Text(
                "{path} can't be read. If it is open in Excel or another program, close it there and try again.",
                "Не удаётся прочитать {path}. Если файл открыт в Excel или другой программе, закройте его и повторите.",
            ).format(path=path)
        ) from None
    except OSError as error:
        raise FileError(
            Text(
                "{path} can't be read: {why}. Check the path.", "Не удаётся прочитать {path}: {why}. Проверьте путь."
            ).format(path=path, why=reason(error))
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
            raise FileError(
                Text(
                    "{path} is a folder. Give a file name after -o.", "{path} — это папка. Укажите после -o имя файла."
                ).format(path=path)
            )
        if not target.parent.is_dir():
            raise FileError(
                Text(
                    "The folder {folder} does not exist. Make it, or choose another place.",
                    "Папки {folder} нет. Создайте её или выберите другое место.",
                ).format(folder=path.parent)
            )
        if target.exists() and not target.is_file():
            raise FileError(
                Text(
                    "{path} is not an ordinary file. Give a file name after -o.",
                    "{path} не является обычным файлом. Укажите после -o имя файла.",
                ).format(path=path)
            )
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
            Text(
                "{path} can't be written: it is open in Excel, or read-only. Close it, or choose another name.",
                "Не удаётся записать {path}: файл открыт в Excel или доступен только для чтения. Закройте "
                "его или выберите другое имя.",
            ).format(path=path)
        ) from None
    except OSError as error:
        raise FileError(
            Text(
                "{path} can't be written: {why}. Nothing was changed; choose another name or place.",
                "Не удаётся записать {path}: {why}. Ничего не изменено; выберите другое имя или место.",
            ).format(path=path, why=reason(error))
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
