"""Writes the reference pages that come from the code: `python scripts/reference.py`."""

import re
from pathlib import Path
from typing import Any

import typer

from waterlift.cli.main import build_app
from waterlift.defaults import catalogue
from waterlift.project.keys import keys_of
from waterlift.project.model import json_schema
from waterlift.wording import setting

FOLDER = Path(__file__).parent.parent / "docs" / "reference"
MARK = "<!-- scripts/reference.py writes what follows. -->"


def _row(*cells: str) -> str:
    return "| " + " | ".join(" ".join(cell.split()).replace("|", "\\|") for cell in cells) + " |"


def _value(key: dict[str, Any]) -> str:
    words = key.get("enum") or next((o["enum"] for o in key.get("anyOf", ()) if "enum" in o), None)
    if words:
        return ", ".join(f"`{word}`" for word in words)
    if "examples" in key:
        return " or ".join(f'`"{e}"`' if isinstance(e, str) else f"`{e}`" for e in key["examples"])
    if key.get("x-unit") == "%":
        return "share"
    kind = key.get("type", "text")
    kind = kind[0] if isinstance(kind, list) else kind
    names = {"string": "text", "integer": "whole number", "array": "list", "object": "table"}
    return names.get(kind, "`true`, `false`" if kind == "boolean" else kind)


def project_keys() -> str:
    keys = keys_of(json_schema())
    defaults = {e.stated_as: setting(e.value, e.unit) for e in catalogue().values() if e.stated_as}
    tables: dict[str, list[str]] = {}
    for name, key in keys.items():
        if "properties" in key:
            continue
        table, _, leaf = name.rpartition(".")
        required = leaf in keys.get(table, {}).get("required", ())
        default = "required" if required else defaults.get(name, "")
        row = _row(f"`{leaf}`", _value(key), default, key.get("description", ""))
        tables.setdefault(table, []).append(row)
    parts = []
    for table, rows in tables.items():
        about = keys.get(table, {}).get("description", "")
        parts += [f"## `{table}`" if table else "## At the top of the file", about]
        parts.append("\n".join(["| Key | Value | Default | Meaning |", "|---|---|---|---|", *rows]))
    return "\n\n".join(filter(None, parts))


def _commands(command: Any, name: str) -> list[str]:
    if hasattr(command, "commands"):
        children = sorted(command.commands.items())
        return [part for child, one in children for part in _commands(one, f"{name} {child}")]
    rows, usage = [], name
    for parameter in command.params:
        is_flag = parameter.opts[0].startswith("-")
        label = parameter.opts[0] if is_flag else (parameter.metavar or parameter.name).upper()
        if not is_flag:
            usage += f" {label}" if parameter.required else f" [{label}]"
        if getattr(parameter, "help", None) and label != "--json":
            rows.append(_row(f"`{label}`", parameter.help))
    usage += " [--json]" * any("--json" in parameter.opts for parameter in command.params)
    table = "\n".join(["| Argument | Meaning |", "|---|---|", *rows]) if rows else ""
    about = re.sub(r"(?<!\n)\n(?!\n) *", " ", command.help or "")
    return [part for part in (f"## `{usage}`", about, table) if part]


def pages() -> dict[Path, str]:
    """Each page as it should stand: its own introduction, then the generated part."""
    commands = "\n\n".join(_commands(typer.main.get_command(build_app()), "waterlift"))
    generated = {FOLDER / "project-file.md": project_keys(), FOLDER / "commands.md": commands}
    return {
        path: f"{path.read_text('utf-8').partition(MARK)[0]}{MARK}\n\n{text}\n"
        for path, text in generated.items()
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8")
