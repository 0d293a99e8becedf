"""Keeping other web pages away from the editor, and the editor's page away from everything else."""

import re
import secrets

from flask import Flask, Response, abort, g, request

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?", re.IGNORECASE)
_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'nonce-{nonce}'; img-src 'self' data:; "
    "connect-src 'self'; frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)
# The solution is shown in a frame of its own, where no script runs and nothing is fetched.
_PAPER_POLICY = (
    "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'self'; "
    "base-uri 'none'; form-action 'none'; sandbox allow-same-origin"
)


def protect(app: Flask) -> None:
    app.before_request(_refuse_strangers)
    app.after_request(_restrict)


def _refuse_strangers() -> None:
    g.nonce = secrets.token_urlsafe(16)
    host = request.headers.get("Host", "")
    if not _LOOPBACK.fullmatch(host):
        abort(403, "the editor answers only to the names 127.0.0.1 and localhost")
    own_origin = request.headers.get("Origin", f"http://{host}") == f"http://{host}"
    own_site = request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
    follows_link = request.path == "/" and request.headers.get("Sec-Fetch-Dest") == "document"
    if not own_origin or not (own_site or follows_link):
        abort(403, "the editor answers only to its own page")


def _restrict(response: Response) -> Response:
    policy = _PAPER_POLICY if request.path == "/static/paper.html" else _PAGE_POLICY.format(nonce=g.nonce)
    response.headers.update(
        {
            "Content-Security-Policy": policy,
            "Cache-Control": "no-store",
            "Cross-Origin-Opener-Policy": "same-origin",
            "Cross-Origin-Resource-Policy": "same-origin",
            "Referrer-Policy": "same-origin",
            "X-Content-Type-Options": "nosniff",
        }
    )
    return response
