"""A Windows profile in a temporary folder, and the add-in running on it."""

import json
import struct
import subprocess
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

import pytest
from com_stand_ins import windows_xlwings
from vba_stand_ins import Project, vba_modules

from xlheat.hosts.excel import build, install
from xlheat.hosts.machine import Machine
from xlheat.workbook.package import Package, child

XLWINGS = version("xlwings")
ADD_IN_ELSEWHERE = "file:///C:\\Users\\A%20B\\AppData\\Roaming\\Microsoft\\Excel\\XLSTART\\xlheat.xlam"
add_in = cache(build.add_in)


@cache
def add_in_modules(language):
    return vba_modules(add_in(language))


def calling(book, excel):
    """The `book`'s project, in an Excel that has the add-in open."""
    book.application.Workbooks = lambda name: {"xlheat.xlam": excel.book}[name]
    book.application.Run = lambda macro, *args: excel.run(macro.removeprefix("'xlheat.xlam'!"), *args)
    return book


def as_excel_saves(data, *targets):
    """The workbook with external links to those files, and its HX_ calls tied to the one that is the add-in."""
    package = Package(data, "linked")
    root, kinds = package.xml(package.main), "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    references = child(root, "externalReferences")
    root.find("{*}sheets").addnext(references)
    for number, target in enumerate(targets, 1):
        link = (
            f'<externalLink xmlns="{root.nsmap[None]}"><externalBook xmlns:r="{kinds}" r:id="rId1"><sheetNames>'
            '<sheetName val="Sheet1"/></sheetNames><definedNames><definedName name="HX_AREA"/></definedNames>'
            "</externalBook></externalLink>"
        )
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml"
        part = f"xl/externalLinks/externalLink{number}.xml"
        made = package.add(package.main, part, f"{kinds}/externalLink", kind, link.encode())
        child(references, "externalReference").set(f"{{{kinds}}}id", made)
        package.parts[f"xl/externalLinks/_rels/externalLink{number}.xml.rels"] = (
            '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship '
            f'Id="rId1" Type="{kinds}/externalLinkPath" Target="{target}" TargetMode="External"/></Relationships>'
        ).encode()
        for sheet in package.related(package.main, "worksheet") if target == ADD_IN_ELSEWHERE else ():
            package.parts[sheet] = package.parts[sheet].replace(b"HX_", b"[%d]!HX_" % number)
    package.put(package.main, root)
    return package.to_bytes()


def program(bits):
    """The head of a Windows .exe or .dll."""
    return b"MZ".ljust(60, b"\0") + struct.pack("<I", 64) + b"PE\0\0" + struct.pack("<H", {32: 0x14C, 64: 0x8664}[bits])


def python_exe(machine, before=""):
    """Has the machine's python.exe run that code, and then the module that it is asked for."""
    start = f"import sys\nsys.path.insert(0, {str(Path(__file__).parent)!r})\n"
    machine.python.write_text(f"{start}{before}\nimport com_stand_ins\ncom_stand_ins.run_module()\n", encoding="utf-8")


def defender_says(machine, ids, actions):
    answer = json.dumps({"AttackSurfaceReductionRules_Ids": ids, "AttackSurfaceReductionRules_Actions": actions})
    machine.powershell.write_text(f"print({answer!r})")


@pytest.fixture
def windows(tmp_path, monkeypatch):
    """Its programs are Python scripts, whatever their names, so that they run on any system."""

    class Popen(subprocess.Popen):
        def __init__(self, command, **options):
            is_ours = Path(command[0]).is_relative_to(tmp_path) and Path(command[0]).exists()
            super().__init__([sys.executable, "-X", "utf8", *command] if is_ours else command, **options)

    monkeypatch.setattr(subprocess, "Popen", Popen)
    home = tmp_path / "Users" / "Инженер Отдела"
    python = home / "среда & проба" / "Scripts" / "python.exe"
    python.parent.mkdir(parents=True)
    for bits in (32, 64):
        (python.parent.parent / f"xlwings{bits}-{XLWINGS}.dll").write_bytes(program(bits))
    (tmp_path / "EXCEL.EXE").write_bytes(program(32))
    settings = home / "AppData" / "Roaming"
    settings.mkdir(parents=True)
    folders = (python.parent, python.parent.parent)
    machine = Machine(
        "win32", python, settings, folders, tmp_path / "EXCEL.EXE", "cp1251", powershell=tmp_path / "powershell.exe"
    )
    python_exe(machine)
    defender_says(machine, None, None)
    monkeypatch.setattr(Machine, "here", lambda: machine)
    return machine


@pytest.fixture(scope="module")
def server():
    """The COM object whose CallUDF the VBA calls."""
    with windows_xlwings():
        from xlwings import com_server

        yield com_server.XLPython()


@pytest.fixture
def installed(windows, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(install, "add_in", add_in)  # built once for all tests
        install.install(windows, "en")
    return windows


@pytest.fixture
def excel(installed, server):
    return Project(add_in_modules("en"), server, installed)
