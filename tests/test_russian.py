"""Every command speaks Russian, by one lenient --lang."""

import ast
import os
import re
import subprocess
import sys

import pytest
from support import ROOT, load, parts, workbook, zipped

COMMANDS = ["", "new", "calc", "upgrade", "handover", "compare", "batch", "functions", "doctor", "addin"]
COMMANDS += ["addin build", "addin install", "addin remove"]
CELLS = {"A1": 1000, "A2": 50, "A3": "=HX_AREA(A1,A2,10)"}
FAULTY = {
    "A1": "=1/0",
    "A2": "=A1",
    "A3": "=HX_AREA(100,-1,20)",
    "A4": "=HX_XX(1)",
    "A5": "=ЧУЖАЯ(1)",
    "A6": "=имя",
    "A7": '=1+"{x}"+',
    "A8": "=[7]Лист!A1",
    "A9": "=A9",
}


def english(text):
    """Runs of English words, and headings. Commands, options, paths and names are not words."""
    text = re.sub(r"`[^`]*`|'xlheat[^']*'|xlheat( [a-z]+)*|\S*[/\\_]\S*|(?<!\w)--?[\w-]+( en| ru)?", "·", text)
    return re.findall(r"\b[A-Za-z][a-z]+,? [a-z]{2,}\b|^ *[A-Z][a-z]+(?: \(\d+\))?:|^[A-Z][a-z]+ ·", text, re.M)


def assert_russian(run, status):
    printed = run.out + run.err
    assert run.status == status, printed
    assert re.search("[а-я]{4}", printed), printed
    assert english(printed) == [], printed


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    good = workbook(CELLS)
    files = {
        "good.xlsx": good,
        "changed.xlsx": workbook({"A1": 2000, "A3": "=A1/A2", "A4": "=1", "Другой!A1": 1}),
        "faulty.xlsx": workbook(FAULTY),
        "unknown.xlsx": workbook({"A1": "=HX_XX(1)"}),
        "long.xlsx": workbook({"A1": "=" + "(" * 600 + "1" + ")" * 600}),
        "empty.xlsx": b"",
        "cut.xlsx": good[:300],
        "old.xlsx": b"\xd0\xcf\x11\xe0",
        "broken.xlsx": zipped({**parts(good), "xl/workbook.xml": b"<"}),
        "rows.csv": "hot_flow [t/h],hot_in,Прочее\n20,90,1\n-1,90,2\n".encode(),
        "unit.csv": b"hot_flow [m]\n1\n",
        "twice.csv": b"hot_flow,hot_flow\n1,2\n",
        "headless.csv": b"hot_flwo,b\n1,2\n",
        "bare.csv": b"hot_flow\n",
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)


def test_the_search_for_english_finds_it(cli):
    for words in ("calc faulty.xlsx", "calc none.xlsx", "calc"):
        run = cli(*words.split())
        assert english(run.out + run.err)


@pytest.mark.parametrize("name", ["ru", "RU", " ru ", "rus", "ru-RU", "ru_RU.UTF-8", "Russian", "Русский", "рус"])
def test_russian_has_many_names_and_places(cli, name):
    before, after, joined = cli("--lang", name, "new"), cli("new", "--lang", name), cli("new", f"--lang={name}")
    assert before == after == joined
    assert_russian(after, 0)


@pytest.mark.parametrize("name", ["en", "ENG", "english", "en-US", "en_GB.utf8"])
def test_the_option_overrides_the_environment(cli, monkeypatch, name):
    plain = cli("new")
    for default in ("ru", "nonsense"):
        monkeypatch.setenv("XLHEAT_LANG", default)
        assert cli("new", "--lang", name) == plain


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("name", ["de", "rust", "{ru}"])
def test_another_language_is_refused(cli, command, name):
    assert cli(*command.split(), "--lang", name) == (2, "", f"xlheat: --lang {name}: choose en or ru.\n")


def test_the_environment_sets_the_default_and_leaves_a_files_language(cli, monkeypatch):
    monkeypatch.setenv("XLHEAT_LANG", "ru_RU")
    assert_russian(cli("handover", "good.xlsx", "-o", "copy.xlsx"), 0)
    assert "xlheat notes" in load("copy.xlsx").sheetnames
    cli("handover", "good.xlsx", "-o", "copy.xlsx", "--lang", "ru")
    assert "xlheat notes" not in load("copy.xlsx").sheetnames
    monkeypatch.setenv("XLHEAT_LANG", "de")
    assert cli("new").err == "xlheat: XLHEAT_LANG de: choose en or ru.\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_help(cli, command):
    run = cli(*command.split(), "--help", "--lang", "ru")
    assert "--lang" in run.out
    assert_russian(run._replace(out=re.sub(r"<\w+>|shell-and-tube, condenser", "", run.out)), 0)


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ("calc good.xlsx -o out.xlsx", 0),
        ("calc faulty.xlsx", 1),
        ("handover good.xlsx -o out.xlsx", 0),
        ("handover good.xlsx -o out.xlsx --values", 0),
        ("compare good.xlsx changed.xlsx", 1),
        ("functions", 0),
        ("addin build -o out.xlam", 0),
        ("addin remove --libreoffice --profile нет", 0),
        ("doctor --profile нет -o out.xlsx", 1),
        ("new condenser-passes", 0),
    ],
)
def test_results(cli, words, status):
    assert_russian(cli(*words.split(), "--lang", "ru"), status)


