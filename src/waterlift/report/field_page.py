"""A field test as one HTML file."""

from __future__ import annotations

from waterlift.field.result import Reduction
from waterlift.report.assumptions import rows_of
from waterlift.report.charts.field import field_chart
from waterlift.report.rendering import render, render_page


def field_section(result: Reduction) -> str:
    """The verdict, doubts, plots and tables, to stand inside an element of class "report"."""
    return render(
        "sections/field.html",
        result=result,
        plots=[(plot.title, field_chart(plot, result.technology)) for plot in result.plots],
        assumptions=rows_of(result.assumptions),
    )


def field_page(result: Reduction) -> str:
    """The whole page. It needs no other file and no network."""
    return render_page("field.html", result=result, body=field_section(result))
