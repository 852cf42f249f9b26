"""Zip files, workbooks among them, opened within the limit on their unpacked size."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from waterlift.errors import InputError
from waterlift.files import limits
from waterlift.files.text import too_large

ZIP_MARK = b"PK\x03\x04"


@contextmanager
def open_zip(data: bytes) -> Iterator[zipfile.ZipFile]:
    """The archive in `data`. Damage that shows while the block reads it is an `InputError`."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
                raise too_large(limits.UNPACKED_BYTES, "Unpacked, the file")
            yield archive
    except InputError:
        raise
    except Exception:  # each way of packing and parsing has errors of its own
        raise damaged() from None


def damaged() -> InputError:
    """The refusal of a workbook or archive that cannot be unpacked."""
    return InputError(
        "The file is damaged, cut short or locked with a password",
        "Save or download it again, without a password",
    )
