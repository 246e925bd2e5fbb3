"""A workbook in which a user sees whether every function works in their own spreadsheet."""

from __future__ import annotations

import re
from collections.abc import Sequence

from xlheat.functions.catalogue import CATALOGUE
from xlheat.functions.cells import call, example
from xlheat.functions.reference import example_formula, title
from xlheat.sheets.document import Canvas, Document, lay_out
from xlheat.sheets.styles import BAD, GOOD
from xlheat.symbolic.operand import Sym, leaf
from xlheat.text import Text, _
from xlheat.version import __version__
from xlheat.workbook.patch import write_values
from xlheat.workbook.reader import read_book

Trial = tuple[Text | str, str, float | str]
"""What is tried, the formula, and what it must give."""

_DIV0, _VALUE, _NUM = 2.0, 3.0, 6.0  # as ERROR.TYPE numbers them
_WIDTHS = (40, 52, 24, 24, 9)
_VERDICT = 5
_BETWEEN_ARGUMENTS = re.compile(r',(?=(?:[^"]*"[^"]*")*[^"]*$)')


def _behaviour(blank: str, zero: str, logical: str, row: str, column: str) -> list[Trial]:
    """Each result is one that can be worked out by hand."""

    def error(formula: str) -> str:
        return f"ERROR.TYPE({formula})"

    return [
        (_("Text with a unit"), 'HX_AREA("50 kW",500,20)', 5.0),
        (_("Russian text, decimal comma"), 'HX_AREA("2,5 кВт",50,10)', 5.0),
        (_("A blank optional argument"), f"HX_LMTD(90,60,20,50,{blank})", 40.0),
        (_("A skipped argument"), "HX_K(1000,1000,,0.002,,)", 250.0),
        (
            _("A blank is #VALUE! (type 3)"),
            error(f"HX_LMTD(70,40,{blank},30)"),
            _VALUE,
        ),
        (_("Zero is a number"), f"HX_LMTD(70,40,{zero},30)", 40.0),
        (_("TRUE is #VALUE! (type 3)"), error(f"HX_AREA(100,{logical},20)"), _VALUE),
        (
            _("An impossible value is #NUM! (type 6)"),
            error("HX_AREA(100,-1,20)"),
            _NUM,
        ),
        (
            _("An error is not taken for a blank"),
            "IF(ISERROR(HX_K(1000,1000,NA(),0.001)),1,0)",
            1.0,
        ),
        (
            _("#DIV/0! is passed on (type 2)"),
            error(f"HX_AREA(1/{zero},500,20)"),
            _DIV0,
        ),
        (_("A row gives a row"), f"INDEX(HX_AREA(1000,{row},10),1,2)", 5.0),
        (
            _("A row and a column give a table"),
            f"INDEX(HX_AREA(1000,{row},{column}),1,2)",
            2.0,
        ),
        (
            _("One bad element is #NUM! (type 6)"),
            error(f"INDEX(HX_AREA(1000,10,{column}),2,1)"),
            _NUM,
        ),
        (
            _("Its neighbour is calculated"),
            f"INDEX(HX_AREA(1000,10,{column}),1,1)",
            4.0,
        ),
        (_("An answer in Russian"), 'MID(HX_CHECK("HX_AREA:ru",100,-1,20),3,6)', "должно"),
    ]


def _examples(language: str) -> list[Trial]:
    """Each function's own example. The spreadsheet must show what Python gives."""
    trials: list[Trial] = []
    for name, definition in CATALOGUE.items():
        value = call(name, example(definition)).value
        if not isinstance(value, float | str):
            raise ValueError(f"the example of {name} gives {value}")
        trials.append((title(definition, language), example_formula(definition), value))
    return trials


def _heading(sheet: Canvas, row: int, texts: Sequence[Text | str]) -> None:
    for column, text in enumerate(texts, 1):
        sheet.write(row, column, text, "section" if column < 3 else "heading")


