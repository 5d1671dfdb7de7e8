"""Letter counts: what relations keep of them, and so whether the relations are graded."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction

from plactic.rewriting import Letters, Relation, budget

Counts = dict[int, int]  # for each letter, where it is not 0


def degree(word: Letters, degrees: Sequence[int]) -> int:
    return sum(degrees[ord(x)] * word.count(x) for x in set(word))


def _surplus(u: Letters, v: Letters) -> Counts:
    return {ord(x): k for x in {*u, *v} if (k := u.count(x) - v.count(x))}


def _minus(u: Counts, times: int, v: Counts) -> Counts:
    return {x: k for x in u.keys() | v.keys() if (k := u.get(x, 0) - times * v.get(x, 0))}


class Lattice:
    """The changes that relations can make to the letter counts of a word, in echelon form."""

    def __init__(self, relations: Iterable[Relation]) -> None:
        self.rows: dict[int, Counts] = {}  # by their first letter
        for items in dict.fromkeys(frozenset(_surplus(*pair).items()) for pair in relations):
            row = dict(items)
            while row:  # Euclid's algorithm on the first entries
                budget.tick()
                first = min(row)
                if (pivot := self.rows.setdefault(first, row)) is row:
                    break
                row = _minus(row, row[first] // pivot[first], pivot)
                if first in row:
                    self.rows[first], row = row, pivot

    def _solved(self, weights: dict[int, Fraction], below: int) -> dict[int, Fraction]:
        """The weights, extended to the letters before `below` so that their rows weigh 0."""
        for first in sorted((x for x in self.rows if x < below), reverse=True):
            row = self.rows[first]
            total = sum((weights.get(x, 0) * k for x, k in row.items() if x != first), Fraction())
            weights[first] = Fraction(-total, row[first])
        return weights

    def separating(self, n: int, u: Letters, v: Letters) -> tuple[list[int], int] | None:
        """Weights of the letters and a modulus, which may be 0, under which the sides of each
        relation weigh the same, and u and v do not. None if there are none.
        """
        rest = _surplus(u, v)
        while rest:
            first = min(rest)
            pivot = self.rows.get(first)
            if pivot and not rest[first] % pivot[first]:
                rest = _minus(rest, rest[first] // pivot[first], pivot)
                continue
            # Its own row then weighs 1 and all others 0, while what is left weighs a fraction.
            weights = self._solved({first: Fraction(1, pivot[first] if pivot else 1)}, first)
            scale = math.lcm(*(weight.denominator for weight in weights.values()))
            whole = [int(weights.get(x, 0) * scale) for x in range(n)]
            return ([k % scale for k in whole], scale) if pivot else (whole, 0)
        return None


def find_grading(n: int, relations: Iterable[Relation]) -> tuple[int, ...] | None:
    """Positive degrees of the letters under which every relation is homogeneous, if any exist."""
    relations = list(relations)
    if all(len(u) == len(v) for u, v in relations):
        return (1,) * n
    if any(len({k > 0 for k in _surplus(u, v).values()}) == 1 for u, v in relations):
        return None
    rows = list(Lattice(relations).rows.values())
    # With each degree 1 + x, a row asks that row · x = −Σ row, for x ≥ 0.
    excess = _feasible(n, [{**row, n: -sum(row.values())} for row in rows])
    if excess is None:
        return None
    scale = math.lcm(*(x.denominator for x in excess.values()))
    degrees = [int((1 + excess.get(x, 0)) * scale) for x in range(n)]
    return tuple(k // math.gcd(*degrees) for k in degrees)


def _feasible(n: int, equations: Sequence[Counts]) -> dict[int, Fraction] | None:
    """A solution x ≥ 0 of equations whose constants have the key n, or None.

    This is the first phase of the simplex method, with Bland's rule so that it ends.
    """
    rows = [
        defaultdict(Fraction, {x: Fraction(k if row[n] >= 0 else -k) for x, k in row.items()})
        for row in equations
    ]
    basis = [n + 1 + k for k in range(len(rows))]  # at first, a slack variable for each row
    while True:
        budget.tick()
        slack = [row for row, x in zip(rows, basis, strict=True) if x > n]
        if not any(row[n] for row in slack):
            return {x: row[n] for row, x in zip(rows, basis, strict=True) if x < n}
        x = next((x for x in range(n) if sum(row.get(x, 0) for row in slack) > 0), n)
        if x == n:
            return None
        rising = (k for k, row in enumerate(rows) if row[x] > 0)
        k = min(rising, key=lambda k: (rows[k][n] / rows[k][x], basis[k]))
        pivot = {y: entry / rows[k][x] for y, entry in rows[k].items()}
        for row, factor in [(row, row[x]) for row in rows if row[x]]:
            row.update({y: row[y] - factor * entry for y, entry in pivot.items()})
        rows[k].update(pivot)
        basis[k] = x
