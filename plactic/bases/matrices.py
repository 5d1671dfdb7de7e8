"""The matrices of e_i and f_i on a canonical basis, and the report of a check."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from plactic.algebras.wedges import g2_wedges
from plactic.canonical import checks
from plactic.canonical.laurent import Scalar
from plactic.canonical.matrices import Action
from plactic.grammar.errors import InputError, quoted
from plactic.output import export, latex, text
from plactic.output.shown import Shown
from plactic.words.free_monoid import free_monoid
from plactic.words.vertices import Tableau, trusted

NAMES = ("f1", "f2", "e1", "e2")


@dataclass(frozen=True, repr=False)
class Check(Shown):
    """Each property with None if it holds, or else a tableau where it fails. True if all hold."""

    findings: tuple[tuple[str, Tableau | None], ...]

    def __bool__(self) -> bool:
        return all(tableau is None for _, tableau in self.findings)

    def lines(self) -> list[str]:
        return [
            f"holds: {name}" if t is None else f"FAILS at {t}: {name}" for name, t in self.findings
        ]

    def to_json(self) -> dict[str, Any]:
        found = [
            {"property": n, "ok": t is None, "tableau": t and t.to_json()} for n, t in self.findings
        ]
        return {"ok": bool(self), "checks": found}


def check_of(findings: checks.Findings) -> Check:
    shown = (t if t is None else trusted(Tableau, free_monoid(), t) for t in findings.values())
    return Check(tuple(zip(findings, shown, strict=True)))


class Matrices(Shown):
    """`matrices["f1"]` is a sparse sympy matrix, whose column k is the image of G(tableaux[k])."""

    def __init__(self, action: Action, q: Fraction | None = None) -> None:
        self._action, self._q = action, q

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self._action, self._q

    @property
    def tableaux(self) -> list[Tableau]:
        free = free_monoid()
        return [trusted(Tableau, free, columns) for columns in self._action.tableaux]

    def _entries(self, name: str) -> Iterator[tuple[int, int, Scalar]]:
        if name not in NAMES:
            raise InputError(f"there is no matrix {quoted(str(name))}, only {', '.join(NAMES)}")
        entries = [*self._action.f, *self._action.e][NAMES.index(name)]
        values = ((s, t, export.evaluated(c, self._q)) for s, t, c in entries)
        return (entry for entry in values if entry[2])

    def __getitem__(self, name: str) -> Any:
        import sympy

        size = len(self._action.tableaux)
        entries = {
            (target, source): export.to_sympy(c) for source, target, c in self._entries(name)
        }
        return sympy.SparseMatrix(size, size, entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrices) and (self._action, self._q) == (other._action, other._q)

    def __hash__(self) -> int:
        return hash((self._action.tableaux[0], self._q))

    def at(self, q: int | Fraction) -> Matrices:
        """The matrices with a number put in for q."""
        if not q:  # a pole is reported here, and not halfway through the output
            for entries in self._action.f:
                for _, _, c in entries:
                    export.evaluated(c, Fraction(0))
        return Matrices(self._action, Fraction(q) if self._q is None else self._q)

    def check(self) -> Check:
        """Bar-invariance and the relations of U_q(G2), over Z[q, 1/q]."""
        return check_of(checks.check_matrices(g2_wedges().module, self._action))

    def _images(self, name: str) -> Iterator[tuple[int, list[tuple[int, Scalar]]]]:
        for source, entries in itertools.groupby(self._entries(name), lambda entry: entry[0]):
            yield source, [(target, c) for _, target, c in entries]

    def lines(self) -> Iterator[str]:
        for k, tableau in enumerate(self.tableaux):
            yield f"G{k} = G{tableau}"
        for name in NAMES:
            for source, terms in self._images(name):
                yield f"{name} G{source} = " + " ".join(
                    text.signed(text.scaled(c, f"G{k}") for k, c in terms)
                )

    def _formulas(self) -> Iterator[str]:
        for k, tableau in enumerate(self.tableaux):
            yield f"G_{{{k}}} = G\\left({tableau.latex()}\\right)"
        for name in NAMES:
            for source, terms in self._images(name):
                image = latex.combination((f"G_{{{k}}}", c) for k, c in terms)
                yield f"{name[0]}_{name[1]} G_{{{source}}} = {image}"

    def latex(self) -> str:
        return latex.stack(self._formulas())

    def _repr_latex_(self) -> str | None:
        return super()._repr_latex_() if len(self._action.tableaux) <= 64 else None

    def __repr__(self) -> str:
        return f"<Matrices {', '.join(NAMES)} of size {len(self._action.tableaux):,}>"

    def to_json(self) -> dict[str, Any]:
        entries = {n: [[s, t, text.scalar_json(c)] for s, t, c in self._entries(n)] for n in NAMES}
        return {"tableaux": [tableau.to_json() for tableau in self.tableaux], **entries}


def streamed(matrices: Matrices, first: int) -> dict[str, Any]:
    """For `export.dumped`, with indices from `first`."""
    data: dict[str, Any] = {"tableaux": (tableau.to_json() for tableau in matrices.tableaux)}
    for name in NAMES:
        data[name] = ((s + first, t + first, c) for s, t, c in matrices._entries(name))
    return data
