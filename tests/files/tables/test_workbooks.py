from datetime import datetime, time, timedelta
from pathlib import Path

import pytest
from workbooks import ods, ods_cells, unzipped, xlsx, zipped

from waterlift.errors import InputError
from waterlift.files import limits
from waterlift.files.tables import load_table, read_table

SHEET = "xl/worksheets/sheet1.xml"


def numbers(data, to=None):
    table = load_table(data, "t")
    header = table.find_columns({"value": []})
    return table.numbers(header.body, header.columns["value"], to)


@pytest.mark.parametrize(
    ("shown", "percent"), [("0%", 45), ("0.00%", 45), ("0.0\\ %", 45), ('0.00"%"', 0.45)]
)
def test_a_cell_shown_as_a_percentage_is_read_as_shown(shown, percent):
    def show(sheet):
        sheet["B3"].number_format = shown

    rows = [[], [None, "Value [%]"], [None, 0.45], [None, 0.45], [None, 45]]
    assert numbers(xlsx(rows, show), "%") == [percent, 0.45, 45]


def test_percentages_in_ods():
    shown = {"office:value-type": "percentage", "office:value": 0.45}
    assert numbers(ods([["Value [%]"], [shown], [0.45]]), "%") == [45, 0.45]


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("#DIV/0!", "spreadsheet error"),
        ("=1+1", "no stored value"),
        (datetime(2024, 5, 1), "a date .* where a number belongs"),
        (True, "not a number"),
    ],
)
@pytest.mark.parametrize("below", [[], [[3, 4]]])
def test_a_faulty_cell_is_not_taken_for_an_empty_one(cell, cause, below):
    with pytest.raises(InputError, match=f"line 3.*{cause}"):
        numbers(xlsx([["Value"], [1], [cell], *below]))


def test_errors_in_ods():
    error = {"office:value-type": "string", "office:string-value": ""}
    with pytest.raises(InputError, match="spreadsheet error"):
        numbers(ods([["Value"], [error | {"calcext:value-type": "error"}], [1]]))


def test_formulas_give_their_stored_values():
    parts = unzipped(xlsx([["Value", "Other"], ["=1+1", 1], ['=""', 1]]))
    sheet = parts[SHEET].replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
    sheet = sheet.replace(b"<v></v>", b"<v>2</v>", 1).replace(b'"A3"', b'"A3" t="str"')
    assert numbers(zipped(parts | {SHEET: sheet})) == [2, None]


def test_dates_times_and_durations():
    drifted = datetime(2024, 3, 31, 7, 59, 59, 998000)
    table = load_table(xlsx([[drifted, time(8, 30), timedelta(hours=36, minutes=30)]]), "t")
    assert table.dates(table.rows, 0) == [datetime(2024, 3, 31, 8)]
    assert table.times(table.rows, 1) == [8.5]
    assert table.numbers(table.rows, 2, "h") == [36.5]
    duration = {"office:value-type": "time", "office:time-value": "PT36H30M00S"}
    assert numbers(ods([["Value"], [duration]]), "h") == [36.5]


def test_the_first_sheet_that_shows_values_is_read_unless_one_is_named():
    def add(sheet):
        (hidden := sheet.parent.create_sheet("Lists")).append([1])
        hidden.sheet_state = "hidden"
        sheet.parent.create_sheet("Données").append(["dry"])

    data = xlsx([], add)
    assert load_table(data, "t", "lists").rows[0].cells == (1,)
    table = load_table(data, "t")
    with pytest.raises(InputError, match='sheet "Données", line 1'):
        table.numbers(table.rows, 0)
    with pytest.raises(InputError, match='Did you mean "Lists"'):
        load_table(data, "t", "List")


def test_xls_is_read_but_its_percentages_are_questioned():
    table = read_table(Path(__file__).with_name("percent.xls"))
    header = table.find_columns({"head": [], "efficiency": []})
    assert table.numbers(header.body, header.columns["head"], "m") == [12.5, 20]
    with pytest.raises(InputError, match=r"0.45 % or 45 %.*xlsx"):
        table.numbers(header.body, header.columns["efficiency"], "%")


def test_the_unpacked_size_is_limited(monkeypatch):
    data = zipped(unzipped(xlsx([[1]])) | {"xl/sharedStrings.xml": b" " * 2_000_000})
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1_000_000)
    assert len(data) < 20_000
    with pytest.raises(InputError, match=r"^t: Unpacked.*limit of 1 MB"):
        load_table(data, "t")


@pytest.mark.parametrize("place", ["XFD1048576", "ALL1048576"])
def test_a_stray_cell_far_away_is_refused_before_memory_runs_out(place):
    with pytest.raises(InputError, match="stray cells"):
        load_table(xlsx([[1]], lambda sheet: sheet.__setitem__(place, "x")), "t")


def test_empty_cells_with_a_format_do_not_count():
    def paint(sheet):
        sheet["XFD1048576"].number_format = "0%"

    assert numbers(xlsx([["Value"], [1]], paint)) == [1]


def test_repeats_in_ods_count_only_if_they_hold_values():
    def repeated(cell):
        cells = ods_cells([cell | {"table:number-columns-repeated": 1024}])
        return f'<table:table-row table:number-rows-repeated="1048000">{cells}</table:table-row>'

    assert numbers(ods([["Value"], [1], repeated({})])) == [1]
    with pytest.raises(InputError, match="beyond the limits"):
        load_table(ods([repeated({"office:value-type": "float", "office:value": 1})]), "t")


def test_what_is_not_a_whole_workbook():
    data = xlsx([[1]])
    parts = unzipped(data)
    entities = zipped(parts | {SHEET: b'<!DOCTYPE x [<!ENTITY a "b">]>' + parts[SHEET]})
    for broken in (data[:-30], entities, b"\xd0\xcf\x11\xe0" + bytes(600)):
        with pytest.raises(InputError, match="damaged, cut short or locked"):
            load_table(broken, "t")
    with pytest.raises(InputError, match="not a workbook"):
        load_table(zipped({"word/document.xml": "<a/>"}), "t")
