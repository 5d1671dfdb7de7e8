"""What `rules plactic` stands for. It can be large, so it is listed only once it is read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar

from plactic.crystal.cartan import cartan_matrix
from plactic.crystal.checker import paired
from plactic.crystal.columns import columns_of
from plactic.crystal.operators import Crystal
from plactic.grammar.errors import InputError, LimitError, Place
from plactic.grammar.limits import MAX_ALPHABET, MAX_RELATIONS
from plactic.rewriting import Letters, Relation, budget

T = TypeVar("T")


class Derived(Sequence[T]):
    """Items that depend on a crystal alone. Two of one kind are compared without listing them."""

    def __init__(self, crystal: Crystal, items: Callable[[Crystal], Iterable[T]]) -> None:
        self._crystal, self._items = crystal, items

    @cached_property
    def _listed(self) -> tuple[T, ...]:
        return tuple(self._items(self._crystal))

    def __len__(self) -> int:
        return len(self._listed)

    def __iter__(self) -> Iterator[T]:
        return iter(self._listed)

    def __getitem__(self, index: Any) -> Any:
        return self._listed[index]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Derived):
            return self._crystal == other._crystal
        return bool(other) and self._listed == other


def plactic_rules(crystal: Crystal) -> Iterator[tuple[str, Letters, Letters]]:
    """Each instance of the plactic relations, with the name of its family."""
    instances = (
        (f"P{number}", *sides)
        for number, (u, v) in enumerate(plactic_relations(crystal), 1)
        for sides in sorted(_at_most(MAX_RELATIONS, paired(crystal, u, v), "relations"))
    )
    return _at_most(MAX_RELATIONS, instances, "relations")


def all_columns(crystal: Crystal) -> Iterator[Letters]:
    columns = (word for top in columns_of(crystal).words for word in crystal.component(top))
    return _at_most(MAX_ALPHABET, columns, "columns")


def need_module(crystal: Crystal | None, place: Place | None = None) -> Crystal:
    """The crystal, if plactic relations can be derived from it."""
    if crystal is None:
        raise InputError("there is no crystal to derive rules from; declare its arrows", place)
    if cartan_matrix(crystal) is None:
        raise InputError(
            "these arrows are not the crystal of a module of a semisimple Lie algebra, "
            "so no finite presentation is known for them",
            place,
        )
    return crystal


def plactic_relations(crystal: Crystal) -> list[Relation]:
    """Pairs of highest words, whose components present the plactic monoid."""
    if (relations := columns_of(crystal).relations) is None:
        raise LimitError(
            "the weights of this crystal's columns have over one linear relation, "
            "which `derive` does not cover"
        )
    return relations


def _at_most(limit: int, items: Iterable[T], what: str) -> Iterator[T]:
    for number, item in enumerate(items):
        budget.tick()
        if number == limit:
            raise LimitError(f"the plactic monoid of this crystal has over {limit:,} {what}")
        yield item
