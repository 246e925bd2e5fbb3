"""Loads xlwings as it is on Windows. Only pywin32 and COM are stood in for."""

import asyncio  # noqa: F401  these choose their own code by platform, so they are loaded before it is changed
import ctypes
import datetime
import runpy
import sys
from contextlib import contextmanager
from importlib.machinery import SourceFileLoader
from unittest import mock

import pandas  # noqa: F401

MISSING = -2147352572
_PYWIN32 = "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com"
_WIN32COM = "client server server.dispatcher server.policy server.util"
_BUILT_ON_IT = ("xlwings", "xlheat.udfs", "xlheat.hosts.excel.actions")


def com_error(number):
    """An error cell as pywin32 gives it: the SCODE 0x800A0000 + its number, as a signed int."""
    return ctypes.c_int32(0x800A0000 + number).value


def _pywin32():
    modules = {name: mock.MagicMock() for name in [*_PYWIN32.split(), *(f"win32com.{n}" for n in _WIN32COM.split())]}
    for name, module in modules.items():
        parent, _, last = name.rpartition(".")
        if parent:
            setattr(modules[parent], last, module)
    modules["pywintypes"].TimeType = datetime.datetime
    modules["pythoncom"].__file__ = "pythoncom.dll"
    modules["pywintypes"].com_error = type("com_error", (Exception,), {})
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(modules["win32com.client"], name, type(name, (), {}))
    modules["win32com.server.util"].unwrap.side_effect = ValueError("not a COM object")
    return modules


def _forget():
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.startswith(_BUILT_ON_IT)}


def _load_as_on_windows(loader, module, load=SourceFileLoader.exec_module):
    if module.__name__ != "xlwings":
        return load(loader, module)
    with (
        mock.patch.object(sys, "platform", "win32"),
        mock.patch.multiple(ctypes, create=True, **{name: mock.MagicMock() for name in ("oledll", "windll", "PyDLL")}),
    ):
        return load(loader, module)


@contextmanager
def windows_xlwings():
    """Within it, `import xlwings` gives the one for Windows."""
    before, stand_ins = _forget(), _pywin32()
    sys.modules.update(stand_ins)
    try:
        with mock.patch.object(SourceFileLoader, "exec_module", _load_as_on_windows):
            yield
        if "xlwings.com_server" in sys.modules:
            sys.modules["xlwings.com_server"].loop.close()
    finally:
        _forget()
        for name in stand_ins:
            del sys.modules[name]
        sys.modules.update(before)


def run_module():
    """Acts as python.exe would there: runs the module that follows -m."""
    sys.argv = sys.argv[sys.argv.index("-m") + 1 :]
    with windows_xlwings():
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
