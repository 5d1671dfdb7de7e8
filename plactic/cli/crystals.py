"""The commands on crystals: vertices, components, RS, tensor products and classes of words."""

import json
import re
from typing import Any

import click

from plactic.cli import console, streams
from plactic.cli.framework import (
    check_listing,
    command,
    count_option,
    draw,
    force_option,
    integers,
    joined,
    module_arguments,
    picture_option,
    rules_option,
    show_count,
    show_items,
    weight_option,
    within_limit,
)
from plactic.cli.session import Session
from plactic.crystal.cartan import cartan_matrix
from plactic.grammar.errors import InputError, Source
from plactic.modules.correspondence import Pair, inverse_rs
from plactic.modules.correspondence import rs as correspondence
from plactic.modules.highest_words import Words
from plactic.modules.tableau_crystal import TableauCrystal
from plactic.modules.tableau_crystal import decompose as decomposition
from plactic.monoids.proof import read_json
from plactic.output import latex
from plactic.output.shown import Shown
from plactic.words.free_monoid import free_monoid
from plactic.words.vertices import Word


def _show_facts(facts: dict[str, Any], form: str) -> None:
    if form == "json":
        console.dump({k: v.to_json() if isinstance(v, Shown) else v for k, v in facts.items()})
    elif form == "latex":
        formulas = (
            v.latex() if isinstance(v, Shown) else latex.text(str(v)) for v in facts.values()
        )
        console.say(
            [
                latex.stack(
                    f"{latex.text(k)}\\colon {f}" for k, f in zip(facts, formulas, strict=True)
                )
            ]
        )
    else:
        console.say(f"{key + ':':<9}{value}" for key, value in facts.items())


@command("inspect 2 0 -3")
@click.argument("word", nargs=-1)
@rules_option
def inspect(session: Session, word: tuple[str, ...], form: str) -> None:
    """A word in its crystal: weight, ε, φ, string coordinates, top, bottom and involution."""
    w = session.word(joined(word))
    colours = free_monoid(w).colours
    facts = {
        "word": w,
        "weight": list(w.weight),
        "epsilon": [w.epsilon(i) for i in colours],
        "phi": [w.phi(i) for i in colours],
        "string": list(w.string_coordinates()),
        "highest": w.highest(),
        "lowest": w.lowest(),
    }
    _show_facts(
        facts | ({"lusztig": w.lusztig()} if cartan_matrix(free_monoid(w).need_crystal()) else {}),
        form,
    )


def _pair_json(pair: Pair) -> str:
    return json.dumps({"P": pair.P.to_json(), "Q": pair.Q.to_json()})


def _word_of_pair(line: Source) -> Word:
    data = read_json(line)
    if not isinstance(data, dict) or not all(isinstance(data.get(key), list) for key in "PQ"):
        raise InputError('expected a pair, such as {"P": [[1]], "Q": [[1, 0]]}')
    return inverse_rs(data["P"], data["Q"])


@command("rs 1 2 3 0", g2_only=True)
@click.argument("word", nargs=-1)
@click.option("--file", metavar="FILE", help="One word a line in, one JSON pair a line out.")
@click.option("--inverse", metavar="FILE", help="One JSON pair a line in, one word a line out.")
@picture_option
def rs(
    session: Session,
    word: tuple[str, ...],
    file: str | None,
    inverse: str | None,
    output: str | None,
    form: str,
) -> int:
    """The Robinson–Schensted pair (P, Q) of a G2 word. The picture is the walk of Q."""
    if bool(word) + bool(file) + bool(inverse) > 1 or (not word and (output or form == "latex")):
        raise click.UsageError(
            "Give one of a word, --file and --inverse; -o and --latex need a word."
        )
    g2 = free_monoid()
    if inverse and form == "json":
        return streams.each_line(
            inverse, lambda line: json.dumps({"word": _word_of_pair(line).to_json()})
        )
    if inverse:
        return streams.each_line(inverse, lambda line: str(_word_of_pair(line)), as_json=False)
    if file:
        return streams.each_line(
            file, lambda line: _pair_json(correspondence(session.word(line, g2)))
        )
    pair = correspondence(session.word(joined(word), g2))
    if output:
        draw(pair.Q.picture(), output, form)
    elif form == "text":
        console.say([f"P = {pair.P}", *(pair.P.lines() if pair.P.rows else ()), f"Q = {pair.Q}"])
    else:
        console.say([_pair_json(pair) if form == "json" else pair._repr_latex_().strip("$")])
    return console.DONE


