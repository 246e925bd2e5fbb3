"""How the time and memory of handover and calc grow with the workbook."""

import tempfile
from pathlib import Path

import xlsxwriter
from measure import command, report_growth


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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        books = {calls: many_calls(Path(folder, f"{calls}.xlsx"), calls) for calls in (1000, 10_000, 100_000)}
        out = Path(folder, "out.xlsx")
        report_growth(
            "handover, 1000 → 10 000 calls",
            *(command("-m", "xlheat", "handover", books[n], "-o", out) for n in (1000, 10_000)),
        )
        report_growth(
            "calc, 10 000 → 100 000 calls",
            *(command("-m", "xlheat", "calc", books[n], "-o", out) for n in (10_000, 100_000)),
        )
