"""From an empty page to a recommendation, in Chromium."""

import re

import pytest
from web_pages import (
    FOUR_FIGURES,
    THEIR_PROJECT,
    answer,
    assert_fits,
    assert_shows,
    begin,
    box,
    download,
    expect,
    fill,
    press,
    visit,
)


@pytest.fixture
def compared(run, tmp_path):
    """What the command line makes of a project's text."""

    def compare(text):
        (tmp_path / "typed.toml").write_text(text, encoding="utf-8")
        return run("compare", tmp_path / "typed.toml", "--json").json

    return compare


def test_four_figures_give_the_command_lines_answer(page, compared):
    begin(page)
    press(page, "Compare the options")
    assert_shows(page, compared(THEIR_PROJECT))
    expect(page.locator("#part-untried")).to_contain_text("“Mean wind speed”")
    expect(page.locator("#part-design svg.chart").first).to_be_visible()
    expect(page.locator("#part-costs svg.chart").first).to_be_visible()
    expect(page.locator("#progress")).to_be_hidden()


def test_results_follow_what_is_typed_beside_them(page, compared):
    begin(page)
    press(page, "Compare the options")
    expect(answer(page)).to_be_visible()
    box(page, "demand.people").fill("")
    expect(box(page, "demand.people-error")).to_contain_text("number of people")
    typed = {"prices.diesel": "0,4", "economics.discount_rate": "6", "demand.reliability": "99"}
    fill(page, {**typed, "demand.people": "1200"})
    text = THEIR_PROJECT.replace("750", "1200\nreliability = 0.99")
    printed = compared(f"{text}[prices]\ndiesel = 0.4\n[economics]\ndiscount_rate = 0.06\n")
    assert_shows(page, printed)
    page.reload()
    assert_shows(page, printed)


def test_errors_stand_at_their_fields_and_lose_nothing(page, compared):
    typed = {**FOUR_FIGURES, "site.latitude": "95", "source.static_level": "20 kg"}
    begin(page, {**typed, "demand.people": ""})
    press(page, "Compare the options")
    expect(box(page, "site.latitude")).to_be_focused()
    expect(box(page, "site.latitude-error")).to_contain_text("not a latitude")
    expect(box(page, "demand.people-error")).to_contain_text("number of people")
    expect(box(page, "source.static_level")).to_have_attribute("aria-invalid", "true")
    fill(page, {"demand.people": "750"})
    page.reload()
    for key, text in typed.items():
        expect(box(page, key)).to_have_value(text)
    fill(page, FOUR_FIGURES)
    expect(box(page, "site.latitude-error")).to_be_empty()
    press(page, "Compare the options")
    assert_shows(page, compared(THEIR_PROJECT))


def test_us_units_are_shown_and_read(page, compared):
    begin(page)
    page.get_by_label("US", exact=True).check()
    expect(box(page, "source.static_level")).to_have_value("65.617")  # 20 / 0.3048
    expect(box(page, "source.static_level-unit")).to_have_text("ft")
    fill(page, {"delivery.height": "30", "prices.diesel": "5"})
    press(page, "Compare the options")
    added = '[delivery]\nheight = "9.144 m"\n[prices]\ndiesel = 1.320860261790742\n'
    assert_shows(page, compared(THEIR_PROJECT + added))


def test_twelve_cells_can_be_pasted(page, compared):
    begin(page)
    months = [f"{5 + month / 10:g}" for month in range(12)]
    box(page, "site.irradiation").evaluate(
        """(input, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", text);
            input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        "\t".join(months).replace(".", ",") + "\r\n",
    )
    expect(box(page, "site.irradiation-12")).to_have_value("6,1")
    press(page, "Compare the options")
    listed = str([f"{month} kWh/m2/day" for month in months])
    assert_shows(page, compared(THEIR_PROJECT.replace('"5.7 kWh/m2/day"', listed)))


def test_a_quotation_joins_the_options_that_were_tried(page, run, tmp_path, compared):
    begin(page)
    press(page, "Compare the options")
    press(page, "Add a supplier’s quotation")
    expect(box(page, "options[8].name")).to_be_focused()
    name = "<img src=x onerror=alert(1)> & Sons"
    fill(page, {"options[8].name": name, "options[8].array.power": "2.4"})
    press(page, "Compare the options")
    expect(box(page, "options[8].capital[1].cost")).to_be_focused()
    fill(page, {"options[8].capital[1].cost": "1500"})
    press(page, "Compare the options")
    expect(page.locator("#part-options")).to_contain_text(name)
    printed = run("compare", download(page, "Save", tmp_path), "--json").json
    assert_shows(page, printed)
    *others, quoted = printed["options"]
    assert [o["financial"] for o in others] == [
        o["financial"] for o in compared(THEIR_PROJECT)["options"]
    ]
    costs = {line["name"]: line["cost"] for line in quoted["bill"]}
    assert (costs["Quoted equipment"], costs["Array"]) == (1500, 0)
    assert quoted["summary"].startswith("2.4 kWp")


def test_the_answer_is_tested_on_request_and_reported(page, tmp_path):
    press(page, "Three quotations")
    press(page, "Compare the options")
    press(page, "Test the answer")
    expect(page.locator("#part-sensitivity svg.chart").first).to_be_visible()
    fill(page, {"economics.discount_rate": "8"})
    expect(page.locator("#part-sensitivity")).to_be_hidden()
    headline = answer(page).inner_text()
    assert headline in download(page, "Download the report", tmp_path).read_text(encoding="utf-8")
    assert download(page, "Download the workbook", tmp_path).read_bytes().startswith(b"PK")


def test_the_keyboard_is_enough(page):
    def tab_to(target):
        expect(target).to_be_visible()
        for _ in range(60):
            page.keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        pytest.fail("Tab does not reach it")

    tab_to(page.get_by_role("button", name="Describe your place"))
    page.keyboard.press("Enter")
    for key, text in FOUR_FIGURES.items():
        tab_to(box(page, key))
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    expect(answer(page)).to_contain_text("Solar")
    tab_to(page.get_by_role("button", name="Add an option"))
    page.keyboard.press("Space")
    expect(box(page, "options[8].name")).to_be_focused()


def test_every_page_fits_a_phone_and_every_control_has_a_name(page, address):
    def check():
        page.evaluate("document.querySelectorAll('details').forEach((fold) => fold.open = true)")
        assert_fits(page)
        tree = page.locator("body").aria_snapshot()
        assert not re.findall(r"- (?:textbox|combobox|checkbox|radio|button|link)(?! \").*", tree)

    page.set_viewport_size({"width": 360, "height": 700})
    expect(page.get_by_role("heading", level=1)).to_be_visible()
    check()
    press(page, "A deep borehole")
    expect(box(page, "site.name")).to_be_visible()
    check()
    press(page, "Compare the options")
    expect(page.locator("#part-costs h2")).to_be_visible()
    check()
    visit(page, "Field tests")
    press(page, "Try a made-up one")
    expect(page.locator("#verdict svg.chart").first).to_be_visible()
    check()
    page.goto(f"{address}docs")
    check()


def test_the_api_page_sends_its_examples(page, address):
    page.goto(f"{address}docs")
    for path in ("/api/compare", "/api/simulate", "/api/field/reduce"):
        call = page.locator("section", has_text=path)
        call.get_by_text("Try it").click()
        call.get_by_role("button", name="Send").click()
        expect(call.locator("pre")).to_contain_text("Status 200")
