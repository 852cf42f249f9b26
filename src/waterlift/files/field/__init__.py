"""Field sheets: blank forms out, and filled ones in."""

from waterlift.files.field.reduction import reduce_file

__all__ = ["reduce_file"]
