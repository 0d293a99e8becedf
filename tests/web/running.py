"""A real editor on a free port, and jobs for a worker."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from mathsolve.errors import InputError, Position


@contextmanager
def served(path):
    program = [sys.executable, "-c", "from mathsolve.cli import main; main()"]
    command = [*program, "serve", path, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server, server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def post(address, route, **body):
    request = Request(address + route, json.dumps(body).encode(), {"Content-Type": "application/json"})
    with build_opener(ProxyHandler({})).open(request) as response:
        return json.load(response)


def stick(sign):
    Path(sign).touch()
    time.sleep(600)


def crash():
    os._exit(1)


def refuse():
    raise InputError("no", Position("a.yaml", 3), "Yes.")
