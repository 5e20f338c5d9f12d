"""Serves the portal on waitress."""

import errno
import logging
import re
import socket
from collections.abc import Callable

from flask import Flask
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server

from portal.pipeline import LARGEST_BODY

THREADS = 8

_NOT_ASCII = re.compile(rb"[\x80-\xff]")


class CannotListen(Exception):
    """The address cannot be served on. The message is for the user."""


class _Parser(HTTPRequestParser):
    def parse_header(self, header_plus: bytes) -> None:
        """curl sends `?q=鼎` as it was typed, which waitress would refuse."""
        line, end, headers = header_plus.partition(b"\r\n")
        super().parse_header(_NOT_ASCII.sub(lambda byte: b"%%%02X" % byte[0][0], line) + end + headers)


class _Channel(HTTPChannel):
    parser_class = _Parser


def serve(app: Flask, host: str, port: int, on_ready: Callable[[str], object]) -> None:
    """Serves until interrupted. `on_ready` gets the portal's URL once requests are taken; port 0 picks a free one."""
    with _listen(host, port) as listener:
        # A queue is normal under load, and waitress would warn of it on every request.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(
            app,
            sockets=[listener],
            threads=THREADS,
            ident="jinshi",
            connection_limit=500,
            channel_timeout=60,
            max_request_body_size=16 * LARGEST_BODY,  # the portal words the refusal of smaller ones
            clear_untrusted_proxy_headers=False,  # `portal.proxy` decides, so that any WSGI server behaves alike
        )
        assert isinstance(server, BaseWSGIServer)  # one socket gives one server
        server.channel_class = _Channel
        try:
            on_ready(_url(host, listener.getsockname()[1]))
            server.run()
        finally:
            server.close()


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise CannotListen(f"The port is {port}; it must be from 0 to 65535.")
    try:
        found = socket.getaddrinfo(host or None, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
        family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        return socket.create_server(address, family=family, backlog=1024)
    except (socket.gaierror, UnicodeError) as error:
        raise CannotListen(f"{host!r} is not a host name or an address. Try --host 127.0.0.1.") from error
    except OSError as error:
        causes = {
            errno.EADDRINUSE: f"Port {port} is in use on {host}. Stop what is using it, or choose another with --port.",
            errno.EACCES: f"This user may not listen on port {port}. Choose one above 1023 with --port.",
            errno.EADDRNOTAVAIL: f"{host} is not an address of this machine. Try --host 127.0.0.1.",
        }
        raise CannotListen(causes.get(error.errno or 0, f"Cannot listen on {host}:{port}: {error}")) from error


def _url(host: str, port: int) -> str:
    host = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
