"""Installing, upgrading, checking and removing the Excel add-in, on a Windows profile in a temporary folder."""

from dataclasses import replace
from pathlib import Path

import pytest
from excel_fixtures import XLWINGS, add_in, program
from support import edited, load, workbook

from xlheat.errors import FileError
from xlheat.hosts import placing
from xlheat.hosts.excel import install
from xlheat.hosts.machine import Machine


def files(machine):
    return {path: path.read_bytes() for path in machine.settings.rglob("*") if path.is_file()}


def test_install_upgrade_and_remove_touch_only_our_files(cli, windows):
    theirs = windows.settings / "Microsoft" / "Excel" / "XLSTART" / "PERSONAL.XLSB"
    theirs.parent.mkdir(parents=True)
    theirs.write_bytes(b"theirs")
    assert cli("addin", "install", "--lang", "ru").status == 0
    first = files(windows)
    assert set(first) == {theirs, theirs.with_name("xlheat.xlam"), windows.settings / "xlheat" / "excel.txt"}
    assert install.Settings.read(windows) == install.Settings(windows.python, windows.python.parent.parent, "ru")
    theirs.with_name("xlheat.xlam").write_bytes(b"damaged")
    assert cli("addin", "install").status == 0
    assert files(windows) == first
    assert "Removed" in cli("addin", "remove").out
    assert files(windows) == {theirs: b"theirs"}
    assert "not installed" in cli("addin", "remove").out


def test_a_locked_file_leaves_everything_as_it_was(cli, installed, monkeypatch):
    before, write = files(installed), placing.write_file

    def locked(path, data):
        if path.suffix == ".txt":
            raise FileError("locked")
        write(path, data)

    monkeypatch.setattr(placing, "write_file", locked)
    done = cli("addin", "install", "--lang", "ru")
    assert (done.status, "Закройте все окна Excel" in done.err, files(installed)) == (2, True, before)


def test_a_users_own_file_of_our_name_is_left_alone(cli, windows):
    path = install.add_in_file(windows)
    path.parent.mkdir(parents=True)
    own = workbook({"A1": 1}, path=path).read_bytes()
    assert (cli("addin", "install").status, cli("addin", "remove").status, path.read_bytes()) == (2, 0, own)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"from_store": True}, "python.org"),
        ({"code_page": "cp1252"}, "plain Latin name"),
        ({"dll_folders": ()}, "force-reinstall"),
    ],
)
def test_an_installation_that_could_not_work_is_refused(windows, change, said):
    with pytest.raises(FileError, match=said):
        install.install(replace(windows, **change), "en")
    assert files(windows) == {}


def test_without_windows_install_says_what_is_possible(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(Machine, "here", lambda: Machine("darwin", Path("python"), tmp_path))
    done = cli("addin", "install")
    assert (done.status, "--libreoffice" in done.err, "handover" in done.err) == (2, True, True)


def test_doctor_passes_a_sound_installation_and_writes_the_self_test(cli, installed, tmp_path):
    done = cli("doctor", "-o", tmp_path / "проверка.xlsm", "--lang", "ru")
    assert (done.status, "32-разрядный" in done.out, "Запускается и считает" in done.out) == (0, True, True), done.out
    assert load(tmp_path / "проверка.xlsm").worksheets[0]["A3"].value is None


def dll(machine):
    return machine.python.parent.parent / f"xlwings32-{XLWINGS}.dll"


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda m: install.add_in_file(m).unlink(), "not installed"),
        (lambda m: install.settings_file(m).write_bytes(b"x"), "missing or damaged"),
        (
            lambda m: install.add_in_file(m).write_bytes(edited(add_in("en"), "xl/workbook.xml", "HX_AREA", "HX_OLD")),
            "another version",
        ),
        (lambda m: m.python.unlink(), "is gone"),
        (lambda m: m.python.write_text("#!/bin/sh\necho No module named xlheat; exit 1"), "No module named xlheat"),
        (lambda m: dll(m).unlink(), "is missing"),
        (lambda m: dll(m).write_bytes(program(64)), "not a 32-bit DLL"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_doctor_finds_each_fault_and_gives_its_remedy(cli, installed, spoil, said):
    spoil(installed)
    done = cli("doctor")
    lines = done.out.splitlines()
    (at,) = (i for i, line in enumerate(lines) if "PROBLEM" in line)
    assert (done.status, said in lines[at], bool(lines[at + 1].strip())) == (1, True, True)
