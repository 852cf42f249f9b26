"""Opening, saving, weather and field sheets, in Chromium."""

import shutil
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from web_pages import (
    assert_shows,
    begin,
    box,
    download,
    expect,
    fill,
    press,
    upload,
    visit,
)

from waterlift.files.download import weather
from waterlift.files.examples import FOLDER

PROJECT = """# Surveyed in March
[site]
weather = "../climate/weather.csv"   # from the airport

[demand]
daily = "8 m3"    # counted at the taps

[source]
static_level = "43 ft"

[assumptions]
"tank.least_days" = "1 day"

[[options]]
technology = "solar"
pump = { curves = "pump.csv" }
"""


@pytest.fixture
def project(tmp_path):
    for folder, name in (("site", "pump.csv"), ("climate", "weather.csv")):
        (tmp_path / folder).mkdir()
        shutil.copy(FOLDER / name, tmp_path / folder)
    (tmp_path / "site" / "well.toml").write_text(PROJECT, encoding="utf-8")
    return tmp_path / "site" / "well.toml"


def test_a_project_is_opened_changed_saved_and_reopened(page, project, tmp_path, run):
    upload(page, "Open", project, project.with_name("pump.csv"))
    press(page, "Compare the options")
    expect(box(page, "site.weather-error")).to_contain_text("has not been uploaded")
    upload(page, "Find ../climate/weather.csv", tmp_path / "climate" / "weather.csv")
    expect(page.locator("#weather table")).to_be_visible()
    fill(page, {"demand.daily": "5"})
    page.reload()
    saved = download(page, "Save", tmp_path)
    with zipfile.ZipFile(saved) as archive:
        archive.extractall(tmp_path / "elsewhere")
    changed = PROJECT.replace("8 m3", "5 m3/day")
    assert (tmp_path / "elsewhere" / "well.toml").read_text() == changed.replace("../", "")
    project.write_text(changed)
    printed = run("compare", project, "--json").json
    moved = run("compare", tmp_path / "elsewhere" / "well.toml", "--json").json
    assert moved["options"][0]["financial"] == printed["options"][0]["financial"]

    press(page, "New")
    press(page, "A village")
    expect(box(page, "site.name")).to_have_value("Example village")
    upload(page, "Open", saved)
    expect(box(page, "demand.daily")).to_have_value("5")
    press(page, "Compare the options")
    assert_shows(page, printed)


def test_a_mistake_in_the_text_is_mended_in_the_page(page, tmp_path):
    (tmp_path / "a.toml").write_text("[source]\nstatic_level = 13 m\n")
    upload(page, "Open", tmp_path / "a.toml")
    expect(page.get_by_role("alert")).to_contain_text("Line 2")
    page.locator("#text").fill('[source]\nstatic_level = "13 m"\nstatic = 1\n')
    press(page, "Check again")
    expect(box(page, "source.static_level")).to_have_value("13")
    expect(page.locator("#source > .error")).to_contain_text('"static" is not a known key')


@pytest.fixture
def service(monkeypatch, tmp_path):
    """Stands in for the weather service, and notes what it is asked."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.end_headers()
            self.wfile.write((FOLDER / "weather.csv").read_bytes())

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setattr(weather, "POWER_URL", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("WATERLIFT_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield asked
        server.shutdown()


def test_weather_is_downloaded_only_on_request(page, service):
    begin(page, {"site.latitude": "13.5", "site.irradiation": "4"})
    page.get_by_text("Don’t know the sunshine?").click()
    press(page, "Download from NASA POWER")
    expect(box(page, "site.longitude-error")).to_contain_text("needs the longitude")
    assert service == []
    fill(page, {"site.longitude": "2.1"})
    press(page, "Download from NASA POWER")
    expect(page.locator("#weather table")).to_contain_text("Sunshine")
    assert len(service) == 1
    assert "latitude=13.5&longitude=2.1" in service[0]
    press(page, "Clear them and use the file’s")
    expect(box(page, "site.irradiation")).to_have_value("")


def test_a_filled_sheet_gets_its_verdict_with_doubtful_lines_marked(page, cases, run, tmp_path):
    sheet = cases / "field" / "grid-long-miscopied.csv"
    printed = run("field", "reduce", sheet, "--json").json
    visit(page, "Field tests")
    page.get_by_label("Form", exact=True).select_option("grid-long")
    blank = download(page, "Download for Excel", tmp_path)
    upload(page, "Choose the filled form", blank)
    expect(page.get_by_role("alert")).to_contain_text("grid-long.xlsx")
    upload(page, "Choose the filled form", sheet)
    verdict = page.locator("#verdict")
    expect(verdict.locator(".lead")).to_have_text(printed["verdict"]["summary"])
    lines = [finding["line"] for finding in printed["findings"] if finding["line"]]
    assert lines
    for line in lines:
        expect(verdict).to_contain_text(f"Line {line}")
    expect(verdict.locator("tr.doubtful").first).to_be_visible()
    expect(verdict.locator("svg.chart").first).to_be_visible()
    page.reload()
    assert "Doubtful" in download(page, "Download the report", tmp_path).read_text(encoding="utf-8")


def test_field_sheets_meet_the_project(page, run):
    field = FOLDER / "field"
    visit(page, "Field tests")
    upload(page, "Choose the filled form", field / "logbook.csv")
    expect(page.locator("#verdict")).to_contain_text("Logbook")
    upload(page, "Choose the filled form", field / "description.csv")
    press(page, "Open it as a project")
    expect(box(page, "source.static_level")).to_have_value("24")

    press(page, "New")
    press(page, "A village")
    expect(box(page, "site.name")).to_have_value("Example village")
    visit(page, "Field tests")
    page.locator("#against").select_option("Solar")
    upload(page, "Choose the filled form", field / "solar-short.csv")
    held = run(
        "field", "reduce", field / "solar-short.csv", "--project", "example:village", "--json"
    )
    expect(page.locator("#verdict")).to_contain_text(held.json["acceptance"]["summary"])

    upload(page, "Choose the filled form", field / "step-test.csv")
    press(page, "Use these figures in the project")
    expect(box(page, "source.pump_depth")).to_have_value("34")
    expect(box(page, "source.specific_capacity")).to_have_value("")
    expect(box(page, "source.drawdown.b")).not_to_have_value("")
