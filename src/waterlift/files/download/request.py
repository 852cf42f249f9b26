"""One request to a service, bounded in time, in tries and in size."""

from __future__ import annotations

import json
import socket
import ssl
from collections.abc import Mapping
from http.client import HTTPException, IncompleteRead
from time import monotonic, sleep
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPRedirectHandler, Request, build_opener

from waterlift.errors import InputError
from waterlift.files import limits
from waterlift.files.text import too_large

SILENCE_SECONDS = 60.0
"""How long a service may send nothing."""
REPLY_SECONDS = 600.0
"""How long a whole reply may take."""
PAUSES = (2.0, 8.0)
"""The seconds before each further try."""
LONGEST_PAUSE = 60.0

# PVGIS answers 529 when it is overloaded. It and POWER answer 429 to too many requests.
_TRY_AGAIN = frozenset({408, 429, 500, 502, 503, 504, 529})
_CHUNK = 65536
_BY_HAND = "or download the file in a browser"


class _SafeRedirects(HTTPRedirectHandler):
    """Follows a redirect to an encrypted address, or within the same server."""

    def redirect_request(self, req: Request, *arguments: Any) -> Request | None:
        target = urlsplit(arguments[-1])
        if target.scheme == "https" or target[:2] == urlsplit(req.full_url)[:2]:
            return super().redirect_request(req, *arguments)
        return None


def get(service: str, url: str, query: Mapping[str, object]) -> bytes:
    """The body of a service's reply. A busy service or a broken connection is tried again."""
    request = Request(f"{url}?{urlencode(query, safe=',')}", headers={"User-Agent": "waterlift"})
    for pause in (*PAUSES, None):
        asked = 0.0
        try:
            with build_opener(_SafeRedirects).open(request, timeout=SILENCE_SECONDS) as reply:
                return _body(reply, service)
        except HTTPError as error:
            with error:
                if error.code not in _TRY_AGAIN:
                    raise _refused(service, error) from None
                failure = f"it is busy or out of order, status {error.code}"
                asked = _pause_asked(error)
        except (OSError, HTTPException) as error:
            failure = _failure(service, getattr(error, "reason", None) or error)
        if pause is not None:
            sleep(max(pause, asked))
    raise InputError(
        f"{service} did not answer in {len(PAUSES) + 1} tries ({failure})",
        f"Check the internet connection and try again later, {_BY_HAND}",
    )


def _body(reply: Any, service: str) -> bytes:
    deadline = monotonic() + REPLY_SECONDS
    body = bytearray()
    # `length` is what remains of the size that the server announced.
    while len(body) + (reply.length or 0) <= limits.DOWNLOAD_BYTES:
        if monotonic() > deadline:
            raise InputError(
                f"The reply from {service} took longer than {REPLY_SECONDS:g} seconds",
                f"Try again on a faster connection, {_BY_HAND}",
            )
        if chunk := reply.read1(_CHUNK):
            body += chunk
        elif reply.length:
            raise IncompleteRead(b"", reply.length)
        else:
            return bytes(body)
    problem = too_large(limits.DOWNLOAD_BYTES, f"The reply from {service}").problem
    raise InputError(problem, f"Try again later, {_BY_HAND}")


def _pause_asked(error: HTTPError) -> float:
    seconds = error.headers.get("Retry-After", "")
    return min(float(seconds), LONGEST_PAUSE) if seconds.isdecimal() else 0.0


def _failure(service: str, cause: object) -> str:
    if isinstance(cause, ssl.SSLCertVerificationError):
        raise InputError(
            f"The certificate of {service} could not be verified",
            f"Check the computer's date and the network's sign-in page, {_BY_HAND}",
        ) from None
    if isinstance(cause, TimeoutError):
        return "it timed out"
    if isinstance(cause, socket.gaierror):
        return "its address was not found"
    if isinstance(cause, HTTPException):
        return "the reply was cut short"
    return "the connection failed"


def _refused(service: str, error: HTTPError) -> InputError:
    """PVGIS gives its reason as `message`, and POWER as `messages` or `detail`."""
    try:
        reply = json.loads(error.read(_CHUNK))
        reason = reply.get("message") or reply.get("messages") or reply["detail"]
        reasons = reason if isinstance(reason, list) else [reason]
        said = " ".join(str(r["msg"] if isinstance(r, dict) else r) for r in reasons)
    except (ValueError, LookupError, AttributeError, RecursionError, OSError, HTTPException):
        return InputError(
            f"{service} refused the request (status {error.code})", f"Try again later, {_BY_HAND}"
        )
    said = "".join(c if c.isprintable() else " " for c in said[:300])
    return InputError(
        f'{service} refused the request: "{said}"', f"Check what you asked for, {_BY_HAND}"
    )
