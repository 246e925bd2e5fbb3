"""Tables as people save them give the clean table's values, or a message that names the cause."""

from contextlib import suppress
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import workbook

from xlheat.equipment.catalogue import RATINGS
from xlheat.errors import FileError, InputError
from xlheat.tables import dates, source
from xlheat.tables.base import Base
from xlheat.tables.headers import Vocabulary
from xlheat.tables.table import read_table
from xlheat.tables.values import read_cell, read_column

RATING = RATINGS["shell-and-tube"]
CLEAN = {"hot_flow": [12500.5 / 3600, 1500 / 3600], "hot_in": [105.25, -5]}
RUSSIAN = (
    "Позиция;Расход горячего потока, кг/ч;Температура на входе (гор.), °С\r\nТ-1;12 500,5;105,25\r\nТ-2;1\xa0500;-5\r\n"
)


@pytest.fixture
def read(tmp_path):
    def run(content, rating=RATING, name="cases.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(tmp_path / name, Base(rating))

    return run


@pytest.mark.parametrize(
    "content",
    [
        *(
            RUSSIAN.encode(code)
            for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866")
        ),
        RUSSIAN.replace(";", "\t").replace("\r\n", "\r"),
        "sep=;\n" + RUSSIAN.upper(),
        "Отчёт за март;;\n;;\nУстановка 1, цех 2\n" + RUSSIAN.replace("\r\n", ";;\n\n"),
        'hot_flow [kg/h],hot_in [°C]\n"12,500.5",105.25\n"1,500",-5\n'.encode("cp1252"),
        'hot_flow [kg/h],hot_in\n"12500,5","105,25"\n1500,"−5"\n',
        " HOT FLOW | Hot Inlet Temperature \n kg/h | °C \n ---|--- \n 12500.5 | 105.25 \n 1.5e3 | -5 ",
        "tag;hot_flow;hot_in\n-;[т/ч];(К)\nA;12,5005;378,4\ntag;hot_flow;hot_in\nB;1,500;268,15\n",
        ";Горячий поток;;Холодный поток\nПозиция;Расход, кг/ч;Т вход;Давление\nА;12500,5;105,25;1\nБ;1500;-5;1",
        "hot_flow (kg/h)\thot_in degF\n12500.5\t221.45\n1.5 t/h\t-5 °C",
        workbook(
            {"B3": "Расход (гор.)\nкг/ч", "D3": "hot_in", "B5": "12 500,5", "D5": 105.25, "B7": 1500, "D7": " -5 "}
        ),
        "Дата;Расход (гор.), кг/ч;Горячий поток;;Холодный поток\n;;Т вх, °С;Т вых, °С;Т вх, °С\n"
        "01.03.2025;12500,5;105,25;50;20\n02.03.2025;1500;-5;50;20",
        "Дата;Расход (гор.);Горячий поток;\n;кг/ч;Твх;Твых\n1;2;3;4\nпн;12500,5;105,25;50\nвт;1500;-5;50",
        "№;Горячий поток;;\n;Расход, кг/ч;Температура, К;\n;;вход;выход\nа;12500,5;378,4;300\nб;1500;268,15;300",
        "Расход, кг/ч;;hot_in\nгор.;хол.;\n12500,5;1;105,25\n1500;1;-5",
        "hot_flow;hot_in\nкг/ч;0С\n12500,5;105,25\n1500;-5",
        "hot_flow;hot_in\nFI101.PV;TI102.PV\nкг/ч;°С\n12500,5;105,25\n1500;-5",
        "hot_flow;hot_in\nG;t\nкг/ч;°С\n12500,5;105,25\n1500;-5",
        "Отчёт\nкг/ч;°С\nhot_flow;hot_in\n12500,5;105,25\n1500;-5",
        "Hot mass flow rate (kg/h);Твх гор, °С\n12500,5;105,25\n1500;-5",
        "FI-101 Массовый расход (гор.) в кг/ч;TI-102 hot inlet\n12500,5;105,25\n1500;-5",
        "hot_flow [kg/h];hot_in [°C]\n12500,5;105,25\n1500;-5".encode("cp866"),
        'hot_flow [kg/h];hot_in;Прим\n12500,5;105,25;"пуск\nпрогрев; продувка; отбор"\n1500;-5;',
    ],
    ids=range(29),
)
def test_each_spelling_gives_the_clean_values(read, content):
    table = read(content)
    assert table.errors == {}
    assert {name: list(table.values[name]) for name in CLEAN} == {name: approx(v) for name, v in CLEAN.items()}


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ('hot_flow,hot_in\n"1,500",105\n', "ambiguous"),
        ("hot_flow;hot_in\n1.500;105,5\n", "ambiguous"),
        ("hot_flow\thot_in\n1,500\t1.5\n1\t2,5", "ambiguous"),
        ("hot_flow,hot_in\n11,5,105\n", "more cells"),
        ("hot_flow,hot_in,hot_out\n11,5,105,\n", "more cells"),
        ("hot_flow;hot_in\n01.май;105", "holds a date"),
        ("hot_flow;hot_in\nnan;105", "not a number"),
        ("hot_flow;hot_in\nBad Input;105", "not a number"),
        ("hot_in;hot_flow;hot_out\n105;1", "cut short"),
    ],
)
def test_a_doubtful_cell_fails_its_row(read, content, said):
    assert said in read(content).errors[0].en


