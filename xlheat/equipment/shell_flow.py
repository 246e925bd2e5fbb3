"""One phase flowing through a shell with single segmental baffles, by Bell–Delaware, Kern or the handbook.

Bell–Delaware is in Taborek's form, as in the Heat Exchanger Design Handbook and in Serth's Process Heat Transfer.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.rating import Inputs, Results, choice, number
from xlheat.equipment.steps import section, step
from xlheat.equipment.streams import State
from xlheat.equipment.tube_flow import REYNOLDS, Tubes
from xlheat.physics.shell_side import SHELL_WORDS, friction_shell, nu_shell
from xlheat.physics.tube_bank import TUBE_LAYOUT
from xlheat.symbolic import (
    COUNT,
    FRACTION,
    NOT_NEGATIVE,
    Num,
    Option,
    branch,
    expect,
    expect_within,
    fallback,
    only,
    require,
)
from xlheat.text import Text, _

BELL = _("Bell–Delaware")
_KERN = _("Kern")
_USUAL = _("entered, or usual")
SHELL_METHOD = Option(
    _("Shell-side method"),
    {
        "bell-delaware": ("белл-делавэр", "bell–delaware", "bell delaware", "bell"),
        **{w: SHELL_WORDS[w] for w in ("kern", "handbook")},
    },
)
_HEAD = Option(
    _("Rear head"),
    {
        "fixed": ("неподвижная",),
        "u-tube": ("U-образные трубы", "u-образные"),
        "floating": ("плавающая", "плавающая головка"),
    },
)
INPUTS = [
    number("shell_id", _("Shell bore"), q.LENGTH, "mm"),
    number("tube_pitch", _("Tube pitch"), q.LENGTH, "mm"),
    choice("tube_layout", TUBE_LAYOUT.about, TUBE_LAYOUT),
    number("baffle_spacing", _("Baffle spacing"), q.LENGTH, "mm"),
    number("baffle_cut", _("Baffle cut"), q.NUMBER, "%", 0.25, FRACTION),
    number("baffle_count", _("Number of baffles"), q.NUMBER, "", None, COUNT),
    choice("rear_head", _HEAD.about, _HEAD, "fixed"),
    number("bundle_clearance", _("Shell to bundle, on diameter"), q.LENGTH, "mm", None),
    number("baffle_clearance", _("Shell to baffle, on diameter"), q.LENGTH, "mm", None),
    number("hole_clearance", _("Tube to hole, on diameter"), q.LENGTH, "mm", 0.0008),
    number("sealing_strips", _("Pairs of sealing strips"), q.NUMBER, "", 0.0, NOT_NEGATIVE),
    number("shell_nozzle", _("Shell nozzle bore"), q.LENGTH, "mm", None),
    number("dp_shell_allowed", _("Allowed Δp, shell"), q.PRESSURE_DROP, "kPa", None),
    choice("shell_method", SHELL_METHOD.about, SHELL_METHOD, "bell-delaware"),
]


def _ratio(label: Text, symbol: str, value: Num, equation: Text | str = "") -> Num:
    return step(label, symbol, q.NUMBER, value, equation, BELL)


def _area(label: Text, symbol: str, value: Num, equation: str) -> Num:
    return step(label, symbol, q.AREA, value, equation, BELL)


@dataclass(frozen=True, eq=False)
class Leaks:
    """The factors of Bell–Delaware that depend on geometry alone."""

    heat: Num
    """Jc Jl"""
    drop: Num
    """Rl"""
    bypass: Num
    """Fsbp (1 − (2 rss)^(1/3))"""


class Shell:
    def __init__(self, x: Inputs, tubes: Tubes) -> None:
        self.x, self.tubes = x, tubes
        self.pitch_ratio = x.tube_pitch / tubes.outer
        with section(_("Shell")):
            self._baffles()
            self._for_kern()
            self._bundle()
            self.leaks = self._leaks()

    def _baffles(self) -> None:
        x, length = self.x, self.tubes.length
        require(
            x.tube_pitch > self.tubes.outer,
            _("tube_pitch must exceed tube_od. Check the two."),
        )
        require(
            (x.baffle_cut >= 0.05) & (x.baffle_cut < 0.5),
            _("baffle_cut must be from 5 % to below 50 % of the shell's bore."),
        )
        require(
            (x.baffle_spacing <= length) & ((fallback(x.baffle_count, 1.0) - 1) * x.baffle_spacing < length),
            _("The baffles don't fit along the tubes. Check baffle_spacing, baffle_count and tube_length."),
        )
        # Not rounded: equal spacings throughout, and no jump in the results as the length changes.
        count = fallback(x.baffle_count, np.maximum(length / x.baffle_spacing - 1, 1))
        self.baffles = step(_("Number of baffles"), "Nb", q.NUMBER, count, "L / B − 1", _USUAL)
        ends = (length / x.baffle_spacing - self.baffles + 1) / 2
        self.ends = _ratio(_("End spacing over the central one"), "le", ends, "(L/B − Nb + 1) / 2")

    def _for_kern(self) -> None:
        x, outer = self.x, self.tubes.outer
        label = _("Cross-section for each tube")
        self.cell = step(
            label,
            "a",
            q.AREA,
            np.where(x.tube_layout == "triangular", np.sqrt(0.75), 1.0) * x.tube_pitch**2,
            "t²; 0.866 t² (△)",
        )
        require(
            self.tubes.count * self.cell <= np.pi / 4 * (x.shell_id - outer + 1.06 * x.tube_pitch) ** 2,
            _("So many tubes don't fit in the shell. Check tube_count, tube_pitch and shell_id."),
        )
        self.kern_area = step(
            _("Section between baffles"),
            "Ss",
            q.AREA,
            x.shell_id * x.baffle_spacing * (1 - outer / x.tube_pitch),
            "Ds B (1 − d/t)",
            _KERN + _(", handbook"),
        )
        label = _("Equivalent diameter")
        self.kern_diameter = step(
            label, "de", q.LENGTH, 4 * self.cell / (np.pi * outer) - outer, "4 a / (π d) − d", _KERN
        )

    def _bundle(self) -> None:
        x, tubes = self.x, self.tubes
        usual = np.where(x.rear_head == "floating", 0.025 + 0.017 * x.shell_id, 0.012 + 0.005 * x.shell_id)
        self.clearance = step(
            _("Shell to bundle"),
            "Lbb",
            q.LENGTH,
            fallback(x.bundle_clearance, usual),
            _("0.012 + 0.005 Ds; floating: 0.025 + 0.017 Ds"),
            _USUAL,
        )
        label = _("Circle of the outer tubes' centres")
        self.circle = step(label, "Dc", q.LENGTH, x.shell_id - self.clearance - tubes.outer, "Ds − Lbb − d", BELL)
        require(
            self.circle > 0,
            _("shell_id leaves no room for tubes. Check it and bundle_clearance."),
        )
        chord = x.shell_id * (1 - 2 * x.baffle_cut)
        self.angle = _ratio(_("Angle of the cut"), "θ", 2 * np.arccos(1 - 2 * x.baffle_cut), "2 acos(1 − 2 Bc)")
        inner = _ratio(
            _("The same on that circle"),
            "θc",
            2 * np.arccos(np.minimum(chord / self.circle, 1)),
            "2 acos(Ds (1 − 2 Bc) / Dc)",
        )
        self.in_window = _ratio(
            _("Share of tubes in a window"),
            "Fw",
            (inner - np.sin(inner)) / (2 * np.pi),
            "(θc − sin θc) / (2 π)",
        )
        rotated = x.tube_layout == "rotated-square"
        gaps = self.circle * (1 - tubes.outer / x.tube_pitch) * np.where(rotated, np.sqrt(2), 1.0)
        self.area = _area(
            _("Cross-flow section"),
            "Sm",
            x.baffle_spacing * (self.clearance + gaps),
            "B (Lbb + Dc (t − d) / t⊥)",
        )
        window = (
            x.shell_id**2 / 8 * (self.angle - np.sin(self.angle))
            - tubes.count * self.in_window * np.pi / 4 * tubes.outer**2
        )
        self.window = _area(
            _("Free section of a window"),
            "Sw",
            window,
            "Ds² (θ − sin θ) / 8 − n Fw π d² / 4",
        )
        require(
            self.window > 0,
            _("The tubes fill the baffle's window. Check tube_count and baffle_cut."),
        )
        along = np.where(rotated, np.sqrt(0.5) * x.tube_pitch, self.cell / x.tube_pitch)
        self.rows = _ratio(
            _("Rows crossed between baffle tips"),
            "Nc",
            chord / along,
            "Ds (1 − 2 Bc) / t∥",
        )
        self.window_rows = _ratio(
            _("Rows crossed in a window"),
            "Nw",
            0.8 * x.baffle_cut * x.shell_id / along,
            "0.8 Bc Ds / t∥",
        )

    def _leaks(self) -> Leaks:
        x, tubes = self.x, self.tubes
        self.baffle_clearance = step(
            _("Shell to baffle"),
            "Lsb",
            q.LENGTH,
            fallback(x.baffle_clearance, 0.0031 + 0.004 * x.shell_id),
            "0.0031 + 0.004 Ds",
            _USUAL,
        )
        outer = _area(
            _("Leak past a baffle's edge"),
            "Ssb",
            x.shell_id * self.baffle_clearance * (np.pi - self.angle / 2) / 2,
            "Ds Lsb (π − θ/2) / 2",
        )
        holes = np.pi / 4 * x.hole_clearance * (2 * tubes.outer + x.hole_clearance) * tubes.count * (1 - self.in_window)
        holes = _area(_("Leak through its holes"), "Stb", holes, "π ((d + Ltb)² − d²) n (1 − Fw) / 4")
        at_edge = _ratio(
            _("Share of the leak at the edge"),
            "rs",
            outer / (outer + holes),
            "Ssb / (Ssb + Stb)",
        )
        leak = _ratio(
            _("Leak over cross-flow section"),
            "rl",
            (outer + holes) / self.area,
            "(Ssb + Stb) / Sm",
        )
        cut = _ratio(
            _("Factor for the baffle cut"),
            "Jc",
            0.55 + 0.72 * (1 - 2 * self.in_window),
            "0.55 + 0.72 (1 − 2 Fw)",
        )
        floor = 0.44 * (1 - at_edge)
        leakage = _ratio(
            _("Factor for leaks"),
            "Jl",
            floor + (1 - floor) * np.exp(-2.2 * leak),
            "u + (1 − u) exp(−2.2 rl); u = 0.44 (1 − rs)",
        )
        drop = np.exp(-1.33 * (1 + at_edge) * leak ** (0.65 - 0.15 * at_edge))
        drop = _ratio(
            _("Factor for leaks, on Δp"),
            "Rl",
            drop,
            "exp(−1.33 (1 + rs) rl^(0.65 − 0.15 rs))",
        )
        bypass = (
            x.baffle_spacing
            * self.clearance
            / self.area
            * (1 - np.minimum(2 * x.sealing_strips / self.rows, 1) ** (1 / 3))
        )
        bypass = _ratio(_("Unsealed bypass"), "b", bypass, "(B Lbb / Sm) (1 − (2 Nss / Nc)^(1/3))")
        return Leaks(cut * leakage, drop, bypass)

    def expect_usual(self, method: Num) -> None:
        x = self.x
        with only(method == "bell-delaware"):
            expect_within(x.baffle_cut, 0.15, 0.45, "baffle_cut", BELL)
        with only(method != "bell-delaware"):
            expect_within(x.baffle_cut, 0.2, 0.3, "baffle_cut", _("this shell-side method"))
        expect(
            self.tubes.count * self.cell >= 0.6 * np.pi / 4 * self.circle**2,
            _(
                "The tubes fill under 60 % of the shell, so more may bypass them than is allowed for. Check "
                "tube_count, or enter bundle_clearance."
            ),
        )

    def used(self) -> Results:
        return {
            "baffle_count_used": self.baffles,
            "bundle_clearance_used": self.clearance,
            "baffle_clearance_used": self.baffle_clearance,
        }

    def _reynolds(self, label: Text, flow: Num, viscosity: Num, kern: Num, area: Num) -> tuple[Num, Num]:
        diameter = np.where(kern, self.kern_diameter, self.tubes.outer)
        return step(
            label,
            "Re",
            q.NUMBER,
            flow * diameter / (area * viscosity),
            "G d / (S μ)",
            _("Kern: on de"),
        ), diameter

    def alpha(self, state: State, method: Num) -> Num:
        """Before the correction for viscosity at the wall."""
        bell = method == "bell-delaware"
        area = np.where(bell, self.area, self.kern_area)
        re, diameter = self._reynolds(
            REYNOLDS + _(" in the shell"), state.leg.flow, state.viscosity, method == "kern", area
        )
        nusselt = step(
            _("Nusselt number in the shell"),
            "Nu",
            q.NUMBER,
            nu_shell(re, state.prandtl, np.where(bell, "ideal-bank", method), 1, self.x.tube_layout, self.pitch_ratio),
            "HX_NU_SHELL",
            _("the shell-side method; for Bell–Delaware, the ideal bank"),
        )
        value = nusselt * state.conductivity / diameter * branch(bell, lambda: self._corrections(re), lambda: 1.0)
        return step(
            _("α in the shell, uncorrected"),
            "α0",
            q.COEFFICIENT,
            value,
            "Nu (λ/d) Jc Jl Jb Js Jr",
        )

    def _corrections(self, re: Num) -> Num:
        laminar = re < 100
        bypass = _ratio(
            _("Factor for bypass"),
            "Jb",
            np.exp(-np.where(laminar, 1.35, 1.25) * self.leaks.bypass),
            "exp(−1.25 b); Re < 100: 1.35",
        )
        ends = (self.baffles - 1 + 2 * self.ends ** np.where(laminar, 2 / 3, 0.4)) / (self.baffles - 1 + 2 * self.ends)
        ends = _ratio(
            _("Factor for end spacings"),
            "Js",
            ends,
            "(Nb − 1 + 2 le^0.4) / (Nb − 1 + 2 le)",
        )
        slowest = np.clip((10 / ((self.rows + self.window_rows) * (self.baffles + 1))) ** 0.18, 0.4, 1)
        creeping = _ratio(
            _("Factor for laminar flow"),
            "Jr",
            1 - (1 - slowest) * np.clip((100 - re) / 80, 0, 1),
            "Re ≤ 20: (10 / ((Nc + Nw) (Nb + 1)))^0.18; Re ≥ 100: 1",
        )
        return self.leaks.heat * bypass * ends * creeping

    def drop(self, flow: Num, density: Num, viscosity: Num, wall_factor: Num, method: Num) -> Num:
        """The handbook's equation has no pressure drop of its own, and takes that of Bell–Delaware."""
        kern = method == "kern"
        area = np.where(kern, self.kern_area, self.area)
        re, __ = self._reynolds(REYNOLDS + _(" for friction"), flow, viscosity, kern, area)
        factor = friction_shell(re, np.where(kern, "kern", "ideal-bank"), self.x.tube_layout, self.pitch_ratio)
        factor = step(
            _("Friction factor in the shell"),
            "f",
            q.NUMBER,
            factor,
            "HX_FRICTION_SHELL",
        )
        label = _("Friction × velocity head")
        head = step(
            label,
            "p",
            q.PRESSURE_DROP,
            factor * (flow / area) ** 2 / (2 * density) / wall_factor,
            "f (ρ w² / 2) (μw/μ)^0.14",
        )
        return branch(
            kern,
            lambda: step(
                _("Δp by Kern"),
                "Δp",
                q.PRESSURE_DROP,
                head * (self.baffles + 1) * self.x.shell_id / self.kern_diameter,
                "p (Nb + 1) Ds / de",
                _KERN,
            ),
            lambda: self._bell_drop(re, head, flow, density, viscosity),
        )

    def _bell_drop(self, re: Num, head: Num, flow: Num, density: Num, viscosity: Num) -> Num:
        x, tubes, laminar = self.x, self.tubes, re < 100

        def part(label: Text, value: Num, equation: str) -> Num:
            return step(label, "Δp", q.PRESSURE_DROP, value, equation, BELL)

        crossing = 4 * head * self.rows * np.exp(-np.where(laminar, 4.5, 3.7) * self.leaks.bypass)
        crossing = part(
            _("One crossing, with bypass"),
            crossing,
            "4 p Nc exp(−3.7 b); Re < 100: 4.5",
        )
        hydraulic = 4 * self.window / (np.pi * tubes.outer * tubes.count * self.in_window + self.angle * x.shell_id / 2)
        viscous = (
            26
            * viscosity
            * np.sqrt(self.area * self.window)
            / flow
            * (self.window_rows / (x.tube_pitch - tubes.outer) + x.baffle_spacing / hydraulic**2)
        )
        heads = _ratio(
            _("Loss in a window"),
            "ζw",
            np.where(laminar, 2 + 2 * viscous, 2 + 0.6 * self.window_rows),
            _("2 + 0.6 Nw; Re < 100: viscous form"),
        )
        window = part(
            _("One window"),
            heads * flow**2 / (2 * density * self.area * self.window),
            "ζw G² / (2 ρ Sm Sw)",
        )
        central = part(
            _("Crossings and windows"),
            ((self.baffles - 1) * crossing + self.baffles * window) * self.leaks.drop,
            "((Nb − 1) Δpc + Nb Δpw) Rl",
        )
        ends = 2 * crossing * (1 + self.window_rows / self.rows) / self.ends ** np.where(laminar, 1.0, 1.8)
        return central + part(_("Both ends"), ends, "2 Δpc (1 + Nw/Nc) / le^1.8")
