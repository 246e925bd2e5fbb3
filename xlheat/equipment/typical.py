"""Typical wall materials and fouling, for the pick lists. They are round handbook figures, not design data."""

from xlheat.equipment.rating import Table
from xlheat.text import _

MATERIALS = Table(
    _("Tube material"),
    [_("λ, W/(m·K)")],
    {
        "carbon steel": ("углеродистая сталь", 46.5),
        "low-alloy steel": ("низколегированная сталь", 36.0),
        "stainless steel": ("нержавеющая сталь", 16.0),
        "titanium": ("титан", 20.0),
        "cupronickel 90/10": ("медно-никелевый 90/10", 45.0),
        "cupronickel 70/30": ("мельхиор 70/30", 29.0),
        "brass": ("латунь", 105.0),
        "aluminium": ("алюминий", 200.0),
        "copper": ("медь", 380.0),
    },
)
FOULING = Table(
    _("Typical fouling"),
    [_("R, m²·K/W")],
    {
        "clean": ("чистая поверхность", 0.0),
        "steam or condensate": ("пар или конденсат", 0.00009),
        "treated cooling water": ("подготовленная вода", 0.00018),
        "untreated cooling water": ("оборотная вода", 0.00053),
        "river water": ("речная вода", 0.00035),
        "sea water": ("морская вода", 0.00018),
        "glycol or brine": ("гликоль или рассол", 0.00035),
        "natural gas": ("природный газ", 0.00018),
        "organic vapour": ("органические пары", 0.00018),
        "organic liquid": ("органическая жидкость", 0.00018),
        "kerosene or diesel": ("керосин или дизель", 0.00035),
        "crude oil": ("нефть", 0.00053),
        "heavy fuel oil": ("мазут", 0.00088),
    },
)
