"""Long work: its time limit, and its progress, which a terminal shows once it is needed."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

from plactic.grammar.errors import LimitError
from plactic.rewriting import budget

DELAY = 0.7  # seconds
SECONDS = 20  # for any one piece of work that has no limit of its own


@contextlib.contextmanager
def progress(label: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with the number done so far. `budget.tick` calls it too."""
    due = time.monotonic() + DELAY if sys.stderr.isatty() else float("inf")
    bar: Any = None

    def update(done: int | None) -> None:
        nonlocal bar
        if bar is None and time.monotonic() > due:
            from rich import progress as columns
            from rich.console import Console

            bar = columns.Progress(
                label + ": {task.completed:,}" * (done is not None),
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
        with budget.watched(update):
            yield update
    finally:
        if bar is not None:
            bar.stop()


@contextlib.contextmanager
def bounded(
    work: str, letters: int = 0, seconds: float | None = None, advice: str = ""
) -> Iterator[None]:
    """Limit work on so many letters, show its progress, and report the limit that stops it."""
    seconds = SECONDS + letters // 50_000 if seconds is None else seconds
    try:
        with budget.within(seconds), progress(work):
            yield
    except budget.Exhausted as error:
        cause = f"takes over {seconds:g} s{advice}" if error.limit == "time" else "grows too large"
        raise LimitError(f"{work} {cause}") from None
    except OverflowError as error:
        raise LimitError(str(error)) from None
