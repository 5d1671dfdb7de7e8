"""The Robinson–Schensted correspondence of type G2."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from plactic.crystal import Weight, oscillating
from plactic.crystal.columns import columns_of
from plactic.grammar.errors import InputError
from plactic.output import lattice
from plactic.output.picture import Picture, check_size
from plactic.output.shown import Shown
from plactic.words.free_monoid import free_monoid, letters_of
from plactic.words.vertices import Tableau, Word, trusted


class OscillatingTableau(Shown):
    """The shapes (a, b) that P takes, letter by letter. They are checked when it is made.

    The first is one box. A step adds, deletes or moves a box, or keeps a shape that has a column
    of height 1.
    """

    __slots__ = ("_top",)

    def __init__(self, shapes: Iterable[Iterable[int]]) -> None:
        free = free_monoid()
        walk = []
        for number, shape in enumerate(shapes, 1):
            try:
                walk.append(free.weight(shape))
            except InputError as error:
                raise InputError(f"step {number} of Q is no shape: {error.message}") from None
        self._top, fault = oscillating.highest_word(free.need_crystal(), walk)
        if fault:
            raise InputError(fault)

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (list(self),)

    @property
    def shape(self) -> Weight:
        """The last shape."""
        return free_monoid().need_crystal().weight(self._top)

    def __iter__(self) -> Iterator[Weight]:
        return oscillating.shapes(free_monoid().need_crystal(), self._top)

    def __len__(self) -> int:
        return len(self._top)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OscillatingTableau) and self._top == other._top

    def __hash__(self) -> int:
        return hash(self._top)

    def lines(self) -> list[str]:
        return [f"[{', '.join(f'[{a},{b}]' for a, b in self)}]"]

    def to_json(self) -> list[list[int]]:
        return list(map(list, self))

    def latex(self) -> str:
        return r" \to ".join([r"\emptyset", *(f"({a},{b})" for a, b in self)])

    def picture(self) -> Picture:
        """The walk in the dominant chamber."""
        check_size(len(self))
        check_size(max(((2 * a + 3 * b) ** 2 // 12 for a, b in self), default=0) // 10)
        return Picture(lattice.walk(list(self)))


class Pair(NamedTuple):
    P: Tableau
    Q: OscillatingTableau

    def _repr_latex_(self) -> str:
        return f"$P = {self.P.latex()} \\quad Q = {self.Q.latex()}$"


def rs(word: object) -> Pair:
    """Ψ(w) = (P(w), Q(w)), in time linear in the word.

    >>> plactic.rs("1 2 3")
    Pair(P=[[1,1]], Q=[[1,0], [0,1], [2,0]])
    """
    free = free_monoid()
    crystal = free.need_crystal()
    top, path = crystal.highest(free.letters(word))
    columns = tuple(columns_of(crystal).tableau_below(top, path))
    Q = object.__new__(OscillatingTableau)
    Q._top = top
    return Pair(trusted(Tableau, free, columns), Q)


def inverse_rs(P: Any, Q: Iterable[Iterable[int]]) -> Word:
    """The word w with Ψ(w) = (P, Q)."""
    free = free_monoid()
    P = P if isinstance(P, Tableau) and free_monoid(P).is_g2 else Tableau(P)
    Q = Q if isinstance(Q, OscillatingTableau) else OscillatingTableau(Q)
    if P.shape != Q.shape:
        ends = f"step {len(Q)}, the last of Q, has" if len(Q) else "Q is empty, of"
        raise InputError(f"P has the shape {list(P.shape)}, but {ends} the shape {list(Q.shape)}")
    crystal = free.need_crystal()
    return Word(free, crystal.descend(Q._top, crystal.highest(letters_of(P))[1]))
