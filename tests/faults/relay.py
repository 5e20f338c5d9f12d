"""Stands between jinshi and the run's real Elasticsearch, to make the way there fail."""

import http.client
import threading
from contextlib import closing, contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

OVERLOADED = b'{"error": {"type": "es_rejected_execution_exception", "reason": "busy"}, "status": 429}'


class Handler(BaseHTTPRequestHandler):
    def relay(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        fault = self.server.fault(self)
        if fault == "slow":
            self.server.over.wait(30)
        if fault in ("down", "slow"):
            return
        if fault == "429":
            status, answer = 429, OVERLOADED
        else:
            if fault == "401":
                del self.headers["Authorization"]
            with closing(http.client.HTTPConnection("127.0.0.1", self.server.node_port)) as upstream:
                upstream.request(self.command, self.path, body, dict(self.headers))
                response = upstream.getresponse()
                status, answer = response.status, response.read()
        with suppress(OSError):
            self.send_response(status)
            self.send_header("Content-Type", "application/json")
            self.send_header("X-Elastic-Product", "Elasticsearch")
            self.send_header("Content-Length", str(len(answer)))
            self.end_headers()
            self.wfile.write(answer)

    do_GET = do_POST = do_PUT = do_DELETE = do_HEAD = relay

    def log_message(self, *_):
        pass


@contextmanager
def relay_to(node, tls=None):
    """Set `.fault` to a function of the request that gives None, "down", "slow", "429" or "401"."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.node_port, server.fault, server.over = node.port, lambda request: None, threading.Event()
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield server
        finally:
            server.over.set()
            server.shutdown()
