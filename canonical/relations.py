"""The checker for ∧-rules: the true relations, computed from the module alone."""

import functools

from plactic.canonical.laurent import ONE
from plactic.canonical.module import Module
from plactic.crystal.operators import Crystal
from plactic.rewriting.linear import LinearSystem
from plactic.rewriting.orders import Order


@functools.cache
def true_relations(crystal: Crystal, order: Order) -> LinearSystem:
    """An echelon basis of N, the submodule of V ⊗ V that the square of the top vector generates.

    A combination of degree 2 lies in N just when these rules reduce it to 0. If they are
    confluent, the same holds in every degree for the ideal that N generates.
    """
    tensors = Module(crystal, lambda combination: combination)
    top, _ = crystal.highest(crystal.letters[0])
    system = LinearSystem(order)
    basis = [system.add("N", {top + top: ONE})]
    for vector in basis:
        for i in range(crystal.rank):
            image = tensors.act("f", i, {(word,): scalar for word, scalar in vector.items()})
            if new := system.add("N", {word: scalar for (word,), scalar in image.items()}):
                basis.append(new)
    return system
