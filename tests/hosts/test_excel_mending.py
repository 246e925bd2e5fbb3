"""What the add-in does when a workbook opens. The cells are those of pyOpenVBA's model of Excel."""

from types import SimpleNamespace

import pytest
from excel_fixtures import add_in_modules
from vba_stand_ins import AUTOMATIC, MANUAL, Named, sheets

THEIRS = "C:\\Users\\Коллега\\AppData\\Roaming\\Microsoft\\Excel\\XLSTART\\XLHEAT.xlam"
CELLS = """
Range("A1").Formula = "=_xludf.HX_AREA(1,2,3)&""_xludf.HX_K("" "
Range("A2").Formula2 = "=_xludf.HX_AREA(F1:F2,2,3)"
Range("B1:B2").FormulaArray = "=_xludf.HX_AREA(F1:F2,2,3)"
Range("C1").Formula = "=IFERROR(_xludf.HX_K(1,2),0)"
Range("D1").Value = "'=_xludf.HX_K(1,2)"
Range("D2").Formula = "=_xludf.HX_OF_THEIRS(1)"
Range("D3").Formula = "=F1:F9*_xludf.HX_K(1,2)"
"""


@pytest.fixture(autouse=True)
def _unknown_functions_give_name_errors(monkeypatch):
    monkeypatch.setattr("pyopenvba.formula._calc.evaluator.is_excel_function", lambda name: False)


def opened(excel, code="", links=None, **more):
    worksheets, run, _model = sheets(code)
    book = SimpleNamespace(Name="Т-101.xlsx", IsAddin=False, HasVBProject=False, Saved=True, Names=Named(), changes=[])
    book.Worksheets, book.LinkSources = worksheets, lambda kind: links
    book.ChangeLink = lambda *how: book.changes.append(how) or setattr(book, "Saved", False)
    vars(book).update(more)
    excel.run("xlheatListen")
    excel.event("WorkbookOpen", book)
    return book, lambda expression: run(f"Return {expression}")


def test_the_add_in_listens_from_its_start():
    assert "Private Sub Workbook_Open()\r\n    xlheatListen" in add_in_modules("en")["ThisWorkbook"]


def test_bare_names_are_entered_again_each_as_the_kind_that_it_was(excel):
    defined = SimpleNamespace(Name="k", RefersTo="=_xludf.HX_K(1,2)")
    _book, ask = opened(excel, CELLS, Names=Named([defined]))
    before = {at: ask(f'Range("{at}").Formula2') for at in ("A2", "D1", "D2", "D3")}
    excel.idle()
    assert ask('Range("A1").Formula').strip() == '=HX_AREA(1,2,3)&"_xludf.HX_K("'
    assert (ask('Range("B2").CurrentArray.Address'), ask('Range("B2").FormulaArray')) == (
        "$B$1:$B$2",
        "=HX_AREA(F1:F2,2,3)",
    )
    assert ask('Range("C1").Formula') == "=IFERROR(HX_K(1,2),0)"
    assert ask('Range("A2").Formula2') == "=HX_AREA(F1:F2,2,3)"
    assert ask('Range("D3").Formula2').startswith("=@F1:F9*")
    assert [ask(f'Range("{at}").Formula2') for at in ("D1", "D2")] == [before["D1"], before["D2"]]
    assert defined.RefersTo == "=HX_K(1,2)"
    application = excel.application
    assert (application.Calculation, application.EnableEvents, application.StatusBar) == (AUTOMATIC, True, False)
    assert not excel.windows.messages


def test_a_colleagues_link_is_turned_to_this_add_in_and_no_other_link(excel):
    excel.application.Calculation = MANUAL
    book, _ask = opened(excel, links=["D:\\data.xlsx", THEIRS, "D:\\not xlheat.xlam", excel.book.FullName])
    excel.idle()
    assert book.changes == [(THEIRS, excel.book.FullName, 1)]
    assert (book.Saved, excel.application.Calculation) == (True, MANUAL)


@pytest.mark.parametrize("tie", [{"HasVBProject": True}, {"links": ["C:\\XLSTART\\xlheat.xlam"]}])
def test_where_calls_are_tied_already_only_those_with_name_errors_are_entered_again(excel, tie):
    _book, ask = opened(excel, CELLS, **tie)
    excel.idle()
    assert ["_XLUDF" in ask(f'Range("{at}").Formula') for at in ("A2", "C1")] == [False, True]


def test_a_workbook_without_our_functions_is_not_touched(excel):
    del excel.application.Calculation, excel.application.EnableEvents, excel.application.StatusBar
    book, ask = opened(
        excel, 'Range("A1").Value = "HX_101 (old)"\nRange("A2").Formula = "=1+1"\nActiveWorkbook.Saved = True'
    )
    excel.idle()
    assert (ask("ActiveWorkbook.Saved"), book.changes, excel.windows.messages) == (True, [], [])
    assert not excel.windows.commands


def test_what_cannot_be_mended_is_named(excel):
    def refuse(*how):
        raise OSError("protected")

    opened(excel, CELLS + "ActiveSheet.Protect", [THEIRS], ChangeLink=refuse)
    excel.idle()
    (said,) = excel.windows.messages
    assert said.splitlines()[-2:] == [THEIRS, "Sheet1"]
    assert (excel.application.Calculation, excel.application.EnableEvents) == (AUTOMATIC, True)


def test_a_workbook_that_leaves_protected_view_is_mended_once_it_is_active(excel):
    excel.application.OnTime = lambda *when: {}["refused"]
    book, _ask = opened(excel, links=[THEIRS])
    del excel.application.OnTime
    excel.event("WorkbookActivate", book)
    excel.idle()
    excel.event("WorkbookActivate", book)
    assert (len(book.changes), excel.application.timers) == (1, [])
