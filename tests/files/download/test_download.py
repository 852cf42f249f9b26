"""Downloads from a server on this machine that answers as the services' documents say."""

import json
import math
import socket
import threading
import tomllib
from datetime import date, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest

from waterlift.errors import InputError
from waterlift.files import limits
from waterlift.files.download import fetch_rate, fetch_weather, rate, request, weather
from waterlift.files.weather import read_weather
from waterlift.files.world_bank import read_rate

POWER_HEADER = """-BEGIN HEADER-
NASA/POWER Source Native Resolution Daily Data
Dates (month/day/year): {start:%m/%d/%Y} through {end:%m/%d/%Y} in LST
Location: Latitude  {latitude}   Longitude {longitude}
Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 1600.0 meters
The value for missing source data that cannot be computed: -999
Parameter(s):
ALLSKY_SFC_SW_DWN     CERES SYN1deg All Sky Surface Shortwave Downward Irradiance (kW-hr/m^2/day)
T2M                   MERRA-2 Temperature at 2 Meters (C)
T2M_MIN               MERRA-2 Temperature at 2 Meters Minimum (C)
T2M_MAX               MERRA-2 Temperature at 2 Meters Maximum (C)
WS10M                 MERRA-2 Wind Speed at 10 Meters (m/s)
-END HEADER-
YEAR,MO,DY,{parameters}
"""
BANK_ERROR = [{"message": [{"id": "120", "key": "Invalid value", "value": "Not valid"}]}]


def power(query):
    start, end = (datetime.strptime(query[key], "%Y%m%d") for key in ("start", "end"))
    days = (start + timedelta(count) for count in range((end - start).days + 1))
    rows = "".join(f"{d.year},{d.month},{d.day},5.5,19.0,13.0,26.0,3.0\n" for d in days)
    return POWER_HEADER.format(**query | {"start": start, "end": end}) + rows


def pvgis(query):
    head = f"Latitude (decimal degrees): {query['lat']}\nLongitude (decimal degrees): "
    head += f"{query['lon']}\nElevation (m): 250.0\nIrradiance Time Offset (h): 0.5\nmonth,year\n"
    head += "".join(f"{month},2019\n" for month in range(1, 13))
    head += "time(UTC),T2m,RH,G(h),Gb(n),Gd(h),IR(h),WS10m,WD10m,SP\n"
    for hour in range(8760):
        sun = max(0, 600 * math.sin(math.pi * (hour % 24 - 5.5) / 12))
        stamp = datetime(2019, 1, 1) + timedelta(hours=hour)
        head += f"{stamp:%Y%m%d:%H%M},25.0,60.0,{sun:.1f},0.0,{sun:.1f},380.0,2.5,90.0,99000.0\n"
    return head


def bank(path, query):
    """Pages of 50, whatever size is asked for. The rates are made up."""
    if path == "/v2/country":
        records = [{"id": f"X{n:02}", "iso2Code": "", "name": f"Region {n}"} for n in range(60)]
        records += [{"id": "KEN", "iso2Code": "KE", "name": "Kenya"}]
        records += [{"id": "GHA", "iso2Code": "GH", "name": "Ghana"}]
    elif path == "/v2/country/KEN/indicator/FR.INR.RINR":
        about = {"indicator": {"id": "FR.INR.RINR"}, "country": {"id": "KE", "value": "Kenya"}}
        values = {2020: 9, 1973: 7, 1972: 6, 1971: 5, 1970: 3, 1969: 40}
        records = [
            about | {"countryiso3code": "KEN", "date": str(year), "value": values.get(year)}
            for year in range(2025, 1959, -1)
        ]
    else:
        return json.dumps([{"page": 0, "pages": 0, "total": 0}, None])
    page = int(query["page"])
    about = {"page": page, "pages": math.ceil(len(records) / 50), "per_page": "50"}
    return json.dumps([about, records[50 * (page - 1) : 50 * page]])


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        query = dict(parse_qsl(address.query))
        self.server.asked.append((address.path, query))
        if self.server.script:
            self.server.script.pop(0)(self)
        elif address.path.startswith("/v2"):
            answer(200, bank(address.path, query))(self)
        else:
            answer(200, (pvgis if address.path == "/tmy" else power)(query))(self)

    def log_message(self, *arguments):
        pass


