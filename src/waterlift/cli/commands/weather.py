"""`waterlift weather`: what a weather file holds."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from waterlift.cli import output
from waterlift.constants import MONTHS

if TYPE_CHECKING:
    from waterlift.climate.summary import Summary


def register(app: typer.Typer) -> None:
    app.command()(weather)


def weather(
    file: Annotated[
        Path,
        typer.Argument(
            help="An EPW, TMY2, TMY3, NASA POWER, PVGIS or NSRDB file, or your own table."
        ),
    ],
    json: output.JsonFlag = False,
) -> None:
    """Show what a weather file holds, and check it."""
    from waterlift.climate.summary import summarise
    from waterlift.defaults import Book
    from waterlift.files.weather import read_weather

    summary = summarise(read_weather(file), Book())
    if json:
        output.print_json(summary.to_dict())
    else:
        _show(summary)


def _show(summary: Summary) -> None:
    from waterlift.climate.plausible import place_name

    record = summary.record
    about = f"The file holds {record.source}"
    if record.latitude is not None:
        about += f" for {place_name(record.latitude, record.longitude)}"
    if record.altitude is not None:
        about += f", at {record.altitude:,.0f} m"
    output.say(f"{about}: {_span(record.years)}. {_sunshine(summary)}".strip())
    height = "" if record.wind_height is None else f" at {record.wind_height:g} m"
    columns = [
        (title, means, digits)
        for title, means, digits in (
            ("Irradiation, kWh/m² a day", summary.irradiation, 2),
            ("Temperature, °C", summary.temperature, 1),
            (f"Wind{height}, m/s", summary.wind_speed, 1),
        )
        if means is not None
    ]
    output.table(
        ["Month", *(title for title, _, _ in columns)],
        [
            [month, *(f"{means[index]:.{digits}f}" for _, means, digits in columns)]
            for index, month in enumerate(MONTHS)
        ],
    )
    output.warn(summary.warnings)


def _span(years: tuple[str, ...]) -> str:
    if len(years) > 1:
        return f"{len(years)} whole years from {years[0]} to {years[-1]}"
    return "a typical year" if years[0] == "typical" else f"the year {years[0]}"


def _sunshine(summary: Summary) -> str:
    if (means := summary.irradiation) is None:
        return ""
    words = (
        f"Level ground gets {summary.annual_irradiation:,.0f} kWh/m² a year, and least in "
        f"{MONTHS[means.index(min(means))]}: {min(means):.2f} kWh/m² a day."
    )
    if len(summary.years) > 1:
        total, name = min((total or 0, name) for name, total in summary.years.items())
        words += f" The dullest year, {name}, had {total:,.0f} kWh/m²."
    return words
