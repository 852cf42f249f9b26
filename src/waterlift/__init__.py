"""Size, simulate, cost and field-check water pumping systems.

The names in `__all__` are the supported API. Everything in the subpackages may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from waterlift.errors import InputError

if TYPE_CHECKING:
    from waterlift.files.describe import pump, weather
    from waterlift.files.project import load
    from waterlift.planning.comparison import compare
    from waterlift.planning.formulas import size
    from waterlift.planning.year import simulate

__all__ = ["InputError", "compare", "load", "pump", "simulate", "size", "weather"]

# Each loads when it is first used, so that the command line starts quickly.
_HOMES = {
    "load": "files.project",
    "compare": "planning.comparison",
    "simulate": "planning.year",
    "size": "planning.formulas",
    "weather": "files.describe",
    "pump": "files.describe",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
