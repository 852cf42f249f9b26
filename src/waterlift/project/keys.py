"""Dotted keys, such as `source.static_level` or `options[2].array.power` (counted from 1)."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from waterlift.errors import InputError, excerpt

Step = str | int


def join(steps: Iterable[Step]) -> str:
    """The dotted key of a path whose positions count from 0."""
    parts = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in steps)
    return "".join(parts).removeprefix(".")


def steps_of(key: str) -> list[Step]:
    """The path of a dotted key, with positions counted from 0."""
    return [
        int(position) - 1 if position else name
        for position, name in re.findall(r"\[(\d{1,4})\]|([^.\[\]]+)", key)
    ]


def general(key: str) -> str:
    """A key without its positions."""
    return re.sub(r"\[\d+\]", "", key)


def keys_of(schema: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """Every table and key in a JSON Schema, without positions, with its own part of the schema."""
    found: dict[str, dict[str, Any]] = {}

    def visit(node: Mapping[str, Any], prefix: str) -> None:
        for name, child in node.get("properties", {}).items():
            reference = child.get("$ref") or child.get("items", {}).get("$ref")
            inner = schema["$defs"][reference.rpartition("/")[2]] if reference else {}
            found[prefix + name] = {**inner, **child}
            for table in (inner, *child.get("anyOf", ())):
                visit(table, f"{prefix}{name}.")

    visit(schema, "")
    return found


def assign(document: Mapping[str, Any], key: str, value: object) -> dict[str, Any]:
    """A copy of a document with one key set, or removed if the value is None."""
    steps = steps_of(key)
    if not 0 < len(steps) <= 8:
        raise InputError(f"{excerpt(key)} is not a key", "Write it like source.static_level")
    changed: dict[str, Any] = _assign(document, steps, value, key)
    return changed


def _assign(node: Any, steps: Sequence[Step], value: object, key: str) -> Any:
    if not steps:
        return value
    step, rest = steps[0], steps[1:]
    if isinstance(step, int):
        items = list(node) if isinstance(node, list) else []
        if not 0 <= step <= len(items):
            raise InputError(f"The list has no entry {step + 1}", "Count from 1", place=key)
        new = _assign(items[step] if step < len(items) else None, rest, value, key)
        return items[:step] + ([] if new is None else [new]) + items[step + 1 :]
    if isinstance(node, list):
        raise InputError("This is a list", "Name one entry, as in options[1].tank", place=key)
    table = dict(node) if isinstance(node, Mapping) else {}
    if value is None and step not in table:
        return node
    table[step] = _assign(table.get(step), rest, value, key)
    return {name: item for name, item in table.items() if item is not None}
