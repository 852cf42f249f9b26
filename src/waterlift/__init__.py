"""Size, simulate, cost and field-check water pumping systems."""
