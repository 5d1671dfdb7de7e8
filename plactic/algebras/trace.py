"""The steps by which a wedge is reduced."""

from dataclasses import dataclass
from typing import Any

from plactic.algebras.vector import Vector, as_written, read_terms
from plactic.algebras.wedges import Wedges
from plactic.grammar.errors import InputError, LimitError, Source
from plactic.grammar.vectors import VectorScope
from plactic.output import latex, text
from plactic.output.progress import bounded
from plactic.output.shown import Shown
from plactic.rewriting.linear import Combination, LinearRule
from plactic.words.free_monoid import free_monoid, letters_of
from plactic.words.vertices import Word

MAX_TERMS = 200_000  # in all the steps of a trace


@dataclass(frozen=True, repr=False)
class WedgeStep(Shown):
    rule: str
    position: int
    term: Word  # the letters of the wedge that was rewritten
    result: Vector

    def _note(self) -> str:
        term = text.tensor(free_monoid(self.term).alphabet, [letters_of(self.term)])
        return f"{self.rule} at {self.position} of {term}"

    def lines(self) -> list[str]:
        return [f"{self._note()}:", f"  = {self.result}"]

    def to_json(self) -> dict[str, Any]:
        where = {"rule": self.rule, "position": self.position, "term": self.term.to_json()}
        return where | self.result.to_json()

    def latex(self) -> str:
        return f"= {self.result.latex()} \\quad {latex.text(f'({self._note()})')}"


def wedge_steps(wedges: Wedges, source: Source, scope: VectorScope) -> list[WedgeStep]:
    terms = read_terms(source, scope)
    if any(len(key) > 1 for key in terms):
        raise InputError("a trace is for wedges; trace each factor of a tensor product by itself")
    steps: list[WedgeStep] = []
    room = MAX_TERMS

    def record(rule: LinearRule, word: str, position: int, result: Combination) -> None:
        nonlocal room
        room -= len(result) + 1
        if room < 0:
            raise LimitError(f"a trace may have {MAX_TERMS:,} terms")
        steps.append(
            WedgeStep(rule.name, position, Word(wedges.free, word), as_written(wedges, result))
        )

    with bounded("the trace") as deadline:
        wedges.system.reduce({"".join(key): c for key, c in terms.items()}, deadline, record)
    return steps
