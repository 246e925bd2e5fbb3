import io

import pytest
from support import ROOT, edited, libreoffice, load, named_cells, retyped, workbook

from xlheat.handover.copy import hand_over
from xlheat.workbook.reader import open_book

ORIGINAL = ROOT / "templates" / "condenser-passes.xlsx"


@pytest.fixture(scope="module")
def sent(tmp_path_factory):
    path = tmp_path_factory.mktemp("sent") / "sent.xlsx"
    path.write_bytes(hand_over(open_book(ORIGINAL)).data)
    return path


def tampered(sent):
    book = load(sent, values=False)
    named_cells(book, "area_installed")[0].value = 250
    named_cells(book, "k_cooling")[0].value = 400
    margin = named_cells(book, "margin")[2]
    margin.value += "+0.05"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def assert_tampering_is_found(found):
    assert [(c["label"], c["ours"], c["theirs"]) for c in found["inputs"]] == [("area_installed, m²", 208, 250)]
    assert [(c["label"], c["kind"]) for c in found["formulas"]] == [
        ("k_cooling[1], W/(m²·K)", "overwritten"),
        ("margin[3]", "altered"),
    ]
    moved = {c["label"]: (c["ours"], c["theirs"]) for c in found["results"]}
    assert moved["margin[1]"] == pytest.approx((208 / 316 - 1, 250 / 316 - 1), abs=1e-3)
    assert found["structure"] == found["stale"] == found["errors"] == []


@pytest.mark.parametrize("against_original", [False, True])
def test_inputs_formulas_and_results(cli, sent, tmp_path, against_original):
    (tmp_path / "back.xlsx").write_bytes(tampered(sent))
    assert_tampering_is_found(
        cli("compare", ORIGINAL if against_original else sent, tmp_path / "back.xlsx", "--json").json
    )


@pytest.mark.libreoffice
def test_saving_in_libreoffice_is_no_change(cli, sent, tmp_path):
    libreoffice(tmp_path, {"same": retyped(sent), "tampered": tampered(sent)})
    assert (
        cli("compare", sent, tmp_path / "saved" / "same.xlsx").out
        == "0 inputs changed, 0 formulas changed, 0 results moved.\n"
    )
    assert_tampering_is_found(cli("compare", sent, tmp_path / "saved" / "tampered.xlsx", "--json").json)


def test_formulas_shared_as_excel_saves_them_are_no_change(cli, tmp_path):
    ours = workbook({"A1": 1, "A2": 2, "B1": "=A1*2", "B2": "=A2*2"}, path=tmp_path / "a.xlsx")
    data = edited(
        ours.read_bytes(),
        "xl/worksheets/sheet1.xml",
        "<f>A1*2</f>",
        '<f t="shared" ref="B1:B2" si="0">Data!A1 * 2.0</f>',
    )
    (tmp_path / "b.xlsx").write_bytes(edited(data, "xl/worksheets/sheet1.xml", "<f>A2*2</f>", '<f t="shared" si="0"/>'))
    assert cli("compare", ours, tmp_path / "b.xlsx").out.startswith("0 inputs changed, 0 formulas changed")


def test_an_inserted_row_and_a_renamed_sheet_hide_nothing(cli, tmp_path):
    ours = workbook(
        {"A1": "Flow", "B1": 5, "A2": "Rise", "B2": 10, "A3": "Duty", "B3": "=B1*B2"}, path=tmp_path / "a.xlsx"
    )
    cells = {"A1": "Flow", "B1": 5, "A2": "checked", "A3": "Rise", "B3": 12, "A4": "Duty", "B4": "=B1*B3"}
    theirs = workbook(cells, path=tmp_path / "b.xlsx", then=lambda book: setattr(book["Data"], "title", "Rev B"))
    out = cli("compare", ours, theirs).out
    assert all(
        line in out
        for line in (
            "0 formulas changed",
            "renamed Rev B",
            "rows inserted: 2",
            "'Rev B'!B3 (Rise): 10 → 12",
            "(Duty): 50 → 60 (+20 %)",
        )
    )


def test_a_value_that_was_not_recalculated_is_not_believed(cli, tmp_path):
    ours = workbook({"A1": 5, "B1": "=A1*2"}, path=tmp_path / "a.xlsx")
    (tmp_path / "b.xlsx").write_bytes(
        edited(workbook({"A1": 6, "B1": "=A1*2"}), "xl/worksheets/sheet1.xml", "<v></v>", "<v>10</v>")
    )
    out = cli("compare", ours, tmp_path / "b.xlsx").out
    assert "10 → 12" in out
    assert "Data!B1 shows 10, but its formula gives 12" in out


def test_a_value_in_another_unit_is_shown_with_both(cli, tmp_path):
    names = {"flow": "Data!$A$1", "flow_unit": "Data!$B$1", "twice": "Data!$A$2", "twice_unit": "Data!$B$1"}
    ours = workbook({"A1": 2, "B1": "kg/s", "A2": "=2*A1"}, names, tmp_path / "a.xlsx")
    theirs = workbook({"A1": 7, "B1": "t/h", "A2": "=2*A1"}, names, tmp_path / "b.xlsx")
    out = cli("compare", ours, theirs).out
    assert ("(flow): 2 kg/s → 7 t/h\n" in out, "(twice): 4 kg/s → 14 t/h\n" in out) == (True, True)
