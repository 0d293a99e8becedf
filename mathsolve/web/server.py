"""Listening on the loopback interface."""

import os
import socket
import sys
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from mathsolve.errors import InputError
from mathsolve.web.app import create_app
from mathsolve.web.jobs import warm_up
from mathsolve.web.worker import Worker
from mathsolve.web.workspace import workspace_at

_HOST = "127.0.0.1"
_USUAL_PORT = 8750


class _QuietHandler(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """Every keystroke makes a request, and a line for each would bury real messages."""


@contextmanager
def serving(path: Path, port: int | None = None) -> Iterator[tuple[BaseWSGIServer, str]]:
    """A server that is ready for `serve_forever`, and its address."""
    workspace = workspace_at(path)
    with _listening(port) as listener, Worker(warm_up) as worker:
        app, port = create_app(workspace, worker), listener.getsockname()[1]
        server = make_server(_HOST, port, app, True, request_handler=_QuietHandler, fd=listener.fileno())
        with server:
            yield server, f"http://{_HOST}:{port}/"


def _listening(port: int | None) -> socket.socket:
    if port is None:
        with suppress(OSError):
            return socket.create_server((_HOST, _USUAL_PORT))
    try:
        return socket.create_server((_HOST, port or 0))
    except OSError as error:
        cause = f"port {port} cannot be used: {os.strerror(error.errno or 0).lower()}"
        raise InputError(cause, None, "Choose another with --port, or leave --port out.") from None


def open_browser(address: str) -> None:
    """Open the page, unless there is no desktop: a text browser would then take over the terminal."""
    if sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))):
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
