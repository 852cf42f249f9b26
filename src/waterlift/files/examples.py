"""The examples that come with waterlift."""

from __future__ import annotations

from pathlib import Path

from waterlift.errors import InputError, excerpt, suggest

PREFIX = "example:"
FOLDER = Path(__file__).parent.parent / "examples"
STARTER = Path(__file__).parent.parent / "project" / "starter.toml"


def example_projects() -> dict[str, Path]:
    """The example projects, by name."""
    return {path.stem: path for path in sorted(FOLDER.glob("*.toml"))}


def example_project(name: str) -> Path:
    """The example project of that name."""
    known = example_projects()
    if name not in known:
        raise InputError(f"There is no example named {excerpt(name)}", suggest(name, known))
    return known[name]


def project_path(name: str) -> str:
    """The file that a project's name stands for: itself, or a bundled "example:village"."""
    return str(example_project(name.removeprefix(PREFIX))) if name.startswith(PREFIX) else name
