"""What a rule file declares, with its schemas expanded."""

from dataclasses import dataclass, field
from functools import cached_property

from plactic.crystal.operators import Crystal
from plactic.grammar.alphabet import Alphabet, Label
from plactic.grammar.errors import Place
from plactic.rewriting import Letters
from plactic.rewriting.linear import Combination
from plactic.rewriting.orders import Order, Recursive, Shortlex, Weighted

ORDERS = ("shortlex", "weighted", "recursive", "columns")


@dataclass(frozen=True)
class WordRule:
    """One instance of a rule."""

    name: str
    left: Letters
    right: Letters
    directed: bool = False
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True)
class WedgeRule:
    name: str
    left: Combination = field(hash=False)
    right: Combination = field(hash=False)
    directed: bool = False
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Presentation:
    alphabet: Alphabet = field(default_factory=Alphabet)
    arrows: tuple[tuple[Label, Letters, Letters], ...] = ()  # colour, source, target
    extra: tuple[Letters, ...] = ()  # generators beyond the letters, in increasing order
    order_name: str = "shortlex"
    weights: tuple[tuple[Letters, int], ...] = ()
    rules: tuple[WordRule, ...] = ()
    wedge_rules: tuple[WedgeRule, ...] = ()
    # Statements that declare all this again, and depend on no file but the built-in ones.
    statements: tuple[str, ...] = field(default=(), compare=False)

    @cached_property
    def colours(self) -> tuple[Label, ...]:
        return tuple(
            sorted({arrow[0] for arrow in self.arrows}, key=lambda c: (isinstance(c, str), c))
        )

    @cached_property
    def crystal(self) -> Crystal | None:
        arrows = tuple(
            tuple(sorted((x, y) for colour, x, y in self.arrows if colour == wanted))
            for wanted in self.colours
        )
        return Crystal(len(self.alphabet), arrows) if arrows else None

    @cached_property
    def generators(self) -> tuple[Letters, ...]:
        """Each generator as a word in the letters. The letters come first."""
        return (*self.alphabet.labels, *self.extra)

    @cached_property
    def order(self) -> Order:
        if self.order_name == "columns":
            return Weighted(tuple(len(word) + 1 for word in self.generators))
        if self.order_name == "weighted":
            given = dict(self.weights)
            sums = (given.get(word, sum(given.get(x, 1) for x in word)) for word in self.generators)
            return Weighted(tuple(sums))
        return Recursive() if self.order_name == "recursive" else Shortlex()

    @cached_property
    def inverses(self) -> dict[Letters, Letters]:
        """For a letter x, a letter y with the rules `x y = ()` and `y x = ()`."""
        sides = [(rule.left, rule.right) for rule in self.rules]
        units = {u + v for u, v in sides if {len(u), len(v)} == {0, 2}}
        return {pair[0]: pair[1] for pair in sorted(units, reverse=True) if pair[::-1] in units}
