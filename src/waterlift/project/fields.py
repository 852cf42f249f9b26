"""The kinds of value that a project file holds, each read from what people type."""

from __future__ import annotations

import math
import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic_core import core_schema

from waterlift import units
from waterlift.coordinates import Axis, coordinate
from waterlift.errors import InputError, excerpt, suggest
from waterlift.project.span import Span


class Reader(ABC):
    """An annotation that reads one key's value, and describes it in the JSON Schema."""

    @abstractmethod
    def read(self, value: object) -> Any: ...

    @abstractmethod
    def schema(self) -> dict[str, Any]: ...

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return self.schema()


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def is_apparent(text: str) -> bool:
    """Whether a power is in VA or kVA, which are not watts."""
    return text.strip().lower().rstrip("s.").endswith("va")


def _check_range(value: float, typed: object, low: float, high: float, unit: str = "") -> float:
    if low <= value <= high:
        return value
    if value < 0 <= low:
        raise InputError(f"{excerpt(typed)} is negative", "Write it without a minus sign")
    span = f"{low:g} to {high:g} {unit}".strip()
    raise InputError(
        f"{excerpt(typed)} is outside the range {span}",
        "Check the number and its unit" if unit else "Check the number",
    )


def _check_point(typed: object, number: float, thousands_fit: bool) -> None:
    if thousands_fit and isinstance(typed, str) and units.may_be_thousands(typed):
        raise InputError(
            f"{excerpt(typed)} could have a decimal point or a thousands mark",
            f"Write {number:g} or {number * 1000:.0f}",
        )


@dataclass(frozen=True)
class Quantity(Reader):
    """A string with a unit. The value is in `unit`; `alike` is a unit with the same meaning."""

    unit: str
    example: str
    low: float = 0.0
    high: float = 1e9
    alike: str | None = None
    per_head: bool = False
    si: float = 1.0
    """Turns `unit`, in which limits are stated, into the unit of the calculations."""

    def read(self, value: object) -> float:
        if _is_number(value):
            shown = units.split(self.example)[1]
            raise InputError(f"{value} has no unit", f'Write it in quotes, like "{value} {shown}"')
        if not isinstance(value, str):
            raise InputError("This is not one quantity", f'Write it like "{self.example}"')
        try:
            number, unit = units.split(value)
        except InputError as error:
            raise InputError(
                error.problem, error.remedy or f'Write it like "{self.example}"'
            ) from None
        if not unit:
            raise InputError(f"{excerpt(value)} has no unit", f'Write it like "{self.example}"')
        found = units.scale(unit, self.unit) or (self.alike and units.scale(unit, self.alike))
        if not found or (is_apparent(unit) and self.unit == "W"):
            raise InputError(
                f"{excerpt(unit)} is not a unit that fits here", f'Write it like "{self.example}"'
            )
        if units.is_per_head(unit) and not self.per_head:
            raise InputError(
                f"{excerpt(value)} is for each person or animal, and this key is for the whole",
                "State the whole, or use `people` with `per_person` in [demand]",
            )
        _check_point(value, number, number * 1000 * found[0] + found[1] <= self.high)
        shown = "m" if self.unit == "head" else self.unit
        return self.si * _check_range(
            number * found[0] + found[1], value, self.low, self.high, shown
        )

    def schema(self) -> dict[str, Any]:
        unit = "m" if self.unit == "head" else self.unit
        return {"type": "string", "examples": [self.example], "x-unit": unit}


@dataclass(frozen=True)
class Number(Reader):
    """A plain number, in quotes or not. `suffix` is a pattern that may follow it."""

    low: float = 0.0
    high: float = 1e15
    whole: bool = False
    suffix: str = ""

    def read(self, value: object) -> float:
        if isinstance(value, str):
            number = units.number(re.sub(f"(?i)(?:{self.suffix})$", "", value.strip()[:200]))
        elif isinstance(value, int | float) and _is_number(value) and abs(value) < 1e300:
            number = float(value)
        else:
            raise InputError(f"{excerpt(value)} is not a number", "Write it like 12")
        _check_point(value, number, number * 1000 <= self.high)
        _check_range(number, value, self.low, self.high)
        if self.whole and number % 1:
            raise InputError(f"{excerpt(value)} is not a whole number", "Round it")
        return int(number) if self.whole else number

    def schema(self) -> dict[str, Any]:
        kind = "integer" if self.whole else "number"
        return {"type": [kind, "string"], "minimum": self.low, "maximum": self.high}


