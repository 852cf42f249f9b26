"""Opens and saves a project: one file, or a zip of it with its data files."""

from __future__ import annotations

import io
import posixpath
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from waterlift.errors import InputError
from waterlift.files.archive import open_zip
from waterlift.files.text import decode, too_large
from waterlift.files.toml import parse_toml
from waterlift.project.keys import Step, general, join
from waterlift.web import limits
from waterlift.web.form.editing import Editor
from waterlift.web.form.fields import fields
from waterlift.web.uploads import Uploads, canonical
from waterlift.web.workers import Tell


@dataclass(frozen=True)
class Opened:
    """A project's text, and its files by the names that it gives them."""

    name: str
    project: str
    files: dict[str, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def file_names(node: Any, steps: tuple[Step, ...] = ()) -> Iterator[tuple[str, str]]:
    """The key and the name of each file that a document names, though it may have faults."""
    if isinstance(node, dict | list) and len(steps) < 6:
        for step, item in node.items() if isinstance(node, dict) else enumerate(node):
            yield from file_names(item, (*steps, step))
    elif isinstance(node, str):
        known = fields("metric").get(key := general(join(steps)))
        if key == "economics.discount_rate.file" or (known and known.files):
            yield join(steps), node


def open_project(tell: Tell, chosen: Mapping[str, bytes]) -> Opened:
    """The project among the files that the user chose. A description form becomes one."""
    files = dict(chosen)
    if len(files) == 1 and next(iter(files)).lower().endswith(".zip"):
        files = _unpacked(*files.popitem())
    projects = [name for name in files if name.lower().endswith(".toml")]
    if not projects and len(files) == 1:
        from waterlift.web.sheets import kind_of

        name, content = next(iter(files.items()))
        with suppress(InputError):
            projects = [name] * (kind_of(name, content) == "description")
        if projects:
            from waterlift.files.field.descriptions import project_text

            text, notes = project_text(name, content)
            return Opened(_stem(name), text, notes=notes)
    if len(projects) != 1:
        raise InputError(
            f"There are {len(projects)} project files here"
            if projects
            else "This is not a project",
            "Choose one .toml file with its data files, or a .zip of them",
        )
    name = projects[0]
    text = decode(files.pop(name), name)
    if len(text) > limits.PROJECT_CHARACTERS:
        problem = f"The project is longer than {limits.PROJECT_CHARACTERS:,} characters"
        raise InputError(problem, "Use the command line for it", name)
    try:
        wanted = {written for _, written in file_names(parse_toml(text, name))}
    except InputError:  # the page shows the fault, beside the text
        folder = posixpath.dirname(name)
        return Opened(
            _stem(name), text, {n.removeprefix(f"{folder}/"): c for n, c in files.items()}
        )
    return Opened(_stem(name), text, _matched(wanted, files, posixpath.dirname(name)))


def _stem(name: str) -> str:
    return posixpath.splitext(posixpath.basename(name))[0]


def _unpacked(name: str, content: bytes) -> dict[str, bytes]:
    try:
        with open_zip(content) as archive:
            members = [m for m in archive.infolist() if not m.is_dir()]
            if sum(member.file_size for member in members) > limits.UPLOAD_BYTES:
                raise too_large(limits.UPLOAD_BYTES, "Unpacked, the file")
            if len(members) > limits.FILES:
                raise InputError(f"It holds more than {limits.FILES} files", "Leave some out")
            return {
                member.filename.replace("\\", "/"): archive.open(member).read(member.file_size)
                for member in members
                if not member.filename.startswith("__MACOSX/")
            }
    except InputError as error:
        raise error.at(name) from None


def _matched(wanted: set[str], files: Mapping[str, bytes], folder: str) -> dict[str, bytes]:
    """Browsers give no folders, so a file's own name is enough if nothing else could be meant."""
    found = {}
    paths = {canonical(name): name for name in files}
    ends = [posixpath.basename(name) for name in {canonical(name) for name in wanted}]
    for name in {canonical(name): name for name in wanted}.values():
        path = posixpath.normpath(posixpath.join(folder.casefold(), canonical(name)))
        end = posixpath.basename(path)
        if path in paths or (end in paths and ends.count(end) == 1):
            found[name] = files[paths.get(path) or paths[end]]
        for other in paths.values():
            if canonical(posixpath.dirname(other)) == path:
                found[f"{name.rstrip('/')}/{posixpath.basename(other)}"] = files[other]
    return {name: found[name] for name in {canonical(name): name for name in found}.values()}


def saved(name: str, text: str, files: Mapping[str, bytes]) -> tuple[str, bytes]:
    """The name and content of what is saved. It runs on the command line once it is unzipped."""
    uploads = Uploads(files)
    places = set(uploads.contents)
    with suppress(InputError):  # a text with a fault is saved as it is, with every file
        editor, moved = Editor(text), False
        named = {key: (n, uploads.place(n)) for key, n in file_names(parse_toml(text, name))}
        for key, (written, place) in named.items():
            if place and canonical(place) != canonical(written):
                editor.put(key, place)
                moved = True
        text = editor.text if moved else text
        used = {place for _, place in named.values()}
        places = {place for place in places if used & {place, posixpath.dirname(place) or "."}}
    if not places:
        return f"{name}.toml", text.encode(errors="replace")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{name}.toml", text.encode(errors="replace"))
        for place in sorted(places):
            archive.writestr(place, uploads.contents[place])
    return f"{name}.zip", packed.getvalue()
