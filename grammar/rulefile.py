"""Rule files. The declaration that the grammar calls `x` is carried out by the method `_x`."""

import functools
import itertools
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Self

from lark import Token

from plactic.crystal.cartan import find_cycle
from plactic.crystal.checker import paired
from plactic.grammar import builtin, foreign
from plactic.grammar.alphabet import Alphabet, label
from plactic.grammar.errors import (
    InputError,
    LimitError,
    Place,
    Source,
    printable,
    quoted,
    suggestion,
)
from plactic.grammar.files import StrPath, read_text
from plactic.grammar.limits import MAX_ALPHABET, MAX_NESTING, MAX_RELATIONS, MAX_RULE_LETTERS
from plactic.grammar.parser import (
    DECLARATIONS,
    Node,
    first_word,
    is_blank,
    lines_of,
    parse,
    place_of,
    statements,
    tokens,
    trees,
)
from plactic.grammar.presentation import ORDERS, Presentation, WedgeRule, WordRule
from plactic.grammar.schema import Schema
from plactic.grammar.vectors import VectorReader, VectorScope, is_wedge_rule
from plactic.grammar.words import Scope, WordOperator, letter_name
from plactic.rewriting import Letters
from plactic.rewriting.linear import Coefficient, Combination


class RuleFile:
    """Declarations read so far. `q` is the variable of the wedge rules' coefficients."""

    def __init__(self, q: Coefficient) -> None:
        self._q = q
        self._header = Presentation()  # all but the rules
        self._ordered = False
        self._rules: list[WordRule] = []
        self._wedge_rules: list[WedgeRule] = []
        self._letters = 0
        self._maps: dict[str, dict[Letters, Letters]] = {}
        self._statements: list[str] = []
        self._included: dict[str, frozenset[str]] = {}  # each with the letters that it declares
        self._own: set[str] = set()  # the letters that the file being read declares or includes
        self._open: list[str] = []  # the files being read, outermost first
        self._source = Source("")

    def copy(self) -> "RuleFile":
        twin = RuleFile(self._q)
        for name, value in vars(self).items():
            setattr(twin, name, value.copy() if isinstance(value, list | dict | set) else value)
        return twin

    def presentation(self) -> Presentation:
        header = self._header
        return replace(
            header,
            order_name="columns" if header.extra and not self._ordered else header.order_name,
            rules=tuple(self._rules),
            wedge_rules=tuple(self._wedge_rules),
            statements=tuple(self._statements),
        )

    def load(self, name: str, place: Place | None = None, *, is_path: bool = False) -> Self:
        """Read a built-in name or a path. A file that was read before is not read again."""
        source = None if is_path else builtin.find(name)
        key = name if source else os.path.realpath(name.replace("\0", ""))
        if key in self._open:
            chain = [Path(file).name for file in [*self._open[self._open.index(key) :], key]]
            raise InputError(f"circular include: {printable(' -> '.join(chain))}", place)
        if len(self._open) >= MAX_NESTING:
            raise LimitError(f"includes may nest {MAX_NESTING} deep", place)
        if key in self._included:
            self._own |= self._included[key]
            return self
        kept = [*self._statements, f"include {name}"] if source else None
        try:
            source = source or read_text(name)
        except InputError as error:
            hint = "" if is_path or os.path.exists(key) else builtin.hint(name)
            raise InputError(error.message + hint, place) from None
        if is_blank(source.text):
            raise InputError(f"{printable(source.file)} declares nothing", place)
        self._open.append(key)
        outer, self._own = self._own, set()
        self.read(source)
        self._included[self._open.pop()] = frozenset(self._own)
        self._own |= outer
        self._statements = kept or self._statements
        return self

    def read(self, source: Source) -> None:
        """Read a rule file's text, or that of another format, which is known by its content."""
        for statement in statements(lines_of(foreign.translated(source))):
            self._source = statement
            word = first_word(statement.text)
            if word not in DECLARATIONS:
                hint = suggestion(word, DECLARATIONS) or f": one of {', '.join(DECLARATIONS)}"
                place = statement.place(len(statement.text) - len(statement.text.lstrip()))
                raise InputError(f"expected a declaration{hint}", place)
            linear = is_wedge_rule(statement.text, self._header.alphabet)
            node = parse(statement, "wedge_rule" if linear else "declaration")
            getattr(self, f"_{node.data}")(node)
            if node.data != "include":
                self._statements.append(statement.text)

    def _error(self, message: str, node: Node | Token) -> InputError:
        return InputError(message, place_of(self._source, node))

    def _schema(self, node: Node) -> Schema:
        alphabet = self._header.alphabet
        if not alphabet and node.data not in ("rule", "order"):
            raise self._error("declare the alphabet first, or include a file that does", node)
        operators = {name: self._mapping(name, pairs.get) for name, pairs in self._maps.items()}
        operators["bar"] = self._mapping("bar", lambda w: alphabet.bar(w) if len(w) == 1 else None)
        domains = {name: frozenset(pairs) for name, pairs in self._maps.items()}
        return Schema(self._source, Scope(alphabet, {}, operators), self._header.crystal, domains)

    def _mapping(self, name: str, forward: Callable[[Letters], Letters | None]) -> WordOperator:
        def apply(word: Letters, power: int) -> Letters:
            if power == 1:
                images = [forward(word)]
            elif power == -1:
                images = [u for u, v in self._maps.get(name, {}).items() if v == word]
            else:
                raise InputError(f"a map has no power but -1, and this is {power}")
            if len(images) != 1 or images[0] is None:
                shown = self._header.alphabet.show(word[:40])
                raise InputError(f"{name}{'^-1' * (power < 0)} has no single value at {shown}")
            return images[0]

        return apply

    def _include(self, node: Node) -> None:
        (token,) = tokens(node.children)
        name, is_path = token.strip('"'), token.type == "QUOTED"
        if is_path or builtin.find(name) is None:
            name = os.path.join(os.path.dirname(self._source.file), name)
        self.load(name, place_of(self._source, token), is_path=is_path)

    def _alphabet(self, node: Node) -> None:
        names: dict[str, Token] = {}
        for letter in trees(node.children):
            token, *power = tokens(letter.children)
            name = letter_name(token) + "".join(power)
            if power not in ([], ["^-1"]) or not name.isprintable():
                raise self._error(f"{quoted(name)} cannot name a letter", token)
            if name in names:
                raise self._error(f"the letter {quoted(name)} is listed twice", token)
            names[name] = token
        self._own |= names.keys()
        old = self._header.alphabet.names
        if tuple(names)[: len(old)] != old[: len(names)] and set(names) & set(old):
            raise self._error(
                f"the letters so far are {' '.join(old)}: repeat them in that order, "
                "or add only new ones",
                node,
            )
        self._header = replace(
            self._header, alphabet=Alphabet(tuple(dict.fromkeys([*old, *names])))
        )
        self._check_generators(node)

    def _check_generators(self, node: Node) -> None:
        if len(self._header.generators) > MAX_ALPHABET:
            message = f"a rule file may have {MAX_ALPHABET:,} letters and generators"
            raise LimitError(message, place_of(self._source, node))

    def _arrows(self, node: Node) -> list[tuple[Node, Letters, Letters]]:
        schema = self._schema(node)
        return [
            (one, schema.word(one), schema.word(two))
            for arrow in trees(trees(node.children)[0].children)
            for one, two in itertools.pairwise(trees(arrow.children))
        ]

    def _crystal(self, node: Node) -> None:
        colour, show = label(tokens(node.children)[0]), self._header.alphabet.show
        arrows = dict.fromkeys(self._header.arrows)
        for start, x, y in self._arrows(node):
            if len(x) != 1 or len(y) != 1:
                raise self._error("an arrow of a crystal joins two letters", start)
            for other, u, v in arrows:
                if other == colour and (u == x) != (v == y):
                    end = f"leave {show(x)}" if u == x else f"reach {show(y)}"
                    raise self._error(
                        f"this is no crystal: two arrows of colour {colour} {end}", start
                    )
            arrows[colour, x, y] = None
        if cycle := find_cycle([arrow[1:] for arrow in arrows]):
            raise self._error(
                f"this is no crystal: it has the cycle {' -> '.join(map(show, cycle))}", node
            )
        self._header = replace(self._header, arrows=tuple(arrows))

    def _map(self, node: Node) -> None:
        name = tokens(node.children)[0]
        taken = name in (*self._maps, "bar", "B", "alphabet") or self._header.alphabet.read_plain(
            name
        )
        if taken or not name.isidentifier():
            raise self._error(f"{quoted(name)} cannot name a new map", name)
        pairs: dict[Letters, Letters] = {}
        for start, u, v in self._arrows(node):
            if pairs.setdefault(u, v) != v:
                raise self._error(f"{name} has two values at this word", start)
        self._maps[str(name)] = pairs

    def _generators(self, node: Node) -> None:
        words = set(self._header.extra).union(
            *map(self._schema(node).members, trees(node.children))
        )
        extra = sorted((word for word in words if len(word) > 1), key=lambda w: (len(w), w))
        self._header = replace(self._header, extra=tuple(extra))
        self._check_generators(node)

    def _order(self, node: Node) -> None:
        name = tokens(node.children)[0]
        if name not in ORDERS:
            raise self._error(
                f"unknown order {quoted(name)}; the orders are {', '.join(ORDERS)}", name
            )
        weights = {}
        for item in trees(node.children):
            word, number = (
                self._schema(node).word(trees(item.children)[0]),
                tokens(item.children)[0],
            )
            weight = label(number)
            if name != "weighted" or word not in self._header.generators:
                raise self._error("weights go with `order weighted`, one to a generator", item)
            if not isinstance(weight, int) or weight < 1:
                raise self._error("a weight is a whole number, at least 1", number)
            weights[word] = weight
        self._ordered = True
        self._header = replace(self._header, order_name=str(name), weights=tuple(weights.items()))

    def _drop(self, node: Node) -> None:
        for name in tokens(node.children):
            known = dict.fromkeys(
                rule.name for rules in (self._rules, self._wedge_rules) for rule in rules
            )
            if name not in known:
                raise self._error(f"no rule is named {quoted(name)}{suggestion(name, known)}", name)
            self._rules = [rule for rule in self._rules if rule.name != name]
            self._wedge_rules = [rule for rule in self._wedge_rules if rule.name != name]

    def _parts(self, node: Node) -> tuple[str, list[Node], Node | None, bool, Place]:
        name, relation = tokens(node.children)
        if not name.isprintable():
            raise self._error(f"{quoted(name)} cannot name a rule", name)
        left, right, *guards = trees(node.children)
        foreign_letters = (
            self._header.alphabet.letters.keys() - self._own if guards and self._own else ()
        )
        for token in (
            guards[0].scan_values(lambda token: token in foreign_letters) if guards else ()
        ):
            message = (
                f"{quoted(token)} is a variable here, but a letter of the rules that include "
                "this file; declare it after the include"
            )
            raise self._error(message, token)
        place = place_of(self._source, left)
        return str(name), [left, right], next(iter(guards), None), relation.type == "ARROW", place

    def _count(self, letters: int, place: Place) -> None:
        self._letters += letters
        if self._letters > MAX_RULE_LETTERS or len(self._rules) >= MAX_RELATIONS:
            message = (
                f"a file may have {MAX_RELATIONS:,} relations, "
                f"of {MAX_RULE_LETTERS:,} letters in all"
            )
            raise LimitError(message, place)

    def _rule(self, node: Node) -> None:
        name, sides, guards, directed, place = self._parts(node)
        schema = self._schema(node)
        u, v = map(schema.component_word, sides)
        if u is not None and v is not None and schema.crystal and not guards:
            pairs = iter(sorted(schema.bounded(paired(schema.crystal, u, v), node)))
        else:
            bindings = schema.bindings(sides, guards)
            pairs = (tuple(schema.word(side, binding) for side in sides) for binding in bindings)
        for left, right in pairs:
            self._count(len(left) + len(right), place)
            self._rules.append(WordRule(name, left, right, directed, place))

    def _wedge_rule(self, node: Node) -> None:
        name, sides, guards, directed, place = self._parts(node)
        schema = self._schema(node)
        for binding in schema.bindings(sides, guards):
            scope = VectorScope(replace(schema.scope, names=binding), self._q)
            left, right = (self._wedge(scope, side) for side in sides)
            if directed and len(left) != 1:
                raise self._error("the left side of `->` must be one term", sides[0])
            self._count(sum(len(word) + 10 for word in [*left, *right]), place)
            self._wedge_rules.append(WedgeRule(name, left, right, directed, place))

    def _wedge(self, scope: VectorScope, side: Node) -> Combination:
        terms = VectorReader(self._source, scope).sum(side)
        if any(len(key) > 1 for key in terms):
            raise self._error("a rule is about wedges: write ∧, not ⊗", side)
        return {"".join(key): scalar for key, scalar in terms.items()}


def loaded(rules: StrPath, q: Coefficient) -> RuleFile:
    """The declarations of a built-in name or of a file. A built-in is read once, and shared."""
    if isinstance(rules, str) and builtin.find(rules):
        return _built_in(rules, q)
    return RuleFile(q).load(os.fspath(rules), is_path=not isinstance(rules, str))


@functools.lru_cache(16)
def _built_in(name: str, q: Coefficient) -> RuleFile:
    return RuleFile(q).load(name)