@dataclass(frozen=True)
class Fraction(Reader):
    """A rate or a share, as 0.06 or "6 %". `true` is 1 where `flag` allows it."""

    low: float = 0.0
    high: float = 1.0
    flag: bool = False
    rate: bool = False
    """A bare 1 is more likely 1 % than 100 %, so it is questioned."""

    def read(self, value: object) -> float:
        if self.flag and isinstance(value, bool):
            return float(value)
        found = isinstance(value, str) and re.fullmatch(r"([^%]*)%(?: ?/ ?\w{1,6})?", value.strip())
        if found:
            # Nobody writes thousands of per cent, so a comma here is a decimal mark.
            share = units.number(found[1].replace(",", ".")) / 100
        else:
            share = Number(-1e300, 1e300).read(value)
            doubtful = not self.low <= share <= self.high or (self.rate and abs(share) >= 1)
            if doubtful and share and self.low <= share / 100 <= self.high:
                raise InputError(
                    f"{share:g} would be {share * 100:g} %",
                    f'If you mean {share:g} %, write "{share:g} %" or {share / 100:g}; '
                    f"the most allowed is {self.high * 100:g} %",
                )
        if not self.low <= share <= self.high:
            raise InputError(
                f"{excerpt(value)} is outside the range "
                f"{self.low * 100:g} % to {self.high * 100:g} %",
                'Write a fraction such as 0.06, or a percentage such as "6 %"',
            )
        return share

    def schema(self) -> dict[str, Any]:
        kinds = ["number", "string", *(["boolean"] if self.flag else [])]
        return {"type": kinds, "minimum": self.low, "maximum": self.high, "x-unit": "%"}


@dataclass(frozen=True)
class Monthly(Reader):
    """One value or twelve, read as a tuple."""

    each: Reader

    def read(self, value: object) -> tuple[float, ...]:
        if not isinstance(value, list | tuple):
            return (self.each.read(value),)
        if len(value) not in (1, 12):
            raise InputError(f"There are {len(value)} values", "Give one, or twelve from January")
        months = []
        for month, item in enumerate(value, 1):
            try:
                months.append(self.each.read(item))
            except InputError as error:
                raise InputError(f"In month {month}, {error.problem}", error.remedy) from None
        return tuple(months)

    def schema(self) -> dict[str, Any]:
        one = self.each.schema()
        twelve = {"type": "array", "items": one, "minItems": 1, "maxItems": 12}
        notes: dict[str, Any] = {key: one[key] for key in ("examples", "x-unit") if key in one}
        return {"anyOf": [one, twelve], **notes}


class Word(Reader):
    """One of a few words, in any letter case, with spaces or hyphens for underscores."""

    def __init__(self, *words: str) -> None:
        self.words = words

    def read(self, value: object) -> str:
        word = re.sub(r"[\s-]+", "_", str(value).strip().lower())
        if word not in self.words:
            raise InputError(f"{excerpt(value)} is not known here", suggest(word, self.words))
        return word

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.words)}


@dataclass(frozen=True)
class Words(Reader):
    """Free text, or with `many` one text or a list of them."""

    longest: int = 200
    many: bool = False

    def read(self, value: object) -> str | tuple[str, ...]:
        if not self.many:
            return self._one(value)
        return tuple(map(self._one, value if isinstance(value, list | tuple) else [value]))

    def _one(self, value: object) -> str:
        if not (isinstance(value, str) or _is_number(value)) or not str(value).strip():
            raise InputError("This is empty, or is not text", "Write it in quotes")
        if len(str(value)) > self.longest:
            raise InputError(f"This is longer than {self.longest} characters", "Shorten it")
        return str(value).strip()

    def schema(self) -> dict[str, Any]:
        one = {"type": "string", "maxLength": self.longest}
        return {"anyOf": [one, {"type": "array", "items": one}]} if self.many else one


@dataclass(frozen=True)
class Coordinate(Reader):
    """Decimal degrees, or degrees, minutes and seconds."""

    axis: Axis

    def read(self, value: object) -> float:
        if isinstance(value, float) and math.isfinite(value):
            value = f"{value:.9f}".rstrip("0").rstrip(".")
        return coordinate(str(value), self.axis)

    def schema(self) -> dict[str, Any]:
        return {"type": ["number", "string"], "examples": [6.63]}


class _SpanReader(Reader):
    def read(self, value: object) -> Span:
        hours = Quantity("h", "7 yr", 1, 1e7).read(value)
        if units.convert(1, units.split(str(value))[1], "h") <= 1:
            return Span(hours, running=True)
        return Span(round(Quantity("yr", "7 yr", 1 / 365, 1000).read(value), 12))

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": ["7 yr", "10000 h"]}


def flow(example: str = "5 m3/h", low: float = 1e-3) -> Quantity:
    """A flow, held in m³/s."""
    return Quantity("m3/h", example, low, 1e5, si=1 / 3600)


Text = Annotated[str, Words()]
FileName = Annotated[str, Words(1000)]
FileNames = Annotated[tuple[str, ...], Words(1000, many=True)]
Money = Annotated[float, Number()]
Share = Annotated[float, Fraction(flag=True)]
Efficiency = Annotated[float, Fraction(0.001)]
Rate = Annotated[float, Fraction(-0.5, 1.0, rate=True)]
Depth = Annotated[float, Quantity("m", "30 m", 0, 2000)]
Flow = Annotated[float, flow()]
Volume = Annotated[float, Quantity("m3", "10 m3", 0, 1e7)]
Power = Annotated[float, Quantity("W", "1.5 kW", 1, 1e8)]
Voltage = Annotated[float, Quantity("V", "48 V", 1, 15000)]
Speed = Annotated[float, Quantity("m/s", "4 m/s", 0.1, 60)]
Interval = Annotated[Span, _SpanReader()]
