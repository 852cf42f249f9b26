"""Damaged and senseless input gives a result or an `InputError`, and nothing else.

WATERLIFT_FUZZ sets how many cases each test tries.
"""

import math
import os
import random
import re
from contextlib import contextmanager
from datetime import datetime, time

import pytest
from workbooks import ods, unzipped, xlsx, zipped

from waterlift import units
from waterlift.coordinates import coordinate
from waterlift.errors import InputError
from waterlift.files.tables import Row, Table, load_table, month_number
from waterlift.files.world_bank import read_rate

CASES = int(os.environ.get("WATERLIFT_FUZZ", 300))
PIECES = [
    *"0123456789,.;:/-+ \t\n\"'()[]{}%°²½٣é\x00\ufeff\u200b|=^*#TZhme",
    *("1e308", "9" * 30, "nan", "-999", "**", "m3/h", "km", "12", "31", "2024", "24:00", "1,500"),
    *("mar", "août", "pm", "+99:99", "null", "sep=", "\r", "S", "99999", "00", "ft", "⑤"),
]
TABLE = (
    "Borehole 2\n\nDate;Time;Flow [m3/h];Share [%]\n"
    '13/02/2024;8:30;1.250,5;45%\n14/02/2024;9h15;"3,5";50\n15 Feb 2024;0930;2 l/s;NA\n'
)
ROWS = [["Date", "Time", "Flow [m3/h]", "Share"], [datetime(2024, 2, 13), "8:30", 1.5, "45%"]]
RATES = [
    'Country Name,Country Code,Indicator Code,2022,2023,2024\n"Kenya",KEN,FR.INR.RINR,1.5,,3.5\n',
    '[{"pages":1},[{"indicator":{"id":"FR.INR.RINR"},"country":{"id":"KE","value":"Kenya"},'
    '"countryiso3code":"KEN","date":"2024","value":5.5}]]',
]


@contextmanager
def only_our_errors(case):
    try:
        yield
    except InputError as error:
        assert error.problem
    except Exception as error:
        error.add_note(f"Input: {case!r}")
        raise


def babble(dice, most=8):
    return "".join(dice.choices(PIECES, k=dice.randint(1, most)))


def mutated(dice, data):
    for _ in range(dice.randint(1, 3)):
        start = dice.randrange(len(data) + 1)
        new = dice.choice([b"", dice.randbytes(1), babble(dice, 2).encode()])
        data = data[:start] + new + data[start + dice.choice([0, 1, 1, 2, 9]) :]
    return data


def read_every_way(table, case):
    rows, columns = table.rows, range(3)
    with only_our_errors(case):
        header = table.find_columns({"date": [], "time": [], "flow": [], "share": []})
        rows, columns = header.body, [*header.columns.values(), *header.others]
    for column in columns:
        for to in (None, "m3/h", "h", "1"):
            read = table.numbers(rows, column, to, errors="keep")
            assert all(math.isfinite(value) for value in read if isinstance(value, float)), case
        with only_our_errors(case):
            assert all(0 <= hour <= 24 for hour in table.times(rows, column) if hour), case
        for time_column in (None, 1):
            with only_our_errors(case):
                table.utc_offset(rows, column)
                assert len(table.dates(rows, column, time_column)) == len(rows)


def test_quantities_and_coordinates():
    dice = random.Random(1)
    for _ in range(10 * CASES):
        text = dice.choice(["", "1", "12.5 "]) + babble(dice)
        with only_our_errors(text):
            assert math.isfinite(units.quantity(text, dice.choice(["m", "head", "degC", "1"])))
        with only_our_errors(text):
            assert math.isfinite(units.number(text))
        with only_our_errors(text):
            assert abs(coordinate(text, "latitude")) <= 90
        assert month_number(text) in (None, *range(1, 13))


def test_cells():
    dice = random.Random(2)
    odd = [None, 0.5, 1e308, -1.0, math.inf, 45000.5, time(8), datetime.min, datetime.max]
    written = [b"13/02/2024 08:30+01:00", b"01/02/03;24", b"1 March 2024 6 pm", b"1.250,5 m3/h"]

    def cell():
        damaged = mutated(dice, dice.choice(written)).decode(errors="replace")
        return dice.choice([dice.choice(odd), babble(dice, 6), damaged]) or None

    for _ in range(CASES):
        rows = [Row(line, (cell(), cell())) for line in range(dice.randint(1, 3))]
        read_every_way(Table("t", rows), rows)


def test_text_tables():
    dice = random.Random(3)
    for _ in range(CASES):
        text = TABLE.replace(";", dice.choice(";,\t "))
        data = mutated(dice, text.encode(dice.choice(["utf-8", "utf-8", "utf-16"])))
        with only_our_errors(data):
            read_every_way(load_table(data, "t"), data)


@pytest.mark.parametrize(
    ("save", "names"),
    [(xlsx, ["xl/worksheets/sheet1.xml", "xl/workbook.xml"]), (ods, ["content.xml"])],
)
def test_workbooks(save, names):
    dice = random.Random(4)
    parts = unzipped(save(ROWS))
    for _ in range(CASES // 3):
        name = dice.choice(names)
        start, end = dice.choice([m.span() for m in re.finditer(rb"\d+", parts[name])])
        number = dice.choice([b"0", b"-1", b"1e999", b"NaN", b"4294967295", b"9" * 30])
        data = dice.choice(
            [
                mutated(dice, zipped(parts)),
                zipped(parts | {name: mutated(dice, parts[name])}),
                zipped(parts | {name: parts[name][:start] + number + parts[name][end:]}),
            ]
        )
        with only_our_errors(data):
            read_every_way(load_table(data, "t"), data)


def test_world_bank(tmp_path):
    dice = random.Random(5)
    for _ in range(CASES):
        data = mutated(dice, dice.choice(RATES).encode())
        (path := tmp_path / "rates").write_bytes(data)
        with only_our_errors(data):
            assert abs(read_rate(path, "Kenya", 2026).rate) < 1
