"""The commands on rules: normal forms, equality, proofs, verification and completion."""

import itertools
import json
import math
import re
from typing import Any

import click

from grammar import builtin, writer
from grammar.errors import InputError, Source, UndecidedError
from grammar.files import write_text
from plactic.cli import console, streams
from plactic.cli.framework import (
    check_listing,
    command,
    count_option,
    draw,
    force_option,
    joined,
    limit_options,
    output_option,
    rational,
    rules_option,
    show_count,
    show_items,
    within_limit,
    written,
)
from plactic.cli.session import Session
from plactic.output import latex
from plactic.output.shown import Shown
from plactic.proof import Verdict
from plactic.system import METHODS
from plactic.traces import raising, wedge_steps
from plactic.vector import as_written

kbmag_option = click.option("--kbmag", is_flag=True, help="Write a kbmag record, not a rule file.")


@command("normalize 1 2 3 --trace")
@click.argument("expression", nargs=-1)
@rules_option
@click.option(
    "--method", type=click.Choice(METHODS), default="rewrite", help="The route for a word."
)
@click.option("--trace", is_flag=True, help="Show each step.")
@click.option(
    "--file", metavar="FILE", help="One expression a line in, one JSON object a line out."
)
@click.option("--q", metavar="VALUE", help="Put a rational number in for q.")
@limit_options
def normalize(
    session: Session,
    expression: tuple[str, ...],
    rules: str | None,
    method: str,
    trace: bool,
    file: str | None,
    q: str | None,
    max_seconds: float | None,
    max_rules: int | None,
    form: str,
) -> int:
    """The normal form of a word, or of a wedge or tensor expression."""
    session = session.using(rules, max_seconds, max_rules)
    if file is not None:
        if expression or trace or q or form == "latex":
            raise click.UsageError("--file takes no expression, --trace, --q or --latex.")
        return streams.normalize_file(session, file, method)
    source = Source(joined(expression, "a word or a wedge expression"))
    steps: list[Shown] = []
    value: Any
    if session.is_linear(source.text):
        if method != "rewrite":
            raise InputError(f"the method `{method}` is for words, and this is a vector")
        vector = session.vector(source)
        steps += wedge_steps(session.wedges, source, session.vector_scope()) if trace else ()
        value = vector if (number := rational(q)) is None else vector.at(number)
    else:
        word, system = session.word(source), session.system
        value = system.normalize(word, method)
        if trace and method == "crystal":
            steps.append(raising(word))
        elif trace:
            steps += system.insertion(word) if method == "insert" else [system.trace(word)]
    if form == "json" and trace:
        shown = [step.to_json() for step in steps]
        flat = [part for step in shown for part in step.get("steps", [step])]
        console.say([json.dumps(value.to_json() | {"trace": flat})])
    elif form == "latex" and trace:
        console.say([latex.stack(part.latex() for part in [*steps, value])])
    else:
        for part in [*steps, value]:
            console.show(part, form)
    return streams.warn(value.caveat)


@command('equal "1 2 3" "1 1" --trace')
@click.argument("words", nargs=-1, metavar="U V")
@rules_option
@click.option(
    "--proof", metavar="FILE", help="Write a chain of the declared relations, and show it."
)
@click.option("--trace", is_flag=True, help="Show that chain, and write no file.")
@limit_options
def equal(
    session: Session,
    words: tuple[str, ...],
    rules: str | None,
    proof: str | None,
    trace: bool,
    max_seconds: float | None,
    max_rules: int | None,
    form: str,
) -> int:
    """Whether two words are equal: true, false or undecided.

    Put each word in quotes, or `==` between them.
    """
    session = session.using(rules, max_seconds, max_rules)
    sides = (
        words
        if len(words) == 2 and "==" not in words
        else re.split("==?", joined(words, "two words"))
    )
    if len(sides) != 2:
        raise click.UsageError("Give two words, each in quotes or with `==` between them.")
    u, v = (Source(side.strip()) for side in sides)
    if session.is_linear(u.text) or session.is_linear(v.text):
        if proof or trace:
            raise InputError("a proof is about words; for a vector, use `normalize --trace`")
        verdict = compared(session.vector(u), session.vector(v))
    else:
        verdict = session.system.equal(session.word(u), session.word(v), proof=bool(proof or trace))
    if verdict.proof and proof:
        verdict.proof.save(proof)
    console.show(verdict, form)
    return console.status_of(verdict.equal)


