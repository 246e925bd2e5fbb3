"""What Windows may put in the add-in's way: Defender's rules for Office, and its mark on files from elsewhere."""

from __future__ import annotations

import json
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from xlheat.hosts.checks import Check
from xlheat.hosts.machine import NO_WINDOW, Machine
from xlheat.text import _

_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
"""By the names that an administrator knows them by."""

_BLOCK, _WARN = 1, 6  # in "warn" a rule blocks too, until the user lifts it for a day
_IDS, _ACTIONS = "AttackSurfaceReductionRules_Ids", "AttackSurfaceReductionRules_Actions"
_QUERY = f"Get-MpPreference -ErrorAction Stop | Select-Object {_IDS},{_ACTIONS} | ConvertTo-Json"
_UNTRUSTED_ZONE = re.compile(rb"ZoneId=[34]")  # the internet, and restricted sites


def _rule_actions(machine: Machine) -> dict[str, int] | None:
    """As Defender itself has them, whether from group policy, Intune or this PC. None if it doesn't say."""
    if machine.powershell is None:
        return None
    command = [str(machine.powershell), "-NoProfile", "-NonInteractive", "-Command", _QUERY]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=30, check=True, creationflags=NO_WINDOW
        )
        said = json.loads(done.stdout)
        ids, actions = ([] if v is None else v if isinstance(v, list) else [v] for v in (said[_IDS], said[_ACTIONS]))
        return {str(rule).lower(): int(action) for rule, action in zip(ids, actions, strict=True)}
    except (OSError, subprocess.SubprocessError, ValueError, LookupError, TypeError):
        return None


def defender(machine: Machine) -> Iterator[Check]:
    actions = _rule_actions(machine)
    if actions is None:
        yield Check(
            "Defender",
            _("Its rules for Office could not be read. It may be off, with another antivirus in its place."),
            seen=False,
        )
        return
    blocking = [name for rule, name in _RULES.items() if actions.get(rule) in (_BLOCK, _WARN)]
    for name in blocking:
        yield Check(
            "Defender",
            _('Its rule "{name}" is on, and stops the add-in unless that is excluded.').format(name=name),
            _(
                "If the self-test fails, ask your IT department to exclude xlheat.xlam and {python} from that "
                "rule. The datasheets and the xlheat commands work without the add-in."
            ).format(python=machine.python),
        )
    if not blocking:
        yield Check(
            "Defender",
            _("Its rules against Office's child processes and Win32 calls don't block."),
        )


def mark(path: Path) -> Check:
    """Windows keeps a file's origin in a stream beside its contents. Office runs no macros of a marked file."""
    subject = _("File")
    try:
        stream = Path(f"{path.absolute()}:Zone.Identifier").read_bytes()
    except FileNotFoundError:
        stream = b""
    except OSError:
        unknown = _("Whether {path} is blocked could not be read.")
        return Check(subject, unknown.format(path=path), seen=False)
    if not _UNTRUSTED_ZONE.search(stream.replace(b"\0", b"")):
        return Check(subject, _("{path} is not blocked.").format(path=path))
    return Check(
        subject,
        _("{path} is blocked, as it came by email or from the internet.").format(path=path),
        _("If you trust it, close it, right-click it in Explorer, choose Properties and tick Unblock."),
    )
