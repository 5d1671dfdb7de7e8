"""The word rules of a presentation, handed to the engine: normal forms, equality and proofs."""

import contextlib
import itertools
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from plactic.crystal import tableaux
from plactic.crystal.cartan import cartan_matrix
from plactic.crystal.checker import Undecided, witness
from plactic.crystal.sufficiency import Sufficiency, sufficiency
from plactic.grammar.errors import InputError, LimitError
from plactic.grammar.presentation import Presentation, WordRule
from plactic.output.progress import bounded, progress
from plactic.output.text import count
from plactic.rewriting import Letters, Relation, directed, search
from plactic.rewriting.automaton import SECONDS_A_LETTER, Automaton
from plactic.rewriting.budget import Exhausted
from plactic.rewriting.completion import Outcome, complete
from plactic.rewriting.proofs import MAX_LETTERS, Prover, Step, reverse, shortened
from plactic.words.free_monoid import FreeMonoid

SECONDS = 3.0  # for a completion that nobody asked for by name
RULES = 100_000
SEARCH_SECONDS = 1.0


@dataclass(frozen=True)
class Limits:
    """On completion. None leaves the choice to `Monoid`."""

    seconds: float | None = None
    rules: int | None = None

    def __post_init__(self) -> None:
        if any(limit is not None and not limit >= 0 for limit in (self.seconds, self.rules)):
            raise InputError("a limit is a number, at least 0")


class Decision(NamedTuple):
    equal: bool | None
    reason: str