def compared(u: object, v: object) -> Verdict:
    try:
        return Verdict(u == v, f"their normal forms {'agree' if u == v else 'differ'}")
    except UndecidedError as error:
        return Verdict(None, error.message.removeprefix("undecided: "))


@command("replay proof.json")
@click.argument("file")
@rules_option
def replay(session: Session, file: str, rules: str | None, form: str) -> int:
    """Check a proof file, step by step, against the declared relations."""
    result = session.using(rules).system.replay(file)
    console.show(result, form)
    return console.status_of(bool(result))


@command("verify g2-printed")
@click.argument("rules", required=False)
@click.option("--redundant", is_flag=True, help="Also find which families follow from the others.")
@limit_options
def verify(
    session: Session,
    rules: str | None,
    redundant: bool,
    max_seconds: float | None,
    max_rules: int | None,
    form: str,
) -> int:
    """Check each rule against the crystal or the module, and whether the rules are enough."""
    system = session.using(rules, max_seconds, max_rules).system
    if rules is None and session.chosen is None:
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
def complete(
    session: Session,
    rules: str | None,
    max_seconds: float | None,
    max_rules: int | None,
    listed: bool,
    output: str | None,
    kbmag: bool,
    form: str,
) -> int:
    """Knuth–Bendix completion: the reduced system, and the size of the monoid."""
    result = session.using(rules).system.complete(max_seconds=max_seconds, max_rules=max_rules)
    session.found = result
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
def elements(
    session: Session,
    rules: str | None,
    first: int | None,
    count: bool,
    force: bool,
    max_seconds: float | None,
    max_rules: int | None,
    form: str,
) -> None:
    """List the normal forms of a monoid, those with the fewest generators first."""
    result = session.using(rules).system.complete(max_seconds=max_seconds, max_rules=max_rules)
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
    system = session.using(name).system
    if kbmag or not instances:
        source = builtin.find(name) if name and not kbmag else None
        return _deliver(
            source.text if source else system.text("kbmag" if kbmag else "rules"), output, form
        )
    p, show = system._presentation, system._setting.alphabet.show
    sides: list[tuple[Any, ...]] = [(r, show(r.left), show(r.right)) for r in p.rules]
    wedges = [
        (r, *(as_written(system._wedges, s) for s in (r.left, r.right))) for r in p.wedge_rules
    ]
    lines = (
        f"rule {r.name}: {u} {'->' if r.directed else '='} {v}" for r, u, v in (*sides, *wedges)
    )
    return _deliver("\n".join([*writer.header(p), *lines, ""]), output, form)


@command("derive g2", forms=("text", "json"))
@click.argument("rules", required=False)
@output_option("Save the rule file.")
def derive(session: Session, rules: str | None, output: str | None, form: str) -> None:
    """Write rules that present the plactic monoid of a crystal, from its arrows alone."""
    _deliver(writer.derived(session.using(rules).system._presentation), output, form)


@command("family R4 --rules g2-printed -o r4.svg", forms=("text", "json"))
@click.argument("name")
@rules_option
@click.option(
    "-o", "--output", metavar="FILE", required=True, help="It ends in .svg, .tex, .tikz or .dot."
)
def family(session: Session, name: str, rules: str | None, output: str, form: str) -> None:
    """Draw a family of rules as components side by side, with false instances marked."""
    draw(session.using(rules).system.picture(name), output, form)
