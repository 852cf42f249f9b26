import pytest
from studies import study_of

from waterlift import InputError, compare

FUEL = {
    "technology": "fuel",
    "tank": "10 m3",
    "pump": {"flow": "5 m3/h"},
    "engine": {"rating": "80 kVA"},
}


def bill(option, **changes):
    result = compare(study_of(option, **changes), curves=False).options[0]
    return {line["name"]: line for line in result.bill()}, result


def test_a_quotation_takes_the_place_of_the_default_and_keeps_its_life():
    plain, before = bill(FUEL)
    lines, after = bill({**FUEL, "capital": [{"name": "generator", "cost": 10000}]})
    assert plain["Generator"]["cost"] == 14910
    assert after.financial.capital == pytest.approx(before.financial.capital - 1.2 * 4910)
    assert (lines["generator"]["interval"], lines["generator"]["origin"]) == ("35,000 h", "given")
    assert lines["Overhaul"]["cost"] == pytest.approx(3000)


def test_a_lump_sum_covers_the_first_purchase_but_not_the_renewals():
    plain, _ = bill(FUEL)
    lines, result = bill(
        {**FUEL, "capital": [{"name": "Turnkey", "cost": 20000, "replaces": "all"}]}
    )
    assert result.financial.capital == 20000
    assert lines["Pump"]["present_value"] == pytest.approx(
        plain["Pump"]["cost"] * (1.1**-7 + 1.1**-14)
    )


def test_equipment_that_is_there_already_is_still_renewed():
    plain, _ = bill(FUEL)
    lines, _ = bill({**FUEL, "capital": [{"name": "Pump", "cost": 0}]})
    assert lines["Pump"]["present_value"] == pytest.approx(
        plain["Pump"]["cost"] * (1.1**-7 + 1.1**-14)
    )


def test_another_name_is_added_with_a_warning_against_counting_twice():
    _, before = bill(FUEL)
    _, after = bill({**FUEL, "capital": [{"name": "Generator set", "cost": 700}]})
    assert after.financial.capital == pytest.approx(before.financial.capital + 700)
    assert any('replaces = ["Generator"]' in warning for warning in after.warnings)


def test_replacing_an_unknown_line_names_the_nearest():
    with pytest.raises(InputError, match='Did you mean "Generator"'):
        bill({**FUEL, "capital": [{"name": "Set", "cost": 1, "replaces": ["Generater"]}]})


def test_a_unit_price_in_other_units_is_converted_and_marked_as_given():
    lines, result = bill(FUEL, prices__diesel="3.785411784 per gal")
    assert lines["Fuel"]["cost"] == pytest.approx(result.yearly["fuel_l"])
    assert {a.origin for a in result.assumptions if a.key == "prices.diesel"} == {"given"}


def test_default_prices_are_converted_and_stated_ones_are_not():
    lines, result = bill(
        FUEL, economics={"currency": "KES", "exchange_rate": 130}, prices__diesel=170
    )
    assert lines["Generator"]["cost"] == pytest.approx(14910 * 130)
    assert lines["Fuel"]["cost"] == pytest.approx(170 * result.yearly["fuel_l"])
    assert {a.unit for a in result.assumptions if a.key == "prices.diesel"} == {"KES/L"}


def test_dollar_defaults_are_never_passed_off_as_another_currency():
    with pytest.raises(InputError, match="exchange_rate"):
        bill(FUEL, economics__currency="KES")


def test_a_lump_sum_also_covers_the_line_of_its_own_name():
    quote = {"name": "Pump", "cost": 2500, "replaces": ["Starter"]}
    plain, before = bill(FUEL)
    _, after = bill({**FUEL, "capital": [quote]})
    extra = 2500 - plain["Pump"]["cost"] - plain["Starter"]["cost"]
    assert after.financial.capital == pytest.approx(before.financial.capital + 1.2 * extra)


def test_what_is_there_already_is_not_installed():
    plain, _ = bill(FUEL)
    lines, _ = bill({**FUEL, "capital": [{"name": "Tank", "cost": 0}]})
    saved = plain["Installation"]["cost"] - lines["Installation"]["cost"]
    assert saved == pytest.approx(0.2 * plain["Tank"]["cost"])


def test_a_quoted_service_interval_counts_growth_once():
    quote = {"name": "Services", "cost": 20, "every": "250 h"}
    _, result = bill(
        {**FUEL, "recurrent": [quote]}, demand__growth="5 %", economics__discount_rate=0
    )
    line = next(line for line in result.bill() if line["name"] == "Services")
    assert line["present_value"] == 20 * (sum(result.use["running_h"]) // 250)


def test_a_scaled_price_names_its_size_and_is_marked_as_given():
    lines, _ = bill(FUEL, prices__tank_1m3=100)
    assert (lines["Tank"]["cost"], lines["Tank"]["origin"]) == (
        pytest.approx(100 * 10**0.8),
        "given",
    )
    with pytest.raises(InputError, match="tank_1m3"):
        bill(FUEL, prices__tank=2500)


def test_a_price_in_a_forgotten_currency_is_doubted():
    def doubted(**changes):
        return "`diesel`" in " ".join(
            compare(study_of(FUEL, prices__diesel=175, **changes), curves=False).warnings
        )

    assert doubted()
    assert not doubted(economics={"currency": "KES", "exchange_rate": 130})
