"""Statements that are expressions: a value, `name = value`, and `value == value`."""

import re

from lark import Token

from plactic.algebras.vector import Vector
from plactic.cli import console, streams
from plactic.cli.session import RESERVED, Session
from plactic.cli.words import compared
from plactic.grammar.errors import InputError, Source, quoted, suggestion
from plactic.grammar.limits import MAX_PARSED
from plactic.grammar.parser import (
    DECLARATIONS,
    Node,
    first_word,
    parse,
    place_of,
    tokens,
    trees,
    uncommented,
)
from plactic.grammar.vectors import VectorReader
from plactic.grammar.words import EMPTY_NAMES, WordReader
from plactic.words.free_monoid import Zero
from plactic.words.vertices import Word

ASSIGNMENT = re.compile(r"\s*[^\W\d]\w*\s*=(?!=)")


def evaluate(session: Session, source: Source, commands: list[str]) -> int:
    try:
        return _evaluate(session, source, commands)
    except Zero as zero:
        if re.search("[=≡]", uncommented(source.text)):
            raise
        console.say([f"zero  # {zero.message}"])
        return console.DONE
    except InputError:
        word, free = first_word(source.text), session.engine.free
        known = word in (*session.names, *free.scope.operators) or free.alphabet.read_plain(word)
        hint = suggestion(word, [*commands, *DECLARATIONS])
        if known or not hint or len(word) < 3 or ASSIGNMENT.match(source.text):
            raise
        place = source.place(source.text.index(word))
        raise InputError(f"unknown command {quoted(word)}{hint}", place) from None


def _evaluate(session: Session, source: Source, commands: list[str]) -> int:
    assignment = ASSIGNMENT.match(source.text)
    linear = session.is_linear(source.text[assignment.end() if assignment else 0 :])
    if not linear and len(source.text) > MAX_PARSED:
        return _show(session, session.word(source))
    node = parse(source, "vector_statement" if linear else "word_statement")
    values = [_value(session, source, side) for side in trees(node.children)]
    name = next((token for token in tokens(node.children) if token.type == "ASSIGN"), None)
    if len(values) == 2:
        if name:
            raise InputError(
                "a name stands for a word or a vector, not a comparison", place_of(source, name)
            )
        verdict = compared(*values) if linear else session.system.equal(*values)
        console.say(verdict.lines() if verdict.equal is None else [str(verdict.equal).lower()])
        return console.status_of(verdict.equal)
    if name:
        session.names[_free_name(session, source, name, commands)] = values[0]
        return console.DONE
    operators = session.engine.free.scope.operators
    moved = any(token in operators for token in node.scan_values(lambda _: True))
    return _show(session, values[0], moved)


def _value(session: Session, source: Source, node: Node) -> Word | Vector:
    if node.data == "sums":
        if node.children[1:]:
            raise InputError("unexpected `,`", place_of(source, node.children[1]))
        node = trees(node.children)[0]
        return Vector(session.wedges, VectorReader(source, session.vector_scope()).sum(node))
    return Word(session.engine.free, WordReader(source, session.scope()).word(node))


def _free_name(session: Session, source: Source, token: Token, commands: list[str]) -> str:
    name, free = token.rstrip("=").strip(), session.engine.free
    operators = [*free.scope.operators, *(f"t{colour}" for colour in free.colours)]
    if free.alphabet.read_plain(name):
        meaning = "is a word already; compare with `==`, or declare `rule NAME: … = …`"
    elif name in (*RESERVED, *operators, *EMPTY_NAMES, "q"):
        meaning = "is taken by the language; choose another name"
    else:
        return name
    raise InputError(f"{quoted(name)} {meaning}", place_of(source, token))


def _show(session: Session, value: Word | Vector, moved: bool = False) -> int:
    """After a Kashiwara operator the word itself matters, so it stands beside its normal form."""
    if isinstance(value, Vector):
        console.say([str(value) if value else "0  # the zero vector"])
        return streams.warn(value.caveat)
    element = session.system.normalize(value)
    first, *boxes = element.lines()
    console.say([f"{value} ≡ {first}" if moved and str(value) != first else first, *boxes])
    return streams.warn(element.caveat)
