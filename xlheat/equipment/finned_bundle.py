"""The bundle of an air cooler: its geometry, the air blown through it, and its fans."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.rating import Inputs, Results, Table, choice, number
from xlheat.equipment.steps import section, step
from xlheat.equipment.streams import fouling
from xlheat.equipment.tube_flow import REYNOLDS, tubes_of
from xlheat.errors import VALUE
from xlheat.fluids.lookup import prop
from xlheat.physics import common as c
from xlheat.physics.air_side import AIR_METHOD, free_section, loss_finned, nu_finned
from xlheat.physics.fin_efficiency import fin_efficiency
from xlheat.physics.finned_tube import K_METHOD, fin_ratio, k_finned
from xlheat.physics.tube_rows import require_supported
from xlheat.symbolic import CELSIUS, COUNT, NOT_NEGATIVE, Num, Option, branch, expect, fallback, given, require
from xlheat.symbolic.definition import Domain
from xlheat.text import Text, _, in_context

AIR = _("Air")
_DIMENSIONS = {
    "tube_od": (_("Tube outer diameter"), "dk"),
    "tube_id": (_("Tube bore"), "di"),
    "root_diameter": (_("Diameter at the fin root"), "d0"),
    "fin_height": (_("Fin height"), "h"),
    "fin_pitch": (_("Fin pitch"), "s"),
    "fin_thickness": (_("Mean fin thickness"), "δ"),
}
PRESETS = Table(
    _("Finned tube"),
    [symbol + _(", m") for __, symbol in _DIMENSIONS.values()],
    {
        "2AVG-75, fin ratio 19.9": ("2АВГ-75, оребрение 19.9", 0.025, 0.021, 0.02585, 0.015, 0.00256, 0.00075),
        # The finned-tube study prints no fins. These are assumed, to give the fin ratio that its template uses.
        "28/56 mm, fin ratio 14.6": ("28/56 мм, оребрение 14.6", 0.025, 0.021, 0.028, 0.014, 0.00313, 0.0006),
    },
)
_SHARE = Domain(lambda x: (x > 0) & (x <= 1), _("must be above 0 and at most 100 %"))
_WHOLE = Domain(lambda x: (x >= 0) & (x == np.floor(x)), _("must be a whole number, 0 or more"))
_ALTITUDE = Domain(lambda x: (x >= -500) & (x <= 6000), _("must lie between −500 and 6000 m"))
_SECTIONS = Option(AIR, {"series": ("последовательно", "in series"), "parallel": ("параллельно", "in parallel")})
INPUTS = [
    choice("tube_preset", PRESETS.title, PRESETS.option, ""),
    *(number(name, label, q.LENGTH, "mm", None) for name, (label, __) in list(_DIMENSIONS.items())[2:]),
    number("k_fin", _("Fin conductivity"), q.CONDUCTIVITY, "", 200.0),
    number("r_contact", _("Contact resistance"), q.RESISTANCE, "", 0.0002, NOT_NEGATIVE),
    number("emissivity", _("Emissivity of the fins"), q.NUMBER, "", 0.2, _SHARE),
    number(
        "alpha_radiation",
        _("Radiative α, finned area"),
        q.COEFFICIENT,
        "",
        None,
        NOT_NEGATIVE,
    ),
    number("tube_rows", _("Tube rows"), q.NUMBER, domain=COUNT),
    choice("tube_layout", _("Layout"), c.BUNDLE_LAYOUT),
    number("transverse_pitch", _("Pitch across the air"), q.LENGTH, "mm"),
    number("longitudinal_pitch", _("Pitch of the rows"), q.LENGTH, "mm", None),
    number("air_in", _("Air temperature"), q.TEMPERATURE, domain=CELSIUS),
    number("altitude", _("Altitude of the site"), q.LENGTH, "", 0.0, _ALTITUDE),
    number("air_flow", _("Air flow of one fan"), q.VOLUME_FLOW),
    number("air_fouling", _("Fouling of the fins"), q.RESISTANCE, "", 0.0, NOT_NEGATIVE),
    number("fan_count", _("Number of fans"), q.NUMBER, domain=COUNT),
    number("fans_running", _("Fans running"), q.NUMBER, "", None, _WHOLE),
    choice("sections", _("The fans' sections are in"), _SECTIONS, "series"),
    number("fan_efficiency", _("Efficiency of fan and drive"), q.NUMBER, "%", 0.6, _SHARE),
    number("fan_diameter", _("Fan diameter"), q.LENGTH, "", None),
    choice("air_method", _("Air-side method"), AIR_METHOD, "ganguli"),
    choice("k_method", _("Formula for K"), K_METHOD, "layers"),
]


@dataclass(frozen=True, eq=False)
class Air:
    """The air at one inlet temperature, with all fans running. Its properties are taken at the inlet."""

    t: Num
    density: Num
    conductivity: Num
    prandtl: Num
    viscosity: Num
    capacity: Num
    re: Num
    buoyancy: Num
    """The Rayleigh number for each kelvin of the wall above the air."""


@dataclass(frozen=True, eq=False)
class AirFilm:
    alpha: Num
    efficiency: Num
    reduced: Num
    """With the fin efficiency, on the finned area."""


class Bundle:
    def __init__(self, x: Inputs) -> None:
        self.x = x
        with section(_("Finned tube")):
            self.sizes = {name: self._dimension(index, name) for index, name in enumerate(_DIMENSIONS)}
            outer, bore, *self.fins = self.sizes.values()
            self.root, height, pitch, thickness = self.fins
            require(
                self.root >= outer,
                _("root_diameter can't be below tube_od. Check the two."),
            )
            self.ratio = step(_("Fin ratio"), "φ", q.NUMBER, fin_ratio(*self.fins), "HX_FIN_RATIO")
            self.in_fins = step(
                _("Share of the area in fins"),
                "ψ",
                q.NUMBER,
                1 - (1 - thickness / pitch) / self.ratio,
                "1 − (1 − δ/s) / φ",
            )
        self.tubes = tubes_of(x, x.tube_count, x.tube_passes, outer, bore)
        with section(_("Bundle")):
            require_supported(x.tube_rows, x.tube_passes)
            require(
                x.tube_rows <= x.tube_count,
                _("tube_rows can't exceed tube_count."),
            )
            self.running = step(_("Fans running"), "", q.NUMBER, fallback(x.fans_running, x.fan_count))
            require(
                self.running <= x.fan_count,
                _("fans_running can't exceed fan_count."),
            )
            usual = x.transverse_pitch * np.where(x.tube_layout == "staggered", np.sqrt(0.75), 1.0)
            along = step(
                _("Pitch of the rows"),
                "S2",
                q.LENGTH,
                fallback(x.longitudinal_pitch, usual),
                "",
                _("entered, or equilateral or square"),
            )
            self.pitches = x.transverse_pitch, along
            self.area = step(
                in_context("finned_bundle", "Installed area, finned"),
                "A",
                q.AREA,
                self.ratio * np.pi * self.root * x.tube_length * x.tube_count,
                "φ π d0 L n",
            )
            width = x.tube_count / x.tube_rows * x.transverse_pitch
            self.face = step(_("Face area"), "Af", q.AREA, width * x.tube_length, "L S1 n / N")
            self.narrowest = step(
                _("Narrowest section"),
                "An",
                q.AREA,
                self.face * free_section(*self.fins, *self.pitches, x.tube_layout),
                "Af HX_FREE_SECTION",
            )
            envelope = step(
                _("Envelope over finned area"),
                "e",
                q.NUMBER,
                2 * self.face / self.area,
                "2 Af / A",
                _("top and bottom; the sides are closed"),
            )
            self.radiating = step(
                _("Radiating share of the area"),
                "er",
                q.NUMBER,
                1 / (1 / envelope + 1 / x.emissivity - 1),
                "1 / (1/e + 1/ε − 1)",
                _("a grey cavity"),
            )
            self.fouling = fouling(x, "hot")
            self.pressure = step(
                _("Air pressure at the site"),
                "p",
                q.PRESSURE,
                q.ATMOSPHERE * (1 - 2.25577e-5 * x.altitude) ** 5.25588,
                "101325 (1 − 2.25577e-5 H)^5.25588",
                _("standard atmosphere"),
            )
            expect(
                (x.tube_rows == np.where(x.tube_layout == "staggered", 6, 8))
                & (abs(self.root / 0.02585 - 1) <= 0.1)
                & (abs(height / 0.015 - 1) <= 0.1)
                & (abs(pitch / 0.00256 - 1) <= 0.1)
                & (x.transverse_pitch <= 1.25 * (self.root + 2 * height)),
                _(
                    "Results with fans off are rough: free convection was measured on close-set 56 × 26 × 2.5 mm "
                    "fins, in 6 staggered or 8 in-line rows, and this bundle is unlike those."
                ),
            )

    def _dimension(self, index: int, name: str) -> Num:
        own = getattr(self.x, name)
        message = _("{name} is blank. Fill it in, or pick a finned tube.")
        require(given(own) | (self.x.tube_preset != ""), message.format(name=name), error=VALUE)
        return step(
            *_DIMENSIONS[name],
            q.LENGTH,
            fallback(own, PRESETS.value(self.x.tube_preset, index)),
            "",
            _("entered, or the preset's"),
        )

    def air(self, t: Num) -> Air:
        x = self.x

        def look_up(label: Text, symbol: str, quantity: q.Quantity, name: str) -> Num:
            return step(
                label,
                symbol,
                quantity,
                prop("air", name, t, self.pressure),
                "HX_PROP",
                _("at the inlet"),
            )

        with section(_("properties and flow"), AIR):
            density = look_up(c.DENSITY.about, "ρ", q.DENSITY, "density")
            cp = look_up(c.CP.about, "cp", q.HEAT_CAPACITY, "cp")
            viscosity = look_up(c.VISCOSITY.about, "μ", q.VISCOSITY, "viscosity")
            conductivity = look_up(c.CONDUCTIVITY.about, "λ", q.CONDUCTIVITY, "conductivity")
            prandtl = step(c.PR.about, "Pr", q.NUMBER, cp * viscosity / conductivity, "cp μ / λ")
            flow = step(
                _("Flow of all fans"),
                "G",
                q.MASS_FLOW,
                density * x.air_flow * x.fan_count,
                "ρ V n",
            )
            capacity = step(_("Capacity rate"), "Wa", q.CAPACITY_RATE, flow * cp, "G cp")
            re = step(REYNOLDS, "Re", q.NUMBER, flow * self.root / (self.narrowest * viscosity), "G d0 / (An μ)")
            buoyancy = q.GRAVITY / (t + q.KELVIN) * self.root**3 * (density / viscosity) ** 2 * prandtl
            buoyancy = step(
                _("Rayleigh number for each kelvin"),
                "Ra/Δt",
                q.EXPANSION,
                buoyancy,
                "g d0³ Pr / (T ν²)",
            )
        return Air(t, density, conductivity, prandtl, viscosity, capacity, re, buoyancy)

    def film(self, air: Air, method: Num) -> AirFilm:
        x, (root, height, __, thickness) = self.x, self.fins
        with section(_("forced convection"), AIR):
            nusselt = step(
                _("Nusselt number"),
                "Nu",
                q.NUMBER,
                nu_finned(air.re, air.prandtl, *self.fins, x.tube_layout, x.tube_rows, method),
                "HX_NU_FINNED",
                _("the air-side method"),
            )
            alpha = step(
                _("Film coefficient"),
                "α",
                q.COEFFICIENT,
                nusselt * air.conductivity / root,
                "Nu λ / d0",
            )
            efficiency = step(
                _("Fin efficiency"),
                "η",
                q.NUMBER,
                fin_efficiency(alpha, root, height, thickness, x.k_fin),
                "HX_FIN_EFFICIENCY",
                _("Gardner"),
            )
            reduced = step(
                _("The same with the fins' efficiency"),
                "αr",
                q.COEFFICIENT,
                alpha * (1 - self.in_fins * (1 - efficiency)),
                "α (1 − ψ (1 − η))",
            )
        return AirFilm(alpha, efficiency, reduced)

    def k(self, label: Text, alpha_inner: Num, film: AirFilm, method: Num) -> Num:
        x, tubes = self.x, self.tubes
        value = k_finned(
            alpha_inner,
            film.reduced,
            self.ratio,
            tubes.bore,
            tubes.outer,
            self.root,
            tubes.conductivity,
            x.k_fin,
            x.r_contact,
            self.fouling,
            x.air_fouling,
            method,
        )
        return step(label, "K", q.COEFFICIENT, value, "HX_K_FINNED", _("on the finned area"))

    def spread(self, method: Num) -> Num:
        """What turns 1/α inside the tubes into a resistance on the finned area."""
        return self.ratio * np.where(method == "flat", 1.0, self.root / self.tubes.bore)

    def dirt(self, method: Num) -> Num:
        """The fouling's part of 1/K, as each formula has it."""
        mean = (self.tubes.bore + self.tubes.outer) / 2
        inner = np.where(method == "equivalent", self.ratio * self.root / mean, self.spread(method))
        outer = np.where(method == "layers", 1.0, np.where(method == "flat", self.ratio, 0.0))
        return self.fouling * inner + self.x.air_fouling * outer

    def fan(self, air: Air, duty: Num) -> tuple[Num, Num]:
        """The bundle's pressure drop, and the power of one fan."""
        x = self.x
        with section(_("pressure drop and fans"), AIR):
            loss = step(
                _("Loss of the bundle"),
                "ζ",
                q.NUMBER,
                loss_finned(air.re, *self.fins, *self.pitches, x.tube_layout, x.tube_rows),
                "HX_LOSS_FINNED",
                _("ESDU; in-line: Weierman"),
            )
            warmed = step(
                _("Expansion at the mean temperature"),
                "v",
                q.NUMBER,
                1 + duty / air.capacity / 2 / (air.t + q.KELVIN),
                "1 + Q / (2 Wa T)",
            )
            drop = step(
                _("Δp of the bundle"),
                "Δp",
                q.PRESSURE_DROP,
                loss * warmed * air.density * (x.air_flow * x.fan_count / self.narrowest) ** 2 / 2,
                "ζ v ρ w² / 2",
            )
            ring = branch(
                given(x.fan_diameter),
                lambda: air.density * (x.air_flow / (np.pi / 4 * x.fan_diameter**2)) ** 2 / 2,
                lambda: 0.0,
            )
            ring = step(
                _("Velocity head in the fan's ring"),
                "Δpd",
                q.PRESSURE_DROP,
                ring,
                "ρ w² / 2",
                _("only if its diameter is entered"),
            )
            return drop, step(
                in_context("finned_bundle", "Power of one fan"),
                "N",
                q.POWER,
                x.air_flow * (drop + ring) / x.fan_efficiency,
                "V (Δp + Δpd) / η",
            )

    def used(self) -> Results:
        others = {
            "longitudinal_pitch": self.pitches[1],
            "fans_running": self.running,
            "k_wall": self.tubes.conductivity,
            "hot_fouling": self.fouling,
        }
        return {f"{name}_used": value for name, value in (self.sizes | others).items()}
