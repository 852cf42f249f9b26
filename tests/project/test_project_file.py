import codecs
import json
import shutil

import jsonschema
import pytest
import tomlkit
from hypothesis import given, settings
from hypothesis import strategies as st
from studies import SITE, study_of

from waterlift import InputError, load
from waterlift.defaults import Book, catalogue
from waterlift.files import examples
from waterlift.files.toml import parse_toml
from waterlift.project.demand import daily_volumes
from waterlift.project.keys import assign, keys_of
from waterlift.project.model import json_schema
from waterlift.project.study import Study

TEXT = """[site]
name = "Bilaté"
latitude = 6.6
irradiation = "5.7 kWh/m2/day"

[demand]
daily = "15 m3"

[source]
static_level = "13 m"

[[options]]
technology = "fuel"

[[options]]
technology = "solar"
pump = { efficiency = 0.6 }
"""


@pytest.fixture
def write(tmp_path):
    def written(content):
        path = tmp_path / "site.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return written


@pytest.mark.parametrize(
    ("old", "new", "place", "words"),
    [
        ('"13 m"', '"-13 m"', "line 10, source.static_level", "negative"),
        ("0.6 }", "1.4 }", "line 17, options[2].pump.efficiency", "100 %"),
        ('"13 m"', "13", "line 10, source.static_level", '"13 m"'),
        ('"13 m"', '"13"', "line 10, source.static_level", "no unit"),
        ('"13 m"', '"13 kg"', "line 10, source.static_level", "not a unit that fits"),
        (
            "static_level",
            "static_levle",
            "line 10, source.static_levle",
            'Did you mean "static_level"',
        ),
        ("[demand]", '[demand]\ntank = "5 m3"', "line 7, demand.tank", "belongs in [delivery]"),
        ("latitude = 6.6", 'weather = "no.epw"', "line 3, site.weather", "does not exist"),
        (
            '"13 m"',
            '"13 m"\npump_depth = "10 m"',
            "line 10, source.static_level",
            "not above the pump",
        ),
        (
            "[site]",
            "[economics]\ndiscount_rate = 6\n[site]",
            "line 2, economics.discount_rate",
            '"6 %"',
        ),
        (
            "[site]",
            "[economics]\ndiscount_rate = 1\n[site]",
            "line 2, economics.discount_rate",
            '"1 %"',
        ),
        ('"13 m"', "13 m", "line 10", "in quotes"),
        ("6.6", "6,6", "line 3", "decimal point"),
        ('"13 m"', '"9**9**9 m"', "line 10, source.static_level", "not a unit"),
        ('"15 m3"', '"1,500 L"', "line 7, demand.daily", "decimal comma or a thousands mark"),
        ('"15 m3"', '["15 m3", "16 m3"]', "line 7, demand.daily", "twelve"),
        ('"fuel"', '"solar"', "line 15, options[2].name", "Two options"),
        ('"fuel"', '"feul"', "line 13, options[1].technology", 'Did you mean "fuel"'),
        ("[site]", "format = 2\n[site]", "line 1, format", "newer"),
        (
            "[site]",
            "[prices]\ndeisel = 1\n[site]",
            "line 2, prices.deisel",
            'Did you mean "diesel"',
        ),
        (
            "[site]",
            "[assumptions]\nsolar.losses = 0.1\n[site]",
            "line 2, assumptions.solar.losses",
            "options.array.losses",
        ),
        (
            "pump = { efficiency = 0.6 }",
            'engine.rating = "5 kW"\npump.flow = "2 kVA"',
            "line 18, options[2].pump.flow",
            "not a unit",
        ),
        (
            "pump = { efficiency = 0.6 }",
            'array.power = "2 kVA"',
            "line 17, options[2].array.power",
            "not a unit",
        ),
        ('"15 m3"', '"20 L/person/day"', "line 7, demand.daily", "per_person"),
        ('"15 m3"', '"20 lpcd"', "line 7, demand.daily", "per_person"),
        ('daily = "15 m3"', "people = 1.500", "line 7, demand.people", "1.5 or 1500"),
        ('"15 m3"', '"15.000 L"', "line 7, demand.daily", "15 or 15000"),
        (
            "0.6 }",
            '0.6 }\ncapital = [{ name = "Kit", cost = 5.000 }]',
            "line 18, options[2].capital[1].cost",
            "5 or 5000",
        ),
        ("6.6", "nan", "line 3, site.latitude", "not a latitude"),
    ],
)
def test_a_fault_gets_one_message_and_status_2(run, write, old, new, place, words):
    path = write(TEXT.replace(old, new))
    result = run("compare", path)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert result.err.startswith(f"Error: {path}, {place}: ")
    assert words in result.err


