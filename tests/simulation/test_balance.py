import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from waterlift.arrays import MONTH_OF_HOUR
from waterlift.simulation import kernel
from waterlift.simulation.balance import Storage, Supply, run, uptime, window
from waterlift.simulation.lookup import read_curves, stacked

FLAT = np.ones((12, 24))
seeds, tanks = st.integers(0, 10**6), st.sampled_from([0.0, 0.5, 6.0, 40.0, 900.0, 1e5])


def daily(pattern):
    return np.tile(np.asarray(pattern, dtype=float), 365)


def random_case(seed, kind):
    chance = np.random.default_rng(seed)
    season = chance.uniform(0.3, 3, 12)[MONTH_OF_HOUR]
    free = daily(window(7, 10)) * np.repeat(chance.uniform(0, 3, 365), 24) * season
    keep = np.full(24, chance.uniform())
    supply = {
        "free": Supply(free),
        "firm": Supply(free, daily(window(4, 9)) * 2.0, keep),
        "battery": Supply(free, keep=keep, battery=Storage(10.0, 0.8, np.full(12, 2.5))),
    }[kind]
    return supply, chance.uniform(0, 2, (12, 24))


@given(seeds, tanks, st.sampled_from(["free", "firm", "battery"]))
def test_water_balances_in_every_hour_and_round_the_year(seed, tank, kind):
    supply, demand = random_case(seed, kind)
    trace = run(supply, demand, tank, trace=True).trace
    level, delivered = trace[kernel.LEVEL], trace[kernel.TRACE_DELIVERED]
    pumped = trace[kernel.TRACE_FREE] + trace[kernel.TRACE_FIRM]
    np.testing.assert_allclose(level - np.roll(level, 1), pumped - delivered, atol=2e-5)
    assert level.min() >= 0 and level.max() <= tank + 1e-9 and pumped.min() >= -1e-9
    assert (delivered <= demand[MONTH_OF_HOUR, np.arange(8760) % 24] + 1e-12).all()
    assert trace[kernel.TRACE_FREE].sum() <= supply.free.sum() + 1e-6


@given(seeds, tanks, st.floats(1, 3), st.sampled_from(["free", "firm"]))
def test_more_supply_or_tank_never_delivers_less(seed, tank, more, kind):
    supply, demand = random_case(seed, kind)
    base = run(supply, demand, tank).monthly[:, kernel.DELIVERED] - 1e-4
    stronger = Supply(supply.free * more, supply.firm, supply.keep)
    assert (run(stronger, demand, tank).monthly[:, kernel.DELIVERED] >= base).all()
    assert (run(supply, demand, tank * more + 1).monthly[:, kernel.DELIVERED] >= base).all()


@pytest.mark.parametrize(("tank", "met"), [(0, 6 / 24), (9, 15 / 24), (18, 1), (500, 1)])
def test_a_tank_carries_six_hours_of_pumping_through_the_night(tank, met):
    assert run(Supply(daily(window(9, 6)) * 5), FLAT, tank).demand_met == pytest.approx(met)


def test_a_huge_tank_adds_no_water_of_its_own():
    assert run(Supply(np.full(8760, 0.5)), FLAT, 1e6).demand_met == pytest.approx(0.5)


def test_december_water_serves_january():
    free = np.where(MONTH_OF_HOUR == 11, 10.0, 0.0)
    months = run(Supply(free), FLAT, 100).monthly
    assert months[:2, kernel.DELIVERED] == pytest.approx([100, 0])


def test_the_back_up_only_makes_up_what_the_sun_leaves():
    # The sun gives 12 of the 24 m³, and the back-up never has to run while it shines.
    supply = Supply(daily(window(9, 6)) * 2, np.full(8760, 4.0), np.full(24, 0.25))
    year = run(supply, FLAT, 20).yearly
    assert (year[kernel.FREE], year[kernel.FIRM]) == pytest.approx((12 * 365, 12 * 365))


def test_a_battery_gives_back_what_it_took_less_its_losses():
    # In six hours of 3 the pump runs for a ninth of the time, so 2 go straight to it and 16 are
    # stored, of which 80 % come back.
    supply = Supply(daily(window(9, 6)) * 3, battery=Storage(100.0, 0.8, np.full(12, 9.0)))
    year = run(supply, FLAT, 0).yearly
    assert year[kernel.STORED] == pytest.approx(365 * 12.8)
    assert year[kernel.DELIVERED] == pytest.approx(365 * 14.8)


def test_the_worst_month_pools_the_weather_years():
    free = np.concatenate([np.ones(8760), np.where(MONTH_OF_HOUR == 5, 0.5, 1.0)])
    assert run(Supply(free), FLAT, 0).worst_month == pytest.approx(0.75)


@given(st.floats(0.3, 0.999), st.floats(1, 500))
def test_stops_add_up_to_the_availability(availability, down_time):
    assert uptime(availability, down_time, 8760).mean() == pytest.approx(availability)


@given(seeds)
def test_curves_are_read_as_numpy_reads_them(seed):
    chance = np.random.default_rng(seed)
    xs = [np.sort(chance.uniform(0.1, 9, chance.integers(1, 9))) for _ in range(12)]
    ys = [chance.uniform(0, 5, x.size) for x in xs]
    inputs = chance.uniform(0, 5, 8760)
    found = read_curves(inputs, 2.0, stacked(xs), stacked(ys))
    for month in range(12):
        hours = month == MONTH_OF_HOUR
        np.testing.assert_allclose(
            found[hours], np.interp(2 * inputs[hours], xs[month], ys[month], left=0)
        )
