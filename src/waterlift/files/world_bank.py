"""The World Bank's real interest rates: its CSV, zip and workbook, and its service's JSON."""

from __future__ import annotations

import json
import math
import re
from os import PathLike
from typing import Any

from waterlift.economics.rates import CountryRate, country_rate
from waterlift.errors import InputError, excerpt
from waterlift.files import limits
from waterlift.files.archive import ZIP_MARK, open_zip
from waterlift.files.countries import Country, find_country
from waterlift.files.tables import Column, Header, Row, Table, fold, load_table, parse_table
from waterlift.files.tables.cells import as_text
from waterlift.files.tables.read import is_workbook
from waterlift.files.text import decode, read_bytes, too_large

INDICATOR = "FR.INR.RINR"

_HEADINGS = {
    "country name": ("Country Name", "country", "pays", "nom du pays", "pais", "nombre del pais"),
    "country code": ("code", "code du pays", "codigo del pais", "codigo do pais"),
    "indicator code": ("series code",),
    "indicator name": ("series name",),
}
_YEAR = re.compile(r"((?:19|20)\d\d)(?:[.,]0+| \[YR\d{4}\])?", re.I)
_GET_IT = f"Download indicator {INDICATOR} from data.worldbank.org as CSV"

_Rates = tuple[str, dict[int, float]]
"""A country's name, and its rates in per cent by year."""


def read_rate(path: str | PathLike[str], country: str, this_year: int) -> CountryRate:
    """The mean of the last five real interest rates of a country, named or given by ISO code."""
    try:
        name, percents = _read(read_bytes(path), str(path), country)
        return country_rate(name, {year: p / 100 for year, p in percents.items()}, this_year)
    except InputError as error:
        raise error.at(path) from None


def _read(data: bytes, file: str, country: str) -> _Rates:
    if data.startswith(ZIP_MARK):
        data = _unzipped(data)
    if is_workbook(data):
        return _from_table(load_table(data, file), country)
    text = decode(data, file)
    if re.match(r"\s*\[\s*\{", text):
        return rates_in_reply(text, country)
    table = parse_table(text, file)
    if not text.endswith("\n") and _stops_early(text, table):
        raise InputError("The file is cut short", _GET_IT, place=table.place(table.rows[-1].line))
    return _from_table(table, country)


def _stops_early(text: str, table: Table) -> bool:
    """Whether the last line has values, but fewer cells than the headings."""
    if not table.rows or len(table.rows[-1]) <= 4:
        return False
    cells = text.rpartition("\n")[2].count(table.separator or ",") + 1
    return cells < max(map(len, table.rows))


def _unzipped(data: bytes) -> bytes:
    """The table in the World Bank's zip, which also holds notes. A workbook stays as it is."""
    with open_zip(data) as archive:
        tables = [
            member
            for member in archive.infolist()
            if re.fullmatch(r"(?!metadata|\.).*\.csv", member.filename.split("/")[-1], re.I)
        ]
        if len(tables) > 1:
            raise InputError("The zip holds several tables", "Unpack it, and name one of them")
        if tables and tables[0].file_size > limits.FILE_BYTES:
            raise too_large(limits.FILE_BYTES, "Unpacked, the file")
        return archive.read(tables[0]) if tables else data


def _from_table(table: Table, wanted: str) -> _Rates:
    try:
        header = table.find_columns(_HEADINGS, ["country name"])
    except InputError as error:
        raise InputError(error.problem, _GET_IT, error.file, error.place) from None
    years = _year_columns(table, header)
    if not header.body:
        raise InputError("The table has headings and no rows", _GET_IT)

    def text(row: Row, key: str) -> str:
        return as_text(row[header.columns[key].index]) if key in header.columns else ""

    countries = [Country(text(r, "country name"), text(r, "country code")) for r in header.body]
    country = find_country(wanted, countries)
    rows = [row for row, other in zip(header.body, countries, strict=True) if other == country]
    indicators = [text(row, "indicator code") or text(row, "indicator name") for row in rows]
    rows = [row for row, name in zip(rows, indicators, strict=True) if _is_real_rate(name)]
    if not rows:
        raise _other_indicator(indicators[0])
    if any(row.cells != rows[0].cells for row in rows):
        lines = " and ".join(str(row.line) for row in rows[:5])
        raise InputError(f"Lines {lines} are all for {country.name}", "Keep one of them")
    values = {
        year: table.numbers(rows[:1], column, "%", default_unit="%")[0]
        for year, column in years.items()
    }
    return country.name, {year: value for year, value in values.items() if value is not None}


def _year_columns(table: Table, header: Header) -> dict[int, Column]:
    place = table.place(header.row.line)
    years: dict[int, Column] = {}
    for column in header.others:
        if found := _YEAR.fullmatch(column.title):
            if int(found[1]) in years:
                raise InputError(f"Two columns are headed {found[1]}", "Keep one", place=place)
            years[int(found[1])] = Column(column.index, column.title, None, column.width)
    if not years:
        raise InputError("No column is headed with a year", _GET_IT, place=place)
    return years


def _is_real_rate(indicator: str) -> bool:
    return fold(indicator) in ("", fold(INDICATOR), "real interest rate")


def _other_indicator(indicator: str) -> InputError:
    return InputError(f"The file holds {excerpt(indicator)}, not real interest rates", _GET_IT)


def rates_in_reply(text: str, wanted: str) -> _Rates:
    """The name and rates of a country in a reply from the World Bank."""
    pages, records = parse_reply(text)
    if pages > 1:
        raise InputError(f"This is one page of {pages}", "Use `waterlift download rate`")
    rates: dict[Country, dict[int, float]] = {}
    try:
        for record in records:
            if not _is_real_rate(str(record["indicator"]["id"])):
                raise _other_indicator(record["indicator"]["id"])
            names = record["country"]["value"], record["countryiso3code"], record["country"]["id"]
            years = rates.setdefault(Country(*map(str, names)), {})
            if record["value"] is not None:
                years[int(record["date"])] = value = float(record["value"])
                if not math.isfinite(value):
                    raise _not_a_reply()
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, OverflowError):
        raise _not_a_reply() from None
    if not rates:
        return excerpt(wanted), {}
    country = find_country(wanted, list(rates))
    return country.name, rates[country]


def parse_reply(text: str) -> tuple[int, list[Any]]:
    """The number of pages, and the records on this page, of a reply from the World Bank."""
    try:
        about, *rest = json.loads(text)
        if "message" not in about:
            return int(about["pages"]), list(rest[0] or [])
        reason = about["message"][0]["value"]
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError):
        raise _not_a_reply() from None
    raise InputError(f"The World Bank answered with an error: {excerpt(reason)}", _GET_IT)


def _not_a_reply() -> InputError:
    return InputError("This is not a whole reply from the World Bank", _GET_IT)
