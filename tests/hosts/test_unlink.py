"""`xlheat addin unlink`. That LibreOffice calculates its copies is in test_libreoffice.py."""

import pytest
from excel_fixtures import ADD_IN_ELSEWHERE, as_excel_saves
from pyopenvba import ExcelFile
from support import calculate, load, parts, workbook

from xlheat.hosts.excel.build import with_wrappers
from xlheat.hosts.unlink import bare

AREA = workbook({"A1": "=HX_AREA(1000,10,20)"})


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("'C:\\O''Neil \"1\"\\xlheat.xlam'!HX_K(1,xlheat.xlam!hx_k(1,2))", "HX_K(1,hx_k(1,2))"),
        ("[1]!_xludf.HX_K(1,2)", "HX_K(1,2)"),
        ("'a\"b'!A1+[1]!HX_K(1,2)&\"it's\"", "'a\"b'!A1+HX_K(1,2)&\"it's\""),
        ("HX_101!A1+[2]!HX_101+[2]!THEIRS(1)+_xludf.THEIRS(1)", None),
    ],
)
def test_only_our_calls_lose_their_prefix(formula, expected):
    assert bare(formula) == (expected or formula)


@pytest.mark.parametrize(
    ("targets", "left"),
    [([ADD_IN_ELSEWHERE], 0), (["data.xlsx", ADD_IN_ELSEWHERE], 1), ([ADD_IN_ELSEWHERE, "a.xlsx"], 2)],
)
def test_the_link_goes_unless_that_would_renumber_another(cli, tmp_path, targets, left):
    path, copy = tmp_path / "из Excel.xlsx", tmp_path / "copy.xlsx"
    path.write_bytes(as_excel_saves(AREA, *targets))
    assert cli("addin", "unlink", path, "-o", copy).out.endswith(": 1.\n")
    assert load(copy, values=False)["Data"]["A1"].value == "=HX_AREA(1000,10,20)"
    assert [link.target for link in calculate(copy).book.links] == targets[:left]


def test_our_wrappers_go_and_the_users_macros_stay(cli, tmp_path):
    path = tmp_path / "study.xlsm"
    path.write_bytes(with_wrappers(AREA, "en"))
    assert cli("addin", "unlink", path, "-o", tmp_path / "copy.xlsx").status == 0
    assert not any(b"vba" in (name.encode() + data) for name, data in parts(tmp_path / "copy.xlsx").items())
    with ExcelFile(path) as file:
        file.vba_project().add_module("Mine", "Sub Mine1()\r\nEnd Sub\r\n")
        file.save()
    assert "macros of its own" in cli("addin", "unlink", path, "-o", tmp_path / "other.xlsx").err
    assert cli("addin", "unlink", path, "-o", tmp_path / "copy.xlsm").status == 0
    assert parts(tmp_path / "copy.xlsm")["xl/vbaProject.bin"] == parts(path)["xl/vbaProject.bin"]
