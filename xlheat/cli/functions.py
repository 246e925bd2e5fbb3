"""``xlheat functions``"""

import difflib
from typing import Annotated

import typer

from xlheat.cli.terminal import print_table, require_language
from xlheat.errors import FileError
from xlheat.functions.catalogue import CATALOGUE, lookup
from xlheat.functions.reference import help_text, title


def functions(
    name: Annotated[str | None, typer.Argument(help="A function, such as HX_LMTD. Leave it out to list them.")] = None,
    lang: Annotated[str, typer.Option(help="en or ru.")] = "en",
) -> None:
    """List the HX_ functions, or explain one."""
    require_language(lang)
    if name is None:
        print_table((key, title(definition, lang)) for key, definition in CATALOGUE.items())
    elif definition := lookup(name):
        print(help_text(definition, lang))
    else:
        near = difflib.get_close_matches("HX_" + name.upper().removeprefix("HX_"), CATALOGUE, 2, 0.7)
        raise FileError(
            f"There is no function {name}. "
            + (f"Did you mean {' or '.join(near)}?" if near else "`xlheat functions` lists them.")
        )
