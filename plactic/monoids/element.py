"""The elements of a presented monoid."""

from __future__ import annotations

from typing import Any, Self

from plactic.crystal.operators import Crystal
from plactic.grammar.alphabet import Label
from plactic.grammar.errors import InputError, LimitError, UndecidedError
from plactic.grammar.limits import MAX_LETTERS
from plactic.grammar.words import checked_length
from plactic.monoids.monoid import Monoid
from plactic.output import latex
from plactic.rewriting import Letters
from plactic.words.free_monoid import letters_of
from plactic.words.vertices import Tableau, Vertex, tableau_of, trusted


class Element(Vertex):
    """An element, held as its normal form. Calling a `RuleSystem` makes one.

    Without a complete system the word is only reduced, and `caveat` says why. Unless it has a
    tableau, it then has no hash, and `==` raises UndecidedError if a search settles nothing.

    >>> G2 = plactic.load("g2")
    >>> G2("1 2") * G2([3]) == G2("1 1")
    True
    """

    __slots__ = ("_caveat", "_form", "_monoid", "_tableau")

    def __init__(self, monoid: Monoid, form: Letters | Tableau) -> None:
        """`form` is the word on the generators that `Monoid.normal_form` gave, or a tableau."""
        self._monoid, self._free = monoid, monoid.free
        self._tableau = form if isinstance(form, Tableau) else None
        self._form = letters_of(form) if isinstance(form, Tableau) else form
        self._caveat = None if self._tableau else monoid.caveat

    def __getnewargs__(self) -> tuple[Any, ...]:
        by_tableau = self._tableau and letters_of(self._tableau) == self._letters
        return self._monoid, self._tableau if by_tableau else self._letters

    @property
    def _letters(self) -> Letters:
        return self._monoid.spelled(self._form)

    def _like(self, letters: Letters) -> Self:
        return type(self)(self._monoid, self._monoid.normal_form(letters))

    def _crystal(self) -> Crystal:
        if self._free.crystal and not self._monoid.sound:
            raise InputError("not every rule holds in the crystal, so it acts on words only")
        return self._free.need_crystal()

    @property
    def word(self) -> tuple[Label, ...]:
        return self._free.alphabet.spell(self._letters)

    @property
    def caveat(self) -> str | None:
        """None if `word` is the one normal form, and else why it may not be."""
        return self._caveat

    @property
    def tableau(self) -> Tableau | None:
        """P(w); None unless the monoid is the plactic monoid of its crystal."""
        if self._tableau is None and self._monoid.is_plactic:
            if self._monoid.reads_tableaux and not self._caveat:
                columns = map(
                    self._monoid.presentation.generators.__getitem__, map(ord, self._form)
                )
                self._tableau = trusted(Tableau, self._free, tuple(columns))
            else:
                self._tableau = tableau_of(self._free, self._letters)
        return self._tableau

    @property
    def shape(self) -> tuple[int, ...] | None:
        tableau = self.tableau
        return tableau.shape if tableau else None

    def _same_monoid(self, other: Element) -> bool:
        return (
            self._monoid is other._monoid or self._monoid.presentation == other._monoid.presentation
        )

    def __mul__(self, other: object) -> Self:
        if isinstance(other, Element) and not self._same_monoid(other):
            raise InputError("these elements belong to different monoids")
        return self._like(checked_length(self._letters + self._free.letters(other)))

    def __pow__(self, power: int) -> Self:
        if power < 0:
            return self._like(self._free.letters(f"({self})^{power}"))
        if len(self._letters) * power > MAX_LETTERS:
            raise LimitError(f"a word may have {MAX_LETTERS:,} letters")
        return self._like(self._letters and self._letters * power)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element) or not self._same_monoid(other):
            return False
        if self.tableau and other.tableau:
            return self.tableau == other.tableau
        if not (self._caveat or other._caveat or self.tableau or other.tableau):
            return self._form == other._form
        equal, reason = self._monoid.decide(self._letters, other._letters)
        if equal is None:
            raise UndecidedError(f"undecided: {reason}")
        return equal

    def __hash__(self) -> int:
        if self.tableau:
            return hash(self.tableau)
        if self._caveat:
            raise UndecidedError(f"an element has no hash without a normal form: {self._caveat}")
        return hash(self._form)

    def __str__(self) -> str:
        return self._free.alphabet.show(self._letters)

    def __repr__(self) -> str:
        return str(self) + "  # reduced, but perhaps not unique" * bool(self._caveat)

    def lines(self) -> list[str]:
        tableau = self.tableau
        return [str(self), *(tableau.lines() if tableau and self._form else [])]

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {"word": list(self.word)}
        if tableau := self.tableau:
            data |= {"tableau": tableau.to_json(), "shape": list(tableau.shape)}
        return data | ({"unique": False} if self._caveat else {})

    def latex(self) -> str:
        word, tableau = latex.word(self._free.alphabet, self._letters), self.tableau
        word += latex.text(" (reduced, but perhaps not unique)") * bool(self._caveat)
        return f"{word} \\qquad {tableau.latex()}" if tableau and self._form else word
