"""Single-phase flow across a baffled bundle, by the methods that need one Reynolds number."""

from xlheat import quantities as q
from xlheat.physics import common as c
from xlheat.symbolic import Method, Num, Option, define, expect_within, pick
from xlheat.text import Text

SHELL_WORDS = {"handbook": ("справочник", "справочный"), "kern": ("керн",)}


def _handbook(re: Num, pr: Num) -> Num:
    method = Text("the equation Nu = 0.126 Re^0.65 Pr^0.36", "уравнение Nu = 0.126 Re^0.65 Pr^0.36")
    expect_within(re, 1000, 2e5, "Re", method)
    expect_within(pr, 0.7, 500, "Pr", method)
    return 0.126 * re**0.65 * pr**0.36


def _kern(re: Num, pr: Num) -> Num:
    expect_within(
        re, 2000, 1e6, "Re", Text("Kern's shell-side equation", "уравнение Керна для межтрубного пространства")
    )
    return 0.36 * re**0.55 * pr ** (1 / 3)


@define(
    Text(
        "Nusselt number on the shell side of a baffled bundle",
        "Число Нуссельта в межтрубном пространстве с перегородками",
    ),
    q.NUMBER,
    arguments={"re": c.RE, "pr": c.PR, "method": Option(c.METHOD, SHELL_WORDS), "viscosity_ratio": c.VISCOSITY_RATIO},
    methods=[
        Method(
            "Nu = 0.126 Re^0.65 Pr^0.36 (μ/μw)^0.14",
            c.PASSES_STUDY
            + Text(
                ". Nu and Re are on the tube's outer diameter; the viscosity term is ours.",
                ". Nu и Re — по наружному диаметру трубы; поправка на вязкость добавлена нами.",
            ),
            "Re 1000…200000; Pr 0.7…500." + c.OUR_RANGE,
            "handbook",
        ),
        Method(
            "Nu = 0.36 Re^0.55 Pr^(1/3) (μ/μw)^0.14",
            Text(
                "Kern, Process Heat Transfer (1950). Nu and Re are on the equivalent diameter.",
                "Kern, Process Heat Transfer (1950). Nu и Re — по эквивалентному диаметру.",
            ),
            Text("Re 2000…1000000; baffles cut at 25 %.", "Re 2000…1000000; вырез перегородок 25 %.") + c.USUAL_RANGE,
            "kern",
        ),
    ],
    example=(30000.0, 5.8),
)
def nu_shell(re: Num, pr: Num, method: Num = "handbook", viscosity_ratio: Num = 1) -> Num:
    return pick(method, {"handbook": lambda: _handbook(re, pr), "kern": lambda: _kern(re, pr)}) * viscosity_ratio**0.14
