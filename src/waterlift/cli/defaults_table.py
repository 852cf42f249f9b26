"""Prints the values that a result rests on."""

from __future__ import annotations

from collections.abc import Iterable

from waterlift.cli import output
from waterlift.defaults import Assumption
from waterlift.wording import setting


def print_assumptions(assumptions: Iterable[Assumption], in_full: bool) -> None:
    """All of them with their sources; or the default prices and rates, and what was measured."""
    unique = list({(a.key, str(a.value), a.origin): a for a in assumptions}.values())
    unique.sort(key=lambda item: item.key)
    if in_full:
        rows = [(a.key, setting(a.value, a.unit), a.origin, a.source.split(",")[0]) for a in unique]
        output.table(("Key", "Value", "Origin", "Source"), rows, "Values used", left=4)
        return
    defaults = [item for item in unique if item.origin == "default"]
    shown = [
        a
        for a in defaults
        if a.key.startswith(("prices.", "economics.")) and a.key != "economics.shares"
    ]
    if measured := [item for item in unique if item.origin == "measured"]:
        output.say(f"\nMeasured: {_pairs(measured)}.")
    if defaults:
        rest = len(defaults) - len(shown)
        text = "; and ".join(
            filter(None, (_pairs(shown), f"{rest} {'more' if shown else 'in all'}" if rest else ""))
        )
        output.say(f"\nDefaults used: {text}. --details lists them with their sources.", "dim")


def _pairs(items: list[Assumption]) -> str:
    return ", ".join(f"{a.key.partition('.')[2]} {setting(a.value, a.unit)}" for a in items)
