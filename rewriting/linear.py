"""Rewriting linear combinations of words, over any exact field."""

from __future__ import annotations

import heapq
import math
import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from plactic.rewriting import Letters
from plactic.rewriting.budget import Exhausted
from plactic.rewriting.matching import Matcher, replaced
from plactic.rewriting.orders import Order

Coefficient = Any  # has + - * /, and is false when zero
Combination = dict[Letters, Coefficient]
Tensor = tuple[Letters, ...]  # v_C ⊗ v_C' ⊗ …, each factor a wedge of letters; () for a scalar
Terms = dict[Tensor, Coefficient]
K = TypeVar("K", bound=Hashable)

MAX_TERMS = 200_000


def combined(terms: Iterable[tuple[K, Coefficient]]) -> dict[K, Coefficient]:
    """The terms with like ones added up and zeros left out."""
    total: dict[K, Coefficient] = {}
    for key, scalar in terms:
        total[key] = total[key] + scalar if key in total else scalar
    return {key: scalar for key, scalar in total.items() if scalar}


def difference(one: Mapping[K, Coefficient], two: Mapping[K, Coefficient]) -> dict[K, Coefficient]:
    return combined([*one.items(), *((key, -scalar) for key, scalar in two.items())])


@dataclass(frozen=True, eq=False)
class LinearRule:
    name: str
    left: Letters
    right: Combination

    def applied(self, word: Letters, position: int) -> Combination:
        return {replaced(word, position, self.left, w): c for w, c in self.right.items()}


class LinearFork(NamedTuple):
    """A word that two rules take to different irreducible combinations."""

    word: Letters
    names: tuple[str, str]
    results: tuple[Combination, Combination]


@dataclass(slots=True)
class _LargestFirst:
    word: Letters
    order: Order

    def __lt__(self, other: _LargestFirst) -> bool:
        return self.order.less(other.word, self.word)


class LinearSystem:
    """Relations, each solved for its largest word. No left side contains another."""

    def __init__(self, order: Order) -> None:
        self._order = order
        self._matcher: Matcher[LinearRule] = Matcher()

    @property
    def rules(self) -> list[LinearRule]:
        return [rule for (rule,) in self._matcher.entries.values()]

    def leading(self, combination: Combination) -> Letters:
        return min(_LargestFirst(word, self._order) for word in combination).word

    def add(self, name: str, relation: Combination, deadline: float = math.inf) -> Combination:
        """Impose `relation = 0`. Return what was new in it, with leading coefficient 1."""
        relation = self.reduce(relation, deadline)
        if not relation:
            return {}
        left = self.leading(relation)
        monic = {word: scalar / relation[left] for word, scalar in relation.items()}
        outdated = [rule for rule in self.rules if left in rule.left]
        for rule in outdated:
            del self._matcher.entries[rule.left]
        right = {word: -scalar for word, scalar in monic.items() if word != left}
        self._matcher.add(left, LinearRule(name, left, right))
        for rule in outdated:
            self.add(rule.name, difference({rule.left: monic[left]}, rule.right), deadline)
        return monic

    def reduce(
        self,
        combination: Combination,
        deadline: float = math.inf,
        trace: Callable[[LinearRule, Letters, int, Combination], None] | None = None,
    ) -> Combination:
        """An irreducible form. Taking the largest word first, no word is rewritten twice.

        `trace` gets each rule, the word and position where it applied, and the whole result.
        """
        terms = dict(combination)
        heap = [_LargestFirst(word, self._order) for word in terms]
        heapq.heapify(heap)
        while heap:
            if time.monotonic() > deadline:
                raise Exhausted("time")
            if len(terms) > MAX_TERMS:
                raise Exhausted("memory")
            word = heapq.heappop(heap).word
            if not terms[word]:
                del terms[word]
            elif match := next(self._matcher.matches(word), None):
                position, _, rule = match
                scalar = terms.pop(word)
                for smaller, factor in rule.applied(word, position).items():
                    if smaller in terms:
                        terms[smaller] += scalar * factor
                    else:
                        terms[smaller] = scalar * factor
                        heapq.heappush(heap, _LargestFirst(smaller, self._order))
                if trace:
                    trace(rule, word, position, combined(terms.items()))
        return terms

    def forks(self, deadline: float = math.inf) -> Iterator[LinearFork]:
        """The overlaps that do not join. With none, Bergman's diamond lemma gives confluence."""
        for word, first, position, second in self._matcher.overlaps():
            one = self.reduce(first.applied(word, 0), deadline)
            two = self.reduce(second.applied(word, position), deadline)
            if one != two:
                yield LinearFork(word, (first.name, second.name), (one, two))
