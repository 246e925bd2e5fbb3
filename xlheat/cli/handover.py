"""``xlheat handover``"""

from pathlib import Path
from typing import Annotated

import typer

from xlheat.cli.language import given, spoken
from xlheat.cli.terminal import MOST_LINES, print_list, require_suffix, shown, tell
from xlheat.cli.usage import described
from xlheat.errors import FileError
from xlheat.files import write_file
from xlheat.text import Text

ABOUT = Text(
    "Write a copy that calculates without Python, add-in or macros.",
    "Записать копию, которая считает без Python, надстройки и макросов.",
)


def handover(
    file: Annotated[
        Path,
        typer.Argument(
            help=described(
                Text("An .xlsx or .xlsm workbook with HX_ formulas.", "Книга .xlsx или .xlsm с формулами HX_.")
            ),
            readable=False,
        ),
    ],
    output: Annotated[
        Path,
        typer.Option(
            "-o", "--output", help=described(Text("The copy to write, an .xlsx.", "Создаваемая копия, .xlsx."))
        ),
    ],
    values: Annotated[
        bool,
        typer.Option(
            "--values",
            help=described(
                Text(
                    "Replace every formula by its value, for the record.",
                    "Заменить все формулы значениями, для архива.",
                )
            ),
        ),
    ] = False,
    band_t: Annotated[
        float,
        typer.Option(
            help=described(
                Text(
                    "Fluid properties stay live this many kelvins either way.",
                    "Свойства сред пересчитываются в пределах стольких кельвинов в обе стороны.",
                )
            )
        ),
    ] = 30,
    band_p: Annotated[
        float,
        typer.Option(
            help=described(
                Text(
                    "… and this many per cent of the pressure either way.",
                    "… и стольких процентов давления в обе стороны.",
                )
            )
        ),
    ] = 30,
) -> None:
    from xlheat.datasheets.calculate import calculate
    from xlheat.handover.copy import hand_over
    from xlheat.handover.properties import Reach
    from xlheat.workbook.datasheet import format_of
    from xlheat.workbook.reader import open_book

    require_suffix(output, ".xlsx", why=Text(", as the copy has no macros", ", так как в копии нет макросов"))
    book = open_book(file)
    if output.exists() and output.samefile(file):
        raise FileError(
            Text(
                "-o {output} is the original, whose HX_ formulas would be lost. Give the copy another name.",
                "-o {output}: это оригинал, его формулы HX_ были бы потеряны. Дайте копии другое имя.",
            ).format(output=output)
        )
    reach = Reach.checked(band_t, band_p)
    made = hand_over(book, frozen=values, language=given(), reach=reach, calculation=calculate(book))
    write_file(output, made.data)
    tally = made.tally
    tell(Text("Wrote {output}", "Записан файл {output}").format(output=output))
    if values:
        tell(
            Text(
                "0 calls live, {count} fixed: every formula is replaced by its value.",
                "Пересчитываемых вызовов: 0, зафиксированных: {count}. Все формулы заменены значениями.",
            ).format(count=tally.live + len(tally.fixed) + len(tally.idle))
        )
    elif not made.trials and (format_of(book) or 0) > 1:
        tell(
            Text(
                "This datasheet needs no handover: it calculates by itself, so you can send the file as it is. The "
                "copy has the same formulas.",
                "Этот опросный лист не требует передачи: он считает сам, и файл можно отправить как есть. В копии "
                "те же формулы.",
            )
        )
    elif not made.trials:
        tell(
            Text(
                "The workbook has no HX_ calls, so its formulas are kept as they are.",
                "В книге нет вызовов HX_, поэтому её формулы сохранены без изменений.",
            )
        )
    else:
        tell(
            Text(
                "{live} calls live, {fixed} fixed; {bands} property tables.",
                "Пересчитываемых вызовов: {live}, зафиксированных: {fixed}; таблиц свойств: {bands}.",
            ).format(live=tally.live, fixed=len(tally.fixed), bands=made.bands)
        )
        if tally.idle:
            tell(
                Text(
                    "{idle} more are in branches not in use now, and give an error if they come into use.",
                    "Вызовов в неиспользуемых сейчас ветвях: {idle}. Если расчёт до них дойдёт, они дадут ошибку.",
                ).format(idle=len(tally.idle))
            )
        tell(
            Text(
                "The copy agrees with the original at {trials} sets of inputs.",
                "Копия совпадает с оригиналом; проверено наборов исходных данных: {trials}.",
            ).format(trials=made.trials)
        )
        print_list(
            Text(
                "Fixed calls, which give #N/A once an argument changes",
                "Зафиксированные вызовы: при изменении аргумента дают #Н/Д",
            ),
            [f"{w}: " + why for w, why in tally.fixed],
            MOST_LINES // 4,
        )
        print_list(
            Text("Inputs that give #N/A outside a band", "Величины, дающие #Н/Д за пределами диапазона"),
            [argument.replace("$", "") + ": " + band for argument, band in tally.limits],
            MOST_LINES // 4,
        )
        pinned = dict.fromkeys(f"{where}: {shown(value)}" for (where, _), value in tally.pinned.items())
        print_list(
            Text("Text that gives #N/A if it is changed", "Текст, изменение которого даёт #Н/Д"),
            list(pinned),
            MOST_LINES // 4,
        )
    print_list(
        Text(
            "Bands narrower than asked, as no wider fit is close enough",
            "Диапазоны, суженные ради точности аппроксимации",
        ),
        made.narrowed,
    )
    print_list(Text("Note", "Примечание"), made.remarks)
    print_list(Text("Warnings", "Предупреждения"), [w.line(spoken()) for w in made.warnings], MOST_LINES // 4)
    print_list(
        Text("Errors, in the original as in the copy", "Ошибки, общие для оригинала и копии"),
        [e.line(spoken()) for e in made.errors],
        MOST_LINES // 4,
    )
    raise typer.Exit(1 if made.errors else 0)
