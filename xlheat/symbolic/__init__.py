"""What physics code is written with. The same code gives a number, an array, or its own Excel formula."""

from xlheat.symbolic.definition import (
    AT_LEAST_ONE,
    CELSIUS,
    COUNT,
    FRACTION,
    NOT_NEGATIVE,
    Method,
    Number,
    Option,
    Words,
    define,
)
from xlheat.symbolic.findings import expect, expect_within, only, require
from xlheat.symbolic.operand import Num
from xlheat.symbolic.primitives import BLANK, branch, fallback, given, named, pick, summed

__all__ = [
    "AT_LEAST_ONE",
    "BLANK",
    "CELSIUS",
    "COUNT",
    "FRACTION",
    "NOT_NEGATIVE",
    "Method",
    "Num",
    "Number",
    "Option",
    "Words",
    "branch",
    "define",
    "expect",
    "expect_within",
    "fallback",
    "given",
    "named",
    "only",
    "pick",
    "require",
    "summed",
]
