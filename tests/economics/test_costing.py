import numpy_financial as npf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from studies import costing, study_of

from waterlift import InputError, compare
from waterlift.economics.lines import Line
from waterlift.economics.schedule import Clock, Discounter, payments
from waterlift.project.span import Span


def first(study):
    return compare(study, curves=False).options[0]


@given(st.floats(-0.05, 0.4), st.integers(1, 40), st.floats(-0.05, 0.1), st.integers(1, 12))
def test_present_value_agrees_with_numpy_financial(rate, years, escalation, life):
    option = {
        "capital": [{"name": "Pump", "cost": 900, "life": f"{life} yr", "scrap": 100}],
        "recurrent": [{"name": "Fuel", "cost": 250, "escalation": escalation}],
    }
    flows = [900] + [
        250 * (1 + escalation) ** t + 800 * (t % life == 0) for t in range(1, years + 1)
    ]
    result = first(costing(option, years=years, discount_rate=rate))
    assert result.financial.life_cycle_cost == pytest.approx(npf.npv(rate, flows))


def test_a_zero_rate_adds_the_payments_up():
    option = {
        "capital": [{"name": "Pump", "cost": 1000}],
        "recurrent": [{"name": "Oil", "cost": 5, "every": "6 months"}],
    }
    costs = first(costing(option, years=10, discount_rate=0, discount_water=True)).financial
    assert costs.life_cycle_cost == pytest.approx(1100)
    assert costs.unit_cost == pytest.approx(1100 / 36500)


def test_levelised_cost_discounts_water_at_each_views_rate():
    option = {"capital": [{"name": "Pump", "cost": 1000}]}
    result = first(
        costing(
            option, years=15, discount_rate=0.1, economic_discount_rate=0.04, discount_water=True
        )
    )
    assert result.financial.unit_cost == pytest.approx(-npf.pmt(0.1, 15, 1000) / 3650)
    assert result.economic.unit_cost == pytest.approx(-npf.pmt(0.04, 15, 1000) / 3650)


def test_salvage_credits_the_unused_share_of_a_life_in_hours():
    # 2,000 h a year for 10 years is one life of 16,000 h and a quarter of the next.
    line = {"name": "Engine", "cost": 800, "life": "16000 h", "replacement_cost": 400}
    study = costing(
        {"running": "2000 h/yr", "capital": [line]}, years=10, discount_rate=0, salvage="linear"
    )
    assert first(study).financial.life_cycle_cost == pytest.approx(800 + 400 - 0.75 * 400)


def test_nothing_is_due_at_the_renewal_itself():
    option = {
        "capital": [{"name": "Engine", "cost": 0, "life": "6 yr"}],
        "recurrent": [{"name": "Overhaul", "cost": 1, "every": "2 yr", "restarts_with": "engine"}],
    }
    ledger = first(costing(option, years=13)).ledger
    assert [payment.year for payment in ledger.payments[1]] == [2, 4, 8, 10]


def test_running_hours_that_grow_bring_events_closer():
    clock = Clock([1000, 2000, 0, 4000])
    assert clock.ticks(Span(1500, running=True)) == pytest.approx([1.25, 2, 3.375, 3.75])


def test_an_economic_factor_overrides_shares_and_tax():
    line = {"name": "Pump", "cost": 100, "imported": True, "taxed": True, "economic_factor": 0.7}
    assert (
        first(costing({"capital": [line]}, shadow_exchange=2, tax_rate=0.2)).economic.capital == 70
    )


def test_the_real_rate_is_nominal_less_inflation():
    study = costing({}, discount_rate={"nominal": "14 %", "inflation": "6 %"})
    assert compare(study).terms.discount_rate == pytest.approx(0.08)


def test_break_even_is_the_last_crossing():
    # Extra cumulative cost: 150, 50, -50, then 100 after the renewal, 0 in year 4, and -100.
    cheap = {"capital": [{"name": "A", "cost": 50}], "recurrent": [{"name": "Fuel", "cost": 100}]}
    dear = {
        "capital": [{"name": "B", "cost": 200}],
        "recurrent": [{"name": "New", "cost": 250, "years": [3]}],
    }
    assert compare(costing(cheap, dear, years=5, discount_rate=0)).options[
        1
    ].breakeven_years == pytest.approx(4)
    assert (
        compare(costing(cheap, dear, years=3, discount_rate=0)).options[1].breakeven_years is None
    )


def test_unequal_outputs_are_ranked_by_unit_cost_with_a_warning():
    small = {"capital": [{"name": "A", "cost": 100}]}
    large = {"output": "30 m3/day", "capital": [{"name": "B", "cost": 200}]}
    result = compare(costing(small, large))
    assert result.recommended == "Option 2"
    assert "outputs differ" in result.warnings[0]


def test_water_beyond_the_demand_never_lowers_the_unit_cost():
    line = [{"name": "All", "cost": 109500}]
    large, small = (
        {"name": n, "technology": "solar", "output": o, "capital": line}
        for n, o in (("L", "60 m3"), ("S", "9 m3"))
    )
    result = compare(study_of(large, small))
    assert result.options[0].financial.unit_cost == pytest.approx(109500 / (15 * 365 * 20))
    assert (result.options[1].feasible, result.options[1].demand_met) == (False, pytest.approx(0.6))


@given(
    st.booleans(),
    st.sampled_from([None, Span(7.0), Span(0.5), Span(9000, True)]),
    st.sampled_from([0.0, 0.03]),
    st.sampled_from([{}, {"timing": "exact", "salvage": "linear"}]),
    st.booleans(),
)
def test_the_searchs_short_cuts_equal_the_schedule(capital, span, escalation, convention, grows):
    terms = compare(costing({}, discount_rate=0.07, **convention)).terms
    discounter, clock = Discounter(terms), Clock([2500.0] * 20)
    profile = tuple(1.02**year for year in range(20)) if grows and not capital else None
    for cost in (100.0, 350.0):
        line = Line(
            "X",
            cost,
            capital,
            life=span,
            every=span or Span(1.0),
            escalation=escalation,
            scrap=20,
            profile=profile,
        )
        expected = sum(p.amount / 1.07**p.time for p in payments(line, [line], clock, terms))
        assert discounter.present_value(line, [line], clock) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("option", "place", "words"),
    [
        (
            {"capital": [{"name": "A", "cost": 1, "life": "100 h"}]},
            "options[1].capital[1]",
            "running",
        ),
        (
            {
                "capital": [{"name": "Engine", "cost": 1}],
                "recurrent": [{"name": "O", "cost": 1, "restarts_with": "Engin"}],
            },
            "options[1].recurrent[1].restarts_with",
            'Did you mean "Engine"',
        ),
    ],
)
def test_a_line_with_no_clock_is_refused(option, place, words):
    with pytest.raises(InputError, match=words) as error:
        compare(costing(option))
    assert (error.value.file, error.value.place) == ("costs.toml", place)
