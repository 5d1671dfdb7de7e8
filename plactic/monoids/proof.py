"""Proofs of equality, their files, and their replay."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from plactic.grammar.errors import InputError, Source, UndecidedError, printable
from plactic.grammar.files import StrPath, read_text, write_text
from plactic.monoids.monoid import Monoid
from plactic.output import latex
from plactic.output.shown import Shown
from plactic.rewriting import proofs, replay
from plactic.words.free_monoid import FreeMonoid
from plactic.words.vertices import Word

MAX_FILE = 500_000_000  # characters: enough for the longest proof that is ever written


class ProofStep(NamedTuple):
    """A declared relation, applied in either direction at a position from 0, and its result."""

    rule: str
    position: int
    word: Word


@dataclass(frozen=True, repr=False)
class Proof(Shown):
    start: Word
    steps: tuple[ProofStep, ...]

    @property
    def end(self) -> Word:
        return self.steps[-1].word if self.steps else self.start

    def lines(self) -> Iterator[str]:
        words = [str(step.word) for step in self.steps]
        width = min(60, max(map(len, words), default=0))
        yield f"  {self.start}"
        for word, step in zip(words, self.steps, strict=True):
            yield f"= {word:<{width}}   {step.rule} at {step.position}"

    def to_json(self) -> dict[str, Any]:
        steps = [{**step._asdict(), "word": step.word.to_json()} for step in self.steps]
        return {"start": self.start.to_json(), "steps": steps}

    def latex(self) -> str:
        steps = (
            f"\\equiv {step.word.latex()} \\quad {latex.text(f'({step.rule} at {step.position})')}"
            for step in self.steps
        )
        return latex.stack([self.start.latex(), *steps])

    def save(self, path: StrPath) -> None:
        data = self.to_json()
        steps = ",".join(f"\n  {json.dumps(step)}" for step in data["steps"])
        write_text(path, [f'{{"start": {json.dumps(data["start"])}, "steps": [{steps}\n]}}\n'])


def proof_of(monoid: Monoid, start: str, steps: Sequence[proofs.Step]) -> Proof:
    free, rules = monoid.free, monoid.presentation.rules
    named = (ProofStep(rules[k].name, position, Word(free, word)) for k, position, word in steps)
    return Proof(Word(free, start), tuple(named))


def read_json(source: Source) -> Any:
    try:
        return json.loads(source.text)
    except json.JSONDecodeError as error:
        raise InputError(f"this is not JSON: {error.msg}", source.place(error.pos)) from None
    except (RecursionError, ValueError):
        raise InputError(
            "this JSON nests too deep, or has too long a number", source.place()
        ) from None


def read_proof(free: FreeMonoid, path: StrPath) -> Proof:
    source = read_text(path, MAX_FILE)
    data = read_json(source)

    def field(record: object, key: str, kind: type, where: str) -> Any:
        if not isinstance(record, dict) or type(record.get(key)) is not kind:
            wanted = {list: "a list", str: "a string", int: "a whole number"}[kind]
            raise InputError(f'{source.file}: {where} needs "{key}", {wanted}')
        value = record[key]
        try:
            return Word(free, free.letters(map(str, value))) if key in ("start", "word") else value
        except InputError as error:
            raise InputError(f'{source.file}: in "{key}" of {where}, {error.message}') from None

    start = field(data, "start", list, "a proof")
    kinds = (("rule", str), ("position", int), ("word", list))
    steps = (
        ProofStep(*(field(step, key, kind, f"step {number}") for key, kind in kinds))
        for number, step in enumerate(field(data, "steps", list, "a proof"), 1)
    )
    return Proof(start, tuple(steps))


@dataclass(frozen=True, repr=False)
class Replay(Shown):
    """True if the proof holds. Else `step`, from 1, is the first that is wrong."""

    proof: Proof
    step: int | None = None
    reason: str = ""

    def __bool__(self) -> bool:
        return self.step is None

    def lines(self) -> list[str]:
        if self:
            return [f"The proof holds: {self.proof.start} = {self.proof.end}"]
        return [f"The proof fails at step {self.step}: {self.reason}"]

    def to_json(self) -> dict[str, Any]:
        if self:
            return {
                "ok": True,
                "start": self.proof.start.to_json(),
                "end": self.proof.end.to_json(),
            }
        return {"ok": False, "step": self.step, "reason": self.reason}


def replayed(monoid: Monoid, proof: Proof) -> Replay:
    letters = monoid.free.letters
    fault = replay.first_fault(
        [(rule.name, rule.left, rule.right) for rule in monoid.presentation.rules],
        letters(proof.start),
        [(step.rule, step.position, letters(step.word)) for step in proof.steps],
    )
    return Replay(proof, fault[0], printable(fault[1])) if fault else Replay(proof)


@dataclass(frozen=True, repr=False)
class Verdict(Shown):
    """`equal` is True, False, or None for undecided, which has no truth value."""

    equal: bool | None
    reason: str
    proof: Proof | None = None

    def __bool__(self) -> bool:
        if self.equal is None:
            raise UndecidedError(f"undecided: {self.reason}")
        return self.equal

    def lines(self) -> list[str]:
        answer = {True: "true", False: "false", None: "undecided"}[self.equal]
        return [f"{answer}: {self.reason}", *(self.proof.lines() if self.proof else ())]

    def to_json(self) -> dict[str, Any]:
        return {"equal": self.equal, "reason": self.reason}

    def latex(self) -> str:
        return self.proof.latex() if self.proof else super().latex()
