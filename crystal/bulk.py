"""The signature rule on long words, as a running sum and a running maximum in NumPy."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from plactic.crystal import Path
from plactic.crystal.colours import Colour, climb
from plactic.rewriting import Letters

LetterArray = NDArray[np.intp]
BLOCK = 1 << 15  # letters at a time, so that the work stays in the processor's cache


def as_array(word: Letters) -> LetterArray:
    return np.frombuffer(word.encode("utf-32-le"), "<u4").astype(np.intp)


def as_word(letters: LetterArray) -> Letters:
    return letters.astype("<u4").tobytes().decode("utf-32-le")


def _act(letters: LetterArray, colour: Colour, kind: str, skipped: int = 0) -> int:
    """Move the letter of each closing sign that nothing before it opened, but for the first few.

    For e the closing signs are the minus signs. For f the word is reversed and they are the plus
    signs. Gives the number of such free signs.
    """
    closing, opening, arrows = (
        (colour.epsilon, colour.phi, colour.up)
        if kind == "e"
        else (colour.phi, colour.epsilon, colour.down)
    )
    opens = np.array(list(opening.values()))
    balance = np.array(list(closing.values())) - opens
    images = [list(closing)]  # of each letter, under each power of the operator
    for _ in range(max(closing.values())):
        images.append([arrows.get(x, x) for x in images[-1]])
    table = as_array("".join(map("".join, images)))
    debt, record = 0, skipped
    for start in range(0, len(letters), BLOCK):
        block = letters[start : start + BLOCK]
        debts = np.empty(len(block) + 1, np.intp)
        debts[0] = debt
        balance.take(block, out=debts[1:], mode="clip")
        debt = debts.cumsum(out=debts)[-1]
        debts[1:] += opens.take(block)  # a letter's closing signs come before its opening ones
        debts[0] = record
        if debts.max() > record:
            records = np.maximum.accumulate(debts)
            block[:] = table.take(np.diff(records) * len(opens) + block)
            record = records[-1]
    return int(record)


def highest(colours: Sequence[Colour], word: Letters) -> tuple[Letters, Path]:
    """`Crystal.highest`, for a long word."""
    letters = as_array(word)
    path = climb(len(colours), lambda i: _act(letters, colours[i], "e"))
    return as_word(letters), path


def descend(colours: Sequence[Colour], top: Letters, path: Path) -> Letters:
    """`Crystal.descend`, for a long word."""
    letters = as_array(top[::-1])
    for i, power in reversed(path):
        if power:
            # Each power starts from the top of its string, where φ is the weight.
            colour = colours[i]
            counts = np.bincount(letters, minlength=len(colour.phi))
            phi = int(counts @ [colour.phi[x] - colour.epsilon[x] for x in colour.phi])
            _act(letters, colour, "f", phi - power)
    return as_word(letters)[::-1]
