import json
import re
import shutil

import openpyxl
import pytest
from site_tables import ANNUITY, SIMULATED, STATED, arguments, boreholes, rows_of

from waterlift.batch import work
from waterlift.files.examples import FOLDER
from waterlift.technologies.sky import shared_sky

SITES = """name,demand.daily [m3],site.latitude,site.longitude,id,error,count
Small,10,-1.5,36.8,007,old,3
Large,30,-1.2,37.1,=1+1,,4
Huge,90,,,x,,
<script>Bad</script>,ten,-1.0,37.0,y,,5
"""


def test_each_row_gets_its_answer_or_its_reason(run, tmp_path):
    printed = run(*arguments(tmp_path, SITES), "--json").json
    small, large, huge, bad = rows_of(tmp_path / "out.csv")
    sun, diesel = 8000 + 100 * ANNUITY, 3000 + 2000 * ANNUITY
    assert (small["recommended"], large["recommended"]) == ("Sun", "Diesel")
    assert float(small["life_cycle_cost"]) == pytest.approx(sun, abs=0.01)
    assert float(small["unit_cost"]) == pytest.approx(sun / (10 * 365 * 10), rel=1e-5)
    assert float(small["life_cycle_cost: Diesel"]) == pytest.approx(diesel, abs=0.01)
    assert large["life_cycle_cost: Sun"] == ""
    assert (huge["recommended"], huge["error"]) == ("", "") and "90 m³" in huge["reason"]
    assert "demand.daily" in bad["error"] and '"ten"' in bad["error"]
    assert (small["id"], small["error (input)"], large["id"]) == ("007", "old", "'=1+1")
    assert (printed["sites"], printed["unserved"], printed["errors"]) == (4, 1, 1)
    total = sum(option["life_cycle_cost"] for option in printed["recommended"])
    assert total == pytest.approx(sun + diesel)


def test_workbook_geojson_and_page(run, tmp_path):
    more = [word for kind in ("geojson", "html") for word in ("--output", tmp_path / f"o.{kind}")]
    assert run(*arguments(tmp_path, SITES, output="o.xlsx"), *more).status == 0

    titles, *rows = openpyxl.load_workbook(tmp_path / "o.xlsx").active.rows
    large = {title.value: cell for title, cell in zip(titles, rows[1], strict=True)}
    assert len(rows) == 4
    assert (large["id"].value, large["id"].data_type) == ("=1+1", "s")
    assert (large["capital"].value, large["count"].value) == (3000, 4)

    features = json.loads((tmp_path / "o.geojson").read_text(encoding="utf-8"))["features"]
    assert features[0]["geometry"] == {"type": "Point", "coordinates": [36.8, -1.5]}
    assert features[2]["geometry"] is None
    assert [feature["properties"]["id"] for feature in features] == ["007", "=1+1", "x", "y"]

    page = (tmp_path / "o.html").read_text(encoding="utf-8")
    assert "<script" not in page and "&lt;script&gt;Bad" in page
    assert "11,000" in page and "No recommendation (1)" in page
    assert not re.search(r'(?:src|href)="(?!#)', page)


def test_the_map_spans_the_date_line_and_thins_a_crowd():
    from waterlift.report.charts.looks import look_of
    from waterlift.report.programme_map import Layer, points_map

    svg = points_map("Fiji", [Layer("Solar", look_of("solar"), [179.9, -17, -179.9, -17] * 5000)])
    assert "Solar (10,000)" in svg and ">5 km<" in svg
    assert svg.count("<use") < 30


@pytest.mark.parametrize(
    ("template", "output", "said"),
    [
        (STATED.replace("years =", "yeers ="), "out.csv", "template.toml, line 3, economics.yeers"),
        (SIMULATED, "out.csv", '"weather.csv" does not exist'),
        (SIMULATED.replace('"20 L"', "20"), "out.csv", "line 6, demand.per_person"),
        (STATED, "out.txt", ".csv, .xlsx or .geojson"),
        (STATED, "sites.csv", "would replace the sites"),
        (STATED, "nowhere/out.csv", "folder does not exist"),
    ],
    ids=range(6),
)
def test_a_fault_that_would_spoil_every_row_stops_at_once(run, tmp_path, template, output, said):
    result = run(*arguments(tmp_path, boreholes(2), template, output))
    assert result.status == 2 and said in result.err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["sites.csv", "template.toml"]


