"""LaTeX formulas that compile with amsmath alone, and that notebooks display too."""

import itertools
import unicodedata
from collections.abc import Iterable, Sequence

from plactic.canonical.laurent import Laurent, Scalar
from plactic.grammar.alphabet import Alphabet
from plactic.output import text as plain
from plactic.rewriting import Letters

# Characters that cannot stand in \text{…}, as mathematics.
_SYMBOLS = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "<>|"},
    "\\": r"\backslash ",
    "^": r"\hat{\ }",
    "~": r"{\sim}",
    '"': "{}''",
    "−": "{-}",
    "×": r"{\times}",
    "→": r"{\to}",
    "∧": r"{\wedge}",
    "⊗": r"{\otimes}",
    "⊕": r"{\oplus}",
    "≡": r"{\equiv}",
    "≠": r"{\neq}",
    "≤": r"{\leq}",
    "…": r"{\dots}",
    **{
        c: f"\\{unicodedata.name(c).split()[-1].lower().replace('lamda', 'lambda')} "
        for c in "αβγδεζηθικλμνξπρστυφχψω"
    },
    **{
        c: f"\\{unicodedata.name(c).split()[-1].title().replace('Lamda', 'Lambda')} "
        for c in "ΓΔΘΛΞΠΣΦΨΩ"
    },
}
_ACCENTED = "àáâäçèéêëìíîïñòóôöøùúûüßÀÁÄÅåÇÈÉÖØÜ"


def text(content: str) -> str:
    """Any text, as text. A character that pdfLaTeX lacks is shown by its code."""
    parts: list[str] = []
    for is_symbol, run in itertools.groupby(content, _SYMBOLS.__contains__):
        if is_symbol:
            parts += map(_SYMBOLS.__getitem__, run)
        else:
            safe = (c if " " <= c <= "~" or c in _ACCENTED else f"[U+{ord(c):04X}]" for c in run)
            parts.append(f"\\text{{{''.join(safe)}}}")
    return "".join(parts)


def stack(lines: Iterable[str], touching: bool = False) -> str:
    """Formulas one under another. Unless they are `touching`, fillings are kept apart."""
    lines = list(lines)
    gap = "" if touching or not any(r"\hline" in line for line in lines) else r"[-1.5ex]\\"
    # The braces keep a line that starts with [ or * from being read as part of the break.
    return "\\begin{array}{l}\n" + f" \\\\{gap}\n{{}}".join(lines) + "\n\\end{array}"


def letter(name: str) -> str:
    name, barred = plain.unbarred(name)
    base = name.removesuffix("^-1")
    body = (
        base
        if base.isascii() and (base.isdigit() or (len(base) == 1 and base.isalpha()))
        else text(base)
    )
    body = f"{{{body}}}^{{-1}}" if base != name else body
    return f"\\overline{{{body}}}" if barred else body


def word(alphabet: Alphabet, letters: Letters) -> str:
    return "\\,".join(letter(alphabet.names[ord(x)]) for x in letters) or r"\emptyset"


def filling(alphabet: Alphabet, columns: Sequence[Letters]) -> str:
    """One array a row, since notebooks know no \\cline. The strut keeps bars off the rules."""
    rows: list[str] = []
    for row in plain.row_words(columns):
        cells = " & ".join(letter(alphabet.names[ord(x)]) for x in row)
        top = "" if rows else r"\hline "
        start = f"\\begin{{array}}{{|{'c|' * len(row)}}}{top}"
        rows.append(start + r"\vphantom{\big|^1}" + cells + r" \\ \hline\end{array}")
    return stack(rows, touching=True) if rows else r"\emptyset"


def scalar(value: Scalar, falling: bool = False) -> str:
    if isinstance(value, Laurent):
        return plain.polynomial(value, falling, "q^{{{}}}", "")
    return f"\\frac{{{scalar(value.numerator, falling)}}}{{{scalar(value.denominator, falling)}}}"


def tensor(alphabet: Alphabet, factors: Sequence[Letters]) -> str:
    wedges = [r" \wedge ".join(f"v_{{{word(alphabet, x)}}}" for x in factor) for factor in factors]
    if len(factors) > 1:
        wedges = [f"({w})" if len(f) > 1 else w for w, f in zip(wedges, factors, strict=True)]
    return r" \otimes ".join(wedges)


def combination(terms: Iterable[tuple[str, Scalar]], per_line: int = 5) -> str:
    parts = list(plain.signed(plain.scaled(c, vector, scalar) for vector, c in terms))
    lines = [" ".join(parts[k : k + per_line]) for k in range(0, len(parts), per_line)]
    return stack(lines) if len(lines) > 1 else lines[0] if lines else "0"
