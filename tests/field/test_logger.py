"""A data logger's files."""

import math
from datetime import datetime, timedelta

import pytest
from field_sheets import WEIGHT, reduce_text
from pytest import approx

TOP = "Test,long\nTechnology,grid\nTime,{},Total head [m]\n"
METERS = TOP.format("Energy meter [kWh],Water meter [m3]")


def log(meters=True, dial=math.inf):
    """Three days in which a 3 kW pump gives 6 m³/h at 50 m for 8 h; at rest the head is 40 m."""
    rows, minutes = [], 0
    for minute in range(3 * 1440 + 1):
        on = 480 < minute % 1440 <= 960
        minutes += on
        values = (
            f"{minutes / 20:.2f},{(30 + minutes / 10) % dial:.1f}"
            if meters
            else f"{3 * on},{100 * on}"
        )
        rows.append(f"{datetime(2024, 3, 1) + timedelta(minutes=minute)},{values},{40 + 10 * on}")
    return rows


def check(result, minutes=1440):
    assert result.totals["water_m3"] == approx(minutes / 10)
    assert result.totals["efficiency"] == approx(6 * 50 * WEIGHT / 3600 / 3000)


@pytest.mark.parametrize("dial", [math.inf, 100])
def test_meters_are_gathered_by_day_and_weighed_by_the_running_head(dial):
    result = reduce_text(METERS + "\n".join(log(dial=dial)))
    check(result)
    assert [period["hours"] for period in result.periods] == [24] * 3
    assert not result.findings


def test_rates_are_summed_but_not_across_a_gap():
    rows = log(meters=False)
    top = TOP.format("Power [kW],Flow [L/min]")
    check(reduce_text(top + "\n".join(rows)))
    result = reduce_text(top + "\n".join(rows[:600] + rows[719:]))
    check(result, 1440 - 120)
    assert any("2.0 h without sound readings" in warning for warning in result.warnings)


def test_meters_count_through_a_gap():
    rows = log()
    result = reduce_text(METERS + "\n".join(rows[:600] + rows[719:]))
    check(result)
    assert not result.findings


@pytest.mark.parametrize("row", [100, 700])
@pytest.mark.parametrize("glitch", ["0", "9999", "-9999"])
def test_a_glitch_is_named_and_bridged(row, glitch):
    rows = log()
    time, energy, _, head = rows[row].split(",")
    rows[row] = ",".join((time, energy, glitch, head))
    result = reduce_text(METERS + "\n".join(rows))
    check(result)
    assert [finding.line for finding in result.findings] == [row + 4]


@pytest.mark.parametrize("glitch", ["-9999", "500"])
def test_a_failed_head_sensor(glitch):
    rows = log()
    rows[700] = rows[700].removesuffix("50") + glitch
    result = reduce_text(METERS + "\n".join(rows))
    check(result)
    assert [finding.line for finding in result.findings] == [704]
