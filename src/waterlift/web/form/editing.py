"""Changes a project's text in place, so that its comments and its other keys stay."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, Comment, Table, Trivia

from waterlift.errors import InputError, excerpt
from waterlift.files.toml import parse_toml, tidy
from waterlift.project.keys import Step, general, steps_of
from waterlift.project.model import Project
from waterlift.project.place import Site
from waterlift.project.study import Study
from waterlift.web.form.fields import Field, System, fields, layout
from waterlift.web.jobs import PROJECT

Typed = str | list[str]

_STRING_OR_COMMENT = re.compile(
    r"""(?s)'{3}.*?'{3}|"{3}.*?"{3}|'[^'\n]*'|"(?:[^"\\\n]|\\.)*"|#[^\n]*"""
)


def value_at(node: Any, steps: Sequence[Step]) -> Any:
    """What a document holds at a path; None if nothing."""
    for step in steps:
        if isinstance(step, int):
            node = node[step] if isinstance(node, list) and 0 <= step < len(node) else None
        else:
            node = node.get(step) if isinstance(node, Mapping) else None
    return node


def _comments(text: str) -> list[str]:
    return [token.rstrip() for token in _STRING_OR_COMMENT.findall(text) if token[0] == "#"]


class Editor:
    """A project's text, open for changes. Values are checked later, so that none is lost."""

    def __init__(self, text: str) -> None:
        self._newline = "\r\n" if "\r\n" in text else "\n"
        text = text.replace("\r\n", "\n")
        parse_toml(text, PROJECT)
        text += "\n" * (not text.endswith("\n") and bool(text))
        self._notes = _comments(tidy(text, file_names_only=False))
        for file_names_only in (True, False):
            try:
                self._document = tomlkit.parse(tidy(text, file_names_only))
                return
            except (TOMLKitError, RecursionError):
                continue
        raise InputError("The form cannot follow this text", "Write its tables plainly", PROJECT)

    @property
    def text(self) -> str:
        text = self._document.as_string()
        # A comment whose key or table has gone is still the user's: it moves to the end.
        kept = set(_comments(text))
        lost = (f"{note}\n" for note in self._notes if note not in kept and note not in text)
        return (text + "".join(lost)).replace("\n", self._newline)

    def type_in(self, edits: Mapping[str, Typed], system: System) -> None:
        """Take in what was typed into the form's fields."""
        for key, typed in edits.items():
            field = fields(system).get(general(key))
            if field is None:
                raise InputError(f"The form has no field {excerpt(key)}", "Reload the page")
            old = value_at(self._document, steps_of(key))
            if isinstance(typed, str):
                if not (field.kind == "table" and typed and old is not None):
                    self.put(key, field.stored(typed))
            elif field.kind == "files":
                self.put(key, typed[0] if len(typed) == 1 else typed or None)
            else:
                self._months(key, field, typed, old)

    def _months(self, key: str, field: Field, typed: list[str], old: Any) -> None:
        values = [field.stored(text) or "" for text in typed]
        if any(values) and isinstance(old, Array) and len(old) == len(typed):
            for month, text in enumerate(typed):
                if text != field.shown(old[month]):
                    old[month] = values[month]
        else:
            self.put(key, values if any(values) else None)

    def put(self, key: str, value: object) -> None:
        """Set a key, or remove it if the value is None."""
        *path, name = steps_of(key)
        if value is None:
            return self._remove(path, name)
        holder = value_at(self._document, path) if isinstance(name, int) else self._table(path)
        holder[name] = tomlkit.inline_table() if value == {} else value
        return None

    def put_source(self, figures: Mapping[str, Any]) -> None:
        """Take a step test's figures, which describe drawdown in place of a specific capacity."""
        self.put("source.specific_capacity", None)
        for name, figure in figures.items():
            for key, value in figure.items() if isinstance(figure, dict) else [("", figure)]:
                self.put(f"source.{name}.{key}", value)

    def _table(self, path: Sequence[Step]) -> Any:
        node: Any = self._document
        for depth, step in enumerate(path):
            if value_at(node, [step]) is None and isinstance(step, str) and isinstance(node, dict):
                node[step] = tomlkit.inline_table() if depth else tomlkit.table()
            node = value_at(node, [step])
        if not isinstance(node, dict):
            raise InputError("The project has no such table", "Correct its text", PROJECT)
        return node

    def _remove(self, path: list[Step], name: Step) -> None:
        table = value_at(self._document, path)
        if value_at(table, [name]) is None:
            return
        note = getattr(getattr(table[name], "trivia", None), "comment", "")
        del table[name]
        if note and isinstance(table, Table):
            table.add(Comment(Trivia(comment=f"# {name} {note}")))
        # An entry of a list keeps its place, and an empty battery asks for one to be sized.
        spent = path and not table and isinstance(path[-1], str) and path[-1] != "battery"
        if spent and not (isinstance(table, Table) and "#" in table.as_string()):
            self._remove(path[:-1], path[-1])

    def remove_entry(self, key: str) -> None:
        """Remove an option, a pipe or a cost line."""
        steps = steps_of(key)
        if steps and isinstance(steps[-1], int):
            self._remove(steps[:-1], steps[-1])

    def add_entry(self, key: str) -> str:
        """Add a pipe, a cost line, an "option" or a "quotation". Returns the key to fill first."""
        if key in ("option", "quotation"):
            return self._add_option(key)
        if general(key) not in layout()["lists"]:
            raise InputError(f"Nothing can be added to {excerpt(key)}", "Reload the page")
        return f"{key}[{self._append(key, {})}].{layout()['lists'][general(key)][0]}"

    def _add_option(self, kind: str) -> str:
        if value_at(self._document, ["options", 0]) is None:
            # What was tried unasked must now be listed, or it would drop out of the comparison.
            site = Site.model_construct(
                grid_distance=value_at(self._document, ["site", "grid_distance"])
            )
            for tried in Study({}, Project.model_construct(site=site), {}).options:
                self._append("options", tried.model_dump(exclude_unset=True))
        listed = self._document["options"]
        taken = [value_at(option, ["name"]) for option in listed]
        names = (f"{kind.capitalize()} {number}" for number in range(1, len(taken) + 2))
        option = {"name": next(name for name in names if name not in taken), "technology": "solar"}
        quoted: dict[str, Any] = {"name": "Quoted equipment"}
        outputs = [value_at(option, ["output"]) for option in listed]
        if all(outputs):  # a costing as written has nothing to size and no bill to cover
            option["output"] = str(outputs[0])
        else:
            quoted["replaces"] = ["Pump", "Controller", "Array"]
        key = f"options[{self._append('options', option)}]"
        if kind == "quotation":
            self._append(f"{key}.capital", quoted)
        return f"{key}.name"

    def _append(self, key: str, values: Mapping[str, Any]) -> int:
        *path, name = steps_of(key)
        table = self._table(path)
        if not isinstance(table.get(name), list):
            table[name] = tomlkit.array().multiline(True) if path else tomlkit.aot()
        entries = table[name]
        entry = tomlkit.table() if isinstance(entries, AoT) else tomlkit.inline_table()
        entry.update(values)
        if isinstance(entries, AoT) and entries and not entries.as_string().endswith("\n\n"):
            entry.trivia.indent = "\n"
        entries.append(entry)
        return len(entries)
