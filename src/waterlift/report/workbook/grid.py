"""Writes cells: text that stays text, inputs, and formulas with their stored values."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell

from waterlift.report.charts.looks import MUTED, WATER
from waterlift.report.text import shortened

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15},
    "part": {"bold": True, "font_size": 12, "font_color": WATER},
    "heading": {"bold": True, "bottom": 1, "bg_color": "#eef5f9", "text_wrap": True},
    "note": {"font_color": MUTED},
    "input": {
        "font_color": "#0000c0",
        "bg_color": "#fff9db",
        "border": 1,
        "border_color": "#d9d2a8",
    },
    "total": {"bold": True, "top": 1},
    "bold": {"bold": True},
    "right": {"align": "right"},
    "left": {"align": "left"},
    "wrap": {"text_wrap": True, "valign": "top"},
    "text": {"quote_prefix": True},
    "money": {"num_format": "#,##0.00"},
    "flow": {"num_format": '#,##0;-#,##0;"–"', "align": "right"},
    "fine": {"num_format": "#,##0.0000"},
    "price": {"num_format": "#,##0.00##"},
    "tenth": {"num_format": "#,##0.0"},
    "rate": {"num_format": "0.00%"},
    "share": {"num_format": "0.0%"},
}
_LONGEST_TEXT = 8000


class Cell(NamedTuple):
    """Where a value stands, as any sheet refers to it."""

    address: str
    value: Any


def at(row: int, column: int, fixed: str = "") -> str:
    """A cell's address, counted from 0. `fixed` names what gets a $: "row", "column" or "both"."""
    return str(
        xl_rowcol_to_cell(row, column, fixed in ("row", "both"), fixed in ("column", "both"))
    )


def cell_text(text: str) -> str:
    """Words as a cell can hold them."""
    text = shortened(text, _LONGEST_TEXT)
    # Without the space, xlsxwriter would pass this on as markup.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text


def block(top: int, left: int, bottom: int, right: int) -> str:
    """The fixed address of a range."""
    return str(xl_range_abs(top, left, bottom, right))


class Grid:
    """One sheet. A style is a list of words, such as "money total"."""

    def __init__(self, book: Any, name: str, widths: Iterable[float]) -> None:
        self.book, self.name = book, name
        self.sheet = sheet = book.add_worksheet(name)
        self.prefix = f"{quote_sheetname(name)}!"
        self._formats: dict[str, Any] = {}
        self._widths = dict(enumerate(widths))
        for column, width in self._widths.items():
            sheet.set_column(column, column, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&RPage &P of &N")

    def format(self, style: str) -> Any:
        if style not in self._formats:
            settings = {k: v for word in style.split() for k, v in _STYLES[word].items()}
            self._formats[style] = self.book.add_format(settings)
        return self._formats[style]

    def text(self, row: int, column: int, text: str, style: str = "") -> None:
        """Words, whatever they look like."""
        text = cell_text(text)
        if text.lstrip().startswith(("=", "+", "-", "@")):
            style += " text"
        if text:
            self.sheet.write_string(row, column, text, self.format(style))
        else:
            self.sheet.write_blank(row, column, None, self.format(style))

    def paragraph(self, row: int, columns: int, text: str, letters: int, style: str = "") -> None:
        """Words that wrap across the first columns, which hold so many letters a line."""
        self.sheet.merge_range(row, 0, row, columns - 1, "", self.format(f"wrap {style}"))
        self.text(row, 0, text, f"wrap {style}")
        self.sheet.set_row(row, 15 * (len(text) // letters + 1))

    def headings(self, row: int, texts: Iterable[str], left: int = 1) -> None:
        for column, text in enumerate(texts):
            self.text(row, column, text, "heading" if column < left else "heading right")

    def number(self, row: int, column: int, value: float, style: str = "") -> Cell:
        self.sheet.write_number(row, column, value, self.format(style))
        self._widen(column, value)
        return Cell(self.prefix + at(row, column, "both"), value)

    def formula(self, row: int, column: int, formula: str, value: Any, style: str = "") -> Cell:
        """A formula, and the value that a viewer shows until it calculates."""
        self.sheet.write_formula(row, column, f"={formula}", self.format(style), value)
        self._widen(column, value)
        return Cell(self.prefix + at(row, column, "both"), value)

    def copy(self, row: int, column: int, cell: Cell, style: str = "") -> Cell:
        """The value of another cell."""
        return self.formula(row, column, cell.address, cell.value, style)

    def _widen(self, column: int, value: object) -> None:
        """Makes room for a number, which a narrow column would show as ####."""
        if isinstance(value, float) and (width := len(f"{value:,.2f}") + 2) > self._widths[column]:
            self._widths[column] = width
            self.sheet.set_column(column, column, width)
