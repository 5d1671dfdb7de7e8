"""Whether arrows are a crystal at all, and whether they come from a Lie algebra."""

import functools
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from plactic.crystal.operators import Crystal
from plactic.rewriting import Letters

Matrix = tuple[tuple[int, ...], ...]
_Monomial = frozenset[tuple[tuple[int, int], int]]


def find_cycle(arrows: Sequence[tuple[Letters, Letters]]) -> list[Letters] | None:
    sorter: TopologicalSorter[Letters] = TopologicalSorter()
    for source, target in arrows:
        sorter.add(target, source)
    try:
        sorter.prepare()
    except CycleError as error:
        return list(error.args[1])
    return None


@functools.cache
def cartan_matrix(crystal: Crystal) -> Matrix | None:
    """The simple roots, a row each, if the letters are the crystal of a module. Else None.

    Tensor products of such crystals are such crystals. So each component of words has one
    highest vertex, and that vertex's weight fixes the component up to isomorphism.
    """
    roots = []
    for arrows in crystal.arrows:
        steps = {
            tuple(a - b for a, b in zip(crystal.weight(x), crystal.weight(y), strict=True))
            for x, y in arrows
        }
        if len(steps) != 1:
            return None
        roots.append(steps.pop())
    pairs = [(i, j) for i in range(crystal.rank) for j in range(i)]
    if not all(
        roots[i][j] == roots[j][i] == 0 or max(roots[i][j], roots[j][i]) < 0 for i, j in pairs
    ):
        return None
    tops = [x for x in crystal.letters if crystal.is_highest(x)]
    return tuple(roots) if all(_is_irreducible(crystal, roots, top) for top in tops) else None


def _is_irreducible(crystal: Crystal, roots: Sequence[Sequence[int]], top: Letters) -> bool:
    """Whether the component of a highest letter is B(λ), as Nakajima's monomials give it."""
    monomials = {top: frozenset(((i, 0), k) for i, k in enumerate(crystal.weight(top)) if k)}
    queue = [top]
    for letter in queue:
        for i, colour in enumerate(crystal.colours):
            lower, target = _lowered(monomials[letter], i, roots[i]), colour.down.get(letter)
            if lower is None or target is None:
                if lower is not None or target is not None:
                    return False
            elif target not in monomials:
                monomials[target] = lower
                queue.append(target)
            elif monomials[target] != lower:
                return False
    return len(set(monomials.values())) == len(queue) == len(list(crystal.component(top)))


def _lowered(monomial: _Monomial, i: int, root: Sequence[int]) -> _Monomial | None:
    """f̃_i on a monomial in the variables Y(colour, level)."""
    total = phi = level = 0
    for (colour, k), power in sorted(monomial):
        if colour == i:
            total += power
            if total > phi:
                phi, level = total, k
    if not phi:
        return None
    powers = Counter(dict(monomial))
    powers.subtract([(i, level), (i, level + 1)])
    for j, entry in enumerate(root):
        if j != i:
            powers[j, level + (j < i)] -= entry
    return frozenset(item for item in powers.items() if item[1])


def symmetrizer(roots: Matrix) -> tuple[int, ...]:
    """The d_i with q_i = q^(d_i): half the squared length of each root, the short ones 1."""
    lengths: dict[int, Fraction] = {}
    for start in range(len(roots)):
        if start not in lengths:
            block, queue = {start: Fraction(1)}, [start]
            for i in queue:
                for j, entry in enumerate(roots[i]):
                    if entry and j not in block:
                        block[j] = block[i] * roots[j][i] / entry
                        queue.append(j)
            lengths |= {i: length / min(block.values()) for i, length in block.items()}
    return tuple(int(lengths[i]) for i in range(len(roots)))


@functools.cache
def opposition(crystal: Crystal) -> tuple[int, ...]:
    """For each colour i, the i* with −w0(α_i) = α_i*. Needs a Cartan matrix."""
    roots = cartan_matrix(crystal)
    assert roots is not None
    result = []
    for i in range(crystal.rank):
        weight = [int(i == j) for j in range(crystal.rank)]
        while (top := max(weight)) > 0:  # reflect Λ_i down to −Λ_i*
            root = roots[weight.index(top)]
            weight = [w - top * r for w, r in zip(weight, root, strict=True)]
        result.append(weight.index(-1))
    return tuple(result)


def lusztig(crystal: Crystal, word: Letters) -> Letters:
    """The involution of the word's component that swaps top and bottom, and f_i with e_i*."""
    star = opposition(crystal)
    top, path = crystal.highest(word)
    bottom = crystal.lowest(top)
    return crystal.dual.descend(bottom[::-1], [(star[i], power) for i, power in path])[::-1]
