"""The spreadsheet programs in which HX_ functions run: Excel through xlwings, and LibreOffice Calc."""
