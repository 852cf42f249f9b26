"""The form's fields, filled from a project, in the groups in which they are drawn."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from waterlift.project.keys import general, steps_of
from waterlift.web.form.editing import value_at
from waterlift.web.form.fields import Field, System, fields, in_words, layout
from waterlift.web.uploads import Uploads

_FUELS = ("diesel", "petrol", "kerosene")


@dataclass(frozen=True)
class Input:
    """A field at one place in a project."""

    key: str
    field: Field
    value: Any
    uploads: Uploads

    @property
    def stated(self) -> bool:
        return self.value is not None

    @property
    def months(self) -> list[str] | None:
        """Twelve values, if it has them."""
        if self.field.monthly and isinstance(self.value, list) and len(self.value) == 12:
            return [self.field.shown(item) for item in self.value]
        return None

    @property
    def elaborate(self) -> bool:
        """Whether the value is a table or a list that the field cannot hold."""
        simple = self.field.many or self.field.monthly or self.field.kind in ("files", "table")
        return isinstance(self.value, dict | list) and not simple

    @property
    def text(self) -> str:
        if self.elaborate or self.months:
            return ""
        single = isinstance(self.value, list) and len(self.value) == 1
        return self.field.shown(self.value[0] if single else self.value)

    @property
    def placeholder(self) -> str:
        if self.elaborate:
            return "Stated in the project’s text"
        if self.field.default:
            return f"Default: {self.word(self.field.default)}"
        return "Sized for you" if self.field.sized else ""

    def word(self, choice: str) -> str:
        """A choice as it is shown."""
        return layout()["words"].get(choice, in_words(choice)) if self.field.choices else choice

    @property
    def files(self) -> list[tuple[str, bool]]:
        """Each file that it names, and whether that has been uploaded."""
        names = self.value if isinstance(self.value, list) else [self.value] * self.stated
        return [(str(name), bool(self.uploads.place(str(name)))) for name in names]


@dataclass(frozen=True)
class Group:
    """Fields that stand together, and others that are folded away under titles."""

    key: str
    inputs: list[Input]
    folds: dict[str, list[Input]]


class Form:
    """The form of one project."""

    def __init__(self, document: Mapping[str, Any], system: System, uploads: Uploads) -> None:
        self._document, self._fields, self._uploads = document, fields(system), uploads
        self.sections = layout()["sections"]
        self.currency = str(self.value("economics.currency") or "USD")

    def value(self, key: str) -> Any:
        return value_at(self._document, steps_of(key))

    def input(self, key: str) -> Input:
        return Input(key, self._fields[general(key)], self.value(key), self._uploads)

    def _inputs(self, names: Iterable[str], shown: set[str], prefix: str = "") -> list[Input]:
        """The fields that the names or patterns stand for, except those that are shown already."""
        found = []
        for name in names:
            start = general(prefix) + name.removesuffix("*")
            keys = [k for k in self._fields if k.startswith(start)] if "*" in name else [start]
            for key in (prefix + key.removeprefix(general(prefix)) for key in keys):
                if key not in shown:
                    shown.add(key)
                    found.append(self.input(key))
        return found

    def section(self, section: Mapping[str, Any]) -> Group:
        shown: set[str] = set()
        inputs = self._inputs(section["fields"], shown)
        folds = {title: self._inputs(names, shown) for title, names in section["folds"].items()}
        return Group(section["name"], inputs, folds)

    def _entries(self, key: str) -> list[str]:
        count = len(entries) if isinstance(entries := self.value(key), list) else 0
        return [f"{key}[{number}]" for number in range(1, min(count, 200) + 1)]

    def lines(self, key: str) -> list[Group]:
        """A list's pipes or cost lines."""
        groups = []
        for entry in self._entries(key):
            shown: set[str] = set()
            inputs = self._inputs(layout()["lists"][general(key)], shown, f"{entry}.")
            groups.append(Group(entry, inputs, {"More": self._inputs(["*"], shown, f"{entry}.")}))
        return groups

    def options(self) -> list[Group]:
        groups, plan = [], layout()["option"]
        for key in self._entries("options"):
            technology = str(self.value(f"{key}.technology")).strip().lower()
            shown: set[str] = set()
            costed_as_written = self.value(f"{key}.output") is not None
            main = ["output", "running"] if costed_as_written else plan["main"].get(technology, [])
            if self.value(f"{key}.battery") is not None:
                main = [*main, "battery", "battery.*"]
            inputs = self._inputs([*plan["first"], *main], shown, f"{key}.")
            more = self._inputs(
                [*plan["more"].get(technology, []), *plan["last"]], shown, f"{key}."
            )
            more += [other for other in self._inputs(["*"], shown, f"{key}.") if other.stated]
            groups.append(Group(key, inputs, {"More about this option": more}))
        return groups

    def levers(self) -> list[Input]:
        """The few inputs that stand beside the results. A costing as written has only its rate."""
        options = self._entries("options")
        if options and all(self.value(f"{key}.output") is not None for key in options):
            return [self.input("economics.discount_rate"), self.input("economics.years")]
        burnt = {str(self.value(f"{key}.engine.fuel")).lower() for key in options}
        fuels = [f"prices.{fuel}" for fuel in _FUELS if fuel in burnt or fuel == _FUELS[0]]
        demands = [
            key
            for key in self._fields
            if key.startswith(("demand.daily", "demand.livestock.", "demand.irrigation.area"))
            and self.value(key) is not None
        ]
        if self.value("demand.daily") is None and self.value("demand.people") is not None:
            demands = ["demand.people", "demand.per_person"]
        keys = [*fuels, "economics.discount_rate", *demands[:2], "demand.reliability"]
        return [
            replace(lever, field=replace(lever.field, label="Daily volume"))
            if lever.key == "demand.daily"
            else lever
            for lever in map(self.input, keys)
        ]
