"""Servers on loopback, and how long they take to answer."""

import http.client
import statistics
import subprocess
import sys
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from tools.elasticsearch_node import free_port

JINSHI = [sys.executable, "-m", "jinshi"]


def medians(*calls: Callable[[], object], runs: int, warm_up: int = 1) -> list[float]:
    """Milliseconds for each call. They take turns, so that a slow spell of the machine falls on all alike."""
    taken: list[list[float]] = [[] for _ in calls]
    for _ in range(warm_up + runs):
        for call, times in zip(calls, taken, strict=True):
            started = time.perf_counter()
            call()
            times.append(1000 * (time.perf_counter() - started))
    return [statistics.median(times[warm_up:]) for times in taken]


class Client:
    """One kept-alive connection that accepts gzip, as a browser's does."""

    def __init__(self, port: int) -> None:
        self.port = port
        self._connection = http.client.HTTPConnection("127.0.0.1", port, timeout=300)

    def get(self, path: str) -> bytes:
        try:
            return self.get_once(path)
        except ConnectionError:  # the server closed an idle connection
            self.close()
            return self.get_once(path)

    def get_once(self, path: str) -> bytes:
        self._connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        response = self._connection.getresponse()
        body = response.read()
        body = zlib.decompress(body, 31) if response.getheader("Content-Encoding") else body
        if response.status != 200:
            raise RuntimeError(f"{path}: {response.status} {body[:300]!r}")
        return body

    def close(self) -> None:
        self._connection.close()


@contextmanager
def server(command: list[str], ready: str) -> Iterator[Client]:
    port = free_port()
    with (
        subprocess.Popen([*command, "--port", str(port)], stdout=subprocess.DEVNULL) as process,
        closing(Client(port)) as client,
    ):
        try:
            for _ in range(600):
                try:
                    client.get(ready)
                    break
                except ConnectionError:
                    client.close()
                    time.sleep(0.2)
            yield client
        finally:
            process.terminate()


@contextmanager
def portal(index: str, work: Path, *, cache: bool) -> Iterator[Client]:
    settings = work / "jinshi.toml"
    settings.write_text("" if cache else "[index]\ncache = 0\n", encoding="utf-8")
    with server([*JINSHI, "serve", "--index", index, "--settings", str(settings)], "/healthz") as client:
        yield client
