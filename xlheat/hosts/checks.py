"""What `xlheat doctor` finds, and the checks that both add-ins share."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from xlheat.hosts.machine import Machine, run_module
from xlheat.text import Text
from xlheat.version import __version__


@dataclass(frozen=True)
class Check:
    subject: Text | str
    finding: Text | str
    remedy: Text | str = ""
    """Empty if all is well."""
    seen: bool = True
    """False for what could not be looked at: neither sound nor a problem."""


def in_program(program: str) -> Check:
    return Check(
        Text("In use", "В работе"),
        Text(
            "Only the self-test shows whether {program} loads the add-in and lets it start Python.",
            "Загружает ли {program} надстройку и даёт ли ей запустить Python, покажет только самопроверка.",
        ).format(program=program),
        seen=False,
    )


def interpreter(recorded: Path, machine: Machine, install: str) -> Check:
    if not recorded.is_file():
        return Check(
            Text("Interpreter", "Интерпретатор"),
            Text("{recorded} is gone.", "Файла {recorded} больше нет.").format(recorded=recorded),
            Text("Run `{install}`.", "Выполните `{install}`.").format(install=install),
        )
    # Virtual environments link to one and the same program, so it is the folder that tells them apart.
    if not recorded.parent.samefile(machine.python.parent):
        return Check(
            Text("Interpreter", "Интерпретатор"),
            Text(
                "The add-in uses {recorded}, but this is {python}.",
                "Надстройка использует {recorded}, а сейчас запущен {python}.",
            ).format(recorded=recorded, python=machine.python),
            Text(
                "Run `{install}` to use this one, or run the other one's `xlheat doctor`.",
                "Выполните `{install}`, чтобы перейти на запущенный, или вызовите `xlheat doctor` из другого.",
            ).format(install=install),
        )
    return Check(Text("Interpreter", "Интерпретатор"), str(recorded))


def wrappers(current: bool, install: str) -> Check:
    if current:
        return Check(
            Text("Wrappers", "Макросы"),
            Text("Those of xlheat {version}.", "От xlheat {version}.").format(version=__version__),
        )
    return Check(
        Text("Wrappers", "Макросы"),
        Text(
            "They were changed, or made by another version of xlheat or xlwings.",
            "Они изменены или созданы другой версией xlheat или xlwings.",
        ),
        Text("Run `{install}`.", "Выполните `{install}`.").format(install=install),
    )


def server(python: Path, *words: str, sent: str = "", expected: str) -> Check:
    """Start the server with the spreadsheet's command, and look for the `expected` line in its answer."""
    status, printed = run_module(python, *words, sent=sent, seconds=120)
    last = printed if isinstance(printed, Text) else printed.rpartition("\n")[2]
    if status == 0 and expected in str(printed).splitlines():
        return Check(
            Text("Server", "Сервер"),
            Text("It starts and calculates, when started from here.", "Запускается и считает при запуске отсюда."),
        )
    return Check(
        Text("Server", "Сервер"),
        Text("It does not work: {why}", "Не работает: {why}").format(
            why=last or Text("exit status {status}", "код завершения {status}").format(status=status)
        ),
        Text(
            "Install xlheat again for {python}, with pip's option --force-reinstall.",
            "Переустановите xlheat для {python}, указав pip параметр --force-reinstall.",
        ).format(python=python),
    )
