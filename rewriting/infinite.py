"""Signs that a monoid is infinite which need no complete system."""

from collections.abc import Sequence

from plactic.rewriting import Letters, Relation, budget, irreducibles
from plactic.rewriting.automaton import Automaton
from plactic.rewriting.equations import Equation
from plactic.rewriting.grading import Lattice
from plactic.rewriting.word_problem import WordProblem


def shown_infinite(problem: WordProblem) -> bool:
    """False says nothing."""
    if len(problem.lattice.rows) < problem.n:  # some count is kept, and powers of a letter raise it
        return True
    for letters in {_closed({chr(x)}, problem.counted) for x in range(problem.n)}:
        among = (pair for pair in problem.counted if letters.issuperset(pair[0]))
        if len(Lattice(among).rows) < len(letters):
            return True
    sides = {side for pair in problem.relations if pair[0] != pair[1] for side in pair}
    if problem.patterns or "" in sides:
        return False
    # A word with no side of a relation in it is equal to no other.
    untouched = Automaton(problem.n, [Equation(side, "", 0) for side in sides])
    return irreducibles.count(untouched) is None


def _closed(letters: set[Letters], relations: Sequence[Relation]) -> frozenset[Letters]:
    """With more letters, until no relation leads out of the words on them."""
    size = 0
    while size < (size := len(letters)):
        budget.tick()
        for u, v in relations:
            if letters.issuperset(u) or letters.issuperset(v):
                letters.update(u, v)
    return frozenset(letters)
