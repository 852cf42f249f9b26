"""The files that come with a request: the only ones that its project can reach."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager
from pathlib import Path, PurePosixPath

from waterlift.errors import InputError, excerpt
from waterlift.files.project import Resolver

_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)")
_DEEPEST = 4


def _path(name: str) -> PurePosixPath:
    return PurePosixPath("/".join(part.strip() for part in re.split(r"[\\/]", name)))


def canonical(name: str) -> str:
    """A file's name without the differences between systems."""
    return _path(name).as_posix().casefold()


def plain(name: str) -> str:
    """One part of a path, fit to be a file's name on any system."""
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]', "_", name).strip(" .")
    name = name.encode()[-200:].decode(errors="ignore")
    return f"_{name}" if not name or _DEVICE.match(name) else name


class Uploads:
    """Files by the names that a project gives them, each with a safe place inside one folder."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        self.contents: dict[str, bytes] = {}
        """By their places."""
        self._places: dict[str, str] = {}
        self._taken: set[str] = set()
        for name, content in files.items():
            if self.place(name) in self.contents:
                raise InputError(f"Two files are named {excerpt(name)}", "Send one", place="files")
            path = _path(name)
            self.contents[self._settle(path, self._folder(path.parent))] = content

    def _folder(self, path: PurePosixPath) -> str:
        if not path.parts:
            return ""
        if known := self.place(str(path)):
            return f"{known}/"
        inside = len(path.parts) <= _DEEPEST and all(plain(part) == part for part in path.parts)
        return self._settle(path, self._folder(path.parent) if inside else "") + "/"

    def _settle(self, path: PurePosixPath, folder: str) -> str:
        name = plain(path.name) if path.name.strip(".") else "data"
        place, number = folder + name, 1
        while place.casefold() in self._taken:
            number += 1
            place = f"{folder}{number}-{name}"
        self._taken.add(place.casefold())
        self._places[canonical(str(path))] = place
        return place

    def place(self, name: str) -> str | None:
        """Where the file or folder of that name goes, if it was sent."""
        return self._places.get(canonical(name))

    @contextmanager
    def on_disk(self) -> Iterator[Resolver]:
        """Yields a resolver for these files alone.

        Its paths are relative, so that messages name nothing of the server's. That takes a change
        of the working folder, so this is for workers only.
        """
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            for place, content in self.contents.items():
                try:
                    Path(place).parent.mkdir(parents=True, exist_ok=True)
                    Path(place).write_bytes(content)
                except OSError as error:
                    problem = f"The file cannot be taken in ({error.strerror})"
                    raise InputError(problem, "Give it another name", place) from None
            yield self._resolve

    def _resolve(self, name: str) -> Path:
        if place := self.place(name):
            return Path(place)
        raise InputError(f"The file {excerpt(name)} has not been uploaded", "Add it to the project")
