import json
import os
import subprocess
import sys
from pathlib import Path

import pint
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from support import ROOT, edited, load, named, parts, workbook, zipped

PASSES = ROOT / "templates" / "condenser-passes.xlsx"


@pytest.fixture
def own(tmp_path):
    def dress(book):
        chart = BarChart()
        chart.add_data(Reference(book["Data"], 1, 1, 1, 3))
        book["Data"].add_chart(chart, "E5")
        book["Data"]["A1"].comment = Comment("check", "engineer")
        book["Data"]["A5"].number_format = "0%"

    cells = {
        "A1": 1000,
        "A2": 50,
        "A3": "=HX_AREA(A1,A2,10)",
        "A4": "=A3*2",
        "A5": 0.1,
        "B1": "W",
        "B2": "E-101",
        "Другой лист!A1": "=1+1",
    }
    names = {
        "duty": "Data!$A$1",
        "duty_unit": "Data!$B$1",
        "area": "Data!$A$3",
        "tag": "Data!$B$2",
        "share": "Data!$A$5",
        "both": "Data!$A$1:$A$2",
    }
    return workbook(cells, names, tmp_path / "мой расчёт 1.xlsx", dress)


def test_a_study_prints_our_values_beside_the_published_ones(cli):
    run = cli("calc", PASSES)
    assert run.status == 0
    assert "K condensing, 4 passes W/(m²·K) 603.19 603 +0.0 % reproduced" in " ".join(run.out.split())


@pytest.mark.slow
def test_json_alone_is_printed_with_units_that_pint_reads():
    run = subprocess.run([sys.executable, "-m", "xlheat", "calc", PASSES, "--json"], capture_output=True, check=True)
    result = json.loads(run.stdout)
    assert run.stderr == b""
    assert list(result) == ["values", "warnings", "errors"]
    assert result["values"]["margin"] == {"value": pytest.approx([-0.34, -0.02, 0.17], abs=0.01), "unit": ""}
    assert result["values"]["fluid"]["unit"] is None
    units = pint.UnitRegistry()
    assert units.Quantity(1, result["values"]["k_cooling"]["unit"]) == units("W/m**2/K")


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "cp1252"])
def test_a_legacy_console_gets_plain_letters(encoding):
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    run = subprocess.run(
        [sys.executable, "-m", "xlheat", "functions", "HX_K"], capture_output=True, env=environment, check=True
    )
    assert "1/K = 1/alpha1 + R1 + delta/" in run.stdout.decode(encoding)


def test_only_the_values_change_in_the_file(cli, own, tmp_path):
    before = own.read_bytes()
    assert cli("calc", own, "-o", tmp_path / "once.xlsx").status == 0
    assert cli("calc", tmp_path / "once.xlsx", "--set", "duty=3000", "-o", tmp_path / "out.xlsx").status == 0
    assert own.read_bytes() == before
    old, new = parts(tmp_path / "once.xlsx"), parts(tmp_path / "out.xlsx")
    assert list(new) == list(parts(own))
    assert [name for name in new if new[name] != old[name]] == ["xl/worksheets/sheet1.xml"]
    assert named(load(tmp_path / "out.xlsx"), "area") == 6
    assert named(load(tmp_path / "out.xlsx", values=False), "area") == "=HX_AREA(A1,A2,10)"


@pytest.mark.parametrize(
    ("setting", "name", "value"),
    [
        ("duty=2 кВт", "area", 4),
        ("DUTY=2500,0", "area", 5),
        ("Data!A1=1.5 kW", "area", 3),
        ("data!$A$2=25 W/m2K", "area", 4),
        ("both=3000;100", "area", 3),
        ("share=15", "share", 0.15),
        ("share=15%", "share", 0.15),
        ("tag==1+1", "tag", "=1+1"),
        ("tag=_x0041_ <&>", "tag", "_x0041_ <&>"),
    ],
)
def test_setting_an_input(cli, own, setting, name, value):
    assert cli("calc", own, "--set", setting, "-o", own, "--json").json["values"][name]["value"] == value
    assert cli("calc", own, "--json").json["values"][name]["value"] == value


