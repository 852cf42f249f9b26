import ast
import json
import math
import operator
import re

import pytest
from hydraulics_references import references
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from waterlift.errors import InputError
from waterlift.files.project import assemble, beside, load
from waterlift.planning.formulas import size

SITE = {
    "site": {
        "latitude": 6.6,
        "irradiation": "5 kWh/m2/day",
        "temperature": "25 degC",
        "wind_speed": "4 m/s",
        "wind_height": "12 m",
        "grid_distance": "0 m",
    },
    "demand": {"daily": "20 m3"},
    "source": {"static_level": "25 m"},
    "delivery": {"height": "5 m", "pipes": []},
}
WATER = 1000 * 9.80665 * 20 * 30 / 3600  # Wh a day
HALF = {"efficiency": 0.5}
OPTIONS = [
    {"technology": "solar"},
    {"technology": "solar", "battery": {}},
    {"technology": "solar", "pump": {"curves": "pump.csv"}, "array": {"module": "CS5C-80M"}},
    {"technology": "solar", "pump": {"voltage": "96 V"}, "controller": {"coupling": "direct"}},
    {"technology": "fuel"},
    {"technology": "fuel", "engine": {"drive": "direct", "fuel": "petrol"}},
    {"technology": "grid", "pump": {"flow": "3 m3/h", "head": "45 m"}},
    {"technology": "wind"},
    {"technology": "hand"},
    {"technology": "animal"},
    {"technology": "hybrid"},
    {"technology": "hybrid", "backup": "grid"},
    {"technology": "hybrid", "primary": "wind"},
]


def sized(technology="solar", tables=None, **option):
    document = {key: value | (tables or {}).get(key, {}) for key, value in SITE.items()}
    document["options"] = [{"technology": technology, **option}]
    return size(assemble(document, beside(references.EXAMPLE.parent)))


def warned(sizing, text):
    return any(text in warning for warning in sizing.warnings)


def test_bilate(run, cases):
    result = run("size", cases / "sites/bilate.toml", "--json").json
    expected = {
        "friction_factor": 0.0428,
        "head_m": 21.02,
        "pump_power_w": 170.5,
        "daily_energy_wh": 1364,
        "array_wp": 501,
        "modules": 6,
        "battery_ah": 334,
    }
    assert {key: result[key] for key in expected} == approx(expected, rel=0.01)
    assert result["inverter_w"] == approx(3 * 170.5, rel=0.01)
    assert result["charge_controller_a"] == approx(1.3 * 600 / 24)


def test_the_answer_comes_first_and_then_the_working(run, cases):
    out = run("size", cases / "sites/bilate.toml").out
    assert out.startswith("Solar with battery needs a pump of 170 W")
    assert "0.85 × 0.95 × 0.9 × 0.95 × 0.9" in out


def test_a_weather_file_and_a_makers_table(reference):
    sizing = size(load(reference.parent / "cases/sites/nairobi.toml"))
    assert sizing.design_month == "August"
    # At 120 V the table has 55.0 L/min and 749 W at 21.1 m.
    found = [sizing.figures[key] for key in ("flow_m3_h", "head_m", "pump_power_w")]
    assert found == approx([55 * 0.06, 21.1, 749], rel=0.03)
    assert warned(sizing, "The project's array, 641 Wp, is below")


def arithmetic(node):
    signs = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
    signs |= {ast.Div: operator.truediv, ast.Pow: operator.pow}
    if isinstance(node, ast.BinOp):
        return signs[type(node.op)](arithmetic(node.left), arithmetic(node.right))
    if isinstance(node, ast.Call):
        call = {"min": min, "max": max, "sqrt": math.sqrt}[node.func.id]
        return call(*map(arithmetic, node.args))
    return ast.literal_eval(node)


