"""A whole solar year against pvpumpingsystem 0.9, and the guide's borehole against the guide."""

import tempfile
from pathlib import Path
from typing import NamedTuple

import tomlkit

import waterlift
from validation.check import Check

CASES = Path(__file__).parent.parent / "tests" / "cases"


class Peer(NamedTuple):
    """An array's orientation, and the year that pvpumpingsystem gives with it."""

    tilt: int
    azimuth: int
    irradiation: float
    pumpable: float
    demand_met: float


SITES = {"nairobi": Peer(10, 0, 1829, 4399, 0.690), "tunis": Peer(35, 180, 1782, 4223, 0.666)}


def site_file(name: str, reference: Path, folder: Path) -> Path:
    """The Nairobi case, written into a folder with one of the two sites' weather."""
    case = tomlkit.parse((CASES / "sites" / "nairobi.toml").read_text()).unwrap()
    case["site"]["weather"] = str(reference / "weather" / f"{name}.epw")
    option = case["options"][0]
    option["pump"]["curves"] = str(reference / "pumps" / "SCB_10_150_120_BL.txt")
    option["array"] |= {"tilt": SITES[name].tilt, "azimuth": SITES[name].azimuth}
    path = folder / f"{name}.toml"
    path.write_text(tomlkit.dumps(case), encoding="utf-8")
    return path


def checks(reference: Path) -> list[Check]:
    found = []
    for name, peer in SITES.items():
        with tempfile.TemporaryDirectory() as folder:
            year = waterlift.simulate(waterlift.load(site_file(name, reference, Path(folder))))
        source, place = "pvpumpingsystem 0.9", name.title()
        found += [
            Check(
                f"Solar year, {place}: pumpable water",
                source,
                100 * (year.pumpable_m3 / peer.pumpable - 1),
                5,
                detail=f"{year.pumpable_m3:,.0f} against {peer.pumpable:,} m³",
            ),
            Check(
                f"Solar year, {place}: demand met",
                source,
                year.demand_met - peer.demand_met,
                0.03,
                "",
                f"{year.demand_met:.3f} against {peer.demand_met:.3f}",
            ),
        ]
    generator = waterlift.compare(waterlift.load("example:borehole"), curves=False).option(
        "Generator"
    )
    litres, rating = float(generator.design["fuel_l_h"]), generator.design["generator_kva"]
    detail = f"{litres:.1f} against 12.5 L/h; {rating:g} against 80 kVA"
    return [
        *found,
        Check(
            "Generator for the guide's borehole: fuel use",
            "The cost guide",
            100 * (litres / 12.5 - 1),
            10,
            detail=detail,
        ),
    ]