def test_a_lone_row_at_odds_with_the_template_is_the_rows_fault(run, tmp_path):
    template = STATED + '[source]\nstatic_level = "30 m"\n'
    assert run(*arguments(tmp_path, "name,source.pump_depth [m]\nA,20\n", template)).status == 0
    assert "not above the pump" in rows_of(tmp_path / "out.csv")[0]["error"]


def test_a_rows_demand_displaces_the_templates(run, tmp_path):
    sites = "name,demand.daily [m3],demand.people\nA,30,\nB,,100\n"
    for demand in ('daily = "90 m3"', 'people = 9000\nper_person = "20 L"'):
        run(*arguments(tmp_path, sites, f"{STATED}[demand]\n{demand}\n"))
        assert [row["recommended"] for row in rows_of(tmp_path / "out.csv")] == ["Diesel", "Sun"]


def test_a_failure_of_ours_spares_the_other_rows_and_is_tried_again(run, tmp_path, monkeypatch):
    compare = work.compare

    def failing(study, curves):
        return 1 / 0 if study.project.demand.people == 237 else compare(study)

    command = [*arguments(tmp_path, boreholes(3)), "--json"]
    with monkeypatch.context() as patch:
        patch.setattr(work, "compare", failing)
        assert run(*command).json["errors"] == 1
    again = run(*command).json
    assert (again["errors"], again["resumed"]) == (0, 2)


def test_a_row_equals_its_own_project_and_weather_is_worked_out_once(run, tmp_path):
    shutil.copy(FOLDER / "weather.csv", tmp_path)
    (tmp_path / "dull.csv").write_text(
        (FOLDER / "weather.csv").read_text(encoding="utf-8").replace("August,5.3", "August,3.1"),
        encoding="utf-8",
    )
    names = ["", "dull.csv"] * 3 + ["lost.csv"]
    sites = "name,demand.people,source.static_level [ft],site.weather\n"
    sites += "".join(f"S,{500 + n // 2},100,{name}\n" for n, name in enumerate(names))
    shared_sky.cache_clear()
    run(*arguments(tmp_path, sites, SIMULATED), "--workers", 1)
    assert shared_sky.cache_info().misses == 2
    bright, dull, *_, lost = rows_of(tmp_path / "out.csv")
    assert float(dull["life_cycle_cost: Solar"]) > float(bright["life_cycle_cost: Solar"])
    assert '"lost.csv" does not exist' in lost["error"]

    alone = SIMULATED.replace(
        "[demand]", '[source]\nstatic_level = "100 ft"\n[demand]\npeople = 500'
    )
    (tmp_path / "alone.toml").write_text(alone)
    for option in run("compare", tmp_path / "alone.toml", "--json").json["options"]:
        expected = option["financial"]["life_cycle_cost"]
        assert float(bright[f"life_cycle_cost: {option['name']}"]) == round(expected, 2)


def test_the_uganda_survey_runs_unedited(run, tmp_path, reference):
    survey = reference / "sites" / "uganda-boreholes.csv"
    template = (FOLDER / "programme" / "template.toml").read_text(encoding="utf-8")
    (tmp_path / "template.toml").write_text(template + '[[options]]\ntechnology = "fuel"\n')
    result = run(
        *("batch", survey, "--project", tmp_path / "template.toml", "--workers", 1),
        *("--headings", FOLDER / "programme" / "headings.toml", "--output", tmp_path / "out.csv"),
    )
    assert result.status == 0, result.err
    for given, row in zip(rows_of(survey), rows_of(tmp_path / "out.csv"), strict=True):
        assert {title: row[title] for title in given} == given
        people, depth, level, pump, flow = (
            float(cell.replace("NA", "0") or 0) for cell in list(given.values())[5:]
        )
        impossible = level >= (pump or 1e9) or max(level + 1e-9, pump) > (depth or 1e9)
        assert bool(row["error"]) == (not people or not level or impossible), given
        if not level:
            assert "static_water_depth" in row["error"] + row["warnings"]
        if flow and 24 * flow < 0.95 * people * 0.02:
            assert not row["recommended"]
        if flow > 400:
            assert "check it" in row["warnings"]
