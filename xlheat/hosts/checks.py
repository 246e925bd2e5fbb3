"""What `xlheat doctor` finds, and the checks that both add-ins share."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from xlheat.hosts.machine import Machine, run_module
from xlheat.text import Text, _
from xlheat.version import __version__


@dataclass(frozen=True)
class Check:
    subject: Text | str
    finding: Text | str
    remedy: Text | str = ""
    """Empty if all is well."""
    seen: bool = True
    """False for what could not be looked at: neither sound nor a problem."""


def in_program(program: str) -> Check:
    return Check(
        _("In use"),
        _("Only the self-test shows whether {program} loads the add-in and lets it start Python.").format(
            program=program
        ),
        seen=False,
    )


def interpreter(recorded: Path, machine: Machine, install: str) -> Check:
    if not recorded.is_file():
        return Check(
            _("Interpreter"),
            _("{recorded} is gone.").format(recorded=recorded),
            _("Run `{install}`.").format(install=install),
        )
    # Virtual environments link to one and the same program, so it is the folder that tells them apart.
    if not recorded.parent.samefile(machine.python.parent):
        return Check(
            _("Interpreter"),
            _("The add-in uses {recorded}, but this is {python}.").format(recorded=recorded, python=machine.python),
            _("Run `{install}` to use this one, or run the other one's `xlheat doctor`.").format(install=install),
        )
    return Check(_("Interpreter"), str(recorded))


def wrappers(current: bool, install: str) -> Check:
    if current:
        return Check(
            _("Wrappers"),
            _("Those of xlheat {version}.").format(version=__version__),
        )
    return Check(
        _("Wrappers"),
        _("They were changed, or made by another version of xlheat or xlwings."),
        _("Run `{install}`.").format(install=install),
    )


def server(python: Path, *words: str, sent: str = "", expected: str) -> Check:
    """Start the server with the spreadsheet's command, and look for the `expected` line in its answer."""
    status, printed = run_module(python, *words, sent=sent, seconds=120)
    last = printed if isinstance(printed, Text) else printed.rpartition("\n")[2]
    if status == 0 and expected in str(printed).splitlines():
        return Check(
            _("Server"),
            _("It starts and calculates, when started from here."),
        )
    return Check(
        _("Server"),
        _("It does not work: {why}").format(why=last or _("exit status {status}").format(status=status)),
        _("Install xlheat again for {python}, with pip's option --force-reinstall.").format(python=python),
    )
