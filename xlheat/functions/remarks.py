"""Sort a calculation's findings by the element that they concern."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from xlheat.errors import NUM, CellError
from xlheat.symbolic import Num
from xlheat.symbolic.findings import Finding
from xlheat.text import Text, _, say

NO_RESULT = _("These values give no finite result. Check their sizes and units.")


@dataclass(frozen=True)
class Remark:
    """An error in words, or a warning if `error` is None."""

    message: Text
    error: CellError | None = None
    value: float | None = None
    unit: Text | str = ""
    """With "%", the value is a fraction."""

    def detailed(self, language: str = "en") -> str:
        """The message, with the offending value where one is known."""
        if self.value is None or not math.isfinite(self.value):
            return self.message[language]
        value = f"{100 * self.value:.3g} %" if self.unit == "%" else f"{self.value:.6g} {say(self.unit, language)}"
        return self.message[language] + _(" Here it is {}.")[language].format(value.strip())


def finite(result: Num) -> Finding:
    return Finding(np.isfinite(result), NO_RESULT, NUM)


def remark_at(finding: Finding, shape: tuple[int, ...], position: int) -> Remark:
    def here(value: Num) -> float:
        return float(np.broadcast_to(value, shape).flat[position])

    fields = {name: here(value) for name, value in finding.fields.items()}
    message = finding.message.format(**fields) if fields else finding.message
    return Remark(message, finding.error, None if finding.value is None else here(finding.value), finding.unit)


def by_element(findings: Iterable[Finding], shape: tuple[int, ...]) -> dict[int, list[Remark]]:
    """For each flat position that has any: its first error alone, or else its warnings, each once."""
    remarks: dict[int, list[Remark]] = {}
    failed = np.zeros(shape, dtype=bool)
    for finding in sorted(findings, key=lambda f: f.error is None):
        bad = np.logical_not(finding.ok) & ~failed
        if not bad.any():
            continue
        if finding.error is not None:
            failed = failed | bad
        for position in np.flatnonzero(bad).tolist():
            said = remarks.setdefault(position, [])
            if all(r.message != finding.message for r in said):
                said.append(remark_at(finding, shape, position))
    return remarks
