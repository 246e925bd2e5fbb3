"""The ratings beside the model. This is the only module here that imports xlheat."""

import re
import warnings
from functools import cache
from typing import NamedTuple

import xlheat
from xlheat.errors import InputError

from .rating import rate
from .sample import SEED, service

TOLERANCE = 0.05
JUDGED = "area_required", "duty_rated"
# Warnings that cast no doubt on the figures, and so excuse nothing.
NO_EXCUSE = re.compile(
    "area is too small|not all the vapour condenses|methods disagree|allowed|operating map|fans off",
    re.IGNORECASE,
)


class Comparison(NamedTuple):
    model: dict
    ours: dict  # empty if the rating refused
    messages: list

    def deviation(self, name):
        return self.ours.get(name, float("nan")) / self.model[name] - 1

    @property
    def agrees(self):
        return all(abs(self.deviation(name)) <= TOLERANCE for name in JUDGED)

    @property
    def doubts(self):
        return [message for message in self.messages if self.ours and not NO_EXCUSE.search(message)]


@cache
def compare(name, seed=SEED):
    _, kind, inputs = service(name, seed)
    model = rate(kind, **inputs)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", xlheat.RangeWarning)
        try:
            ours = dict(xlheat.rate(kind, **inputs))
        except InputError as refusal:
            return Comparison(model, {}, [str(refusal)])
    return Comparison(model, ours, [str(w.message) for w in caught if issubclass(w.category, xlheat.RangeWarning)])
