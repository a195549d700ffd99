"""The web application: its guards, and the way from a request to its reply."""

from __future__ import annotations

import mimetypes
import threading
from typing import Any

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from ccglog.base.errors import Error
from ccglog.base.limits import cancellable, check_clock, timed
from ccglog.workbench.documents import ConflictError
from ccglog.workbench.query import field
from ccglog.workbench.replies import REPLIES
from ccglog.workbench.session import Session
from ccglog.workbench.turns import Turns

LARGEST_REQUEST = 8_000_000

_OWN_NAMES = ("127.0.0.1", "localhost")
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src-attr 'unsafe-inline'; object-src 'none'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def create_app(session: Session) -> Flask:
    mimetypes.add_type(
        "text/javascript", ".js"
    )  # Windows' registry may say text/plain, which browsers refuse
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    turns = Turns()
    app.before_request(_refuse_strangers)
    app.after_request(_add_headers)
    app.register_error_handler(HTTPException, _refusal)
    app.register_error_handler(Error, _mistake)

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.post("/api/<name>")
    def reply(name: str) -> dict[str, Any]:
        if name not in REPLIES:
            abort(404)
        body = _body()
        asker = field(body, "page", "")[:100]
        overtaken = turns.take(asker, field(body, "turn", 0)) if asker else threading.Event()
        with cancellable(overtaken), timed(session.limits):
            check_clock()
            return REPLIES[name](session, body)

    return app


def _refuse_strangers() -> None:
    # Any site can point a name of its own at 127.0.0.1, or post to it from the user's browser.
    # The port is not checked, so that ssh can forward another one here.
    host = request.headers.get("Host", "").lower()
    name, _, port = host.partition(":")
    if name not in _OWN_NAMES or (port and not port.isdigit()):
        abort(403, "the workbench answers only to 127.0.0.1 and localhost")
    if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
        abort(403, "the workbench answers only to its own page")


def _body() -> dict[str, Any]:
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    if not isinstance(body, dict):
        raise Error("a request is one JSON object")
    return body


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _refusal(error: HTTPException) -> tuple[dict[str, Any], int]:
    too_large = f"the grammar is too large for the workbench, which takes {LARGEST_REQUEST:,} bytes"
    return {"error": too_large if error.code == 413 else error.description}, error.code or 500


def _mistake(error: Error) -> tuple[dict[str, Any], int]:
    return {"error": str(error)}, 409 if isinstance(error, ConflictError) else 400
