"""``xlheat handover``"""

from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.language import given, spoken
from xlheat.cli.terminal import MOST_LINES, print_list, require_suffix, shown, tell
from xlheat.cli.usage import described
from xlheat.errors import FileError
from xlheat.files import write_file
from xlheat.text import _

ABOUT = _("Write a copy that calculates without Python, add-in or macros.")


def handover(
    file: Annotated[
        Path,
        typer.Argument(
            help=described(_("An .xlsx or .xlsm workbook with HX_ formulas.")),
            readable=False,
        ),
    ],
    output: Annotated[
        Path,
        typer.Option("-o", "--output", help=described(_("The copy to write, an .xlsx."))),
    ],
    values: Annotated[
        bool,
        typer.Option(
            "--values",
            help=described(_("Replace every formula by its value, for the record.")),
        ),
    ] = False,
    band_t: Annotated[
        float,
        typer.Option(help=described(_("Fluid properties stay live this many kelvins either way."))),
    ] = 30,
    band_p: Annotated[
        float,
        typer.Option(help=described(_("… and this many per cent of the pressure either way."))),
    ] = 30,
) -> None:
    from xlheat.datasheets.calculate import calculate
    from xlheat.handover.copy import hand_over
    from xlheat.handover.properties import Reach
    from xlheat.workbook.datasheet import format_of
    from xlheat.workbook.reader import open_book

    require_suffix(output, ".xlsx", why=_(", as the copy has no macros"))
    book = open_book(file)
    if output.exists() and output.samefile(file):
        raise FileError(
            _("-o {output} is the original, whose HX_ formulas would be lost. Give the copy another name.").format(
                output=output
            )
        )
    reach = Reach.checked(band_t, band_p)
    made = hand_over(book, frozen=values, language=given(), reach=reach, calculation=calculate(book))
    write_file(output, made.data)
    tally = made.tally
    tell(_("Wrote {output}").format(output=output))
    if values:
        tell(
            _("0 calls live, {count} fixed: every formula is replaced by its value.").format(
                count=tally.live + len(tally.fixed) + len(tally.idle)
            )
        )
    elif not made.trials and (format_of(book) or 0) > 1:
        tell(
            _(
                "This datasheet needs no handover: it calculates by itself, so you can send the file as it is. The "
                "copy has the same formulas."
            )
        )
    elif not made.trials:
        tell(_("The workbook has no HX_ calls, so its formulas are kept as they are."))
    else:
        tell(
            _("{live} calls live, {fixed} fixed; {bands} property tables.").format(
                live=tally.live, fixed=len(tally.fixed), bands=made.bands
            )
        )
        if tally.idle:
            tell(
                _("{idle} more are in branches not in use now, and give an error if they come into use.").format(
                    idle=len(tally.idle)
                )
            )
        tell(_("The copy agrees with the original at {trials} sets of inputs.").format(trials=made.trials))
        print_list(
            _("Fixed calls, which give #N/A once an argument changes"),
            [f"{w}: " + why for w, why in tally.fixed],
            MOST_LINES // 4,
        )
        print_list(
            _("Inputs that give #N/A outside a band"),
            [argument.replace("$", "") + ": " + band for argument, band in tally.limits],
            MOST_LINES // 4,
        )
        pinned = dict.fromkeys(f"{where}: {shown(value)}" for (where, __), value in tally.pinned.items())
        print_list(
            _("Text that gives #N/A if it is changed"),
            list(pinned),
            MOST_LINES // 4,
        )
    print_list(
        _("Bands narrower than asked, as no wider fit is close enough"),
        made.narrowed,
    )
    print_list(_("Note"), made.remarks)
    print_list(_("Warnings"), [w.line(spoken()) for w in made.warnings], MOST_LINES // 4)
    print_list(
        _("Errors, in the original as in the copy"),
        [e.line(spoken()) for e in made.errors],
        MOST_LINES // 4,
    )
    raise typer.Exit(1 if made.errors else 0)
