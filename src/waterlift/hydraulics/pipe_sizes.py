"""Pipes as they are sold: materials, nominal sizes and pressure classes."""

from __future__ import annotations

import math
from functools import cache

from waterlift.defaults import Book
from waterlift.errors import InputError, excerpt, suggest

# Each family's names. Unspecified plastic is polyethylene, whose bore is the smaller.
_NAMES = {
    "pe": "plastic, pe, hdpe, pe100, polyethylene, pehd, pead",
    "pvc": "pvc, upvc, pvc-u",
    "steel": "steel, stainless, stainless steel",
    "galvanised": "galvanised, galvanized, gi, galvanised iron, galvanized iron, "
    "galvanised steel, galvanized steel",
    "iron": "iron, cast iron, ductile iron",
    "concrete": "concrete",
}
_FAMILY = {name: family for family, names in _NAMES.items() for name in names.split(", ")}
_PLASTICS = ("pe", "pvc")

# Inch size: the usual plastic pipe (outside diameter, mm) and metal pipe (DN).
_INCHES = {
    0.5: (20, 15),
    0.75: (25, 20),
    1: (32, 25),
    1.25: (40, 32),
    1.5: (50, 40),
    2: (63, 50),
    2.5: (75, 65),
    3: (90, 80),
    4: (110, 100),
    5: (140, 125),
    6: (160, 150),
    8: (200, 200),
    10: (250, 250),
    12: (315, 300),
    14: (355, 350),
    16: (400, 400),
}
_OUTSIDE = tuple(sorted({plastic for plastic, _ in _INCHES.values()} | {125, 180, 225, 280}))
_INCH_OF_DN = {dn: inch for inch, (_, dn) in _INCHES.items()}
_PLASTIC_CLASSES = (6.0, 8.0, 10.0, 12.5, 16.0, 20.0, 25.0)
_RIGID_CLASSES = (10.0, 16.0, 25.0, 40.0)


def _family(material: str) -> str:
    name = " ".join(material.lower().replace("_", " ").split())
    if name not in _FAMILY:
        raise InputError(f"{excerpt(material)} is not a pipe material", suggest(name, _FAMILY))
    return _FAMILY[name]


def is_plastic(material: str) -> bool:
    """Whether a material is polyethylene or PVC."""
    return _family(material) in _PLASTICS


def roughness_of(material: str, book: Book) -> float:
    """The wall roughness (m) of a new pipe."""
    family = _family(material)
    return book["pipe.roughness_plastic" if family in _PLASTICS else f"pipe.roughness_{family}"]


def pressure_classes(material: str) -> tuple[float, ...]:
    """The pressure classes (bar) in which a material is sold, ascending."""
    return _PLASTIC_CLASSES if is_plastic(material) else _RIGID_CLASSES


def nominal_bore(nominal: float, material: str, pressure_class: float) -> float:
    """The bore (m) of a pipe sold by nominal size (m) and pressure class (bar).

    Plastic is named by its outside diameter and other pipe by DN; an inch size stands for the
    usual pipe of that name. A class between two standard ones is taken as the higher.
    """
    family = _family(material)
    classes = pressure_classes(material)
    if not 0 < pressure_class <= classes[-1] * 1.001:
        raise InputError(
            f"{material} pipe is not listed for {pressure_class:g} bar",
            f"Use a class up to {classes[-1]:g} bar, or give the bore as `diameter`",
        )
    size = _size(nominal, family)
    if family in _PLASTICS:
        # PN 6 is the trade's name for 6.3 bar.
        rating = next(c for c in classes if pressure_class <= c * 1.051)
        return (size - 2 * _wall(size, family, rating)) / 1000
    if family in ("steel", "galvanised"):
        from fluids.piping import nearest_pipe

        return float(nearest_pipe(NPS=_INCH_OF_DN[size], schedule="40")[1])
    return size / 1000


@cache
def standard_pipes(material: str, pressure_class: float) -> tuple[tuple[float, float], ...]:
    """Nominal size and bore (m) of the pipes from 20 mm to 400 mm, ascending."""
    sizes = [size / 1000 for size in _sizes(_family(material)) if size >= 20]
    return tuple((size, nominal_bore(size, material, pressure_class)) for size in sizes)


def _sizes(family: str) -> tuple[int, ...]:
    return _OUTSIDE if family in _PLASTICS else tuple(_INCH_OF_DN)


def _size(nominal: float, family: str) -> int:
    """The standard size (mm) that a nominal size (m) names."""
    named = {float(size): size for size in _sizes(family)}
    for inch, (plastic, dn) in _INCHES.items():
        named[inch * 25.4] = plastic if family in _PLASTICS else dn
    for millimetres, size in named.items():
        if abs(nominal * 1000 - millimetres) < 0.06:
            return size
    raise InputError(
        f"{nominal * 1000:g} mm is not a nominal size of this pipe",
        f"Use one of {', '.join(map(str, _sizes(family)))} mm or an inch size, "
        "or give the bore as `diameter`",
    )


def _wall(outside: int, family: str, rating: float) -> float:
    """Least wall (mm) of PE100 or PVC-U pipe: d / SDR rounded up, where SDR = 2σ/p + 1.

    The design stress σ is 80 bar for PE100, and 100 bar for PVC-U (125 bar above 90 mm). The
    pipe series σ/p is a preferred number, a power of 10^0.1.
    """
    stress, least = (80, 2.0) if family == "pe" else (100 if outside <= 90 else 125, 1.5)
    series = math.pow(10, round(10 * math.log10(stress / rating)) / 10)
    return max(math.ceil(10 * outside / (2 * series + 1) - 0.05) / 10, least)
