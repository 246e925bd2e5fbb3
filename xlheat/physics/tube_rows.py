"""Air crossing rows of tubes that are joined into passes, solved exactly.

The air is unmixed, the tube fluid mixes in the headers, and the passes run to and fro from the air's outlet to its
inlet. With temperatures above the inlet air's, and z the distance along a tube in transfer units, 0…λ, a row obeys

    dT/dz = θ − T,    θ behind the row = θ + K (T − θ),    K = 1 − exp(−NTU of the air / rows),

so each temperature is a sum of terms b(k, z) = z^k e^−z / k! counted from either end. The rows are taken in the air's
order. The inlet temperature of each pass follows from its outlet, which is the inlet of the pass below it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import zip_longest

import numpy as np

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.physics.air_side import ROWS
from xlheat.physics.mean_difference import TERMINALS, lmtd, log_mean
from xlheat.physics.ntu import decay
from xlheat.symbolic import CELSIUS, NOT_NEGATIVE, Method, Num, Number, branch, define, expect, named, require
from xlheat.text import _

MOST_ROWS = 10
MOST_PASSES = {1: 6, 2: 4, 3: 2, 4: 2}
"""By the rows in a pass. Each arrangement lengthens a handed-over sheet, so only those that are built are offered."""
_SUPPORTED = _(
    "One pass of 1…10 rows; 1 row a pass up to 6 passes; 2 rows a pass up to 4 passes; 3 or 4 rows a pass in 2 passes."
)
_SOURCE = _(
    "The exact solution for unmixed air and passes in counterflow order, which for up to 5 rows is Nicole's (1972)."
)
_TERM = _("term of the air's profile")
_SECANT_STEPS = 7
Terms = Sequence[Num]


def _dot(a: Terms, b: Terms) -> Num:
    return sum(x * y for x, y in zip(a, b, strict=False))


def _blend(air: Terms, tube: Terms, k: Num) -> list[Num]:
    """The air behind a row."""
    return [named(_TERM, k * t if a is None else a + k * (t - a)) for a, t in zip_longest(air, tube)]


class _Rows:
    def __init__(self, k: Num, length: Num) -> None:
        self.k = k
        self.at_end = [named("b(0, λ)", np.exp(-length))]
        self._length = length
        self._first_pass: list[tuple[list[Num], Num]] = [([], 0.0)]

    def ends(self, count: int) -> Terms:
        while len(self.at_end) < count:
            n = len(self.at_end)
            self.at_end.append(named(f"b({n}, λ)", self.at_end[-1] * self._length / n))
        return self.at_end

    def first_pass(self, rows: int) -> tuple[list[Num], Num]:
        """The air behind a pass that is entered at 1 and meets air at 0, and the sum of its rows' outlets."""
        while len(self._first_pass) <= rows:
            air, total = self._first_pass[-1]
            tube = [1.0, *air]
            outlets = named(_("sum of outlets"), total + _dot(tube, self.ends(len(tube))))
            self._first_pass.append((_blend(air, tube, self.k), outlets))
        return self._first_pass[rows]

    def inlets(self, rows: int) -> Iterator[Num]:
        """For 1, 2, … passes of `rows` rows each: the inlet temperature that gives an outlet of 1."""
        own_air, own_outlets = self.first_pass(rows)
        along: list[Num] = []
        against: list[Num] = []
        inlet: Num = 1.0
        while True:
            outlets: Num = 0.0
            for __ in range(rows if against else 0):  # what the warmed air alone does to a pass entered at 0
                back: list[Num] = []
                for term in reversed(against):
                    back.insert(0, named(_TERM, (term + (back[0] if back else 0.0)) / 2))
                forth = [named(_TERM, -_dot(back, self.ends(len(back)))), *along]
                outlets = outlets + _dot(forth, self.ends(len(forth))) + back[0]
                along, against = _blend(along, forth, self.k), _blend(against, back, self.k)
            inlet = named(_("inlet of a pass"), (rows * inlet - outlets) / own_outlets)
            yield inlet
            along = [named(_TERM, a + inlet * b) for a, b in zip_longest(along, own_air, fillvalue=0.0)]
            along, against = against, along


def _approach(k: Num, length: Num, per_pass: Num, passes: Num) -> Num:
    """The tube fluid's outlet over its inlet, both above the inlet air: 1 − P."""
    bundle = _Rows(k, named("λ", np.minimum(length, 50.0)))  # beyond 50 the outlet is at the air's temperature

    def choose(key: Num, cases: Iterator[Num], first: int, last: int) -> Num:
        value = next(cases)
        if first == last:
            return value
        return branch(key == first, lambda: value, lambda: choose(key, cases, first + 1, last))

    def several(rows: int) -> Num:
        def this() -> Num:
            inlets = bundle.inlets(rows)
            next(inlets)
            return 1 / choose(passes, inlets, 2, MOST_PASSES[rows])

        return this() if rows == max(MOST_PASSES) else branch(per_pass == rows, this, lambda: several(rows + 1))

    single = (bundle.first_pass(rows)[1] / rows for rows in range(1, MOST_ROWS + 1))
    return named("1 − P", branch(passes == 1, lambda: choose(per_pass, single, 1, MOST_ROWS), lambda: several(1)))