class Monoid:
    """All that is derived here is derived once, when it is first needed."""

    def __init__(self, presentation: Presentation, limits: Limits) -> None:
        self.presentation = presentation
        self.limits = limits
        self.twins: list[Monoid] = []
        self.free = FreeMonoid.of(presentation)
        self.relations = [(rule.left, rule.right) for rule in presentation.rules]

    @cached_property
    def definitions(self) -> list[Relation]:
        """Each extra generator is equal to its letters."""
        first = len(self.presentation.alphabet)
        return [(word, chr(k)) for k, word in enumerate(self.presentation.extra, first)]

    def run(self, limits: Limits, usual_seconds: float = SECONDS) -> tuple[Outcome, Limits]:
        """Complete, and say under which limits."""
        p = self.presentation
        n = len(p.generators)
        pairs = n * n if p.extra else 0  # a system on columns has up to one rule for each pair
        seconds = (
            max(usual_seconds, min(120, pairs // 200)) if limits.seconds is None else limits.seconds
        )
        rules = max(RULES, 2 * pairs) if limits.rules is None else limits.rules
        with progress("completing, rules") as update:
            outcome = complete(
                n,
                self.relations + self.definitions,
                p.order,
                seconds,
                rules,
                lambda a: update(len(a.rules)),
            )
        return outcome, Limits(seconds, rules)

    @cached_property
    def outcome(self) -> Outcome:
        outcome, _ = self.run(self.limits)
        if outcome.limit == "interrupt":
            raise KeyboardInterrupt
        return outcome

    def adopt(self, outcome: Outcome) -> None:
        """Take a complete system that a longer run found, and forget what a stopped one gave."""
        self.outcome = outcome
        for name in ("caveat", "reads_tableaux", "_separating"):
            vars(self).pop(name, None)
        for twin in self.twins:
            twin.adopt(outcome)

    @cached_property
    def misdirected(self) -> list[WordRule]:
        """The rules written with `->` that do not decrease under the order."""
        less = self.presentation.order.less
        return [r for r in self.presentation.rules if r.directed and not less(r.right, r.left)]

    @cached_property
    def caveat(self) -> str | None:
        """Why a reduced word need not be a normal form; None if it is one."""
        if self.misdirected:
            return (
                f"rule {self.misdirected[0].name} does not decrease under the order, so the rules "
                "were applied as written, and not completed. Write it with `=`, or change the order"
            )
        if self.outcome.limit:
            return (
                f"completion stopped at its {self.outcome.limit} limit, with "
                f"{count(len(self.outcome.automaton.rules), 'rule')}. {self.hint}"
            )
        return None

    @property
    def hint(self) -> str:
        more = (
            ""
            if self.presentation.extra or not self.free.crystal
            else "; a plactic monoid needs its columns, as in `generators B(1), B(1 2)`"
        )
        return f"Raise --max-seconds or --max-rules, change the order, or add generators{more}"

    def spelled(self, form: Letters) -> Letters:
        """From generators to letters."""
        return form.translate(self.presentation.generators) if self.presentation.extra else form

    def reduce(self, word: Letters) -> Letters:
        """An irreducible word on the generators."""
        outcome = self.outcome
        with bounded("the reduction", len(word)) as deadline:
            # Only a complete system is sure to reach by runs the word that a proof's steps reach.
            return outcome.automaton.reduce(word, deadline, runs=not outcome.limit)

    @cached_property
    def _separating(self) -> Automaton:
        """The same rules with one generator more, which is in no rule and so keeps words apart."""
        automaton = self.outcome.automaton
        return Automaton(automaton.n + 1, automaton.stage)

    def reduce_all(self, words: list[Letters], job: int) -> list[Letters]:
        """Reduce short words in one pass, as part of a job of so many letters."""
        automaton = self._separating
        automaton.expect(job * SECONDS_A_LETTER)
        separator = chr(automaton.n - 1)
        with bounded("the reduction") as deadline:
            return automaton.reduce(separator.join(words), deadline).split(separator)

    def normal_form(self, word: Letters) -> Letters:
        if self.misdirected:
            steps = self.trace(word)
            return steps[-1].word if steps else word
        return self.reduce(word)

    @cached_property
    def as_written(self) -> list[Relation]:
        """Each relation in the direction that the user gave, or else the order's."""
        less = self.presentation.order.less
        return [
            (r.right, r.left) if not r.directed and less(r.left, r.right) else (r.left, r.right)
            for r in self.presentation.rules
        ]

    def trace(self, word: Letters) -> list[Step]:
        """Declared relations that lead from a word to its normal form."""
        if not self.misdirected:
            with bounded("the chain of relations"):
                return Prover(self.presentation.generators).reduction(self.outcome.automaton, word)
        steps: list[Step] = []
        visits = {word: 0}
        with bounded("rewriting by the rules as written, which may not end,") as deadline:
            for step in directed.leftmost(self.as_written, word):
                steps.append(step)
                if step.word in visits:
                    loop = directed.Loop(step.word, steps[visits[step.word] :])
                    raise LimitError(f"the rules loop: {self.show_loop(loop)}")
                visits[step.word] = len(steps)
                if len(steps) * (len(step.word) + 100) > MAX_LETTERS // 4:
                    raise Exhausted("memory")
                if time.monotonic() > deadline:
                    raise Exhausted("time")
        return steps

    def show_loop(self, loop: directed.Loop) -> str:
        words = [loop.start, *(step.word for step in loop.steps)]
        names = dict.fromkeys(self.presentation.rules[step.relation].name for step in loop.steps)
        return f"{' → '.join(map(self.presentation.alphabet.show, words))} (by {', '.join(names)})"

    @cached_property
    def sound(self) -> bool:
        """Whether there is a crystal, and every rule is shown to hold in it."""
        try:
            crystal = self.free.crystal
            return crystal is not None and not any(witness(crystal, *r) for r in self.relations)
        except Undecided:
            return False

    @cached_property
    def reads_tableaux(self) -> bool:
        """Whether the irreducible words are G2's columns, side by side as in a tableau."""
        columns = self.presentation.generators
        if not self.free.is_g2 or columns != tableaux.ADMISSIBLE or self.caveat:
            return False
        pairs = itertools.product(enumerate(columns), repeat=2)
        disordered = {chr(i) + chr(j) for (i, c), (j, d) in pairs if tableaux.order_fault(d, c)}
        return disordered == {rule.left for rule in self.outcome.automaton.rules}

    def decide(self, u: Letters, v: Letters, seconds: float = SEARCH_SECONDS) -> Decision:
        if u == v:
            return Decision(True, "the words are the same")
        with contextlib.suppress(Undecided):
            if self.sound and witness(self.free.need_crystal(), u, v):
                return Decision(False, "every rule holds in the crystal, which tells them apart")
        if self.reduce(u) == self.reduce(v):
            return Decision(True, "both reduce to one word")
        if not self.outcome.limit:
            return Decision(False, "their normal forms differ")
        equal, _ = search.connect(self.relations, u, v, seconds)
        if equal is None:
            return Decision(
                None,
                f"completion stopped at its {self.outcome.limit} limit, "
                f"and a search found no proof. {self.hint}",
            )
        found = (
            "a chain of relations"
            if equal
            else "every word equal to one of them, and not the other"
        )
        return Decision(equal, f"a search found {found}")

    def prove(self, u: Letters, v: Letters) -> list[Step]:
        """A chain of declared relations between words that are known to be equal."""
        if self.reduce(u) != self.reduce(v):
            equal, steps = search.connect(self.relations, u, v, 10 * SEARCH_SECONDS)
            if not equal:
                raise LimitError("no chain of relations was found in time")
            return steps
        # A direct search gives the shorter proof, where it finds one soon.
        equal, steps = search.connect(self.relations, u, v, SEARCH_SECONDS, room=200_000)
        if not equal:
            with bounded("the proof"):
                prover, automaton = Prover(self.presentation.generators), self.outcome.automaton
                steps = prover.reduction(automaton, u) + reverse(v, prover.reduction(automaton, v))
        return shortened(u, steps)

    def follow(self, relations: Iterable[Relation]) -> Sufficiency:
        """Whether the relations all follow from the rules."""
        declared = {frozenset(relation) for relation in self.relations}
        result, search_left = Sufficiency(True), 2 * SEARCH_SECONDS
        for pair in relations:
            if frozenset(pair) in declared or self.reduce(pair[0]) == self.reduce(pair[1]):
                continue
            started = time.monotonic()
            equal = self.decide(*pair, search_left / 4).equal if search_left > 0.01 else None
            search_left -= time.monotonic() - started
            if equal is False:
                return Sufficiency(False, pair)
            if equal is None and result.holds:
                result = Sufficiency(None, pair)
        return result

    @cached_property
    def sufficiency(self) -> Sufficiency:
        return sufficiency(self.free.need_crystal(), self.follow)

    @property
    def is_plactic(self) -> bool:
        """Whether the monoid is shown to be its crystal's plactic monoid."""
        has_cartan = self.sound and cartan_matrix(self.free.need_crystal()) is not None
        return has_cartan and self.sufficiency == Sufficiency(True)


def redundancy(monoid: Monoid) -> dict[str, bool | None]:
    """For each family of word rules, whether it follows from all the others."""
    p = monoid.presentation
    verdicts = {}
    for name in dict.fromkeys(rule.name for rule in p.rules):
        others = replace(p, rules=tuple(rule for rule in p.rules if rule.name != name))
        family = [(rule.left, rule.right) for rule in p.rules if rule.name == name]
        verdicts[name] = Monoid(others, monoid.limits).follow(family).holds
    return verdicts
