import io
import shutil

import openpyxl
import pytest
from report_projects import (
    INTRICATE,
    NAMES,
    NONE_FEASIBLE,
    ODD_NAMES,
    SIMULATED,
    compared,
    stated,
    study_of,
)

import waterlift
from validation.workbook import (
    CASES,
    largest_difference,
    recalculated,
    results_of,
    reviewed,
    row_of,
)
from waterlift.report.workbook import workbook

TEXTS = {
    "year end": INTRICATE.format(timing="year_end"),
    "exact": INTRICATE.format(timing="exact"),
    "simulated": SIMULATED,
    "odd names": ODD_NAMES,
    "none feasible": NONE_FEASIBLE,
    "unequal": stated(("Big", 3000, 100, 50), ("Little", 1000, 100, 5)),
    "one year": stated(("A", 10, 5, 1), ("B", 12, 1, 1), head="[economics]\nyears = 1\n"),
}
PROJECTS = [*TEXTS, *(path.stem for path in CASES)]
CLOSE_RACE = stated(
    ("Sun", 1000, 0, 1), ("Engine", 100, 100, 1), head="[economics]\ndiscount_rate = 0.1\n"
)


def opened(data, **how):
    return openpyxl.load_workbook(io.BytesIO(data), **how)


def edited(text, change):
    book, data = opened(workbook(compared(text))), io.BytesIO()
    change(book)
    book.save(data)
    return data.getvalue()


def without_discounting(book):
    book["Results"].cell(row_of(book["Results"], "Real discount rate"), 2, 0)


def with_own_costs(book):
    row = row_of(book["1 Engine"], "Other costs")
    book["1 Engine"].cell(row, 3, 40)
    book["1 Engine"].cell(row, 5, 121)


def with_dearer_fuel(book):
    sheet = book["2 Engine"]
    sheet.cell(row_of(sheet, "Fuel"), 5, 2.5)


@pytest.fixture(scope="module")
def office():
    """Every workbook, recalculated in one run of LibreOffice; and what each is held against."""
    if not shutil.which("soffice"):
        pytest.skip("needs LibreOffice")
    studies = {name: study_of(text) for name, text in TEXTS.items()}
    studies |= {path.stem: waterlift.load(path) for path in CASES}
    files, ours = {name: workbook(compared(text)) for name, text in TEXTS.items()}, {}
    for name, study in studies.items():
        items = {"Sun": "Array", "Engine": "Generator"}
        files[f"{name}, reviewed"], ours[name] = reviewed(study, items)
    files["undiscounted"] = edited(CLOSE_RACE, without_discounting)
    files["own costs"] = edited(CLOSE_RACE, with_own_costs)
    files["dearer fuel"] = edited(SIMULATED, with_dearer_fuel)
    return recalculated(files), files, ours


@pytest.mark.parametrize("name", TEXTS)
def test_every_stored_value_is_what_its_formula_gives(office, name):
    books, files, _ = office
    stored, formulas, count = opened(files[name], data_only=True), opened(files[name]), 0
    for sheet in formulas:
        for cell in (cell for row in sheet for cell in row if cell.data_type == "f"):
            kept, found = (b[sheet.title][cell.coordinate].value for b in (stored, books[name]))
            assert kept == pytest.approx(found, abs=1e-5), (sheet.title, cell.coordinate)
            count += 1
    assert count > 50


@pytest.mark.parametrize("name", PROJECTS)
def test_a_reviewers_changes_give_our_own_result_to_the_cent(office, name):
    books, _, ours = office
    book, result = books[f"{name}, reviewed"], ours[name]
    assert largest_difference(book, result) < 0.005
    for option in result.ranked:
        cells = results_of(book, option.name)
        assert cells[3] == pytest.approx(option.financial.unit_cost)
        assert cells[7] == pytest.approx(option.economic.unit_cost)
        if len(result.ranked) > 1:
            words = "least capital" if option.name == result.baseline else "never"
            years = option.breakeven_years
            assert cells[8] == (words if years is None else pytest.approx(years))
    if result.ranked:
        assert book["Results"]["B4"].value.strip() == result.recommended


def test_the_cheapest_and_the_break_even_follow_the_discount_rate(office):
    books, _, _ = office
    assert compared(CLOSE_RACE).recommended == "Engine"
    assert books["undiscounted"]["Results"]["B4"].value == "Sun"
    assert results_of(books["undiscounted"], "Engine")[2] == pytest.approx(100 + 20 * 100)
    assert results_of(books["undiscounted"], "Sun")[8] == pytest.approx(900 / 100)


def test_costs_typed_into_the_cash_flow_count(office):
    capital, recurrent, *_ = results_of(office[0]["own costs"], "Engine")
    assert capital == pytest.approx(140)
    assert recurrent == pytest.approx(100 * (1 - 1.1**-20) / 0.1 + 121 / 1.1**2)


def test_the_price_of_a_litre_can_be_changed(office):
    ours = waterlift.compare(study_of(SIMULATED).with_values({"prices.diesel": 2.5}), curves=False)
    assert largest_difference(office[0]["dearer fuel"], ours) < 0.005


def test_stored_values_are_the_handbooks(cases):
    result = waterlift.compare(waterlift.load(cases / "costs" / "handbook-6.6.toml"))
    cells = results_of(opened(workbook(result), data_only=True), "Engine")
    assert [round(cell) for cell in cells[:3] + cells[4:6]] == [3610, 1791, 5401, 3848, 2109]


def test_names_stay_text():
    book = opened(workbook(compared(ODD_NAMES)))
    cells = [cell for sheet in book for row in sheet for cell in row if cell.value]
    for name in NAMES:
        assert {cell.data_type for cell in cells if name in str(cell.value)} == {"s"}


def test_long_names_that_differ_late_get_sheets_of_their_own():
    names = [f"'{'𐐀' * 9}[A very long name: of an option?] {end}'" for end in "ab"]
    book = opened(workbook(compared(stated(*((name, 10, 1, 1) for name in names)))))
    assert [sheet["A1"].value for sheet in book.worksheets[1:3]] == names
    assert max(len(title.encode("utf-16-le")) for title in book.sheetnames) <= 2 * 31


def test_assumptions_say_where_they_come_from():
    sheet = opened(workbook(compared(SIMULATED)))["Assumptions"]
    rows = {row[0]: row[2:5] for row in sheet.iter_rows(values_only=True)}
    assert rows["source.static_level"] == ("30 m", None, "given")
    assert rows["economics.years"] == (20, "yr", "default")


def test_too_many_exact_payments_are_refused():
    text = INTRICATE.format(timing="exact").replace('every = "4000 h"', 'every = "1 h"')
    with pytest.raises(waterlift.InputError, match="year_end"):
        workbook(compared(text.replace("years = 12", "years = 40")))


def test_large_sums_get_wide_columns():
    sheet = opened(workbook(compared(stated(("Shillings", 123456789012, 1, 1)))))["1 Shillings"]
    assert sheet.column_dimensions["B"].width > len("123,456,789,012.00")
