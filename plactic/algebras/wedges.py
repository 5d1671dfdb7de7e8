"""The ∧-rules of a presentation, handed to the engine, and the module on their quotient."""

import functools
import math
from dataclasses import replace
from functools import cached_property

from plactic.canonical.laurent import ONE, Q
from plactic.canonical.module import Module, has_module
from plactic.canonical.relations import true_relations
from plactic.grammar.errors import InputError
from plactic.grammar.presentation import Presentation, WedgeRule
from plactic.grammar.rulefile import loaded
from plactic.output import text
from plactic.output.progress import bounded
from plactic.rewriting.budget import Exhausted
from plactic.rewriting.linear import (
    MAX_TERMS,
    Combination,
    LinearFork,
    LinearRule,
    LinearSystem,
    Terms,
    combined,
    difference,
)
from plactic.words.free_monoid import FreeMonoid


class Wedges:
    def __init__(self, presentation: Presentation) -> None:
        self.presentation = presentation
        self.free = FreeMonoid.of(presentation)

    @cached_property
    def system(self) -> LinearSystem:
        system = LinearSystem(self.presentation.order)
        with bounded("solving the ∧-rules") as deadline:
            for rule in self.presentation.wedge_rules:
                system.add(rule.name, difference(rule.left, rule.right), deadline)
        return system

    @cached_property
    def misdirected(self) -> list[WedgeRule]:
        less = self.presentation.order.less
        return [
            rule
            for rule in self.presentation.wedge_rules
            if rule.directed and not all(less(v, u) for u in rule.left for v in rule.right)
        ]

    @cached_property
    def fork(self) -> LinearFork | None:
        """A shortest overlap that does not join."""
        with bounded("the check for confluence") as deadline:
            return min(self.system.forks(deadline), key=lambda fork: len(fork.word), default=None)

    def caveat(self, degree: int) -> str | None:
        """Why a reduced wedge of this degree need not be a normal form; None if it is one."""
        rules = self.system.rules
        graded = all(len(word) == len(rule.left) for rule in rules for word in rule.right)
        # Rules that keep the degree cannot fork below their shortest overlap that does not join.
        if graded and degree <= min((len(rule.left) for rule in rules), default=math.inf):
            return None
        if self.fork is None or (graded and degree < len(self.fork.word)):
            return None
        shown = text.tensor(self.free.alphabet, [self.fork.word])
        return f"the ∧-rules are not confluent at {shown}; `verify` shows the two results"

    def normalize(self, terms: Terms) -> Terms:
        """Normalize each factor of the tensors in turn."""
        for rule in self.misdirected:
            message = f"rule {rule.name} does not decrease under the order; write it with `=`"
            raise InputError(message, rule.place)
        with bounded("the reduction") as deadline:
            for k in range(max(map(len, terms), default=0)):
                groups: dict[tuple[tuple[str, ...], ...], Combination] = {}
                for key, scalar in terms.items():
                    groups.setdefault((key[:k], key[k + 1 :]), {})["".join(key[k : k + 1])] = scalar
                terms = combined(
                    ((*before, *[word] * bool(word), *after), scalar)
                    for (before, after), group in groups.items()
                    for word, scalar in self.system.reduce(group, deadline).items()
                )
                if len(terms) > MAX_TERMS:
                    raise Exhausted("memory")
        return terms

    @cached_property
    def truth(self) -> LinearSystem | None:
        """The relations that hold in the module; None if the crystal does not give one."""
        crystal = self.free.crystal
        if crystal is None or not has_module(crystal):
            return None
        return true_relations(crystal, self.presentation.order)

    def holds(self, rule: WedgeRule) -> bool | None:
        """Whether left − right lies in N; None if that cannot be decided."""
        if self.truth is None:
            return None
        with bounded(f"the check of rule {rule.name}") as deadline:
            rest = self.truth.reduce(difference(rule.left, rule.right), deadline)
            if min(map(len, rest), default=0) > 2 and next(self.truth.forks(deadline), None):
                return None
        return not rest

    @cached_property
    def missing(self) -> LinearRule | None:
        """A true relation that true rules do not imply; None if they span all of N."""
        assert self.truth is not None
        for rule in sorted(self.truth.rules, key=lambda rule: rule.left):
            if self.system.reduce(difference({rule.left: ONE}, rule.right)):
                return replace(rule, right=self.truth.reduce(rule.right))
        return None

    @cached_property
    def module(self) -> Module:
        if self.truth is None:
            raise InputError("the arrows of these rules do not fix a module for U_q to act on")
        for rule in self.presentation.wedge_rules:
            if not self.holds(rule):
                raise InputError(
                    f"rule {rule.name} does not hold in the module, so U_q does not act"
                )
        if self.missing:
            raise InputError("the ∧-rules span only a part of N, so U_q does not act")
        return Module(self.free.need_crystal(), self.system.reduce)


@functools.cache
def g2_wedges() -> Wedges:
    return Wedges(loaded("g2-wedge", Q).presentation())
