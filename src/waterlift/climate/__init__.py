"""Hourly years of weather, from records or from means."""
