"""Linear combinations of words, and of their tensor products, over any exact field."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from plactic.rewriting import Letters, budget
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


class LinearRule(NamedTuple):
    name: str
    left: Letters
    right: Combination


def solved(name: str, relation: Combination, order: Order) -> LinearRule:
    """`relation = 0`, solved for its largest word."""
    left = functools.reduce(lambda u, v: v if order.less(u, v) else u, relation)
    right = {word: -c / relation[left] for word, c in relation.items() if word != left}
    return LinearRule(name, left, right)
