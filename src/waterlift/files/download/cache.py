"""The folder where downloads are kept."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from pathlib import Path

from waterlift.errors import InputError
from waterlift.files.output import whole_file


def cache_folder() -> Path:
    """The folder that WATERLIFT_CACHE names, or else the system's place for a user's caches."""
    if folder := os.environ.get("WATERLIFT_CACHE"):
        return Path(folder).expanduser().absolute()
    variable, usual = {
        "win32": ("LOCALAPPDATA", "AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", ".cache"))
    return Path(os.environ.get(variable) or Path.home() / usual) / "waterlift"


def cached(
    name: str, download: Callable[[], bytes], check: Callable[[Path], object], refresh: bool
) -> Path:
    """The kept file of this name, downloaded first if it is missing, damaged or to be refreshed.

    `check` raises `InputError` for a file that cannot be used. Such a download is never kept.
    """
    path = cache_folder() / name
    if not refresh and _problem(path, check) is None:
        return path
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"The folder for downloads cannot be made ({error.strerror})",
            "Set WATERLIFT_CACHE to a folder that you may write to",
            path.parent,
        ) from None
    with whole_file(path) as draft:
        draft.write_bytes(download())
        if problem := _problem(draft, check):
            raise unusable(problem)
    return path


def unusable(problem: str) -> InputError:
    """The refusal of a reply that is not what was asked for."""
    return InputError(
        f"The download cannot be used. {problem}",
        "If the network has a sign-in page, open it in a browser first; or else try again later",
    )


def _problem(path: Path, check: Callable[[Path], object]) -> str | None:
    try:
        check(path)
    except InputError as error:
        return error.problem
    return None
