"""A Windows profile in a temporary folder, and the add-in running on it."""

import struct
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

import pytest
from com_stand_ins import windows_xlwings
from vba_stand_ins import Project, vba_modules

from xlheat.hosts.excel import build, install
from xlheat.hosts.machine import Machine

XLWINGS = version("xlwings")
add_in = cache(build.add_in)


@cache
def add_in_modules(language):
    return vba_modules(add_in(language))


def program(bits):
    """The head of a Windows .exe or .dll."""
    return b"MZ".ljust(60, b"\0") + struct.pack("<I", 64) + b"PE\0\0" + struct.pack("<H", {32: 0x14C, 64: 0x8664}[bits])


@pytest.fixture
def windows(tmp_path, monkeypatch):
    home = tmp_path / "Users" / "Инженер Отдела"
    python = home / "среда & проба" / "Scripts" / "python.exe"
    python.parent.mkdir(parents=True)
    python.write_text(f'#!/bin/sh\nexec "{sys.executable}" "{Path(__file__).with_name("com_stand_ins.py")}" "$@"\n')
    python.chmod(0o755)
    for bits in (32, 64):
        (python.parent.parent / f"xlwings{bits}-{XLWINGS}.dll").write_bytes(program(bits))
    (tmp_path / "EXCEL.EXE").write_bytes(program(32))
    settings = home / "AppData" / "Roaming"
    settings.mkdir(parents=True)
    machine = Machine(
        "win32", python, settings, (python.parent, python.parent.parent), tmp_path / "EXCEL.EXE", "cp1251"
    )
    monkeypatch.setattr(Machine, "here", lambda: machine)
    return machine


@pytest.fixture(scope="module")
def server():
    with windows_xlwings() as com_object:
        yield com_object


@pytest.fixture
def installed(windows, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(install, "add_in", add_in)  # built once for all tests
        install.install(windows, "en")
    return windows


@pytest.fixture
def excel(installed, server):
    return Project(add_in_modules("en"), server, installed)
