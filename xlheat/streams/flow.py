"""A flow that is given by volume or in moles, as a mass flow."""

from __future__ import annotations

import numpy as np

from xlheat.symbolic import Num, Option
from xlheat.text import _

BASIS = Option(
    _("Basis of the flow"),
    {"mass": ("массовый",), "volume": ("объёмный",), "molar": ("мольный",), "standard": ("приведённый",)},
)
"""In SI the flow is in kg/s, in m³/s at the inlet, or in mol/s. A standard volume is moles too, but only of a gas."""


def in_moles(basis: Num) -> Num:
    return (basis == "molar") | (basis == "standard")


def mass_of_one(basis: Num, density: Num, molar_mass: Num) -> Num:
    """The kilograms in one SI unit of the basis."""
    return np.where(basis == "volume", density, np.where(in_moles(basis), molar_mass, 1.0))
