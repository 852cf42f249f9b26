"""The words of a pump table in four languages, and the labelled values above its headings."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from waterlift.errors import InputError, excerpt
from waterlift.files.tables import Cell, Row, Table, fold, heading, is_missing
from waterlift.files.tables.cells import as_text
from waterlift.hydraulics.pump import Kind
from waterlift.hydraulics.table_pump import Drive

T = TypeVar("T")


def _words(**keys: str) -> dict[str, list[str]]:
    return {key: names.split(", ") for key, names in keys.items()}


COLUMNS = _words(
    flow="flow, flow rate, q, discharge, capacity, débit, caudal, gasto, flujo, vazão",
    head="head, tdh, h, total head, total dynamic head, lift, pressure, hauteur, hmt, pression, "
    "hauteur manométrique, hauteur manométrique totale, altura, altura total, altura manométrica, "
    "altura manométrica total, carga, cdt, amt, presión, pressão",
    power="power, input power, power input, electrical power, input, p, p1, watts, puissance, "
    "puissance absorbée, puissance électrique, potencia, potencia absorbida, potencia eléctrica, "
    "potencia de entrada, potência absorvida, potência elétrica",
    voltage="voltage, volts, v, u, motor voltage, tension, voltaje, tensão, voltagem",
    current="current, amps, amperes, i, motor current, courant, intensité, corriente, intensidad, "
    "corrente",
    frequency="frequency, f, hz, fréquence, frecuencia, frequência",
    speed="speed, rpm, vitesse, velocidad, velocidade, rotação",
)
_LABELS = _words(
    name="name, pump name, pump, model, nom, pompe, modèle, nombre, bomba, modelo, nome",
    price="price, cost, prix, coût, precio, costo, preço, custo",
    kind="type, kind, pump type, type de pompe, tipo, tipo de bomba",
    drive="drive, motor, supply, moteur, alimentation, alimentación, alimentação",
    power=", ".join(COLUMNS["power"]),
)
_LABEL_OF = {fold(name): key for key, names in _LABELS.items() for name in names}
_KINDS: dict[Kind, str] = {
    "centrifugal": r"centrifug",
    "displacement": r"displacement|diaphragm|helic|piston|progress|volumetri|membran|diafragma"
    r"|desplazamiento|deslocamento|pistao",
}
_DRIVES: dict[Drive, str] = {
    "dc": r"\b(dc|cc|bldc|continu[oa]?)\b",
    "ac": r"\b(ac|ca|alternatif|alterna(da)?|induction)\b|phase|fasic",
}
_DOLLARS = re.compile(r"us ?\$|usd|\$|dollars?", re.I)


@dataclass
class Labels:
    """What the rows above the headings say about the pump."""

    name: str | None = None
    price: float | None = None
    kind: Kind | None = None
    drive: Drive | None = None
    power: float | None = None
    """The electrical input (W), for a table with no column of it."""
    warnings: list[str] = field(default_factory=list)


def read_labels(table: Table, rows: list[Row]) -> Labels:
    """Rows such as "Price: 1200", in one cell or two. Any other row is a title or a remark."""
    labels = Labels()
    for row in rows:
        label, value = _pair(row, table.separator)
        name, unit = heading(label)
        key = None if label.startswith("#") or is_missing(value) else _LABEL_OF.get(name)
        if key == "name":
            labels.name = " ".join(as_text(value).split())[:100]
        elif key == "kind":
            labels.kind = _named(value, _KINDS) or labels.kind
        elif key == "drive":
            labels.drive = _named(value, _DRIVES) or labels.drive
        elif key == "power":
            labels.power = _power(table, value, row.line, unit)
        elif key == "price":
            labels.price = _price(table, value, row.line, unit)
            if labels.price is None:
                labels.warnings.append(
                    f"The price {excerpt(as_text(value))} on {table.place(row.line)} is not used: "
                    "write it as a plain number of US dollars, like 1250."
                )
    return labels


def _pair(row: Row, separator: str | None) -> tuple[str, Cell]:
    """The label and value of a row, without the remark that "#" starts."""
    cells = [cell for cell in row if cell is not None]
    if separator == " ":
        cells = [" ".join(map(as_text, cells))]
    label, _, rest = as_text(cells[0]).partition(":")
    values: list[Cell] = [rest.strip(), *cells[1:]] if rest.strip() else [*cells[1:], None]
    value = values[0]
    if separator == "," and re.fullmatch(r"\D{0,4}\d+,\d+\D*", ",".join(map(as_text, values[:2]))):
        value = ",".join(map(as_text, values[:2]))  # a number that its own comma split
    return label, (value.partition("#")[0].strip() or None) if isinstance(value, str) else value


def _named(value: Cell, patterns: Mapping[T, str]) -> T | None:
    return next((key for key, pattern in patterns.items() if re.search(pattern, fold(value))), None)


def _power(table: Table, value: Cell, line: int, unit: str | None) -> float | None:
    """None for a remark such as "Power: solar"."""
    try:
        return table.number(value, line, "W", unit)
    except InputError:
        return None


def _price(table: Table, value: Cell, line: int, unit: str | None) -> float | None:
    if unit and not _DOLLARS.fullmatch(unit):
        return None
    digits = _DOLLARS.sub("", value).strip() if isinstance(value, str) else value
    if isinstance(digits, str) and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        digits = re.sub(r"[.,]", "", digits)  # no price has three decimals
    try:
        price = table.number(digits, line)
    except InputError:
        return None
    return price if price and price > 0 else None
