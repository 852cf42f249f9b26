"""Commands that help to write a project: `new`, `examples`, `defaults` and `schema`."""

from __future__ import annotations

import json as json_format
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from waterlift.cli import output
from waterlift.errors import InputError, excerpt
from waterlift.files import examples as bundled
from waterlift.files.output import write_whole
from waterlift.wording import setting


def register(app: typer.Typer) -> None:
    for command in (new, examples, defaults, schema):
        app.command()(command)


def new(
    file: Annotated[Path, typer.Argument(help="The file to write.")] = Path("site.toml"),
) -> None:
    """Write a commented starter project."""
    if file.exists():
        raise InputError("The file exists already", "Choose another name, or delete it", file)
    write_whole(file, bundled.STARTER.read_bytes())
    output.say(f"Wrote {file}. Put in your site's figures, then run: waterlift compare {file}")


def examples(
    folder: Annotated[Path, typer.Argument(help="The folder to fill.")] = Path("examples"),
) -> None:
    """Copy the example projects, tables and field sheets into a folder."""
    sources = [path for path in sorted(bundled.FOLDER.rglob("*.*")) if path.is_file()]
    copies = {folder / path.relative_to(bundled.FOLDER): path.read_bytes() for path in sources}
    try:
        for target, content in copies.items():
            if target.exists() and target.read_bytes() != content:
                raise InputError("This file would be lost", "Choose another folder", target)
        for target, content in copies.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            write_whole(target, content)
    except OSError as error:
        raise InputError(
            f"The folder cannot be used: {error.strerror}", "Choose another", folder
        ) from None
    output.say(f"Wrote {len(copies)} files. Try: waterlift compare {folder / 'village.toml'}")


def defaults(
    word: Annotated[str, typer.Argument(help="Show only the defaults that mention this.")] = "",
    json: output.JsonFlag = False,
) -> None:
    """List every default price, life and efficiency, with its source."""
    from waterlift.defaults import catalogue

    found = [
        e for key, e in sorted(catalogue().items()) if word.lower() in f"{key} {e.about}".lower()
    ]
    if not found:
        raise InputError(f"No default mentions {excerpt(word)}", "Leave the word out to see all")
    if json:
        output.print_json({"defaults": [asdict(entry) for entry in found]})
        return
    rows = [
        (
            entry.key,
            setting(entry.value, entry.unit),
            entry.about + (f". Its key is {entry.stated_as}" if entry.stated_as else ""),
            "assumption" if entry.assumption else f"{str(entry.source).split(',')[0]} {entry.year}",
        )
        for entry in found
    ]
    output.say(
        "Change prices.diesel as diesel = 1.4 in [prices], and others by their whole key in "
        "[assumptions]."
    )
    output.table(("Key", "Value", "What it is", "Source"), rows, left=4)


def schema() -> None:
    """Print the JSON Schema of a project file, for editors and other programs."""
    from waterlift.project.model import json_schema

    print(json_format.dumps(json_schema(), indent=2))
