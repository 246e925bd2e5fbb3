"""The add-in in a real LibreOffice, with a profile of its own."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from excel_fixtures import ADD_IN_ELSEWHERE, as_excel_saves
from pytest import approx
from released_support import RELEASED, WITH_CALLS
from support import calculate, libreoffice, load, named, parts, retyped, workbook

from xlheat.errors import CellError
from xlheat.hosts.excel.build import with_wrappers
from xlheat.hosts.libreoffice import install
from xlheat.hosts.machine import Machine
from xlheat.hosts.selftest import self_test
from xlheat.hosts.unlink import unlink
from xlheat.workbook.package import Package

pytestmark = pytest.mark.libreoffice
AWKWARD = {
    **{"A1": 0, "A2": "=1/0", "A3": "25 мм", "A4": 10, "A5": -1},
    **{
        "B1": "=HX_AREA(1000,A9,10)",
        "B2": "=HX_AREA(A2,1,1)",
        "B3": "=HX_LMTD(70,40,A1,30)",
        "B4": "=HX_LMTD(70,40,,30)",
    },
    **{
        "B5": "=HX_LMTD(60,40,0,20)",
        "B6": "=HX_FIN_RATIO(A3,0.015,0.0025,0.0005)",
        "B7": "=IFERROR(HX_AREA(1,A5,1),7)",
    },
    **{
        "B8": '=HX_CHECK("HX_PROP:ru","вода","плотность",120)',
        "B9": "=HX_AREA(1,1,1,1)",
        "B10": "=HX_K(900,900,,,0.002,16)",
    },
    "C1:C2": "=HX_AREA(1000,A4:A5,10)",
}


def unlinked(data):
    package = Package(data, "from Excel")
    unlink(package)
    return package.to_bytes()


@pytest.fixture(scope="module")
def files():
    made = {name: retyped(path) for name, path in WITH_CALLS.items()}
    changes = {
        "hot_fluid": "пар",
        "hot_in": None,
        "hot_out": None,
        "hot_flow_unit": "т/ч",
        "orientation": "Вертикальный",
    }
    return {
        **made,
        "russian": retyped(RELEASED / "condenser-ru.xlsx", changes),
        "refused": retyped(WITH_CALLS["shell-and-tube"], {"tube_count": 500}),
        "self-test": retyped(self_test("ru")),
        "was linked": unlinked(as_excel_saves(made["finned-tube-methods"], ADD_IN_ELSEWHERE)),
        "had wrappers": unlinked(with_wrappers(made["finned-tube-methods"], "en")),
        "awkward": workbook(AWKWARD),
    }


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("профиль 1")
    install.install(Machine.here(), install.Profile(Machine.here(), folder / "profile"))
    return folder


@pytest.fixture(scope="module")
def saved(folder, files):
    with pytest.MonkeyPatch.context() as patch:  # as from the desktop's menu: see `doctor.caution`
        patch.setenv("PATH", os.pathsep.join([str(Path(shutil.which("soffice")).parent), os.defpath]))
        return libreoffice(folder, files)


@pytest.mark.parametrize("name", [*WITH_CALLS, "russian", "refused", "awkward", "was linked", "had wrappers"])
def test_calc_agrees_with_xlheat_calc_and_saves_bare_names(name, files, saved):
    theirs = load(saved[name])
    for (sheet, at), value in calculate(files[name]).results.items():
        got = theirs[sheet].cell(*at).value
        if isinstance(value, CellError):
            assert got == value.code, (sheet, at)
        else:
            assert (got if got is not None else "") == (
                approx(value, rel=1e-6, abs=1e-6) if isinstance(value, float) else value
            ), (sheet, at)
    formulas = b"".join(data for part, data in parts(saved[name]).items() if "worksheets/sheet" in part)
    assert re.search(rb"[>(,=]HX_\w+\(", formulas)
    assert not re.search(rb"[.!]HX_\w+\(", formulas)


def test_the_self_test_passes(saved):
    assert named(load(saved["self-test"]), "summary").startswith("Пройдены все")


def test_doctor_upgrade_and_remove(cli, folder, saved, tmp_path):
    profile = Path(shutil.copytree(folder / "profile", tmp_path / "profile"))
    where = install.Profile(Machine.here(), profile)
    assert cli("doctor", "--profile", profile).status == 0
    where.module.write_bytes(where.module.read_bytes().replace(b"HX_AREA", b"HX_OLD"))
    assert "another version" in cli("doctor", "--profile", profile).out
    (profile / ".lock").touch()
    assert "LibreOffice is open" in cli("addin", "install", "--libreoffice", "--profile", profile).err
    (profile / ".lock").unlink()
    assert cli("addin", "install", "--libreoffice", "--profile", profile).status == 0
    assert cli("doctor", "--profile", profile).status == 0
    assert cli("addin", "remove", "--libreoffice", "--profile", profile).status == 0
    assert not where.is_installed
    assert (b"xlheat" in where.index.read_bytes(), b"Module1" in where.index.read_bytes()) == (False, True)
    start = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--terminate_after_init"]
    assert subprocess.run(start, capture_output=True, timeout=120).returncode == 0
