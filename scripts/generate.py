"""Write the generated files anew: the templates and the function reference. Tests check that they are current."""

from pathlib import Path

from xlheat.functions.reference import markdown
from xlheat.sheets.templates import TEMPLATES, make

ROOT = Path(__file__).resolve().parent.parent

if __name__ == "__main__":
    for name in TEMPLATES:
        (ROOT / "templates" / f"{name}.xlsx").write_bytes(make(name))
    (ROOT / "docs" / "functions.md").write_text(markdown(), encoding="utf-8", newline="\n")
