"""Runs the VBA of a built file in pyOpenVBA's interpreter. Excel, Windows and xlwings' DLL are stood in for."""

import itertools
import re
import shutil
import time
from collections import UserList
from pathlib import Path
from types import SimpleNamespace

from com_stand_ins import MISSING as COM_MISSING
from com_stand_ins import com_error
from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, MISSING, NOTHING, HostBridge, Interpreter, VBAArray, VBAErrorValue, VBAObject
from pyopenvba.interpreter._runtime import UNRESOLVED

_numbers = itertools.count()
AUTOMATIC, MANUAL = -4105, -4135
DECLARED = """
Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
    result = Win32.Start(commandLine)
    If Len(result) > 0 Then XLPyDLLActivateAuto = 1 Else Set result = Win32.Server
End Function
Function LoadLibrary(ByVal path As String) As Long
    LoadLibrary = Win32.LoadLibrary(path)
End Function
Function MessageBoxW(owner, words, heading, style) As Long
    MessageBoxW = Win32.Show(words)
End Function
Function StrPtr(words)
    StrPtr = words
End Function
"""


def vba_modules(data):
    """Each module's source by name, as oletools reads it."""
    parser = VBA_Parser("built", data=data)
    return {Path(name).stem: code for _, _, name, code in parser.extract_all_macros()}


def to_vba(value):
    if isinstance(value, list) and value and isinstance(value[0], list):
        array = VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)])
        for r, row in enumerate(value):
            for c, item in enumerate(row):
                array.set([r, c], to_vba(item))
        return array
    if isinstance(value, list):
        return VBAArray([(0, len(value) - 1)], items=[to_vba(item) for item in value])
    if value is None:
        return EMPTY
    plain = isinstance(value, str | int | float | VBAErrorValue | VBAObject | VBAArray) or value in (
        MISSING,
        NOTHING,
        EMPTY,
    )
    return value if plain else Automation(value)


def from_vba(value, leaf=lambda value: value, sequence=list):
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return sequence(from_vba(value.get([i]), leaf, sequence) for i in spans[0])
        return sequence(sequence(from_vba(value.get([r, c]), leaf, sequence) for c in spans[1]) for r in spans[0])
    return leaf(None if value is EMPTY else value.target if isinstance(value, Automation) else value)


def to_com(value):
    """As pywin32 hands a VARIANT to a Python server."""

    def leaf(item):
        assert not isinstance(item, VBAObject), "an object would need calls back into a busy Excel"
        if isinstance(item, VBAErrorValue):
            return com_error(item.number)
        return COM_MISSING if item is MISSING else int(item) if type(item).__name__ == "VBAInt" else item

    return from_vba(value, leaf, tuple)


class Automation(VBAObject):
    """A Python object as VBA sees it. What it lacks or raises is a run-time error there."""

    def __init__(self, target):
        self.target, self.vba_type_name = target, getattr(target, "type_name", "Object")

    def vba_get(self, name, args=(), named=None):
        convert = {"CallUDF": to_com, "Run": lambda value: value}.get(name, from_vba)
        try:
            found = getattr(self.target, name)
            is_called = callable(found) and (args or not isinstance(found, Named))
            return to_vba(found(*map(convert, args)) if is_called else found)
        except (AttributeError, LookupError, OSError) as error:
            raise VBARuntimeError(1004, str(error)) from None

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        if not hasattr(self.target, name):
            raise VBARuntimeError(1004, f"{name} can't be set")
        setattr(self.target, name, from_vba(value))

    def vba_iterate(self):
        return map(to_vba, self.target)


class Named(UserList):
    """Workbooks or Worksheets."""

    def __call__(self, name):
        return {to_vba(item).vba_get("Name"): item for item in self}[name]

    def Open(self, path):
        self.append(SimpleNamespace(Name=Path(path).name))


class Application:
    def __init__(self):
        self.Hwnd, self.StatusBar, self.Calculation, self.EnableEvents = 1, False, AUTOMATIC, True
        self.Workbooks, self.timers = Named(), []

    def OnTime(self, when, macro, latest=None, schedule=True):
        (self.timers.append if schedule else self.timers.remove)(macro)


def local(path):
    return Path(path.replace("\\", "/"))


