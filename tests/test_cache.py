"""Whatever is in the cache, `calc` gives the same."""

import shutil

import pytest
from support import ROOT, edited, workbook

from xlheat import cache
from xlheat.fluids.correlations import Correlations

TEMPLATE = ROOT / "templates" / "shell-and-tube.xlsx"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(cache.VARIABLE, str(tmp_path / "кэш"))
    cache.enable()
    return tmp_path / "кэш"


def test_a_second_run_a_damaged_entry_and_no_cache_agree(cli, folder, monkeypatch):
    def run():
        return cli("calc", TEMPLATE, "--set", "hot_out=30", "--json")

    first = run()
    (entry,) = folder.iterdir()
    sound = entry.read_bytes()
    assert (first.status, run()) == (1, first)
    for damaged in (sound[:-9], sound[:500] + bytes([sound[500] ^ 1]) + sound[501:]):
        entry.write_bytes(damaged)
        assert (run(), entry.read_bytes()) == (first, sound)
    shutil.rmtree(folder)
    folder.touch()  # a file where the folder should be
    assert run() == first


def test_an_entry_serves_only_the_file_that_it_was_made_from(cli, folder, tmp_path):
    cells = {f"A{i}": f"=HX_AREA({i},1,1)" for i in range(1, 400)} | {
        "B1:B2": "=HX_AREA(A1:A2,1,2)",
        "C1": "=nowhere",
        "C2": "=NOSUCH(1)",
    }
    path = workbook(cells, {"top": "Data!$A$1", "pair": "Data!$B$1:$B$2"}, tmp_path / "a.xlsx")
    first = cli("calc", path, "--json")
    assert (cli("calc", path, "--json"), len(first.json["errors"])) == (first, 2)
    (old,) = folder.iterdir()
    path.write_bytes(edited(path.read_bytes(), "xl/worksheets/sheet1.xml", "HX_AREA(1,1,1)", "HX_AREA(7,1,1)"))
    cli("calc", path)
    (new,) = set(folder.iterdir()) - {old}
    new.write_bytes(old.read_bytes())
    assert cli("calc", path, "--json").json["values"]["top"]["value"] == 7


def test_thermos_table_is_thermo_to_ten_digits_and_the_same_from_the_cache(folder):
    import thermo

    theirs = thermo.ViscosityLiquid(CASRN="107-06-2")
    temperatures = (-60, -30, 20, 111.1, 226, 280)
    fresh, cached = ([Correlations("107-06-2").value("viscosity", t, False) for t in temperatures] for _ in range(2))
    assert fresh == cached == pytest.approx([theirs.T_dependent_property(t + 273.15) for t in temperatures], rel=1e-9)
    assert len(list(folder.iterdir())) == 1
