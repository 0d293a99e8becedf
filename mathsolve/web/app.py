"""The routes of the editor. They serve its own page alone, and are no public interface."""

import io
import mimetypes
import threading
from dataclasses import asdict
from functools import cache, partial
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, g, render_template, request, send_file
from werkzeug.exceptions import HTTPException

from mathsolve.authoring.completion import complete
from mathsolve.authoring.library import example, examples, starter
from mathsolve.authoring.saving import Conflict
from mathsolve.errors import MathsolveError
from mathsolve.kinds import KINDS
from mathsolve.limits import MAX_FILE_BYTES
from mathsolve.render.formats import FORMATS
from mathsolve.web import jobs
from mathsolve.web.guard import protect
from mathsolve.web.worker import Superseded, Worker
from mathsolve.web.workspace import Outside, Workspace

Json = dict[str, Any]

_FORMAT_NAMES = {"pdf": "PDF", "docx": "Word", "tex": "LaTeX", "html": "Web page", "md": "Markdown"}
_STATUSES: dict[type, int] = {Conflict: 409, Outside: 403}


def create_app(workspace: Workspace, worker: Worker) -> Flask:
    # The registry of some Windows systems calls a script plain text, and browsers then refuse it.
    mimetypes.add_type("text/javascript", ".js")
    app = Flask(__name__, template_folder="pages")
    app.config["MAX_CONTENT_LENGTH"] = 8 * MAX_FILE_BYTES
    protect(app)
    _add_failures(app)
    _add_files(app, workspace)
    _add_solving(app, workspace, worker)
    app.get("/")(_page)
    app.get("/gallery")(_gallery)
    app.get("/example")(_example)
    app.post("/complete")(_complete)
    return app


def _sent(key: str) -> str:
    body = request.get_json()
    value = body.get(key) if isinstance(body, dict) else None
    return value if isinstance(value, str) else abort(400, f"the request needs the text '{key}'")


def _page() -> str:
    formats = {name: _FORMAT_NAMES.get(name, name.upper()) for name in (*_FORMAT_NAMES, *FORMATS)}
    return render_template("editor.html", nonce=g.nonce, formats=formats)


def _gallery() -> Json:
    cards = [
        {"group": each.chapter, "name": each.name, "title": each.title, "about": "", "starter": False}
        for each in examples()
    ]
    starters = [
        {"group": "Starters", "name": name, "title": name, "about": kind.summary, "starter": True}
        for name, kind in sorted(KINDS.items(), key=lambda pair: not pair[1].model)
        if kind.starter
    ]
    return {"cards": starters + cards}


def _example() -> Json:
    name = request.args["name"]
    return {"text": starter(name)[1] if "starter" in request.args else example(name).path.read_text("utf-8")}


def _complete() -> Json:
    typed, options = complete(_sent("before"), _sent("after"))
    return {"typed": typed, "options": [asdict(option) for option in options]}


def _add_files(app: Flask, workspace: Workspace) -> None:
    saving = threading.Lock()

    @app.get("/files")
    def files() -> Json:
        return {"names": workspace.names(), "only": workspace.only}

    @app.get("/file")
    def read() -> Json:
        text, version = workspace.read(request.args["name"])
        return {"text": text, "version": version}

    @app.post("/file")
    def save() -> Json:
        with saving:
            return {"version": workspace.save(_sent("name"), _sent("text"), _sent("version"))}


def _add_solving(app: Flask, workspace: Workspace, worker: Worker) -> None:
    def draft() -> jobs.Draft:
        name, variant = _sent("name"), request.get_json().get("variant")
        if variant is not None and (not isinstance(variant, int) or variant < 0):
            abort(400, "a variant is a whole number")
        return jobs.Draft(name, _sent("text"), workspace.path(name).parent, workspace.root, variant)

    @app.post("/preview")
    def preview() -> Json:
        return worker.run("preview", partial(jobs.preview, draft()))

    @app.post("/download")
    def download() -> Response:
        format = _sent("format")
        name, data = worker.run(f"download {format}", partial(jobs.download, draft(), format))
        return send_file(io.BytesIO(data), as_attachment=True, download_name=name)

    @cache
    def picture_of(path: Path) -> str:
        return worker.run(f"picture {path}", partial(jobs.picture, path))

    @app.get("/picture")
    def picture() -> Json:
        return {"svg": picture_of(example(request.args["name"]).path)}

    @app.post("/cancel")
    def cancel() -> Json:
        request.get_json()
        worker.cancel()
        return {}


def _add_failures(app: Flask) -> None:
    def failure(status: int, cause: str, remedy: str = "", line: int = 0) -> tuple[Json, int]:
        return {"error": {"line": line, "cause": cause, "remedy": remedy}}, status

    @app.errorhandler(MathsolveError)
    def refused(error: MathsolveError) -> tuple[Json, int]:
        line = error.where.line if error.where else 0
        return failure(_STATUSES.get(type(error), 422), error.cause, error.remedy, line)

    @app.errorhandler(OSError)
    def unreadable(error: OSError) -> tuple[Json, int]:
        return failure(422, f"the file cannot be used: {(error.strerror or str(error)).lower()}")

    @app.errorhandler(HTTPException)
    def malformed(error: HTTPException) -> tuple[Json, int]:
        return failure(error.code or 500, error.description or error.name)

    @app.errorhandler(Superseded)
    def superseded(_: Superseded) -> tuple[Json, int]:
        return failure(410, "solving was stopped", "Change the text to solve it again.")
