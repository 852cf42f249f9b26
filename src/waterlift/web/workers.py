"""Processes that calculate, so that a slow request stalls no other and can be stopped."""

from __future__ import annotations

import asyncio
import logging
import multiprocessing
import signal
import tempfile
import threading
import time
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from typing import Any

from waterlift.errors import InputError
from waterlift.web import limits

Tell = Callable[[Any], None]
"""Sends news of a job to the request. It ends the job if nobody is listening any more."""
Job = Callable[..., Any]
"""Takes a `Tell` and then its own arguments. It must be importable."""

_KEPT = 2
_PATIENCE_SECONDS = 1.0
_START_SECONDS = 300.0
_GRACE_SECONDS = 5.0
_TICK_SECONDS = 0.05


class Unfinished(Exception):
    """A job gave no answer, though its input may be sound."""

    def __init__(self, status: int, problem: str, remedy: str) -> None:
        super().__init__(status, problem, remedy)
        self.status, self.error = status, InputError(problem, remedy)


class _Abandoned(BaseException):
    pass


def _failure() -> Unfinished:
    remedy = "Nothing is lost. The window in which waterlift runs shows the details"
    return Unfinished(500, "waterlift failed while working on this", remedy)


def _work(pipe: Any, folder: str, warm: Callable[[], object]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tempfile.tempdir = folder

    def tell(news: Any) -> None:
        if pipe.poll():
            raise _Abandoned
        pipe.send(("news", news))

    warm()
    with suppress(EOFError, OSError):  # the server has gone
        pipe.send(("ready", None))
        while True:
            if (task := pipe.recv()) is None:
                continue
            try:
                pipe.send(("done", task[0](tell, *task[1:])))
            except _Abandoned:
                pipe.send(("done", None))
            except InputError as error:
                pipe.send(("error", error))
            except Exception:
                logging.getLogger(__name__).exception("A request failed")
                pipe.send(("error", _failure()))


class _Worker:
    def __init__(self, warm: Callable[[], object]) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        # The server owns the folder, so that a worker that is stopped leaves no uploads behind.
        self.folder = tempfile.TemporaryDirectory(prefix="waterlift-", ignore_cleanup_errors=True)
        self.process = context.Process(
            target=_work, args=(far_end, self.folder.name, warm), daemon=True
        )
        self.process.start()
        far_end.close()

    def run(self, task: tuple[Any, ...], tell: Tell, gone: threading.Event, seconds: float) -> Any:
        """The job's last message, or None if it ran out of time."""
        self.pipe.send(task)
        deadline, warned = time.monotonic() + seconds, False
        while time.monotonic() < deadline:
            if gone.is_set() and not warned:
                self.pipe.send(None)
                deadline, warned = min(deadline, time.monotonic() + _GRACE_SECONDS), True
            if self.pipe.poll(_TICK_SECONDS):
                message = self.pipe.recv()
                if message[0] != "news":
                    return message
                tell(message)
        return None

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.folder.cleanup()


class Workers:
    """Two warm processes, and more while requests are kept waiting."""

    def __init__(self, warm: Callable[[], object], seconds: float = limits.WORK_SECONDS) -> None:
        self._warm, self._seconds = warm, seconds
        self._all: list[_Worker] = []
        self._idle: list[_Worker] = []
        self._changed = threading.Condition()
        self._places = threading.BoundedSemaphore(limits.WORKERS + limits.WAITING)
        self._starting = self._closed = False

    def start(self, most: int = _KEPT) -> None:
        """Start a worker, unless one is on its way or there are `most` already."""
        with self._changed:
            if not (self._closed or self._starting or len(self._all) >= most):
                self._all.append(worker := _Worker(self._warm))
                self._starting = True
                threading.Thread(target=self._admit, args=(worker,), daemon=True).start()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            for worker in self._all:
                worker.stop()

    async def result(self, job: Job, *arguments: Any) -> Any:
        """What a job returns."""
        return [item async for item in self.news(job, *arguments)][-1]

    async def news(self, job: Job, *arguments: Any) -> AsyncIterator[Any]:
        """What a job tells, and then what it returns. Leaving early stops the job."""
        if not self._places.acquire(blocking=False):
            raise Unfinished(503, "waterlift is busy", "Try again in a moment")
        loop, gone = asyncio.get_running_loop(), threading.Event()
        messages: asyncio.Queue[tuple[str, Any]] = asyncio.Queue()

        def tell(message: tuple[str, Any]) -> None:
            with suppress(RuntimeError):  # the server is closing
                loop.call_soon_threadsafe(messages.put_nowait, message)

        def drive() -> None:
            try:
                tell(self._run((job, *arguments), tell, gone))
            except Exception:
                if not self._closed:
                    logging.getLogger(__name__).exception("A worker was lost")
                tell(("error", _failure()))
            finally:
                self._places.release()

        threading.Thread(target=drive, daemon=True).start()
        try:
            kind = "news"
            while kind == "news":
                kind, item = await messages.get()
                if kind == "error":
                    raise item
                yield item
        finally:
            gone.set()

    def _admit(self, worker: _Worker) -> None:
        ready = False
        with suppress(EOFError, OSError):
            ready = worker.pipe.poll(_START_SECONDS) and bool(worker.pipe.recv())
        with self._changed:
            self._starting = False
            self._hand_back(worker, ready)
            if ready:
                self.start()

    def _hand_back(self, worker: _Worker, sound: bool) -> None:
        with self._changed:
            if sound:
                self._idle.append(worker)
            else:
                worker.stop()
                self._all.remove(worker)
            self._changed.notify_all()

    def _take(self, gone: threading.Event) -> _Worker | None:
        since = time.monotonic()
        with self._changed:
            while not (gone.is_set() or self._closed):
                if self._idle:
                    return self._idle.pop()
                waited = time.monotonic() - since
                self.start(limits.WORKERS if waited > _PATIENCE_SECONDS else _KEPT)
                self._changed.wait(_TICK_SECONDS)
                if not self._all or waited > _START_SECONDS:  # none could start
                    break
        return None

    def _run(self, task: tuple[Any, ...], tell: Tell, gone: threading.Event) -> tuple[str, Any]:
        worker, last = self._take(gone), None
        if worker is None:
            return "error", _failure()
        try:
            last = worker.run(task, tell, gone, self._seconds)
        finally:
            self._hand_back(worker, last is not None)
        return last or (
            "error",
            Unfinished(
                503,
                f"The work took more than {self._seconds:g} seconds and was stopped",
                "Try fewer options or pumps, or use the command line, which has no such limit",
            ),
        )
