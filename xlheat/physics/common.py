"""Arguments, sources and checks that several topics share."""

from xlheat import quantities as q
from xlheat.errors import VALUE
from xlheat.symbolic import AT_LEAST_ONE, COUNT, Num, Number, Option, given, require
from xlheat.text import Text

DEFINITION = Text("Definition.", "Определение.")
ANY = Text("Any possible values.", "Любые допустимые значения.")
ORIENTATION_STUDY = Text(
    "Study of vertical and horizontal condensers", "Статья о вертикальном и горизонтальном конденсаторах"
)
FINNED_STUDY = Text("Study of three formulas for finned tubes", "Статья о трёх формулах для оребрённых труб")
LAYOUT_STUDY = Text("Study of bundle layouts of the 2АВГ-75 air cooler", "Статья о компоновках пучка 2АВГ-75")
PASSES_STUDY = Text(
    "Study of tube passes in a vinyl chloride condenser", "Статья о числе ходов конденсатора винилхлорида"
)
OUR_RANGE = Text(
    " The source prints no range; this one is ours and is not confirmed.",
    " В источнике диапазон не указан; приведён наш, он не подтверждён.",
)
USUAL_RANGE = Text(
    " The usual handbook range, not confirmed against the original.",
    " Обычный справочный диапазон, с первоисточником не сверен.",
)

DENSITY = Number(q.DENSITY, Text("Density", "Плотность"))
VISCOSITY = Number(q.VISCOSITY, Text("Dynamic viscosity", "Динамическая вязкость"))
CONDUCTIVITY = Number(q.CONDUCTIVITY, Text("Thermal conductivity", "Теплопроводность"))
CP = Number(q.HEAT_CAPACITY, Text("Specific heat", "Удельная теплоёмкость"))
RE = Number(q.NUMBER, Text("Reynolds number", "Число Рейнольдса"))
PR = Number(q.NUMBER, Text("Prandtl number", "Число Прандтля"))
VISCOSITY_RATIO = Number(
    q.NUMBER, Text("Bulk viscosity over wall viscosity", "Отношение вязкости потока к вязкости у стенки")
)
TUBE_COUNT = Number(q.NUMBER, Text("Number of tubes in the bundle", "Число труб в пучке"), COUNT)
TUBE_PASSES = Number(q.NUMBER, Text("Number of tube passes", "Число ходов по трубам"), COUNT)
TUBE_ID = Number(q.LENGTH, Text("Tube bore", "Внутренний диаметр трубы"))
TUBE_OD = Number(q.LENGTH, Text("Tube outer diameter", "Наружный диаметр трубы"))
TUBE_LENGTH = Number(q.LENGTH, Text("Tube length", "Длина трубы"))
ROOT_DIAMETER = Number(q.LENGTH, Text("Diameter at the fin root", "Диаметр по основанию рёбер"))
FIN_RATIO = Number(q.NUMBER, Text("Finned area over bare root area", "Коэффициент оребрения"), AT_LEAST_ONE)
ORIENTATION = Option(
    Text("How the tubes stand", "Положение труб"),
    {
        "vertical": ("вертикальный", "вертикальная", "вертикальное", "вертикально"),
        "horizontal": ("горизонтальный", "горизонтальная", "горизонтальное", "горизонтально"),
    },
)
BUNDLE_LAYOUT = Option(
    Text("Layout of the bundle", "Компоновка пучка"),
    {"staggered": ("шахматная", "шахматный"), "in-line": ("коридорная", "коридорный", "inline", "in line")},
)
METHOD = Text("Method", "Метод")


def need(value: Num, name: str, method: str) -> None:
    """An optional argument that this method can't do without."""
    message = Text(
        'Method "{method}" needs {name}: fill it in.', 'Методу "{method}" нужен аргумент {name}: задайте его.'
    )
    require(given(value), message.format(method=method, name=name), error=VALUE)


def require_passes(tube_passes: Num, tube_count: Num) -> None:
    require(
        tube_passes <= tube_count,
        Text("tube_passes can't exceed tube_count.", "tube_passes не может превышать tube_count."),
    )


def require_wall(tube_id: Num, tube_od: Num) -> None:
    require(tube_id <= tube_od, Text("tube_id can't exceed tube_od.", "tube_id не может превышать tube_od."))
