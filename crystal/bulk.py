"""The signature rule on long words, as a running sum and a running maximum in NumPy."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from crystal import Path, Word
from crystal.operators import Colour

Letters = NDArray[np.intp]
BLOCK = 1 << 15  # letters at a time, so that the work stays in the processor's cache


def as_array(word: Word) -> Letters:
    return np.frombuffer(word.encode("utf-32-le"), "<u4").astype(np.intp)


def as_word(letters: Letters) -> Word:
    return letters.astype("<u4").tobytes().decode("utf-32-le")


def _free_signs(
    letters: Letters, closing: dict[Word, int], opening: dict[Word, int]
) -> NDArray[np.intp]:
    """The position of each closing sign that nothing before it opened."""
    opens = np.array(list(opening.values()))
    balance = np.array(list(closing.values())) - opens
    found = [np.zeros(0, np.intp)]
    debt = record = 0
    for start in range(0, len(letters), BLOCK):
        block = letters[start : start + BLOCK]
        debts = balance[block].cumsum()
        debts += debt
        debt = debts[-1]
        debts += opens[block]  # a letter's closing signs come before its opening ones
        if debts.max() > record:
            records = np.maximum(np.maximum.accumulate(debts), record)
            rises = np.diff(records, prepend=record)
            places = np.flatnonzero(rises)
            found.append(places.repeat(rises[places]) + start)
            record = records[-1]
    return np.concatenate(found)


def _move(letters: Letters, positions: NDArray[np.intp], arrows: dict[Word, Word], n: int) -> None:
    step = np.array([ord(arrows.get(chr(x), chr(x))) for x in range(n)])
    while len(positions):
        letters[positions] = step[letters[positions]]
        # A position that is listed k times has moved once, and must move k − 1 times more.
        positions = positions[1:][positions[1:] == positions[:-1]]


def highest(colours: Sequence[Colour], word: Word) -> tuple[Word, Path]:
    """`Crystal.highest`, for a long word."""
    letters = as_array(word)
    path: Path = []
    idle = 0
    while idle < len(colours):
        i = len(path) % len(colours)
        free = _free_signs(letters, colours[i].epsilon, colours[i].phi)
        _move(letters, free, colours[i].up, len(colours[i].phi))
        path.append((i, len(free)))
        idle = 1 if len(free) else idle + 1
    return as_word(letters), path


def descend(colours: Sequence[Colour], top: Word, path: Path) -> Word:
    """`Crystal.descend`, for a long word."""
    letters = as_array(top[::-1])
    for i, power in reversed(path):
        if power:
            free = _free_signs(letters, colours[i].phi, colours[i].epsilon)
            _move(letters, free[-power:], colours[i].down, len(colours[i].phi))
    return as_word(letters)[::-1]
