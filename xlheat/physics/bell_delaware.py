"""The factors of the Bell–Delaware method on an ideal bank, in Taborek's form.

As in the Heat Exchanger Design Handbook and in Serth's Process Heat Transfer. They hold for single segmental baffles
cut at 15…45 %. `slow` is 1 where Re is below 100 and 0 above it.
"""

import numpy as np

from xlheat.symbolic import Num


def cut_factor(in_window: Num) -> Num:
    """Jc, from the share of the tubes in one window."""
    return 0.55 + 0.72 * (1 - 2 * in_window)


def leak_factor(at_edge: Num, leak: Num) -> Num:
    """Jl. `leak` is the area of the leaks over the cross-flow section, and `at_edge` the share of it at the shell."""
    return 0.44 * (1 - at_edge) + (1 - 0.44 * (1 - at_edge)) * np.exp(-2.2 * leak)


def leak_drop_factor(at_edge: Num, leak: Num) -> Num:
    """Rl"""
    return np.exp(-1.33 * (1 + at_edge) * leak ** (0.65 - 0.15 * at_edge))


def bypass_factor(unsealed: Num, slow: Num) -> Num:
    """Jb. `unsealed` is Fsbp (1 − (2 rss)^(1/3))."""
    return np.exp(-(1.25 + 0.1 * slow) * unsealed)


def bypass_drop_factor(unsealed: Num, slow: Num) -> Num:
    """Rb"""
    return np.exp(-(3.7 + 0.8 * slow) * unsealed)


def ends_factor(baffles: Num, ends: Num, slow: Num) -> Num:
    """Js. `ends` is the end spacing over the central one."""
    return (baffles - 1 + 2 * ends ** (0.4 + (2 / 3 - 0.4) * slow)) / (baffles - 1 + 2 * ends)


def creeping_limit(rows_crossed: Num) -> Num:
    """Jr at Re ≤ 20, from all the rows that the flow crosses in the shell."""
    return np.clip((10 / rows_crossed) ** 0.18, 0.4, 1)


def creeping_factor(limit: Num, re: Num) -> Num:
    """Jr"""
    return 1 - (1 - limit) * np.clip((100 - re) / 80, 0, 1)
