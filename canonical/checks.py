"""Checks on a canonical basis and on its matrices that do not depend on how they were found.

Each gives, for every property, None if it holds, and else the first place where it fails.
"""

from collections.abc import Iterable, Iterator, Mapping

from plactic.canonical.laurent import ONE, Laurent, q_integer
from plactic.canonical.matrices import Action, Entry
from plactic.canonical.module import Module
from plactic.canonical.paper import PaperBasis, coordinates
from plactic.crystal.tableaux import Columns, tableau_fault
from plactic.crystal.weights import SIMPLE_ROOTS
from plactic.rewriting.linear import Terms, combined, difference

Findings = dict[str, Columns | None]
Column = dict[int, Laurent]


def check_vectors(monomials: PaperBasis, vectors: Iterable[tuple[Columns, Terms]]) -> Findings:
    """Congruence and bar-invariance together characterize G(T).

    The A(S) are divided powers of the f_i on the top vector, so the bar involution fixes them. A
    vector is thus fixed just when its coefficients β on them are.
    """
    names = "G(T) ≡ v_T mod q", "v_T is the largest term of G(T)", "G(T) is bar-invariant"
    findings: Findings = dict.fromkeys(names)
    for tableau, vector in vectors:
        others = difference(vector, {tableau: ONE}).values()
        verdicts = (
            all(c == c.positive_part() for c in others),
            max(vector, default=None) == tableau,
            _is_bar_invariant(monomials, vector),
        )
        for name, holds in zip(names, verdicts, strict=True):
            if not holds and findings[name] is None:
                findings[name] = tableau
    return findings


def _is_bar_invariant(monomials: PaperBasis, vector: Terms) -> bool:
    beta = coordinates(vector, lambda t: None if tableau_fault(t) else monomials.monomial(t))
    return beta is not None and all(c == c.bar() for c in beta.values())


class _Matrix:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.images: dict[int, list[tuple[int, Laurent]]] = {}
        for source, target, c in entries:
            self.images.setdefault(source, []).append((target, c))

    def __call__(self, column: Mapping[int, Laurent]) -> Column:
        return combined(
            (target, scalar * c)
            for source, scalar in column.items()
            for target, c in self.images.get(source, ())
        )


def _serre(x: _Matrix, y: _Matrix, n: int, d: int, column: Column) -> Column:
    """Σ (−1)^k [n choose k] x^(n−k) y x^k on a column, by Horner's scheme."""
    total, binomial = y(column), ONE
    for k in range(1, n + 1):
        column = x(column)
        binomial = (-binomial * q_integer(n - k + 1, d) / q_integer(k, d)).numerator
        total = combined([*x(total).items(), *((j, binomial * c) for j, c in y(column).items())])
    return total


def check_matrices(module: Module, action: Action) -> Findings:
    """The leading entries, bar-invariance, and the defining relations of U_q(G2)."""
    crystal, words = module.crystal, list(map("".join, action.tableaux))
    weights = list(map(crystal.weight, words))
    e, f = [_Matrix(m) for m in action.e], [_Matrix(m) for m in action.f]

    def leads(k: int, i: int, sign: int, image: Column) -> bool:
        """f G(T) is [ε(T) + 1] G(f̃T) and terms of larger ε than that. For e, read φ for ε."""
        move, behind = (crystal.e, crystal.phi) if sign > 0 else (crystal.f, crystal.epsilon)
        m, target = behind(i, words[k]) + 1, move(i, words[k])
        lowest = {words[t]: c for t, c in image.items() if behind(i, words[t]) <= m}
        return lowest == ({} if target is None else {target: q_integer(m, module.d[i])})

    def laws(k: int) -> Iterator[tuple[str, bool]]:
        v = {k: ONE}
        for i, j in ((0, 1), (1, 0)):
            d, root = module.d[i], SIMPLE_ROOTS[i]
            for x, y, sign in ((e[i], e[j], 1), (f[i], f[j], -1)):
                image = x(v)
                yield "the leading entries are Kashiwara's", leads(k, i, sign, image)
                moved = tuple(w + sign * r for w, r in zip(weights[k], root, strict=True))
                yield "the entries are bar-invariant", all(c == c.bar() for c in image.values())
                yield "e_i and f_i move weights by α_i", all(weights[t] == moved for t in image)
                yield "Serre's relations", not _serre(x, y, 1 - SIMPLE_ROOTS[j][i], d, v)
            bracket = difference(e[i](f[i](v)), f[i](e[i](v)))
            holds = bracket == combined([(k, q_integer(weights[k][i], d))])
            name = "[e_i, f_j] = δ_ij (t_i − 1/t_i) / (q_i − 1/q_i)"
            yield name, holds and e[i](f[j](v)) == f[j](e[i](v))

    findings: Findings = {}
    for k, tableau in enumerate(action.tableaux):
        for name, holds in laws(k):
            if findings.setdefault(name, None) is None and not holds:
                findings[name] = tableau
    return findings