class Disk:
    def __init__(self, temporary):
        self.GetSpecialFolder = lambda which: SimpleNamespace(Path=str(temporary))
        self.FileExists = lambda path: local(path).is_file()
        self.GetBaseName = lambda path: local(path).stem
        self.GetFileName = lambda path: local(path).name
        self.BuildPath = lambda folder, name: str(local(folder) / name)
        self.GetTempName = lambda: "rad1F3C.tmp"
        self.CreateFolder = lambda path: local(path).mkdir()
        self.DeleteFolder = lambda path, force: shutil.rmtree(local(path))

    def OpenTextFile(self, path, mode, create, unicode):
        assert (mode, create, unicode) == (1, False, -1)
        lines = iter(local(path).read_bytes().decode("utf-16").split("\r\n"))
        return SimpleNamespace(ReadLine=lambda: next(lines), Close=lambda: None)


class Win32:
    def __init__(self, server):
        self.Server, self.start_failure, self.reply = server, "", 1
        self.commands, self.dlls, self.messages = [], [], []

    def Start(self, command):
        self.commands.append(command)
        return self.start_failure

    def LoadLibrary(self, path):
        self.dlls.append(local(path))
        return int(local(path).is_file())

    def Show(self, words):
        self.messages.append(words)
        return self.reply


class Project(HostBridge):
    """One file's VBA. Excel's objects have only what a test gives them, so the VBA can read nothing else."""

    def __init__(self, modules, server, machine, *, is_add_in=True):
        self.windows = Win32(server)
        self.application = Application()
        self.book = SimpleNamespace(IsAddin=is_add_in, Name="xlheat.xlam", FullName="C:\\XLSTART\\xlheat.xlam")
        appdata = {"%APPDATA%": str(machine.settings).replace("/", "\\")}
        self.objects = {
            "win32": self.windows,
            "application": self.application,
            "thisworkbook": self.book,
            "scripting.filesystemobject": Disk(machine.settings.parent),
            "wscript.shell": SimpleNamespace(ExpandEnvironmentStrings=appdata.__getitem__),
        }
        self.vba = Interpreter(self)
        self.vba.add_module(DECLARED, name="Declared")
        for name, source in modules.items():
            if name.startswith("xlheat"):
                code = re.sub(r"(?m)^\s*(Attribute |Private Declare ).*$", "", source)
                # The interpreter connects no events, so `event` calls their handlers.
                code = code.replace("Private Sub host_", "Public Sub host_").replace(
                    "Private listener", "Public listener"
                )
                code = code.replace("WithEvents host As Application", "host As Object")
                code = re.sub(r"As (Workbook|Range)\b", "As Object", code)
                self.vba.add_module(code, name=name, kind="class" if "VB_Creatable" in source else "standard")

    def global_object(self, name):
        return to_vba(self.objects[name.lower()]) if name.lower() in self.objects else UNRESOLVED

    create = global_object

    def run(self, name, *args):
        return from_vba(self.vba.run(name, [to_vba(arg) for arg in args]))

    def event(self, name, *args):
        parameters = ", ".join(f"a{i}" for i in range(len(args)))
        module = f"Raise{next(_numbers)}"
        self.vba.add_module(f"Sub {module}Now({parameters})\nlistener.host_{name} {parameters}\nEnd Sub", name=module)
        self.run(module + "Now", *args)

    def tick(self):
        self.run(self.application.timers.pop(0).removeprefix("'xlheat.xlam'!"))

    def idle(self):
        """Leaves Excel alone until no timer is set."""
        while self.application.timers:
            self.tick()
            time.sleep(0.05 * bool(self.application.timers))


def cells(value, areas=1):
    """A Range. `value` is one cell's, or rows of them."""
    held = to_vba(value)
    if isinstance(held, VBAArray):
        held.bounds = [(low + 1, high + 1) for low, high in held.bounds]
    count = held.size if isinstance(held, VBAArray) else 1
    return SimpleNamespace(Value2=held, CountLarge=count, Areas=SimpleNamespace(Count=areas))


def sheets(code):
    """The sheets of a workbook in pyOpenVBA's model of Excel, after that code has run; and a way to run more."""
    model = ExcelApplication()
    book = model.add_workbook()

    def run(code):
        name = f"Step{next(_numbers)}"
        model.add_module(f"Function {name}Now()\n{code.replace('Return ', name + 'Now = ')}\nEnd Function", name=name)
        return model.run(name + "Now")

    run(code)
    return Named(book.vba_get("Worksheets").vba_iterate()), run, model
