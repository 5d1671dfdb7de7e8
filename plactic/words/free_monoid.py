"""An alphabet with its crystal: what a value needs to read, print and move its letters."""

import functools
import operator
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property, partial

from plactic.canonical.laurent import Q
from plactic.crystal import Weight, tableaux
from plactic.crystal.cartan import cartan_matrix, lusztig
from plactic.crystal.columns import columns_of
from plactic.crystal.operators import Crystal
from plactic.crystal.weights import SIMPLE_ROOTS
from plactic.grammar.alphabet import Alphabet, Label, label
from plactic.grammar.errors import InputError, Source, quoted
from plactic.grammar.parser import parse
from plactic.grammar.presentation import Presentation
from plactic.grammar.rulefile import loaded
from plactic.grammar.vectors import columns_of_rows
from plactic.grammar.words import (
    Scope,
    WordOperator,
    WordReader,
    checked_length,
    only_child,
    read_word,
    rows_of,
)
from plactic.output import text
from plactic.output.graph import Graph
from plactic.rewriting import Letters


class Zero(InputError):
    """A Kashiwara operator gave zero, which is no word."""


@dataclass(frozen=True)
class FreeMonoid:
    """All the words on an alphabet, with no relation but for what `a^-1` stands for."""

    alphabet: Alphabet
    colours: tuple[Label, ...]
    crystal: Crystal | None
    inverses: tuple[tuple[Letters, Letters], ...] = ()

    @classmethod
    def of(cls, presentation: Presentation) -> "FreeMonoid":
        p = presentation
        return cls(p.alphabet, p.colours, p.crystal, tuple(p.inverses.items()))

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

    def move(self, kind: str, i: int, word: Letters, power: int) -> Letters | None:
        if power < 0:
            raise InputError("a Kashiwara operator has no negative power")
        crystal = self.need_crystal()
        return (crystal.e if kind == "e" else crystal.f)(i, word, power)

    @cached_property
    def scope(self) -> Scope:
        def kashiwara(kind: str, i: int, word: Letters, power: int) -> Letters:
            if (image := self.move(kind, i, word, power)) is None:
                raise Zero(f"{kind}{self.colours[i]} gives zero here, which is no word")
            return image

        operators: dict[str, WordOperator] = {
            f"{kind}{joint}{colour}": partial(kashiwara, kind, i)
            for i, colour in enumerate(self.colours)
            for kind in "ef"
            for joint in ("", "_")
        }
        if crystal := self.crystal:
            operators["highest"] = lambda w, k: crystal.highest(w)[0] if k else w
            operators["lowest"] = lambda w, k: crystal.lowest(w) if k else w
            operators["lusztig"] = lambda w, k: lusztig(self.need_cartan(), w) if k % 2 else w

        def reading(rows: Sequence[Letters]) -> Letters:
            return "".join(self.tableau(columns_of_rows(rows)))

        return Scope(self.alphabet, {}, operators, dict(self.inverses), reading)

    def letters(self, value: object) -> Letters:
        """A word, from text, from a sequence of letters, or from a value that has letters."""
        if isinstance(value, str):
            return read_word(Source(value), self.scope)
        if isinstance(value, Lettered):
            if value._free.alphabet == self.alphabet:
                return value._letters
            value = value._free.alphabet.spell(value._letters)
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
    def _letter_of(self) -> dict[object, Letters]:
        return {name: letter for letter, name in self.alphabet.labels.items()}

    def columns(self, value: object) -> tuple[Letters, ...]:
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

    def tableau(self, columns: tuple[Letters, ...]) -> tuple[Letters, ...]:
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

    def graph(self, words: Sequence[Letters], rows: Iterable[Sequence[Letters]] = ()) -> Graph:
        """The graph on these words. Each is drawn as the rows given for it, or else as one row."""
        names, rows = self.alphabet.names, rows or ([word] * bool(word) for word in words)
        return Graph(
            tuple(tuple(tuple(names[ord(x)] for x in row) for row in vertex) for vertex in rows),
            tuple(self.need_crystal().arrows_among(words)),
            tuple(map(str, self.colours)),
        )


class Parented:
    """An immutable value that is written in the letters of a free monoid."""

    __slots__ = ("_free",)
    _free: FreeMonoid


class Lettered(Parented):
    """Such a value that stands for a word."""

    __slots__ = ()

    @property
    def _letters(self) -> Letters:
        raise NotImplementedError


def letters_of(value: Lettered) -> Letters:
    return value._letters


def free_monoid(rules: Parented | FreeMonoid | str | None = None) -> FreeMonoid:
    """That of a value, or of the rules with this name or path. The default is G2's."""
    if isinstance(rules, str):
        return FreeMonoid.of(loaded(rules, Q).presentation())
    return rules._free if isinstance(rules, Parented) else rules or _g2()


@functools.cache
def _g2() -> FreeMonoid:
    return free_monoid("g2")