def answer(status, body="", **headers):
    def send(handler):
        data = (body if isinstance(body, str) else json.dumps(body)).encode()
        handler.send_response(status)
        for name, value in ({"Content_Length": len(data)} | headers).items():
            if value is not None:
                handler.send_header(name.replace("_", "-"), value)
        handler.end_headers()
        handler.wfile.write(data)

    return send


@pytest.fixture(autouse=True)
def server(monkeypatch, tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as local:
        local.asked, local.script, local.pauses = [], [], []
        local.url = f"http://127.0.0.1:{local.server_port}"
        monkeypatch.setattr(weather, "POWER_URL", f"{local.url}/daily")
        monkeypatch.setattr(weather, "PVGIS_URL", f"{local.url}/tmy")
        monkeypatch.setattr(rate, "WORLD_BANK_URL", f"{local.url}/v2")
        monkeypatch.setattr(request, "sleep", local.pauses.append)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("WATERLIFT_CACHE", str(tmp_path / "kept"))
        threading.Thread(target=local.serve_forever, args=[0.005], daemon=True).start()
        yield local
        local.shutdown()


def get(server):
    return request.get("It", f"{server.url}/any", {})


def test_power_is_downloaded_once_and_then_read_offline(server, tmp_path):
    path = fetch_weather("power", -1.29214, 36.82)
    assert path == tmp_path / "kept" / "power-1.292S-36.820E.csv"
    record = read_weather(path)
    assert (len(record.years), record.latitude) == (10, -1.292)
    assert record.irradiation == pytest.approx([5.5] * 12)
    assert fetch_weather("NASA POWER", -1.292, 36.82) == path
    assert len(server.asked) == 1


@pytest.mark.parametrize(("today", "last"), [(date(2026, 6, 30), 2024), (date(2026, 7, 1), 2025)])
def test_power_is_asked_for_finished_years_only(today, last):
    query = weather.power_query(0, 0, today)
    assert (query["start"], query["end"]) == (f"{last - 9}0101", f"{last}1231")
    assert (query["community"], query["format"]) == ("RE", "CSV")


def test_pvgis(server):
    assert read_weather(fetch_weather("pvgis", 6, -0.0001)).step == "hour"
    assert server.asked == [("/tmy", {"lat": "6.0", "lon": "0.0", "outputformat": "csv"})]


@pytest.mark.parametrize("place", [("power", 91, 0), ("power", 0, math.nan), ("meteo", 0, 0)])
def test_bad_arguments_ask_nobody(server, place):
    with pytest.raises(InputError, match=r"no place|not a weather service"):
        fetch_weather(*place)
    assert not server.asked


def test_a_sign_in_page_is_not_kept_and_spoils_no_earlier_copy(server):
    path = fetch_weather("power", 0, 0)
    before = path.read_bytes()
    server.script += [answer(200, "<html>Sign in</html>")] * 2
    for place in (0, 1):
        with pytest.raises(InputError, match="sign-in page"):
            fetch_weather("power", place, 0, refresh=True)
    assert (list(path.parent.iterdir()), path.read_bytes()) == ([path], before)


def test_a_damaged_copy_is_downloaded_again():
    path = fetch_weather("power", 0, 0)
    before = path.read_bytes()
    path.write_bytes(b"")
    assert fetch_weather("power", 0, 0).read_bytes() == before


def test_a_cache_that_cannot_be_made(tmp_path):
    (tmp_path / "kept").write_text("a file")
    with pytest.raises(InputError, match="WATERLIFT_CACHE"):
        fetch_rate("Kenya")


def test_every_page_of_the_world_bank_is_read_once(server):
    found = read_rate(fetch_rate("kenya"), "Kenya", 2026)
    assert (found.rate, found.years) == (pytest.approx(0.06), (1970, 1971, 1972, 1973, 2020))
    assert fetch_rate("KE") == fetch_rate("KEN")
    assert [query["page"] for _, query in server.asked] == ["1", "2", "1", "2"]


@pytest.mark.parametrize(
    ("replies", "cause"),
    [([BANK_ERROR], "Not valid"), ([[{"pages": 999}, []]] * 20, "more than 20 pages")],
)
def test_world_bank_errors_with_status_200_are_not_kept(server, tmp_path, replies, cause):
    server.script += [answer(200, body) for body in replies]
    with pytest.raises(InputError, match=cause):
        fetch_rate("Kenya")
    assert not list((tmp_path / "kept").iterdir())


def test_a_busy_service_is_tried_again_after_the_pause_it_asks_for(server):
    server.script += [answer(529), answer(429, Retry_After=9999), answer(200, "done")]
    assert (get(server), server.pauses) == (b"done", [2, 60])


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (answer(503), "status 503"),
        (answer(200, "half", Content_Length=99), "cut short"),
        (answer(200, "9\r\nhalf", Content_Length=None, Transfer_Encoding="chunked"), "cut short"),
        (lambda handler: handler.rfile.read(1), "timed out"),
    ],
)
def test_tries_are_bounded(server, monkeypatch, reply, cause):
    if cause == "timed out":
        monkeypatch.setattr(request, "SILENCE_SECONDS", 0.05)
    server.script += [reply] * 9
    with pytest.raises(InputError, match=f"3 tries.*{cause}"):
        get(server)
    assert server.pauses == [2, 8]


