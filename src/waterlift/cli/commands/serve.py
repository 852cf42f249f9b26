"""`waterlift serve`: the web app."""

from contextlib import suppress
from importlib.util import find_spec
from typing import Annotated

import typer

from waterlift.cli import output
from waterlift.errors import InputError


def register(app: typer.Typer) -> None:
    app.command()(serve)


def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")
    ] = 8765,
    host: Annotated[
        str,
        typer.Option(metavar="ADDRESS", help="Any but this computer's own lets the network in."),
    ] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the app in the browser.")] = True,
) -> None:
    """Open the web app in a browser. It works offline."""
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        raise InputError(
            "The web app is not installed", 'In waterlift\'s folder, run: pip install ".[web]"'
        )
    import threading
    import webbrowser

    from waterlift.web.guard import is_loopback
    from waterlift.web.server import address, listen, server

    host = host.strip("[] ") or "127.0.0.1"
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        url = address(host, listener.getsockname()[1])
        print(f"waterlift is at {url}\nKeep this window open. Press Ctrl+C to stop.", flush=True)
        if not is_loopback(host):
            output.warn(["Anyone who can reach this address can use the app; it has no password."])
        if browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        server(host).run([listener])
