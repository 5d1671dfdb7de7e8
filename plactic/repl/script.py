"""Running statements: one, or a file of them."""

import contextlib
import re
import sys
from dataclasses import replace

import click

from plactic.cli import console
from plactic.cli.framework import COMMANDS, command, invoke
from plactic.cli.session import Session
from plactic.grammar.errors import InputError, PlacticError, Source
from plactic.grammar.files import read_lines
from plactic.grammar.parser import (
    first_word,
    is_declaration,
    parse,
    statements,
    tokens,
    uncommented,
)
from plactic.repl.editing import PROMPT_COMMANDS, Quit, declare
from plactic.repl.expressions import ASSIGNMENT, evaluate

MAX_SCRIPTS = 10  # each run by the one before
_QUOTIENT = re.compile(r"\s*quotient\s+(?=\S)")


def execute(session: Session, source: Source) -> int:
    """Run one statement, and give its status. A `;` at its end, as in GAP, is ignored."""
    commands = COMMANDS | PROMPT_COMMANDS
    source = replace(
        source, text=re.sub(r"(?<![\\;]);+\s*$", "", uncommented(source.text).rstrip())
    )
    word = first_word(source.text)
    try:
        if prefix := _QUOTIENT.match(source.text):
            rest = " " * prefix.end() + source.text[prefix.end() :]
            return declare(session, replace(source, text=rest), quotient=True)
        if ASSIGNMENT.match(source.text) or (word != "exit" and session.hides(word)):
            return evaluate(session, source, list(commands))
        if is_declaration(source.text):
            return declare(session, source)
        if word == "exit":
            raise Quit
        if word not in commands:
            return evaluate(session, source, list(commands))
        arguments = tokens(parse(source, "command").children)
        return invoke(
            commands, [a[1:-1] if a.type == "STRING" else str(a) for a in arguments], session
        )
    except PlacticError as error:
        if source.file and not (error.place and error.place.file):
            # The place of an argument is one in its own text; find that text in the line.
            found = source.text.find(error.place.text) if error.place else -1
            error.place = source.place(
                found + error.place.caret if error.place and found >= 0 else 0
            )
        raise


def run_file(session: Session, path: str) -> int:
    """Run every statement, and give the worst status.

    A named file stops where a change to the rules fails: the rest would answer for other rules.
    """
    status = console.DONE

    def step(statement: Source) -> int:
        try:
            return execute(session, statement)
        except PlacticError as error:
            return console.complain(error)

    with contextlib.suppress(Quit):
        for statement in statements(read_lines(path)):
            result = step(statement)
            sys.stdout.flush()
            status = console.worst(status, result)
            changes = is_declaration(statement.text) or first_word(statement.text) in (
                "load",
                "quotient",
                "run",
            )
            if result == console.BAD_INPUT and changes and path != "-":
                console.remark(f"{path}:{statement.line}: the script stops here.")
                break
    return status


@command("run script.plactic", forms=())
@click.argument("file")
def run(session: Session, file: str) -> int:
    """Run a file of statements, as if they were typed at the prompt."""
    if session.scripts >= MAX_SCRIPTS:
        raise InputError(f"scripts may run each other {MAX_SCRIPTS} deep; does one run itself?")
    session.scripts += 1
    try:
        return run_file(session, file)
    finally:
        session.scripts -= 1
