"""The hourly water balance."""
