"""The program `plactic`: one command, or the prompt."""

import gc
import importlib
import io
import itertools
import math
import os
import re
import sys
import time
from collections.abc import Sequence
from typing import Any

import plactic
from plactic.cli import console
from plactic.cli.framework import COMMANDS, guarded, invoke, overview
from plactic.cli.session import Session
from plactic.grammar.errors import Source, suggestion
from plactic.grammar.parser import is_presentation

for _module in ("words", "rules", "crystals", "bases"):  # each declares its commands, in this order
    importlib.import_module(f"plactic.cli.{_module}")

USAGE = """\
Usage: plactic [--rules RULES] [COMMAND ARGUMENTS | EXPRESSION]

The plactic monoid of type G2, and any other monoid given by rules. With no command, plactic
normalizes an expression, or starts a prompt, or reads statements from its standard input.
Each command has a --help.
The exit status is 0 for done or true, 1 for false, 2 for bad input, 3 for stopped or undecided.
"""
PATIENCE = 2  # seconds of work for a reader who has left


def run(args: Sequence[str]) -> int:
    """Do what a command line says, and give the exit status."""
    return guarded(lambda: _run(list(args), Session()))


def _run(args: list[str], session: Session) -> int:
    from plactic.repl import script  # it declares `run`, the last command

    first = next(iter(args), "")
    if first.startswith("--rules="):
        return _run([*first.split("=", 1), *args[1:]], session)
    if first == "--rules":
        if not args[1:]:
            raise plactic.InputError("--rules needs a rule file, a built-in name or a presentation")
        session.chosen = plactic.load(args[1])
        session.note_file(args[1])
        return _run(args[2:], session)
    if not args and sys.stdin.isatty():
        from plactic.repl import terminal

        return terminal.run(session)
    if not args:
        return script.run_file(session, "-")
    if first == "--version":
        console.say([f"plactic {plactic.__version__}"])
    elif first == "help" and args[1:]:
        return invoke(COMMANDS, [args[1], "--help"], session, "plactic ")
    elif first in ("-h", "--help", "help"):
        console.say([USAGE, *overview(COMMANDS)])
    elif first in COMMANDS:
        return invoke(COMMANDS, args, session, "plactic ")
    elif script.is_question(text := " ".join(args)):
        return script.execute(session, Source(text))
    else:
        return _without_command(args, session)
    return console.DONE


def _without_command(args: list[str], session: Session) -> int:
    text = " ".join(itertools.takewhile(lambda arg: not arg.startswith("--"), args))
    name = "equal" if "=" in text else "normalize"
    try:
        return invoke(
            COMMANDS, ["complete" if is_presentation(text) else name, *args], session, "plactic "
        )
    except plactic.InputError:
        own_letters = session.chosen or "--rules" in args
        if not re.fullmatch("[-A-Za-z]{3,}", args[0]) or (
            own_letters and not suggestion(args[0], COMMANDS)
        ):
            raise
    return invoke(COMMANDS, args, session, "plactic ")  # it says that there is no such command


class _Pipe(io.FileIO):
    """An output that outlasts its reader for a while, so that the work can end with its status."""

    deadline = math.inf

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            self.deadline = min(self.deadline, time.monotonic() + PATIENCE)
            if time.monotonic() > self.deadline:
                raise
            return len(data)


def _reopen(name: str) -> None:
    stream = getattr(sys, name)
    if stream is None:  # it was closed before we started
        setattr(sys, name, open(os.devnull, "r" if name == "stdin" else "w"))  # noqa: SIM115
    elif name != "stdin" and isinstance(stream, io.TextIOWrapper):
        if not stream.isatty():
            raw = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
            setattr(sys, name, stream := io.TextIOWrapper(raw, stream.encoding, stream.errors))
        # Results come in many small pieces.
        stream.reconfigure(write_through=False, line_buffering=name == "stderr" or stream.isatty())


def main() -> None:
    sys.set_int_max_str_digits(0)  # a count can be that long; typed numbers have their own limit
    gc.set_threshold(100_000)  # little of what we make is garbage in a cycle
    for name in ("stdin", "stdout", "stderr"):
        _reopen(name)
    args, status = sys.argv[1:], None
    try:
        status = run(args)
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more as it leaves, and must not meet the same fault again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            fault = plactic.InputError(f"cannot write the output: {error.strerror}")
            status = console.complain(fault)
        elif status is None:  # only a listing can be known to have ended well
            made = COMMANDS.get(next(iter(args), ""))
            status = console.DONE if made and not made.judges else console.STOPPED
    gc.freeze()  # spares the collections that Python runs as it leaves
    sys.exit(status)


if __name__ == "__main__":
    main()
