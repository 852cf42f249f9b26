"""How much one request may send and ask for."""

from waterlift.files.limits import MEGABYTE

UPLOAD_BYTES = 30 * MEGABYTE
"""All of a request's files together."""
REQUEST_BYTES = UPLOAD_BYTES * 4 // 3 + 2 * MEGABYTE
"""Files travel as base64, which is a third longer."""
FILES = 200
PROJECT_CHARACTERS = 200_000
EDITS = 2_000

WORK_SECONDS = 300.0
WORKERS = 3
WAITING = 12
"""Requests that may queue for a worker."""
