"""The plactic monoid of any crystal with a Cartan matrix: its columns, and a presentation.

Call a highest word a column if its weight is no sum of the weights of shorter columns. The
argument of the paper's Lemma on highest weight words then works for every crystal. Suppose that

1. the columns commute,
2. products of columns of one weight are equal, and
3. m x is a product of columns, for each letter x and each least product m with m x highest,

and that each of these equations holds along its whole component. By induction on its length,
every highest word is a product of columns. So any two equivalent words are equal.
"""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from plactic.crystal import Path, Weight
from plactic.crystal.operators import Crystal
from plactic.rewriting import Letters

MAX_COLUMNS = 16
MAX_SEARCH = 3_000  # words visited to show that one equation follows from the others


class HighestColumns:
    """The highest columns of a crystal, shortest first. For G2 they are `1` and `1 2`."""

    def __init__(self, crystal: Crystal) -> None:
        self.crystal = crystal
        self.words: list[Letters] = []
        while len(self.words) <= MAX_COLUMNS:
            new = [word for word in self._extensions() if self.factors(word) is None]
            if not new:
                break
            self.words.append(min(new, key=lambda word: (len(word), word)))

    def _weight(self, word: Letters) -> Weight:
        if self.crystal.graded:
            return tuple(word.count(x) for x in self.crystal.letters)
        return self.crystal.weight(word)

    def _extensions(self) -> Iterator[Letters]:
        """The words m x of condition 3."""
        weights = {word: self.crystal.weight(word) for word in self.words}
        for x in self.crystal.letters:
            todo: list[tuple[tuple[Letters, ...], Weight]]
            todo = [((), tuple(colour.epsilon[x] for colour in self.crystal.colours))]
            for chosen, lack in todo:
                i = next((i for i, k in enumerate(lack) if k > 0), None)
                if i is None:
                    yield "".join(sorted(chosen, key=self.words.index)) + x
                else:
                    todo += [
                        ((*chosen, word), _minus(lack, weight))
                        for word, weight in weights.items()
                        if weight[i]
                    ]

    def factors(self, top: Letters) -> list[tuple[Letters, int]] | None:
        """Columns, shortest first and with their powers, that have a highest word's weight."""
        # `split` takes as many as it can of the last column first. Where there is a choice, in
        # type D, the short columns give the tableau; in type A only the tall ones first can work.
        order = self.words if self.crystal.graded else self.words[::-1]
        weights = [self._weight(word) for word in order]

        def split(rest: Weight, count: int) -> list[int] | None:
            if any(k and not any(w[i] for w in weights[:count]) for i, k in enumerate(rest)):
                return None
            if not count:
                return []
            weight = weights[count - 1]
            most = min(k // w for k, w in zip(rest, weight, strict=True) if w)
            for power in range(most, -1, -1):
                if (powers := split(_minus(rest, weight, power), count - 1)) is not None:
                    return [*powers, power]
            return None

        powers = split(self._weight(top), len(weights))
        return None if powers is None else [(w, powers[order.index(w)]) for w in self.words]

    def top(self, word: Letters) -> Letters:
        """The product of columns that is equivalent to a highest word: the reading of T_λ."""
        return "".join(column * power for column, power in self.factors(word) or ())

    def tableau(self, word: Letters) -> list[Letters]:
        """The columns of P(word), in the order of its reading."""
        return self.tableau_below(*self.crystal.highest(word))

    def tableau_below(self, top: Letters, path: Path) -> list[Letters]:
        """The same, for the word that `Crystal.highest` raised to `top`."""
        factors = self.factors(top) or []
        reading = self.crystal.descend("".join(c * power for c, power in factors), path)
        columns: list[Letters] = []
        letters = iter(reading)
        for column, power in factors:
            groups = zip(*[letters] * len(column), strict=False)
            columns += itertools.islice(map("".join, groups) if column[1:] else letters, power)
        return columns

    @functools.cached_property
    def relations(self) -> list[tuple[Letters, Letters]] | None:
        """Pairs of highest words whose components present the plactic monoid.

        None if the columns' weights have two or more independent linear relations, for which
        condition 2 is not worked out.
        """
        kernel = _kernel([self._weight(word) for word in self.words])
        if len(kernel) > 1 or len(self.words) > MAX_COLUMNS:
            return None
        needed = {(v + u, u + v) for u, v in itertools.combinations(self.words, 2)}
        for powers in kernel:
            terms = list(zip(self.words, powers, strict=True))
            needed.add(("".join(w * k for w, k in terms), "".join(w * -k for w, k in terms)))
        needed |= {(word, self.top(word)) for word in self._extensions()}
        kept: list[tuple[Letters, Letters]] = []
        for u, v in sorted(needed, key=lambda pair: (max(map(len, pair)), pair)):
            if not self._follows(u, v, kept):
                kept.append((u, v))
        return kept

    def _follows(self, u: Letters, v: Letters, known: Sequence[tuple[Letters, Letters]]) -> bool:
        """Whether a short search that lengthens no word derives u = v from the known families."""
        moves: dict[Letters, list[Letters]] = {}
        for one, two in known:
            for old, new in ((one, two), (two, one)):
                if len(new) <= len(old):
                    moves.setdefault(old, []).append(new)
        lengths = set(map(len, moves))
        highest = functools.cache(self.crystal.highest)
        queue = [max(u, v, key=len)]
        seen = set(queue)
        for word in itertools.islice(queue, MAX_SEARCH):
            if u in seen and v in seen:
                return True
            for length in lengths:
                for at in range(len(word) - length + 1):
                    top, path = highest(word[at : at + length])
                    for new in moves.get(top, ()):
                        found = word[:at] + self.crystal.descend(new, path) + word[at + length :]
                        if found not in seen:
                            seen.add(found)
                            queue.append(found)
        return False


@functools.cache
def columns_of(crystal: Crystal) -> HighestColumns:
    return HighestColumns(crystal)


def _minus(u: Weight, v: Weight, times: int = 1) -> Weight:
    return tuple(a - times * b for a, b in zip(u, v, strict=True))


def _kernel(vectors: Sequence[Weight]) -> list[list[int]]:
    """A basis of the linear relations among the vectors, each in lowest terms."""
    pivots: dict[int, list[Fraction]] = {}
    relations = []
    for k, vector in enumerate(vectors):
        row = [Fraction(x) for x in (*vector, *(int(j == k) for j in range(len(vectors))))]
        for i, pivot in pivots.items():
            row = [x - row[i] / pivot[i] * y for x, y in zip(row, pivot, strict=True)]
        lead = next(i for i, x in enumerate(row) if x)
        if lead < len(vector):
            pivots[lead] = row
        else:
            scale = math.lcm(*(x.denominator for x in row))
            relations.append([int(x * scale) for x in row[len(vector) :]])
    return relations