@command("crystal 0 1", g2_only=True)
@module_arguments
@count_option
@weight_option
@picture_option
@force_option
def crystal(
    session: Session,
    a: int,
    b: int,
    count: bool,
    weight: tuple[int, int] | None,
    output: str | None,
    force: bool,
    form: str,
) -> None:
    """The crystal of G2 tableaux with A columns of height 1 and B of height 2."""
    tableaux = TableauCrystal(a, b)
    if output:
        if weight or count:
            raise click.UsageError(
                "-o draws the whole crystal, so it takes no --weight or --count."
            )
        return draw(tableaux.picture(), output, form)
    size = tableaux.multiplicity(weight) if weight else tableaux.size
    if count:
        return show_count(size, form)
    check_listing(size, a + 2 * b, force)
    if weight or form == "latex":
        return show_items(
            {"size": size}, "tableaux", tableaux.of_weight(weight) if weight else tableaux, form
        )
    if form == "json":
        return console.show(tableaux, form)
    below: dict[int, str] = {}
    for source, target, colour in tableaux.arrows():
        below[source] = below.get(source, "") + f"   f{colour} → {target}"
    console.say(tableaux.lines())
    width = len(str(size - 1))
    return console.say(f"{k:>{width}}  {t}{below.get(k, '')}" for k, t in enumerate(tableaux))


@command("weights 1 1", g2_only=True)
@module_arguments
@picture_option
def weights(session: Session, a: int, b: int, output: str | None, form: str) -> None:
    """The weights of the G2-module V(A, B), with their multiplicities."""
    tableaux = TableauCrystal(a, b)
    if output:
        return draw(tableaux.weight_diagram(), output, form)
    character = tableaux.multiplicities()
    if form == "json":
        return console.dump(
            {"weights": [{"weight": w, "multiplicity": k} for w, k in character.items()]}
        )
    return _show_facts({f"({m},{n})": f" {k}" for (m, n), k in character.items()}, form)


@command("component 1 2")
@click.argument("word", nargs=-1)
@rules_option
@count_option
@picture_option
@force_option
def component(
    session: Session, word: tuple[str, ...], count: bool, output: str | None, force: bool, form: str
) -> None:
    """The connected component B(w) of a word, in the crystal of any rules."""
    w = session.word(joined(word))
    if output:
        return draw(w.picture(), output, form)
    if free_monoid(w).is_g2:
        size = TableauCrystal(*w.highest().weight).size
        if count:
            return show_count(size, form)
        check_listing(size, len(w), force)
    words = within_limit(w.component(), force)
    return (
        show_count(len(words), form)
        if count
        else show_items({"size": len(words)}, "words", words, form)
    )


@command("decompose 1,0 1,0", g2_only=True)
@click.argument("modules", nargs=-1, metavar="A,B C,D ...")
def decompose(session: Session, modules: tuple[str, ...], form: str) -> None:
    """Decompose a tensor product of G2-modules."""
    text = re.sub(r"\s*,\s*", ",", joined(modules, "highest weights"))
    spaced = all(len(part.split()) == 2 and "," not in part for part in modules)
    console.show(decomposition(*map(integers, modules if spaced else text.split())), form)


def _show_words(words: Words, length: int, count: bool, force: bool, form: str) -> None:
    if count:
        return show_count(words.size, form)
    check_listing(words.size, length, force)
    return show_items({"size": words.size}, "words", words, form)


length_option = click.option("--length", type=int, required=True, metavar="N", help="Of the words.")


@command("class 1 --length 3")
@click.argument("word", nargs=-1)
@length_option
@rules_option
@count_option
@force_option
def class_(
    session: Session, word: tuple[str, ...], length: int, count: bool, force: bool, form: str
) -> None:
    """The words of one length in the plactic class of a word."""
    _show_words(
        session.system.plactic_class(session.word(joined(word)), length), length, count, force, form
    )


@command("tops 0 0 --length 4")
@click.argument("weight", nargs=-1)
@length_option
@rules_option
@count_option
@force_option
def tops(
    session: Session, weight: tuple[str, ...], length: int, count: bool, force: bool, form: str
) -> None:
    """The highest weight words of one weight and one length."""
    words = session.system.highest_words(length, integers(joined(weight, "a weight")))
    _show_words(words, length, count, force, form)
