"""Every small presentation on two letters, as in Slava Pestov's Monoid Zoo."""

import itertools
from collections.abc import Iterator

SWAP = str.maketrans("ab", "ba")
Pair = tuple[str, str]


def presentations(letters: int = 10) -> Iterator[tuple[Pair, ...]]:
    """All ⟨a, b | u = v, w = x⟩ with at most so many letters, up to swapping a and b.

    The left sides are the larger in shortlex. They differ, and have at least two letters.
    """
    words = ["".join(w) for k in range(letters - 1) for w in itertools.product("ab", repeat=k)]
    relations = [
        (u, v)
        for v, u in itertools.combinations(words, 2)
        if len(u) > 1 and len(u + v) < letters - 1
    ]
    for one, two in itertools.combinations(relations, 2):
        if one[0] != two[0] and len("".join(one + two)) <= letters:
            swapped = [_oriented(u.translate(SWAP), v.translate(SWAP)) for u, v in (one, two)]
            if sorted([one, two]) <= sorted(swapped):
                yield one, two


def _oriented(u: str, v: str) -> Pair:
    return (u, v) if (len(u), u) > (len(v), v) else (v, u)
