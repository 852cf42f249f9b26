"""Sheets as people type them give the clean result, or else a message."""

import json
import random
import warnings

import pytest
from field_sheets import EXAMPLES, reduce_text
from pytest import approx

from waterlift.errors import InputError
from waterlift.files.field import analyse_step_test, reduce_file, summarise_logbook
from waterlift.files.field.descriptions import project_text

NAMES = sorted(path.stem for path in EXAMPLES.glob("*.csv"))
JUNK = [
    "",
    "0",
    "-1",
    "1e17",
    "1e-30",
    "1e999",
    "x",
    "?",
    "12:00",
    "2024-02-30",
    "2024-01-01",
    "=1/0",
]
JUNK += ["9999-12-31", "1,5", "5 kg", "Time", "end", "breakdown", "<b>", "99999", "0.0001", "-"]


@pytest.fixture
def sheet(cases):
    return (cases / "field" / "grid-long.csv").read_text()


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.replace("\n", "\n\n"),
        lambda text: text.replace("Test,long", "TEST:,Long term test").replace(
            ",grid", ",Electric"
        ),
        lambda text: text.replace("Discharge head [m],37", "Discharge head,37,m"),
        lambda text: text.replace("Discharge head [m],37", "Discharge head: 37 m"),
        lambda text: text.replace("Test,long\n", "Test,long,,Owner,,,").replace(
            "head [m],37", "head,37 m"
        ),
        lambda text: text.replace("Time,", "Date,Time,").replace(" 0", ",0").replace(" 1", ",1"),
        lambda text: text + "Total,902.942,2845.0,\n",
        lambda text: text.replace("1987-04-04", text.splitlines()[4] + "\n1987-04-04"),
    ],
)
def test_the_same_sheet_typed_another_way(sheet, change):
    result = reduce_text(change(sheet))
    assert (result.totals, result.findings) == (approx(reduce_text(sheet).totals), ())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Test,long\n", "", "does not name its test"),
        (",grid", ",gird", 'line 2.*Did you mean "grid"'),
        ("Test,long", "Test,logbook", "waterlift field logbook"),
        ("Discharge head [m],37\n", "", "no discharge head"),
        ("Discharge head [m],37", "Discharge head,37", "line 3.*no unit"),
        ("Discharge head [m],37", "Discharge head [m],37,5", "line 3.*comma"),
        ("Energy meter [kWh]", "Enrgy metre [kWh]", 'line 5.*Did you mean "Energy meter"'),
        ("[kWh]", "[kW]", "not a unit that fits here. Use kWh"),
        ("90.636", "9O.636", "line 9.*not a number"),
        ("1987-01-24 10:00", "", "line 9.*no date or time"),
    ],
)
def test_refusals_name_the_file_and_the_cause(sheet, old, new, message):
    with pytest.raises(InputError, match=f"sheet.csv.*{message}"):
        reduce_text(sheet.replace(old, new))


def test_a_misspelt_label_is_not_passed_over(sheet):
    assert "Horizontal distance" in reduce_text("Horizontal distanse [m],500\n" + sheet).warnings[0]


@pytest.mark.parametrize("name", [name for name in NAMES if name.endswith(("short", "long"))])
def test_every_example_prints_and_is_normal(run, name):
    result = reduce_file(EXAMPLES / f"{name}.csv")
    assert result.verdict.rating == "normal"
    assert [finding.line for finding in result.findings] == ([20] if name == "grid-long" else [])
    assert result.plots
    assert "within the normal range" in " ".join(
        run("field", "reduce", EXAMPLES / f"{name}.csv").out.split()
    )


def damaged(name, chance):
    rows = [line.split(",") for line in (EXAMPLES / f"{name}.csv").read_text("utf-8").splitlines()]
    rows = rows[: chance.choice([9, 10, 12, 20, 40])]
    for _ in range(chance.randint(1, 4)):
        row, other = chance.randrange(len(rows)), chance.randrange(len(rows))
        column, junk = chance.randrange(len(rows[row])), chance.choice(JUNK)
        match chance.randrange(7):
            case 0:
                del rows[row]
            case 1:
                rows.insert(other, list(rows[row]))
            case 2:
                junk = chance.choice([junk, rows[row][column]])
                for below in rows[row:]:
                    below[column : column + 1] = [junk]
            case _:
                rows[row][column] = junk
    return "\n".join(map(",".join, rows)).encode()


def read(name, content):
    if name == "description":
        return project_text(name, content)
    reader = {"logbook": summarise_logbook, "step-test": analyse_step_test}.get(name, reduce_file)
    return json.dumps(reader(name, content=content).to_dict(), allow_nan=False)


@pytest.mark.parametrize("name", NAMES)
def test_damage_gives_a_result_or_an_input_error(name):
    chance, results = random.Random(name), 0
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for _ in range(60):
            try:
                results += bool(read(name, damaged(name, chance)))
            except InputError as error:
                assert error.file == name
    assert results


def test_a_sheet_without_suction_heads_is_doubted(sheet):
    result = reduce_text(sheet.replace("Suction head", "Level"))
    assert [(f.line, "no suction head" in f.message) for f in result.findings] == [(None, True)]


def test_an_empty_logbook_is_doubted_and_a_step_test_may_end_in_a_note():
    empty = b"From,2023-01-01\nTo,2023-12-31\nDate,Event\n"
    assert "no events" in summarise_logbook("log.csv", content=empty).warnings[0]
    noted = (EXAMPLES / "step-test.csv").read_bytes() + b"Water ran clear\n"
    assert len(analyse_step_test("step.csv", content=noted).steps) == 4
