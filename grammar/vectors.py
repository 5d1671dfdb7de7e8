"""From the parse tree of a wedge or tensor expression to its terms, not yet normalized."""

import functools
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lark import Token, Tree

from plactic.grammar.alphabet import KEYWORDS, Alphabet
from plactic.grammar.errors import InputError, LimitError, Source, quoted, suggestion
from plactic.grammar.limits import MAX_DEGREE, MAX_TERMS
from plactic.grammar.parser import Node, first_word, integer, place_of, trees, uncommented
from plactic.grammar.words import DOUBLE_POWER, Scope, WordReader, letter_name, rows_of
from plactic.rewriting import Letters
from plactic.rewriting.linear import Coefficient, Terms, combined

# Terms, a power, and whether that is a divided power.
VectorOperator = Callable[[Terms, int, bool], Terms]

_LINEAR = re.compile(r"[vAG]\s*\[|∧|⋀|/\\|\\wedge")
_NAME = re.compile(r"[^\W\d]\w*")
_SUBSCRIPT = re.compile(r"v_[{\\\d-]")
_PLAIN = re.compile(r"(?!v_)[^\W\d]\w*(?:\^-1)?")
_RULE_NAME = re.compile(r'^\W*rule\s*(?:[^\s:,#"]+\s*:)?')
_COMPONENT = re.compile(r"\s*B\s*\(")
MAX_WORK = 10 * MAX_TERMS  # terms made on the way, each counted with its size


def is_linear(text: str, alphabet: Alphabet, names: Iterable[str] = ()) -> bool:
    """Whether a text is about vectors rather than words. `names` stand for vectors or scalars."""
    names = {name for name in names if name in text and name not in alphabet.letters}
    if not names and not any(mark in text for mark in ("v", "[", "∧", "⋀", "\\")):
        return False
    text = re.sub(r'"[^"\n]*"', "", uncommented(text))
    if any(
        mark[0] not in "AG" or mark[0] not in alphabet.letters for mark in _LINEAR.findall(text)
    ):
        return True
    if names and not names.isdisjoint(_NAME.findall(text)):
        return True
    return bool(_SUBSCRIPT.search(text)) and not any("v_" in name for name in alphabet.names)


@functools.lru_cache(64)
def has_plain_letters(alphabet: Alphabet) -> bool:
    """Whether the letters can stand bare among numbers and signs, as an algebra's may."""
    return all(_PLAIN.fullmatch(name) and name not in KEYWORDS for name in alphabet.names)


def is_wedge_rule(text: str, alphabet: Alphabet, algebra: bool = False) -> bool:
    if first_word(text) != "rule":
        return False
    body = _RULE_NAME.sub("", uncommented(text))
    if algebra and has_plain_letters(alphabet):
        return "B" in alphabet.letters or not _COMPONENT.match(body)
    return is_linear(body, alphabet)


def columns_of_rows(rows: Sequence[Letters]) -> tuple[Letters, ...]:
    """The columns of a filling, from right to left."""
    for number, row in enumerate(rows[1:], 2):
        if len(row) > len(rows[number - 2]):
            raise InputError(f"row {number} is longer than the row above it")
    width = len(rows[0]) if rows else 0
    return tuple("".join(row[k : k + 1] for row in rows) for k in reversed(range(width)))


@dataclass(frozen=True)
class VectorScope:
    """What the names in a vector can mean. `q` is the variable, and with it come the scalars."""

    words: Scope
    q: Coefficient
    names: Mapping[str, Terms] = field(default_factory=dict)
    operators: Mapping[str, VectorOperator] = field(default_factory=dict)
    bases: Mapping[str, Callable[[Letters], Terms]] = field(default_factory=dict)  # A[T] and G[T]
    algebra: bool = False  # whether letters stand for themselves, and neighbours multiply


class _Applied(NamedTuple):
    token: Token
    power: int = 1
    divided: bool = False


class _Factor(NamedTuple):
    join: Token | None
    value: Terms | _Applied
    node: Node | Token


