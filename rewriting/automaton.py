"""Reduction by a set of rules, through an index automaton of their left sides."""

import math
import time
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from plactic.rewriting import Letters, Relation, backend, kernels
from plactic.rewriting.budget import Exhausted
from plactic.rewriting.equations import Equation, Overlap
from plactic.rewriting.kernels import Array

MAX_CELLS = 60_000_000  # of the table, and of a tape
SECONDS_A_LETTER = 4e-6  # roughly, when interpreted


class _Arrays(NamedTuple):
    """What the kernels read, held as `runner` needs it."""

    runner: backend.Interpreted
    table: Array
    depth: Array
    last: Array
    lefts: Array
    left_at: Array
    cuts: Array
    rights: Array
    right_at: Array


class Automaton:
    """Reduces words on `n` generators. The rules must decrease under some reduction order.

    A rule whose left side contains another is never applied. Those are `shadowed`; the others
    are `rules`.
    """

    def __init__(
        self, n: int, rules: Iterable[Equation], runner: backend.Interpreted = backend.INTERPRETED
    ) -> None:
        self.n = n
        self.stage = tuple(sorted(rules, key=lambda rule: len(rule.left)))
        lefts = [rule.left for rule in self.stage]
        rights = [rule.right for rule in self.stage]
        states = 1 + n + sum(map(len, {left[:-1] for left in lefts}))
        if states * n > MAX_CELLS:
            raise Exhausted("memory")
        self._longest = max(map(len, lefts + rights), default=0)
        self._arrays = a = _Arrays(
            runner,
            table=runner.filled(0, states * n),
            depth=runner.filled(0, states),
            last=runner.filled(0, states),
            lefts=runner.letters("".join(lefts)),
            left_at=runner.array([0, *accumulate(map(len, lefts))]),
            cuts=runner.array([len(left) - 1 for left in lefts]),
            rights=runner.letters("".join(rights)),
            right_at=runner.array([0, *accumulate(map(len, rights))]),
        )
        alive = runner.filled(0, len(lefts))
        runner.kernel(kernels.build_table)(n, a.lefts, a.left_at, a.table, a.depth, a.last, alive)
        self.rules: list[Equation] = []
        self.shadowed: list[Equation] = []
        for rule, kept in zip(self.stage, alive, strict=True):
            (self.rules if kept else self.shadowed).append(rule)

    def expect(self, work: float, deadline: float = math.inf) -> None:
        """Move to the compiled kernels, if `work` seconds of interpreted work repay that."""
        if self._arrays.runner is backend.INTERPRETED:
            runner = backend.choose(work, deadline - time.monotonic())
            if runner is not backend.INTERPRETED:
                self._arrays = _Arrays(runner, *map(runner.array, self._arrays[1:]))

    def successors(self, state: int) -> list[tuple[Letters, int]]:
        """The letters that keep a word irreducible in this state, each with the next state."""
        row = self._arrays.table[state : state + self.n]
        return [(chr(letter), int(target)) for letter, target in enumerate(row) if target >= 0]

    def reduce(self, word: Letters, deadline: float = math.inf, *, runs: bool = False) -> Letters:
        """An irreducible form of the word: the one that `steps` reaches, unless `runs` is set."""
        if not self.stage:
            return word
        if time.monotonic() > deadline:
            raise Exhausted("time")
        if len(word) > 500:
            self.expect(len(word) * SECONDS_A_LETTER, deadline)
        runs = runs and len(word) > 40 and self._has_runs
        a = self._arrays
        at = 2 * self._longest + 8
        top, tape = 0, a.runner.letters("\0" * at + word)
        counts = a.runner.filled(1, len(tape)) if runs else None
        crossed = a.runner.array(self._crossed) if runs else None
        margin = self._longest + 1
        started = time.monotonic()
        while True:
            rules, fuel = (a.table, a.cuts, a.rights, a.right_at), a.runner.fuel
            if runs:
                run = a.runner.kernel(kernels.reduce_runs)
                top, at = run(*rules, crossed, tape, counts, top, at, margin, fuel)
            else:
                top, at = a.runner.kernel(kernels.reduce_letters)(*rules, tape, top, at, fuel)
            if at == len(tape):
                used = None if counts is None else counts[1 : top + 1]
                return a.runner.spell(tape[1 : top + 1], self.n, a.last, used)
            if time.monotonic() > deadline:
                raise Exhausted("time")
            self.expect(time.monotonic() - started, deadline)
            if at - top <= margin or a is not self._arrays:
                a = self._arrays
                extra = top + margin + len(tape) // 8
                tape = _widened(a.runner, tape, at, extra)
                if runs:
                    counts = _widened(a.runner, counts, at, extra)
                    crossed = a.runner.array(self._crossed)
                at += extra

    def steps(self, word: Letters) -> Iterator[tuple[Equation, int]]:
        """Each rule that reduction applies to the word, with its position."""
        a = self._arrays
        step = a.runner.kernel(kernels.reduce_letters)
        rules = a.table, a.cuts, a.rights, a.right_at
        top, at, tape = 0, 1, a.runner.letters("\0" + word)
        while True:
            top, at = step(*rules, tape, top, at, 0)  # up to the next match
            if at == len(tape):
                return
            if at - top <= self._longest:
                extra = len(tape) + self._longest
                tape, at = _widened(a.runner, tape, at, extra), at + extra
            rule = self.stage[~a.table[tape[top] + tape[at]]]
            yield rule, top + 1 - len(rule.left)
            top, at = step(*rules, tape, top, at, 1)

    def critical_pairs(
        self, bound: int, done: dict[Letters, int], deadline: float
    ) -> tuple[list[Equation], bool]:
        """The prime overlaps of at most `bound` letters that do not join, and whether longer ones
        may exist. No rule may be shadowed. `done` says, by left side, what length is resolved.
        """
        runner, *arrays = self._arrays
        lengths = runner.array([done.get(rule.left, 0) for rule in self.stage])
        room = 4 * (bound + max((len(rule.right) for rule in self.stage), default=0)) + 64
        scratch = [runner.filled(0, room) for _ in range(4)]
        found: dict[Relation, Equation] = {}
        rule, longer = 0, False
        while rule < len(lengths):
            if time.monotonic() > deadline:
                raise Exhausted("time")
            rule, cut, pairs, letters = runner.kernel(kernels.find_pairs)(
                self.n, *arrays, lengths, bound, *scratch, rule, runner.fuel // 4
            )
            longer |= cut
            text, at = "".join(map(chr, letters)), 0
            for k in range(0, len(pairs), 5):
                first, second, tail, one, two = pairs[k : k + 5]
                overlap = Overlap(self.stage[first], self.stage[second], tail)
                if one < 0:
                    sides, stage = (overlap.left, overlap.right), self.stage[:0]
                else:
                    sides, stage = (
                        (text[at : at + one], text[at + one : at + one + two]),
                        self.stage,
                    )
                    at += one + two
                if sides not in found:
                    found[sides] = Equation(*sides, overlap, stage)
        return list(found.values()), longer

    @cached_property
    def _crossed(self) -> list[int]:
        return [
            ord(rule.left[0]) if len(rule.left) == 2 and rule.right == rule.left[::-1] else -1
            for rule in self.stage
        ]

    @cached_property
    def _has_runs(self) -> bool:
        """Whether some commutation can cross a long run. If none can, counting runs is waste."""
        powers = {rule.left[0] for rule in self.rules if len(set(rule.left)) == 1}
        return any(letter >= 0 and chr(letter) not in powers for letter in self._crossed)


def _widened(runner: backend.Interpreted, tape: Array, at: int, extra: int) -> Array:
    """A copy of the tape with `extra` free cells before cell `at`."""
    if len(tape) + extra > MAX_CELLS:
        raise Exhausted("memory")
    wider = runner.filled(0, len(tape) + extra)
    wider[:at] = tape[:at]
    wider[at + extra :] = tape[at:]
    return wider
