"""Requests for parts of a canonical basis: their limits, and the method that answers them."""

from __future__ import annotations

import contextlib
import functools
import gc
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from plactic.algebras.wedges import g2_wedges
from plactic.canonical import expansion, paper
from plactic.canonical.laurent import ZERO, Laurent
from plactic.canonical.tower import Level, Tower, vertices_needed
from plactic.crystal import Depth, weights
from plactic.crystal.tableaux import Columns
from plactic.grammar.errors import InputError, LimitError, quoted
from plactic.modules.tableau_crystal import TableauCrystal
from plactic.output.progress import progress
from plactic.words.free_monoid import free_monoid
from plactic.words.vertices import Filling, Tableau, Tabloid, reading_columns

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
    return paper.PaperBasis(g2_wedges().module)


class BasisEngine:
    def __init__(self, a: int, b: int, method: str = "tower", force: bool = False) -> None:
        self.crystal = TableauCrystal(a, b)
        self._free = free_monoid()
        self._a, self._b = self._top = self.crystal.shape
        if method not in METHODS:
            raise InputError(
                f"unknown method {quoted(method)}; the methods are {', '.join(METHODS)}"
            )
        self.method, self.force = method, force
        if self._a + self._b > MAX_COLUMNS:
            raise LimitError(f"a module may have {MAX_COLUMNS:,} columns")
        self.paper = paper.PaperBasis(_column_basis().module)

    @functools.cached_property
    def _tower(self) -> Tower:
        return Tower(_column_basis(), self._a, self._b)

    def own(self, kind: type[Tableau] | type[Tabloid], rows: Any) -> Any:
        filling = kind(rows)
        if filling.shape != self._top:
            raise InputError(
                f"the {kind.__name__.lower()} has the shape {list(filling.shape)}, "
                f"and it must have the shape {list(self._top)}"
            )
        return filling

    def _depth(self, filling: Filling) -> Depth:
        return weights.depth_of(self._top, filling.reading.weight)

    def _refuse(self, size: str, instead: str) -> None:
        if not self.force:
            raise LimitError(
                f"{size}. Ask for {instead}; or lift the limit with --force (force=True)"
            )

    def _check_tower(self, depth: Depth) -> int:
        vertices = vertices_needed(self._a, self._b, depth)
        if vertices > MAX_VERTICES:
            size = (
                f"V{self._top} has dimension {self.crystal.size:,}, "
                f"and this needs up to {vertices:,} vertices"
            )
            self._refuse(size, "a weight or a tableau nearer the top")
        return vertices

    def reach(self, depth: Depth) -> Level:
        if depth in self._tower.levels[-1].spaces:
            return self._tower.levels[-1]
        with progress("basis vectors", self._check_tower(depth)) as update, _without_collector():
            return self._tower.reach(depth, update)

    def check_size(self, depth: Depth, vectors: int | None, method: str) -> None:
        """Bound the terms of so many vectors at this depth; None stands for the whole basis."""
        a, b = self._top
        limit = MAX_SIZE[method] // max(1, a + b)
        if self.force or (vectors or self.crystal.size) * 7**a * 22**b <= limit:
            return
        self._check_tower(depth)
        counts = expansion.count_tabloids(self._free.need_crystal(), a, b, depth)
        if vectors is None:
            character = self.crystal.multiplicities()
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

    def stream(self, tableau: Any = None, weight: Iterable[int] | None = None) -> Stream:
        """The chosen G(T), each with its terms. The limits are checked before it starts."""
        if tableau is not None:
            chosen = [self.own(Tableau, tableau)]
            depth = self._depth(chosen[0])
            if weight is not None and chosen[0].weight != tuple(weight):
                raise InputError(f"the tableau has the weight {list(chosen[0].weight)}")
            others = self.crystal.multiplicity(chosen[0].weight) if self.method == "paper" else 1
            self.check_size(depth, others, self.method)
        elif weight is not None:
            depth = weights.depth_of(self._top, weight := self._free.weight(weight))
            if not (dimension := self.crystal.multiplicity(weight)):
                return iter(())
            self.check_size(depth, dimension, self.method)
            chosen = list(self.crystal.of_weight(weight))
        else:
            depth = weights.full_depth(self._a, self._b)
            self.check_size(depth, None, self.method)
            chosen = list(self.crystal)
        if self.method == "paper":
            return self._by_paper(chosen)
        self.reach(depth)
        expanded = expansion.Expansion(self._tower, [reading_columns(t) for t in chosen])
        return ((t, expanded.terms(reading_columns(t))) for t in chosen)

    def _by_paper(self, chosen: Sequence[Tableau]) -> Stream:
        with progress("basis vectors", len(chosen)) as update:
            vectors = []
            for tableau in chosen:
                vectors.append(
                    sorted(self.paper.vector(reading_columns(tableau)).items(), reverse=True)
                )
                update(len(vectors))
        return zip(chosen, vectors, strict=True)

    def coefficient(self, tableau: Any, tabloid: Any) -> Laurent:
        t, tau = self.own(Tableau, tableau), self.own(Tabloid, tabloid)
        if t.weight != tau.weight:
            return ZERO
        if self.method == "paper":
            return (
                self.paper.vector(reading_columns(self.within_paper(t))).get(reading_columns(tau))
                or ZERO
            )
        self.reach(self._depth(t))
        return expansion.coefficient(self._tower, reading_columns(t), reading_columns(tau))

    def within_paper(self, tableau: Any) -> Any:
        own = self.own(Tableau, tableau)
        self.check_size(self._depth(own), self.crystal.multiplicity(own.weight), "paper")
        return own

    def beta(self, tableau: Any) -> list[tuple[Columns, Laurent]]:
        return sorted(
            self.paper.beta(reading_columns(self.within_paper(tableau))).items(), reverse=True
        )
