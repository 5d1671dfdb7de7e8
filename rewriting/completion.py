"""Knuth–Bendix completion, shortest overlaps first.

A round finds the critical pairs up to some length in one pass over the automaton, then absorbs
those that do not join. Working in rounds keeps the automaton fixed while it is in use, so that
the inner loops can be compiled.
"""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from plactic.rewriting import Letters, Relation, backend
from plactic.rewriting.automaton import Automaton
from plactic.rewriting.budget import Exhausted, tick, time_left, within
from plactic.rewriting.equations import Equation
from plactic.rewriting.orders import Order

Limit = Literal["time", "rules", "memory", "interrupt", "degree", "work"]


@dataclass(frozen=True)
class Outcome:
    """The rules found. They are the reduced complete system unless a `limit` stopped the run."""

    automaton: Automaton
    limit: Limit | None


def complete(
    n: int,
    relations: Sequence[Relation],
    order: Order,
    max_seconds: float,
    max_rules: int,
    watch: Callable[[Automaton], None] = lambda _: None,
) -> Outcome:
    """Complete relations on `n` generators."""
    with within(max_seconds):
        return Completer(n, relations, order).run(max_rules)


class Completer:
    """A completion that can be stopped and taken up again. Its time is that of the `budget`.

    `degrees` are positive, and make every relation homogeneous. With `content`, only overlaps with
    at most `content[k]` copies of each generator k are resolved.
    """

    def __init__(
        self,
        n: int,
        relations: Sequence[Relation],
        order: Order,
        degrees: tuple[int, ...] | None = None,
        content: tuple[int, ...] | None = None,
    ) -> None:
        self.n = n
        self.order = order
        self.degrees = degrees or (1,) * n
        self.content = content
        self.automaton = Automaton(n, [])
        self.declared = [Equation(*relation, k) for k, relation in enumerate(relations)]
        self.aside: list[Equation] = []
        self.bound = 3
        # For each left side, the length up to which its overlaps are resolved. One that leaves
        # the system is reducible from then on, so it never comes back with a stale entry.
        self.done: dict[Letters, int] = {}

    def run(self, max_rules: int, degree: int | None = None, work: int | None = None) -> Outcome:
        """Go on, up to overlaps of this `degree`, and for at most so much more `work`."""
        self.started = time.monotonic()
        self.deadline = self.started + time_left()
        self.degree = math.inf if degree is None else degree
        left = math.inf if work is None else work
        limit: Limit | None = None
        try:
            self.absorb(self.declared + list(filter(self._wanted, self.aside)))
            self.declared, self.aside = [], [e for e in self.aside if not self._wanted(e)]
            while not limit:
                tick(len(self.automaton.rules))
                left -= 20 * sum(len(rule.left) for rule in self.automaton.rules)
                if len(self.automaton.rules) > max_rules:
                    limit = "rules"
                elif left < 0:
                    limit = "work"
                elif not self.round():
                    return Outcome(self.automaton, "degree" if self.aside else None)
        except Exhausted as error:
            limit = error.limit
        except KeyboardInterrupt:
            limit = "interrupt"
        return Outcome(self.automaton, limit)

    def _wanted(self, pair: Equation) -> bool:
        return sum(self.degrees[ord(x)] for x in pair.left) <= self.degree and all(
            pair.left.count(chr(k)) <= most for k, most in enumerate(self.content or ())
        )

    def round(self) -> bool:
        """Resolve the overlaps up to the bound, move the bound, and say if work may be left."""
        self.automaton.expect(time.monotonic() - self.started, self.deadline)
        pairs, longer = self.automaton.critical_pairs(self.bound, self.done, self.deadline)
        lefts = (rule.left for rule in self.automaton.rules)
        done = {left: max(self.bound, self.done.get(left, 0)) for left in lefts}
        self.aside += [pair for pair in pairs if not self._wanted(pair)]
        pairs = list(filter(self._wanted, pairs))
        if not pairs:
            self.done = done
            self.bound += 1 + self.bound // 16
            return longer
        self.absorb(pairs)
        self.done = done
        new = (len(rule.left) + 1 for rule in self.automaton.rules if rule.left not in self.done)
        self.bound = min([self.bound, *new])
        return True

    def absorb(self, pending: list[Equation]) -> None:
        """Turn equations into rules, and leave the system reduced."""
        automaton = self.automaton
        while pending:
            # The shortest go first, since they often settle the rest.
            pending.sort(key=lambda equation: -len(equation.left) - len(equation.right))
            found: dict[Relation, Equation] = {}
            while pending and len(found) < 64 + len(automaton.rules) // 2:
                if rule := self._oriented(pending.pop(), automaton):
                    found[rule.left, rule.right] = rule
            if found:
                automaton = self._automaton([*automaton.rules, *found.values()])
                pending += automaton.shadowed
        rules = tuple(self._tidied(rule, automaton) for rule in automaton.rules)
        self.automaton = automaton if rules == automaton.stage else self._automaton(rules)

    def _automaton(self, rules: Sequence[Equation]) -> Automaton:
        now = time.monotonic()
        if now > self.deadline:
            raise Exhausted("time")
        return Automaton(self.n, rules, backend.choose(now - self.started, self.deadline - now))

    def _oriented(self, equation: Equation, automaton: Automaton) -> Equation | None:
        u, v = equation.left, equation.right
        if equation.stage is not automaton.stage:
            u, v = automaton.reduce(u, self.deadline), automaton.reduce(v, self.deadline)
        if u == v:
            return None
        if self.order.less(u, v):
            return Equation(v, u, equation, automaton.stage, turned=True)
        return Equation(u, v, equation, automaton.stage)

    def _tidied(self, rule: Equation, automaton: Automaton) -> Equation:
        right = automaton.reduce(rule.right, self.deadline)
        return rule if right == rule.right else Equation(rule.left, right, rule, automaton.stage)
