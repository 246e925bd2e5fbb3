"""The line that says why a study shows errors, when the cause is the add-in and not an input."""

from __future__ import annotations

from xlheat.sheets.document import LINE_HEIGHT
from xlheat.sheets.page import Page
from xlheat.symbolic.operand import Sym, leaf
from xlheat.text import _
from xlheat.workbook.named import COMPARISON

NOT_LOADED = _(
    "The xlheat add-in isn't loaded, so this study can't calculate. Enable macros, or install the add-in (xlheat "
    "addin install). If you have no xlheat, ask the sender for a handed-over copy. To bring a workbook from Excel "
    "to LibreOffice: xlheat addin unlink."
)
NO_PYTHON = _(
    "Python didn't start, so this study can't calculate. Run  xlheat doctor  in a command prompt and do what it "
    "says. Then press Ctrl+Alt+F9 (in LibreOffice, Ctrl+Shift+F9)."
)


def add_notice(page: Page) -> None:
    """In the row that the first section leaves empty above itself.

    It looks at a call that no input can spoil. That call counts the results, only so that it is calculated again
    whenever they are: a spreadsheet would otherwise keep its stored value.
    """
    row, last, say = page.row, len(page.widths), page.document.say
    call = Sym("HX_AREA", 1 + Sym("COUNT", leaf(COMPARISON)), 1, 1)
    probe = page.write(row, last, call, "prose", num_format=";;;", font_color="#FFFFFF")
    why = Sym("IF", Sym("ISNA", probe), say(NO_PYTHON), say(NOT_LOADED))
    page.write(row, 1, Sym("IF", Sym("ISNUMBER", probe), "", why), "warning", last - 1, bold=True)
    page.height(row, 2 * LINE_HEIGHT + 2.5)
