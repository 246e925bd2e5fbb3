"""The notes sheet of a copy: what it is, the methods in it, and the limits within which it stays live."""

from __future__ import annotations

from collections.abc import Sequence

from xlheat.fluids.properties import PROPERTY
from xlheat.functions.reference import title
from xlheat.handover.extra_sheet import ExtraSheet
from xlheat.handover.properties import PropertyTables, describe
from xlheat.handover.rewrite import Tally
from xlheat.text import Text
from xlheat.version import __version__
from xlheat.workbook.book import Book
from xlheat.workbook.shims import as_text

WIDTHS = (30, 52, 42, 42)
_MOST_ROWS = 300
_LIVE = (
    Text(
        "This copy was made by xlheat {version}. Ordinary formulas stand in place of its HX_ functions, so it needs "
        "no add-in and no macros: change an input, and the results follow.",
        "Копия создана программой xlheat {version}. Функции HX_ заменены обычными формулами, поэтому надстройки и "
        "макросы не нужны: измените исходные данные, и результаты пересчитаются.",
    ),
    Text(
        "#VALUE! means that a required input is blank, or an option is unknown. #NUM! means an impossible value, "
        "such as a negative flow or a temperature cross.",
        "#ЗНАЧ! (#VALUE!) — не задано обязательное значение или неизвестен вариант. #ЧИСЛО! (#NUM!) — невозможное "
        "значение, например отрицательный расход или пересечение температур.",
    ),
    Text(
        "#N/A means that an input has gone where this copy can't follow: another fluid, a temperature or pressure "
        "outside the bands below, or new text with a unit. Type a plain number, or ask the sender for a new copy.",
        "#Н/Д (#N/A) — исходные данные вышли за возможности копии: другая среда, температура или давление вне "
        "диапазонов ниже либо новый текст с единицей измерения. Введите число без единицы или запросите новую копию.",
    ),
)
_FROZEN = Text(
    "This is a record made by xlheat {version}. Every formula has been replaced by its value, so changing an input "
    "changes no result.",
    "Это архивная копия, созданная программой xlheat {version}. Все формулы заменены значениями: изменение исходных "
    "данных не меняет результатов.",
)


_IDLE = Text(
    "It is in a branch that was not in use, and gives an error if it comes into use.",
    "Находится в ветви, которая не использовалась; при её выборе даёт ошибку.",
)


def language_of(book: Book) -> str:
    """Russian if more of the workbook's words are Cyrillic than Latin."""
    texts = [t for s in book.sheets.values() for t in (s.name, *s.constants().values()) if isinstance(t, str)]
    balance = sum(("а" <= c <= "я") * 2 - ("a" <= c <= "z") for text in texts for c in text.lower())
    return "ru" if balance > 0 else "en"


def write_notes(sheet: ExtraSheet, tally: Tally, tables: PropertyTables | None, remarks: Sequence[Text]) -> None:
    """`tables` is None for a frozen copy."""
    sheet.add(Text("Notes on this copy", "Пояснения к этой копии"), look="title")
    for text in (*(t.format(version=__version__) for t in (_LIVE if tables else (_FROZEN,))), *remarks):
        sheet.add(text)
    methods = []
    for definition, chosen in sorted(tally.used.items(), key=lambda item: item[0].name):
        named = [m for m in definition.methods if chosen is None or not m.name or m.name in chosen]
        for method in named or definition.methods:
            label = (
                definition.excel_name
                + (f' "{method.name}"' if method.name else "")
                + ": "
                + title(definition, sheet.language)
            )
            methods.append((label, method.equation, method.source, method.range))
    _table(
        sheet,
        (Text("Method", "Метод"), Text("Equation", "Уравнение"), Text("Source", "Источник"), Text("Range", "Диапазон")),
        methods,
    )
    if tables is None:
        return
    narrowed = Text(
        ". Narrower than usual: no fit is close enough further out.",
        ". Уже обычного: дальше аппроксимация недостаточно точна.",
    )
    bands = [
        (
            band.fluid.label + ", " + PROPERTY.shown(band.name, sheet.language),
            describe(band) + (narrowed if band in tables.narrowed else ""),
            band.fluid.source(band.name),
            f"< {max(band.values.error * 100, 0.0001) * 1.05:.2g} %",
        )
        for band in tables.bands
    ]
    _table(
        sheet,
        (
            Text("Fluid property", "Свойство среды"),
            Text("Live within (pressure is absolute)", "Действует в диапазоне (давление абсолютное)"),
            Text("Source", "Источник"),
            Text("Largest error of the fit", "Наибольшая погрешность"),
        ),
        bands,
    )
    why = Text(
        "Only xlheat can read a name or a unit. Other text here gives #N/A.",
        "Название или единицу может прочесть только xlheat. Другой текст здесь даёт #Н/Д.",
    )
    pinned = [(where, as_text(value), name, why) for (where, name), value in tally.pinned.items()]
    _table(
        sheet,
        (
            Text("Text that must stay", "Неизменяемый текст"),
            Text("Its value", "Значение"),
            Text("Argument", "Аргумент"),
            Text("Why", "Причина"),
        ),
        pinned,
    )
    lapses = Text("It gives #N/A as soon as an argument changes.", "Даёт #Н/Д при изменении любого аргумента.")
    _table(
        sheet,
        (Text("Fixed call", "Зафиксированный вызов"), Text("Why", "Причина"), "", ""),
        [(where, reason, lapses, "") for where, reason in tally.fixed]
        + [(where, _IDLE, "", "") for where in tally.idle],
    )


def _table(sheet: ExtraSheet, headings: Sequence[Text | str], rows: Sequence[Sequence[Text | str]]) -> None:
    if rows:
        sheet.add()
        sheet.add(*headings, look="heading")
        for row in rows[:_MOST_ROWS]:
            sheet.add(*row)
        if len(rows) > _MOST_ROWS:
            sheet.add(
                Text("… and {n} more of the same kind.", "… и ещё {n} таких же.").format(n=len(rows) - _MOST_ROWS)
            )
