"""The journal: each outcome as it arrives, filed under a digest of all that it rests on.

It is an SQLite file, so a run that is killed at any moment leaves it whole. Nothing is matched
by row number, so rows may be added, moved or mended between runs.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from waterlift.errors import InputError
from waterlift.planning.sites.outcome import Outcome

_APPLICATION = int.from_bytes(b"WLB1")
_TABLES = f"""
    BEGIN;
    PRAGMA application_id = {_APPLICATION};
    CREATE TABLE IF NOT EXISTS outcomes (digest BLOB UNIQUE, lasting INTEGER, outcome TEXT);
    CREATE TABLE IF NOT EXISTS sites (position INTEGER PRIMARY KEY, digest BLOB, sharing BLOB);
    DELETE FROM outcomes WHERE NOT lasting;
    COMMIT;
"""
_FINISHED = "digest IN (SELECT digest FROM outcomes)"


class Journal:
    """The sites of the present run, and the outcomes of this and earlier ones."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def plan(self, sites: Iterable[tuple[int, bytes, bytes]]) -> int:
        """Take each site's position, digest and sorting key in place of the last run's.

        Returns how many of that run's finished sites are no longer among them.
        """
        with self._db as db:
            db.execute(f"CREATE TEMP TABLE earlier AS SELECT digest FROM sites WHERE {_FINISHED}")
            db.execute("DELETE FROM sites")
            db.executemany("INSERT INTO sites VALUES (?, ?, ?)", sites)
            db.execute(
                "CREATE TEMP TABLE pending AS SELECT min(position) AS position, digest, "
                f"count(*) AS alike FROM sites WHERE NOT {_FINISHED} GROUP BY digest "
                "ORDER BY sharing, position"
            )
        return self._one("count(*) FROM earlier WHERE digest NOT IN (SELECT digest FROM sites)")

    def finished(self) -> int:
        """How many of the sites have an outcome."""
        return self._one(f"count(*) FROM sites WHERE {_FINISHED}")

    def unfinished(self) -> int:
        """How many different sites the plan left to work out."""
        return self._one("count(*) FROM pending")

    def pending(self) -> Iterator[tuple[int, bytes, int]]:
        """The position and digest of each of those, and how many rows are just the same."""
        query = "SELECT * FROM pending WHERE rowid > ? ORDER BY rowid LIMIT 1000"
        start = 0
        while page := self._db.execute(query, (start,)).fetchall():
            yield from page
            start += len(page)

    def record(self, outcomes: Iterable[tuple[bytes, Outcome]]) -> None:
        """Keep outcomes: all of them, or none if the run is killed meanwhile."""
        rows = [(digest, outcome.lasting, outcome.to_json()) for digest, outcome in outcomes]
        with self._db as db:
            db.executemany("INSERT INTO outcomes VALUES (?, ?, ?)", rows)

    def outcomes(self) -> Iterator[Outcome]:
        """The outcome of each planned site, in the order of the table."""
        query = "SELECT outcome FROM sites LEFT JOIN outcomes USING (digest) ORDER BY position"
        return (Outcome.from_json(text) for (text,) in self._db.execute(query))

    def _one(self, query: str) -> int:
        return int(self._db.execute(f"SELECT {query}").fetchone()[0])


@contextmanager
def open_journal(path: Path) -> Iterator[Journal]:
    """The journal in a file, which is made if need be and locked against other runs."""
    try:
        with closing(sqlite3.connect(path, timeout=1)) as db:
            db.execute("PRAGMA locking_mode = EXCLUSIVE")
            ours = db.execute("PRAGMA application_id").fetchone()[0] == _APPLICATION
            if not ours and db.execute("SELECT 1 FROM sqlite_master").fetchone():
                raise sqlite3.DatabaseError("another program's file")
            db.execute("PRAGMA journal_mode = WAL")
            db.execute("PRAGMA synchronous = NORMAL")
            db.executescript(_TABLES)
            yield Journal(db)
    except sqlite3.Error as error:
        if "locked" in str(error):
            problem, remedy = "Another run is using this journal", "Wait for it, or stop it"
        elif isinstance(error, sqlite3.OperationalError):
            problem = f"The journal cannot be written ({error})"
            remedy = "Make room on the disk, or choose another folder for the output"
        else:
            problem = f"This is not a waterlift journal, or it is damaged ({error})"
            remedy = "Move or delete it, and the run starts afresh"
        raise InputError(problem, remedy, path) from None
