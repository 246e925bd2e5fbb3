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
from xlheat.symbolic.findings import expect, expect_within, muted, only, require, silent, topic
from xlheat.symbolic.operand import Num
from xlheat.symbolic.primitives import BLANK, branch, fallback, given, is_among, named, never, pick, ramp, summed
from xlheat.symbolic.steps import aside, flag, section, step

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
    "aside",
    "branch",
    "define",
    "expect",
    "expect_within",
    "fallback",
    "flag",
    "given",
    "is_among",
    "muted",
    "named",
    "never",
    "only",
    "pick",
    "ramp",
    "require",
    "section",
    "silent",
    "step",
    "summed",
    "topic",
]
