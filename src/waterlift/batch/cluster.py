"""A Dask cluster as a crew. Its scheduler hands a lost worker's parcels to another."""

from __future__ import annotations

import time
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any
from uuid import uuid4

from waterlift.batch.crews import AGAIN, Crew
from waterlift.batch.work import Parcel, failure, work
from waterlift.errors import InputError, excerpt
from waterlift.planning.sites.outcome import Outcome

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 120
_RECOUNT_SECONDS = 5


@contextmanager
def cluster_crew(address: str) -> Iterator[Crew]:
    """The workers of the scheduler at an address such as tcp://10.0.0.5:8786."""
    try:
        import distributed
    except ImportError:
        remedy = 'Install it with: pip install "waterlift[cluster]"'
        raise InputError("--scheduler needs Dask, which is not installed", remedy) from None
    dask: Any = distributed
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
                result.set_result(task.result())
            except dask.KilledWorker:
                lost = failure(f"Several workers died while they held this row. {AGAIN}.")
                result.set_result([lost] * len(parcel.sites))
            except BaseException as error:
                result.set_exception(error)
            finally:
                held.discard(task)

        # As an argument, Dask would take the parcel apart to look for other tasks in it.
        task = client.submit(partial(work, parcel), key=f"waterlift-{uuid4().hex}")
        held.add(task)
        task.add_done_callback(arrived)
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
            yield Crew(submit, lambda: threads(time.monotonic() // _RECOUNT_SECONDS))
        except ImportError as error:
            problem = f"A worker cannot load waterlift ({error})"
            raise InputError(problem, "Install the same waterlift on every worker") from None
        except (CancelledError, OSError, dask.client.ClosedClientError):
            raise InputError("The connection to the scheduler was lost", AGAIN) from None
