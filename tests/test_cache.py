"""Whatever is in the cache, the results are the same."""

import shutil

import pytest

from xlheat import cache
from xlheat.fluids.correlations import Correlations


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(cache.VARIABLE, str(tmp_path / "кэш"))
    cache.enable()
    return tmp_path / "кэш"


def test_a_second_run_a_damaged_entry_and_no_cache_agree(folder):
    def viscosity():
        return Correlations("107-06-2").value("viscosity", 20, False)

    first = viscosity()
    (entry,) = folder.iterdir()
    sound = entry.read_bytes()
    assert viscosity() == first
    for damaged in (sound[:-9], sound[:50] + bytes([sound[50] ^ 1]) + sound[51:]):
        entry.write_bytes(damaged)
        assert (viscosity(), entry.read_bytes()) == (first, sound)
    shutil.rmtree(folder)
    folder.touch()  # a file where the folder should be
    assert viscosity() == pytest.approx(first, rel=1e-9)


def test_an_entry_serves_only_what_it_was_made_from(folder):
    cache.Entry("fluids", "one").write([1])
    (old,) = folder.iterdir()
    cache.Entry("fluids", "two").write([2])
    (new,) = set(folder.iterdir()) - {old}
    new.write_bytes(old.read_bytes())
    assert [cache.Entry("fluids", key).read() for key in ("one", "two")] == [[1], None]


def test_thermos_table_is_thermo_to_ten_digits_and_the_same_from_the_cache(folder):
    import thermo

    theirs = thermo.ViscosityLiquid(CASRN="107-06-2")
    temperatures = (-60, -30, 20, 111.1, 226, 280)
    fresh, cached = ([Correlations("107-06-2").value("viscosity", t, False) for t in temperatures] for _ in range(2))
    assert fresh == cached == pytest.approx([theirs.T_dependent_property(t + 273.15) for t in temperatures], rel=1e-9)
    assert len(list(folder.iterdir())) == 1
