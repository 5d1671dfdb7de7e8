"""Changing the rules at the prompt: declarations, and the commands that only the prompt has."""

from collections.abc import Callable

import click

from plactic.cli import console
from plactic.cli.framework import COMMANDS, Callback, Command, command, invoke, overview, written
from plactic.cli.rules import kbmag_option
from plactic.cli.session import Session
from plactic.grammar.errors import InputError, Source
from plactic.grammar.parser import DECLARATIONS, first_word
from plactic.grammar.vectors import is_wedge_rule
from plactic.output.text import count
from plactic.system import RuleSystem, engine_of, load, loads
from plactic.verify.verification import check_rules

PROMPT_COMMANDS: dict[str, Command] = {}
LANGUAGE = {
    "words": (
        "1 2 -3 (1 2)^3",
        "A word gives its normal form. 12-3, [1,2,-3] and 12\\bar{3} work too.",
    ),
    "tableaux": ("[[1,1],[2]] * [[3]]", "A tableau is its rows, and stands for its reading."),
    "vectors": (
        "f1^(2) f2 (v[1] ∧ v[2])",
        "Wedges (∧ or /\\), tensors (⊗), e, f, t, G[T] and A[T].",
    ),
    "operators": ("f1^2 1 2 3", "Kashiwara's e and f, and highest, lowest and lusztig."),
    "=": ("w = 1 2 3", "Give a name to a word, as it is written, or to a vector."),
    "==": ("1 2 3 == 1 1", "Compare: true, false or undecided."),
    "rule": (
        "rule mine: 1 2 1 = 1 1 2",
        "Add a rule, checked at once. Any line of a rule file works.",
    ),
    "drop": ("drop R4", "Remove the rules of that name."),
}


class Quit(Exception):
    pass


def declare(session: Session, source: Source, quotient: bool = False) -> int:
    """Add a declaration. A false rule is kept only if a quotient is meant."""
    before = session.engine
    is_rule = first_word(source.text) == "rule"
    wedge = is_wedge_rule(source.text, before.free.alphabet)
    if wedge and not before.presentation.wedge_rules and before.free.is_g2:
        before = engine_of(session.system.extend("include g2-wedge"))
    after = before.extended(source)
    old = before.presentation
    new = engine_of(after)
    families, unchecked = check_rules(new.monoid, new.wedges, {*old.rules, *old.wedge_rules})
    failures = [failure for family in families for failure in family.failures]
    if failures and not quotient:
        session.refused = after
        console.say(failures[0].lines())
        console.say([f"{count(len(failures) - 1, 'more instance')} false."] * (len(failures) > 1))
        console.say(["Not kept. If you mean a quotient of the monoid, type `quotient` to keep it."])
        return console.FALSE
    session.change(after)
    console.say(f"{family.name}: {family.summary}" for family in families if is_rule)
    if failures:
        console.say(["Kept, as a quotient."])
    elif is_rule:
        console.say(
            [
                "Kept, unchecked: there is no crystal or module to decide it."
                if unchecked
                else "Kept."
            ]
        )
    else:
        _describe(after)
    return console.DONE


def _describe(system: RuleSystem) -> None:
    console.say([f"Now {engine_of(system).summary()}."])


def _prompt_command(example: str) -> Callable[[Callback], Command]:
    return command(example, forms=(), into=PROMPT_COMMANDS)


@_prompt_command("quotient rule mine: 1 1 = 1")
def quotient(session: Session) -> None:
    """Keep a false rule: the one that follows, or the one just refused."""
    if session.refused is None:
        raise InputError("no rule was refused; write `quotient rule NAME: … = …` for a new one")
    session.change(session.refused)
    console.say(["Kept, as a quotient."])


@_prompt_command("load c3")
@click.argument("name", metavar="RULES")
def load_(session: Session, name: str) -> None:
    """Replace the rules by a built-in name or a file."""
    session.change(load(name))
    _describe(session.system)


@_prompt_command("new")
def new(session: Session) -> None:
    """Start from no letters and no rules; declare an `alphabet` next."""
    session.change(loads(""))
    _describe(session.system)


@_prompt_command("save mine.rules")
@click.argument("file")
@click.option("--found", is_flag=True, help="The rules that the last `complete` found.")
@kbmag_option
def save(session: Session, file: str, found: bool, kbmag: bool) -> None:
    """Write the rules to a file that loads to the same monoid."""
    rules = session.found if found else session.system
    if rules is None:
        raise InputError("no rules have been found yet; run `complete` first")
    rules.save(file, "kbmag" if kbmag else "rules")
    written(file, "text")


@_prompt_command("undo")
def undo(session: Session) -> None:
    """Take back the last change to the rules."""
    if not session.earlier:
        raise InputError("the rules have not been changed")
    session.chosen, session.refused = session.earlier.pop(), None
    _describe(session.system)


@_prompt_command("names")
def names(session: Session) -> None:
    """List the names and their values."""
    console.say(f"{name} = {value}" for name, value in session.names.items())


@_prompt_command("help verify")
@click.argument("topic", required=False)
def help_(session: Session, topic: str | None) -> None:
    """List what can be typed, or explain one command."""
    commands = COMMANDS | PROMPT_COMMANDS
    topic = "rule" if topic in DECLARATIONS and topic not in commands and topic != "drop" else topic
    if topic in LANGUAGE:
        console.say([LANGUAGE[topic][1], f"Example: {LANGUAGE[topic][0]}"])
    elif topic:
        invoke(commands, [topic, "--help"], session)
    else:
        console.say(f"  {example:<26} {about}" for example, about in LANGUAGE.values())
        console.say(
            ["", *overview(commands), "", "`help COMMAND` gives its options and an example."]
        )


@_prompt_command("quit")
def quit_(session: Session) -> None:
    """Leave. So do `exit` and Ctrl-D."""
    raise Quit
