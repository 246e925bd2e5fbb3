"""How the time and memory of handover, calc and batch grow with ten times the work, and what handover costs."""

import tempfile
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import xlsxwriter
from measure import TEMPLATES, command, report, report_growth


def many_calls(path, calls):
    """Five calls a row, each row with inputs of its own."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for r in range(1, calls // 5 + 1):
            sheet.write_row(r - 1, 0, [90 + r % 37 + r / 1e5, 60, 20, 30 + r % 11, 1e5 + r])
            sheet.write(r - 1, 5, f"=HX_LMTD(A{r},B{r},C{r},D{r})")
            sheet.write(r - 1, 6, f'=HX_PROP("water","prandtl",D{r})')
            sheet.write(r - 1, 7, f"=HX_NU_TUBE(E{r},G{r})")
            sheet.write(r - 1, 8, f"=HX_AREA(E{r},HX_K(30*H{r},800),F{r})")
    return path


def many_rows(path, rows):
    """Hourly readings with both outlets, so each row is also fitted and charted."""
    random, start = np.random.default_rng(0), datetime(2015, 1, 1)
    lines = ["Time;hot_flow [t/h];hot_in;hot_out;cold_flow [t/h];cold_in;cold_out"]
    for row, noise in enumerate(random.normal([40, 105, 55, 60, 25, 40], 0.2, (rows, 6))):
        lines.append(
            f"{start + timedelta(hours=row):%d.%m.%Y %H:%M};" + ";".join(f"{v:.2f}".replace(".", ",") for v in noise)
        )
    path.write_text("\n".join(lines))
    return path


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        books = {calls: many_calls(Path(folder, f"{calls}.xlsx"), calls) for calls in (1000, 10_000, 100_000)}
        out = Path(folder, "out.xlsx")

        def run(name, calls):
            return command("-m", "xlheat", name, books[calls], "-o", out)

        handover, calc = map(min, zip(*[(run("handover", 10_000), run("calc", 10_000)) for _ in range(3)], strict=True))
        report(
            "handover of 10 000 calls, times calc -o",
            handover[0] / calc[0],
            5,
            at_least=False,
            detail=f"{handover[0]:.1f} s and {calc[0]:.1f} s",
        )
        report("handover of 10 000 calls, MB", handover[1], 500, at_least=False, detail="at its peak")
        report_growth("handover, 1000 → 10 000 calls", run("handover", 1000), handover)
        report_growth("calc, 10 000 → 100 000 calls", calc, run("calc", 100_000))
        tables = [many_rows(Path(folder, f"{rows}.csv"), rows) for rows in (10_000, 100_000)]
        report_growth(
            "batch, 10 000 → 100 000 rows",
            *(
                command("-m", "xlheat", "batch", TEMPLATES / "shell-and-tube.xlsx", table, "-o", out)
                for table in tables
            ),
        )
