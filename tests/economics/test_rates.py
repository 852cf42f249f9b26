import pytest

from waterlift.economics.rates import country_rate
from waterlift.errors import InputError


def steady(rate, last=2024, count=5):
    return dict.fromkeys(range(last - count + 1, last + 1), rate)


def test_the_last_five_values_are_averaged_across_gaps():
    rates = {2024: 0.10, 2001: 0.9, 2018: 0.02, 2019: 0.04, 2021: 0.06, 2022: 0.08}
    found = country_rate("A", rates, 2026)
    assert found.rate == pytest.approx(0.06)
    assert (found.period, found.warnings) == ("2018, 2019, 2021, 2022, 2024", ())


def test_a_run_of_years_is_named_by_its_ends():
    found = country_rate("A", steady(0.06, last=2021), 2026)
    assert (found.period, found.warnings) == ("2017–2021", ())


@pytest.mark.parametrize(
    ("rates", "words"),
    [
        (steady(0.06, last=2020), "last value is for 2020"),
        (steady(-0.01), "negative (-1.00 %)"),
        (steady(0.16), "very high (16.00 %)"),
        (steady(0.06, count=2), "2023–2024 alone"),
        (steady(0.06) | {2022: 0.3}, "between 6 % and 30 %"),
    ],
)
def test_warnings(rates, words):
    (warning,) = country_rate("A", rates, 2026).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("rates", "cause"), [({}, "no real interest rate"), (steady(2.5), "cannot serve")]
)
def test_no_usable_rate(rates, cause):
    with pytest.raises(InputError, match=cause):
        country_rate("A", rates, 2026)
