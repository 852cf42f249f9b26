"""`waterlift download`: weather for a place, and a country's real interest rate."""

import json
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from waterlift.cli import output
from waterlift.cli.output import JsonFlag

Output = Annotated[
    Path | None,
    typer.Option("--output", metavar="FILE", help="Save a copy here, such as beside the project."),
]
Refresh = Annotated[
    bool, typer.Option("--refresh", help="Download again, even if a copy is kept already.")
]


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
    group.command()(weather)
    group.command()(rate)
    app.add_typer(group, name="download", help="Download weather or a discount rate.")


def weather(
    latitude: Annotated[str, typer.Option(metavar="DEGREES", help="Like -1.2921 or 1.2921S.")],
    longitude: Annotated[str, typer.Option(metavar="DEGREES", help="Like 36.8219 or 36.8219E.")],
    service: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="power (NASA POWER: ten years of days) or pvgis (a typical year of hours).",
        ),
    ] = "power",
    copy: Output = None,
    refresh: Refresh = False,
    as_json: JsonFlag = False,
) -> None:
    """Download the sunshine, temperature and wind of a place."""
    from waterlift.coordinates import coordinate
    from waterlift.files.download import fetch_weather
    from waterlift.files.weather import read_weather

    north, east = coordinate(latitude, "latitude"), coordinate(longitude, "longitude")
    kept = fetch_weather(service, north, east, refresh)
    record = read_weather(kept)
    file = _copied(kept, copy)
    if as_json:
        place = {"latitude": north, "longitude": east}
        output.print_json({**_about(kept, file), **place, "warnings": list(record.warnings)})
        return
    output.say(
        f"The weather at latitude {north:.3f}, longitude {east:.3f} comes from {record.source}, "
        f"downloaded on {_downloaded(kept)}. To use it, put this under [site] in the project:"
    )
    print(f"\nweather = {_quoted(file.as_posix())}")
    output.warn(record.warnings)


def rate(
    country: Annotated[
        str, typer.Argument(metavar="COUNTRY", help="Its English name or ISO code.")
    ],
    copy: Output = None,
    refresh: Refresh = False,
    as_json: JsonFlag = False,
) -> None:
    """Download a country's real interest rate from the World Bank, to use as the discount rate."""
    from waterlift.files.download import fetch_rate
    from waterlift.files.world_bank import read_rate

    kept = fetch_rate(country, refresh)
    found = read_rate(kept, country, date.today().year)
    file = _copied(kept, copy)
    if as_json:
        result = {"country": found.country, "discount_rate": found.rate, "years": found.years}
        output.print_json({**_about(kept, file), **result, "warnings": list(found.warnings)})
        return
    output.say(
        f"The real interest rate of {found.country} averaged {100 * found.rate:.2f} % in "
        f"{found.period} (World Bank, downloaded on {_downloaded(kept)}). "
        "To use it, put this under [economics] in the project:"
    )
    source = f"file = {_quoted(file.as_posix())}, country = {_quoted(found.country)}"
    print(f"\ndiscount_rate = {{ {source} }}")
    output.warn(found.warnings)


def _copied(kept: Path, copy: Path | None) -> Path:
    from waterlift.files.output import write_whole
    from waterlift.files.text import read_bytes

    if copy is not None:
        write_whole(copy, read_bytes(kept))
    return copy or kept


def _about(kept: Path, file: Path) -> dict[str, str]:
    return {"file": str(file), "downloaded": _downloaded(kept)}


def _downloaded(kept: Path) -> str:
    return date.fromtimestamp(kept.stat().st_mtime).isoformat()


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
