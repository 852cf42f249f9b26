"""Who does the work: this process, one process for each core, or a Dask cluster."""

from __future__ import annotations

import gc
import itertools
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import NamedTuple

from waterlift.batch.work import Parcel, work
from waterlift.errors import InputError
from waterlift.planning.sites.outcome import Outcome

AGAIN = "The finished sites are kept: run the same command again"
_MOST_ON_WINDOWS = 61


class Crew(NamedTuple):
    """Takes parcels, and says how many it can work on at once."""

    submit: Callable[[Parcel], Future[list[Outcome]]]
    size: Callable[[], int]


def cores() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def local_crew(workers: int) -> Iterator[Crew]:
    """Processes on this computer, started the same way on every system. One is this process."""
    if workers <= 1:
        yield Crew(_at_once, lambda: 0)
        return
    workers = min(workers, _MOST_ON_WINDOWS) if os.name == "nt" else workers
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _prepare)
    submitted = itertools.count()

    def submit(parcel: Parcel) -> Future[list[Outcome]]:
        # A worker starts here, and inherits deafness to Ctrl-C before it can ask for it.
        if next(submitted) >= workers or threading.current_thread() is not threading.main_thread():
            return pool.submit(_work_here, parcel)
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            return pool.submit(_work_here, parcel)
        finally:
            signal.signal(signal.SIGINT, handler)

    try:
        yield Crew(submit, lambda: workers)
    except BrokenProcessPool:
        problem = "A worker process was stopped, perhaps for lack of memory"
        raise InputError(problem, f"{AGAIN}, with fewer --workers") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _at_once(parcel: Parcel) -> Future[list[Outcome]]:
    future: Future[list[Outcome]] = Future()
    future.set_result(_work_here(parcel))
    return future


def _work_here(parcel: Parcel) -> list[Outcome]:
    outcomes = work(parcel)
    if not gc.get_freeze_count():
        # The libraries are loaded now, and need not be searched for garbage at every site.
        gc.collect()
        gc.freeze()
    return outcomes


def _prepare() -> None:
    """A worker keeps to one core, leaves Ctrl-C to its parent, and does not outlive it."""
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
