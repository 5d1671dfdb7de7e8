"""The arrows of each colour, and the order in which the colours take turns."""

from collections.abc import Callable, Sequence

from plactic.crystal import Path
from plactic.rewriting import Letters


def _string_lengths(n: int, arrows: dict[Letters, Letters]) -> dict[Letters, int]:
    lengths = {}
    for letter in map(chr, range(n)):
        x, lengths[letter] = letter, 0
        while x in arrows:
            x = arrows[x]
            lengths[letter] += 1
    return lengths


class Colour:
    """The arrows of one colour, and ε and φ of each letter."""

    def __init__(self, n: int, arrows: Sequence[tuple[Letters, Letters]]) -> None:
        self.down = dict(arrows)
        self.up = {target: source for source, target in arrows}
        self.epsilon = _string_lengths(n, self.up)
        self.phi = _string_lengths(n, self.down)


def climb(rank: int, raise_fully: Callable[[int], int]) -> Path:
    """Take the colours in turn until none raises. `raise_fully` gives the power that it used."""
    path: Path = []
    idle = 0
    while idle < rank:
        i = len(path) % rank
        power = raise_fully(i)
        path.append((i, power))
        idle = 1 if power else idle + 1
    return path
