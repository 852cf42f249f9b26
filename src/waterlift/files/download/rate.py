"""A country's real interest rates, from the World Bank."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

from waterlift.errors import InputError
from waterlift.files.countries import Country, find_country
from waterlift.files.download.cache import cached, unusable
from waterlift.files.download.request import get
from waterlift.files.text import read_text
from waterlift.files.world_bank import INDICATOR, parse_reply, rates_in_reply

WORLD_BANK_URL = "https://api.worldbank.org/v2"

_PER_PAGE = 500
_MOST_PAGES = 20


def fetch_rate(country: str, refresh: bool = False) -> Path:
    """A file of a country's rates for `read_rate`, downloaded unless it is kept already."""
    # The service takes codes and no names, so its list of countries comes first.
    listed = cached("world-bank-countries.json", lambda: _all_pages("country"), _countries, refresh)
    found = find_country(country, _countries(listed))

    def download() -> bytes:
        return _all_pages(f"country/{found.code}/indicator/{INDICATOR}")

    def check(path: Path) -> None:
        rates_in_reply(read_text(path), found.code)

    return cached(f"world-bank-rate-{found.code}.json", download, check, refresh)


def _all_pages(resource: str) -> bytes:
    """Every page of a reply, joined into a reply of one page."""
    records: list[Any] = []
    for page in range(1, _MOST_PAGES + 1):
        query = {"format": "json", "per_page": _PER_PAGE, "page": page}
        body = get("The World Bank", f"{WORLD_BANK_URL}/{resource}", query)
        try:
            pages, more = parse_reply(body.decode("utf-8-sig", "replace"))
        except InputError as error:
            raise unusable(error.problem) from None
        records += more
        if page >= pages:
            return json.dumps([{"page": 1, "pages": 1, "total": len(records)}, records]).encode()
    raise unusable(f"The World Bank's reply has more than {_MOST_PAGES} pages")


def _countries(path: Path) -> list[Country]:
    try:
        records = parse_reply(read_text(path))[1]
        countries = [Country(r["name"].strip(), r["id"], str(r["iso2Code"])) for r in records]
        # A code goes into an address and a file name.
        countries = [country for country in countries if re.fullmatch(r"[A-Z\d]{3}", country.code)]
    except (KeyError, TypeError, AttributeError):
        countries = []
    if not countries:
        raise InputError("This is not the World Bank's list of countries", file=path)
    return countries
