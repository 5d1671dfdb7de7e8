"""Root systems of finite type. A weight is its coefficients on the fundamental weights."""

import functools
import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

from plactic.crystal import Depth, Weight

Matrix = tuple[Weight, ...]  # the simple roots, a row each

MAX_RANK = 32
RANKS = {
    **{kind: range(least, MAX_RANK + 1) for kind, least in zip("ABCD", (1, 2, 2, 3), strict=True)},
    "E": range(6, 9),
    "F": range(4, 5),
    "G": range(2, 3),
}


def minus(u: Sequence[int], v: Sequence[int], times: int = 1) -> Weight:
    return tuple([a - times * b for a, b in zip(u, v, strict=True)])


class RootSystem:
    """`root_system` and `bourbaki` make these, one for each Cartan matrix."""

    def __init__(self, simple: Matrix) -> None:
        self.simple, self.rank = simple, len(simple)
        self.fundamental = [tuple(int(i == j) for j in self.colours) for i in self.colours]
        self.zero = (0,) * self.rank
        # The entries of each simple root that are not zero.
        self.sparse = [[(j, k) for j, k in enumerate(root) if k] for root in simple]

    @property
    def colours(self) -> range:
        return range(self.rank)

    @functools.cached_property
    def name(self) -> str | None:
        """Such as B3, if the colours are numbered as Bourbaki's are."""
        kinds = (kind for kind in RANKS if self.rank in RANKS[kind])
        return next((f"{k}{self.rank}" for k in kinds if bourbaki(k, self.rank) is self), None)

    @functools.cached_property
    def d(self) -> tuple[int, ...]:
        """The d_i with q_i = q^(d_i): half the squared length of each root, the short ones 1."""
        lengths: dict[int, Fraction] = {}
        for start in self.colours:
            if start not in lengths:
                block, queue = {start: Fraction(1)}, [start]
                for i in queue:
                    for j, entry in self.sparse[i]:
                        if j not in block:
                            block[j] = block[i] * self.simple[j][i] / entry
                            queue.append(j)
                lengths |= {i: length / min(block.values()) for i, length in block.items()}
        return tuple(int(lengths[i]) for i in self.colours)

    @functools.cached_property
    def positive(self) -> dict[Depth, Weight]:
        """Each positive root on the simple roots, with the same root as a weight."""
        roots = dict(zip(self.fundamental, self.simple, strict=True))
        queue = list(roots.items())
        for depth, root in queue:
            for i, k in enumerate(root):
                if k < 0 and (higher := minus(depth, self.fundamental[i], k)) not in roots:
                    roots[higher] = self.reflected(root, i)
                    queue.append((higher, roots[higher]))
        return roots

    def reflected(self, weight: Weight, i: int) -> Weight:
        image = list(weight)
        for j, entry in self.sparse[i]:
            image[j] -= weight[i] * entry
        return tuple(image)

    def dominant(self, weight: Weight) -> Weight:
        """The dominant weight in a weight's orbit."""
        while (least := min(weight)) < 0:
            weight = self.reflected(weight, weight.index(least))
        return weight

    def lowest(self, top: Weight) -> Weight:
        """w0(λ)."""
        return minus(self.zero, self.dominant(minus(self.zero, top)))

    @functools.cached_property
    def opposition(self) -> tuple[int, ...]:
        """For each colour i, the i* with −w0(α_i) = α_i*."""
        return tuple(-k - 1 for k in self.lowest(tuple(range(1, self.rank + 1))))

    def orbit(self, top: Weight) -> Iterator[Weight]:
        """The orbit of a dominant weight."""
        layer = [top]
        while layer:
            yield from layer
            lower = (self.reflected(w, i) for w in layer for i, k in enumerate(w) if k > 0)
            layer = list(dict.fromkeys(lower))

    def orbit_size(self, top: Weight) -> int:
        """By Macdonald's product over the heights of the roots."""
        heights = [sum(root) for root in self.positive if any(map(mul, root, top))]
        return math.prod(h + 1 for h in heights) // math.prod(heights)

    def form(self, root: Depth, weight: Sequence[int]) -> int:
        """The invariant form, of a sum of simple roots and a weight."""
        return sum(map(mul, map(mul, root, self.d), weight))

    def dimension(self, top: Weight) -> int:
        """Weyl's formula."""
        factors = [
            (k, self.form(r, (1,) * self.rank)) for r in self.positive if (k := self.form(r, top))
        ]
        return math.prod(k + rho for k, rho in factors) // math.prod(rho for _, rho in factors)

    @functools.cached_property
    def _killing(self) -> tuple[Matrix, Weight]:
        """Σ (α, μ) α, over the positive roots α, is μ times a constant on each simple factor."""
        weights = [
            tuple(
                self.d[j] * sum(root[i] * root[j] for root in self.positive) for j in self.colours
            )
            for i in self.colours
        ]
        return tuple(weights), tuple(
            sum(map(mul, weights[i], self.simple[i])) for i in self.colours
        )

    def coordinates(self, weight: Weight) -> list[int]:
        """On the simple roots, each times a positive constant."""
        return [sum(map(mul, row, weight)) for row in self._killing[0]]

    def depth(self, top: Weight, weight: Weight) -> Depth | None:
        """None unless λ − μ is a sum of simple roots."""
        parts = list(map(divmod, self.coordinates(minus(top, weight)), self._killing[1]))
        return None if any(rest or k < 0 for k, rest in parts) else tuple(k for k, _ in parts)

    def depth_in(self, top: Weight, weight: Weight) -> Depth:
        """Of a weight that is known to lie below λ."""
        depth = self.depth(top, weight)
        assert depth is not None
        return depth

    def full_depth(self, top: Weight) -> Depth:
        return self.depth_in(top, self.lowest(top))

    def weight_at(self, top: Weight, depth: Depth) -> Weight:
        weight = list(top)
        for k, root in zip(depth, self.sparse, strict=True):
            for j, entry in root:
                weight[j] -= k * entry
        return tuple(weight)


@functools.cache
def root_system(simple: Matrix) -> RootSystem:
    return RootSystem(simple)


@functools.cache
def bourbaki(kind: str, rank: int) -> RootSystem:
    """The root system of a type, for a rank in `RANKS`."""
    edges = [(i, i + 1) for i in range(rank - 1)]
    if kind == "D":
        edges[-1] = rank - 3, rank - 1
    if kind == "E":
        edges[:2] = (0, 2), (1, 3)
    rows = [[2 * (i == j) for j in range(rank)] for i in range(rank)]
    for i, j in edges:
        rows[i][j] = rows[j][i] = -1
    if multiple := {"B": (-2, -1, 2), "C": (-1, -2, 2), "F": (1, 2, 2), "G": (1, 0, 3)}.get(kind):
        long, short, bonds = multiple
        rows[long][short] = -bonds
    return root_system(tuple(map(tuple, rows)))


G2 = bourbaki("G", 2)
