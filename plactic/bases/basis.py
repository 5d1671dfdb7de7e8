"""The canonical bases of the G2-modules V(a, b)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from plactic.algebras.vector import terms_of
from plactic.bases.engine import BasisEngine
from plactic.bases.matrices import Check, Matrices, check_of
from plactic.bases.vectors import BasisVector, Monomial
from plactic.canonical import checks, matrices, paper
from plactic.canonical.laurent import Laurent
from plactic.crystal import weights
from plactic.crystal.tableaux import Columns
from plactic.output import export
from plactic.output.progress import progress
from plactic.words.free_monoid import free_monoid
from plactic.words.vertices import Tableau, Tabloid, reading_columns, trusted


class CanonicalBasis:
    """The basis G(T) of V(a, b), from `canonical_basis`. It computes only what is asked for."""

    def __init__(self, a: int, b: int, method: str, force: bool) -> None:
        self._engine = BasisEngine(a, b, method, force)
        self._crystal, self._top, self._free = (
            self._engine.crystal,
            self._engine.crystal.shape,
            free_monoid(),
        )

    def __getnewargs__(self) -> tuple[Any, ...]:
        return *self._top, self._engine.method, self._engine.force

    def __repr__(self) -> str:
        return f"<CanonicalBasis of V{self._top}, of dimension {self._crystal.size:,}>"

    def __len__(self) -> int:
        return self._crystal.size

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CanonicalBasis) and self._top == other._top

    def __hash__(self) -> int:
        return hash(self._top)

    def __contains__(self, tableau: object) -> bool:
        return tableau in self._crystal

    def __iter__(self) -> Iterator[Tableau]:
        return iter(self._crystal)

    def __getitem__(self, tableau: Any) -> BasisVector:
        """G(T), for a `Tableau` or its rows."""
        ((own, terms),) = self._engine.stream(tableau)
        return BasisVector(own, dict(terms))

    def vectors(self, weight: Iterable[int] | None = None) -> Iterator[BasisVector]:
        """Every G(T), or those of one weight, one at a time. These are the columns of D."""
        return (BasisVector(t, dict(terms)) for t, terms in self._engine.stream(None, weight))

    def terms(self, tableau: Any) -> Iterator[tuple[Tabloid, Any]]:
        """The terms of one G(T), as a stream."""
        ((_, terms),) = self._engine.stream(tableau)
        return ((trusted(Tabloid, self._free, key), export.to_sympy(c)) for key, c in terms)

    def coefficient(self, tableau: Any, tabloid: Any) -> Any:
        """d(τ, T), the coefficient of a tabloid in G(T)."""
        return export.to_sympy(self._engine.coefficient(tableau, tabloid))

    def matrix(self, weight: Iterable[int]) -> tuple[list[Tabloid], list[Tableau], Any]:
        """The block of D for one weight: its tabloids, its tableaux, and a sparse sympy matrix."""
        import sympy

        vectors = list(self.vectors(weight))
        index = {
            key: k for k, key in enumerate(sorted({key for v in vectors for key in terms_of(v)}))
        }
        entries = {
            (index[key], k): export.to_sympy(c)
            for k, v in enumerate(vectors)
            for key, c in terms_of(v).items()
        }
        tabloids = [trusted(Tabloid, self._free, key) for key in index]
        return (
            tabloids,
            [v.tableau for v in vectors],
            sympy.SparseMatrix(len(index), len(vectors), entries),
        )

    def matrices(self) -> Matrices:
        """The action of e_i and f_i on the basis."""
        return Matrices(matrices.action(self._engine.reach(weights.full_depth(*self._top))))

    def monomial(self, tableau: Any) -> Monomial:
        """The divided powers that give A(T)."""
        own = self._engine.own(Tableau, tableau)
        links = paper.chain(self._engine.paper.module, reading_columns(own))
        return Monomial(
            own, tuple((i + 1, r, trusted(Tableau, self._free, t)) for i, r, t in links)
        )

    def monomial_vector(self, tableau: Any) -> BasisVector:
        """A(T), on tabloids."""
        own = self._engine.within_paper(tableau)
        return BasisVector(own, self._engine.paper.monomial(reading_columns(own)))

    def beta(self, tableau: Any) -> dict[Tableau, Any]:
        """The coefficients of G(T) on the A(S)."""
        return {
            trusted(Tableau, self._free, s): export.to_sympy(c)
            for s, c in self._engine.beta(tableau)
        }

    def check(self, vectors: Iterable[BasisVector] | None = None) -> Check:
        """Check these vectors, or else the whole basis and its matrices, by their properties."""
        whole = vectors is None
        if vectors is None:
            self._engine.check_size(weights.full_depth(*self._top), None, "paper")
            vectors = self.vectors()
        with progress("vectors checked") as update:

            def counted() -> Iterator[tuple[Columns, dict[Columns, Laurent]]]:
                for done, vector in enumerate(vectors):
                    update(done)
                    own = vector.tableau if whole else self._engine.within_paper(vector.tableau)
                    yield reading_columns(own), terms_of(vector)

            found = check_of(checks.check_vectors(self._engine.paper, counted()))
        return Check(found.findings + self.matrices().check().findings) if whole else found


def canonical_basis(
    a: int, b: int, method: str = "tower", *, force: bool = False
) -> CanonicalBasis:
    """The canonical basis of V(aΛ1 + bΛ2). `force` lifts the limits on the size of a request.

    >>> plactic.canonical_basis(0, 1)[[[2], [3]]]
    v[[2],[3]] + q v[[1],[0]]
    """
    return CanonicalBasis(a, b, method, force)
