"""The formats of other programs, known by their content and put into our language."""

import re

from plactic.grammar.errors import Source
from plactic.grammar.foreign import ari, kbmag, srs, xtc
from plactic.grammar.foreign.export import kbmag_lines
from plactic.grammar.writer import header

__all__ = ["kbmag_lines", "translated"]

_BLANK = re.compile(r"(?:[\s\u200b\ufeff]|#.*|\\\r?\n)*+")


def translated(source: Source) -> Source:
    """The source itself if it is in our own language."""
    text = _BLANK.sub("", source.text, count=1)
    reader = next((form for form in (kbmag, xtc, srs, ari) if form.claims(text)), None)
    if reader is None:
        return source
    head = reader.read(source)
    show = head.alphabet.show
    rules = (f"rule {rule.name}: {show(rule.left)} = {show(rule.right)}" for rule in head.rules)
    return Source("\n".join([*header(head), *rules]), f"{source.file} (translated)")