@pytest.mark.parametrize(
    "words",
    [
        *(f"calc {name}.xlsx" for name in ("none", "empty", "cut", "old", "broken", "long", "я" * 300)),
        *(f"calc good.xlsx --set {setting}" for setting in ("x", "x=1", "Нет!A1=1", "Data!A3=1", "Data!A1:A2=1;2;3")),
        *(f"batch condenser {name}.csv" for name in ("rows", "unit", "twice", "headless", "bare")),
        *(f"handover {name}.xlsx -o out.xlsx" for name in ("faulty", "unknown")),
        *("calc .", "calc rows.csv", "calc good.xlsx -o out.txt", "calc good.xlsx -o нет/out.xlsx"),
        *("handover good.xlsx -o good.xlsx", "handover good.xlsx -o out.xlsx --band-t 0"),
        *("batch нет rows.csv", "batch good.xlsx rows.csv", "batch condenser rows.csv --sheet x"),
        *("batch condenser rows.csv --set hot_flo=1", "new нет", "new good", "functions HX_LMT"),
        *("addin install --profile x", "addin install --libreoffice --profile ."),
        *("", "addin", "calc", "cal", "calc --jso", "calc a b", "calc a -o", "calc a --json=1", "handover a"),
        "handover a -o b --band-t x",
    ],
    ids=lambda words: words[:50],
)
def test_refusals(cli, words):
    run = cli("--lang", "ru", *words.split())
    assert_russian(run._replace(err=re.sub(r"(?<=из).* air-cooler.*", "", run.err)), 2)


@pytest.mark.slow
def test_batch(cli):
    sheet = ROOT / "tests" / "released" / "shell-and-tube.xlsx"
    run = cli("batch", sheet, "rows.csv", "--lang", "ru")
    assert_russian(run._replace(out=re.sub(r"(?m)^(строка  | +\w+ = ).*", "", run.out)), 1)


def test_json_keeps_its_keys_and_its_messages_follow(cli):
    ours, theirs = (cli("calc", "faulty.xlsx", "--json", "--lang", code).json for code in ("en", "ru"))
    assert [{**e, "message": ""} for e in ours["errors"]] == [{**e, "message": ""} for e in theirs["errors"]]
    assert all(re.search("[а-я]{4}", e["message"]) for e in theirs["errors"])
    changes = cli("compare", "good.xlsx", "changed.xlsx", "--json", "--lang", "ru").json
    assert changes["structure"] == ["Лист Другой добавлен."]
    assert {change["kind"] for change in changes["formulas"]} == {"altered", "added"}


@pytest.mark.parametrize("code", ["en", "ru"])
def test_braces_of_the_user_stay(cli, code):
    for name in ("{path}{0}{.xlsx", "{{a}}.xlsx"):
        assert name in cli("calc", name, "--lang", code).err
        assert name in cli("calc", "good.xlsx", "--set", name, "--lang", code).err
    assert '"{x}"' in cli("calc", "faulty.xlsx", "--lang", code).out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "expected"), [("cp866", "Файла"), ("cp1251", "Файла"), ("cp1252", "Fayla"), ("ascii", "Fayla")]
)
def test_consoles(page, expected):
    command = [sys.executable, "-m", "xlheat", "calc", "none.xlsx", "--lang", "ru"]
    done = subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONIOENCODING": page})
    assert done.returncode == 2
    assert done.stderr.decode(page).startswith(f"xlheat: {expected} none.xlsx ")


def test_no_refusal_is_a_plain_string():
    def is_plain(node):
        if isinstance(node, ast.BinOp | ast.IfExp):
            sides = (node.left, node.right) if isinstance(node, ast.BinOp) else (node.body, node.orelse)
            return (all if isinstance(node, ast.BinOp) else any)(map(is_plain, sides))
        return isinstance(node, ast.Constant | ast.JoinedStr)

    refusals = re.compile(r"FileError|InputError|\w+Input|Unsupported|Formula(Error|Limit)|_Unparted|.*\.damaged")
    package = ROOT / "xlheat"
    folders = ("cli", "workbook", "handover", "hosts", "tables")
    calls = [
        (path.name, node)
        for path in [*package.glob("*.py"), *(p for folder in folders for p in (package / folder).rglob("*.py"))]
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and node.args and refusals.fullmatch(ast.unparse(node.func))
    ]
    assert len(calls) > 100
    assert [(name, node.lineno) for name, node in calls if is_plain(node.args[0])] == []
