"""Rewriting linear combinations of words, over any exact field."""

from __future__ import annotations

import functools
import heapq
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from plactic.rewriting import Letters, budget
from plactic.rewriting.matching import Matcher, replaced
from plactic.rewriting.orders import Order

Coefficient = Any  # has + - * /, and is false when zero
Combination = dict[Letters, Coefficient]
# v_C ⊗ v_C' ⊗ …, each factor a word. An empty one is the unit, which alone is (): a scalar.
Tensor = tuple[Letters, ...]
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


def tensor_of(*factors: Letters) -> Tensor:
    return () if factors == ("",) else factors


def as_terms(combination: Mapping[Letters, Coefficient]) -> Terms:
    return {tensor_of(word): scalar for word, scalar in combination.items()}


def by_factor(terms: Terms, change: Callable[[Combination, Tensor, Tensor], Combination]) -> Terms:
    """Apply a linear map to each factor in turn. It is told the factors before and after."""
    terms = {key or ("",): scalar for key, scalar in terms.items()}
    for k in range(max(map(len, terms), default=0)):
        groups: dict[tuple[Tensor, Tensor], Combination] = {}
        for key in [key for key in terms if len(key) > k]:
            groups.setdefault((key[:k], key[k + 1 :]), {})[key[k]] = terms.pop(key)
        for (before, after), group in groups.items():
            budget.tick()
            for word, scalar in change(group, before, after).items():
                terms[*before, word, *after] = scalar
            if len(terms) > MAX_TERMS:
                raise budget.Exhausted("memory")
    return {tensor_of(*key): scalar for key, scalar in terms.items()}


def largest(words: Iterable[Letters], order: Order) -> Letters:
    return functools.reduce(lambda u, v: v if order.less(u, v) else u, words)


class LinearRule(NamedTuple):
    name: str
    left: Letters
    right: Combination

    def applied(self, word: Letters, position: int) -> Combination:
        return {replaced(word, position, self.left, w): c for w, c in self.right.items()}


def solved(name: str, relation: Combination, order: Order) -> LinearRule:
    """`relation = 0`, solved for its largest word."""
    left = largest(relation, order)
    return LinearRule(
        name, left, {w: -c / relation[left] for w, c in relation.items() if w != left}
    )


class Rewrite(NamedTuple):
    """A rule, applied to the term `scalar * word`."""

    scalar: Coefficient
    word: Letters
    position: int
    left: Letters


@dataclass(slots=True)
class _LargestFirst:
    word: Letters
    order: Order

    def __lt__(self, other: _LargestFirst) -> bool:
        return self.order.less(other.word, self.word)


def rewrites(
    terms: Combination,
    lefts: Collection[Letters],
    right_of: Callable[[Letters], Combination],
    order: Order,
) -> Iterator[Rewrite]:
    """Reduce the terms in place, a step at a time. The largest word goes first, so none goes twice.

    In a word, the left side that ends first is taken. So the result is that of `rows.Reducer`,
    whether or not the rules are confluent.
    """
    lengths = sorted(set(map(len, lefts)))
    heap = [_LargestFirst(word, order) for word in terms]
    heapq.heapify(heap)
    while heap:
        budget.tick()
        if len(terms) > MAX_TERMS:
            raise budget.Exhausted("memory")
        word = heapq.heappop(heap).word
        spans = ((end - n, end) for end in range(len(word) + 1) for n in lengths if n <= end)
        if not terms[word]:
            del terms[word]
        elif span := next((span for span in spans if word[span[0] : span[1]] in lefts), None):
            step = Rewrite(terms.pop(word), word, span[0], word[span[0] : span[1]])
            for right, factor in right_of(step.left).items():
                smaller = replaced(word, step.position, step.left, right)
                if smaller in terms:
                    terms[smaller] += step.scalar * factor
                else:
                    terms[smaller] = step.scalar * factor
                    heapq.heappush(heap, _LargestFirst(smaller, order))
            yield step


def reduced(
    combination: Combination, rights: Mapping[Letters, Combination], order: Order
) -> Combination:
    terms = dict(combination)
    for _ in rewrites(terms, rights, rights.__getitem__, order):
        pass
    return terms


def interreduced(relations: Iterable[tuple[str, Combination]], order: Order) -> list[LinearRule]:
    """Rules for these named relations, in which no left side contains another."""
    names: dict[Letters, str] = {}
    rights: dict[Letters, Combination] = {}
    todo = list(relations)[::-1]
    while todo:
        name, relation = todo.pop()
        if rest := reduced(relation, rights, order):
            rule = solved(name, rest, order)
            for left in [left for left in rights if rule.left in left]:
                one = rest[rule.left] ** 0
                todo.append((names.pop(left), difference({left: one}, rights.pop(left))))
            names[rule.left], rights[rule.left] = name, rule.right
    return [LinearRule(names[left], left, right) for left, right in rights.items()]


class LinearFork(NamedTuple):
    """A word that two rules take to different irreducible combinations."""

    word: Letters
    names: tuple[str, str]
    results: tuple[Combination, Combination]


def find_fork(rules: Sequence[LinearRule], order: Order) -> LinearFork | None:
    """A shortest overlap that does not join. If there is none, Bergman's diamond lemma gives
    confluence.
    """
    rights = {rule.left: rule.right for rule in reversed(rules)}
    overlaps = Matcher((rule.left, rule) for rule in rules).overlaps()
    for word, first, position, second in sorted(overlaps, key=lambda overlap: len(overlap[0])):
        one = reduced(first.applied(word, 0), rights, order)
        two = reduced(second.applied(word, position), rights, order)
        if one != two:
            return LinearFork(word, (first.name, second.name), (one, two))
    return None
