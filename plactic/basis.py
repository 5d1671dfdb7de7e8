"""The canonical bases of the G2-modules V(a, b)."""

from __future__ import annotations

import contextlib
import functools
import gc
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from canonical import checks, expansion, matrices, paper
from canonical.laurent import ZERO, Laurent
from canonical.tower import Level, Tower, vertices_needed
from crystal import weights
from crystal.tableaux import Tabloid as Columns
from grammar.errors import InputError, LimitError, quoted
from plactic.basis_vectors import BasisVector, Monomial
from plactic.matrices import Check, Matrices
from plactic.modules import TableauCrystal
from plactic.output import algebra
from plactic.progress import progress
from plactic.system import load
from plactic.vertices import Filling, Tableau, Tabloid, setting_of

METHODS = ("tower", "paper")
MAX_COLUMNS = 20_000
MAX_VERTICES = 600_000  # visited by the tower, over all its levels
MAX_SIZE = {
    "tower": 100_000_000,
    "paper": 5_000_000,
}  # of an expansion: its terms times its columns

Stream = Iterator[tuple[Tableau, Iterable[tuple[Columns, Laurent]]]]


@contextlib.contextmanager
def _without_collector() -> Iterator[None]:
    """The tower makes millions of objects and no cycle, so looking for cycles is waste."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@functools.cache
def _column_basis() -> paper.PaperBasis:
    """For the G(C) that the tower starts from."""
    return paper.PaperBasis(load("g2-wedge")._wedges.module)


class CanonicalBasis:
    """The basis G(T) of V(a, b), from `canonical_basis`. It computes only what is asked for."""

    def __init__(self, a: int, b: int, method: str, force: bool) -> None:
        self._crystal = TableauCrystal(a, b)
        self._setting = setting_of(None)
        self._a, self._b = self._top = self._crystal.shape
        if method not in METHODS:
            raise InputError(
                f"unknown method {quoted(method)}; the methods are {', '.join(METHODS)}"
            )
        self._method, self._force = method, force
        if self._a + self._b > MAX_COLUMNS:
            raise LimitError(f"a module may have {MAX_COLUMNS:,} columns")
        self._paper = paper.PaperBasis(_column_basis().module)

    def __reduce__(self) -> tuple[Any, ...]:
        return CanonicalBasis, (*self._top, self._method, self._force)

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

    @functools.cached_property
    def _tower(self) -> Tower:
        return Tower(_column_basis(), self._a, self._b)

    def _own(self, kind: type[Tableau] | type[Tabloid], rows: Any) -> Any:
        filling = kind(rows)
        if filling.shape != self._top:
            raise InputError(
                f"the {kind.__name__.lower()} has the shape {list(filling.shape)}, "
                f"and it must have the shape {list(self._top)}"
            )
        return filling

    def _depth(self, filling: Filling) -> weights.Depth:
        return weights.depth_of(self._top, filling.reading.weight)

    def _refuse(self, size: str, instead: str) -> None:
        if not self._force:
            raise LimitError(
                f"{size}. Ask for {instead}; or lift the limit with --force (force=True)"
            )

    def _check_tower(self, depth: weights.Depth) -> int:
        vertices = vertices_needed(self._a, self._b, depth)
        if vertices > MAX_VERTICES:
            size = (
                f"V{self._top} has dimension {self._crystal.size:,}, "
                f"and this needs up to {vertices:,} vertices"
            )
            self._refuse(size, "a weight or a tableau nearer the top")
        return vertices

    def _reach(self, depth: weights.Depth) -> Level:
        if depth in self._tower.levels[-1].spaces:
            return self._tower.levels[-1]
        with progress("basis vectors", self._check_tower(depth)) as update, _without_collector():
            return self._tower.reach(depth, update)

    def _check_size(self, depth: weights.Depth, vectors: int | None, method: str) -> None:
        """Bound the terms of so many vectors at this depth; None stands for the whole basis."""
        a, b = self._top
        limit = MAX_SIZE[method] // max(1, a + b)
        if self._force or (vectors or self._crystal.size) * 7**a * 22**b <= limit:
            return
        self._check_tower(depth)
        counts = expansion.count_tabloids(self._setting.need_crystal(), a, b, depth)
        if vectors is None:
            character = self._crystal.multiplicities()
            terms = sum(k * counts[weights.depth_of(self._top, w)] for w, k in character.items())
        else:
            # The paper's algorithm passes through every weight space above.
            terms = vectors * (max(counts.values()) if method == "paper" else counts.get(depth, 0))
        if terms > limit:
            instead = "one --weight or --tableau near the top, one `coefficient`, or the `matrices`"
            instead = "the method `tower`, " * (method == "paper") + instead
            self._refuse(
                f"this has up to {terms:,} terms on tabloids, and the limit is {limit:,}", instead
            )

    def _stream(self, tableau: Any = None, weight: Iterable[int] | None = None) -> Stream:
        """The chosen G(T), each with its terms. The limits are checked before it starts."""
        if tableau is not None:
            chosen = [self._own(Tableau, tableau)]
            depth = self._depth(chosen[0])
            if weight is not None and chosen[0].weight != tuple(weight):
                raise InputError(f"the tableau has the weight {list(chosen[0].weight)}")
            others = self._crystal.multiplicity(chosen[0].weight) if self._method == "paper" else 1
            self._check_size(depth, others, self._method)
        elif weight is not None:
            depth = weights.depth_of(self._top, weight := self._setting.weight(weight))
            if not (dimension := self._crystal.multiplicity(weight)):
                return iter(())
            self._check_size(depth, dimension, self._method)
            chosen = list(self._crystal.of_weight(weight))
        else:
            depth = weights.full_depth(self._a, self._b)
            self._check_size(depth, None, self._method)
            chosen = list(self)
        if self._method == "paper":
            return self._by_paper(chosen)
        self._reach(depth)
        expanded = expansion.Expansion(self._tower, [t._columns for t in chosen])
        return ((t, expanded.terms(t._columns)) for t in chosen)

    def _by_paper(self, chosen: Sequence[Tableau]) -> Stream:
        with progress("basis vectors", len(chosen)) as update:
            vectors = []
            for tableau in chosen:
                vectors.append(sorted(self._paper.vector(tableau._columns).items(), reverse=True))
                update(len(vectors))
        return zip(chosen, vectors, strict=True)

    def __getitem__(self, tableau: Any) -> BasisVector:
        """G(T), for a `Tableau` or its rows."""
        ((own, terms),) = self._stream(tableau)
        return BasisVector(own, dict(terms))

    def vectors(self, weight: Iterable[int] | None = None) -> Iterator[BasisVector]:
        """Every G(T), or those of one weight, one at a time. These are the columns of D."""
        return (BasisVector(t, dict(terms)) for t, terms in self._stream(None, weight))

    def terms(self, tableau: Any) -> Iterator[tuple[Tabloid, Any]]:
        """The terms of one G(T), as a stream."""
        ((_, terms),) = self._stream(tableau)
        return ((Tabloid._trusted(self._setting, key), algebra.to_sympy(c)) for key, c in terms)

    def _coefficient(self, tableau: Any, tabloid: Any) -> Laurent:
        t, tau = self._own(Tableau, tableau), self._own(Tabloid, tabloid)
        if t.weight != tau.weight:
            return ZERO
        if self._method == "paper":
            return self._paper.vector(self._within_paper(t)._columns).get(tau._columns) or ZERO
        self._reach(self._depth(t))
        return expansion.coefficient(self._tower, t._columns, tau._columns)

    def coefficient(self, tableau: Any, tabloid: Any) -> Any:
        """d(τ, T), the coefficient of a tabloid in G(T)."""
        return algebra.to_sympy(self._coefficient(tableau, tabloid))

    def matrix(self, weight: Iterable[int]) -> tuple[list[Tabloid], list[Tableau], Any]:
        """The block of D for one weight: its tabloids, its tableaux, and a sparse sympy matrix."""
        import sympy

        vectors = list(self.vectors(weight))
        index = {key: k for k, key in enumerate(sorted({key for v in vectors for key in v._terms}))}
        entries = {
            (index[key], k): algebra.to_sympy(c)
            for k, v in enumerate(vectors)
            for key, c in v._terms.items()
        }
        tabloids = [Tabloid._trusted(self._setting, key) for key in index]
        return (
            tabloids,
            [v.tableau for v in vectors],
            sympy.SparseMatrix(len(index), len(vectors), entries),
        )

    def matrices(self) -> Matrices:
        """The action of e_i and f_i on the basis."""
        return Matrices(matrices.action(self._reach(weights.full_depth(self._a, self._b))))

    def monomial(self, tableau: Any) -> Monomial:
        """The divided powers that give A(T)."""
        own = self._own(Tableau, tableau)
        links = paper.chain(self._paper.module, own._columns)
        return Monomial(
            own, tuple((i + 1, r, Tableau._trusted(self._setting, t)) for i, r, t in links)
        )

    def _within_paper(self, tableau: Any) -> Any:
        own = self._own(Tableau, tableau)
        self._check_size(self._depth(own), self._crystal.multiplicity(own.weight), "paper")
        return own

    def monomial_vector(self, tableau: Any) -> BasisVector:
        """A(T), on tabloids."""
        own = self._within_paper(tableau)
        return BasisVector(own, self._paper.monomial(own._columns))

    def _beta(self, tableau: Any) -> list[tuple[Columns, Laurent]]:
        return sorted(self._paper.beta(self._within_paper(tableau)._columns).items(), reverse=True)

    def beta(self, tableau: Any) -> dict[Tableau, Any]:
        """The coefficients of G(T) on the A(S)."""
        return {
            Tableau._trusted(self._setting, s): algebra.to_sympy(c) for s, c in self._beta(tableau)
        }

    def check(self, vectors: Iterable[BasisVector] | None = None) -> Check:
        """Check these vectors, or else the whole basis and its matrices, by their properties."""
        whole = vectors is None
        if vectors is None:
            self._check_size(weights.full_depth(self._a, self._b), None, "paper")
            vectors = self.vectors()
        with progress("vectors checked") as update:

            def counted() -> Iterator[tuple[Columns, dict[Columns, Laurent]]]:
                for done, vector in enumerate(vectors):
                    update(done)
                    own = vector.tableau if whole else self._within_paper(vector.tableau)
                    yield own._columns, vector._terms

            found = Check._of(checks.check_vectors(self._paper, counted()))
        return Check(found.findings + self.matrices().check().findings) if whole else found


def canonical_basis(
    a: int, b: int, method: str = "tower", *, force: bool = False
) -> CanonicalBasis:
    """The canonical basis of V(aΛ1 + bΛ2). `force` lifts the limits on the size of a request.

    >>> plactic.canonical_basis(0, 1)[[[2], [3]]]
    v[[2],[3]] + q v[[1],[0]]
    """
    return CanonicalBasis(a, b, method, force)
