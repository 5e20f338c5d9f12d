import http.client
import json
import socket
import subprocess
import sys
from contextlib import closing
from urllib.parse import urlsplit

import pytest
from flask import Flask

from portal.serving import CannotListen, serve


def test_port_0_serves_on_a_free_port_and_forwarded_headers_reach_the_portal(sample, tmp_path):
    (tmp_path / "jinshi.toml").write_text("[portal]\nproxies = 1\nrate_limit = 1\n", encoding="utf-8")
    command = [sys.executable, "-m", "jinshi", "serve", "--port", "0", "--index", sample.engine.location]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            url = urlsplit(next(word for word in server.stdout.readline().split() if word.startswith("http")))
            with closing(http.client.HTTPConnection(url.hostname, url.port, timeout=30)) as connection:

                def ask(**headers):
                    connection.request("GET", "/api/v1/search?q=%E9%BC%8E", headers=headers)
                    return json.load(connection.getresponse())

                assert ask()["total"] == ask()["total"] == ask(**{"X-Forwarded-For": "192.0.2.1"})["total"] > 0
                assert ask(**{"X-Forwarded-For": "192.0.2.1"})["error"]["code"] == "too_many_requests"
        finally:
            server.terminate()


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CannotListen, match=f"Port {port} is in use"):
            serve(Flask(__name__), "127.0.0.1", port, pytest.fail)


@pytest.mark.parametrize(("host", "port", "said"), [("a..b", 0, "not a host name"), ("127.0.0.1", 70000, "0 to 65535")])
def test_a_bad_address_is_named(host, port, said):
    with pytest.raises(CannotListen, match=said):
        serve(Flask(__name__), host, port, pytest.fail)
