"""Jobs for the tests of the web app's workers, which import them by name."""

import os
import time
from pathlib import Path


def nothing():
    pass


def process_id(tell):
    return os.getpid()


def wait_for(tell, path):
    """Says that it has begun, and then nothing more until the file exists."""
    tell("begun")
    while not Path(path).exists():
        time.sleep(0.02)
    return "released"


def chatter(tell, path):
    try:
        while True:
            tell(os.getpid())
            time.sleep(0.02)
    finally:
        Path(path).touch()


def crash(tell):
    os._exit(1)
