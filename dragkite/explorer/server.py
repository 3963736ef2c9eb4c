"""Serves the page to this computer alone."""

import errno
import logging
import signal
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from dash import Dash
from flask import Response, request
from werkzeug.serving import BaseWSGIServer, make_server

from dragkite.core.errors import InputError
from dragkite.explorer import app
from dragkite.explorer.menu import Menu
from dragkite.explorer.uploads import MAX_MEGABYTES
from dragkite.parallel.progress import Listener
from dragkite.plant.spec import Spec

HOST = "127.0.0.1"


@contextmanager
def opened(study: Spec, port: int, listener: Listener) -> Iterator[BaseWSGIServer]:
    """A server that is ready to `serve_forever`. Uploads last until it is closed. Port 0 is any free one."""
    with _listening(port) as bound, tempfile.TemporaryDirectory(prefix="dragkite-") as folder:
        page = app.of(Menu(study, Path(folder), listener))
        port = bound.getsockname()[1]
        _guard(page, port)
        logging.getLogger("werkzeug").setLevel(logging.WARNING)  # or it prints each request
        with make_server(HOST, port, page.server, threaded=True, fd=bound.fileno()) as server:
            yield server


def serve(server: BaseWSGIServer, browse: bool) -> None:
    """Until Ctrl+C or a request to end, after either of which the uploads are removed."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if browse:  # some browsers return only when they are closed
        threading.Thread(target=webbrowser.open, args=(address(server),), daemon=True).start()
    server.serve_forever()


def address(server: BaseWSGIServer) -> str:
    return f"http://{HOST}:{server.port}/"


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        why = "is in use, perhaps by another explorer" if error.errno == errno.EADDRINUSE else "cannot be opened"
        raise InputError(f"port {port} {why}; choose another with --port, or any free one with --port 0") from None


def _guard(page: Dash, port: int) -> None:
    """Other sites' pages in the same browser can neither call the server nor frame it, and it calls no other."""
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (HOST, "localhost")}
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(page.csp_hashes())}; style-src 'self' 'unsafe-inline'; "
        "img-src 'self' data:; frame-ancestors 'none'"
    )

    def refuse_foreign() -> Response | None:
        host, origin = request.headers.get("Host", "").lower(), request.headers.get("Origin")
        if host in hosts and origin in (None, f"http://{host}"):
            return None
        return Response(f"The explorer answers only its own page, http://{HOST}:{port}/\n", 403, mimetype="text/plain")

    def restrict(response: Response) -> Response:
        response.headers.update({"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff"})
        return response

    flask = page.server
    flask.debug = False  # whatever the environment says
    flask.config["MAX_CONTENT_LENGTH"] = (MAX_MEGABYTES * 4 // 3 + 2) * 10**6  # an upload comes in base 64
    flask.before_request_funcs.setdefault(None, []).insert(0, refuse_foreign)
    flask.after_request(restrict)
