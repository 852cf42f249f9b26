"""Pipes, wells, pump curves and the operating point."""
