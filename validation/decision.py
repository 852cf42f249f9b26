"""Rates of return, switching values and draws, against other libraries and plain repetition."""

from pathlib import Path

import numpy as np
import numpy_financial as npf
from scipy import stats

import waterlift
from validation.check import Check
from waterlift.planning.decision import decide
from waterlift.planning.returns import rates_of_return
from waterlift.planning.sensitivity import sensitivity
from waterlift.planning.uncertainty import uncertainty

_PLAIN_DRAWS = 400


def checks(reference: Path) -> list[Check]:
    return [_returns(), _guide(), _switch(), _percentiles(), _shared_sites()]


def _returns() -> Check:
    random, errors = np.random.default_rng(0), []
    for _ in range(200):
        flows = np.r_[-random.uniform(500, 9000), random.uniform(200, 1500, 20)]
        flows[[7, 14]] -= random.uniform(0, 3000)
        found = rates_of_return(dict(enumerate(flows.tolist())))
        errors.append(abs(min(found, key=abs) - npf.irr(flows)))
    return Check(
        "Internal rate of return",
        "numpy-financial, on 200 cash flows with renewals",
        100 * max(errors),
        1e-6,
        "percentage points",
    )


def _guide() -> Check:
    # The guide's example 3 by running hours: what two solar boreholes save in each year.
    saved = np.r_[14910 - 185500, np.full(25, 50187.5 + 292 + 657 - 525)]
    saved[[7, 14, 21]] -= 18000
    for start in (0, 35000, 70000):
        due = {start + hours: 4473 for hours in (10000, 20000, 30000)}
        for hours, cost in (due | {start + 35000: 14910 - 745.5}).items():
            if hours <= 25 * 3650:
                saved[-(-hours // 3650)] += cost
    found = decide(waterlift.compare(waterlift.load("example:costs"))).options[0]
    return Check(
        "Return of solar over a generator",
        "The cost guide's example 3, laid out by hand, with numpy-financial",
        100 * (found.irr - npf.irr(saved)),
        1e-6,
        "percentage points",
        f"{100 * npf.irr(saved):.1f} % a year",
    )


def _switch() -> Check:
    study = waterlift.load("example:village")
    switch = sensitivity(study, inputs=["demand.daily"]).swings[0].switches[0]
    counted = dict.fromkeys(("demand.per_person", "demand.livestock"))
    daily, best = switch.value * 1.2, waterlift.compare(study, curves=False).recommended
    while daily > 1:
        trial = study.with_values({**counted, "demand.daily": f"{daily:f} m3"})
        if waterlift.compare(trial, curves=False).recommended != best:
            break
        daily *= 0.98
    return Check(
        "Switching value of the example village's demand",
        "Whole comparisons, in steps of 2 %",
        100 * (switch.value / daily - 1),
        5,
        detail=f"{switch.value:.2f} against {daily:.2f} m³ a day",
    )


def _percentiles() -> Check:
    fuel = {"key": "costs.Fuel", "low": 0.6, "high": 1.8, "distribution": "lognormal"}
    study = waterlift.load("example:costs")
    study = study.with_values({"uncertainty": {"default_ranges": False, "inputs": [fuel]}})
    generator = uncertainty(study).options[-1]
    bill = npf.pv(0.05, 25, -50187.5)
    factors = stats.lognorm(np.log(3) / 2 / stats.norm.ppf(0.9), scale=np.sqrt(0.6 * 1.8))
    expected = generator.planned_cost + bill * (factors.ppf([0.1, 0.5, 0.9]) - 1)
    found = np.array([*vars(generator.life_cycle_cost).values()])
    return Check(
        "P10, P50 and P90 of cost from 1,000 draws",
        "SciPy's lognormal distribution, for the guide's fuel bill",
        float(100 * np.abs(found / expected - 1).max()),
        0.5,
    )


def _shared_sites() -> Check:
    options = [{"technology": "solar"}, {"technology": "fuel"}]
    study = waterlift.load("example:village").with_values({"options": options})
    planned = waterlift.compare(study, curves=False)
    # A run of one draw shares nothing with any other.
    plain = [uncertainty(study, planned, 1, seed).options for seed in range(_PLAIN_DRAWS)]
    expected = np.mean([[risk.chance_meets_demand for risk in draw] for draw in plain], axis=0)
    found = np.array([risk.chance_meets_demand for risk in uncertainty(study, planned).options])
    return Check(
        "Chance of meeting demand, from 1,000 draws that share 40 sites",
        f"{_PLAIN_DRAWS} independent draws of the same model, each with its own weather",
        float(100 * np.abs(found - expected).max()),
        7,
        "percentage points",
        f"Solar: {100 * found[0]:.0f} % against {100 * expected[0]:.0f} %",
    )
