"""Whether arrows are a crystal at all, and whether they come from a Lie algebra."""

import functools
from collections.abc import Callable, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from plactic.crystal.monomials import Monomials
from plactic.crystal.operators import Crystal
from plactic.crystal.roots import Matrix, RootSystem, minus, root_system
from plactic.rewriting import Letters

Show = Callable[[Letters], str]


def find_cycle(arrows: Sequence[tuple[Letters, Letters]]) -> list[Letters] | None:
    sorter: TopologicalSorter[Letters] = TopologicalSorter()
    for source, target in arrows:
        sorter.add(target, source)
    try:
        sorter.prepare()
    except CycleError as error:
        return list(error.args[1])
    return None


def cycle_fault(arrows: Sequence[tuple[object, Letters, Letters]], show: Show) -> str | None:
    """Why these arrows, each with its colour first, cannot be taken; None if they have no cycle."""
    if not (cycle := find_cycle([arrow[1:] for arrow in arrows])):
        return None
    for colour in dict.fromkeys(arrow[0] for arrow in arrows):
        if plain := find_cycle([arrow[1:] for arrow in arrows if arrow[0] == colour]):
            return f"this is no crystal: it has the cycle {' -> '.join(map(show, plain))}"
    return (
        f"affine crystals are unsupported, and these arrows have the cycle "
        f"{' -> '.join(map(show, cycle))}; leave out one colour, such as 0, for a finite type"
    )


class _Misfit(NamedTuple):
    letter: Letters
    colour: int
    cause: str


@functools.cache
def _fitted(crystal: Crystal) -> RootSystem | _Misfit:
    steps = []
    for i, arrows in enumerate(crystal.arrows):
        step, *others = (minus(crystal.weight(x), crystal.weight(y)) for x, y in arrows)
        for (x, _), other in zip(arrows[1:], others, strict=True):
            if other != step:
                cause = f"lowers the weight by {list(other)}, and an earlier one by {list(step)}"
                return _Misfit(x, i, cause)
        steps.append(step)
    for i, step in enumerate(steps):
        if any(k > 0 or (k == 0 != steps[j][i]) for j, k in enumerate(step) if j != i):
            cause = f"lowers the weight by {list(step)}, which is no row of a Cartan matrix here"
            return _Misfit(crystal.arrows[i][0][0], i, cause)
    roots = root_system(tuple(steps))
    misfits = (_misfit_below(crystal, roots, x) for x in crystal.letters if crystal.is_highest(x))
    return next(filter(None, misfits), roots)


def _misfit_below(crystal: Crystal, roots: RootSystem, top: Letters) -> _Misfit | None:
    """Where the component of a highest letter parts from B(λ), as the monomials give it."""
    weight = crystal.weight(top)
    f, monomials, letters = Monomials(roots, weight).f, {top: weight}, {weight: top}
    queue = [top]
    for x in queue:
        for i, colour in enumerate(crystal.colours):
            lower, y = f(i, monomials[x]), colour.down.get(x)
            if lower is None or y is None:
                if lower or y:
                    return _Misfit(x, i, "is missing" if lower else "should not be there")
                continue
            queue += [y] * (y not in monomials)
            if monomials.setdefault(y, lower) != lower:
                return _Misfit(x, i, "meets another path, which it should not")
            if letters.setdefault(lower, y) != y:
                return _Misfit(x, i, "should meet another path, and does not")
    for i, arrows in enumerate(crystal.arrows):
        for x, y in arrows:
            if y in monomials and x not in monomials:
                return _Misfit(x, i, "enters the component of another highest letter")
    return None


def cartan_matrix(crystal: Crystal) -> Matrix | None:
    """The simple roots, a row each, if the letters are the crystal of a module. Else None.

    Tensor products of such crystals are such crystals. So each component of words has one
    highest vertex, and that vertex's weight fixes the component up to isomorphism.
    """
    found = _fitted(crystal)
    return found.simple if isinstance(found, RootSystem) else None


def cartan_fault(crystal: Crystal, show: Show, colours: Sequence[object]) -> str | None:
    """Why there is no Cartan matrix, with the letter at which the arrows fail."""
    if isinstance(found := _fitted(crystal), RootSystem):
        return None
    return (
        "these arrows are not the crystal of a module of a semisimple Lie algebra: at the letter "
        f"{show(found.letter)}, the arrow of colour {colours[found.colour]} {found.cause}"
    )


def roots_of(crystal: Crystal) -> RootSystem:
    """For a crystal that has a Cartan matrix."""
    found = _fitted(crystal)
    assert isinstance(found, RootSystem)
    return found


def lusztig(crystal: Crystal, word: Letters) -> Letters:
    """The involution of the word's component that swaps top and bottom, and f_i with e_i*."""
    star = roots_of(crystal).opposition
    top, path = crystal.highest(word)
    bottom = crystal.lowest(top)
    return crystal.dual.descend(bottom[::-1], [(star[i], power) for i, power in path])[::-1]
