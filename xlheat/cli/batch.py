"""``xlheat batch``"""

from __future__ import annotations

import math
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from xlheat.cli.language import given, said, spoken
from xlheat.cli.terminal import (
    MOST_LINES,
    is_terminal,
    print_list,
    print_table,
    require_suffix,
    shown,
    tell,
)
from xlheat.cli.usage import described
from xlheat.errors import FileError
from xlheat.files import write_file
from xlheat.text import Text

if TYPE_CHECKING:
    from xlheat.tables.run import Run

_SHOWN = ("duty", "k", "area_required", "margin", "hot_out_rated", "k_actual", "fouling_actual")


class _Progress:
    """On standard error, once a run proves long: one line that is rewritten, or in a log a line every few seconds."""

    def __init__(self) -> None:
        self._last, self._is_long = time.monotonic(), False

    def __call__(self, what: Text, done: int, total: int) -> None:
        waited = time.monotonic() - self._last
        self._is_long |= waited > 2 or total >= 5000
        if self._is_long and (done == total or waited > (0.2 if is_terminal() else 2)):
            self._last = time.monotonic()
            end = "\r" if is_terminal() and done < total else "\n"
            tell(
                Text(
                    "{what} {done} of {total} rows ({percent} %)", "{what} строк: {done} из {total} ({percent} %)"
                ).format(what=what, done=done, total=total, percent=100 * done // total),
                end=end,
                file=sys.stderr,
                flush=True,
            )


ABOUT = Text("Rate every row of a table.", "Рассчитать каждую строку таблицы.")


def batch(
    name: Annotated[
        str,
        typer.Argument(
            help=described(
                Text(
                    "shell-and-tube, condenser or air-cooler; or the file of a filled datasheet.",
                    "shell-and-tube, condenser или air-cooler либо файл заполненного опросного листа.",
                )
            )
        ),
    ],
    cases: Annotated[
        Path,
        typer.Argument(
            help=described(
                Text(
                    "A CSV file or a workbook, with a case in each row.",
                    "Файл CSV или книга, по одному режиму в строке.",
                )
            ),
            readable=False,
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            help=described(Text("Write the results, as .xlsx or .csv.", "Записать результаты в .xlsx или .csv.")),
        ),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help=described(
                Text(
                    "An input for every row. A bare number is in the unit that the datasheet shows.",
                    "Исходная величина для всех строк. Число без единицы берётся в единицах опросного листа.",
                )
            ),
        ),
    ] = None,
    sheet: Annotated[
        str | None,
        typer.Option(
            help=described(
                Text("The workbook's sheet, if several hold tables.", "Лист книги, если таблицы есть на нескольких.")
            )
        ),
    ] = None,
    joins: Annotated[
        list[str] | None,
        typer.Option(
            "--map",
            metavar='"HEADER=NAME [UNIT]" | FILE',
            help=described(
                Text(
                    "The input that a header or tag stands for, or a file with one such join in each line.",
                    "Исходная величина, которую означает заголовок или тег, либо файл с такими строками.",
                )
            ),
        ),
    ] = None,
) -> None:
    from xlheat.tables.mapping import is_file
    from xlheat.tables.run import run_table

    if output is not None:
        require_suffix(output, ".xlsx", ".csv")
        inputs = (str(cases), name, *(joins or ()))
        if output.exists() and any(is_file(path) and output.samefile(path) for path in inputs):
            raise FileError(
                Text(
                    "-o {output} is one of the inputs, which would be lost. Give the results another name.",
                    "-o {output}: это один из исходных файлов, он был бы потерян. Дайте результатам другое имя.",
                ).format(output=output)
            )
    run = run_table(name, cases, settings or [], sheet, given(), _Progress(), joins or [])
    if output is not None:
        write_file(output, run.to_bytes(output.suffix.lower()))
    else:
        _print_results(run)
    _report(run)
    if output is not None:
        tell(Text("Wrote {output}", "Записан файл {output}").format(output=output))
    raise typer.Exit(1 if run.batch.errors else 0)


def _print_results(run: Run) -> None:
    from xlheat.tables.output import columns_of

    columns = [c for c in columns_of(run.table, run.batch) if c.header.partition(" [")[0] in _SHOWN]
    tags = next((run.table.cells[c.index] for c in run.table.columns if c.input and c.input.name == "tag"), None)
    rows = [[said(Text("row", "строка")), *(column.header for column in columns)]]
    for index, number in enumerate(run.table.rows[:MOST_LINES]):
        tag = tags[index] if tags else None
        values = (float(column.cells[index]) for column in columns)
        rows.append(
            [
                f"{number} {shown(tag) if isinstance(tag, str | float) else ''}",
                *("" if math.isnan(v) else shown(v) for v in values),
            ]
        )
    print_table(rows, right=range(1, len(columns) + 1))
    tell(Text("Use -o to get every row and result.", "Чтобы получить все строки и результаты, укажите -o."))


def _report(run: Run) -> None:
    batch, rows = run.batch, run.table.rows
    print_list(
        Text("Notes", "Примечания"),
        [note["ru" if spoken() == "ru" else run.language] for note in run.table.notes],
        MOST_LINES,
    )
    for origin, values in run.common().items():
        print_list(origin, [", ".join(f"{name} = {value}" for name, value in values.items())], counted=False)
    for heading, found in (
        (Text("Flagged rows", "Сомнительные строки"), batch.flags or {}),
        (Text("Rows with warnings", "Строки с предупреждениями"), batch.warnings),
    ):
        print_list(
            heading,
            [
                Text("row {row}: {words}", "строка {row}: {words}").format(row=rows[row], words=" ".join(found[row]))
                for row in sorted(found)
            ],
            MOST_LINES // 8,
        )
    print_list(
        Text("Rows that failed", "Строки с ошибками"),
        [
            Text("row {row}: {words}", "строка {row}: {words}").format(row=rows[row], words=batch.errors[row])
            for row in sorted(batch.errors)
        ],
        MOST_LINES // 2,
    )
    if run.outlook:
        print_list(
            Text("Fouling trend", "Тренд загрязнения"),
            [line["ru" if spoken() == "ru" else run.language] for line in run.outlook.lines],
            counted=False,
        )
    tell(
        Text(
            "\n{rows} rows: {failed} failed, {warned} with warnings.",
            "\nСтрок: {rows}; с ошибками: {failed}, с предупреждениями: {warned}.",
        ).format(rows=len(rows), failed=len(batch.errors), warned=len(batch.warnings))
    )
