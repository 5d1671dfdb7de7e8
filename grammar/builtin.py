"""The built-in rule files: those of G2 as written, and the classical types from their arrows."""

import functools
import re
from pathlib import Path

from plactic.grammar.alphabet import Alphabet
from plactic.grammar.errors import LimitError, Source, suggestion
from plactic.grammar.presentation import Presentation
from plactic.grammar.writer import derived

FOLDER = Path(__file__).with_name("rules")
NAMES = ("g2", "g2-wedge", "g2-printed", "g2-wedge-printed")
SMALLEST_RANK = {"a": 1, "b": 2, "c": 2, "d": 3}
LARGEST_RANK = {"a": 9, "b": 5, "c": 5, "d": 4}  # beyond, there are too many columns


@functools.lru_cache(32)
def find(name: str) -> Source | None:
    if name in NAMES:
        return Source((FOLDER / f"{name}.rules").read_text(encoding="utf-8"), f"{name}.rules")
    match = re.fullmatch("([abcd])([1-9][0-9]{0,5})", name)
    if not match or int(match[2]) < SMALLEST_RANK[match[1]]:
        return None
    if int(match[2]) > LARGEST_RANK[match[1]]:
        largest = f"{match[1]}{LARGEST_RANK[match[1]]}"
        raise LimitError(f"{name} has too many columns; the largest of its type is {largest}")
    return Source(derived(_vector_crystal(match[1], int(match[2]))), f"{name}.rules")


def hint(name: str) -> str:
    known = f" (built in: {', '.join(NAMES)}, and a1 to a9, b2 to b5, c2 to c5, d3, d4)"
    return suggestion(name.lower(), [*NAMES, "a2", "b3", "c3", "d4"]) or known


def _vector_crystal(kind: str, n: int) -> Presentation:
    """The arrows of the vector representation, as Kashiwara and Nakashima draw them."""
    if kind == "a":
        letters = list(range(1, n + 2))
        arrows = [(i, i, i + 1) for i in range(1, n + 1)]
    else:
        letters = [*range(1, n + 1), *[0] * (kind == "b"), *range(-n, 0)]
        arrows = [(i, x, x + 1) for i in range(1, n) for x in (i, -i - 1)]
        last = {"b": [(n, 0), (0, -n)], "c": [(n, -n)], "d": [(n - 1, -n), (n, 1 - n)]}
        arrows += [(n, x, y) for x, y in last[kind]]
    letter = {x: chr(k) for k, x in enumerate(letters)}
    return Presentation(
        Alphabet(tuple(map(str, letters))), tuple((i, letter[x], letter[y]) for i, x, y in arrows)
    )
