"""Listens on a port until it is stopped."""

from __future__ import annotations

import errno
import os
import socket

import uvicorn

from waterlift.errors import InputError, excerpt
from waterlift.web.app import create_app
from waterlift.web.workers import Workers


def listen(host: str, port: int) -> socket.socket:
    """A socket that accepts connections; port 0 takes any that is free."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        code = getattr(error, "errno", None)
        if code in (errno.EADDRINUSE, errno.EACCES) or (os.name == "nt" and code in (10013, 10048)):
            raise InputError(
                f"Port {port} is taken, or is not allowed",
                f"If waterlift is running already, open {address(host, port)} in the browser; "
                f"or else choose another, as in --port {max(port, 8000) % 65535 + 1}",
            ) from None
        raise InputError(
            f"This computer has no address {excerpt(host)}", "Leave out --host", place="--host"
        ) from None


def address(host: str, port: int) -> str:
    """What to open in a browser on this computer."""
    name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://{f'[{name}]' if ':' in name else name}:{port}/"


def server(host: str, workers: Workers | None = None) -> uvicorn.Server:
    """A server to run on the sockets of `listen`."""
    config = uvicorn.Config(
        create_app(host, workers),
        log_level="warning",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    return uvicorn.Server(config)
