"""Downloads, made only when asked and kept for offline use."""

from waterlift.files.download.rate import fetch_rate
from waterlift.files.download.weather import SERVICES, fetch_weather

__all__ = ["SERVICES", "fetch_rate", "fetch_weather"]
