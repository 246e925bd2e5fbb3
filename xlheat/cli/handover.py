"""``xlheat handover``"""

from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.terminal import MOST_LINES, print_list, require_language, require_suffix, shown
from xlheat.errors import FileError
from xlheat.files import write_file


def handover(
    file: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook with HX_ formulas.", readable=False)],
    output: Annotated[Path, typer.Option("-o", "--output", help="The copy to write, an .xlsx.")],
    values: Annotated[
        bool, typer.Option("--values", help="Replace every formula by its value, for the record.")
    ] = False,
    band_t: Annotated[float, typer.Option(help="Fluid properties stay live this many kelvins either way.")] = 30,
    band_p: Annotated[float, typer.Option(help="… and this many per cent of the pressure either way.")] = 30,
    lang: Annotated[
        str | None, typer.Option(help="The language of the notes, en or ru; the workbook's if not given.")
    ] = None,
) -> None:
    """Write a copy that calculates without Python, add-in or macros."""
    from xlheat.handover.copy import hand_over
    from xlheat.handover.properties import Reach
    from xlheat.workbook.reader import open_book

    require_suffix(output, ".xlsx", why=", as the copy has no macros")
    require_language(lang)
    book = open_book(file)
    if output.exists() and output.samefile(file):
        raise FileError(f"-o {output} is the original, whose HX_ formulas would be lost. Give the copy another name.")
    made = hand_over(book, frozen=values, language=lang, reach=Reach.checked(band_t, band_p))
    write_file(output, made.data)
    tally = made.tally
    print(f"Wrote {output}")
    if values:
        print(
            f"0 calls live, {tally.live + len(tally.fixed) + len(tally.idle)} fixed: every formula is replaced by its "
            f"value."
        )
    else:
        print(f"{tally.live} calls live, {len(tally.fixed)} fixed; {made.bands} property tables.")
        if tally.idle:
            print(f"{len(tally.idle)} more are in branches not in use now, and give an error if they come into use.")
        print(f"The copy agrees with the original at {made.trials} sets of inputs.")
        print_list(
            "Fixed calls, which give #N/A once an argument changes",
            [f"{w}: {why}" for w, why in tally.fixed],
            MOST_LINES // 4,
        )
        pinned = dict.fromkeys(f"{where}: {shown(value)}" for (where, _), value in tally.pinned.items())
        print_list("Text that gives #N/A if it is changed", list(pinned), MOST_LINES // 4)
    print_list("Bands narrower than asked, as no wider fit is close enough", [band.en for band in made.narrowed])
    print_list("Note", [remark.en for remark in made.remarks])
    print_list("Warnings", [f"{w.cell}: {w.message}" for w in made.warnings], MOST_LINES // 4)
    print_list(
        "Errors, in the original as in the copy",
        [f"{e.cell}: {e.error} {e.message}" for e in made.errors],
        MOST_LINES // 4,
    )
    raise typer.Exit(1 if made.errors else 0)
