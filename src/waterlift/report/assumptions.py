"""Everything that a result rests on, as rows for the page and the workbook."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from waterlift.defaults import Assumption
from waterlift.planning.results import Comparison
from waterlift.project.keys import Step, join
from waterlift.wording import figure, listed

_FIRST = ("Economics", "Demand", "Source", "Delivery", "Prices", "Installation", "Life")
_COST_LINES = (("capital",), ("recurrent",))


class Row(NamedTuple):
    """One value, and where it came from."""

    key: str
    about: str
    value: Any
    unit: str
    origin: str
    source: str
    """Empty for a default that no publication backs."""

    @property
    def topic(self) -> str:
        table, dot, _ = self.key.partition(".")
        return table.replace("_", " ").capitalize() if dot else "Hydraulics"

    @property
    def shown(self) -> str:
        """The value in words, with its unit."""
        return f"{_words(self.value)} {self.unit}".strip()


def _words(value: object, nested: bool = False) -> str:
    if isinstance(value, Mapping):
        text = "; ".join(f"{key}: {_words(item, True)}" for key, item in value.items())
    elif isinstance(value, list | tuple):
        text = ", ".join(_words(item, True) for item in value) or "none"
    elif isinstance(value, bool):
        return "yes" if value else "no"
    else:
        return figure(value, 6) if isinstance(value, int | float) else str(value)
    return f"({text})" if nested else text


def rows_of(assumptions: Iterable[Assumption]) -> list[Row]:
    """Each distinct value once, by topic, with the topics that reviewers ask about first."""
    unique = {(a.key, str(a.value), a.origin): a for a in assumptions}
    rows = [
        Row(a.key, a.about, a.value, a.unit, a.origin, "" if a.source == "assumption" else a.source)
        for _, a in sorted(unique.items())
    ]
    order = {topic: place for place, topic in enumerate(_FIRST)}
    return sorted(rows, key=lambda row: (order.get(row.topic, len(order)), row.topic))


def values_used(comparison: Comparison, more: Iterable[Assumption] = ()) -> list[Row]:
    """The site's values and the options'. One that differs between options says whose it is."""
    options = comparison.options
    rows = rows_of([*comparison.assumptions, *more, *(a for o in options for a in o.assumptions)])
    keys = [row.key for row in rows]

    def whose(row: Row) -> Row:
        same = (row.key, row.value, row.origin)
        names = [
            o.name for o in options for a in o.assumptions if (a.key, a.value, a.origin) == same
        ]
        return row._replace(about=f"{row.about} ({listed(names)})") if names else row

    return [whose(row) if keys.count(row.key) > 1 else row for row in rows]


def inputs_given(comparison: Comparison) -> list[Row]:
    """What the project file states, as it is written. Its cost lines are in the bills."""
    return [
        Row(join(steps), "", value, "", "given", "project file")
        for steps, value in _leaves(comparison.study.document, ())
    ]


def _leaves(node: Any, steps: tuple[Step, ...]) -> Iterator[tuple[tuple[Step, ...], str]]:
    if steps == ("format",) or (steps[:1] == ("options",) and steps[2:] in _COST_LINES):
        return
    if isinstance(node, Mapping):
        for key, item in node.items():
            yield from _leaves(item, (*steps, key))
    elif isinstance(node, list) and node and isinstance(node[0], Mapping):
        for index, item in enumerate(node):
            yield from _leaves(item, (*steps, index))
    else:
        yield steps, _as_written(node)


def _as_written(value: object) -> str:
    if not isinstance(value, list):
        return str(value).lower() if isinstance(value, bool) else str(value)
    items = [_as_written(item) for item in value]
    units = {item.partition(" ")[2] for item in items}
    if len(units) == 1 and all(item[:1].isdigit() for item in items):
        return f"{', '.join(item.partition(' ')[0] for item in items)} {units.pop()}".strip()
    return ", ".join(items) or "none"
