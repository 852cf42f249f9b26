"""The one table reader: CSV with any separator, xlsx, xls and ods, known by their content."""

from waterlift.files.tables.cells import Cell, Column, Row, fold, heading, is_missing
from waterlift.files.tables.clock import month_number
from waterlift.files.tables.headings import Header
from waterlift.files.tables.read import load_table, parse_table, read_table
from waterlift.files.tables.table import Table

__all__ = [
    "Cell",
    "Column",
    "Header",
    "Row",
    "Table",
    "fold",
    "heading",
    "is_missing",
    "load_table",
    "month_number",
    "parse_table",
    "read_table",
]
