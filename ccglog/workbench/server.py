"""Runs the application on the loopback address, and on no other."""

from __future__ import annotations

import logging
import socket

from waitress.server import create_server

from ccglog.base.errors import Error
from ccglog.workbench.app import LARGEST_REQUEST, create_app
from ccglog.workbench.session import Session

LOOPBACK = "127.0.0.1"
# A browser keeps edits for each port, so the port should be the same every time.
USUAL_PORT = 8642

_PORTS_TRIED, _THREADS, _IDLE_SECONDS = 20, 8, 30


class Server:
    """Listens at once. Without a `port`, it takes the usual one or the next that is free."""

    def __init__(self, session: Session, port: int | None = None) -> None:
        listener = _listen(
            range(USUAL_PORT, USUAL_PORT + _PORTS_TRIED) if port is None else range(port, port + 1)
        )
        self.url = f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._server = create_server(
            create_app(session),
            sockets=[listener],
            threads=_THREADS,
            # The application refuses a body just past its limit, in words that the page can show.
            max_request_body_size=2 * LARGEST_REQUEST,
            channel_timeout=_IDLE_SECONDS,
            ident="ccglog",
        )

    def run(self) -> None:
        """Serves until Ctrl-C."""
        self._server.run()


def _listen(ports: range) -> socket.socket:
    for port in ports:
        try:
            return socket.create_server((LOOPBACK, port))
        except OSError as error:
            # os.strerror does not know the numbers of Windows' socket errors.
            reason = (error.strerror or str(error)).partition(" (while")[0].lower()
    raise Error(f"cannot listen on port {ports[0]}: {reason}; choose another with --port")
