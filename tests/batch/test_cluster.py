"""A real Dask scheduler and workers, each a process of its own on loopback."""

import json
import shutil
import socket
import subprocess
import sys

import pytest
from site_tables import SIMULATED, arguments, boreholes, start, wait_until

from waterlift.batch import cluster
from waterlift.batch.work import Parcel, work
from waterlift.errors import InputError
from waterlift.files.examples import FOLDER

distributed = pytest.importorskip("distributed")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def dask(tmp_path):
    """Starts a scheduler and workers in a folder that holds none of the inputs."""
    elsewhere, processes = tmp_path / "elsewhere", []
    elsewhere.mkdir()

    def launch(*words):
        command = [sys.executable, "-m", "dask", *words, *LOOPBACK]
        processes.append(subprocess.Popen(command, cwd=elsewhere, stderr=subprocess.DEVNULL))

    def start_cluster(workers):
        card = elsewhere / "scheduler.json"
        launch("scheduler", "--port", "0", "--scheduler-file", card.name)
        wait_until(lambda: card.exists() and card.read_text().rstrip().endswith("\n}"))
        address = json.loads(card.read_text())["address"]
        for number in range(workers):
            launch("worker", address, "--no-nanny", "--nthreads", "1", "--name", f"w{number}")
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(workers, timeout=120)
        return address, processes

    yield start_cluster
    for process in processes:
        process.kill()
        process.wait()


def test_a_worker_is_killed_on_the_way_and_then_the_scheduler(run, tmp_path, dask, monkeypatch):
    address, (scheduler, doomed, _) = dask(2)
    monkeypatch.chdir(tmp_path)  # relative paths, which lead nowhere from the workers' folder
    here = type(tmp_path)()
    shutil.copy(FOLDER / "weather.csv", here)
    command = arguments(here, boreholes(24), SIMULATED, "cluster.csv")
    with (
        start([*command, "--scheduler", address]) as batch,
        distributed.Client(address, set_as_default=False) as watcher,
    ):
        workers = watcher.scheduler_info()["workers"]
        victim = next(name for name, about in workers.items() if about["name"] == "w0")
        wait_until(lambda: watcher.processing()[victim])
        doomed.kill()
        assert batch.wait(timeout=300) == 0
        assert len(watcher.nthreads()) == 1
    local = run(*arguments(here, boreholes(24), SIMULATED, "local.csv"), "--workers", 1, "--json")
    assert local.json["errors"] == 0
    assert (here / "cluster.csv").read_bytes() == (here / "local.csv").read_bytes()

    command = arguments(here, boreholes(2000), SIMULATED, "lost.csv")
    log = here / "lost.journal-wal"
    with start([*command, "--scheduler", address], stderr=subprocess.PIPE, text=True) as batch:
        wait_until(lambda: log.exists() and b'"Solar"' in log.read_bytes())
        scheduler.kill()
        said = batch.communicate(timeout=120)[1]
    assert batch.returncode == 2
    assert "run the same command again" in said and "Traceback" not in said


def test_a_scheduler_that_does_not_answer(run, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        result = run(*arguments(tmp_path, boreholes(1)), "--scheduler", address)
    assert result.status == 2 and "No Dask scheduler answers" in result.err


def test_a_worker_with_another_waterlift_refuses_the_work():
    with pytest.raises(InputError, match="Install the same waterlift"):
        work(Parcel({}, [], {}, "0.1"))
