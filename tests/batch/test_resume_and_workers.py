import shutil
import sqlite3
import subprocess
from contextlib import closing

import pytest
from site_tables import (
    SIMULATED,
    STATED,
    arguments,
    boreholes,
    outcomes_in,
    rows_of,
    start,
    wait_until,
)

from waterlift.batch import work
from waterlift.batch.journal import open_journal
from waterlift.files.examples import FOLDER


@pytest.fixture
def worked(monkeypatch):
    """The people of each site that is worked out in this process."""
    seen, compare = [], work.compare

    def counting(study, curves):
        seen.append(study.project.demand.people)
        return compare(study, curves=curves)

    monkeypatch.setattr(work, "compare", counting)
    return seen


def test_results_do_not_depend_on_the_number_of_workers(run, tmp_path):
    shutil.copy(FOLDER / "weather.csv", tmp_path)
    for workers in (1, 2):
        command = arguments(tmp_path, boreholes(8) + "Bad,x,1\n", SIMULATED, f"{workers}.csv")
        assert run(*command, "--workers", workers, "--json").json["errors"] == 1
    assert (tmp_path / "1.csv").read_bytes() == (tmp_path / "2.csv").read_bytes()


def test_a_killed_run_goes_on_and_leaves_no_worker_behind(run, tmp_path, worked):
    command, log = arguments(tmp_path, boreholes(1500)), tmp_path / "out.journal-wal"
    with start([*command, "--workers", 2], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as first:
        wait_until(lambda: log.exists() and log.read_bytes().count(b'"Diesel","fuel"') > 100)
        first.kill()
        first.communicate(timeout=60)  # the pipes close only when the workers have ended too
    kept = outcomes_in(tmp_path / "out.journal")
    assert 0 < kept < 1500 and not (tmp_path / "out.csv").exists()

    assert run(*command, "--workers", 1, "--json").json["resumed"] == kept
    assert len(worked) == len(set(worked)) == 1500 - kept
    run(*arguments(tmp_path, boreholes(1500), output="fresh.csv"), "--workers", 1)
    assert (tmp_path / "out.csv").read_bytes() == (tmp_path / "fresh.csv").read_bytes()


def test_only_changed_rows_are_done_again(run, tmp_path, worked):
    run(*arguments(tmp_path, "name,demand.people\nA,100\nB,200\nC,1500\nTwin of A,100\n"))
    assert sorted(worked) == [100, 200, 1500]
    worked.clear()
    mended = "name,demand.people\nC,1500\nNew,50\nB,1600\nA renamed,100\n"
    printed = run(*arguments(tmp_path, mended, STATED + "# a remark\n"), "--json").json
    assert sorted(worked) == [50, 1600] and printed["resumed"] == 2
    assert "results for 1 site were not used" in printed["warnings"][-1]
    recommended = [row["recommended"] for row in rows_of(tmp_path / "out.csv")]
    assert recommended == ["Diesel", "Sun", "Diesel", "Sun"]


def test_a_changed_template_or_weather_file_is_noticed(run, tmp_path):
    weather = tmp_path / "weather.csv"
    shutil.copy(FOLDER / "weather.csv", weather)

    def resumed(template):
        return run(*arguments(tmp_path, boreholes(1), template), "--json").json["resumed"]

    assert [resumed(SIMULATED), resumed(SIMULATED)] == [0, 1]
    assert resumed(SIMULATED.replace("5 m", "6 m")) == 0
    weather.write_bytes(weather.read_bytes().replace(b"August,5.3", b"August,5.1"))
    assert resumed(SIMULATED) == 0


def test_two_runs_do_not_share_a_journal(run, tmp_path):
    with open_journal(tmp_path / "out.journal"):
        result = run(*arguments(tmp_path, boreholes(1)))
    assert result.status == 2 and "Another run" in result.err


@pytest.mark.parametrize("kind", ["text", "database"])
def test_a_file_that_is_not_our_journal_is_left_alone(run, tmp_path, kind):
    path = tmp_path / "out.journal"
    if kind == "text":
        path.write_text("Monday: drove to the borehole.\n" * 20)
    else:
        with closing(sqlite3.connect(path)) as database:
            database.execute("CREATE TABLE sites (name)")
    before = path.read_bytes()
    result = run(*arguments(tmp_path, boreholes(1)))
    assert result.status == 2 and "not a waterlift journal" in result.err
    assert path.read_bytes() == before
