"""How commands print: sentences, tables, warnings, JSON and progress. Users' text stays text."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from rich.console import Console

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]

_PIPE_WIDTH = 100


def _console(stderr: bool = False) -> Console:
    from rich.console import Console

    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = _PIPE_WIDTH
    return console


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", " ", text)


def say(text: str = "", style: str | None = None) -> None:
    """Print a sentence, wrapped to the terminal."""
    _console().print(_printable(text), style=style)


def table(
    headings: Sequence[str], rows: Iterable[Sequence[str]], title: str = "", left: int = 1
) -> None:
    """Print a table whose first `left` columns are words and the rest numbers."""
    from rich import box
    from rich.table import Table

    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        justify: Any = "left" if index < left else "right"
        grid.add_column(_printable(heading), justify=justify, overflow="fold")
    for row in rows:
        grid.add_row(*map(_printable, row))
    say()
    if title:
        say(title, "bold")
    _console().print(grid)


def warn(warnings: Iterable[str]) -> None:
    """Print the caveats that close a result."""
    for index, warning in enumerate(warnings):
        if index == 0:
            say()
        say(f"Note: {warning}", "yellow")


def print_json(document: Mapping[str, Any]) -> None:
    """Print one JSON object. It always has `warnings`, and never NaN or Infinity."""
    print(
        json.dumps(
            {**document, "warnings": document.get("warnings", [])}, indent=2, allow_nan=False
        )
    )


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """A progress bar on standard error, if that is a terminal. Yields `report(done, total)`."""
    console = _console(stderr=True)
    if not console.is_terminal:
        yield lambda done, total: None
        return
    from rich.progress import Progress

    with Progress(console=console, transient=True) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
