"""``xlheat functions``"""

import difflib
from typing import Annotated

import typer

from xlheat.cli.language import spoken
from xlheat.cli.terminal import print_table
from xlheat.cli.usage import described
from xlheat.errors import FileError
from xlheat.functions.catalogue import CATALOGUE, lookup
from xlheat.functions.reference import help_text, title
from xlheat.text import _, either

ABOUT = _("List the HX_ functions, or explain one.")


def functions(
    name: Annotated[
        str | None,
        typer.Argument(help=described(_("A function, such as HX_LMTD. Leave it out to list them."))),
    ] = None,
) -> None:
    if name is None:
        print_table((key, title(definition, spoken())) for key, definition in CATALOGUE.items())
    elif definition := lookup(name):
        print(help_text(definition, spoken()))
    else:
        near = difflib.get_close_matches("HX_" + name.upper().removeprefix("HX_"), CATALOGUE, 2, 0.7)
        raise FileError(
            _("There is no function {name}. ").format(name=name)
            + (_("Did you mean {near}?").format(near=either(near)) if near else _("`xlheat functions` lists them."))
        )
