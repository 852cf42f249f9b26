"""Printing the results of field tests."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from typing import TYPE_CHECKING

from waterlift.cli import output

if TYPE_CHECKING:
    from waterlift.field.logbook import Logbook
    from waterlift.field.result import Reduction, Table
    from waterlift.field.sheet import Finding
    from waterlift.field.steptest import StepTest

_MOST_ROWS = 120


def print_table(table: Table) -> None:
    """Print a table, with a question mark beside each doubtful row."""
    rows = [
        (f"{row[0]} ?", *row[1:]) if table.doubtful and table.doubtful[at] else row
        for at, row in enumerate(table.rows)
    ]
    if len(rows) > _MOST_ROWS:
        output.say()
        output.say(f"{table.title}: {len(rows):,} rows. See them with --json or --report.")
    elif rows:
        widths = [max(9, *(len(cell) for cell in column)) for column in zip(*rows, strict=True)]
        headings = [
            textwrap.fill(heading, width, break_long_words=False)
            for heading, width in zip(table.headings, widths, strict=True)
        ]
        output.table(headings, rows, table.title, table.left)


def print_findings(findings: Iterable[Finding]) -> None:
    """Print each doubt with its line and column."""
    for index, finding in enumerate(findings):
        if index == 0:
            output.say()
            output.say("Doubtful readings", "bold")
        where = f"Line {finding.line}" if finding.line else "Whole test"
        output.say(f"{', '.join(filter(None, (where, finding.column)))}: {finding.message}")


def print_reduction(result: Reduction) -> None:
    """Print the verdict, the doubts, the tables and the caveats."""
    output.say(", ".join([result.title, *(text for _, text in result.details[:2])]), "bold")
    for sentence in result.sentences:
        output.say(sentence)
    if result.verdict.causes:
        output.say("Likely causes:")
        for cause in result.verdict.causes:
            output.say(f"  - {cause}")
    print_findings(result.findings)
    for table in result.tables:
        print_table(table)
    output.warn(result.warnings)


def print_summary(result: Logbook | StepTest) -> None:
    """Print the answer, the doubts and the tables of a logbook or a step test."""
    output.say(result.summary)
    print_findings(result.findings)
    for table in result.tables:
        print_table(table)
