"""Rule systems: the way into everything that a rule file gives."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterable
from typing import Any

from canonical.laurent import Q
from grammar import builtin, foreign, writer
from grammar.alphabet import Label
from grammar.errors import InputError, Source, quoted
from grammar.files import StrPath, write_text
from grammar.rulefile import RuleFile
from grammar.vectors import is_linear
from plactic import routes
from plactic.checker import family_picture
from plactic.classes import Words
from plactic.completion import Completion
from plactic.element import Element
from plactic.monoid import Limits, Monoid
from plactic.output.text import count
from plactic.picture import Picture
from plactic.proof import Proof, Replay, Verdict, proof_of, read_proof, replayed
from plactic.vector import Vector, read_terms, vector_scope
from plactic.verification import Verification
from plactic.vertices import Word
from plactic.wedges import Wedges

METHODS = ("rewrite", "insert", "crystal")


def load(
    rules: StrPath = "g2", *, max_seconds: float | None = None, max_rules: int | None = None
) -> RuleSystem:
    """Read built-in rules by their name, or a file: ours, kbmag's, or `(RULES …)`.

    The limits are those of the completion that the first normal form sets off.
    """
    limits = Limits(max_seconds, max_rules)
    if isinstance(rules, str) and builtin.find(rules):
        return _built_in(rules, limits)
    file = RuleFile(Q)
    file.load(os.fspath(rules), is_path=not isinstance(rules, str))
    return RuleSystem(file, limits)


@functools.lru_cache(16)
def _built_in(name: str, limits: Limits) -> RuleSystem:
    file = RuleFile(Q)
    file.load(name)
    return RuleSystem(file, limits)


def loads(
    text: str, *, max_seconds: float | None = None, max_rules: int | None = None
) -> RuleSystem:
    """Like `load`, from the text of a file.

    >>> plactic.loads("alphabet a b \\n rule swap: b a = a b")("b a b a")
    a a b b
    """
    return RuleSystem(RuleFile(Q), Limits(max_seconds, max_rules)).extend(text)


class RuleSystem:
    """The monoid that word rules present, and the wedge algebra of ∧-rules. `load` makes one.

    A word is given as text in any of its forms, as a sequence of letters, or as a `Word`, an
    `Element` or a `Tableau`.
    """

    def __init__(self, file: RuleFile, limits: Limits) -> None:
        self._file = file
        self._presentation = file.presentation()
        self._monoid = Monoid(self._presentation, limits)
        self._wedges = Wedges(self._presentation)
        self._setting = self._monoid.setting
        self._only_wedges = bool(self._presentation.wedge_rules) and not self._presentation.rules

    def __reduce__(self) -> tuple[Any, ...]:
        return RuleSystem, (self._file, self._monoid.limits)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RuleSystem) and self._presentation == other._presentation

    def __hash__(self) -> int:
        return hash(self._presentation)

    def _summary(self) -> str:
        p = self._presentation
        relations = count(len(p.rules) + len(p.wedge_rules), "relation")
        return f"{relations} on {count(len(p.alphabet), 'letter')}"

    def __repr__(self) -> str:
        return f"<RuleSystem: {self._summary()}>"

    @property
    def alphabet(self) -> tuple[Label, ...]:
        return tuple(self._setting.alphabet.labels.values())

    def __call__(self, expression: object) -> Any:
        """The normal form: a `Vector` for a wedge expression, and else an `Element`."""
        if isinstance(expression, Vector) or (
            isinstance(expression, str) and self._is_linear(expression)
        ):
            return self.vector(str(expression))
        return self.normalize(expression)

    def _is_linear(self, text: str, names: Iterable[str] = ()) -> bool:
        if self._only_wedges and text.strip() == "0":
            return True
        names = [*names, *["q"] * bool(self._presentation.wedge_rules)]
        return is_linear(text, self._setting.alphabet, names)

    def _operand(self, word: object) -> str:
        """The letters of a word that the rules are to act on."""
        if self._only_wedges:
            raise InputError(
                "these rules are about wedges, and this is a word; "
                "its wedge is written like v[1] ∧ v[2]"
            )
        return self._setting.letters(word)

    def word(self, word: object) -> Word:
        """The word as written, with no relation applied."""
        return Word(self._setting, self._setting.letters(word))

    def normalize(self, word: object, method: str = "rewrite") -> Element:
        """The element of a word, by rewriting; or by the paper's insertion or the crystal, which
        give the reading of its tableau whatever the order is.
        """
        letters = self._operand(word)
        if method not in METHODS:
            raise InputError(
                f"unknown method {quoted(method)}; the methods are {', '.join(METHODS)}"
            )
        if method == "rewrite":
            return Element(self._monoid, self._monoid.normal_form(letters))
        route = routes.by_insertion if method == "insert" else routes.by_crystal
        return Element(self._monoid, route(self._monoid, letters))

    def _need_wedges(self) -> Wedges:
        if not self._presentation.wedge_rules:
            raise InputError("these rules have no ∧-rule; those of G2 are in g2-wedge")
        return self._wedges

    def vector(self, expression: str) -> Vector:
        """The normal form of a wedge or tensor expression."""
        wedges = self._need_wedges()
        return Vector(wedges, read_terms(Source(expression), vector_scope(wedges)))

    def trace(self, word: object) -> Proof:
        """The declared relations that lead from a word to its normal form."""
        letters = self._operand(word)
        return proof_of(self._monoid, letters, self._monoid.trace(letters))

    def insertion(self, word: object) -> list[routes.InsertionStep]:
        """The paper's bumping algorithm, letter by letter."""
        return routes.insertion_steps(self._monoid, self._setting.letters(word))

    def equal(self, u: object, v: object, *, proof: bool = False) -> Verdict:
        """Whether two words are equal, with a chain of declared relations if that is asked for."""
        one, two = self._operand(u), self._operand(v)
        equal, reason = self._monoid.decide(one, two)
        if equal and proof:
            return Verdict(True, reason, proof_of(self._monoid, one, self._monoid.prove(one, two)))
        return Verdict(equal, reason)

    def replay(self, proof: Proof | StrPath) -> Replay:
        """Check a proof, or a proof file, against the declared relations alone."""
        proof = proof if isinstance(proof, Proof) else read_proof(self._setting, proof)
        return replayed(self._monoid, proof)

    def verify(self, *, redundant: bool = False) -> Verification:
        return Verification(self._monoid, self._wedges, redundant)

    def complete(
        self, *, max_seconds: float | None = None, max_rules: int | None = None
    ) -> Completion:
        """Run Knuth–Bendix completion. Ctrl-C stops it like a limit, and keeps what it found."""
        own = self._monoid.limits
        limits = Limits(
            own.seconds if max_seconds is None else max_seconds,
            own.rules if max_rules is None else max_rules,
        )
        completion = Completion(self._monoid, self._wedges, limits)
        if not completion._outcome.limit:
            self._monoid.adopt(completion._outcome)
        return completion

    def extend(self, text: str) -> RuleSystem:
        """A new system with more declarations, in the syntax of a rule file."""
        return self._extended(Source(text))

    def _extended(self, source: Source) -> RuleSystem:
        file = self._file.copy()
        file.read(source)
        return RuleSystem(file, self._monoid.limits)

    def text(self, format: str = "rules") -> str:
        """The declarations as a rule file that needs no other, or for "kbmag" as a kbmag record."""
        p = self._presentation
        if format not in ("rules", "kbmag") or (format == "kbmag" and p.wedge_rules):
            raise InputError('the formats are "rules" and, for rules on words, "kbmag"')
        relations = self._monoid.relations + self._monoid.definitions
        return "\n".join(
            [*(p.statements if format == "rules" else foreign.kbmag_lines(p, relations)), ""]
        )

    def save(self, path: StrPath, format: str = "rules") -> None:
        write_text(path, [self.text(format)])

    def derive(self) -> RuleSystem:
        """The plactic monoid of this system's crystal, presented from its arrows alone."""
        text = writer.derived(self._presentation)
        return RuleSystem(RuleFile(Q), self._monoid.limits).extend(text)

    def picture(self, rule: str) -> Picture:
        """A family of rules as components side by side, with any false instance marked."""
        return family_picture(self._setting, self._presentation.rules, rule)

    def highest_words(self, length: int, weight: Iterable[int]) -> Words:
        """The highest weight words of a length and a weight."""
        return Words(self._setting, length, self._setting.weight(weight, dominant=True), [])

    def plactic_class(self, word: object, length: int) -> Words:
        """The words of a length that the crystal identifies with this one.

        >>> plactic.load("g2").plactic_class("()", 10).size
        7413
        """
        routes.need_plactic(self._monoid, "a plactic class")
        letters, crystal = self._setting.letters(word), self._setting.need_cartan()
        top, path = crystal.highest(letters)
        possible = not crystal.graded or length == len(letters)
        return Words(self._setting, length, crystal.weight(top) if possible else None, path)
