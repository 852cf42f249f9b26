"""Sizing, search, comparison, uncertainty and many sites."""
