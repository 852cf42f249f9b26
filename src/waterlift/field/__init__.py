"""Reduction of field tests, checks on readings and the logbook."""
