"""What `calc` makes of the values that Excel stored, and what it leaves behind."""

import io
import subprocess
import sys

import pytest
import xlsxwriter
from support import calculate, edited, load, workbook

from xlheat import files

BOOK = "xl/workbook.xml"


def saved(cells, by_excel=True):
    """A pair is a formula and its stored value."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet("Data")
        for where, content in cells.items():
            if isinstance(content, tuple):
                sheet.write_formula(where, content[0], None, content[1])
            else:
                sheet.write(where, content)
    return edited(stream.getvalue(), BOOK, ' fullCalcOnLoad="1"', "") if by_excel else stream.getvalue()


def warned(data, *settings):
    return [w.cell.removeprefix("Data!") for w in calculate(data, *settings).warnings]


def test_a_stored_value_that_should_be_ours_and_is_not_brings_a_warning():
    data = saved(
        {"A1": 2, "A2": 3, "B1": ("=B2+1", 6), "B2": ("=A1*2", 5), "B3": ("=A2/3", 1 + 1e-13), "B4": ('=A2&""', "3,0")}
    )
    assert warned(data) == warned(data, "Data!A1=2") == ["B2", "B1", "B4"]
    assert "gets 4, but the file has 5 stored" in calculate(data).warnings[0].message
    assert warned(data, "Data!A1=7") == ["B4"]
    assert warned(data, "Data!A2=7") == ["B2", "B1"]


def test_chance_a_missing_add_in_and_a_writers_zeros_bring_none():
    cells = {"A1": ("=RAND()", 2), "A2": ("=A1+TODAY()", 2), "A3": ("=HX_AREA(1,1,1)", "#NAME?"), "A4": ("=1+1", 0)}
    assert (warned(saved(cells)), warned(saved(cells, by_excel=False))) == (["A4"], [])


def test_what_we_cannot_calculate_keeps_its_value_until_an_input_of_it_changes():
    cells = {
        "A1": 1,
        "A2": 10,
        "B1": ("=PITAG(A1)", 40),
        "B2": ("=IFERROR(B1*2,0)", 80),
        "B3": ("=COUNT(B1:B2)+A2", 12),
        "B4": ('=PITAG(INDIRECT("A"&1))', 40),
    }
    data = saved(cells)

    def column(*settings):
        return [c.value for c in load(calculate(data, *settings).to_bytes())["Data"]["B"]]

    assert column() == [40, 80, 12, 40]
    assert column("Data!A2=11") == [40, 80, "#NAME?", "#NAME?"]
    assert column("Data!A1=2") == ["#NAME?"] * 4
    result = calculate(data)
    assert [(e.cell[5:], e.inherited) for e in result.errors] == [
        ("B1", False),
        ("B4", False),
        ("B2", True),
        ("B3", True),
    ]
    assert (result.warnings, result.errors[0].message.endswith("Its stored value stays in the file.")) == ([], True)


def test_an_iteration_that_does_not_settle_and_precision_as_displayed_are_told():
    data = saved({"A1": ("=A1+1", 5)})
    result = calculate(edited(data, BOOK, "<calcPr", '<calcPr iterate="1" iterateCount="10" fullPrecision="0"'))
    assert result.results == {("Data", (1, 1)): 15}
    assert [
        word in w.message for word, w in zip(("iterated", "not settle", "as displayed"), result.warnings, strict=True)
    ] == [True] * 3


@pytest.mark.slow
def test_a_killed_write_leaves_no_draft_after_the_next_run(cli, tmp_path):
    source, target = workbook({"A1": "=1+1"}, path=tmp_path / "a.xlsx"), tmp_path / "b.xlsx"
    (tmp_path / ".xlheat-mine.tmp").touch()
    dies = (
        "import os, sys, pathlib, xlheat.files as f; os.fsync = os._exit; f.write_file(pathlib.Path(sys.argv[1]), b'x')"
    )
    subprocess.run([sys.executable, "-c", dies, target], check=False)
    assert (len(list(tmp_path.iterdir())), target.exists()) == (3, False)
    assert cli("calc", source, "-o", target).status == 0
    assert sorted(p.name for p in tmp_path.iterdir()) == [".xlheat-mine.tmp", "a.xlsx", "b.xlsx"]


def test_two_runs_may_write_to_one_folder_at_once(tmp_path, monkeypatch):
    def meanwhile(handle):
        monkeypatch.undo()
        files.write_file(tmp_path / "second", b"2")

    monkeypatch.setattr(files.os, "fsync", meanwhile)
    files.write_file(tmp_path / "first", b"1")
    assert {p.name: p.read_bytes() for p in tmp_path.iterdir()} == {"first": b"1", "second": b"2"}
