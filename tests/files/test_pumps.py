import random
import subprocess
import sys

import numpy as np
import openpyxl
import pytest
from pytest import approx

from waterlift.errors import InputError
from waterlift.files.pumps import read_pump, read_pumps
from waterlift.hydraulics.operating import operating_curve
from waterlift.hydraulics.system import System

HEADINGS = "Voltage [V],Head [m],Flow [L/min],Power [W]"
ROWS = [
    (60, 0, 50.5, 150),
    (60, 10, 32.5, 150),
    (60, 17.5, 0, 105),
    (120, 0, 100, 940),
    (120, 30, 75.5, 930),
    (120, 60, 37.5, 800),
    (120, 70, 0, 560),
]


def lines(rows=ROWS, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


CLEAN = f"Name,P1\nPrice,1250\n{HEADINGS}\n{lines()}"
MAKERS = (
    "PUMP NAME: P1\nPRICE: 1250  \t\t# in USD\n# 'nan' are optional, in order\n"
    "# [V]\t[m]\t[A]\t[L/min]\t[W]\t[no unit]\nvoltage\ttdh\tcurrent\tflow\tpower\tefficiency\n"
    + lines([(v, h, w / v, q, "nan", "nan") for v, h, q, w in ROWS], "\t")
)
COMMAS = lines(separator=";").replace(".", ",")
SAME = {
    "clean": CLEAN,
    "makers": MAKERS,
    "makers with spaces": MAKERS.replace("\t", " "),
    "makers with semicolons": MAKERS.replace("\t", ";"),
    "french": f"Modèle : P1\nPrix;1 250\nTension (V);HMT (m);Débit (l/min);Puissance (W)\n{COMMAS}",
    "spanish": f"Modelo;P1\nPrecio;1.250\nVoltaje;Altura [m];Caudal [lpm];Potencia [W]\n{COMMAS}",
    "portuguese": f"Nome;P1\nPreço;US$ 1250\nTensão;Altura;Vazão;Potência\nV;mca;L/min;W\n{COMMAS}",
    "other units": "Name: P1\nPrice: $1,250\nVolts,TDH [ft],Flow [m³/h],Power [kW]\n"
    + lines([(v, h / 0.3048, q * 0.06, w / 1000) for v, h, q, w in ROWS]),
    "shuffled": f"Name,P1\nPrice,1250\n{HEADINGS}\n{lines(ROWS[::2] + ROWS[1::2])}",
    "merged cells": CLEAN.replace("\n120,30", "\n,30").replace("\n60,10", "\n,10"),
    "repeated headings": CLEAN.replace("\n120,0", f"\n\n{HEADINGS}\n120,0"),
    "footnote": CLEAN + "Tested at 20 °C\n# 120,80,1,1\n",
    "out of reach": CLEAN + "120,80,-,\n",
}


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8"):
        (tmp_path / "pump.csv").write_text(text, encoding=encoding)
        return read_pump(tmp_path / "pump.csv")

    return read_text


def assert_clean(pump):
    points = [
        (curve.setting, head, flow * 60_000, power)
        for curve in pump.curves
        for head, flow, power in zip(curve.head, curve.flow, curve.power, strict=True)
    ]
    assert np.array(sorted(points)) == approx(np.array(ROWS))
    assert (pump.name, pump.price, pump.warnings) == ("P1", 1250, ())
    assert (pump.kind, pump.drive, pump.setting) == ("centrifugal", "dc", "voltage")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("form", SAME)
def test_every_form_gives_the_same_pump(read, form, encoding):
    assert_clean(read(SAME[form], encoding))


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in ["Data sheet"], ["Name:", "P1"], ["Price", 1250], [], HEADINGS.split(","), *ROWS:
        book.active.append([None, *row])
    book.save(tmp_path / "pump.xlsx")
    assert_clean(read_pump(tmp_path / "pump.xlsx"))


def test_curves_by_frequency_are_ac(read):
    pump = read(f"Frequency [Hz]{HEADINGS[11:]}\n{lines([(v / 2.4, *rest) for v, *rest in ROWS])}")
    assert (pump.drive, pump.setting, [c.setting for c in pump.curves]) == (
        *("ac", "frequency"),
        [25, 50],
    )


def test_curves_by_power(read):
    rows = [(h, q, 150 if v == 60 else 900) for v, h, q, _ in ROWS]
    pump = read(f"Head [m],Flow [L/min],Power [W]\n{lines(rows)}")
    assert (pump.setting, [curve.setting for curve in pump.curves]) == ("power", [150, 900])


def test_rounded_powers_along_one_curve_are_not_curves(read):
    rows = [(10, 90, 1.1), (30, 75, 1.1), (50, 50, 1.0), (60, 35, 1.0)]
    assert len(read(f"Head [m],Flow [L/min],Power [kW]\n{lines(rows)}").curves) == 1


def test_one_curve_with_its_power_above(read):
    pump = read("Input power: 5.5 kW\nDrive: AC\nQ [m3/h],H [m]\n0,100\n10,80\n20,40\n")
    assert (pump.name, pump.rated_power, pump.drive, pump.max_head) == ("pump", 5500, "ac", 100)


def test_a_stated_type_is_kept(read):
    assert read(f"Type,helical rotor\n{CLEAN}").kind == "displacement"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace(" [L/min]", ""), r"line 4.*no unit"),
        (CLEAN.replace("Flow", "Flwo"), 'no column headed "flow"'),
        (CLEAN.replace("Power", "Shaft power"), "power that the pump takes is not given"),
        (f"Drive: AC\n{MAKERS}", "not the power of an AC motor"),
        (CLEAN.replace("32.5", "-32.5"), "line 5.*No pump has a flow of -32.5"),
        (CLEAN.replace("37.5", "3l.5"), "line 9.*not a number"),
        (CLEAN.replace("37.5", "375"), "line 9.*more flow here than on line"),
        (CLEAN.replace("120,30", "12,30"), "line 8.*12 V has fewer than two"),
        (CLEAN.replace("120,30", "120,"), "line 8.*head is missing"),
        (CLEAN.replace("\n60,", "\n160,"), "gives no less water"),
        (CLEAN.replace("32.5", "32,5"), "comma split a number"),
        (HEADINGS, "no points"),
        (HEADINGS + "\n" + lines() * 300, "more than 2,000 points"),
    ],
    ids=range(13),
)
def test_faults_are_named(read, text, message):
    with pytest.raises(InputError, match=rf"pump\.csv.*{message}"):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("L/min", "m3/h"), "which is impossible"),
        (CLEAN.replace("[W]", "[kW]"), "which is not likely"),
        (CLEAN.replace("1250", "1250 EUR"), "is not used"),
        (MAKERS.replace("75.5\tnan", "75.5\t700"), "far from volts × amperes on line 10"),
        (CLEAN + lines([(v, h, 1.3 * q, w) for v, h, q, w in ROWS[3:]]), "given 2 times"),
    ],
    ids=range(5),
)
def test_doubts_are_told(read, text, message):
    (warning,) = read(text).warnings
    assert message in warning


