"""A field of the form: a project's value as it is shown, and typed text as a project's value."""

from __future__ import annotations

import math
import re
import tomllib
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from pydantic import BaseModel

from waterlift import units
from waterlift.defaults import Default, catalogue
from waterlift.errors import InputError
from waterlift.project.keys import keys_of
from waterlift.project.model import Project, json_schema
from waterlift.wording import figure

System = Literal["metric", "us"]
Kind = Literal["quantity", "percent", "price", "number", "text", "choice", "flag", "table", "files"]

_DIGITS = 5
_SIZES = {"kw": "kW", "kva": "kVA", "m3": "m³", "mm": "mm"}


@dataclass(frozen=True)
class Field:
    """One key, without positions. `layout.toml` may set any of these."""

    key: str
    kind: Kind
    label: str
    help: str = ""
    unit: str = ""
    """As the project writes it. For a price, what the price is for."""
    suffix: str = ""
    """Shown beside a plain number."""
    default: str = ""
    choices: tuple[str, ...] = ()
    monthly: bool = False
    many: bool = False
    files: str = ""
    money: bool = False
    needed: bool = False
    key_figure: bool = False
    """One of the few that are enough for a first answer."""
    sized: bool = False
    redraws: bool = False
    """Whether other fields come and go with it."""

    @property
    def beside(self) -> str:
        """The unit as it is printed."""
        unit = re.sub(r"\^?2", "²", self.unit).replace("3", "³").replace("deg", "°")
        if self.kind == "price":
            return f"/{unit}" if unit else ""
        return "years" if unit == "yr" else unit or self.suffix

    def shown(self, value: object) -> str:
        """A value in this field's unit; or as it is written, if it cannot be converted."""
        if value is None:
            return ""
        if isinstance(value, list):
            return ", ".join(map(str, value))
        text = str(value)
        try:
            if self.kind == "quantity":
                return self._quantity(text)
            if self.kind == "price":
                return self._price(text)
            if self.kind == "percent":
                return text[:-1].strip() if text.endswith("%") else _digits(float(text) * 100, 10)
        except (ValueError, OverflowError):
            pass
        return text

    def _quantity(self, text: str) -> str:
        digits, unit = units.number_and_unit(text) or (text, "")
        if unit == self.unit:
            return digits
        if self.unit == "yr":  # hours here are hours of running
            return text
        number, unit = units.split(text)
        found = units.scale(unit, self.unit) or units.scale(unit, self.unit.removesuffix("/day"))
        if found and found != (1, 0):
            return _digits(number * found[0] + found[1])
        return _digits(number, 15) if found else text

    def _price(self, text: str) -> str:
        amount, *per = (part.strip() for part in re.split(r"/|\bper\b", text, maxsplit=1))
        stated = per[0] if per else _per(catalogue()[self.key])
        if stated == self.unit:
            return amount
        return _digits(units.number(amount) * units.convert(1, self.unit, stated))

    def stored(self, typed: str) -> object:
        """What the project holds for typed text; None if that is blank. Nothing is refused here."""
        text = typed.strip()
        if not text:
            return None
        if self.kind in ("flag", "table"):
            return True if self.kind == "flag" else {}
        if self.many:
            return [word.strip() for word in text.split(",") if word.strip()]
        bare = self.kind not in ("text", "choice", "files") and is_bare(text)
        if bare and self.kind in ("quantity", "percent"):
            return f"{text} {self.unit}"
        if bare and self.kind == "price" and self.unit != _per(catalogue()[self.key]):
            return f"{text} per {self.unit}"
        # "10.000" stays text, so that the project's own check can ask what is meant.
        if bare and re.fullmatch(r"-?(?:0|[1-9]\d{0,14})(?:\.\d{1,15})?(?<!\.\d\d0)", text, re.A):
            return float(text) if "." in text else int(text)
        return text


def is_bare(text: str) -> bool:
    """Whether a text is a number with no unit of its own."""
    return bool(re.fullmatch(r"[-+−]?[\d.,'\s/¼½¾]*[\d.,¼½¾](?:[eE][-+]?\d+)?", text))


def _digits(value: float, digits: int = _DIGITS) -> str:
    if not math.isfinite(value):
        raise InputError("This is not a number")
    return figure(round(value, 9), max(digits, len(f"{abs(value):.0f}"))).replace(",", "")


def _per(entry: Default) -> str:
    return entry.unit.partition("/")[2]


@cache
def layout() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("layout.toml").read_text(encoding="utf-8"))


def in_words(name: str) -> str:
    """A key's or a choice's name, as a label."""
    words = name.replace("_", " ").capitalize()
    return re.sub(r" (\d+)(kw|kva|m3|mm)$", lambda size: f", {size[1]} {_SIZES[size[2]]}", words)


@cache
def fields(system: System) -> dict[str, Field]:
    """Every field that the form can show."""
    defaults = {entry.stated_as or key: entry for key, entry in catalogue().items()}
    found = [_of_schema(key, node) for key, node in keys_of(json_schema()).items()]
    found += [
        Field(key, "price", in_words(key[7:]), f"{entry.about}.", _per(entry), money=True)
        for key, entry in catalogue().items()
        if key.startswith("prices.")
    ]
    known = {}
    for field in filter(None, found):
        field = replace(field, **layout()["fields"].get(field.key, {}))
        if field.files or (field.kind == "text" and field.unit):
            field = replace(field, kind="files" if field.files else "quantity")
        if system == "us":
            field = replace(field, unit=layout()["us_units"].get(field.unit, field.unit))
        default = field.default or _default(field, defaults.get(field.key))
        known[field.key] = replace(field, default=default)
    return known


def _of_schema(key: str, node: dict[str, Any]) -> Field | None:
    *tables, name = key.split(".")
    one, *others = node.get("anyOf", [node])
    types, unit = one.get("type", ""), node.get("x-unit", "")
    kind: Kind
    if key == "options.battery":
        kind = "table"
    elif types in ("object", "array") or not tables or "discount_rate" in tables:
        return None
    elif "enum" in one or types == "boolean":
        kind = "choice" if "enum" in one else "flag"
    elif unit:
        kind = "percent" if unit == "%" else "quantity"
    else:
        kind = "text" if types == "string" else "number"
    part = (
        tables[1:] if tables[0] == "options" and tables[-1] not in ("capital", "recurrent") else []
    )
    return Field(
        key,
        kind,
        in_words(" ".join([*part, name])),
        node.get("description", "").replace("`", ""),
        unit,
        choices=tuple(one.get("enum", ())),
        monthly=any(other.get("maxItems") == 12 for other in others),
    )


def _default(field: Field, entry: Default | None) -> str:
    value = entry.value if entry else _model_default(field.key)
    if field.kind in ("flag", "table", "files") or value in (None, "", ()):
        return ""
    if field.kind == "quantity":
        return field.shown(f"{value} {entry.unit}") if entry else ""
    text = field.shown(f"{value:g}" if isinstance(value, float) else value)
    if entry and field.money:
        return f"{_digits(float(text), 3)} USD"
    return text


def _model_default(key: str) -> object:
    """The default that the project's model holds, where the catalogue has none."""
    model: Any = Project
    *tables, name = key.split(".")
    for table in tables:
        model = _table_in(model.model_fields[table].annotation)
    info = model.model_fields[name]
    return None if info.is_required() else info.default


def _table_in(annotation: Any) -> Any:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_table_in, getattr(annotation, "__args__", ()))), None)
