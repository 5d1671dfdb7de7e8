"""The report of `complete`: the reduced system, the size of the monoid, and its elements."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from plactic.algebras.vector import as_written
from plactic.algebras.wedges import Wedges
from plactic.canonical.laurent import ONE
from plactic.completion import confluence
from plactic.grammar import foreign, writer
from plactic.grammar.errors import InputError, UndecidedError
from plactic.grammar.files import StrPath, write_text
from plactic.monoids.monoid import Limits, Monoid
from plactic.output.shown import Shown
from plactic.output.text import count
from plactic.rewriting import Relation, irreducibles
from plactic.rewriting.automaton import Automaton
from plactic.rewriting.equations import Equation
from plactic.words.vertices import Word

SECONDS = 20.0


@dataclass(frozen=True, repr=False, eq=False)
class Completion(Shown):
    """`limit` is None for a complete system, and else "time", "rules", "memory" or "interrupt".

    For a file of ∧-rules, which are checked but not completed, it can be "confluence".

    >>> plactic.load("g2").complete()
    Complete: 273 rules on 21 generators. The monoid is infinite.
    """

    _monoid: Monoid
    _wedges: Wedges | None
    _automaton: Automaton
    _limit: str | None
    _limits: Limits
    _note: str = ""

    @property
    def limit(self) -> str | None:
        return self._limit

    def __bool__(self) -> bool:
        return self._limit is None

    def __len__(self) -> int:
        return len(self._automaton.rules)

    @cached_property
    def size(self) -> int | float | None:
        """The number of elements: `math.inf` if infinite, and None if completion stopped."""
        if self._limit:
            return None
        if self._wedges and any(not rule.left for rule in self._wedges.system.rules):
            return 0
        return irreducibles.count(self._automaton) or math.inf

    def normal_forms(self) -> Iterator[Word]:
        """The elements, lazily, those with the fewest generators first."""
        if self._limit:
            raise UndecidedError(f"the normal forms are not known: {next(self.lines())}")
        forms = irreducibles.words(self._automaton) if self.size else ()
        return (Word(self._monoid.free, self._monoid.spelled(form)) for form in forms)

    def _relations(self) -> list[Relation]:
        """The rules found. After a stop, the declared relations come too, so that none is lost."""
        rules = sorted(self._automaton.rules, key=lambda rule: (len(rule.left), rule.left))
        found = dict.fromkeys((rule.left, rule.right) for rule in rules)
        if self._limit:
            less = self._monoid.presentation.order.less
            for u, v in self._monoid.relations + self._monoid.definitions:
                if u != v:
                    found[(v, u) if less(u, v) else (u, v)] = None
        return list(found)

    def text(self, format: str = "rules") -> str:
        """The system as a file that loads again: a rule file, or for "kbmag" a kbmag record."""
        p = self._monoid.presentation
        if format not in ("rules", "kbmag") or (format == "kbmag" and self._wedges):
            raise InputError('the formats are "rules" and, for rules on words, "kbmag"')
        if format == "kbmag":
            lines = list(foreign.kbmag_lines(p, self._relations()))
        else:
            lines = list(writer.system(p, [] if self._wedges else self._relations()))
            wedges = Wedges(p)
            for rule in wedges.system.rules:
                left, right = as_written(wedges, {rule.left: ONE}), as_written(wedges, rule.right)
                # With no v[…] in it, the rule 1 = 0 would read as one on words.
                lines.append(f"rule {rule.name}: {left if rule.left else 'v[]'} = {right}")
        return "\n".join([f"# {next(self.lines())}", *lines, ""])

    def save(self, path: StrPath, format: str = "rules") -> None:
        write_text(path, [self.text(format)])

    def lines(self) -> Iterator[str]:
        p = self._monoid.presentation
        found = f"{count(len(self), 'rule')} on {count(len(p.generators), 'generator')}"
        if self._wedges:
            dimension = "infinite" if self.size == math.inf else self.size
            yield (
                f"Stopped: {found}."
                if self._limit
                else f"Complete: {found}. The dimension is {dimension}."
            )
            yield from self._note.split("\n")
        elif not self._limit:
            size = (
                "is infinite"
                if self.size == math.inf
                else f"has {count(int(self.size or 0), 'element')}"
            )
            yield f"Complete: {found}. The monoid {size}."
        else:
            cause = {
                "time": f"at the time limit of {self._limits.seconds:g} s",
                "rules": f"at the limit of {self._limits.rules:,} rules",
                "memory": "at the memory limit",
                "interrupt": "by an interrupt",
            }[self._limit]
            yield f"Stopped {cause}, with {found}. They hold, but are not shown to be complete."
            yield f"{self._monoid.hint}."

    def to_json(self) -> dict[str, Any]:
        data = {
            "status": "stopped" if self._limit else "complete",
            "rules": len(self),
            "size": "infinite" if self.size == math.inf else self.size,
            "generators": len(self._monoid.presentation.generators),
        }
        return data | (
            {"limit": self._limit, "hint": self._note or self._monoid.hint} if self._limit else {}
        )


def completion_of(monoid: Monoid, wedges: Wedges, limits: Limits) -> Completion:
    p = monoid.presentation
    linear = bool(p.wedge_rules) and not p.rules
    found = confluence.of_wedges(wedges) if linear else None
    for rule in wedges.misdirected if linear else monoid.misdirected:
        found = found or confluence.of_words(monoid)
        assert found is not None
        message = f"{found.message}\nWrite the rule with `=`, or change the order."
        raise InputError(message, rule.place)
    outcome, limits = monoid.run(limits, SECONDS)
    if not outcome.limit:
        monoid.adopt(outcome)
    if not found:
        return Completion(monoid, None, outcome.automaton, outcome.limit, limits)
    lefts = [Equation(rule.left, "", 0) for rule in wedges.system.rules if rule.left]
    limit = "confluence" if wedges.fork else None
    return Completion(
        monoid, wedges, Automaton(len(p.alphabet), lefts), limit, limits, found.message
    )
