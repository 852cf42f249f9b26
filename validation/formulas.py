"""The hand formulas against the Bilate study, recomputed with its errata put right."""

from pathlib import Path

from validation.check import Check
from waterlift.files.project import load
from waterlift.planning.formulas import size

BILATE = Path(__file__).parents[1] / "tests/cases/sites/bilate.toml"
EXPECTED = {
    "friction_factor": ("friction factor", 0.0428, ""),
    "head_m": ("head", 21.02, " m"),
    "pump_power_w": ("pump", 170.5, " W"),
    "daily_energy_wh": ("daily energy", 1364, " Wh"),
    "array_wp": ("array", 501, " Wp"),
    "modules": ("modules", 6, ""),
    "battery_ah": ("battery", 334, " Ah"),
}


def checks(reference: Path) -> list[Check]:
    found = size(load(BILATE)).figures
    errors = [100 * (found[key] / value - 1) for key, (_, value, _) in EXPECTED.items()]
    pairs = [
        f"{name} {found[key]:.4g} against {value:g}{unit}"
        for key, (name, value, unit) in EXPECTED.items()
    ]
    return [
        Check(
            "Sizing by hand formulas",
            "The Bilate study, with its errata put right",
            max(errors, key=abs),
            1.0,
            detail=f"the worst of: {'; '.join(pairs)}",
        )
    ]
