"""How much waterlift reads. Anything larger is refused at once."""

MEGABYTE = 1_000_000

FILE_BYTES = 250 * MEGABYTE
PROJECT_BYTES = 2 * MEGABYTE
UNPACKED_BYTES = 1000 * MEGABYTE
"""All that a workbook or other zip file holds, once unpacked."""
DOWNLOAD_BYTES = 100 * MEGABYTE

ROWS = 2_000_000
COLUMNS = 2_000
CELLS = 30_000_000
"""Rows times columns, of a text table or of the rectangle that a sheet's values span."""
LINE_CHARACTERS = 100_000
HEADING_ROWS = 200
"""How far down a table its headings are looked for."""
