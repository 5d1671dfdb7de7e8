"""Parsing with lark, and its errors put into plain sentences."""

import functools
import itertools
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Container, Iterable, Iterator
from dataclasses import replace
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken

from plactic.grammar.errors import InputError, LimitError, Place, Source, quoted
from plactic.grammar.limits import MAX_DIGITS, MAX_NESTING, MAX_PARSED

Node = Tree[Token]
DECLARATIONS = (
    "include",
    "alphabet",
    "group",
    "algebra",
    "crystal",
    "map",
    "generators",
    "order",
    "rule",
    "rules",
    "drop",
)

_LAYERS = ("words", "rules", "formulas", "vectors", "statements")

# What to ask for, by the first of these tokens that the parser could have taken.
_WANTED = {
    "COLON": "`:`",
    "_END": "`\\end{array}`",
    "RPAR": "`)`",
    "RSQB": "`]`",
    "RBRACE": "`}`",
    "_RANGLE": "`>`",
    "BAR": "`|`",
    "EQUALS": "`=`",
    "ARROW": "`->`",
    "_IN": "`in` or a comparison",
    "LABEL": "a name",
    "NUMBER": "a coefficient or a vector such as v[1]",
    "SYMBOL": "a letter (the empty word is written `()`)",
    "NAME": "a name",
    "_COMMA": "`,`",
    "COMMA": "`,`",
}
_YIELDING = ("_AND", "MOD")  # keywords of guards that release 0.1 allowed as names
_BRACKETS = re.compile(r'#[^\n]*|"[^"\n]*"|([(\[{])|([)\]}])')
_CONTINUED = re.compile(r"[,\\]\n|(?:[-+=]|->)\n\s|\n\s+(?:where\b|and\b|[+=×]|-[\s>])")
_PRESENTATION = re.compile(r"[\s\ufeff$]*(?i:group|monoid)?\s*(?:[<⟨〈]|(?:\\left)?\\langle)")
_CLOSED = re.compile(r"(?<!-)>|[⟩〉]|\\rangle")
_COMMENT = re.compile(r'("[^"\n]*")|#.*')


@functools.cache
def _text(grammar: str) -> str:
    return (Path(__file__).parent / f"{grammar}.lark").read_text(encoding="utf-8")


@functools.cache
def _parser(start: str, grammars: tuple[str, ...]) -> Lark:
    """Lark keeps its tables beside our bytecode, and builds them anew if it cannot use them."""
    kept = Path(cache_from_source(__file__)).with_name(f"{grammars[-1]}.{start}.lalr")
    cache = str(kept) if os.path.exists(kept) or not sys.dont_write_bytecode else False
    text = "".join(map(_text, grammars))
    return Lark(text, parser="lalr", start=start, maybe_placeholders=False, cache=cache)


@functools.cache
def _layers_for(start: str) -> list[tuple[str, ...]]:
    """The fewest layers that define a start symbol and then, if they lack it, with formulas."""
    last = next(k for k, name in enumerate(_LAYERS) if re.search(rf"(?m)^\??{start}:", _text(name)))
    return [_LAYERS[: k + 1] for k in sorted({last, max(last, _LAYERS.index("formulas"))})]


def parse(
    source: Source,
    start: str,
    grammar: str = "",
    means: Callable[[str], bool] = lambda _: False,
    factors: Container[str] = (),
) -> Node:
    """By the layers of our language, or by another `grammar`.

    `means` says whether a name has a meaning already, to which a keyword then yields. `factors`
    are the letters of an algebra: if v is one, `v [u, v]` is its product with a commutator.
    """
    if len(source.text) > MAX_PARSED:
        _check_nesting(Source(source.text[:MAX_PARSED], source.file, source.line))
        raise LimitError(f"a statement may have {MAX_PARSED:,} characters", source.place())
    _check_nesting(source)
    for grammars in [(grammar,)] if grammar else _layers_for(start):
        parser: Any = _parser(start, grammars).parse_interactive(source.text)
        try:
            return _fed(parser, means, factors)
        except UnexpectedInput as error:
            fault = error
    raise _explained(source, fault, parser.accepts())


def _fed(parser: Any, means: Callable[[str], bool], factors: Container[str]) -> Node:
    """A keyword of guards is a name before `where`, and after it if it was one before."""
    token, guarded, names = None, False, set()
    for token in parser.iter_parse():
        guarded |= token.type == "WHERE"
        if token.type in _YIELDING and (not guarded or token.value in names or means(token)):
            token.type = "SYMBOL"
        if token.type == "BASIS" and token in factors:
            token.type = "NAME"
        if not guarded:
            names.add(token.value)
    tree: Node = parser.feed_eof(token)
    return tree


def _check_nesting(source: Source) -> None:
    depth = 0
    for match in _BRACKETS.finditer(source.text):
        depth += bool(match[1]) - bool(match[2])
        if depth > MAX_NESTING:
            raise LimitError(f"brackets may nest {MAX_NESTING} deep", source.place(match.start()))