def supported(rows: Num, tube_passes: Num) -> Num:
    ok = (tube_passes == 1) & (rows <= MOST_ROWS)
    for per_pass, most in MOST_PASSES.items():
        ok = ok | ((rows == per_pass * tube_passes) & (tube_passes <= most))
    return ok


def require_supported(rows: Num, tube_passes: Num) -> None:
    message = _("This number of rows and tube_passes is not supported. Choose among: ")
    require(supported(rows, tube_passes), message + _SUPPORTED)


@define(
    _("Cooling of the tube fluid in an air cooler, over its inlet difference from the air"),
    q.NUMBER,
    arguments={
        "ntu": Number(q.NUMBER, _("K F over the tube fluid's capacity rate"), NOT_NEGATIVE),
        "capacity_ratio": Number(q.NUMBER, _("The tube fluid's capacity rate over the air's"), NOT_NEGATIVE),
        "rows": ROWS,
        "tube_passes": c.TUBE_PASSES,
    },
    methods=[Method("P = (t1 − t2) / (t1 − t air), from dT/dz = θ − T in each row", _SOURCE, _SUPPORTED)],
    example=(1.5, 0.5, 4, 2),
)
def effectiveness_rows(ntu: Num, capacity_ratio: Num, rows: Num, tube_passes: Num = 1) -> Num:
    require_supported(rows, tube_passes)
    per_row = named(_("NTU of the air in a row"), ntu * capacity_ratio / rows)
    reach = named("φ", decay(per_row))
    return 1 - _approach(named("K", per_row * reach), ntu / tube_passes * reach, rows / tube_passes, tube_passes)


@define(
    _("Correction factor F of an air cooler's rows and passes"),
    q.NUMBER,
    arguments={
        "hot_in": TERMINALS["hot_in"],
        "hot_out": TERMINALS["hot_out"],
        "air_in": Number(q.TEMPERATURE, _("Air inlet"), CELSIUS),
        "air_out": Number(q.TEMPERATURE, _("Mean air outlet"), CELSIUS),
        "rows": ROWS,
        "tube_passes": c.TUBE_PASSES,
    },
    methods=[
        Method(
            "F = NTU of counterflow / NTU at which HX_EFFECTIVENESS_ROWS gives these temperatures; secant method",
            _SOURCE,
            _SUPPORTED + " F ≥ 0.75.",
        )
    ],
    example=(75.0, 45.0, 30.0, 45.0, 6, 1),
)
def f_rows(hot_in: Num, hot_out: Num, air_in: Num, air_out: Num, rows: Num, tube_passes: Num = 1) -> Num:
    require_supported(rows, tube_passes)
    mean = named(_("log mean Δt"), lmtd(hot_in, hot_out, air_in, air_out))
    air_ntu, tube_ntu = named("NTU", (air_out - air_in) / mean), named("NTU", (hot_in - hot_out) / mean)

    def solved() -> Num:
        ratio, per_pass = named("R", air_ntu / tube_ntu), rows / tube_passes

        def counterflow_k(k: Num) -> Num:
            """The K with which counterflow would do as much. It is nearly `k`, which suits the secant method."""
            left = _approach(k, k * per_pass / ratio, per_pass, tube_passes)
            rise = named("P R", ratio * (1 - left))
            return named("K′", 1 - np.exp(-rise / log_mean(np.maximum(1 - rise, 1e-15), left) / rows))

        target = named("K′", 1 - np.exp(-air_ntu / rows))
        k, before, reached, slope = target, 0.0, 0.0, 1.0
        for __ in range(_SECANT_STEPS):
            now = counterflow_k(k)
            slope = named("dK′/dK", np.where(abs(k - before) > 1e-7 * target, (now - reached) / (k - before), slope))
            before, reached = k, now
            k = named("K", np.clip(k + (target - now) / np.maximum(slope, 1e-9), target / 2, 1 - 1e-12))
        require(
            abs(reached / target - 1) < 1e-4,
            _(
                "These rows and passes can't reach the outlet with so little air, whatever the area. Raise the air "
                "flow, the passes or hot_out."
            ),
        )
        return air_ntu / (-rows * np.log(1 - k))

    # 1 − F is about the product of the two NTU over 6, so a side with almost none makes F = 1.
    factor = named("F", branch(np.minimum(air_ntu, tube_ntu) < 1e-5, lambda: 1.0, solved))
    expect(
        factor >= 0.75,
        _("F is below 0.75, where a small change of temperature moves it a lot. Consider more passes or more air."),
        factor,
    )
    return factor
