"""Oscillating tableaux of type G2, held as the highest weight words that they are.

The k-th shape of Q(w) is the weight of the first k letters of the highest vertex above w. So a
step between shapes is the weight of a letter, and the seven letters are the seven kinds of step.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from plactic.crystal import Weight
from plactic.crystal.operators import Crystal
from plactic.rewriting import Letters


def shapes(crystal: Crystal, top: Letters) -> Iterator[Weight]:
    """Q, from the highest word."""
    steps = {x: crystal.weight(x) for x in crystal.letters}
    sums = (accumulate(map({x: steps[x][i] for x in steps}.__getitem__, top)) for i in (0, 1))
    return zip(*sums, strict=True)


def highest_word(crystal: Crystal, walk: Sequence[Weight]) -> tuple[Letters, str | None]:
    """The highest word with these shapes; or as much as there is of it, and the first fault."""
    steps = {crystal.weight(x): (x, crystal.epsilon(0, x)) for x in crystal.letters}
    letters: list[Letters] = []
    fault = None
    a = b = 0
    for m, n in walk:
        letter, needed = steps.get((m - a, n - b), ("", 0))
        if m < 0 or n < 0:
            fault = "a shape has no negative part"
        elif not letters and (m, n) != (1, 0):
            fault = "the first shape must be one box"
        elif not letter:
            fault = "a step adds, deletes or moves one box, or keeps the shape"
        elif a < needed:
            fault = "a shape may be kept only if it has a column of height 1"
        if fault:
            fault = (
                f"step {len(letters) + 1} of Q, from [{a}, {b}] to [{m}, {n}], is impossible: "
                f"{fault}"
            )
            break
        letters.append(letter)
        a, b = m, n
    return "".join(letters), fault
