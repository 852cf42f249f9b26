"""Writing files whole or not at all, and keeping users' text from running as a formula."""

from __future__ import annotations

import errno
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path

from waterlift.errors import InputError
from waterlift.files import inputs

_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")
_PLAIN_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?")


def csv_text(cell: str) -> str:
    """Text for a CSV cell, behind an apostrophe if a spreadsheet would take it for a formula."""
    return f"'{cell}" if _FORMULA.match(cell) and not _PLAIN_NUMBER.fullmatch(cell) else cell


def from_csv_text(cell: str) -> str:
    """The text that `csv_text` was given."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


@contextmanager
def whole_file(path: str | PathLike[str]) -> Iterator[Path]:
    """Yields a draft to write, which takes the place of `path` if the block ends well."""
    try:
        target = Path(os.path.realpath(path))
        mode = _mode_to_keep(target)
        draft = target.with_name(f".{os.urandom(6).hex()}.part{target.suffix[:10]}")
        draft.touch(exist_ok=False)
    except InputError as error:
        raise error.at(path) from None
    except (OSError, ValueError) as error:
        raise _cannot_write(error).at(path) from None
    try:
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if mode is not None:
            with suppress(OSError):  # memory sticks keep no permissions
                draft.chmod(mode)
        draft.replace(target)
    except OSError as error:
        raise _cannot_write(error).at(path) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_whole(path: str | PathLike[str], data: bytes | str) -> None:
    """Write a file, text as UTF-8. If that fails, what was there before stays."""
    with whole_file(path) as draft:
        draft.write_bytes(data.encode("utf-8", "replace") if isinstance(data, str) else data)


def _mode_to_keep(target: Path) -> int | None:
    if not target.exists():
        return None
    if inputs.was_read(target):
        raise InputError("This is one of the inputs, and would be lost", "Choose another name")
    if not target.is_file():
        kind = "a folder" if target.is_dir() else "not an ordinary file"
        raise InputError(f"This is {kind}", "Name a file to write")
    mode = stat.S_IMODE(target.stat().st_mode)
    if not mode & 0o222 or not os.access(target, os.W_OK):
        raise InputError("The file is read-only", "Choose another name, or allow writing to it")
    return mode


def _cannot_write(error: Exception) -> InputError:
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return InputError("The folder does not exist", "Make it first, or choose another")
    if isinstance(error, PermissionError):
        remedy = "Close it if it is open in Excel or another program, or choose another folder"
        return InputError("The file cannot be written", remedy)
    if isinstance(error, OSError) and error.errno == errno.ENOSPC:
        return InputError("The disk is full", "Make room, or choose another folder")
    reason = getattr(error, "strerror", None) or error
    return InputError(f"The file cannot be written ({reason})", "Choose another name or folder")
