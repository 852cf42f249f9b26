"""One table, saved in many ways, always gives the same values."""

import csv
import io
from datetime import datetime

import pytest
from workbooks import ods, xlsx

from waterlift.errors import InputError
from waterlift.files import limits
from waterlift.files.tables import load_table, parse_table

WORDS = {
    "date": ["fecha", "data"],
    "flow": ["débit", "caudal", "vazão"],
    "head": ["hauteur", "altura"],
}
ROWS = [["Date", "Flow [m3/h]", "Head [m]"], ["2024-03-30", 1250.5, 12], ["2024-03-31", 0.75, 13.5]]
VALUES = ([datetime(2024, 3, 30), datetime(2024, 3, 31)], [1250.5, 0.75], [12, 13.5])


def values(table):
    header = table.find_columns(WORDS, WORDS)
    body, columns = header.body, header.columns
    return (
        table.dates(body, columns["date"]),
        table.numbers(body, columns["flow"], "m3/h"),
        table.numbers(body, columns["head"], "m"),
    )


def written(rows, separator=",", decimal=".", quoting=csv.QUOTE_MINIMAL):
    cells = [[c if isinstance(c, str) else str(c).replace(".", decimal) for c in r] for r in rows]
    csv.writer(text := io.StringIO(), delimiter=separator, quoting=quoting).writerows(cells)
    return text.getvalue()


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("decimal", ".,")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_separators_decimals_and_quotes(separator, decimal, quoting, encoding):
    data = written(ROWS, separator, decimal, quoting).encode(encoding)
    assert values(load_table(data, "t.csv")) == VALUES


@pytest.mark.parametrize("save", [xlsx, ods, lambda rows: written(rows, ";", ",").encode()])
def test_titles_empty_rows_and_margins(save):
    rows = [[], ["Test of 30 March, borehole 2; flow and head"], [], ROWS[0], [], *ROWS[1:], []]
    table = load_table(save([["", *row] if row else [] for row in rows]), "t")
    assert values(table) == VALUES
    assert [row.line for row in table.rows] == [2, 4, 6, 7]


@pytest.mark.parametrize(
    "headings",
    [
        "DATE;FLOW [M3/H];HEAD [M]",
        " date ; flow (m³/h) ; head (m): ",
        "Date;Débit (m³/h);Hauteur (m)",
        "DATE;DEBIT en m3/h;HAUTEUR en m",
        "Fecha;Caudal [m3/hora];Altura [metros]",
        "Data;Vazão (m³/h);Altura (mca)",
        "date;flow_m3/h;head_m",
        "Date;Flow;Head\n;m3/h;m",
        "Date;Flow;Head\n-;[m3/h];[m]",
        "sep=;\nDate;Flow [m3/h];Head [m]",
    ],
)
def test_headings(headings):
    assert values(parse_table(f"{headings}\n{written(ROWS[1:], ';', ',')}", "t")) == VALUES


def test_columns_lined_up_with_spaces():
    text = "Date  Flow [m3/h]  Head [m]\n2024-03-30  1250.5  12\n2024-03-31    0.75  13.5\n"
    assert values(parse_table(text, "t")) == VALUES


@pytest.mark.parametrize("save", [xlsx, lambda rows: written(rows, ";", ",", 1).encode()])
def test_a_csv_that_a_spreadsheet_opened_into_one_column(save):
    lines = written(ROWS, quoting=csv.QUOTE_ALL).splitlines()
    table = load_table(save([[lines[0]], [], [lines[1]], [lines[2]]]), "t")
    assert values(table) == VALUES
    assert [row.line for row in table.rows] == [1, 3, 4]


def test_a_lone_column_of_decimal_commas_or_names_is_not_split():
    for cells in (["Head", "1,5", "2,5"], ["Name", "Gulu, north", "Lira, east"]):
        assert [row[0] for row in load_table(xlsx([[c] for c in cells]), "t").rows] == cells


def test_a_cell_of_several_lines_keeps_later_line_numbers():
    rows = parse_table('a,b\n"one,\ntwo",2\n3,4\n', "t").rows
    assert [(row.line, row[0]) for row in rows] == [(1, "a"), (2, "one,\ntwo"), (4, "3")]


def test_inch_marks_are_not_quotes():
    assert parse_table('a,b\n2",3"\n4",5\n', "t").rows[1].cells == ('2"', '3"')


HEAD = "Date,Flow [m3/h],Head [m]\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "2024-03-30,4,5,12\n2024-03-31,4,12\n", "line 2.*comma split a number"),
        (HEAD + '2024-03-30,"4,12\n2024-03-31,4,12\n', "line 2.*not closed"),
        (HEAD + '2024-03-29,4,9\n2024-03-30,",12\n2024-03-31,",13\n', "line 3.*not closed"),
        ("Date;Flow [m3/h];Head [m]\n85/03/12;08;4;12\n", "semicolon split a date"),
        ("Date Flow[m3/h] Head[m]\n2024-03-30 4 12\n2024-03-31   12\n", "line 3.*2 cells"),
        ("Date,Flow [m3/h]\n2024-03-30,4\n", 'no column headed "hauteur"'),
        ("Date,Flow,Head [m]\n2024-03-30,4,12\n", 'column "Flow".*no unit'),
        ("Date,Flow [m],Head [m]\n2024-03-30,4,12\n", "not a unit that fits"),
        ("Date,Flow [l/s],Débit [m3/h],Head [m]\n", "Columns 2 .* and 3"),
        ("\n,,\n", "empty"),
    ],
)
def test_refusals_name_the_place_and_cause(text, cause):
    with pytest.raises(InputError, match=f"^t.csv.*{cause}"):
        values(parse_table(text, "t.csv"))


@pytest.mark.parametrize(
    ("limit", "most"), [("ROWS", 3), ("COLUMNS", 3), ("CELLS", 9), ("LINE_CHARACTERS", 26)]
)
def test_limits(monkeypatch, limit, most):
    data = written(ROWS).encode()
    monkeypatch.setattr(limits, limit, most)
    assert values(load_table(data, "t")) == VALUES
    monkeypatch.setattr(limits, limit, most - 1)
    with pytest.raises(InputError, match="limit"):
        load_table(data, "t")
