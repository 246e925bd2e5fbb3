"""The ``xlheat`` command. Each module here holds one command, and imports what it needs only when it runs."""

from __future__ import annotations

import gc
import io
import sys
from typing import Annotated

import typer

from xlheat import cache
from xlheat.cli import addin, batch, calc, compare, doctor, functions, handover, new
from xlheat.errors import FileError, InputError
from xlheat.fluids.coolprop import prefer_quick_start
from xlheat.version import __version__

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command()(new.new)
app.command()(calc.calc)
app.command()(handover.handover)
app.command()(compare.compare)
app.command()(batch.batch)
app.command()(functions.functions)
app.add_typer(addin.app, name="addin")
app.command()(doctor.doctor)


def _version(asked: bool) -> None:
    if asked:
        print(f"xlheat {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Thermal rating of heat exchangers in Excel workbooks.

    Exit status: 0 done; 1 cells or rows have errors (the output is still written); 2 the input can't be used.
    """


def main(args: list[str] | None = None) -> None:
    # A Windows pipe gets a legacy code page, which lacks Greek letters or Cyrillic ones.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="xlheat-plain")
    prefer_quick_start()
    cache.enable()
    # A workbook is a great many small objects that all stay alive, and sweeping them often takes a third of the time.
    gc.set_threshold(200_000, 20, 100)
    try:
        app(args, prog_name="xlheat", windows_expand_args=False)
    except (FileError, InputError) as error:
        print(f"xlheat: {error}", file=sys.stderr)
        sys.exit(2)
