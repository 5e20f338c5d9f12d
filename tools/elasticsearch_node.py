"""Runs a real Elasticsearch on loopback, from Maven Central: python -m tools.elasticsearch_node [PORT]

This is Elastic's small test distribution. It is for trying and testing jinshi, not for serving a museum.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock

VERSION = "8.19.21"
ARTIFACT = f"org.elasticsearch.distribution.integ-test-zip:elasticsearch:{VERSION}:zip"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "jinshi"
ARCHIVE = CACHE / f"elasticsearch-{VERSION}.zip"
_START_SECONDS = 300


def missing_part() -> str | None:
    if os.name != "posix":
        return "the test Elasticsearch is started by a shell script"
    if not shutil.which("java"):
        return "Java is not installed"
    return None if ARCHIVE.exists() or shutil.which("mvn") else "Maven is not installed"


def fetch() -> Path:
    CACHE.mkdir(parents=True, exist_ok=True)
    with FileLock(CACHE / "fetch.lock"), tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        if not ARCHIVE.exists():
            copy = ["mvn", "-q", "-B", "dependency:copy", f"-Dartifact={ARTIFACT}", f"-DoutputDirectory={scratch}"]
            subprocess.run(copy, check=True, cwd=scratch)
            (Path(scratch) / ARCHIVE.name).replace(ARCHIVE)
    return ARCHIVE


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@dataclass
class Node:
    home: Path
    port: int
    process: "subprocess.Popen[bytes]"

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def wait(self) -> None:
        """Until it answers over HTTP, if only to ask for a password."""
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        deadline = time.monotonic() + _START_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                opener.open(f"{self.url}/_cluster/health?wait_for_status=yellow&timeout=5s", timeout=10).close()
                return
            except urllib.error.HTTPError as error:
                with error:
                    if error.code == 401:
                        return
            except OSError:
                pass
            time.sleep(0.3)
        raise RuntimeError("Elasticsearch did not start:\n" + (self.home / "console.log").read_text()[-4000:])

    def signal(self, number: int) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, number)


@contextmanager
def node(
    *,
    port: int | None = None,
    heap: str = "1g",
    settings: Mapping[str, str] | None = None,
    password: str | None = None,
    brief: bool = False,
) -> Iterator[Node]:
    """A starting node, whose data goes with it; `wait` for it. A `brief` one starts sooner and runs slower."""
    with tempfile.TemporaryDirectory(prefix="jinshi-es-", ignore_cleanup_errors=True) as scratch:
        with zipfile.ZipFile(fetch()) as archive:
            archive.extractall(scratch)
        home, port = Path(scratch) / f"elasticsearch-{VERSION}", port or free_port()
        for script in (home / "bin").iterdir():
            script.chmod(0o755)
        options = {
            "network.host": "127.0.0.1",
            "http.port": str(port),
            "transport.port": str(free_port()),
            "discovery.type": "single-node",
            "xpack.security.enabled": str(password is not None).lower(),
            "xpack.security.autoconfiguration.enabled": "false",
            "cluster.routing.allocation.disk.threshold_enabled": "false",
            **(settings or {}),
        }
        java = Path(shutil.which("java") or "java").resolve().parent.parent
        environment = {
            **os.environ,
            "ES_JAVA_HOME": os.environ.get("ES_JAVA_HOME") or os.environ.get("JAVA_HOME") or str(java),
            "ES_JAVA_OPTS": f"-Xms{heap} -Xmx{heap}" + " -XX:TieredStopAtLevel=1" * brief,
            "ES_TMPDIR": tempfile.mkdtemp(dir=scratch),
        }
        if password:
            add = [f"{home}/bin/elasticsearch-users", "useradd", "jinshi", "-p", password, "-r", "superuser"]
            subprocess.run(add, check=True, env=environment, capture_output=True)
        user = "nobody" if os.geteuid() == 0 else None  # it refuses to run as root
        if user:
            subprocess.run(["chown", "-R", user, scratch], check=True)
        with (home / "console.log").open("wb") as log:
            command = [str(home / "bin" / "elasticsearch"), *(f"-E{name}={value}" for name, value in options.items())]
            process = subprocess.Popen(
                command, cwd=home, env=environment, user=user, stdout=log, stderr=log, start_new_session=True
            )
        started = Node(home, port, process)
        try:
            yield started
        finally:
            started.signal(signal.SIGKILL)
            process.wait()


def main(port: int) -> None:
    if reason := missing_part():
        sys.exit(f"Elasticsearch cannot run here: {reason}.")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with suppress(KeyboardInterrupt), node(port=port) as running:
        print(f"Starting Elasticsearch {VERSION} ...", flush=True)
        running.wait()
        print(f"It is up. Use --index {running.url}/jinshi  (Ctrl+C stops it and deletes its data)", flush=True)
        running.process.wait()


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 9200)
