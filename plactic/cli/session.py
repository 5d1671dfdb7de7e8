"""What statements share: the rules in force, and the names that the user has given."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from crystal import Word as Letters
from grammar.errors import InputError, Source
from grammar.vectors import Terms, VectorScope
from grammar.words import Scope, read_word
from plactic.basis import canonical_basis
from plactic.completion import Completion
from plactic.monoid import Limits
from plactic.setting import Setting
from plactic.system import RuleSystem, load
from plactic.vector import Vector, read_terms, vector_scope
from plactic.vertices import Tableau, Word
from plactic.wedges import Wedges


@dataclass
class Session:
    chosen: RuleSystem | None = None  # until there is one, the rules are those of G2
    names: dict[str, Word | Vector] = field(default_factory=dict)
    earlier: list[RuleSystem | None] = field(default_factory=list)  # for `undo`
    refused: RuleSystem | None = None  # with a false rule, until `quotient` keeps it
    found: Completion | None = None  # by the last `complete`, for `save --found`
    scripts: int = 0  # how many are running, each inside the last
    named: bool = False  # whether one command chose the rules with --rules

    @property
    def system(self) -> RuleSystem:
        return self.chosen or load("g2")

    def using(
        self, rules: str | None, seconds: float | None = None, most: int | None = None
    ) -> Session:
        """A view of the session under other rules or limits, for one command."""
        if rules is not None:
            return replace(
                self, chosen=load(rules, max_seconds=seconds, max_rules=most), named=True
            )
        if seconds is None and most is None:
            return self
        return replace(self, chosen=RuleSystem(self.system._file, Limits(seconds, most)))

    def change(self, system: RuleSystem) -> None:
        self.earlier.append(self.chosen)
        self.chosen, self.refused = system, None

    @property
    def wedges(self) -> Wedges:
        """The ∧-rules in force. Those of G2 go with its letters, unless --rules says otherwise."""
        system = self.chosen
        if not system or not (
            system._presentation.wedge_rules or self.named or not system._setting.is_g2
        ):
            system = load("g2-wedge")
        return system._need_wedges()

    def is_linear(self, text: str) -> bool:
        system = self.system
        names = [name for name, value in self.names.items() if isinstance(value, Vector)]
        names += ["q"] * system._setting.is_g2
        return system._is_linear(text, names)

    def need_g2(self, command: str) -> None:
        if self.chosen and not self.chosen._setting.is_g2:
            message = f"`{command}` is for type G2, and the rules in force are not"
            raise InputError(f"{message}; `load g2` goes back")

    def scope(self, setting: Setting | None = None) -> Scope:
        """A name holds while its letters are still letters."""
        setting = setting or self.system._setting
        names = {
            name: setting.letters(value)
            for name, value in self.names.items()
            if isinstance(value, Word)
            and set(map(str, set(value))) <= setting.alphabet.letters.keys()
        }
        return replace(setting.scope, names=names) if names else setting.scope

    def word(self, source: str | Source, setting: Setting | None = None) -> Word:
        setting = setting or self.system._setting
        source = Source(source) if isinstance(source, str) else source
        return Word(setting, read_word(source, self.scope(setting)))

    def rows(self, text: str) -> Any:
        """The rows of a filling as typed, or the tableau of a named word."""
        named = self.names.get(text.strip())
        return load("g2")(named).tableau if isinstance(named, Word) else text

    def vector_scope(self) -> VectorScope:
        wedges = self.wedges
        names = {
            name: value._terms
            for name, value in self.names.items()
            if isinstance(value, Vector)
            and value._wedges.setting.alphabet == wedges.setting.alphabet
        }
        bases: dict[str, Callable[[Letters], Terms]]
        bases = {kind: partial(_basis_terms, wedges.setting, kind) for kind in "AG"}
        return replace(
            vector_scope(wedges), words=self.scope(wedges.setting), names=names, bases=bases
        )

    def vector(self, source: Source) -> Vector:
        return Vector(self.wedges, read_terms(source, self.vector_scope()))


def _basis_terms(setting: Setting, kind: str, word: Letters) -> Terms:
    """A(T) or G(T), for the tableau of a word."""
    if not setting.is_g2:
        raise InputError(f"{kind}[…] is for type G2")
    tableau = Tableau._of_word(setting, word)
    basis = canonical_basis(tableau.shape[0], tableau.shape[1])
    return (basis[tableau] if kind == "G" else basis.monomial_vector(tableau))._terms
