"""Crystals straight from Kashiwara's rule for two factors. It shares no code with the product."""

import itertools
from pathlib import Path

from hypothesis import strategies as st

ROOT = Path(__file__).parent.parent
LETTERS = (1, 2, 3, 0, -3, -2, -1)


class Oracle:
    def __init__(self, letters, arrows):
        self.letters = tuple(letters)
        self.down = arrows
        self.up = {i: {y: x for x, y in steps.items()} for i, steps in arrows.items()}

    @staticmethod
    def _length(steps, x):
        return 1 + Oracle._length(steps, steps[x]) if x in steps else 0

    def phis(self, i, word):
        """φ of each prefix."""
        values = [0]
        for x in word:
            left_over = max(0, values[-1] - self._length(self.up[i], x))
            values.append(left_over + self._length(self.down[i], x))
        return values

    def _act(self, i, word, steps, stays_left):
        phis = self.phis(i, word)
        k = len(word) - 1
        while k > 0 and stays_left(phis[k], self._length(self.up[i], word[k])):
            k -= 1
        return (*word[:k], steps[word[k]], *word[k + 1 :]) if word and word[k] in steps else None

    def f(self, i, word):
        return self._act(i, word, self.down[i], lambda phi, epsilon: phi > epsilon)

    def e(self, i, word):
        return self._act(i, word, self.up[i], lambda phi, epsilon: phi >= epsilon)

    def raised(self, word):
        """The highest vertex, and the colours that reach it."""
        word, colours = tuple(word), []
        while step := next(((i, w) for i in self.down if (w := self.e(i, word))), None):
            colours.append(step[0])
            word = step[1]
        return word, colours

    def top_weight(self, top):
        return tuple(self.phis(i, top)[-1] for i in self.down)

    def place(self, word):
        """Equal for two words just when they sit at one place in isomorphic components."""
        top, colours = self.raised(word)
        return self.top_weight(top), tuple(colours)

    def component(self, word):
        found = [self.raised(word)[0]]
        seen = set(found)
        for vertex in found:
            for image in (self.f(i, vertex) for i in self.down):
                if image and image not in seen:
                    seen.add(image)
                    found.append(image)
        return seen

    def words(self, longest, shortest=0):
        for length in range(shortest, longest + 1):
            yield from itertools.product(self.letters, repeat=length)


G2 = Oracle(LETTERS, {1: {1: 2, 3: 0, 0: -3, -2: -1}, 2: {2: 3, -3: -2}})


def reading(word):
    """The reading of P(word)."""
    (a, b), colours = G2.place(word)
    result = (1,) * a + (1, 2) * b
    for i in reversed(colours):
        result = G2.f(i, result)
    return result


def classical(name):
    """Kashiwara and Nakashima's crystal of letters."""
    kind, n = name[0], int(name[1:])
    if kind == "a":
        return Oracle(range(1, n + 2), {i: {i: i + 1} for i in range(1, n + 1)})
    arrows = {i: {i: i + 1, -(i + 1): -i} for i in range(1, n)}
    arrows[n] = {"b": {n: 0, 0: -n}, "c": {n: -n}, "d": {n - 1: -n, n: -(n - 1)}}[kind]
    return Oracle([x for x in range(-n, n + 1) if x or kind == "b"], arrows)


def partition(words, key):
    classes = {}
    for word in words:
        classes.setdefault(key(word), set()).add(word)
    return {frozenset(members) for members in classes.values()}


words = st.lists(st.sampled_from(LETTERS), max_size=12).map(tuple)


@st.composite
def long_words(draw):
    """Up to some hundred letters, often from a few letters only, and often in long runs."""
    letters = draw(st.lists(st.sampled_from(LETTERS), min_size=1, max_size=9))
    block = st.lists(st.sampled_from(letters), min_size=1, max_size=12)
    pieces = draw(st.lists(st.tuples(block, st.integers(1, 8)), min_size=2, max_size=8))
    return tuple(x for piece, power in pieces for x in piece * power)
