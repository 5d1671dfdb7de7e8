"""What statements share: the rules in force, and the names that the user has given."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from plactic.algebras.vector import Vector, read_terms, terms_of, vector_scope
from plactic.algebras.wedges import Wedges, g2_wedges
from plactic.bases.basis import canonical_basis
from plactic.completion.report import Completion
from plactic.grammar.errors import InputError, Source
from plactic.grammar.vectors import VectorScope
from plactic.grammar.words import Scope, read_word
from plactic.monoids.monoid import Limits
from plactic.rewriting import Letters
from plactic.rewriting.linear import Terms
from plactic.system import Engine, RuleSystem, engine_of, load
from plactic.words.free_monoid import FreeMonoid, free_monoid
from plactic.words.vertices import Word, tableau_of

# The commands and declarations of release 0.1. Any later one yields to a name or a word.
RESERVED = frozenset(
    [
        "normalize",
        "equal",
        "replay",
        "verify",
        "complete",
        "elements",
        "rules",
        "derive",
        "family",
        "inspect",
        "component",
        "class",
        "tops",
        "rs",
        "crystal",
        "weights",
        "decompose",
        "basis",
        "coefficient",
        "matrices",
        "monomial",
        "check",
        "run",
        "quotient",
        "load",
        "new",
        "save",
        "undo",
        "names",
        "help",
        "quit",
        "include",
        "alphabet",
        "map",
        "generators",
        "order",
        "rule",
        "drop",
    ]
)


@dataclass
class Session:
    chosen: RuleSystem | None = None  # until there is one, the rules are those of G2
    names: dict[str, Word | Vector] = field(default_factory=dict)
    earlier: list[RuleSystem | None] = field(default_factory=list)  # for `undo`
    refused: RuleSystem | None = None  # with a false rule, until `quotient` keeps it
    found: Completion | None = None  # by the last `complete`, for `save --found`
    scripts: int = 0  # how many are running, each inside the last
    named: bool = False  # whether one command chose the rules with --rules
    outer: Session | None = None  # of which this is a view

    @property
    def system(self) -> RuleSystem:
        return self.chosen or load("g2")

    @property
    def engine(self) -> Engine:
        return engine_of(self.system)

    def using(
        self, rules: str | None, seconds: float | None = None, most: int | None = None
    ) -> Session:
        """A view of the session under other rules or limits, for one command."""
        if rules is not None:
            chosen = load(rules, max_seconds=seconds, max_rules=most)
            return replace(self, chosen=chosen, named=True, outer=self)
        if seconds is None and most is None:
            return self
        return replace(self, chosen=self.engine.limited(Limits(seconds, most)), outer=self)

    def remember(self, completion: Completion) -> None:
        (self.outer or self).found = completion

    def change(self, system: RuleSystem) -> None:
        self.earlier.append(self.chosen)
        self.chosen, self.refused = system, None

    @property
    def wedges(self) -> Wedges:
        """The ∧-rules in force. Those of G2 go with its letters, unless --rules says otherwise."""
        engine = self.engine
        if (
            engine.presentation.wedge_rules
            or engine.presentation.algebra
            or self.named
            or not engine.free.is_g2
        ):
            return engine.need_wedges()
        return g2_wedges()

    def hides(self, keyword: str) -> bool:
        """Whether the user has given another meaning to a command or a declaration."""
        if keyword in RESERVED:
            return False
        return keyword in self.names or bool(self.engine.free.alphabet.read_plain(keyword))

    def is_linear(self, text: str) -> bool:
        names = [name for name, value in self.names.items() if isinstance(value, Vector)]
        return self.engine.is_linear(text, names + ["q"] * self.engine.free.is_g2)

    def need_g2(self, command: str) -> None:
        if self.chosen and not self.engine.free.is_g2:
            message = f"`{command}` is for type G2, and the rules in force are not"
            raise InputError(f"{message}; `load g2` goes back")

    def scope(self, free: FreeMonoid | None = None) -> Scope:
        """A name holds while its letters are still letters."""
        free = free or self.engine.free
        names = {
            name: free.letters(list(value))
            for name, value in self.names.items()
            if isinstance(value, Word) and set(map(str, set(value))) <= free.alphabet.letters.keys()
        }
        return replace(free.scope, names=names) if names else free.scope

    def word(self, source: str | Source, free: FreeMonoid | None = None) -> Word:
        free = free or self.engine.free
        source = Source(source) if isinstance(source, str) else source
        return Word(free, read_word(source, self.scope(free)))

    def rows(self, text: str) -> Any:
        """The rows of a filling as typed, or the tableau of a named word."""
        named = self.names.get(text.strip())
        return load("g2")(list(named)).tableau if isinstance(named, Word) else text

    def vector_scope(self) -> VectorScope:
        wedges = self.wedges
        names = {
            name: terms_of(value)
            for name, value in self.names.items()
            if isinstance(value, Vector) and free_monoid(value).alphabet == wedges.free.alphabet
        }
        bases: dict[str, Callable[[Letters], Terms]]
        bases = {kind: partial(_basis_terms, wedges.free, kind) for kind in "AG"}
        return replace(
            vector_scope(wedges), words=self.scope(wedges.free), names=names, bases=bases
        )

    def vector(self, source: Source) -> Vector:
        return Vector(self.wedges, read_terms(source, self.vector_scope()))


def _basis_terms(free: FreeMonoid, kind: str, word: Letters) -> Terms:
    """A(T) or G(T), for the tableau of a word."""
    if not free.is_g2:
        raise InputError(f"{kind}[…] is for type G2")
    tableau = tableau_of(free, word)
    basis = canonical_basis(tableau.shape[0], tableau.shape[1])
    return terms_of(basis[tableau] if kind == "G" else basis.monomial_vector(tableau))
