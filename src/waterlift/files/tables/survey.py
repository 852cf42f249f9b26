"""What a workbook's reader leaves out: percentages, errors, formulas, and how far a sheet spans.

The reader sets aside memory for a sheet's whole rectangle, so that is measured before it starts.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat
from zipfile import ZipFile

from waterlift.files import limits
from waterlift.files.archive import damaged
from waterlift.files.tables.cells import too_big

_Attributes = dict[str, str]
_Start = Callable[[str, _Attributes], None]

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_ODS_CELLS = ("table:table-cell", "table:covered-table-cell")
_FORMULA = "=…"
_ERROR = "#ERROR"


@dataclass
class Survey:
    """The cells of a sheet that need more than their value, by line and index of column."""

    percents: set[tuple[int, int]] = field(default_factory=set)
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    """The text to stand for an error, or for a formula that has no stored value."""
    height: int = 0
    width: int = 0

    def reach(self, height: int, width: int) -> None:
        """Note a value this far down and across, and refuse a sheet beyond the limits."""
        self.height, self.width = max(self.height, height), max(self.width, width)
        if (
            self.height > limits.ROWS
            or self.width > limits.COLUMNS
            or self.height * self.width > limits.CELLS
        ):
            raise too_big()


def _walk(archive: ZipFile, name: str, start: _Start) -> None:
    def refuse(*_: object) -> None:
        raise damaged()

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.StartDoctypeDeclHandler = refuse
    members = {member.replace("\\", "/").lower(): member for member in archive.namelist()}
    if name.lower() in members:
        with archive.open(members[name.lower()]) as part:
            while chunk := part.read(1 << 20):
                parser.Parse(chunk)
            parser.Parse(b"", True)


def _elements(archive: ZipFile, name: str) -> list[tuple[str, _Attributes]]:
    """The elements of a small part in order, without the prefixes of their names."""
    found: list[tuple[str, _Attributes]] = []

    def start(tag: str, attributes: _Attributes) -> None:
        found.append((_local(tag), {_local(key): value for key, value in attributes.items()}))

    _walk(archive, name, start)
    return found


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


@lru_cache(maxsize=4096)
def _column_number(letters: str) -> int:
    return sum((ord(c) - 64) * 26**place for place, c in enumerate(reversed(letters[:9].upper())))


def survey_xlsx(archive: ZipFile, sheet: str) -> Survey:
    """The survey of one sheet of an xlsx workbook."""
    sheets = [a for tag, a in _elements(archive, "xl/workbook.xml") if tag == "sheet"]
    link = next(a["id"] for a in sheets if a["name"] == sheet)
    links = _elements(archive, "xl/_rels/workbook.xml.rels")
    target = next(a["Target"] for _, a in links if a.get("Id") == link)
    part = posixpath.normpath(posixpath.join("/xl", target))[1:].replace("xl/xl/", "xl/")
    percent_styles = _percent_styles(archive)
    survey = Survey()
    line = column = 0
    cell: _Attributes = {}

    def start(tag: str, attributes: _Attributes) -> None:
        nonlocal line, column, cell
        tag = _local(tag)
        if tag == "c":
            cell = attributes
            column += 1
            if place := cell.get("r"):
                letters = place.rstrip("0123456789")
                line, column = int(place[len(letters) :]), _column_number(letters)
        elif tag in ("v", "is", "f"):
            if line > survey.height or column > survey.width:
                survey.reach(line, column)
            if cell.get("t") == "e":
                survey.faults[line, column - 1] = _ERROR
            elif tag == "f" and cell.get("t") != "str":  # a formula may give empty text
                survey.faults[line, column - 1] = _FORMULA
            if cell.get("s") in percent_styles:
                survey.percents.add((line, column - 1))
        elif tag == "row":
            line, column = int(attributes.get("r", line + 1)), 0

    _walk(archive, part, start)
    return survey


def _percent_styles(archive: ZipFile) -> set[str]:
    """The cell styles that show a hundred times the value."""
    formats = dict(_PERCENT_FORMATS)
    styles: list[str] = []
    section = ""
    for tag, attributes in _elements(archive, "xl/styles.xml"):
        if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            formats[attributes["numFmtId"]] = attributes.get("formatCode", "")
        elif (section, tag) == ("cellXfs", "xf"):
            styles.append(formats.get(attributes.get("numFmtId", ""), ""))
    return {str(index) for index, code in enumerate(styles) if "%" in _LITERAL.sub("", code)}


def survey_ods(archive: ZipFile) -> dict[str, Survey]:
    """The survey of each sheet of an ods workbook, which is read all at once."""
    surveys: dict[str, Survey] = {}
    survey = Survey()
    lines = range(1, 1)
    column = spaces = 0

    def start(tag: str, attributes: _Attributes) -> None:
        nonlocal survey, lines, column, spaces
        if tag in _ODS_CELLS:
            columns = range(column, column + _count(attributes, "table:number-columns-repeated"))
            column = columns.stop
            _note_ods_cell(survey, attributes, lines, columns)
        elif tag == "table:table-row":
            lines = range(lines.stop, lines.stop + _count(attributes, "table:number-rows-repeated"))
            column = 0
        elif tag == "table:table":
            survey = surveys.setdefault(attributes.get("table:name", ""), Survey())
            lines = range(1, 1)
        elif tag == "text:s":
            spaces += _count(attributes, "text:c")

    _walk(archive, "content.xml", start)
    if spaces + sum(each.height * each.width for each in surveys.values()) > limits.CELLS:
        raise too_big()
    return surveys


def _count(attributes: _Attributes, name: str) -> int:
    return max(int(attributes.get(name, 1)), 1)


def _note_ods_cell(survey: Survey, attributes: _Attributes, lines: range, columns: range) -> None:
    formula = "table:formula" in attributes
    if not formula and not any(key.startswith("office:") for key in attributes):
        return
    if lines.stop > survey.height + 1 or columns.stop > survey.width:
        survey.reach(lines.stop - 1, columns.stop)
    kind = attributes.get("office:value-type")
    error = attributes.get("calcext:value-type") == "error"
    places = ((line, column) for line in lines for column in columns)
    if kind == "percentage":
        survey.percents.update(places)
    elif error:
        survey.faults.update(dict.fromkeys(places, _ERROR))