class VectorReader:
    def __init__(self, source: Source, scope: VectorScope) -> None:
        self.source = source
        self.scope = scope
        self._one = scope.q**0
        self._work = 0

    def sum(self, node: Node) -> Terms:
        terms: list[tuple[tuple[Letters, ...], Coefficient]] = []
        negative = False
        try:
            for child in node.children:
                if isinstance(child, Token):
                    negative = child != "+"
                else:
                    terms += [(k, -c if negative else c) for k, c in self._term(child).items()]
                    self._spend(len(terms), 0, child)
            return combined(terms)
        except OverflowError as error:
            raise LimitError(str(error), place_of(self.source, child)) from None
        except ZeroDivisionError:
            raise self._error("division by zero", child) from None

    def _term(self, node: Node) -> Terms:
        """Scalars stand anywhere. An operator acts on the bracket that touches it, or else on
        all that follows it.
        """
        factors: list[_Factor] = []
        join, touching = None, -1
        for before, child in zip([None, *node.children], node.children, strict=False):
            self._check_neighbours(before, child)
            last = factors[-1].value if factors else None
            if isinstance(child, Tree) or child.type in ("NUMBER", "Q", "NAME"):
                value = self._factor(child)
                start = getattr(child, "children", [child])[0].start_pos
                if isinstance(last, _Applied) and isinstance(value, dict) and start == touching:
                    factors[-1] = factors[-1]._replace(value=self._apply(last, value))
                else:
                    factors.append(_Factor(join, value, child))
                join = None
            elif child.type == "POWER":
                factors[-1] = factors[-1]._replace(value=self._power(factors[-1].value, child))
            else:
                join = child
            touching = getattr(child, "end_pos", -1)
        tail: list[_Factor] = []
        for factor in reversed(factors):
            if isinstance(factor.value, _Applied):
                if not tail:
                    raise self._error(f"{quoted(factor.value.token)} needs a vector", factor.node)
                value = self._apply(factor.value, self._product(tail[::-1]))
                tail = [factor._replace(value=value)]
            else:
                tail.append(factor)
        return self._product(tail[::-1])

    def _check_neighbours(self, before: Node | Token | None, child: Node | Token) -> None:
        """Refuse what would be misread: a word as a product of numbers, and a power of a power."""
        kinds = [getattr(part, "type", None) for part in (before, child)]
        if kinds == ["POWER", "POWER"]:
            raise self._error(DOUBLE_POWER, child)
        subscript = isinstance(before, Tree) and isinstance(before.children[-1], Token)
        if kinds[1] == "NUMBER" and (kinds[0] == "NUMBER" or subscript):
            raise self._error("put `*` before a number; a word's wedge is written v[1 2]", child)

    def _product(self, factors: Sequence[_Factor]) -> Terms:
        total: Terms = {(): self._one}
        joint = ""  # the ∧ or ⊗ that waits for its right operand
        plain = True  # whether the last vector was no tensor, so that ∧ may follow it
        for join, value, node in factors:
            assert isinstance(value, dict)
            if join is not None and join.type in ("WEDGE", "TENSOR"):
                joint = join.type
            if join == "/":
                if any(value):
                    raise self._error("only a scalar can divide", node)
                value = {(): self._one / value.get((), self._one * 0)}
            glue = False
            if any(value):
                single = all(len(key) <= 1 for key in value)
                if any(total) and not joint:
                    raise self._error("put ∧ or ⊗ between two vectors", node)
                if joint == "WEDGE" and not (plain and single):
                    raise self._error("∧ cannot join a tensor product", node)
                glue, plain, joint = joint == "WEDGE", single, ""
            self._spend(
                len(total) * len(value), 1 + len("".join(next(iter(total), ()))) // 50, node
            )
            total = combined(
                ((*u[:-1], u[-1] + v[0]) if glue and u and v else u + v, c * d)
                for u, c in total.items()
                for v, d in value.items()
            )
        return total

    def _factor(self, node: Node | Token) -> Terms | _Applied:
        scope = self.scope
        if isinstance(node, Tree):
            return (
                self.sum(trees(node.children)[0]) if node.data == "bracketed" else self._basis(node)
            )
        if node.type == "NUMBER":
            return combined([((), self._one * integer(self.source, node))])
        if node.type == "Q":
            return {(): scope.q}
        if node in scope.names:
            return scope.names[node]
        if (name := re.sub("[_{}]", "", node)) in scope.operators:
            return _Applied(node.update(value=name))
        hint = suggestion(node, [*scope.names, *scope.operators])
        if node in scope.words.names:
            hint = f"; it is a word, and its vector is v[{node}]"
        raise self._error(f"{quoted(node)} is no vector, scalar or operator{hint}", node)

    def _basis(self, node: Node) -> Terms:
        kind, index = node.children
        reader = WordReader(self.source, self.scope.words)
        if isinstance(index, Token):
            index = Tree("word", [index.update("QUOTED", f'"{letter_name(index)}"')])
        try:
            if kind in ("A", "G"):
                if kind not in self.scope.bases:
                    raise InputError(f"{kind}[…] cannot stand here")
                return self.scope.bases[str(kind)](reader.word(index))
            if (rows := rows_of(index)) is not None:
                return {columns_of_rows([reader.word(row) for row in rows]): self._one}
        except InputError as error:
            raise InputError(error.message, error.place or place_of(self.source, node)) from None
        word = reader.word(index)
        if len(word) > MAX_DEGREE:
            raise LimitError(f"v[…] may hold {MAX_DEGREE:,} letters", place_of(self.source, node))
        return {(word,) if word else (): self._one}

    def _power(self, value: Terms | _Applied, token: Token) -> Terms | _Applied:
        power = integer(self.source, token)
        if isinstance(value, _Applied):
            return value._replace(power=power, divided="(" in token and power >= 0)
        if any(value):
            raise self._error("only a scalar or an operator has powers", token)
        return combined([((), value.get((), self._one * 0) ** power)])

    def _apply(self, operator: _Applied, terms: Terms) -> Terms:
        try:
            return self.scope.operators[operator.token](terms, operator.power, operator.divided)
        except InputError as error:
            raise self._error(error.message, operator.token) from None

    def _spend(self, terms: int, size: int, node: Node | Token) -> None:
        self._work += terms * size
        if terms > MAX_TERMS or self._work > MAX_WORK:
            message = f"the expression is too large: expanded, it may have {MAX_TERMS:,} terms"
            raise LimitError(message, place_of(self.source, node))

    def _error(self, message: str, node: Node | Token) -> InputError:
        return InputError(message, place_of(self.source, node))
