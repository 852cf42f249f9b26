"""The tests of each technology."""

from waterlift.field.kinds import animal, fuel, grid, hand, solar, wind

KINDS = {module.KIND.name: module.KIND for module in (grid, fuel, solar, wind, hand, animal)}
