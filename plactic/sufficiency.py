"""Are true rules enough to present the plactic monoid, and which of them are redundant?"""

import itertools
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from crystal.cartan import cartan_matrix
from crystal.columns import columns_of
from crystal.isomorphism import Undecided, paired, witness
from crystal.operators import Crystal
from plactic.monoid import SEARCH_SECONDS, Monoid
from rewriting import Relation, Word

MAX_WORDS = 3_000  # compared where no finite presentation is known
MAX_INSTANCES = 100_000


class Sufficiency(NamedTuple):
    """`holds` is None when undecided. `pair` is equivalent, and not equal or not shown equal."""

    holds: bool | None
    pair: Relation | None = None
    length: int | None = None  # if set, only words up to this length were compared


_known: WeakKeyDictionary[Monoid, Sufficiency] = WeakKeyDictionary()


def sufficiency(monoid: Monoid) -> Sufficiency:
    """For a monoid whose rules all hold in its crystal.

    `crystal.columns` gives relations that are known to be enough, so it suffices to derive those.
    """
    if monoid not in _known:
        crystal = monoid.setting.need_crystal()
        families = columns_of(crystal).relations if cartan_matrix(crystal) else None
        pairs = (pair for family in families or () for pair in paired(crystal, *family))
        needed = list(itertools.islice(pairs, MAX_INSTANCES))
        if families is not None and len(needed) < MAX_INSTANCES:
            _known[monoid] = _follow(monoid, needed)
        else:
            length = max(k for k in range(1, 9) if crystal.n**k <= MAX_WORDS)
            found = _follow(monoid, _equivalent_pairs(crystal, length))
            _known[monoid] = found._replace(length=length) if found.holds else found
    return _known[monoid]


def _equivalent_pairs(crystal: Crystal, length: int) -> Iterator[Relation]:
    classes: dict[object, list[Word]] = {}
    for k in range(length + 1):
        for word in map("".join, itertools.product(crystal.letters, repeat=k)):
            key = crystal.weight(word), tuple(crystal.highest(word)[1])
            known = classes.setdefault(key, [])
            first = next((other for other in known if not witness(crystal, word, other)), None)
            if first is None:
                known.append(word)
            else:
                yield word, first


def _follow(monoid: Monoid, relations: Iterable[Relation]) -> Sufficiency:
    """Whether the relations all follow from the monoid's rules."""
    declared = {frozenset(relation) for relation in monoid.relations}
    result, search_left = Sufficiency(True), 2 * SEARCH_SECONDS
    try:
        for pair in relations:
            if frozenset(pair) in declared or monoid.reduce(pair[0]) == monoid.reduce(pair[1]):
                continue
            started = time.monotonic()
            equal = monoid.decide(*pair, search_left / 4).equal if search_left > 0.01 else None
            search_left -= time.monotonic() - started
            if equal is False:
                return Sufficiency(False, pair)
            if equal is None and result.holds:
                result = Sufficiency(None, pair)
    except Undecided:
        return Sufficiency(None)
    return result


def is_plactic(monoid: Monoid) -> bool:
    """Whether the monoid is shown to be its crystal's plactic monoid."""
    return (
        monoid.sound
        and cartan_matrix(monoid.setting.need_crystal()) is not None
        and sufficiency(monoid) == Sufficiency(True)
    )


def redundancy(monoid: Monoid) -> dict[str, bool | None]:
    """For each family of word rules, whether it follows from all the others."""
    p = monoid.presentation
    verdicts = {}
    for name in dict.fromkeys(rule.name for rule in p.rules):
        others = replace(p, rules=tuple(rule for rule in p.rules if rule.name != name))
        family = [(rule.left, rule.right) for rule in p.rules if rule.name == name]
        verdicts[name] = _follow(Monoid(others, monoid.limits), family).holds
    return verdicts
