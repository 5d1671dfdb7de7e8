"""The monoids of the benchmark, on letters numbered from 0."""

import itertools
import string
from typing import NamedTuple

Letters = list[int]


class Monoid(NamedTuple):
    letters: int
    relations: list[tuple[Letters, Letters]]

    def rule_file(self) -> str:
        lines = [f"rule r: {text(u) or '()'} = {text(v) or '()'}" for u, v in self.relations]
        return "\n".join([f"alphabet {' '.join(string.ascii_lowercase[: self.letters])}", *lines])


def text(word: Letters) -> str:
    return "".join(string.ascii_lowercase[x] for x in word)


def coxeter(rank: int, edges: dict[tuple[int, int], int]) -> Monoid:
    relations = [([i, i], list[int]()) for i in range(rank)]
    for i, j in itertools.combinations(range(rank), 2):
        m = edges.get((i, j), 2)
        relations.append((([j, i] * m)[:m], ([i, j] * m)[:m]))
    return Monoid(rank, relations)


def symmetric(n: int) -> Monoid:
    return coxeter(n - 1, {(i, i + 1): 3 for i in range(n - 2)})


def exceptional(rank: int) -> Monoid:
    """E6, E7 and E8: a path, with the fourth letter hung on the third."""
    path = [0, 1, 2, *range(4, rank)]
    return coxeter(rank, dict.fromkeys([(2, 3), *itertools.pairwise(path)], 3))


def h4() -> Monoid:
    return coxeter(4, {(0, 1): 5, (1, 2): 3, (2, 3): 3})


def knuth(n: int) -> list[tuple[Letters, Letters]]:
    triples = list(itertools.combinations_with_replacement(range(n), 3))
    first = [([z, x, y], [x, z, y]) for x, y, z in triples if y < z]
    return first + [([y, z, x], [y, x, z]) for x, y, z in triples if x < y]


def stylic(n: int) -> Monoid:
    return Monoid(n, knuth(n) + [([x, x], [x]) for x in range(n)])


def chinese(n: int) -> Monoid:
    triples = itertools.combinations_with_replacement(range(n), 3)
    pairs = [([c, b, a], other) for a, b, c in triples for other in ([c, a, b], [b, c, a])]
    return Monoid(n, [(u, v) for u, v in pairs if u != v])


def hypoplactic(n: int) -> Monoid:
    relations = knuth(n)
    for a, b, c, d in itertools.combinations_with_replacement(range(n), 4):
        if b < c:
            relations.append(([c, a, d, b], [a, c, b, d]))
        if a < b and c < d:
            relations.append(([b, d, a, c], [d, b, c, a]))
    return Monoid(n, relations)


def full_transformations(points: int) -> Monoid:
    """Iwahori and Iwahori's presentation, as libsemigroups has it."""
    from libsemigroups_pybind11.presentation import examples

    found = examples.full_transformation_monoid_II74(points)
    return Monoid(
        len(found.alphabet()), list(zip(found.rules[::2], found.rules[1::2], strict=True))
    )
