"""Writing rule files."""

from collections.abc import Iterable, Iterator

from plactic.crystal.cartan import cartan_matrix
from plactic.crystal.columns import columns_of
from plactic.grammar.errors import InputError, LimitError
from plactic.grammar.presentation import Presentation
from plactic.rewriting import Letters


def _crystal_lines(presentation: Presentation) -> Iterator[str]:
    written = presentation.alphabet.written
    yield " ".join(["alphabet", *written.values()])
    for colour in presentation.colours:
        arrows = [f"{written[x]} -> {written[y]}" for c, x, y in presentation.arrows if c == colour]
        yield f"crystal {colour}: {', '.join(arrows)}"


def header(presentation: Presentation) -> Iterator[str]:
    """Every declaration but the rules."""
    show = presentation.alphabet.show
    yield from _crystal_lines(presentation)
    if presentation.extra:
        yield f"generators {{{', '.join(map(show, presentation.extra))}}}"
    weights = ", ".join(f"{show(word)}: {weight}" for word, weight in presentation.weights)
    yield f"order {presentation.order_name} {weights}".rstrip()


def show_generators(presentation: Presentation, word: Letters) -> str:
    """A word in the generators, each extra one in brackets. It reads back as its letters."""
    show = presentation.alphabet.show
    spellings = (presentation.generators[ord(x)] for x in word)
    return " ".join(f"[{show(w)}]" if len(w) > 1 else show(w) for w in spellings) or "()"


def system(presentation: Presentation, rules: Iterable[tuple[Letters, Letters]]) -> Iterator[str]:
    """A rule file with these rules, which are on the generators, in place of the declared ones."""
    yield from header(presentation)
    # A direction is one between words in the letters, which says nothing about extra generators.
    sign = "=" if presentation.extra else "->"
    for number, sides in enumerate(rules, 1):
        left, right = (show_generators(presentation, side) for side in sides)
        yield f"rule r{number}: {left} {sign} {right}"


def derived(presentation: Presentation) -> str:
    """A rule file for the plactic monoid of the presentation's crystal, from its arrows alone."""
    crystal, show = presentation.crystal, presentation.alphabet.show
    if crystal is None:
        raise InputError("there is no crystal to derive rules from; declare its arrows")
    if cartan_matrix(crystal) is None:
        raise InputError(
            "these arrows are not the crystal of a module of a semisimple Lie algebra, "
            "so no finite presentation is known for them"
        )
    columns = columns_of(crystal)
    if columns.relations is None:
        raise LimitError(
            "the weights of this crystal's columns have over one linear relation, "
            "which `derive` does not cover"
        )
    if "B" in presentation.alphabet.letters:
        raise InputError("a derived file writes components as B(…), so no letter may be named B")
    lines = [
        "# The plactic monoid of this crystal. Each rule is an isomorphism between two components.",
        *_crystal_lines(presentation),
        "",
        *(
            f"rule P{number}: B({show(u)}) = B({show(v)})"
            for number, (u, v) in enumerate(columns.relations, 1)
        ),
        "",
        f"generators {', '.join(f'B({show(word)})' for word in columns.words)}",
        "order columns",
    ]
    return "\n".join(lines) + "\n"
