"""Keeps other sites that are open in the browser from driving the app, and bounds requests."""

from __future__ import annotations

import re
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from waterlift.errors import InputError
from waterlift.files.text import too_large
from waterlift.web import limits
from waterlift.web.replies import refusal

_HEADERS = {
    # Charts carry their own styles; nothing else is inline, and nothing comes from elsewhere.
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def is_loopback(name: str) -> bool:
    """Whether a name or address means this computer alone."""
    try:
        return ip_address(name).is_loopback
    except ValueError:
        return name.lower() == "localhost"


class Guard:
    """Middleware for a server that listens on `host`."""

    def __init__(self, app: ASGIApp, host: str) -> None:
        self.app, self.host = app, host.lower()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        received = 0

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limits.REQUEST_BYTES:
                raise HTTPException(413, _too_large().problem)
            return message

        async def marked(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        fault = self._fault(scope["method"], Headers(scope=scope))
        return await (refusal(*fault) if fault else self.app)(scope, counted, marked)

    def _fault(self, method: str, headers: Headers) -> tuple[InputError, int] | None:
        host = headers.get("host", "").lower()
        if not self._is_ours(host):
            remedy = "Use the address that `waterlift serve` printed"
            return InputError("This is not the server's address", remedy), 403
        by_link = method == "GET" and headers.get("sec-fetch-dest") == "document"
        foreign = headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
        if (foreign and not by_link) or headers.get("origin") not in (None, f"http://{host}"):
            return InputError("Other sites may not use this server", "Open its own page"), 403
        if method == "POST":
            # A browser asks before it sends JSON to another site, and is never told yes.
            if headers.get("content-type", "").split(";")[0].strip().lower() != "application/json":
                remedy = "Send it with Content-Type: application/json"
                return InputError("The request is not JSON", remedy), 415
            length = headers.get("content-length", "")
            if length.isdecimal() and int(length) > limits.REQUEST_BYTES:
                return _too_large(), 413
        return None

    def _is_ours(self, host: str) -> bool:
        """A site can point its own name at this computer, so unknown names are refused."""
        found = re.fullmatch(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::\d{1,5})?", host)
        name = found[1] or found[2] if found else ""
        if name == self.host or is_loopback(name):
            return True
        try:
            ip_address(name)
        except ValueError:
            return False
        return not is_loopback(self.host)


def _too_large() -> InputError:
    return too_large(limits.UPLOAD_BYTES, "The upload")
