"""String rewriting systems as `(RULES a b -> b a, …)`."""

import re

from plactic.grammar.errors import InputError, Source
from plactic.grammar.foreign.reading import parsed, string_system
from plactic.grammar.parser import tokens, trees
from plactic.grammar.presentation import Presentation


def claims(text: str) -> bool:
    return text.startswith("(") and bool(re.search(r"\(\s*RULES\b", text))


def read(source: Source) -> Presentation:
    try:
        sections = [node for node in trees(parsed(source, "srs").children) if node.data == "rules"]
    except InputError as error:
        if error.message.endswith("found `(`") and re.search(r"\(\s*VAR\b", source.text):
            message = "terms are read only from .ari and .xml; here write a(b(x)) as `a b`"
            raise InputError(message, error.place) from None
        raise
    if not sections:
        message = "there is no section (RULES …) outside the others; is a `)` misplaced?"
        raise InputError(message, source.place())
    relations = (trees(rule.children) for section in sections for rule in trees(section.children))
    return string_system(source, [[tokens(side.children) for side in pair] for pair in relations])
