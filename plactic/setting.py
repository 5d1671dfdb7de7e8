"""An alphabet with its crystal: what a value needs to read, print and move its letters."""

import operator
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from crystal import Weight, Word, tableaux
from crystal.cartan import cartan_matrix, lusztig
from crystal.columns import columns_of
from crystal.operators import Crystal
from crystal.weights import SIMPLE_ROOTS
from grammar.alphabet import Alphabet, Label, label
from grammar.errors import InputError, Source, quoted
from grammar.parser import parse
from grammar.presentation import Presentation
from grammar.vectors import columns_of_rows
from grammar.words import (
    Operator,
    Scope,
    WordReader,
    checked_length,
    only_child,
    read_word,
    rows_of,
)
from plactic.output import text


class Zero(InputError):
    """A Kashiwara operator gave zero, which is no word."""


@dataclass(frozen=True)
class Setting:
    alphabet: Alphabet
    colours: tuple[Label, ...]
    crystal: Crystal | None
    inverses: tuple[tuple[Word, Word], ...] = ()

    @classmethod
    def of(cls, presentation: Presentation) -> "Setting":
        p = presentation
        return cls(p.alphabet, p.colours, p.crystal, tuple(p.inverses.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Setting, (self.alphabet, self.colours, self.crystal, self.inverses)

    @cached_property
    def is_g2(self) -> bool:
        """Whether these are the paper's letters, in one chain, with the roots of G2."""
        return (
            self.alphabet.names == tuple(map(str, tableaux.ALPHABET))
            and self.colours == (1, 2)
            and self.crystal is not None
            and sorted(arrow for arrows in self.crystal.arrows for arrow in arrows)
            == list(zip(tableaux.LETTERS, tableaux.LETTERS[1:], strict=False))
            and cartan_matrix(self.crystal) == SIMPLE_ROOTS
        )

    def need_crystal(self) -> Crystal:
        if self.crystal is None:
            raise InputError("these rules declare no crystal")
        return self.crystal

    def need_cartan(self) -> Crystal:
        if cartan_matrix(self.need_crystal()) is None:
            raise InputError("these arrows are not the crystal of a module of a Lie algebra")
        return self.need_crystal()

    def colour(self, name: Label) -> int:
        if label(str(name)) not in self.colours:
            self.need_crystal()
            known = ", ".join(map(str, self.colours))
            raise InputError(f"there is no colour {quoted(str(name))}; the colours are {known}")
        return self.colours.index(label(str(name)))

    def move(self, kind: str, i: int, word: Word, power: int) -> Word | None:
        if power < 0:
            raise InputError("a Kashiwara operator has no negative power")
        crystal = self.need_crystal()
        return (crystal.e if kind == "e" else crystal.f)(i, word, power)

    @cached_property
    def scope(self) -> Scope:
        def kashiwara(kind: str, i: int, word: Word, power: int) -> Word:
            if (image := self.move(kind, i, word, power)) is None:
                raise Zero(f"{kind}{self.colours[i]} gives zero here, which is no word")
            return image

        operators: dict[str, Operator] = {
            f"{kind}{joint}{colour}": partial(kashiwara, kind, i)
            for i, colour in enumerate(self.colours)
            for kind in "ef"
            for joint in ("", "_")
        }
        if crystal := self.crystal:
            operators["highest"] = lambda w, k: crystal.highest(w)[0] if k else w
            operators["lowest"] = lambda w, k: crystal.lowest(w) if k else w
            operators["lusztig"] = lambda w, k: lusztig(self.need_cartan(), w) if k % 2 else w

        def reading(rows: Sequence[Word]) -> Word:
            return "".join(self.tableau(columns_of_rows(rows)))

        return Scope(self.alphabet, {}, operators, dict(self.inverses), reading)

    def letters(self, value: object) -> Word:
        """A word, from text, from a sequence of letters, or from a value that has letters."""
        if isinstance(value, str):
            return read_word(Source(value), self.scope)
        if isinstance(value, Lettered):
            if value._setting.alphabet == self.alphabet:
                return value._letters
            value = value._setting.alphabet.spell(value._letters)
        if isinstance(value, Set | Mapping):
            raise InputError("the letters of a word come in an order, and these have none")
        items = list(value) if isinstance(value, Iterable) else [value]
        try:
            return checked_length("".join(map(self._letter_of.__getitem__, items)))
        except (KeyError, TypeError):  # such as Sage's letters, which are known by their names
            names = list(map(str, items))
        for k, name in enumerate(names):
            if name not in self.alphabet.letters:
                raise InputError(f"at position {k}, {self.alphabet.complaint(name)}")
        return checked_length("".join(map(self.alphabet.letters.__getitem__, names)))

    @cached_property
    def _letter_of(self) -> dict[object, Word]:
        return {name: letter for letter, name in self.alphabet.labels.items()}

    def columns(self, value: object) -> tuple[Word, ...]:
        """A filling, from its rows or from their text."""
        value = getattr(value, "rows", value)
        if isinstance(value, str):
            source = Source(value)
            node = only_child(parse(source, "words"))
            rows = None if isinstance(node, str) else rows_of(node)
            if rows is None and "".join(value.split()) != "[]":
                raise InputError("expected rows, such as [[1,1],[2]]", source.place())
            return columns_of_rows([WordReader(source, self.scope).word(row) for row in rows or ()])
        lines = list(value) if isinstance(value, Iterable) else [value]
        if not all(isinstance(row, Iterable) and not isinstance(row, str) for row in lines):
            raise InputError("expected rows, such as [[1, 1], [2]]")
        return columns_of_rows([self.letters(row) for row in lines])

    def tableau(self, columns: tuple[Word, ...]) -> tuple[Word, ...]:
        """The columns, once they are checked to be a tableau."""
        if self.is_g2:
            fault = tableaux.tableau_fault(columns)
        elif tuple(found := columns_of(self.need_cartan()).tableau("".join(columns))) != columns:
            fault = f"the tableau of its reading is {text.rows(self.alphabet, found)}"
        else:
            fault = None
        if fault:
            raise InputError(f"this is no tableau: {fault}")
        return columns

    def weight(self, value: Iterable[int], dominant: bool = False) -> Weight:
        try:
            weight = tuple(map(operator.index, value))
        except TypeError:
            raise InputError(f"a weight is whole numbers, and this is {value!r}") from None
        if len(weight) != (rank := self.need_crystal().rank):
            raise InputError(f"a weight has {rank} numbers here, and this has {len(weight)}")
        if dominant and min(weight) < 0:
            raise InputError(f"a highest weight has no negative part, and this is {list(weight)}")
        return weight


class Lettered:
    """An immutable value that stands for a word."""

    __slots__ = ("_setting",)
    _setting: Setting

    @property
    def _letters(self) -> Word:
        raise NotImplementedError
