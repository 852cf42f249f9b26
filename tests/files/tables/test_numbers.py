import pytest
from hypothesis import given
from hypothesis import strategies as st

from waterlift.errors import InputError
from waterlift.files.tables import parse_table


def read(cells, separator=";", unit="m", to="m", beside="x", **options):
    rows = [[f"Value [{unit}]" if unit else "Value", "Other"], *([c, beside] for c in cells)]
    table = parse_table("\n".join(separator.join(f'"{c}"' for c in row) for row in rows), "t")
    header = table.find_columns({"value": []})
    return table.numbers(header.body, header.columns["value"], to, **options)


@pytest.mark.parametrize(
    ("cells", "separator", "expected"),
    [
        (["1,250", "3,5"], ",", [1.25, 3.5]),
        (["1,250", "3.5"], ";", [1250, 3.5]),
        (["1.250", "3,5"], ";", [1250, 3.5]),
        (["1.250", "0.125"], ";", [1.25, 0.125]),
        (["1.250", "2.000.000"], ";", [1250, 2e6]),
        (["1.250"], ",", [1.25]),
        (["1,250"], ";", [1.25]),
        (["1 250,5", "1\xa0250", "1\u202f250", "1'250.5"], ";", [1250.5, 1250, 1250, 1250.5]),
        (["−3", "+4", "1,5E+02", ".5", " 7 "], ";", [-3, 4, 150, 0.5, 7]),
        (["", "NA", "n/a", "-", "#N/A", "0"], ";", [None] * 5 + [0]),
        (["10 ft", "3m", "250 cm"], ";", [3.048, 3, 2.5]),
    ],
)
def test_the_column_settles_its_marks(cells, separator, expected):
    assert read(cells, separator) == pytest.approx(expected)


def test_other_columns_settle_what_the_column_leaves_open():
    assert read(["1.250"], "\t", beside="3,5") == [1250]
    assert read(["1.250"], "\t", beside="3.5") == [1.25]


@pytest.mark.parametrize(
    ("cells", "separator"),
    [
        (["1.250", "2.375"], ";"),
        (["1,250", "2,375"], ","),
        (["1,250"], "\t"),
        (["1,250", "3,5", "4.5"], ";"),
        (["1.250", "3,5", "12000"], ";"),
    ],
)
def test_a_mark_that_could_be_either_is_questioned(cells, separator):
    with pytest.raises(InputError, match=r"line 2.*decimal mark or a thousands mark"):
        read(cells, separator)


@pytest.mark.parametrize(
    "cell",
    ["12..5", "1O", "inf", "1e999", "10-12", "1/2", "<5", "=9**9**9", "#DIV/0!", "1,2,3", "12 5"],
)
def test_what_is_not_a_number(cell):
    with pytest.raises(InputError, match=r'^t, line 3, column "Value \[m\]"'):
        read(["1", cell])


def test_errors_may_be_kept_in_place():
    good, bad = read(["1", "dry"], errors="keep")
    assert (good, bad.problem) == (1, '"dry" is not a number')


def test_percentages():
    assert read(["45", "45%", "45 %"], unit="%", to="1") == pytest.approx([0.45] * 3)
    assert read(["45%", "0,45"], unit="", to=None) == pytest.approx([0.45] * 2)
    assert read(["45%", "45"], unit="%", to=None) == [45, 45]


def test_durations():
    assert read(["1:30", "1h30", "36:00:36"], unit="h", to="h") == [1.5, 1.5, 36.01]
    assert read(["0:01:30"], unit="s", to="s") == pytest.approx([90])
    with pytest.raises(InputError, match="or minutes and seconds"):
        read(["1:30"], unit="min", to="s")


@given(
    st.lists(st.integers(-(10**9), 10**9), min_size=1, max_size=5),
    st.sampled_from([".,", ",.", ", ", ".'", ". "]),
    st.sampled_from([1, 2, 4]),
    st.sampled_from(",;\t"),
)
def test_numbers_of_any_locale_come_back(numbers, marks, places, separator):
    values = [number / 10**places for number in numbers]
    cells = [f"{value:,.{places}f}".translate(str.maketrans(".,", marks)) for value in values]
    assert read(cells, separator) == values
