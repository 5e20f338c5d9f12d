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
    # Peaks, for the command and its workers together.
    allocated_mib: float
    resident_mib: float  # with the index's mapped files, which the system may drop at will


def index(corpus: Path, location: str | Path, collection: str = "corpus") -> Run:
    command = [*JINSHI, "index", str(corpus), "--collection", collection, "--index", str(location)]
    started, allocated, resident = time.perf_counter(), 0, 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                parent = psutil.Process(process.pid)
                memory = [each.memory_info() for each in (parent, *parent.children())]
                allocated = max(allocated, sum(each.rss - getattr(each, "shared", 0) for each in memory))
                resident = max(resident, sum(each.rss for each in memory))
            time.sleep(0.25)
    if process.returncode:
        raise RuntimeError(f"{command} failed")
    return Run(round(time.perf_counter() - started, 1), allocated >> 20, resident >> 20)
