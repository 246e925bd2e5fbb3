"""The duty of an air cooler with some of its fans off, at any air temperature.

In series, the stream first crosses the sections in free convection and then those under running fans. In parallel,
every section gets the same flow, and the outlets mix. All of it is plain arithmetic, as a sheet repeats it many times.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from xlheat import quantities as q
from xlheat.equipment.finned_bundle import Bundle
from xlheat.equipment.process import Process
from xlheat.equipment.steps import section, step, written_out
from xlheat.equipment.streams import Wall
from xlheat.physics.free_convection import nu_free
from xlheat.physics.mean_difference import log_mean
from xlheat.physics.ntu import decay
from xlheat.physics.tube_rows import effectiveness_rows
from xlheat.symbolic import Num, branch, fallback, only
from xlheat.text import Text, _, in_context

STEFAN_BOLTZMANN = 5.670374e-8
FREE = _("Sections with the fan off")
FORCED = _("Sections with the fan on")
_TINY = 1e-9
Cooling = Callable[[Num, Num], Num]
"""P of the sections under running fans, from the NTU of the stream and of the air."""


@dataclass(frozen=True, eq=False)
class Weather:
    """What the duty needs to know of the air at one temperature."""

    t: Num
    capacity: Num
    alpha: Num
    """Forced, with the fins' efficiency."""
    buoyancy: Num
    conductivity: Num


@dataclass(frozen=True, eq=False)
class Tubeside:
    capacity: Num
    resistance: Num
    """All of 1/K but the air's film, for the part in one phase."""
    condensing: Num
    """The same for condensation; blank without it."""
    film: Num
    """The film's share of `resistance`, with the wall `factor` that it has under the fans."""
    factor: Num
    wall: Wall
    exponent: Num

    def in_still_air(self, alpha: Num) -> Num:
        """`resistance` with the warmer wall that a weak `alpha` outside leaves."""
        share = self.film * self.factor * self.resistance * alpha / (1 + self.resistance * alpha)
        value = self.resistance * (1 - self.film + self.film * self.factor / self.wall.factor(share, self.exponent))
        return step(_("1/K without the air's film"), "R", q.RESISTANCE, value)


@dataclass(frozen=True, eq=False)
class Still:
    """Free convection and radiation where the stream is at its hottest, before the wall's drop in temperature."""

    head: Num
    alpha: Num
    exponent: Num


def radiation(bundle: Bundle, t_air: Num, excess: Num) -> Num:
    """α on the finned area, with the wall `excess` kelvins above the air and the surroundings."""
    air = t_air + q.KELVIN
    return fallback(
        bundle.x.alpha_radiation,
        STEFAN_BOLTZMANN * bundle.radiating * ((air + excess) ** 2 + air**2) * (2 * air + excess),
    )


def rayleigh(bundle: Bundle, weather: Weather, excess: Num) -> Num:
    """The staggered equation peaks near 400000, far above its data, and would then fall. Nu is held at that peak."""
    return np.minimum(weather.buoyancy * excess, np.where(bundle.x.tube_layout == "staggered", 4e5, 1e12))


def still_air(bundle: Bundle, process: Process, weather: Weather) -> Still:
    def alpha(label: Text, excess: Num) -> Num:
        nusselt = written_out(nu_free, rayleigh(bundle, weather, excess), bundle.x.tube_layout)
        value = nusselt * weather.conductivity / bundle.root + radiation(bundle, weather.t, excess)
        return step(
            label,
            "α",
            q.COEFFICIENT,
            value,
            "Nu λ / d0 + σ er (Tw² + T²) (Tw + T)",
            _("Nu as in HX_NU_FREE"),
        )

    with section(FREE):
        head = step(
            _("Greatest difference from the air"),
            "Δt0",
            q.DIFFERENCE,
            np.maximum(process.leg.t_in - weather.t, _TINY),
            "t1 − t",
        )
        whole, half = (
            alpha(_("α at that difference"), head),
            alpha(_("α at half of it"), head / 2),
        )
        exponent = step(
            _("Exponent of α in Δt"),
            "m",
            q.NUMBER,
            np.clip(np.log(whole / half) / np.log(2), 0.01, 0.6),
            "log2(α / α½)",
        )
    return Still(head, whole, exponent)


def _free_k(label: Text, still: Still, resistance: Num) -> Num:
    value = 1 / (resistance + (1 + resistance * still.alpha) ** still.exponent / still.alpha)
    return step(label, "K", q.COEFFICIENT, value, "1 / (R + (1 + R α)^m / α)")


@dataclass(frozen=True, eq=False)
class Outcome:
    duty: Num
    outlet: Num
    condensed: Num
    """The duty of condensation."""
    free: Num
    """The duty of the sections with the fan off."""
    coldest: Num
    """The colder kind of section's outlet, as a part of Δt0."""
    after_free: Num
    forced_ntu: Num
    air_ntu: Num


