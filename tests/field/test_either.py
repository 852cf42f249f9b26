"""Headings that leave open whether a column is a running total."""

import pytest
from field_sheets import EXAMPLES, WEIGHT, reduce_text
from pytest import approx

from waterlift.errors import InputError


def weekly(heading, fuel, water=(500, 650, 800, 950, 1100), volume="Water meter"):
    top = "Test,long\nTechnology,fuel\nFuel,diesel\nTotal head [m],29\n"
    rows = (f"2024-01-{1 + 7 * at:02} 08:00,{f},{water[at]}\n" for at, f in enumerate(fuel))
    return reduce_text(f"{top}Time,{heading} [L],{volume} [m3]\n{''.join(rows)}")


@pytest.mark.parametrize("heading", ["Fuel", "Fuel used"])
@pytest.mark.parametrize(
    ("fuel", "meaning"),
    [
        ((0, 11, 22, 33, 44), "a running total"),
        ((9000, 9011, 9022, 9033, 9044), "a running total"),
        ((50, 39, 28, 17, 6), "a running total"),
        (("", 11, 11, 11, 11), "the amount"),
        ((0, 11, 10.5, 11.5, 11), "the amount"),
    ],
)
def test_the_column_settles_it(heading, fuel, meaning):
    result = weekly(heading, fuel)
    assert result.totals["efficiency"] == approx(WEIGHT * 600 * 29 / (44 * 11 * 3.6e6), rel=1e-3)
    assert any(f"is read as {meaning}" in warning for warning in result.warnings)


@pytest.mark.parametrize(("name", "plain"), [("short", "Fuel cylinder"), ("long", "Fuel added")])
def test_the_examples_under_a_vague_heading(name, plain):
    text = (EXAMPLES / f"fuel-{name}.csv").read_text("utf-8")
    assert reduce_text(text.replace(plain, "Fuel")).totals == reduce_text(text).totals


@pytest.mark.parametrize("fuel", [(5, 10, 12, 15, 20), (10, 12)])
def test_rising_amounts_and_too_few_rows_are_questioned(fuel):
    with pytest.raises(InputError, match="may be a running total"):
        weekly("Fuel", fuel, (500, 600, 720, 870, 1070))


def test_a_volume_that_only_rises_is_a_meter():
    assert weekly("Fuel meter", (0, 11, 22, 33, 44), volume="Volume").totals["water_m3"] == 600
