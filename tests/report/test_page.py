import html
import re
import shutil
import subprocess
from dataclasses import replace
from importlib.resources import files

import pytest
from report_projects import (
    FUEL,
    INTRICATE,
    NAMES,
    NONE_FEASIBLE,
    ODD_NAMES,
    SIMULATED,
    SITE,
    compared,
    stated,
)

import waterlift
from waterlift.files.field import reduce_file
from waterlift.planning.sensitivity import sensitivity, technology_map
from waterlift.planning.uncertainty import uncertainty
from waterlift.report.analyses import Analyses, analyse
from waterlift.report.field_page import field_page
from waterlift.report.page import Report, report_page
from waterlift.report.workbook import workbook

SHEETS = files("waterlift") / "examples" / "field"
TEN = stated(
    *((f"Supplier {n}'s offer, with a long name", 9e7 * n, 4e8 / n, 10) for n in range(1, 11))
)


def text_of(page):
    words = re.sub(r"<style>.*?</style>|<[^>]+>", " ", page, flags=re.DOTALL)
    return " ".join(html.unescape(words).split())


@pytest.fixture(scope="module")
def full_page():
    result = compared(SIMULATED)
    study = result.study
    analyses = Analyses(
        sensitivity(study, result, ["prices.diesel", "economics.discount_rate"]),
        technology_map(study, [40], [10]),
        uncertainty(study, result, draws=20),
    )
    return report_page(result, analyses)


def test_the_page_has_every_part_in_order(full_page):
    parts = (
        "Sun gives the water most cheaply",
        "side by side",
        "main risks",
        "Total head",
        "Monthly supply against demand",
        "tank in the worst week",
        "Pump and system curves",
        "Cumulative costs",
        "where the money goes",
        "Fuel and emissions",
        "what moves the cost",
        "The cheapest technology",
        "P10 to P90",
        "Bills of quantities, USD",
        "Every input and assumption",
    )
    places = [text_of(full_page).index(part) for part in parts]
    assert places == sorted(places)


def test_the_page_needs_nothing_else(full_page):
    links = re.findall(r'(?:href|src)="([^"]*)"|url\(([^)]*)\)', full_page)
    targets = {"".join(link) for link in links}
    assert targets
    assert targets <= {f"#{name}" for name in re.findall(r' id="([^"]+)"', full_page)}


def test_both_views_show_the_handbooks_figures(cases):
    report = Report(waterlift.compare(waterlift.load(cases / "costs" / "handbook-6.6.toml")))
    row = "3,610 1,791 5,401 0.148/m³ 0.148 5,956 0.163/m³ 0.163"
    assert row in text_of(report.section("options"))
    # 130 a year, and a pump of 1,000 in years 8 and 16.
    assert "230 USD a year on average" in text_of(report.section("answer"))
    assert "1,000 USD must be found in year 8" in text_of(report.section("risks"))


def test_the_page_says_which_unit_cost_it_shows():
    assert "levelised" in report_page(compared(INTRICATE.format(timing="exact")))
    assert "water used, undiscounted" in report_page(compared(ODD_NAMES))


def test_every_assumption_is_listed_with_its_origin(full_page):
    result, text = compared(SIMULATED), text_of(full_page)
    for item in (*result.assumptions, *(a for o in result.options for a in o.assumptions)):
        assert re.search(f"{item.key} .*?(given|measured|default)", text)[1] == item.origin
    assert "source.static_level 30 m given" in text


def test_a_value_that_differs_between_options_says_whose_it_is():
    other = FUEL.replace('"Engine"', '"Old"') + "availability = 0.99\n"
    text = text_of(Report(compared(SITE + FUEL + other)).section("assumptions"))
    assert "(Old) upkeep.availability 0.99 given" in text
    assert "(Engine) upkeep.availability 1 default" in text


def test_a_quick_page_says_what_was_not_tested():
    text = text_of(report_page(compared(SIMULATED)))
    assert "has not been tested here" in text
    assert "assumes no breakdowns" in text
    assert "Default prices make up all of the capital" in text


def test_with_none_feasible_the_nearest_is_explained():
    result = compared(NONE_FEASIBLE)
    text = text_of(report_page(result, analyse(result)))
    assert "none is recommended. Nearly comes nearest. Its stated output is 80 %" in text
    assert "most cheaply" not in text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SITE.replace('daily = "20 m3"', 'daily = "0 m3"') + FUEL, "The demand is zero"),
        (SITE + '[[options]]\ntechnology = "wind"\n', "cannot be tried"),
        (SITE.replace('tank = "50 m3"', 'tank = "0 m3"') + FUEL, "no tank"),
        (stated(("Gift", 0, 0, 5), ("Dry", 10, 1, 0)), "Its stated output is zero"),
    ],
)
def test_odd_projects_get_a_page_and_a_workbook(text, expected):
    result = compared(text)
    analyses = Analyses(
        sensitivity(result.study, result), None, uncertainty(result.study, result, 10)
    )
    assert expected in text_of(report_page(result, analyses))
    assert workbook(result).startswith(b"PK")


def test_a_rate_that_is_no_return_is_marked():
    result = compared(stated(("Sun", 1000, 0, 1), ("Engine", 100, 300, 1)))
    assert "*" not in Report(result).section("decision")
    text = text_of(Report(result, baseline="Sun").section("decision"))
    assert "%*" in text
    assert "cost of borrowing" in text


def test_names_stay_text():
    result = compared(ODD_NAMES)
    page = report_page(result, analyse(result))
    assert not re.search("<script|<r>|<b>\\$", page)
    assert all(name in text_of(page) for name in NAMES)


@pytest.mark.parametrize("name", ["solar-short", "wind-long", "hand-short", "animal-long"])
def test_a_field_page_has_the_verdict_plots_and_tables(name):
    result = replace(reduce_file(SHEETS / f"{name}.csv"), details=(("Location", NAMES[0]),))
    page = field_page(result)
    assert result.verdict.summary in text_of(page)
    assert page.count("<svg") == len(result.plots)
    assert page.count("<tr") == sum(len(t.rows) + 1 for t in result.tables if t.rows)
    assert "<script" not in page


@pytest.mark.skipif(
    not (shutil.which("chromium") and shutil.which("pdftotext")),
    reason="needs Chromium and pdftotext",
)
def test_pages_fit_a_phone_and_the_summary_fits_one_sheet(full_page, tmp_path):
    from playwright.sync_api import sync_playwright

    ten = report_page(compared(TEN), analyse(compared(TEN)))
    field = field_page(reduce_file(SHEETS / "solar-short.csv"))
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        tab = browser.new_page(viewport={"width": 360, "height": 740})
        for page in (field, full_page, ten):
            tab.set_content(page)
            assert tab.evaluate("document.documentElement.scrollWidth") == 360
        tab.pdf(path=tmp_path / "ten.pdf", prefer_css_page_size=True)
    printed = subprocess.check_output(["pdftotext", tmp_path / "ten.pdf", "-"], encoding="utf-8")
    first, second, *_ = printed.split("\f")
    assert "The main risks" in first
    assert second.startswith("Each option's design")
