"""Remembers the files that a command has read, so that its output never replaces one."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike

_READ: ContextVar[set[str] | None] = ContextVar("read", default=None)


@contextmanager
def guarded() -> Iterator[None]:
    """Within this, a file that was read cannot be written."""
    token = _READ.set(set())
    try:
        yield
    finally:
        _READ.reset(token)


def _name(path: str | PathLike[str]) -> str:
    return os.path.normcase(os.path.realpath(path))


def note(path: str | PathLike[str]) -> None:
    if (read := _READ.get()) is not None:
        read.add(_name(path))


def was_read(path: str | PathLike[str]) -> bool:
    return _name(path) in (_READ.get() or ())