def _explained(source: Source, error: UnexpectedInput, accepted: set[str]) -> InputError:
    offset = error.pos_in_stream or 0
    if isinstance(error, UnexpectedCharacters):
        found = error.char
    elif isinstance(error, UnexpectedToken) and error.token.type != "$END":
        found = str(error.token)
    else:
        found, offset = "", len(uncommented(source.text).rstrip())
    place = source.place(offset)
    if (garbled := uncommented(source.text).find("\ufffd")) >= 0:
        message = "this character is not UTF-8; save the file as UTF-8"
        return InputError(message, source.place(garbled))
    if macro := re.match(r"\\[A-Za-z]+", source.text[offset : offset + 40]):
        return InputError(f"the macro {quoted(macro[0])} is unknown, or cannot stand here", place)
    if found.startswith("^") or source.text[:offset].rstrip().endswith("^"):
        return InputError("`^` goes between a word or a number and a whole exponent", place)
    if "WHERE" in accepted and (found in ("<", ">", "≤", "≥", "<=", ">=", "!=", "≠", "|")):
        return InputError("a guard follows the word `where`, with no comma before that", place)
    wanted = next((text for token, text in _WANTED.items() if token in accepted), None)
    if wanted is None or "$END" in accepted:
        return InputError(f"unexpected {quoted(found) if found else 'end'}", place)
    return InputError(f"expected {wanted}, found {quoted(found) if found else 'the end'}", place)


def uncommented(text: str) -> str:
    """The text with its comments blanked, so that positions stay as they were."""
    if "#" not in text:
        return text
    return _COMMENT.sub(lambda match: match[1] or " " * len(match[0]), text)


def is_blank(text: str) -> bool:
    return not uncommented(text).replace("\ufeff", "").replace("\u200b", "").strip()


def lines_of(source: Source) -> Iterator[Source]:
    for number, line in enumerate(re.split(r"\r\n?|\n", source.text), source.line):
        yield Source(line, source.file, number)


def is_presentation(text: str) -> bool:
    return bool(_PRESENTATION.match(text))


def is_declaration(text: str) -> bool:
    """At the prompt, `crystal` before a weight is a command, and so is `rules` before a file."""
    word = first_word(text)
    if is_presentation(text):
        return True
    if word == "crystal":
        return ":" in uncommented(text) or bool(re.match(r"\s*crystal\s+[A-Ga-g]~?\d", text))
    if word == "rules":
        return uncommented(text).split() == ["rules", "plactic"] and not Path("plactic").is_file()
    return word in DECLARATIONS


def statements(lines: Iterable[Source]) -> Iterator[Source]:
    """One statement a line, but for declarations, formulas that break after `=`, and what
    is still open: presentations, arrays and boxes.

    The first two go on after a comma or a backslash, and onto an indented line where `where`,
    `and`, `+`, `-`, `=` or `->` stands at the break.
    """
    held: list[Source] = []
    ending, depth = "", 0
    for line in itertools.chain(lines, [None]):
        if line and is_blank(line.text):
            held += [line] if held else []
            continue
        if held and not (line and (depth or _CONTINUED.search(f"{ending}\n{line.text[:200]}"))):
            yield replace(held[0], text="\n".join(part.text for part in held).rstrip())
            held = []
        if not line:
            return
        text = uncommented(line.text).rstrip()
        ending, depth = text[-2:], max(depth + _opened(text), 0)
        if is_presentation(held[0].text if held else text):
            depth = not _CLOSED.search(text)
        if held or depth or ending[-1] == "=" or is_declaration(text.replace("quotient", "", 1)):
            held.append(line)
        else:
            yield line


def _opened(text: str) -> int:
    """How many more arrays and boxes begin than end."""
    bare = re.sub(r'"[^"]*"', "", text) if "\\" in text or not text.isascii() else ""
    return bare.count("\\begin{") - bare.count("\\end{") + bare.count("┌") - bare.count("└")


def first_word(text: str) -> str:
    match = re.match(r"[\s\ufeff\u200b]*([\w-]*)", text)
    return match[1] if match else ""


def place_of(source: Source, node: Node | Token) -> Place:
    while isinstance(node, Tree):
        if not node.children:
            return source.place()
        node = node.children[0]
    return source.place(node.start_pos or 0)


def integer(source: Source, token: Token) -> int:
    """The whole number in a token, such as `^{-2}`."""
    if len(token) > MAX_DIGITS:
        raise LimitError(f"a number may have {MAX_DIGITS:,} digits", place_of(source, token))
    return int(re.sub(r"[^-\d]", "", re.sub("[−–]", "-", unicodedata.normalize("NFKC", token))))


def tokens(children: Iterable[Node | Token]) -> list[Token]:
    return [child for child in children if isinstance(child, Token)]


def trees(children: Iterable[Node | Token]) -> list[Node]:
    return [child for child in children if isinstance(child, Tree)]