def outcome(
    bundle: Bundle, process: Process, weather: Weather, still: Still, tubes: Tubeside, running: Num, cooling: Cooling
) -> Outcome:
    x, head, area, condenses = bundle.x, still.head, bundle.area, process.condenses
    on, series = running / x.fan_count, x.sections == "series"

    def condensation(rate: Num, left: Num, share: Num) -> tuple[Num, Num]:
        """The part of the tubes' length that it takes, and its duty. `rate` is that of the whole length."""
        rate = step(_("Duty if it condensed all along"), "Qm", q.POWER, rate)
        taken = step(
            _("Length taken by condensation"),
            "s",
            q.NUMBER,
            np.minimum(left / rate, share),
            "Qc / Qm",
        )
        return taken, taken * rate

    def split(rate: Callable[[], Num], left: Num, share: Num) -> tuple[Num, Num]:
        with only(condenses):
            taken, heat = condensation(rate(), left, share)
        return share - np.where(condenses, taken, 0.0), np.where(condenses, heat, 0.0)

    with section(FREE):
        rest, first = split(
            lambda: _free_k(_("K of condensation"), still, tubes.condensing) * area * head,
            process.latent,
            np.where(series, 1 - on, 1.0),
        )
        resistance = tubes.in_still_air(still.alpha)
        k = _free_k(_("K at that difference"), still, resistance)
        m = still.exponent * (1 - k * resistance)
        after = step(
            _("Difference left at their outlet"),
            "θ",
            q.NUMBER,
            (1 + m * k * area * rest / tubes.capacity) ** (-1 / m),
            "(1 + m K A / W)^(−1/m)",
        )
    with section(FORCED):

        def reach(resistance: Num) -> Num:
            return 1 - np.exp(-area / (weather.capacity * (resistance + 1 / weather.alpha)))

        rest, second = split(
            lambda: weather.capacity * reach(tubes.condensing) * head,
            process.latent - np.where(series, first, 0.0),
            np.where(series, on, 1.0),
        )
        air_ntu = step(
            _("NTU of the air"),
            "Na",
            q.NUMBER,
            area / (weather.capacity * (tubes.resistance + 1 / weather.alpha)),
            "K A / Wa",
        )
        ntu = step(
            _("NTU of the stream"),
            "N",
            q.NUMBER,
            np.maximum(air_ntu * weather.capacity * rest / tubes.capacity, _TINY),
            "K A / W",
        )
        cooled = branch(
            condenses, lambda: 1 - np.exp(-ntu * (1 - np.exp(-air_ntu)) / air_ntu), lambda: cooling(ntu, air_ntu)
        )
        cooled = step(
            _("Their effectiveness"),
            "P",
            q.NUMBER,
            cooled,
            "",
            _("for the rows and passes; condensate: as one row"),
        )
    with section(_("Both together")):
        # In series all of the stream crosses both kinds of section.
        weights = np.where(series, 1.0, 1 - on), np.where(series, after, on)
        drop = weights[0] * (1 - after) + weights[1] * cooled
        condensed = weights[0] * first + np.where(series, 1.0, on) * second
        duty = step(in_context("fans_off", "Duty"), "Q", q.POWER, condensed + tubes.capacity * head * drop)
        outlet = step(
            in_context("fans_off", "Outlet temperature"),
            "t2",
            q.TEMPERATURE,
            process.leg.t_in - np.maximum(duty - process.latent, 0) / tubes.capacity,
            "t1 − (Q − Qc) / W",
        )
    coldest = np.where(series | (on == 0), after, 1.0) * np.where(on == 0, 1.0, 1 - cooled)
    return Outcome(
        duty,
        outlet,
        np.minimum(duty, process.latent),
        weights[0] * (first + tubes.capacity * head * (1 - after)),
        coldest,
        after,
        ntu,
        air_ntu,
    )


def exactly(bundle: Bundle) -> Cooling:
    return lambda ntu, air_ntu: effectiveness_rows(ntu, air_ntu / ntu, bundle.x.tube_rows, bundle.x.tube_passes)


def scaled_from(bundle: Bundle, ntu: Num, air_ntu: Num) -> Cooling:
    """Exact at these NTU. Near them 1/F − 1 goes as their product, which saves a sheet the exact call at each point."""
    p = step(
        _("Exact effectiveness"),
        "P",
        q.NUMBER,
        exactly(bundle)(ntu, air_ntu),
        "HX_EFFECTIVENESS_ROWS",
    )
    mean = log_mean(np.maximum(1 - p, 1e-12), np.maximum(1 - p * air_ntu / ntu, 1e-12))
    loss = step(
        _("(1/F − 1) / (N Na)"),
        "c",
        q.NUMBER,
        np.clip((ntu * mean / p - 1) / (ntu * air_ntu), 0, 10),
    )

    def cooling(ntu: Num, air_ntu: Num) -> Num:
        equivalent = step(
            _("NTU of equal counterflow"),
            "F N",
            q.NUMBER,
            ntu / (1 + loss * ntu * air_ntu),
            "N / (1 + c N Na)",
        )
        gain = step(
            _("Its gain"),
            "g",
            q.NUMBER,
            equivalent * decay(equivalent * (1 - air_ntu / ntu)),
            "P / (1 − R P)",
        )
        return gain / (1 + gain * air_ntu / ntu)

    return cooling