def test_setting_a_cell_that_the_file_lacks(cli, own):
    cli(
        "calc",
        own,
        "--set",
        "'Другой лист'!C7=4",
        "--set",
        "Другой лист!B7=текст",
        "--set",
        "Другой лист!A3=TRUE",
        "-o",
        own,
    )
    sheet = load(own)["Другой лист"]
    assert [sheet[c].value for c in ("A3", "B7", "C7")] == [True, "текст", 4]


@pytest.mark.parametrize(
    ("setting", "says"),
    [
        ("dutty=1", "Did you mean duty"),
        ("duty", "NAME=VALUE"),
        ("duty=5 kg", "not a unit of power"),
        ("duty=1,500", "ambiguous"),
        ("duty=many", "not a number"),
        ("area=1", "holds a formula"),
        ("Nope!A1=1", "no sheet"),
        ("both=1;2;3", "2 cells"),
    ],
)
def test_a_bad_setting_writes_nothing(cli, own, tmp_path, setting, says):
    run = cli("calc", own, "--set", setting, "-o", tmp_path / "out.xlsx")
    assert (run.status, run.out) == (2, "")
    assert says in run.err
    assert not (tmp_path / "out.xlsx").exists()


def test_errors_name_their_cell_and_the_output_is_still_written(cli, own, tmp_path):
    run = cli("calc", own, "--set", "duty=", "-o", tmp_path / "out.xlsx", "--json")
    assert run.status == 1
    assert run.json["errors"] == [
        {"cell": "Data!A3", "error": "#VALUE!", "message": "HX_AREA: duty: it is blank, but required. Fill it in."},
        {"cell": "Data!A4", "error": "#VALUE!", "message": "It takes the error from Data!A3."},
    ]
    assert load(tmp_path / "out.xlsx")["Data"]["A3"].data_type == "e"


def test_warnings_name_the_element_of_an_array(cli, tmp_path):
    path = workbook({"A1": 20, "A2": 120, "B1:B2": '=HX_PROP("water","density",A1:A2)'}, path=tmp_path / "a.xlsx")
    run = cli("calc", path, "--json")
    assert run.status == 0
    assert [(w["cell"], "steam" in w["message"]) for w in run.json["warnings"]] == [("Data!B2", True)]


def test_macros_survive_and_keep_their_suffix(cli, own, tmp_path):
    data = edited(
        own.read_bytes(),
        "[Content_Types].xml",
        "openxmlformats-officedocument.spreadsheetml.sheet.main",
        "ms-excel.sheet.macroEnabled.main",
    )
    path = tmp_path / "macros.xlsm"
    path.write_bytes(zipped({**parts(data), "xl/vbaProject.bin": b"opaque"}))
    assert ".xlsm" in cli("calc", path, "-o", tmp_path / "out.xlsx").err
    assert cli("calc", path, "-o", tmp_path / "out.xlsm").status == 0
    assert parts(tmp_path / "out.xlsm")["xl/vbaProject.bin"] == b"opaque"


def test_a_file_locked_by_excel_is_left_whole(cli, own, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "The process cannot access the file")

    before = own.read_bytes()
    monkeypatch.setattr(Path, "replace", locked)
    run = cli("calc", own, "-o", own)
    assert run.status == 2
    assert "open in Excel" in run.err
    assert own.read_bytes() == before
    assert list(own.parent.iterdir()) == [own]


def test_missing_places(cli, own, tmp_path):
    assert "does not exist" in cli("calc", tmp_path / "nope.xlsx").err
    assert "is a folder" in cli("calc", tmp_path).err
    assert "does not exist" in cli("calc", own, "-o", tmp_path / "nope" / "out.xlsx").err


def test_functions_lists_and_explains(cli):
    assert "HX_K_FINNED" in cli("functions").out
    assert all(word in cli("functions", "lmtd").out for word in ("HX_LMTD(hot_in", "Source", "Range", "°C", "43.2"))
    assert "Источник" in cli("functions", "HX_F", "--lang", "ru").out
    assert "Did you mean HX_LMTD" in cli("functions", "LMDT").err


def test_new_never_replaces_a_file_that_was_not_named(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("new", "finned-tube-methods").status == 0
    assert "exists already" in cli("new", "finned-tube-methods").err
    assert "Choose one of" in cli("new", "nope").err
    assert "en or ru" in cli("new", "condenser-passes", "--lang", "de").err
