"""Linear combinations over one denominator, and their reduction by rules.

Adding fractions term by term would cost a gcd for each term. A row costs one for them all.
"""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Mapping
from typing import Any, NamedTuple, Protocol, cast

from plactic.rewriting import Letters, budget
from plactic.rewriting.linear import MAX_TERMS, Coefficient, Combination

Integral = Any  # has + - * and an exact //, and is false when zero
MAX_REMEMBERED = 400_000_000  # bytes, roughly


class Row(NamedTuple):
    tops: dict[Letters, Integral]
    bottom: Integral


class Ring(Protocol):
    """A domain, whose fractions are coefficients."""

    one: Integral
    gcd: Callable[[Integral, Integral], Integral]  # the same for all associates, and 1 for units

    def size(self, value: Integral) -> int:
        """In bytes, roughly."""

    def row(self, combination: Combination) -> Row:
        """For coefficients that are fractions of this ring."""

    def mapped(self, combination: Combination, change: Callable[[Row], Row]) -> Combination:
        """The image under a linear map, for any coefficients."""

    def fraction(self, top: Integral, bottom: Integral) -> Coefficient: ...


def mix(ring: Ring, parts: list[tuple[Integral, Row]], below: Integral) -> Row:
    """The sum of these multiples of rows, divided by `below`, in lowest terms."""
    one, gcd = ring.one, ring.gcd
    common = one
    for _, (_, bottom) in parts:
        if bottom is not one and bottom != common:
            common = bottom if common is one else common * (bottom // gcd(common, bottom))
    total: dict[Letters, Integral] = {}
    for c, (tops, bottom) in parts:
        if bottom is not common:
            c = c * (common if bottom is one else common // bottom)
        if not total:
            total = tops.copy() if c == one else {word: c * d for word, d in tops.items()}
            continue
        for word, d in tops.items():
            if word not in total:
                total[word] = c * d
            elif d := total[word] + c * d:
                total[word] = d
            else:
                del total[word]
    if len(total) > MAX_TERMS:
        raise budget.Exhausted("memory")
    if common is one and below is one:
        return Row(total, one)
    shared = common = common * below
    for c in total.values():
        if (shared := gcd(shared, c)) == one:
            return Row(total, one if common == one else common)
    common = common // shared
    return Row({word: c // shared for word, c in total.items()}, one if common == one else common)


Work = Generator[Letters, Row, Row]  # asks for the images of words, and gives a row


class Reducer:
    """Rewrites in each word the left side that ends first, until none is left.

    That is multiplying by one letter at a time, so only the image of an irreducible word times a
    letter is ever needed. Those images are remembered.
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.rules: dict[Letters, Row] = {}
        self._lengths: list[int] = []
        self._lengthening = False
        # By the length of the word. An irreducible word has None.
        self._images: defaultdict[int, dict[Letters, Row | None]] = defaultdict(dict)
        self._held = 0

    def update(self, added: Mapping[Letters, Row], removed: Iterable[Letters] = ()) -> None:
        """Change the rules. Each left side removed must contain one that is added."""
        for left in removed:
            del self.rules[left]
        self.rules |= added
        self._lengths = sorted({*self._lengths, *map(len, added)})
        self._lengthening |= any(len(w) > len(u) for u, row in added.items() for w in row.tops)
        shortest = 0 if self._lengthening else min(map(len, added), default=0)
        for length in [length for length in self._images if length >= shortest]:
            del self._images[length]

    def is_irreducible(self, word: Letters) -> bool:
        pieces = (word[k : k + n] for n in self._lengths for k in range(len(word) - n + 1))
        return self.rules.keys().isdisjoint(pieces)

    def reduce(self, row: Row) -> Row:
        if "" in self.rules:
            return Row({}, self.ring.one)
        # The work can nest as deep as a word is long, so it has a stack of its own.
        stack = [("", self._product("", row))]
        image: Any = None
        while True:
            word, work = stack[-1]
            try:
                wanted = work.send(image)
            except StopIteration as done:
                image = done.value
                stack.pop()
                if not stack:
                    return cast(Row, image)
                self._remember(word, image)
            else:
                budget.tick()
                left = self.ending(wanted)
                stack.append((wanted, self._product(wanted[: -len(left)], self.rules[left])))
                image = None

    def ending(self, word: Letters) -> Letters:
        """The shortest left side that ends the word; empty if there is none."""
        for length in self._lengths:
            if (end := word[-length:]) in self.rules:
                return end
        return ""

    def _remember(self, word: Letters, image: Row) -> None:
        size = self.ring.size(next(iter(image.tops.values()), image.bottom))
        self._held += 400 + 2 * len(word) + len(image.tops) * (size + 40)
        if self._held > MAX_REMEMBERED:
            self._held = 0
            for images in self._images.values():
                images.clear()
        self._images[len(word)][word] = image

    def _product(self, start: Letters, row: Row) -> Work:
        """An irreducible word times a row, by Horner's rule: terms that end alike are added
        before that end is multiplied on.
        """
        ring, one, known = self.ring, self.ring.one, self._images
        waiting: defaultdict[int, dict[Letters, list[tuple[Integral, Row]]]] = defaultdict(dict)
        first = Row({start: one}, one)
        for word, c in row.tops.items():
            waiting[len(word)][word] = [(c, first)]
        for length in range(max(waiting, default=0), 0, -1):
            shorter = waiting[length - 1]
            for rest, parts in waiting.pop(length).items():
                if len(parts) == 1:
                    ((factor, (tops, bottom)),) = parts
                else:
                    factor, (tops, bottom) = one, mix(ring, parts, one)
                if len(tops) > 20:
                    budget.tick()
                letter, plain, parts = rest[0], {}, []
                for word, c in tops.items():
                    word += letter
                    images = known[len(word)]
                    image = images.get(word, first)
                    if image is first:
                        image = (yield word) if self.ending(word) else images.setdefault(word)
                    if image is None:
                        plain[word] = c
                    else:
                        parts.append((c, image))
                if not parts:
                    product = Row(plain, bottom)
                elif not plain and len(parts) == 1 and bottom is one:
                    factor, product = factor * parts[0][0], parts[0][1]
                else:
                    product = mix(
                        ring, [(one, Row(plain, one)), *parts] if plain else parts, bottom
                    )
                shorter.setdefault(rest[1:], []).append((factor, product))
        return mix(ring, waiting[0].get("", []), row.bottom)
