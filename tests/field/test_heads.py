"""Every part of the head is either used or named."""

import pytest
from field_sheets import reduce_text
from pytest import approx


def sheet(label="", column="", cell=""):
    top = f"Test,long\nTechnology,grid\nDischarge head [m],37\n{label}\n"
    top += f"Time,Energy [kWh],Water meter [m3],Suction head [m],{column}\n"
    rows = (f"2024-01-{1 + 7 * at:02} 08:00,{40 * at},{100 * at},3,{cell}\n" for at in range(5))
    return reduce_text(top + "".join(rows))


@pytest.mark.parametrize(
    ("title", "value", "added"),
    [("Horizontal distance [m]", 100, 10), ("Outlet pressure [bar]", 1, 10.197)],
)
def test_a_part_counts_as_a_label_or_as_a_column(title, value, added):
    for result in (sheet(f"{title},{value}"), sheet("", title, value)):
        assert result.totals["head_m"] == approx(40 + added, abs=0.001)


@pytest.mark.parametrize(
    "label",
    ["Distance [m],100", "Delivery pressure [bar],2", "Riser,12 m", "Riser,12,ft", "Riser m,12"],
)
def test_an_unread_label_with_a_length_or_pressure_is_named(label):
    result = sheet(label)
    assert result.totals["head_m"] == approx(40)
    assert any(f'"{label.split(",")[0]}" on line 4 is not read' in w for w in result.warnings)


@pytest.mark.parametrize(
    ("column", "cell"), [("Gauge 2 [psi]", 5), ("Riser m", 5), ("Riser", "5 m")]
)
def test_an_unread_column_with_a_length_or_pressure_is_named(column, cell):
    assert any(f'"{column}" on line 5 is not read' in w for w in sheet("", column, cell).warnings)


def test_other_units_and_empty_columns_pass_quietly():
    assert sheet("Voltage [V],230", "Riser [m]").warnings == sheet().warnings


def test_it_is_said_which_of_two_heads_is_used():
    twice, total = sheet("Suction head [m],10"), sheet("Total head [m],50")
    assert (twice.totals["head_m"], total.totals["head_m"]) == approx((40, 50))
    assert any("is used, and not the 10 m above the table" in w for w in twice.warnings)
    assert any("the discharge head is not added" in w for w in total.warnings)
