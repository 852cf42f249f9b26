"""Any number of a project as something to vary: its name, unit, value and limits."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, get_args

from waterlift.defaults import catalogue
from waterlift.economics.lines import same_name
from waterlift.economics.terms import DEFAULTS_CURRENCY, terms_of
from waterlift.errors import InputError, excerpt, suggest
from waterlift.project.demand import daily_volumes, yearly_mean
from waterlift.project.fields import Fraction, Monthly, Number, Quantity, Reader
from waterlift.project.keys import general, join, steps_of
from waterlift.project.overrides import PRICES, read_overrides
from waterlift.project.span import Span
from waterlift.project.study import Study
from waterlift.project.table import Model
from waterlift.wording import figure

COSTS = "costs."
"""With a name after it, a factor on every cost line of that name that the project states."""
LEVEL, DAILY, RATE = "source.static_level", "demand.daily", "economics.discount_rate"
SUN, WIND = "site.irradiation", "site.wind_speed"

_LABELS = {
    LEVEL: "Static level",
    DAILY: "Daily demand",
    RATE: "Discount rate",
    SUN: "Sunshine",
    WIND: "Wind speed",
    "economics.years": "Project's life",
    "demand.growth": "Growth of demand",
    "demand.people": "Number of people",
}
_TOPICS = {"prices": "{} price", "life": "{} life"}


@dataclass(frozen=True, eq=False)
class Input:
    """One number. Twelve monthly values count as their mean, and keep their pattern."""

    key: str
    label: str
    unit: str
    """As it is printed. With "%", values are fractions."""
    value: float
    read: Callable[[object], float]
    """Reads a value as the user types it."""
    least: float = 0.0
    most: float = 1e15
    whole: bool = False
    write: Callable[[float], Mapping[str, object]] | None = None
    """The project's keys that give it a value; None if it is a default."""

    def within(self, value: float) -> float:
        """The nearest value that it can have."""
        value = min(max(value, self.least), self.most)
        return round(value) if self.whole else value


def shown(value: float, unit: str, digits: int = 3) -> str:
    """An input's value with its unit."""
    return f"{figure(round(value * (100 if unit == '%' else 1), 9), digits)} {unit}".strip()


def changed(study: Study, values: Iterable[tuple[Input, float]]) -> Study:
    """A study with other values for some inputs."""
    written: dict[str, object] = {}
    given = {}
    for item, value in values:
        if item.write:
            written |= item.write(value)
        else:
            given[item.key] = value
    study = study.with_values(written) if written else study
    return replace(study, given={**study.given, **given})


def input_of(study: Study, key: str) -> Input:
    """The input that a key of the project file or of the defaults names."""
    key = key.strip().removeprefix("assumptions.")
    if key.startswith(COSTS):
        return _cost_lines(study, key.removeprefix(COSTS))
    entry = catalogue().get(key)
    if entry and not entry.stated_as:
        return _default(study, key)
    return _stated(study, entry.stated_as or key if entry else key)


def _default(study: Study, key: str) -> Input:
    entry, book, price = catalogue()[key], study.book(), key.startswith(PRICES)
    topic, _, name = key.partition(".")

    def read(typed: object) -> float:
        tables = ({name: typed}, {}) if price else ({}, {key: typed})
        value: float = read_overrides(*tables)[key]
        return value

    if isinstance(entry.value, bool) or not isinstance(entry.value, int | float):
        raise InputError(f"{excerpt(key)} is not one number", "Name another input")
    name_alone = re.sub(r"_(?:\d\w+|donkey)$", "", name)
    words = _TOPICS.get(topic, f"{topic} {{}}").format(name_alone).replace("_", " ")
    label = words.replace("upkeep price", "upkeep").capitalize()
    if price:
        if size := re.search(r" of (\d+ [^\s,]+)", entry.about):
            label += f" for {size[1]}"
        terms = terms_of(study, book)
        unit = entry.unit.replace(DEFAULTS_CURRENCY, terms.currency)
        return Input(key, label, unit, terms.price(book, name), read)
    unit = entry.unit or ("%" if entry.max == 1 else "")
    least = min(entry.value, 0.0) * 100 if entry.min is None else entry.min
    return Input(key, label, unit, book[key], read, least, entry.max or Input.most)


def _cost_lines(study: Study, name: str) -> Input:
    lines = {
        join(("options", number, kind, position)): line
        for number, option in enumerate(study.project.options)
        for kind in ("capital", "recurrent")
        for position, line in enumerate(getattr(option, kind))
    }
    found = {place: line for place, line in lines.items() if same_name(line.name, name)}
    if not found:
        names = [line.name for line in lines.values()]
        raise InputError(
            f"The project states no cost line {excerpt(name)}",
            suggest(name, names) if names else "Name a unit price, such as prices.diesel",
        )

    def write(factor: float) -> dict[str, object]:
        return {
            f"{place}.{key}": getattr(line, key) * factor
            for place, line in found.items()
            for key in ("cost", "replacement_cost", "scrap")
            if getattr(line, key, None)
        }

    name = next(iter(found.values())).name
    # A cost of nothing has a meaning of its own, so the factor stays above it.
    read = Fraction(0, 20).read
    return Input(COSTS + name, f"Cost of {name}", "%", 1.0, read, 1e-9, 20, write=write)