@pytest.mark.parametrize(
    ("content", "name", "said"),
    [
        (b"", "a.csv", "empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "a.xls", "old .xls"),
        (workbook({"A1": "hot_flow"})[:-200], "a.xlsx", "cut short"),
        (RUSSIAN.encode("utf-16")[:-1], "a.csv", "cut short"),
        (b"<html><table>", "a.xls", "save it as .xlsx or CSV"),
        (bytes(range(256)), "a.csv", "save it as .xlsx or CSV"),
        (b"hot_flow\n" + b"1\n" * 1_100_000, "a.csv", "limit of"),
        (b"hot_flow" + b",x" * 2000 + b"\n1", "a.csv", "limit of"),
    ],
    ids=range(8),
)
def test_a_file_that_is_no_table(read, content, name, said):
    with pytest.raises(FileError, match=said):
        read(content, name=name)


@pytest.mark.parametrize("rating", RATINGS.values(), ids=RATINGS)
def test_every_name_and_label_is_understood(rating):
    vocabulary = Vocabulary(rating.inputs)
    for entry in rating.inputs.values():
        shown = entry.sided_label if "cold_in" in rating.inputs else entry.label
        for label in (entry.name, shown.en, shown.ru, entry.full_label.ru):
            for header in (label, f"{label} [{entry.unit}]", f"{label}, {entry.unit}") if entry.unit else (label,):
                column = vocabulary.column(0, header)
                assert (column.input, column.problem, column.unit) == (
                    entry,
                    "",
                    entry.unit if header != label else None,
                ), header


@pytest.mark.parametrize(
    ("header", "name", "unit"),
    [
        ("Расход, т/ч", "hot_flow", "т/ч"),
        ("Давление, кгс/см2 (изб.)", "hot_pressure", "кгс/см2 (изб.)"),
        ("hot_cp (kJ/(kg·K))", "hot_cp", "kJ/(kg·K)"),
        ("Flow in t/h", "hot_flow", "t/h"),
        ("tube_od in", "tube_od", "in"),
        ("Число труб, шт.", "tube_count", ""),
        ("Температура воздуха, °C", "air_in", "°C"),
        ("Flow meter", None, None),
        ("Fluid, as sampled", None, None),
    ],
)
def test_headers_of_an_air_cooler(header, name, unit):
    column = Vocabulary(RATINGS["air-cooler"].inputs).column(0, header)
    assert (column.input and column.input.name, column.unit, column.problem) == (name, unit, "")


@pytest.mark.parametrize(
    "text",
    [
        *(
            "2025-03-14 15:00",
            "2025-03-14T15:00:00.000Z",
            "2025/03/14 15:00:00",
            "14.03.2025 15:00",
            "14.03.25 15:00:00",
        ),
        *(
            "3/14/2025 3:00 PM",
            "14/03/2025 15:00",
            "14-Mar-25 15:00:00",
            "March 14, 2025 3:00 pm",
            "14 марта 2025 г. 15:00",
        ),
        *("14.мар.25 15:00", "14 мар. 2025, 15:00"),
    ],
)
def test_dates(text):
    assert dates.moments([text, None]) == [datetime(2025, 3, 14, 15), None]


def test_dates_that_read_both_ways_are_left_as_text_with_a_note(read):
    assert read("t,hot_flow\n03/04/2025,1\n03/13/2025,1").times == [datetime(2025, 3, 4), datetime(2025, 3, 13)]
    table = read("t,hot_flow\n03/04/2025,1\n03/05/2025,1")
    assert (table.times, table.cells[0][0], "day or the month first" in table.notes[-1].en) == (
        None,
        "03/04/2025",
        True,
    )


def test_a_date_and_a_time_in_two_columns(read):
    assert read("Дата;Время;hot_flow\n04.03.2025;8:30;1").times == [datetime(2025, 3, 4, 8, 30)]


PIECES = st.lists(
    st.sampled_from(
        [*"0123456789.,;:-+/\\ \t\n\"'[]()%°eE²٣", "hot_flow", "Расход", "kg/h", "мар", "2025", "\xa0", "\x00"]
    ),
    max_size=14,
)
FUZZ = st.one_of(PIECES.map("".join), st.text(max_size=12))


@pytest.mark.slow
@given(st.lists(FUZZ, min_size=8, max_size=8), st.sampled_from([None, ".", ","]))
def test_no_text_crashes_a_parser_and_the_quick_path_agrees(texts, decimal):
    entry, vocabulary, errors = RATING.inputs["hot_flow"], Vocabulary(RATING.inputs), {}
    values = read_column(entry, texts, "t/h", decimal, errors)
    for row, text in enumerate(texts):
        vocabulary.column(0, "hot_flow " + text)
        with suppress(dates.Ambiguous):
            dates.moments([text])
        try:
            assert read_cell(entry, text, "t/h", decimal) == approx(values[row], nan_ok=True)
        except InputError:
            assert row in errors


@given(st.lists(FUZZ, max_size=8), st.sampled_from(["utf-8", "utf-16", "cp1251"]))
def test_no_file_crashes_the_reader(tmp_path_factory, texts, code):
    path = tmp_path_factory.getbasetemp() / "fuzz.csv"
    path.write_bytes(("hot_flow;hot_in" + ";".join(texts) + "\n" + "".join(texts)).encode(code, "replace"))
    with suppress(FileError):
        table = read_table(path, Base(RATING))
        assert {len(cells) for cells in table.cells} == {len(table.rows)}
        assert len(table.rows) <= source.MAX_ROWS


def test_day_numbers_under_a_heading_of_time_are_dates(read):
    assert read("Дата;hot_flow\n45730,25;1").times == [datetime(2025, 3, 14, 6)]
    assert read("Meter;hot_flow\n45730,25;1").times is None


def test_a_row_of_totals_is_no_case(read):
    table = read("tag;hot_flow\nTotal condenser;1\nB;2\nИтого за март:;3")
    assert (table.rows, "row 4" in table.notes[0].en) == ([2, 3], True)


def test_a_stray_byte_leaves_the_rest_utf_8(read):
    assert read(RUSSIAN.encode().replace(b"-1", b"-\xff1")).values["hot_in"] == approx(CLEAN["hot_in"])


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("hot_flow;hot_in\nт/ч;цельс\n36;105", "цельс"),
        ("hot_flow;hot_in\nт/ч;°С\n36;105\nhot_flow;hot_in\nкг/ч;°С\n36000;105", "row 5 heads the rows below"),
        ("hot_flow [t/h];hot_in\n36;105\nhot_flow [kg/h];hot_in\n36000;105", "row 3 heads the rows below"),
        ("hot_in;hot_out\n105;55\nhot_out;hot_in\n55;105", "row 3 heads the rows below"),
        ("Расход (гор.) м3/кг;hot_in\n36;105", "not a unit of flow"),
        ('Дата;hot_flow;Прим\n01.03.2025;36;"пуск\n02.03.2025;40\n03.03.2025;38', "row 2 is not closed"),
        ('Дата;hot_flow;Прим\n01.03.2025;36;"пуск\n02.03.2025;40\n03.03.2025;38;"стоп\n', "row 2 is not closed"),
        ('hot_flow;Прим\n36;"\n40;"\n38;', "row 2 is not closed"),
        ('hot_flow\n36\n"40\n38', "row 3 is not closed"),
    ],
)
def test_a_table_that_would_be_misread_is_refused(read, content, said):
    with pytest.raises(FileError, match=said):
        read(content)


