"""The ribbon's long action, in a process of its own: meanwhile Excel is free, and the server calculates cells."""

from __future__ import annotations

import os
import subprocess
import tempfile
import time
from typing import IO

from xlheat.hosts.machine import NO_WINDOW, RUN_MODULE, Machine, not_started
from xlheat.text import Text, _

RUNNING = 1000
"""In place of an exit status."""

_LOST = _("Python stopped before it had finished. Try again.")


class _Job:
    def __init__(self) -> None:
        self.words: tuple[str, ...] = ()
        self.process: subprocess.Popen[bytes] | None = None
        self.log: IO[bytes] | None = None
        self.failure, self.begun = _LOST, 0.0


_job = _Job()


def start(language: str, *words: str) -> None:
    """Start ``python -m words…``. It prints to a file, as a pipe that nobody reads would fill up and halt it."""
    stop()
    python = Machine.here().python
    _job.words, _job.begun = words, time.monotonic()
    try:
        _job.log = tempfile.TemporaryFile()  # noqa: SIM115
        _job.process = subprocess.Popen(
            [str(python), *RUN_MODULE, *words],
            stdin=subprocess.DEVNULL,
            stdout=_job.log,
            stderr=subprocess.STDOUT,
            env={**os.environ, "XLHEAT_LANG": language},
            creationflags=NO_WINDOW,
        )
    except OSError as error:
        _job.failure = not_started(python, error)


def arguments() -> tuple[str, ...]:
    """The words of the last `start`."""
    return _job.words


def progress() -> tuple[int, Text | str]:
    """The exit status and all that was printed; or `RUNNING` and the time so far."""
    if _job.process is None or _job.log is None:
        return 2, _job.failure
    status = _job.process.poll()
    if status is None:
        return RUNNING, _("{seconds:.0f} s. To stop it, press the button again.").format(
            seconds=time.monotonic() - _job.begun
        )
    _job.log.seek(0)
    printed = _job.log.read().decode("utf-8", "replace").strip()
    stop()
    # A crash on Windows has a status too large for VBA's Long.
    return (status if status in (0, 1) else 2), printed or (_LOST if status else "")


def stop() -> None:
    if _job.process is not None:
        _job.process.kill()
        _job.process.wait()
    if _job.log is not None:
        _job.log.close()
    _job.process, _job.log, _job.failure = None, None, _LOST
