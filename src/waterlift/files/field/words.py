"""A test sheet's columns of words, in the English that the calculations know."""

from __future__ import annotations

from collections.abc import Sequence

from waterlift.errors import InputError
from waterlift.files.field.labels import texts
from waterlift.files.field.languages import english, reworded
from waterlift.files.field.vocabulary import TEXTS
from waterlift.files.tables import Column, Header, Row, Table, fold, heading

_M_IS_MALE = ("sex", "gender", "sexe", "genre")
"""Headings in the languages whose word for a woman does not begin with M."""


def read_words(table: Table, header: Header, rows: Sequence[Row]) -> dict[str, list[str]]:
    """Each column of words, by its key."""
    words = {}
    for key, column in header.columns.items():
        if key in TEXTS:
            cells = texts(rows, column)
            if key == "sex":
                meant = _sexes(table, column, rows, cells)
            elif key == "condition":
                meant = {}
            else:
                read = english if key == "mark" else reworded
                meant = {cell: read(cell, key) for cell in set(cells)}
            words[key] = [meant.get(cell, cell) for cell in cells]
    return words


def _sexes(table: Table, column: Column, rows: Sequence[Row], cells: list[str]) -> dict[str, str]:
    """M is a man beside F, and a woman (mujer, mulher) beside H or V."""
    meant = {cell: english(cell, "sex") for cell in set(cells)}
    letters = {fold(cell) for cell in meant}
    if "m" not in letters:
        return meant
    woman = bool(letters & {"h", "v"})
    man = "f" in letters or heading(column.title)[0] in _M_IS_MALE
    if woman == man:
        place = table.place(rows[[fold(cell) for cell in cells].index("m")].line, column)
        remedy = "Write the words in full, or F for women and M for men"
        raise InputError('"M" may mean a man or a woman here', remedy, table.file, place)
    return meant | {cell: "female" if woman else "male" for cell in meant if fold(cell) == "m"}
