"""Each model against its independent reference. `python -m validation` writes the page."""
