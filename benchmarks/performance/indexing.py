"""Times `jinshi index`, and watches its memory."""

import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.performance.timing import JINSHI


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mib: float  # resident memory of the command and its workers together, mapped index files included


def index(corpus: Path, location: str | Path, collection: str = "corpus") -> Run:
    command = [*JINSHI, "index", str(corpus), "--collection", collection, "--index", str(location)]
    started, peak = time.perf_counter(), 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                parent = psutil.Process(process.pid)
                peak = max(peak, sum(each.memory_info().rss for each in (parent, *parent.children())))
            time.sleep(0.1)
    if process.returncode:
        raise RuntimeError(f"{command} failed")
    return Run(time.perf_counter() - started, peak / 2**20)
