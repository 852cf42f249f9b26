"""What a blank form holds, whatever file it is written to."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Form:
    """A blank form."""

    title: str
    labels: tuple[tuple[str, str], ...]
    """Each label, with its value if that is printed."""
    columns: tuple[str, ...]
    rows: tuple[str, ...]
    """What is printed in the first cell of each row of the table."""
    guide: dict[str, list[str]]
