"""Vectors: linear combinations of wedges, and of tensor products of wedges."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

from plactic.algebras.wedges import Wedges
from plactic.canonical.laurent import ZERO, Q, Scalar
from plactic.grammar.alphabet import Label
from plactic.grammar.errors import InputError, LimitError, Source, UndecidedError
from plactic.grammar.limits import MAX_TERMS
from plactic.grammar.parser import parse
from plactic.grammar.vectors import VectorOperator, VectorReader, VectorScope
from plactic.output import export, latex, text
from plactic.output.progress import bounded
from plactic.output.shown import Shown
from plactic.rewriting.linear import Terms, combined, difference
from plactic.words.free_monoid import Parented
from plactic.words.vertices import Filling

MAX_FACTORS = 250_000  # in all the terms of a vector that an operator acts on


def act(wedges: Wedges, kind: str, i: int, terms: Terms, power: int, divided: bool) -> Terms:
    """A power of the Chevalley generator e, f or t of a colour."""
    if power < 0 and kind != "t":
        raise InputError(f"{kind} has no negative power")
    with bounded("the operator"):
        terms = wedges.normalize(terms)
        if kind == "t":
            return wedges.module.t(i, terms, power)
        return wedges.module.act(kind, i, terms, power, divided, MAX_FACTORS)


def vector_scope(wedges: Wedges) -> VectorScope:
    operators: dict[str, VectorOperator] = {
        f"{kind}{colour}": partial(act, wedges, kind, i)
        for i, colour in enumerate(wedges.free.colours)
        for kind in "eft"
    }
    return VectorScope(wedges.free.scope, Q, {}, operators)


def read_terms(source: Source, scope: VectorScope) -> Terms:
    return VectorReader(source, scope).sum(parse(source, "sum"))


class Vector(Parented, Shown):
    """A vector in normal form. Its coefficients are given as sympy expressions in `plactic.q`.

    >>> W = plactic.load("g2-wedge")
    >>> W("v[1] ∧ v[3]").f(1)
    q v[1]∧v[0] + v[2]∧v[3]
    """

    __slots__ = ("_given", "_terms", "_wedges")

    def __init__(self, wedges: Wedges, terms: Terms, normal: bool = False) -> None:
        """With `normal`, the terms are taken as they are."""
        self._wedges, self._free = wedges, wedges.free
        self._terms = terms if normal else wedges.normalize(terms)
        self._given = normal

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self._wedges, self._terms, self._given

    def _of(self, other: object) -> Terms:
        """The terms of a vector, of a vector's text, or of a scalar."""
        if isinstance(other, str):
            return read_terms(Source(other), vector_scope(self._wedges))
        if not isinstance(other, Vector):
            return combined([((), export.from_python(other))])
        if other._free.alphabet != self._free.alphabet:
            raise InputError("these vectors have different alphabets")
        return other._terms

    @property
    def caveat(self) -> str | None:
        """None if this is the one normal form, and else why it may not be."""
        degree = max((len(word) for key in self._terms for word in key), default=0)
        return self._wedges.caveat(degree) if self._terms and not self._given else None

    def terms(self) -> Mapping[Any, Any]:
        """Each tensor, as a tuple of its factors' letters, with its coefficient."""
        spell = self._free.alphabet.spell
        return {tuple(map(spell, key)): export.to_sympy(c) for key, c in self._sorted()}

    def __len__(self) -> int:
        return len(self._terms)

    def __getitem__(self, index: object) -> Any:
        """The coefficient of a wedge, given by its letters, or of a tabloid, given by its rows."""
        free = self._free
        is_rows = isinstance(index, Filling) or "".join(str(index).split())[:2] in ("[[", "((")
        key = free.columns(index) if is_rows else tuple(filter(None, [free.letters(index)]))
        return export.to_sympy(self._terms.get(key, ZERO))

    def __iter__(self) -> Iterator[Any]:
        return iter(self.terms())

    def __add__(self, other: object) -> Vector:
        return Vector(self._wedges, combined([*self._terms.items(), *self._of(other).items()]))

    __radd__ = __add__

    def __sub__(self, other: object) -> Vector:
        return Vector(self._wedges, difference(self._terms, self._of(other)))

    def __neg__(self) -> Vector:
        return self * -1

    def __mul__(self, scalar: object) -> Vector:
        terms = self._of(scalar)
        if any(terms):
            raise InputError("`*` takes a scalar; join vectors with `wedge` or `tensor`")
        return Vector(self._wedges, combined(self._products(terms)))

    __rmul__ = __mul__

    def __truediv__(self, scalar: object) -> Vector:
        divisor = self._of(scalar)
        if set(divisor) != {()}:
            raise InputError("`/` takes a scalar other than 0")
        with bounded("the division"):
            return Vector(self._wedges, {key: c / divisor[()] for key, c in self._terms.items()})

    def _products(self, terms: Terms) -> Iterator[tuple[tuple[str, ...], Scalar]]:
        if min(len(self), len(terms)) > 1 and len(self) * len(terms) > MAX_TERMS:
            raise LimitError(f"a product may have {MAX_TERMS:,} terms")
        return ((u + v, c * d) for u, c in self._terms.items() for v, d in terms.items())

    def tensor(self, other: object) -> Vector:
        return Vector(self._wedges, combined(self._products(self._of(other))))

    def wedge(self, other: object) -> Vector:
        terms = self._of(other)
        if any(len(key) > 1 for key in [*self._terms, *terms]):
            raise InputError("∧ cannot join a tensor product")
        products = self._products(terms)
        return Vector(self._wedges, combined((("".join(k),) if k else k, c) for k, c in products))

    def _acted(self, kind: str, colour: Label, power: int, divided: bool) -> Vector:
        i = self._free.colour(colour)
        return Vector(self._wedges, act(self._wedges, kind, i, self._terms, power, divided))

    def e(self, colour: Label, power: int = 1, *, divided: bool = False) -> Vector:
        return self._acted("e", colour, power, divided)

    def f(self, colour: Label, power: int = 1, *, divided: bool = False) -> Vector:
        return self._acted("f", colour, power, divided)

    def t(self, colour: Label, power: int = 1) -> Vector:
        return self._acted("t", colour, power, False)

    def at(self, q: int | Fraction) -> Vector:
        """The same terms, with a number put in for q."""
        terms = ((key, export.evaluated(c, Fraction(q))) for key, c in self._terms.items())
        return Vector(self._wedges, combined(terms))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Vector):
            return other == 0 and self == Vector(self._wedges, {})
        if self._free.alphabet != other._free.alphabet:
            return False
        if self._terms != other._terms and (caveat := self.caveat or other.caveat):
            raise UndecidedError(f"undecided: {caveat}")
        return self._terms == other._terms

    def __hash__(self) -> int:
        if caveat := self.caveat:
            raise UndecidedError(f"a vector has no hash without a normal form: {caveat}")
        return hash(frozenset(self._terms.items())) if self._terms else hash(0)

    def _sorted(self) -> list[tuple[tuple[str, ...], Scalar]]:
        return sorted(self._terms.items(), key=lambda term: term[0])

    def lines(self) -> list[str]:
        alphabet = self._free.alphabet
        if set(self._terms) == {()}:
            shown = text.scalar(self._terms[()])
            return [shown if "q" in shown else f"{shown}*q^0"]  # a bare number reads as a word
        terms = (text.scaled(c, text.tensor(alphabet, key)) for key, c in self._sorted())
        return [" ".join(text.signed(terms)) or "0"]

    def to_json(self) -> dict[str, Any]:
        spell = self._free.alphabet.spell
        terms = [
            (
                {"factors": [list(spell(w)) for w in key]}
                if key[1:]
                else {"word": list(spell("".join(key)))}
            )
            | {"coefficient": text.scalar_json(c)}
            for key, c in self._sorted()
        ]
        return {"terms": terms} | ({"unique": False} if self.caveat else {})

    def latex(self) -> str:
        alphabet = self._free.alphabet
        return latex.combination((latex.tensor(alphabet, key), c) for key, c in self._sorted())


def terms_of(vector: Vector) -> Terms:
    return vector._terms


def as_written(wedges: Wedges, combination: Mapping[str, Scalar]) -> Vector:
    """A side of a rule, to be shown: no rule is applied to it."""
    return Vector(wedges, {(w,) if w else (): c for w, c in combination.items()}, normal=True)
