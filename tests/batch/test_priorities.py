import itertools
import os
import random
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from site_tables import ANNUITY, arguments, rows_of

from waterlift.planning.sites.knapsack import pack

ITEMS = st.tuples(st.integers(0, 60), st.integers(-5, 90))


@settings(max_examples=150)
@given(st.lists(st.lists(ITEMS, min_size=1, max_size=3), max_size=6), st.integers(0, 150))
def test_the_choice_equals_the_best_of_all_choices(sites, budget):
    items = [(group, *item) for group, offers in enumerate(sites) for item in offers]
    taken, gap = pack(*([item[part] for item in items] for part in range(3)), budget)
    every = itertools.product(*([(0, 0), *offers] for offers in sites))
    best = max(sum(v for _, v in choice) for choice in every if sum(c for c, _ in choice) <= budget)
    assert gap == 0
    assert len({items[item][0] for item in taken}) == len(taken)
    assert sum(items[item][1] for item in taken) <= budget
    assert sum(items[item][2] for item in taken) == best


def many_sites():
    chance = random.Random(4)
    costs = [chance.randint(20, 400) for _ in range(600)]
    values = [cost * chance.uniform(0.8, 1.2) for cost in costs]
    return [item // 2 for item in range(600)], costs, values, 9001


def test_three_hundred_sites_agree_with_dynamic_programming():
    import numpy as np

    _, costs, values, budget = problem = many_sites()
    best = np.zeros(budget + 1)
    for first in range(0, 600, 2):
        before = best.copy()
        for item in (first, first + 1):
            cost = costs[item]
            best[cost:] = np.maximum(best[cost:], before[:-cost] + values[item])
    assert sum(values[item] for item in pack(*problem).taken) == pytest.approx(best[-1], abs=1e-6)

    hurried = pack(*problem, seconds=0)
    reached = sum(values[item] for item in hurried.taken)
    assert sum(costs[item] for item in hurried.taken) <= budget
    assert hurried.gap > 0 and reached - 1e-6 <= best[-1] <= reached + hurried.gap


SITES = """name,demand.people,options[1].capital[1].cost,existing,existing_cost
Best for its money,100,6000,,3000
Twin,200,5000,,2200
Other twin,300,5000,,2200
Dear,400,20000,Diesel,
Dry,900,8000,none,
Typo,50,8000,Deisel,
"""


def test_savings_take_two_fair_sites_before_the_best_one(run, tmp_path):
    printed = run(*arguments(tmp_path, SITES), "--budget", "10 000", "--json").json
    saving = (2200 - 100) * ANNUITY - 5000
    assert printed["priorities"] == {
        "goal": "savings",
        "budget": 10000,
        "sites": 2,
        "capital": 10000,
        "saving": pytest.approx(2 * saving),
        "people": 500,
        "optimal": True,
    }
    rows = rows_of(tmp_path / "out.csv")
    assert [row["priority"] for row in rows] == ["", "1", "2", "", "", ""]
    assert float(rows[1]["conversion_saving"]) == pytest.approx(saving, abs=0.01)
    assert 'Did you mean "Diesel"' in rows[5]["warnings"]
    assert any("pass over 1 site" in warning for warning in printed["warnings"])


def test_what_is_spent_already_does_not_count(run, tmp_path):
    command = arguments(tmp_path, "name,demand.people\nA,100\n")
    printed = run(*command, "--budget", 9000, "--existing", "fuel", "--json").json
    assert printed["priorities"]["saving"] == pytest.approx((2000 - 100) * ANNUITY - 8000)


@pytest.mark.parametrize(("budget", "dry_gets"), [(8000, "Diesel"), (13000, "Sun")])
def test_people_come_first_and_spare_money_buys_the_better_system(run, tmp_path, budget, dry_gets):
    sites = "\n".join(line for line in SITES.split("\n") if not line.startswith(("Best", "Twin")))
    run(*arguments(tmp_path, sites), "--budget", budget, "--goal", "people")
    chosen = {row["name"]: row["convert_to"] for row in rows_of(tmp_path / "out.csv")}
    assert chosen == {"Other twin": "Sun", "Dear": "", "Dry": dry_gets, "Typo": ""}


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--budget", "100"], "what each site has today"),
        (["--goal", "people"], "need a budget"),
        (["--existing", "fuel", "--budget", "-5"], "negative"),
        (["--existing", "fuel", "--budget", "50,000"], "thousands mark"),
        (["--existing", "fuel", "--budget", "5"], "One budget cannot cover"),
    ],
)
def test_a_budget_that_cannot_be_used(run, tmp_path, flags, said):
    result = run(*arguments(tmp_path, "name,economics.currency\nA,KES\nB,UGX\n"), *flags)
    assert result.status == 2 and said in result.err


@pytest.mark.skipif(os.name == "nt", reason="calls the C library by its POSIX name")
def test_what_a_compiled_library_prints_is_dropped():
    code = (
        "import ctypes; from waterlift.batch.quiet import libraries_silenced as silenced\n"
        "with silenced(): ctypes.CDLL(None).puts(b'noise')\n"
        "print('answer')"
    )
    buffered = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
    assert subprocess.check_output([sys.executable, "-c", code], env=buffered) == b"answer\n"
