"""The crystal B(λ) from a Cartan matrix alone, by Nakajima's monomials in the Y(colour, level)."""

import functools

from plactic.crystal import Weight
from plactic.crystal.operators import Crystal
from plactic.crystal.roots import RootSystem
from plactic.rewriting import budget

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
        self._shift = functools.cache(self._lowering_shift)

    def _lowering_shift(self, digits: int) -> int | None:
        """The place of the first level at which the sum of the exponents so far is φ, if φ > 0."""
        half, total, phi, shift, found = 1 << self._width - 1, 0, 0, 0, None
        while digits:
            digits, digit = divmod(digits + half, 2 * half)
            total += digit - half
            if total > phi:
                phi, found = total, shift
            shift += self._width
        return found

    def f(self, i: int, monomial: Exponents) -> Exponents | None:
        if (shift := self._shift(monomial[i])) is None:
            return None
        lower = list(monomial)
        for j, digits in self._factors[i]:
            lower[j] -= digits << shift
        return tuple(lower)


class Irreducible:
    """B(λ), with its vertices numbered from the top, layer by layer.

    `lower[i]` and `upper[i]` are f̃_i and ẽ_i, with −1 for zero. `first[k]` is the colour of the
    arrow by which the vertex k was found, and `layers[h]` the vertices h arrows below the top.
    """

    def __init__(self, roots: RootSystem, top: Weight) -> None:
        self.roots, self.top = roots, top
        self.lower: list[list[int]] = [[] for _ in top]
        self.first, self.layers = [-1], []
        f, layer = Monomials(roots, top).f, {top: 0}
        while layer:
            budget.tick()
            self.layers.append(range(len(self.first) - len(layer), len(self.first)))
            above, layer = layer, {}
            for monomial in above:
                for i, arrows in enumerate(self.lower):
                    image = f(i, monomial)
                    if image and image not in layer:
                        layer[image] = len(self.first)
                        self.first.append(i)
                    arrows.append(layer[image] if image else -1)
        self.size = len(self.first)
        self.upper = [[-1] * self.size for _ in top]
        for up, down in zip(self.upper, self.lower, strict=True):
            for source, target in enumerate(down):
                if target >= 0:
                    up[target] = source

    def as_letters(self) -> Crystal:
        """The crystal that has these vertices as its letters."""
        arrows = (((chr(x), chr(y)) for x, y in enumerate(down) if y >= 0) for down in self.lower)
        return Crystal(self.size, tuple(map(tuple, arrows)))
