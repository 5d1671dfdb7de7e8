"""Highest weight words, as walks in the dominant chamber."""

from collections import Counter
from collections.abc import Iterator

from plactic.crystal import Weight
from plactic.crystal.operators import Crystal
from plactic.rewriting import Letters, budget

MAX_STEPS = 1_500_000


class Walks:
    """The highest words of one length and one weight, found backwards from their end.

    `u x` is highest just when u is, and ε(x) ≤ wt(u). Raises OverflowError past MAX_STEPS.
    """

    def __init__(self, crystal: Crystal, length: int, weight: Weight) -> None:
        self._steps = [
            (x, crystal.weight(x), [colour.epsilon[x] for colour in crystal.colours])
            for x in crystal.letters
        ]
        self._origin = (0,) * crystal.rank
        stride = max(sum(step) for _, step, _ in self._steps)
        # _ways[k][μ] counts the ways to finish from μ with k letters to go.
        self._ways = [Counter({weight: 1})]
        states = length
        for before in range(length - 1, -1, -1):
            budget.tick()
            layer: Counter[Weight] = Counter()
            for end, ways in self._ways[-1].items():
                for _, step, needed in self._steps:
                    start = tuple(map(int.__sub__, end, step))
                    if sum(start) <= stride * before and all(map(int.__ge__, start, needed)):
                        layer[start] += ways
            self._ways.append(layer)
            states += len(layer)
            if states * len(self._steps) > MAX_STEPS:
                raise OverflowError(
                    f"counting the words of length {length:,} takes over {MAX_STEPS:,} steps"
                )

    @property
    def count(self) -> int:
        return self._ways[-1][self._origin]

    def __iter__(self) -> Iterator[Letters]:
        todo = [("", self._origin)] if self.count else []
        while todo:
            word, weight = todo.pop()
            to_go = len(self._ways) - 2 - len(word)
            if to_go < 0:
                yield word
                continue
            for x, step, needed in reversed(self._steps):
                end = tuple(map(int.__add__, weight, step))
                if end in self._ways[to_go] and all(map(int.__ge__, weight, needed)):
                    todo.append((word + x, end))
