"""Arithmetic in guards, such as `|x - y| > 1`. A letter counts as its number."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lark import Token, Tree

from plactic.grammar.alphabet import Alphabet
from plactic.grammar.errors import InputError, Source, quoted
from plactic.grammar.parser import Node, integer, place_of, trees
from plactic.rewriting import Letters

_PART = re.compile(r"[-−–]|\d+|[^-−–]+")


class Unnumbered(Exception):
    """A variable stands for a letter without a number, so the guard does not hold."""


def parts_of(token: Token) -> list[Token]:
    """The signs, numbers and names in a token such as `2x-1`, which was cut as a word."""
    return [token.update(value=part) for part in _PART.findall(token)]


@dataclass(frozen=True)
class Arithmetic:
    source: Source
    alphabet: Alphabet
    binding: Mapping[str, Letters]

    def value(self, node: Node) -> int:
        return sum(self._terms(node))

    def modulus(self, node: Node) -> int:
        if (value := self.value(node)) <= 0:
            raise self._error("a modulus is positive", node)
        return value

    def _terms(self, node: Node) -> list[int]:
        if node.data == "word":
            return list(self._word(node))
        inside = trees(node.children)
        if node.data == "operation":
            terms, negative = self._terms(inside[0]), False
            for sign, operand in zip(node.children[1::2], inside[1:], strict=True):
                first, *rest = self._terms(operand)
                if sign != "%":
                    negative = sign != "+"
                    terms.append(-first if negative else first)
                elif first <= 0:
                    raise self._error("a modulus is positive", operand)
                else:
                    terms[-1] = -(-terms[-1] % first) if negative else terms[-1] % first
                terms += rest
            return terms
        if node.data not in ("absolute", "group", "words") or len(inside) != 1:
            raise self._error("expected a number, a letter or a variable", node)
        value = self.value(inside[0])
        return [abs(value) if node.data == "absolute" else value]

    def _word(self, node: Node) -> Iterator[int]:
        """Terms, each a whole number times at most one other thing: `x y` is a word."""
        factors: list[Node | Token] = []
        sign = 1
        for child in node.children:
            whole = isinstance(child, Tree) or child.type != "SYMBOL" or child in self.binding
            for part in [child] if isinstance(child, Tree) or whole else parts_of(child):
                if part not in ("-", "−", "–"):
                    factors.append(part)
                    continue
                if factors:
                    yield sign * self._term(factors)
                factors, sign = [], -1
        yield sign * self._term(factors)

    def _term(self, factors: list[Node | Token]) -> int:
        *before, last = factors
        if before == ["abs"] and isinstance(last, Tree):
            return abs(self.value(last))
        if not before:
            return self._number(last)
        if before[1:] or not _is_number(before[0]) or _is_number(last):
            message = "a number can multiply a variable, as in `2 x`, and nothing else can"
            raise self._error(message, last)
        return self._number(before[0]) * self._number(last)

    def _number(self, part: Node | Token) -> int:
        if isinstance(part, Tree):
            return self.value(part)
        if part.isdecimal():
            return integer(self.source, part)
        letter = self.binding.get(part) or self.alphabet.find(part)
        if letter in self.alphabet.numbers:
            return self.alphabet.numbers[letter]
        if part in self.binding:
            raise Unnumbered
        raise self._error(f"{quoted(part)} has no number", part)

    def _error(self, message: str, node: Node | Token) -> InputError:
        return InputError(message, place_of(self.source, node))


def _is_number(part: Node | Token) -> bool:
    return isinstance(part, Token) and part.isdecimal()
