"""Writing results and errors, in whatever characters the terminal has."""

import json
import re
import sys
from collections.abc import Iterable
from typing import Any, TextIO

from plactic.grammar.errors import LimitError, PlacticError
from plactic.output import export
from plactic.output.shown import Shown

DONE, FALSE, BAD_INPUT, STOPPED = range(4)

_ASCII = str.maketrans(
    dict.fromkeys("┌┬┐├┼┤└┴┘", "+")
    | {"─": "-", "│": "|", "∧": "/\\", "⊗": "\\otimes", "→": "->", "≡": "==", "−": "-", "×": "x"}
    | {"…": "...", "–": "-", "Λ": "L", "α": "alpha", "β": "beta", "δ": "delta", "ε": "epsilon"}
    | {"φ": "phi", "τ": "tau", "λ": "lambda"}
)


def fitted(text: str, stream: TextIO) -> str:
    """The text in characters that the stream can take."""
    if text.isascii():
        return text
    encoding = stream.encoding or "utf-8"
    if not encoding.lower().startswith("utf"):
        # In a box, the bar becomes a minus sign in place of the space before the letter.
        text = re.sub(r" ((?:\w\u0304)+)", lambda match: "-" + match[1][::2], text)
        text = text.translate(_ASCII)
    return text.encode(encoding, "backslashreplace").decode(encoding)


def _write(stream: TextIO, text: str) -> None:
    stream.write(fitted(text, stream))


def write(pieces: Iterable[str]) -> None:
    """Write the pieces as one line."""
    for piece in pieces:
        _write(sys.stdout, piece)
    sys.stdout.write("\n")


def say(lines: Iterable[str]) -> None:
    for line in lines:
        _write(sys.stdout, line + "\n")


def remark(text: str) -> None:
    sys.stdout.flush()
    _write(sys.stderr, text + "\n")


def complain(error: PlacticError) -> int:
    stopped = isinstance(error, LimitError)
    remark(f"{'stopped' if stopped else 'error'}: {error}")
    return STOPPED if stopped else BAD_INPUT


def show(value: Shown, form: str) -> None:
    if form == "json":
        say([json.dumps(value.to_json())])
    else:
        say([value.latex()] if form == "latex" else value.lines())


def dump(data: Any) -> None:
    """Write as JSON data that may hold scalars and streams."""
    write(export.dumped(data, "json"))


def status_of(answer: bool | None) -> int:
    return STOPPED if answer is None else DONE if answer else FALSE


def worst(*statuses: int) -> int:
    return max(statuses, key=(DONE, STOPPED, FALSE, BAD_INPUT).index)
