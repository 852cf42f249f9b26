"""The JSON API and its guards, against a server of the test's own."""

import base64
import io
import socket
import subprocess
import sys
import zipfile

import httpx
import pytest

from waterlift.files.examples import FOLDER
from waterlift.web import limits

SITE = {
    "site": {"weather": "weather.csv"},
    "demand": {"daily": "8 m3"},
    "source": {"static_level": "13 m"},
    "options": [{"technology": "solar"}],
}
COSTS = {"project": (FOLDER / "costs.toml").read_text(encoding="utf-8")}
WEATHER = (FOLDER / "weather.csv").read_bytes()


def encoded(content):
    return base64.b64encode(content).decode()


def refused(reply, status=422):
    assert reply.status_code == status, reply.text
    return reply.json()["error"]


@pytest.mark.parametrize("command", ["compare", "simulate"])
def test_answers_are_the_command_lines(client, run, command):
    text = (FOLDER / "village.toml").read_text(encoding="utf-8")
    reply = client.post(f"/api/{command}", json={"project": text})
    assert reply.json() == run(command, "example:village", "--json").json


def test_a_sheet_is_reduced_as_on_the_command_line(client, run, cases):
    sheet = cases / "field" / "grid-long-miscopied.csv"
    body = {"sheet": "a.csv", "files": {"a.csv": encoded(sheet.read_bytes())}}
    printed = run("field", "reduce", sheet, "--json").json
    assert client.post("/api/field/reduce", json=body).json() == printed
    assert refused(client.post("/api/field/reduce", json=body | {"sheet": "b"}))["place"] == "sheet"


def test_reports_come_as_files(client):
    assert "Two solar boreholes" in client.post("/api/report", json=COSTS | {"quick": True}).text
    book = client.post("/api/report", json=COSTS | {"format": "xlsx"})
    assert "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(book.content)).namelist()


def test_a_file_that_changes_is_read_again(client):
    def sunshine(content):
        body = {"project": SITE, "files": {"Weather.CSV": encoded(content)}}
        return client.post("/api/simulate", json=body).json()["plane_irradiation_kwh_m2"]

    assert b"6.2" in WEATHER
    assert sunshine(WEATHER) == sunshine(WEATHER) > sunshine(WEATHER.replace(b"6.2", b"5.2"))
    assert refused(client.post("/api/simulate", json={"project": SITE}))["place"] == "site.weather"


def test_a_project_reaches_only_its_uploads(client, tmp_path):
    """The file exists and is sound, so it would be used if it could be reached."""
    private = tmp_path / "private.csv"
    private.write_bytes(WEATHER)
    for name in (str(private), "../" * 20 + str(private).lstrip("/")):
        for project in (
            SITE | {"site": {"weather": name}},
            SITE | {"site": {}, "options": [{"technology": "fuel", "pump": {"curves": name}}]},
        ):
            error = refused(client.post("/api/compare", json={"project": project}))
            assert "has not been uploaded" in error["message"]


def test_an_upload_is_never_written_where_its_name_says(client, tmp_path):
    for name in (str(tmp_path / "w.csv"), "../" * 20 + str(tmp_path / "w.csv").lstrip("/")):
        body = {"project": SITE | {"site": {"weather": name}}, "files": {name: encoded(WEATHER)}}
        assert client.post("/api/simulate", json=body).status_code == 200
    assert list(tmp_path.iterdir()) == []


def test_an_error_in_a_file_names_it_as_the_user_does(client):
    body = {"project": SITE, "files": {"weather.csv": encoded(b"a,b\n1,2\n")}}
    assert refused(client.post("/api/compare", json=body))["file"] == "weather.csv"


@pytest.mark.parametrize(
    ("body", "place"),
    [
        ({}, "project"),
        ({"project": 5}, "project"),
        ({"project": "x" * (limits.PROJECT_CHARACTERS + 1)}, "project"),
        ({"project": {"a": "x" * limits.PROJECT_CHARACTERS}}, "project"),
        ({"project": "a = "}, "line 1"),
        ({"project": SITE | {"source": {"static_level": 13}}}, "source.static_level"),
        ({"project": SITE, "files": {"a.csv": "not base64!"}}, "files.a.csv"),
        ({"project": SITE, "files": {"a.csv": "", "./A.csv": ""}}, "files"),
        ({"project": SITE, "file": {}}, "file"),
    ],
)
def test_bad_input_is_refused_with_its_place(client, body, place):
    assert refused(client.post("/api/compare", json=body))["place"] == place


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "other.test"}, 403),
        ({"Host": "127.0.0.1.other.test"}, 403),
        ({"Origin": "http://other.test"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Content-Type": "text/plain"}, 415),
        ({"Host": "localhost:9000", "Origin": "http://localhost:9000"}, 200),
    ],
)
def test_other_sites_cannot_drive_it(client, headers, status):
    reply = client.post("/api/compare", json=COSTS, headers=headers)
    assert reply.status_code == status
    assert "access-control-allow-origin" not in reply.headers


def test_another_site_may_link_to_it_but_not_embed_it(client):
    for use, status in (("document", 200), ("iframe", 403), ("script", 403)):
        headers = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": use}
        assert client.get("/", headers=headers).status_code == status


def test_uploads_are_bounded_with_or_without_a_stated_length(client, monkeypatch):
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 1000)
    body = COSTS | {"files": {"a.csv": encoded(b"x" * 1001)}}
    assert "larger than" in refused(client.post("/api/compare", json=body), 413)["message"]
    monkeypatch.setattr(limits, "REQUEST_BYTES", 1000)
    for content in (b" " * 1001, iter([b" " * 600] * 2)):
        headers = {"Content-Type": "application/json"}
        refused(client.post("/api/compare", content=content, headers=headers), 413)


def test_openapi_lists_the_supported_routes_alone(client):
    paths = client.get("/openapi.json").json()["paths"]
    assert set(paths) == {"/api/compare", "/api/simulate", "/api/report", "/api/field/reduce"}


def test_serve_explains_a_port_that_is_taken(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("serve", "--port", port, "--no-browser")
    assert result.status == 2
    assert f"Port {port} is taken" in result.err


def test_serve_explains_a_missing_extra(run, monkeypatch):
    monkeypatch.setattr("waterlift.cli.commands.serve.find_spec", lambda name: None)
    result = run("serve")
    assert result.status == 2
    assert ".[web]" in result.err


def test_serve_prints_an_address_that_answers():
    command = [sys.executable, "-m", "waterlift", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as served:
        try:
            address = served.stdout.readline().split()[-1]
            assert address.startswith("http://127.0.0.1:")
            reply = httpx.post(f"{address}api/compare", json=COSTS, trust_env=False, timeout=120)
            assert reply.json()["recommended"] == "Two solar boreholes"
        finally:
            served.terminate()
