"""The button "Update fluids": its VBA on pyOpenVBA's model of Excel, with a stand-in for the fluids' figures."""

import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from excel_fixtures import add_in_modules, python_exe
from pyopenvba.interpreter import NOTHING
from support import load
from vba_stand_ins import AUTOMATIC, MANUAL, Project, sheets

from xlheat.errors import NA, InputError
from xlheat.hosts.excel import fluids, jobs
from xlheat.text import Text

SHEET = """
ActiveSheet.Name = "Fluids"
Range("A1").Value = "aniline"
Range("B2").Value = "'007"
Range("C2").Value = 5
Range("B4").Value = "mine"
Range("F1").Value = "old"
"""
NEW = {
    **{(2, 2): "=1+1", (2, 3): 0.1 + 0.2, (3, 2): "1/2", (3, 3): True},
    **{(5, 2): "#N/A", (6, 2): NA, (1, 5): "'анилин", (1, 6): None, (9, 9): "1e5"},
}


@pytest.fixture
def asked(installed, monkeypatch, capsys):
    """The process is run in this one, with a stand-in for `updates`. Gives the fluids that it was asked about."""
    names = []

    def updates(book):
        names.append(book.sheet("Fluids").values[1, 1])
        if names[-1] == "unobtainium":
            raise InputError(Text("No such fluid.", "Нет такой среды."))
        return {} if names[-1] == "water" else {("Fluids", at): value for at, value in NEW.items()}

    def process(command, stdout, **options):
        assert command[-3] == fluids.__name__
        status = fluids.main(*command[-2:])
        stdout.write(capsys.readouterr().out.encode())
        return SimpleNamespace(poll=lambda: status, kill=lambda: None, wait=lambda: None)

    monkeypatch.setitem(sys.modules, "xlheat.datasheets.fluids", SimpleNamespace(updates=updates))
    monkeypatch.setattr(jobs.subprocess, "Popen", process)
    monkeypatch.setattr(fluids.cache, "enable", lambda: None)
    return names


def pressed(excel, code=""):
    """Gives a way to run more VBA on the open workbook, and one to see its cells."""
    worksheets, run, model = sheets(SHEET + code)
    book = SimpleNamespace(Name="Т-101.xlsx", FileFormat=51, Worksheets=worksheets)
    book.SaveCopyAs = lambda path: model.save(Path(path))
    excel.application.ActiveWorkbook = book
    excel.application.Workbooks.append(book)
    excel.run("xlheatUpdateFluids", NOTHING)
    return run, model


def contents(model, folder):
    model.save(folder / "seen.xlsx")
    cells = (cell for row in load(folder / "seen.xlsx", values=False)["Fluids"] for cell in row)
    return {cell.coordinate: (cell.data_type, cell.value) for cell in cells if cell.value is not None}


def is_tidy(excel, installed):
    application = excel.application
    state = (application.Calculation, application.EnableEvents, application.StatusBar)
    return state == (AUTOMATIC, True, False) and not list(installed.settings.parent.glob("*.tmp"))


def test_the_open_workbook_gets_those_cells_alone_and_text_stays_text(excel, installed, asked, tmp_path):
    _run, model = pressed(excel)
    excel.idle()
    assert contents(model, tmp_path) == {
        **{"A1": ("s", "aniline"), "B4": ("s", "mine"), "E1": ("s", "'анилин"), "I9": ("s", "1e5")},
        **{"B2": ("s", "=1+1"), "C2": ("n", 0.1 + 0.2), "B3": ("s", "1/2"), "C3": ("b", True)},
        **{"B5": ("s", "#N/A"), "B6": ("e", "#N/A")},
    }
    assert excel.windows.messages[0].startswith("The fluids' properties are updated, on the sheet Fluids.")
    assert is_tidy(excel, installed)
    excel.run("xlheatUpdateFluids", NOTHING)
    excel.idle()
    assert "has all the fluid properties" in excel.windows.messages[1]


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ('Range("A1").Value = "water"', "has all the fluid properties"),
        ('Range("A1").Value = "unobtainium"', "No such fluid."),
        ('Range("C3").Formula = "=2*3"', "Fluids!C3 holds a formula"),
        ('Range("A1:F6").Locked = False\nActiveSheet.Protect', "a sheet is protected"),
    ],
)
def test_where_nothing_is_written_the_user_is_told_why(excel, installed, asked, tmp_path, code, said):
    _run, model = pressed(excel, code)
    before = contents(model, tmp_path)
    excel.idle()
    assert (said in excel.windows.messages[0], contents(model, tmp_path)) == (True, before)
    assert is_tidy(excel, installed)


def test_if_excel_refuses_one_block_the_others_are_put_back(excel, installed, asked, tmp_path):
    _run, model = pressed(excel)
    before = contents(model, tmp_path)
    sheet = excel.application.ActiveWorkbook.Worksheets[0]
    refusing = SimpleNamespace(Worksheet=sheet, Address=lambda *how: "I9")
    excel.application.ActiveWorkbook.Worksheets = lambda name: SimpleNamespace(
        Range=lambda at: refusing if at == "I9" else sheet.vba_get("Range", [at])
    )
    excel.idle()
    assert "old values were put back" in excel.windows.messages[0]
    assert contents(model, tmp_path) == before
    assert is_tidy(excel, installed)


def test_after_an_edit_meanwhile_it_starts_again(excel, installed, asked):
    run, _model = pressed(excel)
    run('Range("A1").Value = "water"')
    excel.event("SheetChange", SimpleNamespace(Parent=excel.application.ActiveWorkbook), NOTHING)
    excel.idle()
    assert (asked, run('Return Range("C2").Value'), len(excel.windows.messages)) == (["aniline", "water"], 5, 1)
    assert is_tidy(excel, installed)


def test_an_edit_elsewhere_does_not_matter_and_manual_calculation_is_mentioned(excel, asked):
    excel.application.Calculation = MANUAL
    pressed(excel)
    excel.event("SheetChange", SimpleNamespace(Parent=SimpleNamespace(Name="other.xlsx")), NOTHING)
    excel.idle()
    assert (asked, "press F9" in excel.windows.messages[0], excel.application.Calculation) == (
        ["aniline"],
        True,
        MANUAL,
    )


def test_a_workbook_closed_meanwhile(excel, installed, asked):
    pressed(excel)
    excel.application.Workbooks.clear()
    excel.idle()
    assert ("was closed" in excel.windows.messages[0], is_tidy(excel, installed)) == (True, True)


def test_an_error_is_told_in_russian(installed, server, asked):
    excel = Project(add_in_modules("ru"), server, installed)
    pressed(excel, 'Range("A1").Value = "unobtainium"')
    excel.idle()
    assert excel.windows.messages == ["Нет такой среды."]


@pytest.mark.slow
def test_it_works_in_a_process_of_its_own(excel, installed):
    stand_in = "SimpleNamespace(updates=lambda book: {('Fluids', (2, 3)): 7.5})"
    python_exe(installed, f"from types import SimpleNamespace\nsys.modules['xlheat.datasheets.fluids'] = {stand_in}")
    run, _model = pressed(excel)
    excel.idle()
    assert run('Return Range("C2").Value') == 7.5, excel.windows.messages
