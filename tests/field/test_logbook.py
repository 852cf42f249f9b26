"""Logbooks, and what a project takes from them and from tests."""

from datetime import datetime

import pytest
from field_sheets import EXAMPLES, make
from pytest import approx

from waterlift.errors import InputError
from waterlift.files.field import measure, summarise_logbook

TOP = "From,2023-01-01\nTo,2023-04-10\nDate,Event,Down time [h],Item,Cost,Hour meter [h]\n"


def logbook(*rows, top=TOP, **options):
    """A logbook of 100 days."""
    return summarise_logbook("log.csv", content=(top + "\n".join(rows)).encode(), **options)


def test_the_example_by_hand(run):
    result = run("field", "logbook", EXAMPLES / "logbook.csv", "--json").json
    totals, down = result["totals"], 4 * 24 + 6 + 30
    assert (totals["breakdowns"], totals["down_hours"], totals["planned_down_hours"]) == (
        2,
        down,
        5,
    )
    assert totals["mean_down_time_h"] == down / 2
    assert totals["mean_time_between_failures_h"] == (8760 - down) / 2
    assert totals["availability"] == approx(1 - down / 8760)
    assert (totals["maintenance_work_hours"], totals["repair_work_hours"]) == (8, 6)
    costs = {row.pop("item"): row for row in result["yearly_costs"]}
    assert costs["skilled labour"] == {"operation": 0, "maintenance": 50, "repair": 40, "total": 90}
    assert (costs["parts"]["repair"], totals["yearly_cost"]) == (85, 460)


@pytest.mark.parametrize("rows", [[], ["2023-02-01,maintenance,6,parts,100"]])
def test_no_breakdowns(rows):
    totals = logbook(*rows).totals
    assert (totals["availability"], totals["mean_down_time_h"]) == (1, None)
    assert totals["mean_time_between_failures_h"] is None
    assert totals["yearly_cost"] == (approx(365) if rows else None)


@pytest.mark.parametrize(
    ("rows", "count", "hours"),
    [
        (["2023-02-01,breakdown,72", "2023-02-03,breakdown,48"], 1, 96),
        (["2023-02-01,breakdown,72", "2023-02-02,breakdown,5"], 1, 72),
        (["2023-02-01,breakdown", "2023-02-02,breakdown", "2023-02-05,ready"], 1, 96),
        (["2023-02-01,breakdown,72", "2023-02-03,repair,72"], 1, 72),
        (["2023-02-01,breakdown,72", "2023-02-01,repair,72"], 1, 72),
        (["2023-02-01,breakdown", "2023-02-03,repair,60"], 1, 60),
        (["2023-02-01,repair,10", "2023-03-01,Broke down,2"], 2, 12),
        (["2022-12-31,breakdown,48", "2023-04-10,breakdown,100"], 2, 48),
        (["2023-03-01,breakdown,2", "2023-02-01,breakdown,10"], 2, 12),
    ],
)
def test_outages(rows, count, hours):
    result = logbook(*rows)
    assert (result.totals["breakdowns"], result.totals["down_hours"]) == (count, hours)
    assert not result.findings


def test_a_breakdown_that_is_never_closed_is_flagged():
    result = logbook("2023-02-01,breakdown", "2023-02-03,repair", "2023-04-09,breakdown")
    assert result.totals["down_hours"] == 48 + 48
    assert [finding.line for finding in result.findings] == [4, 6]


def test_a_span_and_calendar_years():
    rows = ("2023-12-31,breakdown,48,parts,70", "2024-01-20,operation,,fuel,30")
    top = TOP.replace("2023-04-10", "2024-12-31")
    years = logbook(*rows, top=top).years
    assert [(y["year"], y["down_hours"], y["cost"]) for y in years] == [
        (2023, 24, 70),
        (2024, 24, 30),
    ]
    assert logbook(*rows, top=top, start=datetime(2024, 1, 2)).totals["yearly_cost"] == 30


def test_the_handbooks_layout_with_costs_named_in_the_description():
    top = "From,1988-01-01\nTo,1988-12-30\nDate,Init,Description,Down time [hours],Costs [$]\n"
    rows = (
        "1988-04-01,FA,Maintenance,30",
        ",,Skilled Labour,,60",
        "1988-05-02,AB,Electricity Bill,,20",
    )
    result = logbook(*rows, top=top)
    assert result.yearly_costs["skilled labour"]["maintenance"] == 60
    assert (result.yearly_costs["fuel and electricity"]["operation"], result.currency) == (20, "$")


def test_operating_time():
    metered = logbook("2023-01-01,operation,,,,1000", "2023-02-20,operation,,,,1300")
    assert metered.totals["operating_hours"] == approx(600)
    tests = [
        make("grid", test).reduce() for test in ("short", "long")
    ]  # it runs a quarter of the time
    assert logbook(tests=tests).totals["operating_hours"] == approx(600, rel=0.06)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2023-02-01,brakedown,5", 'line 4.*Did you mean "breakdown"'),
        ("2023-02-01,breakdown,-5", "line 4.*negative"),
        ("2023-02-01,,5", "line 4.*cause"),
        (",repair,5", "line 4.*no date"),
    ],
)
def test_refusals(row, message):
    with pytest.raises(InputError, match=f"log.csv, {message}"):
        logbook(row)


def test_measured_values(tmp_path):
    paths = []
    for name, efficiency in (("long", 0.2), ("short", 0.3)):
        paths.append(tmp_path / f"{name}.csv")
        paths[-1].write_text(make("grid", name, efficiency, noise=0).text)
    log = tmp_path / "log.csv"
    rows = (
        "2023-02-01,breakdown,240,parts,100",
        ",,,replacements,900",
        ",operation,,electricity,10",
    )
    log.write_text(TOP + "\n".join(rows))
    measured = measure(paths, log)
    assert (measured.technology, measured.efficiency) == ("grid", approx(0.3, rel=0.001))
    assert (measured.availability, measured.energy_cost) == approx((0.9, 36.5))
    assert measured.upkeep == (("parts", approx(365)),)
    assert measure(paths[:1], None).efficiency == approx(0.2, rel=0.001)
    with pytest.raises(InputError, match="different technologies"):
        measure([*paths, EXAMPLES / "wind-long.csv"], None)
