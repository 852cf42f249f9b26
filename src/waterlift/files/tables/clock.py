"""One date or time of day, as it is written."""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import datetime, time, timedelta

from waterlift.files.tables.cells import Cell, fold, unaccented

ORDERS = ("dmy", "mdy", "ymd")
Readings = dict[str, datetime]
"""What a written day would be in each order of day, month and year that fits it."""

_MONTH_NAMES = (
    "january janvier enero janeiro",
    "february fevrier febrero fevereiro",
    "march mars marzo marco",
    "april avril abril",
    "may mai mayo maio",
    "june juin junio junho",
    "july juillet julio julho",
    "august aout agosto",
    "september septembre septiembre setiembre setembro",
    "october octobre octubre outubro",
    "november novembre noviembre novembro",
    "december decembre diciembre dezembro",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, 5, None)
    if name[:length] != "jui"
}
_WEEKDAYS = (
    "monday tuesday wednesday thursday friday saturday sunday lundi mardi mercredi jeudi vendredi "
    "samedi dimanche lunes martes miercoles jueves viernes sabado domingo segunda terca quarta "
    "quinta sexta feira"
)
_FILLERS = {name[:length] for name in _WEEKDAYS.split() for length in (3, None)}
_FILLERS |= {"de", "del", "of", "le", "the", "st", "nd", "rd", "th", "er", "o", "at", "a", "as"}
_HALF = r"[ap]\.? ?m\.?"
_TIME = re.compile(
    r"(\d\d?)(?:(?:[:.]| ?h ?)(\d\d)(?:(?:[:.]| ?m(?:in)? ?)(\d\d(?:[.,]\d+)?)s?)?)?"
    rf" ?(?:h|hrs?|min|({_HALF}))? ?(z|(?:utc|gmt)?(?:[+-]\d\d?(?::?\d\d)?)?)"
)
_TIME_START = re.compile(rf"(?:[ _]|(?<=\d)t)(?=\d\d?(?::| ?h|\.\d\d$| ?{_HALF}))| ?; ?")
_BARE_HOUR = re.compile(r"(\d+[-/.]\d+[-/.]\d+)[ t](\d\d?)")
_PACKED = re.compile(r"(\d{8})[:t ]?(\d\d)(\d\d)?(\d\d)?(z?)")
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_EPOCH = datetime(1899, 12, 30)
YEARS = range(1900, 2200)
_CENTURY_TURNS = 60
_LONGEST = 80


def month_number(cell: Cell) -> int | None:
    """The month, 1 to 12, of a name in English, French, Spanish or Portuguese, a number or date."""
    if isinstance(cell, datetime):
        return cell.month
    word = fold(cell)
    if re.fullmatch(r"(0?[1-9]|1[0-2])( 0+)?", word) and not str(cell).startswith("-"):
        return int(word.split()[0])
    return _MONTHS.get(word)


def split_stamp(text: str) -> tuple[str, str]:
    """The day and the time of day in a written date. The time may be empty."""
    text = " ".join(unaccented(text[:_LONGEST]).split())
    if found := _TIME_START.search(text):
        # The semicolon stays with the day: it marks the order YY/MM/DD;HH.
        return text[: found.start()] + found[0].strip(" _t"), text[found.end() :]
    if found := _BARE_HOUR.fullmatch(text):
        return found[1], found[2]
    if found := _PACKED.fullmatch(text):
        return found[1], f"{found[2]}:{found[3] or '00'}:{found[4] or '00'}{found[5]}"
    return text, ""


def read_day(text: str) -> Readings:
    """Each day that a text could mean; none if it is not a date."""
    if _SERIAL.fullmatch(text):
        days = float(text.replace(",", "."))
        return _certain(_EPOCH + timedelta(seconds=round(days * 86400)))
    if re.fullmatch(r"\d{8}", text):
        return _certain(_day(text[:4], text[4:6], text[6:]))
    words = re.findall(r"[a-z]+|\d+", text)
    months = [_MONTHS[word] for word in words if word in _MONTHS]
    numbers = [word for word in words if word.isdigit()]
    if not all(word.isdigit() or word in _MONTHS or word in _FILLERS for word in words):
        return {}
    if months and len(numbers) < 3:
        return _certain(_named_day(str(months[-1]), numbers))
    if len(numbers) == 2 and re.fullmatch(r"\d{4}[-/]\d\d?|\d\d?[-/]\d{4}", text):
        month, year = sorted(numbers, key=len)
        return _certain(_day(year, month, "1"))
    if len(numbers) != 3 or (months and words[0] != "mar"):  # mardi and martes are weekdays
        return {}
    first, second, third = numbers
    if len(first) == 4:
        return _certain(_day(first, second, third))
    days_by_order = _day(third, second, first), _day(third, first, second), _day(*numbers)
    return {order: day for order, day in zip(ORDERS, days_by_order, strict=True) if day}


def _named_day(month: str, numbers: list[str]) -> datetime | None:
    if len(numbers) == 2:
        return _day(numbers[1], month, numbers[0]) or _day(numbers[0], month, numbers[1])
    return _day(numbers[0], month, "1") if numbers and len(numbers[0]) == 4 else None


def _certain(day: datetime | None) -> Readings:
    return dict.fromkeys(ORDERS, day) if day else {}


def _day(year: str, month: str, day: str) -> datetime | None:
    number = int(year)
    if len(year) == 2:
        number += 2000 if number < _CENTURY_TURNS else 1900
    if number in YEARS and len(month) <= 2 and len(day) <= 2:
        with suppress(ValueError):
            return datetime(number, int(month), int(day))
    return None


def read_time(text: str) -> tuple[float, float | None] | None:
    """Seconds since midnight, and hours ahead of UTC if stated; None if it is not a time."""
    found = _TIME.fullmatch(" ".join(unaccented(text[:_LONGEST]).split()))
    if not found:
        return None
    hour, minute = int(found[1]), int(found[2] or 0)
    second = float((found[3] or "0").replace(",", "."))
    if found[4]:
        if hour > 12 and found[4][0] == "a":
            return None
        hour = hour if hour > 12 else hour % 12 + 12 * (found[4][0] == "p")
    seconds = 3600 * hour + 60 * minute + second
    if minute > 59 or second >= 60 or seconds > 86400:
        return None
    if zone := re.search(r"([+-])(\d\d?):?(\d\d)?$", found[5]):
        return seconds, (int(zone[2]) + int(zone[3] or 0) / 60) * (-1 if zone[1] == "-" else 1)
    return seconds, 0.0 if found[5] else None


def seconds_of(moment: datetime | time) -> float:
    """Seconds since midnight."""
    return 3600 * moment.hour + 60 * moment.minute + moment.second + moment.microsecond / 1e6
