"""Fills templates. Everything is escaped, unless a template marks it as a chart."""

from __future__ import annotations

import re
from functools import cache
from importlib.metadata import version
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from waterlift import wording
from waterlift.planning.uncertainty.summary import chance
from waterlift.report import text


@cache
def stylesheet() -> str:
    """The styles of every section. They apply inside an element of class "report"."""
    return (files(__package__) / "templates" / "report.css").read_text(encoding="utf-8")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("waterlift.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(
        figure=wording.figure,
        money=wording.money,
        percent=wording.percent,
        listed=wording.listed,
        counted=wording.counted,
        yearly_use=wording.yearly_use,
        capitalised=text.capitalised,
        rate=text.rate,
        chance=chance,
        interval=text.interval,
        metres=lambda head: f"{head:,.1f} m",
    )
    environment.globals.update(stylesheet=stylesheet, zip=zip, version=version("waterlift"))
    return environment


def render(template: str, **values: object) -> str:
    """A template's text, with the values filled in."""
    return _environment().get_template(template).render(values)


def render_page(template: str, **values: object) -> str:
    """A whole page, in which no line breaks between a number and its per cent sign."""
    return re.sub(r"(?<=\d) %", "\N{NO-BREAK SPACE}%", render(template, **values))
