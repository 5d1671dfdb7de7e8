"""The crystals B(a, b) of type G2, and tensor products of the modules V(a, b)."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

from plactic.crystal import Weight, listing, weights
from plactic.grammar.errors import LimitError
from plactic.output import latex, lattice, text
from plactic.output.picture import Picture, check_size
from plactic.output.shown import Shown
from plactic.words.free_monoid import free_monoid, letters_of
from plactic.words.vertices import Tableau, trusted

MAX_COLUMNS = 1_000_000  # of a tableau that is listed
MAX_TABLE = 40_000_000  # cells, for one multiplicity
MAX_CHARACTER = 200_000  # cells, for all the multiplicities of a module
MAX_DECOMPOSITION = 30_000_000  # steps


class TableauCrystal(Shown):
    """B(a, b): the tableaux with a columns of height 1 and b of height 2, in increasing order.

    >>> B = plactic.TableauCrystal(0, 1)
    >>> B.size, B.multiplicity((0, 0)), list(B.of_weight((0, 0)))
    (14, 2, [[[3],[-3]], [[0],[0]]])
    """

    def __init__(self, a: int, b: int) -> None:
        self._free = free_monoid()
        self._top = self._free.weight((a, b), dominant=True)

    @property
    def shape(self) -> Weight:
        return self._top

    @property
    def size(self) -> int:
        """By Weyl's formula. `len` gives the same, where it fits a machine word."""
        return weights.dimension(*self._top)

    def __len__(self) -> int:
        return self.size

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TableauCrystal) and self._top == other._top

    def __hash__(self) -> int:
        return hash(self._top)

    def __contains__(self, tableau: object) -> bool:
        return (
            isinstance(tableau, Tableau)
            and free_monoid(tableau).is_g2
            and tableau.shape == self._top
        )

    def _wrapped(self, columns: Iterable[tuple[str, ...]]) -> Iterator[Tableau]:
        if sum(self._top) > MAX_COLUMNS:
            raise LimitError(f"a tableau that is listed may have {MAX_COLUMNS:,} columns")
        return map(partial(trusted, Tableau, self._free), columns)

    def __iter__(self) -> Iterator[Tableau]:
        return self._wrapped(listing.tableaux(*self._top))

    def of_weight(self, weight: Iterable[int]) -> Iterator[Tableau]:
        a, b = self._top
        depth = weights.depth_of(self._top, self._free.weight(weight))
        return self._wrapped(listing.tableaux_at(self._free.need_crystal(), a, b, depth))

    def multiplicity(self, weight: Iterable[int]) -> int:
        """By Kostant's formula, with no tableau listed."""
        depth = weights.depth_of(self._top, weights.dominant(self._free.weight(weight))[0])
        if min(depth) < 0:
            return 0
        if (depth[0] + 100) * (depth[1] + 100) > MAX_TABLE:
            raise LimitError(f"this multiplicity needs a table of over {MAX_TABLE:,} cells")
        return weights.multiplicities(self._top, depth)(depth)

    def multiplicities(self) -> dict[Weight, int]:
        """Every weight, with its multiplicity."""
        k1, k2 = weights.full_depth(*self._top)
        if k1 * k2 > MAX_CHARACTER:
            raise LimitError(f"V{self._top} has too many weights to list; ask for one weight")
        return weights.character(self._top)

    def arrows(self) -> list[tuple[int, int, int]]:
        """Source and target, as positions in the listing, and colour."""
        found = self._free.need_crystal().arrows_among(list(map(letters_of, self)))
        return [(source, target, i + 1) for source, target, i in found]

    def picture(self) -> Picture:
        check_size(self.size, self._top[0] + 2 * self._top[1])
        return next(iter(self)).picture()

    def weight_diagram(self) -> Picture:
        k1, k2 = weights.full_depth(*self._top)
        check_size(k1 * k2 // 4)
        character = self.multiplicities()
        return Picture(lattice.weight_diagram(self._top, character))

    def lines(self) -> list[str]:
        return [
            f"B({self._top[0]}, {self._top[1]}): {text.count(self.size, 'tableau', 'tableaux')}"
        ]

    def to_json(self) -> dict[str, Any]:
        tableaux = [tableau.to_json() for tableau in self]
        return {"size": self.size, "tableaux": tableaux, "arrows": list(map(list, self.arrows()))}

    def _repr_latex_(self) -> None:
        """Jupyter would prefer a formula to the picture."""

    def _repr_svg_(self) -> str | None:
        return self.picture().svg() if self.size <= 200 else None


class Decomposition(Shown, Mapping[Weight, int]):
    """The highest weights in a tensor product, each with its multiplicity."""

    def __init__(self, components: Mapping[Weight, int]) -> None:
        self._components = dict(components)

    def __getitem__(self, weight: Weight) -> int:
        return self._components[weight]

    def __iter__(self) -> Iterator[Weight]:
        return iter(self._components)

    def __len__(self) -> int:
        return len(self._components)

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    def _terms(self) -> list[str]:
        return [f"{f'{k} ' * (k > 1)}V({a},{b})" for (a, b), k in self.items()]

    def lines(self) -> list[str]:
        return [" + ".join(self._terms())]

    def to_json(self) -> dict[str, Any]:
        return {"components": [{"weight": list(w), "multiplicity": k} for w, k in self.items()]}

    def latex(self) -> str:
        terms = self._terms()
        lines = [r" \oplus ".join(terms[k : k + 6]) for k in range(0, len(terms), 6)]
        return latex.stack([lines[0], *(rf"\oplus {line}" for line in lines[1:])])


def decompose(*highest_weights: Iterable[int]) -> Decomposition:
    """The tensor product of the modules with these highest weights.

    >>> plactic.decompose((1, 0), (1, 0))
    V(2,0) + V(0,1) + V(1,0) + V(0,0)
    """
    tops = [free_monoid().weight(weight, dominant=True) for weight in highest_weights]
    if (work := weights.decomposition_work(tops)) > MAX_DECOMPOSITION:
        raise LimitError(
            f"this product may take {work:,} steps; the limit is {MAX_DECOMPOSITION:,}"
        )
    return Decomposition(weights.decompose(tops))
