"""The commands on rules: verification, completion and conversion."""

import itertools
import json
import math
from typing import Any

import click

from plactic.algebras.vector import as_written
from plactic.cli import console
from plactic.cli.framework import (
    check_listing,
    command,
    count_option,
    draw,
    force_option,
    limit_options,
    output_option,
    rules_option,
    show_count,
    show_items,
    within_limit,
    written,
)
from plactic.cli.session import Session
from plactic.grammar import builtin, writer
from plactic.grammar.errors import InputError
from plactic.grammar.files import write_text
from plactic.output import latex

kbmag_option = click.option("--kbmag", is_flag=True, help="Write a kbmag record, not a rule file.")


@command("verify g2-printed")
@click.argument("rules", required=False)
@click.option("--redundant", is_flag=True, help="Also find which families follow from the others.")
@limit_options
def verify(session: Session, redundant: bool, form: str) -> int:
    """Check each rule against the crystal or the module, and whether the rules are enough."""
    system = session.system
    if (session.outer or session).chosen is None and not session.named:
        system = system.extend("include g2-wedge")
    report = system.verify(redundant=redundant)
    console.show(report, form)
    return console.status_of(report.ok)


@command("complete g2")
@click.argument("rules", required=False)
@limit_options
@click.option("--list", "listed", is_flag=True, help="Print the rules found.")
@output_option("Save the rules found, as a file that loads again.")
@kbmag_option
def complete(session: Session, listed: bool, output: str | None, kbmag: bool, form: str) -> int:
    """Knuth–Bendix completion: the reduced system, and the size of the monoid."""
    result = session.system.complete()
    session.remember(result)
    kind = "kbmag" if kbmag else "rules"
    if listed and form == "json":
        console.say([json.dumps(result.to_json() | {"text": result.text(kind)})])
    elif listed:
        lines = result.text(kind).splitlines()
        console.say([latex.stack(map(latex.text, lines))] if form == "latex" else lines)
    else:
        console.show(result, form)
    if output:
        result.save(output, kind)
    elif not result and not listed:
        console.remark("-o FILE saves the rules found; at the prompt, so does `save FILE --found`.")
    return console.DONE if result else console.STOPPED


@command("elements a2 --first 10")
@click.argument("rules", required=False)
@click.option("--first", type=click.IntRange(0), metavar="N", help="Only the first N.")
@count_option
@force_option
@limit_options
def elements(session: Session, first: int | None, count: bool, force: bool, form: str) -> None:
    """List the normal forms of a monoid, those with the fewest generators first."""
    result = session.system.complete()
    forms, size = result.normal_forms(), result.to_json()["size"]
    if count:
        return show_count(size, form)
    if first is None and result.size == math.inf:
        raise InputError("the monoid is infinite; say how many to list with --first N")
    wanted = int(min(math.inf if first is None else first, result.size or 0))
    check_listing(wanted, 1, force)
    return show_items(
        {"size": size}, "words", within_limit(itertools.islice(forms, wanted), force), form
    )


def _deliver(content: str, output: str | None, form: str) -> None:
    if output:
        write_text(output, [content])
        written(output, form)
    else:
        console.say([json.dumps({"text": content})] if form == "json" else content.splitlines())


@command("rules g2", forms=("text", "json"))
@click.argument("name", required=False, metavar="[RULES]")
@click.option("--instances", is_flag=True, help="Expand every schema.")
@output_option("Save them.")
@kbmag_option
def rules(
    session: Session, name: str | None, instances: bool, output: str | None, kbmag: bool, form: str
) -> None:
    """Print or convert the declared rules."""
    session = session.using(name)
    system, engine = session.system, session.engine
    if kbmag or not instances:
        source = builtin.find(name) if name and not kbmag else None
        return _deliver(
            source.text if source else system.text("kbmag" if kbmag else "rules"), output, form
        )
    p, show = engine.presentation, engine.free.alphabet.show
    sides: list[tuple[Any, ...]] = [(r, show(r.left), show(r.right)) for r in p.rules]
    wedges = [
        (r, *(as_written(engine.wedges, s) for s in (r.left, r.right))) for r in p.wedge_rules
    ]
    lines = (
        f"rule {r.name}: {u} {'->' if r.directed else '='} {v}" for r, u, v in (*sides, *wedges)
    )
    return _deliver("\n".join([*writer.header(p), *lines, ""]), output, form)


@command("derive g2", forms=("text", "json"))
@click.argument("rules", required=False)
@output_option("Save the rule file.")
def derive(session: Session, output: str | None, form: str) -> None:
    """Write rules that present the plactic monoid of a crystal, from its arrows alone."""
    _deliver(writer.derived(session.engine.presentation), output, form)


@command("family R4 --rules g2-printed -o r4.svg", forms=("text", "json"))
@click.argument("name")
@rules_option
@click.option(
    "-o", "--output", metavar="FILE", required=True, help="It ends in .svg, .tex, .tikz or .dot."
)
def family(session: Session, name: str, output: str, form: str) -> None:
    """Draw a family of rules as components side by side, with false instances marked."""
    draw(session.system.picture(name), output, form)
