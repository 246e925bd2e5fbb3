"""Turn a workbook with HX_ calls into one that calculates on its own, and compare what comes back."""
