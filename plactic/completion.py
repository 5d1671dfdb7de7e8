"""The report of `complete`: the reduced system, the size of the monoid, and its elements."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from canonical.laurent import ONE
from grammar import foreign, writer
from grammar.errors import InputError, UndecidedError
from grammar.files import StrPath, write_text
from plactic import directions
from plactic.monoid import Limits, Monoid
from plactic.output.shown import Shown
from plactic.output.text import count
from plactic.vector import as_written
from plactic.vertices import Word
from plactic.wedges import Wedges
from rewriting import Relation, irreducibles
from rewriting.automaton import Automaton
from rewriting.equations import Equation

SECONDS = 20.0


class Completion(Shown):
    """`limit` is None for a complete system, and else "time", "rules", "memory" or "interrupt".

    For a file of ∧-rules, which are checked but not completed, it can be "confluence".

    >>> plactic.load("g2").complete()
    Complete: 273 rules on 21 generators. The monoid is infinite.
    """

    def __init__(self, monoid: Monoid, wedges: Wedges, limits: Limits) -> None:
        self._monoid, self._presentation = monoid, monoid.presentation
        self._wedges = wedges if wedges.presentation.wedge_rules and not monoid.relations else None
        found = directions.of_wedges(wedges) if self._wedges else None
        for rule in [*monoid.misdirected, *(wedges.misdirected if self._wedges else ())]:
            found = found or directions.of_words(monoid)
            assert found is not None
            raise InputError(
                f"{found.message}\nWrite the rule with `=`, or change the order.", rule.place
            )
        self._outcome, self._limits = monoid.run(limits, SECONDS)
        self._limit: str | None = self._outcome.limit
        self._automaton = self._outcome.automaton
        self._note = ""
        if self._wedges and found:
            lefts = [Equation(rule.left, "", 0) for rule in wedges.system.rules if rule.left]
            self._automaton = Automaton(len(self._presentation.alphabet), lefts)
            self._limit, self._note = ("confluence" if wedges.fork else None), found.message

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
        return (Word(self._monoid.setting, self._monoid.spelled(form)) for form in forms)

    def _relations(self) -> list[Relation]:
        """The rules found. After a stop, the declared relations come too, so that none is lost."""
        rules = sorted(self._automaton.rules, key=lambda rule: (len(rule.left), rule.left))
        found = dict.fromkeys((rule.left, rule.right) for rule in rules)
        if self._limit:
            less = self._presentation.order.less
            for u, v in self._monoid.relations + self._monoid.definitions:
                if u != v:
                    found[(v, u) if less(u, v) else (u, v)] = None
        return list(found)

    def text(self, format: str = "rules") -> str:
        """The system as a file that loads again: a rule file, or for "kbmag" a kbmag record."""
        p = self._presentation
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
        p = self._presentation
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
            "generators": len(self._presentation.generators),
        }
        return data | (
            {"limit": self._limit, "hint": self._note or self._monoid.hint} if self._limit else {}
        )