@pytest.mark.parametrize(
    ("header", "code", "name", "value"),
    [
        ("Сопротивление загрязнений (гор.), м²·К/Вт", "cp1251", "hot_fouling", 2),
        ("Плотность (гор.), кг/м³", "cp1251", "hot_density", 2),
        ("tube_length [м]", "cp1251", "tube_length", 2),
        ("tube_length [м]", "cp866", "tube_length", 2),
        ("Давление (гор.) изб., МПа", "utf-8", "hot_pressure", 2_101_325),
        ("Давление абс. (хол.), МПа", "utf-8", "cold_pressure", 2e6),
        ("HOT_VISCOSITY [МПА·С]", "utf-8", "hot_viscosity", 0.002),
    ],
)
def test_units_as_they_arrive(read, header, code, name, value):
    assert list(read(f"{header};x\n2;1".encode(code, "replace")).values[name]) == approx([value])


@pytest.mark.parametrize(
    "heading",
    [
        "Газ;;Воздух;\nРасход, т/ч;Температура на входе, °С;Температура на выходе, °С;Расход, т/ч",
        "Газ;;Охлаждающий воздух;\nРасход, т/ч;Температура, °С;Температура, °С;Расход, т/ч\n;вход;выход;",
    ],
)
def test_columns_under_air_are_not_the_process_streams(read, heading):
    table = read(heading + "\n36;85;48;900", RATINGS["air-cooler"])
    expected = {"hot_flow": 10, "hot_flow_basis": "mass", "hot_in": 85, "air_out": 48}
    assert {name: v[0] for name, v in table.values.items()} == approx(expected)
    assert ("оздух: Расход" in table.notes[0].en, "hot_flow" in table.notes[0].en) == (True, False)


