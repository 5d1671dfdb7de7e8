"""Rule files. The declaration that the grammar calls `x` is carried out by the method `_x`."""

import functools
import itertools
import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from lark import Token

from plactic.crystal.cartan import cycle_fault
from plactic.crystal.checker import paired
from plactic.grammar import builtin, foreign
from plactic.grammar.alphabet import Alphabet, label
from plactic.grammar.errors import (
    InputError,
    LimitError,
    Place,
    Source,
    pointing,
    printable,
    quoted,
    suggestion,
    warn,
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
from plactic.grammar.presentation import (
    ORDERS,
    Pattern,
    PatternRule,
    Presentation,
    WedgeRule,
    WordRule,
    extra_generators,
)
from plactic.grammar.schema import Schema
from plactic.grammar.vectors import VectorReader, VectorScope, is_wedge_rule
from plactic.grammar.words import FIRST_VARIABLE, Scope, WordOperator, letter_name
from plactic.rewriting import Letters
from plactic.rewriting.linear import Coefficient, Combination


class RuleFile:
    """Declarations read so far. `q` is the variable of the wedge rules' coefficients."""

    def __init__(self, q: Coefficient) -> None:
        self._q = q
        self._header = Presentation()  # all but the rules
        self._ordered = False
        self._rules: list[WordRule] = []
        self._patterns: list[PatternRule] = []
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
            order_name="columns" if not self._ordered and header.extra else header.order_name,
            rules=header.rules if header.plactic else tuple(self._rules),
            patterns=tuple(self._patterns),
            wedge_rules=tuple(self._wedge_rules),
            statements=tuple(self._statements),
        )

    def load(
        self, name: str, place: Place | None = None, *, is_path: bool = False, folder: str = ""
    ) -> Self:
        """Read a built-in name or a path. A file that was read before is not read again."""
        source = None if is_path else builtin.find(name, folder)
        path = os.path.join(folder, name)
        key = name.lower() if source else os.path.realpath(path.replace("\0", ""))
        if key in self._open:
            chain = [Path(file).name for file in [*self._open[self._open.index(key) :], key]]
            raise InputError(f"circular include: {printable(' -> '.join(chain))}", place)
        if len(self._open) >= MAX_NESTING:
            raise LimitError(f"includes may nest {MAX_NESTING} deep", place)
        if key in self._included:
            self._own |= self._included[key]
            return self
        kept = (
            [*self._statements, f"include {name}"] if source and builtin.is_reserved(name) else None
        )
        try:
            source = source or read_text(path)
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
            node = parse(statement, "wedge_rule" if linear else "declaration", means=self._means)
            if node.data not in ("include", "map", "wedge_rule", "alphabet", "crystal", "plactic"):
                self._expand()
            getattr(self, f"_{node.data}")(node)
            if node.data != "include":
                self._statements.append(statement.text)

    def _means(self, name: str) -> bool:
        return name in self._maps or bool(self._header.alphabet.read_plain(name))

    def _expand(self) -> None:
        """List what `rules plactic` stands for, as it is about to be changed."""
        if (header := self._header).plactic:
            self._rules += header.rules
            self._header = replace(header, rules=(), extra=tuple(header.extra))

    def _plactic(self, node: Node) -> None:
        if (name := tokens(node.children)[0]) != "plactic":
            raise self._error("expected `rules plactic`; a single rule starts with `rule`", name)
        self._expand()
        extra = self._header.extra
        self._header, self._ordered = self._header.derived(place_of(self._source, node)), True
        if self._rules or self._patterns or extra:
            self._expand()
            self._header = replace(
                self._header, extra=extra_generators([*extra, *self._header.extra])
            )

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
        place, folder = place_of(self._source, token), os.path.dirname(self._source.file)
        if not is_path and self._source.file:
            _warn_of_file(name, folder, place)
        self.load(name, place, is_path=is_path, folder=folder)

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
        if names.keys() - old:
            self._expand()
            alphabet = Alphabet(tuple(dict.fromkeys([*old, *names])))
            self._header = replace(self._header, alphabet=alphabet)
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
        if fault := cycle_fault(list(arrows), show):
            raise self._error(fault, node)
        if tuple(arrows) != self._header.arrows:
            self._expand()
            self._header = replace(self._header, arrows=tuple(arrows))

    def _typed_crystal(self, node: Node) -> None:
        name, *numbers = tokens(node.children)
        with pointing(place_of(self._source, name)):
            made = builtin.typed_crystal(name, [int(x) for x in numbers])
        old = self._header
        if old.arrows or len(old.alphabet) not in (0, len(made.alphabet)):
            message = (
                f"this declares {len(made.alphabet)} letters and all their arrows, so it comes "
                "first (`new` at the prompt), or after an `alphabet` of as many letters"
            )
            raise self._error(message, name)
        self._header = replace(old, alphabet=old.alphabet or made.alphabet, arrows=made.arrows)
        self._own |= set(self._header.alphabet.names)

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
        self._header = replace(self._header, extra=extra_generators(words))
        self._check_generators(node)

    def _order(self, node: Node) -> None:
        name = tokens(node.children)[0]
        if name not in ORDERS:
            raise self._error(
                f"unknown order {quoted(name)}; the orders are {', '.join(ORDERS)}", name
            )
        weights, words = {}, []
        chain = tokens(node.children)[1:]
        for item in trees(node.children):
            words.append(word := self._schema(node).word(trees(item.children)[0]))
            if word not in self._header.generators:
                raise self._error("this is no letter, and no extra generator", item)
            if not (chain or tokens(item.children)):
                raise self._error(
                    "expected weights, as in `a: 2, b: 3`, or a chain, as in `b < a`", item
                )
            for number in tokens(item.children):
                if name not in ("weighted", "wreath"):
                    raise self._error("numbers go with `order weighted` and `order wreath`", item)
                weight, least = label(number), int(name == "weighted")
                if not isinstance(weight, int) or weight < least:
                    raise self._error(f"expected a whole number, at least {least}", number)
                weights[word] = weight
        if chain and (
            chain != ["<"] * (len(words) - 1) or sorted(words) != sorted(self._header.generators)
        ):
            raise self._error("a chain with `<` lists every generator once", chain[0])
        self._ordered = True
        self._header = replace(
            self._header,
            order_name=str(name),
            weights=tuple(weights.items()),
            ranking=tuple(words) if chain else (),
        )

    def _drop(self, node: Node) -> None:
        kinds: list[list[Any]] = [self._rules, self._patterns, self._wedge_rules]
        for name in tokens(node.children):
            known = dict.fromkeys(rule.name for rules in kinds for rule in rules)
            if name not in known:
                raise self._error(f"no rule is named {quoted(name)}{suggestion(name, known)}", name)
            for rules in kinds:
                rules[:] = [rule for rule in rules if rule.name != name]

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
        if (
            self._letters > MAX_RULE_LETTERS
            or len(self._rules) + len(self._patterns) >= MAX_RELATIONS
        ):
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
            if ord(max(left + right, default="\0")) < FIRST_VARIABLE:
                self._rules.append(WordRule(name, left, right, directed, place))
                continue
            one, two = _pattern(left), _pattern(right)
            if directed:
                raise InputError("a rule with a word variable is an equation: write `=`", place)
            if sorted(x for x in one if isinstance(x, int)) != sorted(
                x for x in two if isinstance(x, int)
            ):
                raise InputError("a word variable must occur equally often on both sides", place)
            self._patterns.append(PatternRule(name, one, two, place))

    def _wedge_rule(self, node: Node) -> None:
        name, sides, guards, directed, place = self._parts(node)
        schema = self._schema(node)
        for guard in node.find_data("any_word"):
            raise self._error("a word variable can stand only in a rule on words", guard)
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


def _pattern(word: Letters) -> Pattern:
    pieces = re.findall(f"[^{chr(FIRST_VARIABLE)}-\U0010ffff]+|.", word)
    return tuple(ord(x) - FIRST_VARIABLE if x >= chr(FIRST_VARIABLE) else x for x in pieces)


def _warn_of_file(name: str, folder: str = "", place: Place | None = None) -> None:
    if builtin.is_reserved(name) and os.path.isfile(os.path.join(folder, name)):
        warn(f"{name} is the built-in; write ./{name} for the file of that name", place)


def loaded(rules: StrPath, q: Coefficient) -> RuleFile:
    """The declarations of a built-in name or of a file. A built-in is read once, and shared."""
    if isinstance(rules, str) and builtin.find(rules):
        _warn_of_file(rules)
        return _built_in(rules, q)
    return RuleFile(q).load(os.fspath(rules), is_path=not isinstance(rules, str))


@functools.lru_cache(16)
def _built_in(name: str, q: Coefficient) -> RuleFile:
    return RuleFile(q).load(name)
