"""The two ways to run the kernels: interpreted on lists, or compiled by numba on arrays."""

import functools
import os
from collections.abc import Callable, Sequence
from typing import Any

from plactic.rewriting import Letters, kernels
from plactic.rewriting.kernels import Array

# Seconds of interpreted work after which loading numba pays.
PAYS_AFTER = 0.4
# Seconds that numba may need on its first run, before it has a cache. Nothing can interrupt it.
FIRST_START = 5.0


class Interpreted:
    """Plain Python: it starts at once and needs no other package."""

    fuel = 20_000  # rule applications between two looks at the clock

    def kernel(self, function: Callable[..., Any]) -> Callable[..., Any]:
        return function

    def array(self, values: Sequence[int]) -> Array:
        return list(values)

    def filled(self, value: int, size: int) -> Array:
        return [value] * size

    def letters(self, word: Letters) -> Array:
        return list(map(ord, word))

    def spell(self, states: Array, n: int, last: Array, counts: Array = None) -> Letters:
        """The word that a stretch of tape stands for."""
        if counts is None:
            return "".join([chr(last[state // n]) for state in states])
        return "".join([chr(last[s // n]) * k for s, k in zip(states, counts, strict=True)])


class Compiled(Interpreted):
    fuel = 2_000_000

    def __init__(self) -> None:
        import numba
        import numpy
        from numba.extending import register_jitable

        self._numpy = numpy
        unsigned = {"locals": dict.fromkeys(kernels.INDICES, numba.uint32)}
        options: dict[object, Any] = {
            kernels.reduce_letters: unsigned,
            kernels.reduce_runs: unsigned,
        }
        register_jitable(kernels.prepend)
        register_jitable(**unsigned)(kernels.reduce_letters)

        @functools.cache
        def jit(function: Callable[..., Any]) -> Any:
            try:
                return numba.njit(cache=True, **options.get(function, {}))(function)
            except RuntimeError:  # no folder where the cache can be written
                return numba.njit(**options.get(function, {}))(function)

        self._jit = jit

    def kernel(self, function: Callable[..., Any]) -> Any:
        return self._jit(function)

    def array(self, values: Sequence[int]) -> Array:
        return self._numpy.array(values, "i4")

    def filled(self, value: int, size: int) -> Array:
        return self._numpy.full(size, value, "i4") if value else self._numpy.zeros(size, "i4")

    def letters(self, word: Letters) -> Array:
        encoding, kind = ("ascii", "u1") if word.isascii() else ("utf-32-le", "<i4")
        return self._numpy.frombuffer(word.encode(encoding), kind).astype("i4")

    def spell(self, states: Array, n: int, last: Array, counts: Array = None) -> Letters:
        letters = last[states // n]
        if counts is not None:
            letters = letters.repeat(counts)
        return str(letters.astype("<i4", copy=False).tobytes(), "utf-32-le")


INTERPRETED = Interpreted()


@functools.cache
def _compiled() -> Interpreted:
    try:
        return Compiled()
    except ImportError:
        return INTERPRETED


def choose(work: float, time_left: float = FIRST_START) -> Interpreted:
    """The backend for a job that takes, or has taken, `work` seconds when interpreted."""
    if os.environ.get("PLACTIC_NUMBA") == "0":
        return INTERPRETED
    started = _compiled.cache_info().currsize
    if (started and work > 0.002) or (work > PAYS_AFTER and time_left >= FIRST_START):
        return _compiled()
    return INTERPRETED
