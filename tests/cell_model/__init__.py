"""A two-dimensional, cell-by-cell model of the three exchangers, against which the ratings are tested.

It stands on `ht`, `fluids` and CoolProp, and has no log mean and no F. Only `compare`, which sets the two side by side,
imports xlheat. `python -m cell_model`, run in the tests' folder, prints the comparison.
"""

from .rating import rate
from .sample import services

__all__ = ["rate", "services"]
