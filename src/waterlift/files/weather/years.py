"""From what a reader found to a record of whole years."""

from __future__ import annotations

import numpy as np

from waterlift.arrays import Array
from waterlift.climate.record import STEPS_IN_MONTH, Step, WeatherRecord, spread
from waterlift.errors import InputError
from waterlift.files.weather import gaps, timing
from waterlift.files.weather.quantities import SUN, in_si
from waterlift.files.weather.series import NO_YEAR, Series, Stamps, no_values
from waterlift.files.weather.timing import Whole

_WORDS = {"ghi": "sunshine", "wind_speed": "wind", "temperature": "temperature"}
"""The quantities that matter, in the order in which they decide which years are whole."""
_ADJECTIVES = {"hour": "hourly", "day": "daily", "month": "monthly"}
_LIMITS = {"latitude": (-90, 90), "longitude": (-180, 180), "altitude": (-500, 9000)}


def to_record(series: Series, file: str) -> WeatherRecord:
    """Check the values, fill short gaps, and keep the whole years in local time."""
    _check_place(series)
    if not series.stamps.size:
        raise no_values()
    step, interval = timing.find_step(series)
    values = _quantities(series, step, interval)
    timing.refuse_repeats(series, list(values.values()), step)
    stamps = series.stamps
    if step == "hour" and series.lag is None:
        stamps = timing.starts(stamps, interval)
    years, grids = _grids(stamps, values, step)
    labels, kept = _keep_years(years, grids, series.warnings)
    whole, filled = _fill(kept, grids, step, series.warnings)
    solar_time = None
    if step == "hour":
        shift, solar_time = timing.find_clock(series, stamps, whole.get("ghi"))
        whole = {key: np.roll(grid, shift) for key, grid in whole.items()}
    return WeatherRecord(
        step=step,
        years=labels,
        values=whole,
        source=f"{series.name} {_ADJECTIVES[step]} values",
        latitude=series.latitude,
        longitude=series.longitude,
        altitude=series.altitude,
        wind_height=series.wind_height if "wind_speed" in whole else None,
        solar_time=solar_time,
        filled=filled,
        warnings=tuple(series.warnings),
        file=file,
    )


def _check_place(series: Series) -> None:
    if series.altitude is not None and not series.altitude > -999:
        series.altitude = None
    for name, (low, high) in (_LIMITS | {"zone": (-12, 14), "lag": (-2, 2)}).items():
        value = getattr(series, name)
        if value is not None and not low <= value <= high:
            what = name if name in _LIMITS else "time zone or offset"
            problem = f"The file's {what}, {value:g}, is not between {low} and {high}"
            raise InputError(problem, "Correct it, or download the file again")


def _quantities(series: Series, step: Step, interval: float) -> dict[str, Array]:
    """The quantities that have values and are of use at this step."""
    values = {}
    for key in series.values:
        if key in ("dni", "dhi") and (step != "hour" or "ghi" not in series.values):
            continue
        numbers = in_si(series, key, step, interval)
        if not np.isnan(numbers).all():
            values[key] = numbers
        elif key in _WORDS:
            series.warnings.append(f"Every value of {_WORDS[key]} in the weather file is missing.")
    if "temperature" not in values and {"temperature_min", "temperature_max"} <= values.keys():
        values["temperature"] = (values["temperature_min"] + values["temperature_max"]) / 2
    if not values.keys() & _WORDS.keys():
        raise InputError(
            "The file has no values of global horizontal irradiation, wind speed or temperature",
            "Download or export it again with them",
        )
    return values


def _grids(stamps: Stamps, values: dict[str, Array], step: Step) -> tuple[Whole, dict[str, Array]]:
    """The years, and each quantity as a row for each. Values within one hour are averaged."""
    year, slot = timing.slots(stamps, step)
    years, row = np.unique(year, return_inverse=True)
    size = int(STEPS_IN_MONTH[step].sum())
    grids = {}
    for key, numbers in values.items():
        known = (slot >= 0) & ~np.isnan(numbers)
        index = (row * size + slot)[known]
        count = np.bincount(index, minlength=years.size * size)
        total = np.bincount(index, numbers[known], minlength=years.size * size)
        grids[key] = (total / np.where(count, count, np.nan)).reshape(-1, size)
    return years, grids


def _keep_years(
    years: Whole, grids: dict[str, Array], warnings: list[str]
) -> tuple[tuple[str, ...], dict[str, Array]]:
    """The whole calendar years, or else one year pieced together from the months of several."""
    key = next(key for key in _WORDS if key in grids)
    whole = gaps.whole_years(grids[key])
    if whole.any():
        if not whole.all():
            lacks = gaps.lacking(grids[key][~whole])
            cause = f", which lacks {_WORDS[key]} for {gaps.month_names(lacks[0])}"
            warnings.append(
                f"Only whole years of the weather file are used. That leaves out "
                f"{gaps.year_names(years[~whole])}{cause if len(lacks) == 1 else ''}."
            )
        labels = tuple("typical" if year == NO_YEAR else str(year) for year in years[whole])
        return labels, {name: grid[whole] for name, grid in grids.items()}
    lacks = gaps.lacking(gaps.overlay(grids[key]))[0]
    if lacks.any():
        raise InputError(
            f"The file does not hold a whole year: it lacks {_WORDS[key]} for all or much of "
            f"{gaps.month_names(lacks)}",
            "Give all twelve months, as the missing ones may decide the size of the system. "
            f"Gaps of up to {gaps.SHORT_GAP_DAYS} days in a month are filled; hours must "
            "include the night",
        )
    label = f"{years[0]}–{years[1] % 100:02}" if years[-1] - years[0] == 1 else "typical"
    return (label,), {name: gaps.overlay(grid) for name, grid in grids.items()}


def _fill(
    kept: dict[str, Array], grids: dict[str, Array], step: Step, warnings: list[str]
) -> tuple[dict[str, Array], int]:
    """The kept years with no gaps, and how many of their hours, days or months had one.

    A long gap takes the mean of the other years. A quantity that cannot be made whole is dropped.
    """
    whole, counts = {}, []
    touched = np.zeros(next(iter(kept.values())).shape, dtype=bool)
    for key, grid in kept.items():
        missing = np.isnan(grid)
        if (lacks := gaps.lacking(grid)).any():
            if key in SUN[1:]:
                continue
            grid = np.where(
                missing & spread(lacks.astype(float), step).astype(bool),
                gaps.usual(grids[key]),
                grid,
            )
        if (lacks := gaps.lacking(grid)).any():
            if key in _WORDS:
                months = gaps.month_names(lacks.sum(axis=0) > 0)
                warnings.append(f"The weather file's {_WORDS[key]} is not used: it lacks {months}.")
            continue
        whole[key] = np.array([gaps.fill(year) for year in grid])
        if key in _WORDS and (count := int(missing.sum())):
            touched |= missing
            counts.append(f"{_WORDS[key]} for {count:,} {step}{'s' * (count > 1)}")
    if counts:
        warnings.append(f"Gaps in the weather file were filled: {', '.join(counts)}.")
    return whole, int(touched.sum())
