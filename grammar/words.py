"""From the parse tree of a word to the word."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lark import Token, Tree

from plactic.grammar.alphabet import Alphabet, canonical_name
from plactic.grammar.errors import InputError, LimitError, Place, Source, quoted, suggestion
from plactic.grammar.limits import MAX_LETTERS, MAX_PARSED
from plactic.grammar.parser import Node, integer, parse, place_of, trees, uncommented
from plactic.rewriting import Letters

# A word and a power give a word. It raises InputError, with no place, where it is not defined.
WordOperator = Callable[[Letters, int], Letters]
EMPTY_NAMES = ("IdWord", "ε")
FIRST_VARIABLE = 0x10000  # while a rule is read, its word variables are letters from here on
DOUBLE_POWER = "a power of a power needs brackets"


def _no_tableaux(rows: Sequence[Letters]) -> Letters:
    raise InputError("a tableau cannot stand here")


@dataclass(frozen=True)
class Scope:
    """What the names in a word can mean. A letter hides any other meaning."""

    alphabet: Alphabet
    names: Mapping[str, Letters] = field(default_factory=dict)
    operators: Mapping[str, WordOperator] = field(default_factory=dict)
    inverses: Mapping[Letters, Letters] = field(default_factory=dict)
    reading: Callable[[Sequence[Letters]], Letters] = _no_tableaux  # of a tableau, from its rows


class _Applied(NamedTuple):
    token: Token
    power: int = 1


def read_word(source: Source, scope: Scope) -> Letters:
    word = scope.alphabet.read_plain(source.text)
    if word is None and len(source.text) > MAX_PARSED:
        word = _read_long(source, scope.alphabet)
    if word is None:
        return WordReader(source, scope).word(parse(source, "words"))
    return checked_length(word)


def checked_length(word: Letters) -> Letters:
    if len(word) > MAX_LETTERS:
        raise LimitError(f"a word may have {MAX_LETTERS:,} letters, and this has {len(word):,}")
    return word


def _read_long(source: Source, alphabet: Alphabet) -> Letters | None:
    """A text too long to parse must be plain letters. Point to the first that is not."""
    text = uncommented(source.text)
    if (word := alphabet.read_plain(text)) is not None or re.search(r"[()^\\*⊗]", text):
        return word
    known = "|".join(map(re.escape, sorted(alphabet.names, key=len, reverse=True)))
    good = re.match(rf"(?:[\s,\[\]]|(?:{known}){'' if alphabet.compact else '(?![^ ,])'})*+", text)
    if good and good.end() < len(text):
        name = text[good.end() : good.end() + 40].split()[0]
        raise InputError(alphabet.complaint(name), source.place(good.end()))
    return None


def rows_of(node: Node) -> list[Node] | None:
    """The rows, if the node is a list of lists."""
    rows = [word.children for words in trees(node.children) for word in trees(words.children)]
    lists = [row[0] for row in rows if len(row) == 1 and isinstance(row[0], Tree)]
    is_tableau = node.data == "list" and 0 < len(rows) == sum(row.data == "list" for row in lists)
    return lists if is_tableau else None


def only_child(node: Node) -> Node | Token:
    """The node with its wrappers `words` and `word` taken off, where they wrap one thing."""
    child: Node | Token = node
    while isinstance(child, Tree) and child.data in ("words", "word") and len(child.children) == 1:
        child = child.children[0]
    return child


class WordReader:
    def __init__(self, source: Source, scope: Scope) -> None:
        self.source = source
        self.scope = scope

    def word(self, node: Node, room: int = MAX_LETTERS) -> Letters:
        """The value of a `words`, `word`, `group` or `list`, of at most `room` letters."""
        if node.data == "word":
            return self._product(node.children, room)
        if (rows := rows_of(node)) is not None:
            try:
                return self.scope.reading(self._each(rows, room))
            except InputError as error:
                raise InputError(error.message, error.place or self._place(node)) from None
        if node.data == "list" and any(inner is not node for inner in node.find_data("list")):
            raise InputError(
                "a tableau is rows in brackets, with commas between", self._place(node)
            )
        return "".join(self._each(trees(node.children), room))

    def _each(self, nodes: Sequence[Node], room: int) -> list[Letters]:
        words = []
        for node in nodes:
            words.append(self.word(node, room))
            room -= len(words[-1])
        return words

    def _product(self, children: Sequence[Node | Token], room: int) -> Letters:
        """An operator acts on the bracket that touches it, or else on all that follows it."""
        pieces: list[Letters | _Applied] = []
        touching = powered = -2
        for k, child in enumerate(children):
            last = pieces[-1] if pieces else ""
            if isinstance(child, Tree):
                new: list[Letters | _Applied] = [self.word(child, room)]
                opening = child.children[0]
                if isinstance(last, _Applied) and getattr(opening, "start_pos", 0) == touching:
                    pieces.pop()
                    new = [self._apply(last, str(new[0]))]
            elif child.type != "POWER":
                new = self._symbol(child, children[k + 1 : k + 2])
            elif k and self._inverse_name(children[k - 1], [child]):
                continue
            elif k - 1 == powered:
                raise InputError(DOUBLE_POWER, self._place(child))
            elif isinstance(pieces.pop(), _Applied) and isinstance(last, _Applied):
                new = [last._replace(power=integer(self.source, child))]
            else:
                room += len(last)
                new = [self._power(str(last), child, room)]
            room -= sum(len(piece) for piece in new if isinstance(piece, str))
            if room < 0:
                raise self._too_long(child)
            pieces += new
            touching = getattr(child, "end_pos", -1)
            powered = k if getattr(child, "type", "") == "POWER" else powered
        return self._folded(pieces)

    def _folded(self, pieces: list[Letters | _Applied]) -> Letters:
        tail: list[Letters] = []
        for piece in reversed(pieces):
            if isinstance(piece, str):
                tail.append(piece)
            elif tail:
                tail = [self._apply(piece, "".join(reversed(tail)))]
            else:
                message = f"{quoted(piece.token)} needs a word to act on"
                raise InputError(message, self._place(piece.token))
        return "".join(reversed(tail))

    def _apply(self, operator: _Applied, word: Letters) -> Letters:
        self._need_letters(word, operator.token)
        try:
            return self.scope.operators[operator.token](word, operator.power)
        except InputError as error:
            raise type(error)(error.message, self._place(operator.token)) from None

    def _need_letters(self, word: Letters, token: Token) -> None:
        if self.scope.names and word and ord(max(word)) >= FIRST_VARIABLE:
            message = f"{quoted(token)} cannot act on a variable that stands for any word"
            raise InputError(message, self._place(token))

    def _power(self, word: Letters, token: Token, room: int) -> Letters:
        power = integer(self.source, token)
        if len(word) * abs(power) > room:
            raise self._too_long(token)
        if power < 0:
            self._need_letters(word, token)
            if lacking := next((x for x in word if x not in self.scope.inverses), None):
                message = (
                    f"{self.scope.alphabet.show(lacking)} has no inverse, so no negative power"
                )
                raise InputError(message, self._place(token))
            word = "".join(self.scope.inverses[x] for x in reversed(word))
        return word and word * abs(power)

    def _inverse_name(self, token: Node | Token, after: Sequence[Node | Token]) -> Letters | None:
        """The letter named like `a^-1`, if this token and the next spell one."""
        if isinstance(token, Token) and after and after[0] == "^-1":
            return self.scope.alphabet.letters.get(f"{token}^-1")
        return None

    def _symbol(self, token: Token, after: Sequence[Node | Token]) -> list[Letters | _Applied]:
        scope, alphabet = self.scope, self.scope.alphabet
        if letter := self._inverse_name(token, after):
            return [letter]
        if token.type in ("QUOTED", "BARRED"):
            names = [(0, letter_name(token))]
        elif token in alphabet.letters:
            return [alphabet.letters[token]]
        elif token in scope.names:
            return [scope.names[token]]
        elif token in scope.operators and alphabet.read_plain(token) is None:
            return [_Applied(token)]
        elif token.type == "EMPTY" or token in EMPTY_NAMES:
            return [""]
        else:
            names = list(alphabet.split(token))
        for offset, name in names:
            if name not in alphabet.letters:
                hint = ""
                if token.isidentifier() and not offset:
                    name, hint = token, suggestion(token, [*scope.names, *scope.operators])
                place = self.source.place((token.start_pos or 0) + offset)
                raise InputError(alphabet.complaint(name) + hint, place)
        return [alphabet.letters[name] for _, name in names]

    def _place(self, node: Node | Token) -> Place:
        return place_of(self.source, node)

    def _too_long(self, node: Node | Token) -> LimitError:
        message = (
            f"the word is too long: with its powers expanded it may have {MAX_LETTERS:,} letters"
        )
        return LimitError(message, self._place(node))


def letter_name(token: Token) -> str:
    """The one letter that a token names."""
    if token.type == "QUOTED":
        return token[1:-1]
    if token.type == "BARRED":
        return "-" + re.sub(r"\\(?:bar|overline|=)|[\s{}]", "", token)
    return canonical_name(token)
