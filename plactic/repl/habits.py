"""What a line means to a user of Sage, GAP or the paper, when it means nothing else."""

import contextlib
import re
from collections.abc import Collection

from lark import Token

from plactic.cli.session import Session
from plactic.grammar.errors import InputError, Source, quoted, suggestion
from plactic.grammar.parser import Node, parse, tokens, trees

_TABLEAU = ("P", "tableau", "to_tableau")
# The commands that other names for them stand for.
ALIASES = {
    **dict.fromkeys((*_TABLEAU, "reduce", "simplify", "print", "show"), "normalize"),
    **dict.fromkeys(("Q", "RS", "RSK"), "rs"),
    "B": "component",
    "wt": "weight",
    "dimension": "dim",
}
_PAIR = re.compile(r'\s*(?:\{\s*"[PQ]"\s*:|(?:Pair\()?P\s*=.*\bQ\s*=)', re.DOTALL)
_MODULE = re.compile(r"\s*V\s*\(")
_OPTIONS = re.compile(r"\s--[a-z]{2}")
_KEYWORD = re.compile(r"(\w+)\s*=(?!=)\s*(.*)")


def arguments_of(source: Source) -> list[str]:
    return [_unquoted(token) for token in tokens(parse(source, "command").children)]


def _unquoted(token: Token) -> str:
    return token[1:-1] if token.type == "STRING" else str(token)


def meant(session: Session, text: str, commands: Collection[str]) -> list[str] | str | None:
    """A command with its arguments, or the text of an expression, or None."""
    if _PAIR.match(text):
        return ["rs", "--inverse", text]
    if _MODULE.match(text):
        return ["decompose", *arguments_of(Source(text))]
    if text.lstrip().startswith("= "):  # the second line of a result
        return text.replace("=", " ", 1)
    if text.strip() == "?":
        return ["help"]
    if (node := _habit(text)) and (found := _called(session, text, node, commands)):
        return found
    if options := _OPTIONS.search(text):
        expression = text[: options.start()]
        name = "equal" if "=" in expression and "!=" not in expression else "normalize"
        return [name, expression, *arguments_of(Source(text[options.start() :]))]
    return None


def _habit(text: str) -> Node | None:
    with contextlib.suppress(InputError):
        return parse(Source(text), "habit")
    return None


def _called(
    session: Session, text: str, node: Node, commands: Collection[str]
) -> list[str] | str | None:
    parts = {token.type: token.value for token in tokens(node.children)}
    name = parts["CALLED"]
    if node.data == "question":
        return ["help", ALIASES.get(name, name)]
    listed = [_argument(text, a) for inner in trees(node.children) for a in trees(inner.children)]
    receiver = [parts["RECEIVER"][:-1]] if node.data == "method" else []
    operator = name + "".join(listed)
    if receiver and operator in session.engine.free.scope.operators:
        return f"{operator}({receiver[0]})"
    # B(1, 0) has a weight, and B(1 0) a word.
    command = "crystal" if name == "B" and listed[1:] else ALIASES.get(name, name)
    if name in _TABLEAU and session.engine.free.crystal and not session.engine.monoid.is_plactic:
        command = "rs"  # the normal form is not P(w) here
    spelled = set(name) <= session.engine.free.alphabet.letters.keys()
    if not receiver and session.scope().knows(Token("SYMBOL", name)) and name not in ALIASES:
        return None
    if command not in commands:
        if name.isalpha() and len(name) > 2 and name not in ("Comm", "bar") and not spelled:
            hint = suggestion(name, [*commands, *ALIASES]) or "; `help` lists the commands"
            raise InputError(f"there is no function {quoted(name)}{hint}")
        return None
    options = arguments_of(Source(parts["OPTIONS"])) if "OPTIONS" in parts else []
    return [command, *receiver, *(part for a in listed for part in _as_option(a)), *options]


def _argument(text: str, node: Node) -> str:
    first, *rest = node.scan_values(lambda _: True)
    return text[first.start_pos : rest[-1].end_pos] if rest else _unquoted(first)


def _as_option(argument: str) -> list[str]:
    """`length=3` is `--length 3`, and `count=True` is `--count`."""
    if not (match := _KEYWORD.fullmatch(argument)):
        return [argument]
    option = "--" + match[1].replace("_", "-")
    return {"True": [option], "False": []}.get(match[2], [option, match[2].strip("'\"")])
