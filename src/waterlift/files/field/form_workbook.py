"""A blank form as a workbook: a page to fill in, and a page that says how."""

from __future__ import annotations

import io
import textwrap
from datetime import datetime
from typing import Any

import xlsxwriter

from waterlift.files.field.form_layout import Form

_A4 = 9
_PAGE_WIDTH = 96  # characters
_WIDE = {"Note": 1.5, "Description": 2.2, "Item": 1.6, "Event": 1.3, "Date": 1.15, "Initials": 0.7}
_FORMATS = {
    "Date": "yyyy-mm-dd",
    "Time": "hh:mm:ss",
    "From": "yyyy-mm-dd",
    "To": "yyyy-mm-dd",
    # As text, or a spreadsheet makes a date of 7-11 and a formula of +/-.
    **dict.fromkeys(("Age", "Condition", "Note", "Description"), "@"),
}


def as_workbook(form: Form) -> bytes:
    """The form's xlsx file."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        book.set_properties({"title": form.title, "created": datetime(2000, 1, 1)})
        _readings(book, form)
        _guide(book, form)
    return data.getvalue()


def _page(book: Any, name: str, title: str) -> Any:
    page = book.add_worksheet(name)
    page.set_paper(_A4)
    page.set_margins(0.5, 0.5, 0.5, 0.7)
    page.fit_to_pages(1, 1)
    page.hide_gridlines(2)
    page.set_footer(f"&Lwaterlift: {title}&RSheet ____ of ____" * (name == "Readings"))
    page.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 15}))
    page.set_row(0, 26)
    return page


def _readings(book: Any, form: Form) -> None:
    page = _page(book, "Readings", form.title)
    page.fit_to_pages(1, 0)  # rows added on the screen go on to further pages
    weights = [_WIDE.get(column, 1.0) for column in form.columns]
    widths = [_PAGE_WIDTH * weight / sum(weights) for weight in weights]
    for index, width in enumerate(widths):
        page.set_column(index, index, width)
    value_at = next(index for index in range(1, len(widths)) if sum(widths[:index]) >= 30)
    height = 17 if len(form.labels) > 20 else 24
    label_style = book.add_format({"valign": "bottom"})
    for row, (label, value) in enumerate(form.labels, 1):
        style = {"bottom": 4, "align": "left", "bold": bool(value)}
        blank = book.add_format(style | {"num_format": _FORMATS.get(label, "General")})
        page.set_row(row, height)
        page.write_string(row, 0, label, label_style)
        page.write(row, value_at, value, blank)
        page.write_blank(row, value_at + 1, None, blank)
    top = len(form.labels) + 2
    style = {"bold": True, "border": 1, "text_wrap": True, "align": "center", "valign": "vcenter"}
    heading = book.add_format(style | {"bg_color": "#E8E8E8", "font_size": 9})
    page.set_row(top, 38 if len(form.labels) <= 20 else 26)
    page.write_row(top, 0, form.columns, heading)
    page.repeat_rows(top)
    for index, column in enumerate(form.columns):
        style = {"border": 1, "num_format": _FORMATS.get(column, "General"), "shrink": not index}
        cell = book.add_format(style)
        for row, first in enumerate(form.rows, top + 1):
            page.set_row(row, height)
            page.write(row, index, "" if index else first, cell)


def _guide(book: Any, form: Form) -> None:
    page = _page(book, "Guide", form.title)
    page.set_column(0, 0, 3)
    page.set_column(1, 1, _PAGE_WIDTH - 3)
    heading = book.add_format({"bold": True, "font_size": 12})
    text = book.add_format({"text_wrap": True, "valign": "top"})
    row = 0
    for title, lines in form.guide.items():
        row += 2
        page.write_string(row, 0, title, heading)
        for line in lines:
            row += 1
            page.set_row(row, 15 * len(textwrap.wrap(line, _PAGE_WIDTH - 3)) + 4)
            page.write_row(row, 0, ("□", line), text)