@pytest.mark.parametrize("option", OPTIONS, ids=range(len(OPTIONS)))
def test_the_numbers_shown_give_the_result_shown(option):
    tables = {
        "source": {"specific_capacity": "2 m3/h/m", "safe_yield": "3.5 m3/h"},
        "demand": {"growth": 0.01},
        "delivery": {"pipes": [{"length": "40 m", "diameter": "40 mm"}, {"length": "1200 m"}]},
    }
    sizing = sized(tables=tables, **option)
    json.dumps(sizing.to_dict(), allow_nan=False)
    assert len(sizing.figures) == len(sizing.steps)
    checked = 0
    for step in sizing.steps:
        text = re.sub(r",(?=\d{3})| (?:h|kW|m³/s)\b", "", step.numbers).replace("√3", "√(3)")
        signs = {"×": "*", "−": "-", "²": "**2", "³": "**3", "π": str(math.pi), "√": "sqrt"}
        if not text or re.search(r"[A-Za-z]", re.sub(r"min|max|e-6", "", text)):
            continue
        value = arithmetic(ast.parse(text.translate(str.maketrans(signs)), mode="eval").body)
        if "rounded" in step.formula:
            value = math.ceil(value) if "rounded up" in step.formula else round(value)
        assert value == approx(step.value, rel=3e-3), step
        checked += 1
    assert checked > len(sizing.steps) / 2


def test_a_solar_pump_with_no_battery_works_in_the_peak_sun_hours():
    found = sized(pump=HALF, array={"derating": [0.8], "margin": 1.2}).to_dict()
    assert found["flow_m3_h"] == approx(20 / 5)
    assert found["array_wp"] == approx(1.2 * WATER / 0.5 / (5 * 0.8))
    assert (found["battery_ah"], found["friction_factor"], found["design_month"]) == (None,) * 3


def test_the_array_carries_a_pump_that_runs_for_few_hours():
    found = sized(pump=HALF, pumping_time="2 h/day", array={"derating": [0.8]}).figures
    assert found["array_wp"] == approx(WATER / 0.5 / 2 / 0.8)


def test_design_months():
    tables = {
        "site": {"irradiation": [f"{3 if m == 6 else 5} kWh/m2/day" for m in range(12)]},
        "demand": {"daily": [f"{25 if m == 2 else 20} m3" for m in range(12)]},
    }
    assert sized("solar", tables).design_month == "July"
    assert sized("fuel", tables).design_month == "March"
    tables["site"]["wind_speed"] = [f"{3 if m == 9 else 4} m/s" for m in range(12)]
    assert sized("wind", tables).design_month == "October"
    deep = {"source": {"static_level": [f"{40 if m == 1 else 25} m" for m in range(12)]}}
    assert sized("grid", deep).figures["head_m"] == 45


def test_growth_and_boreholes():
    found = sized("grid", {"demand": {"growth": 0.02}}, boreholes=2).figures
    assert found["volume_m3_day"] == approx(20 * 1.02**19 / 2)


@given(daily=st.floats(1, 300), low=st.integers(20, 400), ratio=st.floats(2, 4))
def test_strings_stay_within_the_window(daily, low, ratio):
    high = round(low * ratio) + 60
    controller = {"min_voltage": f"{low} V", "max_voltage": f"{high} V"}
    tables = {"demand": {"daily": f"{daily:.2f} m3"}}
    found = sized("solar", tables, controller=controller, array={"module_power": "400 W"}).figures
    assert found["cold_voc_v"] > 47 and found["hot_vmp_v"] < 38.5
    assert found["modules_in_series"] * found["cold_voc_v"] <= high
    assert found["modules_in_series"] * found["hot_vmp_v"] >= low
    assert found["modules"] * 400 >= found["array_wp"]


def test_strings_outside_the_window_are_told():
    window = {"min_voltage": "60 V", "max_voltage": "150 V"}
    for series, text in (8, "above the controller's 150 V"), (2, "below the controller's 60 V"):
        assert warned(
            sized(controller=window, array={"module_power": "100 W", "series": series}), text
        )
    narrow = {"min_voltage": "100 V", "max_voltage": "110 V"}
    assert warned(sized(controller=narrow), "No string of this module fits")
    assert not warned(sized(controller=window), "controller")


