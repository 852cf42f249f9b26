"""The independent solutions of validation/hydraulics.py, for the tests."""

import sys
from importlib import import_module
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1]))
references = import_module("validation.hydraulics")