@pytest.mark.parametrize(
    ("header", "near"),
    [
        ("Сопротивление загрязнений (гор.)·10⁴, м²·К/Вт", "hot_fouling"),
        ("Расхд (гор.), т/ч", "hot_flow"),
        ("Расход (хол.) по диафрагме", "cold_flow"),
        ("Давление в коллекторе", "hot_pressure or cold_pressure"),
        ("Оператор", None),
    ],
)
def test_a_suggestion_keeps_to_the_stream(header, near):
    assert Vocabulary(RATING.inputs).near_miss(header) == near


def test_a_merged_cell_holds_for_all_that_it_spans(read):
    cells = {"A1": "tag", "B1": "shells", "C1": "hot_pressure [bar]", "D1": "cold_pressure [bar]"}
    cells |= {"A2": "E-1", "B2": 2, "C2": 3, "A3": "E-2", "C3": 4, "D3": 5}
    data = workbook(cells, then=lambda book: [book.active.merge_cells(area) for area in ("B2:B4", "C2:D2")])
    values = read(data, name="a.xlsx").values
    assert [list(values[name]) for name in ("shells", "cold_pressure")] == [[2, 2], [3e5, 5e5]]


def test_a_sheet_that_is_not_read_is_named(read):
    table = read(workbook({"A1": "hot_flow [t/h]", "A2": 36, "May!A1": "hot_flow [t/h]", "May!A2": 40}), name="a.xlsx")
    assert [note.en for note in table.notes] == ["Only the sheet Data is read. For May, give --sheet."]


@pytest.mark.parametrize(
    "heading",
    [
        "Давление (гор.) изб.\nМПа",
        "Давление изб., МПа\nгор.",
        "Давление, МПа (изб.)\nгор.",
        "hot_pressure gauge [MPa g]",
    ],
)
def test_gauge_is_never_lost(read, heading):
    assert list(read(heading + "\n2").values["hot_pressure"]) == approx([2_101_325])


@pytest.mark.parametrize("header", ["Давление (гор.) изб.", "Давление (гор.) абс., ати"])
def test_gauge_needs_a_unit_that_agrees(read, header):
    with pytest.raises(FileError, match="agrees with its words"):
        read(header + ";x\n2;1")
