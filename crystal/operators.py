"""Kashiwara's operators on words, from the arrows between letters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from plactic.crystal import Path, Weight
from plactic.crystal.colours import Colour, climb
from plactic.rewriting import Letters

LONG = 150  # letters, from which NumPy is the faster way


def _unmatched(
    word: Letters, closing: dict[Letters, int], opening: dict[Letters, int]
) -> list[int]:
    """The signature rule: the position of each closing sign that nothing before it opened."""
    positions: list[int] = []
    opened = 0
    for position, letter in enumerate(word):
        opened -= closing[letter]
        if opened < 0:
            positions += [position] * -opened
            opened = 0
        opened += opening[letter]
    return positions


def _moved(word: Letters, positions: Sequence[int], arrows: dict[Letters, Letters]) -> Letters:
    letters = list(word)
    for position in positions:
        letters[position] = arrows[letters[position]]
    return "".join(letters)


@dataclass(frozen=True)
class Crystal:
    """The crystal of all words on `n` letters. The arrows, listed by colour, have no cycle.

    Each letter stands for the signs −^ε +^φ, and each + cancels the next free −. Then e acts on
    the last − that is left, and f on the first +.
    """

    n: int
    arrows: tuple[tuple[tuple[Letters, Letters], ...], ...]

    @cached_property
    def colours(self) -> tuple[Colour, ...]:
        return tuple(Colour(self.n, arrows) for arrows in self.arrows)

    @property
    def rank(self) -> int:
        return len(self.arrows)

    @property
    def letters(self) -> Letters:
        return "".join(map(chr, range(self.n)))

    @cached_property
    def graded(self) -> bool:
        """Whether the length of a word is part of its weight.

        So it is in type A, one chain with one arrow of each colour, whose weights are gl(n)'s.
        """
        sources = {arrows[0][0] for arrows in self.arrows if len(arrows) == 1}
        targets = {arrows[0][1] for arrows in self.arrows if len(arrows) == 1}
        return len(sources) == len(targets) == self.rank == self.n - 1

    def epsilon(self, i: int, word: Letters) -> int:
        return len(_unmatched(word, self.colours[i].epsilon, self.colours[i].phi))

    def phi(self, i: int, word: Letters) -> int:
        return len(_unmatched(word[::-1], self.colours[i].phi, self.colours[i].epsilon))

    def weight(self, word: Letters) -> Weight:
        """On the fundamental weights."""
        counts = [(x, word.count(x)) for x in set(word)]
        return tuple(sum((c.phi[x] - c.epsilon[x]) * k for x, k in counts) for c in self.colours)

    def e(self, i: int, word: Letters, power: int = 1) -> Letters | None:
        """ẽ_i^power, or None where that is zero."""
        colour = self.colours[i]
        free = _unmatched(word, colour.epsilon, colour.phi)
        return _moved(word, free[len(free) - power :], colour.up) if power <= len(free) else None

    def f(self, i: int, word: Letters, power: int = 1) -> Letters | None:
        """f̃_i^power, or None where that is zero."""
        colour, word = self.colours[i], word[::-1]
        free = _unmatched(word, colour.phi, colour.epsilon)
        if power > len(free):
            return None
        return _moved(word, free[len(free) - power :], colour.down)[::-1]

    @cached_property
    def dual(self) -> Crystal:
        """The arrows turned round. On reversed words, its e is our f."""
        return Crystal(self.n, tuple(tuple((y, x) for x, y in arrows) for arrows in self.arrows))

    def highest(self, word: Letters) -> tuple[Letters, Path]:
        """Raise as far as possible along the colours in turn, round and round, to the top.

        The powers used are the word's string coordinates. For G2 there are at most six.
        """
        colours = self.colours
        if len(word) >= LONG:
            from plactic.crystal import bulk

            return bulk.highest(colours, word)

        def raise_fully(i: int) -> int:
            nonlocal word
            if (colour := colours[i]).up.keys().isdisjoint(word):  # as most are, in a high rank
                return 0
            if free := _unmatched(word, colour.epsilon, colour.phi):
                word = _moved(word, free, colour.up)
            return len(free)

        path = climb(self.rank, raise_fully)
        return word, path

    def lowest(self, word: Letters) -> Letters:
        return self.dual.highest(word[::-1])[0][::-1]

    def descend(self, top: Letters, path: Path) -> Letters:
        """Undo `highest`, from any highest word of the same weight."""
        if len(top) >= LONG:
            from plactic.crystal import bulk

            return bulk.descend(self.colours, top, path)
        for i, power in reversed(path):
            if power:
                lower = self.f(i, top, power)
                assert lower is not None, "the path belongs to another weight"
                top = lower
        return top

    def is_highest(self, word: Letters) -> bool:
        return not any(self.epsilon(i, word) for i in range(self.rank))

    def neighbours(self, word: Letters) -> Iterator[tuple[str, int, Letters | None]]:
        """The image of the word under each operator, with "e" or "f" and the colour."""
        for i, colour in enumerate(self.colours):
            yield "e", i, None if colour.up.keys().isdisjoint(word) else self.e(i, word)
            yield "f", i, None if colour.down.keys().isdisjoint(word) else self.f(i, word)

    def component(self, word: Letters) -> Iterator[Letters]:
        """The connected component B(word), lazily, nearest vertices first."""
        seen, queue = {word}, [word]
        for vertex in queue:
            yield vertex
            for _, _, image in self.neighbours(vertex):
                if image is not None and image not in seen:
                    seen.add(image)
                    queue.append(image)

    def arrows_among(self, words: Sequence[Letters]) -> list[tuple[int, int, int]]:
        """Source, target and colour, all as indices, of each arrow between two of the words."""
        index: dict[Letters | None, int] = {word: k for k, word in enumerate(words)}
        images = ((k, self.f(i, w), i) for k, w in enumerate(words) for i in range(self.rank))
        return [(k, index[image], i) for k, image, i in images if image in index]
