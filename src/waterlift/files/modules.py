"""Real modules by name, from the California Energy Commission's list that pvlib ships."""

from __future__ import annotations

import csv
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from waterlift.errors import InputError, excerpt
from waterlift.files.tables import fold
from waterlift.project.module import Diode, Module

_LONGEST_NAME = 200
_SHOWN = 5


def read_module(name: str) -> Module:
    """The module with this name, whatever its case and punctuation.

    Words of the maker's name may be left out, as long as only one module fits.
    """
    headings, lines = _database()
    words = fold(name[:_LONGEST_NAME]).split()
    typed = "".join(words)
    found = [name] if name in lines else [n for n, key in _keys().items() if key == typed]
    if not found and words:
        found = [n for n, key in _keys().items() if key.endswith(words[-1]) and _fits(words, n)]
    if len(found) == 1:
        return _module(dict(zip(headings, lines[found[0]], strict=False)))
    if found:
        raise InputError(
            f"{len(found)} modules in the CEC list fit {excerpt(name)}",
            "Write the whole name, such as " + " or ".join(f'"{n}"' for n in found[:_SHOWN]),
        )
    raise InputError(
        f"There is no module {excerpt(name)} in the CEC list",
        f'The nearest is "{_nearest(typed)}". Use a listed name, or give the module\'s power',
    )


def _fits(words: list[str], name: str) -> bool:
    """Whether the typed words are some of the maker's, and then the whole of the model's."""
    *maker, model = (fold(word).replace(" ", "") for word in name.split())
    rest = "".join(words)
    if not rest.endswith(model):
        return False
    rest = rest.removesuffix(model)
    for word in reversed(maker):
        rest = rest.removesuffix(word)
    return not rest


def _nearest(typed: str) -> str:
    """The name that shares the most runs of three letters with the typed one."""
    runs = {typed[start : start + 3] for start in range(max(len(typed) - 2, 1))}
    keys = _keys()
    return max(keys, key=lambda n: (sum(run in keys[n] for run in runs), -len(n)))


@cache
def _keys() -> dict[str, str]:
    return {name: fold(name).replace(" ", "") for name in _database()[1]}


@cache
def _database() -> tuple[list[str], dict[str, list[str]]]:
    """Headings, and rows by name. Importing pvlib would take far longer than reading its file."""
    spec = find_spec("pvlib")
    assert spec is not None and spec.origin is not None
    path = max((Path(spec.origin).parent / "data").glob("sam-library-cec-modules-*.csv"))
    with path.open(encoding="utf-8", newline="") as file:
        headings, _units, _variables, *rows = csv.reader(file)
    return headings, {row[0]: row for row in rows if row}


def _module(row: dict[str, str]) -> Module:
    power, voc, isc, vmp, imp, gamma, beta, alpha = (
        float(row[key])
        for key in (
            *("STC", "V_oc_ref", "I_sc_ref", "V_mp_ref", "I_mp_ref"),
            *("gamma_r", "beta_oc", "alpha_sc"),
        )
    )
    diode = Diode(
        *(float(row[key]) for key in ("I_L_ref", "I_o_ref", "R_s", "R_sh_ref", "a_ref", "Adjust"))
    )
    return Module(
        row["Name"], power, voc, isc, vmp, imp, gamma / 100, beta / voc, alpha / isc, diode
    )
