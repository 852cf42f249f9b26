"""A weather record in a few figures, with what is doubtful or missing in it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from waterlift.arrays import DAYS, Array
from waterlift.climate.build import build_weather
from waterlift.climate.record import KWH_PER_DAY, WeatherRecord, by_month
from waterlift.defaults import Book


@dataclass(frozen=True)
class Summary:
    """Twelve monthly means of each quantity that a record has."""

    record: WeatherRecord
    irradiation: list[float] | None
    """Global horizontal, kWh/m² a day."""
    annual_irradiation: float | None
    """kWh/m² in the mean year; `years` has each year's."""
    years: dict[str, float | None]
    temperature: list[float] | None
    wind_speed: list[float] | None
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `waterlift weather --json` prints."""
        record = self.record
        return {
            "source": record.source,
            "step": record.step,
            "latitude": record.latitude,
            "longitude": record.longitude,
            "altitude_m": record.altitude,
            "irradiation_kwh_m2_day": self.irradiation,
            "irradiation_kwh_m2_year": self.annual_irradiation,
            "temperature_c": self.temperature,
            "wind_speed_m_s": self.wind_speed,
            "wind_height_m": record.wind_height,
            "years": [
                {"name": name, "irradiation_kwh_m2": total} for name, total in self.years.items()
            ],
            "filled": record.filled,
            "warnings": list(self.warnings),
        }


def summarise(record: WeatherRecord, book: Book) -> Summary:
    """The record's means, after the same checks as when a project uses it."""
    weather = build_weather(book, record)
    ghi = record.values.get("ghi")
    totals = None if ghi is None else by_month(ghi) @ DAYS * KWH_PER_DAY
    return Summary(
        record=record,
        irradiation=_listed(record.irradiation),
        annual_irradiation=None if totals is None else float(totals.mean()),
        years={
            name: None if totals is None else float(totals[index])
            for index, name in enumerate(record.years)
        },
        temperature=_listed(record.monthly("temperature")),
        wind_speed=_listed(record.monthly("wind_speed")),
        warnings=weather.warnings + ((weather.no_sun,) if weather.no_sun else ()),
    )


def _listed(means: Array | None) -> list[float] | None:
    return None if means is None else [float(mean) for mean in means]
