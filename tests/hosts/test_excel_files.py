"""The built add-in and macro workbooks, read back by oletools and checked by a static analyser."""

import re
import subprocess
import sys
from importlib.metadata import distribution

import pytest
from excel_fixtures import add_in, add_in_modules
from lxml import etree
from support import ROOT, calculate, load, parts, workbook
from vba_stand_ins import vba_modules

from xlheat.functions.catalogue import CATALOGUE
from xlheat.hosts.excel import build, link
from xlheat.version import __version__

languages = pytest.mark.parametrize("language", ["en", "ru"])


def code_of(source):
    return [line for line in source.splitlines() if line and not line.startswith("Attribute ")]


@languages
def test_an_independent_reader_finds_the_code_that_we_wrote(language):
    found = add_in_modules(language)
    for name, source in build.modules(language, thin=False).items():
        assert code_of(found[name]) == code_of(source)
        assert all(line.isascii() and len(line) < 1024 for line in code_of(source))
        assert f"xlheat {__version__}" in found[name]
    assert "Volatile" not in "".join(found.values())


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["en", "ru", "thin"])
def test_the_vba_passes_static_analysis(kind, tmp_path):
    found = vba_modules(build.with_wrappers(workbook({"A1": 1}), "en")) if kind == "thin" else add_in_modules(kind)
    for name, source in found.items():
        if name.startswith(("xlheat", "ThisWorkbook")):
            (tmp_path / f"{name}.{'cls' if 'VB_Creatable' in source else 'bas'}").write_text(source, encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-m", "pyvbaanalysis", "--whole-project", tmp_path], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("language", "category", "unit"), [("en", "Heat exchangers", "W"), ("ru", "Теплообменники", "Вт")]
)
def test_the_function_wizard_has_a_category_and_help_with_units(language, category, unit):
    root = etree.fromstring(parts(add_in(language))["xl/workbook.xml"])
    helps = {e.get("name"): [a.text for a in e.iter("{*}argumentDescription")] for e in root.iter("{*}definedName")}
    assert root.find("{*}functionGroups/{*}functionGroup").get("name").startswith(category)
    assert list(helps) == list(CATALOGUE)
    assert unit in helps["HX_AREA"][0]
    for name, definition in CATALOGUE.items():
        assert len(helps[name]) >= len(definition.arguments)
        assert all(0 < len(text) <= 255 for text in helps[name])
        assert sum(len(argument.name) + 1 for argument in definition.arguments) <= 254


def test_a_macro_template_has_its_own_wrappers_and_no_link_or_path(cli, tmp_path):
    path = tmp_path / "ходы 1.xlsm"
    assert cli("new", "condenser-passes", "--lang", "ru", "-o", path).status == 0
    data = path.read_bytes()
    code = "".join(vba_modules(data).values())
    assert all(f"Public Function {name}(" in code for name in CATALOGUE)
    assert sys.prefix not in code
    assert not re.search("Declare|CreateObject|xlwings|Shell|_Open", code)
    assert not any("external" in part for part in parts(data))
    assert "xlwings.conf" not in load(data).sheetnames
    assert not calculate(data).errors
    assert cli("handover", path, "-o", tmp_path / "copy.xlsx").status == 0
    assert not any("vba" in part.lower() for part in parts(tmp_path / "copy.xlsx"))


def test_build_works_on_any_system(cli, tmp_path):
    assert cli("addin", "build", "-o", tmp_path / "xlheat.xlam").status == 0
    assert b"addin.macroEnabled" in parts(tmp_path / "xlheat.xlam")["[Content_Types].xml"]
    assert cli("addin", "build", "-o", tmp_path / "xlheat.xlsx").status == 2


def test_the_pin_and_our_declarations_are_those_of_the_installed_xlwings():
    assert f'"xlwings=={link.XLWINGS}"' in (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    theirs = distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas").read_text(encoding="latin-1")

    def declared(source):
        found = re.findall(r'PtrSafe Function XLPyDLLActivateAuto Lib "(.*?)" \((.*)\) As (\w+)', source)
        return [(dll, re.findall(r"(By\w+) \w+ As (\w+)", given), result) for dll, given, result in found]

    assert declared(link.source("en")) == declared(theirs) != []
    assert "XLPyDLLActivateAuto(XLPy, XLPyCommand, 1)" in theirs
