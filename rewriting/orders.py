"""Reduction orders: total, well founded, and kept by multiplication on either side."""

from dataclasses import dataclass
from typing import Protocol

from plactic.rewriting import Letters


class Order(Protocol):
    def less(self, u: Letters, v: Letters) -> bool: ...

    def __hash__(self) -> int: ...


@dataclass(frozen=True)
class Shortlex:
    """By length, then lexicographically."""

    def less(self, u: Letters, v: Letters) -> bool:
        return (len(u), u) < (len(v), v)


@dataclass(frozen=True)
class Weighted:
    """By the sum of the generators' positive weights, then lexicographically."""

    weights: tuple[int, ...]

    def less(self, u: Letters, v: Letters) -> bool:
        return (self._weight(u), u) < (self._weight(v), v)

    def _weight(self, word: Letters) -> int:
        return sum(map(self.weights.__getitem__, map(ord, word)))


@dataclass(frozen=True)
class Recursive:
    """The recursive path order, as in kbmag.

    The word with fewer copies of the largest letter is the smaller. On a tie, the leftmost
    pieces between those copies that differ decide.
    """

    def less(self, u: Letters, v: Letters) -> bool:
        while u != v:
            largest = max(u + v)
            us, vs = u.split(largest), v.split(largest)
            if len(us) != len(vs):
                return len(us) < len(vs)
            u, v = next(pair for pair in zip(us, vs, strict=True) if pair[0] != pair[1])
        return False
