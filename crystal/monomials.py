"""The crystal B(λ) from a Cartan matrix alone, by Nakajima's monomials in the Y(colour, level)."""

import functools
from collections.abc import Callable, Iterable
from typing import TypeVar

from plactic.crystal import Depth, Weight
from plactic.crystal.operators import Crystal
from plactic.crystal.roots import RootSystem, minus
from plactic.rewriting import budget

T = TypeVar("T")
# For each colour, the exponents at the levels 0, 1, … as the signed digits of one integer.
Exponents = tuple[int, ...]


class Monomials:
    """The monomials below Π Y(i, 0)^λ_i. That one is λ itself, as `Exponents`."""

    def __init__(self, roots: RootSystem, top: Weight) -> None:
        width = self._width = sum(top).bit_length() + 8  # no exponent passes 6 Σ λ_i in size
        self._factors = [
            [(j, 1 + (1 << width) if j == i else k << width * (j < i)) for j, k in root]
            for i, root in enumerate(roots.sparse)
        ]
        self._shifts = functools.cache(self._places)

    def _places(self, digits: int) -> tuple[int | None, int | None]:
        """Where ẽ and f̃ act: at the last and the first level where the running sum is φ."""
        half, sums = 1 << self._width - 1, [0]
        while digits:
            digits, digit = divmod(digits + half, 2 * half)
            sums.append(sums[-1] + digit - half)
        phi = max(sums)
        first, last = sums.index(phi) - 1, len(sums) - sums[::-1].index(phi) - 2
        return last * self._width if phi > sums[-1] else None, first * self._width if phi else None

    def _times(self, monomial: Exponents, i: int, shift: int, sign: int) -> Exponents:
        product = list(monomial)
        for j, digits in self._factors[i]:
            product[j] += sign * digits << shift
        return tuple(product)

    def e(self, i: int, monomial: Exponents) -> Exponents | None:
        shift = self._shifts(monomial[i])[0]
        return None if shift is None else self._times(monomial, i, shift, 1)

    def f(self, i: int, monomial: Exponents) -> Exponents | None:
        shift = self._shifts(monomial[i])[1]
        return None if shift is None else self._times(monomial, i, shift, -1)

    def path(self, monomial: Exponents) -> list[int]:
        """From the top to a monomial, as `Irreducible.path` gives it."""
        colours = []
        while up := next(
            ((i, m) for i in range(len(monomial)) if (m := self.e(i, monomial))), None
        ):
            colours.append(up[0])
            monomial = up[1]
        return colours[::-1]


class Irreducible:
    """B(λ), or its part down to a depth, with the vertices numbered from the top.

    `lower[i]` and `upper[i]` are f̃_i and ẽ_i, with −1 for zero. `layers[h]` are the vertices that
    lie h arrows below the top.
    """

    def __init__(self, roots: RootSystem, top: Weight, box: Depth | None = None) -> None:
        self.roots, self.top, self.size = roots, top, 1
        self.lower: list[list[int]] = [[] for _ in top]
        self.layers: list[range] = []
        self.depths = [roots.zero]
        deeper = functools.cache(lambda depth, i: minus(depth, roots.fundamental[i], -1))
        f, layer = Monomials(roots, top).f, {top: 0}
        while layer:
            budget.tick(self.size)
            self.layers.append(range(self.size - len(layer), self.size))
            above, layer = layer, {}
            for monomial, k in above.items():
                depth = self.depths[k]
                for i, arrows in enumerate(self.lower):
                    image = None if box and depth[i] == box[i] else f(i, monomial)
                    if image and image not in layer:
                        layer[image] = self.size
                        self.size += 1
                        self.depths.append(deeper(depth, i))
                    arrows.append(layer[image] if image else -1)
        self.upper = [[-1] * self.size for _ in top]
        for up, down in zip(self.upper, self.lower, strict=True):
            for source, target in enumerate(down):
                if target >= 0:
                    up[target] = source

    @functools.cached_property
    def epsilon(self) -> list[list[int]]:
        return [_distances(arrows, range(self.size)) for arrows in self.upper]

    @functools.cached_property
    def phi(self) -> list[list[int]]:
        return [_distances(arrows, range(self.size)[::-1]) for arrows in self.lower]

    @functools.cached_property
    def first(self) -> list[int]:
        """The first colour that raises each vertex. The top has none."""
        first = [-1] * self.size
        for i in reversed(self.roots.colours):
            first = [j if above < 0 else i for j, above in zip(first, self.upper[i], strict=True)]
        return first

    def spread(self, top: T, f: Callable[[int, T], T]) -> list[T]:
        """A value for each vertex, from that of the top and what f̃_i does to values."""
        values = [top]
        for layer in self.layers[1:]:
            budget.tick()
            for k in layer:
                i = self.first[k]
                values.append(f(i, values[self.upper[i][k]]))
        return values

    def path(self, k: int) -> list[int]:
        """The colours that lead from the top to a vertex, in the order applied."""
        colours, first, upper = [], self.first, self.upper
        while k:
            colours.append(i := first[k])
            k = upper[i][k]
        return colours[::-1]

    def end(self, path: Iterable[int]) -> int:
        """The vertex that a path reaches from the top; −1 if it leaves the crystal."""
        return functools.reduce(lambda k, i: k if k < 0 else self.lower[i][k], path, 0)

    def as_letters(self) -> Crystal:
        """The crystal that has these vertices as its letters."""
        arrows = (((chr(x), chr(y)) for x, y in enumerate(down) if y >= 0) for down in self.lower)
        return Crystal(self.size, tuple(map(tuple, arrows)))


def _distances(arrows: list[int], order: range) -> list[int]:
    """How often the arrows can be followed from each vertex. `order` goes against them."""
    distances = [0] * len(arrows)
    for k in order:
        if arrows[k] >= 0:
            distances[k] = distances[arrows[k]] + 1
    return distances
