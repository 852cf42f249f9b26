"""What a user does in the web app, for tests in a browser."""

import pytest

expect = pytest.importorskip("playwright.sync_api", reason="needs playwright").expect

FOUR_FIGURES = {
    "site.latitude": "6.6",
    "site.irradiation": "5.7",
    "demand.people": "750",
    "source.static_level": "20",
}
THEIR_PROJECT = """[site]
latitude = 6.6
irradiation = "5.7 kWh/m2/day"
[demand]
people = 750
[source]
static_level = "20 m"
"""


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def visit(page, name):
    page.get_by_role("navigation", name="Pages").get_by_role("link", name=name).click()


def box(page, key):
    return page.locator(f'[id="{key}"]')


def fill(page, values):
    for key, text in values.items():
        box(page, key).fill(text)


def begin(page, values=FOUR_FIGURES):
    press(page, "Describe your place")
    fill(page, values)


def upload(page, button, *paths):
    with page.expect_file_chooser() as chooser:
        press(page, button)
    chooser.value.set_files(paths)


def download(page, button, folder):
    with page.expect_download() as started:
        press(page, button)
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def answer(page):
    """The headline, once it is that of what has been typed."""
    return page.locator("#part-answer:not(.stale) .lead")


def assert_shows(page, printed):
    """The page has the headline and the costs that `compare --json` printed."""
    expect(answer(page)).to_have_text(printed["headline"])
    rows = page.locator("#part-options table").first.locator("tbody tr")
    costed = [o for o in printed["options"] if o["financial"]["capital"] is not None]
    costed.sort(key=lambda o: (not o["feasible"], o["financial"]["life_cycle_cost"]))
    assert rows.count() == len(costed) > 0
    for row, option in zip(rows.all_inner_texts(), costed, strict=True):
        assert row.strip().startswith(option["name"])
        for key in ("capital", "recurrent_pv", "life_cycle_cost"):
            assert f"{option['financial'][key]:,.0f}" in row.split()


def assert_fits(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
