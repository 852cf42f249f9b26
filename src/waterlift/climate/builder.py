"""Each quantity's hours: taken from a record, rescaled to stated means, or synthesised."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from waterlift.arrays import Array
from waterlift.climate import plausible
from waterlift.climate.record import (
    KWH_PER_DAY,
    WeatherRecord,
    annual_mean,
    by_month,
    spread,
    step_of,
)
from waterlift.climate.series import ratio
from waterlift.climate.sun import MID_HOUR, SunPath, beam_and_diffuse, sun_path
from waterlift.climate.sunshine import seasons, sunshine_hours
from waterlift.climate.temperature import daily_range, temperature_hours
from waterlift.climate.weather import Weather
from waterlift.climate.wind import wind_hours
from waterlift.constants import MONTHS
from waterlift.defaults import Book
from waterlift.errors import InputError

_LARGE_CHANGE = 0.05
_SUN_STREAM, _WIND_STREAM = 0, 1


@dataclass(frozen=True)
class SkyHours:
    """The sun and its irradiance (W/m²), a row of hours for each year."""

    sun: SunPath
    ghi: Array
    dni: Array
    dhi: Array


@dataclass
class Builder:
    """Makes each quantity's hours, a row for each year, and gathers the warnings."""

    book: Book
    record: WeatherRecord
    seed: int
    warnings: list[str] = field(default_factory=list)

    def sky(self, latitude: float, stated: Array | None) -> SkyHours:
        record = self.record
        sun = sun_path(latitude, MID_HOUR if record.solar_time is None else record.solar_time)
        if stated is not None:
            stated = stated / KWH_PER_DAY
        if "ghi" in record.values:
            self.warnings += plausible.timing_warnings(record, sun, self.book)
        elif stated is not None and stated.size == 1:
            stated = seasons(stated[0], sun)
            self.warnings.append(
                "One figure for the year's sunshine hides the cloudy season, which decides the "
                "size of a solar array. The months are taken to follow the sun's height alone: "
                "give twelve monthly means or a weather file before you build."
            )
        ghi, factor = self._scaled("ghi", stated, "site.irradiation")
        try:
            self.warnings += plausible.check_means(by_month(ghi.mean(axis=0)), latitude, self.book)
        except InputError as error:
            if stated is None:
                raise error.at(record.file) from None
            raise error.at(place="site.irradiation") from None
        self.warnings += plausible.dark_warnings(ghi, sun)
        if step_of(ghi) == "hour":
            return SkyHours(sun, ghi, *beam_and_diffuse(sun, ghi, *self._parts(sun, ghi, factor)))
        random = np.random.default_rng([self.seed, _SUN_STREAM])
        ghi = np.array([sunshine_hours(year, sun, self.book, random) for year in ghi])
        return SkyHours(sun, ghi, *beam_and_diffuse(sun, ghi))

    def wind(self, stated: Array | None, height: float | None) -> tuple[Array | None, float]:
        recorded = "wind_speed" in self.record.values
        if stated is None and not recorded:
            return None, Weather.wind_height
        known = self.record.wind_height
        if known is not None and (stated is None or height is None):
            if height not in (None, known):
                self.warnings.append(
                    f"The weather file gives its wind at {known:g} m, so site.wind_height is "
                    "not used."
                )
            height = known
        if not recorded and stated is not None and stated.size == 1 and stated[0] > 0:
            self.warnings.append(
                "One figure for the year's wind hides the calm season, which decides the size of "
                "a windpump. Give twelve monthly means or a weather file before you build one."
            )
        speeds, _ = self._scaled("wind_speed", stated, "site.wind_speed")
        if step_of(speeds) != "hour":
            random = np.random.default_rng([self.seed, _WIND_STREAM])
            speeds = np.array([wind_hours(year, self.book, random) for year in speeds])
        return speeds, self.book["climate.wind_height"] if height is None else height

    def air(self, stated: Array | None, sky: SkyHours | None) -> tuple[Array, float, float]:
        """The hours' temperatures, and the coldest and hottest to design for."""
        book, values = self.book, self.record.values
        means = values.get("temperature")
        if means is None:
            monthly = np.array([book["climate.temperature"]]) if stated is None else stated
            means = self._every_year(monthly)
        shift: Array | float = 0.0
        if stated is not None and "temperature" in values:
            shift = spread(stated - _like(stated, means), step_of(means))
            means = means + shift
        if step_of(means) == "hour":
            return means, float(means.min()), float(means.max())
        ranges = self._daily_ranges(sky)
        hours = np.array([temperature_hours(*year) for year in zip(means, ranges, strict=True)])
        coldest, hottest = float(hours.min()), float(hours.max())
        if {"temperature", "temperature_min", "temperature_max"} <= values.keys():
            coldest = min(coldest, float((values["temperature_min"] + shift).min()))
            hottest = max(hottest, float((values["temperature_max"] + shift).max()))
            if step_of(means) == "day":
                return hours, coldest, hottest
        margin = book["climate.extreme_margin"]
        coldest = min(coldest, float(hours.min()) - margin)
        hottest = max(hottest, float(hours.max()) + margin)
        if "temperature" not in values and (stated is None or stated.size == 1):
            coldest = min(coldest, book["climate.coldest"])
            hottest = max(hottest, book["climate.hottest"])
        return hours, coldest, hottest

    def _parts(self, sun: SunPath, ghi: Array, factor: Array | float) -> list[Array | None]:
        """The record's beam and diffuse irradiance, where it has them and they can be right."""
        found = (self.record.values.get(name) for name in ("dni", "dhi"))
        dni, dhi = (None if part is None else part * factor for part in found)
        if (dni is None and dhi is None) or plausible.parts_add_up(sun, ghi, dni, dhi, self.book):
            return [dni, dhi]
        self.warnings.append(
            "The weather file's direct and diffuse sunshine do not add up to its global sunshine, "
            "so they are estimated from it."
        )
        return []

    def _daily_ranges(self, sky: SkyHours | None) -> Array:
        values = self.record.values
        if self.record.step == "day" and {"temperature_min", "temperature_max"} <= values.keys():
            return np.maximum(values["temperature_max"] - values["temperature_min"], 0)
        if sky is None:
            return np.full((len(self.record.years), 365), self.book["climate.daily_range"])
        return spread(daily_range(by_month(sky.ghi) / by_month(sky.sun.top)), "day")

    def _every_year(self, means: Array) -> Array:
        return np.broadcast_to(means, (len(self.record.years), 12))

    def _scaled(self, name: str, stated: Array | None, place: str) -> tuple[Array, Array | float]:
        """The record's values brought to the stated means, and the factor that did it."""
        if stated is None:
            return self.record.values[name], 1.0
        if name not in self.record.values:
            return self._every_year(stated), 1.0
        values = self.record.values[name]
        found = _like(stated, values)
        empty = (found == 0) & (stated > 0)
        if empty.any():
            raise InputError(
                f"The weather file has none in {MONTHS[int(empty.argmax())]}, so it cannot be "
                "scaled to the stated mean",
                "Leave out the mean or the weather file",
                place=place,
            )
        change = float(stated.mean() / max(found.mean(), 1e-9)) - 1
        if abs(change) > _LARGE_CHANGE:
            self.warnings.append(
                f"{place} makes the weather file's figures {abs(change) * 100:.0f} % "
                f"{'higher' if change > 0 else 'lower'}. Remove it to use the file as it is."
            )
        factor = spread(ratio(stated, found), step_of(values))
        return values * factor, factor


def _like(stated: Array, values: Array) -> Array:
    """The twelve means of `values` to set against `stated`: monthly, or else all the annual."""
    monthly = by_month(values.mean(axis=0))
    return monthly if stated.size == 12 else np.full(12, annual_mean(monthly))
