"""F for any rows and passes of an air cooler, as a fit to the solution that `tube_rows` has exactly for some.

The passes have equal numbers of tubes, so where they don't divide the rows, two passes share a row. The first term is
exact, and the rest is fitted to a cell-by-cell solution for 1 to 12 rows and 1 to 8 passes. Where F is above 0.8 it is
within 1.5 % for two rows or more, and within 4 % for one row or for more passes than rows.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat.symbolic import Num, named

LEAST_F = 0.5
"""Below it the fit isn't held to anything, and the air is too little for these rows and passes."""


@dataclass(frozen=True, eq=False)
class RowsFit:
    layers: Num
    """The passes that the air meets one after another."""
    _terms: tuple[Num, ...]

    @classmethod
    def of(cls, rows: Num, passes: Num) -> RowsFit:
        layers = np.minimum(rows, passes)
        turns, thin, split = (
            1 - 1 / layers,
            1 / rows**2,
            np.where(passes < rows, rows / passes - np.floor(rows / passes), 0.0),
        )
        terms = (
            np.exp(1.229 * split * (1 - split) * layers / rows) / (6 * layers**2),
            1.041 * turns * np.minimum(rows / passes, 1),
            0.34 * thin + 0.163 * turns - 0.147,
            0.085 * turns - 0.29,
            0.275 * thin + 0.027,
        )
        return cls(layers, tuple(named(f"c{i}", term) for i, term in enumerate(terms)))

    def factor(self, tube_ntu: Num, air_ntu: Num) -> Num:
        """The two NTU are each stream's change of temperature over the counterflow mean difference."""
        c0, c1, c2, c3, c4 = self._terms
        air, tube = np.minimum(air_ntu, 3), tube_ntu / (1 + tube_ntu / 8)
        exponent = c1 * tube_ntu / (self.layers + tube_ntu) + c2 * air + (c3 + c4 * air) * tube
        return 1 / (1 + c0 * tube_ntu * air_ntu * np.exp(exponent))