def test_a_folder_leaves_out_what_cannot_be_used(tmp_path):
    with pytest.raises(InputError, match="no pump table"):
        read_pumps(tmp_path)
    files = {"a.csv": CLEAN, "b.csv": CLEAN.replace("L/min", "L/s"), "c.txt": "notes"}
    for name, text in {**files, "~$a.xlsx": "lock", "sheet.pdf": "%PDF-"}.items():
        (tmp_path / name).write_text(text)
    pumps, warnings = read_pumps(tmp_path)
    assert [pump.name for pump in pumps] == ["P1"]
    assert ["left out" in warning for warning in warnings] == [True, True]


def test_all_the_makers_tables(reference):
    pumps = {file.stem: read_pump(file) for file in (reference / "pumps").iterdir()}
    assert len(pumps) == 37
    stiff = {name for name, pump in pumps.items() if pump.kind == "displacement"}
    assert stiff == {"Shurflo_9325", "aquatec_swp_4000"}
    doubts = {name: " ".join(pump.warnings) for name, pump in pumps.items() if pump.warnings}
    assert set(doubts) == {"aquatec_swp_4000", "SCSS_7_160", "SCB_21_350_240_BL"}
    assert "24 V is given 2 times" in doubts["aquatec_swp_4000"]
    assert "2,725 W" in doubts["SCB_21_350_240_BL"]
    assert pumps["aquatec_swp_4000"].curves[-1].flow[0] == approx(5.11 / 60_000)
    assert pumps["rosen_SC33-158-D380-9200"].rated_power == 540 * 25.5
    assert pumps["SCB_10_150_120_BL"].price == 1097


def test_reading_loads_no_heavy_library(tmp_path):
    (tmp_path / "pump.csv").write_text(CLEAN)
    code = (
        "import sys; from waterlift.files.pumps import read_pump; read_pump(sys.argv[1]).max_flow;"
        "assert not {'pandas', 'scipy', 'pvlib'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code, tmp_path / "pump.csv"]).returncode == 0


@pytest.mark.filterwarnings("error")
def test_damaged_tables_give_a_sound_pump_or_our_own_error(read, rounds=400):
    chance = random.Random(1)
    scraps = ["", "0", "9", "-", ".", ",", "\n", "\t", "e9", "nan", '"', "#", "[", ":", "00"]
    outcomes = set()
    for _ in range(rounds):
        text = chance.choice(list(SAME.values()))
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(scraps) + text[at + chance.choice((0, 1, 1, 9)) :]
        try:
            pump = read(text)
        except InputError:
            outcomes.add("refused")
            continue
        curve = operating_curve(pump, System(pump.max_head / 2, 0))
        assert curve and np.isfinite([curve.power, curve.flow]).all(), text
        outcomes.add("read")
    assert outcomes == {"refused", "read"}
