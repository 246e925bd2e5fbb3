"""The finned bundle of an air cooler: its inputs, its sizes, and the checks of both."""

from __future__ import annotations

import numpy as np

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.physics import common as c
from xlheat.physics.air_side import AIR_METHOD, free_section
from xlheat.physics.finned_tube import K_METHOD, fin_ratio, k_finned
from xlheat.streams.stream import expect_usual_fouling
from xlheat.surfaces.bundle import Bundle, TubeInputs, entered_bore
from xlheat.symbolic import (
    CELSIUS,
    COUNT,
    NOT_NEGATIVE,
    Num,
    Option,
    expect,
    fallback,
    given,
    only,
    require,
    section,
    step,
)
from xlheat.symbolic.declared import Table, choice, number
from xlheat.symbolic.definition import Domain
from xlheat.text import Text, _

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


def _size(name: str) -> Num:
    return number(_DIMENSIONS[name][0], q.LENGTH, "mm", None)


class FinnedInputs(TubeInputs):
    tube_od = _size("tube_od")
    tube_preset = choice(PRESETS.title, PRESETS.option, "")
    root_diameter = _size("root_diameter")
    fin_height = _size("fin_height")
    fin_pitch = _size("fin_pitch")
    fin_thickness = _size("fin_thickness")
    k_fin = number(_("Fin conductivity"), q.CONDUCTIVITY, "", 200.0)
    r_contact = number(_("Contact resistance"), q.RESISTANCE, "", 0.0002, NOT_NEGATIVE)
    emissivity = number(_("Emissivity of the fins"), q.NUMBER, "", 0.2, _SHARE)
    alpha_radiation = number(_("Radiative α, finned area"), q.COEFFICIENT, "", None, NOT_NEGATIVE)
    tube_rows = number(_("Tube rows"), q.NUMBER, domain=COUNT)
    tube_layout = choice(_("Layout"), c.BUNDLE_LAYOUT)
    transverse_pitch = number(_("Pitch across the air"), q.LENGTH, "mm")
    longitudinal_pitch = number(_("Pitch of the rows"), q.LENGTH, "mm", None)
    air_in = number(_("Air temperature"), q.TEMPERATURE, domain=CELSIUS)
    altitude = number(_("Altitude of the site"), q.LENGTH, "", 0.0, _ALTITUDE)
    air_flow = number(_("Air flow of one fan"), q.VOLUME_FLOW)
    air_fouling = number(_("Fouling of the fins"), q.RESISTANCE, "", 0.0, NOT_NEGATIVE)
    fan_count = number(_("Number of fans"), q.NUMBER, domain=COUNT)
    fans_running = number(_("Fans running"), q.NUMBER, "", None, _WHOLE)
    sections = choice(_("The fans' sections are in"), _SECTIONS, "series")
    fan_efficiency = number(_("Efficiency of fan and drive"), q.NUMBER, "%", 0.6, _SHARE)
    fan_diameter = number(_("Fan diameter"), q.LENGTH, "", None)
    air_method = choice(_("Air-side method"), AIR_METHOD, "ganguli")
    k_method = choice(_("Formula for K"), K_METHOD, "layers")


