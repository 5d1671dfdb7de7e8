"""Files with one item a line, read and answered as a stream."""

import functools
import json
import os
import sys
from collections.abc import Callable

from grammar.errors import PlacticError, Source
from grammar.files import read_lines
from grammar.parser import is_blank
from grammar.words import checked_length
from plactic.cli import console
from plactic.cli.session import Session
from plactic.element import Element
from plactic.vector import Vector

CACHED_LETTERS = 40  # the answer for a normal form this short is kept


def each_line(path: str, answer: Callable[[Source], str], as_json: bool = True) -> int:
    """A bad line is reported, and answered by an error, so that later answers keep their places."""
    status = console.DONE
    waiting = not os.path.isfile(path)  # the other end of a pipe may wait for each answer
    for line in read_lines(path):
        if is_blank(line.text):
            continue
        try:
            result = answer(line)
        except PlacticError as error:
            error.place = error.place or line.place()
            status = console.worst(status, console.complain(error))
            result = json.dumps({"error": error.message, "line": line.line}) if as_json else "error"
        if as_json:
            sys.stdout.write(result + "\n")
        else:
            console.say([result])
        if waiting:
            sys.stdout.flush()
    return status


def warn(caveat: str | None) -> int:
    if caveat:
        console.remark(f"warning: this is reduced, but perhaps not unique: {caveat}.")
    return console.STOPPED if caveat else console.DONE


def normalize_file(session: Session, path: str, method: str) -> int:
    system = session.system
    monoid, read_plain = system._monoid, system._setting.alphabet.read_plain
    plain = method == "rewrite" and not system._only_wedges
    caveats: dict[str | None, None] = {}
    count = 0

    def answer_for(value: Element | Vector) -> str:
        caveats[value.caveat] = None
        return json.dumps(value.to_json())

    @functools.lru_cache(1 << 17)
    def answer_for_form(form: str) -> str:
        return answer_for(Element(monoid, form))

    def answer(line: Source) -> str:
        nonlocal count
        if plain and (word := read_plain(line.text)) is not None:
            count += len(word)
            monoid.expect(count)
            form = monoid.normal_form(checked_length(word))
            short = len(form) <= CACHED_LETTERS
            return (answer_for_form if short else answer_for_form.__wrapped__)(form)
        if session.is_linear(line.text):
            return answer_for(session.vector(line))
        return answer_for(system.normalize(session.word(line), method))

    return console.worst(each_line(path, answer), *map(warn, caveats))
