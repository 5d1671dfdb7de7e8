"""Presented algebras, written so that both plactic and Singular read their relations."""

import itertools
from typing import NamedTuple


class Algebra(NamedTuple):
    letters: list[str]  # in increasing order
    relations: list[str]  # each is equal to 0

    def rule_file(self) -> str:
        rules = (f"rule r{k}: {relation} = 0" for k, relation in enumerate(self.relations))
        return "\n".join([f"algebra {' '.join(self.letters)}", *rules])


_BINOMIALS = {
    1: ["1", "1"],
    2: ["1", "(Q + 1/Q)", "1"],
    3: ["1", "(Q^2 + 1 + 1/Q^2)", "(Q^2 + 1 + 1/Q^2)", "1"],
}


def serre(lengths: list[int], edges: list[tuple[int, int]]) -> Algebra:
    """The positive part of U_q. A simple root's length is 1 if it is short, and else 2."""
    letters = [f"e{i}" for i in range(1, len(lengths) + 1)]
    relations = []
    for (i, x), (j, y) in itertools.permutations(enumerate(letters, 1), 2):
        d = lengths[i - 1]
        joined = (min(i, j), max(i, j)) in edges
        n = 1 + joined * max(1, lengths[j - 1] // d)
        if joined or i < j:
            terms = (
                "+-"[k % 2] + "*".join([c.replace("Q", f"(q^{d})"), *[x] * (n - k), y, *[x] * k])
                for k, c in enumerate(_BINOMIALS[n])
            )
            relations.append(" ".join(terms).removeprefix("+"))
    return Algebra(letters, relations)


def fomin_kirillov(points: int) -> Algebra:
    pairs = list(itertools.combinations(range(1, points + 1), 2))
    relations = [f"x{i}{j}*x{i}{j}" for i, j in pairs]
    for (i, j), (k, m) in itertools.combinations(pairs, 2):
        if len({i, j, k, m}) == 4:
            relations.append(f"x{i}{j}*x{k}{m} - x{k}{m}*x{i}{j}")
    for i, j, k in itertools.combinations(range(1, points + 1), 3):
        a, b, c = f"x{i}{j}", f"x{j}{k}", f"x{i}{k}"
        relations += [f"{a}*{b} - {b}*{c} - {c}*{a}", f"{b}*{a} - {c}*{b} - {a}*{c}"]
    return Algebra([f"x{i}{j}" for i, j in pairs], relations)


F4 = serre([2, 2, 1, 1], [(1, 2), (2, 3), (3, 4)])
E6 = serre([1] * 6, [(1, 3), (2, 4), (3, 4), (4, 5), (5, 6)])
