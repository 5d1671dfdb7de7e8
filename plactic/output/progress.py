"""Progress on a terminal. It appears only once a run has taken long enough to need it."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

DELAY = 0.7  # seconds


@contextlib.contextmanager
def progress(label: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the number done so far."""
    due = time.monotonic() + DELAY if sys.stderr.isatty() else float("inf")
    bar: Any = None

    def update(done: int) -> None:
        nonlocal bar
        if bar is None and time.monotonic() > due:
            from rich import progress as columns
            from rich.console import Console

            bar = columns.Progress(
                f"{label}: {{task.completed:,}}",
                columns.BarColumn(),
                columns.TimeElapsedColumn(),
                console=Console(stderr=True),
                transient=True,
                redirect_stdout=False,
            )
            bar.add_task(label, total=total)
            bar.start()
        if bar is not None:
            bar.update(bar.task_ids[0], completed=done)

    try:
        yield update
    finally:
        if bar is not None:
            bar.stop()