def _stated(study: Study, key: str) -> Input:
    reader, value = _find(study, key)
    key = join(steps_of(key))
    value = _in_effect(study, key, value)
    each = reader.each if isinstance(reader, Monthly) else reader
    if key == RATE:
        each = Fraction(-0.5, 1.0, rate=True)
    elif isinstance(value, Span):
        each = Quantity("h", "10000 h", 25, 1e7) if value.running else Quantity("yr", "7 yr", 0.01)
        value = value.length
    if not isinstance(each, Quantity | Fraction | Number):
        raise InputError(f"{excerpt(key)} is not a number", "Name one, such as demand.daily")
    if value is None:
        raise InputError(f"The project does not state {excerpt(key)}", "Give it a value first")
    si, unit = 1.0, "%" if isinstance(each, Fraction) else ""
    if isinstance(each, Quantity):
        si, unit = each.si, "m" if each.unit == "head" else each.unit
    months = value if isinstance(value, tuple) else (value,)
    mean = yearly_mean(months) if len(months) > 1 else months[0]
    # Months keep their ratios; temperatures keep their differences.
    scaled = mean > 0 and each.low >= 0
    read = each.read

    def write(new: float) -> dict[str, object]:
        numbers = [new * (m / mean) if scaled else new + (m - mean) for m in months]
        typed: list[Any] = numbers
        if unit:
            typed = [f"{n * (100 if unit == '%' else 1):.15g} {unit}" for n in numbers]
        counted = ("demand.per_person", "demand.livestock", "demand.irrigation")
        gone: dict[str, object] = dict.fromkeys(counted if key == DAILY else ())
        return gone | {key: typed if len(months) > 1 else typed[0]}

    most = each.high
    if key == LEVEL and (source := study.project.source):
        most = min(most, source.pump_depth or most, source.depth or most) - 1e-3
    printed = unit.replace("m3", "m³").replace("m2", "m²").replace("degC", "°C")
    whole = isinstance(each, Number) and each.whole
    return Input(
        key,
        _LABELS.get(key) or _label(study, key),
        printed,
        mean / si,
        lambda typed: read(typed) / si,
        each.low,
        most * mean / max(months) * (1 - 1e-12) if scaled and len(months) > 1 else most,
        whole,
        write,
    )


def _label(study: Study, key: str) -> str:
    steps = steps_of(key)
    if steps[0] == "options":
        return f"{join(steps[2:])} of {study.project.options[int(steps[1])].name}"
    return " ".join(map(str, steps_of(general(key))[-2:])).replace("_", " ").capitalize()


def _find(study: Study, key: str) -> tuple[Reader | None, Any]:
    """The reader of a project's key, and its value if the project states one."""
    node: Any = study.project
    reader, steps = None, steps_of(key)
    for depth, step in enumerate(steps):
        if isinstance(step, int) and isinstance(node, tuple) and 0 <= step < len(node):
            node, reader = node[step], None
        elif isinstance(node, Model) and step in type(node).model_fields:
            field = type(node).model_fields[str(step)]
            node, reader = getattr(node, str(step)), _reader_in(*field.metadata, field.annotation)
        elif node is None or isinstance(node, tuple):
            raise InputError(
                f"The project does not state {excerpt(join(steps[: depth + 1]))}",
                "State it first; entries of a list are named like options[1].tank",
            )
        else:
            here = type(node).model_fields if isinstance(node, Model) else ()
            known = [join((*steps[:depth], name)) for name in here if node is not study.project]
            known += [*_LABELS, *(k for k, e in catalogue().items() if not e.stated_as)]
            raise InputError(f"{excerpt(key)} is not a known key", suggest(key, known))
    return reader, node


def _reader_in(*annotations: Any) -> Reader | None:
    for annotation in annotations:
        found = annotation if isinstance(annotation, Reader) else _reader_in(*get_args(annotation))
        if found:
            return found
    return None


def _in_effect(study: Study, key: str, stated: Any) -> Any:
    """The value that calculations use for a key."""
    project, book = study.project, study.book()
    if key == RATE:
        return terms_of(study, book).discount_rate
    if stated is not None:
        return stated
    if key == DAILY and project.demand:
        return daily_volumes(project.demand.model_copy(update={"losses": 0.0}), book)
    if key in (SUN, WIND) and project.site.weather:
        from waterlift.climate.weather import monthly_means
        from waterlift.technologies.sky import sky_of

        weather = sky_of(study).weather
        wind = None if weather.wind_speed is None else monthly_means(weather.wind_speed)
        means = weather.irradiation if key == SUN else wind
        return None if means is None else tuple(means.tolist())
    defaults = [entry.value for entry in catalogue().values() if entry.stated_as == general(key)]
    return defaults[0] if len(defaults) == 1 else None
