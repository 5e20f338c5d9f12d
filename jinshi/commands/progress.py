"""Shows how indexing is going, on standard error."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskID, TextColumn, TimeElapsedColumn

from indexer.writing import Options
from jinshi.settings import Settings

_MOST_PROCESSES = 4  # the engine's writer keeps up with no more


@contextmanager
def with_progress(settings: Settings) -> Iterator[Options]:
    """A live bar for each stage on a terminal; elsewhere the finished bars, once."""
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TextColumn("{task.completed:,} records"),
        TimeElapsedColumn(),
    )
    bars = Progress(*columns, console=Console(stderr=True), refresh_per_second=4)
    tasks: dict[str, TaskID] = {}

    def show(stage: str, collection: str, done: int, total: int | None) -> None:
        label = f"{stage.capitalize()} {collection}"
        if label not in tasks:
            bars.start()
            tasks[label] = bars.add_task(label, total=total)
        bars.update(tasks[label], completed=done, total=total)

    try:
        yield Options(settings.index.infer, settings.privacy.policy, min(os.cpu_count() or 1, _MOST_PROCESSES), show)
    except BaseException:
        for task in tasks.values():
            bars.remove_task(task)
        raise
    finally:
        if tasks:
            bars.stop()