def test_a_small_array_is_not_rounded_up_to_large_modules():
    found = sized(
        "solar", {"demand": {"daily": "3 m3"}}, controller={"min_voltage": "70 V"}
    ).figures
    assert found["modules"] * 100 < 2 * found["array_wp"] < found["modules"] * 400


def test_a_long_cable_is_thicker():
    array = {"module_power": "100 W", "series": 4, "cable_length": "100 m"}
    found = sized(pump={"efficiency": 0.6}, array=array).figures
    assert found["strings"] == 3
    assert found["array_cable_least_mm2"] == approx(2 * 100 * 3 * 5.556 * 0.02 / (0.03 * 72), 1e-3)
    assert found["array_cable_mm2"] == 35


def test_the_guides_borehole_cannot_be_solar_alone():
    tables = {
        "demand": {"daily": "600 m3"},
        "source": {"static_level": "145 m", "safe_yield": "60 m3/h"},
    }
    solar, hybrid = sized("solar", tables), sized("hybrid", tables)
    assert solar.figures["flow_m3_h"] == approx(60)
    assert warned(solar, "The safe yield is why: it would take 2 such boreholes. A hybrid")
    assert "gives only 480 of the 600 m³" in solar.summary
    assert not warned(hybrid, "gives only") and not warned(hybrid, "No string")
    assert hybrid.figures["backup_h_day"] == approx(10)
    assert hybrid.figures["generator_kva"] > 1.5 * hybrid.figures["pump_power_w"] / 1000


def test_a_generator_is_larger_at_altitude():
    low, high = (sized("fuel", {"site": {"altitude": at}}).figures for at in ("0 m", "3000 m"))
    assert high["generator_kva"] >= high["least_generator_kva"] > 1.1 * low["least_generator_kva"]


def test_grid_energy():
    assert sized("grid", pump=HALF).figures["electricity_kwh_day"] == approx(WATER / 0.5 / 1000)


def test_a_rotor():
    area = WATER / 24 / (0.1 * 1.184 / 1.225 * 4**3)  # air at 25 °C is 1.184 kg/m³
    assert sized("wind").figures["rotor_m"] == approx(math.sqrt(4 * area / math.pi), rel=0.005)
    assert warned(sized("wind", {"site": {"wind_speed": "1.5 m/s"}}), "windpumps")


@pytest.mark.parametrize("technology", ["hand", "animal"])
def test_muscle_does_the_days_work_within_its_limits(technology):
    found = sized(technology).figures
    assert found["hydraulic_power_w"] * found["pumping_h_day"] == approx(WATER)
    assert "at most" in sized(technology, {"source": {"static_level": "200 m"}}).warnings[0]


@pytest.mark.parametrize(
    ("tables", "option", "message"),
    [
        ({"demand": {"daily": "0 m3"}}, {}, "demand is zero"),
        ({}, {"pump": {"surface": True}}, "surface pump draws"),
        ({"source": {"static_level": "90 m"}}, {"pump": {"curves": "pump.csv"}}, "No pump"),
        ({}, {"controller": {"max_voltage": "12 V"}}, "One module gives"),
        ({}, {"controller": {"coupling": "direct"}}, "motor's voltage"),
        ({}, {"output": "20 m3/day"}, "only costed"),
        ({"source": {"static_level": "0 m"}, "delivery": {"height": "0 m"}}, {}, "no head"),
        (
            {"site": {"irradiation": [f"{5 * (m < 11)} kWh/m2/day" for m in range(12)]}},
            {},
            "December",
        ),
    ],
    ids=range(8),
)
def test_what_cannot_be_sized_says_why(tables, option, message):
    with pytest.raises(InputError, match=message):
        sized("solar", tables, **option)


def test_an_unknown_option(run, cases):
    result = run("size", cases / "sites/bilate.toml", "--option", "Solar with batery")
    assert result.status == 2
    assert 'Did you mean "Solar with battery"' in result.err
