"""Every occurrence and every overlap of a set of left sides, whether reduced or not."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

from plactic.rewriting import Letters

T = TypeVar("T")


class Matcher(Generic[T]):
    """Left sides, each with whatever the caller attaches to it."""

    def __init__(self, entries: Iterable[tuple[Letters, T]] = ()) -> None:
        self.entries: dict[Letters, list[T]] = {}
        self._lengths: list[int] = []
        for left, value in entries:
            self.add(left, value)

    def add(self, left: Letters, value: T) -> None:
        self.entries.setdefault(left, []).append(value)
        if len(left) not in self._lengths:
            self._lengths = sorted([*self._lengths, len(left)])

    def matches(self, word: Letters) -> Iterator[tuple[int, Letters, T]]:
        """Each position, from the left, with a left side that starts there."""
        for position in range(len(word) + 1):
            for length in self._lengths:
                if position + length > len(word):
                    break
                left = word[position : position + length]
                for value in self.entries.get(left, ()):
                    yield position, left, value

    def overlaps(self) -> Iterator[tuple[Letters, T, int, T]]:
        """Each word that starts with one left side and has another that meets it.

        Given as the word, the first entry, and the position and entry of the second.
        """
        by_prefix: dict[Letters, list[Letters]] = defaultdict(list)
        for left in self.entries:
            for length in range(1, len(left)):
                by_prefix[left[:length]].append(left)
        for left, firsts in self.entries.items():
            for first in firsts:
                for position, _, second in self.matches(left):
                    if second is not first:
                        yield left, first, position, second
                for position in range(1, len(left)):
                    for other in by_prefix.get(left[position:], ()):
                        for second in self.entries[other]:
                            yield left[:position] + other, first, position, second


def replaced(word: Letters, position: int, left: Letters, right: Letters) -> Letters:
    return word[:position] + right + word[position + len(left) :]
