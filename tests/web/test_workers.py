"""Work is bounded, and one slow request does not stall the others."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
import web_jobs

from waterlift.web import limits
from waterlift.web.workers import Unfinished, Workers


@pytest.fixture
def play():
    """Runs a scene with workers of its own, away from any event loop of the browser tests."""

    def play_scene(scene, seconds=60):
        workers = Workers(web_jobs.nothing, seconds)
        try:
            with ThreadPoolExecutor(1) as thread:
                thread.submit(asyncio.run, asyncio.wait_for(scene(workers), 120)).result()
        finally:
            workers.close()

    return play_scene


def test_a_slow_job_stalls_no_other(play, tmp_path):
    async def scene(workers):
        slow = workers.news(web_jobs.wait_for, tmp_path / "go")
        assert await anext(slow) == "begun"
        assert await workers.result(web_jobs.process_id)
        (tmp_path / "go").touch()
        assert await anext(slow) == "released"

    play(scene)


def test_a_job_that_overruns_or_crashes_is_reported_and_the_next_one_runs(play, tmp_path):
    async def scene(workers):
        with pytest.raises(Unfinished, match="more than 2 seconds"):
            await workers.result(web_jobs.wait_for, tmp_path / "never")
        with pytest.raises(Unfinished, match="failed"):
            await workers.result(web_jobs.crash)
        assert await workers.result(web_jobs.process_id)

    play(scene, seconds=2)


def test_a_job_ends_when_nobody_listens(play, tmp_path):
    async def scene(workers):
        news = workers.news(web_jobs.chatter, tmp_path / "ended")
        await anext(news)
        await news.aclose()
        while not (tmp_path / "ended").exists():  # a worker that is killed would not write it
            await asyncio.sleep(0.02)
        assert await workers.result(web_jobs.process_id)

    play(scene)


def test_the_queue_is_bounded(play, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WORKERS", 1)
    monkeypatch.setattr(limits, "WAITING", 0)

    async def scene(workers):
        slow = workers.news(web_jobs.wait_for, tmp_path / "never")
        await anext(slow)
        with pytest.raises(Unfinished, match="busy"):
            await workers.result(web_jobs.process_id)

    play(scene)
