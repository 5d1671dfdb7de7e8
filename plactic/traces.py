"""The traces that are no chains of word relations: of a wedge, and of the crystal route."""

from dataclasses import dataclass
from typing import Any

from crystal.columns import columns_of
from grammar.errors import InputError, LimitError, Source
from grammar.vectors import VectorScope
from plactic.monoid import bounded
from plactic.output import latex, text
from plactic.output.shown import Shown
from plactic.vector import Vector, as_written, read_terms
from plactic.vertices import Word
from plactic.wedges import Wedges
from rewriting.linear import Combination, LinearRule

MAX_TERMS = 200_000  # in all the steps of a trace


@dataclass(frozen=True, repr=False)
class WedgeStep(Shown):
    rule: str
    position: int
    term: Word  # the letters of the wedge that was rewritten
    result: Vector

    def _note(self) -> str:
        term = text.tensor(self.term._setting.alphabet, [self.term._letters])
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
            WedgeStep(rule.name, position, Word(wedges.setting, word), as_written(wedges, result))
        )

    with bounded("the trace") as deadline:
        wedges.system.reduce({"".join(key): c for key, c in terms.items()}, deadline, record)
    return steps


@dataclass(frozen=True, repr=False)
class Raising(Shown):
    """Up from a word to its highest vertex, across to the highest tableau, and down again."""

    steps: tuple[tuple[str, Word], ...]

    def lines(self) -> list[str]:
        return [f"{operator:>8}   {word}" for operator, word in self.steps]

    def to_json(self) -> dict[str, Any]:
        return {"steps": [{"operator": name, "word": word.to_json()} for name, word in self.steps]}


def raising(word: Word) -> Raising:
    crystal, colours = word._setting.need_cartan(), word._setting.colours
    top, path = crystal.highest(word._letters)
    up = [("e", i, power) for i, power in path if power]
    steps: list[tuple[str, Word]] = []
    for kind, i, power in [
        *up,
        ("across", 0, 0),
        *(("f", i, power) for _, i, power in reversed(up)),
    ]:
        if kind == "across":
            word = word._like(columns_of(crystal).top(top))
        else:
            word = word._moved(kind, colours[i], power) or word
            kind += f"{colours[i]}^{power}"
        steps.append((kind, word))
    return Raising(tuple(steps))
