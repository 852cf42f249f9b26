"""The template project, and the files that it and the rows name."""

from __future__ import annotations

import hashlib
import json
import pickle
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any

from waterlift.batch.work import document_of, edition
from waterlift.economics.terms import DEFAULTS_CURRENCY
from waterlift.errors import InputError
from waterlift.files import examples, limits
from waterlift.files.project import assemble, beside, named_files
from waterlift.files.text import read_bytes, read_text
from waterlift.files.toml import parse_toml, with_line
from waterlift.planning.sites.programme import Site
from waterlift.project.study import FileKey, Study

_NAMES_A_FILE = re.compile(r"\.(?:weather|file|country|curves|module|sheets|logbook)$")
_TRIAL_ROWS = 200
_KEPT_FILES = 16


class Template:
    """A project that need not be whole until a row's values are put into it."""

    def __init__(self, path: str, rows_folder: Path) -> None:
        path = examples.project_path(path)
        self.file = path
        self._text = read_text(path, limits.PROJECT_BYTES)
        self.document = parse_toml(self._text, path)
        self._own_words = set(_words(self.document))
        self._own, self._rows = beside(Path(path).parent), beside(rows_folder)
        self._digest = _digest(edition(), self.document)
        self._named: dict[str, tuple[FileKey, ...]] = {}
        self._read: dict[FileKey, bytes | InputError] = {}
        self._fingerprint = lru_cache(maxsize=4096)(self._fingerprint_of)

    @property
    def currency(self) -> str:
        economics = self.document.get("economics")
        stated = economics.get("currency") if isinstance(economics, dict) else None
        return str(stated or DEFAULTS_CURRENCY)

    def check(self, sites: Iterable[Site], keys: Iterable[str]) -> None:
        """Raise a fault that is the template's own, and so would spoil every row."""
        fault, columns = None, list(keys)
        for site in islice((site for site in sites if not site.error), _TRIAL_ROWS):
            try:
                self.files(site.values)
                return
            except InputError as error:
                place = error.place or ""
                if error.file:
                    theirs = any(_NAMES_A_FILE.search(key) for key in site.values)
                else:
                    theirs = any(key.startswith(place) for key in columns)
                    # A check of two keys is placed at one, which need not be the row's.
                    theirs |= self._passes_alone(place)
                fault = fault or (None if theirs else error)
        if fault and not fault.file:
            where = with_line(self._text, fault.place)
            raise InputError(fault.problem, fault.remedy, self.file, where)
        if fault:
            raise fault

    def _passes_alone(self, place: str) -> bool:
        """Whether the table that holds a key is sound before any row is put into it."""
        name = re.split(r"[.\[]", place)[0]
        whole: dict[str, Any] = {"demand": {"people": 1}, "source": {"static_level": "0 m"}}
        own = self.document.get(name)
        if own is None or _NAMES_A_FILE.search(place) or place == "economics.discount_rate":
            return False
        if name == "source" and isinstance(own, dict):
            own = whole[name] | own
        try:
            Study.of({**whole, name: own})
        except InputError:
            return False
        return True

    def digest(self, values: Mapping[str, Any]) -> bytes:
        """Changes whenever anything does that the outcome of a site rests on."""
        try:
            files = [self._fingerprint(key) for key in self._keys(values)]
        except InputError:
            files = []
        return _digest(self._digest, values, files)

    def files(self, values: Mapping[str, Any]) -> dict[FileKey, bytes]:
        """The pickled content of each file that a site needs."""
        keys = self._keys(values)
        if any(key not in self._read for key in keys):
            self._load(keys, values)
        found = {}
        for key in keys:
            content = self._read[key] = self._read.pop(key)
            if isinstance(content, InputError):
                raise content.with_traceback(None)
            found[key] = content
        while len(self._read) > _KEPT_FILES + len(keys):
            del self._read[next(iter(self._read))]
        return found

    def _load(self, keys: tuple[FileKey, ...], values: Mapping[str, Any]) -> None:
        document = document_of(self.document, values)
        Study.of(document)
        for key in keys:
            if key not in self._read:
                others = dict.fromkeys(other for other in keys if other != key)
                try:
                    content = assemble(document, self._resolve, None, others).loaded[key]
                    self._read[key] = pickle.dumps(content)
                except InputError as error:
                    self._read[key] = error

    def _keys(self, values: Mapping[str, Any]) -> tuple[FileKey, ...]:
        naming = repr([item for item in values.items() if _NAMES_A_FILE.search(item[0])])
        if naming not in self._named:
            project = Study.of(document_of(self.document, values)).project
            if len(self._named) > 4096:
                self._named.clear()
            self._named[naming] = tuple(dict.fromkeys(key for _, key in named_files(project)))
        return self._named[naming]

    def _resolve(self, name: str) -> Path:
        """A name starts from the folder of the file in which it is written."""
        if name not in self._own_words:
            try:
                return self._rows(name)
            except InputError:
                pass
        return self._own(name)

    def _fingerprint_of(self, key: FileKey) -> list[str]:
        # A rate's warnings say how old it is.
        marks = [str(date.today().year)] if key[0] == "rate" else []
        for name in key[1:]:
            try:
                marks.append(hashlib.sha256(read_bytes(self._resolve(name))).hexdigest())
            except InputError:
                marks.append("")
        return marks


def sharing(values: Mapping[str, Any]) -> bytes:
    """Sorts together the sites that name the same files, and then those with the same weather."""
    files = [item for item in values.items() if _NAMES_A_FILE.search(item[0])]
    sky = [item for item in values.items() if re.match(r"site\.(?!grid)", item[0])]
    return _digest(files)[:6] + _digest(sky)[:6]


def _digest(*parts: object) -> bytes:
    return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).digest()[:16]


def _words(node: object) -> Iterator[str]:
    if isinstance(node, str):
        yield node.strip()
    elif isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from _words(child)
