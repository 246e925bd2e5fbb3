"""Puts the inputs of `xlheat.rate` through a datasheet."""

import math
import warnings
from functools import cache

import numpy as np
from support import ROOT

import xlheat
from xlheat.equipment.catalogue import RATINGS
from xlheat.functions.numbers import read_quantity
from xlheat.functions.units import conversion
from xlheat.sheets.datasheets import air, shell
from xlheat.symbolic import Number
from xlheat.text import say
from xlheat.workbook.calc import Calculation
from xlheat.workbook.engine import Engine
from xlheat.workbook.reader import read_book

EXAMPLES = {
    name: {key: say(value, "en") for key, value in example.items()}
    for name, example in (
        ("shell-and-tube", shell.EXCHANGER),
        ("condenser", shell.CONDENSER),
        ("air-cooler", air.COOLER),
    )
}


def rate(name, **changes):
    """The worked example with `changes`, and no warnings."""
    return said(name, **changes)[0]


def said(name, **changes):
    """The same, with the warnings' text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", xlheat.RangeWarning)
        return xlheat.rate(name, **{**EXAMPLES[name], **changes}), " ".join(str(w.message) for w in caught)


@cache
def _template(name):
    data = (ROOT / "templates" / f"{name}.xlsx").read_bytes()
    book = read_book(data)
    return book, Engine(book).prepared


def sheet(name, *settings):
    book, prepared = _template(name)
    return Calculation(book, settings, prepared)


def sheet_with(name, inputs):
    """Every input that `inputs` leaves out is blank."""
    settings = []
    for key, entry in RATINGS[name].inputs.items():
        value = inputs.get(key)
        if isinstance(entry.kind, Number) and value is not None:
            si = read_quantity(value, entry.kind.quantity) if isinstance(value, str) else value
            value = f"{conversion(entry.unit, entry.kind.quantity).back(si):.14e}"
        settings.append(f"{key}={'' if value is None else value}")
    return sheet(name, *settings)


def results_in_si(name, calculation):
    results = {}
    for key, output in RATINGS[name].outputs.items():
        named = calculation.values[key]
        convert = conversion(named.unit.strip("–"), output.quantity).forward
        grid = np.array([[math.nan if value == "" else convert(value) for value in row] for row in named.grid])
        results[key] = grid.T.squeeze()
    return results
