"""Schemas: the values of a rule's variables that satisfy its guards."""

import dataclasses
import itertools
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lark import Token, Tree

from plactic.crystal.operators import Crystal
from plactic.grammar.errors import InputError, LimitError, Source, quoted, suggestion
from plactic.grammar.limits import MAX_GUARD, MAX_INSTANCES, MAX_RULE_LETTERS
from plactic.grammar.parser import Node, place_of, tokens, trees
from plactic.grammar.words import EMPTY_NAMES, FIRST_VARIABLE, Scope, WordReader, only_child
from plactic.rewriting import Letters

Binding = dict[str, Letters]

_COMPARISONS: dict[str, Callable[[Letters, Letters], bool]] = {
    spelling: function
    for spellings, function in (
        ("= == ≡ \\equiv", operator.eq),
        ("!= ≠", operator.ne),
        ("< ≺", operator.lt),
        ("<= ≤ ⪯", operator.le),
        (">", operator.gt),
        (">= ≥", operator.ge),
    )
    for spelling in spellings.split()
}


class _Test(NamedTuple):
    sides: list[Node]
    holds: Callable[..., bool]
    members: frozenset[Letters] | None = None  # where the one side must lie in a set


@dataclasses.dataclass(frozen=True)
class Schema:
    """The parts of one statement, read with the crystal and the maps declared before it."""

    source: Source
    scope: Scope
    crystal: Crystal | None
    domains: Mapping[str, frozenset[Letters]]

    def word(
        self, node: Node, binding: Binding | None = None, most: int = MAX_RULE_LETTERS
    ) -> Letters:
        scope = Scope(self.scope.alphabet, binding or {}, self.scope.operators)
        word = WordReader(self.source, scope).word(node)
        if len(word) > most:
            raise LimitError(f"a word may have {most:,} letters here", place_of(self.source, node))
        return word

    def component_word(self, node: Node) -> Letters | None:
        """The w of a node that reads `B(w)`."""
        head, *rest = node.children
        if head != "B" or len(rest) != 1 or "B" in self.scope.alphabet.letters:
            return None
        if self.crystal is None:
            message = "B(…) needs a crystal: declare its arrows first"
            raise InputError(message, place_of(self.source, node))
        return self.word(rest[0]) if isinstance(rest[0], Tree) else None

    def bounded(
        self, items: Iterator[tuple[Letters, ...]], node: Node
    ) -> list[tuple[Letters, ...]]:
        """The items, if there are few enough. A long word counts as several."""
        kept, room = [], 8 * MAX_INSTANCES
        for item in items:
            kept.append(item)
            room -= 8 + sum(map(len, item)) * (self.crystal.rank if self.crystal else 1)
            if room < 0:
                raise LimitError("this component is too large to list", place_of(self.source, node))
        return kept

    def members(self, node: Node) -> frozenset[Letters]:
        """The words of a set: `{…}`, `B(w)`, or the name of a map for its domain."""
        if node.data == "words":
            return frozenset(map(self.word, trees(node.children)))
        if (word := self.component_word(node)) is not None and self.crystal:
            return frozenset(w for (w,) in self.bounded(zip(self.crystal.component(word)), node))
        name = only_child(node)
        if isinstance(name, Token) and name in self.domains:
            return self.domains[name]
        hint = suggestion(name, self.domains) if isinstance(name, Token) else ""
        message = f"expected a set: B(word), {{word, word}} or the name of a map{hint}"
        raise InputError(message, place_of(self.source, node))

    def variables(self, nodes: Sequence[Node]) -> dict[str, Token]:
        """The names in these words that mean nothing yet."""
        alphabet = self.scope.alphabet
        found: dict[str, Token] = {}
        for node in nodes:
            for word in node.find_data("word"):
                for token in tokens(word.children):
                    known = token in self.scope.operators or token in EMPTY_NAMES
                    known |= f"{token}^-1" in alphabet.letters
                    if token.isidentifier() and not known and not alphabet.read_plain(token):
                        found.setdefault(str(token), token)
        return found

    def bindings(self, sides: Sequence[Node], guards: Node | None) -> list[Binding]:
        """The instances of a rule, in the order of the letters."""
        used = self.variables(sides)
        conditions = trees(guards.children if guards else ())
        tests = [test for guard in conditions for test in self._tests(guard)]
        bound = self.variables([side for test in tests for side in test.sides])
        words = self._word_variables([guard for guard in conditions if guard.data == "any_word"])
        for name in words.keys() & bound:
            message = f"{quoted(name)} stands for any word, so it can be in no other guard"
            raise InputError(message, place_of(self.source, bound[name]))
        bound |= words
        for name, token in used.items():
            if name not in bound:
                message = self.scope.alphabet.complaint(name) + (
                    suggestion(name, self.scope.operators)
                    or (
                        ". As a variable it is unbound: add a guard, "
                        f"such as `where {name} in alphabet`"
                    )
                )
                raise InputError(message, place_of(self.source, token))
        for name, token in bound.items():
            if name not in used:
                message = f"{quoted(name)} is no letter, and no variable of the rule's two sides"
                raise InputError(message, place_of(self.source, token))
        in_order = (name for name in used if name in words)
        found = [{name: chr(FIRST_VARIABLE + k) for k, name in enumerate(in_order)}]
        room = MAX_INSTANCES
        for test in tests:
            if not (variables := self.variables(test.sides)):
                message = "this guard has no variable; a variable cannot have the name of a letter"
                raise InputError(message, place_of(self.source, test.sides[0]))
            names = [name for name in variables if name not in found[0]]
            choices, count = self._choices(test, names)
            room -= len(found) * count
            if room < 0:
                message = f"this schema has over {MAX_INSTANCES:,} instances to try"
                raise LimitError(message, place_of(self.source, test.sides[0]))
            candidates = (old | new for new in choices for old in found)
            found = [
                b
                for b in candidates
                if test.holds(*(self.word(s, b, MAX_GUARD) for s in test.sides))
            ]
            if not found:
                message = "no instance of the rule passes this guard"
                raise InputError(message, place_of(self.source, test.sides[0]))
        return sorted(found, key=lambda binding: [binding[name] for name in used])

    def _word_variables(self, guards: Sequence[Node]) -> dict[str, Token]:
        words = [word for guard in guards for word in trees(guard.children)]
        found = self.variables(words)
        for child in (child for word in words for child in word.children):
            if not isinstance(child, Token) or child not in found:
                message = (
                    "only a variable can stand for any word, and it cannot be named as a letter"
                )
                raise InputError(message, place_of(self.source, child))
        return found

    def _tests(self, guard: Node) -> Iterator[_Test]:
        sides = trees(guard.children)
        if guard.data == "comparison":
            for k, token in enumerate(tokens(guard.children)):
                yield _Test(sides[k : k + 2], _COMPARISONS[token])
            return
        if guard.data == "any_word":
            return
        wanted = not tokens(guard.children)  # there is no `not`
        *words, where = sides
        members = None if only_child(where) == "alphabet" else self.members(where)
        for word in words:
            yield _Test(
                [word],
                lambda w: (members is None or w in members) == wanted,
                members if wanted else None,
            )

    def _choices(self, test: _Test, names: list[str]) -> tuple[Iterator[Binding], int]:
        """The values to try for new variables, and their number. A set can name them outright."""
        pattern = list(map(str, test.sides[0].children))
        singles = {*self.scope.alphabet.letters, *self.variables(test.sides)}
        if test.members is not None and names and singles.issuperset(pattern):
            fitting = (word for word in test.members if len(word) == len(pattern))
            values = {tuple(word[pattern.index(name)] for name in names) for word in fitting}
            return (dict(zip(names, value, strict=True)) for value in values), len(values)
        letters = self.scope.alphabet.labels
        product = itertools.product(letters, repeat=len(names))
        return (dict(zip(names, v, strict=True)) for v in product), len(letters) ** len(names)