class FinnedBundle:
    def __init__(self, x: FinnedInputs) -> None:
        self.x = x
        bore = entered_bore(x, fallback(x.tube_od, PRESETS.value(x.tube_preset)))
        entered = (x.tube_od, bore, x.root_diameter, x.fin_height, x.fin_pitch, x.fin_thickness)
        with section(PRESETS.title):
            self.sizes = {
                name: self._dimension(index, name, own)
                for index, (name, own) in enumerate(zip(_DIMENSIONS, entered, strict=True))
            }
            outer, bore, *self.fins = self.sizes.values()
            self.root, __, pitch, thickness = self.fins
            require(self.root >= outer, _("root_diameter can't be below tube_od. Check the two."))
            self.ratio = step(_("Fin ratio"), "φ", q.NUMBER, fin_ratio.unchecked(*self.fins), main=True)
            self.in_fins = step(_("Share of the area in fins"), "ψ", q.NUMBER, 1 - (1 - thickness / pitch) / self.ratio)
        self.tubes = Bundle.of(x, x.tube_count, x.tube_passes, outer, bore)
        with section(_("Bundle")):
            self._areas()
            self._fans()

    def _dimension(self, index: int, name: str, own: Num) -> Num:
        message = _("{name} is blank. Fill it in, or pick a finned tube.")
        require(given(own) | (self.x.tube_preset != ""), message.format(name=name), error=VALUE)
        return step(
            *_DIMENSIONS[name],
            q.LENGTH,
            fallback(own, PRESETS.value(self.x.tube_preset, index)),
            _("entered, or the preset's"),
        )

    def _areas(self) -> None:
        x = self.x
        require(x.tube_rows <= x.tube_count, _("tube_rows can't exceed tube_count."))
        usual = x.transverse_pitch * np.where(x.tube_layout == "staggered", np.sqrt(0.75), 1.0)
        along = step(
            _("Pitch of the rows"),
            "S2",
            q.LENGTH,
            fallback(x.longitudinal_pitch, usual),
            _("entered, or equilateral or square"),
        )
        self.pitches = x.transverse_pitch, along
        self.area = step(
            _("Installed area, finned"),
            "A0",
            q.AREA,
            self.ratio * np.pi * self.root * x.tube_length * x.tube_count,
            main=True,
        )
        self.face = step(
            _("Face area"), "Af", q.AREA, x.tube_count / x.tube_rows * x.transverse_pitch * x.tube_length, main=True
        )
        self.narrowest = step(
            _("Narrowest section"),
            "An",
            q.AREA,
            self.face * free_section.unchecked(*self.fins, *self.pitches, x.tube_layout),
            main=True,
        )
        envelope = step(
            _("Envelope over finned area"),
            "e",
            q.NUMBER,
            2 * self.face / self.area,
            _("top and bottom; the sides are closed"),
        )
        self.radiating = step(
            _("Radiating share of the area"),
            "er",
            q.NUMBER,
            1 / (1 / envelope + 1 / x.emissivity - 1),
            _("a grey cavity"),
        )
        expect_usual_fouling("air_fouling", x.air_fouling)
        expect(
            (x.r_contact <= 0.002) & (x.k_fin >= 10) & (x.k_fin <= 450) & (fallback(x.alpha_radiation, 0.0) <= 1),
            _(
                "r_contact, k_fin or alpha_radiation is far from the usual. Check them and their units; the last "
                "is on the finned area."
            ),
        )
        expect(
            x.transverse_pitch <= 1.5 * (self.root + 2 * self.fins[1]),
            _(
                "transverse_pitch is over 1.5 times the fins' diameter, so much of the air passes them by. Check "
                "it and its unit."
            ),
        )

    def _fans(self) -> None:
        x = self.x
        self.running = step(_("Fans running"), "", q.NUMBER, fallback(x.fans_running, x.fan_count))
        require(self.running <= x.fan_count, _("fans_running can't exceed fan_count."))
        pressure = q.ATMOSPHERE * (1 - 2.25577e-5 * x.altitude) ** 5.25588
        self.pressure = step(_("Air pressure at the site"), "p", q.PRESSURE, pressure, _("standard atmosphere"))
        speed = step(
            _("Face velocity"),
            "wf",
            q.VELOCITY,
            x.air_flow * x.fan_count / self.face,
            main=True,
        )
        expect(
            (speed >= 0.8) & (speed <= 6),
            _(
                "The air's face velocity is {speed:.1f} m/s, where 2 to 4 is usual. Check that air_flow is that of "
                "one fan, its unit, and fan_count."
            ),
            speed=speed,
        )
        with only(given(x.fan_diameter)):
            covered = step(
                _("Share of the face that the fans cover"),
                "",
                q.NUMBER,
                x.fan_count * np.pi / 4 * x.fan_diameter**2 / self.face,
            )
            require(
                covered <= 1,
                _("The fans are larger than the bundle's face of {face:.1f} m². Check fan_diameter and fan_count."),
                face=self.face,
            )
            expect(
                covered >= 0.25,
                _(
                    "The fans cover under 25 % of the bundle's face, where 40 % is usual, so the air won't spread "
                    "evenly. Check fan_diameter and fan_count."
                ),
            )

    def resistance(self, label: Text, method: Num, inner: Num = 0.0, outer: Num = 0.0) -> Num:
        """All of 1/K but the two films, with this fouling."""
        x, tubes = self.x, self.tubes
        k = k_finned.unchecked(
            1e30,
            1e30,
            self.ratio,
            tubes.bore,
            tubes.outer,
            self.root,
            tubes.conductivity,
            x.k_fin,
            x.r_contact,
            inner,
            outer,
            method,
        )
        return step(label, "R", q.RESISTANCE, 1 / k, _("on the finned area"), main=True)

    def is_like_the_measured(self) -> Num:
        """Free convection was measured on one bundle."""
        x, (root, height, pitch, __) = self.x, self.fins
        sizes = (abs(root / 0.02585 - 1) <= 0.1) & (abs(height / 0.015 - 1) <= 0.1) & (abs(pitch / 0.00256 - 1) <= 0.1)
        return (
            sizes
            & (x.tube_rows == np.where(x.tube_layout == "staggered", 6, 8))
            & (x.transverse_pitch <= 1.25 * (root + 2 * height))
        )

    def used(self) -> dict[str, Num]:
        others = {
            "longitudinal_pitch": self.pitches[1],
            "fans_running": self.running,
            "k_wall": self.tubes.conductivity,
        }
        return {f"{name}_used": value for name, value in (self.sizes | others).items()}
