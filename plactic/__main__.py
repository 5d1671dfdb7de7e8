"""The program `plactic`: one command, or the prompt."""

import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence

import plactic
from plactic.cli import console
from plactic.cli.framework import COMMANDS, guarded, invoke, overview
from plactic.cli.session import Session

for _module in ("words", "rules", "crystals", "bases"):  # each declares its commands, in this order
    importlib.import_module(f"plactic.cli.{_module}")

USAGE = """\
Usage: plactic [COMMAND] [ARGUMENTS]

The plactic monoid of type G2, and any other monoid given by rules. With no command, plactic
starts a prompt, or reads statements from its standard input. Each command has a --help.
The exit status is 0 for done or true, 1 for false, 2 for bad input, 3 for stopped or undecided.
"""


def run(args: Sequence[str]) -> int:
    """Do what a command line says, and give the exit status."""
    from plactic.repl import script  # it declares `run`, the last command

    session = Session()
    if not args and sys.stdin.isatty():
        from plactic.repl import terminal

        return terminal.run(session)
    if not args:
        return guarded(lambda: script.run_file(session, "-"))
    if args[0] == "--version":
        console.say([f"plactic {plactic.__version__}"])
    elif args[0] == "help" and args[1:]:
        return run([args[1], "--help"])
    elif args[0] in ("-h", "--help", "help"):
        console.say([USAGE, *overview(COMMANDS)])
    else:
        return guarded(lambda: invoke(COMMANDS, args, session, "plactic "))
    return console.DONE


def main() -> None:
    sys.set_int_max_str_digits(0)  # a count can be that long; typed numbers have their own limit
    gc.set_threshold(100_000)  # little of what we make is garbage in a cycle
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # it was closed before we started
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):  # results come in many small pieces
        sys.stdout.reconfigure(write_through=False, line_buffering=sys.stdout.isatty())
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except OSError as error:
        # Python flushes once more as it leaves, and must not meet the same fault again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = console.DONE
        if not isinstance(error, BrokenPipeError):
            status = console.complain(
                plactic.InputError(f"cannot write the output: {error.strerror}")
            )
    gc.freeze()  # spares the collections that Python runs as it leaves
    sys.exit(status)


if __name__ == "__main__":
    main()
