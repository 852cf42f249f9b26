"""A Dask cluster as a crew. Its scheduler hands a lost worker's parcels to another."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from functools import lru_cache, partial
from typing import Any
from uuid import uuid4

from waterlift.batch.crews import AGAIN, Crew
from waterlift.batch.work import Parcel, edition, failure, work
from waterlift.errors import InputError, excerpt
from waterlift.planning.sites.outcome import Outcome

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 120
_RECOUNT_SECONDS = 5
_PATIENCE_SECONDS = 30
_INSTALL = "Install the same Python and waterlift on the scheduler and on every worker"


@contextmanager
def cluster_crew(address: str) -> Iterator[Crew]:
    """The workers of the scheduler at an address such as tcp://10.0.0.5:8786."""
    try:
        import distributed
    except ImportError:
        remedy = 'In waterlift\'s folder, run: pip install ".[cluster]"'
        raise InputError("--scheduler needs Dask, which is not installed", remedy) from None
    dask: Any = distributed
    # It logs a traceback for each failure that is explained below.
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"No Dask scheduler answers at {excerpt(address)}",
            "Give the address that `dask scheduler` prints, like tcp://10.0.0.5:8786",
        ) from None
    held: set[Any] = set()

    def submit(parcel: Parcel) -> Future[list[Outcome]]:
        result: Future[list[Outcome]] = Future()

        def arrived(task: Any) -> None:
            try:
                result.set_result(_awaited(task, client))
            except dask.KilledWorker:
                lost = failure(f"Several workers died while they held this row. {AGAIN}.")
                result.set_result([lost] * len(parcel.sites))
            except (ImportError, RuntimeError) as error:
                problem = f"The cluster cannot load the work: {excerpt(error)}"
                result.set_exception(InputError(problem, _INSTALL))
            except BaseException as error:
                result.set_exception(error)
            finally:
                held.discard(task)

        # As an argument, Dask would take the parcel apart to look for other tasks in it.
        task = client.submit(partial(work, parcel), key=f"waterlift-{uuid4().hex}")
        held.add(task)
        # Dask's own callback thread can wait for a lost scheduler for ever, and block the exit.
        threading.Thread(target=arrived, args=(task,), daemon=True).start()
        return result

    @lru_cache(maxsize=1)
    def threads(period: float) -> int:
        return max(sum(client.nthreads().values()), 1)

    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            remedy = f"Start some with: dask worker {address} --nworkers auto --nthreads 1"
            raise InputError("The scheduler has no workers", remedy) from None
        try:
            _check_workers(client)
            yield Crew(submit, lambda: threads(time.monotonic() // _RECOUNT_SECONDS))
        except (CancelledError, OSError, dask.client.ClosedClientError):
            raise InputError("The connection to the scheduler was lost", AGAIN) from None


def _awaited(task: Any, client: Any) -> list[Outcome]:
    while client.status not in ("closing", "closed"):
        with suppress(TimeoutError):
            outcomes: list[Outcome] = task.result(timeout=_PATIENCE_SECONDS)
            return outcomes
    raise CancelledError


def _check_workers(client: Any) -> None:
    """A worker that cannot load waterlift would die of its first parcel, and say nothing."""
    for worker, answer in client.run(edition, on_error="return").items():
        if answer != edition() and not isinstance(answer, OSError):
            problem = f"The worker at {worker} does not have waterlift {edition()}"
            raise InputError(f"{problem}: it answers {excerpt(answer)}", _INSTALL)
