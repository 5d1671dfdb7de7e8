"""The weights of the G2-modules V(a, b): dimensions, multiplicities and tensor products.

A weight is a pair of coefficients of Λ1 and Λ2. Its depth in V(λ) is the pair (k1, k2) such that
it equals λ − k1·α1 − k2·α2.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from plactic.crystal import Depth, Weight
from plactic.crystal.operators import Crystal
from plactic.rewriting import Letters

SIMPLE_ROOTS = ((2, -1), (-3, 2))
POSITIVE_ROOTS = ((1, 0), (0, 1), (1, 1), (2, 1), (3, 1), (3, 2))  # on α1 and α2


def dimension(a: int, b: int) -> int:
    """Weyl's formula."""
    a, b = a + 1, b + 1
    return a * b * (a + b) * (a + 2 * b) * (a + 3 * b) * (2 * a + 3 * b) // 120


def depth_of(top: Weight, weight: Weight) -> Depth:
    m, n = top[0] - weight[0], top[1] - weight[1]
    return 2 * m + 3 * n, m + 2 * n


def weight_at(top: Weight, depth: Depth) -> tuple[int, int]:
    k1, k2 = depth
    return top[0] - 2 * k1 + 3 * k2, top[1] + k1 - 2 * k2


def full_depth(a: int, b: int) -> Depth:
    """That of the lowest weight."""
    return depth_of((a, b), (-a, -b))


def column_depth(crystal: Crystal, column: Letters) -> Depth:
    return depth_of((1, 0) if len(column) == 1 else (0, 1), crystal.weight(column))


def _reflected(weight: Weight, i: int) -> tuple[int, int]:
    root = SIMPLE_ROOTS[i]
    return weight[0] - weight[i] * root[0], weight[1] - weight[i] * root[1]


def dominant(weight: Weight) -> tuple[Weight, int]:
    """The dominant weight in a weight's orbit, and the sign of the reflections that reach it."""
    sign = 1
    while (least := min(weight)) < 0:
        weight, sign = _reflected(weight, weight.index(least)), -sign
    return weight, sign


def _signed_orbit(weight: Weight) -> Iterator[tuple[Weight, int]]:
    for k in range(12):
        yield weight, (-1) ** k
        weight = _reflected(weight, k % 2)


def multiplicities(top: Weight, box: Depth) -> Callable[[Depth], int]:
    """Kostant's formula for V(top), as a function of the depths up to `box`.

    Its table has one cell for each such depth, and fits 64 bits below 10^9 cells.
    """
    import numpy as np

    partitions = np.zeros((box[0] + 1, box[1] + 1), np.int64)
    partitions[0] = 1  # this accounts for α2
    for r1, r2 in POSITIVE_ROOTS:
        if r1 and r2 <= box[1]:
            for k1 in range(r1, box[0] + 1):
                partitions[k1, r2:] += partitions[k1 - r1, : box[1] + 1 - r2]
    shifted = (top[0] + 1, top[1] + 1)
    terms = [(depth_of(shifted, image), sign) for image, sign in _signed_orbit(shifted)]
    return lambda depth: sum(
        sign * int(partitions[depth[0] - k1, depth[1] - k2])
        for (k1, k2), sign in terms
        if depth[0] >= k1 and depth[1] >= k2
    )


def character(top: Weight) -> dict[Weight, int]:
    """Every weight of V(top), with its multiplicity."""
    box = full_depth(*top)
    multiplicity = multiplicities(top, box)
    depths = ((k1, k2) for k1 in range(box[0] + 1) for k2 in range(box[1] + 1))
    return {weight_at(top, depth): m for depth in depths if (m := multiplicity(depth))}


def tensor(components: dict[Weight, int], factor: dict[Weight, int]) -> dict[Weight, int]:
    """A sum of modules times a module with the character `factor`, by Brauer and Klimyk."""
    shifted: Counter[Weight] = Counter()
    for (a, b), copies in components.items():
        for (m, n), multiplicity in factor.items():
            shifted[a + m + 1, b + n + 1] += copies * multiplicity
    total: Counter[Weight] = Counter()
    for weight, copies in shifted.items():
        (a, b), sign = dominant(weight)
        if a and b:
            total[a - 1, b - 1] += sign * copies
    return {weight: copies for weight, copies in total.items() if copies}


def decomposition_work(tops: Sequence[Weight]) -> int:
    """An estimate of the steps that `decompose` takes: weights of a factor times components."""
    ordered = sorted(tops, key=lambda top: -dimension(*top))
    work, components, a, b = 0, 1, 0, 0
    for top in ordered[1:]:
        k1, k2 = full_depth(*top)
        work += (components + 10) * (k1 + 1) * (k2 + 1) // 2
        a, b = a + top[0], b + top[1]
        k1, k2 = full_depth(a, b)
        dominants = (k1 + full_depth(*ordered[0])[0] + 2) ** 2 // 40 + 1
        components = min((k1 + 1) * (k2 + 1), dominants)
    return work


def decompose(tops: Sequence[Weight]) -> dict[Weight, int]:
    """The components of a tensor product, the highest first, with their multiplicities."""
    largest, *others = sorted(tops, key=lambda top: -dimension(*top)) or [(0, 0)]
    characters = {top: character(top) for top in set(others)}
    components = {largest: 1}
    for top in others:
        components = tensor(components, characters[top])
    return dict(sorted(components.items(), key=lambda item: depth_of((0, 0), item[0])))
