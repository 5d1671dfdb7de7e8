"""The time that the work in hand may take. Every long loop, on any floor, calls `tick`."""

import contextlib
import math
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import Literal, TypeVar

T = TypeVar("T")
_deadline = ContextVar("deadline", default=math.inf)
_watcher = ContextVar[Callable[[int | None], None]]("watcher", default=lambda _: None)


class Exhausted(Exception):
    """The work ran out of time or of memory."""

    def __init__(self, limit: Literal["time", "memory"]) -> None:
        super().__init__(limit)
        self.limit = limit


@contextlib.contextmanager
def _setting(variable: ContextVar[T], value: T) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def within(seconds: float) -> contextlib.AbstractContextManager[None]:
    """Give the work inside so many seconds, or what is left of an outer budget if that is less."""
    return _setting(_deadline, min(_deadline.get(), time.monotonic() + seconds))


def watched(watcher: Callable[[int | None], None]) -> contextlib.AbstractContextManager[None]:
    """Tell `watcher` of each tick inside."""
    return _setting(_watcher, watcher)


def time_left() -> float:
    return _deadline.get() - time.monotonic()


def tick(done: int | None = None) -> None:
    """Stop here if the time is up. `done` is a count to show on a terminal."""
    _watcher.get()(done)
    if time.monotonic() > _deadline.get():
        raise Exhausted("time")
