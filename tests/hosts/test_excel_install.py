"""Installing, upgrading, checking and removing the Excel add-in, on a Windows profile in a temporary folder."""

from dataclasses import replace
from pathlib import Path

import pytest
from excel_fixtures import XLWINGS, add_in, defender_says, program
from support import edited, load, workbook

from xlheat.errors import FileError
from xlheat.hosts import placing
from xlheat.hosts.excel import install, link
from xlheat.hosts.machine import Machine, run_module

CHILDREN, WIN32 = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"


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


@pytest.mark.slow
def test_doctor_passes_a_sound_installation_and_writes_the_self_test(cli, installed, tmp_path):
    done = cli("doctor", "-o", tmp_path / "проверка.xlsm", "--lang", "ru")
    assert (done.status, "32-разрядный" in done.out, "Запускается и считает" in done.out) == (0, True, True), done.out
    assert load(tmp_path / "проверка.xlsm").worksheets[0]["A3"].value is None


def block(path, zone=3):
    Path(f"{path}:Zone.Identifier").write_bytes(b"[ZoneTransfer]\r\nZoneId=%d\r\n" % zone)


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
        (lambda m: m.python.write_text("raise SystemExit('No module named xlheat')"), "No module named xlheat"),
        (lambda m: dll(m).unlink(), "is missing"),
        (lambda m: dll(m).write_bytes(program(64)), "not a 32-bit DLL"),
        (lambda m: m.excel.unlink(), "not found"),
        (lambda m: block(install.add_in_file(m)), "is blocked"),
        (lambda m: defender_says(m, [CHILDREN, WIN32], [1, 2]), "child processes"),
        (lambda m: defender_says(m, WIN32, 6), "Win32 API calls"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_doctor_finds_each_fault_and_gives_its_remedy(cli, installed, spoil, said):
    installed.python.write_text("print(5.0)")
    spoil(installed)
    done = cli("doctor")
    lines = done.out.splitlines()
    (at,) = (i for i, line in enumerate(lines) if "PROBLEM" in line)
    assert (done.status, said in lines[at], bool(lines[at + 1].strip())) == (1, True, True)


@pytest.mark.parametrize("answer", ["raise SystemExit(1)", "print('Отказано в доступе')", "print('{}')"])
def test_doctor_says_what_it_has_not_seen(cli, installed, answer):
    installed.python.write_text("print(5.0)")
    installed.powershell.write_text(answer, encoding="utf-8")
    done = cli("doctor")
    assert [line.split()[2] for line in done.out.splitlines() if "not checked" in line] == ["Defender", "In"]
    assert (done.status, "in what could be checked" in done.out, "self-test.xlsm" in done.out) == (0, True, True)


def test_doctor_tells_whether_a_workbook_is_blocked(cli, installed, tmp_path):
    installed.python.write_text("print(5.0)")
    path = workbook({"A1": 1}, path=tmp_path / "из почты.xlsm")
    block(path, zone=1)
    assert cli("doctor", path).status == 0
    block(path)
    done = cli("doctor", path)
    assert (done.status, "Unblock" in done.out) == (1, True)
    assert "does not exist" in cli("doctor", tmp_path / "none.xlsm").err


@pytest.mark.parametrize("kind", ["win32", "win-arm64"])
def test_doctor_asks_for_x64_python(cli, windows, monkeypatch, kind):
    monkeypatch.setattr(Machine, "here", lambda: replace(windows, python_kind=kind))
    assert f"It is for {kind}, and xlheat needs 64-bit Python for x64" in cli("doctor").out


def test_an_untested_xlwings_is_refused(cli, windows, monkeypatch):
    monkeypatch.setattr(link.metadata, "version", lambda name: "0.37.99")
    done = cli("addin", "install")
    assert (done.status, f"xlwings=={XLWINGS}" in done.err, files(windows)) == (2, True, {})
    assert "0.37.99 is installed" in cli("doctor").out


def test_the_server_starts_beside_an_xlwings_conf_in_the_ansi_code_page(windows, monkeypatch, tmp_path):
    conf = tmp_path / ".xlwings" / "xlwings.conf"
    conf.parent.mkdir()
    conf.write_bytes('"INTERPRETER_WIN","C:\\Users\\Инженер\\python.exe"\r\n'.encode("cp1251"))
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    assert run_module(windows.python, link.SERVER, "--trial") == (0, "5.0")


def test_on_windows_a_study_is_advised_as_xlsm(cli, windows, tmp_path):
    assert "better written as .xlsm" in cli("new", "finned-tube-methods", "-o", tmp_path / "a.xlsx").out
