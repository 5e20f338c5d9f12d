import json
import re
import socket
import subprocess
import sys
from urllib.request import Request, urlopen

import pytest
from flask import Flask

from portal.serving import CannotListen, serve
from tests.parts import ROOT


@pytest.fixture(scope="module")
def port(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "jinshi.toml").write_text("[portal]\nproxies = 1\n", encoding="utf-8")
    command = [sys.executable, "-m", "jinshi", "serve", "--port", "0", "--index", sample.engine.location]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            yield int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
        finally:
            server.terminate()


def ask(port, path, headers=()):
    with urlopen(Request(f"http://127.0.0.1:{port}{path}", headers=dict(headers)), timeout=30) as response:
        return json.load(response)


def test_forwarded_headers_reach_the_portal(port):
    forwarded = {"X-Forwarded-Proto": "https", "X-Forwarded-Host": "museum.example"}
    assert ask(port, "/api/v1/openapi.json", forwarded)["servers"] == [{"url": "https://museum.example"}]


def test_chinese_in_an_address_may_come_unencoded_as_curl_sends_it(port):
    with socket.create_connection(("127.0.0.1", port), timeout=30) as connection, connection.makefile("rb") as answer:
        connection.sendall("GET /api/v1/search?q=鼎 HTTP/1.0\r\n\r\n".encode())
        found = json.loads(answer.read().partition(b"\r\n\r\n")[2])
    assert found["total"] > 0 and found == ask(port, "/api/v1/search?q=%E9%BC%8E")


def test_the_walk_in_the_docs_prints_every_id_once(port, capsys):
    docs = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(.*?)```", docs, re.DOTALL)[1]
    exec(example.replace(":8000", f":{port}").replace("size=100", "size=30"), {})
    ids = capsys.readouterr().out.splitlines()
    assert len(ids) == len(set(ids)) == ask(port, "/api/v1/search")["total"] > 30


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CannotListen, match=f"Port {port} is in use"):
            serve(Flask(__name__), "127.0.0.1", port, pytest.fail)


@pytest.mark.parametrize(("host", "port", "said"), [("a..b", 0, "not a host name"), ("127.0.0.1", 70000, "0 to 65535")])
def test_a_bad_address_is_named(host, port, said):
    with pytest.raises(CannotListen, match=said):
        serve(Flask(__name__), host, port, pytest.fail)