def test_no_connection():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="Check the internet connection"):
            request.get("It", f"http://127.0.0.1:{deaf.getsockname()[1]}", {})


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (answer(400, {"message": "Location over the sea", "status": 400}), "over the sea"),
        (answer(422, {"header": "Failed", "messages": ["Shorten it."]}), "Shorten it"),
        (answer(422, {"detail": [{"loc": ["query"], "msg": "Missing"}]}), "Missing"),
        (answer(404, "<html>"), "status 404"),
    ],
)
def test_a_refusal_is_passed_on_and_not_tried_again(server, reply, cause):
    server.script.append(reply)
    with pytest.raises(InputError, match=cause):
        get(server)
    assert len(server.asked) == 1


@pytest.mark.parametrize("length", [2000, None])
def test_the_size_of_a_reply_is_bounded(server, monkeypatch, length):
    monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 1000)
    server.script.append(answer(200, "x" * 2000, Content_Length=length))
    with pytest.raises(InputError, match="larger than the limit"):
        get(server)


def test_a_reply_that_trickles_is_given_up(server, monkeypatch):
    monkeypatch.setattr(request, "monotonic", iter([0, 1, 601]).__next__)
    server.script.append(answer(200, "x", Content_Length=99))
    with pytest.raises(InputError, match="longer than 600 seconds"):
        get(server)


def test_redirects_stay_on_the_server_or_are_encrypted(server):
    server.script += [answer(302, Location="/moved"), answer(200, "done")]
    assert get(server) == b"done"
    server.script.append(answer(302, Location=server.url.replace("http", "ftp")))
    with pytest.raises(InputError, match="status 302"):
        get(server)


def test_weather_command(run, server, tmp_path):
    place = ("download", "weather", "--latitude", "1°17'24\"S", "--longitude", "-36,82")
    line = run(*place, "--output", tmp_path / "here.csv").out.split("\n\n")[1]
    assert read_weather(tomllib.loads(line)["weather"]).latitude == -1.29
    result = run(*place, "--refresh", "--json").json
    assert (result["longitude"], len(server.asked)) == (-36.82, 2)
    assert result["file"].endswith("power-1.290S-36.820W.csv")


def test_rate_command(run):
    shown = run("download", "rate", "KE").out
    assert "6.00 %" in shown
    source = tomllib.loads(shown.split("\n\n")[1])["discount_rate"]
    assert read_rate(source["file"], source["country"], 2026).rate == pytest.approx(0.06)
    result = run("download", "rate", "Kenya", "--json").json
    assert (result["discount_rate"], result["years"][-1]) == (pytest.approx(0.06), 2020)


@pytest.mark.parametrize(
    ("country", "cause"), [("Ghana", "no real interest rate"), ("Kenia", 'Did you mean "Kenya"')]
)
def test_rate_command_refusals(run, country, cause):
    result = run("download", "rate", country)
    assert (result.status, cause in result.err) == (2, True)