def _trials(sheet: Canvas, first: int, heading: Text, trials: Sequence[Trial]) -> int:
    """Returns the row after them."""
    columns = [
        _("Formula"),
        _("Result"),
        _("Expected"),
        _("Verdict"),
    ]
    _heading(sheet, first, [heading, *columns])
    for row, (about, formula, expected) in enumerate(trials, first + 1):
        sheet.write(row, 1, about, "label")
        sheet.write(row, 2, _BETWEEN_ARGUMENTS.sub(", ", formula), "note")
        look = {"text_wrap": True} if isinstance(expected, str) else {}
        sheet.write(row, 3, leaf(formula), "value", **look)
        sheet.write(row, 4, expected, "value", **look)
        same = (
            f"EXACT(C{row},D{row})"
            if isinstance(expected, str)
            else f"AND(ISNUMBER(C{row}),ABS(C{row}-D{row})<=ABS(D{row})/1000000)"
        )
        failed = sheet.document.say(_("FAILED"))
        sheet.write(row, _VERDICT, leaf(f'IFERROR(IF({same},"OK","{failed}"),"{failed}")'), "status")
    area = sheet.area(first + 1, _VERDICT, len(trials))
    sheet.colour(area, {"type": "cell", "criteria": "==", "value": '"OK"'}, GOOD)
    sheet.colour(area, {"type": "cell", "criteria": "!=", "value": '"OK"'}, BAD)
    return first + len(trials) + 1


def _layout(document: Document) -> None:
    sheet = Canvas(document, _("Self-test"), _WIDTHS, landscape=True)
    sheet.height(1, 24)
    sheet.write(1, 1, _("Self-test of xlheat ") + __version__, "title", len(_WIDTHS))
    advice = _(
        "No result is stored in this file, so the next line shows what your own spreadsheet calculates. If it is "
        "empty or 0, click Enable Editing and press Ctrl+Alt+F9 (in LibreOffice, Ctrl+Shift+F9). If a test fails, "
        "run  xlheat doctor  and don't rely on HX_ results until all pass."
    )
    sheet.write(2, 1, advice, "prose", len(_WIDTHS))
    examples = _examples(document.language)
    second = _trials(sheet, 5, _("Every function"), examples) + 1
    inputs = second + len(_behaviour(*"ABCDE")) + 2
    blank, zero, logical, row, top = range(inputs + 1, inputs + 6)
    behaviour = _behaviour(f"C{blank}", f"C{zero}", f"C{logical}", f"C{row}:D{row}", f"C{top}:C{top + 1}")
    _trials(sheet, second, _("Blanks, errors and ranges"), behaviour)
    _heading(sheet, inputs, [_("Cells that those tests use"), "", "", "", ""])
    cells: list[tuple[Text | str, list[float | str | Sym]]] = [
        (_("Blank"), [""]),
        (_("Zero"), [0.0]),
        (_("Logical"), [leaf("TRUE()")]),
        (_("A row"), [10.0, 20.0]),
        (_("A column"), [25.0]),
        ("", [-1.0]),
    ]
    for at, (label, values) in enumerate(cells, blank):
        sheet.write(at, 1, label, "label", 2)
        for column, value in enumerate(values, 3):
            sheet.write(at, column, value, "value")
    count, passed = len(examples) + len(behaviour), f'COUNTIF(E6:E{inputs - 2},"OK")'
    good = document.say(_("All {n} tests passed.").format(n=count))
    bad = document.say(_("Tests FAILED: "))
    sheet.height(3, 26)
    summary = leaf(f'IF({passed}={count},"{good}","{bad}"&({count}-{passed})&" / {count}")')
    sheet.write(3, 1, summary, "result", len(_WIDTHS), align="left", font_size=12)
    for criteria, look in (("==", GOOD), ("!=", BAD)):
        sheet.colour(sheet.area(3, 1), {"type": "cell", "criteria": criteria, "value": f'"{good}"'}, look)
    document.define("summary", sheet.area(3, 1))


def self_test(language: str) -> bytes:
    """As an .xlsx file. A stored result could show a pass where nothing was calculated, so it has none."""
    book = read_book(lay_out(_layout, language))
    write_values(book, {(sheet.name, at): None for sheet in book.sheets.values() for at in sheet.formulas})
    return book.package.to_bytes()
