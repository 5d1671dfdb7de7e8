"""How the commands take weights: in any form, and in any number of arguments."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import click

from plactic.cli.framework import joined, rules_option
from plactic.cli.session import Session
from plactic.crystal import Weight
from plactic.grammar.errors import InputError, Source
from plactic.modules.tableau_crystal import TableauCrystal
from plactic.monoids.proof import read_json

weight_argument = click.argument("top", nargs=-1, metavar="WEIGHT")
weight_option = click.option("--weight", metavar="WEIGHT", help="Only this weight.")


def module_arguments(function: Callable[..., Any]) -> Callable[..., Any]:
    return weight_argument(rules_option(function))


def _term(data: Any) -> str:
    return f"{data['multiplicity']} V({data['weight']})"


def typed(parts: Sequence[str], what: str = "a weight") -> str:
    """The text of a weight, or of a sum of modules, which may be given as our own JSON."""
    text = joined(parts, what)
    if not re.match(r'\{\s*"', text):
        return text
    data = read_json(Source(text))
    try:
        return (
            " + ".join(map(_term, data["components"]))
            if "components" in data
            else str(data["weight"])
        )
    except (KeyError, TypeError):
        raise InputError('expected JSON such as {"weight": [1, 0]}') from None


def module(session: Session, top: Sequence[str]) -> TableauCrystal:
    return TableauCrystal(typed(top), session.engine.free)


def module_and_weight(
    session: Session, top: Sequence[str], weight: str | None
) -> tuple[TableauCrystal, Weight | None]:
    """--weight takes all that follows it, so in `--weight 0 0 1 1` it holds the module too."""
    if weight is None:
        return module(session, top), None
    free, parts = session.engine.free, weight.split()
    for cut in range(1, len(parts)) if len(top) < free.roots.rank else ():
        try:
            return module(session, [*top, *parts[cut:]]), free.weight(" ".join(parts[:cut]))
        except InputError:
            continue
    return module(session, top), free.weight(typed([weight]))