def test_a_missing_project_is_named(run, tmp_path):
    result = run("compare", tmp_path / "gone.toml")
    assert result.status == 2
    assert "gone.toml" in result.err


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + TEXT.encode(),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n").encode("cp1252"),
        TEXT.replace("\n", "\r").encode(),
        TEXT.replace('"13 m"', "“13 m”").replace("latitude = ", "latitude\u00a0= ").encode(),
        TEXT.replace('"13 m"', '"13,0m"').replace("15 m3", "15 000 litres/day").encode(),
        TEXT.replace("6.6", '"6°36\'N"')
        .replace('"solar"', '"Solar"')
        .replace("0.6", '"60%"')
        .encode(),
    ],
)
def test_a_file_as_people_save_it_reads_the_same(write, saved):
    assert load(write(saved)).project == load(write(TEXT)).project


@pytest.mark.parametrize(
    "name", [r"tables\new\pump.csv", r"tables\\new\\pump.csv", "Tables/New/PUMP.csv"]
)
def test_windows_paths_are_found(write, tmp_path, name):
    (tmp_path / "tables" / "new").mkdir(parents=True)
    shutil.copy(examples.FOLDER / "pump.csv", tmp_path / "tables" / "new")
    study = load(write(TEXT.replace("efficiency = 0.6", f'curves = "{name}"')))
    assert [len(pumps) for pumps, _ in study.loaded.values()] == [1]


def test_a_point_that_cannot_mark_thousands_is_a_decimal_point(write):
    text = TEXT.replace('"13 m"', '"13.000 m"').replace("6.6", "6.600").replace("5.7 ", "5.700 ")
    assert load(write(text)).project == load(write(TEXT)).project


def test_pipes_by_inch_size_and_class():
    pipe = study_of(
        delivery__pipes=[{"length": "100 ft", "nominal": '2"', "pressure_class": "PN16"}]
    ).project.delivery.pipes[0]
    assert (pipe.length, pipe.nominal, pipe.pressure_class) == pytest.approx((30.48, 0.0508, 16))


def test_demand_adds_people_livestock_and_land():
    demand = {
        "people": 500,
        "per_person": "25 L/person/day",
        "livestock": {"cattle": 100},
        "irrigation": {
            "area": "0.5 ha",
            "need": ["4 mm/day"] + ["0 mm/day"] * 11,
            "efficiency": 0.8,
        },
        "losses": "20 %",
    }
    volumes = daily_volumes(study_of(demand=demand).project.demand, Book())
    assert volumes[:2] == pytest.approx(((12.5 + 4 + 25) / 0.8, (12.5 + 4) / 0.8))


def test_examples_cases_and_the_whole_starter_fit_the_schema(cases):
    schema = json_schema()
    jsonschema.Draft202012Validator.check_schema(schema)
    for path in (examples.STARTER, *examples.FOLDER.glob("*.toml"), *cases.rglob("*.toml")):
        jsonschema.validate(tomlkit.parse(path.read_text("utf-8")).unwrap(), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(assign(SITE, "source.static_level", 13), schema)


def test_every_line_of_the_starter_can_be_switched_on():
    lines = examples.STARTER.read_text("utf-8").splitlines()
    live = [
        line[2:] if line.startswith("# [[") or (line.startswith("# ") and " = " in line) else line
        for line in lines
    ]
    project = Study.of(parse_toml("\n".join(live), "starter")).project
    assert (len(project.options), project.source.pump_depth) == (2, 45)


def test_every_default_has_a_source_and_year_or_is_an_assumption():
    keys = keys_of(json_schema())
    for entry in catalogue().values():
        assert entry.assumption != bool(entry.source and entry.year), entry.key
        assert entry.stated_as is None or entry.stated_as in keys, entry.key


KEYS = [
    key.replace("options.", "options[1].").replace("pipes.", "pipes[1].")
    for key in keys_of(json_schema())
]
ODD = st.sampled_from(
    [
        "",
        "1 m",
        "-1 m",
        "1e999 m",
        "5 %",
        "x",
        "1/0",
        "7 yr",
        0,
        -1,
        1e308,
        10**400,
        True,
        [],
        {},
        ["1 m"],
        [[1]],
        {"a": 1},
        float("nan"),
    ]
)


@settings(max_examples=600)
@given(st.sampled_from(KEYS), ODD)
def test_any_value_at_any_key_is_read_or_refused_clearly(key, value):
    try:
        study = Study.of(assign({**SITE, "options": [{"technology": "solar"}]}, key, value))
    except InputError as error:
        assert error.remedy and error.place
    else:
        json.dumps(study.given, allow_nan=False)


@settings(max_examples=300)
@given(st.integers(0, len(TEXT)), st.integers(0, 9), st.text("\"'\\[]{}=,.#\n“ 1a", max_size=6))
def test_a_damaged_file_is_read_or_refused_clearly(start, cut, inserted):
    try:
        study = Study.of(parse_toml(TEXT[:start] + inserted + TEXT[start + cut :], "f"), "f")
    except InputError as error:
        assert error.remedy and error.file == "f"
    else:
        assert study.project.source.static_level
