"""What `xlheat doctor` finds, and the checks that both add-ins share."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from xlheat.hosts.machine import Machine, run_module
from xlheat.version import __version__


@dataclass(frozen=True)
class Check:
    subject: str
    finding: str
    remedy: str = ""
    """Empty if all is well."""


def interpreter(recorded: Path, machine: Machine, install: str) -> Check:
    if not recorded.is_file():
        return Check("Interpreter", f"{recorded} is gone.", f"Run `{install}`.")
    # Virtual environments link to one and the same program, so it is the folder that tells them apart.
    if not recorded.parent.samefile(machine.python.parent):
        return Check(
            "Interpreter",
            f"The add-in uses {recorded}, but this is {machine.python}.",
            f"Run `{install}` to use this one, or run the other one's `xlheat doctor`.",
        )
    return Check("Interpreter", str(recorded))


def wrappers(current: bool, install: str) -> Check:
    if current:
        return Check("Wrappers", f"Those of xlheat {__version__}.")
    return Check("Wrappers", "They were changed, or made by another version of xlheat or xlwings.", f"Run `{install}`.")


def server(python: Path, *words: str, sent: str = "", expected: str) -> Check:
    """Start the server as the spreadsheet does, and look for the `expected` line in its answer."""
    status, printed = run_module(python, *words, sent=sent, seconds=120)
    last = printed.rpartition("\n")[2]
    if status == 0 and expected in printed.splitlines():
        return Check("Server", "It starts and calculates.")
    return Check(
        "Server",
        f"It does not work: {last or f'exit status {status}'}",
        f"Install xlheat again for {python}, with pip's option --force-reinstall.",
    )
