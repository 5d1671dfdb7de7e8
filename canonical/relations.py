"""The checker for ∧-rules: the true relations, computed from the module alone."""

import functools

from plactic.canonical.laurent import ONE
from plactic.canonical.module import Module
from plactic.crystal.operators import Crystal
from plactic.rewriting.linear import LinearRule, as_terms, difference, reduced, solved
from plactic.rewriting.orders import Order


@functools.cache
def true_relations(crystal: Crystal, order: Order) -> list[LinearRule]:
    """The echelon basis of N, the submodule of V ⊗ V that the top vector's square generates."""
    tensors = Module(crystal, lambda combination: combination)
    top, _ = crystal.highest(crystal.letters[0])
    basis = [LinearRule("N", top + top, {})]
    rights = {top + top: basis[0].right}
    for rule in basis:
        for i in range(crystal.rank):
            image = tensors.act("f", i, as_terms(difference({rule.left: ONE}, rule.right)))
            if rest := reduced({word: c for (word,), c in image.items()}, rights, order):
                basis.append(new := solved("N", rest, order))
                rights[new.left] = new.right
    return [LinearRule("N", left, reduced(rights[left], rights, order)) for left in sorted(rights)]
